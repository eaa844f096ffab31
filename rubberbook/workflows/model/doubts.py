"""Where the data behind a result do not reach."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rubberbook.core.display import number
from rubberbook.core.errors import ValidRange
from rubberbook.core.units import Real

Flags = bool | np.bool_ | NDArray[np.bool_]


class Doubt(NamedTuple):
    """A reason not to trust a result, for those members of a family to which it `applies`."""

    applies: Flags
    words: str
    need: str = ""  # what would settle it; with none it is only a warning
    fatal: bool = False  # the design fails, whatever the numbers say


def beyond(what: str, valid: ValidRange, low: Real, high: Real, need: str = "") -> Doubt:
    """The doubt of values from `low` to `high`, if they leave a range. Units are a table's."""
    # The allowance is for rounding, as of a temperature that went to kelvin and back.
    left = (low < valid.low - 1e-9 * abs(valid.low)) | (high > valid.high + 1e-9 * abs(valid.high))
    least, most = number(float(np.asarray(low).min())), number(float(np.asarray(high).max()))
    got = most if least == most or math.isinf(valid.low) else f"{least} to {most}"
    got = f"{got} {valid.unit}".strip()
    return Doubt(left, f"{what} holds for {valid} (got {got})", need)


def applying(doubts: Iterable[Doubt]) -> list[Doubt]:
    """Those that apply to a single suspension."""
    return [doubt for doubt in doubts if doubt.applies]
