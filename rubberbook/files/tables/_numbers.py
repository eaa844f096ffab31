"""A column of numbers, and the decimal mark that its file uses."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from rubberbook.core.units import Array
from rubberbook.files import numerals
from rubberbook.files.reading import option

from . import _words
from ._source import Exact
from ._table import Table

_TAIL = re.compile(r"(?![.,' ]*\d)(?P<unit>[^\d\s*+][^*+]*?)?\s*(?P<star>[*+]?)")
_MARKS = {"point": ".", "comma": ","}
_AMBIGUOUS = re.compile(r"(?m)^[1-9]\d{0,2}[.,]\d{3}$")
_DATE = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{2,4}|\d+:\d\d|\d+[-. ][^\W\d]{3}\b")


@dataclass(frozen=True)
class Column:
    """The numbers of one column, NaN where blank, and which of them are marked as survivors."""

    values: Array
    starred: NDArray[np.bool_]
    unit: str | None


def numbers(
    table: Table, column: int, *, blanks: bool = False, stars: bool = False, unit: str | None = None
) -> Column:
    """Read a column. ``unit`` is that of the header, where its name implies one."""
    if table.decimal not in (None, *_MARKS):
        raise ValueError(f"decimal must be 'point' or 'comma', got {table.decimal!r}")
    cells = table.cells(column)
    unit = unit or table.header[column].unit
    values = _plain(cells, table.decimal, table.separator)
    if values is None:
        found = _written(table, column, unit)
    else:
        found = Column(values, np.zeros(len(cells), bool), unit)
    if not blanks:
        table.require(column, ~np.isnan(found.values), "is blank")
    table.require(column, ~np.isinf(found.values), "is too large")
    if not stars:
        table.require(column, ~found.starred, "is not a number")
    table.units[column] = found.unit
    return found


def _plain(cells: list[str], decimal: str | None, separator: str | None) -> Array | None:
    """The quick way, for a column of bare numbers whose decimal mark is beyond doubt."""
    text = "\n".join(cells)
    if not re.search(r"\d{4}[ \xa0]|[.,]\d+[ \xa0]", text):
        text = re.sub(r"[ \xa0](?<=\d.)(?=\d{3}(?!\d))", "", text)
    mark = "," if "," in text else "."
    if re.search(rf"[^0-9\n{mark}]", text) or _MARKS.get(decimal or "", mark) != mark:
        return None
    settled = decimal or (mark == "." and separator == ",")
    if not settled and 0 < text.count(mark) == len(_AMBIGUOUS.findall(text)):
        return None
    try:
        values = [float(cell or "nan") for cell in text.replace(",", ".").split("\n")]
    except ValueError:
        return None
    # A line break inside a cell would shift every row below it.
    return np.array(values) if len(values) == len(cells) else None


def _parsed(cell: str) -> tuple[numerals.Numeral, str | None, bool] | None:
    """A cell's number, its unit, and whether it is marked as a survivor's."""
    text = numerals.tidy(cell).lstrip("'")
    if text.startswith('="') and text.endswith('"'):
        text = text[2:-1]
    beyond = text.startswith((">", "≥"))
    numeral = numerals.leading((text[1:] if beyond else text).lstrip())
    if numeral and numeral.values and (tail := _TAIL.fullmatch(numeral.rest)):
        return numeral, tail["unit"], beyond or bool(tail["star"])
    return None


def _evidence(cells: list[str]) -> set[str]:
    """The decimal marks that some cell proves."""
    parsed = filter(None, (_parsed(cell) for cell in cells if not isinstance(cell, Exact)))
    return {mark for numeral, *_ in parsed if len(numeral.values) == 1 for mark in numeral.values}


def _file_mark(table: Table, column: int, doubtful: str) -> str | None:
    marks = _evidence(table.cells(column))
    if not marks:
        for other, head in enumerate(table.header):
            # A serial number such as 1.2 says nothing about how quantities are written.
            if not head.says(_words.LABEL):
                marks |= _evidence(table.cells(other)[:1000])
    if not marks and table.separator == ",":
        # Where the comma is the decimal mark, spreadsheets separate columns with semicolons.
        if "," in doubtful:
            table.notes.append(
                f"The comma in {doubtful.strip()!r} is taken to separate thousands; "
                f"if not, give {option('decimal', 'comma')}"
            )
        return "."
    return marks.pop() if len(marks) == 1 else None


def _written(table: Table, column: int, unit: str | None) -> Column:
    """The slow way, cell by cell."""
    values, starred = np.full(len(table.rows), np.nan), np.zeros(len(table.rows), bool)
    mark = _MARKS.get(table.decimal or "")
    stated, bare = unit is not None, False
    for index, cell in enumerate(table.cells(column)):
        if not cell.strip():
            continue
        parsed = _parsed(cell)
        if not parsed or (parsed[1] and not _words.is_unit(parsed[1])):
            raise table.error(index, column, _complaint(cell.strip()))
        numeral, typed, starred[index] = parsed
        if isinstance(cell, Exact):
            values[index] = numeral.values["."]
        elif not table.decimal and numeral.certain is not None:
            values[index] = numeral.certain
        else:
            mark = mark or _file_mark(table, column, cell)
            if mark is None or mark not in numeral.values:
                raise table.error(index, column, _doubt(numeral.values, table.decimal))
            values[index] = numeral.values[mark]
        own = _words.unit_name(typed) if typed else None
        bare, unit = bare or not own, unit or own
        if (own and own != unit) or (unit and bare and not stated):
            raise table.error(index, column, "is not in the same unit as the rest of its column")
    return Column(values, starred, unit)


def _doubt(found: dict[str, float], decimal: str | None) -> str:
    if decimal:
        return f"is not a number with a decimal {decimal}"
    return (
        f"is {found['.']:g} with a decimal point and {found[',']:g} with a decimal "
        f"comma; say which with {option('decimal', 'point|comma')}"
    )


def _complaint(cell: str) -> str:
    if cell.startswith("="):
        return "is a formula with no saved result; open the file in a spreadsheet and save it"
    if _DATE.match(cell):
        return "is a date or a time of day, not a number; give the time in service"
    return "is not a number"
