"""Mounts that need the finite elements: a body of revolution, and any part in shear."""

import math
from functools import lru_cache

import numpy as np

from rubberbook.core.errors import ConvergenceError
from rubberbook.core.notes import ignoring_ranges
from rubberbook.core.rubber import Rubber
from rubberbook.core.shapes import Block, Cylinder, Revolution
from rubberbook.core.units import Real
from rubberbook.models import bulging, end_effects
from rubberbook.models.bulging.ranges import THICK_WALL

from . import layer
from .curves import LoadTable, Straight
from .doubts import Doubt
from .mount import BOND_TEST, MOST_SHEAR, TEST, Direction, Topic
from .stacks import Drawn, Layering


class _Meshed(Drawn):
    """Stresses are on the least section."""

    def __init__(self, part: layer.Part, rubber: Rubber, layering: Layering) -> None:
        super().__init__(part, rubber, layering)
        # The rate in N/m that a stiffening factor of 1 would give.
        self.plain = float(self.modulus * self.area / self.height)
        if isinstance(part, Revolution):
            self.area = math.pi / 4 * np.min(part.diameters**2 - part.bores**2)
            self.span, self.narrow = part.diameters.max(), part.diameters.min()
        else:
            self.span = self.narrow = part.diameter if isinstance(part, Cylinder) else part.length

    def doubts(self, topic: Topic) -> list[Doubt]:
        words = "The debonding criterion is for a cylinder or a block in compression"
        return [Doubt(topic == "debonding", words, BOND_TEST)]


class Sheared(_Meshed):
    """The weight acts along the plates, and along the length of a block."""

    loading = "shear"
    stated = ("the plates stay parallel, and the same distance apart",)

    def __init__(self, part: layer.Part, rubber: Rubber, layering: Layering) -> None:
        super().__init__(part, rubber, layering)
        self.curve = Straight(_shear_factor(part, rubber.poisson) * self.plain)

    def _sideways(self, load: Real, direction: Direction) -> Real:
        """The first horizontal direction is that which presses the plates together."""
        part, poisson = self.part, self.rubber.poisson
        if direction == "shear":
            return 2 * (1 + poisson) * _compression_factor(part, poisson) * self.plain
        if isinstance(part, Block):
            part = Block(part.width, part.length, part.height)
        return _shear_factor(part, poisson) * self.plain

    def load_doubts(self, deflection: Real) -> list[Doubt]:
        # The inner plates of a stack are free to tilt, so it bends sooner than one layer does.
        tall = self.height > self.narrow * (1 if self.layers == 1 else 0.5)
        words = "A mount so tall for its width bends under a load in shear, and pulls at its bonds"
        return [self.strain_doubt(deflection, MOST_SHEAR), Doubt(tall, words, TEST)]


class Profiled(_Meshed):
    """One body of revolution in compression."""

    part: Revolution
    curve: LoadTable
    buckling_is_bound = True

    def __init__(self, part: Revolution, rubber: Rubber, layering: Layering) -> None:
        super().__init__(part, rubber, layering)
        unit, modulus = _unit_curve(part, rubber.poisson), self.modulus / 1e6
        self.curve = LoadTable(unit.deflections, modulus * unit.forces, modulus * unit.slopes)

    def _sideways(self, load: Real, direction: Direction) -> Real:
        return _shear_factor(self.part, self.rubber.poisson) * self.plain

    def load_doubts(self, deflection: Real) -> list[Doubt]:
        return [self.strain_doubt(deflection, self.curve.deflections[-1] / self.height)]

    def buckling_load(self, softening: Real) -> Real | None:
        """That of the cylinder which fits inside it, if one with a thick wall does."""
        bore = self.part.bores.max()
        if bore > THICK_WALL.high * self.narrow:
            return None
        with ignoring_ranges():
            inside = Cylinder(self.narrow, self.height, bore)
            return softening * bulging.buckling_load(inside, self.rubber)


@lru_cache(maxsize=32)
def _shear_factor(part: layer.Part, poisson: float) -> float:
    from rubberbook.models import fem

    return fem.shear_factor(part, poisson)


@lru_cache(maxsize=32)
def _compression_factor(part: layer.Part, poisson: float) -> float:
    from rubberbook.models import fem

    if isinstance(part, Revolution):
        return fem.compression_factor(part, poisson)
    with ignoring_ranges():
        return float(end_effects.compression_factor(part, poisson))


@lru_cache(maxsize=8)
def _unit_curve(part: Revolution, poisson: float) -> LoadTable:
    """For a modulus of 1 MPa, until the side meets a plate or the wall begins to fold."""
    from rubberbook.models import fem

    rubber = Rubber(static_shear_modulus=1e6, poisson=poisson)
    for most in (0.2, 0.15, 0.1, 0.05):
        travels = np.linspace(0, most * part.height, round(most / 0.0125) + 1)
        try:
            with ignoring_ranges():
                curve = fem.load_curve(part, rubber, travels)
        except ConvergenceError:
            continue
        forces, slopes = np.asarray(curve.force), np.asarray(curve.stiffness)
        sound = (travels <= (curve.contact_deflection or math.inf)) & (slopes > slopes[0] / 2)
        end = max(int(np.cumprod(sound).sum()), 2)
        return LoadTable(travels[:end], forces[:end], slopes[:end])
    raise ConvergenceError("the finite elements find no load curve for this profile")
