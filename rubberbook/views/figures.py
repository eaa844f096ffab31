"""The one style of the book's figures, and a short way to start a figure in it."""

import os
from typing import Any

import matplotlib as mpl
import matplotlib.pyplot as plt
from matplotlib.axes import Axes

from rubberbook.views import ticks

__all__ = ["COLOURS", "GREY", "INK", "axes", "legend", "panels", "use_style"]

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#333333")
"""Colours that stay apart under the common kinds of colour blindness (after Okabe and Ito)."""

INK = "#222222"
"""Text and outlines."""

GREY = "#707070"
"""Limits, guides and whatever else is not the subject."""

METAL = "#c9c9c9"

# The Sphinx extension sets this to the builder's format, and the kernels inherit it.
BUILD_VARIABLE = "RUBBERBOOK_BUILD"

# At this width and type size a figure can still be read when shrunk to a phone.
WIDTH = 5.6
STYLE: dict[Any, Any] = {
    "figure.figsize": (WIDTH, 3.6),
    "figure.constrained_layout.use": True,
    "font.size": 11,
    "text.color": INK,
    "axes.prop_cycle": mpl.rcsetup.cycler(color=COLOURS),
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "axes.titlesize": 11,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e4e4e4",
    "xtick.color": GREY,
    "ytick.color": GREY,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "xtick.labelsize": 10,
    "ytick.labelsize": 10,
    "lines.linewidth": 2,
    "legend.frameon": False,
    "legend.fontsize": 10,
    "image.cmap": "viridis",
    "savefig.dpi": 200,
    "svg.hashsalt": "rubberbook",
}


def use_style() -> None:
    """Draw every later matplotlib figure in the book's style."""
    if "inline" in mpl.get_backend():
        from matplotlib_inline.backend_inline import set_matplotlib_formats

        # The inline backend writes its own settings when it starts, so start it first.
        plt.close(plt.figure())
        # Otherwise every figure is drawn for a window that does not exist, and then for the page.
        plt.uninstall_repl_displayhook()
        formats = {"html": "svg", "latex": "pdf"}
        set_matplotlib_formats(formats.get(os.environ.get(BUILD_VARIABLE, ""), "retina"), dpi=200)
    mpl.rcParams.update(STYLE)


def axes(x: str, y: str, *, log: str = "", height: float = 3.6, **settings: Any) -> Axes:
    """Start a figure in the book's style and return its axes.

    Parameters
    ----------
    x, y
        The axis labels, with their units.
    log
        Which axes are logarithmic: "x", "y" or "xy".
    height
        Of the figure, in inches.
    settings
        Passed to ``Axes.set``, such as ``xlim=(0, 5)``.
    """
    (only,) = panels(x, y, log=log, height=height)
    only.set(**settings)
    return only


def panels(x: str, *y: str, log: str = "", height: float | None = None) -> list[Axes]:
    """Start a figure of panels, one above another on a shared x axis, one for each y label."""
    use_style()
    size = (WIDTH, height or 0.6 + 2.1 * len(y))
    _, grid = plt.subplots(len(y), sharex=True, squeeze=False, figsize=size)
    column = list(grid[:, 0])
    for panel, label in zip(column, y, strict=True):
        panel.set_ylabel(label)
        for name in log:
            ticks.logarithmic(panel, name)
    column[-1].set_xlabel(x)
    column[0].figure.align_ylabels()
    return column


def legend(panel: Axes, columns: int = 2) -> None:
    """Put the legend of one panel above the figure, where it covers no curve."""
    handles, labels = panel.get_legend_handles_labels()
    panel.figure.legend(handles, labels, loc="outside upper center", ncols=columns)
