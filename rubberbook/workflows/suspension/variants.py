"""The variants that a check covers: each room, each speed, and each rubber within its ranges."""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from rubberbook.core.ageing import AgeingLaw
from rubberbook.core.display import number
from rubberbook.core.families import Range
from rubberbook.core.grades import grade
from rubberbook.core.rubber import Rubber
from rubberbook.core.units import YEAR
from rubberbook.workflows.model.mount import at_speed

from .inputs import Case, Specification

# What may be given of an ageing law whose stiffening is left to the family.
KEPT_IN_AGEING = ("activation_energy", "reference", "observed")
_SHOWN = {
    "static_shear_modulus": ("a static shear modulus of {} MPa", 1e-6, 0),
    "dynamic_ratio": ("a dynamic stiffness {} times the static", 1, 0),
    "loss_factor": ("a loss factor of {}", 1, 0),
    "final_ratio": ("stiffening with age by {} %", 100, -100),
    "conductivity": ("a conductivity of {} W/(m K)", 1, 0),
    "critical_energy": ("a critical energy of {} TJ/m³", 1e-12, 0),
    "creep": ("creep of {} % in each decade of time", 100, 0),
    "glass_transition": ("a glass transition at {} °C", 1, -273.15),
}


class Corner(NamedTuple):
    """Where a rubber lies within its family's ranges. The default is a typical rubber.

    The first three run from 0 at the low end to 1 at the high end. The other properties vary
    together, as `quality` runs from 0 where all are poor to 1 where all are good.
    """

    static_shear_modulus: float = 0.5
    dynamic_ratio: float = 0.5
    loss_factor: float = 0.5
    quality: float = 0.5


def cases(given: Specification, rubber: Rubber) -> list[Case]:
    """A suspension must pass them all."""
    machine, _, conditions = given
    rooms = [room for room in (conditions.coldest, conditions.hottest) if room is not None]
    usual = [None] if conditions.ambient is not None or len(rooms) < 2 else []
    ends = [machine.at_speed(one) for one in machine.speeds] if machine.top_frequency else [machine]
    return [Case(one, at_speed(rubber, one), room) for room in (*usual, *rooms) for one in ends]


def corners(rubber: Rubber) -> list[Corner]:
    """Every combination of the ends of the rubber's ranges. There is none if it has no range."""
    spans = rubber.ranges()
    if not spans:
        return []
    ends = ((0, 1) if name in (*spans, "quality") else (0.5,) for name in Corner._fields)
    return [Corner(*places) for places in product(*ends)]


def rubber_at(rubber: Rubber, corner: Corner) -> Rubber:
    """With a value for each property that has a range."""
    spans, good = rubber.ranges(), corner.quality
    if not spans:
        return rubber
    places = corner._asdict() | {"conductivity": good, "critical_energy": good}
    values = {name: _between(span, places.get(name, 1 - good)) for name, span in spans.items()}
    ratio = values.pop("dynamic_ratio", None)
    if "shear_modulus" in rubber.assumed and "static_shear_modulus" in values:
        ratio = rubber.dynamic_ratio
    if ratio:
        static = values.get("static_shear_modulus") or rubber.require("static_shear_modulus")
        values["shear_modulus"] = ratio * static
    if "loss_factor" in values:
        values["damping_capacity"] = 2 * math.pi * values.pop("loss_factor")
    ageing = rubber.ageing
    if "final_ratio" in values:
        kept = {name: getattr(ageing, name) for name in KEPT_IN_AGEING if ageing}
        ageing = replace(_ageing(values.pop("final_ratio"), good), **kept)
    # A family is kept only to say that the dynamic ratio is its own, which holds at some speeds.
    family = rubber.family if "dynamic_ratio" in spans else None
    return rubber.replace(**values, ageing=ageing, family=family, hardness=None, assumed=())


def ranges_in_words(rubber: Rubber, checks: Collection[str]) -> Iterator[str]:
    """Those on which the named checks rest."""
    for name, (low, high, source) in rubber.ranges().items():
        if name in ("conductivity", "critical_energy") and "life" not in checks:
            continue
        words, scale, offset = _SHOWN[name]
        ends = (number(end * scale + offset, 2) for end in (low, high))
        yield f"{words.format(' to '.join(dict.fromkeys(ends)))} ({source})"


def _between(span: Range, place: float) -> float:
    return float(span.low * (span.high / span.low) ** place)


def _ageing(final_ratio: float, good: float) -> AgeingLaw:
    """At worst as the mixer's mounts did, which stiffened by 60 % of their 70 in nine years."""
    law = grade("2959").require("ageing")
    return AgeingLaw(
        final_ratio=final_ratio,
        rate=_between(Range(law.rate, math.log(7) / (9 * YEAR)), 1 - good),
        damping_rate=(1 - good) * law.damping_rate,
        damping_floor=law.damping_floor,
        reference=law.reference,
    )
