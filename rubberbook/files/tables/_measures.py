"""Columns of lengths, loads, rates and times, in whatever unit a machine file would take."""

import re

from rubberbook.core.units import Array
from rubberbook.files.quantities import convert

from . import _words
from ._numbers import numbers
from ._table import Table
from ._words import Heading

_FORCE = "n|dan|kn|kgf?|lb[sf]?|н|кн|кгс?"
_LENGTH = "mm|cm|m|in|inch|inches|мм|см|м"
_RATE = f"(?:{_FORCE})(?:/|_per_|_| per )(?:{_LENGTH})"
_BARE_UNIT = re.compile(rf"(?i)(.+?)[ ,_/]+(?:in )?({_RATE}|{_FORCE}|{_LENGTH}|ms|мс|%)")


def parted(head: Heading) -> tuple[str, str | None]:
    """A header's words and its unit, which need not be in brackets."""
    if found := _BARE_UNIT.fullmatch(head.text):
        return _words.heading(found[1]).phrase, re.sub("_per_|_", "/", found[2])
    return head.phrase, head.unit


def lift_units(table: Table, columns: list[int]) -> None:
    """Move a first row that holds only units into the header."""
    cells = {column: table.cells(column)[0].strip("()[] ") for column in columns}
    if len(table.rows) < 2 or not any(cells.values()):
        return
    if not any(cell[:1].isdigit() or _words.is_numeric(cell) for cell in cells.values()):
        for column, cell in cells.items():
            table.set_unit(column, table.header[column].unit or cell or None)
        del table.rows[0], table.numbers[0]


def in_si(
    table: Table, column: int, unit: str, decimal: str | None, stated: str | None = None
) -> Array:
    """NaN where blank. The `unit` of a pure number is empty, and a `stated` one fills a gap."""
    written = parted(table.header[column])[1]
    found = numbers(table, column, decimal, blanks=True, unit=written and _words.unit_name(written))
    if not unit:
        return found.values / 100 if found.unit == "%" else found.values
    try:
        return found.values * convert(1.0, found.unit or stated or "", unit)
    except ValueError as error:
        raise ValueError(
            f"column {table.name(column)}: {error}; put its unit in the header, in brackets"
        ) from None
