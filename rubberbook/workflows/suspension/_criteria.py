"""What is checked, and how a margin is measured."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType

import numpy as np

from rubberbook.core.units import GRAVITY, YEAR, ZERO_CELSIUS, Real


@dataclass(frozen=True)
class Criterion:
    """One thing that a suspension is checked for.

    Parameters
    ----------
    title
        Its name in words.
    unit
        The SI unit of its value and limit.
    shown_in
        The unit in which tables show them.
    at_least
        Whether the limit is a least value. Otherwise it is a greatest.
    """

    title: str
    unit: str
    shown_in: str
    at_least: bool = False

    def shown(self, value: Real) -> Real:
        """A value or a limit in the unit `shown_in`."""
        scale, offset = _SHOWN[self.shown_in]
        return value * scale + offset


_SHOWN = {
    "": (1, 0),
    "%": (100, 0),
    "MPa": (1e-6, 0),
    "kN": (1e-3, 0),
    "mm": (1e3, 0),
    "Hz": (1, 0),
    "g": (1 / GRAVITY, 0),
    "°": (180 / np.pi, 0),
    "°C": (1, -ZERO_CELSIUS),
    "years": (1 / YEAR, 0),
}

CRITERIA: Mapping[str, Criterion] = MappingProxyType(
    {
        "frequency_ratio": Criterion("Frequency ratio, new", "", "", at_least=True),
        "aged_frequency_ratio": Criterion("Frequency ratio, aged", "", "", at_least=True),
        "efficiency": Criterion("Efficiency, new", "", "%", at_least=True),
        "aged_efficiency": Criterion("Efficiency, aged", "", "%", at_least=True),
        "static_strain": Criterion("Static strain", "", "%"),
        "static_stress": Criterion("Static stress", "Pa", "MPa"),
        "cyclic_strain": Criterion("Cyclic strain", "", "%"),
        "cyclic_stress": Criterion("Cyclic stress", "Pa", "MPa"),
        "debonding": Criterion("Applied load, debonding", "N", "kN"),
        "buckling": Criterion("Applied load, buckling", "N", "kN"),
        "temperature": Criterion("Temperature", "K", "°C"),
        "resonance": Criterion("Amplitude at resonance, new", "m", "mm"),
        "aged_resonance": Criterion("Amplitude at resonance, aged", "m", "mm"),
        "life": Criterion("Life", "s", "years", at_least=True),
    }
)
"""The criteria of a running machine on mounts of known shape, in the order of a report."""

FURTHER_CRITERIA: Mapping[str, Criterion] = MappingProxyType(
    {
        "natural_frequency": Criterion("Natural frequency", "Hz", "Hz"),
        "load": Criterion("Load, against the rating", "N", "kN"),
        "deflection": Criterion("Deflection, with creep", "m", "mm"),
        "mode_ratio": Criterion("Speed over highest mode, new", "", "", at_least=True),
        "aged_mode_ratio": Criterion("Speed over highest mode, aged", "", "", at_least=True),
        "standing": Criterion("Standing: lean to tip over", "rad", "°", at_least=True),
        "toppling": Criterion("Toppling factor", "", "", at_least=True),
        "tilt": Criterion("Tilt", "rad", "°"),
        "shock_acceleration": Criterion("Shock, acceleration", "m/s²", "g"),
        "shock_travel": Criterion("Shock, travel", "m", "mm"),
        "random_acceleration": Criterion("Random, r.m.s. acceleration", "m/s²", "g"),
        "random_travel": Criterion("Random, 3σ travel", "m", "mm"),
    }
)
"""Those that a result has only if they are asked for, or apply to its kind of mount."""

EVERY = {**CRITERIA, **FURTHER_CRITERIA}
OF_THE_BASE = ("shock_acceleration", "shock_travel", "random_acceleration", "random_travel")

# The criteria that say how well the machine is isolated. The others keep the mounts safe.
ISOLATION = {"frequency_ratio", "aged_frequency_ratio", "efficiency", "aged_efficiency", "life"}
ISOLATION |= {"natural_frequency", "mode_ratio", "aged_mode_ratio", "shock_acceleration"}


def margin(name: str, value: Real, limit: Real, ambient: float) -> Real:
    """The share of the limit that is to spare, which is negative when the limit is broken."""
    if name.endswith("efficiency"):
        return 1 - (1 - value) / (1 - limit)
    if name == "temperature":
        if limit <= ambient:
            return np.full(np.shape(value), -1.0)  # no rise at all is allowed
        return (limit - value) / (limit - ambient)
    return value / limit - 1 if EVERY[name].at_least else 1 - value / limit
