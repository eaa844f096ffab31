"""A suspension followed through its life, and what ends that life."""

from dataclasses import replace
from functools import cached_property

from rubberbook.core.units import HOUR, YEAR
from rubberbook.workflows.model.march import first_time, march
from rubberbook.workflows.model.suspension import State, Suspension

from ._findings import findings
from ._grounds import NO_LIFE, Finding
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
