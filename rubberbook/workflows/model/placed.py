"""A rigid machine on placed mounts, which rocks and sways as well as it bounces."""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import product
from typing import NamedTuple, get_args

import numpy as np

from rubberbook.core.errors import MissingPropertyError
from rubberbook.core.machine import Machine, Triples
from rubberbook.core.units import Array, Real
from rubberbook.models.rigid_body import Body, Modes, Rotor
from rubberbook.models.rigid_body.layout import Layout, Rest, eigen, peak

from .gaps import Need
from .mount import Direction, Mount
from .suspension import Equilibrium, Motion, Operation, State, Suspension, Values

SHEAR_ESTIMATE = 0.2  # of the axial rate, as for a squat cylinder; never for a verdict of "pass"
_LEAST_SHEAR = 1e-3  # likewise; it keeps a mount that buckles from making K singular
_SHAFT = (1.0, 0.0, 0.0)  # the rotor's axis, unless it is given


class Placement(NamedTuple):
    """Where the mounts are, and what to make of the inputs that are missing."""

    positions: Triples
    axes: Triples | None = None
    softest: bool = False  # An unknown shear rate is taken as nil, and not estimated.
    any_rotor: bool = False  # An unknown rotor is taken at its worst, and not at its default.


def body_of(machine: Machine) -> Body:
    if machine.centre_of_gravity and machine.size:
        return Body.box(machine.mass, machine.size, machine.centre_of_gravity)
    if machine.centre_of_gravity and machine.inertia:
        return Body(machine.mass, machine.inertia, machine.centre_of_gravity)
    wanted = "the machine's centre_of_gravity, and its inertia or its size"
    raise MissingPropertyError(f"the mounts' positions need {wanted}")


def torque_of(machine: Machine) -> Array:
    return (machine.torque or 0.0) * np.asarray(Rotor(1.0, None, machine.rotor_axis or _SHAFT).axis)


@lru_cache(maxsize=8)
def _rotor_loads(machine: Machine, any_rotor: bool) -> Values:
    """The six loads of a unit unbalance, with one row for each rotor that the machine may have.

    A response is convex in the rotor's position, so within the machine it is greatest at a corner.
    The machine is taken as the uniform box that has its inertia.
    """
    body = body_of(machine)
    positions, axes = [machine.rotor_position], [machine.rotor_axis or _SHAFT]
    if any_rotor and machine.rotor_position is None:
        moments = np.diag(body.mass_matrix)[3:]
        half = np.sqrt(np.maximum(1.5 * (moments.sum() - 2 * moments) / body.mass, 0))
        positions = [body.centre_of_gravity + half * signs for signs in product((-1, 1), repeat=3)]
    if any_rotor and machine.rotor_axis is None:
        axes = [_SHAFT, (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)]
    return np.array([Rotor(1.0, *rotor).unit_load(body) for rotor in product(positions, axes)])


class Placed(Suspension):
    """Its `State` is that of a machine whose every mount works as hard as the hardest here.

    The frequency ratio is still that of bounce. All the mounts age as the hardest-working one
    does, so the modes keep their shapes and their `tuning`.

    `driven` and `lifted` hold each mode's part in the movement of the mounts, under an unbalance
    and under a base that rises. Their axes are those of a family, then the modes, then for
    `driven` the rotors, then the mounts and a mount's three directions.
    """

    def __init__(
        self,
        machine: Machine,
        count: Real,
        mount: Mount,
        operation: Operation,
        placement: Placement,
    ) -> None:
        self.placement = placement
        super().__init__(machine, count, mount, operation)

    def _carry(self) -> None:
        machine, placement = self.machine, self.placement
        self.layout = layout = Layout(body_of(machine), placement.positions, placement.axes)
        self.upward = layout.directions[..., 2].T
        self._family = np.shape(self.count * self.mount.stiffness(0.0))
        if np.any(np.isnan(self.mount.stiffness(0.0, "shear"))):
            need = Need.ISOLATOR_SHEAR if self.shaped else Need.SHEAR_STIFFNESS
            self.lacks_shear = (need,)
            if placement.axes is not None:
                raise MissingPropertyError(f"inclined mounts need {need}")

        # The drive may be at rest, so each mount must bear its load with the torque and without.
        self.rest = layout.settle(self._curves, torque_of(machine))
        rests = [self.rest, layout.settle(self._curves)] if machine.torque else [self.rest]
        self.equilibria = [self._equilibrium(rest) for rest in rests]
        self.tilt = np.max([rest.tilt for rest in rests], axis=0)
        self.load = np.max([rest.loads for rest in rests], axis=(0, -1)).clip(0).round(12)
        self.weight = self.count * self.load

        preload = float(self.couplings.preload)
        rates = self._curves(preload * np.maximum(self.rest.loads, 0))[1]
        self.rates, stiffness = np.moveaxis(rates, (-1, -2), (0, 1)), layout.matrix(rates)
        squares, self.shapes = eigen(stiffness, layout.body.mass_matrix)
        bounce = stiffness[..., 2, 2] / machine.mass
        self.tuning = np.sqrt(squares / bounce[..., None])
        rate = np.asarray(self.mount.stiffness(preload * self.load))
        self.spring, self._together = self.count * rate, stiffness[..., 2, 2] / rate
        self.mass = self.mass / machine.mass * self.spring / bounce

        still = replace(machine, unbalance=None, force=None, amplitude=None)  # a better cache key
        stretches = machine.mass * layout.stretches(self.shapes)
        shares = self.shapes @ _rotor_loads(still, placement.any_rotor).T
        self.driven = stretches[..., None, :, :] * shares[..., None, None]
        self.lifted = stretches * self.shapes[..., 2, None, None]

        # Each mode's part in the forces on the mounts and on the floor.
        rates = rates[..., None, :, :]
        self._over_axial = rates / rates[..., :1]
        static = machine.mass * squares[..., None, None, None]
        self._forces = self.driven * rates[..., None, :, :] / static
        self._floor = layout.in_space(self._forces).sum(-2)
        self._bolted = np.linalg.norm(self._forces.sum(-4), axis=(-2, -1))

    def _equilibrium(self, rest: Rest) -> Equilibrium:
        shear = -self.layout.stretches(rest.motion)[..., 1:]
        return Equilibrium(np.moveaxis(rest.loads, -1, 0), np.moveaxis(shear, (-1, -2), (0, 1)))

    def _curves(self, loads: Array) -> tuple[Array, Array]:
        """Each mount's deflection and three rates under its load, with the mounts last."""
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

    def _modal(self, square: Values, loss: Values) -> tuple[Values, Values]:
        """Each mode's complex amplitude over the free machine's, and its transmissibility."""
        squares = np.asarray(square)[..., None] / self.tuning**2
        spring = self.complex_spring(squares, np.asarray(loss)[..., None])
        return squares / (spring - squares), spring / (spring - squares)

    def respond(self, square: Values, loss: Values) -> tuple[Values, Values, Values]:
        """The transmissibility is the greater of two: that of the whole force, and that of the
        mounts' forces against bolts, in root mean square, which also sees a rocking couple."""
        compliance, passed = self._modal(square, loss)
        moves, forces = _summed(compliance, self.driven, 3), _summed(passed, self._forces, 3)
        whole = peak(_summed(passed, self._floor, 2))
        feet = np.linalg.norm(forces, axis=(-2, -1)) / self._bolted
        # The movement along its axis that would store as much energy in a mount.
        gain = np.sqrt((self._over_axial * abs(moves) ** 2).sum(-1).max((-2, -1)))
        force = peak(forces).max((-2, -1)) * square * self._together / gain
        # The phase turns through every resonance, which is how a march in time finds them.
        phase = np.exp(1j * np.angle(compliance).sum(-1))
        return gain * phase, np.maximum(whole, feet).max(-1), force

    def running_motion(self, history: State) -> Motion:
        modal, _ = self._modal(history.frequency_ratio**2, history.damping_capacity / (2 * math.pi))
        amplitudes = modal * np.asarray(self.shaking(history.time))[..., None]
        return self.driven_motion(np.moveaxis(amplitudes, 0, -2))

    def driven_motion(self, amplitudes: Values) -> Motion:
        """From the modes' complex amplitudes in m, whose last axes are samples and modes."""
        moves = amplitudes @ self.driven.reshape(*self.tuning.shape, -1)
        return Motion.of(moves.reshape(*self.shape, -1, *self.driven.shape[-2:]))


def _summed(weights: Values, parts: Values, axes: int) -> Values:
    """The sum over the modes, which are the last axis of `weights` and precede so many `axes`."""
    total = weights[..., None, :] @ parts.reshape(*parts.shape[:-axes], -1)
    return total.reshape(*total.shape[:-2], *parts.shape[-axes:])
