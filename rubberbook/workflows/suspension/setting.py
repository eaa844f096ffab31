"""A problem for one rubber, with every default filled in and noted."""

import math
from collections.abc import Collection
from dataclasses import replace

from rubberbook.core.data.allowables import ALLOWABLES
from rubberbook.core.data.heating import LIMITS
from rubberbook.core.loading import Cooling
from rubberbook.core.machine import Mounts
from rubberbook.core.rubber import Rubber
from rubberbook.core.superposition import CurveAtFrequency
from rubberbook.core.units import HOUR, ROOM_TEMPERATURE, YEAR
from rubberbook.workflows.model.couplings import Couplings
from rubberbook.workflows.model.kinds import mount_of
from rubberbook.workflows.model.mount import (
    DAMPING_CAPACITY,
    DYNAMIC_RATIO,
    RESTING_SPEED,
    Words,
    lacking,
    with_estimates,
)
from rubberbook.workflows.model.placed import placement_of, suspension_of
from rubberbook.workflows.model.suspension import Service, Suspension

from ._cases import Case
from ._criteria import OF_THE_BASE
from ._inputs import Conditions, Requirements
from .results import CheckResult

# Each default, and how a result words it.
_DEFAULTS = {
    "ambient": (ROOM_TEMPERATURE, "an ambient temperature of 20 °C"),
    "running_hours": (YEAR / HOUR, "running all the year round"),
    "side_cooling": (10.0, "cooling of 10 W/(m² K) at the sides"),
    "end_cooling": (200.0, "cooling of 200 W/(m² K) into the plates"),
    "run_down": (30.0, "a run-down of 30 s"),
    "unbalance_growth": (0.0, "an unbalance that does not grow with wear"),
    "temperature": (LIMITS["life"].high, "a temperature limit of 70 °C"),
    "debonding_safety": (1.5, "a safety factor of 1.5 on debonding"),
    "buckling_safety": (2.0, "a safety factor of 2 on buckling"),
    "tipping_angle": (math.radians(10), "the machine must not tip over within a lean of 10°"),
}
# The checks that rest on a default. One that is not here is told whatever was checked.
_RESTING_ON = {
    "running_hours": ("life", "aged_efficiency"),
    "side_cooling": ("life",),
    "end_cooling": ("life",),
    "run_down": ("resonance",),
    "unbalance_growth": ("aged_resonance",),
    "temperature": ("temperature",),
    "debonding_safety": ("debonding",),
    "buckling_safety": ("buckling", "toppling"),
    "tipping_angle": ("standing",),
}
# The regimes of the papers' allowables that serve for a standing and for a cyclic load.
_REGIMES = {"compression": ("static", "long-term"), "shear": ("intensive", "long-term")}
_MOVING = ("static_shear_modulus", "shear_modulus", "damping_capacity")


class Setting:
    """`rubber` is the given one, with stand-ins for any missing modulus or damping.

    ``setting[name]`` is a requirement or a condition that has a default.
    """

    def __init__(
        self, case: Case, needs: Requirements, conditions: Conditions, loading: str = "compression"
    ) -> None:
        self.machine, self.given_rubber, room = case
        self.needs, self.conditions, self.life = needs, conditions, needs.life
        # A bush has the allowables of shear, whichever way it is loaded.
        self.loading = "compression" if loading == "compression" else "shear"
        self._tabulated = (case.rubber.name, self.loading, "long-term") in ALLOWABLES
        given = vars(conditions) | vars(needs)
        given["ambient"] = room or conditions.ambient
        defaults = {name: value for name, (value, _) in _DEFAULTS.items()} | self._allowables()
        self.defaulted = {name for name in defaults if given[name] is None}
        self.values = {name: given[name] for name in defaults}
        self.values |= {name: defaults[name] for name in self.defaulted}
        self.ambient, self.rubber = self["ambient"], with_estimates(case.rubber)
        self.moves_on_estimates = bool(self.lacks(*_MOVING))
        self.has_stand_ins = bool(self.lacks(*_MOVING, "conductivity"))
        self.cooling = Cooling(self["side_cooling"], self["end_cooling"], self.ambient)
        self.poorly_cooled = any(self[n] < defaults[n] for n in ("side_cooling", "end_cooling"))
        # By default, what the efficiency needs undamped, so it never fails where that passes.
        self.ratio = needs.frequency_ratio or math.sqrt(1 + 1 / (1 - (needs.efficiency or 0)))

    @classmethod
    def of(cls, result: CheckResult) -> "Setting":
        """That of the case which a result shows."""
        case = result.case or Case(result.machine, result.mounts.rubber)
        return cls(case, result.requirements, result.conditions, result.mounts.loading)

    def __getitem__(self, name: str) -> float:
        return self.values[name]

    @property
    def creep_factor(self) -> float:
        """The deflection at the end of the required life, over that after the first minute."""
        decades = math.log10(max((self.life or 0) / 60, 1))
        return 1 + (self.rubber.creep or 0.0) * decades

    def lacks(self, *names: str) -> Words:
        return lacking(self.given_rubber, *names)

    def model(self, mounts: Mounts, *, exact: bool = False, at_best: bool = False) -> Suspension:
        """Of these mounts. `at_best`, all that is unknown is as favourable as it could be."""
        rubber = self._best_rubber() if at_best else self.rubber
        mount = mount_of(mounts, rubber, self.cooling, exact=exact)
        machine = self.machine
        if at_best and self.moves_on_estimates:
            machine = replace(machine, unbalance=None, force=None, amplitude=None)
        service = self.service(heating=not (at_best and mount.lacks_heat))
        return suspension_of(machine, mounts.count, mount, service, placement_of(mounts, at_best))

    def service(self, heating: bool = True) -> Service:
        share = min(self["running_hours"] * HOUR / YEAR, 1.0)
        # With no usual temperature, the rubber ages at the hottest.
        usual = self.conditions.ambient or self.conditions.hottest
        couplings = Couplings(heating=heating)
        return Service(self.ambient, share, self["unbalance_growth"], couplings, usual)

    def _best_rubber(self) -> Rubber:
        """No rubber is softer in vibration than at rest, and damping only harms isolation."""
        given = self.given_rubber
        return given.replace(
            shear_modulus=given.shear_modulus or given.static_shear_modulus,
            static_shear_modulus=given.static_shear_modulus or given.shear_modulus,
            damping_capacity=given.damping_capacity or 0.0,
        )

    def assumed(self, checks: Collection[str]) -> list[str]:
        """In words, each default and estimate on which the named checks rest."""
        said = []
        if self.conditions.hottest and not self.conditions.ambient:
            said.append("ageing as in the hottest room, since no usual one is given")
        unused = set() if self.conditions.bond_strength else {"debonding_safety"}
        for name, (_, words) in _DEFAULTS.items():
            resting = _RESTING_ON.get(name, checks)
            if name in self.defaulted - unused and any(one in checks for one in resting):
                said.append(words)
        if limits := [n for n in self._allowables() if n in self.defaulted and n in checks]:
            said.append(f"limits of {', '.join(limits).replace('_', ' ')}: {self._source()}")
        if self.needs.resonance_amplitude is None and "resonance" in checks:
            said.append("a limit at resonance that keeps the mounts from being pulled")
        if math.isinf(self.machine.floor_mass):
            said.append("a rigid floor")
        if self.life and self.machine.frequency is None:
            said.append("with no speed, the life counts only for creep and for stiffening")
        used = (*_MOVING, "conductivity")
        said += [f"the rubber's {n} is an estimate" for n in self.given_rubber.assumed if n in used]
        if isinstance(self.given_rubber.thermal, CurveAtFrequency):
            said.append("the sweeps' moduli, at their amplitude, hold at the working one")
            if self.machine.frequency is None:
                said.append(f"with no speed, the sweeps are read at {RESTING_SPEED:g} Hz")
        if self.lacks("shear_modulus", "static_shear_modulus"):
            said.append(f"for estimates only, a dynamic modulus {DYNAMIC_RATIO} times the static")
        moves = self.machine.frequency or any(name in checks for name in OF_THE_BASE)
        if moves and self.lacks("damping_capacity"):
            said.append(f"for estimates only, a damping capacity of {DAMPING_CAPACITY}")
        return said

    def _source(self) -> str:
        source = "the lowest of all the tabulated grades"
        if self._tabulated:
            source = f"those of grade {self.given_rubber.name}"
        if self.loading == "shear":
            source += " in shear, with the limits of short runs taken for the standing load"
        return source

    def _allowables(self) -> dict[str, float]:
        limits = {}
        for load, regime in zip(("static", "cyclic"), _REGIMES[self.loading], strict=True):
            rows = [
                row
                for (name, *kind), row in ALLOWABLES.items()
                if kind == [self.loading, regime]
                and (name == self.given_rubber.name or not self._tabulated)
            ]
            limits[f"{load}_strain"] = min(row.strain[0] for row in rows)
            limits[f"{load}_stress"] = min(row.stress[0] for row in rows)
        return limits
