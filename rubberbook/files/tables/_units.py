"""The unit of a column, and its values in SI.

It may be any that a machine file takes. But a rheometer's mPa is no slip for MPa.
"""

import re
from collections.abc import Mapping

import numpy as np

from rubberbook.core import validate
from rubberbook.core.units import Array
from rubberbook.files.quantities import convert, split

from . import _words
from ._numbers import numbers
from ._table import Table
from ._words import Heading

_FORCE = "n|dan|kn|kgf?|lb[sf]?|н|кн|кгс?"
_LENGTH = "mm|cm|m|in|inch|inches|мм|см|м"
_EVERYDAY = re.compile(r"[kM]?(N|Pa|Hz)|GPa|daN|kg|mm|m|N/mm|kN/m|m?s|K|°?C|%|-|1")
_RATE = f"(?:{_FORCE})(?:/|_per_|_| per )(?:{_LENGTH})"
# A digit that is no power of a unit, as in m/s2, and no part of a remark, as in "Rate: 1 kHz".
_FIGURE = re.compile(r"^[^:]*(?<![\w^*:-])\d")
_BARE_UNIT = re.compile(rf"(?i)(.+?)[ ,_/]+(?:in )?({_RATE}|{_FORCE}|{_LENGTH}|[mnuµμ]s|мк?с|%)")

_RATIOS = {"": 1.0, "-": 1.0, "1": 1.0, "%": 0.01, "percent": 0.01, "fraction": 1.0}
_RATIOS |= dict.fromkeys(("mm/mm", "m/m", "in/in", "мм/мм"), 1.0)
# For each column of a material test that must have a unit: its SI unit, and the usual one.
_UNITS = dict.fromkeys(("stress", "storage_modulus", "loss_modulus"), ("Pa", "MPa"))
_UNITS |= dict.fromkeys(("strain", "shear_strain"), ("", "%"))
_UNITS |= {"frequency": ("Hz", "Hz"), "temperature": ("K", "°C")}
_ANGULAR = re.compile("angular|ω|omega|углов|кругов|кутов")
_MILLI = {("mPa", "Pa"): 1e-3, ("mHz", "Hz"): 1e-3}


def parted(head: Heading) -> tuple[str, str | None]:
    """A header's words and its unit, which need not be in brackets."""
    if found := _BARE_UNIT.fullmatch(head.text):
        return _words.heading(found[1]).phrase, re.sub("_per_|_", "/", found[2])
    return head.phrase, head.unit


def is_force(unit: str | None) -> bool:
    return bool(re.fullmatch(f"{_FORCE}|t|тс?", _words.fold(unit or "")))


def lift_units(table: Table, columns: list[int]) -> None:
    """Settle each header's unit, which may be bare or in a first row that holds only units."""
    cells = [table.cells(column)[0].strip("()[] ") for column in columns]
    figures = any(_FIGURE.search(cell) or _words.is_numeric(cell) for cell in cells)
    lifted = len(table.rows) > 1 and any(cells) and not figures
    for column, cell in zip(columns, cells, strict=True):
        own = parted(table.header[column])[1]
        table.set_unit(column, _words.unit_name(own or cell * lifted) or None)
        if lifted and own and len(cell.split()) == 1:  # More words are a remark.
            table.doubt_unit(column, own, cell)
    if lifted:
        del table.rows[0], table.numbers[0]


def in_si(table: Table, column: int, unit: str, stated: str = "", blanks: bool = False) -> Array:
    """A column in an SI `unit`, empty for a pure number. A `stated` one must suit the file's."""
    name, found = table.name(column), numbers(table, column, blanks=blanks)
    typed = stated or found.unit or ""
    scale, own = _scale(typed, unit), found.unit and _scale(found.unit, unit)
    if scale is None:
        fault = f"cannot be in {typed!r}" if typed else "has no unit"
        problem = f"column {name} {fault}; put its unit in the header, unless it is the wrong one"
        raise table.question(problem, table.roles[column])
    if own and not np.allclose(own, scale, rtol=1e-9, atol=0):
        raise ValueError(f"column {name} is in {found.unit}, not {stated}")
    zero, size = scale
    plain, typed = _EVERYDAY.fullmatch(typed) or unit in ("", "K"), re.sub("^in$", "inch", typed)
    table.units[column] = typed if plain else f"{typed} (1 {typed} = {size:.4g} {unit})"
    return zero + size * found.values


def measured(table: Table, columns: dict[str, int], stated: Mapping[str, str]) -> dict[str, Array]:
    """The columns of a material test in SI, by role. Every missing unit is asked for at once."""
    for role in stated:
        validate.choice("a key of units", role, table.columns.roles)
    bare = {
        role: "rad/s" if _ANGULAR.search(table.header[i].name) else _UNITS[role][1]
        for role, i in columns.items()
        if role in _UNITS and role not in stated
        if not (table.header[i].unit or numbers(table, i, blanks=True).unit)
    }
    if bare:
        raise ValueError(
            f"column {table.names(map(columns.__getitem__, bare), ' and ')} has no unit; put each "
            f"in the header, or give them like units={bare}, where '-' is that of a fraction"
        )
    return {
        role: in_si(table, i, _UNITS.get(role, [""])[0], stated.get(role, ""), blanks=True)
        for role, i in columns.items()
    }


def _scale(typed: str, unit: str) -> tuple[float, float] | None:
    """The zero and the size of a typed unit, or None if it is of another kind."""
    if not unit or (typed, unit) in _MILLI:
        size = _MILLI.get((typed, unit)) or _RATIOS.get(_words.fold(typed).replace(" ", ""))
        return None if size is None else (0.0, size)
    try:
        typed = split("a unit", f"1 {typed}")[1]
        zero, one = convert(0.0, typed, unit), convert(1.0, typed, unit)
    except ValueError:
        return None
    return zero, one - zero
