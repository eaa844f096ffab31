"""What can be said of a rubber that is known only by its polymer and its hardness.

A family gives no values, only ranges. :meth:`rubberbook.rubber.Rubber.from_family` makes such a
rubber, and a check then passes only what holds over every range.

>>> from rubberbook.families import FAMILIES
>>> FAMILIES["NR"].glass_transition.high
213.15
"""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from . import validate
from .errors import ValidRange

__all__ = ["FAMILIES", "FREQUENCY_RANGE", "Family", "Range"]

FREQUENCY_RANGE = ValidRange("a frequency", 5, 50, "Hz")
"""Where the ranges of the dynamic ratio and the loss factor are meant to hold, in a room."""


class Range(NamedTuple):
    """The span of a property, in SI units."""

    low: float
    """The least value."""
    high: float
    """The greatest."""
    source: str = "assumed"
    """Where it comes from, or "assumed"."""


@dataclass(frozen=True)
class Family:
    """One polymer.

    Parameters
    ----------
    polymer
        Its name in words.
    dynamic_ratio, loss_factor
        G′/G and tan δ at the small amplitudes of an isolator, below about 1 % shear, where a
        filled rubber is stiffest. They are assumed, and wide on purpose. The one measurement that
        we found, of a soft natural rubber, has a ratio of 1.84 :cite:p:`zhangFilledRubber`. The
        range of such rubbers ends 20 % above that, and the others are scaled to match.
    glass_transition
        In K, across the tables of the *Encyclopaedia Britannica* and the *Handbook of Plastics
        Technologies*.
    """

    polymer: str
    dynamic_ratio: Range
    loss_factor: Range
    glass_transition: Range


FAMILIES: Mapping[str, Family] = MappingProxyType(
    {
        name: Family(
            polymer,
            Range(*ratio),
            Range(*loss),
            Range(round(273.15 + glass[0], 2), round(273.15 + glass[1], 2), "published tables"),
        )
        for name, polymer, ratio, loss, glass in (
            ("NR", "natural rubber", (1.1, 3.0), (0.02, 0.2), (-72, -60)),
            ("CR", "polychloroprene", (1.3, 3.8), (0.07, 0.3), (-50, -43)),
            ("NBR", "nitrile rubber", (1.4, 3.5), (0.1, 0.4), (-50, -25)),
            ("EPDM", "ethylene-propylene rubber", (1.3, 3.0), (0.05, 0.25), (-55, -55)),
            ("IIR", "butyl rubber", (1.4, 4.0), (0.1, 0.5), (-73, -66)),
            ("silicone", "silicone rubber", (1.1, 2.8), (0.03, 0.3), (-127, -125)),
        )
    }
)
"""By name. The ranges of natural rubber narrow once its hardness is known.

:meta hide-value:
"""

_OTHER_NAMES = {
    "NR": ("natural", "natural rubber"),
    "CR": ("neoprene", "chloroprene", "polychloroprene"),
    "NBR": ("nitrile", "buna-n"),
    "IIR": ("butyl",),
    "silicone": ("vmq", "mvq"),
}
# Hardness and G in MPa, from Lindley's table for natural rubber as we saw it transcribed.
_LINDLEY = (
    (30, 35, 40, 45, 50, 55, 60, 65, 75),
    (0.3, 0.37, 0.45, 0.54, 0.64, 0.81, 1.06, 1.37, 2.19),
)
# Hardness, and the long-term creep of a bridge bearing over its first deflection, likewise from
# AASHTO. We take "long-term" as 25 years, which is seven decades of time after the first minute.
_AASHTO, _DECADES = ((50, 60, 70), (0.25, 0.35, 0.45)), 7


def canonical(name: object) -> str:
    """The key in :data:`FAMILIES` for any usual name of a family."""
    for key in FAMILIES:
        if str(name).strip().lower() in (key.lower(), *_OTHER_NAMES.get(key, ())):
            return key
    return validate.choice("family", name, FAMILIES)


def lindley(hardness: float) -> tuple[float, float]:
    """The nearest hardness that Lindley's table reaches, and its shear modulus in Pa."""
    held = float(np.clip(hardness, _LINDLEY[0][0], _LINDLEY[0][-1]))
    return held, 1e6 * float(np.interp(held, *_LINDLEY))


def ranges(name: str, hardness: tuple[float, float] | None) -> dict[str, Range]:
    """All but that of the static modulus."""
    family, (softest, hardest) = FAMILIES[name], hardness or (0.0, 100.0)
    ratio, loss = family.dynamic_ratio, family.loss_factor
    if name == "NR" and hardest <= 60:
        ratio, loss = Range(1.1, 2.2), Range(0.02, 0.15)
    elif name == "NR" and softest > 60:
        ratio, loss = Range(1.3, 3.0), Range(0.03, 0.2)
    creep = float(np.interp(hardest, *_AASHTO)) / _DECADES
    return {
        "dynamic_ratio": ratio,
        "loss_factor": loss,
        "final_ratio": Range(1.05, 1.7, "bearings in service, and the grades of paper A"),
        "conductivity": Range(0.13, 0.35),
        "critical_energy": Range(1.15e12, 4.48e12, "assumed, from the two grades"),
        "creep": Range(0.005, creep, "assumed, up to AASHTO's for bridge bearings"),
        "glass_transition": family.glass_transition,
    }
