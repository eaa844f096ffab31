"""A jolt of the base, and what the equipment makes of it."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.errors import TooManyStepsError
from rubberbook.core.units import Array, Real
from rubberbook.core.viscoelastic import ComplexArray

from ._oscillator import oscillator

_SAMPLES = 257  # of a standard pulse: the straight lines lose 0.001 % of a half sine's area
_STEPS_PER_CYCLE = 100  # so that a peak is missed by at most 0.05 %
_STEPS_AT_STEEPEST = 25  # in a cycle at a load curve's steepest slope: a peak within about 1 %
_MOST_STEPS = 1_000_000


@dataclass(frozen=True, eq=False, init=False)
class Pulse:
    """The acceleration of the base: straight between its samples, and zero before and after.

    Parameters
    ----------
    time
        Rising, s. It need not be evenly spaced.
    acceleration
        At each time, m/s².

    Examples
    --------
    >>> from rubberbook.shock import Pulse
    >>> round(Pulse.half_sine(15 * 9.80665, 0.011).velocity_change, 3)
    1.03
    """

    time: Array = field(repr=False)
    acceleration: Array = field(repr=False)
    name: str

    def __init__(self, time: ArrayLike, acceleration: ArrayLike, name: str = "record") -> None:
        times = validate.finite("time", time, "s")
        values = validate.finite("acceleration", acceleration, "m/s**2")
        if times.ndim != 1 or times.shape != values.shape or times.size < 2:
            raise ValueError("time and acceleration must be lists of one length, of two or more")
        validate.require("time", times[1:], np.diff(times) > 0, "rise from each sample to the next")
        validate.store(self, time=times - times[0], acceleration=values, name=name)

    @classmethod
    def half_sine(cls, peak: float, duration: float) -> "Pulse":
        """Of a `peak` in m/s² and a `duration` in s."""
        return cls._shaped("half sine", peak, duration, np.sin(np.linspace(0, np.pi, _SAMPLES)))

    @classmethod
    def sawtooth(cls, peak: float, duration: float) -> "Pulse":
        """It rises evenly, and drops from its peak at the end."""
        return cls._shaped("sawtooth", peak, duration, np.linspace(0, 1, _SAMPLES))

    @classmethod
    def rectangle(cls, peak: float, duration: float) -> "Pulse":
        """It holds its peak throughout."""
        return cls._shaped("rectangle", peak, duration, np.ones(_SAMPLES))

    @classmethod
    def _shaped(cls, name: str, peak: float, duration: float, shape: Array) -> "Pulse":
        peak = validate.scalar("peak", validate.positive("peak", peak, "m/s**2"))
        duration = validate.scalar("duration", validate.positive("duration", duration, "s"))
        validate.plausible("duration", duration, "s", "milliseconds", high=1.5)
        return cls(np.linspace(0, duration, shape.size), peak * shape, name)

    @property
    def peak(self) -> float:
        """The greatest acceleration, of either sign, m/s²."""
        return float(abs(self.acceleration).max())

    @property
    def duration(self) -> float:
        """s."""
        return float(self.time[-1])

    @property
    def velocity_change(self) -> float:
        """The area under the pulse, m/s."""
        return float(np.diff(self.time) @ (self.acceleration[1:] + self.acceleration[:-1]) / 2)


class Peaks(NamedTuple):
    """The greatest values, of either sign, during a pulse and after it."""

    acceleration: Real
    """Of the equipment, m/s²."""
    travel: Real
    """m."""


def response(pulse: Pulse, natural_frequency: ArrayLike, damping_ratio: ArrayLike = 0.05) -> Peaks:
    r"""The peak acceleration in m/s² and travel in m on linear mounts.

    .. math:: \ddot u + 2\zeta\omega_0\dot u + \omega_0^2u = -a_b(t)

    Over many natural frequencies, this is the shock response spectrum. Each step is exact for a
    base acceleration that is straight between samples, and so is the ringing afterwards.

    Parameters
    ----------
    pulse
        The base's acceleration.
    natural_frequency
        Hz.
    damping_ratio
        ζ, from 0 to below 1. Published spectra mostly use 0.05, and call it Q = 10.

    Examples
    --------
    >>> from rubberbook.shock import Pulse, response
    >>> peaks = response(Pulse.half_sine(15 * 9.80665, 0.011), 20, 0.05)
    >>> round(peaks.acceleration / 9.80665, 2), round(1e3 * peaks.travel, 2)
    (11.75, 7.26)
    """
    natural, damping = oscillator(natural_frequency, damping_ratio)
    root = _root(natural, damping)
    weights = np.stack([root**2, np.ones_like(root)]) / root.imag
    peaks = np.zeros(weights.shape)
    for state in _states(*_refined(pulse, natural.max()), root):
        peaks = np.maximum(peaks, abs((weights * state).imag))
    # Left alone it rings down, so the next crest is the last that can count.
    ringing = weights * state
    wait = (-np.angle(ringing * root) % np.pi) / root.imag
    peaks = np.maximum(peaks, abs((ringing * np.exp(root * wait)).imag))
    return Peaks(*map(validate.plain, peaks))


def history(
    pulse: Pulse, natural_frequency: float, damping_ratio: float, *, cycles: float = 2.0
) -> tuple[Array, Array, Array]:
    """Time in s, acceleration in m/s² and travel in m, until so many `cycles` after the pulse.

    The other arguments are those of :func:`response`, as single numbers.
    """
    natural, damping = oscillator(natural_frequency, damping_ratio)
    validate.scalar("damping_ratio", validate.finite("damping_ratio", damping_ratio))
    frequency = validate.scalar("natural_frequency", natural)
    cycles = validate.scalar("cycles", validate.between("cycles", cycles, 0, 1000))
    root, (time, base) = _root(natural, damping), _refined(pulse, frequency)
    during = np.array([0, *_states(time, base, root)])
    after = np.linspace(0, cycles / frequency, math.ceil(cycles * _STEPS_PER_CYCLE) + 1)[1:]
    states = np.r_[during, during[-1] * np.exp(root * after)] / root.imag
    return np.r_[time, time[-1] + after], (root**2 * states).imag, states.imag


def response_on_curve(
    pulse: Pulse,
    restoring: Callable[[Array], Array],
    natural_frequency: ArrayLike,
    damping_ratio: ArrayLike,
) -> tuple[Real, Real, Real]:
    r"""The peak acceleration in m/s², and the travel down and up in m, on a real load curve.

    .. math:: \ddot u + 2\zeta\omega_0\dot u + F(u)/m = \pm a_b(t)

    The pulse is tried upwards and downwards, and followed for one cycle after its end. The steps
    are shortened until they follow the steepest part of the curve that is reached, such as a hard
    stop, or :class:`~rubberbook.errors.TooManyStepsError` is raised.

    Parameters
    ----------
    pulse, damping_ratio
        As for :func:`response`.
    restoring
        F(u)/m in m/s²: the force beyond the weight, over the mass, at an array of further
        compressions u in m.
    natural_frequency
        Of small vibrations about the place of rest, Hz.

    Examples
    --------
    >>> import numpy as np
    >>> from rubberbook.shock import Pulse, response_on_curve
    >>> pulse = Pulse.half_sine(15 * 9.80665, 0.011)
    >>> peak, down, up = response_on_curve(pulse, lambda u: (40 * np.pi) ** 2 * u, 20, 0.05)
    >>> round(peak / 9.80665, 2), round(1e3 * down, 2)
    (11.75, 7.26)
    """
    natural, damping = oscillator(natural_frequency, damping_ratio)
    if not callable(restoring):
        raise ValueError(f"restoring must be a function of the compression, got {restoring!r:.60}")
    for finer in (1, 4, 16, 64):
        time, base = _refined(pulse, finer * natural.max())
        count = 4 * finer * _STEPS_PER_CYCLE  # in the cycle after the pulse
        steps = [*zip(np.diff(time), base[:-1], base[1:], strict=True)]
        steps += [(1 / count / natural, 0.0, 0.0)] * count
        longest = np.maximum(np.diff(time).max(), 1 / count / natural)
        steepest = (2 * np.pi / (_STEPS_AT_STEEPEST * longest)) ** 2
        # Steps that are too long can run away, and are then tried again.
        with np.errstate(over="ignore", invalid="ignore"):
            peak, down, up = _followed(steps, restoring, 4 * np.pi * natural * damping)
            reached = np.linspace(-up, down, 1001)
            if np.all(np.diff(restoring(reached), axis=0) <= steepest * np.diff(reached, axis=0)):
                return validate.plain(peak), validate.plain(down), validate.plain(up)
    raise TooManyStepsError("restoring is too steep to be followed in time, or is not a number")


def _followed(
    steps: list[tuple[Real, float, float]], restoring: Callable[[Array], Array], friction: Array
) -> tuple[Array, Array, Array]:
    """The peaks over `steps`: each is a time, and the base's acceleration before and after it."""
    signs = np.multiply.outer([1, -1], np.ones_like(friction))
    place, velocity, felt, peak, down, up = np.zeros((6, *signs.shape))
    # Verlet's steps, with the dashpot taken at the end of each so that it cannot run away.
    for step, before, after in steps:
        midway = velocity + step / 2 * (signs * before - felt)
        place = place + step * midway
        spring = restoring(place)
        velocity = (midway + step / 2 * (signs * after - spring)) / (1 + friction * step / 2)
        felt = spring + friction * velocity
        peak = np.maximum(peak, abs(felt))
        down, up = np.maximum(down, place), np.maximum(up, -place)
    return peak.max(0), down.max(0), up.max(0)


def _root(natural: Array, damping: Array) -> ComplexArray:
    """s, with which a free vibration goes as exp(st)."""
    return 2 * np.pi * natural * (1j * np.sqrt(1 - damping**2) - damping)


def _refined(pulse: Pulse, frequency: float) -> tuple[Array, Array]:
    """The same pulse, with samples enough to catch the peaks of a vibration."""
    validate.kind("pulse", pulse, Pulse)
    parts = np.ceil(np.diff(pulse.time) * frequency * _STEPS_PER_CYCLE)
    if parts.sum() > _MOST_STEPS:
        raise TooManyStepsError(
            f"a pulse of {pulse.duration:.3g} s at {frequency:.3g} Hz needs {parts.sum():.2g} time "
            f"steps, over the limit of {_MOST_STEPS:.0e}; cut it to the shock itself"
        )
    time = np.interp(np.arange(parts.sum() + 1), np.r_[0, parts.cumsum()], pulse.time)
    return time, np.interp(time, pulse.time, pulse.acceleration)


def _states(time: Array, base: Array, root: ComplexArray) -> Iterator[ComplexArray]:
    """w after each step of w' = sw − a. The travel is Im w / Im s."""
    state, last = np.zeros_like(root), math.nan
    for step, before, after in zip(np.diff(time), base[:-1], base[1:], strict=True):
        if not math.isclose(step, last):
            grown, last = np.expm1(root * step), step
            level, ramp = grown / root, (grown / (root * step) - 1) / root
        state = (1 + grown) * state - level * before - ramp * (after - before)
        yield state
