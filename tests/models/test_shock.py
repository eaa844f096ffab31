import numpy as np
import pytest
from rubberbook.shock import Buffer, Pulse, Spectrum
from scipy import signal
from scipy.integrate import quad, solve_ivp

import rubberbook as rb
from rubberbook import end_effects, shock

G = rb.units.GRAVITY
BUMP = Pulse.half_sine(15 * G, 0.011)
NAVMAT = Spectrum.standard("NAVMAT P-9492")


@pytest.mark.parametrize(("zeta", "g", "mm"), [(0, 12.613, 7.833), (0.05, 11.747, 7.258)])
def test_a_half_sine_matches_an_independent_integration(zeta, g, mm):
    assert shock.response(BUMP, 20, zeta) == pytest.approx((g * G, mm / 1e3), rel=1e-4)


def test_undamped_spectra_in_closed_form():
    cycles = np.array([0.02, 0.2, 0.45])
    half_sine = 4 * cycles * np.cos(np.pi * cycles) / (1 - 4 * cycles**2)
    x = 2 * np.pi * cycles
    for shape, expected in (
        (Pulse.half_sine, half_sine),
        (Pulse.rectangle, 2 * np.sin(np.pi * cycles)),
        (Pulse.sawtooth, np.hypot(1 - np.sin(x) / x, (1 - np.cos(x)) / x)),
    ):
        assert shock.response(shape(1, 1), cycles, 0).acceleration == pytest.approx(
            expected, rel=1e-4
        )
    assert shock.response(Pulse.rectangle(1, 1), 7.3, 0).acceleration == pytest.approx(2, rel=5e-4)


def test_a_record_matches_pyyeti():
    """By `pyyeti.srs.srs` 1.4.7 with Q = 10, on the record followed by 0.2 s of zeros."""
    t = np.arange(0, 0.06, 1e-5)
    low, high = (np.sin(2 * np.pi * f * t) for f in (90, 410))
    record = Pulse(t, 100 * np.exp(-80 * t) * low + 40 * np.exp(-150 * t) * high)
    peaks = shock.response(record, [10, 30, 90, 200, 410, 1000])
    assert peaks.acceleration == pytest.approx(
        [11.1644, 43.085, 201.679, 108.177, 185.653, 117.589], rel=1e-4
    )
    travels = [2.79623e-3, 1.20033e-3, 6.2759e-4, 6.84611e-5, 2.78712e-5, 2.97668e-6]
    assert peaks.travel == pytest.approx(travels, rel=1e-4)


@pytest.mark.parametrize("zeta", [0.02, 0.7])
def test_a_history_and_its_peaks_match_scipy(zeta):
    coarse = np.r_[0, np.random.default_rng(1).normal(0, 50, 9), 0]
    pulse, omega = Pulse(np.linspace(0, 0.02, 11), coarse), 2 * np.pi * 30
    t = np.linspace(0, 0.08, 4001)
    system = [2 * zeta * omega, omega**2], [1, 2 * zeta * omega, omega**2]
    felt = signal.lsim(system, np.interp(t, pulse.time, coarse), t)[1]
    time, ours, _ = shock.history(pulse, 30, zeta, cycles=1.5)
    assert ours == pytest.approx(np.interp(time, t, felt), abs=1e-3 * abs(felt).max())
    assert shock.response(pulse, 30, zeta).acceleration == pytest.approx(abs(felt).max(), rel=2e-3)


def test_a_hardening_curve_matches_a_general_solver():
    omega = 2 * np.pi * 15

    def restoring(u):
        return omega**2 * 0.006 * np.expm1(u / 0.006)

    def rates(t, y, sign):
        base = sign * 15 * G * np.sin(np.pi * t / 0.011) * (t < 0.011)
        return y[1], base - restoring(y[0]) - 0.1 * omega * y[1]

    times = np.linspace(0, 0.078, 3000)
    runs = [
        solve_ivp(rates, (0, 0.078), (0, 0), t_eval=times, args=(sign,), rtol=1e-8, atol=1e-11).y
        for sign in (1, -1)
    ]
    u, v = np.hstack(runs)
    expected = abs(restoring(u) + 0.1 * omega * v).max(), u.max(), -u.min()
    assert shock.response_on_curve(BUMP, restoring, 15, 0.05) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("stiffer", [1e2, 1e3, 1e4, 1e5])
def test_a_hard_stop_takes_up_the_energy_of_a_kick(stiffer):
    # With no damping, ½v² = ½ω²(u² + stiffer·(u − gap)²) at the deepest point.
    square, gap, kick = (2 * np.pi * 8) ** 2, 0.005, Pulse([0, 1e-5], [1e5, 1e5])

    def restoring(u):
        return square * (u + stiffer * np.maximum(u - gap, 0))

    deepest = np.roots([1 + stiffer, -2 * stiffer * gap, stiffer * gap**2 - 1 / square]).max()
    expected = restoring(deepest), deepest, square**-0.5
    assert shock.response_on_curve(kick, restoring, 8, 0) == pytest.approx(expected, rel=0.01)


def test_navmat_matches_an_independent_integration():
    assert NAVMAT.rms / G == pytest.approx(6.058, abs=5e-4)
    shaken = shock.random_response(NAVMAT, 120, 0.05)
    assert shaken == pytest.approx((8.608 * G, 0.1477e-3), rel=4e-4)
    assert shaken.three_sigma == pytest.approx(3 * np.array(shaken))
    assert shock.miles(NAVMAT, 120, 0.05).acceleration / G == pytest.approx(8.683, abs=5e-4)


@pytest.mark.parametrize(
    ("name", "level"),
    [("GEVS qualification", 14.1), ("GEVS acceptance", 10.0), ("GEVS workmanship", 6.8)],
)
def test_a_standard_spectrum_has_its_published_level(name, level):
    assert round(Spectrum.standard(name).rms / G, 1) == level


@pytest.mark.parametrize("zeta", [1e-5, 0.01, 0.3, 0.9])
def test_white_noise_in_closed_form(zeta):
    shaken = shock.random_response(Spectrum([1e-5, 1e8], [2, 2]), 10, zeta)
    narrow = np.pi * 10 * 2 / (4 * zeta)
    assert shaken.acceleration**2 == pytest.approx(narrow * (1 + 4 * zeta**2), rel=1e-4)
    assert shaken.travel**2 == pytest.approx(narrow / (20 * np.pi) ** 4, rel=1e-4)


def test_miles_warns_where_stiff_mounts_pass_the_whole_spectrum():
    assert shock.random_response(NAVMAT, 1e6, 0.05).acceleration == pytest.approx(
        NAVMAT.rms, rel=1e-5
    )
    with pytest.warns(rb.ValidityWarning, match="20 to 2000 Hz"):
        shock.miles(NAVMAT, 1e6, 0.05)


def test_a_drop_on_a_linear_spring_in_closed_form():
    drops, sag = np.array([0, 0.01, 0.3]), 10 * G / 1e5
    spring = Buffer(np.linspace(0, 0.1, 7), np.linspace(0, 1e4, 7))
    fall = shock.impact(spring, 10, drop=drops)
    assert fall.acceleration / G == pytest.approx(1 + np.sqrt(1 + 2 * drops / sag))


def test_an_impact_fills_the_area_under_the_real_curve_and_warns_past_it():
    part, rubber = rb.Cylinder(0.1, 0.05), rb.grade("2959")
    buffer = Buffer.of(part, rubber, 2)
    stop = shock.impact(buffer, 200, speed=0.7)

    def force(u):
        return (
            2 * rubber.dynamic_ratio * end_effects.compression_force(part, rubber, u, law="power")
        )

    assert quad(force, 0, stop.deflection)[0] == pytest.approx(49, rel=1e-4)
    assert stop.force == pytest.approx(force(stop.deflection), rel=1e-4)
    with pytest.warns(rb.ValidityWarning, match="up to 10 mm"):
        shock.impact(buffer, 200, speed=3)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Pulse([0, 0, 1], [0, 1, 0]), "time must rise"),
        (lambda: Pulse.half_sine(-1, 0.01), "peak"),
        (lambda: shock.response(BUMP, 20, 5), "damping_ratio"),
        (lambda: shock.response(BUMP, 1e9), "time steps"),
        (lambda: Spectrum.in_g([(80, 0.04), (20, 0.01)]), "frequency must rise"),
        (lambda: shock.response_on_curve(BUMP, 1e4, 20, 0.05), "restoring"),
        (lambda: shock.response_on_curve(BUMP, lambda u: u * np.nan, 20, 0.05), "restoring"),
        (lambda: Spectrum.in_g([20, 0.01]), "pairs"),
        (lambda: Spectrum.standard("NAVMAT P9492"), "did you mean"),
        (lambda: shock.random_response(NAVMAT, 20, 0), "damping_ratio"),
        (lambda: shock.history(BUMP, 20, [0.05, 0.1]), "damping_ratio"),
        (lambda: Buffer([0.1], [1e4], valid_to=[0.05, 0.1]), "valid_to"),
        (lambda: Buffer([0.01, 0.02], [5, 4]), "force must rise"),
        (lambda: shock.impact(Buffer([0.1], [1e4]), 1), "exactly one"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()
