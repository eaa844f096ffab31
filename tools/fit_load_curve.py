"""Fit the exponent of the load curve to finite elements of a neo-Hookean rubber.

``python tools/fit_load_curve.py`` solves seeded parts, fits a Chebyshev series in the coordinates
of the stiffening factor, and rewrites the package's ``_exponents.py``. With ``--check`` it
writes nothing, and prints the worst errors of force and slope at other sizes.
"""

import argparse
import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from fit_end_effects import locate, write
from numpy.polynomial.chebyshev import chebvander3d
from scipy.stats import qmc

from rubberbook import Block, ConvergenceError, Cylinder, end_effects
from rubberbook.core.rubber import compressibility
from rubberbook.models.end_effects import _fitted, power_law
from rubberbook.models.fem._finite import FiniteProblem
from rubberbook.models.fem._section import Section

TARGET = Path(_fitted.__file__).with_name("_exponents.py")
# The size of each series, and the number of parts to which it is fitted.
CASES = {"cylinder": ((9, 7, 3), 2048), "block": ((7, 2, 3), 256)}


def strains(part: Cylinder | Block) -> np.ndarray:
    """Three even steps to 15 %, or to the end of the law's range."""
    return np.arange(1, 4) / 3 * min(0.15, float(power_law.greatest_strain(part)))


Sample = tuple[np.ndarray, Cylinder | Block, float, np.ndarray, np.ndarray]


def sample(case: str, count: int, seed: int) -> Iterator[Sample]:
    """Coordinates, part, Poisson's ratio, and force over kₙH and slope over kₙ at each strain."""
    for point in (1 - np.cos(np.pi * qmc.Sobol(3, seed=seed).random(count))) / 2:
        # Solid cylinders, strips and squares lie on the faces of the range.
        point[1] = round(point[1]) if case == "block" else point[1] * (point[1] > 0.05)
        part, poisson = locate(f"{case} compression", tuple(point))
        solved = part
        if isinstance(part, Block) and math.isfinite(part.width):
            # There are no elements for a block at large strain. This disc is as stiff as a square.
            solved = Cylinder(1.06 * part.length, part.height)
        if power_law.irregular(solved):
            continue
        problem = FiniteProblem(Section.of(solved), lambda s: s, compressibility(poisson))
        try:
            first, *states = problem.follow(np.r_[0, strains(part)])
        except ConvergenceError:
            continue  # a layer so thin that its side has long since met the plates
        force, slope = np.transpose([(s.stress, s.slope) for s in states]) / first.slope
        yield point, part, poisson, force, slope


def fit(case: str) -> np.ndarray:
    """The series for the logarithm of the exponent that best gives the slopes."""
    sizes, count = CASES[case]
    points, parts, *_, slopes = zip(*sample(case, count, seed=0), strict=True)
    shortening = -np.log1p(-np.array([strains(part) for part in parts]))
    exponents = np.maximum(np.vecdot(np.log(slopes), shortening) / np.sum(shortening**2, axis=1), 1)
    height, plan, softness = 2 * np.transpose(points) - 1
    terms = chebvander3d(height, plan, softness, [size - 1 for size in sizes])
    # A light penalty keeps the series tame where there are no parts.
    normal = terms.T @ terms + 0.1 * np.eye(terms.shape[1])
    return np.linalg.solve(normal, terms.T @ np.log(exponents)).reshape(sizes)


def check(case: str) -> None:
    errors = []
    for _, part, poisson, force, slope in sample(case, CASES[case][1] // 4, seed=1):
        n, strain = end_effects.stiffening_exponent(part, poisson), strains(part)
        errors.append([power_law.force_ratio(strain, n) / force, (1 - strain) ** -n / slope])
    low, high = np.min(errors, axis=(0, 2)) - 1, np.max(errors, axis=(0, 2)) - 1
    print(f"{len(errors)} {case}s: force {low[0]:+.1%} to {high[0]:+.1%},", end=" ")
    print(f"slope {low[1]:+.1%} to {high[1]:+.1%}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="measure the fit; write nothing")
    if parser.parse_args().check:
        for name in CASES:
            check(name)
    else:
        write({f"{name} exponent": fit(name) for name in CASES}, TARGET, Path(__file__).name)
