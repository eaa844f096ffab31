"""Published properties of grade 2959, against what its other published properties imply."""

import math
from functools import partial

from rubberbook.core.grades import grade
from rubberbook.models import material

from ._entry import Place

# The mixer's frequency, for which paper A quotes the dynamic modulus and the damping capacity.
_FREQUENCY = 14.0
_HEREDITARY = grade("2959").require("hereditary")
_MODULUS = _HEREDITARY.complex_modulus(_FREQUENCY)


def _dynamic_modulus(name: str) -> float:
    return 3e-6 * abs(complex(grade(name).complex_modulus()))


ENTRIES = (
    Place("A", "§2.4").agrees(
        "Dynamic ratio of 2959, from its two moduli", "1.3", lambda: grade("2959").dynamic_ratio
    ),
    Place("A", "§2.4, with eq. 26").not_reproducible(
        "ψ of 2959 at 14 Hz, from its Rabotnov parameters",
        "0.31",
        lambda: 2 * math.pi * _MODULUS.imag,
        reason="The printed value is a measurement. The paper's ψ = 2πB falls 5 % below it, and "
        "2π tan δ lies 4 % above. The kernel's formula is lost in our copy and is our reading.",
    ),
    Place("A", "§2.4, with eq. 27").not_reproducible(
        "Dynamic ratio of 2959 at 14 Hz, from its Rabotnov parameters",
        "1.3",
        lambda: _MODULUS.real / (1 - _HEREDITARY.relaxation_strength),
        reason="With λ = 0.58 the rubber relaxes much further than its printed static modulus "
        "allows. The paper does not reconcile the two, and designs with 1.3.",
    ),
    Place("B", "after eq. 20").agrees(
        "Poisson's ratio, from G = 1 MPa and K = 3000 MPa",
        "0.4998",
        lambda: material.poisson_ratio(1e6, 3e9),
    ),
    *(
        Place("C", "before Table 1").not_reproducible(
            f"Complex Young's modulus of {name}",
            printed,
            partial(_dynamic_modulus, name),
            "MPa",
            reason="Ours is three times the dynamic shear modulus, which the paper uses for its "
            "Table 4. " + note,
        )
        for name, printed, note in (
            ("2959", "3.6", "The printed value is close to paper A's static 3.7 MPa."),
            ("51-1562", "1.5", "We take the printed value as static, but no paper says so."),
        )
    ),
)
