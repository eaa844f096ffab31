"""Designs that an engineer would reject, each for a pair of a load case and a limit."""

import copy
import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from rubberbook.suspension import Conditions, Requirements, check
from rubberbook.units import GRAVITY, YEAR

import rubberbook as rb

MACHINES = Path(__file__).with_name("machines")
CORNERS = [(x, y, 0) for y in (-0.3, 0.3) for x in (-0.5, 0.5)]


def problem(name):
    return rb.machine_file.read(MACHINES / f"{name}.toml")


def with_sheet(given, **changes):
    sheet = replace(given.mounts.part, **changes)
    return replace(given, mounts=replace(given.mounts, part=sheet, rubber=None))


def test_wall_mounts_deflect_as_mounts_in_shear_do():
    given = problem("wall-mounted")
    result = given.check()
    sheared = replace(given.mounts, loading="shear", positions=None, axes=None)
    same = check(rb.Machine(given.machine.mass), sheared, given.requirements)
    assert result.static_deflection == pytest.approx(same.static_deflection, rel=0.01)
    assert {one.name for one in result.failed} == {"shear_strain", "deflection"}


def test_a_weak_bond_fails_in_shear_alone():
    light = replace(problem("wall-mounted").machine, mass=100)
    mounts, stress = problem("wall-mounted").mounts, 25 * GRAVITY / (np.pi * 0.025**2)
    for strength, verdict in ((1.4 * stress, "fail"), (1.6 * stress, "pass")):
        result = check(light, mounts, Requirements(), Conditions(bond_strength=strength))
        assert result["debonding"].verdict == verdict


def test_inclined_mounts_give_the_machines_deflection_and_share_their_strain():
    result = problem("lean-sag").check()
    # By geometry: a vertical movement has cos 60° along the mount, and sin 60° across it.
    axial = 0.035 * result.static_strain
    assert result["deflection"].value == pytest.approx(2 * axial) == pytest.approx(9.3e-3, rel=0.01)
    assert result["shear_strain"].value == pytest.approx(3**0.5 * result.static_strain)
    together = (result["shear_strain"].limit / 0.2) ** 2 + (result.static_strain / 0.15) ** 2
    assert together == pytest.approx(1)


@pytest.mark.parametrize("limit", [None, 0.01])
def test_a_circular_orbit_counts_once(limit):
    given = problem("sideways-stop")
    needs = replace(given.requirements, resonance_amplitude=limit)
    result = replace(given, requirements=needs).check()
    # 35 mm by an independent integration in time.
    assert result["resonance"].value == pytest.approx(35e-3, rel=0.03)
    assert result["resonance"].verdict == result["shear_strain"].verdict == "fail"


@pytest.mark.parametrize(("ratio", "run_down"), [(1.1, 30), (3, 0.5), (3, 5), (8, 200), (0.7, 10)])
def test_the_coast_down_is_that_of_the_integration_in_time(ratio, run_down):
    sheet = rb.DataSheet(stiffness=25 * (10 * np.pi) ** 2, dynamic_ratio=1, loss_factor=0.04)
    machine = rb.Machine(100, 5 * ratio, unbalance=0.01)
    ours = check(machine, rb.Mounts(4, sheet), Requirements(), Conditions(run_down=run_down))
    body, ramp = rb.resonance.Oscillator(100, 5, 0.08 * np.pi), (5 * ratio, 0, run_down)
    whole = rb.resonance.passage(body, 0.01, rb.resonance.Ramp(*ramp))
    assert ours["resonance"].value == pytest.approx(whole.peak_amplitude, rel=0.01)


@pytest.mark.parametrize("name", ["stop-coil-bound", "shock-spring-solid"])
def test_a_default_travel_leaves_it_open_and_a_given_one_decides(name):
    given = problem(name)
    result = given.check()
    assert (result.verdict, result["travel"].verdict) == ("likely fails", "not checked")
    assert any("a travel of" in words for words in result.assumptions)
    assert with_sheet(given, greatest_travel=result["travel"].limit).check().verdict == "fails"


def test_the_travel_is_that_of_the_sheet_the_curve_or_the_rating():
    def limits(**sheet):
        part = rb.DataSheet(shear_stiffness=2e4, dynamic_ratio=1, **sheet)
        box = rb.Machine(100, centre_of_gravity=(0, 0, 0.1), size=(1, 0.6, 0.3))
        result = check(box, rb.Mounts(4, part, positions=CORNERS), Requirements())
        return result["travel"].limit, result["shear_travel"].limit

    rated = {"rated_load": 400, "rated_deflection": 4e-3}
    assert limits(**rated) == pytest.approx((6e-3, 4e-3))
    assert limits(**rated, greatest_travel=5e-3, greatest_shear_travel=2e-3) == (5e-3, 2e-3)
    curve = [(400, 4e-3), (900, 9e-3)]
    assert limits(load_curve=curve, greatest_load=400) == pytest.approx((9e-3, 4e-3))
    assert limits(stiffness=1e5) == (None, None)


def test_no_shock_check_passes_on_a_mount_whose_travel_is_unknown():
    given = problem("shock-no-rating")
    assert {one.verdict for one in given.check().checks} == {"not checked"}
    assert with_sheet(given, greatest_travel=0.04, greatest_load=600).check().verdict == "passes"


def test_random_vibration_follows_the_load_curve():
    result = problem("random-snubber").check()
    # 0.87 to 0.89 g by an independent simulation on the load curve.
    assert result["random_acceleration"].value == pytest.approx(0.88 * GRAVITY, rel=0.02)
    assert (result.verdict, result["random_travel"].verdict) == ("fails", "not checked")


def test_a_shock_on_estimates_still_reaches_buckling_and_debonding():
    result = problem("shock-less-data").check()
    assert result.verdict == "likely fails"
    assert result["buckling"].verdict == result["debonding"].verdict == "not checked"


def test_an_unknown_rotor_leaves_open_what_it_could_turn():
    given = problem("rotor-position")
    result = given.check()
    assert result["resonance"].needs == ("the machine's rotor_position",)
    assert result["load"].verdict == "pass"
    placed = replace(given, machine=replace(given.machine, rotor_position=(0.6, 0, 0.7)))
    assert placed.check()["resonance"].verdict == "fail"


def test_keys_that_were_not_used_are_named():
    result = problem("no-positions").check()
    assert result.verdict == "open"
    assert any("positions: centre_of_gravity, size, rotor_position" in w for w in result.warnings)
    crept = problem("creep-no-life").check()
    assert "life" in crept["deflection"].needs[0]
    assert "Not used without a required life: creep" in crept.warnings


def test_only_a_rubber_that_started_from_a_grade_has_its_limits():
    def limit(rubber):
        mounts = rb.Mounts(16, rb.Cylinder(0.18, 0.1), rubber)
        result = check(rb.Machine(35_000), mounts, Requirements())
        return result["static_stress"].limit, " ".join(result.assumptions)

    # Paper D, Table 2: 0.9 MPa for grade 2959, and 0.7 MPa for the weakest.
    assert limit(rb.grade("2959").replace(static_shear_modulus=1.5e6))[0] == 0.9e6
    assert problem("named-like-a-grade").check()["static_stress"].limit == 0.7e6
    stress, said = limit(rb.grade("2959").replace(name="Batch 12"))
    assert stress == 0.7e6
    assert "a renamed rubber gives up those of grade 2959" in said
    assert limit(rb.grade("2959").replace(name="51-1562"))[0] == 0.7e6


def test_no_part_is_offered_that_the_shock_takes_beyond_its_travel():
    found = problem("catalogue-shock").design()
    assert found.best is None
    assert found.nearest_miss.result.verdict in ("fails", "likely fails")


def seeded(seed):
    """A problem with every input given, near enough to its limits that some checks fail."""
    random = np.random.default_rng(seed)
    mass, place = random.uniform(250, 600), random.uniform([-0.1, -0.05, 0.1], [0.1, 0.05, 0.3])
    machine = rb.Machine(
        mass,
        random.uniform(22, 45),
        unbalance=mass * 10 ** random.uniform(-4.6, -3.3),
        centre_of_gravity=tuple(place),
        size=(1.2, 0.7, 0.6),
        rotor_position=tuple(place + random.uniform(-0.3, 0.3, 3)),
        rotor_axis=tuple(np.eye(3)[seed % 3]),
    )
    rubber = rb.grade("2959").replace(creep=0.02)
    part = rb.Cylinder(random.uniform(0.055, 0.08), random.uniform(0.04, 0.06))
    if seed % 2:
        rated = {"rated_load": 3.3 * mass, "rated_deflection": random.uniform(4e-3, 9e-3)}
        part = rb.DataSheet(**rated, shear_stiffness=130 * mass, dynamic_ratio=1.3, loss_factor=0.1)
    mounts = rb.Mounts(4, part, None if seed % 2 else rubber, positions=CORNERS)
    life = None if seed % 2 else 3 * YEAR
    needs = Requirements(efficiency=0.75, life=life, deflection=6e-3, shock_acceleration=30)
    pulse = rb.shock.Pulse.half_sine(random.uniform(15, 50), 0.011)
    return machine, mounts, needs, Conditions(bond_strength=1.2e6, shock=pulse)


def each_with_less(machine, mounts, needs, site):
    """The same problem, without one input at a time. A stated default is not a missing input."""
    for name in ("unbalance", "rotor_position", "rotor_axis"):
        yield replace(machine, **{name: None}), mounts, needs, site
    yield machine, replace(mounts, positions=None), needs, site
    yield machine, mounts, needs, replace(site, bond_strength=None)
    if isinstance(mounts.part, rb.DataSheet):
        less = [{name: None} for name in ("shear_stiffness", "dynamic_ratio", "loss_factor")]
        less.append({"rated_load": None, "rated_deflection": None, "stiffness": mounts.part.rate})
        for changes in less:
            part = replace(mounts.part, **changes)
            yield machine, replace(mounts, part=part, rubber=None), needs, site
        return
    names = "static_shear_modulus shear_modulus damping_capacity conductivity critical_energy"
    for name in (*names.split(), "ageing", "creep"):
        yield machine, replace(mounts, rubber=mounts.rubber.replace(**{name: None})), needs, site


@pytest.mark.parametrize("seed", range(12))
def test_removing_one_input_never_earns_a_pass(seed):
    full = check(*seeded(seed))
    for poorer in (check(*less) for less in each_with_less(*seeded(seed))):
        assert poorer.verdict != "passes" or full.verdict == "passes"
        passing = {one.name for one in poorer.checks if one.verdict == "pass"}
        assert not passing & {one.name for one in full.failed}


@pytest.mark.parametrize("name", ["compressor", "natural-fan", "roof-fan", "bobbins"])
def test_a_result_can_be_copied_and_pickled(name):
    result = rb.machine_file.read(rb.examples.path(f"{name}.toml")).check()
    for twin in (copy.deepcopy(result), pickle.loads(pickle.dumps(result))):
        assert (str(twin), twin.to_dict()) == (str(result), result.to_dict())


def test_threads_neither_change_a_result_nor_silence_a_warning():
    problems = [seeded(seed) for seed in range(6)]
    alone, filters = [check(*one).checks for one in problems], list(warnings.filters)
    with ThreadPoolExecutor(6) as pool:
        assert [one.checks for one in pool.map(lambda given: check(*given), problems)] == alone
        with rb.notes.ignoring_ranges(), pytest.warns(rb.errors.ValidityWarning):
            pool.submit(rb.material.modulus_from_hardness, 90).result()
    assert warnings.filters == filters


def test_a_family_supplies_the_ageing_beside_a_given_activation_energy():
    given = problem("activation-energy-only")
    result = given.check()
    assert result.case.rubber.ageing.activation_energy == 70.3e3
    assert result["aged_efficiency"].span is not None


def shaken(density, part, loading="compression", mass=60, **needs):
    """A check under a flat spectrum, whose density is in (m/s²)²/Hz."""
    mounts = rb.Mounts(4, part, rb.grade("2959"), loading=loading)
    site = Conditions(ambient=rb.celsius(20), random=rb.shock.Spectrum([1, 500], [density] * 2))
    return check(rb.Machine(mass), mounts, Requirements(**needs), site)


def test_a_random_vibration_that_would_overheat_the_rubber_does_not_pass():
    # Under white noise of density G, an oscillator takes the power m G / 4 whatever its damping.
    part, rubber = rb.Cylinder(0.08, 0.04), rb.grade("2959")
    sine = rb.fem.solve(part, rubber, rb.Cycle(40, 1e-4), rb.Cooling(10, 200))
    density = 4 * (4 * sine.power * 50 / sine.temperature_rise) / 60
    assert shaken(0.9 * density, part)["temperature"].verdict == "pass"
    hot = shaken(1.1 * density, part)
    assert hot["temperature"].needs == ("a random vibration test of the mount",)
    assert "If the random vibration lasts, it overheats the rubber" in hot.warnings


def test_a_random_vibration_beyond_the_cyclic_strain_does_not_pass():
    def in_shear(density):
        limits = {"cyclic_strain": 0.05, "cyclic_stress": 1e7, "temperature": 1000}
        return shaken(density, rb.Cylinder(0.05, 0.02), "shear", **limits)

    # By Miles, σ² = G / (8 ζ ω³), and a sine wave of that energy has the amplitude √2 σ.
    gentle = in_shear(0.01)
    omega, zeta = 2 * np.pi * gentle.natural_frequency, gentle.damping_capacity / (4 * np.pi)
    density = 8 * zeta * omega**3 * (0.05 * 0.02) ** 2 / 2
    assert in_shear(0.9 * density)["shear_strain"].verdict == "pass"
    assert in_shear(1.1 * density)["shear_strain"].verdict == "not checked"


@pytest.mark.parametrize(("ratio", "said"), [(1, False), (1.4, True)])
def test_bought_rubber_is_said_to_be_trusted_under_a_random_vibration(ratio, said):
    result = with_sheet(problem("random-snubber"), dynamic_ratio=ratio).check()
    assert ("without fatigue or overheating" in " ".join(str(result).split())) == said
