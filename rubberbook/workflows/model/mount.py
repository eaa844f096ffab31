"""All that the workflows know of a mount."""

import math
from abc import ABC, abstractmethod
from functools import cached_property
from typing import Literal

import numpy as np

from rubberbook.core.errors import ValidRange
from rubberbook.core.machine import Machine
from rubberbook.core.notes import ignoring_ranges
from rubberbook.core.response import Complex
from rubberbook.core.rubber import Rubber
from rubberbook.core.units import Real

from .curves import LoadTable, PowerLaw, Straight
from .doubts import Doubt, Flags, beyond
from .layer import HotSpots

Words = tuple[str, ...]
# Along the load, and the two ways across it: along a block's length, and along its width.
Direction = Literal["axial", "shear", "across"]
Topic = Literal["buckling", "debonding", "heat", "catalogue cooling"]

# For estimates alone, never for a verdict of "pass": the larger value of the two catalogue grades.
DYNAMIC_RATIO, DAMPING_CAPACITY = 1.5, 0.31
# Stand-ins that err on the safe side: the catalogue's grades conduct more, and weigh less.
LEAST_CONDUCTIVITY, MOST_DENSITY = 0.1, 1300.0
MOST_SHEAR = 0.5  # As far as rubber in shear is taken to be linear. Our choice.
RESTING_SPEED = 10.0  # Hz; where the moduli are read for a load that has no speed
TEST, BOND_TEST = "a test of the mount under its load", "a test of this part's bond"


def at_speed(rubber: Rubber, machine: Machine) -> Rubber:
    """With any master curve read at the machine's speed. `reach` says where its data end."""
    with ignoring_ranges():
        return rubber.at(machine.frequency or RESTING_SPEED)


def with_estimates(rubber: Rubber) -> Rubber:
    """The rubber, with a stand-in for a missing modulus or damping."""
    static, dynamic = rubber.static_shear_modulus, rubber.shear_modulus
    if dynamic is None:
        rubber = rubber.replace(
            shear_modulus=DYNAMIC_RATIO * rubber.require("static_shear_modulus")
        )
    elif static is None:
        rubber = rubber.replace(static_shear_modulus=dynamic / DYNAMIC_RATIO)
    if rubber.damping_capacity is None:
        rubber = rubber.replace(damping_capacity=DAMPING_CAPACITY)
    return rubber


def lacking(rubber: Rubber, *names: str) -> Words:
    return tuple(f"the rubber's {name}" for name in names if getattr(rubber, name) is None)


class Mount(ABC):
    """One mount, or a family whose sizes are arrays. Loads are in N, and lengths in m."""

    curve: Straight | PowerLaw | LoadTable  # along the load
    height: Real  # of all the rubber
    area: Real
    volume: Real
    span: Real  # the greatest width
    mass: Real
    assumed: Words = ()  # about the way its heat leaves
    stated: Words = ()  # assumed about anything else
    loading = "compression"
    shaped = True  # Otherwise only what its maker says is known, and no strain or stress.
    steel = False
    rating: float | None = None  # the maker's greatest load

    def __init__(self, rubber: Rubber) -> None:
        """`rubber`, `modulus` and `conductivity` have stand-ins for what the `given` one lacks."""
        self.given, self.rubber = rubber, with_estimates(rubber)
        self.modulus = self.rubber.require("static_shear_modulus")
        self.conductivity = rubber.conductivity or LEAST_CONDUCTIVITY
        self.lacks_heat = lacking(rubber, "conductivity")

    # The vibration about the load curve.

    def stiffness(self, load: Real, direction: Direction = "axial") -> Real:
        """The static slope under a standing load, N/m. It is NaN if it is unknown."""
        return self.curve.slope(load) if direction == "axial" else self._sideways(load, direction)

    def _sideways(self, load: Real, direction: Direction) -> Real:
        return math.nan

    def dynamic_ratio(self, amplitude: Real, temperature: Real) -> Complex:
        """The complex stiffness when new, over the static one. Its phase is the loss angle."""
        strain = self.shear_strain(amplitude) if self.rubber.payne else 0.0
        return self.rubber.complex_modulus(strain, temperature) / self.modulus

    def shear_strain(self, amplitude: Real) -> Real:
        """The simple shear that stores as much energy as this movement does: Gγ²V = ka²."""
        return amplitude * self._shear_per_metre

    @cached_property
    def _shear_per_metre(self) -> Real:
        return np.sqrt(self.curve.slope(0.0) / (self.modulus * self.volume))

    def slope_error(self, deflection: Real) -> Real:
        """The share by which `stiffness` may read low. A load curve's has by 3 % at 15 % strain."""
        return 0.2 * deflection / self.height

    # What can be checked. A load is None if it is unknown, and the `lacks_` say for want of what.

    lacks_heat: Words
    lacks_profile: Words = ()
    buckling_is_bound = False  # Its true buckling load may be far higher.

    @abstractmethod
    def load_doubts(self, deflection: Real) -> list[Doubt]:
        """Of the load curve, up to a deflection."""

    def strain_doubt(self, deflection: Real, most: Real) -> Doubt:
        valid = ValidRange("a static strain", high=round(100 * float(np.min(most)), 1), unit="%")
        strain = deflection / self.height
        doubt = beyond("The load curve", valid, 100 * strain, 100 * strain, TEST)
        return doubt._replace(applies=strain > most)

    def doubts(self, topic: Topic) -> list[Doubt]:
        return []

    @cached_property
    def hot_spots(self) -> HotSpots:
        """Where nothing is known of them, the weakest point works at least as hard as the mean."""
        return HotSpots(0.0, 0.0, 1.0)

    def overloaded(self, deflection: Real) -> Flags:
        """Whether one brief travel in shear may harm it. A strain of 1 is our choice."""
        return deflection > self.height

    def sealed_rise(self) -> Real:
        """The peak rise with any bore closed, over that with air passing through it."""
        return 1.0

    def buckling_load(self, softening: Real) -> Real | None:
        """With the static modulus multiplied by `softening`."""
        return None

    def debonding_load(self, strength: float, softening: Real) -> Real | None:
        """Likewise, for a bond of this strength in Pa."""
        return None
