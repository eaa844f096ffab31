"""One-line estimates of the peak temperature rise."""

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.errors import ValidRange
from rubberbook.core.loading import Cycle
from rubberbook.core.notes import warn_outside
from rubberbook.core.rubber import Rubber
from rubberbook.core.units import Real

from ._uniform import scaled_source

_VR_RISE = ValidRange("a temperature rise", high=50, unit="K")


def slab_rise(height: ArrayLike, dissipation: ArrayLike, conductivity: ArrayLike) -> Real:
    r"""The peak temperature rise in K of a slab between plates at the ambient temperature.

    .. math:: \theta_0 = \frac{q H^2}{8\kappa}

    No heat leaves by the sides, so it reads far too high for a hollow or slender part. It can read
    low when the source is strongest in the middle: by 11 % for a block twice as long as it is high,
    in shear. The formula is from :cite:p:`paperA`.

    Parameters
    ----------
    height
        H, the full height of the rubber, m.
    dissipation
        q, W/m³.
    conductivity
        κ, W/(m K).

    Examples
    --------
    >>> from rubberbook.heating import slab_rise
    >>> round(slab_rise(0.10, 13_660, 0.24), 1)
    71.1
    """
    size = validate.positive("height", height, "m")
    validate.plausible("height", size, "m", "millimetres", high=3)
    return validate.plain(scaled_source(dissipation, conductivity, height=size) * size**2 / 8)


def largest_height(rise: ArrayLike, dissipation: ArrayLike, conductivity: ArrayLike) -> Real:
    r"""The height in m at which :func:`slab_rise` reaches an allowed rise :cite:p:`paperA`.

    .. math:: H = \sqrt{8\kappa\theta_a/q}

    The dissipation is held fixed, and so the strain: a lower part must also move less.

    Parameters
    ----------
    rise
        :math:`\theta_a`, the allowed rise above the ambient temperature, K.
    dissipation, conductivity
        As for :func:`slab_rise`. Zero dissipation allows any height.

    Examples
    --------
    >>> from rubberbook.heating import largest_height
    >>> round(largest_height(50, 13_660, 0.24), 4)
    0.0838
    """
    allowed = validate.positive("rise", rise, "delta_degC")
    validate.plausible("rise", allowed, "K", "kelvin from absolute zero", high=250)
    with np.errstate(divide="ignore"):
        return validate.plain(
            np.sqrt(8 * allowed / scaled_source(dissipation, conductivity, rise=allowed))
        )


def vr_rise(heating_coefficient: ArrayLike, rubber: Rubber, cycle: Cycle) -> Real:
    r"""The peak temperature rise in K of a VR isolator in compression :cite:p:`paperC`.

    .. math:: \theta_0 = k_h G' \psi\,\omega\,\hat u^2

    The moduli are constant. It warns above 50 K, which takes a part in a room at 20 °C past the
    70 °C up to which the paper uses its results.

    Parameters
    ----------
    heating_coefficient
        :math:`k_h` of this isolator in this grade, K s/(Pa m²). It holds the shape, the
        conductivity and the cooling of the paper's calculation.
    rubber
        It needs a dynamic modulus and a damping capacity.
    cycle
        A compression, with no shear.

    Examples
    --------
    >>> import rubberbook as rb
    >>> round(rb.heating.vr_rise(0.0216, rb.grade("2959"), rb.Cycle(15, compression=3e-3)), 1)
    9.1
    """
    validate.kind("rubber", rubber, Rubber)
    validate.kind("cycle", cycle, Cycle)
    coefficient = validate.positive("heating_coefficient", heating_coefficient, "K*s/(Pa*m**2)")
    if np.any(cycle.shear):
        raise ValueError("cycle must have no shear: the VR formula is for compression alone")
    validate.same_shape(heating_coefficient=coefficient, **vars(cycle))
    loss = rubber.require("shear_modulus") * rubber.require("damping_capacity")
    rise = coefficient * loss * cycle.angular_frequency * cycle.compression**2
    warn_outside("The VR formula", (_VR_RISE, rise))
    return validate.plain(rise)
