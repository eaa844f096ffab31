"""The dissipated-energy criterion, point by point in a finite element solution."""

from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.response import warn_outside_criterion
from rubberbook.core.units import Array, Real

from ._energy import energy_life, unchecked_factor

if TYPE_CHECKING:
    from rubberbook.models.fem import CyclicSolution


@dataclass(frozen=True)
class WeakestPoint:
    """Where a section cracks first. Of places that tie by symmetry, it is one.

    Parameters
    ----------
    life
        Running time, s.
    x, z
        Measured from the middle of the lower plate, m.
    at_edge
        Whether it is a bonded edge, whose life is an average over the stated size.
    """

    life: float
    x: float
    z: float
    at_edge: bool


def local_life(
    solution: "CyclicSolution",
    x: ArrayLike,
    z: ArrayLike,
    *,
    size: float,
    with_temperature: bool = False,
) -> Real:
    """Running life in seconds at points of the plane y = 0.

    The dissipation at a bonded edge is unbounded. So every point in a square of side `size` at such
    an edge takes the square's mean dissipation, and its life does not depend on the mesh. It does
    depend on the size, which must be quoted with it. A notch in the profile of a body of revolution
    is averaged likewise. The warnings are those of ``solution.life``.

    Parameters
    ----------
    solution
        From :func:`rubberbook.fem.solve`, for a rubber with a critical energy.
    x, z
        Measured from the middle of the lower plate, m.
    size
        The side of the square, m.
    with_temperature
        Apply :func:`temperature_factor` at the local temperature.

    Examples
    --------
    >>> import rubberbook as rb
    >>> import numpy as np
    >>> cycle, cooling = rb.Cycle(14, compression=2e-3), rb.Cooling(10, np.inf)
    >>> mount = rb.fem.solve(rb.Cylinder(0.18, 0.10), rb.grade("2959"), cycle, cooling)
    >>> round(rb.fracture.local_life(mount, 0, 0.05, size=2e-3) / 3600, -3)
    34000.0
    """
    check_solution(solution)
    return validate.plain(_lives(solution, x, z, size, with_temperature)[0])


def weakest_point(
    solution: "CyclicSolution", *, size: float, with_temperature: bool = False
) -> WeakestPoint:
    """The shortest :func:`local_life` in s in the plane y = 0, and its place in m.

    The arguments are the same. Only that plane, the plane of shear, is searched. A compressed block
    that is longer than it is wide may be strained more at edges that lie outside it.
    """
    check_solution(solution)
    x, z = section_grid(solution)
    lives, at_edge = _lives(solution, x, z, size, with_temperature)
    index = shortest_index(lives, x, z)
    life, across, up, edge = (values.flat[index] for values in (lives, x, z, at_edge))
    return WeakestPoint(float(life), float(across), float(up), bool(edge))


def shortest_index(lives: Array, x: Array, z: Array) -> int:
    """The flat index of the shortest life. Of equal lives in a square, take the corner's."""
    from_plate = np.minimum(z, z.max() - z)
    return int(np.lexsort((-np.abs(x).ravel(), from_plate.ravel(), lives.ravel()))[0])


def section_grid(solution: "CyclicSolution") -> tuple[Array, Array]:
    """x and z over the left and the right half of the section, stacked."""
    from rubberbook.models.fem.points import grid

    x, z = grid(solution.part, 61)
    return np.array([-x, x]), np.array([z, z])


def check_solution(solution: object) -> None:
    # Imported late, so that the closed forms of this package do not load the finite elements.
    from rubberbook.models.fem import CyclicSolution

    if not isinstance(solution, CyclicSolution):
        raise ValueError(f"solution must come from fem.solve, got {type(solution).__name__}")
    solution.rubber.require("critical_energy")


def _lives(
    solution: "CyclicSolution", x: ArrayLike, z: ArrayLike, size: float, with_temperature: bool
) -> tuple[Array, Array]:
    """The life at each point, and whether the point lies in the square at a bonded edge."""
    from rubberbook.models.fem.points import notches, walls

    size = validate.scalar("size", validate.positive("size", size, "m"))
    fields, height = solution.at(x, z), float(solution.part.height)
    inner, outer = walls(solution.part, fields.z)
    room = min(height, float(np.min(outer - inner, initial=height))) / 2
    if size > room:
        raise ValueError(f"size must be at most {room:g} m, or the squares overlap; got {size:g}")
    power, rise = np.array(fields.dissipation), np.array(fields.temperature_rise)
    for near, patch_x, patch_z in notches(solution.part, fields.x, fields.z, size):
        patch = solution.at(patch_x, patch_z)
        power[near] = np.average(patch.dissipation, weights=np.abs(patch_x))
        rise[near] = patch.temperature_rise.mean()
    at_edge = np.zeros(power.shape, bool)
    for upper, left, bore in product((False, True), repeat=3):
        depth = np.abs(fields.x) - inner if bore else outer - np.abs(fields.x)
        near = np.maximum(depth, height - fields.z if upper else fields.z) <= size
        near = near & ((fields.x < 0) == left)
        if bore and not walls(solution.part, np.array(height if upper else 0.0))[0]:
            continue
        if near.any():
            edge = {"upper": upper, "left": left, "bore": bore}
            power[near] = solution.edge_average("dissipation", size, **edge)
            if with_temperature:
                rise[near] = solution.edge_average("temperature_rise", size, **edge)
            at_edge |= near
    warn_outside_criterion(solution)
    factor = unchecked_factor(solution.cooling.ambient + rise) if with_temperature else 1.0
    return np.asarray(factor * energy_life(power, solution.rubber)), at_edge
