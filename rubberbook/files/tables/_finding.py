"""Finding the table in a file: its sheet, its separator and its header.

:ref:`table-rules` gives the order in which the rules are tried, here and in the other modules.
"""

import csv
import io
import os
import re
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from rubberbook.files.reading import contents, decode, naming, option

from . import _source, _words
from ._columns import Columns
from ._source import Rows
from ._table import NO_SEPARATOR, Table, is_units_row, load
from ._words import Heading, filled, has_number, heading, is_numeric, is_unit

FilePath = str | os.PathLike[str]
Recogniser = Callable[[list[Heading]], list[int]]

HEADER_DEPTH = 3000


class _Header(NamedTuple):
    """The columns that are recognised, the index of their row, and whether data follow it."""

    columns: list[int]
    where: int
    followed: bool


def in_file(path: FilePath) -> AbstractContextManager[None]:
    return naming(Path(path).name or path)


class Source:
    """The rows of each sheet that holds anything. A text file is one sheet, with no name."""

    def __init__(
        self,
        path: FilePath,
        columns: Columns,
        decimal: str | None,
        sheet: str | None,
        encoding: str | None,
    ) -> None:
        self.columns, self.recognise = columns, columns.recognise
        self.decimal = decimal
        self.separator: str | None = None
        data = contents(Path(path), _source.TABLE)
        self.notes = _source.unseen(data)
        if data.startswith(_source.TABLE.opens):
            every = _source.sheets(data, sheet).items()
            self.sheets = {name: rows for name, rows in every if any(map(any, rows))} or {"": []}
        elif sheet is not None:
            raise ValueError(f"a text file has no sheets, so sheet {sheet!r} cannot be read")
        else:
            rows, self.separator = _split(decode(data, _source.TABLE, encoding), self.recognise)
            self.sheets = {"": rows}

    def table(self, *, bare: bool = False) -> Table:
        """The one table whose header is recognised. With `bare` it may have no header."""
        rows = self.sheets[self.fitting()[0]]
        columns, where = self.locate(rows, bare=bare)
        table = Table(self.columns, self.separator, self.decimal)
        load(table, rows, where, columns)
        if columns and not self.recognise(table.header):
            units = ", ".join(f"{head.text!r} in {head.unit}" for head in table.header if head.unit)
            raise ValueError(f"with {units}, the header does not hold {self.columns.wanted()}")
        table.notes[:0] = self.notes
        return table

    def fitting(self, *, several: bool = False) -> list[str]:
        """The sheet, or with `several` the sheets, whose header is recognised."""
        names = list(self.sheets)
        if len(names) == 1:
            return names
        fitting = [name for name in names if _header(self.sheets[name], self.recognise).followed]
        if len(fitting) != 1 and not (several and fitting):
            raise ValueError(
                f"sheets {', '.join(map(repr, fitting or names))} could each be the one to read; "
                f"choose with {option('sheet', 'NAME')}"
            )
        rest = ", ".join(repr(name) for name in names if name not in fitting)
        read = ", ".join(map(repr, fitting))
        self.notes.insert(0, f"Read sheet {read}" + (f", and not {rest}" if rest else ""))
        return fitting

    def locate(self, rows: Rows, *, bare: bool = False) -> tuple[list[int], int]:
        """The recognised columns and their header's index, or none and that of the first data."""
        columns, where, followed = _header(rows, self.recognise)
        starts = (i for i, row in enumerate(rows) if "".join(row).strip()[:1] not in ("", "#"))
        first = next(starts, None)
        if first is None:
            raise ValueError("the file is empty")
        if self.separator == NO_SEPARATOR and _spaced(rows[first : first + 50]):
            raise ValueError(
                "the columns are parted by spaces, which is not read; use commas or tabs"
            )
        if not followed and _turned(rows[:50], self.recognise):
            raise ValueError(
                "the table lies on its side, with its header down the first column; transpose it "
                "in a spreadsheet, so that each record is a row"
            )
        if not columns:
            if not (bare and is_numeric(next(filter(str.strip, rows[first])))):
                start, needs = rows[: first + HEADER_DEPTH], self.columns.wanted()
                raise ValueError(_complaint(start, first, needs, self.separator is not None))
            return [], first
        for index, row in enumerate(rows[:where]):
            if len(filled(row)) >= len(rows[where]) > 1 and not has_number(row):
                break  # What follows is an earlier table, under a header of its own.
            if len(row) == len(rows[where]) > 1 and is_numeric(row[columns[0]]) and all(row):
                raise ValueError(f"row {index + 1} looks like data, but lies above the header")
        return columns, where


def _header(rows: Rows, recognise: Recogniser) -> _Header:
    """The best header above the data."""
    best: list[int] = []
    where = -1
    # Far down, rows that start with numbers are an earlier table's data, and cost no attempt.
    attempts = (
        i for i, row in enumerate(rows) if best or i < 500 or (row and not has_number(row[:2]))
    )
    for index in islice(attempts, HEADER_DEPTH + 500):
        row = rows[index]
        if best and best[0] < len(row) and is_numeric(row[best[0]]):
            return _Header(best, where, followed=True)
        columns = recognise([heading(cell) for cell in row[:2000]])
        # A title or a comment gives way to an equal below it. A header does not.
        firm = len(best) > 1 and not rows[where][0].startswith("#")
        units = bool(best) and len(rows[where]) == len(row) and is_units_row(row, best)
        better = len(columns) >= max(len(best) + firm, 1) and not units
        if better and not is_numeric(row[columns[0]]):
            best, where = columns, index
        elif any(column < len(row) and is_numeric(row[column]) for column in best):
            return _Header(best, where, followed=True)
    return _Header(best, where, followed=False)


def _split(text: str, recognise: Recogniser) -> tuple[Rows, str]:
    def parse(source: str, separator: str) -> Iterator[list[str]]:
        lines = io.StringIO(source, newline=None)
        return csv.reader(lines, delimiter=separator, skipinitialspace=True)

    declared = re.match(r'"?sep=([^\r\n"])"?[,;\t]*(\r\n|\r|\n)', text, re.IGNORECASE)
    lines = max(text.count("\n"), text.count("\r"))
    cells = max(map(text.count, declared[1] if declared else ",;\t|"))
    if lines > _source.ROW_LIMIT or cells > _source.CELL_LIMIT:
        raise ValueError(_source.TOO_LARGE)
    # A quotation mark in a comment must not swallow the rows below it.
    if '"' in text:
        text = re.sub(r"(?m)^# [^\r\n]*", lambda line: _unquoted(line[0]), text)
    if declared:
        separator, text = declared[1], text[declared.end() :]
    else:
        start = text[:200_000]
        samples = {
            mark: list(islice(parse(start, mark), HEADER_DEPTH))
            for mark in ("\t", ";", "|", ",", NO_SEPARATOR)
        }
        separator = max(samples, key=lambda mark: _merit(samples[mark], mark, recognise))
    rows = list(parse(text, separator))
    if '"' in text and len(rows) <= lines:
        for number, row in enumerate(rows, 1):
            for cell in row:
                if "\n" in cell and _holds_rows(cell, separator):
                    raise ValueError(
                        f"row {number}: a quotation mark opens at {cell[:20]!r} and takes in "
                        "the rows below; close it or remove it"
                    )
    return rows, separator


def _unquoted(line: str) -> str:
    return line.replace('"', "") if line.count('"') % 2 else line


def _holds_rows(cell: str, separator: str) -> bool:
    below = cell.split("\n")[1:]
    return any(separator in line and has_number(line.split(separator)) for line in below)


def _merit(rows: Rows, separator: str, recognise: Recogniser) -> tuple[int, int, int]:
    """How well a separator suits the start of a file."""
    columns, where, followed = _header(rows, recognise)
    if columns:
        header = rows[where]
        if separator == NO_SEPARATOR:
            suits = "," not in heading(header[0]).name
        else:
            suits = len(header) > 1 and not (separator == "," and _comma_is_text(rows, where))
        if suits:
            return 1 + followed, len(columns), where
    wide = sum(len(row) > 1 for row in rows) > sum(map(bool, rows)) / 2
    return 0, int(wide), int(separator == NO_SEPARATOR and not wide)


def _comma_is_text(rows: Rows, where: int) -> bool:
    """Whether a header's comma parts no columns: "Time, h", even above the comma of 1200,5."""
    header, below = rows[where], rows[where + 1 : where + 2]
    for mark in ";\t":
        if below and 0 < "".join(header).count(mark) == "".join(below[0]).count(mark):
            return len(below[0]) != len(header) or not has_number(below[0][1:])
    if len(header) != 2:
        return False
    name, unit = heading(header[0]), header[1].strip()
    if _words.service_unit(name) or "time" not in _words.kinds(name) or not _words.is_unit(unit):
        return False
    brief = bool(_words.time_unit(unit)) and (len(unit) < 4 or not unit.isascii())
    return brief or (unit.lower() != "n" and any(len(row) == 1 for row in rows[where + 1 :]))


def _turned(rows: Rows, recognise: Recogniser) -> bool:
    """Whether the header runs down the first column, with each record in a column of its own."""
    rows = list(filter(filled, rows))
    if any(is_numeric(row[0]) for row in rows):
        return False
    found = recognise([heading(row[0]) for row in rows])
    cells = filled(rows[found[0]][1:]) if found else []
    return len(cells) > 1 and all(map(is_numeric, cells))


def _spaced(rows: Rows) -> bool:
    """Whether most lines are one cell, with a number and then more than its thousands or unit."""
    lines = [row[0].split() for row in rows if len(row) == 1]
    seconds = [words[1] for words in lines if len(words) > 1 and is_numeric(words[0])]
    apart = [w for w in seconds if not (is_unit(w) or re.match(r"\d{3}(?!\d)|[*+×x]", w))]
    return len(apart) > 1 and len(seconds) > len(rows) / 2


def _complaint(rows: Rows, first: int, needs: str, text: bool) -> str:
    """Name the header that these first rows have, or else the lack of one."""
    numeric = [i for i, row in enumerate(rows) if any(cell.strip()[:1].isdigit() for cell in row)]
    titles = [i for i in range(max(numeric, default=0)) if not has_number(rows[i])]
    widths = {i: len(filled(rows[i])) for i in titles if "".join(rows[i]).strip()[:1] not in "#"}
    where = max(widths, key=widths.__getitem__, default=first)
    cells = [cell[:30] for cell in rows[where] if cell.strip()]
    shown = ", ".join(map(repr, cells[:8])) + (", …" if len(cells) > 8 else "")
    garbled = text and not shown.removesuffix("…").isascii()
    hint = f" (if that is garbled, give {option('encoding', 'NAME')})" if garbled else ""
    if widths:
        return f"the header in row {where + 1} holds {shown}{hint}, but not {needs}"
    return f"row {where + 1} holds {shown}{hint}, and there is no header with {needs}"
