"""What each kind of result rests on: the data that it lacks, and the ranges that it leaves."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from rubberbook.core.units import Real
from rubberbook.workflows.model import reach
from rubberbook.workflows.model.doubts import Doubt
from rubberbook.workflows.model.mount import Words
from rubberbook.workflows.model.suspension import State, Suspension

from .setting import Setting

NO_LIFE = "a required life"
NO_BOND, NO_RATING = "a measured bond strength", "the mount's greatest_load"


@dataclass(frozen=True)
class Grounds:
    """Those of a result that rests on several things are added together."""

    needs: Words = ()
    doubts: tuple[Doubt, ...] = ()

    def __add__(self, other: "Grounds") -> "Grounds":
        return Grounds(self.needs + other.needs, self.doubts + other.doubts)


class Finding(NamedTuple):
    """Unless `estimated`, the value is only a bound, and is not shown.

    `cautious` is the value with the model's own error against it, where that counts.
    """

    value: Real
    limit: Real | None
    grounds: Grounds
    estimated: bool = True
    cautious: Real | None = None

    @property
    def assured(self) -> Real:
        return self.value if self.cautious is None else self.cautious


def needing(*needs: str) -> Grounds:
    return Grounds(needs=needs)


def doubting(*doubts: Doubt) -> Grounds:
    return Grounds(doubts=doubts)


class Foundations:
    """The grounds of each kind of result, each built on those before it."""

    def __init__(
        self, setting: Setting, suspension: Suspension, history: State, deflection: Real
    ) -> None:
        rubber, mount, life = suspension.rubber, suspension.mount, setting.life
        glass = reach.glass(suspension)
        self.glassy = doubting(*glass)  # which fails the isolation, and leaves the rest in doubt
        self.static = needing(*setting.lacks("static_shear_modulus"))
        self.static += doubting(*mount.load_doubts(deflection))

        dynamic = needing(*setting.lacks("shear_modulus")) + self.static
        dynamic += doubting(*(doubt._replace(fatal=False) for doubt in glass))
        damping = needing(*setting.lacks("damping_capacity"))
        shaking = needing(*suspension.lacks_motion)
        self.heat = needing(*suspension.lacks_heat) + doubting(*reach.heat(suspension, history))
        if rubber.thermal and mount.shaped and suspension.machine.frequency:
            dynamic += damping + shaking + needing(*suspension.lacks_heat)

        # The first day.
        self.stiffness = dynamic + doubting(*reach.moduli(suspension, history.at(slice(1))))
        self.response = self.stiffness + damping
        self.motion = self.response + shaking
        self.stop = doubting(*reach.stop(suspension, history))

        # The required life. Heat sets the pace of ageing, for which a poor conductor is a safe
        # stand-in. A catalogue part has no such bound.
        ageing, self.old_damping = needing(*setting.lacks("ageing")), Grounds()
        if not life:
            ageing = needing(NO_LIFE) + ageing
        elif rubber.ageing:
            ageing += doubting(*reach.age(suspension, history), *self.heat.doubts)
            if rubber.ageing.damping_rate is None:
                rate = "an ageing law with a damping_rate"
                near = history.frequency_ratio.min(0) < math.sqrt(2)
                words = "So near resonance, the damping of the old rubber matters"
                self.old_damping = needing(rate)
                ageing += doubting(Doubt(near, words, rate))
        if mount.lacks_profile:
            ageing += self.heat
        running = dynamic + damping + shaking
        self.old = running + ageing + doubting(*reach.moduli(suspension, history))

        # The worst in the required life, or the first day if none is required.
        self.lifelong = self.old if life else self.motion
        self.warmth = running + ageing + self.heat if life else running + self.heat
        self.warmth += doubting(*reach.moduli(suspension, history, reach.IN_SERVICE))
        if suspension.machine.frequency is None:
            self.lifelong = self.static
            self.old_damping = self.warmth = self.stop = Grounds()
