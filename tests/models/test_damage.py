import math
from dataclasses import replace

import numpy as np
import pytest
from rubberbook.ageing import GAS_CONSTANT, HOUR, YEAR, AgeingLaw, Thermofluctuation
from rubberbook.data.ageing import DRIFT_TIMES, STIFFNESS_DRIFT

import rubberbook as rb
from rubberbook import damage

RUBBER = rb.grade("2959")
LAW = RUBBER.ageing


def test_modulus_follows_the_corrected_equation_111():
    factors = LAW.modulus_factor(np.array([0, 9, 16]) * YEAR)
    assert factors == pytest.approx([1, 1.406, 1.550], abs=5e-4)


def test_damping_follows_equation_112_and_is_never_negative():
    bare = replace(LAW, damping_floor=0)
    psi = 0.31 * bare.damping_factor(np.array([6.1, 7.3, 11.8, 16]) * YEAR)
    assert psi == pytest.approx([0.15, 0.12, 0, 0], abs=2e-3)
    assert psi.min() == 0
    assert LAW.damping_factor(16 * YEAR) == 0.2


def test_extrapolation_warns_and_missing_data_is_named():
    with pytest.warns(rb.ValidityWarning, match="16 years"):
        LAW.modulus_factor(20 * YEAR)
    light = rb.grade("51-1562")
    with pytest.raises(rb.MissingPropertyError, match="damping_rate"):
        light.ageing.damping_factor(YEAR)
    with pytest.raises(rb.MissingPropertyError, match="thermofluctuation"):
        damage.thermofluctuation_life(2e5, 299, light)
    old = damage.aged(light, YEAR)
    assert (old.damping_capacity, old.ageing) == (None, None)
    assert old.dynamic_ratio == pytest.approx(light.dynamic_ratio)


def test_the_light_grade_has_the_fit_to_table_13():
    stiffness = np.array(STIFFNESS_DRIFT)
    law = damage.fit_ageing(np.tile(DRIFT_TIMES, 3), (stiffness / stiffness[:, :1]).ravel()).law
    held = rb.grade("51-1562").ageing
    assert held.final_ratio == round(law.final_ratio, 2)
    assert held.rate * HOUR == pytest.approx(law.rate * HOUR, abs=5e-6)


@pytest.mark.parametrize("final", [0.7, 1.7])
@pytest.mark.parametrize("years", [6, 16])
def test_fit_recovers_the_law_that_made_the_readings(final, years):
    law = replace(LAW, final_ratio=final)
    times = np.random.default_rng(1).permutation(np.linspace(1, years, 9)) * YEAR
    fit = damage.fit_ageing(times, 5 * law.modulus_factor(times), 0.3 * law.damping_factor(times))
    assert (fit.initial_modulus, fit.initial_damping) == pytest.approx((5, 0.3))
    assert fit.law.final_ratio == pytest.approx(final, rel=1e-5)
    assert fit.law.rate / law.rate == pytest.approx(1, rel=1e-5)
    assert fit.law.damping_rate / law.damping_rate == pytest.approx(1)
    assert fit.law.damping_floor == pytest.approx(0.2 if years == 16 else 0)


@pytest.mark.parametrize(
    ("values", "advice"), [([4, 5, 6, 7], "longer"), ([4, 7, 7, 7], "earlier")]
)
def test_fit_refuses_what_the_readings_cannot_show(values, advice):
    with pytest.raises(rb.ConvergenceError, match=advice):
        damage.fit_ageing(np.arange(4) * YEAR, values)


def test_set_is_where_the_two_networks_balance():
    left = damage.permanent_set(0.1, 1.6)
    assert left == pytest.approx(0.6 * (0.1 - left))
    assert damage.permanent_set(0.1, 0.8) == 0


def test_equation_132_with_the_papers_inputs():
    constants = replace(RUBBER.thermofluctuation, critical_damage=1 - math.exp(-4.5))
    rubber = RUBBER.replace(thermofluctuation=constants)
    life = damage.thermofluctuation_life(0.18e6, 299 * 8.32 / GAS_CONSTANT, rubber)
    assert life == pytest.approx(5.12e8, rel=2e-3)
    assert RUBBER.thermofluctuation.damage_function == pytest.approx(1.4, abs=0.05)


def test_damage_is_critical_at_the_end_of_life():
    life = damage.thermofluctuation_life(2e5, 310, RUBBER)
    assert damage.thermofluctuation_damage(life, 2e5, 310, RUBBER) == pytest.approx(5.4 / 7.25)


def test_a_cycle_is_the_mean_of_its_instants():
    stress = 2e5 + 4e4 * np.sin(np.linspace(0, 2 * np.pi, 64, endpoint=False))
    rate = np.mean(1 / damage.thermofluctuation_life(stress, 299, RUBBER))
    assert rate * damage.thermofluctuation_life(2e5, 299, RUBBER, amplitude=4e4) == pytest.approx(1)


def test_equivalent_temperature_ages_as_fast_as_the_climate():
    random = np.random.default_rng(2)
    kelvin, days = random.uniform(250, 320, 12), random.uniform(0, 30, 12)
    steady = damage.equivalent_temperature(kelvin, 8e4, durations=days)
    assert np.average(damage.acceleration(kelvin, steady, 8e4), weights=days) == pytest.approx(1)
    assert np.average(kelvin, weights=days) < steady < kelvin.max()


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: AgeingLaw(final_ratio=1.5, rate=-1), "rate"),
        (lambda: AgeingLaw(final_ratio=1.5, rate=1e-9, activation_energy=8e4), "reference"),
        (
            lambda: Thermofluctuation(
                activation_energy=1e5, activation_volume=0, critical_damage=1
            ),
            "critical_damage",
        ),
        (lambda: RUBBER.replace(ageing=1.7), "ageing"),
        (lambda: damage.aged(RUBBER, -1), "age"),
        (lambda: damage.equivalent_temperature([], 8e4), "temperatures"),
        (lambda: damage.fit_ageing([0, 1, 1, 2], [1, 2, 2, 3]), "times"),
        (lambda: damage.fit_ageing(DRIFT_TIMES, [1, 2]), "modulus"),
        (lambda: damage.fit_ageing(DRIFT_TIMES, STIFFNESS_DRIFT[0], temperature=-5), "temperature"),
    ],
)
def test_bad_input_is_named(call, name):
    with pytest.raises(ValueError, match=name):
        call()
