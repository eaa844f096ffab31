"""The machine itself: how its mass is spread, and the rotor that shakes it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.units import Array
from rubberbook.core.viscoelastic import ComplexArray


@dataclass(frozen=True, eq=False, init=False)
class Body:
    """A rigid body. Bodies that are bolted together are added with ``+``.

    Parameters
    ----------
    mass
        kg.
    inertia
        The moments about x, y and z through the centre of gravity, or the whole tensor, kg m².
    centre_of_gravity
        Its x, y and z, m.

    Examples
    --------
    >>> from rubberbook.rigid_body import Body
    >>> frame = Body.box(300, (1.2, 0.6, 0.2), (0, 0, 0.1))
    >>> motor = Body.box(100, (0.4, 0.3, 0.3), (0.4, 0, 0.35))
    >>> (frame + motor).centre_of_gravity.round(4).tolist()
    [0.1, 0.0, 0.1625]
    """

    mass: float
    inertia: Array
    centre_of_gravity: Array

    def __init__(self, mass: float, inertia: ArrayLike, centre_of_gravity: ArrayLike) -> None:
        centre = validate.vector("centre_of_gravity", centre_of_gravity, "m")
        validate.store(
            self,
            mass=validate.scalar("mass", validate.positive("mass", mass, "kg")),
            inertia=validate.inertia(inertia),
            centre_of_gravity=centre,
        )
        gyration = np.sqrt(np.diag(self.inertia) / self.mass)
        validate.plausible("the radius of gyration", gyration, "m", "millimetres", high=20)

    @classmethod
    def box(cls, mass: float, size: ArrayLike, centre_of_gravity: ArrayLike) -> "Body":
        r"""An evenly filled box whose `size` is its length, width and height in m.

        .. math:: J_x = m\,(l_y^2 + l_z^2)/12
        """
        squares = validate.positive("size", validate.vector("size", size, "m")) ** 2
        mass = validate.scalar("mass", validate.positive("mass", mass, "kg"))
        return cls(mass, mass * (squares.sum() - squares) / 12, centre_of_gravity)

    def __add__(self, other: "Body") -> "Body":
        """By the theorem of parallel axes."""
        if not isinstance(other, Body):
            return NotImplemented
        mass, gap = self.mass + other.mass, other.centre_of_gravity - self.centre_of_gravity
        apart = self.mass * other.mass / mass * (gap @ gap * np.eye(3) - np.outer(gap, gap))
        centre = self.centre_of_gravity + other.mass / mass * gap
        return Body(mass, self.inertia + other.inertia + apart, centre)

    @property
    def mass_matrix(self) -> Array:
        """M, of six rows: the mass three times, then the inertia tensor."""
        zero = np.zeros((3, 3))
        return np.block([[self.mass * np.eye(3), zero], [zero, self.inertia]])

    def levers(self, points: ArrayLike) -> Array:
        r"""B for a point in m, or for each of several: its movement is B times the six motions.

        .. math:: \mathbf B\mathbf q = \mathbf u + \boldsymbol\varphi \times \mathbf r
        """
        places = validate.finite("points", points, "m")
        if places.shape[-1:] != (3,):
            raise ValueError("points must have three values each: x, y and z")
        arms = places - self.centre_of_gravity
        turning = np.cross(arms[..., None, :], np.eye(3))
        return np.concatenate([np.broadcast_to(np.eye(3), turning.shape), turning], axis=-1)


@dataclass(frozen=True, eq=False)
class Rotor:
    """An unbalance, whose force Uω² turns with the shaft.

    Parameters
    ----------
    unbalance
        U, kg m.
    position
        Where the unbalance lies on the shaft, m. By default at the centre of gravity.
    axis
        The direction of the shaft, which turns about it as a right-handed screw does.
    harmonics
        Further turning forces: each multiple of the speed, with its force as a share of Uω².
    """

    unbalance: float
    position: ArrayLike | None = None
    axis: ArrayLike = (1.0, 0.0, 0.0)
    harmonics: Mapping[float, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        validate.fields(self, validate.positive, unbalance="kg*m")
        validate.store(self, axis=validate.unit_length("axis", validate.vector("axis", self.axis)))
        if self.position is not None:
            validate.store(self, position=validate.vector("position", self.position, "m"))
        validate.kind("harmonics", self.harmonics, Mapping)
        orders = validate.positive("the order of a harmonic", [*self.harmonics])
        validate.require("the order of a harmonic", orders, orders != 1, "differ from 1")
        validate.non_negative("the share of a harmonic", [*self.harmonics.values()])

    def unit_load(self, body: Body) -> ComplexArray:
        """The complex amplitudes of force and moment at the centre of gravity, for Uω² = 1 N."""
        axis = np.asarray(self.axis)
        first = np.cross(axis, np.eye(3)[np.argmin(abs(axis))])
        force = (first - 1j * np.cross(axis, first)) / np.linalg.norm(first)
        place = body.centre_of_gravity if self.position is None else self.position
        return np.asarray(force @ body.levers(place), complex)
