"""A maker's list of mounts."""

import math
import re
from dataclasses import dataclass
from typing import Any

from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.display import number
from rubberbook.files.reading import naming
from rubberbook.models import material

from ._finding import FilePath, Source, in_file
from ._table import Table
from ._units import in_si, lift_units, parted
from ._words import Heading

_RATE = "(stiffness|(spring )?rate|spring constant|жесткость|жорсткість)"
_ALONG = "((static|axial|vertical|compression|compressive|статическая|статична) )*"
_LOAD = "(load|нагрузка|навантаження)"
_MOST = "(max|maximum|greatest|allowable|permissible|макс\\w*|допустим\\w+)"
_RATED = "((rated|nominal|номин\\w+|номін\\w+) )?"
# Each column's SI unit, and the words of its header.
_COLUMNS = {
    "stiffness": ("N/m", f"{_ALONG}{_RATE}|k|[kc]z"),
    "rated_load": ("N", f"{_RATED}{_ALONG}{_LOAD}"),
    "rated_deflection": ("m", f"({_MOST} )?{_RATED}{_ALONG}(deflection|прогиб|осадка|прогин)"),
    "greatest_load": ("N", f"{_MOST} {_ALONG}{_LOAD}|load (max|capacity)|capacity|f ?max"),
    "shear_stiffness": ("N/m", f"(shear|lateral|horizontal|radial) {_RATE}"),
    "dynamic_stiffness": ("N/m", f"dynamic {_RATE}"),
    "dynamic_ratio": ("", "dynamic (to static )?(ratio|factor)|коэффициент динамичности"),
    "damping_ratio": ("", "damping ratio|ζ|zeta"),
    "loss_factor": ("", "loss factor|tan (δ|delta)"),
    "price": ("", "(unit )?(price|cost|цена|ціна)( \\w{3,4})?"),
}
# The first of these that a table has names its parts.
_NAMES = (
    "(part )?name|название|наименование|назва",
    "(part|item|model|article|order)( (no|number|code))?|code|ref|reference|sku|артикул|модель",
    "type|mount|designation|description|тип|обозначение",
)
_NO_VALUE = re.compile(r"(?i)[-–—?]|n/?a|poa|on request")
_CURRENCY = re.compile(r"(?i)[$€£¥₽₴]|usd|eur|gbp|руб\.?|грн\.?")
_AGREEMENT = 1.25  # between two figures for one rate. Our choice.


@dataclass(frozen=True)
class Catalogue:
    """Bought mounts, in the file's order.

    Parameters
    ----------
    parts
        For :class:`rubberbook.suspension.Search`.
    notes
        What was passed over or assumed.
    """

    parts: tuple[DataSheet, ...]
    notes: tuple[str, ...] = ()


def read_catalogue(
    path: FilePath,
    *,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Catalogue:
    """Read a table of bought mounts, one to a row, laid out as in :ref:`catalogue-files`.

    The options and the errors are those of :func:`read_failures`.

    >>> import rubberbook as rb
    >>> first = rb.tables.read_catalogue(rb.examples.path("illustrative-bobbins.csv")).parts[0]
    >>> first.name, round(first.rate)
    ('B25-45', 50000)
    """
    needs = "a stiffness, or a load and a deflection"
    with in_file(path):
        table = Source(path, _recognise, needs, sheet, encoding).table()
        columns = {}
        for key, found in _figures(table.header).items():
            table.one(found, key, "another header")
            columns[key] = found[0]
        lift_units(table, list(columns.values()))
        for key, column in columns.items():
            _tidy(table, column, money=key == "price")
        values = {
            key: in_si(table, column, _COLUMNS[key][0], decimal)
            for key, column in columns.items()
            if any(table.cells(column))
        }
        named = next((found[0] for words in _NAMES if (found := _find(table.header, words))), None)
        if named is None and 0 not in columns.values():
            named = 0
        names = table.cells(named) if named is not None else [""] * len(table.rows)
        table.ignore_others(named, *columns.values())
        parts = []
        for index, (row, name) in enumerate(zip(table.numbers, names, strict=True)):
            given = {key: float(v[index]) for key, v in values.items() if not math.isnan(v[index])}
            name = " ".join("".join(c if c.isprintable() else " " for c in name).split())
            if not given:
                table.notes.append(f"Skipped row {row} ({name[:30]!r}), which has no figures")
                continue
            with naming(f"row {row}"):
                parts.append(_part(name or f"row {row}", given, table.notes))
        if not parts:
            raise ValueError("the table lists no part")
    return Catalogue(tuple(parts), tuple(dict.fromkeys(table.notes)))


def _find(header: list[Heading], words: str) -> list[int]:
    # "Stiffness (shear)" is found too, and is then refused for its unit.
    return [i for i, head in enumerate(header) if re.fullmatch(words, parted(head)[0])]


def _figures(header: list[Heading]) -> dict[str, list[int]]:
    """The columns of each figure that a header has."""
    return {key: found for key, (_, words) in _COLUMNS.items() if (found := _find(header, words))}


def _recognise(header: list[Heading]) -> list[int]:
    found = _figures(header)
    if "stiffness" in found or "rated_deflection" in found:
        return [column for columns in found.values() for column in columns]
    return []


def _tidy(table: Table, column: int, *, money: bool) -> None:
    """Leave bare numbers: no dash, no currency, and no repeat of the header's unit."""
    unit = parted(table.header[column])[1]
    for row, cell in zip(table.rows, table.cells(column), strict=True):
        if cell.isspace() or _NO_VALUE.fullmatch(cell.strip()):
            row[column] = ""
        elif unit and not money and cell.endswith(f" {unit}"):
            row[column] = cell.removesuffix(f" {unit}")
        elif money and _CURRENCY.search(cell):
            row[column] = _CURRENCY.sub("", cell).strip()


def _part(name: str, given: dict[str, Any], notes: list[str]) -> DataSheet:
    if "rated_deflection" in given and "rated_load" not in given and "greatest_load" in given:
        given["rated_load"] = given["greatest_load"]
        notes.append("Took each deflection to be that under the greatest load")
    if "stiffness" in given:
        travel, load = given.pop("rated_deflection", None), given.get("rated_load")
        if travel and load and not 1 / _AGREEMENT < given["stiffness"] * travel / load < _AGREEMENT:
            notes.append(
                f"Used the stiffness of {name}, though its load and deflection give "
                f"{number(load / travel / 1e3)} N/mm"
            )
    elif not {"rated_load", "rated_deflection"} <= given.keys():
        raise ValueError("the part needs a stiffness, or a load with its deflection")
    if (ratio := given.pop("damping_ratio", None)) is not None:
        loss = material.loss_factor(material.damping_capacity(damping_ratio=ratio))
        given.setdefault("loss_factor", loss)
    if (dynamic := given.pop("dynamic_stiffness", None)) is not None:
        given.setdefault("dynamic_ratio", dynamic / DataSheet(**given).rate)
    return DataSheet(name=name, **given)
