"""A problem for one rubber, with every default filled in and noted."""

import math
from collections.abc import Collection
from dataclasses import fields, replace
from typing import Any

from rubberbook.core import validate
from rubberbook.core.data.allowables import ALLOWABLES
from rubberbook.core.data.heating import LIMITS
from rubberbook.core.loading import Cooling
from rubberbook.core.machine import Machine
from rubberbook.core.rubber import Rubber
from rubberbook.core.superposition import CurveAtFrequency
from rubberbook.core.units import HOUR, YEAR, Real
from rubberbook.workflows.model.couplings import Couplings
from rubberbook.workflows.model.mount import (
    DAMPING_CAPACITY,
    DYNAMIC_RATIO,
    RESTING_SPEED,
    Mount,
    Words,
    lacking,
    with_estimates,
)
from rubberbook.workflows.model.placed import Placement, suspension_of
from rubberbook.workflows.model.suspension import Service, Suspension, as_machine

from ._criteria import OF_THE_BASE
from ._inputs import Conditions, Requirements

# Each default, and how a result words it.
_DEFAULTS = {
    "ambient": (293.15, "an ambient temperature of 20 °C"),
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
    """`rubber` is the given one, with stand-ins for any missing modulus or damping."""

    def __init__(
        self,
        machine: Machine,
        rubber: Rubber,
        needs: Requirements,
        conditions: Conditions | None,
        room: float | None = None,
        loading: str = "compression",
    ) -> None:
        conditions = Conditions() if conditions is None else conditions
        machine = as_machine(machine)
        validate.kind("requirements", needs, Requirements)
        validate.kind("conditions", conditions, Conditions)
        for name in ("efficiency", "frequency_ratio"):
            if getattr(needs, name) and machine.frequency is None:
                raise ValueError(f"a required {name} needs the machine's running speed")
        for name in OF_THE_BASE:
            if getattr(needs, name) and getattr(conditions, kind := name.partition("_")[0]) is None:
                raise ValueError(f"a required {name} needs a {kind} input from the base")
        self.machine, self.given_rubber, self.conditions = machine, rubber, conditions
        self.loading, self.defaulted = loading, set[str]()
        self.values: dict[str, Any] = {
            field.name: getattr(given, field.name)
            for given in (conditions, needs)
            for field in fields(given)
        }
        # With no usual temperature, the rubber ages at the hottest.
        self.usual = conditions.ambient or conditions.hottest
        self.values["ambient"] = room or conditions.ambient
        defaults = {name: value for name, (value, _) in _DEFAULTS.items()} | self._allowables()
        for name, value in defaults.items():
            if self.values[name] is None:
                self.values[name] = value
                self.defaulted.add(name)
        self.rubber = with_estimates(rubber)
        self.moves_on_estimates = bool(self.lacks(*_MOVING))
        self.has_stand_ins = bool(self.lacks(*_MOVING, "conductivity"))
        self.cooling = Cooling(self["side_cooling"], self["end_cooling"], self["ambient"])
        self.poorly_cooled = any(self[n] < _DEFAULTS[n][0] for n in ("side_cooling", "end_cooling"))
        # By default, what the efficiency needs undamped, so it never fails where that passes.
        self.ratio = self["frequency_ratio"] or math.sqrt(1 + 1 / (1 - (self["efficiency"] or 0)))

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    @property
    def creep_factor(self) -> float:
        """The deflection at the end of the required life, over that after the first minute."""
        decades = math.log10(max((self["life"] or 0) / 60, 1))
        return 1 + (self.rubber.creep or 0.0) * decades

    def lacks(self, *names: str) -> Words:
        return lacking(self.given_rubber, *names)

    def suspension(
        self,
        count: Real,
        mount: Mount,
        placement: Placement | None = None,
        *,
        at_best: bool = False,
    ) -> Suspension:
        """The model of these mounts. `at_best`, any heat or shaking that is unknown is nil."""
        machine = self.machine
        if at_best and self.moves_on_estimates:
            machine = replace(machine, unbalance=None, force=None, amplitude=None)
        share = min(self["running_hours"] * HOUR / YEAR, 1.0)
        couplings = Couplings(heating=not (at_best and mount.lacks_heat))
        service = Service(self["ambient"], share, self["unbalance_growth"], couplings, self.usual)
        placement = placement and placement._replace(softest=at_best)
        return suspension_of(machine, count, mount, service, placement)

    def best_rubber(self) -> Rubber:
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
        unused = set() if self["bond_strength"] else {"debonding_safety"}
        for name, (_, words) in _DEFAULTS.items():
            resting = _RESTING_ON.get(name, checks)
            if name in self.defaulted - unused and any(one in checks for one in resting):
                said.append(words)
        if limits := [n for n in self._allowables() if n in self.defaulted and n in checks]:
            said.append(f"limits of {', '.join(limits).replace('_', ' ')}: {self._source()}")
        if self["resonance_amplitude"] is None and "resonance" in checks:
            said.append("a limit at resonance that keeps the mounts from being pulled")
        if math.isinf(self.machine.floor_mass):
            said.append("a rigid floor")
        if self["life"] and self.machine.frequency is None:
            said.append("with no speed, the life counts only for creep and for stiffening")
        used = (*_MOVING, "conductivity")
        said += [f"the rubber's {n} is an estimate" for n in self.given_rubber.assumed if n in used]
        if isinstance(self.given_rubber.thermal, CurveAtFrequency):
            said.append("the sweeps' moduli, at their amplitude, hold at the working one")
            if self.machine.frequency is None:
                said.append(f"with no speed, the sweeps are read at {RESTING_SPEED:g} Hz")
        if self.lacks("shear_modulus", "static_shear_modulus"):
            said.append(f"for estimates only, a dynamic modulus {DYNAMIC_RATIO} times the static")
        if self.lacks("damping_capacity") and (
            self.machine.frequency or {*checks} & {*OF_THE_BASE}
        ):
            said.append(f"for estimates only, a damping capacity of {DAMPING_CAPACITY}")
        return said

    @property
    def _tabulated(self) -> bool:
        return (self.given_rubber.name, self.loading, "long-term") in ALLOWABLES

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
