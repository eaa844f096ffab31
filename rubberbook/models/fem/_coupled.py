"""Vibration and heating of a part on one mesh.

The modulus at a point depends on the strain and the temperature there, and both depend on the
modulus. Arrays of such values go by angle around the axis, then by quadrature point. The stiffness
equations take the modulus averaged over the angle, weighted by the strain that it meets.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import get_args

import numpy as np

from rubberbook.core.errors import ConvergenceError, ThermalRunawayError
from rubberbook.core.loading import Cooling, Cycle
from rubberbook.core.rubber import Rubber, compressibility
from rubberbook.core.thermal import DECOMPOSITION
from rubberbook.core.units import Array

from . import _refine
from ._box import BoxProblem, BoxSolution
from ._heat import Conduction
from ._line import Numbers
from ._refine import Load
from ._section import Part, Section

_MOST_ITERATIONS = 200
_LONGEST_STEP = 40.0  # K


@dataclass(frozen=True)
class Case:
    """A problem's checked inputs."""

    part: Part
    rubber: Rubber
    cycle: Cycle
    cooling: Cooling
    heat_share: float
    inertia: bool
    rtol: float

    @cached_property
    def strains(self) -> dict[Load, float]:
        """The nominal amplitude of each load that acts."""
        moves = {load: getattr(self.cycle, load) for load in get_args(Load)}
        acting = {load: float(move / self.part.height) for load, move in moves.items() if move}
        return acting or {"compression": 0.0}

    @property
    def resistance(self) -> float:
        """H²/κ, which turns W/m³ into K."""
        return float(self.part.height**2 / self.rubber.require("conductivity"))


@dataclass(frozen=True)
class Vibration:
    """The solved loads, whose pressures and stiffnesses are in units of `reference`, in Pa."""

    solutions: dict[Load, _refine.Solution]
    reference: complex
    apparent_moduli: dict[Load, complex]
    intensity: Array  # Of the strain's deviator alone.
    mean_intensity: float  # With the change of volume.
    dissipation: Array
    shear_weights: Array  # The square of the strain that the shear causes.


class Mesh:
    """One level of refinement of a case."""

    def __init__(self, case: Case, level: int) -> None:
        self.case, section = case, Section.of(case.part, whole=case.inertia)
        self.problems = {
            load: _refine.problem(case.part, load == "shear", level, section)
            for load in case.strains
        }
        self.too_large = any(problem.too_large for problem in self.problems.values())
        self.unknowns = max(problem.unknowns for problem in self.problems.values())

    @cached_property
    def heat(self) -> Conduction:
        case = self.case
        biots = (
            np.array([case.cooling.side, case.cooling.ends]) * case.resistance / case.part.height
        )
        return Conduction(list(self.problems.values()), biots)

    def source(self, vibration: Vibration) -> Array:
        """The heat released, in K."""
        return self.case.heat_share * self.case.resistance * vibration.dissipation

    def vibrate(self, rise: Array | float, earlier: Vibration | None) -> Vibration:
        """One elastic solve, with the moduli that a temperature and the earlier strains give."""
        case, heat = self.case, self.heat
        modulus = self._modulus(rise, earlier)
        reference = complex(heat.mean(modulus))
        relative, varies = modulus / reference, np.any(modulus != modulus.flat[0])
        softness = compressibility(case.rubber.poisson)
        inertia: complex = 0
        if case.inertia:
            speed = float(case.cycle.angular_frequency * case.part.height)
            inertia = case.rubber.require("density") * speed**2 / reference

        # Strains go by angle, component and point. The components that vary as sin φ are the
        # shear's alone, so only their square is kept.
        angles = heat.angles.reshape(-1, *[1] * len(heat.shape))
        solutions: dict[Load, _refine.Solution] = {}
        strains: dict[Load, Numbers] = {}
        sine_squared, shear_weights = np.zeros(heat.shape), np.ones(heat.shape)
        for load, nominal in case.strains.items():
            weights = earlier.shear_weights if earlier and load == "shear" else None
            local = np.average(relative, axis=0, weights=weights)
            inputs = (softness, local if varies else None, inertia)
            problem, start = self.problems[load], earlier.solutions[load] if earlier else None
            if isinstance(problem, BoxProblem) and isinstance(start, BoxSolution):
                solutions[load] = problem.solve(*inputs, start)
            else:
                solutions[load] = problem.solve(*inputs)
            cosine, sine, pressure = solutions[load].deviators()
            # A last component carries the change of volume, so that the squares add up to w/G.
            cosine = np.concatenate([cosine, [math.sqrt(softness / 2) * pressure / local]])
            if load == "shear":
                strains[load] = nominal * cosine * np.cos(angles)
                sine_squared = _squared(nominal * sine * np.sin(angles))
                shear_weights = _squared(strains[load]) + sine_squared + 1e-300
            else:
                strains[load] = nominal * cosine * np.ones_like(angles)

        total = np.sum(list(strains.values()), axis=0)
        squared = _squared(total) + sine_squared
        moduli = {load: solution.modulus for load, solution in solutions.items()}
        if len(solutions) == 2:
            # Where both loads act, each does work against the stress of the other.
            overlap = np.sum(strains["compression"] * strains["shear"].conj(), axis=1)
            shared = 2 * complex(heat.mean(relative * overlap.real))
            moduli = {load: m + shared / case.strains[load] ** 2 for load, m in moduli.items()}
        return Vibration(
            solutions=solutions,
            reference=reference,
            apparent_moduli={load: reference * value for load, value in moduli.items()},
            intensity=np.sqrt(_squared(total[:, :-1]) + sine_squared),
            mean_intensity=math.sqrt(heat.mean(squared)),
            dissipation=case.cycle.angular_frequency * modulus.imag * squared,
            shear_weights=shear_weights,
        )

    def settle(self, rise: Array | float, earlier: Vibration | None) -> Vibration:
        """The vibration at a given temperature, with the Payne effect iterated to agreement."""
        for _ in range(_MOST_ITERATIONS):
            vibration = self.vibrate(rise, earlier)
            if self.case.rubber.payne is None or self._settled(earlier, vibration):
                return vibration
            earlier = vibration
        raise _no_agreement()

    def steady(self) -> tuple[Vibration, Array]:
        """The vibration and the temperature that a part reaches from cold."""
        heat = self.heat
        if self.case.rubber.thermal is None:
            vibration = self.settle(0.0, None)
            return vibration, heat.steady(self.source(vibration))
        rise, earlier, share, before, growing = np.zeros(1), None, 1.0, None, 0
        for _ in range(_MOST_ITERATIONS):
            vibration = self.vibrate(rise, earlier)
            temperature = heat.steady(self.source(vibration))
            target = heat.field(temperature)
            step, gain = target - rise, 0.0
            if before is not None and np.any(before):
                # The feedback: kelvins returned for each kelvin of the last move.
                gain = 1 + (heat.mean(step * before) / heat.mean(before**2) - 1) / share
            growing = growing + 1 if gain >= 1 else 0
            if growing >= 2 and self.case.cooling.ambient + rise.max() > DECOMPOSITION:
                raise runaway()
            left = np.abs(step).max() / max(1 - max(gain, 0), 1e-3)
            if self._settled(earlier, vibration) and left <= self.case.rtol / 20 * target.max():
                return vibration, temperature
            # A rubber that softens overshoots, so it takes short steps. Long ones are never taken:
            # they could leap to a solution that a real part does not reach.
            share = min(1 / (1 - min(gain, 0)), _LONGEST_STEP / max(np.abs(step).max(), 1e-300))
            rise, earlier, before = rise + share * step, vibration, step
        raise _no_agreement()

    def _modulus(self, rise: Array | float, earlier: Vibration | None) -> Numbers:
        """G* at each point. The first guess of the strain is the nominal one."""
        case, shape = self.case, self.heat.shape
        nominal = math.hypot(*case.strains.values())
        strain = np.full(shape, nominal) if earlier is None else math.sqrt(2) * earlier.intensity
        temperature = case.cooling.ambient + np.maximum(rise, 0)
        return np.broadcast_to(case.rubber.complex_modulus(strain, temperature), shape)

    def _settled(self, earlier: Vibration | None, later: Vibration) -> bool:
        if earlier is None:
            return False
        change = self.heat.mean((later.intensity - earlier.intensity) ** 2)
        return math.sqrt(change) <= self.case.rtol / 20 * later.mean_intensity


def _squared(components: Numbers) -> Array:
    return np.sum(components.real**2 + components.imag**2, axis=1)


def runaway() -> ThermalRunawayError:
    return ThermalRunawayError(
        "thermal runaway: the warmer this rubber gets, the more heat it makes, and the cooling "
        "cannot keep up. Lower the amplitude or the frequency, or make the rubber thinner"
    )


def _no_agreement() -> ConvergenceError:
    return ConvergenceError(
        f"the moduli, strains and temperatures did not agree after {_MOST_ITERATIONS} iterations. "
        "The part may be on the brink of thermal runaway, or its stress may fall as strain rises"
    )
