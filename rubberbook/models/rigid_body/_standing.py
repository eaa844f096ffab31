"""A body at rest on its mounts, and its six modes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Protocol, get_args, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.display import Table
from rubberbook.core.errors import LayoutError, ValidityWarning
from rubberbook.core.notes import warn
from rubberbook.core.units import Array, to_si

from ._body import Body, Rotor
from ._response import Response
from .layout import MOTIONS, Layout, Rest, eigen

Direction = Literal["axial", "shear", "across"]
_DIRECTIONS = get_args(Direction)


@runtime_checkable
class Spring(Protocol):
    """What :func:`stand` asks of a mount. :class:`Rates` is the simplest."""

    @property
    def dynamic_ratio(self) -> float:
        """The stiffness in vibration over the static one."""

    @property
    def damping_capacity(self) -> float:
        """ψ."""

    def deflection(self, load: float) -> float:
        """In m, under a standing load in N along the axis."""

    def stiffness(self, load: float, direction: Direction) -> float:
        """The static slope under that load, N/m. "shear" is towards x, "across" the other way."""


@dataclass(frozen=True)
class Rates:
    """A mount whose rates do not change with its load.

    Parameters
    ----------
    axial, shear
        The static stiffness along its axis, and in any direction across it, N/m.
    dynamic_ratio
        The stiffness in vibration over the static one.
    damping_capacity
        ψ.
    """

    axial: float
    shear: float
    dynamic_ratio: float = 1.0
    damping_capacity: float = 0.0

    def __post_init__(self) -> None:
        validate.fields(self, validate.positive, axial="N/m", shear="N/m", dynamic_ratio="")
        capacity = validate.damping_capacity(self.damping_capacity)
        validate.store(self, damping_capacity=validate.scalar("damping_capacity", capacity))

    def deflection(self, load: float) -> float:
        """In m, under a load in N."""
        return validate.plain(to_si(load, "N", "load") / self.axial)

    def stiffness(self, load: float, direction: Direction = "axial") -> float:
        """In N/m, at any load."""
        validate.choice("direction", direction, _DIRECTIONS)
        return self.axial if direction == "axial" else self.shear


@dataclass(frozen=True, eq=False)
class Modes:
    """Six undamped modes, the lowest first.

    Parameters
    ----------
    frequencies
        Hz.
    shapes
        One row of the six :data:`MOTIONS` for each mode, scaled to unit modal mass.
    shares
        Likewise, the share of the mode's kinetic energy in each motion. A row adds up to 1.
    """

    frequencies: Array
    shapes: Array
    shares: Array

    @property
    def names(self) -> tuple[str, ...]:
        """The motions that hold a tenth or more of each mode, the greatest first."""
        return tuple(
            " and ".join(MOTIONS[k] for k in np.argsort(-row) if row[k] >= 0.1)
            for row in self.shares
        )

    def table(self) -> Table:
        """The frequencies, and the shares in per cent."""
        shares = [[round(100 * share) or None for share in row] for row in self.shares]
        rows = [(frequency, *row) for frequency, row in zip(self.frequencies, shares, strict=True)]
        return Table(["Hz", *(motion.capitalize() for motion in MOTIONS)], rows)


class Standing:
    """A body at rest on its mounts, as :func:`stand` returns it. Arrays follow the positions."""

    def __init__(self, layout: Layout, rest: Rest, ratios: ArrayLike, losses: ArrayLike) -> None:
        self._layout, self._rest = layout, rest
        self._ratios, self._losses = np.asarray(ratios)[:, None], np.asarray(losses)[:, None]

    @property
    def body(self) -> Body:
        """As given."""
        return self._layout.body

    @property
    def positions(self) -> Array:
        """Of the mounts, m."""
        return self._layout.positions

    @property
    def loads(self) -> Array:
        """Along each mount's axis, N. A negative one pulls."""
        return self._rest.loads

    @property
    def deflections(self) -> Array:
        """Along each mount's axis, m."""
        return -self._layout.along @ self._rest.motion

    @property
    def sag(self) -> float:
        """How far the centre of gravity sinks, m."""
        return float(-self._rest.motion[2])

    @property
    def tilt(self) -> float:
        """The angle between the machine's upright and the vertical, rad."""
        return float(self._rest.tilt)

    @property
    def tipping_angle(self) -> float:
        """The lean in rad that brings the centre of gravity over the edge of the layout.

        It is negative if the centre of gravity is outside already.
        """
        return self._layout.tipping_angle()

    @property
    def toppling_factor(self) -> float:
        """The weight at which the static rates could not keep it upright, over its own weight."""
        return float(self._layout.toppling_factor(self._rest))

    @property
    def stiffness_matrix(self) -> Array:
        r"""The dynamic stiffness :math:`\mathbf K = \sum\mathbf B_i^T\mathbf k_i\mathbf B_i`."""
        return self._layout.matrix(self._ratios * self._rest.rates)

    def modes(self, *, gravity: bool = False) -> Modes:
        r"""The solutions of :math:`(\mathbf K - \omega^2\mathbf M)\,\mathbf q = 0`.

        With `gravity`, the weight's own moment counts, which lowers the rocking of a tall machine.
        """
        stiffness, mass = self.stiffness_matrix, self.body.mass_matrix
        if gravity:
            stiffness = stiffness + self._layout.gravity_matrix(self._rest)
        squares, shapes = eigen(stiffness, mass)
        if squares[0] <= 0:
            raise LayoutError("the machine topples: its mounts are too soft or too close together")
        return Modes(np.sqrt(squares) / (2 * np.pi), shapes, shapes * (shapes @ mass))

    def response(self, rotor: Rotor, speed: ArrayLike) -> Response:
        r"""The steady vibration under a rotor at a speed in Hz, or at each of several.

        .. math::

            \left[\sum(1 + i\psi_i/2\pi)\,\mathbf B_i^T\mathbf k_i\mathbf B_i
            - \omega^2\mathbf M\right]\hat{\mathbf q} = \mathbf B_U^T\hat{\mathbf F}

        The rotor's gyroscopic moments are left out.
        """
        validate.kind("rotor", rotor, Rotor)
        omega = 2 * np.pi * validate.positive("speed", speed, "Hz")
        layout, rates = self._layout, self._ratios * (1 + 1j * self._losses) * self._rest.rates
        orders, shares = np.array([(1.0, 1.0), *rotor.harmonics.items()]).T
        forces = np.multiply.outer(shares, rotor.unbalance * omega**2)
        inertia = np.multiply.outer(np.multiply.outer(orders, omega) ** 2, layout.body.mass_matrix)
        loads = np.multiply.outer(forces, rotor.unit_load(layout.body))
        motion = np.linalg.solve(layout.matrix(rates) - inertia, loads[..., None])[..., 0]
        passed = layout.in_space(rates * layout.stretches(motion))
        applied = validate.plain(forces.sum(0))
        return Response(tuple(orders.tolist()), motion, passed, applied, layout)

    def table(self) -> Table:
        """Each mount's place, load and deflection."""
        columns = *self.positions.T[:2], self.loads, 1e3 * self.deflections
        headers = ["Mount", "x, m", "y, m", "Load, N", "Deflection, mm"]
        return Table(headers, zip(range(1, len(self.loads) + 1), *columns, strict=True))

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_markdown_(self) -> str:
        return self.table()._repr_markdown_()


def stand(
    body: Body,
    positions: ArrayLike,
    mounts: Spring | Sequence[Spring],
    *,
    axes: ArrayLike | None = None,
    torque: ArrayLike = (0.0, 0.0, 0.0),
) -> Standing:
    """Let a body settle on its mounts, each of which then has the rates of its own load.

    It warns if the centre of gravity is outside the layout, if a mount is pulled, or if the
    machine would topple.

    Parameters
    ----------
    body
        The machine.
    positions
        The x, y and z of the middle of each mount, m.
    mounts
        One for all the positions, or one for each.
    axes
        The direction of each mount, from the floor to the machine. By default all are upright.
    torque
        About x, y and z, of a drive that pushes against something off the mounts, N m.

    Raises
    ------
    LayoutError
        If the layout is a mechanism.

    Examples
    --------
    >>> from rubberbook.rigid_body import Body, Rates, stand
    >>> corners = [(x, y, 0) for y in (-0.3, 0.3) for x in (-0.5, 0.5)]
    >>> body = Body(400, (25, 50, 55), (0, 0, 0.35))
    >>> stand(body, corners, Rates(300e3, 60e3, 1.3)).modes().frequencies.round(1).tolist()
    [3.9, 4.2, 7.0, 9.9, 13.6, 14.8]
    """
    layout = Layout(body, positions, axes)
    count = len(layout.positions)
    each = list(mounts) if isinstance(mounts, Sequence) else [mounts] * count
    if len(each) != count:
        raise ValueError(f"mounts must be one, or one for each of {count} positions: {len(each)}")
    for mount in {id(mount): mount for mount in each}.values():
        validate.kind("a mount", mount, Spring)

    def curves(loads: Array) -> tuple[Array, Array]:
        pairs = list(zip(each, loads, strict=True))
        rates = [[one.stiffness(load, way) for way in _DIRECTIONS] for one, load in pairs]
        deflections = [one.deflection(load) for one, load in pairs]
        return np.array(deflections), validate.positive("a mount's stiffness", rates, "N/m")

    rest = layout.settle(curves, validate.vector("torque", torque, "N*m"))
    ratios, losses = np.transpose([(one.dynamic_ratio, one.damping_capacity) for one in each])
    standing = Standing(layout, rest, ratios, losses / (2 * np.pi))
    if standing.tipping_angle < 0:
        warn("the centre of gravity is outside the layout of the mounts", ValidityWarning)
    elif rest.loads.min() < -1e-9 * rest.loads.max():
        warn(f"mount {rest.loads.argmin() + 1} is pulled, and not pressed", ValidityWarning)
    elif standing.toppling_factor <= 1:
        warn("the machine topples: its mounts are too soft or too close together", ValidityWarning)
    return standing
