"""The default factors: a closed form with the right limits, times a fitted correction.

The logarithm of exact over closed form is a Chebyshev series, which ``tools/fit_end_effects.py``
finds. Its three coordinates run from 0 to 1 over the fitted heights, plans and compressibilities.
Beyond the fitted heights a weight fades the correction, as an effect of the ends or of the edges
fades, and leaves the closed form.
"""

import numpy as np
from numpy.polynomial.chebyshev import chebvander
from scipy.special import i0e, i1e, k0e, k1e

from rubberbook.core.shapes import Block, Cylinder
from rubberbook.core.units import Array, Real

from . import _coefficients, _exponents
from ._published import Part, slenderness, tanh_deficit

CYLINDER_HEIGHTS = (0.01, 2.0)  # H/D
BLOCK_HEIGHTS = (0.02, 2.0)  # H over a side
LARGEST_BORE = 0.9
LEAST_POISSON = 0.49
SERIES = _coefficients.COEFFICIENTS | _exponents.COEFFICIENTS
_BATCH = 8192  # So many parts at a time keep a series in the processor's cache.


def factor(part: Part, poisson: Array, *, shear: bool) -> Array:
    coordinates, weight = place(part, poisson, shear=shear)
    series = _series(part, "shear" if shear else "compression", coordinates)
    return closed_form(part, poisson, shear=shear) * np.exp(weight * series)


def exponent(part: Part, poisson: Array) -> Array:
    """The power law's exponent. Outside the fitted range it keeps its value at the boundary."""
    coordinates, _ = place(part, poisson, shear=False)
    return np.maximum(np.exp(_series(part, "exponent", coordinates)), 1)


def closed_form(part: Part, poisson: Array, *, shear: bool) -> Array:
    if isinstance(part, Block):
        return _block_shear(part, poisson) if shear else _block_compression(part, poisson)
    height, bore = slenderness(part), part.bore_ratio
    if shear:
        return 1 / (1 + 2 * height**2 / (3 * (1 + poisson) * (1 + bore**2)))
    pressure = _ring_pressure(bore / (2 * height), 1 / (2 * height), _decay(poisson))
    return 1 + 12 * poisson**2 / (1 - poisson**2) * pressure


def place(part: Part, poisson: Array, *, shear: bool) -> tuple[list[Real], Array]:
    """The coordinates of a part, and the weight of its correction."""
    low, high = CYLINDER_HEIGHTS if isinstance(part, Cylinder) else BLOCK_HEIGHTS
    height = _sides(part)[0] if isinstance(part, Block) and not shear else slenderness(part)
    held = np.clip(height, low, high)

    def stretched(bore: Real) -> Real:
        # The factor changes fastest for a bore narrower than the height, and for a thin wall.
        return np.log1p(2 * bore / held) - 2 * np.log1p(-bore)

    if isinstance(part, Cylinder):
        bore = part.bore_ratio
        plan, thickness = stretched(bore) / stretched(LARGEST_BORE), 2 * held / (1 - bore)
    elif shear:
        plan, thickness = part.height / (part.width + part.height) * (1 + 1 / high), held
    else:
        plan, thickness = _sides(part)[1] / height, held
    # A thin layer feels compressibility much sooner than a thick one.
    onset = 8 * thickness**2
    softness = np.log1p(_decay(poisson) ** 2 / onset) / np.log1p(_decay(LEAST_POISSON) ** 2 / onset)
    coordinates = [np.log(held / low) / np.log(high / low), plan, softness]
    return coordinates, np.minimum(held / height, height / held)


def _series(part: Part, quantity: str, coordinates: list[Real]) -> Array:
    """As numpy's chebval3d, which takes many times as long for a large family."""
    table = np.array(SERIES[f"{'block' if isinstance(part, Block) else 'cylinder'} {quantity}"])
    points = np.broadcast_arrays(*coordinates)
    x, y, z = (np.clip(2 * values.ravel() - 1, -1, 1) for values in points)
    (i, j, k), series = table.shape, np.empty(x.size)
    for start in range(0, x.size, _BATCH):
        batch = slice(start, start + _BATCH)
        over_x = table.reshape(i, -1).T @ chebvander(x[batch], i - 1).T
        over_y = np.einsum("jkn,nj->kn", over_x.reshape(j, k, -1), chebvander(y[batch], j - 1))
        series[batch] = np.einsum("kn,nk->n", over_y, chebvander(z[batch], k - 1))
    return series.reshape(points[0].shape)


def _sides(part: Block) -> tuple[Array, Array]:
    """The height over the short side, and over the long one."""
    along, across = slenderness(part), part.height / part.width
    return np.maximum(along, across), np.minimum(along, across)


def _block_compression(part: Block, poisson: Array) -> Array:
    (short, long), decay = _sides(part), _decay(poisson)
    pressure = tanh_deficit(decay / (2 * short)) / (2 * short) ** 2
    half_length = 0.5 / np.maximum(long, 1e-30)
    for wave in np.pi * np.arange(1, 13, 2):
        rate = np.sqrt((wave * short) ** 2 + decay**2)
        pressure = pressure - 8 * np.tanh(rate * half_length) / (wave**2 * rate**3 * half_length)
    # A long block cannot spread lengthwise, which stiffens it even where it bulges freely.
    plane = (1 - long / short) ** 2 / (1 + long**2) * (1 - decay**2 * pressure)
    return 1 + poisson**2 / (1 - poisson**2) * (12 * pressure + plane)


def _block_shear(part: Block, poisson: Array) -> Array:
    bending = 2 * (1 + poisson) / (1 - poisson**2 / (1 + (part.height / part.width) ** 2))
    return 1 / (1 + slenderness(part) ** 2 / bending)


def _decay(poisson: Real) -> Array:
    """√(12G/M), with M the confined modulus: the decay rate of an edge effect, per height."""
    return np.sqrt(6 * (1 - 2 * poisson) / (1 - poisson))


def _ring_pressure(inner: Array, outer: Array, decay: Array) -> Array:
    """The mean of p over a ring, where ∇²p − decay²·p = −1 and lengths are in heights.

    The outer edge has p = 0. At the bore p′ = 6·inner·p, since the hoop stress round a narrow hole
    holds pressure in; a pinhole then changes nothing, as it should.
    """
    # The floors stand in for the limits of incompressible rubber and of no bore.
    decay = np.maximum(decay, 1e-3 / (outer - inner))
    inner = np.maximum(inner, 1e-9 * outer)
    a, b, leak = decay * inner, decay * outer, 6 * inner / decay
    fade, i1a, k1a = np.exp(a - b), i1e(a), k1e(a)
    i0b, k0b = i0e(b), k0e(b) * fade
    i_bore, k_bore = (leak * i0e(a) - i1a) * fade, leak * k0e(a) + k1a
    determinant = i0b * k_bore - k0b * i_bore
    rising, falling = (k_bore - leak * k0b) / determinant, (leak * i0b - i_bore) / determinant
    lost = rising * (b * i1e(b) - a * i1a * fade) + falling * (a * k1a - b * k1e(b) * fade)
    return (1 - 2 * lost / (b**2 - a**2)) / decay**2
