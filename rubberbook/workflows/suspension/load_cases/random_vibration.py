"""A random vertical vibration under a machine that is not running."""

from dataclasses import replace
from functools import partial

import numpy as np

from rubberbook.models.shock import Spectrum, random_response
from rubberbook.workflows.model.gaps import Gap, Gaps, Need
from rubberbook.workflows.model.suspension import Values

from .case import NIL, CurveAtRest, LoadCase
from .moving_base import BaseResponse
from .scenario import Age, Scenario

HEAT = "random heat"  # the subject of the gap that the criterion of temperature inherits


def random_vibration(scenario: Scenario, age: Age, spectrum: Spectrum) -> LoadCase:
    """The acceleration is the r.m.s., and the loads and the travel are at 3σ.

    Under a broad spectrum, the probability of a displacement depends only on the energy that it
    stores (the Fokker–Planck solution). So the linear 3σ goes on to the load curve at equal energy.
    """
    one, modes = partial(random_response, spectrum), partial(_bands, spectrum)
    linear = BaseResponse(scenario, age, one, modes)
    motion = linear.motion.times(3)
    reached = linear.curve.same_energy(motion.along)
    words = "The spectrum starts above the natural frequency, so it leaves out the resonance"
    gaps = (
        linear.curve.steep_gap("random vibration", reached),
        Gap(None, words, linear.natural < spectrum.frequency[0], subject="spectrum"),
        *_if_it_lasts(scenario, linear),
    )
    case = linear.load_case("random vibration", motion, reached, gaps)
    harder = _rms_force(linear.curve, np.maximum(linear.motion.along, NIL)).max(0)
    return replace(case, acceleration=harder * linear.acceleration)


def _if_it_lasts(scenario: Scenario, linear: BaseResponse) -> Gaps:
    """Its duration is unknown, so it passes only if the rubber could bear it without end.

    It counts as the axial sine wave, at the natural frequency, that stores as much energy.
    """
    if not (mount := scenario.shaped):
        return ()
    inputs, motion = scenario.inputs, linear.motion
    axial, *across = linear.dynamic_ratio * scenario.suspension.rates
    energy = axial * motion.along**2 + np.sum(across * motion.across**2, axis=0)
    amplitude = np.sqrt(2 * energy / axial)
    tiring = mount.strain(amplitude) > inputs["cyclic_strain"]
    tiring |= axial * amplitude / mount.area > inputs["cyclic_stress"]
    power = 4 * np.pi * linear.natural * linear.damping * energy.max(0)
    temperature = inputs.ambient + mount.hot_spots.peak * power / mount.volume
    hot, words = temperature > inputs["temperature"], "If the random vibration lasts, it"
    return (
        Gap(Need.RANDOM_TEST, f"{words} exceeds the cyclic allowables", tiring.any(0)),
        Gap(Need.RANDOM_TEST, f"{words} overheats the rubber", hot, subject=HEAT),
    )


def _rms_force(curve: CurveAtRest, sigma: Values) -> Values:
    """Each mount's r.m.s. force on its load curve, over that on a straight one."""
    squares = chances = 0.0
    for reach in (5 * sigma, -5 * sigma):
        _, forces, linear = curve.tabulated(reach)
        density = np.exp(-((linear / sigma) ** 2) / 2)
        squares += np.trapezoid(density * forces**2, axis=0)
        chances += np.trapezoid(density, axis=0)
    return np.sqrt(squares / chances) / (curve.rate * sigma)


def _bands(
    spectrum: Spectrum, naturals: tuple[float, ...], damping: float
) -> tuple[Values, Values]:
    """Complex amplitudes in bands of frequency that are narrower than a resonance."""
    low, high = spectrum.frequency[[0, -1]]
    bands = np.geomspace(low, high, 200 + int(2 * np.log(high / low) / max(damping, 1e-3)))
    own = np.array(naturals)[:, None]
    ratio = bands / own
    spring = 1 + 2j * max(damping, 1e-3) * ratio
    moved = np.sqrt(spectrum.at(bands) * bands) / (spring - ratio**2)
    return spring * moved, moved / own**2
