"""The rules for input and warnings that every model shares."""

import math

import numpy as np
import pytest
from rubberbook.errors import UnitWarning, ValidityWarning
from rubberbook.payne import Kraus
from rubberbook.thermal import ExponentialTemperature

import rubberbook as rb
from rubberbook import beta_method as bm
from rubberbook.core import notes, validate

RUBBER, MOUNT, TALL = rb.grade("2959"), rb.Cylinder(0.18, 0.10), rb.Cylinder(0.02, 0.10)
BOTH, AIR = rb.Cycle(14, 1e-3, 1e-3), rb.Cooling(10, math.inf)


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: bm.solve(TALL, RUBBER, rb.Cycle(50, 0.02), AIR), "fitted.*β-method.*decomposes"),
        (lambda: bm.vibrate(TALL, RUBBER, BOTH), "height/diameter"),
        (lambda: bm.vibrate_stack([TALL, rb.Cylinder(0.02, 0.2)], RUBBER, BOTH), "got 5.*got 10"),
        (lambda: bm.vibrate_inclined(TALL, RUBBER, 14, 1e-3, 0.5, guided=False), "fitted"),
        (lambda: bm.strain_intensity(TALL, BOTH), "fitted"),
        (lambda: rb.end_effects.compression_force(TALL, RUBBER, 0.05), "fitted.*large-strain"),
        (lambda: rb.end_effects.compression_deflection(TALL, RUBBER, 500), "fitted.*large-strain"),
    ],
)
def test_one_warning_at_the_callers_line_names_every_range(call, named):
    with pytest.warns(ValidityWarning, match=named) as caught:
        call()
    assert [warning.filename for warning in caught] == [__file__]


def test_a_unit_slip_is_reported_even_when_the_call_fails():
    @notes.one_warning
    def fail():
        rb.Cylinder(180, 0.1)
        raise ValueError("failed")

    with pytest.warns(UnitWarning), pytest.raises(ValueError, match="failed"):
        fail()


@pytest.mark.parametrize(
    "call",
    [
        lambda rubber: rb.fem.deform(MOUNT, rubber, compression=1e-3),
        lambda rubber: rb.end_effects.compression_force(MOUNT, rubber, 1e-3),
        lambda rubber: rb.end_effects.shear_stiffness(MOUNT, rubber),
        lambda rubber: rb.bulging.debonding_limit(MOUNT, rubber, 1e6),
        lambda rubber: rb.bulging.buckling_load(MOUNT, rubber),
        lambda rubber: rb.isolation.solve(1e3, 10, 1e6, rubber),
        lambda rubber: rb.heating.vr_rise(1, rubber, BOTH),
    ],
)
def test_the_name_of_a_grade_is_not_a_rubber(call):
    with pytest.raises(ValueError, match="rubber must be a Rubber, got '2959'"):
        call("2959")


@pytest.mark.parametrize(
    "call",
    [
        lambda cycle: bm.solve(MOUNT, RUBBER, cycle, AIR),
        lambda cycle: bm.vibrate(MOUNT, RUBBER, cycle),
        lambda cycle: bm.strain_intensity(MOUNT, cycle),
        lambda cycle: rb.fem.solve(MOUNT, RUBBER, cycle, AIR),
        lambda cycle: rb.fem.deform(MOUNT, RUBBER, compression=cycle.compression),
    ],
)
def test_the_plates_cannot_pass_through_each_other(call):
    with pytest.raises(ValueError, match="compression must be less than the height"):
        call(rb.Cycle(0.01, 0.12))


def test_both_solvers_leave_a_still_part_cold():
    rubber = RUBBER.replace(
        payne=Kraus(critical_strain=0.03, storage_floor=0.5, loss_peak=1.6, exponent=0.6),
        thermal=ExponentialTemperature(-0.003, -0.01),
    )
    quick, exact = (m.solve(MOUNT, rubber, rb.Cycle(14), AIR) for m in (bm, rb.fem))
    assert quick.dissipation == exact.dissipation == 0
    assert quick.temperature_rise == exact.temperature_rise == 0
    assert exact.compression_stiffness == pytest.approx(quick.compression_stiffness, rel=5e-3)
    assert exact.at(0, 0.05).dissipation == 0


def test_kind_names_every_class_of_a_union():
    validate.kind("size", 1.5, int | float)
    with pytest.raises(ValueError, match="must be a str, a float or an OSError, got 1"):
        validate.kind("size", 1, str | float | OSError)


def test_a_mask_is_not_dropped_in_silence():
    with pytest.warns(rb.RubberbookWarning, match="diameter has masked values"):
        rb.Cylinder(np.ma.masked_greater([0.1, 0.2, 0.9], 0.5), 0.1)
    assert validate.finite("times", np.ma.array([1.0, 2.0])).tolist() == [1, 2]


def test_any_number_of_arrays_may_be_compared():
    # numpy's broadcast objects take at most 64. Equal springs in series give k/n.
    assert rb.end_effects.series_stiffness(*[1e6] * 100) == pytest.approx(1e4)
