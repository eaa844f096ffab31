"""A pulse of vertical acceleration under a machine that is not running, upwards and downwards."""

from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from rubberbook.core.units import Array, Real
from rubberbook.models.shock import Pulse, history, response, response_on_curve
from rubberbook.workflows.model.suspension import Values

from .case import NIL, Excursion, LoadCase
from .moving_base import BaseResponse, rounded
from .scenario import Age, Scenario

_SHORT, _GENTLE = 0.2, 1.15  # a pulse over the natural period, and a `CurveAtRest.bend`
# Where the load curve is tabulated, in linear amplitudes from the static position.
_PLACES = np.sinh(np.linspace(-5, 5, 801))


def shock(scenario: Scenario, age: Age, pulse: Pulse) -> LoadCase:
    """The linear response, followed in time on the load curve where that makes a difference."""
    linear = BaseResponse(scenario, age, partial(response, pulse), partial(_histories, pulse))
    curve, along = linear.curve, np.maximum(linear.motion.along, NIL)
    reached = curve.same_energy(along)
    harder = np.max(curve.force(reached.down) / (curve.rate * along), axis=0)
    # A short pulse only sets the machine moving, so on a gentle curve equal energy is within 1 %.
    gentle = _GENTLE if np.all(pulse.duration * linear.natural < _SHORT) else 1 + 1e-4
    if not scenario.suspension.shape and curve.bend(reached) > gentle:
        deepest = int(np.argmax(scenario.standing.compression.displacement + along))
        harder, down, up = _over_linear(pulse, linear, along, deepest)
        reached = Excursion(down * along, up * along)
    # The integration is exact only if every mount moves as the one that it follows.
    exact = np.allclose(along, linear.bounce, rtol=0.02)
    own = () if exact else (curve.steep_gap("shock", reached),)
    case = linear.load_case("shock", linear.motion, reached, own)
    return replace(case, acceleration=harder * linear.acceleration)


def _over_linear(pulse: Pulse, linear: BaseResponse, along: Array, mount: int) -> Array:
    """The acceleration and the travel down and up on one mount's curve, over the linear ones.

    The curve is stretched so that bounce alone goes as far along it as that mount really does.
    """
    curve = linear.curve
    forces = (curve.force(_PLACES[:, None] * along) / (curve.rate * along))[:, mount]
    sizes = rounded([linear.bounce, linear.natural, linear.damping])
    peaks = _on_curve(pulse, rounded(forces), *sizes)
    return np.divide(np.array(peaks), [linear.bounce_acceleration, linear.bounce, linear.bounce])


@lru_cache(maxsize=64)
def _on_curve(
    pulse: Pulse, forces: tuple[float, ...], bounce: float, natural: float, damping: float
) -> tuple[Real, Real, Real]:
    places, restoring = bounce * _PLACES, (2 * np.pi * natural) ** 2 * bounce * np.array(forces)
    return response_on_curve(pulse, lambda u: np.interp(u, places, restoring), natural, damping)


@lru_cache(maxsize=16)
def _histories(pulse: Pulse, naturals: tuple[float, ...], damping: float) -> tuple[Values, Values]:
    """Until ten cycles of bounce after the pulse, at the times of bounce and the highest mode."""
    *_, bounce = naturals
    runs = [history(pulse, one, damping, cycles=min(10 * one / bounce, 1000)) for one in naturals]
    times = np.union1d(*(time[::2] for time, _, _ in runs[-2:]))
    felt = [np.interp(times, time, acceleration) for time, acceleration, _ in runs]
    moved = [np.interp(times, time, travel) for time, _, travel in runs]
    return np.array(felt), np.array(moved)
