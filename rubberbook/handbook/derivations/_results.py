"""The chapter's results, gathered into steps with their reasons."""

from functools import cache

import sympy as sp

from ._chapter import SHORT_NAMES, renamed, worked
from ._steps import Derivation, Step


def _gather(goal: str, *steps: tuple[str, str, sp.Expr, str]) -> Derivation:
    """Each step is its name, its left and right sides, and its reason."""
    made = [Step(name, why, left, renamed(right, SHORT_NAMES)) for name, left, right, why in steps]
    return Derivation(tuple(made), goal)


@cache
def bulge_energy() -> Derivation:
    """The energy in a unit height of an incompressible cylinder whose plane sections stay plane."""
    w = worked()
    return _gather(
        "energy",
        ("axial strain", r"\varepsilon_z", w.axial, "The three normal strains add up to zero."),
        ("mean bulge", r"\int_0^H a_r\,\mathrm{d}z", w.area, "The bulge holds the lost volume."),
        ("squeezing", "W_1'", w.squeezing, "The normal strains store, in a unit of height,"),
        ("shearing", "W_2'", w.shearing, "Slices spread unequally, and the shear stores"),
        ("energy", "W'", w.squeezing + w.shearing, "The two add."),
    )


@cache
def bulge_by_series() -> Derivation:
    """The profile of least shear energy, by a sine series and a multiplier :cite:p:`paperB`."""
    w = worked()
    return _gather(
        "profile",
        ("energy of a term", "W_{2,n}", w.wave_energy, r"Take $a_n\sin(n\pi z/H)$, with odd $n$."),
        ("area of a term", "A_n", w.wave_area, "It adds to the area under the profile."),
        ("least energy", "a_n", w.least, r"Make $W_{2,n} - \Lambda_V A_n$ stationary."),
        ("total area", r"\sum A_n", w.total, "Sum the areas over all odd $n$."),
        ("multiplier", r"\Lambda_V", w.multiplier, "That sum must keep the volume."),
        ("coefficients", "a_n", w.amplitude, "Put the multiplier back."),
        ("profile", "a_r", w.summed, "These are the sine coefficients of a parabola."),
    )


@cache
def bulge_by_euler_lagrange() -> Derivation:
    """The same profile by the calculus of variations, and the stiffening factor that follows."""
    w = worked()
    return _gather(
        "profile",
        ("stationary energy", "0", -w.balance, r"Vary the integral of $W_2' - \Lambda_V a_r$."),
        ("bonded ends", "a_r", w.bonded, "Integrate twice, with $a_r = 0$ at both plates."),
        ("profile", "a_r", w.parabola, "Choose the multiplier that keeps the volume."),
        ("energy", "W", w.energy, "Add its shear energy to the energy of uniform squeezing."),
        ("stiffening", r"\beta_n", w.stiffening, "Divide by the energy between lubricated plates."),
    )


@cache
def biderman() -> Derivation:
    """Biderman's stiffening factor, from the least of the whole energy :cite:p:`paperA`."""
    w = worked()
    return _gather(
        "stiffening",
        ("stationary energy", "0", -w.full_balance, r"Vary the integral of $W' + F\varepsilon_z$."),
        ("decay", "x_B", w.half_height, "The half height, counted in decay lengths, is"),
        ("profile", "a_r", w.flat * w.shape, "At the plates, $s_z = x_B(2z/H - 1)$ is $\\pm x_B$."),
        ("deflection", r"\Delta", w.deflection, "Add up the axial strain over the height."),
        ("stiffening", r"\beta_n", 1 / w.mean_shape, "Compare with lubricated plates."),
    )


@cache
def debonding() -> Derivation:
    """The limiting strain, and the force with and without compressibility :cite:p:`paperB`."""
    w = worked()
    return _gather(
        "strain",
        ("edge stress", r"\tau_e", w.edge_stress, "It is $Ga_r'(0)$, on the loaded height."),
        ("strength ratio", r"\xi", w.strength_ratio, "A weak bond fails at the strain"),
        ("criterion", "0", w.criterion, r"Set $\tau_e = \sigma_*$ and $\lambda = 1 - \Delta/H$."),
        ("strain", r"\varepsilon_*", 1 - w.root, "Only the positive root is a height."),
        ("force", "F_*", w.linear_force, r"The force is $\mathrm{d}W/\mathrm{d}\Delta$."),
        ("compressible force", "F_*", w.softer_force, "Let the volume yield too, in series."),
    )


@cache
def debonding_large_bulge() -> Derivation:
    """The cubic for the stretch at debonding, with the exact volume :cite:p:`paperB`."""
    w = worked()
    return _gather(
        "criterion",
        ("profile", "a_r", w.at_limit, r"On the height $\lambda H$, with the slope $\sigma_*/G$,"),
        ("criterion", "0", w.cubic, r"The integral of $\pi(R + a_r)^2$ is the unloaded volume."),
    )


@cache
def haringx() -> Derivation:
    """The buckling load of a column that shears as well as bends :cite:p:`haringx1948`."""
    w = worked()
    angle, shear = sp.symbols("varphi gamma")
    descent = sp.expand(w.descent.subs(w.u.diff(w.z), shear + w.phi).subs(w.phi, angle))
    return _gather(
        "load",
        ("energy", "W'", w.stored, r"A slice bends by $\varphi'$ and shears by $u' - \varphi$."),
        ("descent", r"\Delta'", descent, r"With the shear $\gamma$, the load sinks by"),
        ("neutral balance", "0", w.neutral, "The Euler–Lagrange equations have a bent solution if"),
        ("euler load", "F_e", w.euler, "A column that could not shear would buckle at"),
        ("criterion", "0", w.quadratic, "In terms of that load,"),
        ("load", "F_b", w.buckling, "The positive root is the buckling load."),
    )
