"""The sketch for the opening chapter."""

import numpy as np

from rubberbook.views.figures import METAL

from .pen import LOAD, Pen


def crusher_and_mount() -> None:
    """A crusher on its mounts, beside one mount with its sizes."""
    pen = Pen(5.2)
    pen.ground(0.2, 5.0, 1.2)
    for x in np.linspace(0.9, 4.3, 5):
        pen.mount((x, 1.34), 0.45, 0.4, bulge=0.05)
    pen.box((0.45, 1.88), 4.3, 0.25)
    pen.shape([1.1, 4.1, 4.1, 2.2, 2.4, 1.0, 1.1], [2.13, 2.13, 4.0, 4.0, 4.6, 4.6, 4.0], METAL)
    pen.disc((2.8, 3.05), 0.7, fill="white")
    pen.text((2.8, 3.05), "rotor", fontsize=10)
    pen.text((1.58, 3.05), "$m$")
    pen.arrow((3.3, 4.05), (3.3, 5.1), heads="<|-|>")
    pen.text((3.5, 4.6), "shaking force", color=LOAD, ha="left")
    pen.arrow((0.9, 0.25), (0.9, 0.9), heads="<|-|>")
    pen.text((1.15, 0.55), "what reaches the floor", color=LOAD, ha="left")

    pen.mount((7.4, 1.7), 2.5, 1.55, bulge=0.16)
    pen.text((7.4, 2.47), "rubber")
    pen.text((7.4, 3.7), "bonded steel plate")
    pen.dimension((6.15, 1.2), (8.65, 1.2), "$D$", (0, -0.3))
    pen.dimension((9.2, 1.7), (9.2, 3.25), "$H$", (0.35, 0))
