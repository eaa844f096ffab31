"""A maker's list of mounts."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.display import number
from rubberbook.core.units import Array
from rubberbook.files.reading import naming
from rubberbook.models import material

from ._columns import Columns, Names
from ._finding import FilePath, Source, in_file
from ._table import Table
from ._units import in_si, is_force, lift_units, parted
from ._words import Heading

# The terms that make up a header, in any order. One unknown word leaves its column unread.
_TERMS = {
    "": r"static|axial|vertical|compressi(on|ve)|per mount|статическая|статична",
    "stiffness": r"stiffness|(spring )?rate|spring constant|жесткость|жорсткість|[kc] ?z|k",
    "load": r"load( rating)?|нагрузка|навантаження|f ?z(?=.)|f(?= max| nom)",
    "deflection": r"defl(ection)?|прогиб|осадка|прогин|s ?z|s(?= max| nom)",
    "travel": r"travel|stroke|ход|хід",
    "greatest": r"max(imum)?|greatest|allowable|permissible|макс\w*|допустим\w+",
    "greatest load": r"capacity",
    "rated": r"rated|nom(inal)?|ном[иі]н\w+",
    "shear": r"shear|lateral|horizontal|radial",
    "dynamic": r"dynamic",
}
# Each role's SI unit, and its header: as its terms in alphabetical order, or else as it stands.
_COLUMNS = {
    "stiffness": ("N/m", "stiffness"),
    "rated_load": ("N", "load( rated)?"),
    "rated_deflection": ("m", "deflection( rated| greatest rated)?"),
    "greatest_load": ("N", "greatest load( rated)?"),
    "greatest_deflection": ("m", "deflection greatest"),
    "greatest_travel": ("m", "greatest travel"),
    "greatest_shear_travel": ("m", "deflection greatest shear|greatest shear travel"),
    "shear_stiffness": ("N/m", "shear stiffness"),
    "dynamic_stiffness": ("N/m", "dynamic stiffness"),
    "dynamic_ratio": ("", "dynamic (to static )?(ratio|factor)|коэффициент динамичности"),
    "damping_ratio": ("", "damping ratio|ζ|zeta"),
    "loss_factor": ("", "loss factor|tan (δ|delta)"),
    "price": ("", "(unit )?(price|cost|цена|ціна)( \\w{3,4})?"),
}
_NO_RATING = re.compile(r"weight|mass|вес|масса|вага|маса|min\w*|ip|fire")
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
    understood
        Which column was taken for what, in which unit.
    """

    parts: tuple[DataSheet, ...]
    notes: tuple[str, ...] = ()
    understood: str = ""


def read_catalogue(
    path: FilePath,
    *,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    columns: Names | None = None,
) -> Catalogue:
    """Read a table of bought mounts, one to a row, laid out as in :ref:`catalogue-files`.

    The options and the errors are those of :func:`read_failures`. That page lists the roles.

    >>> import rubberbook as rb
    >>> first = rb.tables.read_catalogue(rb.examples.path("illustrative-bobbins.csv")).parts[0]
    >>> first.name, round(first.rate)
    ('B25-45', 50000)
    """
    needs = ["stiffness", "rated_deflection", "greatest_deflection"]
    named = Columns([*_COLUMNS, "name"], [needs], _guess, columns or {})
    with in_file(path):
        table = Source(path, named, decimal, sheet, encoding).table()
        figures = {role: column for role in _COLUMNS if (column := table.pick(role)) is not None}
        lift_units(table, list(figures.values()))
        title = table.pick("name", _guess(table.header, "name") or {0} - table.roles.keys())
        names = table.cells(title) if title is not None else [""] * len(table.rows)
        values = {
            role: in_si(table, column, _COLUMNS[role][0], blanks=True)
            for role, column in figures.items()
            if _tidied(table, column, role)
        }
        _doubt_ignored(table, rated="rated_load" in values or "greatest_load" in values)
        _pair(table, figures, values)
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
    return Catalogue(tuple(parts), tuple(dict.fromkeys(table.notes)), table.understood())


def _guess(header: list[Heading], role: str) -> list[int]:
    if role == "name":
        phrases = [parted(head)[0] for head in header]
        return [i for name in _NAMES for i, p in enumerate(phrases) if re.fullmatch(name, p)][:1]
    # "Stiffness (shear)" is found too, and is then refused for its unit.
    return [i for i, head in enumerate(header) if re.fullmatch(_COLUMNS[role][1], _terms(head))]


@lru_cache(maxsize=4096)
def _terms(head: Heading) -> str:
    """A header as its terms: "Fz max" and "Load capacity" are both "greatest load"."""
    phrase, unit = parted(head)
    rest = re.sub(r"(?<=[a-z])(max|nom)$", r" \1", phrase)
    # "Deflection at max load" is the greatest deflection.
    rest = re.sub(r"\b(at|under|при) (\w+ )?(load|нагрузке|навантаженні)$", r"\2", rest)
    terms = {"load"} if phrase in ("f", "fz") and is_force(unit) else set()
    for term, words in _TERMS.items():
        rest, found = re.subn(rf"\b({words})\b", "", rest)
        terms |= set(term.split() if found else ())
    return phrase if rest.strip() not in ("", "f", "fz") else " ".join(sorted(terms))


def _doubt_ignored(table: Table, *, rated: bool) -> None:
    """Ask about an ignored column that may be the only rating, and warn of any other limit."""
    for column in (i for i in table.ignored() if re.search(r"\d", "".join(table.cells(i)))):
        head = table.header[column]
        phrase, unit = parted(head)
        loaded = is_force(unit) or re.search(
            r"\b(load|capacity|rating|swl)|нагруз|навантаж", phrase
        )
        limit = re.search(rf"({_TERMS['greatest']})\b", phrase) or not head.says(_NO_RATING)
        if not (limit and (loaded or re.search(f"defl|{_TERMS['travel']}", phrase))):
            continue
        if loaded and not (
            rated or "greatest_load" in table.columns.given or re.search(_TERMS["shear"], phrase)
        ):
            problem = f"no header names a load, but column {table.name(column)} may be the rating"
            raise table.question(problem, "greatest_load", none_if="the parts have none")
        table.doubt(column, "is ignored, so no part is held to it")


def _pair(table: Table, columns: dict[str, int], values: dict[str, Array]) -> None:
    """Find the load that a deflection belongs to, and ask if the headers leave that open."""
    loads = [role for role in ("rated_load", "greatest_load") if role in values]
    clear = "stiffness" in values or "rated_deflection" in table.columns.given
    if "greatest_deflection" in values:
        values.setdefault("greatest_travel", values["greatest_deflection"])
        clear |= loads != ["rated_load"] or "rated_deflection" in values
    elif "rated_deflection" in values:
        terms = _terms(table.header[columns["rated_deflection"]])
        if "greatest" in terms:
            values.setdefault("greatest_travel", values["rated_deflection"])
        if loads == ["greatest_load"]:
            values["rated_load"] = values["greatest_load"]
            table.notes.append("Took each deflection to be that under the greatest load")
        beside = columns["rated_deflection"] - 1 == columns.get("rated_load")
        clear |= len(loads) < 2 or beside or terms == "deflection rated"
    if not clear and loads:
        raise table.question(
            "it is unclear which load the deflection belongs to. A rated_deflection goes with the "
            "rated_load, and a greatest_deflection with the greatest_load"
        )


def _tidied(table: Table, column: int, role: str) -> bool:
    """Leave bare numbers, with no dash, currency or repeated unit. False if nothing is left."""
    unit, money = table.header[column].unit, role == "price"
    for row, cell in zip(table.rows, table.cells(column), strict=True):
        if cell.isspace() or _NO_VALUE.fullmatch(cell.strip()):
            row[column] = ""
        elif unit and not money and cell.endswith(f" {unit}"):
            row[column] = cell.removesuffix(f" {unit}")
        elif money and _CURRENCY.search(cell):
            row[column] = _CURRENCY.sub("", cell).strip()
    if not _COLUMNS[role][0] and unit != "%":
        table.set_unit(column, None)  # Its brackets hold a currency or a symbol.
    return any(table.cells(column))


def _part(name: str, given: dict[str, Any], notes: list[str]) -> DataSheet:
    pairs = [
        (given.get(f"{kind}_load"), given.pop(f"{kind}_deflection", None))
        for kind in ("rated", "greatest")
    ]
    load, deflection = next(filter(all, pairs), (None, None))
    if load and deflection:
        rate = load / deflection
        if "stiffness" not in given and given.setdefault("rated_load", load) == load:
            given["rated_deflection"] = deflection
        elif not 1 / _AGREEMENT < given.setdefault("stiffness", rate) / rate < _AGREEMENT:
            notes.append(
                f"Used the stiffness of {name}, though its load and deflection give "
                f"{number(rate / 1e3)} N/mm"
            )
    elif "stiffness" not in given:
        raise ValueError("the part needs a stiffness, or a load with its deflection, above zero")
    if (ratio := given.pop("damping_ratio", None)) is not None:
        loss = material.loss_factor(material.damping_capacity(damping_ratio=ratio))
        given.setdefault("loss_factor", loss)
    if (dynamic := given.pop("dynamic_stiffness", None)) is not None:
        given.setdefault("dynamic_ratio", dynamic / DataSheet(**given).rate)
    return DataSheet(name=name, **given)
