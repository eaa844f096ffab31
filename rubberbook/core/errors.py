"""The errors and warnings of the package, and the valid range of an empirical formula."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

__all__ = [
    "ConvergenceError",
    "LayoutError",
    "MissingPropertyError",
    "ReadingWarning",
    "RubberbookWarning",
    "ThermalRunawayError",
    "UnitWarning",
    "ValidRange",
    "ValidityWarning",
]


class MissingPropertyError(ValueError):
    """A calculation needs a property that this rubber does not have."""


class LayoutError(ValueError):
    """The mounts, where they are placed, cannot hold the machine."""


class ConvergenceError(RuntimeError):
    """An iteration or a fit did not reach an answer, so none is returned."""


class ThermalRunawayError(ConvergenceError):
    """A part makes heat faster than it can lose it, and has no steady temperature."""


class TooManyStepsError(ValueError):
    """A simulation would need more time steps than it is allowed."""


class RubberbookWarning(UserWarning):
    """The base of the package's warnings, for filtering them all at once."""


class ValidityWarning(RubberbookWarning):
    """A result was computed outside the range in which its formula is known to hold."""


class UnitWarning(RubberbookWarning):
    """A value is possible, but looks as if it were given in the wrong unit."""


class ReadingWarning(RubberbookWarning):
    """A file was read in one way, and another way, which the message names, may be meant."""


@dataclass(frozen=True)
class ValidRange:
    """The closed interval of one quantity in which a formula holds.

    >>> from rubberbook.errors import ValidRange
    >>> print(ValidRange("frequency", 5, 20, "Hz"))
    frequency from 5 to 20 Hz
    """

    quantity: str
    low: float = -math.inf
    high: float = math.inf
    unit: str = ""

    def contains(self, value: ArrayLike) -> bool:
        """Whether every value lies in the range, allowing for rounding at its ends."""
        values = np.asarray(value)
        low, high = self.low - 1e-12 * abs(self.low), self.high + 1e-12 * abs(self.high)
        return bool(np.count_nonzero((values >= low) & (values <= high)) == values.size)

    def __str__(self) -> str:
        if self.low == self.high:
            span = f"equal to {self.low:g}"
        elif math.isinf(self.low):
            span = f"up to {self.high:g}"
        elif math.isinf(self.high):
            span = f"of at least {self.low:g}"
        else:
            span = f"from {self.low:g} to {self.high:g}"
        return f"{self.quantity} {span} {self.unit}".rstrip()
