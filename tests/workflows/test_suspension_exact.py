"""Designs that pass, recomputed by the slow route: finite elements, and integration in time.

The tests take a few. For a few hundred, with the worst of each margin:

    python tests/workflows/test_suspension_exact.py 300
"""

import math
import sys
import warnings
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
import skfem
from rubberbook.ageing import GAS_CONSTANT, YEAR
from rubberbook.suspension import Conditions, Requirements, check, screen
from scipy.integrate import odeint
from scipy.interpolate import CubicHermiteSpline
from scipy.optimize import brentq
from skfem.helpers import dot, grad

import rubberbook as rb
from rubberbook.core.rubber import compressibility
from rubberbook.models.fem._finite import FiniteProblem
from rubberbook.models.fem._section import Section

pytestmark = pytest.mark.filterwarnings("ignore::rubberbook.errors.ValidityWarning")


def passing_design(seed):
    """A varied problem, and one of the leanest suspensions that pass every check of it."""
    random = np.random.default_rng(seed)

    def between(low, high, size=None):
        return np.exp(random.uniform(np.log(low), np.log(high), size))

    while True:
        mass, grade = between(200, 50_000), rb.grade("2959")
        static, stiffer = between(0.5e6, 1.8e6), random.uniform(1.1, 1.9)
        rubber = grade.replace(
            static_shear_modulus=static,
            shear_modulus=stiffer * static,
            damping_capacity=between(0.15, 1.2),
            conductivity=between(0.14, 0.3),
        )
        floor = random.choice([math.inf, mass * between(2, 10)])
        machine = rb.Machine(mass, between(10, 50), amplitude=between(5e-5, 1e-3), floor_mass=floor)
        needs = Requirements(efficiency=random.uniform(0.6, 0.93), life=between(0.5, 15) * YEAR)
        if seed % 3 == 0:
            # Mounts that may be pulled can be shaken until heat or fatigue is the limit.
            machine = replace(machine, frequency=between(12, 20), amplitude=between(5e-4, 3e-3))
            needs = replace(needs, resonance_amplitude=0.1, life=between(0.02, 2) * YEAR)
        site = Conditions(
            ambient=rb.celsius(random.uniform(10, 45)),
            side_cooling=between(4, 40),
            end_cooling=between(50, 1000),
            run_down=between(3, 40),
            running_hours=random.choice([2000, 8766]),
            bond_strength=between(1e6, 4e6),
        )
        diameter, layers = between(0.03, 0.4, 3000), random.integers(1, 5) if seed % 2 else 1
        bore = random.choice([0, random.uniform(0.15, 0.7)])
        sizes = np.array([diameter, diameter * between(0.1, 1, 3000), diameter * bore])
        count = random.integers(4, 25)
        found = screen(machine, count, rb.Cylinder(*sizes), rubber, needs, site, layers=layers)
        fit = np.flatnonzero((found.least_margin >= 0) & (found.out_of_range == 0))
        if fit.size:
            part = rb.Cylinder(*sizes[:, fit[found.least_margin[fit].argmin()]])
            result = check(machine, rb.Mounts(count, part, rubber, layers), needs, site)
            if all(one.verdict == "pass" for one in result.checks):
                return result


def load_curve(mounts):
    """One mount's force against its deflection, by large-strain elements."""
    part, rubber = mounts.part, mounts.rubber
    problem = FiniteProblem(Section.of(part), lambda s: s, compressibility(rubber.poisson))
    states = list(problem.follow(np.linspace(0, -0.2, 5)))[::-1]
    try:
        for state in problem.follow(np.arange(1, 13) * 0.02):
            states.append(state)
    except rb.ConvergenceError:
        pass  # the side has met the plates, well beyond the working strain
    strain, stress, slope = np.transpose([(s.strain, s.stress, s.slope) for s in states])
    factor = rb.fem.compression_factor(part, rubber.poisson, 1e-3)
    scale = factor * rubber.static_young_modulus * part.area / slope[4]
    return CubicHermiteSpline(strain * mounts.height, scale * stress, scale * slope / mounts.height)


def stack_temperature(solved, layers, plate, source=None):
    """The rise over the rubber of a stack and its steel plates, by plain scikit-fem, and weights.

    The source is that of a solved layer, unless an even one is given.
    """
    part, cooling, kappa = solved.part, solved.cooling, solved.rubber.conductivity
    crowded = (1 - np.cos(np.linspace(0, np.pi, 11))) / 2
    pitch = part.height + plate
    levels = np.concatenate([n * pitch + part.height * crowded for n in range(layers)])
    radii = np.interp(crowded, (0, 1), (part.bore / 2, part.radius))
    mesh = skfem.MeshQuad.init_tensor(radii, levels)
    basis = skfem.Basis(mesh, skfem.ElementQuad2())
    r, z = np.asarray(basis.global_coordinates())
    rubber = z % pitch < part.height
    heat = np.zeros_like(r)
    heat[rubber] = source or solved.at(r[rubber], z[rubber] % pitch).dissipation

    @skfem.BilinearForm
    def conduction(u, v, w):
        return w.k * dot(grad(u), grad(v)) * w.x[0]

    @skfem.BilinearForm
    def film(u, v, w):
        return np.where(abs(w.n[1]) > 0.5, cooling.ends, cooling.side) * u * v * w.x[0]

    matrix = conduction.assemble(basis, k=np.where(rubber, kappa, 50.0))
    load = skfem.LinearForm(lambda v, w: w.q * v * w.x[0]).assemble(basis, q=heat)
    rise = np.asarray(
        basis.interpolate(skfem.solve(matrix + film.assemble(basis.boundary()), load))
    )
    return rise[rubber], (basis.dx * r)[rubber]


def swing(result, curve, standing, stiffer, psi):
    """The least and the greatest force in one mount as the machine stops, on the real curve."""
    machine, count = result.machine, result.mounts.count
    mass = machine.mass / (1 + machine.mass / machine.floor_mass) / count
    travel = np.linspace(curve.x[0], curve.x[-1], 400)
    weight = float(curve(standing))
    forces = weight + stiffer * (curve(travel) - weight)
    natural = math.sqrt(stiffer * curve(standing, 1) / mass)
    slowing = machine.angular_frequency / result.conditions.run_down
    start = min(machine.angular_frequency, 2 * natural + 8 * math.sqrt(slowing))
    dashpot, free = psi / (2 * math.pi) * natural, machine.amplitude

    def motion(state, time):
        speed, angle = start - slowing * time, start * time - slowing * time**2 / 2
        drive = free * (speed**2 * math.sin(angle) + slowing * math.cos(angle))
        spring = (np.interp(standing + state[0], travel, forces) - weight) / mass
        return state[1], drive - spring - dashpot * state[1]

    steady = free * start**2 / (natural**2 - start**2 + 1j * dashpot * start)
    end = (start - max(natural - 12 * math.sqrt(slowing), 0)) / slowing
    times = np.arange(0, end, 0.15 / natural)
    moved = odeint(motion, [steady.imag, start * steady.real], times, rtol=1e-5, atol=1e-9)[:, 0]
    return np.interp(standing + np.array([moved.min(), moved.max()]), travel, forces)


def exact_margins(result):
    """The margins of the checks, and that of the temperature as a share of its own rise."""
    machine, mounts, needs, site = (
        result.machine,
        result.mounts,
        result.requirements,
        result.conditions,
    )
    rubber, law, omega = mounts.rubber, mounts.rubber.ageing, machine.angular_frequency
    weight, share = machine.mass * 9.80665 / mounts.count, site.running_hours / 8766
    mass = machine.mass / (1 + machine.mass / machine.floor_mass) / mounts.count
    curve = load_curve(mounts)
    standing = brentq(lambda x: curve(x) - weight, 0, curve.x[-1])
    cooling = rb.Cooling(site.side_cooling, site.end_cooling, site.ambient)
    solved = rb.fem.solve(mounts.part, rubber, rb.Cycle(14, 1e-5), cooling, rtol=5e-3)
    rise, volumes = stack_temperature(solved, mounts.layers, mounts.plate_thickness)
    rise = rise / solved.dissipation
    size = min(2e-3, mounts.part.height / 2, (mounts.part.diameter - mounts.part.bore) / 4)
    weakest = solved.life / rb.fracture.weakest_point(solved, size=size).life

    def running(age):
        """Stiffness, amplitude, force and mean dissipation, with a complex modulus."""
        stiffness = curve(standing, 1) * rubber.dynamic_ratio * law.modulus_factor(age)
        spring = stiffness * (1 + 1j * rubber.loss_factor * law.damping_factor(age))
        amplitude = machine.amplitude * mass * omega**2 / abs(spring - mass * omega**2)
        power = omega * spring.imag * amplitude**2 / 2
        return (
            stiffness,
            amplitude,
            abs(spring) * amplitude,
            power / mounts.layers / mounts.part.volume,
        )

    def pace(kelvin):
        return np.maximum(np.exp(90e3 / GAS_CONSTANT * (1 / law.reference - 1 / kelvin)), 1)

    def ageing(age, _):
        warm = np.average(pace(site.ambient + rise * running(abs(age[0]))[3]), weights=volumes)
        return share * warm + (1 - share) * pace(site.ambient)

    times = np.linspace(0, needs.life, 40)
    ages = odeint(ageing, 0.0, times, rtol=1e-4, atol=1e3)[:, 0]
    stiffness, amplitude, force, dissipation = running(ages)
    phase = omega * np.sqrt(rubber.density * mounts.layers * mounts.part.volume / stiffness)
    passed = force / (machine.amplitude * mass * omega**2) * phase / np.sin(phase)
    peak = site.ambient + rise.max() * dissipation
    lives = rb.fracture.energy_life(
        weakest * dissipation, rubber, temperature=np.maximum(peak, 293.15)
    )
    used = share * np.trapezoid(1 / np.minimum(lives, lives[0]), times)
    (new_least, new_most), (old_least, old_most) = (
        swing(result, curve, standing, stiffness[i] / curve(standing, 1), psi)
        for i in (0, -1)
        for psi in [rubber.damping_capacity * law.damping_factor(ages[i])]
    )
    values = {
        "static_strain": standing / mounts.height,
        "cyclic_strain": amplitude.max() / mounts.height,
        "cyclic_stress": force.max() / mounts.part.area,
        "debonding": max(weight + force.max(), max(new_most, old_most) / 1.5),
        "buckling": max(weight + force.max(), max(new_most, old_most) / 2),
    }
    return {name: 1 - value / result[name].limit for name, value in values.items()} | {
        "efficiency": 1 - passed[0] / (1 - needs.efficiency),
        "aged_efficiency": 1 - passed.max() / (1 - needs.efficiency),
        "resonance": 1.0 if needs.resonance_amplitude else new_least / weight,
        "aged_resonance": 1.0 if needs.resonance_amplitude else old_least / weight,
        "temperature": 1
        - (peak.max() - site.ambient) / (result["temperature"].limit - site.ambient),
        "life": 1 - used,
        "rise": (result["temperature"].value - site.ambient) / (peak.max() - site.ambient) - 1,
    }


@pytest.mark.parametrize("seed", range(8))
def test_what_passes_holds_by_the_slow_route(seed):
    margins = exact_margins(passing_design(seed))
    assert margins.pop("rise") > -0.05
    # The large-strain elements themselves are good to 2 % in slope.
    assert min(margins.values()) > -0.02, margins


@pytest.mark.parametrize(
    ("part", "layers"),
    [(rb.Cylinder(0.3, 0.06), 4), (rb.Cylinder(0.1, 0.08, 0.04), 3), (rb.Cylinder(0.2, 0.015), 9)],
)
def test_an_evenly_heated_stack_agrees_with_scikit_fem(part, layers):
    cooling = rb.Cooling(10, 200)
    solved = rb.fem.solve(part, rb.grade("2959"), rb.Cycle(14, 1e-5), cooling)
    rise, volumes = stack_temperature(solved, layers, 0.004, source=4000)
    ours = rb.heating.stack_rise(part, 4000, 0.24, cooling, layers=layers)
    exact = rise.max(), np.average(rise, weights=volumes)
    assert (ours.peak, ours.mean) == pytest.approx(exact, rel=0.015)


@pytest.mark.parametrize("part", [rb.Block(0.1, 0.1, 0.02), rb.Block(0.08, 0.3, 0.04)])
def test_a_stack_of_blocks_agrees_with_scikit_fem_in_three_dimensions(part):
    pitch, across = part.height + 0.004, np.sin(np.linspace(0, np.pi / 2, 5))
    levels = np.concatenate([n * pitch + np.linspace(0, part.height, 3) for n in range(3)])
    quarter = skfem.MeshHex.init_tensor(across * part.length / 2, across * part.width / 2, levels)
    basis = skfem.Basis(quarter, skfem.ElementHex2(), intorder=4)
    rubber = np.asarray(basis.global_coordinates())[2] % pitch < part.height

    @skfem.BilinearForm
    def film(u, v, w):
        return np.where(abs(w.n[2]) > 0.5, 200, 10 * (w.n[0] + w.n[1] > 0)) * u * v

    conduction = skfem.BilinearForm(lambda u, v, w: w.k * dot(grad(u), grad(v)))
    matrix = conduction.assemble(basis, k=np.where(rubber, 0.24, 50.0))
    load = skfem.LinearForm(lambda v, w: w.q * v).assemble(basis, q=4000.0 * rubber)
    exact = skfem.solve(matrix + film.assemble(basis.boundary()), load).max()
    ours = rb.heating.stack_rise(part, 4000, 0.24, rb.Cooling(10, 200), layers=3)
    assert ours.peak == pytest.approx(exact, rel=0.04)


def _one(seed):
    with warnings.catch_warnings(action="ignore"):
        return exact_margins(passing_design(seed))


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        found = list(pool.map(_one, range(int(sys.argv[1]))))
    for name in found[0]:
        column = np.array([margins[name] for margins in found])
        print(
            f"{name:16} least {column.min():+.1%} (seed {column.argmin()}), greatest",
            f"{column.max():+.1%}; {np.sum(column < 0)} of {column.size} below zero",
        )
