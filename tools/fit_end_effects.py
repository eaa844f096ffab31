"""Fit the default factors of ``rubberbook.end_effects`` to the finite elements.

``python tools/fit_end_effects.py`` solves each case on a grid of Chebyshev points, interpolates the
logarithm of exact over closed form, and rewrites the package's ``_coefficients.py``.
With ``--check`` it writes nothing, and prints the worst error at random sizes instead.
"""

import argparse
import itertools
import math
from pathlib import Path

import numpy as np
from numpy.polynomial.chebyshev import chebvander
from scipy.optimize import brentq

from rubberbook import Block, Cylinder, end_effects, fem
from rubberbook.models.end_effects import _fitted

TARGET = Path(_fitted.__file__).with_name("_coefficients.py")
# Points along height, plan and compressibility, and the tolerance of the finite elements.
CASES = {
    "cylinder compression": ((13, 9, 4), 3e-4),
    "cylinder shear": ((14, 8, 3), 3e-4),
    "block compression": ((7, 5, 3), 1e-3),
    "block shear": ((7, 4, 2), 1e-3),
}


def make(case: str, height: float, plan: float) -> Cylinder | Block:
    """A part whose `plan` runs from 0, solid or a strip, to 1, the other end of the range."""
    if case.startswith("cylinder"):
        return Cylinder(0.1, 0.1 * height, 0.1 * _fitted.LARGEST_BORE * plan)
    length = 1e-4 / height
    narrowest = 1e-4 / _fitted.BLOCK_HEIGHTS[1] if case.endswith("shear") else length
    return Block(length, narrowest / max(plan, 1e-4) if plan else math.inf, 1e-4)


def locate(case: str, point: tuple[float, ...]) -> tuple[Cylinder | Block, float]:
    """The part and Poisson's ratio that have the given coordinates."""
    low, high = _fitted.CYLINDER_HEIGHTS if case.startswith("cylinder") else _fitted.BLOCK_HEIGHTS
    height = low * (high / low) ** point[0]

    def miss(axis: int, plan: float, poisson: float) -> float:
        part, shear = make(case, height, plan), case.endswith("shear")
        coordinates, _ = _fitted.place(part, np.asarray(poisson), shear=shear)
        return float(coordinates[axis]) - point[axis]

    plan, poisson = point[1], _fitted.LEAST_POISSON if point[2] else 0.5
    if 0 < point[1] < 1:
        plan = brentq(lambda value: miss(1, value, 0.5), 0, 1)
    if 0 < point[2] < 1:
        poisson = brentq(lambda value: miss(2, plan, value), _fitted.LEAST_POISSON, 0.5)
    return make(case, height, plan), poisson


def fit(case: str) -> np.ndarray:
    """The Chebyshev coefficients of one case."""
    (sizes, rtol), shear = CASES[case], case.endswith("shear")
    exact = fem.shear_factor if shear else fem.compression_factor
    nodes = [(1 - np.cos(np.linspace(0, np.pi, size))) / 2 for size in sizes]
    values = []
    for point in itertools.product(*nodes):
        part, poisson = locate(case, point)
        base = _fitted.closed_form(part, np.asarray(poisson), shear=shear)
        values.append(np.log(exact(part, poisson, rtol) / base))
    inverses = [np.linalg.inv(chebvander(2 * x - 1, x.size - 1)) for x in nodes]
    return np.einsum("ai,bj,ck,ijk->abc", *inverses, np.reshape(values, sizes))


def write(tables: dict[str, np.ndarray], target: Path, tool: str) -> None:
    """Write the coefficients as a Python module."""
    lines = [f'"""Chebyshev coefficients, written by tools/{tool}. Do not edit."""', ""]
    lines += ["# fmt: off", "COEFFICIENTS: dict[str, list[list[list[float]]]] = {"]
    for case, table in tables.items():
        lines.append(f'    "{case}": [')
        for plane in table.round(6) + 0.0:
            rows = [", ".join(map(str, plane[n : n + 2].tolist())) for n in range(0, len(plane), 2)]
            lines.append("        [" + ",\n         ".join(rows) + "],")
        lines.append("    ],")
    target.write_text("\n".join([*lines, "}", "# fmt: on", ""]), encoding="utf-8")


def check(case: str) -> None:
    """Print the worst error at sizes that were not fitted."""
    name, errors = f"{case.split()[1]}_factor", []
    for point in np.random.default_rng(0).random((100 if case.startswith("cylinder") else 20, 3)):
        part, poisson = locate(case, tuple(point))
        exact = getattr(fem, name)(part, poisson, CASES[case][1])
        errors.append(abs(getattr(end_effects, name)(part, poisson) / exact - 1))
    print(f"{case}: worst of {len(errors)} parts {max(errors):.3%}", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="measure the fit; write nothing")
    if parser.parse_args().check:
        for name in CASES:
            check(name)
    else:
        write({name: fit(name) for name in CASES}, TARGET, Path(__file__).name)
