"""The drift of BRM102's stiffness in paper A."""

import math
from statistics import NormalDist

import numpy as np

from rubberbook.core.data.ageing import DRIFT_TIMES, STIFFNESS_DRIFT
from rubberbook.core.units import HOUR
from rubberbook.models.reliability import drift

from ._entry import Claim, Place

_blocks = Place("A", "§4.7, after Table 13")
_LIMIT = 312.5
_PUBLISHED = drift.Linear(
    initial=254.98, initial_scatter=13.44, rate=0.00096, rate_scatter=0.212e-3, limit=_LIMIT
)


def _fitted(name: str) -> float:
    hours, stiffness = np.divide(DRIFT_TIMES, HOUR), np.divide(STIFFNESS_DRIFT, 1e3)
    return float(getattr(drift.fit_linear(hours, stiffness, limit=_LIMIT).law, name))


def _stiffening() -> float:
    readings = np.array(STIFFNESS_DRIFT)
    later = readings[:, DRIFT_TIMES.index(15_000 * HOUR)]
    return float(100 * np.mean(later / readings[:, 0] - 1))


ENTRIES = (
    _blocks.agrees(
        "Mean intercept of BRM102's stiffness",
        "254.98",
        lambda: _fitted("initial"),
        "kN/m",
        reason="The readings are given to 1 kN/m; half of that is allowed.",
        rtol=0.5 / 255,
    ),
    _blocks.agrees("Mean rate of stiffening", "0.00096", lambda: _fitted("rate"), "kN/(m h)"),
    _blocks.misprint(
        "Standard deviation of the intercept",
        "13.44",
        lambda: _fitted("initial_scatter"),
        "kN/m",
        reason="The printed value is a standard error of the mean: the deviation with divisor 3, "
        "divided by √3. A single part's reliability needs the deviation between parts.",
        redo=lambda: _fitted("initial_scatter") * math.sqrt(2 / 3) / math.sqrt(3),
    ),
    _blocks.not_reproducible(
        "Standard deviation of the rate",
        "0.000212",
        lambda: _fitted("rate_scatter"),
        "kN/(m h)",
        reason="Ours is the sample deviation, with divisor 2. Divisor 3 gives 0.000214, which is "
        "close.",
    ),
    _blocks.agrees(
        "Reliability at 20 000 h, from the printed parameters",
        "0.996",
        lambda: _PUBLISHED.reliability(20_000),
    ),
    _blocks.misprint(
        "90 % life, from the printed parameters",
        "43023",
        lambda: _PUBLISHED.b_life(10),
        "h",
        reason="The printed time is the 84 % life, at which the margin is one standard deviation "
        "instead of 1.282. That explains all but 23 h.",
        redo=lambda: _PUBLISHED.b_life(100 * NormalDist().cdf(-1)),
    ),
    Place("A", "§4.7, eq. 151").misprint(
        "Normal quantile for the 90 % life",
        "1.645",
        lambda: NormalDist().inv_cdf(0.9),
        reason="The printed quantile is the two-sided one. A life has only one limit, "
        "so that quantile gives the 95 % life.",
        redo=lambda: NormalDist().inv_cdf((1 + 0.9) / 2),
    ),
    Claim("A", "§4.2").not_reproducible(
        "Stiffening of 51-1562 in 15 000 h, at most",
        "15",
        _stiffening,
        reason="The paper gives 10 to 15 %. Ours is the mean of the three blocks in its Table 13.",
    ),
)
