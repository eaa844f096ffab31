"""Each part's age, from the dates or meter readings of its fitting, inspection and removal."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from rubberbook.core.errors import ReadingWarning
from rubberbook.core.notes import warn
from rubberbook.core.units import Array
from rubberbook.files.reading import option

from . import _dates, _status, _words
from ._numbers import numbers
from ._table import Table
from ._words import Heading, is_numeric

# The moments of a part's service that a header may name. "start" could be either of the first two.
_OPENING = {
    "fitted": r"fitted|fitting|install\w*|mounted|commission\w*|(put )?in service(?= date)|"
    r"установ\w*|встанов\w*|монтаж\w*|ввода|введення",
    "sound": r"(last|previous) (inspect\w*|check\w*|(seen )?(sound|good|ok))|"
    r"(последн|предыдущ|останн|попередн)\w* (осмотр|огляд|провер|перевір)\w*",
    "lower": r"lower( bound| limit)?|^left$|нижн\w*( границ\w*| меж\w*)?",
    "start": r"start\w*|begin\w*|from|начал\w*|почат\w*",
}
# In the order in which they give a part's end.
_CLOSING = {
    "failure": r"fail(ed|ure)|found|отказа?|отказе|відмов[аиі]|обнаруж\w*|виявл\w*",
    "removed": r"remov\w*|replace\w*|withdrawn|снят\w*|знят\w*|демонтаж\w*|зам[еі]н\w*",
    "upper": r"upper( bound| limit)?|^right$|верхн\w*( границ\w*| меж\w*)?|(state )?end|stop|"
    r"^to$|конец|конца|окончани\w|кінець|кінця",
    "now": r"current|now|today|last seen|текущ\w*|поточн\w*",
}
_METER = re.compile(r"meter|odometer|counter|readings?|сч[её]тчик\w*|лічильник\w*|показан\w*")
_BESIDE = re.compile(
    r"date|дата|time|hour|at|on|of|when|interval|machine|mileage|при|наработка|напрацювання|"
    rf"время|пробег|пробіг|{_METER.pattern}"
)
_IN_A_YEAR = {"h": 8766, "days": 365.25, "weeks": 52.18, "months": 12, "years": 1}
_OLDEST = 50  # years. Our choice.
_NO_END = re.compile(r"[-–—*∞]+|\+?inf(inity)?|n/?a|nan|none|null")


@dataclass
class Ages:
    """What the times of a table say. `ended` is None if there is only a column of ages."""

    values: Array
    unit: str | None
    starred: NDArray[np.bool_]
    last_sound: Array | None = None
    ended: NDArray[np.bool_] | None = None
    columns: list[int] = field(default_factory=list)


@lru_cache(maxsize=4096)
def moment(head: Heading) -> str | None:
    """The moment that a header names. "Hours since fitting" is an age, and names none."""
    unit = head.unit or "-"
    measured = unit != "-" and _words.is_unit(unit) and not _words.is_service(unit)
    for name, pattern in (_OPENING | _CLOSING).items():
        rest, found = re.subn(rf"\b({pattern})\b", " ", head.phrase, count=1)
        if found and all(_BESIDE.fullmatch(w) or _words.is_service(w) for w in rest.split()):
            # "Failure time" is an age; "failed on" and "hours at failure" need not be.
            aged = name == "failure" and re.search(r"\b(time|время)\b", rest) and " at " not in rest
            vague = name in ("start", "lower", "upper", "now", "failure")
            return None if aged or (vague and measured) else name
    return None


def opens(head: Heading) -> bool:
    return moment(head) in _OPENING


def pair(header: list[Heading]) -> list[int]:
    """The columns that name moments, if there is one for each end of a span."""
    opening = [i for i, head in enumerate(header) if opens(head)]
    closing = [i for i, head in enumerate(header) if moment(head) in _CLOSING]
    return opening + closing if opening and closing else []


@dataclass
class Service:
    """The columns of a table that hold moments, and the ages that follow from them.

    The options are those of :func:`read_failures`.
    """

    table: Table
    running_until: str | None
    date_order: str | None

    def __post_init__(self) -> None:
        heads = enumerate(self.table.header)
        self.moments = {i: name for i, head in heads if (name := moment(head))}
        self.given = self.table.columns.given
        self.named = {role: self.table.pick(role, []) for role in ("time", "fitted", "last_sound")}
        for column in {*self.moments, *self.named.values()}:
            if column is not None:
                _dates.spell_out(self.table, column)

    def form(self, column: int) -> str | None:
        """Whether a column's first such cell makes it "dates" or "numbers". Flags are neither."""
        cells = [cell.strip() for cell in self.table.cells(column)]
        if self.moments.get(column) == "failure" and set(cells) <= {"", "0", "1"}:
            return None
        for cell in filter(None, cells):
            if _dates.is_date(cell):
                return "dates"
            if is_numeric(cell):
                return "numbers"
        return None

    def having(self, form: str | None, *names: str) -> list[int]:
        found = (i for name in names for i in self.moments if self.moments[i] == name)
        return [i for i in found if form and self.form(i) == form]

    def ends(self) -> list[int]:
        """The columns that close a span which another column opens."""
        taken = [i for role, i in self.named.items() if role != "time" and i is not None]
        for form in ("numbers", "dates"):
            opening = [i for i in taken if self.form(i) == form] or self.having(form, *_OPENING)
            ends = [i for i in self.having(form, *_CLOSING) if i not in taken]
            if opening and ends:
                for name in _CLOSING:
                    same = [i for i in ends if self.moments[i] == name]
                    if len(same) > 1:
                        self.table.pick("time", same)
                return ends
        return []

    def ages(self, ends: list[int]) -> Ages:
        """Each row's age at the first of these columns that it fills."""
        table, form = self.table, self.form(ends[0])
        fitted, sound = self._openings(ends[0], form)
        if fitted is None and (sound is None or form == "dates"):
            table.roles = {i: role for i, role in table.roles.items() if i != sound}
            table.roles[ends[0]] = "time"
            return self._plausible(self.plain(ends[0]))
        table.roles |= dict.fromkeys(ends, "end of service")
        starts = {fitted: "start of service", sound: "last sound inspection"}
        table.roles |= {column: role for column, role in starts.items() if column is not None}
        columns = [*ends, *(column for column in starts if column is not None)]
        for column in columns:
            self._clear_marks(column)
        read, until, unit = (self._days if form == "dates" else self._readings)(columns)
        end = read[ends[0]]
        ended = ~np.isnan(end)
        blank = np.full(end.size, np.nan)
        last_sound = blank if sound is None else read[sound]
        for later in (*(read[i] for i in ends[1:]), until, last_sound):
            end = np.where(np.isnan(end), later, end)
        how = option("running_until", "DATE" if form == "dates" else "READING")
        problem = f"gives no end; for parts still running, give the end of the record with {how}"
        table.require(ends[0], ~np.isnan(end), problem)
        start = np.zeros(end.size) if fitted is None else read[fitted]
        if fitted is not None:
            table.require(fitted, ~np.isnan(start), "is blank, or stands for no date")
            table.require(fitted, end >= start, "comes after the end of that part's service")
            table.notes.append(f"Each age is {table.names(ends, ' or ')} less {table.name(fitted)}")
        if sound is not None:
            table.require(sound, ~(last_sound < start), "comes before the part was fitted")
            if self.moments.get(sound) != "sound":
                last_sound = np.where(np.isnan(last_sound), start, last_sound)
        sound_ages = None if sound is None else last_sound - start
        starred = np.zeros(end.size, bool)
        return self._plausible(Ages(end - start, unit, starred, sound_ages, ended, columns))

    def _plausible(self, ages: Ages) -> Ages:
        """Warn of a greatest age that no part reaches, or that stands apart like a placeholder."""
        table, row, column = self.table, int(np.argmax(ages.values)), ages.columns[0]
        age, cell = ages.values[row], table.cells(column)[row].strip()
        years = age / _IN_A_YEAR.get(ages.unit or "", np.inf)
        apart = age > 3 * ages.values[ages.values < age].max(initial=0) > 0
        if years > _OLDEST or (apart and (years > _OLDEST / 3 or re.fullmatch("9{4,}", cell))):
            size = f"{years:.0f} years" if years > 1 else f"{age:g}"
            problem = f"gives an age of {size}; check that it is no placeholder or slip"
            warn(str(table.error(row, column, problem)), ReadingWarning)
        return ages

    def plain(self, column: int, blanks: bool = False) -> Ages:
        """A column that holds the ages themselves."""
        table, unit = self.table, _words.service_unit(self.table.header[column])
        times = numbers(table, column, blanks=blanks, stars=True, unit=unit)
        table.require(column, ~(times.values < 0), "is a negative time")
        return Ages(times.values, self._unit(times.unit), times.starred, columns=[column])

    def units_in(self, column: int) -> list[str | None]:
        """The unit of each row's time, if this is a column of such units."""
        if not re.match(r"(time )?units?$|uom|ед|од", self.table.header[column].phrase):
            return []
        cells = self.table.cells(column)
        return list(map(_words.time_unit, cells)) if _words.time_unit(cells[0]) else []

    def doubt_unused(self, used: list[int]) -> None:
        """Warn if a column that was passed over suggests that the times are not what they seem."""
        table = self.table
        # Beside both ends of a span, a column of times is their difference.
        if "fitted" not in self.given and len(used) == 1 and not self.ends():
            starts = [i for i in self.having("numbers", "fitted", "start") if i not in used]
            starts = [i for i in starts if set(table.cells(i)) != {"0"}]
            if starts or table.header[used[0]].says(_METER):
                table.doubt(
                    used[0],
                    "is taken as each part's age. If it is a meter's reading, name the reading at "
                    f"fitting, or else 'none', with {table.columns.option('fitted')}",
                )
        unused = self.having("numbers", "sound", "lower") + self.having("dates", "sound")
        if "last_sound" not in self.given and unused and not set(unused) & set(used):
            warn(
                f"the times of failure are taken as exact, though column {table.name(unused[0])} "
                "suggests inspections. Name a column of the same kind as the times, or 'none', "
                f"with {table.columns.option('last_sound')}",
                ReadingWarning,
            )

    def _openings(self, end: int, form: str | None) -> tuple[int | None, int | None]:
        """The columns of fitting and of the last sound inspection that go with an end."""
        table = self.table
        metered = table.header[end].says(_METER)
        closes = form == "dates" or metered or self.moments.get(end) in _CLOSING
        fitted = self.having(form, "fitted") if closes else []
        sound = self.having(form, "sound", "lower") if closes else self.having(form, "sound")
        starts = self.having(form, "start") if closes else []
        if fitted and not sound:
            sound = starts
        elif starts and not fitted and (form == "dates" or sound):
            fitted = starts
        elif starts and not self.given.keys() & {"fitted", "last_sound"}:
            raise table.question(
                f"column {table.name(starts[0])} may be a meter's reading at fitting (fitted), or "
                "the age at the last sound inspection (last_sound)"
            )
        return (
            table.pick("fitted", (i for i in fitted if i != end)),
            table.pick("last_sound", (i for i in sound if i != end)),
        )

    def _clear_marks(self, column: int) -> None:
        """A dash, "inf" or "still running" in place of a moment is a blank."""
        cells = self.table.cells(column)
        words = {cell: _status.word_of(cell) for cell in set(cells) if not cell[:1].isdigit()}
        marks = {
            c for c, w in words.items() if _NO_END.fullmatch(w) or _words.status_of(w) is False
        }
        for row, cell in zip(self.table.rows, cells, strict=True):
            if cell in marks:
                row[column] = ""

    def _days(self, columns: list[int]) -> tuple[dict[int, Array], float, str | None]:
        stated = self.running_until and _dates.spelt(self.running_until)
        self.table.units |= dict.fromkeys(columns, "calendar days")
        cells = [cell for column in columns for cell in self.table.cells(column)]
        order = _dates.order_of(cells, self.date_order, stated or "")
        until = np.nan if stated is None else _dates.day(stated, order)
        if until is None:
            raise ValueError(f"running_until must be a date like 2024-12-31, got {stated!r}")
        return {i: _dates.days(self.table, i, order) for i in columns}, until, "days"

    def _readings(self, columns: list[int]) -> tuple[dict[int, Array], float, str | None]:
        stated = self.running_until
        if stated is not None and not re.fullmatch(r"\d{1,15}(\.\d+)?", stated):
            raise ValueError(f"running_until must be a reading like 16000, got {stated!r}")
        read = {column: self.plain(column, blanks=True) for column in columns}
        for column, one in read.items():
            self.table.require(column, ~one.starred, "marks a survivor; use a column of statuses")
        units = sorted({one.unit for one in read.values() if one.unit} - {"-"})
        if len(units) > 1:
            raise ValueError(f"the times are in different units: {' and '.join(units)}")
        values = {column: one.values for column, one in read.items()}
        return values, float(stated or "nan"), units[0] if units else None

    def _unit(self, unit: str | None) -> str | None:
        for other in range(len(self.table.header)):
            if units := self.units_in(other):
                unit = unit or units[0]
                same = np.array([one == unit for one in units])
                self.table.require(other, same, f"is not {unit}; give all times in one unit")
        return unit
