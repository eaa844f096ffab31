"""Sketches for the chapter on bulging, debonding and buckling."""

import numpy as np

from rubberbook.views.figures import INK, METAL

from .pen import LOAD, Pen


def bulging_cylinder() -> None:
    """A bonded cylinder under load, with its unloaded outline and the edge that debonds."""
    pen = Pen(5.0)
    pen.mount((4.8, 0.9), 5.0, 2.4, bulge=0.6)
    pen.guide((2.3, 0.9), (2.3, 4.0), (7.3, 4.0), (7.3, 0.9))
    pen.guide((4.8, 0.3), (4.8, 3.3))
    pen.load((4.8, 4.9), (4.8, 3.45), (5.15, 4.55), "$F$")
    pen.dimension((1.1, 0.9), (1.1, 4.0), "$H$", (-0.35, 0))
    pen.dimension((7.8, 3.3), (7.8, 4.0), r"$\Delta$", (0.35, 0))
    pen.dimension((4.8, 0.45), (7.3, 0.45), "$R$", (0, -0.27))
    pen.dimension((7.3, 2.1), (7.9, 2.1), "$a_r(z)$", (-0.85, 0))
    pen.arrow((4.8, 0.9), (4.8, 2.0), colour=INK)
    pen.text((4.5, 1.8), "$z$")
    pen.line((7.3, 0.9), (8.5, 2.1), color=LOAD)
    pen.text((9.0, 1.4), "slope $a_r'(0)$", color=LOAD)


def buckled_columns() -> None:
    """The buckled shapes of a rubber column with three kinds of support."""
    pen, s = Pen(5.2), np.linspace(0, 1, 41)
    for x, waves, name, length in (
        (1.4, 2, "fixed", "H/2"),
        (4.5, 1, "guided", "H"),
        (7.8, 0.5, "free", "2H"),
    ):
        size = 0.6 if waves < 1 else 0.3
        tilt = size * np.pi * waves / 2.8 * np.sin(np.pi * waves * s)
        axis = x + size * (1 - np.cos(np.pi * waves * s)) + 1j * (1.3 + 2.8 * s)
        across = 0.45 * np.exp(-0.6j * tilt)
        outline = np.r_[axis + across, (axis - across)[::-1]]
        pen.shape(outline.real, outline.imag)
        plate = axis[-1] + across[-1] * np.array([-1.3, 1.3, 1.3 + 0.3j, -1.3 + 0.3j])
        pen.shape(plate.real, plate.imag, fill=METAL)
        pen.ground(x - 0.9, x + 0.9, 1.3)
        pen.arrow((axis[-1].real, 5.1), (axis[-1].real, 4.27))
        pen.text((x, 0.5), f"{name}\n$H_e = {length}$")
