"""The record of a bump test."""

import re
from dataclasses import dataclass

import numpy as np

from rubberbook.core.units import Array
from rubberbook.files.reading import option

from ._finding import FilePath, Source, in_file
from ._numbers import numbers
from ._units import in_si, lift_units, parted
from ._words import Heading, has_number

_TIME = re.compile(r"(elapsed )?(time|t|seconds|время|час)( elapsed| stamp)?|seconds elapsed")


@dataclass(frozen=True, eq=False)
class BumpRecord:
    """The two arguments of :func:`rubberbook.resonance.ring_down`.

    Parameters
    ----------
    time
        Rising, s.
    signal
        In the file's own unit.
    notes
        What was passed over.
    """

    time: Array
    signal: Array
    notes: tuple[str, ...] = ()


def read_bump(
    path: FilePath,
    *,
    column: str | int | None = None,
    time_unit: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> BumpRecord:
    """Read a column of times and one of a displacement, a velocity or an acceleration.

    The remaining options and the errors are those of :func:`read_failures`.

    Parameters
    ----------
    column
        The header or the number of the vertical signal, if there are several.
    time_unit
        Such as "s" or "ms", if the header has none.
    """

    def recognise(header: list[Heading]) -> list[int]:
        times = [i for i, head in enumerate(header) if _TIME.fullmatch(parted(head)[0])][:1]
        return times and times + [i for i, head in enumerate(header) if head.text and i != times[0]]

    with in_file(path):
        table = Source(path, recognise, "a time and a signal", sheet, encoding).table()
        clock = recognise(table.header)[0]
        if column is None:
            signals = [i for i in table.others(clock) if has_number(table.cells(i))]
            moving = table.one(signals, "signal", option("column", "NAME"))
        else:
            moving = table.chosen(column)
        if moving is None or moving == clock:
            raise ValueError("there is a column of times, but none of a signal")
        lift_units(table, [clock, moving])
        name, unit = parted(table.header[clock])
        stated = time_unit or ("s" if "seconds" in name else None)
        if not (unit or stated):
            raise ValueError(f"the times have no unit; give {option('time_unit', 's|ms')}")
        time = in_si(table, clock, "s", decimal, stated)
        table.require(clock, ~np.isnan(time), "is blank")
        table.require(clock, np.diff(time, prepend=-np.inf) > 0, "is no later than the time above")
        signal = numbers(table, moving, decimal).values
        table.ignore_others(clock, moving)
    return BumpRecord(time, signal, tuple(table.notes))
