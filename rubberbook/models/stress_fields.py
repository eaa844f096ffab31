"""The singular stress at a bonded edge, and the edge angle that removes it."""

import math

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.errors import ConvergenceError
from rubberbook.core.units import Array

__all__ = ["critical_edge_angle", "singularity_exponent"]


def singularity_exponent(
    edge_angle: ArrayLike = math.pi / 2, poisson: ArrayLike = 0.5
) -> float | Array:
    r"""The pure number s: towards a bonded edge the stress grows as the distance to the power −s.

    Near the edge the rubber is a wedge in plane strain, with one face held and the other free
    :cite:p:`williams1952`. Then s = 1 − Λ, where Λ is the root with the smallest positive real
    part of

    .. math:: (3 - 4\nu)\sin^2\Lambda\varphi_e + \Lambda^2\sin^2\varphi_e = 4(1 - \nu)^2

    The stress is unbounded where s is positive, and finite where it is negative. The root of a
    very blunt, compressible wedge is complex, and its real part is used. The theory is linear
    and the plate is rigid.

    Parameters
    ----------
    edge_angle
        :math:`\varphi_e`, between the plate and the free surface, measured through the rubber.
        In radians, above 0 and at most π.
    poisson
        Poisson's ratio, from 0 to 0.5.

    Examples
    --------
    >>> import math
    >>> from rubberbook.stress_fields import singularity_exponent
    >>> round(singularity_exponent(math.pi / 2, poisson=0.5), 3)
    0.405
    """
    angle = validate.positive("edge_angle", edge_angle, "rad")
    validate.require("edge_angle", angle, angle <= math.pi, "be at most π (it is in radians)")
    ratio = validate.poisson_ratio(poisson)
    validate.same_shape(edge_angle=angle, poisson=ratio)
    return validate.plain(1 - _first_root(*np.broadcast_arrays(angle, ratio)) / angle)


def critical_edge_angle(poisson: ArrayLike = 0.5) -> float | Array:
    r"""The edge angle below which the stress at a bonded edge is finite, in radians.

    It is where :func:`singularity_exponent`, with the same `poisson`, is zero:

    .. math:: \sin^2\varphi_c = 1 - \nu

    >>> import math
    >>> from rubberbook.stress_fields import critical_edge_angle
    >>> round(math.degrees(critical_edge_angle(0.5)), 1)
    45.0
    """
    return validate.plain(np.arcsin(np.sqrt(1 - validate.poisson_ratio(poisson))))


def _first_root(angle: Array, poisson: Array) -> Array:
    """The real part of Λφ, by Newton's method from several starts."""
    kolosov, level, slope = (
        value[..., None]
        for value in (3 - 4 * poisson, 4 * (1 - poisson) ** 2, (np.sin(angle) / angle) ** 2)
    )
    # Off the real axis, so that a complex root can be reached.
    root = np.array([0.8, 1.1, 1.4]) + 0.2j + np.zeros_like(slope)
    with np.errstate(all="ignore"):
        for _ in range(60):
            residual = kolosov * np.sin(root) ** 2 + slope * root**2 - level
            found = np.abs(residual) < 1e-14
            step = residual / (kolosov * np.sin(2 * root) + 2 * slope * root)
            root = np.where(found, root, root - step)
    if not found.any(axis=-1).all():
        raise ConvergenceError("no root of the wedge's characteristic equation was found")
    return np.where(found, np.abs(root.real), np.inf).min(axis=-1)
