"""Mounts of known shape and rubber: stacks of equal layers in compression."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from rubberbook.core.data.isolators import Isolator
from rubberbook.core.errors import ValidRange
from rubberbook.core.loading import Cooling, Cycle
from rubberbook.core.notes import ignoring_ranges
from rubberbook.core.rubber import Rubber
from rubberbook.core.shapes import Block, Cylinder, Revolution
from rubberbook.core.units import Real
from rubberbook.models import beta_method, bulging, bushes, end_effects, heating
from rubberbook.models.bulging.plan import thinness
from rubberbook.models.bulging.ranges import INCOMPRESSIBLE, SQUAT, THICK_WALL
from rubberbook.models.end_effects import power_law

from . import layer
from .curves import PowerLaw
from .doubts import Doubt, beyond
from .mount import BOND_TEST, MOST_DENSITY, TEST, Direction, Mount, Topic

_STEEL_DENSITY = 7850.0
# A real source is not even, and without this the rise of a stack has read up to 4 % low.
_STACK_RESERVE = 1.05
_BLOCK_RESERVE = 1.2  # Besides, the ring that stands for an oblong reads up to 11 % low.


class Layering(NamedTuple):
    """How a layer is made into a mount, and how that is cooled."""

    layers: Real
    plate: float  # the thickness of each inner one
    cooling: Cooling


class Stack(Mount):
    """Equal layers. In compression they have a stiffening `factor`, and the curve an `exponent`."""

    def __init__(self, part: layer.Part | Isolator, rubber: Rubber, layering: Layering) -> None:
        super().__init__(rubber)
        self.layers, self.plate, self.cooling = layering
        self.height, self.volume = self.layers * part.height, self.layers * part.volume
        self.area = part.area
        if np.any(np.isinf(self.area)):
            raise ValueError("an infinite strip has no finite stiffness: give the block a width")
        plates = _STEEL_DENSITY * (self.layers - 1) * self.plate * self.area
        self.mass = (rubber.density or MOST_DENSITY) * self.volume + plates

    def _compress(self, factor: Real, exponent: Real) -> None:
        self.factor, self.exponent = factor, exponent
        unloaded = factor * self.rubber.static_young_modulus * self.area / self.height
        self.curve = PowerLaw(unloaded, self.height, exponent)


class Tabulated(Stack):
    """A catalogue isolator. Its profile is unknown, so it stiffens as a free column does."""

    lacks_profile = ("the profile of the part, which the catalogue does not give",)

    def __init__(self, part: Isolator, rubber: Rubber, layering: Layering) -> None:
        super().__init__(part, rubber, layering)
        self.part, self.span, self.lacks_heat = part, 2 * part.outer_radius, ()
        self._compress(part.compression_factor, 2.0)
        if rubber.name not in part.heating_coefficients or rubber.thermal:
            self.lacks_heat = ("a grade for which the isolator has a heating coefficient",)

    def load_doubts(self, deflection: Real) -> list[Doubt]:
        return [self.strain_doubt(deflection, 0.1)]  # as far as paper C's factors hold

    def doubts(self, topic: Topic) -> list[Doubt]:
        words = "The isolator's heating coefficient is for one layer, well cooled"
        if topic == "heat":
            return [Doubt(self.layers > 1, words, *self.lacks_profile)]
        return [Doubt(topic == "catalogue cooling", words, *self.lacks_profile)]

    @cached_property
    def hot_spots(self) -> layer.HotSpots:
        if self.lacks_heat:
            return super().hot_spots
        probe = self.rubber.replace(damping_capacity=1.0, payne=None)
        warm = beta_method.solve(self.part, probe, Cycle(1.0, 1e-7), self.cooling)
        peak = warm.temperature_rise / warm.dissipation
        return layer.HotSpots(peak, peak, 1.0)


class Drawn(Stack):
    """Layers whose whole shape is known, so that their heat can be followed."""

    def __init__(self, part: layer.Part, rubber: Rubber, layering: Layering) -> None:
        super().__init__(part, rubber, layering)
        self.part = part
        if np.any(self.layers > 1):
            self.assumed += (f"flush steel plates of {1e3 * self.plate:g} mm between the layers",)
        if layer.hollow(part):
            self.assumed += ("air passes through the bore",)

    @cached_property
    def hot_spots(self) -> layer.HotSpots:
        """Of the whole stack. Without a conductivity they are those of a very poor conductor."""
        single = self._layer_spots()
        if np.all(self.layers == 1):
            return single
        # An even source shows what the neighbours add to each layer's own, uneven heating.
        alone, stack = self._even_rise(1), self._even_rise(self.layers)
        reserve = _BLOCK_RESERVE if isinstance(self.part, Block) else _STACK_RESERVE
        return single._replace(
            peak=single.peak + reserve * (stack.peak - alone.peak),
            mean=single.mean + stack.mean - alone.mean,
        )

    def sealed_rise(self) -> Real:
        if not layer.hollow(self.part):
            return 1.0
        return self._even_rise(self.layers, sealed=True).peak / self._even_rise(self.layers).peak

    def _layer_spots(self) -> layer.HotSpots:
        cooled = self.conductivity, self.cooling
        return layer.solved(self.part, self.rubber.poisson, *cooled, self.loading == "shear")

    def _even_rise(self, layers: Real, sealed: bool = False) -> heating.Rise:
        part = self.part
        if isinstance(part, Revolution):  # Its thickest ring stands for it.
            level = np.argmax(part.diameters - part.bores)
            part = Cylinder(part.diameters[level], part.height, part.bores[level])
        heated = part, 1.0, self.conductivity, self.cooling
        return heating.stack_rise(
            *heated, layers=layers, plate_thickness=self.plate, sealed_bore=sealed
        )


class Prisms(Drawn):
    """Cylinders or blocks. With `exact`, the finite elements replace the fits to them."""

    part: layer.Prism

    def __init__(
        self, part: layer.Prism, rubber: Rubber, layering: Layering, *, exact: bool = False
    ) -> None:
        super().__init__(part, rubber, layering)
        self.exact = exact
        if isinstance(part, Cylinder):
            self.span, self.narrow, self.bore = part.diameter, part.diameter, part.bore_ratio
        else:
            self.span, self.bore = np.maximum(part.length, part.width), 0.0
            self.narrow = np.minimum(part.length, part.width)
        with ignoring_ranges():
            exponent = end_effects.stiffening_exponent(part, rubber.poisson)
            factor = end_effects.compression_factor(part, rubber.poisson)
        if exact:
            from rubberbook.models import fem

            factor = fem.compression_factor(part, rubber.poisson)
        self._compress(factor, exponent)

    def load_doubts(self, deflection: Real) -> list[Doubt]:
        thinnest = 0.02 if isinstance(self.part, Block) else 0.01
        fitted = (
            (ValidRange("a Poisson's ratio", 0.49, 0.5), self.rubber.poisson),
            (ValidRange("a height over width", thinnest, 2), self.part.height / self.narrow),
            (ValidRange("a bore over diameter", 0, 0.9), self.bore),
        )
        return [
            self.strain_doubt(deflection, power_law.greatest_strain(self.part)),
            Doubt(power_law.irregular(self.part), power_law.IRREGULAR, TEST),
            *(beyond("The stiffening factor", valid, x, x, TEST) for valid, x in fitted),
        ]

    def doubts(self, topic: Topic) -> list[Doubt]:
        shape, bore = self.part.shape_factor, self.bore
        if topic == "buckling":
            what, test = "Haringx's buckling load", "a buckling test of the mount"
            thin = thinness(self.part, self.rubber.poisson)
            return [
                beyond(what, THICK_WALL, bore, bore, test),
                beyond(what, INCOMPRESSIBLE, thin, thin, test),
            ]
        if topic == "debonding":
            # Beyond its other ranges the criterion errs on the safe side.
            return [beyond("The debonding criterion", SQUAT, shape, shape, BOND_TEST)]
        return []

    def _layer_spots(self) -> layer.HotSpots:
        find = layer.solved if self.exact else layer.hot_spots
        return find(self.part, self.rubber.poisson, self.conductivity, self.cooling)

    def buckling_load(self, softening: Real) -> Real:
        with ignoring_ranges():
            return softening * bulging.buckling_load(
                self.part, self.rubber, layers=self.layers, plate_thickness=self.plate
            )

    def debonding_load(self, strength: float, softening: Real) -> Real:
        with ignoring_ranges():
            limit = bulging.debonding_limit(self.part, self.rubber, strength / softening)
        return softening * limit.force

    def _sideways(self, load: Real, direction: Direction) -> Real:
        """It falls with the load, and is zero once the mount has buckled."""
        part = self.part
        if direction == "across" and isinstance(part, Block):
            part = Block(part.width, part.length, part.height)
        with ignoring_ranges():
            return bushes.sway_stiffness(
                part, self.rubber, load, layers=self.layers, plate_thickness=self.plate
            )
