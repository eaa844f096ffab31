"""The sketches of the chapter on resonance and random vibration."""

import numpy as np

from rubberbook.views.figures import INK, METAL

from .pen import LOAD, Pen


def unbalanced_machine() -> None:
    """A machine with an unbalanced rotor, on rubber mounts."""
    pen = Pen(4.3)
    pen.ground(1.8, 8.2, 0.3)
    for x in (3.2, 6.8):
        pen.mount((x, 0.44), 1.1, 0.8, bulge=0.08)
    pen.box((2.3, 1.38), 5.4, 2.6)
    pen.text((3.0, 3.45), "$m$")
    pen.text((5.0, 0.85), r"$k^*(\omega)$")
    pen.disc((5, 2.68), 1.05, fill="white")
    pen.guide((5, 2.68), (6.05, 2.68))
    pen.line((5, 2.68), (5.45, 3.25))
    pen.disc((5.45, 3.25), 0.15, fill=LOAD)
    pen.text((5.0, 3.3), "$U$")
    pen.text((5.55, 2.88), r"$\vartheta_r$")
    pen.text((5.0, 2.2), r"$\omega = \dot\vartheta_r$")
    pen.guide((7.7, 2.68), (8.6, 2.68))
    pen.arrow((8.4, 2.68), (8.4, 3.7))
    pen.text((8.75, 3.4), "$u$")


def bounce_and_pitch() -> None:
    """A rigid body on two rows of mounts, raised and tilted."""
    pen = Pen(4.4)
    pen.ground(0.8, 9.2, 1.0)
    centre, slope = 4.6, 0.07
    ends = np.array([1.2, 8.8, 8.8, 1.2])
    pen.shape(ends, 2.5 + slope * (ends - centre) + np.array([0, 0, 1, 1]), fill=METAL)
    for row, x in enumerate((1.9, 8.1), 1):
        pen.spring((x, 1.0), (x, 2.5 + slope * (x - centre)))
        pen.text((x + 0.6, 1.65), f"$k_{row}$")
        pen.arrow((centre, 0.5), (x, 0.5), colour=INK, heads="->")
        pen.text(((centre + x) / 2, 0.2), "$x_1 < 0$" if row == 1 else "$x_2$")
    pen.guide((centre, 0.3), (centre, 3.0), (9.6, 3.0))
    pen.line((centre, 3.0), (9.6, 3.0 + 5 * slope), linewidth=0.8)
    pen.line((centre, 3.0), (centre, 3.0), marker="o")
    pen.text((9.8, 3.17), r"$\varphi$")
    pen.text((3.85, 2.95), "$m$, $J$")
    pen.arrow((centre, 3.0), (centre, 4.2))
    pen.text((centre + 0.35, 4.0), "$u$")
