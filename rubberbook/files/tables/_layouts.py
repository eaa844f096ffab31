"""The layouts of failure records: which columns hold the times, the statuses and the counts."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rubberbook.core.errors import ReadingWarning
from rubberbook.core.notes import warn
from rubberbook.core.units import Array
from rubberbook.files.reading import option

from . import _groups, _status, _words
from ._numbers import numbers
from ._service import Ages, Service, opens
from ._table import Table
from ._words import Heading, filled, has_number, is_numeric

TIMES = ("time", "failure time", "survivor time")
# The roles that a user may name, and what `role_of` calls them.
ROLES = {role: role for role in ("time", "status", "count", "fitted", "last_sound")}
ROLES |= {"failures": "failed", "survivors": "survivor"}
_SINGULAR = re.compile("event|failure|cens|censor|censoring|отказ|відмова")


class Found(NamedTuple):
    """The records of a table. With `running_totals`, a header suggests that survivors recur."""

    times: Array
    failed: NDArray[np.bool_]
    counts: NDArray[np.int64]
    unit: str | None
    last_sound: Array | None = None
    running_totals: bool = False


@lru_cache(maxsize=4096)
def role_of(head: Heading) -> str | None:
    kinds = _words.kinds(head)
    sides = kinds & {"failed", "survivor"}
    if "time" in kinds:
        if sides == {"failed"}:
            return "failure time"
        return "survivor time" if sides == {"survivor"} else "time"
    if "status" in kinds or len(sides) == 2 or (sides and "type" in head.words):
        return "status"
    if sides:
        return sides.pop()
    return "count" if kinds else None


def _may_not_count(head: str, cells: list[str], leads: bool) -> bool:
    """Whether a header that often means a count stands over something else."""
    if head in ("frequency", "freq"):
        # That of a fatigue test.
        return len(set(cells)) == 1 and cells[0] != "1"
    if (
        head in ("n", "units")
        and len(set(cells)) == len(cells) > 3
        and all(map(str.isdecimal, cells))
    ):
        # Row numbers, after sorting or after some rows were removed.
        values = list(map(float, cells))
        return np.ptp(values) == len(values) - 1 or (
            leads and head == "n" and values == sorted(values)
        )
    occasions = re.search(r"\b(inspection|installation|replacement|removal|service|run)\b", head)
    return head in ("number", "num") or bool(occasions and "in service" not in head)


def _refuse_readings(table: Table, time: int) -> None:
    """Name a table in which the same parts are measured at the same times, again and again."""
    half, times = len(table.rows) / 2, table.cells(time)
    for column in table.others(time):
        parts = table.cells(column)
        if (
            _words.PART.fullmatch(table.header[column].phrase)
            and max(len(set(parts)), len(set(times))) < half
            and len(set(zip(parts, times, strict=True))) == len(times)
        ):
            raise ValueError(
                f"each {table.name(column)} recurs at several times, so these are readings and "
                "not lives; read them with rubberbook.tables.read_readings, for a fit of drift"
            )


def _refuse_unnamed_survivors(table: Table, times: list[int], failures: int) -> None:
    for column in table.others(*times, failures):
        whole_numbers = "".join(filled(table.cells(column))).isdecimal()
        if whole_numbers and _status.may_be_status(table, column):
            problem = f"column {table.name(column)} may tell of survivors"
            raise table.question(problem, "survivors", none_if="there are none")


def _doubt_tallies(table: Table, columns: list[int], counts: NDArray[np.int64]) -> None:
    """Numbers above 1 may be codes, if their header is singular or a flag stands beside them."""
    flagged = any(set(values) == {0, 1} for values in counts.T)
    for column, values in zip(columns, counts.T, strict=True):
        head = table.header[column]
        if values.max() > 1 and "count" not in _words.kinds(head) and not head.name.endswith("s"):
            doubt = f"column {table.name(column)} may hold codes, and not numbers of units"
            if head.says(_SINGULAR):
                problem = f"{doubt}. Name the status, or else the failures and the survivors"
                raise ValueError(f"{problem}, with {table.columns.option()}")
            if flagged:
                warn(f"{doubt}; if so, give {table.columns.option('status')}", ReadingWarning)


@dataclass
class Layout:
    """Works out which of the layouts in use a table has, and reads it.

    `marks` are the statuses of failures and of survivors.
    """

    table: Table
    service: Service
    marks: tuple[_status.Values, _status.Values]

    def __post_init__(self) -> None:
        self.given = self.table.columns.given
        self.roles = list(map(role_of, self.table.header))
        for side in self.given.keys() & {"failures", "survivors"}:
            self.roles = [None if role == ROLES[side] else role for role in self.roles]
        self.sides = [self.table.pick(side, []) for side in ("failures", "survivors")]
        for column, role in zip(self.sides, ("failed", "survivor"), strict=True):
            if column is not None:
                self.roles[column] = role

    def having(self, *roles: str) -> list[int]:
        return [i for i, role in enumerate(self.roles) if role in roles]

    def read(self) -> Found:
        ends = self.service.ends()
        ages_given = [i for i in self.times() if i not in ends and self.service.form(i) != "dates"]
        if (time := self.table.pick("time", [])) is not None:
            ends = [time]
        elif not ends or (ages_given and self.given.get("fitted", "none") == "none"):
            if pair := self.paired_times():
                return self.side_by_side(*pair)
            ends = [self.time_column()]
        ages, time = self.service.ages(ends), ends[0]
        flags = [i for i in self.having("status", "failed", "survivor") if i not in ages.columns]
        if self.are_tallies(flags):
            return self.tallies(ages, flags)

        counted = self.count_column(time)
        status = self.status_column(flags, ages, counted)
        failed = self.failures(ages, status)
        self.refuse_instant_failures(time, ages.values, failed)
        last_sound = self.last_sound(ages, failed, status)
        self.pass_over(ages.columns)
        counts = np.ones(len(failed), np.int64) if counted is None else self.counts(counted)
        return Found(ages.values, failed, counts, ages.unit, last_sound)

    def times(self) -> list[int]:
        """The columns of times, but for those of a part's fitting or last inspection."""
        return [i for i in self.having(*TIMES) if not opens(self.table.header[i])]

    def pass_over(self, times: list[int]) -> None:
        self.service.doubt_unused(times)
        _groups.doubt(self.table, self.table.ignored(), option("only", "NAME=VALUE"))

    def failures(self, ages: Ages, status: int | None) -> NDArray[np.bool_]:
        table, time = self.table, ages.columns[0]
        moments = [self.service.moments.get(column) for column in ages.columns]
        if status is not None:
            if ages.ended is not None:
                table.fill(status, ~ages.ended, "running")
            failed = _status.statuses(table, status, *self.marks)
            table.require(time, ~(failed & ages.starred), "marks a survivor, but it failed")
            # An exact time may stand alone as a lower bound, and a failure may have only a removal.
            if ages.ended is not None and "lower" not in moments and "removed" not in moments[1:]:
                table.require(time, ages.ended | ~failed, "is blank, but the part failed")
            return failed
        if self.roles[time] == "survivor time":
            return np.zeros(len(ages.values), bool)
        if ages.ended is not None:
            if moments[0] != "failure" and ages.last_sound is None:
                taken = f"every entry under {table.name(time)} is taken as a failure"
                warn(f"there is no status column, so {taken}", ReadingWarning)
            return ages.ended
        if not ages.starred.any():
            table.notes.append("There is no status column, so every time is taken as a failure")
            self.doubt_total(ages)
        return ~ages.starred

    def doubt_total(self, ages: Ages) -> None:
        if ages.values.size > 3 and np.isclose(ages.values[:-1].sum(), ages.values[-1], 1e-9, 0):
            warn(
                f"row {self.table.numbers[-1]} is taken as a failure, though it is the sum of "
                "those above; if it is a total, remove it",
                ReadingWarning,
            )

    def last_sound(self, ages: Ages, failed: NDArray[np.bool_], status: int | None) -> Array | None:
        """When each failed part was last seen sound, if a column or a status tells."""
        table, sound = self.table, ages.last_sound
        keyword = table.columns.option("last_sound")
        if sound is not None:
            problem = f"comes after the failure; mend it, or name 'none' with {keyword}"
            table.require(ages.columns[-1], ~(failed & (sound > ages.values)), problem)
        if status is not None and (kinds := _status.censoring(table, status)):
            kind = np.array([kinds.get(cell, "") for cell in table.cells(status)])
            sound = np.full(failed.size, np.nan) if sound is None else sound
            sound = np.where(kind == "exact", ages.values, np.where(kind == "left", 0, sound))
            problem = f"needs the start of its interval; name the column with {keyword}"
            table.require(status, (kind != "interval") | (sound < ages.values), problem)
        if sound is None:
            return None
        if ages.last_sound is not None and (unknown := failed & np.isnan(sound)).any():
            warn(
                f"a failure with a blank under {table.name(ages.columns[-1])}, as in row "
                f"{table.numbers[np.argmax(unknown)]}, is taken as exact; if it was found at its "
                "first inspection, write there when it was fitted",
                ReadingWarning,
            )
        return np.where(failed & ~np.isnan(sound), sound, ages.values)

    def paired_times(self) -> list[int]:
        """The failures' column and the survivors', if both hold times and neither holds flags."""
        failures = self.having("failure time", "failed")
        survivors = self.having("survivor time", "survivor")
        alone = "status" not in self.given and not self.having("time", "status")
        if not (alone and len(failures) == len(survivors) == 1):
            return []
        untimed = self.having("failed", "survivor")
        if len(untimed) == 1:
            cells = filled(self.table.cells(untimed[0]))
            if all(len(cell) == 1 or cell.isalpha() for cell in cells):
                return []
        return failures + survivors

    def time_column(self) -> int:
        table = self.table
        time = table.pick("time", self.times() or self.having(*TIMES) or self.having("failed"))
        if time is not None:
            return time
        if any(head.text for head in table.header):
            problem = "no column holds the ages, or both ends of each part's service"
            raise table.question(problem, "time")
        time, *rest = table.others()
        if not all(_status.is_spelt_out(table, column) for column in rest):
            problem = f"row {table.numbers[0]} starts {len(rest) + 1} columns with no header"
            hint = " (if the commas are decimal marks, add the header 'time')"
            raise table.question(problem + hint * (table.separator == ","))
        return time

    def status_column(self, flags: list[int], ages: Ages, count: int | None) -> int | None:
        table, others = self.table, self.table.others(*ages.columns, count)
        marked = [column for column in others if _status.holds(table, column, *self.marks)]
        spelt = [column for column in others if _status.is_spelt_out(table, column)]
        status = table.pick("status", flags or spelt or marked)
        if status is not None or "status" in self.given or ages.starred.any():
            return status
        for column in others:
            if _status.may_be_status(table, column) and not self.service.units_in(column):
                _refuse_readings(table, ages.columns[0])
                problem = f"no header names a status, but column {table.name(column)} may be one"
                raise table.question(problem, "status", none_if="every unit failed")
        return None

    def count_column(self, time: int) -> int | None:
        table, found = self.table, []
        free = table.columns.find(table.header, "count", range(len(table.header)))
        for column in [] if "count" in self.given else free:
            role, head = self.roles[column], table.header[column].phrase
            unsure = bool(_words.COUNTING.match(head)) and not role
            if (role != "count" and not unsure) or self.service.units_in(column):
                continue
            cells = [cell.strip() for cell in table.cells(column)[:1000]]
            serial = len(cells) > 2 and cells == [str(i + 1) for i in range(len(cells))]
            if column == time or (serial and head in ("n", "number", "num")):
                continue
            if unsure and not has_number(cells):
                continue
            if unsure or _may_not_count(head, cells, column < time):
                problem = f"column {table.name(column)} may or may not count the units"
                raise table.question(problem, "count", none_if="each row is one unit")
            found.append(column)
        return table.pick("count", found)

    def counts(self, column: int, blanks: bool = False) -> NDArray[np.int64]:
        found = numbers(self.table, column, blanks=blanks)
        values = np.nan_to_num(found.values)
        whole = (values >= 0) & (values <= 1e12) & (values == np.round(values))
        self.table.require(column, whole, "is not a whole number of units")
        return values.astype(np.int64)

    def refuse_instant_failures(self, column: int, times: Array, failed: NDArray[np.bool_]) -> None:
        self.table.require(column, ~(failed & (times == 0)), "is a failure before any service")

    def side_by_side(self, failure: int, survivor: int) -> Found:
        table = self.table
        if table.pick("count", self.having("count")) is not None:
            problem = (
                "a count cannot serve both a column of failure times and one of survivor times"
            )
            raise table.question(problem, "count", none_if="each time is that of one unit")
        left, right = (self.service.plain(i, blanks=True) for i in (failure, survivor))
        if left.unit and right.unit and left.unit != right.unit:
            raise ValueError(f"failures are in {left.unit} but survivors in {right.unit}")
        table.require(failure, ~(np.isnan(left.values) & np.isnan(right.values)), "is blank")
        self.refuse_instant_failures(failure, left.values, ~left.starred)
        for column, found in ((failure, left), (survivor, right)):
            # A column of zeros and ones under "censored" is a flag, whatever stands beside it.
            if set(found.values) <= {0, 1}:
                raise table.question(f"column {table.name(column)} holds flags rather than times")
        table.roles |= {failure: "times of failures", survivor: "times of survivors"}
        self.pass_over([failure])
        times = np.concatenate([left.values, right.values])
        failed = np.concatenate([~left.starred, np.zeros(len(right.values), bool)])
        return Found(times, failed, (~np.isnan(times)).astype(np.int64), left.unit or right.unit)

    def are_tallies(self, columns: list[int]) -> bool:
        """Whether the columns count the failures, and perhaps the survivors, at each time."""
        if self.sides != [None, None]:
            return True
        if "status" in self.given or self.having("count") or any(self.marks):
            return False
        heads = [self.table.header[column] for column in columns]
        roles = sorted(str(self.roles[column]) for column in columns)
        plural = any("count" in _words.kinds(head) or head.name == "failures" for head in heads)
        cells = {cell.strip() for column in columns for cell in self.table.cells(column)}
        # Alone, a column of zeros and ones is a status, in which a zero is a survivor.
        failures_alone = roles == ["failed"] and plural and "0" not in cells
        counting = failures_alone or roles == ["failed", "survivor"]
        return counting and all(is_numeric(cell) for cell in cells if cell)

    def tallies(self, times: Ages, columns: list[int]) -> Found:
        table, time = self.table, times.columns[0]
        columns = [column for column in columns if self.roles[column] != "status"]
        table.require(time, ~times.starred, "marks a survivor in a table of counts")
        blank = np.all([[not cell.strip() for cell in table.cells(i)] for i in columns], axis=0)
        table.require(columns[0], ~blank, "is blank")
        counts = np.column_stack([self.counts(column, blanks=True) for column in columns])
        failed = np.array([self.roles[column] == "failed" for column in columns])
        if not failed.any():
            raise table.question("no column gives the number of failures", "failures")
        self.refuse_instant_failures(time, times.values, counts[:, failed].ravel() > 0)
        if failed.all() and "survivors" not in self.given:
            _refuse_unnamed_survivors(table, times.columns, columns[0])
        if not failed.all() and self.sides == [None, None]:
            _doubt_tallies(table, columns, counts)
        for column, side in zip(columns, failed, strict=True):
            table.roles[column] = "number of failures" if side else "number of survivors"
        self.pass_over(times.columns)
        ended = np.ones(len(counts), bool) if times.ended is None else times.ended
        sound = self.last_sound(times, ended & counts[:, failed].any(axis=1), None)
        titles = " ".join(table.header[column].name for column in columns)
        return Found(
            np.repeat(times.values, len(columns)),
            np.outer(ended, failed).ravel(),
            counts.ravel(),
            times.unit,
            None if sound is None else np.repeat(sound, len(columns)),
            not failed.all() and not re.search("cens|susp|цензур|приостан|призупин", titles),
        )
