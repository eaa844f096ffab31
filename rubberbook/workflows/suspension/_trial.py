"""One case, followed through its life and judged against every criterion."""

import re
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from rubberbook.core.machine import Mounts
from rubberbook.core.units import HOUR, YEAR
from rubberbook.workflows.model.doubts import Doubt, applying
from rubberbook.workflows.model.march import first_time, march
from rubberbook.workflows.model.suspension import State, Suspension

from ._cases import Case
from ._criteria import EVERY, OF_THE_BASE, margin
from ._findings import findings
from ._grounds import NO_LIFE, NO_RATING, Finding
from ._inputs import Conditions, Requirements
from .results import Check
from .setting import Setting

# The limits that end a life. Thermofluctuation is left out: its constants hold for a narrow band of
# stress, and above that band it predicts weeks for mounts that served sixteen years.
ENDS = {"isolation": "loss of isolation", "overheating": "overheating", "energy": "fatigue"}
_HORIZON = 40 * YEAR
_STEPS = 50


class Run:
    """A suspension through the required life, and on until something ends its life."""

    def __init__(self, setting: Setting, suspension: Suspension) -> None:
        self.setting, self.suspension, life = setting, suspension, setting.life
        self.horizon = max(_HORIZON, 2 * (life or 0))
        self.history = march(suspension, life or HOUR, steps=_STEPS)
        judged = self.history if life else self.history.at(slice(1))
        self.found = findings(setting, suspension, judged)

    @cached_property
    def long(self) -> State:
        return march(self.suspension, self.horizon, self.history, _STEPS)

    @cached_property
    def reached(self) -> dict[str, float]:
        """When each limit that ends a life is reached, if it is."""
        setting, long = self.setting, self.long
        ends = {"overheating": first_time(long.time, long.temperature, setting["temperature"])}
        if efficiency := setting.needs.efficiency:
            ends["isolation"] = first_time(long.time, long.transmissibility, 1 - efficiency)
        if self.suspension.rubber.critical_energy:
            ends["energy"] = first_time(long.time, self.suspension.energy_used(long), 1.0)
        return {name: time for name in ENDS if (time := ends.get(name)) is not None}

    @property
    def ended_by(self) -> str | None:
        return min(self.reached, key=self.reached.__getitem__, default=None)

    def final_findings(self) -> dict[str, Finding]:
        """With the life by every limit, and not by fatigue alone."""
        if "life" not in self.found:
            return self.found
        fatigue = self.found["life"]
        known = set(fatigue.grounds.needs) <= {NO_LIFE}
        life = fatigue._replace(
            value=min(self.reached.values(), default=self.horizon),
            estimated=known or (bool(self.reached) and not self.setting.has_stand_ins),
        )
        return self.found | {"life": life}

    def explained(self, life: Check) -> Check:
        """The check of life, with what ends it."""
        if self.ended_by is None:
            remark = f"no limit is reached in {self.horizon / YEAR:.0f} years"
            return replace(
                life, relation=life.relation if life.limit and life.needs else ">", remark=remark
            )
        remark = f"ended by {ENDS[self.ended_by]}"
        if self.ended_by == "energy":
            remark += " at the weakest point"
        outgrown = first_time(self.long.time, self.long.age, self.suspension.law.observed)
        if outgrown is not None and outgrown < (life.value or 0):
            remark += ", beyond the age to which the rubber was observed"
        return replace(life, remark=remark)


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
