"""The criteria: one table, in which each row takes a demand from the envelope and a capacity."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from types import MappingProxyType

import numpy as np

from rubberbook.core.notes import ignoring_ranges
from rubberbook.core.units import GRAVITY, YEAR, ZERO_CELSIUS, Real
from rubberbook.workflows.model import ranges
from rubberbook.workflows.model.gaps import Gap, Gaps, Need, applying, missing
from rubberbook.workflows.model.mount import Bought, Shaped
from rubberbook.workflows.model.placed import Placed
from rubberbook.workflows.model.suspension import State

from .envelope import Comparison, Envelope
from .load_cases.case import Name
from .load_cases.random_vibration import HEAT
from .load_cases.scenario import Scenario

_OVER_RATING = 1.1  # how far vibration may take a bought mount beyond its rated load; our choice
NEVER_TOPPLES = 1e4  # the toppling factor that stands for any greater one


@dataclass(frozen=True)
class Criterion:
    """One thing that a suspension is checked for.

    Parameters
    ----------
    title
        Its name in words.
    unit
        The SI unit of its value and limit.
    shown_in
        The unit in which tables show them.
    at_least
        Whether the limit is a least value. Otherwise it is a greatest.
    """

    title: str
    unit: str
    shown_in: str
    at_least: bool = False

    def shown(self, value: Real) -> Real:
        """A value or a limit in the unit `shown_in`."""
        _, scale, offset = _SHOWN[self.shown_in]
        return value * scale + offset


# For each unit that a table shows: the SI unit, and the scale and offset from it.
_SHOWN = {
    "": ("", 1, 0),
    "%": ("", 100, 0),
    "MPa": ("Pa", 1e-6, 0),
    "kN": ("N", 1e-3, 0),
    "mm": ("m", 1e3, 0),
    "Hz": ("Hz", 1, 0),
    "g": ("m/s²", 1 / GRAVITY, 0),
    "°": ("rad", 180 / np.pi, 0),
    "°C": ("K", 1, -ZERO_CELSIUS),
    "years": ("s", 1 / YEAR, 0),
}


# Each function below compares one criterion, or returns None if the criterion does not apply.


def _frequency_ratio(envelope: Envelope, aged: bool, highest_mode: bool) -> Comparison | None:
    scenario, gaps, least = envelope.scenario, envelope.gaps, envelope.inputs.least_ratio
    if not scenario.running or (highest_mode and not scenario.placed):
        return None
    ratios, own = envelope.history.frequency_ratio, gaps.glassy
    if highest_mode:
        ratios, own = ratios / envelope.suspension.tuning[..., -1], own + gaps.sway
        least = envelope.inputs.needs.frequency_ratio or math.sqrt(2)
    if aged:
        return Comparison(ratios.min(0), least, gaps.aged + own, scenario.ages)
    return Comparison(ratios[0], least, gaps.stiffness + own)


def _efficiency(envelope: Envelope, aged: bool) -> Comparison | None:
    """To pass, it must allow for a slightly stiffer mount, and for the mounts' own mass."""
    scenario, gaps, limit = envelope.scenario, envelope.gaps, envelope.inputs.needs.efficiency
    if not scenario.running:
        return None
    history = envelope.history if aged else envelope.history.at(slice(1))
    passed, square = history.transmissibility, history.frequency_ratio**2
    error = scenario.mount.stiffness_error(scenario.deflection) * square / np.maximum(square - 1, 1)
    waves = np.sinc(np.minimum(ranges.wave_phase(envelope.suspension, history), 1) / np.pi)
    value, cautious = 1 - passed.max(0), 1 - (passed * (1 + error) / waves).max(0)
    own = missing(Need.EFFICIENCY)
    if limit is not None:
        words = "The efficiency has less to spare than the error of its own calculation"
        own = (Gap(Need.SOFTER_MOUNT, words, (value >= limit) & (cautious < limit)),)
    inherited = (gaps.aged if aged else gaps.response) + gaps.glassy + gaps.sway
    return Comparison(value, limit, inherited + own, scenario.ages or not aged, cautious)


def _natural_frequency(envelope: Envelope) -> Comparison | None:
    suspension, gaps, inputs = envelope.suspension, envelope.gaps, envelope.inputs
    if inputs.needs.natural_frequency is None:
        return None
    bounce = suspension.speed / envelope.history.frequency_ratio.min(0)
    highest = bounce * suspension.tuning[..., -1]
    inherited = (gaps.aged if inputs.life else gaps.stiffness) + gaps.glassy + gaps.sway
    return Comparison(highest, inputs.needs.natural_frequency, inherited)


def _static_strain(envelope: Envelope, mount: Shaped) -> Comparison:
    strain = mount.strain(envelope.standing.motion.along.max(0))
    return Comparison(strain, envelope.inputs["static_strain"], envelope.standing.gaps)


def _static_stress(envelope: Envelope, mount: Shaped) -> Comparison:
    stress, gaps = envelope.suspension.load / mount.area, envelope.gaps.sharing
    if not mount.in_compression:  # Neither its stress nor its buckling is known the other way.
        words = "The mounts carry more of the weight across their stated loading than along it"
        gaps += (Gap(Need.LOAD_TEST, words, envelope.hangs),)
    return Comparison(stress, envelope.inputs["static_stress"], gaps)


def _cyclic(envelope: Envelope, mount: Shaped, name: str) -> Comparison | None:
    """With positions, the strain is the axial one that would store as much energy."""
    if not envelope.scenario.running:
        return None
    value = mount.strain(envelope.history.amplitude.max(0))
    if name == "cyclic_stress":
        value = envelope.history.force.max(0) / (envelope.suspension.count * mount.area)
    (case,) = envelope.named("running")
    return Comparison(value, envelope.inputs[name], case.gaps, envelope.scenario.shaken)


def _shear_strain(envelope: Envelope, mount: Shaped) -> Comparison | None:
    """Mounts with no positions only bounce, and a lasting strain of theirs has its own checks."""
    transient = len(envelope.cases) > 1
    if envelope.scenario.placed or (transient and not mount.in_compression):
        return envelope.shear_strain(mount)
    return None


def _buckling(envelope: Envelope, mount: Shaped) -> Comparison | None:
    return envelope.buckling(mount) if mount.in_compression else None


def _temperature(envelope: Envelope, mount: Shaped) -> Comparison | None:
    inputs, suspension, gaps = envelope.inputs, envelope.suspension, envelope.gaps.temperature
    running = envelope.scenario.running
    if not (running or inputs.conditions.ambient or inputs.conditions.hottest):
        return None
    peak, limit = envelope.history.temperature.max(0), inputs["temperature"]
    rise, allowed = peak - suspension.ambient, limit - suspension.ambient
    # Sealing a bore never brings a sixfold rise. A family is spared the work of finding out.
    unsure = inputs.conditions.side_cooling is None and not suspension.shape
    if unsure and allowed / 6 < rise <= allowed:
        words = "If no air passes through the bore, the rubber overheats"
        gaps += (Gap(Need.VENTED_BORE, words, rise * mount.sealed_rise() > allowed),)
    if inputs.poorly_cooled:
        gaps += mount.cooling_gaps
    for case in envelope.named("random vibration"):
        gaps += tuple(gap for gap in case.gaps if gap.subject == HEAT)
    return Comparison(peak, limit, gaps, not (running and suspension.lacks_heat))


def _resonance(envelope: Envelope, aged: bool) -> Comparison | None:
    scenario = envelope.scenario
    if not scenario.running:
        return None
    new, *old = envelope.named("coast-down")
    found = envelope.resonance(old[0] if aged and old else new)
    found = found._replace(known=scenario.shaken and (scenario.ages or not aged))
    if aged and not old:
        found = found._replace(gaps=envelope.gaps.aged + envelope.gaps.sway)
    if scenario.placed and not scenario.placed.shape and applying(_unsupported(scenario.placed)):
        return found._replace(capacity=None, gaps=found.gaps + missing(Need.STABLE_LAYOUT))
    return found


def _fatigue_life(envelope: Envelope, mount: Shaped) -> Comparison | None:
    """The other ends of a life have criteria of their own, and the check adds them to this."""
    suspension, inputs, gaps = envelope.suspension, envelope.inputs, envelope.gaps
    if not envelope.scenario.running:
        return None
    own = gaps.aged + gaps.heat + gaps.glassy + gaps.sway
    own += () if inputs.needs.efficiency else missing(Need.EFFICIENCY)
    own += inputs.lacks("critical_energy") + missing(*mount.lacks_profile)
    if not (envelope.scenario.shaken and suspension.rubber.critical_energy):
        return Comparison(math.inf, inputs.life, own, known=False)
    used = suspension.energy_used(envelope.history)[-1]
    lasts = (inputs.life or 0) / np.maximum(used, 1e-9)
    own += ranges.fatigue(suspension, envelope.history, used)
    cautious = lasts / ranges.fatigue_safety(suspension)
    return Comparison(lasts, inputs.life, own, bool(inputs.life), cautious)


def _rating(envelope: Envelope, mount: Bought) -> Comparison:
    """A maker rates the static load, and allows for a little vibration on top of it."""
    load, rating, gaps = envelope.suspension.load, mount.sheet.rating, envelope.gaps.sharing
    if rating is None:
        return Comparison(load, None, gaps + missing(Need.RATING))
    peak = max((case.compression.force.max() for case in envelope.named("running")), default=0)
    shaken = load <= rating < peak / _OVER_RATING
    hot = not mount.steel and envelope.suspension.ambient > envelope.inputs["temperature"]
    whole = np.hypot(envelope.standing.compression.force, envelope.standing.shear.force).max()
    gaps += (
        Gap(
            Need.SHEAR_RATING, "The shear takes the load beyond the rating", load <= rating < whole
        ),
        Gap(Need.VIBRATING_RATING, "The shaking takes the load well beyond the rating", shaken),
        Gap(Need.HOT_RATING, "The room is too hot for the rubber", hot),
    )
    return Comparison(load, rating, gaps)


def _shear_travel(envelope: Envelope, mount: Bought) -> Comparison | None:
    return envelope.shear_travel(mount) if envelope.scenario.placed else None


def _deflection(envelope: Envelope) -> Comparison | None:
    inputs = envelope.inputs
    if inputs.needs.deflection is None:
        return None
    crept = envelope.standing.travel * inputs.creep_factor
    return Comparison(crept, inputs.needs.deflection, envelope.gaps.crept)


def _standing(envelope: Envelope) -> Comparison | None:
    if placed := envelope.scenario.placed:
        angle = placed.layout.tipping_angle()
        return Comparison(angle, envelope.inputs["tipping_angle"], _unsupported(placed))
    few = envelope.suspension.count < 3
    words = "Fewer than three mounts cannot hold a machine upright, unless it is guided"
    return Comparison(0.0, None, (Gap(Need.GUIDE, words, few),), False) if np.any(few) else None


def _unsupported(placed: Placed) -> Gaps:
    if placed.layout.tipping_angle() <= 0:
        words = "The centre of gravity is outside the layout of the mounts"
        return (Gap(None, words, fatal=True),)
    least = np.min([one.loads for one in placed.equilibria], axis=0)
    pulled = least.min(0) < -1e-6 * placed.machine.mass * GRAVITY
    words = f"Mount {least.argmin(0).flat[0] + 1} is pulled, and not pressed, by the weight"
    return (Gap(None, words, pulled, fatal=True),)


def _yielding(envelope: Envelope) -> Real:
    """To a machine that leans for years, rubber that creeps or softens is a softer spring."""
    return envelope.inputs.creep_factor / envelope.scenario.softening


def _toppling(envelope: Envelope) -> Comparison | None:
    if not (placed := envelope.scenario.placed):
        return None
    factor = placed.layout.toppling_factor(placed.rest) / _yielding(envelope)
    limit = envelope.inputs["buckling_safety"]
    return Comparison(np.minimum(factor, NEVER_TOPPLES), limit, envelope.standing.gaps)


def _tilt(envelope: Envelope) -> Comparison | None:
    placed, inputs = envelope.scenario.placed, envelope.inputs
    if not placed or inputs.needs.tilt is None:
        return None
    return Comparison(placed.tilt * _yielding(envelope), inputs.needs.tilt, envelope.gaps.crept)


def _under_base(load_case: Name, name: str, envelope: Envelope) -> Comparison | None:
    """The acceleration or the travel, whichever `name` ends in, at the worse of the two ages."""
    if not (cases := envelope.named(load_case)):
        return None
    value = np.max([getattr(case, name.partition("_")[2]) for case in cases], axis=0)
    gaps = tuple(gap for case in cases for gap in case.gaps) + envelope.gaps.glassy
    if (limit := getattr(envelope.inputs.needs, name)) is None:
        # With no verdict to give here, an unknown travel is left to its own check.
        gaps = tuple(gap for gap in gaps if gap.words or gap.need is not Need.TRAVEL)
        gaps += missing(Need[name.upper()])
    return Comparison(value, limit, gaps)


@dataclass(frozen=True)
class Row:
    """`compare` takes the envelope, and also the mount if the row is `only` for one kind."""

    title: str
    shown_in: str
    compare: Callable[..., Comparison | None]
    only: type[Shaped | Bought] | None = None
    at_least: bool = False

    @cached_property
    def criterion(self) -> Criterion:
        return Criterion(self.title, _SHOWN[self.shown_in][0], self.shown_in, self.at_least)


_at_least = partial(Row, at_least=True)
_BOUNCE = partial(_frequency_ratio, highest_mode=False)
_HIGHEST_MODE = partial(_frequency_ratio, highest_mode=True)
_SHOCK = partial(_under_base, "shock")
_RANDOM = partial(_under_base, "random vibration")
_USUAL = {
    "frequency_ratio": _at_least("Frequency ratio, new", "", partial(_BOUNCE, aged=False)),
    "aged_frequency_ratio": _at_least("Frequency ratio, aged", "", partial(_BOUNCE, aged=True)),
    "efficiency": _at_least("Efficiency, new", "%", partial(_efficiency, aged=False)),
    "aged_efficiency": _at_least("Efficiency, aged", "%", partial(_efficiency, aged=True)),
    "static_strain": Row("Static strain", "%", _static_strain, Shaped),
    "static_stress": Row("Static stress", "MPa", _static_stress, Shaped),
    "cyclic_strain": Row("Cyclic strain", "%", partial(_cyclic, name="cyclic_strain"), Shaped),
    "cyclic_stress": Row("Cyclic stress", "MPa", partial(_cyclic, name="cyclic_stress"), Shaped),
    "debonding": Row("Applied load, debonding", "kN", Envelope.debonding, Shaped),
    "buckling": Row("Applied load, buckling", "kN", _buckling, Shaped),
    "temperature": Row("Temperature", "°C", _temperature, Shaped),
    "resonance": Row("Amplitude at resonance, new", "mm", partial(_resonance, aged=False)),
    "aged_resonance": Row("Amplitude at resonance, aged", "mm", partial(_resonance, aged=True)),
    "life": _at_least("Life", "years", _fatigue_life, Shaped),
}
_FURTHER = {
    "natural_frequency": Row("Natural frequency", "Hz", _natural_frequency),
    "load": Row("Load, against the rating", "kN", _rating, Bought),
    "travel": Row("Travel", "mm", Envelope.travel, Bought),
    "shear_travel": Row("Shear travel", "mm", _shear_travel, Bought),
    "shear_strain": Row("Shear strain", "%", _shear_strain, Shaped),
    "deflection": Row("Static deflection", "mm", _deflection),
    "mode_ratio": _at_least("Speed over highest mode, new", "", partial(_HIGHEST_MODE, aged=False)),
    "aged_mode_ratio": _at_least(
        "Speed over highest mode, aged", "", partial(_HIGHEST_MODE, aged=True)
    ),
    "standing": _at_least("Standing: tipping angle", "°", _standing),
    "toppling": _at_least("Toppling factor", "", _toppling),
    "tilt": Row("Tilt", "°", _tilt),
    "shock_acceleration": Row("Shock, acceleration", "g", partial(_SHOCK, "shock_acceleration")),
    "shock_travel": Row("Shock, travel", "mm", partial(_SHOCK, "shock_travel")),
    "random_acceleration": Row(
        "Random, r.m.s. acceleration", "g", partial(_RANDOM, "random_acceleration")
    ),
    "random_travel": Row("Random, 3σ travel", "mm", partial(_RANDOM, "random_travel")),
}
TABLE = _USUAL | _FURTHER

CRITERIA: Mapping[str, Criterion] = MappingProxyType({n: r.criterion for n, r in _USUAL.items()})
"""The criteria of a running machine on mounts of known shape, in the order of a report."""

FURTHER_CRITERIA: Mapping[str, Criterion] = MappingProxyType(
    {name: row.criterion for name, row in _FURTHER.items()}
)
"""Those that a result has only if they are asked for, or apply to its kind of mount."""

# The criteria that say how well the machine is isolated. The others keep the mounts safe.
ISOLATION = {"frequency_ratio", "aged_frequency_ratio", "efficiency", "aged_efficiency", "life"}
ISOLATION |= {"natural_frequency", "mode_ratio", "aged_mode_ratio", "shock_acceleration"}


def margin(name: str, value: Real, limit: Real, ambient: float) -> Real:
    """The share of the limit that is to spare, which is negative when the limit is broken."""
    if name.endswith("efficiency"):
        return 1 - (1 - value) / (1 - limit)
    if name == "temperature":
        if limit <= ambient:
            return np.full(np.shape(value), -1.0)  # no rise at all is allowed
        return (limit - value) / (limit - ambient)
    return value / limit - 1 if TABLE[name].at_least else 1 - value / limit


def compare(
    scenario: Scenario, names: Iterable[str] = TABLE, *, at_best: bool = False
) -> dict[str, Comparison]:
    """Each of the named criteria that applies, for one suspension or for a family."""
    inputs, suspension, history = scenario.inputs, scenario.suspension, scenario.history
    found = _compared(Envelope(scenario, at_best=at_best), names)
    if not suspension.rubber.thermal:
        return found
    # The machine starts cold, and that may be worse than running warm.
    with ignoring_ranges():
        cold = suspension.state(history.time, history.age, history.amplitude, rise=0.0)
    cold = State(*np.broadcast_arrays(*cold))._replace(
        dissipation=history.dissipation,
        temperature=history.temperature,
        mean_temperature=history.mean_temperature,
    )
    start = _compared(Envelope(Scenario(inputs, suspension, cold), at_best=at_best), names)
    return {name: _worse(name, start[name], found[name], suspension.ambient) for name in found}


def _compared(envelope: Envelope, names: Iterable[str]) -> dict[str, Comparison]:
    mount, found = envelope.scenario.mount, {}
    ageless = isinstance(mount, Bought) and (mount.steel or not envelope.inputs.life)
    for name, row in ((name, TABLE[name]) for name in names):
        if ageless and name.startswith("aged_"):
            continue
        if row.only is None:
            found[name] = row.compare(envelope)
        elif isinstance(mount, row.only):
            found[name] = row.compare(envelope, mount)
    return {name: one for name, one in found.items() if one is not None}


def _worse(name: str, one: Comparison, other: Comparison, ambient: float) -> Comparison:
    if one.capacity is None or other.capacity is None:
        return other if other.capacity is None else one
    first = margin(name, one.demand, one.capacity, ambient)
    worse = first < margin(name, other.demand, other.capacity, ambient)
    capacity, cautious = other.capacity, other.cautious
    if np.any(one.capacity != other.capacity):  # A limit that is one number stays so.
        capacity = np.where(worse, one.capacity, other.capacity)
    if one.cautious is not None and other.cautious is not None:
        cautious = np.where(worse, one.cautious, other.cautious)
    return (one if np.all(worse) else other)._replace(
        demand=np.where(worse, one.demand, other.demand),
        capacity=capacity,
        gaps=one.gaps + other.gaps,
        cautious=cautious,
    )
