"""What to do next: which way to go after a failure, and what would settle an open check."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.display import number
from rubberbook.core.machine import Mounts
from rubberbook.core.notes import ignoring_ranges
from rubberbook.models import material, shock
from rubberbook.workflows.model.gaps import OF_A_SHEET, Need
from rubberbook.workflows.model.mount import DYNAMIC_RATIO

from .answer import listed
from .break_even import DATA, BreakEven
from .criteria import ISOLATION
from .inputs import Case, Inputs
from .verdict import Check, by_need

_SHARE = "Use more mounts, or wider ones"
_REMEDIES = {
    "static_strain": f"{_SHARE}, or a harder rubber.",
    "static_stress": f"{_SHARE}.",
    "cyclic_strain": "Reduce the unbalance, add mass, or use taller mounts.",
    "cyclic_stress": "Reduce the unbalance, or use taller mounts.",
    "debonding": f"{_SHARE}, or a stronger bond.",
    "buckling": f"{_SHARE}, or lower ones.",
    "temperature": "Reduce the unbalance, cool the mounts, or use a rubber with less damping.",
    "resonance": "Reduce the unbalance, add damping or mass, or stop the machine faster.",
    "life": "Reduce the unbalance, or use more rubber and keep it cooler.",
    "load": "Use more mounts, or ones with a higher rating.",
    "travel": "Use mounts with more travel, or stiffer ones, or add damping.",
    "shear_travel": "Use mounts with more sideways travel, or turn their axes towards the load.",
    "shear_strain": f"{_SHARE}, or turn their axes towards the load.",
    "deflection": "Use stiffer mounts, or more of them.",
    "standing": "Spread the mounts further apart, around the centre of gravity.",
    "toppling": "Spread the mounts further apart, or lower the centre of gravity.",
    "tilt": "Centre the mounts under the load, or use stiffer ones.",
    "shock_travel": "Use stiffer or more damped mounts, or leave more clearance.",
    "random_acceleration": "Use softer or more damped mounts.",
    "random_travel": "Use stiffer or more damped mounts, or leave more clearance.",
}
_SOFTER = np.geomspace(1, 1e-4, 1000)  # the shares of the present stiffness that are tried


def remedy(inputs: Inputs, mounts: Mounts, ratio: float, check: Check) -> str:
    """One sentence, for a check that fails or is likely to. `ratio` is the least that f/f₀ gets."""
    if check.value is None and check.name in ISOLATION:  # A warning names the fatal cause.
        return "No change of stiffness alone will mend this: see the warning."
    if check.name not in ISOLATION - {"life"}:
        return _REMEDIES[check.name.removeprefix("aged_")]
    rate = _rate_needed(inputs, mounts, ratio, check)
    if rate is None:
        return "Use much softer mounts, or ones with less damping."
    step = 10.0 ** (math.floor(math.log10(rate / 1e3)) - 1)
    about = "about " * bool(check.relation or check.span or check.name == "shock_acceleration")
    return f"Mounts softer than {about}{rate / 1e3 // step * step:g} N/mm each would meet it."


def _rate_needed(inputs: Inputs, mounts: Mounts, ratio: float, check: Check) -> float | None:
    """The greatest static rate of a mount that meets a check of isolation, with its damping."""
    suspension, needs = inputs.suspension(mounts), inputs.needs
    ratios = ratio / np.sqrt(_SOFTER)
    with ignoring_ranges():
        damping = suspension.settled(0.0, 0.0, None).damping_capacity
    highest = suspension.tuning[-1]
    if check.name == "shock_acceleration" and inputs.conditions.shock:
        zeta = material.damping_ratio(min(damping, 2 * math.pi))
        felt = shock.response(inputs.conditions.shock, suspension.speed / ratios, zeta).acceleration
        # Rocking and the load curve are taken to add as much as they do now.
        more = max((check.value or 0) / np.asarray(felt)[0], 1)
        meets = more * felt <= (check.limit or 0)
    else:
        meets = suspension.speed / ratios * highest <= (needs.natural_frequency or math.inf)
        if inputs.machine.frequency:
            _, passed, _ = suspension.respond(ratios**2, damping / (2 * math.pi))
            meets &= (passed <= 1 - (needs.efficiency or 0)) & (ratios >= inputs.least_ratio)
            meets &= ratios / highest >= (needs.frequency_ratio or math.sqrt(2))
    if not np.any(meets):
        return None
    error = suspension.mount.stiffness_error(suspension.deflection)
    rate = suspension.mount.stiffness(suspension.load)
    return float(_SOFTER[np.argmax(meets)] * rate / (1 + error))


def steel_or_rubber(inputs: Inputs, mounts: Mounts) -> str:
    """For a bought mount whose dynamic ratio is unknown, the figures for both materials."""
    sheet = mounts.part
    if not isinstance(sheet, DataSheet) or sheet.rubber or sheet.dynamic_ratio:
        return ""

    def figures(ratio: float) -> str:
        part = replace(sheet, dynamic_ratio=ratio)
        known = Inputs(Case(inputs.machine, part.material), inputs.needs, inputs.conditions)
        suspension = known.suspension(replace(mounts, part=part, rubber=part.material))
        with ignoring_ranges():
            new = suspension.settled(0.0, 0.0, None)
        words = f"{number(suspension.speed / new.frequency_ratio)} Hz"
        efficiency = f" and an efficiency of {number(100 * (1 - new.transmissibility))} %"
        return words + efficiency if inputs.machine.frequency else words

    return (
        f"Steel springs would give {figures(1)}. Rubber, assumed {DYNAMIC_RATIO} times as stiff in "
        f"vibration, would give about {figures(DYNAMIC_RATIO)}. Say which by "
        f"{Need.SHEET_RATIO.key}, which is 1 for steel."
    )


def to_settle(unsure: Sequence[Check], break_evens: Mapping[str, BreakEven]) -> list[str]:
    """A line for each thing that is needed, with its key and a break-even value if it has them."""
    lines = []
    for need, checks in by_need(unsure).items():
        key = need.key if isinstance(need, Need) else ""
        wanted = f"{'Give' if key else 'Get'} {key or need}, for {listed(checks, most=3)}"
        evens = [
            (check, even)
            for check in checks
            if (even := break_evens.get(check.name))
            and even.decides
            and need in (own := DATA[even.datum].need, OF_A_SHEET.get(own))
        ]
        if not evens:
            lines.append(f"{wanted}.")
            continue
        # The value that is hardest to meet settles the other checks as well.
        check, even = max(evens, key=lambda pair: pair[1].value * (1 if pair[1].at_least else -1))
        subject = "It" if len(checks) == 1 else f"The {listed([check])}"
        lines.append(f"{wanted}. {subject} {even.words}.")
    return lines
