"""Life distributions from records of failures and survivors.

Times are in any one unit, and results come back in it. A pint quantity becomes seconds.
See :ref:`reliability`.
"""

from types import ModuleType
from typing import TYPE_CHECKING

from rubberbook.core import paths

from ._bounds import Bounds
from ._compare import Candidate, compare_models
from ._fitting import (
    fit_exponential,
    fit_gamma,
    fit_lognormal,
    fit_normal,
    fit_weibull,
    zero_failure_bound,
)
from ._goodness import GoodnessOfFit, goodness_of_fit
from ._mixture import MixtureFit, fit_mixture
from ._result import LifeFit
from .empirical import KaplanMeier, Turnbull, kaplan_meier, plotting_positions, turnbull
from .records import NoFitError

__all__ = [
    "Bounds",
    "Candidate",
    "GoodnessOfFit",
    "KaplanMeier",
    "LifeFit",
    "MixtureFit",
    "NoFitError",
    "Turnbull",
    "compare_models",
    "fit_exponential",
    "fit_gamma",
    "fit_lognormal",
    "fit_mixture",
    "fit_normal",
    "fit_weibull",
    "goodness_of_fit",
    "kaplan_meier",
    "plotting_positions",
    "turnbull",
    "zero_failure_bound",
]

if TYPE_CHECKING:
    from . import drift as drift
    from . import systems as systems


def __getattr__(name: str) -> ModuleType:
    return paths.submodule(__name__, name, ("drift", "systems"))


def __dir__() -> list[str]:
    return [*__all__, "drift", "systems"]
