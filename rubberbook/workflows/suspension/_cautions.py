"""What a result says beside its verdicts."""

import math
from dataclasses import replace

from rubberbook.core.data.heating import LIMITS
from rubberbook.core.data.isolators import Isolator
from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.display import number
from rubberbook.core.grades import grade_names
from rubberbook.core.machine import Machine, Mounts
from rubberbook.core.shapes import Block
from rubberbook.core.units import YEAR
from rubberbook.models import isolation
from rubberbook.workflows.model.placed import SHEAR_ESTIMATE, Placed
from rubberbook.workflows.service_life import ServiceLife

from ._cases import ranges_in_words
from ._merge import spare
from ._trial import ENDS, Trial
from .results import Check, listed
from .setting import Setting

_THIN = 1.25  # the shape factor of a disc five times as wide as it is high
_ASKEW = math.radians(0.25)  # a tilt that can be seen: 4 mm in a metre
_LIMITS = (
    "static_strain",
    "static_stress",
    "cyclic_strain",
    "cyclic_stress",
    "resonance_amplitude",
)
_OF_A_SHEET = {
    "the rubber's shear_modulus": "the mount's dynamic_ratio",
    "the rubber's damping_capacity": "the mount's damping_ratio or loss_factor",
    "the rubber's ageing": "the rubber's family or ageing",
    "the rubber's creep": "the rubber's family or creep",
}


def cautions(
    mounts: Mounts, trial: Trial, checks: dict[str, Check], service: ServiceLife
) -> list[str]:
    setting, suspension, rubber = trial.setting, trial.suspension, mounts.rubber
    said, usual = [], isolation.RECOMMENDED_RATIO
    ratio = checks["frequency_ratio"].value if "frequency_ratio" in checks else None
    if ratio and not usual.contains(ratio):
        said.append(f"Designs usually have a {usual} (got {ratio:.3g})")
    doubtful = [
        check
        for check in checks.values()
        if check.verdict == "not checked" and not check.span and spare(check, setting.ambient) < 0
    ]
    if doubtful:
        said.append(f"By the estimates, these would fail: {listed(doubtful)}")
    if suspension.count < 3 and "buckling" not in checks:
        said.append("Fewer than three mounts cannot hold a machine upright without a guide")
    if isinstance(suspension, Placed) and "tilt" not in checks and suspension.tilt > _ASKEW:
        said.append(f"The machine stands {number(math.degrees(suspension.tilt), 2)}° out of level")
    asked = (name for name in _LIMITS if getattr(setting.needs, name))
    if unused := [name for name in asked if name.removesuffix("_amplitude") not in checks]:
        said.append(f"These requirements do not apply, and were not checked: {', '.join(unused)}")
    heat = checks.get("temperature")
    if heat and heat.verdict == "pass" and (heat.value or 0) > LIMITS["life"].low:
        said.append("The rubber passes 60 °C, the cautious end of the limit for a long life")
    if "static_shear_modulus" in rubber.assumed and rubber.name not in grade_names():
        said.append(
            "The stiffness comes from the sizes and a hardness. Plates and inserts within those "
            "sizes are not counted, and stock bobbins have been twice as stiff: prefer the "
            "maker's rate, given as the mounts' stiffness"
        )
    ratios = trial.run.history.frequency_ratio
    for name, age in (("resonance", 0), ("aged_resonance", -1)):
        swing = checks.get(name)
        if swing and swing.verdict != "fail" and swing.value and setting.needs.resonance_amplitude:
            pulled = float(suspension.lift_off(ratios[age]))
            if swing.value > pulled:
                said.append(
                    f"The given resonance_amplitude lets a stop pull the mounts, which begins at "
                    f"{number(1e3 * pulled)} mm: their bonds and fixings must be made for tension"
                )
                break
    bonds = service.outcomes["thermofluctuation"]
    if bonds.time is not None and bonds.valid and "life" in checks:
        said.append(
            "The thermofluctuation criterion, which no verdict uses, gives "
            f"{bonds.time / YEAR:.3g} years"
        )
    return said


def assumptions(
    machine: Machine, mounts: Mounts, trial: Trial, checks: dict[str, Check], service: ServiceLife
) -> tuple[str, ...]:
    said = [*trial.setting.assumed(checks), *trial.suspension.mount.stated]
    said += _of_the_layout(mounts, trial)
    if "life" in checks or "aged_efficiency" in checks:
        said += [words for name in ENDS for words in service.outcomes[name].assumptions]
    if machine.top_frequency and machine.force:
        said.append("the force is that at the lowest speed, and grows with the speed's square")
    return tuple(dict.fromkeys([*said, *ranges_in_words(mounts.rubber, checks)]))


def _of_the_layout(mounts: Mounts, trial: Trial) -> list[str]:
    """What is taken for granted with the mounts' positions, or without them."""
    suspension, machine, conditions = trial.suspension, trial.case.machine, trial.setting.conditions
    running, moved = machine.frequency is not None, conditions.shock or conditions.random
    if not isinstance(suspension, Placed):
        unplaced = "equal loads: rocking was not checked, for want of the mounts' positions"
        return [unplaced] if running or moved else []
    compressed = mounts.loading == "compression"
    said = {
        "a rigid machine": not machine.size,
        "a rigid machine, with the inertia of an even box": machine.size,
        "the unbalance lies at the centre of gravity": running and not machine.rotor_position,
        "the shaft runs along x": (running or machine.torque) and not machine.rotor_axis,
        "the floor's mass lessens the inertia in every mode alike": machine.floor_mass < math.inf,
        "the axis of each mount runs along x": mounts.loading in ("shear", "radial"),
        "a block's length runs along x": isinstance(mounts.part, Block) and compressed,
        f"for estimates only, {SHEAR_ESTIMATE} of the axial rate in shear": suspension.lacks_shear,
        "the base moves without turning, and its results are those at the worst mount": moved,
    }
    return [words for words, applies in said.items() if applies]


def worded_for(mounts: Mounts, setting: Setting, check: Check) -> Check:
    """The check, in the terms of this kind of mount."""
    if isinstance(mounts.part, DataSheet):
        return replace(check, needs=tuple(_OF_A_SHEET.get(need, need) for need in check.needs))
    thin = not isinstance(mounts.part, Isolator) and mounts.part.shape_factor > _THIN
    by_default = check.name.endswith("stress") and check.name in setting.defaulted
    if check.verdict == "fail" and by_default and thin and mounts.loading == "compression":
        remark = (
            "the default limit is meant for machine mounts, and a thin bonded pad may bear more. "
            f"Give your own as {check.name} in the requirements"
        )
        return replace(check, remark=remark)
    return check
