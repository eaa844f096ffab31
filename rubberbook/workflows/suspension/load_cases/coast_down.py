"""The machine slowing evenly from its running speed to rest, through each of its resonances."""

import math

import numpy as np
from scipy.special import wofz

from rubberbook.core.units import Array, Real
from rubberbook.core.viscoelastic import ComplexArray
from rubberbook.workflows.model.suspension import Motion

from .case import LoadCase, with_gaps
from .scenario import Age, Scenario

_LEAST_DAMPING = 1e-3  # ψ
# The speeds at which the response is sampled, from each resonance and in its widths. The first
# stands for the running speed.
_FINE, _COARSE = (np.r_[1e9, np.linspace(1.5, -4, count)] for count in (221, 45))
_BETWEEN_SAMPLES = 1.02  # allows for the peak that the coarse samples miss
# The peak load by equal energy has read 0.2 % below an integration on the curve, so we add to it.
_ON_THE_CURVE = 1.02


def coast_down(scenario: Scenario, age: Age) -> LoadCase:
    """The linear response, carried on to the load curve at equal energy."""
    suspension, gaps, state = scenario.suspension, scenario.gaps, scenario.history.at(age)
    ratio, run_down = np.asarray(state.frequency_ratio), scenario.inputs["run_down"]
    damping = np.maximum(suspension.resonant_damping(state), _LEAST_DAMPING)
    if placed := scenario.placed:
        ratios = ratio[..., None] / placed.tuning
        modes = _amplitudes(suspension.speed, run_down, ratios, damping, _COARSE)
        motion = placed.driven_motion(_BETWEEN_SAMPLES * modes)
    else:
        motion = Motion.bounce(_bounce(suspension.speed, run_down, ratio, damping))
    motion = motion.times(suspension.shaking(state.time))
    if age:  # An ageing resonance may have crossed the running speed on the way.
        motion = Motion(*map(np.maximum, motion, suspension.running_motion(scenario.history)))

    reached = scenario.curve.same_energy(_ON_THE_CURVE * motion.along)
    dynamic_ratio = suspension.stiffness(ratio) / suspension.spring
    case = scenario.superposed("coast-down", motion, reached, dynamic_ratio)
    inherited = gaps.aged + gaps.aged_damping + gaps.sway if age else gaps.motion
    own = (*gaps.resonant_damping, scenario.curve.steep_gap("coast-down", reached))
    return with_gaps(case, scenario.mount, inherited + own)


def _bounce(speed: float, run_down: float, ratio: Array, damping: Real) -> Real:
    """The peak of one mode. A family is interpolated between a few machines that are solved."""

    def peak(ratio: Array, damping: Real) -> Array:
        return abs(_amplitudes(speed, run_down, ratio[..., None], damping, _FINE)).max((-2, -1))

    if not ratio.ndim:
        return peak(ratio, damping)
    from scipy.interpolate import RegularGridInterpolator  # Slow to import.

    damping = np.broadcast_to(damping, ratio.shape)
    ratios = np.geomspace(1.3, max(ratio.max(), 1.4), 8)
    dampings = np.unique(np.linspace(damping.min(), damping.max(), 4))
    # The logarithm is nearly straight in these two, and changes little between their knots.
    table = np.log(peak(*np.meshgrid(ratios, dampings, indexing="ij")))
    between = RegularGridInterpolator((np.log(ratios), dampings), table)
    passing = np.exp(between((np.log(ratio.clip(ratios[0], ratios[-1])), damping)))
    steady = ratio**2 / np.hypot(1 - ratio**2, damping * ratio / (2 * math.pi))
    return np.where(ratio < 1, steady, np.maximum(passing, steady))


def _amplitudes(
    speed: float, run_down: float, ratios: Array, damping: Real, samples: Array
) -> ComplexArray:
    """Each mode's complex amplitude over the free machine's, at times near every resonance.

    This is the equation of `resonance.passage` with viscous damping, whose solution for an even
    ramp is a Faddeeva function. Keeping the phases lets the modes be added as they really are.
    The last axis of `ratios` runs over the modes, and the result has the times before it.
    """
    top = 2 * math.pi * speed
    slowing, natural = top / run_down, top / ratios
    zeta = np.minimum(np.asarray(damping)[..., None] / (4 * math.pi), 0.9)
    rotors = natural[..., None] + (math.sqrt(slowing) + zeta * natural)[..., None] * samples
    time = np.maximum((top - rotors) / slowing, 0).reshape(*ratios.shape[:-1], -1, 1)
    turning = np.minimum(time, run_down)
    angle, root = top * turning - slowing * turning**2 / 2, np.sqrt(2j * slowing)

    def lag(pole: ComplexArray) -> ComplexArray:
        """The response of y′ = pole·y + exp(i·angle), over exp(i·angle)."""
        first, now = (
            math.sqrt(math.pi) / root * wofz(-(rotor + 1j * pole) / root)
            for rotor in (top, top - slowing * turning)
        )
        # The machine starts from its steady state, and rings freely once the rotor has stopped.
        now = now + (1 / (1j * top - pole) - first) * np.exp(pole * turning - 1j * angle)
        return (now + 1 / pole) * np.exp(pole * (time - turning)) - 1 / pole

    pole = (natural * (1j * np.sqrt(1 - zeta**2) - zeta))[..., None, :]
    other = pole.conjugate()
    return -1 - (pole**2 * lag(pole) - other**2 * lag(other)) / (pole - other)
