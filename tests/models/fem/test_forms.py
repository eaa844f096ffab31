"""The integrals of weak forms, against closed forms."""

import numpy as np
import pytest

import rubberbook as rb
from rubberbook.models.fem._section import Section
from rubberbook.models.fem._space import Form, Space, integrals

INNER, OUTER, TOP = 0.2, 0.9, 0.5  # The meshed half of the ring, in heights.


@pytest.mark.parametrize("coefficient", [None, np.array(1.0)], ids=["separated", "whole"])
def test_a_form_that_couples_components_and_spaces(coefficient):
    section = Section.of(rb.Cylinder(0.18, 0.10, 0.04))
    test, trial = (Space(section, section.ends(2), degree, order=7) for degree in (3, 2))
    form = Form.of(lambda v, u: v.by_z[0] * u.value[0] + 3 * v.over_r[1] * u.by_x[0], 2, 1)

    def r(space):
        return np.outer(space.across.linear(INNER, OUTER - INNER), space.along.linear(1))

    z = np.outer(test.across.linear(1), test.along.linear(0, 1))
    v = np.hstack([z.ravel()[test.dofs], r(test).ravel()[test.dofs]])
    matrices = integrals(test, trial, form, coefficient)
    found = np.einsum("ei,eij,ej", v, matrices, r(trial).ravel()[trial.dofs])
    # With v = (z, r) and u = r, it is ∫ (r + 3) r dr dz.
    assert found == pytest.approx(TOP * ((OUTER**3 - INNER**3) / 3 + 1.5 * (OUTER**2 - INNER**2)))
