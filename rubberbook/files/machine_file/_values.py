"""The kinds of value that a key may take."""

import math
import re
from dataclasses import dataclass, replace
from typing import Any

from rubberbook.core.errors import UnitWarning
from rubberbook.core.notes import warn
from rubberbook.core.units import GRAVITY
from rubberbook.files.quantities import WrongUnitError, convert, sized, split

Value = float | str | tuple[float, float]

_OTHER_SCALE = re.compile(
    r"(?i)(?:sh(?:ore)?|duro(?:meter)?|type|шору)[ .-]*(0{1,3}|o{1,3}|[bcdm])\b"
    r"|\d ?(o{2,3}|d)$|^(0{2,3}|o{2,3})[ -]"
)
_RANGE = re.compile(r"(\d.*?)(?<!\d[eE]) ?(?:[-–—…÷]|\.{2,3}| to | до ) ?(\d[\d.,' ]*[^\d.,' ].*)")
# What each way to measure a vibration must be multiplied by, to give its amplitude.
_MEASURES = {
    r"p(k|eak)?[- ]?(to[- ])?p(k|eak)?|размах": 0.5,
    r"(0-)?(p|pk|peak)": 1.0,
    r"r\.?m\.?s\.?": math.sqrt(2),
}
_SCALE = (
    r"(?i)(?<![a-z])(?:duro(?:meter)?|irhd)\b|(?<=\d)a\b|°|"
    r"\b(?:sh(?:ore)?\b\.? ?a?\b|sha\b|a\b|по шору ?[аa]?)|(?<=\d)(?:sh(?:ore)? ?)?a?$"
)


@dataclass(frozen=True)
class Key:
    """One key of a machine file.

    `kind` is an SI unit as pint spells it, or "text", "number", "fraction", "hardness", "hours",
    "angle", "peak acceleration", "r.m.s. acceleration", "efficiency" or "speeds". `many` lets it
    take a list, `rows` a list of lists too, `named` a name instead, and `infinite` the value inf.
    With `columns` it takes only rows of those kinds. A `wave` may be given peak to peak or as
    r.m.s.
    """

    kind: str
    example: str
    meaning: str
    default: str = ""
    many: bool = False
    infinite: bool = False
    rows: bool = False
    named: bool = False
    columns: tuple[str, ...] = ()
    wave: bool = False

    def read(self, name: str, given: object) -> Any:
        """The value in SI units, or an error that names the key."""
        try:
            if self.named and isinstance(given, str):
                return " ".join(given.split())
            if self.columns:
                return self._rows(name, given)
            if self.kind == "speeds":
                return replace(self, kind="Hz")._speeds(name, given)
            if (self.many or self.rows) and isinstance(given, list):
                return [self._item(name, item) for item in given]
            return self._one(name, given)
        except ValueError as error:
            like = f"; write it like {self.example}" if isinstance(error, WrongUnitError) else ""
            raise ValueError(f"{name} = {_shown(given)}: {error}{like}") from None

    def _item(self, name: str, item: object) -> Value | list[Value]:
        if self.rows and isinstance(item, list):
            return [self._one(name, value) for value in item]
        return self._one(name, item)

    def _speeds(self, name: str, given: object) -> Value | tuple[Value, ...]:
        """One speed, or the two ends of a range."""
        if isinstance(given, str) and (found := _RANGE.fullmatch(" ".join(given[:200].split()))):
            low, high = found[1], found[2]
            given = [low if split(name, low)[1] else f"{low} {split(name, high)[1]}", high]
        if not isinstance(given, list):
            return self._one(name, given)
        if len(given) != 2:
            raise WrongUnitError("a range has two ends")
        return tuple(sorted(self._one(name, end) for end in given))

    def _rows(self, name: str, given: object) -> list[list[Value]]:
        """The third column and any later one may be left out."""
        widths = range(2, len(self.columns) + 1)
        rows: list[Any] = given if isinstance(given, list) and given else [given]
        if not all(isinstance(row, list) and len(row) in widths for row in rows):
            raise WrongUnitError("it must be a list of rows")
        keys = [replace(self, kind=kind) for kind in self.columns]
        return [[key._one(name, x) for key, x in zip(keys, row, strict=False)] for row in rows]

    def _one(self, name: str, given: object) -> Value:
        if isinstance(given, bool) or not isinstance(given, str | int | float):
            raise WrongUnitError("it is the wrong kind of value")
        if self.kind == "text":
            return " ".join(str(given).split())
        if self.infinite and given in (math.inf, "inf"):
            return math.inf
        if self.kind == "hardness":
            return _hardness(name, given)
        if self.kind == "m" and isinstance(given, str):
            given = given.lstrip("Øø⌀∅ ")
        number, unit = split(name, given) if isinstance(given, str) else (sized(given), "")
        if self.wave:
            number, unit = _amplitude(number, unit)
        if self.kind == "efficiency" and unit.lower() in ("db", "дб"):
            return 1 - 10 ** (-abs(number) / 20)
        if self.kind in ("fraction", "efficiency"):
            return _fraction(number, unit)
        if self.kind == "hours":
            return _hours_a_year(name, number, unit)
        if self.kind == "number":
            if re.match(r"(?i)db ?/ ?oct", unit):
                raise ValueError(
                    "a slope is not read; give the level at each corner, which changes by a factor "
                    "of 2 in an octave of 3 dB"
                )
            if unit:
                raise WrongUnitError(f"it takes no unit, but has {unit!r}")
            return number
        if number == 0 and not unit and self.kind != "K":
            return 0.0
        if self.kind == "angle":
            return _angle(number, unit)
        if self.kind in ("peak acceleration", "r.m.s. acceleration"):
            return _acceleration(number, unit, self.kind)
        return convert(number, unit, self.kind)


def _amplitude(number: float, unit: str) -> tuple[float, str]:
    for words, factor in _MEASURES.items():
        if found := re.fullmatch(rf"(?i)(.+?),? \(?(?:{words})\)?", unit):
            return factor * number, found[1]
    return number, unit


def _hardness(name: str, given: str | float) -> float | tuple[float, float]:
    """On the Shore A scale, with its tolerance if it has one."""
    if not isinstance(given, str):
        return sized(given)
    if other := _OTHER_SCALE.search(given[:100].strip()):
        scale = next(filter(None, other.groups())).upper()
        raise ValueError(
            f"Shore {scale} is another scale than Shore A, and is not converted; give a modulus "
            "instead, such as static_young_modulus, or the mounts' stiffness"
        )
    parts = re.split(r"±|\+/?[-−]", re.sub(_SCALE, "", given[:100].strip()), maxsplit=1)
    numbers = [split(name, part) for part in parts]
    if rest := "".join(unit for _, unit in numbers):
        raise ValueError(f"{rest!r} is not Shore A or IRHD; for any other scale give a modulus")
    return numbers[0][0] if len(numbers) == 1 else (numbers[0][0], numbers[1][0])


def _fraction(number: float, unit: str) -> float:
    if unit.lower() in ("%", "percent", "per cent"):
        return number / 100
    if unit:
        raise WrongUnitError(f"it is a fraction or a percentage, but has {unit!r}")
    if 1 < number <= 100:
        raise ValueError(f'it is a fraction; write {number / 100:g} or "{number:g} %"')
    return number


def _angle(number: float, unit: str) -> float:
    if re.fullmatch(r"(?i)°|deg(rees?)?\.?|град\w*\.?", unit):
        return math.radians(number)
    if re.fullmatch(r"(?i)rad(ians?)?|рад", unit):
        return number
    raise WrongUnitError("it must be in degrees or radians")


def _acceleration(number: float, unit: str, kind: str) -> float:
    in_g = re.fullmatch(r"(?i)g[ns]?[ _]?(?:(?P<rms>r\.?m\.?s\.?)|(?P<peak>peak|pk))?", unit)
    if not in_g:
        return convert(number, unit, "m/s**2")
    # Neither a pulse nor a random motion has the fixed ratio of peak to r.m.s. that a sine has.
    if in_g["rms" if kind == "peak acceleration" else "peak"]:
        raise WrongUnitError(f"it must be the {kind}")
    return number * GRAVITY


def _hours_a_year(name: str, number: float, unit: str) -> float:
    try:
        return convert(number, unit, "hour/year")
    except WrongUnitError:
        hours = convert(number, unit or "h", "hour")
    if 0 < hours <= 24:
        warn(f'{name} is {hours:g} h a year: was "{hours:g} h/day" meant?', UnitWarning)
    return hours


def _shown(given: object) -> str:
    text = repr(given).replace("'", '"')
    if isinstance(given, bool):
        return text.lower()
    return f"{text[:60]}…" if len(text) > 60 else text
