"""What is done to a part: the load cycle, and how it is cooled."""

import math
from dataclasses import dataclass
from functools import partial

from rubberbook.core import validate
from rubberbook.core.units import ROOM_TEMPERATURE, Real

__all__ = ["Cooling", "Cycle", "Duty"]


@dataclass(frozen=True)
class Cycle:
    """A harmonic movement of one plate against the other.

    Parameters
    ----------
    frequency
        Cycles a second, Hz.
    compression
        Amplitude (half of peak to peak) along the axis, m.
    shear
        Amplitude across the axis, m, in phase with the compression.

    Examples
    --------
    >>> from rubberbook import Cycle
    >>> round(Cycle(frequency=14.0, compression=3e-3).angular_frequency, 2)
    87.96
    """

    frequency: Real
    compression: Real = 0.0
    shear: Real = 0.0

    def __post_init__(self) -> None:
        values = {
            "frequency": validate.positive("frequency", self.frequency, "Hz"),
            "compression": validate.non_negative("compression", self.compression, "m"),
            "shear": validate.non_negative("shear", self.shear, "m"),
        }
        validate.same_shape(**values)
        validate.plausible("frequency", values["frequency"], "Hz", "rpm", high=500)
        for name in ("compression", "shear"):
            validate.plausible(name, values[name], "m", "millimetres", high=0.15)
        validate.store(self, **values)

    @property
    def angular_frequency(self) -> Real:
        """ω = 2πf, rad/s."""
        return 2 * math.pi * self.frequency


@dataclass(frozen=True)
class Duty:
    """Running and resting in turn, starting with a run.

    Parameters
    ----------
    on, off
        The length of each run and of each rest, s.

    Examples
    --------
    >>> from rubberbook import Duty
    >>> round(Duty(on=180, off=900).share, 3)
    0.167
    """

    on: float
    off: float

    def __post_init__(self) -> None:
        validate.fields(self, validate.positive, on="s")
        validate.fields(self, validate.non_negative, off="s")

    @property
    def period(self) -> float:
        """One run and one rest, s."""
        return self.on + self.off

    @property
    def share(self) -> float:
        """The share of the time spent running."""
        return self.on / self.period


@dataclass(frozen=True)
class Cooling:
    """Newton cooling of a part's surfaces.

    A coefficient of 0 insulates a surface, and ``math.inf`` holds it at the ambient temperature.

    Parameters
    ----------
    side
        Heat transfer coefficient from the free surfaces to the air, W/(m² K).
    ends
        Heat transfer coefficient from the bonded faces into the metal, W/(m² K).
    ambient
        Temperature of the air and the metal, K. The default is 20 °C.

    Examples
    --------
    >>> import math
    >>> from rubberbook import Cooling
    >>> Cooling(side=10.0, ends=math.inf)
    Cooling(side=10.0, ends=inf, ambient=293.15)
    """

    side: float
    ends: float
    ambient: float = ROOM_TEMPERATURE

    def __post_init__(self) -> None:
        unit = "W/(m**2*K)"
        validate.fields(self, partial(validate.non_negative, infinite=True), side=unit, ends=unit)
        validate.fields(self, validate.temperature, ambient="K")
