"""Sketches for the chapter on rubber as a material."""

from .pen import Pen


def shear_test() -> None:
    """A bonded pad in simple shear."""
    pen = Pen(3.7)
    pen.ground(2.2, 7.2, 0.46)
    pen.mount((4.6, 0.6), 4.0, 1.7, shear=0.9)
    pen.guide((2.6, 0.6), (2.6, 3.1))
    pen.guide((3.5, 2.45), (3.5, 3.1))
    pen.dimension((2.6, 2.95), (3.5, 2.95), "$u$", (0, 0.3))
    pen.dimension((1.8, 0.6), (1.8, 2.3), "$H$", (-0.35, 0))
    pen.arrow((7.65, 2.37), (9.1, 2.37))
    pen.text((8.5, 2.75), "$F$")
    pen.text((5.7, 2.8), "bonded area $A$")
    pen.text((5.05, 1.45), r"$\gamma = u/H,\quad \tau = F/A$")


def models() -> None:
    """The Kelvin–Voigt, Maxwell and Rabotnov models as springs and dashpots."""
    pen = Pen(4.7)
    low, high = 1.0, 3.8
    for x, name in ((1.7, "Kelvin–Voigt"), (4.7, "Maxwell"), (7.7, "Rabotnov")):
        pen.ground(x - 1, x + 1, low)
        pen.line((x - 0.7, high), (x + 0.7, high), linewidth=2.5)
        pen.arrow((x, high), (x, high + 0.7))
        pen.text((x, 0.35), name)
    for x in (1.2, 7.2):
        pen.spring((x, low), (x, high), r"$G_\infty$", (-0.65, 0))
    pen.dashpot((2.2, low + 0.6), (2.2, high - 0.6), r"$\mu G_\infty$", (0.8, 0))
    pen.line((2.2, low), (2.2, low + 0.6))
    pen.line((2.2, high - 0.6), (2.2, high))
    for x, label in ((4.7, "$G_0$"), (8.2, r"$\lambda_R G_0$")):
        pen.spring((x, 2.4), (x, high), label, (0.85, 0))
    pen.dashpot((4.7, low), (4.7, 2.4), r"$\tau_r G_0$", (0.85, 0))
    pen.line((8.2, low), (8.2, 2.4), zorder=0)
    pen.shape([8.2, 8.5, 8.2, 7.9], [1.3, 1.7, 2.1, 1.7])
    pen.text((9.2, 1.7), r"$\alpha_R,\ t_0$")
