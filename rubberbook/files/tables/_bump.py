"""The record of a bump test."""

import re
from dataclasses import dataclass

import numpy as np

from rubberbook.core.units import Array
from rubberbook.files.reading import option

from ._columns import Columns, Names
from ._finding import FilePath, Source, in_file
from ._numbers import numbers
from ._units import in_si, lift_units, parted
from ._words import Heading, has_number

_TIME = re.compile(r"(elapsed )?(time|t|seconds|время|час) ?(elapsed|stamp)?")
_SECONDS = re.compile(r"\b(seconds|[mnuµμ]?s|мк?с)\b")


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
    understood
        Which column was taken for what, in which unit.
    """

    time: Array
    signal: Array
    notes: tuple[str, ...] = ()
    understood: str = ""


def read_bump(
    path: FilePath,
    *,
    column: str | int | None = None,
    time_unit: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    columns: Names | None = None,
) -> BumpRecord:
    """Read a column of times and one of a displacement, a velocity or an acceleration.

    The remaining options and the errors are those of :func:`read_failures`.

    Parameters
    ----------
    columns
        The roles are "time" and "signal", which is the vertical motion.
    column
        The same as ``columns={"signal": column}``.
    time_unit
        Such as "s" or "ms", if the header has none.
    """
    given = {"signal": column, **(columns or {})}
    named = Columns(("time", "signal"), [["time"]], _guess, given)
    with in_file(path):
        table = Source(path, named, decimal, sheet, encoding).table(bare="time" in given)
        clock, clocks = table.pick("time"), _clocks(table.header)
        moving = table.pick(
            "signal", (i for i in table.others(*clocks) if has_number(table.cells(i)))
        )
        if clock is None or moving is None or moving == clock:
            raise table.question("there is a column of times, but none of a signal", "signal")
        lift_units(table, [clock, moving])
        head = table.header[clock]
        # Beside another clock, the unit that the user states is meant for the one that has none.
        implied = "seconds" in head.name and (len(clocks) > 1 or not time_unit)
        table.set_unit(clock, head.unit or ("s" if implied else time_unit))
        if not table.header[clock].unit:
            raise ValueError(f"the times have no unit; give {option('time_unit', 's|ms|us|ns')}")
        time = in_si(table, clock, "s")
        table.require(clock, np.diff(time, prepend=-np.inf) > 0, "is no later than the time above")
        signal = numbers(table, moving).values
        table.ignored()
    return BumpRecord(time, signal, tuple(table.notes), table.understood())


def _guess(header: list[Heading], role: str) -> list[int]:
    signals = [i for i, head in enumerate(header) if not has_number([head.text])]
    return _clocks(header)[:1] if role == "time" else signals


def _clocks(header: list[Heading]) -> list[int]:
    """The columns of times, with those first whose headers give a unit of time."""
    found = [i for i, head in enumerate(header) if _TIME.fullmatch(parted(head)[0])]
    return sorted(found, key=lambda i: not _SECONDS.search(header[i].unit or header[i].phrase))
