"""The one interface through which the workflows see a mount."""

import pytest

import rubberbook as rb
from rubberbook.workflows.model.kinds import mount_of

RUBBER, COOLING = rb.grade("2959"), rb.Cooling(10, 200)
PARTS = [rb.Cylinder(0.18, 0.05), rb.Block(0.1, 0.2, 0.04), rb.data.isolators.VR["VR-204"]]


@pytest.mark.parametrize("part", PARTS)
def test_the_load_curve_is_one_curve(part):
    mount = mount_of(rb.Mounts(4, part, RUBBER, layers=2), RUBBER, COOLING)
    deflection = mount.curve.deflection(5e3)
    assert mount.curve.force(deflection) == pytest.approx(5e3)
    slope = (mount.curve.force(deflection + 1e-7) - mount.curve.force(deflection - 1e-7)) / 2e-7
    assert mount.stiffness(5e3) == pytest.approx(slope)
    assert mount.dynamic_ratio(0, 293.15) == pytest.approx(RUBBER.complex_modulus() / (3.7e6 / 3))


def test_the_papers_machine_can_be_checked_as_it_is():
    mixer, needs = rb.data.machines.MIXER, rb.suspension.Requirements(efficiency=0.6)
    result = rb.suspension.check(mixer, rb.Mounts(mixer.mounts, mixer.mount, RUBBER), needs)
    # By FElupe, at large strain.
    assert result.natural_frequency == pytest.approx(6.35, rel=5e-3)
