"""Lindley's compression modulus, which starts from a hardness and not from a shear modulus."""

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.shapes import Block, Cylinder
from rubberbook.core.units import Real

from ._published import Part

# Table 3 of Lindley's bulletin, from a public transcription: IRHD, E₀ in MPa, k, and the bulk
# modulus in MPa. The rubbers are natural, and filled with SRF black above 48 IRHD.
_HARDNESS, *_COLUMNS = np.transpose(
    [
        (30, 0.92, 0.93, 1000),
        (35, 1.18, 0.89, 1000),
        (40, 1.50, 0.85, 1000),
        (45, 1.80, 0.80, 1000),
        (50, 2.20, 0.73, 1030),
        (55, 3.25, 0.64, 1090),
        (60, 4.45, 0.57, 1150),
        (65, 5.85, 0.54, 1210),
        (70, 7.35, 0.53, 1270),
        (75, 9.40, 0.52, 1330),
    ]
)


def lindley_modulus(part: Part, hardness: ArrayLike) -> Real:
    r"""The modulus in Pa of a bonded natural rubber in compression, after :cite:p:`lindley1978`.

    .. math:: E_c = E_0\,(1 + 2kS^2), \qquad \text{or for a strip } \tfrac43 E_0\,(1 + kS^2)

    The result is then divided by 1 + E_c/K for the change of volume, and the stiffness is that
    times A/H. E₀, k and K are interpolated in his table of measurements. They belong together: his
    E₀ is over 4G for a hard rubber, and k makes up for it. So this is not a ``method`` of
    :func:`compression_factor`, whose factors multiply a modulus of 3G.

    Parameters
    ----------
    part
        A solid cylinder, a block or a strip. Its sizes may be arrays.
    hardness
        In IRHD, from 30 to 75.

    Examples
    --------
    >>> import rubberbook as rb
    >>> round(rb.end_effects.lindley_modulus(rb.Cylinder(0.18, 0.10), 60) / 1e6, 2)
    5.45
    """
    validate.kind("part", part, Cylinder | Block)
    if isinstance(part, Cylinder) and np.any(part.bore):
        raise ValueError("Lindley's formula is not for a hollow cylinder")
    degrees = validate.between("hardness", hardness, _HARDNESS[0], _HARDNESS[-1])
    validate.same_shape(part=part.shape_factor, hardness=degrees)
    young, k, bulk = (np.interp(degrees, _HARDNESS, column) for column in _COLUMNS)
    strip, bulging = np.isinf(part.area), k * np.square(part.shape_factor)
    modulus = young * np.where(strip, 4 / 3 * (1 + bulging), 1 + 2 * bulging)
    return validate.plain(1e6 * modulus / (1 + modulus / bulk))
