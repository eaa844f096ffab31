"""A rigid machine on placed mounts, which rocks and sways as well as it bounces."""

from typing import NamedTuple, get_args

import numpy as np

from rubberbook.core.errors import MissingPropertyError
from rubberbook.core.machine import Machine, Mounts, Triples
from rubberbook.core.units import Array, Real
from rubberbook.models.rigid_body import Body, Modes, Rotor
from rubberbook.models.rigid_body.layout import Layout, eigen, peak

from . import stop
from .mount import Direction, Mount
from .suspension import Service, State, Stop, Suspension, Values

NO_SHEAR = "the mount's shear_stiffness"
SHEAR_ESTIMATE = 0.2  # of the axial rate, as for a squat cylinder; never for a verdict of "pass"
_LEAST_SHEAR = 1e-3  # likewise; it keeps a mount that buckles from making K singular
_STEP = 1.02  # of the grid on which stops are integrated, so that similar ones are done once


class Placement(NamedTuple):
    positions: Triples
    axes: Triples | None = None
    softest: bool = False  # An unknown shear rate is taken as nil, and not estimated.


def placement_of(mounts: Mounts, softest: bool = False) -> Placement | None:
    return Placement(mounts.positions, mounts.axes, softest) if mounts.positions else None


def body_of(machine: Machine) -> Body:
    if machine.centre_of_gravity is None:
        raise MissingPropertyError("the mounts' positions need the machine's centre_of_gravity")
    if machine.size is not None:
        return Body.box(machine.mass, machine.size, machine.centre_of_gravity)
    if machine.inertia is None:
        raise MissingPropertyError("the mounts' positions need the machine's inertia or its size")
    return Body(machine.mass, machine.inertia, machine.centre_of_gravity)


def rotor_of(machine: Machine) -> Rotor:
    """With a unit unbalance."""
    return Rotor(1.0, machine.rotor_position, machine.rotor_axis or (1.0, 0.0, 0.0))


def torque_of(machine: Machine) -> Array:
    return (machine.torque or 0.0) * np.asarray(rotor_of(machine).axis)


def suspension_of(
    machine: Machine, count: Real, mount: Mount, service: Service, placement: Placement | None
) -> Suspension:
    if placement is None:
        return Suspension(machine, count, mount, service)
    return Placed(machine, count, mount, service, placement)


class Placed(Suspension):
    """Its state is that of a machine whose every mount works as hard as the hardest here.

    The frequency ratio is still that of bounce. All the mounts age as the hardest-working one
    does, so the modes keep their shapes, and `tuning`, each one's frequency over that of bounce.
    In the arrays, a family's axes come first, then modes, mounts and a mount's three directions.
    """

    def __init__(
        self, machine: Machine, count: Real, mount: Mount, service: Service, placement: Placement
    ) -> None:
        self.placement = placement
        super().__init__(machine, count, mount, service)

    def _carry(self) -> None:
        machine, (positions, axes, _) = self.machine, self.placement
        self.layout = layout = Layout(body_of(machine), positions, axes)
        self._family = np.shape(self.count * self.mount.stiffness(0.0))
        self.lacks_shear = (
            (NO_SHEAR,) if np.any(np.isnan(self.mount.stiffness(0.0, "shear"))) else ()
        )
        if self.lacks_shear and axes is not None:
            raise MissingPropertyError(f"mounts that lean need {NO_SHEAR}")

        # The drive may be at rest, so each mount must bear both loads.
        self.rest = layout.settle(self._curves, torque_of(machine))
        idle = layout.settle(self._curves) if machine.torque else self.rest
        self.greatest = np.maximum(self.rest.loads, idle.loads)
        self.least = np.minimum(self.rest.loads, idle.loads)
        self.tilt = np.maximum(self.rest.tilt, idle.tilt)
        self.load = self.greatest.max(-1)
        self.weight = self.count * self.load

        preload = float(self.couplings.preload)
        self.rates = self._curves(preload * np.maximum(self.rest.loads, 0))[1]
        stiffness = layout.matrix(self.rates)
        squares, self.shapes = eigen(stiffness, layout.body.mass_matrix)
        bounce = stiffness[..., 2, 2] / machine.mass
        self.tuning = np.sqrt(squares / bounce[..., None])
        self._rate = np.asarray(self.mount.stiffness(preload * self.load))
        self.spring, self._together = self.count * self._rate, stiffness[..., 2, 2] / self._rate
        self.mass = self.mass / machine.mass * self.spring / bounce

        # What each mode adds to the mounts' movement and force, and to the force on the floor.
        stretches = layout.stretches(self.shapes)
        driven = self.shapes @ rotor_of(machine).unit_load(layout.body)
        self._moves = stretches * machine.mass * driven[..., None, None]
        forces = stretches * self.rates[..., None, :, :] * (driven / squares)[..., None, None]
        self._forces, self._floor = forces, layout.in_space(forces).sum(-2)
        self._bolted = np.linalg.norm(forces.sum(-3), axis=(-2, -1))
        # Each mode's part in the mounts' movement when the base rises.
        self.lifted = stretches * machine.mass * self.shapes[..., 2, None, None]

    def _curves(self, loads: Array) -> tuple[Array, Array]:
        """A `Mount` has its family along the last axes, and a layout its mounts."""
        each = np.moveaxis(np.broadcast_to(loads, (*self._family, loads.shape[-1])), -1, 0)
        rates = [
            np.broadcast_to(self.mount.stiffness(each, way), each.shape)
            for way in get_args(Direction)
        ]
        unknown = _LEAST_SHEAR if self.placement.softest else SHEAR_ESTIMATE
        known = np.where(np.isnan(rates), unknown * rates[0], rates)
        known = np.where(known > 0, known, _LEAST_SHEAR * rates[0])
        deflections = np.asarray(self.mount.curve.deflection(each))
        return np.moveaxis(deflections, 0, -1), np.moveaxis(known, (0, 1), (-1, -2))

    @property
    def modes(self) -> Modes:
        """Of one suspension, with `tuning` in place of the frequencies."""
        return Modes(
            self.tuning, self.shapes, self.shapes * (self.shapes @ self.layout.body.mass_matrix)
        )

    def _respond(self, square: Values, loss: Values) -> tuple[Values, Values, Values]:
        """The transmissibility is the greater of two: that of the whole force, and that of the
        mounts' forces against bolts, in root mean square, which also sees a rocking couple."""
        squares = np.asarray(square)[..., None] / self.tuning**2
        spring = self.complex_spring(squares, np.asarray(loss)[..., None])
        compliance, passed = squares / (spring - squares), spring / (spring - squares)
        moves = np.einsum("...j,...jnd->...nd", compliance, self._moves)
        forces = np.einsum("...j,...jnd->...nd", passed, self._forces)
        whole = peak(np.einsum("...j,...jd->...d", passed, self._floor))
        feet = np.linalg.norm(forces, axis=(-2, -1)) / self._bolted
        # The movement along its axis that would store as much energy in a mount.
        gain = np.sqrt(np.sum(self.rates / self.rates[..., :1] * abs(moves) ** 2, -1)).max(-1)
        force = peak(forces).max(-1) * square * self._together / gain
        # The phase turns through every resonance, which is how a march in time finds them.
        return gain * np.exp(1j * np.angle(compliance).sum(-1)), np.maximum(whole, feet), force

    def lift_off(self, frequency_ratio: Real) -> Real:
        return self._rooms(frequency_ratio).min(-1)

    def _rooms(self, frequency_ratio: Real) -> Array:
        """The swing along its axis that takes all the load off each mount."""
        stiffer = np.asarray(self.stiffness(frequency_ratio) / self.spring)[..., None]
        return np.maximum(self.least / (stiffer * self.rates[..., 0]), 1e-12)

    def stop(self, state: State, run_down: float, least: Real = 0.0) -> Stop:
        swings = np.zeros(self.rates.shape)
        if self.free_amplitude:
            shaking = np.asarray(self.shaking(state.time))[..., None, None]
            at_each = np.einsum(
                "...jk,...knd->...jnd", self._gains(state, run_down), abs(self._moves)
            )
            swings = shaking * at_each.max(-3)
        axial = np.maximum(swings[..., 0], np.asarray(least)[..., None])
        rooms = self._rooms(state.frequency_ratio)
        nearest = np.argmax(axial / rooms, axis=-1, keepdims=True)
        lifting, room = (np.take_along_axis(x, nearest, -1)[..., 0] for x in (axial, rooms))
        movement = np.maximum(np.linalg.norm(swings, axis=-1), axial).max(-1)
        return Stop(movement, lifting, room, self.peak_load(axial.max(-1), state.frequency_ratio))

    def _gains(self, state: State, run_down: float) -> Array:
        """Each mode's amplitude (last axis) as the rotor passes each mode (the one before).

        A mode that has been passed still rings. Nothing is known of the phases, so all add up.
        """
        ratios = np.asarray(state.frequency_ratio)[..., None] / self.tuning
        damping = np.maximum(np.asarray(self.resonant_damping(state))[..., None], 1e-3)
        if self.shape:
            peaks = np.asarray(stop.gain(self.speed, run_down, ratios, damping))
        else:
            # Rounding down errs on the safe side for both.
            coarse, (less,) = (
                _STEP ** np.floor(np.log(x) / np.log(_STEP)) for x in (ratios, damping)
            )
            driven = abs(self._moves).max((-2, -1)) > 1e-6
            peaks = np.array(
                [
                    stop.gain(self.speed, run_down, ratio, less) if moves else 0.0
                    for ratio, moves in zip(
                        np.where(ratios < 1, ratios, coarse), driven, strict=True
                    )
                ]
            )
        naturals = self.speed / ratios
        rotor, own = np.minimum(naturals, self.speed)[..., :, None], naturals[..., None, :]
        steady = rotor**2 / np.maximum(abs(own**2 - rotor**2), 1e-12)
        since = run_down * np.maximum(own - rotor, 0) / self.speed
        ringing = np.where(own >= rotor, np.exp(-damping[..., None] / 2 * own * since), 0.0)
        return np.minimum(peaks[..., None, :], steady + ringing * peaks[..., None, :])
