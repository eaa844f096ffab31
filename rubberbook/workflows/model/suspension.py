"""A machine on its mounts: its steady state at any age."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from rubberbook.core import validate
from rubberbook.core.ageing import AgeingLaw
from rubberbook.core.data.machines import Installation
from rubberbook.core.errors import MissingPropertyError
from rubberbook.core.machine import Machine
from rubberbook.core.notes import ignoring_ranges
from rubberbook.core.superposition import CurveAtFrequency
from rubberbook.core.thermal import DECOMPOSITION
from rubberbook.core.units import GRAVITY, Array, Real
from rubberbook.models import fracture
from rubberbook.models.roots import first_root

from .gaps import Need, lacking
from .mount import RESTING_SPEED, Mount, Shaped, running_total

_LEAST_LOSS = 1e-9  # tan δ; keeps an undamped resonance finite
# A number, or an array over the members of a family, over time or over both.
Values = Any


def as_machine(given: Machine | Installation) -> Machine:
    """One of the papers' machines serves too."""
    machine = given.as_machine() if isinstance(given, Installation) else given
    validate.kind("machine", machine, Machine)
    return machine


class State(NamedTuple):
    """The running machine at one time. In a history, time runs along the first axis of each."""

    time: Values
    age: Values
    modulus_factor: Values
    damping_factor: Values
    damping_capacity: Values  # at this amplitude and temperature
    frequency_ratio: Values
    transmissibility: Values
    amplitude: Values
    force: Values
    dissipation: Values
    temperature: Values
    mean_temperature: Values
    pace: Values  # seconds of age in a calendar second
    compliance: Values

    def at(self, index: int | slice) -> "State":
        """One state of a history, or a part of the history."""
        return State(*(column[index] for column in self))


class Motion(NamedTuple):
    """Displacement amplitudes of each mount in its own frame, m. The mounts run along axis 0."""

    along: Values  # its load
    across: Values  # the two directions across its load, along a further first axis
    sideways: Values  # the greatest across its load, in which a circular orbit counts once
    total: Values  # the greatest in any direction

    @classmethod
    def of(cls, vectors: Values) -> "Motion":
        """The peaks of real or complex vectors, whose last axes are samples, mounts, directions."""
        parts = np.ascontiguousarray(np.moveaxis(vectors, (-1, -3, -2), (0, 1, 2)))
        powers, squares = abs(parts) ** 2, parts**2

        def greatest(first: int) -> Values:
            """The long half-axis of the ellipse that the directions from `first` on describe."""
            return np.sqrt((powers[first:].sum(0) + abs(squares[first:].sum(0))).max(0) / 2)

        sizes = np.sqrt(powers.max(1))
        return cls(sizes[0], sizes[1:], greatest(1), greatest(0))

    @classmethod
    def bounce(cls, amplitude: Real) -> "Motion":
        """That of the one mount which stands for all in a suspension with no positions."""
        along = np.asarray(amplitude)[None]
        return cls(along, np.zeros((2, *along.shape)), np.zeros_like(along), along)

    def times(self, factor: Real) -> "Motion":
        return Motion(*(factor * part for part in self))


class Equilibrium(NamedTuple):
    """The mounts under a machine at rest. They run along the first axis."""

    loads: Values  # along each one's axis, N
    shear: Values  # each one's two displacements across it in m, along a further first axis


@dataclass(frozen=True, kw_only=True)
class Couplings:
    """The links of the model. Switch one off to see what it contributes.

    Parameters
    ----------
    stiffening
        Ageing changes the modulus.
    damping_loss
        Ageing changes the damping capacity.
    response
        The amplitude follows the rubber and the unbalance. Off, it stays that of the first day.
    heating
        Dissipation warms the rubber. Off, it stays at the ambient temperature.
    thermal_ageing
        Temperature sets the pace of ageing.
    thermal_fatigue
        Temperature changes the energy that the rubber can dissipate before it cracks.
    preload
        The weight stiffens the mounts. Off, they are the linear springs of the papers.

    Examples
    --------
    >>> from rubberbook.service_life import Couplings
    >>> Couplings(heating=False).response
    True
    """

    stiffening: bool = True
    damping_loss: bool = True
    response: bool = True
    heating: bool = True
    thermal_ageing: bool = True
    thermal_fatigue: bool = True
    preload: bool = True

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if not isinstance(value, bool):
                raise ValueError(f"{name} must be True or False, got {value!r:.60}")


class Operation(NamedTuple):
    """How a suspension is used."""

    ambient: float
    share: float  # of the time for which the machine runs
    growth: float  # of the unbalance, in a second of running
    couplings: Couplings
    usual: float | None = None  # the room in which the rubber ages, if `ambient` only passes


class Suspension:
    """`count` equal mounts under a machine that can only bounce, so that one stands for all.

    The ``lacks_`` tuples name missing data. What depends on them is computed with stand-ins, so
    that there is one path, and must never be taken for a result.
    """

    lacks_shear: tuple[Need, ...] = ()
    tuning: Array = np.ones(1)  # the frequency of each mode over that of bounce
    upward: Array = np.array([[1.0], [0.0], [0.0]])  # the vertical, in each mount's own frame

    def __init__(self, machine: Machine, count: Real, mount: Mount, operation: Operation) -> None:
        self.machine, self.count, self.mount, self.rubber = machine, count, mount, mount.rubber
        self.ambient, self.share, self.growth, self.couplings, usual = operation
        self.usual = usual or self.ambient
        self.speed = machine.frequency or RESTING_SPEED
        self.omega = 2 * math.pi * self.speed
        thermal = self.rubber.thermal
        self.curve = thermal.curve if isinstance(thermal, CurveAtFrequency) else None
        self.law = self.rubber.ageing or AgeingLaw(final_ratio=1, rate=0)
        self.weight = machine.mass * GRAVITY
        self.shaped = shaped = mount if isinstance(mount, Shaped) else None
        # On a floor that moves, the mounts feel the reduced mass of the two bodies.
        self.mass = machine.mass / (1 + machine.mass / machine.floor_mass)

        self._carry()
        self.deflection, self.shape = mount.curve.deflection(self.load), np.shape(self.spring)
        # A linear rubber is asked once.
        self.linear = not (self.rubber.payne or self.rubber.thermal)
        self._constant = mount.dynamic_ratio(0.0, self.ambient) if self.linear else None

        self.lacks_stiffness = lacking(mount.given, "shear_modulus", "damping_capacity")
        self.lacks_motion = self.lacks_stiffness
        try:
            self.free_amplitude = machine.equivalent_unbalance / machine.mass
        except MissingPropertyError:
            self.lacks_motion += (Need.UNBALANCE,) if machine.frequency else ()
        if self.lacks_motion or not machine.frequency:
            self.free_amplitude = 0.0
        self.lacks_heat = self.lacks_motion
        self.peak: Real = 0.0
        self.mean: Real = 0.0
        if self.couplings.heating:
            self.lacks_heat += mount.lacks_heat
            if self.free_amplitude and shaped:
                self.peak, self.mean, _ = map(_quick, shaped.hot_spots)

    def _carry(self) -> None:
        """Set the `load` on the most loaded mount, and the static stiffness of all: `spring`.

        `equilibria` has the loads with and without any torque, and `rates` each mount's static
        stiffness in its three directions.
        """
        self.load = self.weight / self.count
        preload = self.load if self.couplings.preload else 0.0
        self.spring = _quick(self.count * self.mount.stiffness(preload))
        rate = np.asarray(self.spring / self.count)[None]
        nil = np.zeros((2, *rate.shape))
        self.rates = np.concatenate([rate[None], nil])
        self.equilibria = [Equilibrium(np.broadcast_to(self.load, rate.shape), nil)]

    @staticmethod
    def complex_spring(square: Values, loss: Values) -> Values:
        """1 + 2iζZ, from Z² and tan δ."""
        return 1 + 2j * loss * (square / (4 + loss**2)) ** 0.5

    def respond(self, square: Values, loss: Values) -> tuple[Values, Values, Values]:
        """The amplitude over the free one, the transmissibility, and the force over a spring's."""
        spring = self.complex_spring(square, loss)
        compliance = square / (spring - square)
        return compliance, abs(spring * compliance) / square, abs(spring)

    def stiffness(self, frequency_ratio: Real) -> Real:
        """The dynamic stiffness of all the mounts, N/m."""
        return self.mass * (self.omega / frequency_ratio) ** 2

    def running_motion(self, history: State) -> Motion:
        """The greatest steady amplitudes in a history."""
        return Motion.bounce(history.amplitude.max(0))

    def resonance(self, state: State, temperature: Real) -> Real:
        """The natural frequency in Hz, with a master curve read there and not at the speed."""
        natural = apparent = self.speed / state.frequency_ratio
        if self.curve:
            running = self.curve.modulus(self.speed, temperature).real
            for _ in range(8):  # Each step more than halves the error, even in leathery rubber.
                storage = self.curve.modulus(natural, temperature).real
                natural = apparent * np.sqrt(storage / running)
        return natural

    def resonant_damping(self, state: State) -> Real:
        """The damping capacity that is sure to act in a passage through resonance."""
        # A Payne law's damping peaks at one amplitude, and a transient does not stay there.
        linear = self.rubber.require("damping_capacity")
        if self.curve:
            cold, warm = (
                self.curve.modulus(self.resonance(state, kelvin), kelvin)
                for kelvin in (self.ambient, state.mean_temperature)
            )
            # The transients are solved for tan δ up to 1. More would only lessen them.
            least = np.minimum(cold.imag / cold.real, warm.imag / warm.real)
            linear = 2 * math.pi * np.minimum(least, 1)
        return np.minimum(state.damping_capacity, linear * state.damping_factor)

    def shaking(self, time: Real) -> Real:
        """The amplitude of the free machine at a calendar time, m."""
        return self.free_amplitude * (1 + self.growth * self.share * time)

    def state(
        self, time: Real, age: Real, amplitude: Real, rise: Real, held: bool = False
    ) -> State:
        """With the rubber's laws read at an amplitude, which may be `held`, and a mean rise."""
        on, omega = self.couplings, self.omega
        stiffer = _quick(self.law.modulus_after(age)) if on.stiffening else 1.0
        damping = _quick(self.law.damping_after(age)) if on.damping_loss else 1.0
        new = self._constant or self.mount.dynamic_ratio(amplitude, self.ambient + rise)
        loss = damping * new.imag / new.real + _LEAST_LOSS  # tan δ
        stiffness = self.spring * stiffer * new.real
        square = self.mass * omega**2 / stiffness  # Z²
        compliance, transmissibility, over_spring = self.respond(square, loss)
        if not held:
            amplitude = self.shaking(time) * abs(compliance)
        power = omega * stiffness * loss * amplitude**2 / 2
        dissipation = power / (self.count * self.shaped.volume) if self.shaped else 0 * power
        temperature = self.ambient + self.peak * dissipation
        return State(
            time=time,
            age=age,
            modulus_factor=stiffer,
            damping_factor=damping,
            damping_capacity=2 * math.pi * loss,
            frequency_ratio=square**0.5,
            transmissibility=transmissibility,
            amplitude=amplitude,
            force=over_spring * stiffness * amplitude,
            dissipation=dissipation,
            temperature=temperature,
            mean_temperature=self.ambient + self.mean * dissipation,
            pace=self._pace(temperature),
            compliance=compliance,
        )

    def settled(self, time: float, age: Real, last: State | None) -> State:
        """The steady state that the machine settles into from the last one.

        A family is not iterated: each state reads the laws where the last one was.
        """
        amplitude = last.amplitude if last else self.free_amplitude
        held = last is not None and not self.couplings.response
        if self._constant:
            return self.state(time, age, amplitude, 0.0, held)
        # The moduli are not followed beyond decomposition, which bounds a runaway.
        most = max(DECOMPOSITION - self.ambient, 0)
        start = np.minimum(last.mean_temperature - self.ambient, most) if last else 0.0
        if self.shape:
            return self.state(time, age, amplitude, start, held)

        def at_rise(rise: float) -> State:
            def excess(guess: float) -> float:
                return float(self.state(time, age, guess, rise, held).amplitude) - guess

            size = _nearest_root(excess, float(amplitude)) if self.rubber.payne else amplitude
            return self.state(time, age, size, rise, held)

        def warming(rise: float) -> float:
            return min(float(self.mean * at_rise(rise).dissipation), most) - rise

        if self.rubber.thermal and self.mean:
            return at_rise(_nearest_root(warming, float(start)))
        return at_rise(0.0)

    def energy_used(self, history: State) -> Array:
        """The share of the fatigue life that the weakest point has spent.

        Old rubber dissipates less, but nothing shows that it cracks later for that. So the rate of
        damage never falls, and is never below that of new rubber under the same unbalance.
        """
        rate = np.maximum.accumulate(self._cracking(history))
        if self.growth and self.couplings.response:
            rise = history.mean_temperature - self.ambient
            new = self.state(history.time, 0.0, history.amplitude, rise)
            rate = np.maximum(rate, self._cracking(new))
        return self.share * running_total(rate, history.time)

    def _cracking(self, states: State) -> Array:
        """The share of the life spent in a second of running."""
        if not (self.free_amplitude and self.shaped):
            return np.zeros_like(states.dissipation)
        temperature = None
        if self.couplings.thermal_fatigue:
            # The criterion was not tested in the cold, so cold earns no longer a life.
            temperature = np.maximum(states.temperature, fracture.TEMPERATURE_RANGE.low)
        weakest = self.shaped.hot_spots.weakest * states.dissipation
        with ignoring_ranges():
            return 1 / np.asarray(
                fracture.energy_life(weakest, self.rubber, temperature=temperature)
            )

    def _pace(self, hottest: Real) -> Real:
        """The hottest rubber sets the pace, which errs on the safe side."""
        if not self.couplings.thermal_ageing:
            return 1.0
        usually = hottest - self.ambient + self.usual
        running = _quick(self.law.pace(np.minimum(usually, DECOMPOSITION)))
        if self.share == 1:
            return running
        resting = self.law.pace(min(self.usual, DECOMPOSITION))
        return self.share * running + (1 - self.share) * resting


def _quick(value: Real) -> Real:
    """A Python float for a single number, whose arithmetic is several times faster than numpy's."""
    return value if isinstance(value, np.ndarray) and value.ndim else float(value)


def _nearest_root(excess: Callable[[float], float], start: float) -> float:
    """The first root that a non-negative quantity meets as its excess drives it from `start`."""
    first = excess(start)
    if abs(first) <= 1e-12 * start:
        return start
    step = math.copysign(min(abs(first), 0.02 * start or 0.02 * abs(first)), first)
    failure = "the mounts have no steady amplitude or temperature"
    return first_root(excess, start, step, failure, floor=0.0, rtol=1e-9, tries=200)
