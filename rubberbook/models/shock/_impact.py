"""A mass that is dropped on a buffer, or runs into one."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.errors import ValidityWarning, ValidRange
from rubberbook.core.notes import ignoring_ranges, warn, warn_outside
from rubberbook.core.rubber import Rubber
from rubberbook.core.shapes import Block, Cylinder
from rubberbook.core.units import GRAVITY, Array, Real
from rubberbook.models import end_effects
from rubberbook.models.end_effects import power_law


@dataclass(frozen=True, eq=False, init=False)
class Buffer:
    """A load curve: straight between its points, and on beyond the last.

    Parameters
    ----------
    deflection, force
        Both rising, in m and N. The origin is added if it is missing.
    valid_to
        The deflection up to which the curve can be trusted, m. By default its last point.
    """

    deflection: Array = field(repr=False)
    force: Array = field(repr=False)
    valid_to: float

    def __init__(
        self, deflection: ArrayLike, force: ArrayLike, valid_to: float | None = None
    ) -> None:
        travels = np.atleast_1d(validate.non_negative("deflection", deflection, "m"))
        forces = np.atleast_1d(validate.non_negative("force", force, "N"))
        if travels.ndim != 1 or travels.shape != forces.shape or not travels.any():
            raise ValueError("deflection and force must be lists of one length, and not all zero")
        if travels[0] or forces[0]:
            travels, forces = np.r_[0, travels], np.r_[0, forces]
        for name, column in (("deflection", travels), ("force", forces)):
            validate.require(name, column[1:], np.diff(column) > 0, "rise from each point")
        validate.plausible("deflection", travels, "m", "millimetres", high=2)
        reach = travels[-1] if valid_to is None else validate.positive("valid_to", valid_to, "m")
        validate.store(
            self, deflection=travels, force=forces, valid_to=validate.scalar("valid_to", reach)
        )

    @classmethod
    def of(cls, part: Cylinder | Block, rubber: Rubber, count: int = 1) -> "Buffer":
        """So many bonded parts side by side, by the power law of :mod:`rubberbook.end_effects`.

        The static curve is multiplied by the rubber's dynamic ratio, which is an assumption.
        """
        validate.kind("part", part, Cylinder | Block)
        height = validate.scalar("the part's height", np.asarray(part.height))
        if np.any(power_law.irregular(part)):
            warn(power_law.IRREGULAR, ValidityWarning)
        deflection = height * np.linspace(0, 0.9, 901)
        with ignoring_ranges():
            static = end_effects.compression_force(part, rubber, deflection, law="power")
        force = validate.count("count", count) * rubber.dynamic_ratio * np.asarray(static)
        return cls(deflection, force, height * float(power_law.greatest_strain(part)))


class Impact(NamedTuple):
    """The moment at which the mass stops."""

    deflection: Real
    """Of the buffer, m."""
    force: Real
    """N."""
    acceleration: Real
    """The force over the mass, which is what an accelerometer on it reads, m/s²."""
    energy: Real
    """Stored in the buffer, J."""


def impact(
    buffer: Buffer,
    mass: ArrayLike,
    *,
    drop: ArrayLike | None = None,
    speed: ArrayLike | None = None,
) -> Impact:
    r"""The deflection in m at which the area under the load curve has taken up all the energy.

    .. math:: \int_0^{u}F\,du' = mg\,(h + u) \quad\text{or}\quad \tfrac12mv^2

    Damping is left out, which overstates the deflection. Past the range of the curve the result
    comes with a warning.

    Parameters
    ----------
    buffer
        Unloaded until the mass meets it.
    mass
        kg.
    drop
        The height of a fall, m. The weight goes on working while the buffer gives way.
    speed
        Or that of a level impact, m/s.

    Examples
    --------
    >>> from rubberbook.shock import Buffer, impact
    >>> round(impact(Buffer([0.1], [1e4]), 10, speed=2).deflection, 4)
    0.02
    """
    validate.kind("buffer", buffer, Buffer)
    mass = validate.positive("mass", mass, "kg")
    if (drop is None) == (speed is None):
        raise ValueError("give exactly one of drop and speed")
    if drop is None:
        pull, arriving = 0.0, validate.positive("speed", speed, "m/s") ** 2 / 2
    else:
        pull, arriving = GRAVITY, GRAVITY * validate.non_negative("drop", drop, "m")
    validate.same_shape(mass=mass, **{"speed" if drop is None else "drop": arriving})
    weight, energy = np.broadcast_arrays(mass * pull, mass * arriving)

    travels, forces = buffer.deflection, buffer.force
    areas = np.r_[0, np.cumsum(np.diff(travels) * (forces[1:] + forces[:-1]) / 2)]
    left = energy[..., None] + weight[..., None] * travels - areas  # as each point is passed
    last = np.sum(left[..., 1:-1] > 0, -1)
    # Along the straight piece in which it stops, the balance of energy is a quadratic.
    slope, excess = (np.diff(forces) / np.diff(travels))[last], forces[last] - weight
    remaining = energy + weight * travels[last] - areas[last]
    further = (np.sqrt(excess**2 + 2 * slope * remaining) - excess) / slope
    deflection, force = travels[last] + further, forces[last] + slope * further
    reach = ValidRange("a deflection", high=float(f"{1e3 * buffer.valid_to:.4g}"), unit="mm")
    warn_outside("the load curve", (reach, 1e3 * deflection))
    stored = energy + weight * deflection
    return Impact(*map(validate.plain, (deflection, force, force / mass, stored)))
