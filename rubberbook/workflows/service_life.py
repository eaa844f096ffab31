"""A suspension through its years of service: which limit comes first, and when.

Ageing changes the machine's response, that changes the dissipation and the temperature, and those
drive the damage and the ageing :cite:p:`paperA`. See :ref:`damage`.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rubberbook.core import validate
from rubberbook.core.ageing import BORROWED_ENERGY
from rubberbook.core.errors import ValidRange
from rubberbook.core.loading import Cooling
from rubberbook.core.machine import Machine, Mounts
from rubberbook.core.notes import ignoring_ranges
from rubberbook.core.units import HOUR, YEAR, Array
from rubberbook.models import damage
from rubberbook.models.damage import Stages, fracture_stages
from rubberbook.workflows.model import mount_of, ranges, suspension_of
from rubberbook.workflows.model.gaps import Gap, Gaps, Need, applying, beyond, lacking
from rubberbook.workflows.model.history import first_time, march
from rubberbook.workflows.model.mount import (
    DYNAMIC_RATIO,
    LEAST_CONDUCTIVITY,
    Shaped,
    at_speed,
    running_total,
)
from rubberbook.workflows.model.placed import Placement
from rubberbook.workflows.model.suspension import (
    Couplings,
    Operation,
    State,
    Suspension,
    as_machine,
)

__all__ = ["YEAR", "Couplings", "History", "Limits", "Outcome", "ServiceLife", "simulate"]

Words = tuple[str, ...]
_OF_THE_RUBBER = ("stiffening", "damping")
_OF_HEAT = ("overheating", "energy", "thermofluctuation")


@dataclass(frozen=True, kw_only=True)
class Limits:
    """What the machine's owner allows. A limit left as ``None`` is not assessed.

    Parameters
    ----------
    stiffening
        The greatest change of the modulus by ageing, up or down, as a fraction.
    damping_capacity
        The least ψ, at small strain.
    permanent_set
        The greatest lasting loss of height, as a fraction.
    force
        The greatest amplitude of the force on the floor, N.
    temperature
        The greatest in the rubber, K. The default is 80 °C, the cautious end of the 80 to 90 °C
        in paper :cite:p:`paperA`.

    Examples
    --------
    >>> from rubberbook.service_life import Limits
    >>> Limits(stiffening=0.25).temperature
    353.15
    """

    stiffening: float | None = None
    damping_capacity: float | None = None
    permanent_set: float | None = None
    force: float | None = None
    temperature: float | None = 353.15

    def __post_init__(self) -> None:
        validate.optional(
            self, validate.positive, stiffening="", damping_capacity="", permanent_set="", force="N"
        )
        validate.optional(self, validate.temperature, temperature="K")
        for name, high in (("stiffening", 5), ("damping_capacity", 5), ("permanent_set", 0.99)):
            validate.plausible(name, getattr(self, name) or 0, "", "per cent", high=high)


@dataclass(frozen=True, eq=False, kw_only=True)
class History:
    """The state of the running machine through the years, or ``None`` for want of data.

    Parameters
    ----------
    time
        Calendar time, s. The steps are uneven: short where things change fast.
    age
        The time at the ageing law's own temperature that would age the rubber as much, s.
    modulus_factor
        The modulus over that of new rubber, by ageing alone.
    damping_capacity
        ψ at small strain, by ageing alone.
    frequency_ratio, transmissibility
        Z and TR. On a yielding floor TR is the floor's amplitude over that with the machine bolted.
    amplitude
        Of the compression of a whole mount, m.
    force
        The amplitude of the force on the floor, N.
    dissipation
        The mean over the rubber, W/m³.
    temperature
        The steady peak in the rubber, K.
    permanent_set
        A lower bound, as a fraction of the height.
    energy_used, thermofluctuation_used
        The share of the life by each criterion that has been spent. At 1 a crack starts.
    """

    time: Array
    age: Array | None
    modulus_factor: Array | None
    damping_capacity: Array | None
    frequency_ratio: Array | None
    transmissibility: Array | None
    amplitude: Array | None
    force: Array | None
    dissipation: Array | None
    temperature: Array | None
    permanent_set: Array | None
    energy_used: Array | None
    thermofluctuation_used: Array | None


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """What became of one limit.

    Parameters
    ----------
    name
        Its key in :attr:`ServiceLife.outcomes`.
    status
        "reached", "not reached" within the simulated time, or "not assessed".
    time
        When it was first reached, in calendar seconds, or else ``None``.
    needs
        What must be given before it can be assessed.
    outside
        Each valid range that was left on the way to this result, in words.
    assumptions
        What was held constant for want of data.
    """

    name: str
    status: Literal["reached", "not reached", "not assessed"]
    time: float | None = None
    needs: tuple[str, ...] = ()
    outside: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()

    @property
    def valid(self) -> bool:
        """Whether it was assessed, and within every valid range."""
        return self.status != "not assessed" and not self.outside

    def __str__(self) -> str:
        when = "" if self.time is None else f" after {self.time / YEAR:.3g} years"
        remarks = [f"needs {need}" for need in self.needs]
        remarks += [*self.outside, *self.assumptions]
        return "; ".join([f"{self.name}: {self.status}{when}", *remarks])


@dataclass(frozen=True, eq=False)
class ServiceLife:
    """What :func:`simulate` returns. Printing it gives a line for each limit.

    Parameters
    ----------
    history
        The state through the years.
    outcomes
        By name: "isolation", "force", "stiffening", "damping", "permanent set", "overheating",
        "energy" and "thermofluctuation".
    """

    history: History
    outcomes: Mapping[str, Outcome]

    @property
    def reached(self) -> tuple[Outcome, ...]:
        """The limits that were reached, the earliest first."""
        reached = (outcome for outcome in self.outcomes.values() if outcome.time is not None)
        return tuple(sorted(reached, key=lambda outcome: outcome.time or 0.0))

    @property
    def first(self) -> Outcome | None:
        """The earliest limit, even if it lies outside a valid range. ``None`` if none is reached.

        ``None`` says nothing of the limits that were not assessed.
        """
        return next(iter(self.reached), None)

    @property
    def first_valid(self) -> Outcome | None:
        """The earliest limit that was reached within every valid range."""
        return next((outcome for outcome in self.reached if outcome.valid), None)

    @property
    def stages(self) -> Mapping[str, Stages]:
        """The three stages of fracture, by each criterion of cracking that was reached."""
        return {
            outcome.name: fracture_stages(outcome.time or 0.0)
            for outcome in self.reached
            if outcome.name in ("energy", "thermofluctuation")
        }

    def __str__(self) -> str:
        return "\n".join(map(str, self.outcomes.values()))


def simulate(
    machine: Machine,
    mounts: Mounts,
    cooling: Cooling,
    *,
    efficiency: float | None = None,
    limits: Limits | None = None,
    duration: float = 20 * YEAR,
    running_hours: float = YEAR / HOUR,
    unbalance_growth: float = 0.0,
    couplings: Couplings | None = None,
) -> ServiceLife:
    """Follow a suspension through the years, and find when it reaches each limit.

    The mounts vibrate on the tangent to their load curve, with the rubber's Payne and thermal laws,
    and the response is that of :func:`rubberbook.isolation.transmissibility`. The temperature is
    that of the whole stack, fitted to the finite elements so as not to read low, and its peak sets
    the :meth:`~rubberbook.ageing.AgeingLaw.pace` of ageing. Fatigue is judged where the dissipation
    is greatest, over 2 mm at a bonded edge, and at the peak temperature. Ageing never slows it.

    **The clocks.** Every time given or returned is calendar time. Ageing, permanent set and
    thermofluctuation damage go on in calendar time: at the running temperature while the machine
    runs, and at the ambient one while it stands. Dissipated energy and the growth of unbalance
    count running time only. Starts and stops are not counted.

    No validity warning is given: each :class:`Outcome` holds its own, and names any data that it
    lacks. With no ageing law the histories are those of a rubber that stays new, and a limit is
    assessed only if it is broken on the first day; to assess such a rubber as if it never aged,
    switch off the couplings ``stiffening`` and ``damping_loss``.

    Parameters
    ----------
    machine, mounts
        The suspension.
    cooling
        Of a mount's sides and outer plates. Its ambient temperature is the steady one, or the
        :func:`~rubberbook.damage.equivalent_temperature` of a climate.
    efficiency
        The least that is required, 1 − TR, as a fraction.
    limits
        The other limits.
    duration
        How long to simulate, s.
    running_hours
        In a year. By default the machine never stops.
    unbalance_growth
        The share of the first unbalance that wear adds in each second of running:
        ``0.1 / YEAR`` adds a tenth in 8766 running hours.
    couplings
        Which links act. By default all do.

    Examples
    --------
    >>> import rubberbook as rb
    >>> mixer = rb.Machine(35_000, 14, unbalance=7.7)
    >>> mounts = rb.Mounts(26, rb.Cylinder(0.18, 0.10), rb.grade("2959"))
    >>> life = rb.service_life.simulate(mixer, mounts, rb.Cooling(10, 200), efficiency=0.6)
    >>> print(life.first_valid)
    isolation: reached after 8.55 years
    """
    limits = Limits() if limits is None else limits
    couplings = Couplings() if couplings is None else couplings
    machine = as_machine(machine)
    if len(machine.speeds) != 1:
        raise ValueError("a simulation needs one running speed: choose it with machine.at_speed")
    validate.kind("mounts", mounts, Mounts)
    validate.kind("cooling", cooling, Cooling)
    validate.kind("limits", limits, Limits)
    validate.kind("couplings", couplings, Couplings)
    if efficiency is not None:
        efficiency = validate.fraction("efficiency", efficiency, "[)")
    duration = validate.scalar("duration", validate.positive("duration", duration, "s"))
    validate.plausible("duration", duration, "s", "years", low=HOUR)
    unit = "hour" if hasattr(running_hours, "units") else ""
    hours = validate.between("running_hours", running_hours, 0, 366 * 24, unit, ends="(]")
    share = min(validate.scalar("running_hours", hours) * HOUR / YEAR, 1.0)
    wear = validate.non_negative("unbalance_growth", unbalance_growth, "1/s")
    growth = validate.scalar("unbalance_growth", wear)
    validate.plausible("unbalance_growth", growth, "/s", "1/year", high=1e-5)

    mount = mount_of(mounts, at_speed(mounts.rubber, machine), cooling)
    placement = Placement(mounts.positions, mounts.axes) if mounts.positions else None
    operation = Operation(cooling.ambient, share, growth, couplings)
    suspension = suspension_of(machine, mounts.count, mount, operation, placement)
    return Assessment(suspension, march(suspension, duration)).result(efficiency, limits)


class Assessment:
    def __init__(self, suspension: Suspension, states: State) -> None:
        self.suspension, self.states, self.rubber = suspension, states, suspension.mount.given
        on, self.of_load = suspension.couplings, suspension.mount.curve_gaps(suspension.deflection)
        self.lacks_law = lacking(self.rubber, "ageing") if on.stiffening else ()
        self.lacks_rate: Words = ()
        if on.damping_loss and suspension.law.damping_rate is None:
            self.lacks_rate = (Need.DAMPING_RATE,)

    def result(self, efficiency: float | None, limits: Limits) -> ServiceLife:
        suspension, states, rubber = self.suspension, self.states, self.rubber
        stiffness, motion = suspension.lacks_stiffness, suspension.lacks_motion
        heat, law = suspension.lacks_heat, self.lacks_law
        undamped = lacking(rubber, "damping_capacity")
        sag = lacking(rubber, "static_shear_modulus") + law
        energy = heat + lacking(rubber, "critical_energy")
        bonds = heat + lacking(rubber, "thermofluctuation")
        if not suspension.shaped:
            sag, energy, bonds = (
                tuple(dict.fromkeys((*needs, Need.SHAPE))) for needs in (sag, energy, bonds)
            )
        damping = suspension.rubber.require("damping_capacity") * states.damping_factor
        with ignoring_ranges():
            history = History(
                time=states.time,
                age=None if law else states.age,
                modulus_factor=None if law else states.modulus_factor,
                damping_capacity=None if undamped or self.lacks_rate else damping,
                frequency_ratio=None if stiffness else states.frequency_ratio,
                transmissibility=None if stiffness else states.transmissibility,
                amplitude=None if motion else states.amplitude,
                force=None if motion else states.force,
                dissipation=None if motion else states.dissipation,
                temperature=None if heat else states.temperature,
                permanent_set=None if sag else self._set(),
                energy_used=None if energy else suspension.energy_used(states),
                thermofluctuation_used=None if bonds else self._bonds(),
            )
        allowed = None if efficiency is None else 1 - efficiency
        least = None if limits.damping_capacity is None else -limits.damping_capacity
        drift = abs(states.modulus_factor - 1)
        cold = () if suspension.couplings.heating else ("the heating coupling",)
        outcomes = (
            self._outcome("isolation", history.transmissibility, allowed, stiffness, law),
            self._outcome("force", history.force, limits.force, motion, law),
            self._outcome("stiffening", drift, limits.stiffening, law),
            self._outcome("damping", -damping, least, undamped, self.lacks_rate),
            self._outcome("permanent set", history.permanent_set, limits.permanent_set, sag),
            self._outcome("overheating", history.temperature, limits.temperature, heat + cold, law),
            self._outcome("energy", history.energy_used, 1.0, energy, law),
            self._outcome("thermofluctuation", history.thermofluctuation_used, 1.0, bonds, law),
        )
        return ServiceLife(history, {one.name: one for one in outcomes})

    @property
    def _mount(self) -> Shaped:
        """For the limits that are assessed only on a mount of known shape."""
        assert self.suspension.shaped
        return self.suspension.shaped

    def _set(self) -> Array:
        # An overloaded mount is reported through the range of its strain.
        strain = np.minimum(self._mount.strain(self.suspension.deflection), 0.999)
        return np.asarray(damage.permanent_set(strain, self.states.modulus_factor))

    def _bonds(self) -> Array:
        suspension, states = self.suspension, self.states
        area = suspension.count * self._mount.area
        share, stress = suspension.share, suspension.weight / area
        running = damage.thermofluctuation_life(
            stress, states.temperature, self.rubber, amplitude=states.force / area
        )
        resting = damage.thermofluctuation_life(stress, suspension.ambient, self.rubber)
        return running_total(share / running + (1 - share) / resting, states.time)

    def _outcome(
        self, name: str, values: Array | None, limit: float | None, needs: Words, later: Words = ()
    ) -> Outcome:
        """`later` is what is lacking for any day but the first."""
        if limit is None:
            needs += ("a required efficiency" if name == "isolation" else "a limit",)
        if needs or limit is None or values is None or (later and values[0] < limit):
            return Outcome(name=name, status="not assessed", needs=needs + later)
        times = self.states.time
        time = first_time(times, values, limit)
        # What happens after the outcome cannot spoil it.
        until = times[-1] if time is None else time
        so_far = self.states.at(slice(np.searchsorted(times, until) + 1))
        so_far = so_far._replace(
            age=np.minimum(so_far.age, np.interp(until, times, self.states.age))
        )
        outside = (gap.words for gap in applying(self._gaps(name, so_far)))
        return Outcome(
            name=name,
            status="not reached" if time is None else "reached",
            time=time,
            outside=tuple(dict.fromkeys(outside)),
            assumptions=self._assumptions(name),
        )

    def _gaps(self, name: str, states: State) -> Gaps:
        suspension, on, gaps = self.suspension, self.suspension.couplings, list[Gap]()
        if on.stiffening or on.damping_loss:
            gaps += ranges.age(suspension, states)
        if name not in _OF_THE_RUBBER:
            gaps += self.of_load
        if name in _OF_HEAT:
            gaps += ranges.moduli(suspension, states, ranges.IN_SERVICE)
            gaps += ranges.glass(suspension) + ranges.heat(suspension, states)
        elif name in ("isolation", "force"):
            gaps += ranges.moduli(suspension, states) + ranges.glass(suspension)
        if name == "energy":
            gaps += ranges.fatigue(suspension, states, used=0.0)
            words = "The life is that of the mean dissipation, since the part's profile is unknown"
            gaps.append(Gap(None, words, bool(self._mount.lacks_profile)))
        if name == "thermofluctuation":
            gaps += self._bond_gaps(states)
        return tuple(gaps)

    def _bond_gaps(self, states: State) -> Gaps:
        law, what = self.rubber.require("thermofluctuation"), "The bond-rupture (Zhurkov) criterion"
        area = self.suspension.count * self._mount.area
        stress = (self.suspension.weight + states.force) / area / 1e6
        stresses = ValidRange(
            "a stress", law.stress_range.low / 1e6, law.stress_range.high / 1e6, "MPa"
        )
        coldest, hottest = states.temperature.min(), states.temperature.max()
        return (
            beyond(what, stresses, stress.min(), stress.max()),
            ranges.in_celsius(what, law.temperature_range, coldest, hottest),
        )

    def _assumptions(self, name: str) -> Words:
        suspension, rubber, on = self.suspension, self.rubber, self.suspension.couplings
        cooled, law = suspension.shaped.cooled if suspension.shaped else (), rubber.ageing
        moves = name not in (*_OF_THE_RUBBER, "permanent set")
        feels_heat = on.heating and ((law and on.thermal_ageing) or rubber.thermal)
        warmed = self.states.age[-1] > 1.01 * self.states.time[-1]
        said = {
            "the damping stays that of new rubber": moves and law and self.lacks_rate,
            "the ageing law, of unknown temperature, holds at 20 °C": law and not law.reference,
            f"heat speeds ageing as in a natural rubber, by {BORROWED_ENERGY / 1e3:g} kJ/mol": (
                law and not law.activation_energy and warmed
            ),
            "the rubber stays at the ambient temperature": (
                feels_heat and suspension.lacks_heat and not suspension.peak
            ),
            f"for its ageing, the rubber conducts no more than {LEAST_CONDUCTIVITY} W/(m K)": (
                feels_heat and suspension.lacks_heat and suspension.peak
            ),
            f"for the preload, a dynamic modulus {DYNAMIC_RATIO} times the static": (
                moves and on.preload and rubber.static_shear_modulus is None
            ),
            "the modulus is that at small strain": moves
            and rubber.payne
            and suspension.lacks_motion,
            **dict.fromkeys(cooled, name in _OF_HEAT),
            "the set is a lower bound": name == "permanent set",
        }
        return tuple(words for words, applies in said.items() if applies)
