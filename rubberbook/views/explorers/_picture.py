"""An explorer's frame drawn by matplotlib, for widgets and for print."""

import io
import textwrap
from functools import partial

import matplotlib as mpl
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.image import imsave

from rubberbook.core.display import cell_text
from rubberbook.views import figures, ticks

from ._declaration import Declaration, Value
from ._marks import DASHES, Curve, Frame, Limit, Outline, coloured_series

# Labels are the author's text: a dollar sign in one starts no mathematics.
_STYLE = figures.STYLE.copy()
_STYLE["text.parse_math"] = False


def _draw(explorer: Declaration, frame: Frame, height: float = 3.9) -> tuple[Figure, list[Artist]]:
    """A new figure with its axes and legend, and the marks that are on it."""
    figure = Figure(figsize=(figures.WIDTH + 0.8, height))
    panel = figure.subplots()
    for name, axis in (("x", explorer.x), ("y", explorer.y)):
        if axis.log:
            ticks.logarithmic(panel, name)
        panel.set(**{f"{name}label": axis.label, f"{name}lim": axis.limits})
    if explorer.equal_aspect:
        panel.set_aspect("equal")
    marks = _draw_marks(panel, frame)
    if labels := panel.get_legend_handles_labels()[1]:
        figures.legend(panel, columns=3 if max(map(len, labels)) < 20 else 2)
    return figure, marks


def _draw_marks(panel: Axes, frame: Frame) -> list[Artist]:
    """Returns what it added, from the back to the front."""
    for mark, colour in coloured_series(frame):
        x, y, label = mark.x, mark.y, mark.label
        if isinstance(mark, Outline):
            panel.fill(x, y, fc=to_rgba(colour, 0.25), ec=colour, label=label)
        elif isinstance(mark, Curve):
            panel.plot(x, y, linestyle=(0, DASHES[mark.style]), color=colour, label=label)
        else:
            panel.plot(x, y, "o", ms=8, mec="white", zorder=3, color=colour, label=label)
    for limit in frame.marks:
        if isinstance(limit, Limit):
            _draw_limit(panel, limit)
    return sorted([*panel.patches, *panel.lines, *panel.texts], key=Artist.get_zorder)


class LivePicture:
    """An explorer's frames as PNG, fast enough to follow a slider.

    The axes and the legend take most of the time, so they are drawn again only if the legend
    changes. A frame's marks go onto a copy of their pixels.
    """

    def __init__(self, explorer: Declaration) -> None:
        self._explorer = explorer
        self._legend: object = None

    def png(self, frame: Frame) -> bytes:
        named = [(mark, colour) for mark, colour in coloured_series(frame) if mark.label]
        legend = [(type(m), m.label, getattr(m, "style", ""), colour) for m, colour in named]
        with mpl.rc_context(_STYLE):
            if legend != self._legend:
                self._draw_background(frame)
                self._legend = legend
            self._canvas.restore_region(self._background)
            for artist in _draw_marks(self._panel, frame):
                self._panel.draw_artist(artist)
                artist.remove()
        buffer, pixels = io.BytesIO(), np.asarray(self._canvas.buffer_rgba())
        imsave(buffer, pixels, format="png", pil_kwargs={"compress_level": 1})
        return buffer.getvalue()

    def _draw_background(self, frame: Frame) -> None:
        figure, marks = _draw(self._explorer, frame)
        (self._panel,) = figure.axes
        for artist in marks:
            artist.remove()
        figure.set_dpi(150)
        self._canvas = FigureCanvasAgg(figure)
        self._canvas.draw()
        self._background = self._canvas.copy_from_bbox(figure.bbox)


def _draw_limit(panel: Axes, limit: Limit) -> None:
    write = partial(panel.annotate, limit.label, size=10, textcoords="offset points", ha="right")
    if limit.x is not None:
        panel.axvline(limit.x, color=figures.GREY, linewidth=1, linestyle="--")
        write((limit.x, 1), (-3, -3), xycoords=("data", "axes fraction"), rotation=90, va="top")
    elif limit.y is not None:
        panel.axhline(limit.y, color=figures.GREY, linewidth=1, linestyle="--")
        write((1, limit.y), (-3, 4), xycoords=("axes fraction", "data"))


def draw_with_values(explorer: Declaration, settings: dict[str, Value]) -> Figure:
    frame = explorer.evaluate(**settings)
    values = [
        f"{slider.label}: {cell_text(settings.get(slider.name, slider.default), 3)} {slider.unit}"
        for slider in explorer.sliders
    ]
    readouts = [f"{label}: {text}" for label, text in frame.readouts.items()]
    lines = [
        line
        for group in (values, readouts, frame.notes)
        # Break between the items, never inside one.
        for line in textwrap.wrap("; ".join(i.strip().replace(" ", "\xa0") for i in group), 76)
    ]
    with mpl.rc_context(_STYLE):
        figure, _ = _draw(explorer, frame, height=3.9 + 0.2 * len(lines))
    figure.supxlabel("\n".join(lines), size=10, parse_math=False)
    return figure


def png(figure: Figure, dpi: int = 150) -> bytes:
    buffer = io.BytesIO()
    with mpl.rc_context(_STYLE):
        figure.savefig(buffer, format="png", dpi=dpi)
    return buffer.getvalue()
