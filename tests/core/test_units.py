"""Expected values are the definitions of the units."""

import math
from fractions import Fraction

import numpy as np
import pytest

from rubberbook import units
from rubberbook.core.errors import ValidityWarning, ValidRange
from rubberbook.core.notes import warn_outside


@pytest.mark.parametrize(
    ("value", "unit"),
    [
        (14, "Hz"),
        (0.014, "kHz"),
        (840, "rpm"),
        (840, "1/min"),
        (28 * math.pi, "rad/s"),
        (14, "turn/s"),
    ],
)
def test_a_frequency_counts_whole_turns(quantity, value, unit):
    assert units.to_si(quantity(value, unit), "Hz") == pytest.approx(14)


def test_quantities_inside_a_list_are_converted(quantity):
    sizes = [quantity(180, "mm"), quantity(1, "inch"), 0.5]
    assert units.to_si(sizes, "m") == pytest.approx([0.18, 0.0254, 0.5])


def test_other_kinds_of_number(quantity):
    assert units.to_si(quantity(5, "percent"), "") == pytest.approx(0.05)
    assert units.to_si(Fraction(1, 4), "") == 0.25


def test_the_wrong_dimension_is_named(quantity):
    with pytest.raises(ValueError, match="height must be convertible to m, got kilogram"):
        units.to_si(quantity(1, "kg"), "m", "height")


@pytest.mark.parametrize("value", ["180", None, True, 1j, [1, "a"], [[1, 2], [3]], {}])
def test_what_is_no_number_is_refused(value):
    with pytest.raises(ValueError, match="height must"):
        units.to_si(value, "m", "height")


def test_temperatures(quantity):
    assert units.celsius(np.array([-273.15, 100])) == pytest.approx([0, 373.15])
    assert units.celsius(quantity(68, "degF")) == pytest.approx(293.15)
    assert units.to_celsius(quantity(20, "degC")) == pytest.approx(20)


def test_rpm_does_not_divide_a_quantity_twice(quantity):
    assert units.rpm(quantity(840, "rpm")) == pytest.approx(units.rpm(840)) == 14
    speeds = [quantity(840, "rpm"), quantity(25, "Hz"), quantity(20 * math.pi, "rad/s"), 600]
    assert units.rpm(speeds) == pytest.approx([14, 25, 10, 10])
    assert units.rpm(np.array(speeds, object)) == pytest.approx([14, 25, 10, 10])


def test_one_warning_names_every_range_and_points_at_the_caller():
    frequency, strain = ValidRange("frequency", 5, 20, "Hz"), ValidRange("strain", high=0.1)
    warn_outside("The rule", (frequency, [5, 20]), (strain, 0.3 - 0.2))
    with pytest.warns(ValidityWarning) as caught:
        warn_outside("The rule", (frequency, [4, 30]), (strain, 0.2))
    (warning,) = caught
    assert str(warning.message) == (
        "The rule holds for frequency from 5 to 20 Hz (got 4 to 30) and strain up to 0.1 (got 0.2)"
    )
    assert warning.filename == __file__
