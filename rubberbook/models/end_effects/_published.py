"""The published formulas. Each takes a part of a shape that it covers, and Poisson's ratio."""

import numpy as np
from scipy.special import ive

from rubberbook.core.rubber import compressibility
from rubberbook.core.shapes import Block, Cylinder
from rubberbook.core.units import Array

Part = Cylinder | Block


def slenderness(part: Part) -> Array:
    """H/D of a cylinder, or H/L of a block."""
    return np.asarray(part.height / (part.diameter if isinstance(part, Cylinder) else part.length))


def tanh_deficit(x: Array) -> Array:
    """(1 − tanh x/x)/x², by its series where the subtraction would lose digits."""
    safe = np.maximum(x, 1e-2)
    return np.where(
        x < 1e-2, 1 / 3 - 2 * x**2 / 15 + 17 * x**4 / 315, (1 - np.tanh(safe) / safe) / safe**2
    )


def uniform(part: Part, poisson: Array) -> Array:
    return np.ones_like(part.shape_factor)


def biderman(part: Part, poisson: Array) -> Array:
    x = np.sqrt(24) * slenderness(part)
    return 1 / (x**2 * tanh_deficit(x))


def quadratic(constant: float, gain: float, part: Part, poisson: Array) -> Array:
    """constant + gain·(R/H)², the form that five of the formulas share."""
    return constant + gain / (2 * slenderness(part)) ** 2


def grigoriev(part: Part, poisson: Array) -> Array:
    return 1 + 4.67 * np.asarray(part.shape_factor)


def compressible_layer(part: Part, poisson: Array) -> Array:
    bulging = 15.42 * poisson * (1 - poisson) * slenderness(part) ** 2
    return (1 - poisson) / ((1 + poisson) * (1 - 2 * poisson) + bulging)


def kelly(part: Part, poisson: Array) -> Array:
    # Written with G rather than K in front, so that ν = 0.5 needs no special case.
    squared = np.asarray(part.shape_factor) ** 2
    shear_over_bulk = compressibility(poisson)
    if isinstance(part, Block):
        return 6 * squared / (1 + poisson) * tanh_deficit(np.sqrt(12 * squared * shear_over_bulk))
    x = np.maximum(np.sqrt(48 * squared * shear_over_bulk), 1e-8)
    return 24 * squared / (1 + poisson) * ive(2, x) / (x**2 * ive(0, x))


def linear_shear(part: Part, poisson: Array) -> Array:
    factor = 1 - (0.25 if isinstance(part, Cylinder) else 0.234) * slenderness(part)
    if np.any(factor <= 0):
        raise ValueError("method 'linear' gives no positive stiffness for a part this tall")
    return factor


def hollow_shear(part: Part, poisson: Array) -> Array:
    assert isinstance(part, Cylinder)
    return 1 / (1 + (0.336 + 1.15 * part.bore_ratio**1.72) * slenderness(part) ** 1.16)
