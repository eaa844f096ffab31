"""Products with the matrix of a box that is never formed, and a solver that needs no more.

A field's `Tables` hold, for each direction, the values and the slopes of its functions at the
quadrature points of that line. `by` is the direction of a derivative, or ``None`` for the value.
"""

from collections.abc import Callable, Sequence
from itertools import combinations, permutations

import numpy as np
from numpy.typing import NDArray

from rubberbook.core.units import Array

from ._line import Kind, Line, Numbers

Tables = Sequence[Sequence[Array]]
# A term of the weak form: the test field, the trial field, and a matrix for each line.
Term = tuple[int, int, list[Array]]

PRESSURE = 3  # The pressure comes after the three components of displacement.
MOST_STEPS = 5000


def kronecker(matrices: Sequence[Array], field: NDArray[Kind]) -> NDArray[Kind]:
    """The Kronecker product of three real matrices, times a field with three indices."""
    x, y, z = matrices
    along_z = (field.reshape(-1, field.shape[2]) @ z.T).reshape(*field.shape[:2], -1)
    # A complex field is multiplied as pairs of reals, which halves the work.
    pairs = y @ along_z.view(float)
    return (x @ pairs.reshape(len(pairs), -1)).view(field.dtype).reshape(len(x), len(y), len(z))


def pick(tables: Tables, by: int | None) -> list[Array]:
    return [slopes if axis == by else values for axis, (values, slopes) in enumerate(tables)]


def at_points(
    lines: list[Line], field: Numbers, places: Sequence[Array], *derivatives: int | None
) -> list[Numbers]:
    """Each of some derivatives of a field, at points given by their places along the lines."""
    (i, *x), (j, *y), (k, *z) = map(Line.at, lines, places)
    local = field[i[:, :, None, None], j[:, None, :, None], k[:, None, None, :]]
    return [np.einsum("nijk,ni,nj,nk->n", local, *pick([x, y, z], by)) for by in derivatives]


def strain_parts(
    tables: Sequence[Tables], fields: list[Numbers]
) -> tuple[dict[tuple[int, int], Numbers], Numbers]:
    """The strain's deviator and its trace at the quadrature points."""
    du = [[kronecker(pick(tables[i], j), fields[i]) for j in range(3)] for i in range(3)]
    trace = du[0][0] + du[1][1] + du[2][2]
    normal = {(i, i): du[i][i] - trace / 3 for i in range(3)}
    shear = {(i, j): (du[i][j] + du[j][i]) / 2 for i, j in combinations(range(3), 2)}
    return normal | shear, trace


def uniform_terms(tables: Sequence[Tables], compressibility: float) -> list[Term]:
    """The weak form for a uniform modulus. The tables include the roots of the weights."""

    def term(factor: float, test: int, test_by: int | None, trial: int, by: int | None) -> Term:
        pairs = zip(pick(tables[test], test_by), pick(tables[trial], by), strict=True)
        x, y, z = (v.T @ u for v, u in pairs)
        return test, trial, [factor * x, y, z]

    terms = [term(-compressibility, PRESSURE, None, PRESSURE, None)]  # −q p/K
    for i in range(3):
        terms.append(term(-1, i, i, PRESSURE, None))  # −∂ᵢvᵢ p
        terms.append(term(-1, PRESSURE, None, i, i))  # −q ∂ᵢuᵢ
        # 2 dev ε(v) : dev ε(u) = ∂ⱼvᵢ ∂ⱼuᵢ + ∂ⱼvᵢ ∂ᵢuⱼ − ⅔ ∂ᵢvᵢ ∂ⱼuⱼ, which are alike when j = i.
        terms.append(term(4 / 3, i, i, i, i))
    for i, j in permutations(range(3), 2):
        terms += [term(1, i, j, i, j), term(1, i, j, j, i), term(-2 / 3, i, i, j, j)]
    return terms


def uniform_forces(terms: list[Term], fields: list[Numbers]) -> list[Numbers]:
    """The forces from the terms, which are real."""
    forces: list[Numbers] = [np.zeros(field.shape) for field in fields]
    for test, trial, matrices in terms:
        forces[test] += kronecker(matrices, fields[trial]).real
    return forces


def varying_forces(
    tables: Sequence[Tables],
    compressibility: float,
    modulus: Numbers | float,
    inertia: complex,
    fields: list[Numbers],
) -> list[Numbers]:
    """The same through the stress at each quadrature point, where the modulus may differ."""

    def tested(field: int, by: int | None, values: Numbers) -> Numbers:
        return kronecker([table.T for table in pick(tables[field], by)], values)

    deviator, trace = strain_parts(tables, fields)
    pressure = kronecker(pick(tables[PRESSURE], None), fields[PRESSURE])
    forces = [np.zeros(field.shape, complex) for field in fields]
    twice = 2 * modulus
    for (i, j), strain in deviator.items():
        stress = twice * strain
        forces[i] += tested(i, j, stress - pressure if i == j else stress)
        if i != j:
            forces[j] += tested(j, i, stress)
        elif inertia:
            forces[i] -= inertia * tested(i, None, kronecker(pick(tables[i], None), fields[i]))
    forces[PRESSURE] -= tested(PRESSURE, None, trace + compressibility * pressure / modulus)
    return forces


def conjugate_residuals(
    operator: Callable[[Numbers], Numbers], load: Numbers, start: Numbers | None
) -> tuple[Numbers, bool]:
    """Solve a complex symmetric system, and say whether that failed.

    scipy's short recurrences are for Hermitian systems, or take two products a step. This is the
    conjugate residual method with products that conjugate nothing (COCR).
    """
    solution = np.zeros_like(load) if start is None else start.astype(complex)
    residual = load - operator(solution)
    # From a good start a modest gain is enough, since the caller iterates too.
    goal = np.linalg.norm(load) * 1e-7
    if start is not None:
        goal = max(goal, np.linalg.norm(residual) * 1e-3)
    direction = image = np.zeros_like(load)
    previous = 1 + 0j
    for _ in range(MOST_STEPS):
        if np.linalg.norm(residual) <= goal:
            return solution, False
        product = operator(residual)
        current = complex(residual @ product)
        direction = residual + current / previous * direction
        image = product + current / previous * image
        step, previous = current / (image @ image), current
        solution, residual = solution + step * direction, residual - step * image
    return solution, True
