"""The verdict: one function of a demand, a capacity and their gaps, and then the worst of many."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from rubberbook.core.display import number
from rubberbook.core.units import ROOM_TEMPERATURE, ZERO_CELSIUS
from rubberbook.workflows.model.gaps import ESTIMATE, Gap, Need, applying

from .criteria import ISOLATION, NEVER_TOPPLES, TABLE, Criterion, margin
from .envelope import Comparison
from .inputs import Inputs
from .variants import Corner

Verdict = Literal["fails", "likely fails", "open", "passes"]
_SEVERITY = {"fail": 0, "not checked": 1, "pass": 2}
_LIMITS = {Need.EFFICIENCY, Need.SHOCK_ACCELERATION, Need.SHOCK_TRAVEL}
_LIMITS |= {Need.RANDOM_ACCELERATION, Need.RANDOM_TRAVEL}
# These leave a limit unknown, and say nothing against the value.
_CAPACITIES = {*_LIMITS, Need.LIFE, Need.RATING, Need.TRAVEL, Need.SHEAR_TRAVEL}
# What settles each of a family's ranges, and its `quality` for each check.
_SETTLED_BY = {
    "static_shear_modulus": (Need.STATIC_SHEAR_MODULUS,),
    "dynamic_ratio": (Need.SHEAR_MODULUS,),
    "loss_factor": (Need.DAMPING_CAPACITY,),
}
_QUALITY = {
    "temperature": (Need.CONDUCTIVITY,),
    "deflection": (Need.CREEP,),
    "life": (Need.AGEING, Need.CRITICAL_ENERGY),
}


@dataclass(frozen=True, kw_only=True)
class Check:
    """The outcome of one criterion.

    Parameters
    ----------
    name
        Its key in :data:`CRITERIA`.
    value, limit
        In SI units, or ``None`` if unknown.
    relation
        How the true value stands to `value`: "≈" for an estimate, "≤", "≥" or ">" for a bound,
        and otherwise empty.
    margin
        The share of the limit that is to spare, negative if it is broken. For an efficiency it is
        a share of the force allowed through, and for the temperature a share of the rise allowed.
        It is ``None`` under "not checked".
    verdict
        "pass", "fail" or "not checked".
    needs
        What must be given before it can be checked.
    remark
        Anything else to know, such as what ends the life.
    span
        The least and the greatest value over the ranges of a rubber known by its family. Then
        `value` is the worst in a pass, the best in a failure, and otherwise a typical one.
    """

    name: str
    value: float | None
    relation: str = ""
    limit: float | None
    margin: float | None
    verdict: Literal["pass", "fail", "not checked"]
    needs: tuple[str, ...] = ()
    remark: str = ""
    span: tuple[float, float] | None = None

    @property
    def criterion(self) -> Criterion:
        """Its title and units."""
        return TABLE[self.name].criterion

    def cells(self) -> tuple[str, ...]:
        """Title, value, limit, margin and verdict, as a table shows them."""
        criterion = self.criterion

        def shown(value: float | None, sign: str) -> str:
            if value is None:
                return "–"
            return f"{sign} {number(float(criterion.shown(value)))}".strip()

        value = shown(self.value, self.relation)
        if self.span:
            value = " to ".join(dict.fromkeys(shown(end, "") for end in self.span))
        spare = "–" if self.margin is None else _per_cent(self.margin)
        if self.margin is not None and self.relation == ">":
            spare = f"> {spare}"
        if self.name == "toppling" and self.value == NEVER_TOPPLES:
            value, spare = "cannot topple", "–"
        return (
            criterion.title + (f" ({criterion.shown_in})" if criterion.shown_in else ""),
            value,
            shown(self.limit, "≥" if criterion.at_least else "≤"),
            spare,
            self.verdict,
        )


def judge(name: str, inputs: Inputs, found: Comparison, best: Comparison | None) -> Check:
    """A check passes only with no gap, and fails only if it would whatever is missing.

    `found` rests on estimates of the missing inputs, and `best` on their most favourable values.
    It is None if they set no bound.
    """
    gaps = certain_gaps(found, best)
    needs = tuple(dict.fromkeys(gap.need for gap in gaps if gap.need))
    limits = _CAPACITIES if found.capacity is None else {Need.LIFE, Need.EFFICIENCY}
    estimated = any(g is ESTIMATE or (g.need and (g.words or g.need not in limits)) for g in gaps)
    left_open = Check(
        name=name,
        value=float(found.demand) if found.known else None,
        relation="≈" if found.known and estimated else "",
        limit=None if found.capacity is None else float(found.capacity),
        margin=None,
        verdict="not checked",
        needs=needs,
        remark=_remark(found),
    )
    if any(gap.fatal for gap in gaps):
        if name not in ISOLATION and (room := spare(left_open, inputs.ambient)) < 0:
            return replace(left_open, margin=room, verdict="fail", needs=())
        return replace(left_open, value=None, relation="", margin=-1.0, verdict="fail", needs=())
    if found.capacity is None:
        return left_open if needs else replace(left_open, margin=1.0, verdict="pass")
    if Need.LIFE in needs:
        return left_open

    room = float(margin(name, found.demand, found.capacity, inputs.ambient))
    if best and best.capacity is not None and best.firm:
        at_best = float(margin(name, best.demand, best.capacity, inputs.ambient))
        if at_best < 0:
            relation, limit = left_open.relation, float(best.capacity)
            if at_best != room or any(gap.need and not gap.words for gap in gaps):
                relation = "≤" if left_open.criterion.at_least else "≥"
            failed = replace(left_open, value=float(best.demand), relation=relation, limit=limit)
            return replace(failed, margin=at_best, verdict="fail", remark=_remark(best))
    if room < 0 or any(gap.need not in (None, *needs) for gap in applying(found.gaps)):
        # If nothing else is missing, it is the stand-in for the conductivity that is to blame.
        relation = "≈" if found.known else ""
        return replace(left_open, relation=relation, needs=needs or (Need.CONDUCTIVITY,))
    return left_open if needs else replace(left_open, margin=room, verdict="pass")


def certain_gaps(found: Comparison, best: Comparison | None) -> list[Gap]:
    """The missing inputs, and those ranges that are left whatever the missing inputs may be."""
    gaps = applying(found.gaps)
    if best is None:
        return [gap._replace(fatal=False) for gap in gaps]
    at_best = {(gap.need, gap.fatal) for gap in applying(best.gaps)}
    return [gap for gap in gaps if not gap.words or (gap.need, gap.fatal) in at_best]


def _remark(found: Comparison) -> str:
    transient = found.load_case not in ("", "standing", "running")
    return f"governed by the {found.load_case}" if transient and found.known else ""


def spare(check: Check, ambient: float = ROOM_TEMPERATURE) -> float:
    """Its margin, or else that of its estimate, or else zero."""
    if check.margin is None and check.value is not None and check.limit is not None:
        return float(margin(check.name, check.value, check.limit, ambient))
    return check.margin or 0.0


def severity(check: Check, ambient: float = ROOM_TEMPERATURE) -> tuple[int, float]:
    """A key that puts the worst first."""
    return _SEVERITY[check.verdict], spare(check, ambient)


def unasked(check: Check) -> bool:
    """Whether it is only a result, because nobody set its limit or the life that it is for."""
    no_limit = check.limit is None and not _LIMITS.isdisjoint(check.needs)
    return check.verdict == "not checked" and (no_limit or Need.LIFE in check.needs)


def overall(checks: Iterable[Check]) -> tuple[Verdict, list[Check]]:
    """The verdict on a whole suspension, and the checks that decide it, the worst first."""
    asked = sorted((check for check in checks if not unasked(check)), key=severity)
    unsure = [check for check in asked if check.verdict == "not checked"]
    if failed := [check for check in asked if check.verdict == "fail"]:
        return "fails", failed
    if broken := [check for check in unsure if spare(check) < 0]:
        return "likely fails", broken
    return ("open", unsure) if unsure else ("passes", [])


def by_need(checks: Sequence[Check]) -> dict[str, tuple[Check, ...]]:
    """Each thing that is needed, with the checks that wait for it. The most wanted is first."""
    needs = dict.fromkeys(need for check in checks for need in check.needs)
    waiting = {need: tuple(c for c in checks if need in c.needs) for need in needs}
    return dict(sorted(waiting.items(), key=lambda item: -len(item[1])))


def in_every_case(cases: Sequence[tuple[Inputs, Check]]) -> Check:
    """One check at its worst, over the rooms and the speeds."""
    inputs, worst = min(cases, key=lambda case: severity(case[1], case[0].ambient))
    checks = [check for _, check in cases]
    if worst.name == "temperature" and worst.verdict == "pass":
        # Its margin is a share of the rise, which may be least in the coldest room.
        return max(checks, key=lambda check: check.value or 0.0)
    if worst.verdict == "not checked":
        return replace(worst, needs=tuple(dict.fromkeys(n for one in checks for n in one.needs)))
    if worst.verdict == "pass" or all(check.verdict == "fail" for check in checks):
        return worst
    where = "worst"
    if len({one.machine.frequency for one, _ in cases}) > 1:
        where += f" at {number(inputs.machine.frequency or 0)} Hz"
    if len({one.ambient for one, _ in cases}) > 1:
        where += f" in a room at {number(inputs.ambient - ZERO_CELSIUS)} °C"
    return replace(worst, remark=", ".join(filter(None, [worst.remark, where])))


def over_the_ranges(typical: Check, at: Mapping[Corner, Check], ambient: float) -> Check:
    """It passes if it does at every corner of the rubber's ranges, and fails likewise."""
    ranked = sorted([typical, *at.values()], key=lambda check: severity(check, ambient))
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
    for axis in Corner._fields:
        opposite = {one: one._replace(**{axis: 1 - getattr(one, axis)}) for one in at}
        if any(at[one].verdict != at[other].verdict for one, other in opposite.items()):
            needs += _SETTLED_BY.get(axis) or _QUALITY.get(typical.name, (Need.AGEING,))
    needs = needs or [need for check in ranked for need in check.needs]
    return replace(
        typical,
        verdict="not checked",
        margin=None,
        relation="" if typical.value is None else "≈",
        needs=tuple(dict.fromkeys(needs)) or (Need.SHEAR_MODULUS,),
        remark="",
        span=span,
    )


def _per_cent(share: float) -> str:
    if share < -9.995:
        return "< −999 %"
    decimals = 1 if abs(share) < 0.0095 else 0
    return f"{100 * share:+.{decimals}f} %".replace("-", "−")
