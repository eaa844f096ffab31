"""The default values: a closed form, times a correction that is fitted to the finite elements.

The logarithm of the correction is a Chebyshev series in three coordinates, which
``tools/fit_bushes.py`` finds. Beyond the fitted range it is held at its last value.
"""

import numpy as np
from numpy.polynomial.chebyshev import chebval3d

from rubberbook.core.errors import ValidRange
from rubberbook.core.notes import warn_outside
from rubberbook.core.shapes import Bush
from rubberbook.core.units import Array, Real

from . import _closed
from ._coefficients import COEFFICIENTS

BORE_RANGE = ValidRange("inner over outer diameter", 0.3, 0.9)
"""Where the fitted bush holds, with :data:`LENGTH_RANGE` and :data:`POISSON_RANGE`."""

LENGTH_RANGE = ValidRange("length over outer radius", 0.5, 6)
"""The lengths of the fitted bush."""

POISSON_RANGE = ValidRange("Poisson's ratio", 0.49, 0.5)
"""The rubbers of the fitted bush."""


def warn_beyond(bush: Bush, poisson: float) -> None:
    warn_outside(
        "The fitted bush",
        (BORE_RANGE, bush.bore_ratio),
        (LENGTH_RANGE, bush.length_ratio),
        (POISSON_RANGE, poisson),
    )


def estimates(bush: Bush, poisson: float, *names: str) -> dict[str, Real]:
    """Some of the fitted quantities, by name.

    "axial", "radial" and "conical" are stiffnesses over the shear modulus. "radial strain" and
    "conical strain" are the greatest shear strain, over the uniform one that stores that energy.
    """
    (x, y, z), bases = coordinates(bush, poisson), _closed.blended(bush, poisson)
    return {
        name: bases.get(name, 1) * np.exp(chebval3d(x, y, z, np.array(COEFFICIENTS[name])))
        for name in names
    }


def coordinates(bush: Bush, poisson: float) -> tuple[Array, ...]:
    """Thinness, length and compressibility, each from −1 to 1 over the fitted range."""
    bore = np.clip(bush.bore_ratio, BORE_RANGE.low, BORE_RANGE.high)
    length = np.clip(bush.length_ratio, LENGTH_RANGE.low, LENGTH_RANGE.high)
    nearest = Bush(bore, 1.0, length / 2)
    whole, here, least = (
        np.log(_closed.blended(nearest, ratio)["radial"])
        for ratio in (0.5, max(poisson, POISSON_RANGE.low), POISSON_RANGE.low)
    )
    shares = (
        np.log((1 - bore) / (1 - BORE_RANGE.low))
        / np.log((1 - BORE_RANGE.high) / (1 - BORE_RANGE.low)),
        np.log(length / LENGTH_RANGE.low) / np.log(LENGTH_RANGE.high / LENGTH_RANGE.low),
        (whole - here) / (whole - least),
    )
    return tuple(np.broadcast_arrays(*(2 * share - 1 for share in shares)))
