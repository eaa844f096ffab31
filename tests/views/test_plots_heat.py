import math

import matplotlib.pyplot as plt
import pytest

import rubberbook as rb
from rubberbook import plots


@pytest.fixture(params=[0, 0.06])
def solution(request):
    part, cooling = rb.Cylinder(0.18, 0.1, request.param), rb.Cooling(10, math.inf, 303.15)
    yield rb.fem.solve(part, rb.grade("2959"), rb.Cycle(14, 3e-3), cooling)
    plt.close("all")


def test_temperature_is_drawn_in_celsius_from_the_plates_to_the_peak(solution):
    panel = plots.temperature_map(solution, limits=(303.15, 383.15))
    assert len(panel.collections) == (2 if solution.part.bore else 1)
    bands = panel.collections[0]
    assert (bands.zmin, bands.zmax) == pytest.approx((30, 30 + solution.temperature_rise), abs=0.2)
    assert bands.levels[[0, -1]] == pytest.approx([30, 110])


def test_dissipation_is_drawn_in_kilowatts(solution):
    bands = plots.dissipation_map(solution, limits=(0, 3e4)).collections[0]
    assert bands.levels[-1] == 30
    assert bands.zmin < solution.dissipation / 1e3 < bands.zmax


def test_bad_input_is_named(solution):
    with pytest.raises(ValueError, match=r"fem\.solve"):
        plots.temperature_map(solution.part)
    with pytest.raises(ValueError, match="limits"):
        plots.dissipation_map(solution, limits=(2, 1))
    with pytest.warns(rb.UnitWarning, match="°C"):
        plots.temperature_map(solution, limits=(20, 90))


def test_a_bore_goes_through_the_plates(solution):
    plates = plots.temperature_map(solution).patches
    over_the_axis = [one for one in plates if one.get_x() < 0 < one.get_x() + one.get_width()]
    assert len(over_the_axis) == (0 if solution.part.bore else 2)
