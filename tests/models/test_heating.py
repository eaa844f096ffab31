import math

import numpy as np
import pytest
from rubberbook.data.heating import BRM102, LIMITS
from scipy.special import jn_zeros

import rubberbook as rb
from rubberbook import Block, Cooling, Cylinder, Duty, heating

approx = pytest.approx
INF = math.inf
RUBBER = rb.grade("2959")
KAPPA, CAPACITY = 0.24, 1100 * 1700
MOUNT, AIR = Cylinder(0.18, 0.10), Cooling(10, INF)
FIELD = heating.ParabolicField(BRM102.part, BRM102.peak, BRM102.drops)
PARTS = [MOUNT, Cylinder(0.18, 0.1, 0.06), Block(0.1, 0.2, 0.1), Block(0.1, INF, 0.1)]


def test_slab_and_its_inverse():
    assert heating.slab_rise(0.1, 13_660, KAPPA) == approx(13_660 * 0.05**2 / (2 * KAPPA))
    assert heating.slab_rise(heating.largest_height(50, 9e3, 0.2), 9e3, 0.2) == approx(50)
    assert heating.largest_height(50, 0, 0.2) == INF


@pytest.mark.parametrize("part", PARTS)
@pytest.mark.parametrize("ends", [1e-3, 30, INF])
def test_insulated_sides_give_the_slab_with_a_surface_resistance(part, ends):
    rise = heating.uniform_rise(part, 1e4, KAPPA, Cooling(0, ends))
    surface, arch = 1e4 * 0.05 / ends, 1e4 * 0.1**2 / (8 * KAPPA)
    assert (rise.peak, rise.mean) == approx((surface + arch, surface + 2 * arch / 3), rel=1e-4)


def test_insulated_ends_give_the_closed_forms_of_rod_tube_and_square():
    rod = heating.uniform_rise(MOUNT, 1, 1, Cooling(10, 0))
    assert (rod.peak, rod.mean) == approx((0.09**2 / 4 + 0.0045, 0.09**2 / 8 + 0.0045))
    # These two are also Poiseuille flow, in an annulus and in a square duct.
    tube = heating.uniform_rise(Cylinder(2, 1, 1), 1, 1, Cooling(INF, 0))
    assert tube.mean == approx((1.25 - 0.75 / math.log(2)) / 8)
    square = heating.uniform_rise(Block(1, 1, 0.3), 1, 1, Cooling(INF, 0))
    assert (square.peak, square.mean) == approx((0.07367, 0.03514), rel=3e-4)


def test_series_agrees_with_the_galerkin_modes_for_random_parts():
    random = np.random.default_rng(0)
    for n in range(150):
        a, b, c = 10 ** random.uniform(-2.3, 0, 3)
        part = [Cylinder(a, b), Cylinder(a, b, a * random.uniform(0.01, 0.98)), Block(a, b, c)][
            n % 3
        ]
        cooling = Cooling(random.choice([1, 10, 100, INF]), random.choice([0, 1e-3, 10, 500, INF]))
        series = heating.uniform_rise(part, 1e4, KAPPA, cooling)
        modes = heating.warm_up(part, 1e4, RUBBER, cooling, 1e12)
        assert (series.peak, series.mean) == approx((modes.peak, modes.mean), rel=1e-3), part


def test_a_family_equals_its_members():
    bores, sources = np.array([0, 0.01, 0.1]), np.array([[1e3], [2e4]])
    family = heating.uniform_rise(Cylinder(0.18, 0.1, bores), sources, KAPPA, AIR).peak
    each = [heating.uniform_rise(Cylinder(0.18, 0.1, d), 1, KAPPA, AIR).peak for d in bores]
    assert family == approx(sources * each)


def test_time_constants_of_slab_and_clamped_cylinder():
    slab = (math.pi / 0.1) ** 2
    for side, square in ((0, slab), (INF, slab + (jn_zeros(0, 1)[0] / 0.09) ** 2)):
        found = heating.time_constant(MOUNT, RUBBER, Cooling(side, INF))
        assert found == approx(CAPACITY / (KAPPA * square), rel=1e-5)
    assert heating.time_constant(MOUNT, RUBBER, Cooling(0, 0)) == INF


@pytest.mark.parametrize("part", PARTS)
def test_an_insulated_part_keeps_the_heat_of_every_run(part):
    times, run = [0, 100, 500, 1180, 3000], np.array([0, 100, 180, 280, 540])
    rise = heating.warm_up(part, 1e4, RUBBER, Cooling(0, 0), times, duty=Duty(180, 900))
    assert rise.peak == approx(1e4 * run / CAPACITY)
    assert rise.mean == approx(rise.peak)


@pytest.mark.parametrize("part", PARTS)
def test_periodic_state_and_its_limits(part):
    case, duty = (part, 1e4, RUBBER, AIR), Duty(180, 900)
    steady = heating.uniform_rise(part, 1e4, KAPPA, AIR).peak
    late = heating.warm_up(*case, 200 * duty.period + duty.on, duty=duty)
    assert heating.periodic_rise(*case, duty).peak == approx(late.peak)
    assert heating.periodic_rise(*case, Duty(0.1, 0.5)).peak == approx(steady / 6, rel=1e-3)
    assert heating.periodic_rise(*case, Duty(1e6, 1e6)).peak == approx(steady, rel=1e-3)


def test_a_thin_sheared_strip_warms_as_the_finite_elements_say():
    # Away from its ends such a strip is in simple shear, so its source is even.
    strip, cooling, duty = Block(0.6, INF, 0.02), Cooling(10, 200), Duty(180, 900)
    times = [90, 180, 700, 1260, 5580]
    exact = rb.fem.solve(strip, RUBBER, rb.Cycle(10, shear=2e-3), cooling, times=times, duty=duty)
    ours = heating.warm_up(strip, exact.dissipation, RUBBER, cooling, times, duty=duty)
    assert ours.mean == approx(exact.history.mean_temperature_rise, rel=0.02)
    centre = heating.warm_up(
        strip, 10 * 0.31 * 1.6e6 * 0.1**2 / 2, RUBBER, cooling, 5580, duty=duty
    )
    assert centre.peak == approx(exact.at(0, 0.01).temperature_rise, rel=5e-3)


def test_measured_field_conducts_a_quarter_of_the_dissipation():
    by_hand = 2 * 0.15 * (11.09 / 0.05**2 + 14.70 / 0.1**2 + 11.56 / 0.025**2)
    assert FIELD.source(0.15) == approx(by_hand)
    assert FIELD.at([0, 0.05, 0], [0.025, 0.025, 0]) == approx([25.63, 14.54, 14.07])
    solved = rb.fem.solve(BRM102.part, BRM102.rubber, BRM102.cycle, AIR)
    assert by_hand / solved.dissipation == approx(0.27, abs=0.005)


def test_parabolic_field_returns_its_source_and_cooling():
    field = heating.parabolic_field(BRM102.part, 9e3, 0.2, Cooling(7, 40))
    assert field.source(0.2) == approx(9e3)
    assert field.transfer_coefficients(0.2) == approx([7, 7, 40])
    strip = heating.parabolic_field(Block(0.1, INF, 0.05), 1, 1, Cooling(INF, 0))
    assert strip.peak == approx(0.1**2 / 8)


def test_parabola_reads_26_per_cent_low_for_a_clamped_cube():
    case = Block(1, 1, 1), 1, 1, Cooling(INF, INF)
    ratio = heating.parabolic_field(*case).peak / heating.uniform_rise(*case).peak
    assert ratio == approx(0.74, abs=0.005)


def test_vr_formula_gives_table_3_of_paper_c_and_warns_when_hot():
    cycle = rb.Cycle(94 / (2 * math.pi), 3e-3)
    assert heating.vr_rise(0.04818, rb.grade("51-1562"), cycle) == approx(5.1, abs=0.05)
    with pytest.warns(rb.ValidityWarning, match="50 K"):
        heating.vr_rise(0.036, RUBBER, rb.Cycle(15, 8e-3))


def test_limits_are_those_of_papers_a_and_d():
    ends = [rb.to_celsius(t) for limit in LIMITS.values() for t in (limit.low, limit.high)]
    assert ends == approx([60, 70, 80, 90, 140, 140])


def test_no_cooling_has_no_steady_state():
    for steady in (heating.uniform_rise, heating.parabolic_field):
        with pytest.raises(rb.ThermalRunawayError):
            steady(BRM102.part, 1e4, 0.2, Cooling(0, 0))
    with pytest.raises(rb.ThermalRunawayError):
        heating.periodic_rise(MOUNT, 1e4, RUBBER, Cooling(0, 0), Duty(1, 1))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: heating.uniform_rise(MOUNT, -1, 0.2, AIR), "dissipation"),
        (lambda: heating.uniform_rise(MOUNT, 1, 0, AIR), "conductivity"),
        (lambda: heating.uniform_rise(MOUNT, 1, 0.2, 10), "cooling"),
        (lambda: heating.uniform_rise(rb.Revolution([0, 1], 1), 1, 0.2, AIR), "fem.solve"),
        (lambda: heating.warm_up(MOUNT, 1, RUBBER, AIR, -1), "times"),
        (lambda: heating.warm_up(MOUNT, 1, RUBBER, AIR, 1, duty=0.5), "duty"),
        (lambda: heating.warm_up(MOUNT, 1, BRM102.rubber, AIR, 1), "density"),
        (lambda: heating.time_constant(Cylinder([1, 2], 1), RUBBER, AIR), "diameter"),
        (lambda: heating.parabolic_field(MOUNT, 1, 0.2, AIR), "Block"),
        (lambda: heating.ParabolicField(BRM102.part, 20, (-5, 5, 5)), "drops"),
        (lambda: heating.vr_rise(0.03, RUBBER, BRM102.cycle), "shear"),
        (lambda: FIELD.at(0, -0.01), "z must lie within"),
        (lambda: FIELD.at([0, 0], [0, 0, 0]), r"x \(2,\), y \(\), z \(3,\)"),
        (
            lambda: heating.stack_rise(MOUNT, 1, 0.2, AIR, layers=[2, 3], plate_thickness=[0] * 3),
            r"layers \(2,\), plate_thickness \(3,\)",
        ),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


@pytest.mark.parametrize(
    ("part", "layers", "rises"),
    [
        (rb.Cylinder(0.3, 0.06), [1, 4], [8.09, 41.4]),
        (rb.Cylinder(0.18, 0.1), [1, 2], [18.3, 28.7]),
    ],
)
def test_a_stack_rises_as_an_independent_solver_finds(part, layers, rises):
    found = heating.stack_rise(part, 4000, 0.24, rb.Cooling(10, 200), layers=layers)
    assert found.peak == pytest.approx(rises, rel=0.012)


@pytest.mark.parametrize(
    ("aspect", "least", "most"), [(1, -0.04, 0), (3, -0.11, 0), (INF, 0, 0.18)]
)
def test_the_ring_that_stands_for_a_block_errs_as_documented(aspect, least, most):
    # One layer has no inner plate, so the series of uniform_rise is its exact solution.
    part = Block(0.1, 0.1 * aspect, np.array([0.01, 0.05, 0.3, 2.5]))
    coolings = [Cooling(side, ends) for side in np.geomspace(1, 1e4, 9) for ends in (0, 200)]
    errors = [
        heating.stack_rise(part, 1, KAPPA, cooling, layers=1).peak
        / heating.uniform_rise(part, 1, KAPPA, cooling).peak
        - 1
        for cooling in coolings
    ]
    assert (np.min(errors), np.max(errors)) == approx((least, most), abs=0.005)


def test_a_plate_in_millimetres_warns():
    with pytest.warns(rb.UnitWarning, match="plate_thickness is 4 m"):
        heating.stack_rise(MOUNT, 4000, KAPPA, AIR, layers=4, plate_thickness=4)


def test_a_stack_with_insulated_sides_is_one_slab():
    found = heating.stack_rise(
        rb.Block(0.1, 0.2, 0.02), 4000, 0.2, rb.Cooling(0, math.inf), layers=5
    )
    assert (found.peak, found.mean) == pytest.approx(
        [4000 * 0.1**2 / n / 0.2 for n in (8, 12)], rel=1e-3
    )
