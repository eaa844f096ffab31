"""The counts, layers and sizes that a search tries."""

import math

import numpy as np

from rubberbook.core.machine import Mounts
from rubberbook.core.rubber import Rubber
from rubberbook.core.shapes import Cylinder
from rubberbook.core.units import Array

from ._candidates import PER_MOUNT
from ._inputs import Search

_R20 = (10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 71, 80, 90)
_MOST_CANDIDATES = 2_000_000


class Grid:
    """Every count, number of layers and shape of a search, along three axes."""

    def __init__(self, search: Search) -> None:
        counts, self.positions, self.axes = counts_in(search), search.positions, search.axes
        layers = np.arange(search.layers[0], min(search.layers[1], search.layers[0] + 10_000) + 1)
        diameter, height, bore = (
            axis.ravel()
            for axis in np.meshgrid(
                _sizes(search.diameter), _sizes(search.height), search.bore_ratios
            )
        )
        stout, slender = search.slenderness
        ratio = height / diameter
        keep = (ratio >= stout * (1 - 1e-9)) & (ratio <= slender * (1 + 1e-9))
        keep |= len({*search.diameter}) == len({*search.height}) == 1
        if not keep.any():
            raise ValueError(
                f"no size within the bounds has a height from {stout:g} to {slender:g} times its "
                "diameter: widen the bounds or the slenderness"
            )
        total = counts.size * layers.size * np.count_nonzero(keep) * len(search.rubbers)
        if total > _MOST_CANDIDATES:
            raise ValueError(
                f"the search has {total} candidates, and {_MOST_CANDIDATES} is the most"
            )
        diameter, height, bore = diameter[keep], height[keep], bore[keep]
        self.part = Cylinder(diameter, height, np.round(bore * diameter, 4))
        self.count, self.layers = counts[:, None, None], layers[:, None]
        self.cost = self.count * self.layers * self.part.volume * (1 + PER_MOUNT * self.count)
        self.counts = np.broadcast_to(self.count, self.cost.shape)

    def mounts(self, index: int, rubber: Rubber) -> Mounts:
        row, column, shape = np.unravel_index(index, self.cost.shape)
        count, layers = int(self.count[row, 0, 0]), int(self.layers[column, 0])
        part = Cylinder(*(size[shape] for size in vars(self.part).values()))
        return Mounts(count, part, rubber, layers, positions=self.positions, axes=self.axes)


def counts_in(search: Search) -> Array:
    low, high = search.count
    if high - low > 80:
        pairs = np.round(np.geomspace(low, high, 40) / 2).clip(low / 2, high / 2)
    else:
        pairs = np.arange(math.ceil(low / 2), high // 2 + 1)
    return np.union1d(search.count, 2 * pairs)


def _sizes(bounds: tuple[float, float]) -> Array:
    series = np.outer(10.0 ** np.arange(-4, 0), _R20).ravel().round(6)
    return np.union1d(np.round(bounds, 9), series[(series > bounds[0]) & (series < bounds[1])])
