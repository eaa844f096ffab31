"""The energy that a crack releases for each unit of area that it opens."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.loading import Cycle
from rubberbook.core.rubber import Rubber
from rubberbook.core.shapes import Block, Cylinder
from rubberbook.core.units import Array, Real

_STEP = 1e-3


def edge_tearing_energy(
    length: ArrayLike, energy_density: ArrayLike, *, stretch: ArrayLike = 1.0
) -> Real:
    r"""Tearing energy in J/m² of a small crack in a stretched surface :cite:p:`rivlin1953`.

    .. math:: \mathcal{T} = 2\pi w\ell/\sqrt\lambda

    The factor π/√λ is the customary approximation. At small strain, linear elasticity gives 26 %
    more for a crack at a free edge. The crack must be short beside the part.

    Parameters
    ----------
    length
        The depth ℓ of the crack, m.
    energy_density
        The strain energy w that the rubber would hold without it, at the peak of the cycle, J/m³.
    stretch
        λ across the crack, at least 1.

    Examples
    --------
    >>> from rubberbook.fracture import edge_tearing_energy
    >>> round(edge_tearing_energy(1e-3, 2e4))
    126
    """
    depth = validate.non_negative("length", length, "m")
    density = validate.non_negative("energy_density", energy_density, "J/m**3")
    ratio = validate.finite("stretch", stretch)
    validate.require("stretch", ratio, ratio >= 1, "be at least 1")
    validate.same_shape(length=depth, energy_density=density, stretch=ratio)
    return validate.plain(2 * math.pi * density * depth / np.sqrt(ratio))


def bond_tearing_energy(
    length: ArrayLike, part: Cylinder | Block, rubber: Rubber, cycle: Cycle
) -> Real:
    r"""Tearing energy in J/m² of a crack that runs inwards along a plate, at a cycle's peak.

    .. math:: \mathcal{T} = \mathrm{d}W/\mathrm{d}A

    W is the energy of the core that is still bonded over an area A, from the dynamic modulus and
    the factors of :mod:`rubberbook.end_effects`. The loose rubber is taken to carry nothing, and a
    preload is left out. That is exact for a long crack in a thin sheared layer, which gives wH. It
    overstates a crack shorter than the height, and one that compression holds shut.

    Parameters
    ----------
    length
        How far the crack has run, m: all round a cylinder, or from both ends of a block's length.
    part, rubber, cycle
        The part before it cracked, a rubber with a dynamic modulus, and the movement.

    Examples
    --------
    >>> import rubberbook as rb
    >>> import math
    >>> from rubberbook.fracture import bond_tearing_energy
    >>> layer, cycle = rb.Block(0.2, math.inf, 0.01), rb.Cycle(10, shear=2e-3)
    >>> round(bond_tearing_energy(0.02, layer, rb.Rubber(shear_modulus=1e6), cycle), -1)
    200.0
    """
    from rubberbook.models.beta_method.shape import Shape

    validate.kind("part", part, Cylinder | Block)
    validate.kind("rubber", rubber, Rubber)
    validate.kind("cycle", cycle, Cycle)
    depth = validate.non_negative("length", length, "m")
    whole, bore = (part.diameter, part.bore) if isinstance(part, Cylinder) else (part.length, 0.0)
    left = whole - 2 * depth - bore
    validate.require("length", depth, left > 0, "leave some of the bond")
    moves = {"compression": cycle.compression, "shear": cycle.shear}

    def area_and_energy(size: Array) -> tuple[Array, Array]:
        # Only the ratio of the areas matters, which lets a strip have an infinite width.
        core: Cylinder | Block
        if isinstance(part, Cylinder):
            core, area = replace(part, diameter=size), size**2 - bore**2
        else:
            core, area = replace(part, length=size), size
        squares = Shape.of(core, rubber.poisson, **moves).squares(**moves)
        return area, rubber.require("shear_modulus") * sum(squares.values()) * part.height * area

    smaller, less = area_and_energy(bore + left * (1 - _STEP))
    larger, more = area_and_energy(bore + left * (1 + _STEP))
    return validate.plain((more - less) / (larger - smaller))
