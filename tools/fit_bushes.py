"""Fit the default stiffness and shear strain of ``rubberbook.bushes`` to the finite elements.

``python tools/fit_bushes.py`` solves a grid of bushes, fits the logarithm of exact over closed form
by least squares, and rewrites the package's ``_coefficients.py``.
With ``--check`` it writes nothing, and prints the worst errors at random sizes instead.
"""

import argparse
import itertools
from pathlib import Path

import numpy as np
from fit_end_effects import write
from numpy.polynomial.chebyshev import chebvander3d

from rubberbook import Bush, Rubber, bushes, fem
from rubberbook.models.bushes import _closed, _fitted

TARGET = Path(_fitted.__file__).with_name("_coefficients.py")
POINTS = (7, 10)  # along the thinness and the length
POISSONS = (0.5, 0.4995, 0.497, 0.49)
DEGREES = (4, 6, 2)
MODULUS = 1e6


def make(thinness: float, length: float) -> Bush:
    """The bush at these shares of the fitted ranges."""
    bores, lengths = bushes.BORE_RANGE, bushes.LENGTH_RANGE
    wall = (1 - bores.low) ** (1 - thinness) * (1 - bores.high) ** thinness
    return Bush(0.1 * (1 - wall), 0.1, 0.05 * lengths.low ** (1 - length) * lengths.high**length)


def solve(bush: Bush, poisson: float) -> dict[str, float]:
    """Each stiffness over the modulus, and each greatest strain over the uniform one."""
    rubber, found = Rubber(static_shear_modulus=MODULUS, poisson=poisson), {}
    for direction in ("axial", "radial", "conical"):
        moved = fem.deform_bush(bush, rubber, direction, 1.0)
        found[direction] = moved.stiffness / MODULUS
        if direction != "axial":
            uniform = float(np.sqrt(found[direction] / bush.volume))
            found[f"{direction} strain"] = moved.shear_strain / uniform
    return found


def fit() -> dict[str, np.ndarray]:
    """The Chebyshev coefficients of each quantity."""
    nodes = [(1 - np.cos(np.linspace(0, np.pi, size))) / 2 for size in POINTS]
    places, logs = [], []
    for thinness, length, poisson in itertools.product(*nodes, POISSONS):
        bush = make(thinness, length)
        bases, exact = _closed.blended(bush, poisson), solve(bush, poisson)
        places.append(_fitted.coordinates(bush, poisson))
        logs.append([np.log(value / bases.get(name, 1)) for name, value in exact.items()])
    x, y, z = np.transpose(places)
    tables = np.linalg.lstsq(chebvander3d(x, y, z, DEGREES), np.array(logs))[0].T
    return dict(zip(exact, tables.reshape(-1, *np.add(DEGREES, 1)), strict=True))


def check() -> None:
    """Print the worst errors at sizes that were not fitted, and at the corners of the range."""
    errors = []
    corners = itertools.product((0, 1), repeat=3)
    for thinness, length, softness in [*np.random.default_rng(0).random((50, 3)), *corners]:
        bush, poisson = make(thinness, length), 0.5 - 0.01 * softness**3
        exact = solve(bush, poisson)
        fitted = _fitted.estimates(bush, poisson, *exact)
        errors.append([fitted[name] / value - 1 for name, value in exact.items()])
    for name, column in zip(exact, np.array(errors).T, strict=True):
        print(f"{name}: {column.min():+.2%} to {column.max():+.2%} in {column.size} bushes")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="measure the fit; write nothing")
    if parser.parse_args().check:
        check()
    else:
        write(fit(), TARGET, Path(__file__).name)
