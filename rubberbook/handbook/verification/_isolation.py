"""The mixer and the crusher of paper A, section 2.4."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from rubberbook.core.data import machines
from rubberbook.core.data.machines import CRUSHER, MIXER, MIXER_BOLTED, MIXER_ISOLATED, Machine
from rubberbook.core.grades import grade
from rubberbook.core.units import GRAVITY, Real, rpm
from rubberbook.models import isolation

from ._entry import Entry, Place

_RUBBER = grade("2959")
_TWO_DIGITS = "Computed at 16.5 Hz from a displacement that is printed to two digits."
_WHOLE = "The paper rounds both total stiffnesses to whole MN/m."


def _ratio(machine: Machine) -> float:
    return machine.frequency / machine.design_natural_frequency


def _dynamic(machine: Machine) -> Real:
    return isolation.required_stiffness(machine.mass, machine.frequency, _ratio(machine))


def _static(machine: Machine) -> Real:
    return _dynamic(machine) / _RUBBER.dynamic_ratio


def _designed(machine: Machine) -> isolation.Performance:
    return isolation.solve(machine.mass, machine.frequency, _static(machine), _RUBBER)


def _built() -> isolation.Performance:
    stiffness = MIXER.mounts * machines.MIXER_MOUNT_STIFFNESS
    return isolation.solve(MIXER.mass, MIXER.frequency, stiffness, _RUBBER)


def _equation_40() -> float:
    """As printed."""
    return math.hypot(1 - _ratio(MIXER) ** 2, 0.31 * _ratio(MIXER))


def _total_stiffness(quantity: str, printed: str, stiffness: Callable[[Machine], Real]) -> Entry:
    rounded = partial(_mixer.agrees, unit="MN/m", rtol=0.5 / float(printed), reason=_WHOLE)
    return rounded(quantity, printed, lambda: stiffness(MIXER) / 1e6)


def _level(what: str, printed: str, amplitude: float, frequency: float, reason: str = "") -> Entry:
    level = partial(isolation.velocity_level, amplitude, frequency)
    return _mixer.agrees(f"Velocity level of {what}", printed, level, "dB", reason=reason)


def _velocity(quantity: str, printed: str, place: str) -> Entry:
    """A cell of Table 3. The margin is half a unit of the displacement's last digit, 0.1 µm."""
    displacement = machines.CRUSHER_SURVEY[place].displacement
    velocity = 2 * math.pi * 16.5 * displacement * 1e3
    table = Place("A", "Table 3", unit="mm/s", reason=_TWO_DIGITS, rtol=0.05e-6 / displacement)
    return table.agrees(f"Velocity, {quantity}", printed, lambda: velocity)


_mixer = Place("A", "§2.4, mixer")
_crusher = Place("A", "§2.4, crusher")

ENTRIES = (
    _mixer.agrees(
        "Weight",
        "343.3",
        lambda: MIXER.mass * GRAVITY / 1e3,
        "kN",
        rtol=0.005 / 9.81,
        reason="The paper's figure is that of g rounded to 9.81 m/s².",
        redo=lambda: MIXER.mass * 9.81 / 1e3,
    ),
    _mixer.not_reproducible(
        "Natural frequency for a fivefold reduction",
        "37.5",
        lambda: 2 * math.pi * MIXER.frequency / isolation.required_frequency_ratio(0.2, 0.31),
        "rad/s",
        reason="The paper sets out to reduce the force 5 times, but 37.5 rad/s gives 4.5 times.",
    ),
    _total_stiffness("Dynamic stiffness", "49.0", _dynamic),
    _total_stiffness("Static stiffness", "38.0", _static),
    _mixer.agrees(
        "Stiffness of one mount", "1.46", lambda: _static(MIXER) / MIXER.mounts / 1e6, "MN/m"
    ),
    _mixer.agrees(
        "Static strain", "0.09", lambda: _designed(MIXER).static_deflection / MIXER.mount.height
    ),
    _mixer.agrees(
        "Transmissibility on the chosen mounts", "0.21", lambda: _built().transmissibility
    ),
    _mixer.agrees("Efficiency on the chosen mounts", "0.79", lambda: _built().efficiency),
    _mixer.misprint(
        "Dynamic factor",
        "4.54",
        lambda: isolation.dynamic_factor(_ratio(MIXER), 0.31),
        reason="Equations 8 and 40 are the reciprocal of the factor that equations 34 and 36 "
        "define, and have ψ where 2ζ belongs. That explains all but 0.5 % of the printed value.",
        redo=_equation_40,
    ),
    _mixer.agrees(
        "Measured efficiency, from floor amplitudes",
        "85",
        lambda: 100 * (1 - MIXER_ISOLATED.floor.low / (sum(MIXER_BOLTED.floor) / 2)),
        "%",
    ),
    _level("0.22 mm, bolted", "108", MIXER_BOLTED.support.low, MIXER.frequency),
    _level("0.027 mm, isolated", "90", MIXER_ISOLATED.floor.low, MIXER.frequency),
    _level(
        "0.034 mm at 16 Hz, on renewed mounts",
        "94",
        amplitude=0.034e-3,
        frequency=16,
        reason="The paper gives 94 to 98 dB at the discharge end.",
    ),
    _mixer.agrees(
        "Reduction of the supporting structure's vibration",
        "3",
        lambda: MIXER_BOLTED.support.low / MIXER_ISOLATED.support.low,
        "times",
    ),
    _mixer.not_reproducible(
        "Growth of the floor's amplitude in 16 years",
        "9",
        lambda: 0.21e-3 / MIXER_ISOLATED.floor.low,
        "times",
        reason="Ours is the ratio of the two amplitudes in the same sentence, 0.21 and 0.027 mm.",
    ),
    _crusher.misprint(
        "Angular frequency at 1000 rpm",
        "104.6",
        lambda: 2 * math.pi * rpm(1000),
        "rad/s",
        reason="It takes π as 3.14 and cuts off the last digit, which does not matter.",
        redo=lambda: 2 * 3.14 * rpm(1000),
    ),
    _crusher.agrees(
        "Natural frequency", "29.9", lambda: 2 * math.pi * CRUSHER.frequency / 3.5, "rad/s"
    ),
    _crusher.agrees("Dynamic stiffness", "12.4", lambda: _dynamic(CRUSHER) / 1e6, "MN/m"),
    _crusher.agrees(
        "Stiffness of one mount", "1.24", lambda: _dynamic(CRUSHER) / CRUSHER.mounts / 1e6, "MN/m"
    ),
    _crusher.not_reproducible(
        "Static deflection",
        "0.0157",
        lambda: _designed(CRUSHER).static_deflection,
        "m",
        reason="It needs a ratio of dynamic to static stiffness of 1.43; the paper gives 1.3.",
    ),
    _crusher.agrees(
        "Static strain, from the printed deflection", "0.139", lambda: 0.0157 / CRUSHER.mount.height
    ),
    _crusher.not_reproducible(
        "Transmissibility",
        "0.26",
        lambda: _designed(CRUSHER).transmissibility,
        reason="The paper cites its equation 38, which gives 0.090 at its frequency ratio of 3.5.",
    ),
    _crusher.not_reproducible(
        "Efficiency",
        "0.74",
        lambda: _designed(CRUSHER).efficiency,
        reason="It follows from the printed transmissibility of 0.26.",
        redo=lambda: 1 - 0.26,
    ),
    _velocity("foundation, idle", "0.426", "foundation, idle"),
    _velocity("foundation, loaded", "0.416", "foundation, 60 t/h"),
    _velocity("silo, horizontal", "0.332", "silo, horizontal"),
    replace(
        _velocity("silo, vertical", "0.614", "silo, vertical"),
        verdict="not reproducible",
        reason="It is 2 % above the velocity of the fundamental alone, more than rounding "
        "explains. Higher harmonics could account for it.",
    ),
    Place("A", "§2.3").agrees(
        "Efficiency at a frequency ratio of 2.5",
        "80",
        lambda: 100 * isolation.efficiency(2.5, 0.31),
        "%",
    ),
)
