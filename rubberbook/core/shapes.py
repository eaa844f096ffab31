"""The shapes of rubber parts. A bush is bonded to two sleeves, and the others to two end plates.

A size of a cylinder, a block or a bush may be an array, which makes a family of parts.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.units import Array, Real

__all__ = ["Block", "Bush", "Cylinder", "Revolution"]

LARGEST_USUAL_SIZE = 3.0  # m


def _store_sizes(part: object, **sizes: Array) -> None:
    validate.same_shape(**sizes)
    validate.store(part, **sizes)
    # One warning is enough: whoever gave one size in millimetres gave them all so.
    name = max(sizes, key=lambda name: sizes[name].max(initial=0, where=np.isfinite(sizes[name])))
    validate.plausible(name, sizes[name], "m", "millimetres", high=LARGEST_USUAL_SIZE)


@dataclass(frozen=True)
class Cylinder:
    """A solid or hollow circular cylinder.

    Parameters
    ----------
    diameter
        Outer diameter, m.
    height
        Full height of the rubber between the plates, m.
    bore
        Diameter of the central hole, m.

    Examples
    --------
    >>> from rubberbook import Cylinder
    >>> round(Cylinder(diameter=0.18, height=0.10).shape_factor, 2)
    0.45
    """

    diameter: Real
    height: Real
    bore: Real = 0.0

    def __post_init__(self) -> None:
        _store_sizes(
            self,
            diameter=validate.positive("diameter", self.diameter, "m"),
            height=validate.positive("height", self.height, "m"),
            bore=validate.non_negative("bore", self.bore, "m"),
        )
        bore = np.asarray(self.bore)
        validate.require("bore", bore, bore < self.diameter, "be less than the diameter")

    @property
    def radius(self) -> Real:
        """Outer radius, m."""
        return self.diameter / 2

    @property
    def bore_ratio(self) -> Real:
        """Bore over diameter."""
        return self.bore / self.diameter

    @property
    def area(self) -> Real:
        """Area of one bonded face, m²."""
        return math.pi / 4 * (self.diameter**2 - self.bore**2)

    @property
    def free_area(self) -> Real:
        """Area that is free to bulge, the wall of the bore included, m²."""
        return math.pi * (self.diameter + self.bore) * self.height

    @property
    def volume(self) -> Real:
        """Volume of the rubber, m³."""
        return self.area * self.height

    @property
    def shape_factor(self) -> Real:
        """One bonded area over the free area."""
        return (self.diameter - self.bore) / (4 * self.height)


@dataclass(frozen=True)
class Block:
    """A rectangular block, sheared along its length.

    Parameters
    ----------
    length
        Side along the shear, m.
    width
        Side across the shear, m. ``math.inf`` makes a long strip in plane strain.
    height
        Full height of the rubber between the plates, m.

    Examples
    --------
    >>> from rubberbook import Block
    >>> round(Block(length=0.10, width=0.20, height=0.05).shape_factor, 3)
    0.667
    """

    length: Real
    width: Real
    height: Real

    def __post_init__(self) -> None:
        _store_sizes(
            self,
            length=validate.positive("length", self.length, "m"),
            width=validate.positive("width", self.width, "m", infinite=True),
            height=validate.positive("height", self.height, "m"),
        )

    @property
    def area(self) -> Real:
        """Area of one bonded face, m²."""
        return self.length * self.width

    @property
    def free_area(self) -> Real:
        """Area of the four sides, m²."""
        return 2 * (self.length + self.width) * self.height

    @property
    def volume(self) -> Real:
        """Volume of the rubber, m³."""
        return self.area * self.height

    @property
    def shape_factor(self) -> Real:
        """One bonded area over the free area."""
        return self.length / (2 * self.height * (1 + self.length / self.width))


@dataclass(frozen=True)
class Bush:
    """A tube of rubber, bonded to a rigid sleeve inside and another outside. Its ends are free.

    A hollow :class:`Cylinder` is bonded on its ends instead, and is a different spring.

    Parameters
    ----------
    inner_diameter, outer_diameter
        Of the rubber, without the sleeves, m.
    length
        Of the rubber along the axis, m.

    Examples
    --------
    >>> from rubberbook import Bush
    >>> round(Bush(inner_diameter=0.02, outer_diameter=0.05, length=0.06).wall, 3)
    0.015
    """

    inner_diameter: Real
    outer_diameter: Real
    length: Real

    def __post_init__(self) -> None:
        _store_sizes(
            self,
            inner_diameter=validate.positive("inner_diameter", self.inner_diameter, "m"),
            outer_diameter=validate.positive("outer_diameter", self.outer_diameter, "m"),
            length=validate.positive("length", self.length, "m"),
        )
        inner, rule = np.asarray(self.inner_diameter), "be less than the outer_diameter"
        validate.require("inner_diameter", inner, inner < self.outer_diameter, rule)

    @property
    def wall(self) -> Real:
        """Thickness of the rubber between the sleeves, m."""
        return (self.outer_diameter - self.inner_diameter) / 2

    @property
    def bore_ratio(self) -> Real:
        """Inner over outer diameter."""
        return self.inner_diameter / self.outer_diameter

    @property
    def length_ratio(self) -> Real:
        """Length over outer radius."""
        return 2 * self.length / self.outer_diameter

    @property
    def area(self) -> Real:
        """Area of the inner bond, the smaller of the two, m²."""
        return math.pi * self.inner_diameter * self.length

    @property
    def volume(self) -> Real:
        """Volume of the rubber, m³."""
        return math.pi / 4 * (self.outer_diameter**2 - self.inner_diameter**2) * self.length

    @property
    def shape_factor(self) -> Real:
        """The mean of the two bonded areas over the area of the free ends."""
        return self.length / (2 * self.wall)


@dataclass(frozen=True, init=False, eq=False)
class Revolution:
    """A body of revolution, given by its outer and inner profile.

    The profiles run straight from each level to the next. Twenty or thirty levels describe a
    smooth curve well.

    Parameters
    ----------
    levels
        Heights above the lower plate, m, rising from 0 to the full height of the rubber.
    diameters
        The outer diameter at each level, m.
    bores
        The inner diameter at each level, m. It is zero throughout, or nowhere.

    Examples
    --------
    >>> from rubberbook import Revolution
    >>> waisted = Revolution(levels=[0, 0.05, 0.1], diameters=[0.18, 0.14, 0.18])
    >>> round(waisted.volume * 1000, 2)
    2.02
    """

    levels: Array
    diameters: Array
    bores: Array

    def __init__(self, levels: ArrayLike, diameters: ArrayLike, bores: ArrayLike = 0.0) -> None:
        z = validate.finite("levels", levels, "m")
        if z.ndim != 1 or z.size < 2 or z[0] != 0 or np.any(np.diff(z) <= 0):
            raise ValueError("levels must be two or more heights that start at 0 and rise")
        profiles = {
            "diameters": validate.positive("diameters", diameters, "m"),
            "bores": validate.non_negative("bores", bores, "m"),
        }
        for name, profile in profiles.items():
            if profile.ndim and profile.shape != z.shape:
                raise ValueError(f"{name} must be one size, or one for each of {z.size} levels")
        outer, inner = (profile + np.zeros_like(z) for profile in profiles.values())
        validate.require("bores", inner, inner < outer, "be less than the diameters")
        if inner.any() and not inner.all():
            raise ValueError("bores must be zero at every level or at none: no blind holes")
        _store_sizes(self, levels=z, diameters=outer, bores=inner)

    @property
    def height(self) -> float:
        """Full height of the rubber, m."""
        return float(self.levels[-1])

    @property
    def volume(self) -> float:
        """Volume of the rubber, m³."""
        outer, inner = (
            d[:-1] ** 2 + d[:-1] * d[1:] + d[1:] ** 2 for d in (self.diameters, self.bores)
        )
        return float(math.pi / 12 * np.diff(self.levels) @ (outer - inner))

    @property
    def area(self) -> float:
        """The mean section, volume over height, m². Stiffening factors refer to it."""
        return self.volume / self.height

    @property
    def free_area(self) -> float:
        """Area that is free to bulge, the wall of the bore included, m²."""
        return sum(
            float(math.pi / 2 * (d[:-1] + d[1:]) @ np.hypot(np.diff(self.levels), np.diff(d) / 2))
            for d in (self.diameters, self.bores)
        )

    @property
    def shape_factor(self) -> float:
        """The mean section over the free area."""
        return self.area / self.free_area
