"""One suspension against every criterion, in every variant."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rubberbook.core import validate
from rubberbook.core.machine import Machine, Mounts
from rubberbook.core.rubber import Rubber
from rubberbook.core.units import HOUR, YEAR
from rubberbook.workflows.model.gaps import Gap, Need, applying
from rubberbook.workflows.model.history import ROUGH, Steps, first_time, march
from rubberbook.workflows.model.mount import at_speed
from rubberbook.workflows.model.placed import Placed
from rubberbook.workflows.service_life import Assessment, Limits

from . import notes
from .break_even import BreakEvens
from .criteria import compare, margin
from .envelope import Comparison
from .inputs import (
    Case,
    Conditions,
    Inputs,
    Requirements,
    Specification,
    Unknowns,
    validated,
    with_static_modulus,
)
from .load_cases.scenario import Scenario
from .load_cases.standing import standing
from .results import CheckResult
from .variants import Corner, cases, corners, rubber_at
from .verdict import Check, certain_gaps, in_every_case, judge, over_the_ranges, severity

_HORIZON = 40 * YEAR  # for which a life is followed at the least
_STEPS = Steps(least=50)


def check(
    machine: Machine,
    mounts: Mounts,
    requirements: Requirements,
    conditions: Conditions | None = None,
) -> CheckResult:
    """Check a suspension against every criterion that applies to it.

    It computes each load case that applies: standing, running, coast-down, shock and random
    vibration. Each gives every mount's compression, tension and shear. A criterion takes the worst
    of them, over the rooms, the speeds and the required life, and compares it with a capacity. The
    model is that of :func:`rubberbook.service_life.simulate`.

    A lasting load is held to the debonding and buckling loads with their safety factors, and the
    peak of a transient without them. The life ends when the efficiency is lost, the rubber
    overheats, or its weakest point cracks.

    A check passes only where its data reach. If one is missing, or a range is left, it is "not
    checked", and shows an estimate if there is one. It still fails if it would fail with the most
    favourable data possible. No validity warning is given: the result lists them.

    A mount known by its data sheet is held to its rating and its travel, in place of all that needs
    the rubber's shape.

    With the positions of the mounts, every mode must lie below the speed by the required frequency
    ratio, or else by √2, and the machine must stand. If the rotor's position or axis is missing, a
    check passes only if it does with the rotor anywhere in the machine. A layout that is a
    mechanism raises a :class:`~rubberbook.errors.LayoutError`.

    A rubber with a family is tried at every corner of its :meth:`~rubberbook.rubber.Rubber.ranges`.
    A check passes if it does at all of them, fails if it fails at all, and is otherwise open. An
    open check has its break-even value, where one datum would settle it.

    Parameters
    ----------
    machine, mounts
        The suspension.
    requirements
        What it must do.
    conditions
        Where and how it works.
    """
    validate.kind("mounts", mounts, Mounts)
    return checked(validated(machine, requirements, conditions), mounts)


def checked(given: Specification, mounts: Mounts, *, exact: bool = False) -> CheckResult:
    """With `exact`, the finite elements give a layer's stiffness at no load and its hot spots."""
    machine, requirements, conditions = given
    if mounts.positions is None and (requirements.tilt or requirements.tipping_angle):
        raise ValueError("a required tilt or tipping_angle needs the mounts' positions")
    rubber = with_static_modulus(mounts.rubber, given)

    def judged(case: Case) -> _Judged:
        return _Judged(Inputs(case, requirements, conditions, mounts.loading), mounts, exact)

    def in_each_case(corner: Corner) -> list[_Judged]:
        sample = rubber_at(rubber, corner)
        ends = [judged(case) for case in cases(given, sample)]
        return ends + [judged(case) for case in _at_resonance(machine, sample, ends)]

    typical = in_each_case(Corner())
    at_corners = {one: in_each_case(one) for one in corners(rubber)}
    shown = min(typical, key=_Judged.severities)
    inputs, scenario = shown.inputs, shown.estimated.scenario
    checks, worst_rubbers = {name: _merged(name, typical) for name in shown.checks}, {}
    for name in checks if at_corners else ():
        at = {corner: _merged(name, some) for corner, some in at_corners.items()}
        severities = {corner: severity(one, inputs.ambient) for corner, one in at.items()}
        worst_rubbers[name] = rubber_at(rubber, min(severities, key=severities.__getitem__))
        checks[name] = over_the_ranges(checks[name], at, inputs.ambient)

    suspension, mount, first = scenario.suspension, scenario.mount, scenario.history.at(0)
    shaped = scenario.shaped
    limits = Limits(temperature=inputs["temperature"])
    assessment = Assessment(suspension, shown.estimated.history)
    service = assessment.result(inputs.needs.efficiency, limits)
    along, across = (float(mount.stiffness(suspension.load, way)) for way in ("shear", "across"))
    naturals = [one.natural_frequency for some in at_corners.values() for one in some]
    deflection = float(standing(suspension).travel)
    crept = inputs.rubber.creep is not None and requirements.life
    gaps = [gap for one in (*typical, shown) for gap in one.gaps]
    typical_cases = [one.inputs.case for one in typical]
    result = CheckResult(
        machine=machine,
        mounts=mounts,
        requirements=requirements,
        conditions=conditions,
        natural_frequency=shown.natural_frequency,
        natural_frequency_span=(min(naturals), max(naturals)) if naturals else None,
        transmissibility=float(first.transmissibility) if scenario.running else None,
        static_strain=float(shaped.strain(suspension.deflection)) if shaped else None,
        static_deflection=deflection,
        final_deflection=deflection * inputs.creep_factor if crept else None,
        damping_capacity=inputs.rubber.require("damping_capacity"),
        checks=tuple(notes.worded_for(mounts, inputs, one) for one in checks.values()),
        life_limited_by=shown.ended_by,
        assumptions=notes.assumptions(machine, mounts, scenario, checks, service),
        warnings=notes.warnings(mounts, scenario, checks, service, gaps),
        service=service,
        case=inputs.case,
        stiffness=float(mount.stiffness(suspension.load)),
        horizontal_stiffness=None if math.isnan(along) else (along, across),
        amplitude=float(first.amplitude) or None,
        break_evens=BreakEvens(given, mounts, typical_cases, checks, worst_rubbers),
    )
    return _with_six_motions(result, scenario)


class _Calculation:
    """The comparisons of one case through its required life, with one reading of the unknowns."""

    def __init__(self, inputs: Inputs, mounts: Mounts, unknowns: Unknowns, exact: bool) -> None:
        self.inputs, self.suspension = inputs, inputs.suspension(mounts, unknowns, exact=exact)
        self._steps = ROUGH if unknowns == "worst rotor" else _STEPS
        self.history = march(self.suspension, inputs.life or HOUR, steps=self._steps)
        judged = self.history if inputs.life else self.history.at(slice(1))
        self.scenario = Scenario(inputs, self.suspension, judged)
        self._horizon = max(_HORIZON, 2 * (inputs.life or 0))
        self.found = compare(self.scenario, at_best=unknowns == "best")
        if "life" in self.found:
            self.found["life"] = self._by_every_limit(self.found["life"])

    def _by_every_limit(self, fatigue: Comparison) -> Comparison:
        """The life, followed beyond the required one until isolation, heat or fatigue ends it."""
        inputs, suspension = self.inputs, self.suspension
        self._long = long = march(suspension, self._horizon, self.history, self._steps)
        ends = {"overheating": first_time(long.time, long.temperature, inputs["temperature"])}
        if efficiency := inputs.needs.efficiency:
            ends["isolation"] = first_time(long.time, long.transmissibility, 1 - efficiency)
        if suspension.rubber.critical_energy:
            ends["energy"] = first_time(long.time, suspension.energy_used(long), 1.0)
        reached = {name: time for name in notes.ENDS if (time := ends.get(name)) is not None}
        self.ended_by = min(reached, key=reached.__getitem__, default=None)
        lacked = {gap.need for gap in applying(fatigue.gaps) if gap.need and not gap.words}
        known = lacked <= {Need.LIFE} or (bool(reached) and not inputs.has_estimates)
        return fatigue._replace(demand=min(reached.values(), default=self._horizon), known=known)

    def explained(self, life: Check) -> Check:
        """The check of life, with what ends it."""
        if self.ended_by is None:
            remark = f"no limit is reached in {self._horizon / YEAR:.0f} years"
            relation = life.relation if life.limit and life.needs else ">"
            return replace(life, relation=relation, remark=remark)
        remark = f"ended by {notes.ENDS[self.ended_by]}"
        outgrown = first_time(self._long.time, self._long.age, self.suspension.law.observed)
        if outgrown is not None and outgrown < (life.value or 0):
            remark += ", beyond the age to which the rubber was observed"
        return replace(life, remark=remark)


class _Judged:
    """The `checks` of one case by name, and the `gaps` to warn of."""

    def __init__(self, inputs: Inputs, mounts: Mounts, exact: bool) -> None:
        self.inputs, self.ended_by = inputs, None
        self.estimated = best = _Calculation(inputs, mounts, "estimated", exact)
        if inputs.has_estimates or best.suspension.lacks_shear:
            best = _Calculation(inputs, mounts, "best", exact)
        found, machine = self.estimated.found, inputs.machine
        unsure = None in (machine.rotor_position, machine.rotor_axis)
        if mounts.positions and machine.frequency and unsure:
            found = _with_any_rotor(found, _Calculation(inputs, mounts, "worst rotor", exact))
        self.checks = {n: judge(n, inputs, one, best.found.get(n)) for n, one in found.items()}
        self.gaps = [g for n, one in found.items() for g in certain_gaps(one, best.found.get(n))]
        if (life := self.checks.get("life")) and life.value is not None:
            ended = best if life.relation == "≤" else self.estimated
            self.checks["life"], self.ended_by = ended.explained(life), ended.ended_by

    @property
    def natural_frequency(self) -> float:
        return float(self.estimated.suspension.speed / self.estimated.history.frequency_ratio[0])

    def severities(self) -> list[tuple[int, float]]:
        return sorted(severity(check, self.inputs.ambient) for check in self.checks.values())


def _with_any_rotor(found: dict[str, Comparison], worst: _Calculation) -> dict[str, Comparison]:
    """Give a gap to each comparison that the unknown position or axis of the rotor could turn."""
    machine, ambient = worst.inputs.machine, worst.inputs.ambient
    gap = Gap(Need.ROTOR_POSITION if machine.rotor_position is None else Need.ROTOR_AXIS)

    def troubles(name: str, one: Comparison) -> set[Need | None]:
        """What keeps it from passing. None stands for a limit that is broken."""
        needs: set[Need | None] = {each.need for each in applying(one.gaps) if each.need}
        broken = one.capacity is not None and margin(name, one.demand, one.capacity, ambient) < 0
        return needs | {None} if broken or any(g.fatal for g in applying(one.gaps)) else needs

    def turned(name: str) -> bool:
        usual = troubles(name, found[name])
        return None not in usual and not troubles(name, worst.found[name]) <= usual

    return {
        n: one._replace(gaps=(*one.gaps, gap)) if turned(n) else one for n, one in found.items()
    }


def _merged(name: str, each: list[_Judged]) -> Check:
    return in_every_case([(one.inputs, one.checks[name]) for one in each])


def _at_resonance(machine: Machine, rubber: Rubber, ends: list[_Judged]) -> Iterator[Case]:
    """A range of speeds is worst at its ends, unless it holds a new or an aged resonance."""
    for end in ends:
        suspension, ratios = end.estimated.suspension, end.estimated.history.frequency_ratio
        speed = suspension.speed
        if machine.top_frequency and speed == machine.frequency:
            for natural in np.unique(np.outer(speed / ratios[[0, -1]], suspension.tuning)).tolist():
                if speed < natural < machine.top_frequency:
                    slow = machine.at_speed(natural)
                    yield Case(slow, at_speed(rubber, slow), end.inputs.case.room)


def _with_six_motions(result: CheckResult, scenario: Scenario) -> CheckResult:
    placed, ratios = scenario.suspension, scenario.history.frequency_ratio
    if not isinstance(placed, Placed):
        return result
    new, old = (
        tuple((placed.speed / z * placed.tuning).tolist()) for z in (ratios[0], ratios.min())
    )
    return replace(
        result,
        natural_frequencies=new,
        aged_natural_frequencies=old if old != new else None,
        mode_names=placed.modes.names,
        mount_loads=tuple(placed.rest.loads.tolist()),
        tilt=float(placed.rest.tilt),
    )
