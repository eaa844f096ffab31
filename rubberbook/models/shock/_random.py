"""A base that shakes at random, by the linear spectral method."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.errors import ValidRange
from rubberbook.core.notes import warn_outside
from rubberbook.core.units import GRAVITY, Array, Real

from ._oscillator import oscillator

# GEVS is NASA's GSFC-STD-7000, tables 2.4-3 and 2.4-4. Each spectrum was read second-hand, and
# gives the overall level that is quoted with it: 6.06, 14.1, 10.0 and 6.8 g.
STANDARD_SPECTRA: Mapping[str, tuple[tuple[float, float], ...]] = MappingProxyType(
    {
        "NAVMAT P-9492": ((20, 0.01), (80, 0.04), (350, 0.04), (2000, 0.007)),
        "GEVS qualification": ((20, 0.026), (50, 0.16), (800, 0.16), (2000, 0.026)),
        "GEVS acceptance": ((20, 0.013), (50, 0.08), (800, 0.08), (2000, 0.013)),
        "GEVS workmanship": ((20, 0.01), (80, 0.04), (500, 0.04), (2000, 0.01)),
    }
)
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(48)


@dataclass(frozen=True, eq=False, init=False)
class Spectrum:
    """The one-sided spectral density of the base's acceleration.

    It is straight between its corners on logarithmic axes, and zero outside them.

    Parameters
    ----------
    frequency
        Of each corner, rising, Hz.
    density
        At each corner, (m/s²)²/Hz.

    Examples
    --------
    >>> from rubberbook.shock import Spectrum
    >>> round(Spectrum.standard("NAVMAT P-9492").rms / 9.80665, 3)
    6.058
    """

    frequency: Array = field(repr=False)
    density: Array = field(repr=False)
    name: str

    def __init__(self, frequency: ArrayLike, density: ArrayLike, name: str = "as given") -> None:
        corners = validate.positive("frequency", frequency, "Hz")
        levels = validate.positive("density", density, "m**2/s**3")
        if corners.ndim != 1 or corners.shape != levels.shape or corners.size < 2:
            raise ValueError("frequency and density must be lists of one length, of two or more")
        validate.require("frequency", corners[1:], np.diff(corners) > 0, "rise at each corner")
        validate.store(self, frequency=corners, density=levels, name=name)

    @classmethod
    def in_g(cls, corners: ArrayLike, name: str = "as given") -> "Spectrum":
        """From pairs of a frequency in Hz and a density in g²/Hz, as specifications give them."""
        pairs = validate.finite("spectrum", corners)
        if pairs.ndim != 2 or pairs.shape[1] != 2:
            raise ValueError("spectrum must be a list of pairs: a frequency and a density")
        return cls(pairs[:, 0], validate.positive("density", pairs[:, 1]) * GRAVITY**2, name)

    @classmethod
    def standard(cls, name: str) -> "Spectrum":
        """One of :data:`STANDARD_SPECTRA`. Check its corners against the edition that binds you."""
        return cls.in_g(STANDARD_SPECTRA[validate.choice("name", name, STANDARD_SPECTRA)], name)

    def at(self, frequency: ArrayLike) -> Real:
        """The density in (m/s²)²/Hz at a frequency in Hz."""
        logs = np.log(validate.positive("frequency", frequency, "Hz"))
        corners, levels = np.log(self.frequency), np.log(self.density)
        return validate.plain(np.exp(np.interp(logs, corners, levels, -np.inf, -np.inf)))

    @property
    def rms(self) -> float:
        """The root of the area under it, m/s²."""
        areas = self.frequency * self.density
        growth = np.diff(np.log(areas))
        means = np.divide(np.expm1(growth), growth, out=np.ones_like(growth), where=growth != 0)
        return float(np.sqrt(np.sum(areas[:-1] * means * np.diff(np.log(self.frequency)))))


class RandomResponse(NamedTuple):
    """Root-mean-square values."""

    acceleration: Real
    """Of the equipment, m/s²."""
    travel: Real
    """m."""

    @property
    def three_sigma(self) -> tuple[Real, Real]:
        """Three times each. A Gaussian motion is beyond it for 0.27 % of the time."""
        return 3 * self.acceleration, 3 * self.travel


def random_response(
    spectrum: Spectrum, natural_frequency: ArrayLike, damping_ratio: ArrayLike
) -> RandomResponse:
    r"""The r.m.s. acceleration in m/s² and travel in m on linear mounts.

    .. math::

        \langle a^2\rangle = \int\mathrm{TR}^2S_a\,df, \qquad
        \langle u^2\rangle = \int K_a^2S_a\,df/\omega_0^4

    TR and K_a are the transmissibility and the dynamic factor of :mod:`rubberbook.isolation`.

    Parameters
    ----------
    spectrum
        Of the base.
    natural_frequency
        Hz.
    damping_ratio
        ζ, above 0 and below 1.

    Examples
    --------
    >>> from rubberbook.shock import Spectrum, random_response
    >>> shaken = random_response(Spectrum.standard("NAVMAT P-9492"), 120, 0.05)
    >>> round(shaken.acceleration / 9.80665, 3), round(1e3 * shaken.travel, 4)
    (8.608, 0.1477)
    """
    validate.kind("spectrum", spectrum, Spectrum)
    natural, damping = (x[..., None] for x in oscillator(natural_frequency, damping_ratio, "()"))
    # With ln Z = ζ sinh x, even steps of x crowd about the resonance, however sharp it is.
    ends = np.arcsinh(np.log(spectrum.frequency / natural) / damping)
    acceleration = travel = np.zeros(natural.shape[:-1])
    for corner in range(spectrum.frequency.size - 1):
        low, high = ends[..., [corner]], ends[..., [corner + 1]]
        for start, end in ((low, np.clip(0, low, high)), (np.clip(0, low, high), high)):
            x = start + (end - start) * (1 + _NODES) / 2
            ratio = np.exp(damping * np.sinh(x))
            band = natural * ratio * damping * np.cosh(x) * (end - start) / 2 * _WEIGHTS
            loss = (2 * damping * ratio) ** 2
            power = spectrum.at(natural * ratio) * band / ((1 - ratio**2) ** 2 + loss)
            acceleration = acceleration + np.sum((1 + loss) * power, -1)
            travel = travel + np.sum(power / (2 * np.pi * natural) ** 4, -1)
    return RandomResponse(validate.plain(np.sqrt(acceleration)), validate.plain(np.sqrt(travel)))


def miles(
    spectrum: Spectrum, natural_frequency: ArrayLike, damping_ratio: ArrayLike
) -> RandomResponse:
    r"""The r.m.s. acceleration in m/s² and travel in m by Miles' formula :cite:p:`miles1954`.

    .. math:: \langle a^2\rangle = \frac{\pi f_0S_a(f_0)}{4\zeta}, \qquad u = a/\omega_0^2

    It reads the spectrum at f₀ alone, and holds for light damping and a spectrum that is flat
    about f₀. Outside the spectrum it gives zero, which is wrong. The arguments are those of
    :func:`random_response`.

    Examples
    --------
    >>> from rubberbook.shock import Spectrum, miles
    >>> round(miles(Spectrum.standard("NAVMAT P-9492"), 120, 0.05).acceleration / 9.80665, 3)
    8.683
    """
    validate.kind("spectrum", spectrum, Spectrum)
    natural, damping = oscillator(natural_frequency, damping_ratio, "()")
    covered = ValidRange("a natural frequency", spectrum.frequency[0], spectrum.frequency[-1], "Hz")
    warn_outside("Miles' formula", (covered, natural))
    acceleration = np.sqrt(np.pi * natural * spectrum.at(natural) / (4 * damping))
    travel = acceleration / (2 * np.pi * natural) ** 2
    return RandomResponse(validate.plain(acceleration), validate.plain(travel))
