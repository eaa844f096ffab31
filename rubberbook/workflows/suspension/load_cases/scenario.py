"""One suspension through its required life, and the gaps behind each kind of result."""

import math
from functools import cached_property
from typing import Literal

import numpy as np

from rubberbook.core.machine import Machine
from rubberbook.core.units import Real
from rubberbook.workflows.model import ranges
from rubberbook.workflows.model.gaps import ESTIMATE, Gap, Gaps, Need, missing
from rubberbook.workflows.model.placed import Placed
from rubberbook.workflows.model.suspension import Motion, State, Suspension, Values
from rubberbook.workflows.suspension.inputs import Inputs

from .case import NIL, CurveAtRest, Excursion, Load, LoadCase, Name
from .standing import standing

Age = Literal[0, -1]  # an index into a history: its first day, or its last


class Scenario:
    """What the load cases start from. With no required life, `history` is the first day alone."""

    def __init__(self, inputs: Inputs, suspension: Suspension, history: State) -> None:
        self.inputs, self.suspension, self.history = inputs, suspension, history
        self.mount, self.shaped = suspension.mount, suspension.shaped
        self.placed = suspension if isinstance(suspension, Placed) else None
        self.running = suspension.machine.frequency is not None
        self.shaken = bool(suspension.free_amplitude)
        self.ages = bool(inputs.life and suspension.rubber.ageing)
        # A rubber that softens with age carries its load worst when old.
        self.softening = np.minimum(history.modulus_factor.min(0), 1)
        self.deflection = self.mount.curve.deflection(suspension.load / self.softening)
        self.gaps = ResultGaps(self)
        self.standing = standing(suspension, self.softening, self.gaps.static)

    @cached_property
    def curve(self) -> CurveAtRest:
        return CurveAtRest(self.suspension)

    def superposed(
        self, name: Name, motion: Motion, reached: Excursion, dynamic_ratio: Real
    ) -> LoadCase:
        """The static state plus a vibration, in which a mount is `dynamic_ratio` times as stiff."""
        static, curve, rates = self.standing, self.curve, self.suspension.rates
        pushed, pulled = curve.force(reached.down), -curve.force(-reached.up)
        by_parts = np.hypot(*(rates[1:] * motion.across))
        sheared = np.minimum(by_parts, rates[1:].max(0) * motion.sideways)

        def plus(load: Load, displacement: Values, force: Values) -> Load:
            return Load(load.displacement + displacement, load.force + dynamic_ratio * force)

        return LoadCase(
            name=name,
            compression=plus(static.compression, reached.down, pushed),
            tension=plus(static.tension, reached.up, pulled),
            shear=plus(static.shear, motion.sideways, sheared),
            motion=motion,
            gaps=(),
            # A mount on a wall carries no load along its axis, and yet must not fail by rounding.
            lift_off=np.maximum(-static.tension.force / (dynamic_ratio * curve.rate), 1e3 * NIL),
        )


class ResultGaps:
    """The gaps of each kind of result. Each kind inherits those of the kinds that it uses."""

    def __init__(self, scenario: Scenario) -> None:
        inputs, suspension, history = scenario.inputs, scenario.suspension, scenario.history
        rubber, life = suspension.rubber, inputs.life

        # The static state.
        self.sharing = () if scenario.placed else _unplaced(suspension.machine)
        self.static = inputs.lacks("static_shear_modulus") + self.sharing
        self.static += scenario.mount.curve_gaps(scenario.deflection)
        self.static += _estimated(scenario, "static_shear_modulus")
        self.creep = inputs.lacks("creep") if life else ()
        self.crept = self.static + self.creep
        self.crept += missing(Need.LIFE_FOR_CREEP) if rubber.creep and not life else ()
        self.sway = missing(*suspension.lacks_shear)

        # A glassy rubber fails the isolation, and leaves every other dynamic result open.
        self.glassy = ranges.glass(suspension)
        dynamic = inputs.lacks("shear_modulus") + self.static
        dynamic += tuple(gap._replace(fatal=False) for gap in self.glassy)
        damping, shaking = inputs.lacks("damping_capacity"), missing(*suspension.lacks_motion)
        self.heat = missing(*suspension.lacks_heat) + ranges.heat(suspension, history)
        if rubber.thermal and scenario.shaped and scenario.running:
            dynamic += damping + shaking + missing(*suspension.lacks_heat)

        # The first day.
        self.stiffness = dynamic + ranges.moduli(suspension, history.at(slice(1)))
        self.response = self.stiffness + damping
        self.motion = self.response + shaking + self.sway
        self.resonant_damping = ranges.resonant_damping(suspension, history)

        # The worst in the required life.
        ageing, running = self._ageing(scenario), dynamic + damping + shaking
        self.aged = running + ageing + ranges.moduli(suspension, history)
        unknown_loss = life and rubber.ageing and rubber.ageing.damping_rate is None
        self.aged_damping = missing(Need.DAMPING_RATE) if unknown_loss else ()
        self.temperature: Gaps = ()
        if scenario.running:
            self.temperature = running + (ageing if life else ()) + self.heat + self.sway
            self.temperature += ranges.moduli(suspension, history, ranges.IN_SERVICE)
            self.temperature += _estimated(scenario, "conductivity")

    def _ageing(self, scenario: Scenario) -> Gaps:
        """Heat sets the pace of ageing, and for that a poor conductor is a safe stand-in."""
        suspension, history = scenario.suspension, scenario.history
        gaps, law = scenario.inputs.lacks("ageing"), suspension.rubber.ageing
        if not scenario.inputs.life:
            gaps = missing(Need.LIFE) + gaps
        elif law:
            gaps += ranges.age(suspension, history) + ranges.heat(suspension, history)
            near = law.damping_rate is None and history.frequency_ratio.min(0) < math.sqrt(2)
            words = "So near resonance, the damping of the old rubber matters"
            gaps += (Gap(Need.DAMPING_RATE, words, near),)
        # The heat of a catalogue isolator has no such stand-in.
        return gaps + self.heat if scenario.shaped and scenario.shaped.lacks_profile else gaps


def _estimated(scenario: Scenario, name: str) -> Gaps:
    return (ESTIMATE,) if scenario.shaped and name in scenario.inputs.given_rubber.assumed else ()


def _unplaced(machine: Machine) -> Gaps:
    """Equal loads are a fair default, unless the machine's own data may contradict it."""
    uneven = machine.centre_of_gravity or machine.torque or machine.rotor_position
    return missing(Need.POSITIONS) if uneven else ()
