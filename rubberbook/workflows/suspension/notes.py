"""What a result says beside its verdicts: its warnings, and all that it assumed."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from rubberbook.core.data.heating import LIMITS
from rubberbook.core.data.isolators import Isolator
from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.display import number
from rubberbook.core.grades import grade, grade_names, grade_of
from rubberbook.core.machine import PLATE_THICKNESS, Machine, Mounts
from rubberbook.core.shapes import Block
from rubberbook.core.superposition import CurveAtFrequency
from rubberbook.core.units import YEAR
from rubberbook.models import isolation
from rubberbook.workflows.model.gaps import OF_A_SHEET, Gap
from rubberbook.workflows.model.mount import (
    DAMPING_CAPACITY,
    DYNAMIC_RATIO,
    MOST_SHEAR,
    RESTING_SPEED,
    Bought,
)
from rubberbook.workflows.model.placed import SHEAR_ESTIMATE
from rubberbook.workflows.service_life import ServiceLife

from .answer import listed
from .envelope import BRIEF_SHEAR
from .inputs import DEFAULTS, MODULI, Inputs
from .load_cases.coast_down import coast_down
from .load_cases.scenario import Scenario
from .variants import ranges_in_words
from .verdict import Check, spare

Checks = Mapping[str, Check]

# The limits that end a life. Thermofluctuation is left out: its constants hold for a narrow band of
# stress, and above that band it predicts weeks for mounts that served sixteen years.
ENDS = {
    "isolation": "loss of isolation",
    "overheating": "overheating",
    "energy": "fatigue at the weakest point",
}
_THIN = 1.25  # the shape factor of a disc five times as wide as it is high
_ASKEW = math.radians(0.25)  # a tilt that can be seen: 4 mm in a metre
_CLOSE = 0.2  # With less margin than this, a default could well turn a check. Our choice.


class Detail(str):
    """A warning or an assumption that cannot turn the verdict, and that a short answer omits."""


def warnings(
    mounts: Mounts, scenario: Scenario, checks: Checks, service: ServiceLife, gaps: Iterable[Gap]
) -> tuple[str, ...]:
    # Several criteria leave the same range, each by its own amount. It is named once.
    named = {gap.subject or gap.words: gap for gap in sorted(gaps, key=lambda g: not g.harmless)}
    said = [Detail(gap.words) if gap.harmless else gap.words for gap in named.values() if gap.words]
    said += [*_unused(mounts, scenario, checks), *_cautions(mounts, scenario, checks)]
    return *said, *map(Detail, _asides(scenario, checks, service))


def _cautions(mounts: Mounts, scenario: Scenario, checks: Checks) -> Iterator[str]:
    placed, rubber = scenario.placed, scenario.inputs.given_rubber
    if placed and "tilt" not in checks and placed.tilt > _ASKEW:
        yield f"The machine stands {number(math.degrees(placed.tilt), 2)}° out of level"
    by_hardness = "static_shear_modulus" in (*rubber.assumed, *mounts.rubber.ranges())
    if scenario.shaped and by_hardness and not rubber.origin:
        yield (
            "The stiffness comes from the sizes and a hardness. With their inserts, stock bobbins "
            "have been twice as stiff: prefer the maker's rate, given as the mounts' stiffness"
        )
    if scenario.shaken and scenario.inputs.needs.resonance_amplitude:
        case = coast_down(scenario, -1 if scenario.inputs.life else 0)
        if (case.motion.along > case.lift_off).any() and checks["resonance"].verdict != "fail":
            yield (
                "The given resonance_amplitude allows lift-off, which begins at "
                f"{number(1e3 * case.lift_off.min())} mm: the bonds and fixings must be made for "
                "tension"
            )


def _asides(scenario: Scenario, checks: Checks, service: ServiceLife) -> Iterator[str]:
    usual = isolation.RECOMMENDED_RATIO
    ratio = checks["frequency_ratio"].value if "frequency_ratio" in checks else None
    if ratio and not usual.contains(ratio):
        yield f"Designs usually have a {usual} (got {ratio:.3g})"
    unsure = (one for one in checks.values() if one.verdict == "not checked" and not one.span)
    if doubtful := [one for one in unsure if spare(one, scenario.inputs.ambient) < 0]:
        yield f"By the estimates, these would fail: {listed(doubtful)}"
    heat = checks.get("temperature")
    if heat and heat.verdict == "pass" and (heat.value or 0) > LIMITS["life"].low:
        yield "The rubber passes 60 °C, the cautious end of the limit for a long life"
    bonds = service.outcomes["thermofluctuation"]
    if bonds.time is not None and bonds.valid and "life" in checks:
        years = bonds.time / YEAR
        yield f"The bond-rupture criterion, which no verdict uses, gives {years:.3g} years"


def _unused(mounts: Mounts, scenario: Scenario, checks: Checks) -> Iterator[str]:
    """Each key that was given and had no effect, with what would make it count."""
    inputs, rubber = scenario.inputs, mounts.rubber
    started = vars(grade(rubber.origin)) if rubber.origin in grade_names() else {}
    steel = scenario.mount.steel  # Its rubber is only a stand-in.
    given = {n: v for n, v in vars(rubber).items() if v != started.get(n) and not steel}
    given |= vars(mounts.part) if isinstance(mounts.part, DataSheet) else {}
    given |= vars(inputs.machine) | vars(inputs.conditions) | vars(inputs.needs)
    given["plate_thickness"] = mounts.plate_thickness != PLATE_THICKNESS or None
    given["floor_mass"] = inputs.machine.floor_mass < math.inf or None
    rules = (
        (
            "the mounts' positions",
            scenario.placed,
            "centre_of_gravity inertia size rotor_position rotor_axis torque shear_stiffness "
            "greatest_shear_travel",
        ),
        (
            "a mount of known shape",
            scenario.shaped,
            "static_strain static_stress cyclic_strain cyclic_stress debonding_safety "
            "bond_strength side_cooling end_cooling conductivity critical_energy density",
        ),
        (
            "a running speed",
            scenario.running,
            "resonance_amplitude run_down running_hours unbalance_growth rotor_position "
            "critical_energy",
        ),
        (
            "a running speed or a random vibration",
            scenario.running or inputs.conditions.random,
            "cyclic_strain cyclic_stress side_cooling end_cooling conductivity",
        ),
        ("a required life", inputs.life, "creep ageing running_hours unbalance_growth"),
        ("a bond_strength", inputs.conditions.bond_strength, "debonding_safety"),
        ("a check of buckling", checks.keys() & {"buckling", "toppling"}, "buckling_safety"),
        ("rubber mounts", not steel, "temperature"),
        ("a running speed or a torque", scenario.running or inputs.machine.torque, "rotor_axis"),
        ("a vibration", inputs.moves or inputs.needs.natural_frequency, "floor_mass"),
        ("more than one layer", mounts.layers > 1, "plate_thickness"),
    )
    for wanted, there, keys in rules:
        if not there and (idle := [k for k in keys.split() if given.pop(k, None) is not None]):
            yield f"Not used without {wanted}: {', '.join(idle)}"


def assumptions(
    machine: Machine, mounts: Mounts, scenario: Scenario, checks: Checks, service: ServiceLife
) -> tuple[str, ...]:
    inputs, rubber = scenario.inputs, scenario.inputs.given_rubber
    said = [*_defaults(scenario, checks), *_capacities(scenario, checks)]
    if mounts.rubber.shear_modulus and not rubber.shear_modulus:
        said.append("nothing vibrates, so the one shear modulus given is the static one")
    if inputs.moves and not scenario.placed:
        said.append("equal loads (without positions, rocking was not checked)")
    if inputs.conditions.random and not (scenario.shaped or scenario.mount.steel):
        said.append("mounts that bear the random vibration without fatigue or overheating")
    details = [*_estimates(inputs), *scenario.mount.assumed, *_of_the_layout(mounts, scenario)]
    if "life" in checks or "aged_efficiency" in checks:
        details += [words for name in ENDS for words in service.outcomes[name].assumptions]
    if machine.top_frequency and machine.force:
        details.append("the force is that at the lowest speed, and grows with the speed's square")
    details += ranges_in_words(mounts.rubber, checks)
    return tuple(dict.fromkeys([*said, *map(Detail, details)]))


def _resting(words: str, checks: Checks, *names: str) -> list[str]:
    """An assumption of the named checks, if there are any. It is a detail unless one is close."""
    users = [one for name, one in checks.items() if name.removeprefix("aged_") in names]
    close = any(one.value and one.limit and spare(one) < _CLOSE for one in users)
    return [words if close else Detail(words)] if users else []


def _defaults(scenario: Scenario, checks: Checks) -> Iterator[str]:
    inputs = scenario.inputs
    for name, (_, words, users) in DEFAULTS.items():
        idle = name == "debonding_safety" and not inputs.conditions.bond_strength
        if name not in inputs.defaulted or idle:
            continue
        if name in ("run_down", "temperature", "debonding_safety", "buckling_safety"):
            yield from _resting(words, checks, *users)
        elif not users or checks.keys() & users:
            yield Detail(words)
    if math.isinf(inputs.machine.floor_mass):
        yield from _resting("a rigid floor", checks, "efficiency") or [Detail("a rigid floor")]
    if inputs.needs.resonance_amplitude is None:
        words = "a limit at resonance that keeps the mounts from lifting off"
        yield from _resting(words, checks, "resonance")


def _capacities(scenario: Scenario, checks: Checks) -> Iterator[str]:
    """Where the limits of the mount come from, if they were not given."""
    inputs, mount, rubber = scenario.inputs, scenario.mount, scenario.inputs.given_rubber
    if isinstance(mount, Bought):
        for name, travel in (("travel", mount.travel), ("shear_travel", mount.shear_travel)):
            if travel.default and travel.limit:
                words = f"a {name.replace('_', ' ')} of {number(1e3 * travel.limit)} mm"
                yield from _resting(f"{words}, which is {travel.default}", checks, name)
        return
    limits = [name for name in inputs.allowables if name in inputs.defaulted and name in checks]
    limits += ["shear_strain"] if "shear_strain" in checks else []
    source = "the lowest of all the tabulated grades"
    if grade_of(rubber):
        source = f"those of grade {rubber.name}"
    elif rubber.origin:
        source += f", since a renamed rubber gives up those of grade {rubber.origin}"
    elif rubber.name in grade_names():
        source += f", since a name alone does not give those of grade {rubber.name}"
    if inputs.loading == "shear":
        source += ", with the limits of short runs in shear taken for the static load"
    words = f"limits of {', '.join(limits).replace('_', ' ')}: {source}"
    if limits and not grade_of(rubber) and (rubber.origin or rubber.name in grade_names()):
        yield words
    else:
        yield from _resting(words, checks, *limits)
    if "shear_strain" in checks:
        brief = MOST_SHEAR if inputs.loading == "compression" else BRIEF_SHEAR
        yield Detail(f"a limit of {100 * brief:g} % on the shear strain of a transient")


def _estimates(inputs: Inputs) -> Iterator[str]:
    rubber, conditions, speed = inputs.given_rubber, inputs.conditions, inputs.machine.frequency
    swept = isinstance(rubber.thermal, CurveAtFrequency)
    said = {
        "ageing as in the hottest room, since no usual one is given": (
            conditions.hottest and not conditions.ambient
        ),
        "with no speed, the life counts only for creep and stiffening": inputs.life and not speed,
        "the sweeps' moduli, at their amplitude, hold at the working one": swept,
        f"with no speed, the sweeps are read at {RESTING_SPEED:g} Hz": swept and not speed,
        f"for estimates only, a dynamic modulus {DYNAMIC_RATIO} times the static": (
            inputs.lacks("shear_modulus", "static_shear_modulus")
        ),
        f"for estimates only, a damping capacity of {DAMPING_CAPACITY}": (
            inputs.moves and inputs.lacks("damping_capacity")
        ),
    }
    yield from (words for words, applies in said.items() if applies)
    used = (*MODULI, "conductivity")
    yield from (f"the rubber's {name} is an estimate" for name in rubber.assumed if name in used)


def _of_the_layout(mounts: Mounts, scenario: Scenario) -> list[str]:
    """What is taken for granted with the mounts' positions."""
    if not scenario.placed:
        return []
    suspension, machine, running = scenario.placed, scenario.placed.machine, scenario.running
    moved = scenario.inputs.conditions.shock or scenario.inputs.conditions.random
    compressed = mounts.loading == "compression"
    said = {
        "a rigid machine": not machine.size,
        "a rigid machine, with the inertia of a uniform box": machine.size,
        "the values are for a rotor at the centre of gravity": running
        and not machine.rotor_position,
        "the values are for a shaft along x": (running or machine.torque)
        and not machine.rotor_axis,
        "the floor's mass lessens the inertia in every mode alike": machine.floor_mass < math.inf,
        "the axis of each mount runs along x": mounts.loading in ("shear", "radial"),
        "a block's length runs along x": isinstance(mounts.part, Block) and compressed,
        f"for estimates only, {SHEAR_ESTIMATE} of the axial rate in shear": suspension.lacks_shear,
        "the base moves without turning, and its results are those at the worst mount": moved,
    }
    return [words for words, applies in said.items() if applies]


def worded_for(mounts: Mounts, inputs: Inputs, check: Check) -> Check:
    """The check, in the terms of this kind of mount."""
    if isinstance(mounts.part, DataSheet):
        return replace(check, needs=tuple(OF_A_SHEET.get(need, need) for need in check.needs))
    thin = not isinstance(mounts.part, Isolator) and mounts.part.shape_factor > _THIN
    by_default = check.name.endswith("stress") and check.name in inputs.defaulted
    if check.verdict == "fail" and by_default and thin and mounts.loading == "compression":
        remark = (
            "the default limit is meant for machine mounts, and a thin bonded pad may bear more. "
            f"Give your own as {check.name} in the requirements"
        )
        return replace(check, remark=remark)
    return check
