"""Allowable stress, strain and temperature: Tables 1 and 2 of paper :cite:p:`paperD`.

Table 12 of paper :cite:p:`paperA` repeats the compression of grade 2959. Every limit is a pair, the
cautious and the generous end of the printed range. Stress is force over bonded area, strain is
displacement over height, and both are read as amplitudes in a cyclic regime.

>>> from rubberbook.data.allowables import ALLOWABLES
>>> ALLOWABLES["2959", "compression", "static"].strain
(0.15, 0.2)
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType

from .heating import LIMITS

__all__ = ["ALLOWABLES", "REGIMES", "Allowable"]

REGIMES: Mapping[str, str] = MappingProxyType(
    {
        "static": "A constant load",
        "long-term": "Continuous vibration, well below the limiting temperature",
        "moderate": "Continuous vibration near the limiting temperature, for one short job",
        "intensive": "Overheated; cooling between runs of a few minutes gives 1000 to 3000 h",
    }
)
"""What each regime means."""


@dataclass(frozen=True)
class Allowable:
    """The limits of one grade under one load in one regime.

    Parameters
    ----------
    stress, strain
        Pa, and a pure number.
    temperature
        Of the hottest point, K. In the moderate and intensive regimes it is the range that the
        paper says such parts reach.
    hours
        The running life that the paper expects within the limits, or ``None`` for a static load.
    """

    stress: tuple[float, float]
    strain: tuple[float, float]
    temperature: tuple[float, float]
    hours: tuple[float, float] | None


_SERVICE = (LIMITS["service"].low, LIMITS["service"].high)
_COLUMNS = {
    ("shear", "intensive"): ((380.0, 400.0), (1, 10)),
    ("shear", "moderate"): (_SERVICE, (500, 1000)),
    ("shear", "long-term"): ((_SERVICE[0], _SERVICE[0]), (10_000, 40_000)),
    ("compression", "static"): (_SERVICE, None),
    ("compression", "long-term"): (_SERVICE, (5000, math.inf)),
}
# For each column above: kPa from and to, then per cent from and to. Grade 43 has shear only.
_ROWS = {
    ("2959",): (
        *((350, 350, 20, 20), (250, 250, 15, 15), (150, 150, 10, 10)),
        *((900, 1100, 15, 20), (400, 400, 5, 10)),
    ),
    ("1224",): (
        *((300, 300, 25, 25), (250, 250, 20, 20), (200, 200, 15, 15)),
        *((700, 800, 15, 20), (300, 300, 5, 10)),
    ),
    ("43",): ((450, 450, 30, 30), (350, 350, 25, 25), (300, 300, 20, 20)),
    ("67L", "59L", "28E", "169", "310"): (
        *((450, 450, 30, 30), (400, 400, 25, 25), (200, 200, 20, 20)),
        *((900, 900, 25, 30), (400, 400, 10, 15)),
    ),
    ("51-1562",): (
        *((300, 300, 40, 40), (250, 250, 35, 35), (200, 200, 25, 35)),
        *((800, 800, 30, 40), (300, 300, 10, 15)),
    ),
}

ALLOWABLES: Mapping[tuple[str, str, str], Allowable] = MappingProxyType(
    {
        (grade, *column): Allowable(
            (1e3 * cell[0], 1e3 * cell[1]), (cell[2] / 100, cell[3] / 100), *_COLUMNS[column]
        )
        for grades, cells in _ROWS.items()
        for grade in grades
        for column, cell in zip(_COLUMNS, cells, strict=False)
    }
)
"""By grade, load ("shear" or "compression") and regime. The letters of 67L, 59L and 28E are
transliterated."""


def cautious(load: str, regime: str, grade: str | None = None) -> tuple[float, float]:
    """The cautious strain and stress of a grade, or with none the lowest of all the grades."""
    rows = [
        row
        for (name, *kind), row in ALLOWABLES.items()
        if kind == [load, regime] and grade in (name, None)
    ]
    return min(row.strain[0] for row in rows), min(row.stress[0] for row in rows)
