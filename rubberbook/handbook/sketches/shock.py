"""The sketch of the chapter on shock and rough transport."""

import numpy as np

from .pen import LOAD, Pen


def instrument_in_its_case() -> None:
    """An instrument on a spring and a dashpot, in a case that is jolted from below."""
    pen = Pen(4.6)
    pen.box((3.6, 0.6), 5.2, 3.8, fill="white")
    pen.ground(3.0, 9.4, 0.6)
    pen.spring((5.3, 0.6), (5.3, 2.1), "$k$", (-0.5, 0))
    pen.dashpot((6.7, 0.6), (6.7, 2.1), "$c$", (0.5, 0))
    pen.box((4.6, 2.1), 2.8, 1.3, label="instrument, $m$")
    pen.dimension((6.0, 3.4), (6.0, 4.4), "clearance", (0.95, 0))
    pen.guide((7.4, 2.75), (8.3, 2.75))
    pen.arrow((8.0, 2.75), (8.0, 3.7))
    pen.text((8.35, 3.4), "$u$")
    pen.load((3.25, 0.6), (3.25, 1.9), (3.2, 2.2), "$a_b$")
    share = np.linspace(0, 1, 41)
    pen.line((0.3, 1.0), (2.7, 1.0), linewidth=0.8)
    pen.line(*np.column_stack([0.8 + 1.4 * share, 1 + 1.6 * np.sin(np.pi * share)]), color=LOAD)
    pen.dimension((0.8, 0.75), (2.2, 0.75), "$t_p$", (0, -0.35))
    pen.text((1.5, 2.95), r"$\hat a_b$", color=LOAD)
