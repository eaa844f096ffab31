"""A machine that shakes, and the mounts that it stands on."""

import math
from dataclasses import KW_ONLY, dataclass, replace
from functools import partial
from typing import Any

from rubberbook.core import validate
from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.errors import MissingPropertyError
from rubberbook.core.rubber import Rubber
from rubberbook.core.shapes import Block, Bush, Cylinder, Revolution
from rubberbook.core.tabulated import Isolator
from rubberbook.core.units import Array

__all__ = ["PLATE_THICKNESS", "Machine", "Mounts"]

PLATE_THICKNESS = 4e-3
"""Of each steel plate between the layers of a stack, m, unless it is given. It is assumed."""

Triple = tuple[float, float, float]
Triples = tuple[Triple, ...]

_SHAKING = {"unbalance": "kg*m", "force": "N", "amplitude": "m"}


@dataclass(frozen=True)
class Machine:
    """A rigid machine with a rotor that shakes it.

    How hard it shakes is given in one of three ways, or left unknown. The parameters from
    `centre_of_gravity` on count only if the mounts have positions, and without those the machine
    only bounces. Lengths run x along the machine, y across and z up, from any origin.

    Parameters
    ----------
    mass
        All that stands on the mounts, kg.
    frequency
        The running speed, Hz, or the lowest of a range. With none it is a load that stands still.
    unbalance
        The rotor's stray mass times its distance from the axis, kg m.
    force
        The amplitude of the shaking force at `frequency`, N.
    amplitude
        The body's amplitude when it hangs free, or stands on very soft mounts, m. It is the
        unbalance over the mass.
    floor_mass
        The mass of a foundation that moves freely with the machine, kg. By default it is rigid.
    top_frequency
        The highest of a range of speeds, Hz. The unbalance is the same throughout.
    centre_of_gravity
        Its x, y and z, m.
    inertia
        The moments about x, y and z through the centre of gravity, or the whole tensor, kg m².
    size
        Or its length, width and height, m, for the inertia of an even box.
    rotor_position, rotor_axis
        Where the unbalance lies, m, and the direction of its shaft. By default at the centre of
        gravity, and along x.
    torque
        On the frame, right-handed about that axis, from a drive or a load off the mounts, N m.

    Examples
    --------
    >>> from rubberbook import Machine
    >>> round(Machine(mass=35_000, frequency=14, amplitude=0.22e-3).equivalent_unbalance, 2)
    7.7
    """

    mass: float
    frequency: float | None = None
    _: KW_ONLY
    unbalance: float | None = None
    force: float | None = None
    amplitude: float | None = None
    floor_mass: float = math.inf
    top_frequency: float | None = None
    centre_of_gravity: Triple | None = None
    inertia: Triple | Triples | None = None
    size: Triple | None = None
    rotor_position: Triple | None = None
    rotor_axis: Triple | None = None
    torque: float | None = None

    def __post_init__(self) -> None:
        given = {name: unit for name, unit in _SHAKING.items() if getattr(self, name) is not None}
        if len(given) > 1:
            raise ValueError(f"give only one of {' and '.join(given)}")
        speeds = {n: "Hz" for n in ("frequency", "top_frequency") if getattr(self, n) is not None}
        if self.frequency is None and (given or speeds):
            raise ValueError(f"{next(iter(given or speeds))} needs the running speed too")
        validate.fields(self, validate.positive, mass="kg", **speeds, **given)
        if list(self.speeds) != sorted(self.speeds):
            raise ValueError("a range of speeds must rise: top_frequency is below frequency")
        validate.fields(self, partial(validate.positive, infinite=True), floor_mass="kg")
        validate.plausible("frequency", max(self.speeds, default=0), "Hz", "rpm", high=500)
        validate.plausible("amplitude", self.amplitude or 0, "m", "millimetres", high=0.03)
        self._check_body()

    def _check_body(self) -> None:
        units = {"centre_of_gravity": "m", "size": "m", "rotor_position": "m", "rotor_axis": ""}
        for name, unit in units.items():
            if (value := getattr(self, name)) is not None:
                validate.store(self, **{name: _tuples(validate.vector(name, value, unit))})
        if self.size is not None:
            if self.inertia is not None:
                raise ValueError("give only one of inertia and size")
            validate.positive("size", self.size)
        if self.inertia is not None:
            moments = validate.finite("inertia", self.inertia, "kg*m**2")
            validate.inertia(moments)
            validate.store(self, inertia=_tuples(moments))
        if self.rotor_axis is not None:
            validate.unit_length("rotor_axis", validate.vector("rotor_axis", self.rotor_axis))
        validate.optional(self, validate.finite, torque="N*m")

    @property
    def speeds(self) -> tuple[float, ...]:
        """The one running speed or the two ends of the range, Hz. It is empty if there is none."""
        return tuple(speed for speed in (self.frequency, self.top_frequency) if speed)

    def at_speed(self, frequency: float) -> "Machine":
        """The same machine, with the same unbalance, at one speed in Hz."""
        unbalance = self.equivalent_unbalance if self.force else self.unbalance
        return replace(
            self, frequency=frequency, top_frequency=None, unbalance=unbalance, force=None
        )

    @property
    def angular_frequency(self) -> float:
        """ω = 2πf, rad/s."""
        if self.frequency is None:
            raise MissingPropertyError("the machine has no running speed")
        return 2 * math.pi * self.frequency

    @property
    def equivalent_unbalance(self) -> float:
        """The unbalance in kg m, in whichever way it was given."""
        if self.unbalance is not None:
            return self.unbalance
        if self.force is not None:
            return self.force / self.angular_frequency**2
        if self.amplitude is not None:
            return self.amplitude * self.mass
        raise MissingPropertyError("the machine has no unbalance, force or amplitude")


@dataclass(frozen=True)
class Mounts:
    """Equal mounts. Unless they have positions, they share a machine's weight equally.

    Parameters
    ----------
    count
        How many.
    part
        One layer of rubber: a cylinder, a block, a body of revolution or one of the papers'
        isolators. Or a bush. Or a whole mount, by its :class:`~rubberbook.data_sheet.DataSheet`.
    rubber
        What it is made of. A data sheet brings its own.
    layers
        How many such layers are stacked in each mount, with metal plates between them.
    plate_thickness
        Of each of those plates, m. They are taken to be of steel, and flush with the rubber.
    loading
        "compression", the default, or "shear" if the weight acts along the plates, and along a
        block's length. For a bush it is "axial", the default, or "radial" if it lies on its side.
    positions
        The x, y and z of the middle of each mount, m. A block's length runs along x, and so does
        the axis of a mount in shear.
    axes
        For mounts that lean, the direction of each from the floor to the machine. See
        :func:`~rubberbook.rigid_body.leaning_inwards`.

    Examples
    --------
    >>> import rubberbook as rb
    >>> rb.Mounts(26, rb.Cylinder(0.18, 0.10), rb.grade("2959"), layers=2).height
    0.2
    """

    count: int
    part: Cylinder | Block | Revolution | Bush | Isolator | DataSheet
    rubber: Rubber = None  # type: ignore[assignment]  # never None once it is made
    layers: int = 1
    plate_thickness: float = PLATE_THICKNESS
    loading: str = ""
    positions: Triples | None = None
    axes: Triples | None = None

    def __post_init__(self) -> None:
        part = self.part
        validate.kind("part", part, Cylinder | Block | Revolution | Bush | Isolator | DataSheet)
        ways = ("axial", "radial") if isinstance(part, Bush) else ("compression", "shear")
        validate.store(self, loading=validate.choice("loading", self.loading or ways[0], ways))
        if isinstance(part, DataSheet):
            if self.rubber not in (None, part.material):
                raise ValueError("give a bought mount's rubber in its DataSheet, not in Mounts")
            validate.store(self, rubber=part.material)
        else:
            validate.scalar("the part's volume", validate.finite("the part's volume", part.volume))
        validate.kind("rubber", self.rubber, Rubber)
        if self.layers != 1 and isinstance(part, Revolution | Bush | DataSheet):
            raise ValueError("layers must be 1, unless the part is a cylinder or a block")
        if self.loading == "shear" and isinstance(part, DataSheet):
            raise ValueError("for a bought mount in shear, give its rate in shear as its stiffness")
        if self.loading == "shear" and isinstance(part, Isolator):
            raise ValueError("the papers' isolators have no data in shear: give a Revolution")
        plate = validate.scalar("plate_thickness", validate.plate_thickness(self.plate_thickness))
        count, layers = validate.count("count", self.count), validate.count("layers", self.layers)
        validate.store(self, count=count, layers=layers, plate_thickness=plate)
        store_places(self)
        if self.positions and len(self.positions) != self.count:
            raise ValueError(
                f"count is {self.count}, but positions lists {len(self.positions)} mounts"
            )

    @property
    def height(self) -> float:
        """The height of all the rubber in one mount, or the length of a bush, m."""
        if isinstance(self.part, DataSheet):
            raise MissingPropertyError("a data sheet gives no height of rubber")
        if isinstance(self.part, Bush):
            return float(self.part.length)
        return self.layers * float(self.part.height)


def store_places(instance: Any) -> None:
    """Check the `positions` and `axes` of a frozen dataclass, and store them as tuples."""
    for name, unit in (("positions", "m"), ("axes", "")):
        if (value := getattr(instance, name)) is not None:
            validate.store(instance, **{name: _tuples(validate.vectors(name, value, unit))})
    if instance.axes and len(instance.axes) != len(instance.positions or ()):
        raise ValueError("axes must be one for each of the positions")


def _tuples(array: Array) -> Triple | Triples:
    return tuple(array.tolist() if array.ndim == 1 else map(tuple, array.tolist()))
