"""The sketches of the chapter on the six motions of a machine."""

import numpy as np

from rubberbook.views.figures import COLOURS, INK, METAL

from .pen import LOAD, RUBBER, Pen


def machine_on_four_mounts() -> None:
    """A box on four mounts, seen from a corner, with its six motions and one mount's position."""
    pen = Pen(6.0)
    for base in ((6.7, 1.3), (1.5, 0.51), (5.1, 0.51)):
        pen.mount(base, 0.6, 0.55, bulge=0.05)
    pen.box((1.0, 1.2), 4.6, 2.1, fill="#e8e8e8")
    pen.shape([1.0, 5.6, 7.2, 2.6], [3.3, 3.3, 4.3, 4.3], fill="#f4f4f4")
    pen.shape([5.6, 7.2, 7.2, 5.6], [1.2, 2.2, 4.3, 3.3], fill="#d8d8d8")
    centre = (3.7, 2.6)
    turn = np.radians(np.linspace(25, 335, 40))
    loop = 0.2 * np.cos(turn) + 0.45j * np.sin(turn)  # a circle about the axis, seen at a slant
    for end, at, along, beside, about in (
        (8.6 + 2.6j, (9.3, 2.6), "$x$\nsurge", (7.9, 1.85), "roll"),
        (8.0 + 5.29j, (8.8, 5.4), "$y$, sway", (8.3, 4.45), "pitch"),
        (3.7 + 5.5j, (3.7, 5.75), "$z$, bounce", (2.75, 4.8), "yaw"),
    ):
        pen.arrow(centre, (end.real, end.imag), colour=INK)
        pen.text(at, along)
        axis = (end - complex(*centre)) / abs(end - complex(*centre))
        ring = [(point.real, point.imag) for point in end + axis * (loop - 0.7)]
        pen.line(*ring[:-2], color=COLOURS[0])
        pen.arrow(ring[-4], ring[-1], colour=COLOURS[0])
        pen.text(beside, about, color=COLOURS[0])
    pen.line(centre, centre, marker="o")
    pen.text((3.0, 2.85), r"$m$, $\mathbf{J}$")
    pen.load(centre, (1.5, 0.8), (2.3, 1.95), r"$\mathbf{r}_i$")
    pen.text((2.9, 0.6), r"$k_n$, $k_\tau$")


def inclined_mounts() -> None:
    """The end of a machine on two inclined mounts, with its elastic centre."""
    pen = Pen(5.2)
    pen.ground(1, 9, 0.3)
    pen.shape([1.8, 3.35, 6.65, 8.2, 8.2, 1.8], [2.25, 1.35, 1.35, 2.25, 5, 5], fill="#e8e8e8")
    for side in (-1, 1):
        pen.shape(5 + side * np.array([2.1, 3.45, 3.45, 2.1]), [0.81, 1.59, 0.3, 0.3], fill=METAL)
        pen.shape(5 + side * np.array([2.34, 3.21, 2.86, 1.99]), [0.95, 1.45, 2.05, 1.55])
    for end in ((2.4, 3.6), (3.55, 3.5), (9.6, 1.5)):
        pen.guide((2.4, 1.5), end)
    for level, name in ((3.7, "elastic centre"), (4.4, "centre of gravity")):
        pen.guide((5, level), (9.6, level))
        pen.line((5, level), marker="o")
        pen.text((5, level + 0.3), name)
    pen.dimension((8.6, 1.5), (8.6, 3.7), "$z_e$", (0.3, 0))
    pen.dimension((9.4, 1.5), (9.4, 4.4), "$z_g$", (0.3, 0))
    pen.dimension((5, 1.75), (7.6, 1.75), "$y_i$", (0, 0.25))
    pen.text((2.8, 3.05), r"$\varphi_s$")


def two_stages() -> None:
    """A machine on mounts, on a raft that stands on mounts of its own."""
    pen = Pen(4.2)
    pen.ground(2, 8, 0.3)
    for level, places, label in ((0.3, (3.0, 7.0), "$k_2$"), (1.75, (3.9, 6.1), "$k_1$")):
        for x in places:
            pen.box((x - 0.35, level), 0.7, 0.75, fill=RUBBER)
        pen.text((5, level + 0.37), label)
    pen.box((2.3, 1.05), 5.4, 0.7, label="raft, $m_2$")
    pen.box((3.3, 2.5), 3.4, 1.4, label="machine, $m$")
    pen.arrow((7.2, 2.7), (7.2, 3.8), heads="<|-|>")
    pen.text((7.6, 3.25), "$F$", color=LOAD)
