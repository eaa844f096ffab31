"""Mounts known by a data sheet, whose shape is not."""

import math

import numpy as np

from rubberbook.core.data_sheet import STEEL_LOSS_FACTOR, DataSheet
from rubberbook.core.errors import ValidRange
from rubberbook.core.rubber import Rubber
from rubberbook.core.units import Real

from .curves import LoadTable
from .doubts import Doubt, beyond
from .mount import Direction, Mount

# Of the slope at the rated point. A bonded cylinder's is about so much at 15 % strain.
_OVER_CHORD = 0.2


class Bought(Mount):
    """Its sizes are infinite, so that every strain, stress and source of heat is nil."""

    height = area = volume = span = math.inf
    mass = 0.0
    shaped = False

    def __init__(self, sheet: DataSheet, rubber: Rubber) -> None:
        super().__init__(rubber)
        self.sheet, self.steel, self.rating = sheet, sheet.steel, sheet.rating
        self.lacks_heat = ("the shape of the rubber",)
        self.curve = LoadTable.through(sheet.load_curve or ((sheet.rate, 1.0),))
        self.stated = ("the maker's figures hold with no tolerance",)
        if not sheet.load_curve:
            self.stated += ("the mount is as stiff under every load",)
        if not sheet.steel:
            self.stated += ("within the maker's rating, the rubber neither overheats nor cracks",)
            return
        self.stated += ("a dynamic ratio of 1 means steel, which does not age, creep or freeze",)
        if sheet.loss_factor is None:
            self.stated += (f"a loss factor of {STEEL_LOSS_FACTOR} for the steel spring",)

    def _sideways(self, load: Real, direction: Direction) -> Real:
        return self.sheet.shear_stiffness or math.nan

    def slope_error(self, deflection: Real) -> Real:
        """A rated point gives a chord, and rubber is steeper than its chord beyond half-way."""
        if self.steel or not self.sheet.rated_deflection:
            return 0.0
        return _OVER_CHORD * np.maximum(2 * deflection / self.sheet.rated_deflection - 1, 0)

    def load_doubts(self, deflection: Real) -> list[Doubt]:
        if not self.sheet.load_curve:
            return []
        tabulated = ValidRange("a deflection", high=1e3 * self.sheet.load_curve[-1][1], unit="mm")
        sunk = 1e3 * np.asarray(deflection)
        return [beyond("The load curve", tabulated, sunk, sunk, "a curve that reaches the load")]
