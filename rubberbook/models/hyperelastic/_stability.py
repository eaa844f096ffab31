"""Drucker's test: whether every small change of shape takes work."""

import math

import numpy as np
from numpy.typing import NDArray

from rubberbook.core import validate
from rubberbook.core.strain_energy import Model, principal_stretches
from rubberbook.core.units import Array

_PULLED = np.geomspace(1, 20, 3000)
_NUDGE = 1e-5


def stable_range(model: Model, mode: str = "uniaxial") -> tuple[float, float]:
    """The stretches, below and above 1, at which a model first turns unstable in a standard test.

    A model is stable, in Drucker's sense, where its energy is convex in the logarithms of the
    stretches: true stress then rises with any further strain. A solver that meets an unstable state
    fails, or finds a shape that no rubber takes. A Gent model's range ends where it locks.

    Stretches from 1/20 to 20 are searched in steps of 0.1 %. If the model is stable to either end,
    that limit is given as 0 or as infinity.

    Examples
    --------
    >>> from rubberbook.hyperelastic import MooneyRivlin, stable_range
    >>> stable_range(MooneyRivlin(c10=0.4e6, c01=0.1e6))
    (0.0, inf)
    >>> [round(limit, 2) for limit in stable_range(MooneyRivlin(c10=0.4e6, c01=-0.1e6))]
    [0.44, 2.0]
    """
    validate.kind("model", model, Model)

    def first_unstable(stretch: Array, otherwise: float) -> float:
        stable = _convex(model, principal_stretches(stretch, mode))
        return otherwise if stable.all() else float(stretch[np.argmin(stable)])

    return first_unstable(1 / _PULLED, 0.0), first_unstable(_PULLED, math.inf)


def _convex(model: Model, stretches: Array) -> NDArray[np.bool_]:
    def stress(state: Array) -> Array:
        return state * model.gradient(state)

    factors = np.exp(_NUDGE * np.eye(3))[..., None]
    with np.errstate(all="ignore"):
        # The rows of the tangent: how the three stresses change with each logarithmic stretch.
        a, b, c = (stress(stretches * factor) - stress(stretches / factor) for factor in factors)
        # Of the 3×3 tangent, only changes that keep the volume count. On those its determinant
        # is the sum of the cofactors, which keeps its digits when one stretch dominates.
        cofactors = np.cross(a, b, axis=0) + np.cross(b, c, axis=0) + np.cross(c, a, axis=0)
        determinant, in_pure_shear = cofactors.sum(axis=0), a[0] - a[2] - c[0] + c[2]
        return (determinant > 0) & (in_pure_shear > 0)
