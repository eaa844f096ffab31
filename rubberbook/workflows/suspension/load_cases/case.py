"""What a load case gives, and how a vibration is added to the static state on the load curve.

In every array here the mounts run along the first axis, and any family along the rest.
"""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from rubberbook.core.display import number
from rubberbook.core.units import Real
from rubberbook.workflows.model.gaps import Gap, Gaps, Need
from rubberbook.workflows.model.mount import Bought, Mount, Shaped, Travel, running_total
from rubberbook.workflows.model.suspension import Motion, Suspension, Values

Name = Literal["standing", "running", "coast-down", "shock", "random vibration"]
NIL = 1e-9  # m; a displacement this small is only rounding
# How far the secant stiffness may stray from the tangent before an estimate by equal energy is no
# longer trusted. Our choice; the tests hold it against a simulation in time.
_STEEP = 1.3
TESTS = {
    "coast-down": Need.COAST_DOWN_TEST,
    "shock": Need.SHOCK_TEST,
    "random vibration": Need.RANDOM_TEST,
}


class Load(NamedTuple):
    """On each mount in one direction, from its unloaded shape, in m and N."""

    displacement: Values
    force: Values


@dataclass(frozen=True, kw_only=True)
class LoadCase:
    """The greatest loads on each mount in one event, with the machine's weight.

    For a mount that carries its load in shear, "compression" is still along that load, and "shear"
    across it. `tension` is negative for a mount that stays compressed.
    """

    name: Name
    compression: Load
    tension: Load
    shear: Load
    motion: Motion  # about the static position; in the standing case, that position itself
    gaps: Gaps
    lift_off: Values = np.inf  # the amplitude along its axis that takes all the load off a mount
    travel: Real = 0.0  # the machine's, at its worst mount, m; when standing, the vertical one
    acceleration: Real = 0.0  # likewise, m/s²


class Excursion(NamedTuple):
    """How far each mount moves along its load curve from its static position, m."""

    down: Values
    up: Values


class CurveAtRest:
    """Each mount's load curve, measured from its static position.

    The curve runs straight in tension, and beyond the point at which the mount is crushed.
    """

    def __init__(self, suspension: Suspension) -> None:
        mount = suspension.mount
        self._curve, self.rate = mount.curve, suspension.rates[0]
        # A family's cylinders only stiffen, so they go down no further than a linear spring.
        self._points, self._furthest = (8, 1) if suspension.shape else (400, 2)
        self._load = np.maximum(suspension.equilibria[0].loads, 0)
        self._rest = mount.curve.deflection(self._load)
        self._end = np.clip(mount.solid, self._rest, 1e3)
        self._first = mount.stiffness(0.0)
        self._last = mount.stiffness(mount.curve.force(self._end))

    def force(self, further: Values) -> Values:
        """The static force that a further compression adds."""
        place = self._rest + further
        within = np.clip(place, 0, self._end)
        beyond = np.where(place < 0, self._first, self._last) * (place - within)
        return self._curve.force(within) + beyond - self._load

    def tabulated(self, reach: Values, points: int | None = None) -> tuple[Values, Values, Values]:
        """Displacements from 0 to `reach`, along a new first axis, with their forces and energies.

        Each energy is given as the displacement that would store it on a straight curve.
        """
        places = np.multiply.outer(np.linspace(0, 1, (points or self._points) + 1), reach)
        forces = self.force(places)
        return places, forces, np.sqrt(2 * abs(running_total(forces, places)) / self.rate)

    def same_energy(self, amplitude: Values) -> Excursion:
        """The displacements that store as much energy as a linear amplitude does."""
        amplitude, reached = np.maximum(amplitude, NIL), []
        # Upwards a cylinder's curve is smooth, so there a family needs fewer points.
        for reach, points in ((self._furthest, self._points), (-2, self._points // 4)):
            places, _, linear = self.tabulated(reach * amplitude, points)
            steps = np.maximum(np.diff(linear, axis=0), 1e-6 * NIL)
            covered = np.clip((amplitude - linear[:-1]) / steps, 0, 1)
            reached.append(abs(np.sum(covered * np.diff(places, axis=0), axis=0)))
        return Excursion(*reached)

    def bend(self, reached: Excursion) -> Values:
        """The greatest factor between any mount's secant stiffness and its tangent, either way."""
        ends = np.array([reached.down, -reached.up])
        secant = np.where(abs(ends) > 1e3 * NIL, self.force(ends) / (self.rate * ends), 1)
        return np.maximum(secant, 1 / secant).max((0, 1))

    def steep_gap(self, name: Name, reached: Excursion) -> Gap:
        """Applies where the curve bends too much for a linear solution to be corrected."""
        words = f"The {name} reaches the steep part of the load curve, and is only estimated there"
        return Gap(TESTS[name], words, self.bend(reached) > _STEEP, subject=f"steep {name}")


def with_gaps(case: LoadCase, mount: Mount, gaps: Gaps) -> LoadCase:
    """A transient with these gaps, and with those of going further than the mount may."""
    name, deepest = case.name, case.compression.displacement.max(0)
    reach = f"The {name} deflects the mounts by {number(1e3 * float(np.max(deepest)))} mm in all"
    for gap in mount.curve_gaps(deepest)[:1]:
        gaps += (gap._replace(words=f"{reach}, beyond their load curve", subject=name),)
    if name != "coast-down":  # There, lift-off has a check of its own.
        words = f"The {name} puts the mounts in tension, so they must be bonded or captive"
        gaps += (Gap(None, words, case.tension.force.max(0) > 0, subject=f"tension {name}"),)
    if isinstance(mount, Shaped):
        forces = (load.force.max(0) for load in (case.compression, case.tension, case.shear))
        torn = mount.may_tear(*forces)
        gaps += (
            Gap(None, f"The {name} crushes the mounts", deepest > mount.solid, fatal=True),
            Gap(TESTS[name], f"The {name} may open cavities in the rubber", torn),
        )
    elif isinstance(mount, Bought):
        axial = np.maximum(deepest, case.tension.displacement.max(0))
        gaps += travel_gaps(name, mount.travel, axial)
        gaps += travel_gaps(name, mount.shear_travel, case.shear.displacement.max(0))
    return replace(case, gaps=gaps)


def travel_gaps(name: Name, travel: Travel, displacement: Real) -> Gaps:
    """Beyond its travel a bought mount may be solid, and then no result holds."""
    if travel.limit is None:
        return (Gap(travel.need, applies=displacement > NIL),)
    way = "sideways " if travel.need is Need.SHEAR_TRAVEL else ""
    words = (
        f"The mounts go beyond their {way}travel of {number(1e3 * travel.limit)} mm"
        f"{f' ({travel.default})' if travel.default else ''} in the load case of {name}"
    )
    need = travel.need if travel.default else Need.MORE_TRAVEL
    return (Gap(need, words, displacement > travel.limit, subject=f"{way}travel {name}"),)
