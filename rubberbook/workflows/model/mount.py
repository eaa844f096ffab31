"""What the workflows know of a mount: its load curve, its rates and its capacities.

On each load curve `force` and `deflection` are inverses, and `tangent` is the stiffness under a
load. Loads are in N, and lengths in m.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from rubberbook.core.data_sheet import STEEL_LOSS_FACTOR, DataSheet
from rubberbook.core.errors import UnitWarning, ValidRange
from rubberbook.core.machine import Machine
from rubberbook.core.notes import ignoring_ranges, noting
from rubberbook.core.response import Complex
from rubberbook.core.rubber import Rubber
from rubberbook.core.units import Array, Real
from rubberbook.models.end_effects import power_law
from rubberbook.models.hot_spots import HotSpots

from .gaps import Flags, Gap, Gaps, Need, beyond, lacking

# Along the load, and the two ways across it: along a block's length, and along its width.
Direction = Literal["axial", "shear", "across"]

# For estimates alone, never for a verdict of "pass": the larger value of the two catalogue grades.
DYNAMIC_RATIO, DAMPING_CAPACITY = 1.5, 0.31
# Stand-ins that err on the safe side: the catalogue's grades conduct more, and weigh less.
LEAST_CONDUCTIVITY, MOST_DENSITY = 0.1, 1300.0
MOST_SHEAR = 0.5  # As far as rubber in shear is taken to be linear. Our choice.
RESTING_SPEED = 10.0  # Hz; where the moduli are read for a load that has no speed
# Specifications for steel springs ask for 50 % more travel to solid than the rated deflection.
TRAVEL_OVER_RATED = 1.5
# How far a bonded cylinder's tangent stiffness exceeds its secant stiffness at 15 % strain.
_OVER_SECANT = 0.2
BENDS = "A mount so tall for its width bends under a load in shear, and pulls at its bonds"


@dataclass(frozen=True)
class Straight:
    rate: float

    def force(self, deflection: Real) -> Real:
        return deflection * self.rate

    def deflection(self, load: Real) -> Real:
        return load / self.rate

    def tangent(self, load: Real) -> Real:
        return self.rate


@dataclass(frozen=True)
class PowerLaw:
    """The tangent stiffness is a power of the height that is left."""

    unloaded: Real  # the stiffness at no load
    height: Real
    exponent: Real

    def force(self, deflection: Real) -> Real:
        strain = np.minimum(deflection / self.height, 1 - 1e-9)
        return self.unloaded * self.height * power_law.force_ratio(strain, self.exponent)

    def deflection(self, load: Real) -> Real:
        ratio = load / self.unloaded / self.height
        return self.height * power_law.strain_under(ratio, self.exponent)

    def tangent(self, load: Real) -> Real:
        left = 1 - self.deflection(load) / self.height
        if np.ndim(left) == 0 and left < 1e-9:
            raise ValueError(
                "the mounts are crushed flat; check the mass, the sizes and the modulus"
            )
        return self.unloaded * left**-self.exponent


@dataclass(frozen=True)
class LoadTable:
    """Close points from the origin. Beyond the last, the curve runs straight."""

    deflections: Array
    forces: Array
    tangents: Array

    @classmethod
    def through(cls, points: Sequence[tuple[float, float]]) -> "LoadTable":
        """A smooth, rising curve through the origin and pairs of a load and its deflection."""
        loads, travels = np.array([(0.0, 0.0), *points]).T
        chords = np.diff(loads) / np.diff(travels)
        if len(points) == 1:
            return cls(travels, loads, np.repeat(chords, 2))
        from scipy.interpolate import PchipInterpolator

        curve = PchipInterpolator(travels, loads)
        close = np.union1d(travels, np.linspace(0, travels[-1], 201))
        # The interpolant may lie flat at an end, which no mount does.
        chord = chords[np.searchsorted(travels[1:], close)]
        return cls(close, curve(close), np.maximum(curve(close, 1), chord / 2))

    def force(self, deflection: Real) -> Real:
        further = np.maximum(deflection - self.deflections[-1], 0) * self.tangents[-1]
        return np.interp(deflection, self.deflections, self.forces) + further

    def deflection(self, load: Real) -> Real:
        further = np.maximum(load - self.forces[-1], 0) / self.tangents[-1]
        return np.interp(load, self.forces, self.deflections) + further

    def tangent(self, load: Real) -> Real:
        return np.interp(load, self.forces, self.tangents)


def running_total(rate: Real, time: Array) -> Array:
    """The integral of a rate along the first axis, from zero, by the trapezoidal rule.

    Importing scipy.integrate for this would add a quarter to the time of every check.
    """
    rate, steps = np.asarray(rate), np.diff(time, axis=0)
    steps = steps.reshape(steps.shape + (1,) * (rate.ndim - steps.ndim))
    totals = np.cumsum(steps * (rate[1:] + rate[:-1]) / 2, axis=0)
    return np.concatenate([np.zeros((1, *totals.shape[1:])), totals])


def at_speed(rubber: Rubber, machine: Machine) -> Rubber:
    """With any master curve read at the machine's speed. `ranges` says where its data end."""
    with ignoring_ranges():
        return rubber.at(machine.frequency or RESTING_SPEED)


@noting(UnitWarning)  # Any slip of units was told of the given rubber, in its own figures.
def with_estimates(rubber: Rubber) -> Rubber:
    """The rubber, with a stand-in for a missing modulus or damping."""
    static, dynamic = rubber.static_shear_modulus, rubber.shear_modulus
    if dynamic is None:
        dynamic = DYNAMIC_RATIO * rubber.require("static_shear_modulus")
        rubber = rubber.replace(shear_modulus=dynamic)
    elif static is None:
        rubber = rubber.replace(static_shear_modulus=dynamic / DYNAMIC_RATIO)
    if rubber.damping_capacity is None:
        rubber = rubber.replace(damping_capacity=DAMPING_CAPACITY)
    return rubber


class Mount(ABC):
    """One mount, or a family whose sizes are arrays. Loads are in N, and lengths in m."""

    curve: Straight | PowerLaw | LoadTable  # along the load
    assumed: tuple[str, ...] = ()  # what a result must state about it
    lacks_heat: tuple[Need, ...]  # what is missing for its temperature
    steel = False
    solid: Real = math.inf  # the deflection at which it is crushed, if that is known

    def __init__(self, rubber: Rubber) -> None:
        """`rubber` and `modulus` have stand-ins for what the `given` rubber lacks."""
        self.given, self.rubber = rubber, with_estimates(rubber)
        self.modulus = self.rubber.require("static_shear_modulus")

    def stiffness(self, load: Real, direction: Direction = "axial") -> Real:
        """The static tangent stiffness under a load, N/m. It is NaN if it is unknown."""
        return self.curve.tangent(load) if direction == "axial" else self._sideways(load, direction)

    def _sideways(self, load: Real, direction: Direction) -> Real:
        return math.nan

    def dynamic_ratio(self, amplitude: Real, temperature: Real) -> Complex:
        """The complex stiffness when new, over the static one. Its phase is the loss angle."""
        return self.rubber.complex_modulus(0.0, temperature) / self.modulus

    @abstractmethod
    def stiffness_error(self, deflection: Real) -> Real:
        """The share by which `stiffness` may read low at a static deflection."""

    @abstractmethod
    def curve_gaps(self, deflection: Real) -> Gaps:
        """Of the load curve, up to a deflection. The first is that of going too far along it."""


class Travel(NamedTuple):
    """How far a bought mount can move from its unloaded shape, m."""

    limit: float | None
    need: Need  # the entry of the data sheet that gives it
    default: str = ""  # where the limit comes from, if that entry is missing


class Bought(Mount):
    """A mount known by its data sheet. Its shape is unknown, so it has no strain or stress."""

    lacks_heat = (Need.SHAPE,)

    def __init__(self, sheet: DataSheet, rubber: Rubber) -> None:
        super().__init__(rubber)
        self.sheet, self.steel = sheet, sheet.steel
        self.curve = LoadTable.through(sheet.load_curve or ((sheet.rate, 1.0),))
        load = sheet.rated_load or sheet.rating
        self._rated = sheet.rated_deflection or (load and float(self.curve.deflection(load)))
        said = {
            "the maker's figures hold with no tolerance": True,
            "the mount is as stiff under every load": not sheet.load_curve,
            "within the maker's rating, the rubber neither overheats nor cracks": not sheet.steel,
            "a dynamic ratio of 1 means steel, which does not age, creep or freeze": sheet.steel,
            f"a loss factor of {STEEL_LOSS_FACTOR} for the steel spring": (
                sheet.steel and sheet.loss_factor is None
            ),
        }
        self.assumed = tuple(words for words, applies in said.items() if applies)

    @property
    def travel(self) -> Travel:
        """Along its axis."""
        if self.sheet.greatest_travel or not self._rated:
            return Travel(self.sheet.greatest_travel, Need.TRAVEL)
        if self.sheet.load_curve:
            return Travel(self.sheet.load_curve[-1][1], Need.TRAVEL, "the end of the load curve")
        default = f"{TRAVEL_OVER_RATED} times the rated deflection"
        return Travel(TRAVEL_OVER_RATED * self._rated, Need.TRAVEL, default)

    @property
    def shear_travel(self) -> Travel:
        """Across its axis."""
        if self.sheet.greatest_shear_travel or not self._rated:
            return Travel(self.sheet.greatest_shear_travel, Need.SHEAR_TRAVEL)
        return Travel(self._rated, Need.SHEAR_TRAVEL, "the rated deflection")

    def _sideways(self, load: Real, direction: Direction) -> Real:
        return self.sheet.shear_stiffness or math.nan

    def stiffness_error(self, deflection: Real) -> Real:
        """A rated point gives a secant, and beyond half of it the rubber's tangent is steeper."""
        if self.steel or not self.sheet.rated_deflection:
            return 0.0
        return _OVER_SECANT * np.maximum(2 * deflection / self.sheet.rated_deflection - 1, 0)

    def curve_gaps(self, deflection: Real) -> Gaps:
        if not self.sheet.load_curve:
            return ()
        tabulated = ValidRange("a deflection", high=1e3 * self.sheet.load_curve[-1][1], unit="mm")
        reached = 1e3 * np.asarray(deflection)
        return (beyond("The load curve", tabulated, reached, reached, Need.LONGER_CURVE),)


class Shaped(Mount):
    """A mount of known shape and rubber, which therefore has strains, stresses and heat."""

    area: Real  # on which its stress is taken
    volume: Real
    mass: Real
    strain_per_metre: Real  # of movement along the load
    in_compression = True  # Otherwise it carries its load in shear.
    cooled: tuple[str, ...] = ()  # what is assumed about the way its heat leaves
    lacks_profile: tuple[Need, ...] = ()
    bends: Flags = False  # It is so tall for its width that a load in shear pulls at its bonds.
    buckling_is_bound = False  # Its true buckling load may be far higher.
    # The gaps of the formulas that serve this shape. Those of cooling apply if it is poor.
    heat_gaps: Gaps = ()
    cooling_gaps: Gaps = ()
    buckling_gaps: Gaps = ()
    bond_gaps: Gaps = ()

    def __init__(self, rubber: Rubber) -> None:
        super().__init__(rubber)
        self.conductivity = rubber.conductivity or LEAST_CONDUCTIVITY
        self.lacks_heat = lacking(rubber, "conductivity")

    def strain(self, movement: Real) -> Real:
        """Under a movement along the load."""
        return movement * self.strain_per_metre

    @property
    def sideways_strains(self) -> tuple[Real, Real]:
        """The shear strain for each metre of movement, in the two directions across the load."""
        return self.strain_per_metre, self.strain_per_metre

    def equivalent_shear(self, amplitude: Real) -> Real:
        """The simple shear that stores as much energy as a movement does: Gγ²V = ka²."""
        return amplitude * self._shear_per_metre

    @cached_property
    def _shear_per_metre(self) -> Real:
        return np.sqrt(self.curve.tangent(0.0) / (self.modulus * self.volume))

    def dynamic_ratio(self, amplitude: Real, temperature: Real) -> Complex:
        strain = self.equivalent_shear(amplitude) if self.rubber.payne else 0.0
        return self.rubber.complex_modulus(strain, temperature) / self.modulus

    def stiffness_error(self, deflection: Real) -> Real:
        """The fitted load curves have read 3 % low at 15 % strain."""
        return 0.2 * self.strain(deflection)

    def strain_gap(self, deflection: Real, most: Real) -> Gap:
        """That of a load curve which holds up to the strain `most`."""
        valid = ValidRange("a static strain", high=round(100 * float(np.min(most)), 1), unit="%")
        strain = self.strain(deflection)
        gap = beyond("The load curve", valid, 100 * strain, 100 * strain, Need.LOAD_TEST)
        return gap._replace(applies=strain > most)

    @cached_property
    def hot_spots(self) -> HotSpots:
        """Where nothing is known of them, the weakest point works at least as hard as the mean."""
        return HotSpots(0.0, 0.0, 1.0)

    def may_tear(self, compression: Real, tension: Real, sideways: Real) -> Flags:
        """Whether brief forces in N, along the load and across it, may open cavities."""
        # A cavity opens under a tension of 5G/2, and the middle of a layer has twice the mean.
        return tension > self.modulus * self.area

    def sealed_rise(self) -> Real:
        """The peak rise with any bore closed, over that with air passing through it."""
        return 1.0

    def buckling_load(self, sideways: Real = 0.0) -> Real | None:
        """Of new rubber, with the plates offset by `sideways`. It is None if it is unknown."""
        return None

    def debonding_load(self, strength: Real) -> Real | None:
        """Of new rubber, on a bond of this strength in Pa. It is None if it is unknown."""
        return None
