"""One direction of a mesh. Every mesh here is a product of two or three such lines.

scikit-fem supplies the elements, the quadrature and the numbering along each line. Taking products
ourselves lets all elements be integrated in one matrix product, at any polynomial degree.
"""

import math
from functools import cache
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray
from skfem import Basis, ElementLineP1, ElementLinePp, MeshLine

from rubberbook.core.units import Array

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Numbers = NDArray[np.inexact]  # Real under a static load, and complex under a cyclic one.
Kind = TypeVar("Kind", bound=np.inexact)

# Towards a singular edge each element is this many times smaller than the last. One more such
# layer then gains about as much as one more degree of the polynomials.
_SHRINK = 5.0
_GROW = 3.0


def graded(length: float, size: float, layers: int) -> Array:
    """Element ends from 0 to `length`, refined towards 0 around features of the given size."""
    size = min(size, length)
    growing = math.ceil(math.log(length / size, _GROW) - 0.25)
    far = [size * (length / size) ** (n / growing) for n in range(growing)]
    near = [size * _SHRINK**n for n in range(-layers, 0)]
    return np.array([0, *near, *far, length])


def joined(from_start: Array, from_end: Array) -> Array:
    """Two graded runs, back to back."""
    return np.concatenate([from_start, from_start[-1] + from_end[-1] - from_end[-2::-1]])


class Line:
    """Continuous polynomials of one degree on elements with the given ends.

    Unknowns are numbered along the line, which keeps matrices banded. The first and the last are
    the values at its ends, and every `degree`-th is the value at the end of an element.
    """

    def __init__(self, ends: Array, degree: int, order: int) -> None:
        self.ends, self.degree = ends, degree
        self.lengths = ends[1:] - ends[:-1]
        self.size = degree * self.lengths.size + 1
        self.dofs = degree * np.arange(self.lengths.size)[:, None] + np.arange(degree + 1)
        points, weights, self._values, self._slopes = _reference(degree, order)
        self.points = ends[:-1, None] + self.lengths[:, None] * points
        self.weights = self.lengths[:, None] * weights

    def linear(self, start: float, slope: float = 0.0) -> Array:
        """The unknowns of the function start + slope·x."""
        unknowns = np.zeros(self.size)
        unknowns[:: self.degree] = start + slope * self.ends
        return unknowns

    def table(self, derivative: bool = False) -> Array:
        """Shape functions or their slopes, by element, quadrature point and function."""
        if derivative:
            return self._slopes / self.lengths[:, None, None]
        return self._values[None].repeat(self.lengths.size, axis=0)

    def matrix(self, derivative: bool = False) -> Array:
        """The same as one matrix, from the unknowns to all the quadrature points."""
        matrix = np.zeros((*self.points.shape, self.size))
        np.put_along_axis(matrix, self.dofs[:, None, :], self.table(derivative), axis=2)
        return matrix.reshape(-1, self.size)

    def masses(self, density: Array) -> Array:
        """∫ density·v·u on each element, for a density at the quadrature points."""
        return self._values.T @ ((self.weights * density)[..., None] * self._values)

    def at(self, x: Array) -> tuple[Indices, Array, Array]:
        """For each of some points: its unknowns, and their shape functions and slopes there."""
        element = np.clip(np.searchsorted(self.ends, x) - 1, 0, self.lengths.size - 1)
        length = self.lengths[element]
        values, slopes = _shape_functions(self.degree, (x - self.ends[element]) / length)
        return self.dofs[element], values, slopes / length[:, None]


def _element(degree: int) -> ElementLineP1 | ElementLinePp:
    if degree == 1:
        return ElementLineP1()
    # scikit-fem would log advice to take its nodal element at degree 2; these must be hierarchical.
    return ElementLinePp(max(degree, 3))


def _shape_functions(degree: int, x: Array) -> tuple[Array, Array]:
    element = _element(degree)
    # scikit-fem lists both ends first; here the far end comes last.
    pairs = [element.lbasis(x[None], i) for i in (0, *range(2, degree + 1), 1)]
    values = np.stack([value for value, _ in pairs], axis=-1)
    return values, np.stack([slope[0] for _, slope in pairs], axis=-1)


@cache
def _reference(degree: int, order: int) -> tuple[Array, Array, Array, Array]:
    """Quadrature that is exact to the given order on a unit element, and the functions there."""
    basis = Basis(MeshLine(np.array([0.0, 1.0])), _element(degree), intorder=order)
    return basis.X[0], basis.W, *_shape_functions(degree, basis.X[0])
