import math
import pickle

import numpy as np
import pytest
from rubberbook.payne import Kraus
from rubberbook.thermal import ExponentialTemperature, TabulatedTemperature
from scipy.optimize import brentq

import rubberbook as rb
from rubberbook import fem
from rubberbook.models.fem import _coupled

RUBBER = rb.grade("2959").replace(poisson=0.5)
PAYNE = Kraus(critical_strain=0.03, storage_floor=0.5, loss_peak=1.6, exponent=0.6)
MOUNT, PRESS, AIR = rb.Cylinder(0.18, 0.10), rb.Cycle(14, 3e-3), rb.Cooling(10, math.inf)
# In the middle of a long strip the shear is simple and the heat flows straight to the plates.
STRIP, SLIDE, PLATES = (
    rb.Block(2, math.inf, 0.02),
    rb.Cycle(14, shear=4e-3),
    rb.Cooling(0, math.inf),
)
SOURCE = SLIDE.angular_frequency * RUBBER.loss_modulus * 0.2**2 / 2
SLAB = SOURCE * 0.01**2 / (2 * 0.24)
DIFFUSION_TIME = 1100 * 1700 * 0.02**2 / 0.24


def centre(result):
    return float(result.at(0, result.part.height / 2).temperature_rise)


@pytest.mark.parametrize(("side", "expected"), [(10, 70.45), (0, 81.2)])
def test_the_check_case_of_an_independent_solver(side, expected):
    result = fem.solve(MOUNT, RUBBER, PRESS, rb.Cooling(side, math.inf))
    assert result.temperature_rise == pytest.approx(expected, rel=1e-3)
    assert result.dissipation == pytest.approx(13_660, rel=1e-4)
    assert result.peak_temperature == pytest.approx(293.15 + centre(result))
    static = fem.compression_factor(MOUNT, 0.5) * 3 * MOUNT.area / MOUNT.height
    assert result.compression_stiffness == pytest.approx(
        static * RUBBER.complex_modulus(), rel=1e-4
    )
    assert result.shear_stiffness is None


def quadrature(part):
    """Points and weights over the free surface and over the plates of a part."""
    t, w = np.polynomial.legendre.leggauss(14)
    t, w, height = (t + 1) / 2, w / 2, part.height
    if isinstance(part, rb.Block):
        x, y = np.meshgrid((t - 0.5) * part.length, (t - 0.5) * part.width)
        face = x.ravel(), y.ravel(), np.outer(w, w).ravel() * part.area
        half = np.full(t.size, 0.5)
        rim = (
            part.length * np.r_[t - 0.5, t - 0.5, half, -half],
            part.width * np.r_[half, -half, t - 0.5, t - 0.5],
            np.r_[w * part.length, w * part.length, w * part.width, w * part.width],
        )
    else:
        turn, wall = np.exp(2j * np.pi * np.arange(8) / 8), (part.diameter - part.bore) / 2
        r, edges = part.bore / 2 + wall * t, np.array([part.bore, part.diameter]) / 2
        face, rim = (
            (np.outer(at, turn).real.ravel(), np.outer(at, turn).imag.ravel(), weights.repeat(8))
            for at, weights in ((r, r * w * wall * np.pi / 4), (edges, edges * np.pi / 4))
        )
    side = (rim[0][:, None], t * height, rim[1][:, None]), np.outer(rim[2], w * height)
    plates = (face[0][:, None], [0, height], face[1][:, None]), face[2][:, None]
    return side, plates


@pytest.mark.parametrize(
    ("part", "options"),
    [
        (rb.Cylinder(0.18, 0.1, 0.06), {}),
        (rb.Cylinder(0.18, 0.1), {"inertia": True}),
        (rb.Block(0.1, 0.2, 0.05), {}),
    ],
)
def test_the_work_done_is_dissipated_and_leaves_as_heat(part, options):
    rubber = RUBBER.replace(
        payne=PAYNE, thermal=ExponentialTemperature(-0.003, -0.01), poisson=0.49
    )
    cycle = rb.Cycle(14, compression=1e-3, shear=3e-3)
    result = fem.solve(
        part, rubber, cycle, rb.Cooling(12, 60), heat_share=0.6, rtol=0.02, **options
    )
    work = result.compression_stiffness.imag * 1e-3**2 + result.shear_stiffness.imag * 3e-3**2
    assert cycle.angular_frequency * work / 2 == pytest.approx(result.power, rel=1e-3)
    side, plates = (np.sum(w * result.at(*at).temperature_rise) for at, w in quadrature(part))
    assert 12 * side + 60 * plates == pytest.approx(0.6 * result.power, rel=2e-3)


@pytest.mark.parametrize("part", [rb.Cylinder(0.18, 0.1, 0.06), rb.Block(0.1, 0.2, 0.05)])
def test_a_whole_mesh_gives_what_the_mirrored_one_does(part):
    # At a very low frequency inertia does nothing but switch the mirror off.
    cycle, cooling = rb.Cycle(0.1, 2e-3, 6e-3), rb.Cooling(12, 60)
    half, whole = (
        fem.solve(part, RUBBER, cycle, cooling, inertia=i, rtol=0.02) for i in (False, True)
    )
    points = np.array([0.043, -0.043])[:, None], np.array([0.012, 0.041]), 0.02
    for name in ("displacement", "stress", "dissipation", "temperature_rise"):
        first, second = (getattr(result.at(*points), name) for result in (half, whole))
        assert first == pytest.approx(second, abs=1e-4 * np.abs(second).max())
    rise = half.at(*points).temperature_rise
    assert abs(rise[0, 0] / rise[1, 0] - 1) > 0.01


def test_a_long_strip_is_a_slab():
    result = fem.solve(STRIP, RUBBER, SLIDE, rb.Cooling(0, 30))
    assert centre(result) == pytest.approx(SLAB + SOURCE * 0.01 / 30, rel=1e-4)
    assert float(result.at(0.3, 0.004).dissipation) == pytest.approx(SOURCE, rel=1e-4)
    assert result.shear_stiffness == complex(math.inf, math.inf)


def test_an_even_source_in_a_tube_with_insulated_ends():
    # With ν = 0 the strain is uniform. Radial conduction between two cold walls has a closed form.
    result = fem.solve(
        rb.Cylinder(0.2, 0.1, 0.1), RUBBER.replace(poisson=0), PRESS, rb.Cooling(math.inf, 0)
    )
    r = np.linspace(0.05, 0.1, 999)
    shape = 0.1**2 - r**2 + (0.1**2 - 0.05**2) * np.log(r / 0.1) / np.log(2)
    assert result.temperature_rise == pytest.approx(
        result.dissipation / 0.96 * shape.max(), rel=1e-3
    )


def test_an_even_source_in_a_cube():
    # The triple sine series at the centre of a cube with cold faces.
    cube, rubber = rb.Block(0.1, 0.1, 0.1), RUBBER.replace(poisson=0)
    result = fem.solve(cube, rubber, PRESS, rb.Cooling(math.inf, math.inf))
    i, j, k = np.ogrid[1:160:2, 1:160:2, 1:160:2]
    series = np.sum((-1.0) ** ((i + j + k - 3) // 2) / (i * j * k * (i**2 + j**2 + k**2)))
    expected = 64 / np.pi**5 * series * result.dissipation * 0.1**2 / 0.24
    assert result.temperature_rise == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("part", [rb.Cylinder(0.05, 0.1), rb.Block(0.05, 0.08, 0.1)])
def test_inertia_gives_the_waves_of_a_rod(part):
    # With ν = 0 a bonded part is a rod, whose stiffness at the moved end is E*A·k·cot(kH).
    rubber, cycle = RUBBER.replace(poisson=0), rb.Cycle(110, 1e-4)
    result = fem.solve(part, rubber, cycle, AIR, inertia=True, rtol=0.01)
    young = 2 * rubber.complex_modulus()
    phase = cycle.angular_frequency * 0.1 * np.sqrt(1100 / young)
    assert result.apparent_young_modulus == pytest.approx(young * phase / np.tan(phase), rel=1e-4)


def test_inertia_lowers_a_slow_shear_by_a_third_of_the_mass():
    # Rayleigh's correction for a spring's own mass, exact for a thin layer.
    disc = rb.Cylinder(2, 0.02)
    still, moving = (
        fem.solve(disc, RUBBER, rb.Cycle(30, shear=1e-3), AIR, inertia=i) for i in (False, True)
    )
    expected = (60 * math.pi) ** 2 * 1100 * disc.volume / 3
    assert (still.shear_stiffness - moving.shear_stiffness).real == pytest.approx(
        expected, rel=0.01
    )


def test_in_simple_shear_the_payne_law_is_met_as_it_is():
    rubber = RUBBER.replace(payne=PAYNE)
    state = fem.solve(STRIP, rubber, SLIDE, PLATES).at(0.3, 0.01)
    assert complex(state.stress[0, 2]) == pytest.approx(0.2 * rubber.complex_modulus(0.2), rel=1e-4)


def warming(delta):
    """A rubber that makes the strip's source proportional to exp(θ/θ₀), with δ = qh²/(κθ₀)."""
    # The loss is so small beside the storage modulus that the strain stays even.
    law = ExponentialTemperature(0, delta / (2 * SLAB))
    return RUBBER.replace(thermal=law, shear_modulus=1.6e9, damping_capacity=0.31e-3)


@pytest.mark.parametrize("delta", [0.5, 0.86])
def test_frank_kamenetskii_below_the_critical_number(delta):
    # θ/θ₀ = 2 ln cosh(s) at the centre, where δ cosh²(s) = 2s². The critical δ is 0.878.
    s = brentq(lambda s: delta * np.cosh(s) ** 2 - 2 * s**2, 0, 1.1996)
    result = fem.solve(STRIP, warming(delta), SLIDE, PLATES)
    assert centre(result) == pytest.approx(2 * np.log(np.cosh(s)) * 2 * SLAB / delta, rel=3e-3)


def test_runaway_is_an_error_and_never_a_number():
    with pytest.raises(rb.ThermalRunawayError):
        fem.solve(STRIP, warming(0.9), SLIDE, PLATES)
    with pytest.raises(rb.ThermalRunawayError):
        fem.solve(STRIP, warming(2), SLIDE, PLATES, times=DIFFUSION_TIME)
    with pytest.raises(rb.ThermalRunawayError, match="no cooling"):
        fem.solve(MOUNT, RUBBER, PRESS, rb.Cooling(0, 0))


def test_a_strongly_softening_rubber_settles():
    rubber = RUBBER.replace(thermal=ExponentialTemperature(-0.01, -0.05))
    steady = fem.solve(MOUNT, rubber, rb.Cycle(14, 9e-3), AIR)
    late = fem.solve(MOUNT, rubber, rb.Cycle(14, 9e-3), AIR, times=1e6, rtol=0.01)
    assert steady.temperature_rise == pytest.approx(late.temperature_rise, rel=5e-3)


def test_an_iteration_that_does_not_converge_is_an_error(monkeypatch):
    monkeypatch.setattr(_coupled, "_MOST_ITERATIONS", 2)
    with pytest.raises(rb.ConvergenceError, match="did not agree"):
        fem.solve(MOUNT, RUBBER.replace(payne=PAYNE), PRESS, AIR)


def slab_warm_up(time):
    """The Fourier series at the centre of a slab between cold plates, zero before time zero."""
    n = np.arange(1, 400, 2)
    decay = -np.expm1(-((n * np.pi) ** 2) * max(time, 0) / DIFFUSION_TIME)
    return SLAB * 32 / np.pi**3 * np.sum((-1.0) ** (n // 2) / n**3 * decay)


def test_warm_up_and_duty_follow_the_series():
    assert centre(fem.solve(STRIP, RUBBER, SLIDE, PLATES, times=300)) == pytest.approx(
        slab_warm_up(300), rel=1e-3
    )
    result = fem.solve(STRIP, RUBBER, SLIDE, PLATES, times=[0, 180, 1200], duty=rb.Duty(180, 900))
    expected = slab_warm_up(1200) - slab_warm_up(1020) + slab_warm_up(120)
    assert centre(result) == pytest.approx(expected, rel=1e-3)
    assert result.history.temperature_rise[[0, -1]].tolist() == [0, result.temperature_rise]


def test_an_insulated_part_keeps_all_its_heat():
    # With ν = 0 it warms evenly, and ρc dθ/dt = q exp(aθ) gives θ = −ln(1 − aqt/ρc)/a.
    rubber = RUBBER.replace(poisson=0, thermal=ExponentialTemperature(-0.02, -0.02))
    history = fem.solve(MOUNT, rubber, PRESS, rb.Cooling(0, 0), times=[0, 3e3, 3e4]).history
    expected = np.log1p(0.02 * history.dissipation[0] * history.times / (1100 * 1700)) / 0.02
    assert history.mean_temperature_rise == pytest.approx(expected, rel=2e-3)


def test_the_peak_meets_its_tolerance_and_scales_as_it_must():
    random = np.random.default_rng(4)
    for height, bore, side, ends in random.uniform([0.02, 0, 0, 5], [0.2, 0.15, 30, 300], (3, 4)):
        part = rb.Revolution([0, height], [0.2, 0.17], bore)
        cycle, cooling = rb.Cycle(10, 0.01 * height), rb.Cooling(side, ends)
        result = fem.solve(part, RUBBER, cycle, cooling)
        doubled = fem.solve(part, RUBBER, rb.Cycle(5, 0.02 * height), cooling, rtol=1e-4)
        assert 2 * result.temperature_rise == pytest.approx(doubled.temperature_rise, rel=2e-3)
        assert result.mean_temperature_rise < result.temperature_rise


def test_leaving_the_rubbers_range_warns():
    with pytest.warns(rb.ValidityWarning, match="decomposes"):
        fem.solve(MOUNT, RUBBER, rb.Cycle(14, 6e-3), AIR)
    law = TabulatedTemperature([290, 310], [1.6e6, 1.5e6], [8e4, 7e4])
    with pytest.warns(rb.ValidityWarning, match="from 290 to 310 K") as caught:
        fem.solve(MOUNT, RUBBER.replace(thermal=law), PRESS, AIR)
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"cycle": rb.Cycle([10, 14], 1e-3)}, "frequency must be a single"),
        ({"rubber": rb.Rubber(shear_modulus=1e6, damping_capacity=0.2)}, "no conductivity"),
        ({"rubber": RUBBER.replace(density=None), "times": 10}, "no density"),
        ({"cooling": 10}, "cooling must be a Cooling"),
        ({"heat_share": 48}, "heat_share"),
        ({"times": [2, 1]}, "times must"),
        ({"duty": rb.Duty(180, 900)}, "needs times"),
        ({"duty": rb.Duty(1, 1), "times": 1e9}, "runs of the duty"),
    ],
)
def test_bad_input_is_named(changes, message):
    with pytest.raises(ValueError, match=message):
        fem.solve(**{"part": MOUNT, "rubber": RUBBER, "cycle": PRESS, "cooling": AIR} | changes)


@pytest.mark.parametrize("part", [rb.Cylinder(0.1, 0.05, 0.02), rb.Block(0.1, 0.08, 0.05)])
def test_a_solution_can_be_sent_to_another_process(part):
    solved = rb.fem.solve(part, rb.grade("2959"), rb.Cycle(14, 1e-3), rb.Cooling(10, 200))
    twin = pickle.loads(pickle.dumps(solved))
    assert twin.at(0.03, 0.02).temperature_rise == solved.at(0.03, 0.02).temperature_rise > 0
