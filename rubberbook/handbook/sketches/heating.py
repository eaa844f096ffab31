"""Sketches for the chapter on self-heating."""

import numpy as np

from rubberbook.views.figures import INK

from .pen import LOAD, Pen


def heat_paths() -> None:
    """A vibrating mount, the ways by which its heat leaves, and its temperature along the axis."""
    pen, s = Pen(5.4), np.linspace(0, 1, 41)
    pen.mount((3.7, 1.4), 4.0, 2.6)
    pen.text((3.7, 2.7), "source $q$\nconductivity $\\kappa$")
    pen.dimension((1.1, 1.4), (1.1, 4.0), "$H$", (-0.35, 0))
    pen.arrow((2.3, 4.2), (2.3, 5.2), colour=INK, heads="<|-|>")
    pen.text((1.3, 4.8), r"$\hat u\,\sin\omega t$")
    for start, end, label in ((3.6, 4.8, 5.1), (1.8, 0.6, 0.3)):
        pen.load((4.4, start), (4.4, end), (4.4, label), r"$h_e\theta$, to the metal")
    pen.load((5.3, 2.7), (6.6, 2.7), (6.55, 3.3), "$h_s\\theta$,\nto the air")
    pen.line((7.8, 4.5), (7.8, 1.4), (9.8, 1.4))
    pen.line(*zip(7.9 + 6 * s * (1 - s), 1.4 + 2.6 * s, strict=True), color=LOAD, linewidth=2)
    pen.guide((7.8, 4.0), (9.8, 4.0))
    pen.text((7.8, 4.8), "$z$")
    pen.text((8.8, 1.0), r"rise $\theta$")
