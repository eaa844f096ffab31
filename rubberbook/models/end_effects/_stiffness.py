"""Stiffness, force and deflection of a part made of a given rubber."""

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.errors import ValidityWarning, ValidRange
from rubberbook.core.notes import one_warning, warn, warn_outside
from rubberbook.core.rubber import Rubber
from rubberbook.core.units import Array, Real

from . import power_law
from ._factors import compression_factor, shear_factor
from ._published import Part
from .power_law import stiffening_exponent

_STRAIN = ValidRange("compressive strain", 0, power_law.MOST_STRAIN)
_LAWS = ("paper", "power")


@one_warning
def compression_stiffness(
    part: Part,
    rubber: Rubber,
    *,
    dynamic: bool = False,
    method: str = "fitted",
    load: ArrayLike = 0.0,
) -> Real:
    r"""The stiffness in compression for a small displacement, in N/m.

    .. math:: k = k_n\lambda^{-n}, \qquad k_n = \beta_n E A/H, \qquad \lambda = 1 - \Delta/H

    Under a static load this is the tangent stiffness, which a small vibration feels. It follows
    the power law of :func:`compression_force`.

    Parameters
    ----------
    part, method
        As for :func:`compression_factor`. An infinite strip is infinitely stiff.
    rubber
        Its modulus and Poisson's ratio are used.
    dynamic
        Whether to use the dynamic modulus rather than the static one. Under a load the static
        tangent stiffness is multiplied by G′/G, which is an assumption.
    load
        The static load, N. It needs the rubber's static modulus.

    Examples
    --------
    >>> import rubberbook as rb
    >>> from rubberbook.end_effects import compression_stiffness
    >>> round(compression_stiffness(rb.Cylinder(0.18, 0.10), rb.grade("2959")) / 1e6, 2)
    1.37
    >>> loaded = compression_stiffness(rb.Cylinder(0.18, 0.10), rb.grade("2959"), load=13.2e3)
    >>> round(loaded / 1e6, 2)
    1.65
    """
    validate.kind("rubber", rubber, Rubber)
    factor = compression_factor(part, rubber.poisson, method=method)
    modulus = rubber.young_modulus if dynamic else rubber.static_young_modulus
    unloaded = factor * modulus * part.area / part.height
    force = validate.non_negative("load", load, "N")
    validate.same_shape(part=unloaded, load=force)
    if not force.any():
        return validate.plain(unloaded + force)
    deflection = compression_deflection(part, rubber, force, method=method, law="power")
    exponent = stiffening_exponent(part, rubber.poisson)
    return validate.plain(unloaded * (1 - np.asarray(deflection) / part.height) ** -exponent)


def shear_stiffness(
    part: Part, rubber: Rubber, *, dynamic: bool = False, method: str = "fitted"
) -> Real:
    r"""The stiffness in shear at small strain, :math:`k_\tau = \beta_\tau G A/H`, in N/m.

    The arguments are those of :func:`compression_stiffness`, with the methods of
    :func:`shear_factor`.

    >>> import rubberbook as rb
    >>> from rubberbook.end_effects import shear_stiffness
    >>> round(shear_stiffness(rb.Cylinder(0.18, 0.10), rb.grade("2959")) / 1e6, 2)
    0.27
    """
    validate.kind("rubber", rubber, Rubber)
    factor = shear_factor(part, rubber.poisson, method=method)
    modulus = rubber.require("shear_modulus" if dynamic else "static_shear_modulus")
    return factor * modulus * part.area / part.height


@one_warning
def compression_force(
    part: Part, rubber: Rubber, deflection: ArrayLike, *, method: str = "fitted", law: str = "paper"
) -> Real:
    r"""The static force in N at a large deflection, with :math:`\lambda = 1 - \Delta/H`.

    .. math::

        F_\text{paper} = \tfrac13 k_n H\,(\lambda^{-2} - \lambda), \qquad
        F_\text{power} = k_n H\,\frac{\lambda^{1-n} - 1}{n - 1}

    Both laws warn beyond a strain of 0.2. The power law also warns beyond a strain of H/R (for a
    block, its height over its short side), and for a ring whose wall folds or whose bore closes.
    The paper's law warns where it is more than 5 % from the power law, as in a thin layer.

    Parameters
    ----------
    part, rubber, method
        As for :func:`compression_stiffness`.
    deflection
        How far the part is compressed, m.
    law
        "paper" is the law of paper :cite:p:`paperA`. It stiffens all shapes alike, and is too soft
        for a thin layer. "power" uses the shape's own :func:`stiffening_exponent` n, and is the
        law that the check of a suspension uses.

    Examples
    --------
    >>> import rubberbook as rb
    >>> from rubberbook.end_effects import compression_force
    >>> round(compression_force(rb.Cylinder(0.18, 0.10), rb.grade("2959"), 0.01) / 1000, 1)
    15.3
    """
    deflection = validate.non_negative("deflection", deflection, "m")
    scale = _force_scale(part, rubber, method, deflection=deflection)
    validate.below_height("deflection", deflection, part.height)
    strain = deflection / part.height
    _warn_beyond(part, strain, law)
    load = power_law.force_ratio(strain, stiffening_exponent(part, rubber.poisson))
    if law == "paper":
        load = _compared(strain * (1 - strain + strain**2 / 3) / (1 - strain) ** 2, load, method)
    return validate.plain(scale * load)


@one_warning
def compression_deflection(
    part: Part, rubber: Rubber, force: ArrayLike, *, method: str = "fitted", law: str = "paper"
) -> Real:
    """The static deflection in m under a `force` in N: the inverse of :func:`compression_force`.

    >>> import rubberbook as rb
    >>> from rubberbook.end_effects import compression_deflection
    >>> round(compression_deflection(rb.Cylinder(0.18, 0.10), rb.grade("2959"), 15.3e3), 4)
    0.01
    """
    force = validate.non_negative("force", force, "N")
    load = force / _force_scale(part, rubber, method, force=force)
    strain = power_law.strain_under(load, stiffening_exponent(part, rubber.poisson))
    if law == "paper":
        strain = _compared(_papers_strain(3 * load), strain, method)
    _warn_beyond(part, strain, law)
    return validate.plain(strain * part.height)


def _warn_beyond(part: Part, strain: Real, law: str) -> None:
    warn_outside("the large-strain law", (_STRAIN, strain))
    if validate.choice("law", law, _LAWS) == "paper":
        return
    if np.any((strain > power_law.greatest_strain(part)) & (strain <= _STRAIN.high)):
        warn("the side of so thin a layer meets its plates at this strain", ValidityWarning)
    if np.any(power_law.irregular(part) & (strain > 0)):
        warn(power_law.IRREGULAR, ValidityWarning)


def _compared(paper: Array, power: Array, method: str) -> Array:
    """The paper's result, with a warning if it is far from the power law's."""
    # Between lubricated plates the paper's law is exact, and the power law does not apply.
    if method != "lubricated" and np.any(abs(paper - power) > 0.05 * power):
        message = "for this part the paper's law is more than 5 % from the power law"
        warn(f'{message}, which follows the finite elements: pass law="power"', ValidityWarning)
    return paper


def _papers_strain(load: Array) -> Array:
    # λ³ + load·λ² − 1 is convex and rising, so Newton's method closes in from this upper bound.
    stretch = 1 / np.sqrt(np.maximum(load, 1))
    for _ in range(8):
        residual = stretch**2 * (stretch + load) - 1
        stretch = stretch - residual / (stretch * (3 * stretch + 2 * load))
    return load * stretch**2 / (1 + stretch + stretch**2)  # 1 − λ, without the subtraction


def series_stiffness(*layers: ArrayLike) -> Real:
    r"""The stiffness in N/m of layers stacked between rigid plates, :math:`1/k = \sum 1/k_i`.

    Give each layer's stiffness, in N/m, as its own argument; arrays stand for families of stacks.
    In shear the sum neglects the tilting of the inner plates, so it suits squat stacks only.

    >>> from rubberbook.end_effects import series_stiffness
    >>> round(series_stiffness(3e6, 6e6))
    2000000
    """
    if len(layers) < 2:
        raise ValueError(
            "give two or more layers, each as its own argument: series_stiffness(*layers)"
        )
    checked = {
        f"layer {n}": validate.positive(f"layer {n}", k, "N/m") for n, k in enumerate(layers, 1)
    }
    validate.same_shape(**checked)
    return validate.plain(1 / np.asarray(sum(1 / k for k in checked.values())))


def _force_scale(part: Part, rubber: Rubber, method: str, **load: Array) -> Array:
    """kₙH, in N."""
    stiffness = np.asarray(compression_stiffness(part, rubber, method=method))
    if np.any(np.isinf(stiffness)):
        raise ValueError("an infinite strip has no finite force: give the block a width")
    validate.same_shape(part=stiffness, **load)
    return stiffness * part.height
