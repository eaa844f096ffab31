"""Heat conduction with Newton cooling, on the mesh of an elastic problem.

The height and the conductivity are 1, so the side and the ends cool by two Biot numbers. A source
that varies with the angle φ around the axis is split into harmonics cos mφ, each its own problem on
the meshed part. In a block φ is 0 on the meshed side of the plane x = 0 and π on the other, so
there are two harmonics: the even part and the odd part. An odd harmonic comes from compression and
shear together, and in a mirrored part it is odd about mid-height too.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import eigh
from scipy.sparse import coo_array, csc_array
from scipy.sparse.linalg import SuperLU, splu

from rubberbook.core.units import Array

from ._box import BoxProblem
from ._line import Indices, Kind, Line, Numbers
from ._plane import PlaneProblem
from ._products import at_points, kronecker
from ._space import MASS, VALUE, Form, Local, integrals

# Beyond this many unknowns, finding all the modes of a section takes more than about half a minute.
_MOST_MODES = 5000


class Conduction:
    """All the harmonics together.

    A field goes by angle and then by quadrature point. A temperature goes by harmonic and then by
    unknown. The modes of all the harmonics make one flat array.
    """

    def __init__(self, problems: Sequence[PlaneProblem | BoxProblem], biots: Array) -> None:
        """There is a problem for each load that acts. The shear's comes last."""
        last, both = problems[-1], len(problems) == 2
        if isinstance(last, PlaneProblem) and last.harmonic:
            self.angles = (np.arange(6) + 0.5) * math.pi / 6
            self._harmonics = [0, 1, 2] if both else [0, 2]
        else:
            self.angles = np.array([0, math.pi] if both else [0])
            self._harmonics = [0, 1] if both else [0]
        self._heats = [
            _BoxHeat(last, biots, m)
            if isinstance(last, BoxProblem)
            else _SectionHeat(last, biots, m)
            for m in self._harmonics
        ]
        self._weights = self._heats[0].weights / self._heats[0].weights.sum()
        self.shape = (self.angles.size, *self._weights.shape)
        self._cosines = np.cos(np.outer(self.angles, self._harmonics))

    def mean(self, field: NDArray[Kind]) -> Kind:
        return np.sum(np.mean(field, axis=0) * self._weights)

    def steady(self, source: Array) -> Array:
        """The steady temperature under a field of heat generation."""
        return np.array([heat.steady(q) for heat, q in self._each(self._analysed(source))])

    def field(self, temperature: Array) -> Array:
        values = [heat.at_quadrature(t) for heat, t in self._each(temperature)]
        return np.tensordot(self._cosines, values, 1)

    def peak(self, temperature: Array) -> float:
        values = [heat.sampled(t) for heat, t in self._each(temperature)]
        angles = np.linspace(0, math.pi, 25 if self.angles.size > 2 else self.angles.size)
        return float(np.tensordot(np.cos(np.outer(angles, self._harmonics)), values, 1).max())

    def at(self, temperature: Array, x: Array, y: Array, z: Array) -> Array:
        return np.sum([heat.at(t, x, y, z) for heat, t in self._each(temperature)], axis=0)

    @cached_property
    def rates(self) -> Array:
        """The decay rates of the modes."""
        return np.concatenate([heat.rates for heat in self._heats])

    def to_modes(self, source: Array) -> Array:
        return np.concatenate([heat.to_modes(q) for heat, q in self._each(self._analysed(source))])

    def from_modes(self, amounts: Array) -> Array:
        """The temperature, given the amplitude of each mode."""
        ends = np.cumsum([heat.rates.size for heat in self._heats[:-1]], dtype=int)
        return np.array([heat.from_modes(a) for heat, a in self._each(np.split(amounts, ends))])

    def _analysed(self, field: Array) -> Array:
        """The amplitude of each harmonic."""
        return np.tensordot((self._cosines / np.sum(self._cosines**2, axis=0)).T, field, 1)

    def _each(self, values: Iterable[Array]) -> Iterator[tuple["_BoxHeat | _SectionHeat", Array]]:
        return zip(self._heats, values, strict=True)


def _modes(stiffness: Array, mass: Array) -> tuple[Array, Array]:
    """Decay rates, and modes of unit mass.

    Posed this way round, the slow modes keep their accuracy on a steeply graded mesh.
    """
    slowness, shapes = eigh(mass, stiffness + mass)
    slowness = np.maximum(slowness, 1e-16)
    return np.maximum(1 / slowness - 1, 0), shapes / np.sqrt(slowness)


def _mass(line: Line, derivative: bool = False) -> Array:
    table = line.matrix(derivative)
    return table.T @ (line.weights.reshape(-1, 1) * table)


def _samples(line: Line, count: int) -> Array:
    """The matrix from a line's unknowns to evenly spaced points, in which to look for a peak."""
    dofs, values, _ = line.at(np.linspace(0, line.ends[-1], count))
    matrix = np.zeros((count, line.size))
    np.put_along_axis(matrix, dofs, values, axis=1)
    return matrix


class _SectionHeat:
    """One harmonic m of the temperature of a body of revolution or of a strip."""

    def __init__(self, problem: PlaneProblem, biots: Array, m: int) -> None:
        self.space = space = problem.space
        self.harmonic, self.weights, self.at_quadrature = m, space.weights, space.at_quadrature

        def conduction(v: Local, t: Local) -> Numbers:
            return v.by_x * t.by_x + v.by_z * t.by_z + m**2 * v.over_r * t.over_r

        self._blocks = [(space.dofs, integrals(space, space, Form.of(conduction)))]
        numbers = np.arange(space.size).reshape(space.shape)
        free = np.ones(space.size, dtype=bool)
        # What varies around the axis is zero on it, and what is odd is zero at mid-height.
        if m > 0 and not space.section.hollow:
            free[numbers[0, :]] = False
        if m % 2 and space.section.mirrored:
            free[numbers[:, -1]] = False
        for biot, unknowns, line, area in self._surfaces(numbers, *biots):
            if math.isinf(biot):
                free[unknowns] = False
            else:
                self._blocks.append((unknowns[line.dofs], line.masses(biot * area)))
        self._free = np.flatnonzero(free)
        self._sampling = [_samples(line, 161) for line in (space.across, space.along)]

    def _surfaces(
        self, numbers: Indices, side: float, ends: float
    ) -> Iterator[tuple[float, Indices, Line, Array]]:
        """Each cooled surface: its Biot number, its unknowns, its line, and area per length."""
        section, across, along = self.space.section, self.space.across, self.space.along
        for end in (0, -1) if section.hollow else (-1,):
            x, _, inclination = section.geometry(across.ends[end], along.points)
            area = np.hypot(1, inclination) * (x if section.revolved else 1)
            yield side, numbers[end, :], along, area
        for end in (0,) if section.mirrored else (0, -1):
            x, wall, _ = section.geometry(across.points, section.levels[end])
            yield ends, numbers[:, end], across, wall * (x if section.revolved else 1)

    def steady(self, source: Array) -> Array:
        """The unknowns of the temperature, from a source at the quadrature points."""
        return self._whole(self._factors.solve(self._load(source)))

    @property
    def rates(self) -> Array:
        return self._modes[0]

    def to_modes(self, source: Array) -> Array:
        return self._load(source) @ self._modes[1]

    def from_modes(self, amounts: Array) -> Array:
        return self._whole(self._modes[1] @ amounts)

    def sampled(self, unknowns: Array) -> Array:
        across, along = self._sampling
        return across @ unknowns @ along.T

    def at(self, unknowns: Array, x: Array, y: Array, z: Array) -> Array:
        section = self.space.section
        above = (z > 0.5) & section.mirrored
        z = np.where(above, 1 - z, z)
        inner, wall, _ = section.geometry(np.zeros_like(z), z)
        y = y if section.revolved else np.zeros_like(y)
        value = self.space.at(unknowns[None], (np.hypot(x, y) - inner) / wall, z)[0][0]
        return value * np.cos(self.harmonic * (np.arctan2(y, x) + np.where(above, np.pi, 0)))

    def __getstate__(self) -> dict[str, object]:
        """scipy's factors cannot be pickled, so a copy finds its own."""
        return {name: value for name, value in vars(self).items() if name != "_factors"}

    @cached_property
    def _factors(self) -> SuperLU:
        return splu(self._matrix(self._blocks), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0)

    @cached_property
    def _modes(self) -> tuple[Array, Array]:
        if self._free.size > _MOST_MODES:
            raise ValueError(
                "this part is too large a problem to follow in time: "
                "loosen rtol, or give its profile fewer levels"
            )
        mass = [(self.space.dofs, integrals(self.space, self.space, MASS))]
        return _modes(self._matrix(self._blocks).toarray(), self._matrix(mass).toarray())

    def _matrix(self, blocks: list[tuple[Indices, Numbers]]) -> csc_array:
        """For the free unknowns: the sum of element matrices, each given with its unknowns."""
        entries = [np.broadcast_arrays(m, dofs[:, :, None], dofs[:, None, :]) for dofs, m in blocks]
        values, rows, columns = (np.concatenate(v, axis=None) for v in zip(*entries, strict=True))
        return coo_array((values, (rows, columns))).tocsc()[:, self._free][self._free]

    def _load(self, source: Array) -> Array:
        local = (source * self.weights)[:, None] @ self.space.tables[:, VALUE]
        return np.bincount(self.space.dofs.ravel(), local.ravel())[self._free].astype(float)

    def _whole(self, values: Array) -> Array:
        unknowns = np.zeros(self.space.shape)
        unknowns.flat[self._free] = values
        return unknowns


class _BoxHeat:
    """One harmonic of the temperature of a block. Its modes are products of three lines' modes."""

    def __init__(self, problem: BoxProblem, biots: Array, harmonic: int) -> None:
        self.problem, self.harmonic, self.lines = problem, harmonic, problem.lines[0]
        self.weights = np.einsum("i,j,k->ijk", *(line.weights.ravel() for line in self.lines))
        self._values = [line.matrix() for line in self.lines]
        self.at_quadrature = partial(kronecker, self._values)
        self.sampled = partial(kronecker, [_samples(line, 33) for line in self.lines])
        (side, ends), middle = biots, math.inf if harmonic else 0.0
        pairs = ((side, middle), (side, 0.0), (ends, middle if problem.mirrored else ends))
        rates, self._shapes = [], []
        for line, pair in zip(self.lines, pairs, strict=True):
            cooled = np.zeros(line.size)
            cooled[[0, -1]] = pair
            free = np.eye(line.size)[:, np.isfinite(cooled)]
            stiffness = _mass(line, derivative=True) + np.diag(np.nan_to_num(cooled, posinf=0))
            rate, shapes = _modes(free.T @ stiffness @ free, free.T @ _mass(line) @ free)
            rates.append(rate)
            self._shapes.append(free @ shapes)
        self.rates = (rates[0][:, None, None] + rates[1][:, None] + rates[2]).ravel()

    def steady(self, source: Array) -> Array:
        return self.from_modes(self.to_modes(source) / self.rates)

    def to_modes(self, source: Array) -> Array:
        load = kronecker([values.T for values in self._values], source * self.weights)
        return kronecker([shapes.T for shapes in self._shapes], load).ravel()

    def from_modes(self, amounts: Array) -> Array:
        return kronecker(self._shapes, amounts.reshape([v.shape[1] for v in self._shapes]))

    def at(self, unknowns: Array, x: Array, y: Array, z: Array) -> Array:
        above = (z > 0.5) & self.problem.mirrored
        places = self.problem.places(x, y, np.where(above, 1 - z, z))
        (value,) = at_points(self.lines, unknowns, places, None)
        mirrored_once = (x > 0) != above
        return np.where(mirrored_once, (-1) ** self.harmonic * value, value)
