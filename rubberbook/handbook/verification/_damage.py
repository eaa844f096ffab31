"""Ageing and the life of the mixer's mounts: paper A, sections 2.4, 4.5 and 4.6."""

import math
from dataclasses import replace
from functools import partial

from rubberbook.core.ageing import GAS_CONSTANT
from rubberbook.core.data.machines import MIXER
from rubberbook.core.grades import grade
from rubberbook.core.loading import Cycle
from rubberbook.core.units import GRAVITY, YEAR
from rubberbook.models import beta_method, damage, fracture, isolation

from ._entry import Place

_RUBBER = grade("2959")
_KGF_PER_CM2 = 1e5  # Pa, as the paper takes it
_TENFOLD = "The figure is in kgf/cm², taken as ten to the MPa."
_SLOWER = "With the paper's rate constant, a law that starts from the new modulus rises too slowly."


def _modulus(name: str, final: bool = False, unit: float = 1e6) -> float:
    ratio = _RUBBER.require("ageing").final_ratio if final else 1
    return 3 / unit * _RUBBER.require(name) * ratio


def _stiffening(years: float) -> float:
    return 100 * (_RUBBER.require("ageing").modulus_factor(years * YEAR) - 1)


def _damping_fall() -> float:
    old = damage.aged(_RUBBER, 9 * YEAR)
    return float(_RUBBER.require("damping_capacity") / old.require("damping_capacity"))


def _amplitude_rise() -> float:
    ratio = MIXER.frequency / MIXER.design_natural_frequency
    new, old = (
        isolation.amplitude_under_unbalance(1, MIXER.mass, ratio / math.sqrt(factor), 0.31)
        for factor in (1, 1.7)
    )
    return float(100 * (old / new - 1))


def _load() -> float:
    return MIXER.mass * GRAVITY / MIXER.mounts


def _static_strain() -> float:
    mount = beta_method.vibrate(MIXER.mount, _RUBBER, Cycle(MIXER.frequency, 1e-4))
    stiffness = complex(mount.compression_stiffness or 0).real / _RUBBER.dynamic_ratio
    return float(100 * _load() / stiffness / MIXER.mount.height)


def _cycles() -> float:
    """Equation 117, with the final modulus and the first damping, as in the paper's example."""
    per_cycle = 0.5 * 1e6 * _modulus("shear_modulus", True) * 0.003**2 * 0.31
    return float(MIXER.frequency * fracture.energy_life(MIXER.frequency * per_cycle, _RUBBER))


def _bond_life() -> float:
    constants = replace(_RUBBER.require("thermofluctuation"), critical_damage=-math.expm1(-4.5))
    # Only the product RT enters, so this gives the paper's gas constant of 8.32.
    kelvin = 299 * 8.32 / GAS_CONSTANT
    rubber = _RUBBER.replace(thermofluctuation=constants)
    return float(damage.thermofluctuation_life(0.18e6, kelvin, rubber))


ENTRIES = (
    *(
        Place("A", "§4.5").misprint(
            quantity,
            printed,
            partial(_modulus, name, final),
            "MPa",
            reason=f"{_TENFOLD} Section 2.4 gives the new moduli as 3.7 and 4.8 MPa.",
            redo=partial(_modulus, name, final, _KGF_PER_CM2),
        )
        for quantity, printed, name, final in (
            ("Static modulus, new", "37.0", "static_shear_modulus", False),
            ("Static modulus, fully aged", "62.9", "static_shear_modulus", True),
            ("Dynamic modulus, new", "48.0", "shear_modulus", False),
            ("Dynamic modulus, fully aged", "81.6", "shear_modulus", True),
        )
    ),
    *(
        Place("A", place).not_reproducible(
            f"Stiffening after {years} years",
            printed,
            partial(_stiffening, years),
            "%",
            reason=_SLOWER,
        )
        for place, years, printed in (("§2.4", 9, "60"), ("§4.5", 16, "70"))
    ),
    Place("A", "§2.4").not_reproducible(
        "Rise of amplitude on mounts 70 % stiffer",
        "20",
        _amplitude_rise,
        "%",
        reason="The paper gives 20 to 25 % for a stiffening of 60 to 70 %. Ours is below both.",
    ),
    Place("A", "§4.5").not_reproducible(
        "Static load on one mount",
        "15.0",
        lambda: _load() / 1e3,
        "kN",
        reason="This is 35 t on 26 mounts. The paper may have counted a charge of ore.",
    ),
    Place("A", "§4.6").not_reproducible(
        "Static strain of the mixer's mounts",
        "12",
        _static_strain,
        "%",
        reason="Section 2.4 gives 9 % for the same mounts.",
    ),
    Place("A", "§2.4").agrees(
        "Fall of the damping capacity in 9 years",
        "4",
        _damping_fall,
        "times",
        reason="The paper reports 4 to 5 times. Ours is from its equation 43.",
    ),
    Place("A", "§4.6").misprint(
        "Limit of the dynamic modulus, from the static limit",
        "81.0",
        lambda: 6.2 * _RUBBER.dynamic_ratio,
        "MPa",
        reason=f"{_TENFOLD} The static limit beside it is 6.2 MPa, and the dynamic ratio 1.3. "
        "That explains all but 0.5 % of the printed value.",
        redo=lambda: 10 * 6.2 * 1.3,
    ),
    Place("A", "§4.6, eq. 116").agrees(
        "Fraction 0.52 of the critical energy of 2959",
        "0.6e12",
        lambda: 0.52 * _RUBBER.require("critical_energy"),
        "J/m³",
    ),
    Place("A", "§4.6").agrees("Cycles in 10 years", "4.4e9", lambda: 10 * MIXER.frequency * YEAR),
    Place("A", "§4.6").agrees("Cycles in a year at 14 Hz", "4.4e8", lambda: MIXER.frequency * YEAR),
    Place("A", "§4.6").agrees("Cycles in 15 years", "6.6e9", lambda: 15 * MIXER.frequency * YEAR),
    Place("A", "§4.6, eq. 122").not_reproducible(
        "Life by the dissipated-energy criterion",
        "1.3e10",
        _cycles,
        "cycles",
        reason="The printed quadratic has no real root. Ours is equation 117, which nears the "
        "printed figure only with the tenfold modulus. The strain is outside the criterion's "
        "range.",
    ),
    Place("A", "§4.6").not_reproducible(
        "The same life",
        "29",
        lambda: _cycles() / MIXER.frequency / YEAR,
        "years",
        reason="It follows from the printed number of cycles.",
        redo=lambda: 1.3e10 / MIXER.frequency / YEAR,
    ),
    Place("A", "§4.6, eq. 132").misprint(
        "Damage function",
        "4.5",
        lambda: _RUBBER.require("thermofluctuation").damage_function,
        reason="The paper's range, 3.5 to 4.5, is that of the logarithm's argument and not of the "
        "logarithm. That explains the range, but not why the paper takes its upper end.",
        redo=lambda: 1 / (1 - _RUBBER.require("thermofluctuation").critical_damage),
    ),
    Place("A", "§4.6, eq. 132").not_reproducible(
        "Life by stress-activated bond rupture",
        "4.51e8",
        _bond_life,
        "s",
        reason="Ours uses the paper's own inputs, with its damage function of 4.5 and its gas "
        "constant. That gives 16 years, which overshoots the printed 14, and we cannot explain "
        "the difference. With the logarithm in place of 4.5, the life is 5 years.",
    ),
    Place("A", "§4.6, eq. 132").agrees(
        "The printed life by bond rupture", "14", lambda: 4.51e8 / YEAR, "years"
    ),
)
