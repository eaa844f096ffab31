"""An instrument's export: several tables, each below some lines that tell of its test."""

import re
from dataclasses import dataclass

from rubberbook.files.numerals import tidy

from . import _table, _words
from ._finding import HEADER_DEPTH, Source
from ._source import Rows
from ._table import Table
from ._words import filled, has_number, heading, is_numeric

_SECTION = re.compile(r"\[[^\]]+\]|.*:")
_SETUP = re.compile(r"geometry|clamp|fixture|holder|measuring system|deformation|mode\b|test type")
_STEP = re.compile(r"^temp\w*( [(\[].*)?:?$|^(step( name)?|result|test|interval|sweep|name):?$")
_DEGREES = re.compile(r"(?<![\w.,+—-])([-+]?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?) ?(°[cсf]|k\b|c\b)")
_TOLERANCE = re.compile(r" ?(±|\+/?-) ?[\d.,]+")
_RANGE = re.compile(r"\d ?(to|до|\.\.\.?) ?[-+]?[\d.,]+ ?(°|k\b|c\b)")


@dataclass
class Block:
    """A table, the rows between it and the one before, and its sheet's name if any."""

    table: Table
    preamble: Rows
    sheet: str

    def temperature(self) -> tuple[float, str] | None:
        """The one temperature that the nearest line on the step, or the sheet's name, gives."""
        for row in [*reversed(self.preamble), [self.sheet]]:
            cells = [tidy(_words.fold(cell)) for cell in filled(row)]
            if len(cells) == 1 or (cells and _STEP.search(cells[0])):
                line = _TOLERANCE.sub("", " ".join(cells))
                line = re.sub(r"([:=(] ?-) ", r"\1", line)  # A minus may stand apart.
                found = [] if _RANGE.search(line) else _DEGREES.findall(line)
                # With no degree sign, "20C" may be a sample's name.
                found = [one for one in found if "°" in one[1] or cells[0].startswith("temp")]
                if len(found) == 1:
                    return float(found[0][0].replace(",", ".")), found[0][1]
        return None


def find(source: Source, *, every_sheet: bool) -> tuple[list[Block], list[str]]:
    """The blocks that hold data, and the file's lines on the test's geometry."""
    names = source.fitting(several=every_sheet)
    blocks = [block for name in names for block in _split(source, name)]
    if not blocks:
        raise ValueError("the table has a header but no data")
    others = [rows[:HEADER_DEPTH] for n, rows in source.sheets.items() if n not in names]
    setup = [line for rows in (blocks[0].preamble, *others) for line in _setup(rows)]
    return blocks, setup


def _setup(rows: Rows) -> list[str]:
    lines, section = [], ""
    for row in rows:
        cells = [" ".join(cell.split()) for cell in row if cell.strip()]
        label = _words.fold(cells[0]).partition(":")[0] if cells else ""
        if label.startswith("["):
            section = label
        elif len(label) < 40 and _SETUP.search(section if label == "name" else label):
            lines.append(" ".join(cells))
    return lines


def _split(source: Source, sheet: str) -> list[Block]:
    rows = source.sheets[sheet]
    columns, first = source.locate(rows)
    titles = set(rows[first]) - {""}
    headers = {first: columns}
    for index in range(first + 1, len(rows)):
        if len(titles.intersection(rows[index])) > 1 and (
            found := source.recognise([heading(cell) for cell in rows[index]])
        ):
            headers[index] = found
    blocks, start, empty = [], 0, 0
    for where, limit in zip(headers, [*list(headers)[1:], len(rows)], strict=True):
        _align(rows, where, limit)
        end = _end(rows, where, limit, headers[where])
        if any(map(has_number, rows[where + 1 : end])):
            table = Table(source.columns, source.separator, source.decimal)
            _table.load(table, rows[:end], where, headers[where])
            blocks.append(Block(table, rows[start:where], sheet))
        else:
            empty += 1
        if other := next((i for i in range(end, limit) if _is_data(rows[i], headers[where])), 0):
            source.notes.append(f"Skipped a table of another kind, from row {other + 1}")
        start = end
    if empty:
        source.notes.append(f"Blocks with no data: {empty}")
    return blocks


def _is_data(row: list[str], columns: list[int]) -> bool:
    cells = [row[column] if column < len(row) else "" for column in columns]
    return sum(map(is_numeric, cells)) >= min(3, len(columns))


def _end(rows: Rows, where: int, limit: int, columns: list[int]) -> int:
    """Where the lines on the next step begin."""
    begun = False
    for index in range(where + 1, limit):
        row, parted = rows[index], not filled(rows[index - 1])
        marked = _SECTION.fullmatch("".join(row[:1]).strip()) and (
            parted or has_number(rows[index - 1])
        )
        begun = begun or _is_data(row, columns)
        opens = marked or (begun and parted and filled(row) and not has_number(row))
        if opens and not _table.is_units_row(row, columns):
            data = next((i for i in range(index, limit) if _is_data(rows[i], columns)), None)
            # Rows of data further down are this table's own, unless they have a header.
            if data is None or any(map(_is_wide_text, rows[index:data])):
                return index
    if limit == len(rows):
        return limit
    # Unmarked, they are the rows that start with a word of their own, below the last of the data.
    data = next((i for i in reversed(range(where, limit)) if _is_data(rows[i], columns)), where)
    for index in range(data + 1, limit):
        label = "".join(rows[index][:1])
        if label.strip() and not is_numeric(label) and label != rows[data][0]:
            return index
    return limit


def _is_wide_text(row: list[str]) -> bool:
    return len(filled(row)) > 2 and not has_number(row)


def _align(rows: Rows, where: int, limit: int) -> None:
    """A header may start with a label, such as "Interval data:", that has no column below it."""
    width = len(filled(rows[where]))
    if rows[where][0].strip().endswith(":"):
        for row in rows[where + 1 : limit]:
            if row and is_numeric(row[0]) and not filled(row[width - 1 :]):
                row.insert(0, "")
