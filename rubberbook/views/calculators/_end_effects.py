"""The fitted factors and the load curve of `rubberbook.end_effects`, as steps of a sheet."""

from collections.abc import Mapping
from typing import NamedTuple

import sympy as sp
from sympy.codegen.cfunctions import log1p

from rubberbook.core.errors import ValidRange
from rubberbook.models import end_effects
from rubberbook.models.end_effects import power_law

from ._fields import Part, check_allowables
from ._mathematics import bessel_i, bessel_k, clip, either, larger, smaller, total
from ._sheet import Sheet

_RANGES = {
    valid.quantity: valid
    for methods in (end_effects.COMPRESSION_METHODS, end_effects.SHEAR_METHODS)
    for valid in methods["fitted"].ranges
}


class Estimate(NamedTuple):
    """A closed form, and the place and weight of its fitted correction."""

    base: sp.Expr
    place: tuple[sp.Expr, ...]
    weight: sp.Expr


def cylinder_factors(
    sheet: Sheet, height: sp.Expr, bore: sp.Expr, poisson: sp.Expr, when: sp.Basic = sp.true
) -> tuple[Estimate, Estimate]:
    """In compression and in shear. Sizes are in diameters."""
    measures = {"height/diameter": height, "bore/diameter": bore, "poisson": poisson}
    _check(sheet, measures, when)
    held, position, weight = _place(sheet, height, _RANGES["height/diameter"])
    stretched = sheet.define(lambda ratio: sp.log(1 + 2 * ratio / held) - 2 * sp.log(1 - ratio))
    hole = stretched(bore) / stretched(_RANGES["bore/diameter"].high)
    place = position, hole, _softness(sheet, poisson, 2 * held / (1 - bore))
    pressure = _ring_pressure(sheet, bore / (2 * height), 1 / (2 * height), _decay(poisson))
    pressed = 1 + 12 * poisson**2 / (1 - poisson**2) * pressure
    sheared = 1 / (1 + 2 * height**2 / (3 * (1 + poisson) * (1 + bore**2)))
    return Estimate(pressed, place, weight), Estimate(sheared, place, weight)


def corrected(sheet: Sheet, case: str, estimate: Estimate) -> sp.Symbol:
    correction = sheet.series(end_effects.SERIES[case], *estimate.place)
    return sheet.let(sheet.let(estimate.base) * sp.exp(estimate.weight * correction))


class Spring:
    """A part of a given rubber. Each method adds the steps and the warnings that it needs."""

    def __init__(self, sheet: Sheet, part: Part, modulus: sp.Expr, poisson: sp.Expr) -> None:
        self.sheet, self.part, self.modulus, self.poisson = sheet, part, modulus, poisson
        self.slenderness = sheet.let(part.height / part.diameter)
        self.ring, self.sheared_ring = cylinder_factors(
            sheet, self.slenderness, part.bore_ratio, poisson, part.round
        )
        self.block = _pressed_block(sheet, part, poisson)
        self.factor = self._chosen("compression", self.ring, self.block)
        young = 2 * (1 + poisson) * modulus
        self.unloaded = sheet.let(self.factor * young * part.area / part.height)

    def shear_stiffness(self) -> sp.Expr:
        block = _sheared_block(self.sheet, self.part, self.poisson)
        factor = self._chosen("shear", self.sheared_ring, block)
        return factor * self.modulus * self.part.area / self.part.height

    def under(self, load: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
        """The strain, and the slope of the load curve there."""
        sheet, part = self.sheet, self.part
        ring, block = (Estimate(1, estimate.place, 1) for estimate in (self.ring, self.block))
        # The floor stands in for the limit of an exponent of 1, where the law is a logarithm.
        power = sheet.let(larger(self._chosen("exponent", ring, block) - 1, 1e-12))
        left = sheet.let(sp.exp(-log1p(power * load / (self.unloaded * part.height)) / power))
        strain = sheet.let(1 - left)

        span = sheet.let(either(part.round, part.diameter / 2, smaller(part.length, part.width)))
        most = sheet.let(smaller(power_law.MOST_STRAIN, part.height / span))
        words = "The strain is beyond the load curve's range, which for this shape ends at {} %."
        sheet.warn(strain > most, words, 100 * most)
        slip = "The rubber would be crushed. Check the load, and the units of the sizes."
        sheet.grey(strain > 2 * most, slip)
        check_allowables(sheet, "compression", "static", strain, load / part.area)
        bore, height = part.bore_ratio, self.slenderness
        folds = (bore > 0.6) & (height > 1.25 * (1 - bore))
        closes = (bore > 0) & (bore < 0.2) & (height < 0.2)
        sheet.warn(folds | closes, f"{power_law.IRREGULAR}.", when=part.round)
        return strain, self.unloaded * left ** (-1 - power)

    def _chosen(self, load: str, *estimates: Estimate) -> sp.Symbol:
        ring, block = (
            corrected(self.sheet, f"{shape} {load}", estimate)
            for shape, estimate in zip(("cylinder", "block"), estimates, strict=True)
        )
        return self.sheet.let(either(self.part.round, ring, block))


def _pressed_block(sheet: Sheet, part: Part, poisson: sp.Expr) -> Estimate:
    short = sheet.let(part.height / smaller(part.length, part.width))
    long = sheet.let(part.height / larger(part.length, part.width))
    _check(sheet, {"height/short side": short, "poisson": poisson}, ~part.round)
    held, position, weight = _place(sheet, short, _RANGES["height/short side"])
    decay = sheet.let(_decay(poisson))
    x = sheet.let(decay / (2 * short))
    strip = sheet.let(either(x < 1e-3, sp.Rational(1, 3), (1 - sp.tanh(x) / x) / x**2))
    rate = sheet.define(lambda wave: sp.sqrt((wave * short) ** 2 + decay**2))
    end = sheet.define(lambda wave: sp.tanh(rate(wave) / (2 * long)) / (wave**2 * rate(wave) ** 3))
    ends = 16 * long * total(lambda n: end(sp.pi * (2 * n + 1)), 6)
    pressure = sheet.let(strip / (2 * short) ** 2 - ends)
    plane = (1 - long / short) ** 2 / (1 + long**2) * (1 - decay**2 * pressure)
    base = 1 + poisson**2 / (1 - poisson**2) * (12 * pressure + plane)
    return Estimate(base, (position, long / short, _softness(sheet, poisson, held)), weight)


def _sheared_block(sheet: Sheet, part: Part, poisson: sp.Expr) -> Estimate:
    along, across = sheet.let(part.height / part.length), sheet.let(part.height / part.width)
    _check(sheet, {"height/length": along, "height/width": across}, ~part.round)
    held, position, weight = _place(sheet, along, _RANGES["height/length"])
    bending = 2 * (1 + poisson) / (1 - poisson**2 / (1 + across**2))
    narrowness = across / (1 + across) * (1 + 1 / _RANGES["height/width"].high)
    place = position, narrowness, _softness(sheet, poisson, held)
    return Estimate(1 / (1 + along**2 / bending), place, weight)


def _check(sheet: Sheet, measures: Mapping[str, sp.Expr], when: sp.Basic) -> None:
    for name, value in measures.items():
        valid = _RANGES[name]
        worded = ValidRange(name.replace("poisson", "Poisson's ratio"), valid.low, valid.high)
        sheet.valid("The stiffening factor", worded, value, when)


def _place(sheet: Sheet, height: sp.Expr, valid: ValidRange) -> tuple[sp.Expr, sp.Expr, sp.Expr]:
    held = sheet.let(clip(height, valid.low, valid.high))
    position = sp.log(held / valid.low) / sp.log(valid.high / valid.low)
    return held, position, sheet.let(smaller(held / height, height / held))


def _decay(poisson: sp.Expr) -> sp.Expr:
    return sp.sqrt(6 * (1 - 2 * poisson) / (1 - poisson))


def _softness(sheet: Sheet, poisson: sp.Expr, height: sp.Expr) -> sp.Expr:
    soft = sheet.define(lambda ratio: sp.log(1 + (_decay(ratio) / height) ** 2 / 8))
    return soft(poisson) / soft(_RANGES["poisson"].low)


def _ring_pressure(sheet: Sheet, inner: sp.Expr, outer: sp.Expr, decay: sp.Expr) -> sp.Expr:
    let, i, k = sheet.let, sheet.define(bessel_i), sheet.define(bessel_k)
    decay = let(larger(let(decay), let(1e-3 / (outer - inner))))
    inner = let(larger(inner, 1e-9 * outer))
    a, b, leak = let(decay * inner), let(decay * outer), let(6 * inner / decay)
    fade, i1a, k1a = let(sp.exp(a - b)), let(i(1, a)), let(k(1, a))
    i0b, k0b = let(i(0, b)), let(k(0, b) * fade)
    i_bore, k_bore = let((leak * i(0, a) - i1a) * fade), let(leak * k(0, a) + k1a)
    determinant = let(i0b * k_bore - k0b * i_bore)
    rising, falling = (k_bore - leak * k0b) / determinant, (leak * i0b - i_bore) / determinant
    lost = let(rising * (b * i(1, b) - a * i1a * fade) + falling * (a * k1a - b * k(1, b) * fade))
    return let((1 - 2 * lost / (b**2 - a**2)) / decay**2)
