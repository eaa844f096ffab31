"""The lives of the VR isolators in paper C, and of the block BRM102 in paper D."""

import math
from collections.abc import Iterator
from functools import partial

from rubberbook.core.data import fatigue
from rubberbook.core.data.heating import BRM102, VR_TEMPERATURES
from rubberbook.core.data.isolators import VR
from rubberbook.core.grades import grade
from rubberbook.core.loading import Cooling
from rubberbook.core.notes import ignoring_ranges
from rubberbook.core.units import Real, celsius
from rubberbook.models.fem import solve
from rubberbook.models.fracture import energy_life, scaled_life

from ._entry import Entry, Place

_OTHER_ENERGY = "Computed with 4.8×10¹² J/m³, where the text states 4.48×10¹²."
_WHOLE_UNITS = "Dissipation and life are rounded to whole units."


def _hours(power: float, name: str, temperature: Real | None = None, **changes: float) -> Real:
    return energy_life(power, grade(name).replace(**changes), temperature=temperature) / 3600


def _scaled_dissipation(isolator: str, name: str, strain: float) -> Real:
    """From the table's own value for grade 2959 at 3 mm, with the paper's modulus of 1.59 MPa."""
    known = grade("2959").replace(shear_modulus=1.59e6)
    new = known if name == "2959" else grade(name)
    life = energy_life(fatigue.VR_LIVES[isolator, "2959"][0], known)
    # VR-204 is at 1.5 % strain, below the range that the paper itself gives.
    with ignoring_ranges():
        scaled = scaled_life(life, strains=(_strain(isolator), strain), rubbers=(known, new))
    return new.require("critical_energy") / scaled


def _strain(isolator: str) -> float:
    return 3e-3 / VR[isolator].height


def _edge_hours() -> Real:
    block = solve(BRM102.part, BRM102.rubber, BRM102.cycle, Cooling(10, math.inf))
    return _hours(block.edge_average("dissipation", 2e-3), "51-1562")


def _table_4() -> Iterator[Entry]:
    for table, load in ((fatigue.VR_LIVES, "3 mm"), (fatigue.VR_LIVES_AT_5_PERCENT, "5 %")):
        for (isolator, name), (power, hours) in table.items():
            case, light = f"{isolator} in {name} at {load}", name == "51-1562"
            life = Place("C", "Table 4", unit="h", rtol=0.5 / power + 0.5 / hours)
            ours = partial(_hours, power, name)
            if light:
                why, redo = f"{_OTHER_ENERGY} {_WHOLE_UNITS}", partial(ours, critical_energy=4.8e12)
                yield life.misprint(f"Life of {case}", str(hours), ours, reason=why, redo=redo)
            else:
                yield life.agrees(f"Life of {case}", str(hours), ours, reason=_WHOLE_UNITS)
            if light or load == "5 %":
                strain = 0.05 if load == "5 %" else _strain(isolator)
                scaled = partial(_scaled_dissipation, isolator, name, strain)
                why = "Scaled from grade 2959, with a G′ given to two figures." if light else ""
                rtol = 0.005 / 0.74 if light else 0.0
                yield Place("C", "Table 4").agrees(
                    f"Dissipation of {case}", str(power), scaled, "W/m³", reason=why, rtol=rtol
                )


def _table_5() -> Iterator[Entry]:
    for isolator, (power, temperature, hours) in fatigue.VR_WARM_LIVES.items():
        reason = "Computed with 1.2×10¹² J/m³, where the text states 1.15×10¹², and 273 K for 0 °C."
        used = temperature
        if isolator == "VR-201":
            used = VR_TEMPERATURES[isolator, "2959"][0]
            reason += f" This row takes the {used} °C of Table 3."
        yield Place("C", "Table 5").misprint(
            f"Life of {isolator} with the temperature factor",
            str(hours),
            partial(_hours, power, "2959", celsius(temperature)),
            "h",
            reason=reason,
            redo=partial(_hours, power, "2959", 273 + used, critical_energy=1.2e12),
        )


ENTRIES = (
    *(
        Place("C", "Table 4").agrees(f"Strain of {name} at 3 mm", printed, partial(_strain, name))
        for name, printed in (("VR-201", "0.0375"), ("VR-204", "0.015"), ("VR-205", "0.02"))
    ),
    *_table_4(),
    *_table_5(),
    Place("D", "§2").not_reproducible(
        "Life of BRM102 near the bonded edge",
        str(fatigue.BRM102_COMPUTED_HOURS),
        _edge_hours,
        "h",
        reason="The paper gives neither the size of the region nor its critical energy. We "
        "average over 2 mm, with paper C's constant. Over 1 mm, our life is below the printed one.",
    ),
)
