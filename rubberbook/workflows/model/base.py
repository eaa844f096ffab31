"""What a jolt or a random motion of the base does to a machine that is not running."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from rubberbook.core.notes import ignoring_ranges
from rubberbook.core.units import Array, Real
from rubberbook.models import material, shock

from .placed import Placed
from .suspension import State, Suspension, Values

SOLID = 0.5  # The strain at which a compressed mount counts as a hard stop. Our choice.
_KNOTS = 80  # between which the linear response of a family is interpolated
# Where a load curve is tabulated, in static deflections from the place of rest.
_PLACES = np.sinh(np.linspace(-12, 12, 1601))

Linear = Callable[[Array, Array], tuple[Real, Real]]
# The acceleration and the travel of several oscillators, one row each, and how a row is measured.
Signals = Callable[[tuple[float, ...], float], tuple[Values, Values]]
Size = Callable[[Array], Values]


class Shaken(NamedTuple):
    """The worst, new or old. `load` is on one mount, and `pull` on its bond."""

    acceleration: Real
    down: Real
    up: Real
    load: Real
    pull: Real


def jolted(suspension: Suspension, history: State, pulse: shock.Pulse) -> Shaken:
    """One suspension follows its load curve in time. A family is estimated, on the safe side."""
    linear = partial(shock.response, pulse)

    def at(spring: _Spring) -> Shaken:
        if not suspension.shape:
            places = suspension.deflection * _PLACES
            curve = _key(places), _key(spring.restoring(places))
            felt, down, up = _on_curve(pulse, *curve, *_key([spring.natural, spring.damping]))
        else:
            felt, down = _interpolated(linear, spring.natural, spring.damping)
            harder = spring.restoring(down) / (spring.square * down)
            softer = -spring.restoring(-down) / (spring.square * down)
            felt, up = felt * harder, down / np.sqrt(softer)
        more_felt, further = spring.rocking(
            linear, partial(_histories, pulse), partial(np.max, axis=-1)
        )
        return spring.shaken(more_felt * felt, further * down, further * up)

    return _worst(suspension, history, at)


def rattled(suspension: Suspension, history: State, spectrum: shock.Spectrum) -> Shaken:
    """The acceleration is the r.m.s., and the rest are at 3σ."""
    linear = partial(shock.random_response, spectrum)

    def at(spring: _Spring) -> Shaken:
        felt, travel = _interpolated(linear, spring.natural, spring.damping)
        more_felt, further = spring.rocking(
            linear, partial(_bands, spectrum), partial(np.linalg.norm, axis=-1)
        )
        return spring.shaken(more_felt * felt, 3 * further * travel, 3 * further * travel)

    return _worst(suspension, history, at)


class _Spring:
    """The most loaded mount at one age, at the temperature of the room."""

    def __init__(self, suspension: Suspension, then: State) -> None:
        self.suspension, machine, mount = suspension, suspension.machine, suspension.mount
        with ignoring_ranges():
            state = suspension.state(then.time, then.age, 0.0, rise=0.0)
            state = state._replace(mean_temperature=suspension.ambient)
            natural = suspension.resonance(state, suspension.ambient)
            capacity = np.clip(suspension.resonant_damping(state), 1e-4, 2 * np.pi)
        self.stiffer = suspension.stiffness(suspension.speed / natural) / suspension.spring
        # The base's motion is given, so its mass no longer counts.
        self.natural = np.asarray(natural / np.sqrt(1 + machine.mass / machine.floor_mass))
        self.damping = np.asarray(material.damping_ratio(capacity))
        self.square, self.slope = (
            (2 * np.pi * self.natural) ** 2,
            suspension.spring / suspension.count,
        )
        self.end = np.clip(SOLID * mount.height, suspension.deflection, 1e3)
        self.first, self.last = mount.stiffness(0.0), mount.stiffness(mount.curve.force(self.end))

    def static_force(self, further: Real) -> Real:
        """Beyond the standing load. The curve runs straight in tension, and beyond `SOLID`."""
        place = self.suspension.deflection + further
        within = np.minimum(np.maximum(place, 0), self.end)
        beyond = np.where(place < 0, self.first, self.last) * (place - within)
        return self.suspension.mount.curve.force(within) + beyond - self.suspension.load

    def restoring(self, further: Real) -> Array:
        return np.asarray(self.square / self.slope * self.static_force(further))

    def rocking(self, linear: Linear, signals: Signals, size: Size) -> tuple[Real, Real]:
        """By how many times the worst mount exceeds pure bounce, in acceleration and in travel.

        One suspension adds up its modes' `signals`. A family is estimated from their peaks.
        """
        placed = self.suspension
        if not isinstance(placed, Placed):
            return 1.0, 1.0
        tunings = np.concatenate([placed.tuning, np.ones_like(placed.tuning[..., :1])], -1)
        naturals, factors = self.natural[..., None] * tunings, []
        if placed.shape:
            for peaks in _interpolated(linear, naturals, self.damping[..., None]):
                parts = abs(peaks[..., :6, None, None] * placed.lifted)
                # Midway between modes that peak together and modes that are independent.
                likely = (parts.sum(-3) + np.linalg.norm(parts, axis=-3)) / 2
                factors.append(np.linalg.norm(likely, axis=-1).max(-1) / peaks[..., 6])
        else:
            for each in signals(_key(naturals), *_key([self.damping])):
                at_mounts = np.linalg.norm(
                    np.einsum("jt,jnd->ndt", each[:6], placed.lifted), axis=1
                )
                factors.append(size(at_mounts).max() / size(abs(each[6])))
        return factors[0], factors[1]

    def shaken(self, acceleration: Real, down: Real, up: Real) -> Shaken:
        standing = self.suspension.load
        least = self.suspension.least.min(-1) if isinstance(self.suspension, Placed) else standing
        load = standing + self.stiffer * self.static_force(down)
        return Shaken(acceleration, down, up, load, -least - self.stiffer * self.static_force(-up))


def _worst(suspension: Suspension, history: State, at: Callable[[_Spring], Shaken]) -> Shaken:
    ages = [0, -1] if np.any(history.age[-1]) and suspension.rubber.ageing else [0]
    found = [at(_Spring(suspension, history.at(age))) for age in ages]
    return Shaken(*(np.max(column, axis=0) for column in zip(*found, strict=True)))


def _key(values: Values) -> tuple[float, ...]:
    """Rounded, so that the cases of a check which differ in nothing else share one solution."""
    return tuple(np.asarray(values, np.float32).tolist())


@lru_cache(maxsize=64)
def _on_curve(
    pulse: shock.Pulse,
    places: tuple[float, ...],
    pulls: tuple[float, ...],
    natural: float,
    damping: float,
) -> tuple[Real, Real, Real]:
    x, y = np.array(places), np.array(pulls)
    return shock.response_on_curve(pulse, lambda u: np.interp(u, x, y), natural, damping)


@lru_cache(maxsize=16)
def _histories(
    pulse: shock.Pulse, naturals: tuple[float, ...], damping: float
) -> tuple[Values, Values]:
    """Until ten cycles of bounce, the last of the `naturals`, after the pulse."""
    after = 10 / naturals[-1]
    runs = [shock.history(pulse, one, damping, cycles=min(after * one, 1000)) for one in naturals]
    times = np.union1d(runs[-1][0], runs[-2][0])
    felt, travel = (np.array([np.interp(times, run[0], run[k]) for run in runs]) for k in (1, 2))
    return felt, travel


def _bands(
    spectrum: shock.Spectrum, naturals: tuple[float, ...], damping: float
) -> tuple[Values, Values]:
    """Complex amplitudes in bands that are narrower than a resonance."""
    low, high = spectrum.frequency[[0, -1]]
    bands = np.geomspace(low, high, 200 + int(2 * np.log(high / low) / max(damping, 1e-3)))
    own = np.array(naturals)[:, None]
    ratio = bands / own
    spring = 1 + 2j * max(damping, 1e-3) * ratio
    moved = np.sqrt(spectrum.at(bands) * bands) / (spring - ratio**2)
    return spring * moved, moved / own**2


def _interpolated(linear: Linear, natural: Array, damping: Array) -> tuple[Array, Array]:
    if natural.size <= _KNOTS:
        felt, travel = linear(natural, damping)
        return np.asarray(felt), np.asarray(travel)
    # Mounts stiffer than 500 Hz are rigid to any pulse that a search is asked about.
    knots = np.geomspace(min(natural.min(), 100), min(natural.max(), 500), _KNOTS)
    felt, travel = (np.interp(natural, knots, peaks) for peaks in linear(knots, damping.min()))
    return felt, travel
