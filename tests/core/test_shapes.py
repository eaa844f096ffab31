"""Expected values are elementary geometry."""

import math
from dataclasses import replace

import numpy as np
import pytest

import rubberbook as rb


def test_hollow_cylinder():
    part = rb.Cylinder(diameter=0.2, height=0.05, bore=0.1)
    assert part.area == pytest.approx(math.pi * (0.1**2 - 0.05**2))
    assert part.volume == pytest.approx(0.05 * part.area)
    assert (part.radius, part.bore_ratio, part.shape_factor) == pytest.approx((0.1, 0.5, 0.5))


def test_shape_factor_is_loaded_over_free_area_at_any_scale():
    a, b, height = np.random.default_rng(1).uniform(0.01, 0.5, (3, 50))
    for shape, sizes in ((rb.Cylinder, (a + b, height, b)), (rb.Block, (a, b, height))):
        part, larger = shape(*sizes), shape(*(2 * size for size in sizes))
        assert part.shape_factor == pytest.approx(part.area / part.free_area)
        assert larger.shape_factor == pytest.approx(part.shape_factor)


def test_a_strip_has_a_shape_factor():
    assert rb.Block(0.1, math.inf, 0.05).shape_factor == 1


def test_sizes_may_be_quantities(quantity):
    part = rb.Cylinder(quantity(180, "mm"), quantity(10, "cm"))
    assert (part.diameter, part.height) == pytest.approx((0.18, 0.1))


def test_a_part_keeps_its_own_copy_of_an_array():
    diameters = np.array([0.1, 0.2])
    part = rb.Cylinder(diameters, 0.1)
    diameters[0] = -1
    assert part.diameter[0] == 0.1


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: rb.Cylinder(-0.1, 0.1), "diameter must be positive, got -0.1"),
        (lambda: rb.Cylinder(0.1, math.nan), "height must be a finite number"),
        (lambda: rb.Cylinder([0.2, 0.1], 0.1, 0.1), "bore must be less than the diameter"),
        (lambda: rb.Cylinder([0.1, 0.2], [0.1, 0.2, 0.3]), "shapes do not match: diameter"),
        (lambda: rb.Block(0.1, math.nan, 0.1), "width"),
        (lambda: rb.Block(math.inf, 0.1, 0.1), "length"),
        (lambda: rb.Cycle(0), "frequency"),
        (lambda: rb.Cycle(14, shear=-1e-3), "shear"),
        (lambda: rb.Cooling(-1, 10), "side"),
        (lambda: rb.Cooling(10, math.nan), "ends"),
        (lambda: rb.Cooling(10, 10, ambient=-5), "ambient"),
    ],
)
def test_impossible_input_is_named(make, message):
    with pytest.raises(ValueError, match=message):
        make()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: rb.Cylinder(180, 100), "diameter is 180 m.*millimetres"),
        (lambda: rb.Block(100, math.inf, 50), "length is 100 m"),
        (lambda: rb.Cycle(14, compression=3), "compression is 3 m"),
        (lambda: rb.Cycle(840), "rpm"),
        (lambda: rb.Cooling(10, 10, ambient=20), "°C"),
    ],
)
def test_a_likely_unit_slip_warns_once(make, message):
    with pytest.warns(rb.UnitWarning, match=message) as caught:
        make()
    assert len(caught) == 1


def test_cycle_and_cooling_take_quantities(quantity):
    assert rb.Cycle(quantity(840, "rpm")).angular_frequency == pytest.approx(28 * math.pi)
    assert rb.Cooling(10, math.inf, quantity(30, "degC")).ambient == pytest.approx(303.15)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"inner_radius": 0.07}, "inner_radius must be less than the outer_radius"),
        ({"inner_radius": -0.01}, "inner_radius must be zero or more"),
        ({"height": -0.148}, "height must be positive"),
        ({"compression_factor": math.nan}, "compression_factor must be a finite number"),
        ({"heating_coefficients": {"2959": -0.03}}, "heating coefficient of 2959 must be positive"),
    ],
)
def test_an_impossible_isolator_is_refused(change, message):
    with pytest.raises(ValueError, match=message):
        replace(rb.data.isolators.VR["VR-101"], **change)


def test_an_isolator_minds_its_units(quantity):
    part = rb.data.isolators.VR["VR-101"]
    wider = replace(part, outer_radius=quantity(100, "mm"))
    assert wider.area == pytest.approx(math.pi * (0.1**2 - 0.036**2))
    with pytest.warns(rb.UnitWarning, match="millimetres"):
        replace(part, outer_radius=60, inner_radius=36, height=148)
