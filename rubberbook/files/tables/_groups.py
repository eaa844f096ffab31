"""Columns that part a table into groups, or that a fit should not have ignored."""

import re
from collections.abc import Mapping

from . import _words
from ._columns import named
from ._table import Table

_DUTY = re.compile(
    r"temp\w*|degrees[cfk]?|stress|strain|load|force|pressure|speed|amplitude|volt\w*|"
    r"температура|нагрузка|навантаження"
)
_MAKE = re.compile(
    r"design|batch|lot|group|material|compound|grade|supplier|plant|партия|партія|марка|груп+а"
)
_LATE_ENTRY = re.compile(r"trunc\w*|entry|enter(ed)?|усеч\w+|усіч\w+")


def select(table: Table, only: Mapping[str, object] | None) -> None:
    """Keep the rows that hold the given value in each given column."""
    for name, value in (only or {}).items():
        if len(found := named(table.header, name)) != 1:
            raise ValueError(f"{name!r} must name one of the columns {table.names()}")
        (column,) = found
        cells = [_words.fold(cell) for cell in table.cells(column)]
        wanted = _words.fold(str(value))
        if wanted not in cells:
            shown = ", ".join(map(repr, sorted(set(cells))[:8]))
            raise ValueError(f"column {table.name(column)} holds no {value!r}, but {shown}")
        table.keep([cell == wanted for cell in cells])
        table.notes.append(f"Read only the rows with {value!r} under {table.name(column)}")


def doubt(table: Table, unused: list[int], remedy: str) -> None:
    """Warn of each ignored column that bears on the lives, and say what is lost with it."""
    for column in unused:
        head, values = table.header[column], set(map(_words.fold, set(table.cells(column))))
        grouped = 1 < len(values) <= len(table.rows) / 2
        if head.says(_LATE_ENTRY) and not head.says(_words.LABEL) and values - {"", "0", "none"}:
            lost = (
                "suggests truncation, such as late entry into observation. The fit does not allow "
                "for that and is biased: late entry hides early failures, so lives are overstated"
            )
        elif grouped and (head.says(_DUTY) or head.says(_MAKE)):
            lost = (
                f"parts the rows into {len(values)} groups, which are taken as one; to read one "
                f"group, give {remedy}"
            )
        elif len(values) > 1 and head.says(_DUTY):
            lost = "varies but is ignored, so its effect on the parts is taken for scatter"
        else:
            continue
        table.doubt(column, lost)
