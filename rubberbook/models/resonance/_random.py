"""Stationary random vibration: the solution of the Fokker–Planck equation, and its simulation."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import eigvalsh

from rubberbook.core import validate
from rubberbook.core.errors import TooManyStepsError
from rubberbook.core.units import Array, Real

from ._body import SprungBody, levers
from ._oscillator import Oscillator

# In standard deviations of the linearised system. The trapezoidal rule converges faster than any
# power of the step for a smooth density that vanishes at both ends.
_GRID = np.linspace(-10, 10, 161)
_STEPS_PER_CYCLE = 32
_MOST_STEPS = 2_000_000


class Springs:
    """Spring i is stretched by levers[i]·q and resists with ku(1 + β₁u²); q is the last axis."""

    def __init__(self, system: Oscillator | SprungBody, hardening: float) -> None:
        # A softening cubic spring has no stationary state: the machine escapes over the hump.
        cubic = validate.non_negative("hardening", hardening, "1/m**2")
        self.hardening = validate.scalar("hardening", cubic)
        validate.kind("system", system, Oscillator | SprungBody)
        if isinstance(system, SprungBody):
            self.inertias = np.array([system.mass, system.inertia])
            self.levers, self.stiffnesses = levers(system.positions), np.asarray(system.stiffnesses)
        else:
            self.inertias = np.array([system.mass])
            self.levers, self.stiffnesses = np.ones((1, 1)), np.array([system.stiffness])

    def levels(self, noise_level: ArrayLike) -> Array:
        """One noise level for each coordinate."""
        levels = validate.positive("noise_level", noise_level, "J")
        if levels.shape not in ((), self.inertias.shape):
            raise ValueError("noise_level must be one value, or one for each degree of freedom")
        return levels * np.ones_like(self.inertias)

    def energy(self, coordinates: Array) -> Array:
        square = (coordinates @ self.levers.T) ** 2
        return (square / 2 + self.hardening * square**2 / 4) @ self.stiffnesses

    def force(self, coordinates: Array) -> Array:
        stretch = coordinates @ self.levers.T
        return -(self.stiffnesses * stretch * (1 + self.hardening * stretch**2)) @ self.levers

    def matrix(self, factors: Array | float = 1.0) -> Array:
        """The stiffness matrix, with each spring's linear stiffness multiplied by its factor."""
        return self.levers.T * (factors * self.stiffnesses) @ self.levers

    def stiffening(self, level: float) -> Array:
        """Each spring's factor 1 + 3β₁⟨u²⟩ by statistical linearisation, to estimate the scale."""
        factors = np.ones_like(self.stiffnesses)
        for _ in range(40):
            covariance = level * np.linalg.inv(self.matrix(factors))
            squares = np.sum(self.levers @ covariance * self.levers, axis=1)
            factors = np.sqrt(factors * (1 + 3 * self.hardening * squares))
        return factors


def noise_level(spectral_density: ArrayLike, viscous_coefficient: ArrayLike) -> Real:
    r"""The noise level Θ in J of a white random force on a viscously damped machine.

    .. math:: \Theta = \pi S_0 / c

    Parameters
    ----------
    spectral_density
        S₀, two-sided and per rad/s, N² s. Divide a one-sided density per Hz by 4π.
    viscous_coefficient
        c, N s/m. For a moment, give plain numbers in N² m² s and N m s.

    Examples
    --------
    >>> from rubberbook.resonance import noise_level
    >>> round(noise_level(1e6, 6.5e4), 1)
    48.3
    """
    density = validate.non_negative("spectral_density", spectral_density, "N**2*s")
    viscous = validate.positive("viscous_coefficient", viscous_coefficient, "N*s/m")
    validate.same_shape(spectral_density=density, viscous_coefficient=viscous)
    return validate.plain(np.pi * density / viscous)


@dataclass(frozen=True, eq=False)
class StationaryDensity:
    """The long-run statistics of a shaken machine, as returned by :func:`stationary_density`.

    The coordinates are bounce in m and, for a :class:`SprungBody`, pitch in rad.
    """

    noise_level: float
    _springs: Springs = field(repr=False)
    _points: Array = field(repr=False)
    _weights: Array = field(repr=False)
    _integral: float = field(repr=False)

    def pdf(self, *coordinates: ArrayLike) -> Real:
        """The probability density at a bounce, in 1/m, or a bounce and a pitch, in 1/(m rad)."""
        self._expect("coordinates", len(coordinates))
        named = zip(("bounce", "pitch"), coordinates, ("m", "rad"), strict=False)
        arrays = {name: validate.finite(name, value, unit) for name, value, unit in named}
        validate.same_shape(**arrays)
        energy = self._springs.energy(np.stack(np.broadcast_arrays(*arrays.values()), axis=-1))
        return validate.plain(np.exp(-energy / self.noise_level) / self._integral)

    def moment(self, *powers: int) -> float:
        """The mean of the product of the coordinates, each to its power (at most 16)."""
        self._expect("powers", len(powers))
        whole = [validate.count("powers", power, 0) for power in powers]
        validate.between("powers", whole, 0, 16)
        return float(self._weights @ np.prod(self._points**whole, axis=1))

    @property
    def mean_square(self) -> Real:
        """Of the bounce in m², or of both coordinates in m² and rad²."""
        return validate.plain(np.squeeze(self._weights @ self._points**2))

    @property
    def mean_square_velocity(self) -> Real:
        """Θ/m in m²/s², and with pitch also Θ/J in rad²/s². The springs do not affect it."""
        return validate.plain(np.squeeze(self.noise_level / self._springs.inertias))

    def _expect(self, name: str, given: int) -> None:
        needed = self._springs.inertias.size
        if given != needed:
            raise ValueError(
                f"{name} must be one for each degree of freedom: {needed}, not {given}"
            )


def stationary_density(
    system: Oscillator | SprungBody, noise_level: ArrayLike, *, hardening: float = 0.0
) -> StationaryDensity:
    r"""The exact density of bounce in m and pitch in rad, on hardening springs under white noise.

    .. math::

        p \propto \exp\left(-\frac{W(u, \varphi) + m\dot u^2/2 + J\dot\varphi^2/2}{\Theta}\right),
        \qquad W = \sum_i k_i\left(\frac{u_i^2}{2} + \beta_1\frac{u_i^4}{4}\right)

    See paper :cite:p:`paperA`, equation 19. It holds for viscous damping, and for a force and a
    moment that are independent and have the same noise level; :func:`simulate` takes unequal ones.

    Parameters
    ----------
    system
        The machine. Its damping enters through the noise level alone.
    noise_level
        Θ, J; see :func:`noise_level`.
    hardening
        β₁ in the force ku(1 + β₁u²) of every spring, zero or more, 1/m².

    Examples
    --------
    >>> import numpy as np
    >>> from rubberbook.resonance import Oscillator, stationary_density
    >>> unit = Oscillator(1.0, 1 / (2 * np.pi), damping=0.31)
    >>> round(stationary_density(unit, 1.0, hardening=0.1).mean_square, 5)
    0.81756
    """
    springs = Springs(system, hardening)
    levels = springs.levels(noise_level)
    level = float(levels[0])
    if not np.allclose(levels, level, rtol=1e-9, atol=0):
        raise ValueError(
            f"noise_level must be the same for force and moment, got {level:g} and "
            f"{levels[1]:g} J; the exact density needs that, but simulate does not"
        )
    covariance = level * np.linalg.inv(springs.matrix(springs.stiffening(level)))
    axes = np.linalg.cholesky(covariance)
    grid = np.stack(np.meshgrid(*[_GRID] * levels.size), axis=-1).reshape(-1, levels.size)
    points = grid @ axes.T
    heights = np.exp(-springs.energy(points) / level)
    cell = np.prod(np.diag(axes) * (_GRID[1] - _GRID[0]))
    total = heights.sum()
    return StationaryDensity(level, springs, points, heights / total, float(total * cell))


@dataclass(frozen=True, eq=False)
class Simulation:
    """The statistics of many independent histories, as returned by :func:`simulate`.

    Parameters
    ----------
    mean_square : float or ndarray
        Of the bounce in m², or of bounce and pitch in m² and rad².
    standard_error : float or ndarray
        Of `mean_square`, from the scatter between the histories.
    samples : ndarray
        The coordinates of every history about once a period, one row to a sample.
    """

    mean_square: Real
    standard_error: Real
    samples: Array = field(repr=False)


def simulate(
    system: Oscillator | SprungBody,
    noise_level: ArrayLike,
    *,
    damping_ratio: float,
    hardening: float = 0.0,
    histories: int = 400,
    periods: int = 100,
    seed: int = 0,
) -> Simulation:
    r"""Mean squares in m² and rad² under white noise, by integrating the equations of motion.

    .. math::

        m\ddot u + c_u\dot u + \partial W/\partial u = F(t), \qquad
        J\ddot\varphi + c_\varphi\dot\varphi + \partial W/\partial\varphi = M(t)

    These are equations 10 and 11 of paper :cite:p:`paperA`. Each history starts from rest, and
    its beginning is discarded. The steps are those of :cite:p:`leimkuhler2013`, which leave no
    bias in the mean square of a linear system with one noise level.

    Parameters
    ----------
    system
        The machine. Only its inertia and stiffness are used.
    noise_level
        Θ in J, or one for the force and one for the moment.
    damping_ratio
        ζ of each coordinate with the other held, above 0 and at most 1.
    hardening
        As for :func:`stationary_density`.
    histories
        How many to run.
    periods
        The length of each history that is kept, in periods of the lowest linear mode.
    seed
        The same seed gives the same result.

    Examples
    --------
    >>> import numpy as np
    >>> from rubberbook.resonance import Oscillator, simulate
    >>> unit = Oscillator(1.0, 1 / (2 * np.pi), damping=0.31)
    >>> run = simulate(unit, 1.0, damping_ratio=0.1, hardening=0.1, periods=20)
    >>> abs(run.mean_square - 0.81756) < 3 * run.standard_error
    True
    """
    springs = Springs(system, hardening)
    levels, inertias = springs.levels(noise_level), springs.inertias
    friction = 2 * validate.fraction("damping_ratio", damping_ratio, "(]")
    histories = validate.count("histories", histories, 2)
    periods = validate.count("periods", periods)
    validate.count("seed", seed, 0)
    random = np.random.default_rng(int(seed))
    decay = friction * np.sqrt(np.diag(springs.matrix()) / inertias)
    step, per_period, settling = _schedule(springs, float(levels.max()), decay, periods)

    kept = np.exp(-decay * step)
    kick = np.sqrt((1 - kept**2) * levels / inertias)
    place, velocity, squares = np.zeros((3, histories, inertias.size))
    samples = []
    for period in range(-settling, periods):
        for _ in range(per_period):
            velocity += step * springs.force(place) / inertias
            after = kept * velocity + kick * random.standard_normal(velocity.shape)
            place = place + step * (velocity + after) / 2
            velocity = after
            if period >= 0:
                squares += place**2
        if period >= 0:
            samples.append(place)

    # Steps within a history are correlated, but whole histories are not.
    means = squares / (periods * per_period)
    return Simulation(
        mean_square=validate.plain(np.squeeze(means.mean(axis=0))),
        standard_error=validate.plain(np.squeeze(means.std(axis=0, ddof=1) / math.sqrt(histories))),
        samples=np.concatenate(samples),
    )


def _schedule(springs: Springs, level: float, decay: Array, periods: int) -> tuple[float, int, int]:
    """The time step, the steps in a period, and the periods to discard after starting from rest."""
    inertia = np.diag(springs.inertias)
    lowest = math.sqrt(eigvalsh(springs.matrix(), inertia)[0])
    highest = math.sqrt(eigvalsh(springs.matrix(springs.stiffening(level)), inertia)[-1])
    period = 2 * math.pi / lowest
    per_period = math.ceil(_STEPS_PER_CYCLE * highest / lowest)
    # Light damping is slow to feed energy in; heavy damping is slow to let the machine move.
    settling = math.ceil(10 / min(decay.min(), lowest**2 / decay.max()) / period)
    steps = (settling + periods) * per_period
    if steps > _MOST_STEPS:
        raise TooManyStepsError(
            f"the simulation needs {steps:.2g} time steps, over the limit of {_MOST_STEPS:.0e}; "
            "raise damping_ratio, or lower periods or hardening"
        )
    return period / per_period, per_period, settling
