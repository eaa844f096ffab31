"""The elements of an engineering sketch."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.patches import Polygon, Rectangle
from numpy.typing import ArrayLike

from rubberbook.views.figures import COLOURS, GREY, INK, METAL, WIDTH, use_style

Point = tuple[float, float]

RUBBER = "#b9d7ea"
LOAD = COLOURS[1]


class Pen:
    """A blank figure of the book's width, 10 units wide and `height` units high."""

    def __init__(self, height: float) -> None:
        use_style()
        _, self.axes = plt.subplots(figsize=(WIDTH, WIDTH * height / 10))
        self.axes.set(xlim=(0, 10), ylim=(0, height), aspect="equal")
        self.axes.set_axis_off()

    def line(self, *points: Point, **style: Any) -> None:
        style = {"color": INK, "linewidth": 1.3, **style}
        self.axes.plot(*np.transpose(points), **style)

    def guide(self, *points: Point) -> None:
        self.line(*points, color=GREY, linewidth=0.8, linestyle="--")

    def text(self, at: Point, words: str, **style: Any) -> None:
        style = {"ha": "center", "va": "center", **style}
        self.axes.text(*at, words, **style)

    def box(
        self, corner: Point, width: float, height: float, fill: str = METAL, label: str = ""
    ) -> None:
        self.axes.add_patch(Rectangle(corner, width, height, fc=fill, ec=INK, linewidth=1.2))
        self.text((corner[0] + width / 2, corner[1] + height / 2), label)

    def shape(self, x: ArrayLike, y: ArrayLike, fill: str = RUBBER) -> None:
        self.axes.add_patch(Polygon(np.column_stack([x, y]), fc=fill, ec=INK, linewidth=1.2))

    def disc(self, centre: Point, radius: float, fill: str) -> None:
        turn = np.linspace(0, 2 * np.pi, 60)
        self.shape(centre[0] + radius * np.cos(turn), centre[1] + radius * np.sin(turn), fill)

    def ground(self, left: float, right: float, level: float) -> None:
        band = Rectangle((left, level - 0.22), right - left, 0.22, hatch="////", fill=False)
        band.set(edgecolor=GREY, linewidth=0)
        self.axes.add_patch(band)
        self.line((left, level), (right, level))

    def mount(
        self, base: Point, width: float, height: float, bulge: float = 0.0, shear: float = 0.0
    ) -> None:
        """Rubber between two plates. `base` is the middle of the rubber's lower face."""
        (x, y), s = base, np.linspace(0, 1, 41)
        half, middle = width / 2 + 4 * bulge * s * (1 - s), x + shear * s
        self.shape(np.r_[middle + half, (middle - half)[::-1]], y + height * np.r_[s, s[::-1]])
        for shift, level in ((0, y - 0.14), (shear, y + height)):
            self.box((x + shift - width / 2 - 0.12, level), width + 0.24, 0.14)

    def spring(self, start: Point, end: Point, label: str = "", offset: Point = (0, 0)) -> None:
        along = [0, 0.2, *np.linspace(0.25, 0.75, 6), 0.8, 1]
        self._stroke(start, end, along, [0, 0, *[0.2, -0.2] * 3, 0, 0])
        self._label(start, end, label, offset)

    def dashpot(self, start: Point, end: Point, label: str = "", offset: Point = (0, 0)) -> None:
        self._stroke(start, end, [0, 0.35], [0, 0])
        self._stroke(start, end, [0.65, 0.35, 0.35, 0.65], [0.2, 0.2, -0.2, -0.2])
        self._stroke(start, end, [0.5, 0.5], [0.14, -0.14])
        self._stroke(start, end, [0.5, 1], [0, 0])
        self._label(start, end, label, offset)

    def arrow(self, start: Point, end: Point, colour: str = LOAD, heads: str = "-|>") -> None:
        look = {"arrowstyle": heads, "color": colour, "linewidth": 1.6, "shrinkA": 0, "shrinkB": 0}
        self.axes.annotate("", end, start, arrowprops=look)

    def load(self, start: Point, end: Point, at: Point, label: str) -> None:
        """An arrow and its label, both in the colour of loads."""
        self.arrow(start, end)
        self.text(at, label, color=LOAD)

    def dimension(self, start: Point, end: Point, label: str, offset: Point) -> None:
        """A double arrow, with its label at `offset` from the middle."""
        look = {"arrowstyle": "<->", "color": INK, "linewidth": 0.8, "shrinkA": 0, "shrinkB": 0}
        self.axes.annotate("", end, start, arrowprops=look)
        self._label(start, end, label, offset)

    def _label(self, start: Point, end: Point, label: str, offset: Point) -> None:
        x, y = np.add(start, end) / 2 + offset
        self.text((x, y), label)

    def _stroke(self, start: Point, end: Point, along: list[float], across: list[float]) -> None:
        span = np.subtract(end, start)
        normal = np.array([-span[1], span[0]]) / np.hypot(*span)
        self.line(*(start + np.outer(along, span) + np.outer(across, normal)))
