"""What sympy derives is what the numeric functions compute."""

import math

import numpy as np
import pytest
import sympy as sp

import rubberbook as rb
from rubberbook import bulging, derivations, end_effects
from rubberbook.handbook.derivations._chapter import cells, worked

RUBBER = rb.grade("2959")
G = RUBBER.static_shear_modulus


@pytest.fixture(params=range(4))
def part(request):
    radius, slenderness = np.random.default_rng(request.param).uniform([0.02, 0.1], [0.2, 0.9])
    return rb.Cylinder(2 * radius, 2 * radius * slenderness)


def sizes(part):
    return {"R": part.radius, "H": part.height, "G": G}


def test_both_routes_give_one_profile():
    routes = derivations.bulge_by_series(), derivations.bulge_by_euler_lagrange()
    assert sp.simplify(routes[0].result - routes[1].result) == 0


def test_parabola(part):
    derived = derivations.bulge_by_euler_lagrange()
    bulge = derived.evaluate(**sizes(part), Delta=1e-4, z=0.3 * part.height)
    assert bulge == pytest.approx(bulging.profile(part, 1e-4, 0.3))
    factor = end_effects.compression_factor(part, 0.5, method="gent-lindley")
    assert derived["stiffening"].evaluate(**sizes(part)) == pytest.approx(factor)


def test_biderman(part):
    derived = derivations.biderman()
    x = derived["decay"].evaluate(**sizes(part))
    assert derived.evaluate(x=x) == pytest.approx(
        end_effects.compression_factor(part, 0.5, method="biderman")
    )
    values = sizes(part) | {"x": x, "F": 10, "s": x * (2 * 0.3 - 1)}
    numeric = bulging.profile(
        part, derived["deflection"].evaluate(**values), 0.3, method="biderman"
    )
    assert derived["profile"].evaluate(**values) == pytest.approx(numeric)


def test_debonding(part):
    derived, values = derivations.debonding(), sizes(part) | {"sigma_*": 8e5, "nu": RUBBER.poisson}
    values["xi"] = derived["strength ratio"].evaluate(**values)
    values["varepsilon_*"] = derived.evaluate(**values)
    values["beta_n"] = derivations.bulge_by_euler_lagrange()["stiffening"].evaluate(**values)
    for method, step in [("incompressible", "force"), ("compressible", "compressible force")]:
        limit = bulging.debonding_limit(part, RUBBER, 8e5, method=method)
        assert limit.strain == pytest.approx(values["varepsilon_*"])
        assert limit.force == pytest.approx(derived[step].evaluate(**values))
    values["lambda"] = 1 - bulging.debonding_limit(part, RUBBER, 8e5, method="large-bulge").strain
    assert derivations.debonding_large_bulge().evaluate(**values) == pytest.approx(0, abs=1e-12)


def test_haringx(part):
    derived = derivations.haringx()
    rigidity = 3 * G * math.pi * part.radius**4 / 4 * (1 + 2 * part.shape_factor**2 / 3)
    euler = derived["euler load"].evaluate(C_b=rigidity, H_e=part.height)
    assert derived.evaluate(F_s=G * part.area, F_e=euler) == pytest.approx(
        bulging.buckling_load(part, RUBBER)
    )


@pytest.mark.parametrize("name", [n for n in derivations.__all__ if n.islower() and n != "show"])
def test_every_step_is_typeset(name):
    derived = getattr(derivations, name)()
    assert derived._repr_markdown_().count("$$") == 2 * len(derived.steps)


def test_errors():
    derived = derivations.haringx()
    with pytest.raises(ValueError, match="F_e"):
        derived.evaluate(F_s=1)
    with pytest.raises(ValueError, match="did you mean 'load'"):
        derived["lod"]


def rerun(old, new):
    """The chapter's cells, with one assumption changed as its text tells the reader to."""
    source, variables = "".join(cells()), {}
    assert source.count(old) == 1
    exec(source.replace(old, new), variables)
    return variables


def test_a_greased_plate_gives_half_of_a_bonded_cylinder_twice_as_high():
    w, greased = worked(), rerun("a.subs(z, H): 0", "a.diff(z).subs(z, H): 0")
    assert sp.expand(greased["stiffening"] - (1 + w.R**2 / (8 * w.H**2))) == 0
    assert sp.simplify(greased["edge_stress"] / w.edge_stress) == sp.S.Half
    assert greased["root"] == w.root
    assert sp.simplify(greased["summed"] - greased["parabola"]) == 0
    for name in ("upper_bound", "half_height"):
        assert sp.simplify(greased[name] - getattr(w, name).subs(w.H, 2 * w.H)) == 0
    profile = (w.flat * greased["shape"]).subs(w.s, w.rate * (w.z - w.H))
    assert sp.simplify(profile.subs({w.x: greased["half_height"], w.z: 0})) == 0


def test_a_load_that_follows_the_axis_gives_engessers_formula():
    w, changed = worked(), rerun("phi**2 / 2 + slip * phi", "u.diff(z)**2 / 2")
    assert sp.simplify(changed["buckling"] - w.F_s * w.F_e / (w.F_s + w.F_e)) == 0


def test_bidermans_profile_solves_its_equation():
    w = worked()
    profile = (w.flat * w.shape).subs(w.s, w.rate * (w.z - w.H / 2))
    assert sp.simplify(w.full_balance.subs(w.a, profile).doit()) == 0


def test_a_freer_shape_is_softer_and_none_is_softer_than_the_finite_elements(part):
    w = worked()
    bound = float(w.upper_bound.subs({w.R: part.radius, w.H: part.height}))
    assert bound == pytest.approx(6 / 5 + 2 * part.shape_factor**2)
    freer = end_effects.compression_factor(part, 0.5, method="biderman")
    assert bound > freer > end_effects.compression_factor(part, 0.5)


def test_results_are_written_as_by_hand():
    w = worked()
    for expression, tex in [
        (w.parabola, r"\frac{3 R \Delta z (H - z)}{H^{3}}"),
        (w.stiffening, r"1 + \frac{R^{2}}{2 H^{2}}"),
        (w.axial, r"-\frac{2 a_{r}}{R}"),
        (sp.log(w.R) - sp.log(1 + w.H), r"\ln R - \ln \left(1 + H\right)"),
        (1 / w.R / w.H, r"\frac{1}{R H}"),
        (1 / w.R, r"\frac{1}{R}"),
        (1 / (1 + w.R**-2), r"\frac{1}{1 + \frac{1}{R^{2}}}"),
        (1 / sp.sqrt(w.H), r"\frac{1}{\sqrt{H}}"),
        (sp.together(w.buckling), r"\frac{\sqrt{4 F_{s} F_{e} + F_{s}^{2}} - F_{s}}{2}"),
    ]:
        assert f"y &= {tex}\\end" in derivations.show({"y": expression})._repr_latex_()
    with pytest.raises(ValueError, match="dictionary"):
        derivations.show(w.parabola)
