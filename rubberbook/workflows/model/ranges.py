"""The gaps that open where a history leaves the range of the rubber's data."""

from dataclasses import replace

import numpy as np

from rubberbook.core import families
from rubberbook.core.data.heating import LIMITS
from rubberbook.core.errors import ValidRange
from rubberbook.core.notes import ignoring_ranges
from rubberbook.core.superposition import MasterCurve
from rubberbook.core.thermal import DECOMPOSITION, TabulatedTemperature
from rubberbook.core.units import YEAR, ZERO_CELSIUS, Array, Real, to_celsius
from rubberbook.models import fracture

from .gaps import Gap, Gaps, Need, beyond
from .suspension import State, Suspension

# Where moduli measured in a room are used as they are, K. The upper end is that of the papers'
# energy criterion, which uses them so. The lower end is our choice.
_ROOM = (283.15, LIMITS["life"].high)
IN_SERVICE = LIMITS["service"].high  # Up to here they err on the safe side for self-heating.
# Within this many kelvins of its glass transition, a vibrating rubber is leathery. Our choice.
NEAR_GLASS = 20.0
# The most that a wave's phase may turn through the height of a mount, rad. Our choice.
_MOST_PHASE = 0.6
_MODULI = Need.WORKING_TEMPERATURE


def in_celsius(
    what: str, valid: ValidRange, low: Real, high: Real, need: Need | None = None
) -> Gap:
    span = ValidRange("a temperature", valid.low - 273.15, valid.high - 273.15, "°C")
    return beyond(what, span, to_celsius(low), to_celsius(high), need)


def glass(suspension: Suspension) -> Gaps:
    if suspension.mount.steel:
        return ()
    transition = suspension.rubber.glass_transition
    if transition is None and suspension.curve:
        return ()  # The curve shows the glass for itself.
    if transition is None:
        words = "Many rubbers turn to a glass in the cold, and this one's transition is not given"
        return (Gap(Need.GLASS_TRANSITION, words, suspension.ambient < _ROOM[0]),)
    words = (
        f"The rubber is leathery or glassy within {NEAR_GLASS:g} K of its glass transition, "
        f"{to_celsius(transition):.0f} °C, and does not isolate"
    ).replace("-", "−")
    cold = suspension.ambient < transition + NEAR_GLASS
    return (Gap(_MODULI, words, cold, fatal=True),)


def moduli(suspension: Suspension, history: State, hottest: float = _ROOM[1]) -> Gaps:
    """Of the dynamic stiffness and the damping."""
    if suspension.mount.steel:
        return ()
    rubber, ambient = suspension.rubber, suspension.ambient
    peak, gaps = history.temperature.max(0), list[Gap]()
    if suspension.curve:
        gaps += _curve(suspension.curve, suspension.speed, ambient, peak)
    elif isinstance(rubber.thermal, TabulatedTemperature):
        span = rubber.thermal.valid_range
        gaps.append(in_celsius("The temperature sweep", span, ambient, peak, _MODULI))
    elif rubber.thermal is None:
        span = ValidRange("a temperature", _ROOM[0], hottest, "K")
        gaps.append(in_celsius("A modulus measured in a room", span, ambient, peak, _MODULI))
    if rubber.family and not rubber.ranges():
        speed, what = suspension.speed, "A family's range of dynamic stiffness"
        gaps.append(beyond(what, families.FREQUENCY_RANGE, speed, speed, Need.SHEAR_MODULUS))
    if mount := suspension.shaped:
        amplitude = history.amplitude.max(0)
        if rubber.payne:
            swept = ValidRange("a shear strain", high=100 * rubber.payne.valid_range.high, unit="%")
            shear = 100 * mount.equivalent_shear(amplitude)
            gaps.append(beyond("The amplitude sweep", swept, shear, shear, Need.WORKING_STRAIN))
        waves = "The mount's own mass matters at this speed: waves run through it"
        fast = wave_phase(suspension, history).max(0) > _MOST_PHASE
        small = ValidRange("a strain amplitude", high=20, unit="%")
        strain = 100 * mount.strain(amplitude)
        gaps.append(Gap(Need.RUNNING_TEST, waves, fast))
        gaps.append(beyond("A constant stiffness", small, strain, strain, Need.RUNNING_TEST))
    return *gaps, Gap(_MODULI, "Rubber decomposes above 140 °C", peak > DECOMPOSITION)


def _curve(curve: MasterCurve, speed: float, ambient: float, peak: Real) -> Gaps:
    apart = "The sweeps of the master curve do not superpose"
    crystals = "In long cold, natural rubber and polychloroprene crystallise, which no sweep shows"
    return (
        in_celsius("The master curve", curve.temperature_range, ambient, peak, _MODULI),
        _off_curve(curve, curve.reduced(speed, peak), curve.reduced(speed, ambient), _MODULI),
        Gap(_MODULI, apart, not curve.superposes),
        Gap(None, crystals, ambient < ZERO_CELSIUS),
    )


def resonant_damping(suspension: Suspension, history: State) -> Gaps:
    """Of the damping at the natural frequency."""
    if not suspension.curve:
        return ()
    cold, warm = (
        np.asarray(suspension.curve.reduced(suspension.resonance(history, kelvin), kelvin))
        for kelvin in (suspension.ambient, history.mean_temperature)
    )
    return (_off_curve(suspension.curve, warm.min(0), cold.max(0), Need.RESONANT_DAMPING),)


def _off_curve(curve: MasterCurve, low: Real, high: Real, need: Need) -> Gap:
    """Of reduced frequencies. Its words round the range, which its verdict does not."""
    exact = curve.frequency_range
    shown = replace(exact, low=float(f"{exact.low:.3g}"), high=float(f"{exact.high:.3g}"))
    gap = beyond("The master curve", exact, low, high, need)
    return gap._replace(words=beyond("The master curve", shown, low, high).words)


def wave_phase(suspension: Suspension, history: State) -> Array:
    """x, the phase of a wave through a mount, rad. A rod passes x/sin x times a spring's force."""
    mass = suspension.count * suspension.shaped.mass if suspension.shaped else 0.0
    return history.frequency_ratio * np.sqrt(mass / suspension.mass)


def age(suspension: Suspension, history: State) -> Gaps:
    """Of the ageing law. Heat makes the rubber older than its years."""
    law, oldest = suspension.law, history.age[-1] / YEAR
    observed = ValidRange("an age", high=float(f"{law.observed / YEAR:.3g}"), unit="years")
    gap = beyond("The ageing law", observed, oldest, oldest, Need.LONGER_AGEING)
    words = gap.words
    if np.any(history.age[-1] > 1.01 * history.time[-1]):
        words = f"{words[:-1]}, since heat speeds ageing)"
    return (gap._replace(applies=history.age[-1] > law.observed * (1 + 1e-9), words=words),)


def heat(suspension: Suspension, history: State) -> Gaps:
    """Of the temperature, beyond the gaps of the moduli."""
    gaps = suspension.shaped.heat_gaps if suspension.shaped else ()
    if (law := suspension.rubber.thermal) and suspension.free_amplitude:
        with ignoring_ranges():
            core, mean = (
                law.factors(t)[1] for t in (history.temperature, history.mean_temperature)
            )
        words = "The rubber's losses grow as it warms, so its core runs hotter than is computed"
        gaps += (Gap(Need.FINITE_ELEMENTS, words, np.any(core > 1.05 * mean, axis=0)),)
    return gaps


def fatigue_safety(suspension: Suspension) -> float:
    """How many times the required life the energy criterion must give. The ten is our choice."""
    return 1.0 if fracture.FREQUENCY_RANGE.contains(suspension.speed) else 10.0


def fatigue(suspension: Suspension, history: State, used: Real) -> Gaps:
    """Of the energy criterion, when it says that a share of the life is `used`.

    Below its range of strain it errs on the safe side, since cracks slow down faster than the
    dissipation falls. At another frequency it is believed only with a safety factor of ten.
    """
    what, need = "The dissipated-energy criterion", Need.FATIGUE_TEST
    assert suspension.shaped
    strain = 100 * np.asarray(suspension.shaped.strain(history.amplitude))
    low, high = strain.min(0), strain.max(0)
    tested = fracture.STRAIN_RANGE
    strains = ValidRange("a strain amplitude", 100 * tested.low, 100 * tested.high, "%")
    speeds = replace(fracture.FREQUENCY_RANGE, quantity="a frequency")
    any_strain = beyond(what, strains, low, high)
    any_speed = beyond(what, speeds, suspension.speed, suspension.speed)
    hottest = history.temperature.max(0)
    return (
        any_strain._replace(harmless=True),
        any_strain._replace(applies=high > strains.high, need=need),
        any_speed._replace(harmless=True),
        any_speed._replace(
            applies=any_speed.applies & (used * fatigue_safety(suspension) > 1), need=need
        ),
        in_celsius(what, replace(fracture.TEMPERATURE_RANGE, low=-np.inf), hottest, hottest, need),
    )
