"""Places in a part, in metres: whether they are inside it, and grids and patches of them."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.shapes import Block, Cylinder, Revolution
from rubberbook.core.units import Array

from ._line import Line, Mask, graded
from ._section import Part


def walls(part: Part, z: Array) -> tuple[Array, Array]:
    """The smallest and the largest x of the rubber on the side x ≥ 0 at some heights, m."""
    if isinstance(part, Block):
        return 0 * z, 0 * z + part.length / 2
    if isinstance(part, Cylinder):
        return 0 * z + part.bore / 2, 0 * z + part.diameter / 2
    return np.interp(z, part.levels, part.bores / 2), np.interp(z, part.levels, part.diameters / 2)


def coordinates(x: ArrayLike, y: ArrayLike, z: ArrayLike) -> tuple[Array, ...]:
    """x, y and z in m, checked and in one shape."""
    named = {name: validate.finite(name, v, "m") for name, v in zip("xyz", (x, y, z), strict=True)}
    validate.same_shape(**named)
    return np.broadcast_arrays(*named.values())


def on_edge(part: Part, x: Array, y: Array, z: Array) -> Mask:
    """Whether each point is on a bonded edge. A point outside the rubber is an error."""
    inner, outer = walls(part, z)
    if isinstance(part, Block):
        depth = np.minimum(outer - np.abs(x), part.width / 2 - np.abs(y))
    else:
        r = np.hypot(x, y)
        depth = np.minimum(outer - r, np.where(inner > 0, r - inner, math.inf))
    from_plate = np.minimum(z, part.height - z)
    margin = 1e-12 * (part.height + outer)
    out = np.minimum(depth, from_plate) < -margin
    if np.any(out):
        point = ", ".join(f"{n}={v[out].flat[0]:g}" for n, v in zip("xyz", (x, y, z), strict=True))
        raise ValueError(f"the point {point} m is outside the rubber")
    return np.maximum(depth, from_plate) <= margin


def grid(part: Part, points: int) -> tuple[Array, Array]:
    """x and z over the half section with x ≥ 0, closer together near the surfaces."""
    share = (1 - np.cos(np.linspace(0, math.pi, validate.count("points", points, 2)))) / 2
    z = np.tile(share * part.height, (share.size, 1))
    inner, outer = walls(part, z)
    return inner + share[:, None] * (outer - inner), z


def edge_patch(part: Part, size: float, upper: bool, bore: bool) -> tuple[Array, Array, Array]:
    """x, z and volume weights of a quadrature over a square of rubber at a bonded edge."""
    size = validate.scalar("size", validate.positive("size", size, "m"))
    line = Line(graded(size, size, 8), 1, order=11)
    depth, rise = np.meshgrid(line.points.ravel(), line.points.ravel(), indexing="ij")
    z = part.height - rise if upper else rise
    inner, outer = walls(part, z)
    room = min(float(part.height), float(np.min(outer - inner)))
    if size > room:
        raise ValueError(f"size must be at most {room:g} m to fit in the rubber, got {size:g}")
    if bore and not inner.all():
        raise ValueError("this part has no bore")
    x = inner + depth if bore else outer - depth
    weights = np.outer(line.weights, line.weights) * (1 if isinstance(part, Block) else x)
    return x, z, weights / weights.sum()


def notches(part: Part, x: Array, z: Array, size: float) -> Iterator[tuple[Mask, Array, Array]]:
    """For each re-entrant corner of a profile: which points are in its square, and a grid on it."""
    if not isinstance(part, Revolution):
        return
    steps = size * (np.arange(12) + 0.5) / 12
    for wall, inwards, diameters in ((0, 1, part.bores), (1, -1, part.diameters)):
        bends = np.diff(np.diff(diameters) / np.diff(part.levels))
        depth = inwards * (np.abs(x) - walls(part, z)[wall])
        for level, side in product(part.levels[1:-1][inwards * bends < -1e-9], (1, -1)):
            near = (depth <= size) & (np.abs(z - level) <= size / 2) & ((x < 0) == (side < 0))
            if near.any():
                up = np.tile(np.clip(level - size / 2 + steps, 0, part.height), (steps.size, 1))
                yield near, side * (walls(part, up)[wall] + inwards * steps[:, None]), up
