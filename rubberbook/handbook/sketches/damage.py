"""Sketches for the chapter on damage and ageing."""

from rubberbook.views.figures import METAL

from .pen import RUBBER, Pen


def feedback() -> None:
    """The loop from ageing through motion and heat back to ageing, and how service ends."""
    pen = Pen(5.6)
    for x, y, words, fill in (
        (0.2, 3.9, "Ageing\n$G'$ rises, $\\psi$ falls", RUBBER),
        (3.7, 3.9, "Response\n$Z$, $\\mathrm{TR}$, $\\hat u$", RUBBER),
        (7.2, 3.9, "Wear\nunbalance $U$", METAL),
        (0.2, 2.0, "Heating\ntemperature $T$", RUBBER),
        (3.7, 2.0, "Dissipation\npower $q$", RUBBER),
        (7.2, 2.0, "End of service\nat the first limit", "none"),
        (7.2, 0.1, "Weight\nstress $\\sigma$", METAL),
    ):
        pen.box((x, y), 2.6, 1.2, fill, words)
    pen.box((0.2, 0.1), 6.1, 1.2, RUBBER, "Damage\nenergy spent, bonds broken")
    for start, end in (
        ((2.8, 4.5), (3.7, 4.5)),
        ((7.2, 4.5), (6.3, 4.5)),
        ((5.0, 3.9), (5.0, 3.2)),
        ((3.7, 2.6), (2.8, 2.6)),
        ((1.5, 3.2), (1.5, 3.9)),
        ((1.5, 2.0), (1.5, 1.3)),
        ((5.0, 2.0), (5.0, 1.3)),
        ((7.2, 0.7), (6.3, 0.7)),
        ((6.3, 3.9), (7.2, 3.2)),
        ((6.3, 1.3), (7.2, 2.0)),
    ):
        pen.arrow(start, end)
