"""The inputs of a check. Each value is given, a stated default or an estimate."""

import math
from dataclasses import InitVar, dataclass, replace
from functools import partial
from typing import Literal, NamedTuple

from rubberbook.core import validate
from rubberbook.core.data.allowables import cautious
from rubberbook.core.data.heating import LIMITS
from rubberbook.core.grades import grade_of
from rubberbook.core.loading import Cooling
from rubberbook.core.machine import Machine, Mounts
from rubberbook.core.rubber import Rubber
from rubberbook.core.units import HOUR, ROOM_TEMPERATURE, YEAR
from rubberbook.models.shock import Pulse, Spectrum
from rubberbook.workflows.model import mount_of, suspension_of
from rubberbook.workflows.model.gaps import Gaps, lacking, missing
from rubberbook.workflows.model.mount import with_estimates
from rubberbook.workflows.model.placed import Placement
from rubberbook.workflows.model.suspension import Couplings, Operation, Suspension, as_machine

OF_THE_BASE = ("shock_acceleration", "shock_travel", "random_acceleration", "random_travel")
# What to take for the inputs that are missing: the usual estimates, the most favourable values
# that they could have, or the least favourable position and axis of the rotor.
Unknowns = Literal["estimated", "best", "worst rotor"]


@dataclass(frozen=True, kw_only=True)
class Requirements:
    """What a suspension must do. A result lists every default that it used.

    Parameters
    ----------
    efficiency
        The least share of the shaking force to keep from the floor, for the whole life.
    life
        In calendar seconds.
    frequency_ratio
        The least running frequency over natural frequency. By default, what the efficiency would
        need with no damping.
    static_strain, static_stress
        The greatest under the weight, as a fraction and in Pa. By default the cautious end of the
        grade's allowables, and for any other rubber the lowest of all the grades. The papers give
        none for a static load in shear, so there their greatest for vibration is taken.
    cyclic_strain, cyclic_stress
        The greatest amplitudes while running, with defaults found in the same way.
    temperature
        The greatest in the rubber, K. By default 70 °C, above which the papers expect no long life.
    resonance_amplitude
        The greatest during coast-down, in any direction, m. By default that at which a mount lifts
        off, g/ω₀² at that age, or runs out of sideways travel. A larger one that is given here
        accepts tension in the mounts.
    debonding_safety, buckling_safety
        The failure load over the working load. The defaults, 1.5 and 2, are our choice.
    deflection
        The machine's greatest vertical static deflection at any mount, with the creep of the
        required life, m.
    natural_frequency
        The greatest, through the required life, Hz.
    tipping_angle
        With positions, the least inclination that may tip the machine over, rad. By default 10°,
        which is our choice. Give a smaller one for a machine that is bolted down.
    tilt
        With positions, the greatest under the weight and the torque, rad.
    shock_acceleration, random_acceleration
        What the equipment can bear, m/s²: the peak under the shock, and the r.m.s. under the
        random motion.
    shock_travel, random_travel
        The clearance that it has in either direction, m. The second is judged at 3σ.
    decibels
        The least fall of the force passed on, instead of an `efficiency`: 20 dB is 0.9.
    """

    efficiency: float | None = None
    life: float | None = None
    frequency_ratio: float | None = None
    static_strain: float | None = None
    static_stress: float | None = None
    cyclic_strain: float | None = None
    cyclic_stress: float | None = None
    temperature: float | None = None
    resonance_amplitude: float | None = None
    debonding_safety: float | None = None
    buckling_safety: float | None = None
    deflection: float | None = None
    natural_frequency: float | None = None
    tipping_angle: float | None = None
    tilt: float | None = None
    shock_acceleration: float | None = None
    shock_travel: float | None = None
    random_acceleration: float | None = None
    random_travel: float | None = None
    decibels: InitVar[float | None] = None

    def __post_init__(self, decibels: float | None) -> None:
        if decibels is not None:
            if self.efficiency is not None:
                raise ValueError("give only one of efficiency and decibels")
            fall = validate.scalar("decibels", validate.between("decibels", decibels, 0, 120))
            validate.store(self, efficiency=1 - 10 ** (-fall / 20))
        for name in ("efficiency", "static_strain", "cyclic_strain"):
            if (share := getattr(self, name)) is not None:
                validate.store(self, **{name: validate.fraction(name, share)})
        ratios = dict.fromkeys(("frequency_ratio", "debonding_safety", "buckling_safety"), "")
        validate.optional(self, validate.positive, **ratios)
        for name, unit, slip, low, high in (
            ("life", "s", "years or hours", 48 * HOUR, math.inf),
            ("static_stress", "Pa", "MPa", 1e3, math.inf),
            ("cyclic_stress", "Pa", "MPa", 1e2, math.inf),
            ("temperature", "K", "°C", 180, math.inf),
            ("resonance_amplitude", "m", "millimetres", 0, 0.2),
            ("deflection", "m", "millimetres", 0, 0.5),
            ("natural_frequency", "Hz", "rpm", 0, 200),
            ("tipping_angle", "rad", "degrees", 0, 1.5),
            ("tilt", "rad", "degrees", 0, 0.2),
            ("shock_acceleration", "m/s**2", "g", 0, math.inf),
            ("random_acceleration", "m/s**2", "g", 0, math.inf),
            ("shock_travel", "m", "millimetres", 0, 0.5),
            ("random_travel", "m", "millimetres", 0, 0.5),
        ):
            validate.optional(self, validate.positive, **{name: unit})
            validate.plausible(name, getattr(self, name) or 0, unit, slip, low=low, high=high)
        if self.life and self.life > 1000 * YEAR:
            raise ValueError(f"life must be at most 1000 years, got {self.life / YEAR:.3g}")


@dataclass(frozen=True, kw_only=True)
class Conditions:
    """Where and how a suspension works. A result lists every default that it used.

    Parameters
    ----------
    ambient
        The temperature of the air and the metal, K. By default 20 °C.
    running_hours
        In a year. By default the machine never stops.
    side_cooling, end_cooling
        Heat transfer coefficients to the air and into the plates, W/(m² K). The defaults, 10 and
        200, are assumed values for still air and for plates bolted to a frame.
    run_down
        The duration of the coast-down, s. By default an assumed 30 s.
    unbalance_growth
        The share of the first unbalance that wear adds in a second of running. By default none.
    bond_strength
        Of rubber to metal, Pa, from tests of the batch. Without it debonding is not checked.
    coldest, hottest
        The extremes of the room, K. Every check is made in each. The rubber ages as at `ambient`,
        or if that is not given, as in the hottest room.
    shock, random
        A :class:`~rubberbook.shock.Pulse` and a :class:`~rubberbook.shock.Spectrum` of the base's
        vertical acceleration. Each adds its checks, for a machine that is not running.
    """

    ambient: float | None = None
    running_hours: float | None = None
    side_cooling: float | None = None
    end_cooling: float | None = None
    run_down: float | None = None
    unbalance_growth: float | None = None
    bond_strength: float | None = None
    coldest: float | None = None
    hottest: float | None = None
    shock: Pulse | None = None
    random: Spectrum | None = None

    def __post_init__(self) -> None:
        for name, expected in (("shock", Pulse), ("random", Spectrum)):
            if getattr(self, name) is not None:
                validate.kind(name, getattr(self, name), expected)
        validate.optional(self, validate.positive, run_down="s", bond_strength="Pa")
        validate.optional(self, validate.temperature, ambient="K", coldest="K", hottest="K")
        rooms = [room for room in (self.coldest, self.ambient, self.hottest) if room]
        if rooms != sorted(rooms):
            raise ValueError("coldest, ambient and hottest must rise in that order")
        cooling, unit = partial(validate.non_negative, infinite=True), "W/(m**2*K)"
        validate.optional(self, cooling, side_cooling=unit, end_cooling=unit)
        validate.optional(self, validate.non_negative, unbalance_growth="1/s")
        unit = "hour" if hasattr(self.running_hours, "units") else ""
        validate.optional(self, validate.positive, running_hours=unit)
        if self.running_hours and self.running_hours > 366 * 24:
            raise ValueError(f"running_hours must fit in a year, got {self.running_hours:g}")
        if self.run_down and self.run_down > HOUR:
            raise ValueError(f"run_down must be at most an hour, got {self.run_down:g} s")
        if self.side_cooling == self.end_cooling == 0:
            raise ValueError("side_cooling and end_cooling must not both be zero")
        validate.plausible("bond_strength", self.bond_strength or 0, "Pa", "MPa", low=1e3)


class Specification(NamedTuple):
    """All that is given for a check or a search, apart from the mounts."""

    machine: Machine
    needs: Requirements
    conditions: Conditions


def validated(
    machine: Machine, needs: Requirements, conditions: Conditions | None
) -> Specification:
    """It refuses requirements that cannot be asked of this machine in these conditions."""
    machine, conditions = as_machine(machine), Conditions() if conditions is None else conditions
    validate.kind("requirements", needs, Requirements)
    validate.kind("conditions", conditions, Conditions)
    unmet = () if machine.frequency else ("efficiency", "frequency_ratio")
    faults = [f"a required {n} needs the machine's running speed" for n in unmet if vars(needs)[n]]
    for name in OF_THE_BASE:
        if getattr(needs, name) and getattr(conditions, kind := name.partition("_")[0]) is None:
            faults.append(f"a required {name} needs a {kind} input from the base")
    if faults:
        raise ValueError("; ".join(faults))
    return Specification(machine, needs, conditions)


class Default(NamedTuple):
    value: float
    words: str
    used_by: tuple[str, ...] = ()  # the checks that rest on it, if not all do


DEFAULTS = {
    "ambient": Default(ROOM_TEMPERATURE, "an ambient temperature of 20 °C"),
    "running_hours": Default(
        YEAR / HOUR, "running all the year round", ("life", "aged_efficiency")
    ),
    "side_cooling": Default(10.0, "cooling of 10 W/(m² K) at the sides", ("life",)),
    "end_cooling": Default(200.0, "cooling of 200 W/(m² K) into the plates", ("life",)),
    "run_down": Default(30.0, "a coast-down of 30 s", ("resonance",)),
    "unbalance_growth": Default(
        0.0, "an unbalance that does not grow with wear", ("aged_resonance",)
    ),
    "temperature": Default(LIMITS["life"].high, "a temperature limit of 70 °C", ("temperature",)),
    "debonding_safety": Default(1.5, "a safety factor of 1.5 on debonding", ("debonding",)),
    "buckling_safety": Default(2.0, "a safety factor of 2 on buckling", ("buckling", "toppling")),
    "tipping_angle": Default(math.radians(10), "a tipping angle of at least 10°", ("toppling",)),
}
# The regimes of the papers' allowables that serve for a static and for a cyclic load.
_REGIMES = {"compression": ("static", "long-term"), "shear": ("intensive", "long-term")}
MODULI = ("static_shear_modulus", "shear_modulus", "damping_capacity")


class Case(NamedTuple):
    """One of the cases that a check covers."""

    machine: Machine
    """At one speed."""
    rubber: Rubber
    """With one value of each property."""
    room: float | None = None
    """The coldest or the hottest temperature in K, or ``None`` for the usual one."""


class Inputs:
    """``inputs[name]`` is a requirement or a condition, or else its default.

    `rubber` is the given one, with estimates for any missing modulus or damping.
    """

    def __init__(
        self, case: Case, needs: Requirements, conditions: Conditions, loading: str = "compression"
    ) -> None:
        self.case, self.machine, self.given_rubber = case, case.machine, case.rubber
        self.needs, self.conditions, self.life = needs, conditions, needs.life
        self.moves = bool(self.machine.frequency or conditions.shock or conditions.random)
        # A bush has the allowables of shear, whichever way it is loaded.
        self.loading = "compression" if loading == "compression" else "shear"
        self.allowables = allowables(case.rubber, self.loading)
        given = vars(conditions) | vars(needs)
        given["ambient"] = case.room or conditions.ambient
        defaults = {name: one.value for name, one in DEFAULTS.items()} | self.allowables
        self.defaulted = {name for name in defaults if given[name] is None}
        self.values = {name: given[name] for name in defaults}
        self.values |= {name: defaults[name] for name in self.defaulted}
        self.ambient, self.rubber = self["ambient"], with_estimates(case.rubber)
        self.moves_on_estimates = bool(self.lacks(*MODULI))
        self.has_estimates = bool(self.lacks(*MODULI, "conductivity"))
        self.cooling = Cooling(self["side_cooling"], self["end_cooling"], self.ambient)
        self.poorly_cooled = any(self[n] < defaults[n] for n in ("side_cooling", "end_cooling"))
        # By default, what the efficiency needs undamped, so it never fails where that passes.
        self.least_ratio = needs.frequency_ratio or math.sqrt(1 + 1 / (1 - (needs.efficiency or 0)))

    def __getitem__(self, name: str) -> float:
        return self.values[name]

    @property
    def creep_factor(self) -> float:
        """The deflection at the end of the required life, over that after the first minute."""
        decades = math.log10(max((self.life or 0) / 60, 1))
        return 1 + (self.rubber.creep or 0.0) * decades

    def lacks(self, *names: str) -> Gaps:
        """A gap for each of the named properties that the given rubber lacks."""
        return missing(*lacking(self.given_rubber, *names))

    def suspension(
        self, mounts: Mounts, unknowns: Unknowns = "estimated", *, exact: bool = False
    ) -> Suspension:
        """The model of the machine on these mounts. For `exact`, see `mount_of`."""
        best, machine, placement = unknowns == "best", self.machine, None
        mount = mount_of(
            mounts, self._best_rubber() if best else self.rubber, self.cooling, exact=exact
        )
        if best and self.moves_on_estimates:
            machine = replace(machine, unbalance=None, force=None, amplitude=None)
        if mounts.positions:
            placement = Placement(mounts.positions, mounts.axes, best, unknowns == "worst rotor")
        operation = self.operation(heating=not (best and mount.lacks_heat))
        return suspension_of(machine, mounts.count, mount, operation, placement)

    def operation(self, heating: bool = True) -> Operation:
        share = min(self["running_hours"] * HOUR / YEAR, 1.0)
        # With no usual temperature, the rubber ages at the hottest.
        usual = self.conditions.ambient or self.conditions.hottest
        couplings = Couplings(heating=heating)
        return Operation(self.ambient, share, self["unbalance_growth"], couplings, usual)

    def _best_rubber(self) -> Rubber:
        """No rubber is softer in vibration than at rest, and damping only harms isolation."""
        given = self.given_rubber
        return given.replace(
            shear_modulus=given.shear_modulus or given.static_shear_modulus,
            static_shear_modulus=given.static_shear_modulus or given.shear_modulus,
            damping_capacity=given.damping_capacity or 0.0,
        )


def allowables(rubber: Rubber, loading: str) -> dict[str, float]:
    """The cautious limits of the rubber's grade, or else the lowest of all the tabulated grades."""
    grade, limits = grade_of(rubber), {}
    for load, regime in zip(("static", "cyclic"), _REGIMES[loading], strict=True):
        limits[f"{load}_strain"], limits[f"{load}_stress"] = cautious(loading, regime, grade)
    return limits


def with_static_modulus(rubber: Rubber, given: Specification) -> Rubber:
    """Where nothing vibrates, the one shear modulus that was measured is the static one."""
    machine, needs, conditions = given
    vibrates = machine.frequency or conditions.shock or conditions.random or needs.natural_frequency
    measured = rubber.static_shear_modulus and "static_shear_modulus" not in rubber.assumed
    if vibrates or measured or not rubber.shear_modulus or "shear_modulus" in rubber.assumed:
        return rubber
    return rubber.replace(static_shear_modulus=rubber.shear_modulus, shear_modulus=None)
