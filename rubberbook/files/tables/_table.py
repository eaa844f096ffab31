"""A table's header and the rows that are its data, and what is said of a fault in them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import compress, islice, takewhile

import numpy as np
from numpy.typing import NDArray

from rubberbook.core.errors import ReadingWarning
from rubberbook.core.notes import warn
from rubberbook.files.reading import TABLE_LOG

from . import _source, _words
from ._columns import Columns
from ._source import Rows
from ._words import Heading, filled, has_number, heading, is_numeric

NO_SEPARATOR = "\x1f"
_EXCEL_ERROR = re.compile(r"#(\w[\w/]*[!?]|N/A|Н/Д|#+)\s*")


@dataclass
class Table:
    """The data rows of a file, with the numbers that a spreadsheet shows beside them.

    `roles` and `units` record what each column was taken for, as it is read. `decimal` is the
    mark that the user named, if any.
    """

    columns: Columns
    separator: str | None
    decimal: str | None
    header: list[Heading] = field(default_factory=list)
    rows: Rows = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    roles: dict[int, str] = field(default_factory=dict)
    units: dict[int, str | None] = field(default_factory=dict)

    def cells(self, column: int) -> list[str]:
        return [row[column] if column < len(row) else "" for row in self.rows]

    def fill(self, column: int, rows: Iterable[bool], text: str) -> None:
        """Write a text in the blank cells of a column, in the rows that are marked."""
        for row in compress(self.rows, rows):
            row += [""] * (column + 1 - len(row))
            row[column] = row[column].strip() or text

    def keep(self, rows: list[bool]) -> None:
        """Drop every row that is not marked."""
        self.rows = list(compress(self.rows, rows))
        self.numbers = list(compress(self.numbers, rows))

    def set_unit(self, column: int, unit: str | None) -> None:
        self.header[column] = replace(self.header[column], unit=unit)

    def doubt(self, column: int, problem: str) -> None:
        warn(f"column {self.name(column)} {problem}", ReadingWarning)

    def doubt_unit(self, column: int, used: str, other: str) -> None:
        """Warn if the header and a row of units disagree."""
        spellings = {re.sub("[ ^°]", "", _words.fold(_words.unit_name(u))) for u in (used, other)}
        if len(spellings - {"", "-"}) > 1:
            self.doubt(column, f"is read in {used}, and not {other}")

    def name(self, column: int) -> str:
        return repr(self.header[column].text) if self.header[column].text else str(column + 1)

    def names(self, columns: Iterable[int] | None = None, between: str = ", ") -> str:
        """Those of some columns, or of all."""
        names = list(map(self.name, range(len(self.header)) if columns is None else columns))
        return between.join(names[:40]) + "…" * (len(names) > 40)

    def error(self, index: int, column: int, problem: str) -> ValueError:
        text = self.cells(column)[index].strip()
        value = repr(text[:40]) if text else "the cell"
        return ValueError(
            f"row {self.numbers[index]}, column {self.name(column)}: {value} {problem}"
        )

    def require(self, column: int, right: NDArray[np.bool_], problem: str) -> None:
        """Refuse the first row that is not `right`."""
        if not right.all():
            raise self.error(int(np.argmin(right)), column, problem)

    def others(self, *used: int | None) -> list[int]:
        """The columns that hold something and are not among those used."""
        unused = sorted(set(range(len(self.header))).difference(used))
        return [column for column in unused if any(map(str.strip, self.cells(column)))]

    def ignored(self) -> list[int]:
        """The columns that hold something and were taken for nothing. A note lists them."""
        if others := self.others(*self.roles):
            self.notes.append(f"Ignored columns: {self.names(others)}")
        return others

    def understood(self) -> str:
        """One line that says which column was taken for what, in which unit."""
        parts = (
            f"{self.name(column)} as the {role.replace('_', ' ')}"
            + (f" in {unit}" if (unit := self.units.get(column)) and unit != "-" else "")
            for column, role in sorted(self.roles.items())
        )
        line = f"Took column {'; '.join(parts)}"
        if log := TABLE_LOG.get():
            log.understood.append(line)
        return line

    def pick(self, role: str, guessed: Iterable[int] | None = None) -> int | None:
        """The column named for a role, or else the only one guessed. It is recorded as such."""
        found, name = self.columns.find(self.header, role, guessed), self.columns.given.get(role)
        if len(found) > 1:
            rivals = self.names(found, " and ")
            raise self.question(
                f"columns {rivals} could each be the {role.replace('_', ' ')}", role
            )
        if not found and name not in (None, "none"):
            raise self.question(f"there is no column {name!r}, only {self.names()}", role)
        self.roles |= dict.fromkeys(found, role)
        return found[0] if found else None

    def first_of(self, roles: Iterable[str]) -> str:
        """Of roles that can stand for each other, one that the user named, or the first found."""
        named = [role for role in roles if self.columns.given.get(role, "none") != "none"]
        return (named or [role for role in roles if self.columns.find(self.header, role)])[0]

    def question(self, problem: str, role: str = "ROLE", none_if: str = "") -> ValueError:
        """A refusal about columns, with the way to settle it."""
        none = f", or 'none' if {none_if}," if none_if else ""
        return ValueError(f"{problem}; name the column{none} with {self.columns.option(role)}")


def is_units_row(row: list[str], columns: list[int]) -> bool:
    """Whether a row gives units. Those under columns that are not needed may be unknown."""
    if has_number(row):
        return False
    cells = filled(row)
    if len(cells) > 1 and all(cell[0] + cell[-1] == "[]" for cell in cells):
        return True
    needed = [row[column] for column in columns if column < len(row) and row[column].strip()]
    return _are_units(row) or (len(needed) > 1 and _are_units(needed))


def _are_units(row: list[str]) -> bool:
    cells = [cell for cell in row if cell.strip()]
    if len(cells) > 1 and set(cells) == {"-"}:
        return True
    # A bare letter is a unit of temperature only in the company of other units.
    cells = [cell for cell in cells if cell.strip("()[] ") not in ("C", "K", "degC")]
    # A lone dash, or an S for "survived", is a record with its time missing.
    others = [cell for cell in cells if not _words.LENGTH.fullmatch(cell.strip("()[] "))]
    return all(map(_words.is_unit, others)) and any(
        _words.fold(cell) not in ("-", "s", "с", "n") or cell == row[0] == "s" for cell in others
    )


def load(table: Table, rows: Rows, where: int, wanted: list[int]) -> None:
    """Fill a table from its header at `where` or, with no `wanted` columns, from its first data."""
    width = max(map(len, rows[where:]))
    if width > _source.COLUMN_LIMIT or width * (len(rows) - where) > _source.CELL_LIMIT:
        raise ValueError(_source.TOO_LARGE)
    if wanted:
        titles, key = rows[where], wanted[0]
    else:
        key = next(i for i, cell in enumerate(rows[where]) if cell.strip())
        titles, where = [], where - 1
    table.header = [heading(cell) for cell in titles + [""] * (width - len(titles))]
    if titles:
        where = _read_header_rows(table, rows, where, wanted)
    if titles and _numbers_columns(rows[where + 1 : where + 3], key):
        where += 1
        table.notes.append(f"Skipped row {where + 1}, which numbers the columns")
    _gather(table, rows, where + 1, key, titles)
    if not table.rows:
        raise ValueError("the table has a header but no data")


def _read_header_rows(table: Table, rows: Rows, where: int, wanted: list[int]) -> int:
    """Take a row of units into the header, pass over sub-headers, and return the last such row."""
    below = (i for i in range(where + 1, len(rows)) if filled(rows[i]))
    texts = list(takewhile(lambda i: not has_number(rows[i]), islice(below, 4)))
    units = next((i for i in texts if is_units_row(rows[i], wanted)), where)
    for index in texts:
        row = rows[index]
        if index == units:
            for column, unit in enumerate(map(_words.unit_name, row)):
                own = table.header[column].unit or ""
                if unit and not (unit == "-" and own):
                    table.set_unit(column, unit)
                    if _words.is_unit(own):  # The brackets may hold a remark instead.
                        table.doubt_unit(column, unit, own)
        elif index < units or not any(filled(row[i : i + 1]) for i in (0, *wanted)):
            table.notes.append(f"Skipped row {index + 1}, a sub-header: {filled(row)[0][:30]!r}")
        else:
            break
        where = index
    return where


def _numbers_columns(rows: Rows, key: int) -> bool:
    """Whether the first of two rows is the 1, 2, 3 that a printed form has under its header."""
    if len(rows) < 2:
        return False
    cells, below = map(filled, rows)
    if len(cells) < 2 or cells != [str(i + 1) for i in range(len(cells))]:
        return False
    # So short a run could be a record, unless the row below is of another kind.
    restarts = key > 0 and below[:1] == ["1"]
    return len(cells) > 4 or restarts or not all(map(is_numeric, below[: len(cells)]))


def _gather(table: Table, rows: Rows, start: int, key: int, titles: list[str]) -> None:
    """Keep every row but those that are plainly not data, and note which those were."""
    skipped = []
    # Free text is a footnote only below the last number. Higher up it may head another group.
    ends = (i + 1 for i in reversed(range(len(rows))) if has_number(rows[i]))
    last = next(ends, 0)
    width = len(titles) if titles and table.separator in (",", NO_SEPARATOR) else len(table.header)
    for number, row in enumerate(islice(rows, start, None), start + 1):
        cell = row[key] if key < len(row) else ""
        if key or not cell[:1].isdigit():
            lead = next(filter(None, map(str.strip, row)), None)
            if lead is None:
                continue
            footer = number > last and not filled(rows[number - 2])
            if (
                (_words.TOTAL.fullmatch(lead) and not any(map(_is_status, row)))
                or cell == _source.COLUMN_TOTAL
                or row == titles
                or (not cell[:1].isdigit() and _is_remark(row, lead, key, footer))
            ):
                if number + 1 == last and _heads_total(row, rows[number]):
                    raise ValueError(
                        f"row {last} may be a record, or the {lead[:30]!r} that row {number} "
                        "names; remove the total or its label"
                    )
                skipped.append(f"{number} ({lead[:30]!r})")
                continue
        if len(row) > width and "".join(row[width:]).strip():
            raise ValueError(
                f"row {number} has {len(row)} cells under a header of {width}: "
                f"{','.join(row)[:60]!r}; put quotation marks round a value that holds a comma"
            )
        table.rows.append(row)
        table.numbers.append(number)
    if skipped:
        more = f" and {len(skipped) - 5} more" if len(skipped) > 5 else ""
        table.notes.append(f"Skipped as comments or totals: row {', '.join(skipped[:5])}{more}")


def _heads_total(row: list[str], below: list[str]) -> bool:
    """Whether two rows hold only a label such as "Total" and one cell more."""
    label, *rest = filled(row + below)
    return len(rest) == 1 and bool(_words.TOTAL.fullmatch(label)) and not re.search(r"\d", label)


def _is_status(cell: str) -> bool:
    return _words.status_of(_words.fold(cell)) is not None


def _is_remark(row: list[str], lead: str, key: int, footer: bool) -> bool:
    if lead.startswith(("#", "//", "```")):
        serial = key > 0 and re.fullmatch(r"#\s*\S*\d\S*", lead)
        return not serial and not _EXCEL_ERROR.fullmatch(lead)
    if has_number(row):
        return False
    alone = len(filled(row)) == 1
    return bool(_words.REMARK.match(lead)) or (alone and footer and len(lead.split()) > 2)
