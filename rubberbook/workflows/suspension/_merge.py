"""One verdict from those of several cases, and of several rubbers."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from rubberbook.core.display import number
from rubberbook.core.units import ZERO_CELSIUS

from ._cases import AXES, Corner
from ._criteria import margin
from ._trial import Trial
from .results import Check

_SEVERITY = {"fail": 0, "not checked": 1, "pass": 2}
_NEEDS = {
    "static_shear_modulus": "static_shear_modulus",
    "dynamic_ratio": "shear_modulus",
    "loss_factor": "damping_capacity",
}
_OF_THE_REST = {"temperature": "conductivity", "deflection": "creep"}


def spare(check: Check, ambient: float = 0.0) -> float:
    """Its margin, or else that of its estimate, or else zero."""
    if check.margin is None and check.value is not None and check.limit is not None:
        return float(margin(check.name, check.value, check.limit, ambient))
    return check.margin or 0.0


def standing(check: Check, ambient: float) -> tuple[int, float]:
    """A key that puts the worst first."""
    return _SEVERITY[check.verdict], spare(check, ambient)


def in_every_case(trials: Sequence[Trial]) -> dict[str, Check]:
    """Each check at its worst."""

    def worst(name: str) -> Check:
        trial = min(trials, key=lambda t: standing(t.checks[name], t.setting.ambient))
        if name == "temperature" and trial.checks[name].verdict == "pass":
            # Its margin is a share of the rise, which may be least in the coldest room.
            trial = max(trials, key=lambda t: t.checks[name].value or 0.0)
        check = trial.checks[name]
        if check.verdict == "not checked":
            needs = (need for one in trials for need in one.checks[name].needs)
            return replace(check, needs=tuple(dict.fromkeys(needs)))
        if check.verdict == "fail" and any(one.checks[name].verdict != "fail" for one in trials):
            return replace(
                check, remark=", ".join(filter(None, [check.remark, _where(trial, trials)]))
            )
        return check

    return {name: worst(name) for name in trials[0].checks}


def _where(trial: Trial, trials: Sequence[Trial]) -> str:
    places = []
    if len({one.case.machine.frequency for one in trials}) > 1:
        places.append(f"at {number(trial.suspension.speed)} Hz")
    if len({one.case.room for one in trials}) > 1:
        places.append(f"in a room at {number(trial.setting.ambient - ZERO_CELSIUS)} °C")
    return f"worst {' '.join(places)}"


def over_the_ranges(typical: Check, at: Mapping[Corner, Check], ambient: float) -> Check:
    """It passes if it does at every corner of the rubber's ranges, and fails likewise."""
    ranked = sorted([typical, *at.values()], key=lambda check: standing(check, ambient))
    values = [check.value for check in ranked if check.value is not None]
    span = (min(values), max(values)) if len(set(values)) > 1 else None
    worst, best = ranked[0], ranked[-1]
    if worst.verdict == "pass":
        return replace(worst, span=span)
    if best.verdict == "fail":
        return replace(best, span=span)
    # What every rubber lacks, and then each property that decides between them.
    unsure = [check for check in ranked if check.verdict != "fail"]
    needs = [need for need in unsure[0].needs if all(need in check.needs for check in unsure)]
    for index, axis in enumerate(AXES):
        flipped = {
            corner: (*corner[:index], 1 - corner[index], *corner[index + 1 :]) for corner in at
        }
        if any(at[corner].verdict != at[other].verdict for corner, other in flipped.items()):
            lacked = [_NEEDS.get(axis) or _OF_THE_REST.get(typical.name, "ageing")]
            if axis not in _NEEDS and typical.name == "life":
                lacked.append("critical_energy")
            needs += [f"the rubber's {name}" for name in lacked]
    needs = needs or [need for check in ranked for need in check.needs]
    return replace(
        typical,
        verdict="not checked",
        margin=None,
        relation="" if typical.value is None else "≈",
        needs=tuple(dict.fromkeys(needs)) or ("the rubber's shear_modulus",),
        remark="",
        span=span,
    )
