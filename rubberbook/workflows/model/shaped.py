"""Mounts of known shape and rubber: stacks of equal layers between plates, and bushes."""

import math
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from rubberbook.core.data.isolators import Isolator
from rubberbook.core.errors import ConvergenceError, ValidRange
from rubberbook.core.grades import grade_names, grade_of
from rubberbook.core.loading import Cooling, Cycle
from rubberbook.core.notes import ignoring_ranges
from rubberbook.core.rubber import Rubber
from rubberbook.core.shapes import Block, Bush, Cylinder, Revolution
from rubberbook.core.units import Real
from rubberbook.models import beta_method, bulging, bushes, end_effects, heating
from rubberbook.models.bulging.plan import thinness
from rubberbook.models.bulging.ranges import INCOMPRESSIBLE, SQUAT, THICK_WALL
from rubberbook.models.end_effects import power_law
from rubberbook.models.hot_spots import EDGE, HotSpots, Part, Prism, hollow, layer_hot_spots, solved

from .gaps import Flags, Gap, Gaps, Need, beyond
from .mount import (
    BENDS,
    MOST_DENSITY,
    MOST_SHEAR,
    Direction,
    LoadTable,
    PowerLaw,
    Shaped,
    Straight,
    running_total,
)

_STEEL_DENSITY = 7850.0
# Real heat generation is not uniform, and without this the rise of a stack has read up to 4 % low.
_STACK_RESERVE = 1.05
_SOLID = 0.5  # The strain at which a mount in compression counts as crushed. Our choice.
_BLOCK_RESERVE = 1.2  # Besides, the ring that stands for an oblong reads up to 11 % low.
# The fitted strain under a radial load has read up to 4 % low.
RADIAL_RESERVE = 1.05
_LEAST_COOLING = 1e-3  # W/(m² K); keeps the rise between insulated sleeves finite
_ONE_LAYER = "The isolator's heating coefficient is for one layer, well cooled"


class Layering(NamedTuple):
    """How a layer is made into a mount, and how that is cooled."""

    layers: Real
    plate: float  # the thickness of each inner one
    cooling: Cooling


class Stack(Shaped):
    """Equal layers. In compression they have a stiffening `factor`, and the curve an `exponent`."""

    def __init__(self, part: Part | Isolator, rubber: Rubber, layering: Layering) -> None:
        super().__init__(rubber)
        self.layers, self.plate, self.cooling = layering
        self.height, self.volume = self.layers * part.height, self.layers * part.volume
        self.area, self.strain_per_metre = part.area, 1 / self.height
        self.solid = _SOLID * self.height if self.in_compression else math.inf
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

    lacks_profile = (Need.PROFILE,)
    cooling_gaps = (Gap(Need.PROFILE, _ONE_LAYER),)

    def __init__(self, part: Isolator, rubber: Rubber, layering: Layering) -> None:
        super().__init__(part, rubber, layering)
        self.part, self.lacks_heat = part, ()
        self.heat_gaps = (Gap(Need.PROFILE, _ONE_LAYER, self.layers > 1),)
        self._compress(part.compression_factor, 2.0)
        namesake = rubber.name in grade_names() and not grade_of(rubber)
        if rubber.name not in part.heating_coefficients or namesake or rubber.thermal:
            self.lacks_heat = (Need.HEATING_COEFFICIENT,)

    def curve_gaps(self, deflection: Real) -> Gaps:
        return (self.strain_gap(deflection, 0.1),)  # as far as paper C's factors hold

    @cached_property
    def hot_spots(self) -> HotSpots:
        if self.lacks_heat:
            return super().hot_spots
        probe = self.rubber.replace(damping_capacity=1.0, payne=None)
        warm = beta_method.solve(self.part, probe, Cycle(1.0, 1e-7), self.cooling)
        peak = warm.temperature_rise / warm.dissipation
        return HotSpots(peak, peak, 1.0)


class Drawn(Stack):
    """Layers whose whole shape is known, so that their heat can be followed."""

    def __init__(self, part: Part, rubber: Rubber, layering: Layering) -> None:
        super().__init__(part, rubber, layering)
        self.part = part
        if isinstance(part, Block):
            self.narrow = (
                np.minimum(part.length, part.width) if self.in_compression else part.length
            )
        else:
            self.narrow = part.diameter if isinstance(part, Cylinder) else part.diameters.min()
        # The inner plates of a stack are free to tilt, so it bends sooner than one layer does.
        self.bends = self.height > self.narrow * np.where(self.layers == 1, 1, 0.5)
        if np.any(self.layers > 1):
            self.cooled += (f"flush steel plates of {1e3 * self.plate:g} mm between the layers",)
        if hollow(part):
            self.cooled += ("air passes through the bore",)

    @cached_property
    def hot_spots(self) -> HotSpots:
        """Of the whole stack. Without a conductivity they are those of a very poor conductor."""
        single = self._layer_spots()
        if np.all(self.layers == 1):
            return single
        # Uniform heat generation shows what the neighbours add to each layer's own, uneven heating.
        alone, stack = self._uniform_rise(1), self._uniform_rise(self.layers)
        reserve = _BLOCK_RESERVE if isinstance(self.part, Block) else _STACK_RESERVE
        return single._replace(
            peak=single.peak + reserve * (stack.peak - alone.peak),
            mean=single.mean + stack.mean - alone.mean,
        )

    def sealed_rise(self) -> Real:
        if not hollow(self.part):
            return 1.0
        return (
            self._uniform_rise(self.layers, sealed=True).peak / self._uniform_rise(self.layers).peak
        )

    def _layer_spots(self) -> HotSpots:
        cooled = self.conductivity, self.cooling
        return solved(self.part, self.rubber.poisson, *cooled, not self.in_compression)

    def _uniform_rise(self, layers: Real, sealed: bool = False) -> heating.Rise:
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

    part: Prism

    def __init__(
        self, part: Prism, rubber: Rubber, layering: Layering, *, exact: bool = False
    ) -> None:
        super().__init__(part, rubber, layering)
        self.exact = exact
        self.bore = part.bore_ratio if isinstance(part, Cylinder) else 0.0
        with ignoring_ranges():
            exponent = end_effects.stiffening_exponent(part, rubber.poisson)
            factor = end_effects.compression_factor(part, rubber.poisson)
        if exact:
            from rubberbook.models import fem

            factor = fem.compression_factor(part, rubber.poisson)
        self._compress(factor, exponent)

        what, thin = "Haringx's buckling load", thinness(part, rubber.poisson)
        self.buckling_gaps = (
            beyond(what, THICK_WALL, self.bore, self.bore, Need.BUCKLING_TEST),
            beyond(what, INCOMPRESSIBLE, thin, thin, Need.BUCKLING_TEST),
        )
        # Beyond its other ranges the criterion errs on the safe side.
        shape = part.shape_factor
        self.bond_gaps = (beyond("The debonding criterion", SQUAT, shape, shape, Need.BOND_TEST),)

    def curve_gaps(self, deflection: Real) -> Gaps:
        thinnest = 0.02 if isinstance(self.part, Block) else 0.01
        fitted = (
            (ValidRange("a Poisson's ratio", 0.49, 0.5), self.rubber.poisson),
            (ValidRange("a height over width", thinnest, 2), self.part.height / self.narrow),
            (ValidRange("a bore over diameter", 0, 0.9), self.bore),
        )
        return (
            self.strain_gap(deflection, power_law.greatest_strain(self.part)),
            Gap(Need.LOAD_TEST, power_law.IRREGULAR, power_law.irregular(self.part)),
            *(beyond("The stiffening factor", valid, x, x, Need.LOAD_TEST) for valid, x in fitted),
        )

    def _layer_spots(self) -> HotSpots:
        find = solved if self.exact else layer_hot_spots
        return find(self.part, self.rubber.poisson, self.conductivity, self.cooling)

    @cached_property
    def _upright_buckling_load(self) -> Real:
        with ignoring_ranges():
            return bulging.buckling_load(
                self.part, self.rubber, layers=self.layers, plate_thickness=self.plate
            )

    def buckling_load(self, sideways: Real = 0.0) -> Real:
        return self._upright_buckling_load * _overlap(sideways, self.narrow)

    def debonding_load(self, strength: Real) -> Real:
        with ignoring_ranges():
            return bulging.debonding_limit(self.part, self.rubber, strength).force

    def _sideways(self, load: Real, direction: Direction) -> Real:
        """It falls with the load, and is zero once the mount has buckled."""
        part = self.part
        if direction == "across" and isinstance(part, Block):
            part = Block(part.width, part.length, part.height)
        with ignoring_ranges():
            return bushes.sway_stiffness(
                part, self.rubber, load, layers=self.layers, plate_thickness=self.plate
            )


class _Meshed(Drawn):
    """A mount whose rates come from the finite elements. Stresses are on its least section."""

    bond_gaps = (
        Gap(Need.BOND_TEST, "The debonding criterion is for a cylinder or a block in compression"),
    )

    def __init__(self, part: Part, rubber: Rubber, layering: Layering) -> None:
        super().__init__(part, rubber, layering)
        # The rate in N/m that a stiffening factor of 1 would give.
        self.plain = float(self.modulus * self.area / self.height)
        if isinstance(part, Revolution):
            self.area = math.pi / 4 * np.min(part.diameters**2 - part.bores**2)


class Sheared(_Meshed):
    """The weight acts along the plates, and along the length of a block."""

    in_compression = False
    assumed = ("the plates stay parallel, and the same distance apart",)

    def __init__(self, part: Part, rubber: Rubber, layering: Layering) -> None:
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

    def curve_gaps(self, deflection: Real) -> Gaps:
        return self.strain_gap(deflection, MOST_SHEAR), Gap(Need.LOAD_TEST, BENDS, self.bends)

    @property
    def sideways_strains(self) -> tuple[Real, Real]:
        """Pressing the plates together counts as the shear that stores as much energy."""
        stiffer = self.stiffness(0.0, "shear") / self.stiffness(0.0)
        return self.strain_per_metre * math.sqrt(stiffer), self.strain_per_metre

    def may_tear(self, compression: Real, tension: Real, sideways: Real) -> Flags:
        """Here it is a sideways force that pulls the plates apart."""
        return sideways > self.modulus * self.area


class Profiled(_Meshed):
    """One body of revolution in compression."""

    part: Revolution
    curve: LoadTable
    buckling_is_bound = True

    def __init__(self, part: Revolution, rubber: Rubber, layering: Layering) -> None:
        super().__init__(part, rubber, layering)
        unit, modulus = _unit_curve(part, rubber.poisson), self.modulus / 1e6
        self.curve = LoadTable(unit.deflections, modulus * unit.forces, modulus * unit.tangents)

    def _sideways(self, load: Real, direction: Direction) -> Real:
        return _shear_factor(self.part, self.rubber.poisson) * self.plain

    def curve_gaps(self, deflection: Real) -> Gaps:
        return (self.strain_gap(deflection, self.curve.deflections[-1] / self.height),)

    def buckling_load(self, sideways: Real = 0.0) -> Real | None:
        """That of the cylinder which fits inside it, if one with a thick wall does."""
        bore = self.part.bores.max()
        if bore > THICK_WALL.high * self.narrow:
            return None
        with ignoring_ranges():
            inside = Cylinder(self.narrow, self.height, bore)
            return bulging.buckling_load(inside, self.rubber) * _overlap(sideways, self.narrow)


def _overlap(sideways: Real, width: Real) -> Real:
    """The share of its width over which a sheared mount's two plates still face each other."""
    return np.maximum(1 - sideways / width, 0.01)


@lru_cache(maxsize=32)
def _shear_factor(part: Part, poisson: float) -> float:
    from rubberbook.models import fem

    return fem.shear_factor(part, poisson)


@lru_cache(maxsize=32)
def _compression_factor(part: Part, poisson: float) -> float:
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
        forces, tangents = np.asarray(curve.force), np.asarray(curve.stiffness)
        sound = (travels <= (curve.contact_deflection or math.inf)) & (tangents > tangents[0] / 2)
        end = max(int(np.cumprod(sound).sum()), 2)
        return LoadTable(travels[:end], forces[:end], tangents[:end])
    raise ConvergenceError("the finite elements find no load curve for this profile")


class Bushed(Shaped):
    """Its strain is the greatest shear strain anywhere in it.

    `area` is the inner bond under an axial load, and its projection under a radial one.
    """

    in_compression = False
    cooled = ("a bush's heat leaves by its two sleeves alone, which are cooled as plates are",)
    bond_gaps = (Gap(Need.BOND_TEST, "The debonding criterion is not for a bush"),)

    def __init__(self, bush: Bush, way: str, rubber: Rubber, cooling: Cooling) -> None:
        super().__init__(rubber)
        self.bush, self.way, self.cooling = bush, way, cooling
        self.volume = bush.volume
        self.mass = (rubber.density or MOST_DENSITY) * bush.volume
        self.assumed = (
            "the bush is bonded to both sleeves, and is neither pressed in nor swaged, "
            "which would make it stiffer",
            "a bush's strain is its greatest shear strain, and it is neither twisted nor tilted",
        )
        with ignoring_ranges():
            self.rates = bushes.stiffness(bush, self.rubber)
            axial = bushes.shear_strain(bush, self.rubber, axial=1.0)
            radial = RADIAL_RESERVE * bushes.shear_strain(bush, self.rubber, radial=1.0)
        # Those functions take a force, and these are for each metre of movement.
        self._axial, self._radial = axial * self.rates.axial, radial * self.rates.radial
        self._projected = bush.inner_diameter * bush.length
        if way == "axial":
            rate, self.area, self.strain_per_metre = self.rates.axial, bush.area, self._axial
        else:
            rate, self.area = self.rates.radial, self._projected
            self.strain_per_metre = self._radial
            self.assumed += (
                "a bush's radial stress is its load over inner diameter times length, and is "
                "held to the limits in shear because one side is in tension",
            )
        self.curve = Straight(float(rate))

    @property
    def sideways_strains(self) -> tuple[Real, Real]:
        return self._axial if self.way == "radial" else self._radial, self._radial

    def _sideways(self, load: Real, direction: Direction) -> Real:
        """If the bush lies on its side, the first horizontal direction is its axis."""
        along = direction == "shear" and self.way == "radial"
        return self.rates.axial if along else self.rates.radial

    def curve_gaps(self, deflection: Real) -> Gaps:
        bush = self.bush
        fitted = (
            (bushes.BORE_RANGE, bush.bore_ratio),
            (bushes.LENGTH_RANGE, bush.length_ratio),
            (bushes.POISSON_RANGE, self.rubber.poisson),
        )
        short = "A bush shorter than its wall is thick bends, and pulls at its bonds"
        torn = "The stretched side of the bush is pulled by more than G, and may tear inside"
        radial = self.curve.force(deflection) if self.way == "radial" else 0.0
        return (
            self.strain_gap(deflection, MOST_SHEAR),
            Gap(Need.LOAD_TEST, short, self.way == "axial" and bush.wall > bush.length),
            Gap(Need.LOAD_TEST, torn, radial > self.modulus * self._projected),
            *(beyond("The fitted bush", valid, x, x, Need.LOAD_TEST) for valid, x in fitted),
        )

    def may_tear(self, compression: Real, tension: Real, sideways: Real) -> Flags:
        """A brief radial stress may be twice the static limit, which is still short of 5G/2."""
        radial = np.hypot(compression if self.way == "radial" else 0.0, sideways)
        return radial > 2 * self.modulus * self._projected

    @cached_property
    def hot_spots(self) -> HotSpots:
        """Under a radial load the peak is a bound: all the rubber works as its worst does."""
        bush = self.bush
        radius = np.geomspace(bush.inner_diameter / 2, bush.outer_diameter / 2, 201)
        source = radius**-2.0 if self.way == "axial" else np.ones_like(radius)
        source /= np.trapezoid(source * radius, radius) / np.trapezoid(radius, radius)

        # Per radian and unit length: the heat made within each radius, less what the pin takes.
        inner, outer = 1 / (max(self.cooling.ends, _LEAST_COOLING) * radius[[0, -1]])
        made = running_total(source * radius, radius)
        resistance = np.log(radius / radius[0]) / self.conductivity
        fall = running_total(made, resistance)
        inwards = (fall[-1] + made[-1] * outer) / (inner + resistance[-1] + outer)
        rise = inwards * (inner + resistance) - fall

        worst = float(self.strain(1.0) / self.equivalent_shear(1.0)) ** 2
        peak = rise.max() * (1 if self.way == "axial" else worst)
        mean = np.trapezoid(rise * radius, radius) / np.trapezoid(radius, radius)
        return HotSpots(float(peak), float(mean), _weakest(bush, self.way, self.rubber.poisson))


@lru_cache(maxsize=32)
def _weakest(bush: Bush, way: str, poisson: float) -> float:
    """The dissipation over the mean: in a small square at the inner edge, or anywhere else."""
    from rubberbook.models import fem

    probe = Rubber(static_shear_modulus=1e6, poisson=poisson)
    moved = fem.deform_bush(bush, probe, way, 1.0, rtol=0.01)
    # Squaring the places crowds them towards the edge, where the strain is singular.
    points, weights = np.polynomial.legendre.leggauss(8)
    offsets = min(EDGE, bush.wall / 2, bush.length / 2) * ((points + 1) / 2) ** 2
    shares = weights * (points + 1) / 2
    r, z = np.meshgrid(bush.inner_diameter / 2 + offsets, offsets)
    sides = (moved.at(r, z), moved.at(0.0, z, r))
    squared = max(float(shares @ side.strain_intensity**2 @ shares) for side in sides)
    return float(max(2 * squared, moved.shear_strain**2) * 1e6 * bush.volume / moved.stiffness)
