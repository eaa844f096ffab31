"""The vortex mixer and the crusher of paper :cite:p:`paperA`, section 2.4, and their surveys.

Values are in SI units, with frequencies in Hz and levels in dB.

>>> from rubberbook.data.machines import MIXER
>>> MIXER.mass, MIXER.frequency, MIXER.mounts
(35000.0, 14.0, 26)
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import NamedTuple

from rubberbook.core import machine
from rubberbook.core.shapes import Cylinder
from rubberbook.core.units import GRAVITY

__all__ = [
    "CRUSHER",
    "CRUSHER_LIMITS",
    "CRUSHER_SURVEY",
    "MIXER",
    "MIXER_AGED_LEVELS",
    "MIXER_BOLTED",
    "MIXER_FORCING",
    "MIXER_ISOLATED",
    "MIXER_MOUNT_STIFFNESS",
    "MIXER_RENEWED_LEVELS",
    "Installation",
    "Machine",
    "Reading",
    "Span",
    "Spectrum",
    "Survey",
]


class Span(NamedTuple):
    """The lowest and the highest reading. They are equal where one value is published."""

    low: float
    """The lowest reading."""
    high: float
    """The highest reading."""


@dataclass(frozen=True)
class Installation:
    """A machine and the suspension that it was given.

    Parameters
    ----------
    name
        What it is.
    mass
        All that the mounts carry, kg.
    frequency
        Of the force that the suspension was designed for, Hz.
    mounts
        The number of mounts that carry the weight.
    mount
        The rubber of one mount.
    grade
        The name of its rubber in the catalogue.
    design_natural_frequency
        What the designers aimed at, Hz.
    measured_efficiency
        The reported reduction of the floor's vibration, as a fraction.
    """

    name: str
    mass: float
    frequency: float
    mounts: int
    mount: Cylinder
    grade: str
    design_natural_frequency: float
    measured_efficiency: float

    def as_machine(self) -> machine.Machine:
        """Its mass and speed. Wherever a machine is asked for, it may be given as it is."""
        return machine.Machine(self.mass, self.frequency)


Machine = Installation


@dataclass(frozen=True)
class Survey:
    """The vibration of the mixer at 14 Hz.

    Parameters
    ----------
    support
        Amplitude of the supporting structure, m.
    body
        Vertical amplitude of the machine, m.
    floor
        Vertical amplitude of the floor between the mixers, m.
    velocity_level
        Of the floor, in the 16 Hz octave band, dB.
    sound_level
        Sound pressure, dB.
    """

    support: Span
    body: Span
    floor: Span
    velocity_level: Span
    sound_level: Span


@dataclass(frozen=True)
class Spectrum:
    """Levels in octave bands at one place.

    Parameters
    ----------
    quantity
        "velocity" or "sound", which includes infrasound.
    points
        The measuring points as the paper numbers them.
    frequencies
        The centres of the bands, Hz.
    levels
        One for each band, dB.
    """

    quantity: str
    points: str
    frequencies: tuple[float, ...]
    levels: tuple[Span, ...]


class Reading(NamedTuple):
    """Root-mean-square values of the vibration at one place."""

    displacement: float
    """In m."""
    velocity: float
    """In m/s."""
    acceleration: float
    """In m/s²."""


def _one(value: float) -> Span:
    return Span(value, value)


def _octaves(quantity: str, points: str, *levels: float) -> Spectrum:
    bands = (2, 4, 8, 16, 31.5, 63, 125, 250, 500, 1000, 2000, 4000, 8000)
    return Spectrum(quantity, points, bands[: len(levels)], tuple(map(_one, levels)))


MIXER = Installation(
    name="Vortex mixer",
    mass=35000.0,
    frequency=14.0,
    mounts=26,
    mount=Cylinder(diameter=0.18, height=0.10),
    grade="2959",
    design_natural_frequency=37.5 / (2 * math.pi),
    measured_efficiency=0.85,
)
"""The vortex mixer, on VRM-903M mounts. Eight more mounts restrain it sideways."""

MIXER_MOUNT_STIFFNESS = 1420 * GRAVITY * 100
"""The static stiffness of one of the mixer's mounts, N/m: published as 1420 kgf/cm."""

MIXER_FORCING: Mapping[str, float] = MappingProxyType(
    {"rotor shaft": 1.4, "blades": 17.5, "motor shaft": 25.0}
)
"""The periodic forces found on the mixer in 2002–2003, Hz. The rotor shaft is the slow mixing
shaft, and not the source of the design force at 14 Hz."""

MIXER_BOLTED = Survey(
    support=_one(0.22e-3),
    body=Span(0.11e-3, 0.17e-3),
    floor=Span(0.17e-3, 0.21e-3),
    velocity_level=_one(108),
    sound_level=_one(110),
)
"""The mixer fixed rigidly to its floor."""

MIXER_ISOLATED = Survey(
    support=_one(0.07e-3),
    body=_one(0.035e-3),
    floor=_one(0.027e-3),
    velocity_level=Span(90, 92),
    sound_level=_one(80),
)
"""The mixer on new mounts, in 1986."""

MIXER_AGED_LEVELS = (
    _octaves("velocity", "1′", 80, 83, 85, 93, 85, 78),
    _octaves("velocity", "2′", 83, 85, 88, 99, 85, 84),
    _octaves("velocity", "3′", 90, 92, 96, 104, 90, 90),
    _octaves("sound", "2′", 75, 75, 84, 102, 87, 81, 92, 92, 93, 89, 82, 84, 75),
    _octaves("sound", "3′", 80, 80, 85, 104, 88, 82, 93, 93, 94, 88, 83, 85, 74),
)
"""Table 1: after 16 years on the same mounts. Point 1′ is at the drive, 3′ at the discharge end."""

MIXER_RENEWED_LEVELS = (
    Spectrum("velocity", "1′, 2′", (16,), (Span(90, 92),)),
    Spectrum("velocity", "1, 2, 3′, 4", (16,), (Span(94, 98),)),
    _octaves("sound", "2′", 72, 72, 90, 104, 96, 96, 90, 95, 94, 89, 82, 79, 80),
    _octaves("sound", "3′", 74, 76, 92, 104, 97, 98, 94, 98, 95, 90, 83, 80, 81),
)
"""Table 2: after the mounts were replaced. The first is at the drive, the next at the discharge."""

CRUSHER = Installation(
    name="Crusher DMRE 1000×1000",
    mass=13909.0,
    frequency=104.6 / (2 * math.pi),
    mounts=10,
    mount=Cylinder(diameter=0.18, height=0.113),
    grade="2959",
    design_natural_frequency=29.9 / (2 * math.pi),
    measured_efficiency=0.79,
)
"""The crusher, whose rotor turns at 1000 rpm."""

CRUSHER_SURVEY: Mapping[str, Reading] = MappingProxyType(
    {
        "foundation, idle": Reading(4.1e-6, 0.426e-3, 0.095),
        "foundation, 60 t/h": Reading(4.0e-6, 0.416e-3, 0.087),
        "silo, horizontal": Reading(3.2e-6, 0.332e-3, 0.07),
        "silo, vertical": Reading(5.8e-6, 0.614e-3, 0.08),
    }
)
"""Table 3: around the isolated crusher. The fundamental was at 16.5 Hz throughout."""

CRUSHER_LIMITS = Reading(28.2e-6, 5.6e-3, 0.28)
"""Table 3: what the health regulations allowed."""
