"""Columns that part a table into groups, which should not be fitted as one."""

import re
from collections.abc import Mapping

from rubberbook.core.errors import ReadingWarning
from rubberbook.core.notes import warn

from . import _words
from ._table import Table

_DUTY = re.compile(
    r"temp\w*|degrees[cfk]?|stress|strain|load|amplitude|volt\w*|design|batch|lot|group|material|"
    r"compound|grade|supplier|plant|температура|нагрузка|навантаження|партия|партія|марка|груп+а"
)


def select(table: Table, only: Mapping[str, object] | None) -> None:
    """Keep the rows that hold the given value in each given column."""
    for name, value in (only or {}).items():
        column = table.chosen(name)
        cells = [_words.fold(cell) for cell in table.cells(column)]
        wanted = _words.fold(str(value))
        if wanted not in cells:
            shown = ", ".join(map(repr, sorted(set(cells))[:8]))
            raise ValueError(f"column {table.name(column)} holds no {value!r}, but {shown}")
        table.keep([cell == wanted for cell in cells])
        table.notes.append(f"Read only the rows with {value!r} under {table.name(column)}")


def doubt(table: Table, unused: list[int], remedy: str) -> None:
    """Warn of a column that tells of the duty or the make, and has a few values that recur."""
    for column in unused:
        if table.header[column].says(_DUTY):
            groups = {_words.fold(cell) for cell in set(table.cells(column))}
            if 1 < len(groups) <= len(table.rows) / 2:
                warn(
                    f"column {table.name(column)} parts the rows into {len(groups)} groups, which "
                    f"are taken as one; to read one group, give {remedy}",
                    ReadingWarning,
                )
