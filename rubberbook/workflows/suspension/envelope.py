"""The envelope: of all the load cases and all the mounts, the demand nearest to its capacity."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, get_args

import numpy as np

from rubberbook.core.units import Real
from rubberbook.workflows.model.gaps import Flags, Gap, Gaps, Need, missing
from rubberbook.workflows.model.mount import BENDS, MOST_SHEAR, Bought, Shaped, Travel
from rubberbook.workflows.model.suspension import Values

from .inputs import allowables
from .load_cases import load_cases
from .load_cases.case import NIL, LoadCase, Name, travel_gaps
from .load_cases.scenario import Scenario

# The brief shear strain allowed in a mount that is made to work in shear. Our choice.
BRIEF_SHEAR = 1.0
_LEAST_SHARE = 0.1  # of a capacity in shear, which no other load takes away


class Comparison(NamedTuple):
    """A demand and the capacity that must meet it, in SI units. The latter is None if unknown."""

    demand: Real
    capacity: Real | None
    gaps: Gaps = ()
    known: bool = True  # Otherwise the demand is only a bound, and is not shown.
    cautious: Real | None = None  # the demand with the model's own error against it
    load_case: str = ""  # that which governs
    firm: bool = True  # Otherwise the capacity is a default, and exceeding it proves no failure.

    @property
    def assured(self) -> Real:
        return self.demand if self.cautious is None else self.cautious


def worst(comparisons: Iterable[Comparison]) -> Comparison:
    """The greatest share of a capacity, on any mount. It inherits the gaps of them all."""
    each = list(comparisons)
    demands = np.array(np.broadcast_arrays(*(one.demand for one in each)))
    limits = [1.0 if one.capacity is None else one.capacity for one in each]
    capacities = np.array([np.broadcast_to(limit, demands.shape[1:]) for limit in limits])
    mounts = demands.shape[1]
    demands, capacities = (x.reshape(-1, *x.shape[2:]) for x in (demands, capacities))
    index = np.argmax(demands / capacities, axis=0, keepdims=True)
    demand, capacity = (np.take_along_axis(x, index, 0)[0] for x in (demands, capacities))
    governing = each[index.flat[0] // mounts]
    return governing._replace(
        demand=demand,
        capacity=None if governing.capacity is None else capacity,
        gaps=tuple(gap for one in each for gap in one.gaps),
    )


class Envelope:
    """The load cases of a scenario, and the comparisons that take the worst of several.

    `at_best` says that every missing input is as favourable as it could be.
    """

    def __init__(self, scenario: Scenario, *, at_best: bool = False) -> None:
        self.scenario, self.inputs, self.gaps = scenario, scenario.inputs, scenario.gaps
        self.suspension, self.history = scenario.suspension, scenario.history
        self.standing, self._cases = scenario.standing, dict[Name, list[LoadCase]]()
        if at_best and self.inputs.moves_on_estimates:
            # Neither the softest rubber nor the least damped is the best under a moving base.
            self._cases |= {"shock": [], "random vibration": []}
        # Nor does a shear stiffness that may be anything set a bound on the sideways motion.
        self._sways = not (at_best and self.suspension.lacks_shear)

    def named(self, name: Name) -> list[LoadCase]:
        """The load cases of one event, which are computed when a criterion first needs them."""
        if name not in self._cases:
            self._cases[name] = load_cases(name, self.scenario)
        return self._cases[name]

    @property
    def cases(self) -> list[LoadCase]:
        return [case for name in get_args(Name) for case in self.named(name)]

    @property
    def hangs(self) -> Flags:
        """Whether any mount carries more of the weight across its axis than along it."""
        return np.any(self.standing.shear.force > self.standing.compression.force + NIL, axis=0)

    def travel(self, mount: Bought) -> Comparison:
        """Along the axis, in compression or in tension."""

        def reach(case: LoadCase) -> Values:
            crept = case.compression.displacement + self._creep(self.standing.motion.along)
            return np.maximum(crept, case.tension.displacement)

        return worst(self._against(mount.travel, case, reach(case)) for case in self.cases)

    def shear_travel(self, mount: Bought) -> Comparison:
        creep = self._creep(self.standing.motion.sideways)
        return worst(
            self._against(mount.shear_travel, case, self._sways * (case.shear.displacement + creep))
            for case in self.cases
        )

    def _creep(self, displacement: Values) -> Values:
        return (self.inputs.creep_factor - 1) * displacement

    def _against(self, travel: Travel, case: LoadCase, reach: Values) -> Comparison:
        gaps = case.gaps + self.gaps.creep + travel_gaps(case.name, travel, reach.max(0))
        demand = np.where(reach > NIL, reach, 0.0)
        return Comparison(demand, travel.limit, gaps, load_case=case.name, firm=not travel.default)

    def shear_strain(self, mount: Shaped) -> Comparison:
        return worst(self._shear_strain(mount, case) for case in self.cases)

    def _shear_strain(self, mount: Shaped, case: LoadCase) -> Comparison:
        """A lasting strain has the allowable of the grade, and a brief one a limit of our own.

        Compression and shear add their energies, so that their shares of their limits add in
        squares. A brief compression counts towards buckling and debonding instead.
        """
        lasting = {"standing": "static_strain", "running": "cyclic_strain"}.get(case.name)
        along, sideways = mount.strain(case.motion.along), _sideways_strain(mount, case)
        if not lasting:
            along = mount.strain(case.compression.displacement)
            sideways = sideways + _sideways_strain(mount, self.standing)
        if not mount.in_compression:
            demand, limit = np.hypot(along, sideways), self.inputs[lasting] if lasting else None
            return Comparison(demand, limit or BRIEF_SHEAR, case.gaps, load_case=case.name)
        capacity: Real = MOST_SHEAR
        gaps = (*case.gaps, Gap(Need.LOAD_TEST, BENDS, self.hangs & mount.bends))
        if lasting:
            left = np.maximum(1 - (along / self.inputs[lasting]) ** 2, _LEAST_SHARE**2)
            capacity = self._allowable_shear(mount, case) * np.sqrt(left)
        return Comparison(sideways, capacity, gaps, load_case=case.name)

    def _allowable_shear(self, mount: Shaped, case: LoadCase) -> float:
        """The allowable strain, or that at the allowable stress if a hard rubber meets it first."""
        limits = allowables(self.inputs.given_rubber, "shear")
        if case.name == "standing":
            return min(limits["static_strain"], limits["static_stress"] / mount.modulus)
        modulus = mount.rubber.require("shear_modulus")
        return min(limits["cyclic_strain"], limits["cyclic_stress"] / modulus)

    def buckling(self, mount: Shaped) -> Comparison:
        """A sheared mount stands on less of its plates, and buckles sooner."""
        failing = [mount.buckling_load(case.shear.displacement) for case in self.cases]
        found = worst(self._against_failure("buckling", failing))
        gaps = mount.buckling_gaps
        if found.capacity is None or (mount.buckling_is_bound and found.demand > found.capacity):
            lacked = missing(*(mount.lacks_profile or (Need.BUCKLING_TEST,)))
            return Comparison(found.demand, None, lacked + gaps, known=False)
        return found._replace(gaps=found.gaps + gaps)

    def debonding(self, mount: Shaped) -> Comparison:
        """At the edge of the bond, the stress of any shear adds to that of the bulge."""
        strength, softening = self.inputs.conditions.bond_strength, self.scenario.softening
        failing: list[Real | None] = [None] * len(self.cases)
        gaps = missing(Need.BOND_STRENGTH)
        if not strength and mount.debonding_load(1e6) is None:  # No strength would settle it.
            gaps = () if mount.lacks_profile else missing(Need.BOND_TEST)
        if strength:
            sheared = np.array([self._bond_stress(mount, c, c.shear.force) for c in self.cases])
            pulled = np.array([self._bond_stress(mount, c, c.tension.force) for c in self.cases])
            loads = mount.debonding_load(
                np.maximum(strength - sheared, 0.01 * strength) / softening
            )
            failing = failing if loads is None else list(np.asarray(loads))
            torn = np.hypot(sheared, pulled).max((0, 1)) > strength
            words = "The mean stress of shear and tension alone is too much for the bond"
            gaps = (*mount.bond_gaps, Gap(None, words, torn, fatal=True))
        found = worst(self._against_failure("debonding", failing))
        if found.capacity is None:
            return Comparison(found.demand, None, missing(*mount.lacks_profile) + gaps, known=False)
        return found._replace(gaps=found.gaps + gaps)

    def _bond_stress(self, mount: Shaped, case: LoadCase, force: Values) -> Values:
        return self._safety("debonding", case) * np.maximum(force, 0) / mount.area

    def _safety(self, failure: str, case: LoadCase) -> float:
        """The peak of a transient need only stay below the load that breaks the mount."""
        return self.inputs[f"{failure}_safety"] if case.name in ("standing", "running") else 1.0

    def _against_failure(self, failure: str, loads: list[Real | None]) -> Iterator[Comparison]:
        """As working loads: each failure load over the safety factor, and a transient likewise."""
        safety = self.inputs[f"{failure}_safety"]
        for case, load in zip(self.cases, loads, strict=True):
            demand = np.maximum(case.compression.force, 0) * self._safety(failure, case) / safety
            capacity = None if load is None else self.scenario.softening * load / safety
            yield Comparison(demand, capacity, case.gaps, load_case=case.name)

    def resonance(self, case: LoadCase) -> Comparison:
        """The amplitude of a coast-down: by default, against lift-off and the sideways travel."""
        motion, mount = case.motion, self.scenario.mount
        if given := self.inputs.needs.resonance_amplitude:
            return worst([Comparison(motion.total, given, case.gaps)])
        found = [Comparison(motion.along, case.lift_off, case.gaps)]
        limit: Real | None = None
        firm = True
        if isinstance(mount, Bought):
            limit, firm = mount.shear_travel.limit, not mount.shear_travel.default
        elif isinstance(mount, Shaped) and mount.in_compression:
            limit = MOST_SHEAR / mount.strain_per_metre
        if limit is not None and self.scenario.placed and self._sways:
            left = np.maximum(limit - self.standing.shear.displacement, _LEAST_SHARE * limit)
            found.append(Comparison(motion.sideways, left, firm=firm))
        # A default that is exceeded must not hide a lift-off, which is certain.
        lifts = np.any(motion.along > case.lift_off)
        return worst(found[:1] if lifts and not firm else found)


def _sideways_strain(mount: Shaped, case: LoadCase) -> Values:
    """Of a case's own motion. The two directions may peak together, unless it is an orbit."""
    first, second = mount.sideways_strains
    together = np.hypot(first * case.motion.across[0], second * case.motion.across[1])
    strain = np.minimum(together, np.maximum(first, second) * case.motion.sideways)
    return np.where(case.motion.sideways > NIL, strain, 0.0)
