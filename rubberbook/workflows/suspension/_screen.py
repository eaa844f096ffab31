"""Many suspensions at once, by the model of the check."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.machine import PLATE_THICKNESS, Machine, Triples
from rubberbook.core.rubber import Rubber
from rubberbook.core.shapes import Block, Cylinder
from rubberbook.core.units import Array, Real
from rubberbook.workflows.model import suspension_of
from rubberbook.workflows.model.history import march
from rubberbook.workflows.model.placed import Placement
from rubberbook.workflows.model.shaped import Layering, Prisms
from rubberbook.workflows.model.suspension import Suspension

from .criteria import compare, margin
from .inputs import Case, Conditions, Inputs, Requirements, validated, with_static_modulus
from .load_cases.scenario import Scenario
from .variants import Corner, cases, corners, rubber_at


@dataclass(frozen=True, eq=False)
class Screening:
    """The margins of a family of suspensions.

    Parameters
    ----------
    margins
        An array for each criterion that can be judged or estimated, by its name. That of "life"
        stands for fatigue alone, since the other ends of a life have criteria of their own.
    natural_frequency
        On new mounts, Hz.
    out_of_range
        How many criteria leave the range of their data, and so would be "not checked".
    typical
        For a rubber with ranges, whose margins above are the worst in them: the screening of a
        typical one.
    """

    margins: Mapping[str, Array]
    natural_frequency: Array
    out_of_range: Real = 0.0
    typical: "Screening | None" = None

    @property
    def least_margin(self) -> Array:
        """Over all the criteria. A suspension is feasible where it is not negative."""
        return np.min(list(self.margins.values()), axis=0)


def screen(
    machine: Machine,
    count: ArrayLike,
    part: Cylinder | Block,
    rubber: Rubber,
    requirements: Requirements,
    conditions: Conditions | None = None,
    *,
    layers: ArrayLike = 1,
    plate_thickness: float = PLATE_THICKNESS,
    positions: Triples | None = None,
    axes: Triples | None = None,
) -> Screening:
    """The margins of :func:`check` for whole arrays of counts and sizes, as for a map.

    The model is the same, with ten steps through the life and the coast-down interpolated. So for a
    linear rubber that runs cool and away from resonance, the margins are within about 0.01 of those
    of :func:`check`. A Payne or a thermal law is not iterated, and a shape beyond the fitted range
    is not given to the finite elements. An unknown rotor stays at the centre of gravity. So check
    the suspension that you choose.

    Parameters
    ----------
    machine, requirements, conditions
        As for :func:`check`.
    count, part, layers, plate_thickness
        Of the mounts. The first three broadcast together.
    rubber
        One rubber.
    positions, axes
        As for :class:`~rubberbook.machine.Mounts`. Then `count` must be their number.
    """
    validate.kind("rubber", rubber, Rubber)
    validate.kind("part", part, Cylinder | Block)
    count, layers = validate.positive("count", count), validate.positive("layers", layers)
    validate.same_shape(count=count, part=part.volume, layers=layers)
    plate = validate.scalar("plate_thickness", validate.plate_thickness(plate_thickness))
    given = validated(machine, requirements, conditions)
    rubber = with_static_modulus(rubber, given)
    placement = None if positions is None else Placement(positions, axes)
    if placement:
        validate.require(
            "count", count, count == len(placement.positions), "be that of the positions"
        )

    def screened(case: Case) -> Screening:
        inputs = Inputs(case, requirements, given.conditions)
        mount = Prisms(part, inputs.rubber, Layering(layers, plate, inputs.cooling))
        suspension = suspension_of(case.machine, count, mount, inputs.operation(), placement)
        return _screened(inputs, suspension)

    def in_every_case(corner: Corner) -> Screening:
        return _worst([screened(one) for one in cases(given, rubber_at(rubber, corner))])

    typical = in_every_case(Corner())
    # Of a family's corners: the softest and the stiffest, with all else at its worst.
    telling = [
        corner
        for corner in corners(rubber)
        if corner.quality == 0 and {corner.static_shear_modulus, corner.dynamic_ratio} != {0, 1}
    ]
    if not telling:
        return typical
    worst = _worst([typical, *map(in_every_case, telling)])
    return replace(worst, typical=typical)


def _worst(screenings: list[Screening]) -> Screening:
    first = screenings[0]
    margins = {n: np.min([one.margins[n] for one in screenings], axis=0) for n in first.margins}
    out_of_range = np.max([np.asarray(one.out_of_range) for one in screenings], axis=0)
    return Screening(margins, first.natural_frequency, out_of_range)


def _screened(inputs: Inputs, suspension: Suspension) -> Screening:
    history = march(suspension, inputs.life or 0.0)
    margins, out_of_range = {}, np.zeros(suspension.shape)
    for name, found in compare(Scenario(inputs, suspension, history)).items():
        left, fatal = np.zeros((2, *suspension.shape), bool)
        for gap in found.gaps:
            if gap.need and gap.words:
                left |= gap.applies
            if gap.fatal:
                fatal |= gap.applies
        out_of_range += left
        if found.known and found.capacity is not None:
            spare = margin(name, found.demand, found.capacity, suspension.ambient)
            margins[name] = np.where(fatal & (spare >= 0), -1, spare)
    return Screening(margins, suspension.speed / history.frequency_ratio[0], out_of_range)
