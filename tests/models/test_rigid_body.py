import numpy as np
import pytest
from rubberbook.errors import LayoutError
from rubberbook.resonance import SprungBody
from rubberbook.rigid_body import (
    Body,
    Rates,
    Rotor,
    leaning_inwards,
    places_for_equal_sag,
    rates_for_equal_sag,
    stand,
)
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation

import rubberbook as rb
from rubberbook import isolation

G = rb.units.GRAVITY
CORNERS = [(x, y, 0) for y in (-0.3, 0.3) for x in (-0.5, 0.5)]
MOUNT = Rates(300e3, 60e3, 1.3, 0.31)


def body(*centre):
    return Body(400, (25, 50, 55), centre or (0, 0, 0.35))


def scattered(seed):
    """A lopsided body on seven mounts that all differ and lean."""
    random = np.random.default_rng(seed)
    turn = np.linspace(0, 2 * np.pi, 7, endpoint=False)
    places = np.column_stack([np.cos(turn), np.sin(turn), 0 * turn])
    parts = [Body.box(200, random.uniform(0.3, 1, 3), random.uniform(0, 0.2, 3)) for _ in range(2)]
    mounts = [Rates(k, k / 4, 1.3, 0.3) for k in random.uniform(2e5, 4e5, 7)]
    axes = random.normal((0, 0, 1), 0.1, (7, 3))
    return parts[0] + parts[1], places + random.normal(0, 0.05, (7, 3)), mounts, axes


@pytest.mark.parametrize(
    ("centre", "lean", "expected"),
    [
        ((0, 0, 0.35), 0, [3.8915, 4.2233, 6.9897, 9.9392, 13.6233, 14.7939]),
        ((0.15, 0.05, 0.35), 0, [3.7568, 4.2038, 7.2371, 9.2098, 13.7965, 15.8454]),
        ((0, 0, 0.35), 30, [4.1674, 5.8851, 8.8899, 9.0084, 9.2075, 13.4095]),
    ],
)
def test_modes_match_an_independent_eigenvalue_solution(centre, lean, expected):
    axes = leaning_inwards(CORNERS, np.radians(lean))
    modes = stand(body(*centre), CORNERS, MOUNT, axes=axes).modes()
    assert modes.frequencies == pytest.approx(expected, abs=6e-5)
    assert modes.shares.sum(axis=1) == pytest.approx(1)


def test_sway_and_roll_solve_their_quadratic_in_closed_form():
    shear, roll = 4 * 1.3 * 60e3, 4 * 1.3 * (300e3 * 0.3**2 + 60e3 * 0.35**2)
    squares = np.roots([1, -shear / 400 - roll / 25, (shear * roll - (shear * 0.35) ** 2) / 1e4])
    modes = stand(body(), CORNERS, MOUNT).modes()
    assert modes.frequencies[[4, 0]] == pytest.approx(np.sqrt(squares) / (2 * np.pi))
    assert modes.names == ("sway", "surge", "yaw", "bounce", "roll", "pitch")


def test_at_the_height_of_the_mounts_it_is_the_papers_body():
    paper = SprungBody(400, 50, [-0.65, 0.35], 2 * 1.3 * 300e3).modes().frequencies
    ours = stand(body(0.15, 0, 0), CORNERS, MOUNT).modes().frequencies
    assert all(np.isclose(ours, one).any() for one in paper)


def test_loads_sag_and_tilt_follow_the_beam_formula():
    machine = stand(body(0.15, 0.05, 0.35), CORNERS, MOUNT, torque=(120, 0, 0))
    x, y, _ = np.transpose(CORNERS)
    moment = 400 * G * 0.05 - 120
    assert machine.loads == pytest.approx(100 * G + 400 * G * 0.15 * x / 1.0 + moment * y / 0.36)
    assert machine.deflections == pytest.approx(machine.loads / 300e3)
    assert machine.tilt == pytest.approx(np.hypot(400 * G * 0.15 / 1.0, moment / 0.36) / 300e3)
    assert stand(body(), CORNERS, MOUNT).sag == pytest.approx(100 * G / 300e3)


class Hardening:
    """F = k·a·(exp(u/a) − 1), with a = 2 mm."""

    dynamic_ratio, damping_capacity = 1.0, 0.0

    def deflection(self, load):
        return 2e-3 * np.log1p(load / 600)

    def stiffness(self, load, direction):
        return (600 + load) / 2e-3 if direction == "axial" else 60e3


def test_each_mount_takes_the_rate_of_its_own_load():
    """The loads of three rows are indeterminate. A search for the tilt gives them."""
    x = np.array([-0.5, 0, 0.5])
    places = [(one, y, 0) for y in (-0.3, 0.3) for one in x]

    def loads(tilt):
        growth = np.exp(tilt * x / 2e-3)
        return growth * (200 * G + 1800) / growth.sum() - 600

    expected = loads(brentq(lambda tilt: loads(tilt) @ (x - 0.15), 0, 0.02, xtol=1e-15))
    machine = stand(body(0.15, 0, 0.35), places, Hardening())
    assert machine.loads == pytest.approx(np.tile(expected, 2))
    assert machine.stiffness_matrix[2, 2] == pytest.approx((400 * G + 6 * 600) / 2e-3)


@pytest.mark.parametrize("seed", range(3))
def test_nothing_depends_on_the_origin_or_the_heading(seed):
    whole, places, mounts, axes = scattered(seed)
    turn, shift = Rotation.from_euler("z", 0.7 + seed).as_matrix(), np.array([3, -2, 1])
    moved = Body(400, turn @ whole.inertia @ turn.T, turn @ whole.centre_of_gravity + shift)
    one = stand(whole, places, mounts, axes=axes)
    other = stand(moved, places @ turn.T + shift, mounts, axes=axes @ turn.T)
    assert other.modes().frequencies == pytest.approx(one.modes().frequencies)
    for name in ("loads", "tilt", "tipping_angle", "toppling_factor"):
        assert getattr(other, name) == pytest.approx(getattr(one, name))


@pytest.mark.parametrize("seed", range(3))
def test_the_floor_takes_what_inertia_does_not(seed):
    whole, places, mounts, axes = scattered(seed)
    speeds, rotor = np.array([0.01, 7, 40]), Rotor(0.02, (0.3, 0.1, 0.2), (1, 2, 0))
    run = stand(whole, places, mounts, axes=axes).response(rotor, speeds)
    squares = (2 * np.pi * speeds[:, None]) ** 2
    left = squares * (0.02 * rotor.unit_load(whole)[:3] + 400 * run.motion[0, :, :3])
    assert run.mount_forces[0].sum(axis=1) == pytest.approx(left)
    assert run.transmissibility[0] == pytest.approx(1, rel=1e-3)


def test_a_centred_rotor_and_its_harmonic_bounce_as_one_mass_does():
    machine = stand(body(), CORNERS, MOUNT)
    run = machine.response(Rotor(0.02, harmonics={2: 0.25}), 25)
    passed = isolation.transmissibility(np.array([25, 50]) / 9.93922, 0.31, model="hysteretic")
    force = 0.02 * (50 * np.pi) ** 2
    assert abs(run.mount_forces[..., 2].sum(-1)) == pytest.approx(
        force * passed * [1, 0.25], rel=1e-5
    )
    assert run.applied_force == pytest.approx(1.25 * force)
    assert machine.response(Rotor(0.02), 900).amplitude_at((0, 0, 0.35)) == pytest.approx(
        5e-5, rel=1e-3
    )


def test_two_halves_make_the_whole_box():
    halves = [Body.box(50, (0.5, 0.6, 0.4), (x, 0, 0.2)) for x in (-0.25, 0.25)]
    whole = halves[0] + halves[1]
    assert whole.inertia == pytest.approx(np.diag([0.52, 1.16, 1.36]) * 100 / 12)
    assert whole.centre_of_gravity == pytest.approx([0, 0, 0.2])


def test_toppling_and_tipping_in_closed_form():
    machine = stand(body(0, 0.1, 0.35), CORNERS, MOUNT)
    assert machine.toppling_factor == pytest.approx(4 * 300e3 * 0.09 / (400 * G * 0.35))
    assert machine.tipping_angle == pytest.approx(np.arctan(0.2 / 0.35))
    assert stand(body(0, 0, -0.2), CORNERS, MOUNT).toppling_factor == np.inf
    lowered = machine.modes(gravity=True).frequencies / machine.modes().frequencies
    assert 0.995 < lowered.min() < lowered.max() < 1 + 1e-12


def test_leaning_mounts_focus_at_the_chapters_height():
    sine, cosine = np.sin(0.35), np.cos(0.35)
    height = 0.3 * 4 * sine * cosine / (5 * sine**2 + cosine**2)
    machine = stand(body(0, 0, height), CORNERS, MOUNT, axes=leaning_inwards(CORNERS, 0.35))
    assert machine.modes().shares[:, [1, 3]].max(axis=0) == pytest.approx(1)


@pytest.mark.parametrize("places", [CORNERS[:1], CORNERS[:2], [(x, x, 0) for x in (-1, 0, 1)]])
def test_a_mechanism_is_named(places):
    with pytest.raises(LayoutError, match="mechanism"):
        stand(body(), places, MOUNT)


@pytest.mark.parametrize(
    ("centre", "words"),
    [((0.6, 0, 0.3), "outside"), ((0.4, 0.2, 0.3), "mount 1 is pulled"), ((0, 0, 29), "topples")],
)
def test_a_machine_that_cannot_stand_warns(centre, words):
    with pytest.warns(rb.ValidityWarning, match=words):
        stand(body(*centre), CORNERS, MOUNT)


@pytest.mark.parametrize("seed", range(3))
def test_both_helpers_give_equal_sag(seed):
    whole, places, mounts, _ = scattered(seed)
    rates = rates_for_equal_sag(whole, places, 0.004)
    assert stand(whole, places, [Rates(k, k / 5) for k in rates]).deflections == pytest.approx(
        0.004
    )
    moved = places_for_equal_sag(whole, places, [m.axial for m in mounts], movable=[0, 1, 2])
    assert stand(whole, moved, mounts).tilt == pytest.approx(0, abs=1e-12)
    assert moved[3:] == pytest.approx(places[3:])


def test_rates_near_a_corner_follow_the_lever_rule():
    rates = rates_for_equal_sag(body(0.45, 0.24, 0.3), CORNERS, 0.01)
    assert rates * 0.01 / (400 * G) == pytest.approx(np.outer([0.1, 0.9], [0.05, 0.95]).ravel())


def test_quantities_are_converted(quantity):
    given = Body(quantity(0.4, "t"), (25, 50, 55), quantity([0, 0, 350], "mm"))
    machine = stand(given, quantity(1e3 * np.array(CORNERS), "mm"), MOUNT)
    assert machine.modes().frequencies[-1] == pytest.approx(14.7939, abs=1e-4)
    assert given.levers(quantity([0, 0, 350], "mm")) == pytest.approx(np.eye(3, 6))
    assert MOUNT.deflection(quantity(3, "kN")) == pytest.approx(0.01)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Body(400, (10, 10, 50), (0, 0, 0)), "inertia must have no moment above"),
        (lambda: Body(400, (10, 10), (0, 0, 0)), "inertia"),
        (lambda: Body(400, (10, 10, 10), (0, 0)), "centre_of_gravity"),
        (lambda: body(0, 0, 0).levers(1), "points"),
        (lambda: MOUNT.stiffness(0, "Axial"), "did you mean 'axial'"),
        (lambda: Rates(300e3, 60e3, 1.3, [0.2, 0.3]), "damping_capacity"),
        (lambda: Rotor(0.1, axis=(0, 0, 0)), "axis"),
        (lambda: stand(body(), [(0, 0), (1, 1)], MOUNT), "positions"),
        (lambda: stand(body(), CORNERS, [MOUNT] * 3), "one for each"),
        (lambda: stand(body(), CORNERS, 300e3), "mount must be a Spring"),
        (lambda: rates_for_equal_sag(body(1, 0, 0), CORNERS, 0.01), "outside"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()
