"""One suspension against every criterion."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rubberbook.core import validate
from rubberbook.core.machine import Machine, Mounts
from rubberbook.core.rubber import Rubber
from rubberbook.workflows.model.mount import at_speed
from rubberbook.workflows.model.placed import Placed
from rubberbook.workflows.service_life import Limits
from rubberbook.workflows.service_life.assessment import Assessment

from ._break_even import BreakEvens
from ._cases import TYPICAL, Case, Corner, cases, corners, rubber_at
from ._cautions import assumptions, cautions, worded_for
from ._inputs import Conditions, Requirements, posed
from ._merge import in_every_case, over_the_ranges, standing
from ._trial import Question, Trial
from .results import CheckResult


def check(
    machine: Machine,
    mounts: Mounts,
    requirements: Requirements,
    conditions: Conditions | None = None,
) -> CheckResult:
    """Check a suspension against every criterion that applies to it.

    The model is that of :func:`rubberbook.service_life.simulate`, and the aged, cyclic and thermal
    values are the worst over the required life. The load for debonding and buckling is one mount's
    share of the weight and of the shaking force. The load at the peak of a stop must not reach the
    failure load either, so it counts too, divided by the safety factor. The life ends when the
    efficiency is lost, the rubber overheats, or its weakest point cracks.

    A check passes only where its data reach. If one is missing, or a range is left, it is "not
    checked", and shows an estimate if there is one. It still fails if it would fail with the most
    favourable data possible. No validity warning is given: the result lists them.

    A machine with no speed has only the checks of a standing load, and a range of speeds is taken
    at its worst. A mount known by its data sheet has its load checked against its rating, in place
    of all that needs the rubber's shape.

    With the positions of the mounts, the checks are those of the most loaded and the
    hardest-working mount. Every mode must lie below the speed by the required frequency ratio, or
    else by √2, and the machine must stand. A layout that is a mechanism raises a
    :class:`~rubberbook.errors.LayoutError`. A shock or a random motion in the conditions adds the
    acceleration and the travel that it causes, and its load counts as that of a stop does.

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
    return checked(machine, mounts, requirements, conditions, exact=False)


def checked(
    machine: Machine,
    mounts: Mounts,
    requirements: Requirements,
    conditions: Conditions | None,
    *,
    exact: bool,
) -> CheckResult:
    """With `exact`, the finite elements give a layer's stiffness at no load and its hot spots."""
    validate.kind("mounts", mounts, Mounts)
    machine, conditions = posed(machine, requirements, conditions)
    rubber = mounts.rubber
    if mounts.positions is None and (requirements.tilt or requirements.tipping_angle):
        raise ValueError("a required tilt or tipping_angle needs the mounts' positions")
    question = Question(mounts, requirements, conditions, exact)

    def tried(corner: Corner) -> list[Trial]:
        sample = rubber_at(rubber, corner)
        trials = [Trial(question, one) for one in cases(machine, sample, conditions)]
        return trials + [Trial(question, one) for one in _at_resonance(machine, sample, trials)]

    trials, ends = tried(TYPICAL), {corner: tried(corner) for corner in corners(rubber)}
    shown = min(trials, key=_worst_check)
    setting, suspension = shown.setting, shown.suspension
    checks, worst = in_every_case(trials), {}
    at_ends = {corner: in_every_case(some) for corner, some in ends.items()}
    for name in checks if ends else ():
        at = {corner: some[name] for corner, some in at_ends.items()}
        standings = {corner: standing(one, setting.ambient) for corner, one in at.items()}
        worst[name] = rubber_at(rubber, min(standings, key=standings.__getitem__))
        checks[name] = over_the_ranges(checks[name], at, setting.ambient)

    limits = Limits(temperature=setting["temperature"])
    service = Assessment(suspension, shown.run.history).result(setting.needs.efficiency, limits)
    mount, running = suspension.mount, machine.frequency is not None
    sideways = [float(mount.stiffness(suspension.load, way)) for way in ("shear", "across")]
    warnings = {key: words for one in (*trials, shown) for key, words in one.warnings.items()}
    naturals = [one.natural_frequency for some in ends.values() for one in some]
    first, deflection = shown.run.history.at(0), float(suspension.deflection)
    crept = setting.rubber.creep is not None and requirements.life
    result = CheckResult(
        machine=machine,
        mounts=mounts,
        requirements=requirements,
        conditions=conditions,
        natural_frequency=shown.natural_frequency,
        natural_frequency_span=(min(naturals), max(naturals)) if naturals else None,
        transmissibility=float(first.transmissibility) if running else None,
        static_strain=float(suspension.strain) if mount.shaped else None,
        static_deflection=deflection,
        final_deflection=deflection * setting.creep_factor if crept else None,
        damping_capacity=setting.rubber.require("damping_capacity"),
        checks=tuple(worded_for(mounts, setting, one) for one in checks.values()),
        life_limited_by=shown.ended_by,
        assumptions=assumptions(machine, mounts, shown, checks, service),
        warnings=(*warnings.values(), *cautions(mounts, shown, checks, service)),
        service=service,
        case=shown.case,
        stiffness=float(mount.stiffness(suspension.load)),
        horizontal_stiffness=None if math.isnan(sideways[0]) else (sideways[0], sideways[1]),
        amplitude=float(first.amplitude) or None,
        break_evens=BreakEvens(question, [one.case for one in trials], [*checks.values()], worst),
    )
    return _with_six_motions(result, shown)


def _at_resonance(machine: Machine, rubber: Rubber, trials: list[Trial]) -> Iterator[Case]:
    """A range of speeds is worst at its ends, unless it holds a new or an aged resonance."""
    for trial in trials:
        speed, ratios = trial.suspension.speed, trial.run.history.frequency_ratio
        tuning = trial.suspension.tuning
        if machine.top_frequency and speed == machine.frequency:
            for natural in np.unique(np.outer(speed / ratios[[0, -1]], tuning)).tolist():
                if speed < natural < machine.top_frequency:
                    slow = machine.at_speed(natural)
                    yield Case(slow, at_speed(rubber, slow), trial.case.room)


def _with_six_motions(result: CheckResult, trial: Trial) -> CheckResult:
    placed, ratios = trial.suspension, trial.run.history.frequency_ratio
    if not isinstance(placed, Placed):
        return result
    new, old = (
        tuple((placed.speed / z * placed.tuning).tolist()) for z in (ratios[0], ratios.min())
    )
    return replace(
        result,
        natural_frequencies=new,
        aged_natural_frequencies=old if trial.setting.life and old != new else None,
        mode_names=placed.modes.names,
        mount_loads=tuple(placed.rest.loads.tolist()),
        tilt=float(placed.rest.tilt),
    )


def _worst_check(trial: Trial) -> list[tuple[int, float]]:
    return sorted(standing(check, trial.setting.ambient) for check in trial.checks.values())
