"""One case against every criterion: from the findings to the verdicts."""

import re
from dataclasses import replace
from typing import NamedTuple

from rubberbook.core.machine import Mounts
from rubberbook.workflows.model.doubts import Doubt, applying

from ._cases import Case
from ._criteria import EVERY, OF_THE_BASE, margin
from ._grounds import NO_LIFE, NO_RATING, Finding
from ._inputs import Conditions, Requirements
from ._run import Run
from .results import Check
from .setting import Setting


class Question(NamedTuple):
    """All that a check is given but the machine and the rubber, which differ from case to case."""

    mounts: Mounts
    requirements: Requirements
    conditions: Conditions
    exact: bool = False

    def run(self, case: Case, at_best: bool = False) -> Run:
        setting = Setting(case, self.requirements, self.conditions, self.mounts.loading)
        return Run(setting, setting.model(self.mounts, exact=self.exact, at_best=at_best))


class Trial:
    """`checks` are by name, and `warnings` by the range that they speak of."""

    def __init__(self, question: Question, case: Case) -> None:
        run = best = question.run(case)
        self.case, self.run, self.suspension = case, run, run.suspension
        self.setting = setting = run.setting
        if setting.has_stand_ins or run.suspension.lacks_shear:
            best = question.run(case, at_best=True)
        found, at_best = run.final_findings(), best.final_findings()
        if setting.moves_on_estimates:
            # Neither the softest rubber nor the least damped is the best under a moving base.
            at_best |= {n: at_best[n]._replace(value=0.0) for n in OF_THE_BASE if n in found}
        self.checks = {name: _judge(setting, name, found[name], at_best[name]) for name in found}
        self.ended_by = None
        if (life := self.checks.get("life")) and life.value is not None:
            ended = best if life.relation == "≤" else run
            self.checks["life"], self.ended_by = ended.explained(life), ended.ended_by
        doubts = [doubt for name in found for doubt in _sure(found[name], at_best[name])]
        # Several criteria leave the same range, each by its own amount. It is named once.
        self.warnings = {re.split(" from | up to ", one.words)[0]: one.words for one in doubts}

    @property
    def natural_frequency(self) -> float:
        return float(self.suspension.speed / self.run.history.frequency_ratio[0])


def _sure(found: Finding, best: Finding) -> list[Doubt]:
    """The doubts that no stand-in has raised."""
    at_best = {doubt.need for doubt in applying(best.grounds.doubts)}
    return [doubt for doubt in applying(found.grounds.doubts) if doubt.need in at_best]


def _judge(setting: Setting, name: str, found: Finding, best: Finding) -> Check:
    """`best` has a value that the true one cannot better, whatever the missing data."""
    doubts = _sure(found, best)
    needs = tuple(dict.fromkeys([*found.grounds.needs, *(d.need for d in doubts if d.need)]))
    value = float(found.value) if found.estimated else None
    limit = None if found.limit is None else float(found.limit)
    lacks_data = any(not need.startswith("a required ") for need in set(needs) - {NO_RATING})
    left_open = Check(
        name=name,
        value=value,
        relation="≈" if value is not None and lacks_data else "",
        limit=limit,
        margin=None,
        verdict="not checked",
        needs=needs,
    )
    if any(doubt.fatal for doubt in doubts):
        return replace(left_open, value=None, relation="", margin=-1.0, verdict="fail", needs=())
    if limit is None or best.limit is None or NO_LIFE in needs:
        return left_open
    spare = float(margin(name, found.value, limit, setting.ambient))
    at_best = float(margin(name, best.value, best.limit, setting.ambient))
    if at_best < 0 and (found.grounds.needs or at_best != spare):
        return replace(
            left_open,
            value=float(best.value),
            relation="≤" if EVERY[name].at_least else "≥",
            limit=float(best.limit),
            margin=at_best,
            verdict="fail",
        )
    if at_best < 0:
        return replace(left_open, value=float(found.value), margin=spare, verdict="fail")
    if spare < 0 or any(doubt.need not in ("", *needs) for doubt in applying(found.grounds.doubts)):
        # If nothing else is missing, it is the stand-in for the conductivity that is to blame.
        needs = needs or setting.lacks("conductivity")
        return replace(left_open, relation="" if value is None else "≈", needs=needs)
    return left_open if needs else replace(left_open, margin=spare, verdict="pass")
