"""The machine at rest under its weight, with and without any torque."""

import numpy as np

from rubberbook.core.units import Real
from rubberbook.workflows.model.gaps import Gaps
from rubberbook.workflows.model.suspension import Motion, Suspension

from .case import Load, LoadCase


def standing(suspension: Suspension, softening: Real = 1.0, gaps: Gaps = ()) -> LoadCase:
    """On new or softened rubber. The envelope adds the creep, for the criteria that count it."""
    mount = suspension.mount
    # The first axis of these arrays runs over the equilibria.
    loads = np.array([one.loads for one in suspension.equilibria])
    shear = np.array([one.shear for one in suspension.equilibria]) / softening
    pressed, pulled = (limit(loads, 0) / softening for limit in (np.maximum, np.minimum))
    along = mount.curve.deflection(pressed) + pulled / mount.stiffness(0.0)

    displacements = np.concatenate([along[:, None], shear], axis=1)
    vertical = np.einsum("edn...,dn->en...", displacements, suspension.upward)
    sideways = np.linalg.norm(shear, axis=1).max(0)
    shear_forces = np.linalg.norm(shear * suspension.rates[1:], axis=1) * softening
    total = np.linalg.norm(displacements, axis=1).max(0)
    return LoadCase(
        name="standing",
        compression=Load(along.max(0), loads.max(0)),
        tension=Load(-along.min(0), -loads.min(0)),
        shear=Load(sideways, shear_forces.max(0)),
        motion=Motion(abs(along).max(0), abs(shear).max(0), sideways, total),
        gaps=gaps,
        travel=vertical.max((0, 1)),
    )
