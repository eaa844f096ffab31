"""Readings of one property, such as stiffness, on several parts over time."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from rubberbook.core.display import printable
from rubberbook.core.units import Array

from . import _groups, _words
from ._columns import Columns, Names
from ._finding import FilePath, Source, in_file
from ._numbers import numbers
from ._source import CELL_LIMIT
from ._table import Table
from ._words import Heading

_VALUE = re.compile(r"stiffness|reading|value|жестк|жорстк|значен|показан")
_ASIDE = re.compile(
    r"notes?|comments?|remarks?|date|no|nr|index|row|unnamed.*|t|temp\w*|limit|min|max|std|sd|"
    r"(ambient|room|air|oil|outdoor)( temp\w*)?|humidity|degrees ?[cfk]|"
    r"примечани\w|примітк\w|дата|температура|"
)


@dataclass(frozen=True, eq=False)
class Readings:
    """Readings in the file's own units, arranged for :mod:`rubberbook.reliability.drift`.

    Parameters
    ----------
    times
        In rising order.
    values
        One row for each part and one column for each time; NaN where none was taken.
    parts
        The name of each row.
    time_unit, unit
        Of the times and of the values, or None where the file gives none.
    notes
        The sheets, columns and rows that were passed over.
    understood
        Which column was taken for what, in which unit.
    """

    times: Array
    values: Array
    parts: tuple[str, ...]
    time_unit: str | None
    unit: str | None
    notes: tuple[str, ...] = ()
    understood: str = ""


def read_readings(
    path: FilePath,
    *,
    time_column: str | int | None = None,
    part_column: str | int | None = None,
    value_column: str | int | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    only: Mapping[str, object] | None = None,
    columns: Names | None = None,
) -> Readings:
    """Read a column of times and a column for each part, or columns of part, time and value.

    The roles in `columns` are "time", "part" and "value", and ``time_column=`` and its like name
    one each. The other options and the errors are those of :func:`read_failures`. See
    :ref:`table-files`.

    >>> import rubberbook as rb
    >>> readings = rb.tables.read_readings(rb.examples.path("brm102-stiffness.csv"))
    >>> readings.parts, readings.unit
    (('block 1', 'block 2', 'block 3'), 'kN/m')
    """
    given = {"time": time_column, "value": value_column, "part": part_column, **(columns or {})}
    roles = "time", "value", "part"
    named = Columns(roles, [["time"], ["value"]], _guess, given, has_command=False)
    with in_file(path):
        table = Source(path, named, decimal, sheet, encoding).table()
        _groups.select(table, only)
        time, part = table.pick("time"), table.pick("part")
        assert time is not None
        times = numbers(table, time, unit=_words.service_unit(table.header[time]))
        table.require(time, times.values >= 0, "is a negative time")
        measured = _value_columns(table, time, part)
        if not measured:
            raise table.question("there is no column of readings", "value")
        table.roles |= dict.fromkeys(measured, "readings")
        read = [numbers(table, column, blanks=True) for column in measured]
        units = sorted({column.unit for column in read if column.unit})
        if len(units) > 1:
            raise ValueError(f"the readings are in different units: {' and '.join(units)}")
        if empty := sorted({i for i, h in enumerate(table.header) if h.text} - {*table.others()}):
            table.notes.append(f"Empty columns: {table.names(empty)}")
        ignored = table.ignored()
        if part is not None:
            _groups.doubt(table, ignored, "only={NAME: VALUE}")
        grid, place = np.unique(times.values, return_inverse=True)
        if part is None:
            names = [_name(table.header[column]) for column in measured]
            _refuse_repeats(table, time, place)
            values = np.array([column.values for column in read])[:, np.argsort(place)]
        else:
            names, owner = _owners(table, part, grid.size)
            _refuse_repeats(table, time, owner * grid.size + place)
            values = np.full((len(names), grid.size), np.nan)
            values[owner, place] = read[0].values
    unit, notes = units[0] if units else None, tuple(table.notes)
    return Readings(grid, values, tuple(names), times.unit, unit, notes, table.understood())


def _guess(header: list[Heading], role: str) -> list[int]:
    if role == "part":
        return [i for i, head in enumerate(header) if _words.PART.fullmatch(head.phrase)]
    times = [
        i for i, h in enumerate(header) if _words.kinds(h) == {"time"} and h.unit not in ("°C", "K")
    ]
    if role == "time":
        return times
    return [i for i, h in enumerate(header) if h.text and i not in times[:1]]


def _is_aside(head: Heading) -> bool:
    name = head.phrase
    return bool(head.text and (_ASIDE.fullmatch(name) or _words.TOTAL.fullmatch(name)))


def _value_columns(table: Table, time: int, part: int | None) -> list[int]:
    columns = [i for i in table.others(time, part) if not _is_aside(table.header[i])]
    if part is None and "value" not in table.columns.given:
        return _parts(table, columns)
    likely = [i for i in columns if _VALUE.search(table.header[i].name)]
    value = table.pick("value", likely or columns)
    return [] if value is None else [value]


def _parts(table: Table, columns: list[int]) -> list[int]:
    """The columns that are parts, with a warning of any that is headed unlike the rest."""
    measured = [i for i in columns if table.header[i].unit]
    numbered = [i for i in columns if re.search(r"\d", table.header[i].name)]
    for alike, fate in (
        (measured, "has no unit, unlike the parts, and is left out; if it is one, add its unit"),
        (numbered, "has no number, unlike the other parts; if it is not one, remove it"),
    ):
        if len(columns) > len(alike) >= max(2, len(columns) / 2):
            for column in (i for i in columns if i not in alike):
                table.doubt(column, fate)
            return measured if alike is measured else columns
    return columns


def _name(head: Heading) -> str:
    if not head.text:
        raise ValueError("a column of readings has no header; give it the name of its part")
    if head.unit and _words.is_unit(head.unit):
        return re.sub(rf"[\s,/_(\[]*{re.escape(head.unit)}[)\]]?$", "", head.text)
    return head.text


def _owners(table: Table, part: int, times: int) -> tuple[list[str], NDArray[np.intp]]:
    cells = [printable(" ".join(cell.split())) for cell in table.cells(part)]
    table.require(part, np.array([bool(cell) for cell in cells]), "is blank")
    order = {name: index for index, name in enumerate(dict.fromkeys(cells))}
    if len(order) * times > CELL_LIMIT:
        raise ValueError(f"{len(order)} parts at {times} times are past the limit on cells")
    return list(order), np.array([order[cell] for cell in cells])


def _refuse_repeats(table: Table, time: int, keys: NDArray[np.intp]) -> None:
    first = np.zeros(len(keys), bool)
    first[np.unique(keys, return_index=True)[1]] = True
    problem = (
        f"repeats a time; keep one reading, or name the parts with {table.columns.option('part')}"
    )
    table.require(time, first, problem)
