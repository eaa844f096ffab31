"""The four rates of a bonded bush."""

import sympy as sp

from rubberbook.models import bushes
from rubberbook.models.bushes import BORE_RANGE, LENGTH_RANGE, POISSON_RANGE

from ._calculator import Calculator
from ._fields import ask_modulus, ask_poisson
from ._mathematics import clip, larger
from ._sheet import Sheet
from ._units import LENGTH, STIFFNESS, TWIST


def bush() -> Calculator:
    """The static rates of a bush, by :func:`rubberbook.bushes.stiffness`."""
    sheet = Sheet("bush", "A bonded bush")
    inner = sheet.ask("inner_diameter", "Inner diameter of rubber", 20, LENGTH)
    outer = sheet.ask("outer_diameter", "Outer diameter of rubber", 40, LENGTH)
    sheet.require(inner, inner < outer, "must be less than the outer diameter")
    sheet.grey(outer < 2e-3, "No bush is so small. Are the sizes in metres?")
    length = sheet.ask("length", "Length", 40, LENGTH)
    modulus, poisson = ask_modulus(sheet), ask_poisson(sheet)

    bore, long = sheet.let(inner / outer), sheet.let(2 * length / outer)
    for valid, value in ((BORE_RANGE, bore), (LENGTH_RANGE, long), (POISSON_RANGE, poisson)):
        sheet.valid("The fitted bush", valid, value)
    rates, place = _rates(sheet, bore, long, poisson), _place(sheet, bore, long, poisson)

    def fitted(name: str) -> sp.Expr:
        return modulus * rates[name] * sp.exp(sheet.series(bushes.COEFFICIENTS[name], *place))

    radius = outer / 2
    axial = sheet.show("axial", "Axial", fitted("axial") * radius, STIFFNESS)
    radial = sheet.show("radial", "Radial", fitted("radial") * radius, STIFFNESS)
    sheet.show("torsional", "Torsional", modulus * rates["torsional"] * radius**3, TWIST)
    sheet.show("conical", "Conical", fitted("conical") * radius**3, TWIST)
    sheet.draw(length, (length / 2, 2 * length), axial, radial, label="Stiffness", log=True)
    return Calculator(sheet)


def _rates(sheet: Sheet, bore: sp.Expr, length: sp.Expr, poisson: sp.Expr) -> dict[str, sp.Expr]:
    """The closed forms that the fit corrects, for an outer radius and a modulus of 1."""
    let = sheet.let
    log, radius, wall = let(-sp.log(bore)), (1 + bore) / 2, 1 - bore
    loose = let(80 * sp.pi * length / (25 * log - 9 * sp.tanh(log)))
    trapped = let(4 * sp.pi * length / (log - sp.tanh(log)) - loose)
    leak = let(1 + 18 * (1 - 2 * poisson) / (1 + poisson) * (radius / wall) ** 2)
    x = let(sp.sqrt(leak) * length / (2 * radius))
    pushed, tilted = (1 - sp.tanh(x) / x) / leak, (1 - 3 * (x / sp.tanh(x) - 1) / x**2) / leak
    torsional = 4 * sp.pi * length * bore**2 / (1 - bore**2)
    rocking, bending = torsional * (1 + bore**2) / 4, 1 + (wall / length) ** 2 / 4
    return {
        "axial": 2 * sp.pi * length / log / bending,
        "radial": loose + trapped * pushed,
        "torsional": torsional,
        "conical": (loose + trapped * tilted) * length**2 / 12 + rocking / bending,
    }


def _place(sheet: Sheet, bore: sp.Expr, length: sp.Expr, poisson: sp.Expr) -> list[sp.Expr]:
    """The fit's coordinates: thinness, length and compressibility."""
    bore = sheet.let(clip(bore, BORE_RANGE.low, BORE_RANGE.high))
    length = sheet.let(clip(length, LENGTH_RANGE.low, LENGTH_RANGE.high))
    whole, here, least = (
        sp.log(sheet.let(_rates(sheet, bore, length, sheet.let(ratio))["radial"]))
        for ratio in (0.5, larger(poisson, POISSON_RANGE.low), POISSON_RANGE.low)
    )
    thickest, thinnest = 1 - BORE_RANGE.low, 1 - BORE_RANGE.high
    return [
        sp.log((1 - bore) / thickest) / sp.log(thinnest / thickest),
        sp.log(length / LENGTH_RANGE.low) / sp.log(LENGTH_RANGE.high / LENGTH_RANGE.low),
        (whole - here) / (whole - least),
    ]
