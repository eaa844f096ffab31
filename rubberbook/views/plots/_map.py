"""Any scalar, drawn over the section of a part."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator

from rubberbook.core import validate
from rubberbook.core.units import Array
from rubberbook.views.figures import INK, METAL, WIDTH, use_style

_MILLIMETRES = 1e3
# The share of the section's area that may lie beyond each end of the colour bar.
_TAIL = 0.01

Extend = Literal["neither", "min", "max", "both"]


@dataclass(frozen=True)
class Sheet:
    """Values on a grid over one piece of rubber. The first index runs across, the second up.

    `x` and `z` are the points at rest and `moved` is where to draw them, all in m.
    """

    x: Array
    z: Array
    values: Array
    moved: tuple[Array, Array] | None = None

    @property
    def drawn(self) -> Array:
        return _MILLIMETRES * np.array(self.moved or (self.x, self.z))


def section_map(
    sheets: Sequence[Sheet],
    label: str,
    *,
    signed: bool = False,
    limits: tuple[float, float] | None = None,
    colours: str | None = None,
) -> Axes:
    """Draw the sheets between their plates, with a colour bar. Zero is central if `signed`."""
    use_style()
    if limits:
        levels = np.linspace(*limits, 17)
    else:
        locator = MaxNLocator(16, steps=[1, 2, 2.5, 5, 10])
        levels = np.asarray(locator.tick_values(*robust_range(sheets, signed)))
    reach = np.abs(levels).max()
    scale = (-reach, reach) if signed else (levels[0], levels[-1])

    x, z = np.concatenate([sheet.drawn for sheet in sheets], axis=1)
    aspect = float(np.clip(np.ptp(z) / np.ptp(x), 0.1, 0.9))
    figure, panel = plt.subplots(figsize=(WIDTH, 1.75 + 4.4 * aspect))
    filled = [_filled(sheet.values) for sheet in sheets]
    for sheet, values in zip(sheets, filled, strict=True):
        bands = panel.contourf(
            *sheet.drawn,
            values,
            levels=levels,
            cmap=colours or (_diverging(levels) if signed else "viridis"),
            vmin=scale[0],
            vmax=scale[1],
            extend=_extend(np.array(filled), levels),
            zorder=-1,
        )
        panel.plot(*_boundary(sheet.drawn), color=INK, linewidth=1.1)
        if sheet.moved:
            rest = _boundary(_MILLIMETRES * np.array([sheet.x, sheet.z]))
            panel.plot(*rest, color="#999999", linewidth=1, linestyle="--", zorder=4)
    panel.set_rasterization_zorder(0)
    for sheet in sheets:  # A bore goes through the plates, as the models of heating take it to.
        _plates(panel, sheet, 0.03 * max(np.ptp(x), np.ptp(z)))
    panel.use_sticky_edges = False
    panel.margins(0.03, 0.04)
    panel.grid(False)
    panel.set_axisbelow(False)
    panel.set(aspect="equal", xlabel="$x$, mm", ylabel="$z$, mm")
    bar = figure.colorbar(bands, ax=panel, location="bottom", label=label, aspect=32, pad=0.03)
    ticks = np.asarray(MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(levels[0], levels[-1]))
    bar.set_ticks(ticks[np.isclose(np.clip(ticks, levels[0], levels[-1]), ticks, atol=0)].tolist())
    return panel


def pieces(left: Array, right: Array) -> list[Array]:
    """Two halves, each a stack of grids with x first, joined into one unless a bore parts them."""
    solid = not right[0, 0].any()
    return [np.concatenate([left[:, :0:-1], right], axis=1)] if solid else [left, right]


def bar_limits(
    limits: tuple[float, float] | None, unit: str, scale: float, offset: float = 0.0
) -> tuple[float, float] | None:
    """The user's ends of a colour bar, from an SI unit to the one that is shown."""
    if limits is None:
        return None
    ends = scale * validate.finite("limits", limits, unit) + offset
    if ends.shape != (2,) or ends[0] >= ends[1]:
        raise ValueError(f"limits must be a lower and a higher value, got {limits}")
    return float(ends[0]), float(ends[1])


def robust_range(sheets: Sequence[Sheet], signed: bool) -> tuple[float, float]:
    """The range of the values over nearly all of the area, so that a singularity cannot set it."""
    values = np.concatenate([sheet.values.ravel() for sheet in sheets])
    areas = np.concatenate(
        [np.abs(np.gradient(s.x, axis=0) * np.gradient(s.z, axis=1)).ravel() for s in sheets]
    )
    order = np.argsort(values)[: np.count_nonzero(~np.isnan(values))]
    values, areas = values[order], areas[order]
    low, high = np.interp([_TAIL, 1 - _TAIL], (np.cumsum(areas) - areas / 2) / areas.sum(), values)
    # An extreme that is close by is no singularity, and is worth showing.
    near = 0.25 * (high - low)
    low = values[0] if low - values[0] < near else low
    high = values[-1] if values[-1] - high < near else high
    return (min(low, 0.0), max(high, 0.0)) if signed else (low, high)


def _diverging(levels: Array) -> ListedColormap:
    """Blue to red. The bands on either side of zero look alike, so that noise draws no pattern."""
    position = np.linspace(-1, 1, 255)
    position[np.abs(position) < 0.75 * (levels[1] - levels[0]) / np.abs(levels).max()] = 0
    return ListedColormap(plt.colormaps["RdBu_r"](0.5 + position / 2))


def _filled(values: Array) -> Array:
    """A bonded edge has no value, and would leave a hole: give it that of the point beside it."""
    beside = values[np.r_[1, 1 : len(values) - 1, -2]]
    return np.where(np.isnan(values), beside, values)


def _extend(values: Array, levels: Array) -> Extend:
    above = values.max() > levels[-1]
    if values.min() < levels[0]:
        return "both" if above else "min"
    return "max" if above else "neither"


def _boundary(grid: Array) -> Array:
    return np.hstack([grid[:, :, 0], grid[:, -1], grid[:, ::-1, -1], grid[:, 0, ::-1]])


def _plates(panel: Axes, sheet: Sheet, thickness: float) -> None:
    x, z = sheet.drawn
    for face, level in ((0, z[0, 0] - thickness), (-1, z[0, -1])):
        corner = (x[:, face].min() - thickness, level)
        width = np.ptp(x[:, face]) + 2 * thickness
        panel.add_patch(Rectangle(corner, width, thickness, fc=METAL, ec=INK, lw=1.1, zorder=3))
