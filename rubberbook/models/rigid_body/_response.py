"""The steady vibration of a standing machine under its rotor."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.units import Array, Real
from rubberbook.core.viscoelastic import ComplexArray

from .layout import Layout, peak


@dataclass(frozen=True, eq=False)
class Response:
    """What :meth:`Standing.response` returns.

    A peak is the greatest in a cycle, in any direction. Those of the harmonics are added, since
    their phases are unknown.

    Parameters
    ----------
    orders
        The multiples of the speed, 1 first. They are the first axis of the next two arrays.
    motion
        Complex amplitudes of the six motions, in m and rad.
    mount_forces
        Complex amplitudes along x, y and z of each mount's force on the floor, N.
    applied_force
        The peak of the rotor's force, N.
    """

    orders: tuple[float, ...]
    motion: ComplexArray = field(repr=False)
    mount_forces: ComplexArray = field(repr=False)
    applied_force: Real
    _layout: Layout = field(repr=False)

    @property
    def floor_force(self) -> Real:
        """The peak of the sum of the mounts' forces, N."""
        return _summed(self.mount_forces.sum(-2))

    @property
    def floor_moment(self) -> Real:
        """The peak of their moment about the middle of the mounts, N m."""
        positions = self._layout.positions
        return _summed(np.cross(positions - positions.mean(0), self.mount_forces).sum(-2))

    @property
    def peak_mount_forces(self) -> Array:
        """The peak of each mount's force, N, with the mounts along the last axis."""
        return peak(self.mount_forces).sum(0)

    @property
    def transmissibility(self) -> Real:
        """The force on the floor over that of the rotor. It does not see a pure rocking couple."""
        return self.floor_force / self.applied_force

    def amplitude_at(self, point: ArrayLike) -> Real:
        """The peak movement in m of a point of the machine, given by its x, y and z in m."""
        levers = self._layout.body.levers(validate.vector("point", point, "m"))
        return _summed(self.motion @ levers.T)


def _summed(amplitudes: ComplexArray) -> Real:
    return validate.plain(peak(amplitudes).sum(0))
