"""Failure records: times, what had happened by then, and to how many units."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from rubberbook.core import validate
from rubberbook.core.errors import ReadingWarning
from rubberbook.core.notes import warn
from rubberbook.core.units import Array
from rubberbook.files.reading import option

from . import _groups, _status, _survivors
from ._columns import Columns, Names
from ._finding import FilePath, Source, in_file
from ._layouts import ROLES, TIMES, Found, Layout, role_of
from ._service import Service, pair
from ._words import Heading


@dataclass(frozen=True, eq=False)
class FailureRecords:
    """The failure records of a file.

    Parameters
    ----------
    times
        Service up to failure or to the end of observation, in the file's own unit.
    failed
        True for a failure, false for a survivor.
    counts
        How many units each record stands for.
    unit
        The unit that the file gives, such as ``"h"``, or None.
    notes
        The sheets, columns and rows that were passed over, and anything that was assumed.
    last_sound
        If failures were found at inspections, the age at which each part was last seen sound, for
        the fits' argument of that name. Otherwise None.
    understood
        Which column was taken for what, in which unit.
    """

    times: Array
    failed: NDArray[np.bool_]
    counts: NDArray[np.int64]
    unit: str | None
    notes: tuple[str, ...] = ()
    last_sound: Array | None = None
    understood: str = ""

    @property
    def failures(self) -> int:
        """The number of units that failed."""
        return int(self.counts[self.failed].sum())

    @property
    def survivors(self) -> int:
        """The number of units that had not failed."""
        return int(self.counts[~self.failed].sum())


def read_failures(
    path: FilePath,
    *,
    time_column: str | int | None = None,
    status_column: str | int | None = None,
    count_column: str | int | None = None,
    failed_value: _status.Values = (),
    survivor_value: _status.Values = (),
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    fitted_column: str | int | None = None,
    running_until: str | float | datetime.date | None = None,
    date_order: str | None = None,
    last_sound_column: str | int | None = None,
    inspected_every: float | None = None,
    survivor_counts: str | None = None,
    only: Mapping[str, object] | None = None,
    intervals: bool = False,
    columns: Names | None = None,
) -> FailureRecords:
    """Read failure records from a text file or a workbook, laid out as in :ref:`table-files`.

    No option is needed unless a message asks for it.

    Parameters
    ----------
    columns
        The column for each role that is not found unaided: its header, its number counted from 1,
        or ``"none"`` if there is no such column. The roles are "time", "status" and "count";
        "fitted", for the date or the meter's reading at fitting, which makes the times those at
        removal; "last_sound", for the last inspection that a part passed; and "failures" and
        "survivors", for their numbers at each time or, with no other time, for their times.
    time_column, status_column, count_column, fitted_column, last_sound_column
        The same as that role in `columns`.
    failed_value, survivor_value
        The status, or several, that marks a failure or a survivor.
    decimal
        ``"point"`` or ``"comma"``.
    sheet
        The name of a workbook's sheet.
    encoding
        That of a text file, such as ``"cp1251"``.
    running_until
        The date or the reading up to which parts with no removal have run.
    date_order
        ``"dmy"`` or ``"mdy"``.
    inspected_every
        Take each failure as found at an inspection, this long after one that the part passed.
    survivor_counts
        What a count of survivors means: those ``"withdrawn"`` at its time, all those
        ``"remaining"`` after it, or those ``"at-risk"`` just before it.
    only
        Read just the rows with these values under these headers: ``{"design": "new"}``.
    intervals
        True says that `last_sound` will be passed on to the fit, so that a record of inspections
        needs no warning.

    Warns
    -----
    ReadingWarning
        If the file could be meant in another way, naming the option that settles it.

    Raises
    ------
    ValueError
        If the file is ambiguous or faulty, naming the row, the value and the remedy.

    Examples
    --------
    >>> import rubberbook as rb
    >>> records = rb.tables.read_failures(rb.examples.path("vrm-failures.csv"))
    >>> records.failures, records.survivors, records.unit
    (16, 40, 'h')
    """
    given = {"time": time_column, "status": status_column, "count": count_column}
    given |= {"fitted": fitted_column, "last_sound": last_sound_column, **(columns or {})}
    needs = ["time", "failures"] if "failures" in given else ["time"]
    named = Columns(ROLES, [needs], _guess, given)
    with in_file(path):
        table = Source(path, named, decimal, sheet, encoding).table(bare=True)
        _groups.select(table, only)
        until = None if running_until is None else str(running_until)
        service = Service(table, until, date_order)
        layout = Layout(table, service, (failed_value, survivor_value))
        found = _survivors.withdrawn(layout.read(), survivor_counts)
        if not found.counts.any():
            raise ValueError("the table holds no units")
        sound = _last_sound(found, inspected_every, table.notes)
    if sound is not None and not (intervals or "last_sound" in named.given or inspected_every):
        warn(
            "failures were found at inspections, so their times are not exact: give the fit "
            "last_sound=records.last_sound, and read the file with intervals=True",
            ReadingWarning,
        )
    kept = found.counts > 0
    times, failed, counts = found.times[kept], found.failed[kept], found.counts[kept]
    sound = None if sound is None else sound[kept]
    notes = tuple(table.notes)
    return FailureRecords(times, failed, counts, found.unit, notes, sound, table.understood())


def _guess(header: list[Heading], role: str) -> list[int]:
    """What shows a row to be the header. `Layout` then looks at the values too."""
    roles = list(map(role_of, header))
    if role != "time":
        return [i for i, one in enumerate(roles) if one == ROLES[role]]
    if times := [i for i, one in enumerate(roles) if one in TIMES] or pair(header):
        return times
    failed = [i for i, role in enumerate(roles) if role == "failed"]
    if len(header) == 1 or "survivor" in roles:
        return failed
    # Beside other columns, "failed" is more likely to head a status.
    return [i for i in failed if header[i].name == "failures" and set(roles) <= {"failed", None}]


def _last_sound(found: Found, every: float | None, notes: list[str]) -> Array | None:
    """When each part was last seen sound, or None if every time of failure is exact."""
    failed, sound = found.failed & (found.counts > 0), found.last_sound
    if every is not None:
        if sound is not None:
            raise ValueError("the table tells of its inspections, so leave out inspected_every")
        every = validate.scalar("inspected_every", validate.positive("inspected_every", every))
        sound = np.maximum(found.times - every, 0)
    if sound is None:
        if 0 < 2 * np.unique(found.times[failed]).size <= found.counts[failed].sum():
            notes.append(
                "Many failures share a time, which is taken as exact. If they were found at "
                f"inspections, give {option('inspected_every', 'TIME')}"
            )
        return None
    sound = np.where(failed, sound, found.times)
    return sound if (sound < found.times).any() else None
