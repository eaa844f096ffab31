"""The measures of damping, and the other constants that follow from one another."""

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.units import Real


def loss_factor(damping_capacity: ArrayLike) -> Real:
    r"""The loss factor :math:`\tan\delta = \psi/2\pi` of a damping capacity ψ.

    >>> from rubberbook.material import loss_factor
    >>> round(loss_factor(0.31), 4)
    0.0493
    """
    return validate.plain(validate.damping_capacity(damping_capacity) / (2 * np.pi))


def damping_ratio(damping_capacity: ArrayLike) -> Real:
    r"""The viscous damping ratio ζ that stands for a damping capacity ψ :cite:p:`paperA`.

    .. math:: \zeta^2 = \frac{\psi^2}{16\pi^2 + \psi^2}

    This is the oscillator whose logarithmic decrement is ψ/2. Matching the energy lost at
    resonance gives ψ/4π instead, which is the same within 1 % up to ψ = 1.7.

    >>> from rubberbook.material import damping_ratio
    >>> round(damping_ratio(0.31), 4)
    0.0247
    """
    capacity = validate.damping_capacity(damping_capacity)
    return validate.plain(capacity / np.hypot(4 * np.pi, capacity))


def log_decrement(damping_capacity: ArrayLike) -> Real:
    r"""The logarithm of the ratio of successive peaks of a free vibration, :math:`\psi/2`.

    For a material with a complex modulus this holds while the damping is light.

    >>> from rubberbook.material import log_decrement
    >>> log_decrement(0.31)
    0.155
    """
    return validate.plain(validate.damping_capacity(damping_capacity) / 2)


def damping_capacity(
    *,
    loss_factor: ArrayLike | None = None,
    damping_ratio: ArrayLike | None = None,
    log_decrement: ArrayLike | None = None,
) -> Real:
    """The damping capacity ψ from one other measure of damping.

    It inverts the function of the same name as the keyword. All the measures are pure numbers.

    >>> from rubberbook.material import damping_capacity
    >>> round(damping_capacity(loss_factor=0.05), 3)
    0.314
    """
    if sum(value is not None for value in (loss_factor, damping_ratio, log_decrement)) != 1:
        raise ValueError("give exactly one of loss_factor, damping_ratio and log_decrement")
    if loss_factor is not None:
        return validate.plain(2 * np.pi * validate.non_negative("loss_factor", loss_factor))
    if log_decrement is not None:
        return validate.plain(2 * validate.non_negative("log_decrement", log_decrement))
    ratio = validate.between("damping_ratio", damping_ratio, 0, 1, ends="[)")
    return validate.plain(4 * np.pi * ratio / np.sqrt(1 - ratio**2))


def bulk_modulus(shear_modulus: ArrayLike, poisson: ArrayLike) -> Real:
    r"""The bulk modulus in Pa from the shear modulus in Pa; infinite at ν = 0.5.

    .. math:: K = \frac{2G(1 + \nu)}{3(1 - 2\nu)}

    >>> from rubberbook.material import bulk_modulus
    >>> round(bulk_modulus(1e6, 0.4998) / 1e9, 2)
    2.5
    """
    shear = validate.positive("shear_modulus", shear_modulus, "Pa")
    nu = validate.poisson_ratio(poisson)
    validate.same_shape(shear_modulus=shear, poisson=nu)
    with np.errstate(divide="ignore"):
        return validate.plain(2 * shear * (1 + nu) / (3 * (1 - 2 * nu)))


def poisson_ratio(shear_modulus: ArrayLike, bulk_modulus: ArrayLike) -> Real:
    r"""Poisson's ratio from the shear and the bulk modulus, both in Pa.

    .. math:: \nu = \frac{3K - 2G}{6K + 2G}

    >>> from rubberbook.material import poisson_ratio
    >>> round(poisson_ratio(1e6, 2.5e9), 4)
    0.4998
    """
    shear = validate.positive("shear_modulus", shear_modulus, "Pa")
    bulk = validate.positive("bulk_modulus", bulk_modulus, "Pa", infinite=True)
    validate.same_shape(shear_modulus=shear, bulk_modulus=bulk)
    ratio = shear / bulk
    validate.require("bulk_modulus", bulk, ratio <= 1.5, "be at least 2/3 of shear_modulus")
    return validate.plain((3 - 2 * ratio) / (6 + 2 * ratio))


def filled_conductivity(carbon_black: ArrayLike, *, unfilled: ArrayLike) -> Real:
    r"""Thermal conductivity in W/(m K) of a rubber filled with carbon black.

    .. math:: \kappa = \kappa_0 + 0.22\,C/100

    The rule is from paper :cite:p:`paperA`, section 3.2, which states neither κ₀ nor a valid range.

    Parameters
    ----------
    carbon_black
        C, parts by mass per hundred parts of rubber (phr).
    unfilled
        κ₀, the conductivity of the same vulcanisate without filler, W/(m K).

    Examples
    --------
    >>> from rubberbook.material import filled_conductivity
    >>> round(filled_conductivity(45, unfilled=0.14), 3)
    0.239
    """
    parts = validate.non_negative("carbon_black", carbon_black)
    validate.plausible("carbon_black", parts, "phr", "parts per one part of rubber", low=1)
    base = validate.positive("unfilled", unfilled, "W/(m*K)")
    validate.same_shape(carbon_black=parts, unfilled=base)
    return validate.plain(base + 0.22 * parts / 100)
