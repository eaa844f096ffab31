"""What every solved part offers: its fields at points, over its section, and at its edges."""

from collections.abc import Iterable, Mapping
from typing import ClassVar, Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.units import Array

from ._line import Numbers
from ._refine import Solution
from ._section import Part
from .points import edge_patch, grid, on_edge

F = TypeVar("F")


class Sampled(Generic[F]):
    part: Part
    _quantities: ClassVar[Mapping[str, tuple[str, str]]]

    def at(self, x: ArrayLike, z: ArrayLike, y: ArrayLike = 0.0) -> F:
        raise NotImplementedError

    def section(self, points: int = 61, *, left: bool = False) -> F:
        """The fields on a grid over the half of the plane y = 0 with x ≥ 0, or the `left` one.

        The first index runs outwards and the second upwards, so ``[-1]`` is the free surface.
        """
        x, z = grid(self.part, points)
        return self.at(-x if left else x, z)

    def edge_average(
        self,
        quantity: str,
        size: float,
        *,
        upper: bool = False,
        left: bool = False,
        bore: bool = False,
    ) -> float:
        """The mean of a field over a square of rubber at a bonded edge, in the field's unit.

        The square lies in the plane y = 0. Unlike a value at the edge, the mean settles as the mesh
        is refined. It depends on the size, which should therefore always be quoted with it.

        Parameters
        ----------
        quantity
            The name of a scalar field, such as "strain_intensity".
        size
            The side of the square, m.
        upper, left, bore
            Which edge: by default that of the lower plate, on the side x > 0, at the outer surface.
        """
        validate.choice("quantity", quantity, self._quantities)
        x, z, weights = edge_patch(self.part, size, upper, bore)
        return float(np.sum(weights * getattr(self.at(-x if left else x, z), quantity)))


def superposed(
    part: Part, moves: Iterable[tuple[float, Solution]], x: Array, y: Array, z: Array
) -> tuple[Numbers, Numbers, Numbers]:
    """Displacement in m, strain, and pressure over G, for some moves of the upper plate."""
    singular, height = on_edge(part, x, y, z), float(part.height)
    each = []
    for move, solution in moves:
        shear = solution.problem.shear
        u, strain, pressure = unit_fields(solution, x / height, y / height, z / height, odd=shear)
        if solution.problem.mirrored:  # Each plate has moved by half; bring the lower one to rest.
            u = u + np.array([0.5, 0, 0] if shear else [0, 0, -0.5])
        each.append((move * u, move / height * strain, move / height * pressure))
    u, strain, pressure = (np.sum(terms, axis=0) for terms in zip(*each, strict=True))
    return u, np.where(singular[..., None, None], np.nan, strain), pressure


def unit_fields(
    solution: Solution, x: Array, y: Array, z: Array, *, odd: bool
) -> tuple[Numbers, Numbers, Numbers]:
    """Displacement, strain and pressure of a solution at any height, in its own units.

    A half that is not meshed is the other's mirror image, and its opposite if the load is `odd`.
    """
    above = (z.ravel() > 0.5) & solution.problem.mirrored
    lower = np.where(above, 1 - z.ravel(), z.ravel())
    u, strain, pressure = solution.at(x.ravel(), y.ravel(), lower)
    sign, mirror = -1 if odd else 1, np.diag([1, 1, -1])
    u[above] = sign * u[above] @ mirror
    strain[above] = sign * mirror @ strain[above] @ mirror
    pressure[above] *= sign
    return u.reshape(*x.shape, 3), strain.reshape(*x.shape, 3, 3), pressure.reshape(x.shape)
