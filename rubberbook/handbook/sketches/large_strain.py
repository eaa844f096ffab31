"""Sketches for the chapter on large strain."""

import numpy as np

from rubberbook.views.figures import COLOURS, INK

from .pen import RUBBER, Pen


def chain() -> None:
    """A chain between two cross-links, in a block at rest and in the same block stretched."""
    pen = Pen(3.7)
    along = np.linspace(0, 2 * np.pi, 300)
    turning = np.sin(4 * along) + 0.45 * np.sin(7 * along + 1) + 0.2 * np.cos(2 * along)
    # Both chains have the same steps, and so one length. The one at rest turns more sharply.
    for left, width, height, coil, name in (
        (0.5, 2.4, 2.4, 1.643, "at rest: many shapes"),
        (4.3, 4.8, 1.7, 0.95, "stretched: few shapes"),
    ):
        pen.box((left, 2.1 - height / 2), width, height, RUBBER)
        chain = np.cumsum(4.6 / along.size * np.exp(1j * coil * turning))
        chain *= abs(chain[-1]) / chain[-1]  # with its ends level
        x, y = left + (width - chain[-1].real) / 2 + chain.real, 2.25 + chain.imag
        pen.line(*zip(x, y, strict=True), color=COLOURS[0])
        pen.line((x[0], y[0]), (x[-1], y[-1]), linestyle="", marker="o", color=INK)
        label = "$r_s$" if left < 1 else r"$\lambda r_s$"
        pen.dimension((x[0], 1.75), (x[-1], 1.75), label, (0, -0.24))
        pen.text((left + width / 2, 0.35), name)
    pen.arrow((9.1, 2.1), (9.85, 2.1))
    pen.arrow((4.3, 2.1), (3.55, 2.1))


def three_tests() -> None:
    """A sheet in each standard test, with its unloaded outline dashed."""
    pen = Pen(4.7)
    stretch, level = 1.6, 2.95
    for x, wide, high, across, name, stretches in (
        (1.2, 1.3, 1.3, stretch**-0.5, "uniaxial", r"$\lambda,\ \lambda^{-1/2},\ \lambda^{-1/2}$"),
        (4.2, 1.3, 1.3, stretch, "equibiaxial", r"$\lambda,\ \lambda,\ \lambda^{-2}$"),
        (8.1, 3.2, 0.5, 1, "pure shear", r"$\lambda,\ 1,\ \lambda^{-1}$"),
    ):
        half_width, half_height = wide * across / 2, high * stretch / 2
        pen.box((x - half_width, level - half_height), 2 * half_width, 2 * half_height, RUBBER)
        corners = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]
        pen.guide(*[(x + i * wide / 2, level + j * high / 2) for i, j in corners])
        for sign in (-1, 1):
            end, edge = level + sign * half_height, x + sign * half_width
            pen.arrow((x, end), (x, end + sign * 0.6))
            if across > 1:
                pen.arrow((edge, level), (edge + sign * 0.6, level))
            elif across == 1:
                pen.box((x - 1.7, end - 0.08 + sign * 0.08), 3.4, 0.16)
        pen.text((x, 0.9), name)
        pen.text((x, 0.3), stretches)
