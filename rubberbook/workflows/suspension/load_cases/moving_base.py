"""What a shock and a random vibration share: the linear response to a moving base."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from rubberbook.core.notes import ignoring_ranges
from rubberbook.core.units import Array, Real
from rubberbook.models import material
from rubberbook.workflows.model.gaps import Gap, Gaps
from rubberbook.workflows.model.suspension import Motion, Values

from .case import TESTS, Excursion, LoadCase, Name, with_gaps
from .scenario import Age, Scenario

_KNOTS = 80  # between which the response of a family is interpolated

# From natural frequencies and damping ratios to an oscillator's acceleration and travel.
Oscillator = Callable[[Array, Array], tuple[Real, Real]]
# The same for the six modes of one machine and then its bounce, in a row of samples for each. The
# samples are real for times, and complex for bands of frequency.
Signals = Callable[[tuple[float, ...], float], tuple[Values, Values]]


class BaseResponse:
    """Of a machine that is not running, at one age and at the temperature of the room.

    `bounce` is the travel in m that it would have if it could only bounce. `motion` and
    `acceleration` include its rocking.
    """

    def __init__(self, scenario: Scenario, age: Age, one: Oscillator, modes: Signals) -> None:
        self.scenario, self.curve = scenario, scenario.curve
        suspension, then = scenario.suspension, scenario.history.at(age)
        machine, room = suspension.machine, suspension.ambient
        with ignoring_ranges():
            state = suspension.state(then.time, then.age, 0.0, rise=0.0)
            state = state._replace(mean_temperature=room)
            natural = suspension.resonance(state, room)
            capacity = np.clip(suspension.resonant_damping(state), 1e-4, 2 * np.pi)
        self.dynamic_ratio = suspension.stiffness(suspension.speed / natural) / suspension.spring
        # The base's motion is given, so its mass no longer counts.
        self.natural = np.asarray(natural / np.sqrt(1 + machine.mass / machine.floor_mass))
        self.damping = np.asarray(material.damping_ratio(capacity))
        self.bounce_acceleration, self.bounce = _interpolated(one, self.natural, self.damping)
        felt, moved = self._over_bounce(one, modes)
        self.acceleration = self.bounce_acceleration * felt.total.max(0)
        self.motion = moved.times(self.bounce)

    def _over_bounce(self, one: Oscillator, modes: Signals) -> list[Motion]:
        """The acceleration and the travel at each mount, over those of pure bounce."""
        placed = self.scenario.placed
        if not placed:
            return [Motion.bounce(np.ones_like(self.natural))] * 2
        tunings = np.concatenate([placed.tuning, np.ones_like(placed.tuning[..., :1])], -1)
        naturals, found = self.natural[..., None] * tunings, []
        if placed.shape:
            for peaks in _interpolated(one, naturals, self.damping[..., None]):
                parts = abs((peaks[..., :-1] / peaks[..., -1:])[..., None, None] * placed.lifted)
                # A family is estimated midway between modes that peak together and unrelated ones.
                likely = (parts.sum(-3) + np.linalg.norm(parts, axis=-3)) / 2
                found.append(Motion.of(likely[..., None, :, :]))
            return found
        for rows in modes(rounded(naturals), *rounded([self.damping])):
            vectors, bounce = np.tensordot(rows[:-1].T, placed.lifted, 1), abs(rows[-1])
            if np.iscomplexobj(rows):  # The powers in the bands add up.
                vectors, bounce = np.linalg.norm(vectors, axis=0)[None], np.linalg.norm(bounce)
            found.append(Motion.of(vectors / np.max(bounce)))
        return found

    def load_case(self, name: Name, motion: Motion, reached: Excursion, own: Gaps) -> LoadCase:
        """With the mounts moved by `motion`, and along their load curves as far as `reached`."""
        scenario, gaps = self.scenario, self.scenario.gaps
        case = scenario.superposed(name, motion, reached, self.dynamic_ratio)
        further = np.maximum(*reached)
        travel = np.sqrt(np.maximum(motion.total**2 - motion.along**2, 0) + further**2).max(0)
        inherited = gaps.aged + gaps.aged_damping if scenario.inputs.life else gaps.response
        words = f"The {name} softens a filled rubber, which is not followed"
        own += (Gap(TESTS[name], words, bool(scenario.suspension.rubber.payne)),)
        inherited += gaps.resonant_damping + gaps.sway
        return with_gaps(replace(case, travel=travel), scenario.mount, inherited + own)


def rounded(values: Values) -> tuple[float, ...]:
    """As a key for a cache, so that cases which differ in nothing else share one solution."""
    return tuple(np.asarray(values, np.float32).tolist())


def _interpolated(one: Oscillator, natural: Array, damping: Array) -> tuple[Array, Array]:
    if natural.size <= _KNOTS:
        felt, travel = one(natural, damping)
        return np.asarray(felt), np.asarray(travel)
    # Mounts stiffer than 500 Hz are rigid to any pulse that a search is asked about.
    knots = np.geomspace(min(natural.min(), 100), min(natural.max(), 500), _KNOTS)
    felt, travel = (np.interp(natural, knots, peaks) for peaks in one(knots, damping.min()))
    return felt, travel
