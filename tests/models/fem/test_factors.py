import csv
import math
from pathlib import Path

import numpy as np
import pytest
import skfem
from skfem.helpers import ddot, div, sym_grad

import rubberbook as rb
from rubberbook import fem
from rubberbook.core.rubber import compressibility
from rubberbook.models.fem import _refine
from rubberbook.models.fem._plane import PlaneProblem
from rubberbook.models.fem._section import Section

MOUNT = rb.Cylinder(0.18, 0.10)
LINES = Path(__file__).with_name("stiffening.csv").read_text().splitlines()[2:]


@pytest.mark.parametrize("row", list(csv.reader(LINES)), ids=" ".join)
def test_the_independent_solver(row):
    first, second, height, poisson = map(float, row[1:5])
    cylinder = row[0] == "cylinder"
    part = rb.Cylinder(first, height, second) if cylinder else rb.Block(first, second, height)
    for factor, expected in zip((fem.compression_factor, fem.shear_factor), row[5:7], strict=True):
        if expected:
            assert factor(part, poisson) == pytest.approx(float(expected), rel=float(row[7]))


def stiffness_by_plain_elements(part, poisson):
    """Q2–Q1 in scikit-fem's own assembly, on the whole section of a body of revolution."""
    graded = (1 - np.cos(np.pi * (1 - np.cos(np.linspace(0, np.pi, 17))) / 2)) / 2
    levels = np.unique(
        [a + graded * (b - a) for a, b in zip(part.levels, part.levels[1:], strict=False)]
    )
    square = skfem.MeshQuad.init_tensor(graded, levels)
    s, z = square.p
    inner, outer = (np.interp(z, part.levels, d / 2) for d in (part.bores, part.diameters))
    mesh = skfem.MeshQuad(np.array([inner + s * (outer - inner), z]), square.t)
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementQuad2()) * skfem.ElementQuad1())

    @skfem.BilinearForm
    def form(u, p, v, q, w):
        r = w.x[0]
        shear = 2 * ddot(sym_grad(u), sym_grad(v)) + 2 * u[0] * v[0] / r**2
        volume = p * (div(v) + v[0] / r) + q * (div(u) + u[0] / r)
        return 2 * np.pi * r * (shear - volume - p * q * (1 - 2 * poisson) / (2 * poisson))

    matrix, x = form.assemble(basis), basis.zeros()
    lower, upper = (
        basis.get_dofs(lambda p, h=h: np.isclose(p[1], h, rtol=0, atol=1e-12))
        for h in (0, part.height)
    )
    x[upper.all("u^2^1")] = 1
    fixed = np.concatenate([plate.all(["u^1^1", "u^2^1"]) for plate in (lower, upper)])
    x = skfem.solve(*skfem.condense(matrix, x=x, D=fixed))
    return x @ matrix @ x


def test_a_shaped_part_against_plain_elements():
    part = rb.Revolution([0, 0.03, 0.1], [0.18, 0.14, 0.2], [0.04, 0.05, 0.03])
    expected = stiffness_by_plain_elements(part, 0.49) * part.height / part.area / (2 * 1.49)
    assert fem.compression_factor(part, 0.49) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("factor", [fem.compression_factor, fem.shear_factor])
def test_a_straight_profile_is_a_cylinder_and_a_cone_may_be_upended(factor):
    straight = rb.Revolution([0, 0.03, 0.1], 0.18, 0.05)
    assert factor(straight) == pytest.approx(factor(rb.Cylinder(0.18, 0.1, 0.05)), rel=1e-4)
    cone, upended = (rb.Revolution([0, 0.1], sizes) for sizes in ([0.2, 0.1], [0.1, 0.2]))
    assert factor(cone) == pytest.approx(factor(upended), rel=1e-8)


@pytest.mark.parametrize("factor", [fem.compression_factor, fem.shear_factor])
def test_a_wide_block_tends_to_plane_strain(factor):
    # The two free ends cost a share that falls as one over the width, which this removes.
    wide, wider = (factor(rb.Block(0.02, width, 0.01), 0.49) for width in (1, 2))
    assert 2 * wider - wide == pytest.approx(factor(rb.Block(0.02, math.inf, 0.01), 0.49), rel=3e-4)


@pytest.mark.parametrize("part", [rb.Cylinder(0.2, 0.05, 0.1), rb.Block(0.1, 0.2, 0.05)])
def test_without_poisson_effect_bonding_changes_nothing(part):
    assert fem.compression_factor(part, poisson=0) == pytest.approx(1, rel=1e-7)


def test_a_slender_column_is_a_guided_beam():
    # Euler–Bernoulli: k = 12EI/H³, so that β = 9(D/H)²/4 at ν = 0.5. The bonded ends add O(D/H).
    assert fem.shear_factor(rb.Cylinder(0.02, 1), 0.5) == pytest.approx(2.25 * 0.02**2, rel=0.02)


def test_a_thin_incompressible_disc_is_a_squeeze_film():
    # Stefan's lubrication solution: β = D²/(8H²).
    assert fem.compression_factor(rb.Cylinder(1, 0.002), 0.5) == pytest.approx(500**2 / 8, rel=1e-3)


def test_the_tolerance_is_met_across_the_range():
    # The reference is the same method two levels further on, which is some 40 times closer.
    random = np.random.default_rng(3)
    corners = [(0.01, 0.95, 0.5), (2, 0.95, 0.45), (0.01, 0, 0.45), (2, 0, 0.5)]
    inside = zip(
        0.01 * 200 ** random.random(4),
        random.uniform(0, 0.95, 4),
        random.uniform(0.45, 0.5, 4),
        strict=True,
    )
    for index, (height, bore, poisson) in enumerate([*corners, *inside]):
        part, shear = rb.Cylinder(1, height, bore), bool(index % 2)
        solution, error = _refine.converged(part, shear, poisson, 1e-4)
        finer = _refine.problem(part, shear, solution.problem.degree + 2)
        exact = finer.solve(compressibility(poisson)).modulus
        assert abs(solution.modulus / exact - 1) <= error <= 1e-4


@pytest.mark.parametrize("shear", [False, True])
def test_convergence_is_exponential(shear):
    values = np.array([_refine.problem(MOUNT, shear, n).solve(0).modulus for n in range(3, 8)])
    changes = np.abs(np.diff(values))
    assert np.all(changes[:-1] / changes[1:] > 4)


def test_grading_alone_converges_at_the_rate_of_the_edge_singularity():
    # Williams's exponent for a bonded right-angled edge at ν = 0.5 solves λ = cos(πλ/2): 0.5946.
    # The error of the energy goes as the smallest element to the power 2λ, and a layer is a fifth.
    values = [PlaneProblem(Section.of(MOUNT), False, 6, n).solve(0).modulus for n in (1, 2, 3)]
    rate = math.log((values[0] - values[1]) / (values[1] - values[2]), 5)
    assert rate == pytest.approx(2 * 0.5946, rel=0.05)


def test_scale_does_not_matter_and_thinner_is_stiffer(quantity):
    small = rb.Cylinder(quantity(1.8, "mm"), quantity(1, "mm"))
    assert fem.compression_factor(small) == pytest.approx(fem.compression_factor(MOUNT), rel=1e-9)
    factors = [fem.compression_factor(rb.Cylinder(0.2, h), rtol=1e-2) for h in (0.2, 0.1, 0.05)]
    assert 1 < factors[0] < factors[1] < factors[2]


def test_too_large_a_problem_is_refused_before_any_solve(monkeypatch):
    monkeypatch.delattr(PlaneProblem, "solve")
    zigzag = rb.Revolution(np.linspace(0, 0.1, 4000), 0.18 + 1e-3 * (np.arange(4000) % 2), 0.05)
    with pytest.raises(ValueError, match=r"too large.*Loosen rtol"):
        fem.compression_factor(zigzag)


def test_a_tolerance_that_is_not_met_is_an_error(monkeypatch):
    monkeypatch.setattr(_refine, "_LEVELS", range(2, 5))
    with pytest.raises(rb.ConvergenceError, match="could not meet rtol=1e-06"):
        fem.compression_factor(MOUNT, rtol=1e-6)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fem.compression_factor(MOUNT, poisson=0.6), "poisson"),
        (lambda: fem.shear_factor(MOUNT, rtol=0), "rtol"),
        (lambda: fem.shear_factor(rb.Cylinder([0.1, 0.2], 0.1)), "diameter must be a single"),
        (lambda: fem.shear_factor("mount"), "part must be"),
        (lambda: rb.Revolution([0.1, 0.2], 0.1), "levels must"),
        (lambda: rb.Revolution([0, 0.1], [0.1, 0.1, 0.1]), "diameters must"),
        (lambda: rb.Revolution([0, 0.1], 0.1, [0, 0.02]), "no blind holes"),
        (lambda: rb.Revolution([0, 0.1], 0.1, 0.1), "bores must be less"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
