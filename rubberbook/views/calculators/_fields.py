"""The questions that several calculators ask: which part, which rubber, and what it may bear."""

from typing import NamedTuple

import sympy as sp

from rubberbook.core.data.allowables import cautious
from rubberbook.core.rubber import HARDNESS_RANGE, Rubber

from ._mathematics import either
from ._sheet import Sheet
from ._units import LENGTH, SHORE, STRESS


class Part(NamedTuple):
    """A cylinder or a block, whichever the reader chooses."""

    round: sp.Basic
    diameter: sp.Expr
    bore_ratio: sp.Expr
    length: sp.Expr
    width: sp.Expr
    height: sp.Expr
    area: sp.Expr
    shape_factor: sp.Expr


def ask_part(sheet: Sheet, diameter_mm: float, height_mm: float) -> Part:
    cylinder, block = sheet.choose("shape", "Shape", "cylinder", "block")

    def size(name: str, label: str, default: float, when: sp.Basic) -> sp.Symbol:
        key = f"mounts.{name}"
        return sheet.ask(name, label, default, LENGTH, zero=not default, when=when, key=key)

    diameter = size("diameter", "Diameter", diameter_mm, cylinder)
    bore = size("bore", "Bore of a ring", 0, cylinder)
    sheet.require(bore, bore < diameter, "must be less than the diameter")
    length = size("length", "Length", diameter_mm, block)
    width = size("width", "Width", diameter_mm, block)
    height = size("height", "Height of rubber", height_mm, sp.true)
    area = sheet.let(either(cylinder, sp.pi / 4 * (diameter**2 - bore**2), length * width))
    outline = either(cylinder, sp.pi * (diameter + bore), 2 * (length + width))
    shape_factor = sheet.let(area / (sheet.let(outline) * height))
    ratio = sheet.let(bore / diameter)
    return Part(cylinder, diameter, ratio, length, width, height, area, shape_factor)


def ask_modulus(sheet: Sheet) -> sp.Symbol:
    """The static shear modulus, as measured or from a hardness."""
    estimated, measured = sheet.choose("rubber", "Rubber known by", "hardness", "modulus")
    young, key = ask_hardness(sheet, estimated), "rubber.static_shear_modulus"
    modulus = sheet.ask("modulus", "Static shear modulus", 0.8, STRESS, when=measured, key=key)
    check_modulus(sheet, modulus, measured)
    return sheet.let(either(estimated, young / 3, modulus))


def check_modulus(sheet: Sheet, modulus: sp.Expr, when: sp.Basic = sp.true) -> None:
    slip = "No solid rubber has such a shear modulus. Check its unit."
    sheet.grey((modulus < 1e4) | (modulus > 1e8), slip, when=when)


def check_allowables(
    sheet: Sheet, load: str, regime: str, strain: sp.Expr, stress: sp.Expr
) -> None:
    """By the limits that the check takes for an unknown rubber: the lowest of all the grades."""
    most_strain, most_stress = cautious(load, regime)
    kind = "static" if regime == "static" else "cyclic"
    words = "The {} in {} is above the {} that is allowed for an unknown rubber."
    per_cent = f"{100 * most_strain:g} %"
    sheet.warn(strain > most_strain, words.format(f"{kind} strain", load, per_cent))
    in_both = f"{most_stress / 1e6:g} MPa ({most_stress / STRESS.sizes[1]:.0f} psi)"
    sheet.warn(stress > most_stress, words.format(f"{kind} stress", load, in_both))


def ask_hardness(sheet: Sheet, when: sp.Basic = sp.true) -> sp.Symbol:
    """Young's modulus, as in `modulus_from_hardness`."""
    shore = sheet.ask("hardness", "Hardness", 50, SHORE, when=when, key="rubber.hardness")
    sheet.require(shore, shore < 100, "must be less than 100")
    sheet.valid("Gent's relation", HARDNESS_RANGE, shore, when)
    return sheet.let(1e6 * 0.0981 * (56 + 7.62336 * shore) / (0.137505 * (254 - 2.54 * shore)))


def ask_poisson(sheet: Sheet) -> sp.Symbol:
    poisson = sheet.ask("poisson", "Poisson's ratio", Rubber.poisson)
    sheet.require(poisson, poisson <= 0.5, "must be at most 0.5")
    return poisson


def ask_loss_factor(sheet: Sheet) -> sp.Symbol:
    loss = sheet.ask("loss_factor", "Loss factor tan δ", 0.08, zero=True, key="loss_factor")
    sheet.grey(loss > 1, "A loss factor above 1 is rare. Is it in per cent?")
    return loss


def ask_dynamic_ratio(sheet: Sheet) -> sp.Symbol:
    label = "Dynamic over static stiffness"
    ratio = sheet.ask("dynamic_ratio", label, 1.3, key="dynamic_ratio")
    sheet.require(ratio, ratio >= 1, "must be at least 1")
    return ratio
