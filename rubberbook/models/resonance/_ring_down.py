"""The natural frequency and the damping of a machine that was bumped and left to ring."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.errors import ValidityWarning, ValidRange
from rubberbook.core.notes import warn, warn_outside
from rubberbook.core.units import Array

# These bounds are our choice.
_FEWEST = 12  # samples after the bump
_SAMPLING = ValidRange("samples in a cycle", low=4)
_CYCLES = ValidRange("recorded cycles", low=2)
_POOR, _USELESS = 0.2, 0.6  # misfits
_FADED = 3.0  # The fit ends once the swing has fallen by e to this power.


@dataclass(frozen=True, kw_only=True)
class RingDown:
    """What :func:`ring_down` found.

    Parameters
    ----------
    natural_frequency
        Without damping, Hz. The record swings √(1 − ζ²) times as fast.
    damping_ratio
        ζ, the share of the critical damping.
    start, end
        Of the part of the record that was fitted, s.
    misfit
        The root mean square of what the fit leaves there, over that of the signal.
    """

    natural_frequency: float
    damping_ratio: float
    start: float
    end: float
    misfit: float

    @property
    def damping_capacity(self) -> float:
        """ψ, which is twice the logarithmic decrement."""
        return 4 * math.pi * self.damping_ratio / math.sqrt(1 - self.damping_ratio**2)


def ring_down(time: ArrayLike, signal: ArrayLike) -> RingDown:
    r"""The natural frequency in Hz and the damping ratio that fit the record of a bump test.

    .. math:: u = \mathrm{e}^{-\zeta\omega_0 t}(a\cos\omega_d t + b\sin\omega_d t) + c + dt,
       \qquad \omega_d = \omega_0\sqrt{1 - \zeta^2}

    One freely decaying vibration is fitted by least squares. The fit starts where the signal first
    crosses its resting level after its greatest excursion, and so leaves out the push or the blow.
    It ends when the swing has fallen to a twentieth. A record with fewer than two samples in a
    cycle gives a false frequency, and nothing in it can show that.

    Parameters
    ----------
    time
        Rising, s. The steps need not be even.
    signal
        A displacement, a velocity or an acceleration, in any unit and with any offset.

    Warns
    -----
    ValidityWarning
        With fewer than four samples in a cycle, fewer than two cycles, or a misfit above 20 %.

    Examples
    --------
    >>> import numpy as np
    >>> import rubberbook as rb
    >>> t = np.arange(0, 2, 0.005)
    >>> found = rb.resonance.ring_down(t, np.exp(-2.5 * t) * np.cos(50 * t))
    >>> round(found.natural_frequency, 2), round(found.damping_ratio, 3)
    (7.97, 0.05)
    """
    times = validate.finite("time", time, "s")
    values = validate.finite("signal", getattr(signal, "magnitude", signal))
    if times.ndim != 1 or times.shape != values.shape or times.size < _FEWEST:
        raise ValueError(f"time and signal must be lists of one length, of {_FEWEST} or more")
    validate.require("time", times[1:], np.diff(times) > 0, "rise")
    swing = values - np.median(values[-(values.size // 4) :])
    peak = int(np.argmax(abs(swing)))
    crossed = peak + np.flatnonzero(swing[peak:] * swing[peak] < 0)
    if not crossed.size or times.size - crossed[0] < _FEWEST:
        raise ValueError("the signal does not swing to and fro after its greatest value")
    start = float(times[crossed[0]])
    t, u = times[crossed[0] :] - start, swing[crossed[0] :] / abs(swing[peak])

    rates = _first_guess(t, u)
    for _ in range(2):  # The first fit says where the second ends.
        end = max(_FADED / max(rates[0], 1e-9), 6 * math.pi / rates[1])
        kept = max(int(np.searchsorted(t, end)), _FEWEST)
        rates = _fitted(rates, t[:kept], u[:kept])
    t, u, (decay, omega) = t[:kept], u[:kept], rates
    misfit = float(np.std(_left(rates, t, u)) / np.std(u - np.polyval(np.polyfit(t, u, 1), t)))
    if misfit > _USELESS:
        raise ValueError("no one decaying vibration fits the signal; record a single, firm bump")
    if decay * t[-1] < 0.1:
        raise ValueError("the vibration does not die away; stop the machine, and record for longer")
    cycles = omega * t[-1] / (2 * math.pi)
    warn_outside("The fit of a ring-down", (_SAMPLING, (kept - 1) / cycles), (_CYCLES, cycles))
    if misfit > _POOR:
        warn(
            f"One vibration leaves {100 * misfit:.0f} % of the signal unexplained: the record is "
            "noisy, or the machine rocks too, or it was bumped again",
            ValidityWarning,
        )
    natural = math.hypot(decay, omega)
    return RingDown(
        natural_frequency=natural / (2 * math.pi),
        damping_ratio=float(decay / natural),
        start=start,
        end=start + float(t[-1]),
        misfit=misfit,
    )


def _left(rates: Array, t: Array, u: Array) -> Array:
    """What remains of the signal with this decay and angular frequency, at the best a, b, c, d."""
    wave = np.exp((1j * rates[1] - rates[0]) * t)
    basis = np.column_stack([wave.real, wave.imag, np.ones_like(t), t / t[-1]])
    return u - basis @ np.linalg.lstsq(basis, u)[0]


def _first_guess(t: Array, u: Array) -> Array:
    """The decay and the angular frequency whose wave is most like the signal."""
    even, step = np.linspace(0, t[-1], t.size, retstep=True)
    level = np.interp(even, t, u - np.polyval(np.polyfit(t, u, 1), t))
    omegas = 2 * math.pi * np.fft.rfftfreq(4 * t.size, step)
    guesses = []
    for decay in np.geomspace(0.5 / t[-1], 0.25 / step, 12):
        fading = np.exp(-decay * even)
        likeness = abs(np.fft.rfft(level * fading, 4 * t.size)) / np.linalg.norm(fading)
        swinging = omegas > max(decay, 2 * math.pi / t[-1])
        best = int(np.argmax(np.where(swinging, likeness, 0)))
        guesses.append((likeness[best], decay, omegas[best]))
    return np.array(max(guesses)[1:])


def _fitted(rates: Array, t: Array, u: Array) -> Array:
    from scipy.optimize import least_squares  # Slow to import, and a check has no use for it.

    bounds = [0, rates[1] / 3], [3 * rates[1] + rates[0], 3 * rates[1]]
    return least_squares(_left, rates, bounds=bounds, x_scale=rates[1], args=(t, u)).x
