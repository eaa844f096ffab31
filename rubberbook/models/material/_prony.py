"""A Prony series fitted to a sweep or a master curve, and its material card."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.errors import ValidityWarning, ValidRange
from rubberbook.core.notes import warn, warn_outside
from rubberbook.core.superposition import MasterCurve
from rubberbook.core.units import Array, Real
from rubberbook.core.viscoelastic import ComplexArray

from ._fitting import POOR_MISFIT

_UNITS = {"Pa": 1.0, "MPa": 1e6}


@dataclass(frozen=True, eq=False, kw_only=True)
class PronyFit:
    r"""The result of :func:`fit_prony`: a spring beside several Maxwell arms.

    .. math:: G(t) = G_\infty + \sum G_j\,\mathrm{e}^{-t/\tau_j}

    Parameters
    ----------
    relaxed_modulus
        G∞, Pa. It holds all that is slower than the data, and so is not the static modulus.
    moduli, times
        Of each arm, quickest first, in Pa and s.
    misfit
        The root mean square of ln(fitted/given) over both moduli; 0.02 is about 2 %.
    valid_range
        The frequencies of the data.
    """

    relaxed_modulus: float
    moduli: Array
    times: Array
    misfit: float
    valid_range: ValidRange

    @property
    def instantaneous_modulus(self) -> float:
        """G₀, the sum of all the springs, Pa."""
        return self.relaxed_modulus + float(self.moduli.sum())

    def complex_modulus(self, frequency: ArrayLike) -> complex | ComplexArray:
        """G′ + iG″ in Pa at a frequency in Hz, with a warning outside the data."""
        hertz = validate.non_negative("frequency", frequency, "Hz")
        warn_outside("The Prony series", (self.valid_range, hertz))
        return validate.plain(self.relaxed_modulus + _arms(hertz, self.times) @ self.moduli)

    def relaxation_modulus(self, time: ArrayLike) -> Real:
        """G(t) in Pa, at a time in s after a step of strain."""
        left = np.exp(-validate.non_negative("time", time, "s")[..., None] / self.times)
        return validate.plain(self.relaxed_modulus + left @ self.moduli)

    def card(
        self,
        name: str = "RUBBER",
        *,
        shift: MasterCurve | None = None,
        bulk_modulus: float = 2e9,
        unit: str = "Pa",
    ) -> str:
        """The text of a small-strain material in the input form of Abaqus, with times in s.

        It follows that program's keyword reference, and has not been run in it.

        Parameters
        ----------
        name
            Of the material: a letter, then letters, digits, hyphens or underscores.
        shift
            The master curve that the series was fitted to, whose WLF constants are added, in K.
            The card has no place for its vertical shift.
        bulk_modulus
            K in Pa, which is taken not to relax. The default is an assumed, round value.
        unit
            Of the card's modulus: "Pa" or "MPa".
        """
        validate.material_name(name)
        bulk = validate.scalar(
            "bulk_modulus", validate.positive("bulk_modulus", bulk_modulus, "Pa")
        )
        shear = self.instantaneous_modulus
        validate.require("bulk_modulus", np.asarray(bulk), bulk > shear, f"be above {shear:g} Pa")
        if self.relaxed_modulus < 1e-9 * shear:
            raise ValueError("this series relaxes to nothing, as a liquid does, and makes no card")
        scale = _UNITS[validate.choice("unit", unit, _UNITS)]
        young = 9 * bulk * shear / (3 * bulk + shear)
        lines = [
            f"** Units: {unit}, s, K",
            f"*MATERIAL, NAME={name}",
            "*ELASTIC, MODULI=INSTANTANEOUS",
            f"{young / scale:.10g}, {young / (2 * shear) - 1:.10g}",
            "*VISCOELASTIC, TIME=PRONY",
            # G∞ is what these shares leave of 1, often a thousandth, so they need their digits.
            *(
                f"{modulus / shear:.10e}, 0., {time:.5e}"
                for modulus, time in zip(self.moduli, self.times, strict=True)
            ),
        ]
        if shift is not None:
            validate.kind("shift", shift, MasterCurve)
            lines += [
                "*TRS, DEFINITION=WLF",
                f"{shift.reference:.6g}, {shift.c1:.6g}, {shift.c2:.6g}",
            ]
            if shift.vertical:
                lines.append(f"** Left out: the moduli also grow as T to the {shift.vertical:g}")
        return "\n".join(lines) + "\n"


def fit_prony(
    frequency: ArrayLike,
    storage_modulus: ArrayLike,
    loss_modulus: ArrayLike,
    *,
    per_decade: float = 2.0,
) -> PronyFit:
    r"""The Prony series, with moduli in Pa and times in s, that fits a sweep or a master curve.

    .. math:: G^* = G_\infty + \sum G_j\,\frac{\mathrm{i}\omega\tau_j}{1 + \mathrm{i}\omega\tau_j}

    The times are spread evenly over the logarithm of the data's range. The moduli then follow by
    non-negative least squares on the relative errors, and arms that get none are dropped.

    Parameters
    ----------
    frequency
        Three or more different values in Hz, in any order.
    storage_modulus, loss_modulus
        G′ and G″ at each, Pa.
    per_decade
        Arms in each decade, up to 5. One leaves a ripple of several per cent in G″, and two
        hardly any.

    Warns
    -----
    ValidityWarning
        If the misfit is above 10 %.

    Examples
    --------
    >>> import numpy as np
    >>> from rubberbook.material import fit_prony
    >>> frequency = np.geomspace(0.01, 100, 21)
    >>> modulus = 1e6 + 3e5 * (2j * np.pi * frequency) ** 0.2
    >>> fit_prony(frequency, modulus.real, modulus.imag).misfit < 0.01
    True
    """
    from scipy.optimize import nnls  # Slow to import, and only a fit needs it.

    hertz = validate.positive("frequency", frequency, "Hz")
    hertz, storage, loss = validate.sweep("frequency", hertz, storage_modulus, loss_modulus, 3)
    density = validate.between("per_decade", per_decade, 0, 5, ends="(]")
    # Half a decade more at each end stands for the arms that lie beyond the data.
    first, last = -np.log10(2 * np.pi * hertz[[-1, 0]]) + [-0.5, 0.5]
    count = math.ceil(validate.scalar("per_decade", density) * (last - first)) + 1
    times = np.logspace(first, last, count)
    springs = np.column_stack([np.ones_like(hertz), _arms(hertz, times)])
    relative = np.vstack([springs.real / storage[:, None], springs.imag / loss[:, None]])
    sizes = np.linalg.norm(relative, axis=0)
    moduli = nnls(relative / sizes, np.ones(len(relative)), maxiter=50 * count)[0] / sizes
    misfit = math.sqrt(np.mean(np.log(relative @ moduli) ** 2))
    if misfit > POOR_MISFIT:
        message = f"The Prony series does not describe these moduli: the misfit is {misfit:.0%}"
        warn(message, ValidityWarning)
    used = moduli[1:] > 0
    return PronyFit(
        relaxed_modulus=float(moduli[0]),
        moduli=moduli[1:][used],
        times=times[used],
        misfit=misfit,
        valid_range=ValidRange("frequency", float(hertz[0]), float(hertz[-1]), "Hz"),
    )


def _arms(hertz: Array, times: Array) -> ComplexArray:
    """The complex modulus of each Maxwell arm of unit stiffness, along the last axis."""
    product = 2j * np.pi * hertz[..., None] * times
    return product / (1 + product)
