"""Shifting, the Prony series and oven tests. Expected values are the closed forms of the inputs."""

import numpy as np
import pytest
from rubberbook.material import fit_prony, master_curve
from scipy import stats

import rubberbook as rb

KELVIN = rb.celsius(np.array([-30.0, -20, -5, 10, 25, 50]))
HERTZ = np.geomspace(0.1, 100, 16)
C1, C2 = 7.0, 125.0


def wlf(kelvin):
    return -C1 * (kelvin - 298.15) / (C2 + kelvin - 298.15)


def exact(hertz, kelvin, shift=wlf, vertical=0):
    s = 2j * np.pi * hertz * 10 ** shift(kelvin)
    modulus = 5e5 + 3e5 * s**0.1 + 8e8 / (1 + (1e-9 * s) ** -0.6)
    return modulus * (kelvin / 298.15) ** vertical


def fitted(table=None, kelvin=KELVIN, **options):
    table = exact(HERTZ, kelvin[:, None]) if table is None else table
    return master_curve(kelvin, HERTZ, table.real, table.imag, **options)


@pytest.mark.parametrize("vertical", [0, 1])
def test_the_constants_and_the_moduli_are_found_again(vertical):
    curve = fitted(exact(HERTZ, KELVIN[:, None], vertical=vertical))
    assert (curve.c1, curve.c2) == pytest.approx((C1, C2), rel=3e-3)
    assert (curve.vertical, curve.superposes) == (vertical, True)
    assert curve.overlaps == pytest.approx(3 + np.diff(wlf(KELVIN)), abs=0.01)
    between = rb.celsius(np.array([-26, -12, 3, 40]))
    expected = exact(24.0, between, vertical=vertical)
    assert curve.complex_modulus(24.0, between) == pytest.approx(expected, rel=5e-3)


def test_arrhenius_gives_its_energy_from_two_sweeps():
    def shift(kelvin):
        return 90e3 / 8.314462618 * (1 / kelvin - 1 / 298.15) / np.log(10)

    kelvin = KELVIN[[2, 4]]
    curve = fitted(exact(HERTZ, kelvin[:, None], shift), kelvin, law="arrhenius")
    assert curve.activation_energy == pytest.approx(90e3, rel=3e-3)


@pytest.mark.parametrize("reference", [230.0, 270.0, 350.0])
def test_another_reference_is_the_same_rubber(reference):
    usual, moved = fitted(), fitted(reference=reference)
    assert moved.c2 == pytest.approx(usual.c2 + reference - 298.15, rel=1e-3)
    assert moved.c1 * moved.c2 == pytest.approx(usual.c1 * usual.c2, rel=2e-3)
    assert moved.complex_modulus(10, 260) == pytest.approx(usual.complex_modulus(10, 260), rel=3e-3)


@pytest.mark.parametrize("seed", range(5))
def test_noise_drift_and_order_do_little_harm(seed):
    random = np.random.default_rng(seed)
    kelvin, hertz = (random.permutation(np.stack(np.meshgrid(KELVIN, HERTZ), -1).reshape(-1, 2))).T
    modulus, noise = exact(hertz, kelvin), np.exp(random.normal(0, 0.02, (2, hertz.size)))
    read = kelvin + random.uniform(-0.2, 0.2, kelvin.size)
    curve = master_curve(read, hertz, modulus.real * noise[0], modulus.imag * noise[1])
    assert curve.misfit == pytest.approx(0.02, rel=0.25)
    assert curve.complex_modulus(24, KELVIN) == pytest.approx(exact(24, KELVIN), rel=0.06)


def test_sweeps_that_do_not_superpose_are_named():
    table = exact(HERTZ, KELVIN[:, None])
    crystals = table * np.where(KELVIN[2] == KELVIN, 1.6, 1)[:, None]
    far = KELVIN[[0, 4, 5]]
    for arguments, words in (
        ((crystals,), "−5 °C misses"),
        ((None, far), "hardly overlap"),
        ((table[::-1],), "wrong way"),
    ):
        with pytest.warns(rb.ValidityWarning, match=f"do not superpose.*{words}"):
            assert not fitted(*arguments).superposes


def test_a_poor_law_warns_and_spares_the_moduli():
    with pytest.warns(rb.ValidityWarning, match="misses the shifts"):
        curve = fitted(law="arrhenius", reference=KELVIN[0])
    assert curve.complex_modulus(24, KELVIN) == pytest.approx(exact(24, KELVIN), rel=5e-3)


def test_the_curve_stops_at_its_data():
    curve = fitted()
    for beyond, edge in (((1, 200), (1, KELVIN[0])), ((1e3, KELVIN[0]), (100, KELVIN[0]))):
        with pytest.warns(rb.ValidityWarning, match="master curve holds"):
            held = curve.complex_modulus(*beyond)
        assert held == pytest.approx(curve.complex_modulus(*edge))


@pytest.mark.parametrize(
    ("kelvin", "hertz", "words"),
    [
        ([250] * 3 + [270] * 3, [1, 10, 100] * 2, "three temperatures"),
        ([250, 250, 270, 270, 290, 290], [1, 10] * 3, "three frequencies"),
        (np.arange(250, 256, 0.5), [1, 10, 100] * 4, "steady"),
        ([250, 270], [1, 10, 100], "shapes"),
        ([], [], "none"),
    ],
)
def test_unusable_sweeps_are_refused(kelvin, hertz, words):
    with pytest.raises(ValueError, match=words):
        master_curve(kelvin, hertz, 1e6, 1e5)


def test_a_prony_series_matches_rabotnovs_solid_in_frequency_and_in_time():
    law, hertz = rb.material.Rabotnov(-0.6, 1.1, 0.58), np.geomspace(1e-5, 1e5, 60)
    modulus = 2e6 * law.complex_modulus(hertz)
    series, times = fit_prony(hertz, modulus.real, modulus.imag), np.geomspace(1e-4, 1e3, 8)
    assert series.complex_modulus(hertz) == pytest.approx(modulus, rel=2e-3)
    assert series.relaxation_modulus(times) == pytest.approx(2e6 * law.relaxation(times), rel=2e-3)
    assert series.moduli.min() > 0


def test_the_card_rebuilds_the_rubber():
    curve = fitted()
    series = fit_prony(curve.frequency, curve.storage_modulus, curve.loss_modulus)
    lines = series.card("A-1", shift=curve, bulk_modulus=3e9, unit="MPa").splitlines()
    rows = ([float(x) for x in line.split(",")] for line in lines if not line.startswith("*"))
    (young, poisson), *arms, (reference, c1, c2) = rows
    share, _, time = np.transpose(arms)
    s = 2j * np.pi * 24 * 10 ** (-c1 * (260 - reference) / (c2 + 260 - reference)) * time
    modulus = 1e6 * young / (2 + 2 * poisson) * (1 - np.sum(share / (1 + s)))
    assert modulus == pytest.approx(exact(24, 260.0), rel=0.01)
    assert young / (3 - 6 * poisson) == pytest.approx(3e3)
    with pytest.raises(ValueError, match="name"):
        series.card("A\n*STEP")
    with pytest.raises(ValueError, match="starting with a letter, got 2959"):
        series.card(2959)


def test_moduli_that_no_material_has_get_a_warning():
    with pytest.warns(rb.ValidityWarning, match="does not describe"):
        fit_prony(HERTZ, np.full(16, 1e6), np.full(16, 1e6))


def test_oven_tests_agree_with_scipys_regression():
    kelvin, times = rb.celsius([60, 70, 85, 100]), 3600 * np.array([4300, 1500, 480, 125])
    fit = rb.damage.fit_activation_energy(kelvin, times)
    line = stats.linregress(1 / (8.314462618 * kelvin), np.log(times))
    assert fit.activation_energy == pytest.approx(line.slope)
    assert fit.bounds == pytest.approx(stats.t.interval(0.95, 2, line.slope, line.stderr))
    at_30 = fit.time / rb.damage.acceleration(303.15, fit.reference, fit.activation_energy)
    assert np.log(at_30) == pytest.approx(line.intercept + line.slope / 8.314462618 / 303.15)
    assert rb.damage.fit_activation_energy(kelvin[:2], times[:2]).bounds == (0, np.inf)
    with pytest.raises(ValueError, match="must fall"):
        rb.damage.fit_activation_energy(kelvin, 1 / times)
