"""Sketches for the chapter on vibration isolation."""

from rubberbook.views.figures import INK

from .pen import LOAD, Pen


def machine_and_model() -> None:
    """A machine with an unbalanced rotor on rubber mounts, beside its one-mass model."""
    pen = Pen(5.0)
    pen.ground(0.2, 4.8, 1.2)
    for x in (1.0, 2.0, 3.0, 4.0):
        pen.mount((x, 1.34), 0.55, 0.55, bulge=0.07)
    pen.box((0.5, 2.03), 4.0, 0.25)
    pen.box((1.0, 2.28), 3.0, 1.9)
    pen.disc((2.5, 3.23), 0.7, fill="white")
    pen.line((2.5, 3.23), (2.85, 3.58))
    pen.disc((2.85, 3.58), 0.11, fill=LOAD)
    pen.load((2.85, 3.58), (3.8, 4.53), (4.25, 4.6), r"$U\omega^2$")
    pen.text((2.4, 2.95), "rotor", fontsize=10)
    pen.text((2.5, 0.55), "$N$ rubber mounts")

    pen.ground(5.9, 9.3, 1.2)
    pen.spring((7.0, 1.2), (7.0, 2.7), "$k$", (-0.5, 0))
    pen.dashpot((8.2, 1.2), (8.2, 2.7), "$c$", (0.5, -0.05))
    pen.box((6.4, 2.7), 2.4, 1.1, label="$m$")
    pen.load((7.6, 4.8), (7.6, 3.8), (8.6, 4.45), r"$\hat F\,\sin\omega t$")
    pen.load((7.6, 0.95), (7.6, 0.15), (8.1, 0.5), "$F_T$")
    pen.guide((8.8, 3.25), (9.5, 3.25))
    pen.arrow((9.3, 3.25), (9.3, 2.5), colour=INK)
    pen.text((9.6, 2.7), "$u$")


def yielding_floor() -> None:
    """The machine bolted to a floor that has mass and stiffness, and isolated from it."""
    pen = Pen(5.4)
    for x, gap, title in ((2.5, 0.0, "bolted"), (7.5, 1.1, "on mounts")):
        pen.ground(x - 1.9, x + 1.9, 0.8)
        pen.spring((x - 0.8, 0.8), (x - 0.8, 2.0), "$k_1$", (-0.55, 0))
        pen.dashpot((x + 0.8, 0.8), (x + 0.8, 2.0), "$c_1$", (0.55, 0))
        pen.box((x - 1.8, 2.0), 3.6, 0.6, label="floor, $m_1$")
        pen.box((x - 1.0, 2.6 + gap), 2.0, 0.9, label="$m$")
        pen.load((x, 4.2 + gap), (x, 3.5 + gap), (x + 0.4, 3.95 + gap), r"$\hat F$")
        pen.text((x, 0.22), title)
    pen.mount((7.5, 2.74), 0.9, 0.82, bulge=0.1)
    pen.text((8.45, 3.15), "$k^*$")
