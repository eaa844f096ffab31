import math

import numpy as np
import pytest
from rubberbook.data.isolators import VR
from rubberbook.tabulated import TabulatedPart
from scipy.special import lambertw

import rubberbook as rb
from rubberbook import beta_method as bm

MOUNT, LINEAR = rb.Cylinder(0.18, 0.10), rb.grade("2959").replace(poisson=0.5)
FILLED = LINEAR.replace(
    payne=rb.payne.Kraus(critical_strain=0.03, storage_floor=0.5, loss_peak=1.8, exponent=0.5)
)
CYCLE, COOLING = rb.Cycle(14, 3e-3), rb.Cooling(10, math.inf)


def test_mixer_mount_and_paper_a_equation_126():
    result = bm.solve(MOUNT, LINEAR, CYCLE, COOLING)
    assert result.dissipation == pytest.approx(13660, rel=2e-3)  # converged finite elements
    energy = 0.31 * result.compression_stiffness.real * 3e-3**2 / 2
    assert result.power == pytest.approx(14 * energy)


def test_a_family_is_its_members():
    rubber = FILLED.replace(thermal=rb.thermal.ExponentialTemperature(-0.003, -0.01))
    heights, shears = np.array([0.04, 0.1]), np.array([[0], [2e-3], [4e-3]])
    family = bm.solve(rb.Cylinder(0.18, heights, 0.05), rubber, rb.Cycle(5, 1e-3, shears), COOLING)
    for i, j in np.ndindex(3, 2):
        part, cycle = rb.Cylinder(0.18, heights[j], 0.05), rb.Cycle(5, 1e-3, shears[i, 0])
        one = bm.solve(part, rubber, cycle, COOLING)
        assert family.temperature_rise[i, j] == pytest.approx(one.temperature_rise)
        assert family.shear_stiffness[i, j] == pytest.approx(one.shear_stiffness)


def test_rest_and_heat_share():
    assert bm.solve(MOUNT, FILLED, rb.Cycle(14), COOLING).temperature_rise == 0
    whole, half = (bm.solve(MOUNT, LINEAR, CYCLE, COOLING, heat_share=s) for s in (1, 0.5))
    assert half.temperature_rise == pytest.approx(whole.temperature_rise / 2)


@pytest.mark.parametrize("rate", [-0.1, -0.01, 0.005])
def test_exponential_law_against_lambert_function(rate):
    cold = bm.solve(MOUNT, LINEAR, CYCLE, COOLING).mean_temperature_rise
    rubber = LINEAR.replace(thermal=rb.thermal.ExponentialTemperature(0, rate))
    rise = bm.solve(MOUNT, rubber, CYCLE, COOLING).mean_temperature_rise
    assert rise == pytest.approx(-lambertw(-rate * cold).real / rate)


def test_runaway():
    rubber = LINEAR.replace(thermal=rb.thermal.ExponentialTemperature(0, 0.03))
    for case in ((rubber, CYCLE, COOLING), (LINEAR, CYCLE, rb.Cooling(0, 0))):
        with pytest.raises(rb.ThermalRunawayError):
            bm.solve(MOUNT, *case)


def test_vr_temperature_is_paper_c_table_3():
    result = bm.solve(VR["VR-203"], LINEAR, rb.Cycle(94 / (2 * math.pi), 3e-3), COOLING)
    assert result.temperature_rise == pytest.approx(15.1, abs=0.1)
    assert result.mean_temperature_rise is None
    assert result.shear_stiffness is None


def test_the_reference_section_does_not_matter():
    a, b = (
        bm.vibrate(
            TabulatedPart(height=0.1, area=area, volume=2e-3, compression_factor=0.03 / area),
            FILLED,
            CYCLE,
        )
        for area in (0.01, 0.03)
    )
    assert (a.compression_stiffness, a.power) == pytest.approx((b.compression_stiffness, b.power))


@pytest.mark.parametrize("guided", [True, False])
def test_inclined_load_does_the_work_that_is_dissipated(guided):
    angles = np.linspace(0, math.pi / 2, 5)
    state = bm.vibrate_inclined(MOUNT, FILLED, 14, 3e-3, angles, guided=guided)
    assert state.power == pytest.approx(math.pi * 14 * state.stiffness.imag * 3e-3**2)
    assert state.stiffness[0] == pytest.approx(
        bm.vibrate(MOUNT, FILLED, CYCLE).compression_stiffness
    )


def test_a_shear_test_gives_the_law_and_predicts_compression():
    moves = np.geomspace(1e-4, 1e-2, 5)
    measured = bm.vibrate(MOUNT, FILLED, rb.Cycle(14, shear=moves)).shear_stiffness
    curve = bm.recover_modulus(
        MOUNT, moves, abs(measured), np.angle(measured), load="shear", poisson=0.5
    )
    assert curve.loss_modulus == pytest.approx(FILLED.complex_modulus(curve.shear_strain).imag)
    other = rb.Block(0.1, 0.2, 0.05)
    moves, stiffness = bm.predict_compression(other, curve, poisson=0.5)
    assert stiffness == pytest.approx(
        bm.vibrate(other, FILLED, rb.Cycle(14, moves)).compression_stiffness
    )


def test_layers_carry_one_force_and_balance_energy():
    stack = bm.vibrate_stack([rb.Cylinder(0.18, 0.03), rb.Cylinder(0.18, 0.07)], FILLED, CYCLE)
    for layer in stack.layers:
        force = abs(layer.compression_stiffness) * layer.cycle.compression
        assert force == pytest.approx(abs(stack.compression_stiffness) * 3e-3)
    assert stack.power == pytest.approx(math.pi * 14 * stack.compression_stiffness.imag * 3e-3**2)


def test_one_warning_outside_the_checked_range():
    with pytest.warns(rb.ValidityWarning, match="height/diameter") as caught:
        bm.solve(rb.Cylinder(0.05, 0.09), LINEAR, CYCLE, COOLING)
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("part", "rubber", "cycle", "words"),
    [
        (VR["VR-201"], LINEAR, rb.Cycle(14, shear=1e-3), "no shear_factor"),
        (VR["VR-201"], LINEAR.replace(name="mine"), CYCLE, "only for the grades"),
        (TabulatedPart(height=1, area=1, volume=1, compression_factor=1), LINEAR, CYCLE, "unavail"),
        (rb.Revolution([0, 0.1], 0.1), LINEAR, CYCLE, "TabulatedPart"),
        (MOUNT, "2959", CYCLE, "rubber must be"),
        (rb.Cylinder([0.1, 0.2], 0.1), LINEAR, rb.Cycle([1, 2, 3], 1e-3), "shapes do not match"),
    ],
)
def test_refusals(part, rubber, cycle, words):
    with pytest.raises(ValueError, match=words):
        bm.solve(part, rubber, cycle, COOLING)


def test_a_test_cannot_have_compressed_a_part_by_its_height():
    with pytest.raises(ValueError, match="amplitude must be less than the height"):
        bm.recover_modulus(MOUNT, MOUNT.height, 1e6, 0.1, load="compression")
