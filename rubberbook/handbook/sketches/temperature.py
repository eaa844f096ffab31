"""Sketches for the chapter on temperature and time."""

from .pen import RUBBER, Pen


def chamber() -> None:
    """Two pads sheared by a middle plate, in a chamber at a set temperature."""
    pen = Pen(4.3)
    pen.guide((0.5, 0.2), (6.4, 0.2), (6.4, 4.1), (0.5, 4.1), (0.5, 0.2))
    pen.text((3.45, 3.75), "chamber at $T$")
    for level in (0.85, 2.1):
        pen.box((2.1, level), 2.8, 0.95, RUBBER)
    pen.ground(1.7, 5.3, 0.85)
    pen.ground(1.7, 5.3, 3.27)
    pen.line((1.7, 3.05), (5.3, 3.05))
    pen.box((1.9, 1.8), 5.3, 0.3)
    pen.dimension((1.45, 2.1), (1.45, 3.05), "$H$", (-0.35, 0))
    pen.text((3.5, 2.57), "area $A$")
    pen.arrow((7.5, 1.95), (9.3, 1.95), heads="<|-|>")
    pen.text((8.3, 2.55), r"$\hat u\,\sin\,2\pi ft$")
    pen.text((8.3, 1.3), r"force $\hat F$, lead $\delta$")


def arms() -> None:
    """A spring beside several Maxwell arms."""
    pen = Pen(4.0)
    low, middle, high = 0.4, 1.8, 3.2
    pen.ground(0.9, 9.0, low)
    pen.line((1.2, high), (8.6, high), linewidth=2.5)
    pen.arrow((4.9, high), (4.9, high + 0.7))
    pen.spring((1.6, low), (1.6, high), r"$G_\infty$", (-0.7, 0))
    for x, index in ((3.4, "1"), (5.2, "2"), (8.2, "j")):
        pen.spring((x, middle), (x, high), f"$G_{index}$", (0.6, 0))
        pen.dashpot((x, low), (x, middle), rf"$\tau_{index}$", (0.6, 0))
    pen.text((6.95, middle), r"$\cdots$")
