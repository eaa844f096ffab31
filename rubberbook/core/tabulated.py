"""A part of any shape, known by its stiffening factors."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from rubberbook.core import validate
from rubberbook.core.shapes import LARGEST_USUAL_SIZE
from rubberbook.core.units import Real

__all__ = ["TabulatedPart"]


@dataclass(frozen=True, kw_only=True)
class TabulatedPart:
    """A part with parallel ends whose factors come from a table, a test or finite elements.

    Parameters
    ----------
    height
        Of the rubber, m.
    area
        Of the section that the factors refer to, m². Any section will do.
    volume
        Of the rubber, m³.
    compression_factor, shear_factor
        The small-strain stiffness over EA/H and over GA/H. Give one or both.

    Examples
    --------
    >>> from rubberbook import TabulatedPart
    >>> TabulatedPart(height=0.1, area=0.02, volume=2.2e-3, compression_factor=1.3).height
    0.1
    """

    height: Real
    area: Real
    volume: Real
    compression_factor: Real | None = None
    shear_factor: Real | None = None

    def __post_init__(self) -> None:
        factors = [
            n for n in ("compression_factor", "shear_factor") if getattr(self, n) is not None
        ]
        if not factors:
            raise ValueError("a tabulated part needs compression_factor, shear_factor or both")
        units = {"height": "m", "area": "m**2", "volume": "m**3"} | dict.fromkeys(factors, "")
        values = {n: validate.positive(n, getattr(self, n), unit) for n, unit in units.items()}
        validate.same_shape(**values)
        validate.plausible("height", values["height"], "m", "millimetres", high=LARGEST_USUAL_SIZE)
        validate.store(self, **values)


@dataclass(frozen=True)
class Isolator:
    """A shaped isolator from a catalogue.

    Parameters
    ----------
    name
        Its type.
    outer_radius, inner_radius
        Of the middle section, m.
    height
        Of the rubber, m.
    compression_factor
        β, referred to the middle section, for strains up to 10 %.
    heating_coefficients
        k_h by grade name, K s/(Pa m²): the peak rise is k_hG′ψω times the amplitude squared.
    """

    name: str
    outer_radius: float
    inner_radius: float
    height: float
    compression_factor: float
    heating_coefficients: Mapping[str, float] = field(hash=False)

    def __post_init__(self) -> None:
        validate.fields(
            self, validate.positive, outer_radius="m", height="m", compression_factor=""
        )
        validate.fields(self, validate.non_negative, inner_radius="m")
        inner, rule = np.asarray(self.inner_radius), "be less than the outer_radius"
        validate.require("inner_radius", inner, inner < self.outer_radius, rule)
        validate.plausible("height", self.height, "m", "millimetres", high=LARGEST_USUAL_SIZE)
        for grade, coefficient in self.heating_coefficients.items():
            validate.positive(f"the heating coefficient of {grade}", coefficient)

    @property
    def area(self) -> float:
        """Of the middle section, m²."""
        return math.pi * (self.outer_radius**2 - self.inner_radius**2)

    @property
    def volume(self) -> float:
        """The middle section times the height, m³. It is nominal, for want of the profile."""
        return self.area * self.height
