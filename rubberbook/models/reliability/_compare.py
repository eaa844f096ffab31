"""Life distributions ranked by Akaike's information criterion."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.errors import ConvergenceError, ValidityWarning
from rubberbook.core.notes import noting

from ._fitting import MODELS, cautioned, solve
from ._mixture import MixtureFit, solve_mixture
from ._result import LifeFit
from .records import NoFitError, Records, checked

_MIXTURES = {"weibull mixture": "weibull", "exponential mixture": "exponential"}


@dataclass(frozen=True)
class Candidate:
    """One row of :func:`compare_models`.

    Parameters
    ----------
    model
        The name of the distribution.
    fit
        None if the model has no fit, or if a mixture collapsed.
    excess
        How far its AIC lies above the lowest, or infinity if there is no fit. A difference of less
        than about 2 is no reason to prefer one model.
    note
        The reason why there is no fit, or any warning about the fit.
    """

    model: str
    fit: LifeFit | MixtureFit | None
    excess: float
    note: str


def compare_models(
    times: ArrayLike,
    failed: ArrayLike | None = None,
    counts: ArrayLike | None = None,
    *,
    models: Sequence[str] = tuple(MODELS),
    last_sound: ArrayLike | None = None,
) -> tuple[Candidate, ...]:
    r"""Fit several distributions, and rank them by Akaike's information criterion, best first.

    .. math:: \mathrm{AIC} = 2 n_p - 2 \ln \mathcal{L}_{\max}

    where :math:`n_p` is the number of fitted parameters. Models that cannot be fitted come last.

    Parameters
    ----------
    times, failed, counts, last_sound
        As for :func:`fit_weibull`.
    models
        By default the five single distributions. "weibull mixture" and "exponential mixture" are
        the two forms of :func:`fit_mixture`.

    Examples
    --------
    >>> from rubberbook.reliability import compare_models
    >>> [row.model for row in compare_models([4000], counts=[4]) if row.fit]
    ['exponential']
    """
    names = [models] if isinstance(models, str) else list(models)
    if not names:
        raise ValueError("models must name at least one model")
    names = [validate.choice("models", name, [*MODELS, *_MIXTURES]) for name in names]
    records = checked(times, failed, counts, last_sound)
    tried = {name: _attempt(name, records) for name in names}
    best = min((fit.aic for fit, _ in tried.values() if fit), default=0.0)
    rows = [
        Candidate(name, fit, fit.aic - best if fit else math.inf, note)
        for name, (fit, note) in tried.items()
    ]
    return tuple(sorted(rows, key=lambda row: row.excess))


def _attempt(name: str, records: Records) -> tuple[LifeFit | MixtureFit | None, str]:
    try:
        if name in _MIXTURES:
            mixture = solve_mixture(records, _MIXTURES[name])
            return None if mixture.collapsed else mixture, mixture.reason
        with noting(ValidityWarning) as cautions:
            fit = cautioned(solve(name, records))
    except (NoFitError, ConvergenceError) as error:
        return None, str(error)
    return fit, "; ".join(cautions)
