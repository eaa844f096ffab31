"""Sketches for the chapter on fracture and fatigue."""

import numpy as np

from rubberbook.views.figures import INK

from .pen import LOAD, Pen


def cracked_block() -> None:
    """A sheared block with its averaging square, and cracks where such blocks develop them."""
    pen = Pen(5.6)
    pen.mount((5.0, 1.3), 6.0, 3.0)
    pen.ground(1.5, 8.5, 1.16)
    pen.arrow((3.8, 4.8), (6.2, 4.8), colour=INK, heads="<|-|>")
    pen.text((5.0, 5.25), r"$\hat u\,\sin\omega t$")
    pen.dimension((1.3, 1.3), (1.3, 4.3), "$H$", (-0.35, 0))
    pen.dimension((2.0, 0.6), (8.0, 0.6), "$L$", (0, -0.35))
    path = np.array([(0, 0.05), (0.5, 0.08), (0.85, 0.2), (1.1, 0.45), (1.4, 0.62)])
    pen.line(*((8.0, 4.3) - path), color=LOAD, linewidth=2.4)
    pen.line(*np.add((2.0, 1.3), path), color=LOAD, linewidth=2.4)
    pen.dimension((6.6, 3.35), (8.0, 3.35), r"$\ell$", (0, -0.3))
    pen.text((9.0, 4.1), "crack", color=LOAD)
    pen.box((7.4, 1.3), 0.6, 0.6, fill="none")
    pen.text((9.0, 1.75), "square of\nside $l_a$")
    pen.text((4.8, 2.8), "dissipation $q$")


def failure_modes() -> None:
    """Six damaged mounts: the four sudden failures, then fatigue and ageing."""
    pen, s = Pen(6.0), np.linspace(0, 1, 41)
    places = [(x, y) for y in (3.9, 0.9) for x in (1.7, 5.0, 8.3)]
    names = ("overheating", "debonding", "rupture", "buckling", "fatigue", "ageing")
    for (x, y), name in zip(places, names, strict=True):
        pen.text((x, y - 0.55), name)
    hot, peeled, torn, bent, cracked, aged = places

    pen.mount(hot, 2.2, 1.5, bulge=0.3)
    turn = 2 * np.pi * s
    pen.shape(hot[0] + 0.7 * np.cos(turn), hot[1] + 0.75 + 0.25 * np.sin(turn), fill=LOAD)

    pen.mount(peeled, 2.2, 1.5, bulge=0.2)
    gap = np.add(peeled, [(0.1, 0), (1.1, 0), (1.22, 0.3)])
    pen.shape(gap[:, 0], gap[:, 1], fill=LOAD)

    pen.mount(torn, 2.2, 1.5)
    tear = [(1.1, 1.0), (0.6, 0.85), (0.3, 0.95), (-0.4, 0.7), (0.3, 0.75), (0.6, 0.6), (1.1, 0.6)]
    gap = np.add(torn, tear)
    pen.shape(gap[:, 0], gap[:, 1], fill=LOAD)

    axis = bent[0] - 0.35 + 0.35 * (1 - np.cos(np.pi * s))
    pen.shape(np.r_[axis + 0.4, axis[::-1] - 0.4], bent[1] + 1.8 * np.r_[s, s[::-1]])
    for x, y in ((axis[0], bent[1] - 0.14), (axis[-1], bent[1] + 1.8)):
        pen.box((x - 0.52, y), 1.04, 0.14)

    pen.mount(cracked, 2.2, 1.5)
    path = np.array([(0, 0.05), (0.35, 0.07), (0.6, 0.18), (0.8, 0.42)])
    pen.line(*(np.add(cracked, (-1.1, 0)) + path), color=LOAD, linewidth=2.4)
    pen.line(*(np.add(cracked, (1.1, 1.5)) - path), color=LOAD, linewidth=2.4)

    pen.mount(aged, 2.2, 1.1, bulge=0.25)
    pen.guide(*np.add(aged, [(-1.1, 1.24), (-1.1, 1.64), (1.1, 1.64), (1.1, 1.24)]))
