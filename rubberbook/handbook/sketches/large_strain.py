"""Sketches for the chapter on large strain."""

import numpy as np

from rubberbook.views.figures import COLOURS, INK

from .pen import RUBBER, Pen


def chain() -> None:
    """A chain between two cross-links, in a block at rest and in the same block stretched."""
    pen = Pen(3.7)
    along = np.linspace(0, 1, 300)
    for left, width, height, coil, name in (
        (0.5, 2.6, 2.6, 0.42, "at rest: many shapes"),
        (4.4, 4.7, 1.93, 0.2, "stretched: few shapes"),
    ):
        pen.box((left, 2.1 - height / 2), width, height, RUBBER)
        swing = coil * np.sin(np.pi * along) ** 0.5
        x = left + width * (0.22 + 0.56 * along) + swing * np.sin(31 * along)
        y = 2.35 + swing * (np.cos(31 * along) + 0.7 * np.sin(11 * along))
        pen.line(*zip(x, y, strict=True), color=COLOURS[0])
        pen.line((x[0], y[0]), (x[-1], y[-1]), linestyle="", marker="o", color=INK)
        label = "$r_s$" if left < 1 else r"$\lambda r_s$"
        pen.dimension((x[0], 1.6), (x[-1], 1.6), label, (0, -0.24))
        pen.text((left + width / 2, 0.35), name)
    pen.arrow((9.1, 2.1), (9.85, 2.1))
    pen.arrow((4.4, 2.1), (3.65, 2.1))


def three_tests() -> None:
    """A square of sheet in each standard test, with its unloaded outline dashed."""
    pen = Pen(4.7)
    side, stretch, level = 1.3, 1.6, 2.95
    for x, across, name, stretches in (
        (1.3, stretch**-0.5, "uniaxial", r"$\lambda,\ \lambda^{-1/2},\ \lambda^{-1/2}$"),
        (4.8, stretch, "equibiaxial", r"$\lambda,\ \lambda,\ \lambda^{-2}$"),
        (8.4, 1, "pure shear", r"$\lambda,\ 1,\ \lambda^{-1}$"),
    ):
        half_width, half_height = side * across / 2, side * stretch / 2
        pen.box((x - half_width, level - half_height), 2 * half_width, 2 * half_height, RUBBER)
        corners = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]
        pen.guide(*[(x + i * side / 2, level + j * side / 2) for i, j in corners])
        for sign in (-1, 1):
            end, edge = level + sign * half_height, x + sign * half_width
            pen.arrow((x, end), (x, end + sign * 0.6))
            if across > 1:
                pen.arrow((edge, level), (edge + sign * 0.6, level))
            elif across == 1:
                pen.box((edge - 0.07 + sign * 0.07, level - 1.25), 0.14, 2.5)
        pen.text((x, 0.9), name)
        pen.text((x, 0.3), stretches)
