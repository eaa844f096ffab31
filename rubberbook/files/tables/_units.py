"""The unit of a column, and its values in SI.

A length, a load, a rate or a time takes whatever unit a machine file would. The columns of a
material test have short lists of their own, in which the mPa of a rheometer is no slip for MPa.
"""

import math
import re
from collections.abc import Callable
from typing import TypeVar

import numpy as np

from rubberbook.core.units import ZERO_CELSIUS, Array
from rubberbook.files.quantities import convert

from . import _words
from ._numbers import numbers
from ._table import Table
from ._words import Heading

_FORCE = "n|dan|kn|kgf?|lb[sf]?|н|кн|кгс?"
_LENGTH = "mm|cm|m|in|inch|inches|мм|см|м"
_RATE = f"(?:{_FORCE})(?:/|_per_|_| per )(?:{_LENGTH})"
# A digit that is no power of a unit, as in m/s2, and no part of a remark, as in "Rate: 1 kHz".
_FIGURE = re.compile(r"^[^:]*(?<![\w^*:-])\d")
_BARE_UNIT = re.compile(rf"(?i)(.+?)[ ,_/]+(?:in )?({_RATE}|{_FORCE}|{_LENGTH}|ms|мс|%)")

_RATIOS = {"": 1.0, "-": 1.0, "1": 1.0, "%": 0.01, "percent": 0.01}
_RATIOS |= dict.fromkeys(("mm/mm", "m/m", "in/in", "мм/мм"), 1.0)
_PRESSURES = {"па": "Pa", "кпа": "kPa", "мпа": "MPa", "гпа": "GPa", "кгс/см2": "kgf/cm**2"}
_PRESSURES |= {"н/мм2": "MPa", "n/mm2": "MPa", "мн/м2": "MPa", "kgf/cm2": "kgf/cm**2"}
_PRESSURES |= {name.lower(): name for name in ("Pa", "kPa", "MPa", "GPa", "psi")}
# pint takes a radian for 1, and would make 1 rad/s into 1 Hz.
_FREQUENCIES = {"hz": 1.0, "гц": 1.0, "khz": 1e3, "кгц": 1e3, "rpm": 1 / 60, "об/мин": 1 / 60}
_FREQUENCIES |= dict.fromkeys(("rad/s", "рад/с"), 1 / (2 * math.pi))
# The size of a degree in K, and the kelvins at its zero. The second "с" and "к" are Cyrillic.
_DEGREES = dict.fromkeys(("c", "с", "celsius"), (1.0, ZERO_CELSIUS))
_DEGREES |= dict.fromkeys(("k", "к", "kelvin"), (1.0, 0.0))
_DEGREES |= dict.fromkeys(("f", "fahrenheit"), (5 / 9, ZERO_CELSIUS - 32 * 5 / 9))

_Size = TypeVar("_Size", float, tuple[float, float])


def parted(head: Heading) -> tuple[str, str | None]:
    """A header's words and its unit, which need not be in brackets."""
    if found := _BARE_UNIT.fullmatch(head.text):
        return _words.heading(found[1]).phrase, re.sub("_per_|_", "/", found[2])
    return head.phrase, head.unit


def lift_units(table: Table, columns: list[int]) -> None:
    """Move a first row that holds only units into the header."""
    cells = {column: table.cells(column)[0].strip("()[] ") for column in columns}
    if len(table.rows) < 2 or not any(cells.values()):
        return
    if not any(_FIGURE.search(cell) or _words.is_numeric(cell) for cell in cells.values()):
        for column, cell in cells.items():
            table.set_unit(column, table.header[column].unit or cell or None)
        del table.rows[0], table.numbers[0]


def in_si(
    table: Table, column: int, unit: str, decimal: str | None, stated: str | None = None
) -> Array:
    """NaN where blank. The `unit` of a pure number is empty, and a `stated` one fills a gap."""
    written = parted(table.header[column])[1]
    found = numbers(table, column, decimal, blanks=True, unit=written and _words.unit_name(written))
    if not unit:
        return found.values / 100 if found.unit == "%" else found.values
    try:
        return found.values * convert(1.0, found.unit or stated or "", unit)
    except ValueError as error:
        raise ValueError(
            f"column {table.name(column)}: {error}; put its unit in the header, in brackets"
        ) from None


def factor(name: str, key: str, written: str | None, stated: str | None, usual: str) -> float:
    """What turns a column into SI. `key` is its quantity, and `usual` a unit to suggest."""
    size = ratio
    if key == "frequency":
        size = _hertz
    elif key == "stress" or key.endswith("modulus"):
        size = _pascals
    example = "'%' or '-'" if key.endswith("strain") else repr(usual)
    remedy = f"put its unit in the header, or give units={{{key!r}: {example}}}"
    return _agreed(name, written, stated, size, remedy)


def kelvin(name: str, values: Array, written: str | None, stated: str | None) -> Array:
    remedy = "put °C, K or °F in the header, or give units={'temperature': '°C'}"
    degree, zero = _agreed(name, written, stated, _scale, remedy)
    return degree * values + zero


def _agreed(
    name: str,
    written: str | None,
    stated: str | None,
    size_of: Callable[[str], _Size | None],
    remedy: str,
) -> _Size:
    """The size of a column's unit. One that the caller states must not contradict the file's."""
    unit = written if stated is None else stated
    size = None if unit is None else size_of(unit)
    if size is None:
        fault = "has no unit" if unit is None else f"cannot be in {unit!r}"
        raise ValueError(f"column {name} {fault}; {remedy}")
    own = size_of(written) if written and written != unit else None
    if own is not None and not np.allclose(own, size, rtol=1e-9, atol=0):
        raise ValueError(f"column {name} is in {written}, not {stated}")
    return size


def _scale(unit: str) -> tuple[float, float] | None:
    return _DEGREES.get(re.sub(r"^(°|o|deg(rees?)?\.?|град\.?) ?", "", _words.fold(unit)))


def _hertz(unit: str) -> float | None:
    return 1e-3 if unit == "mHz" else _FREQUENCIES.get(_words.fold(unit).replace(" ", ""))


def ratio(unit: str) -> float | None:
    """The fraction that a unit of strain stands for, or None if it is no such unit."""
    return _RATIOS.get(_words.fold(unit).replace(" ", ""))


def _pascals(unit: str) -> float | None:
    """The size of a unit of stress, or None if it is no such unit."""
    import pint

    try:
        name = unit if unit == "mPa" else _PRESSURES.get(_words.fold(unit).replace(" ", ""), unit)
        # pint evaluates its text, so it is given nothing but names and small powers.
        if not re.fullmatch(r"[^\W\d]+([/*][^\W\d]+((\*\*|\^)\d|²)?)?", name):
            return None
        return float(pint.get_application_registry().Quantity(1.0, name).m_as("Pa"))
    except (pint.PintError, ValueError):
        return None
