"""What the records say without a model."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.units import Array, Real

from ._bounds import Bounds, deviate, log_log_bounds
from .inspections import estimate
from .records import Records, checked


@dataclass(frozen=True, eq=False)
class KaplanMeier:
    """A staircase estimate of reliability, which steps down at each time of failure.

    Parameters
    ----------
    times
        The distinct times of failure, in order.
    at_risk, failures
        How many parts reached each time, and how many failed at it.
    survival
        The estimate just after each time.
    longest
        The longest time in the records.
    """

    times: Array
    at_risk: Array
    failures: Array
    survival: Array
    longest: float

    def reliability(self, time: ArrayLike) -> Real:
        """The estimate at any time. Beyond the longest it is NaN, unless no part was left."""
        return validate.plain(self._step(time, self.survival, 1.0))

    def reliability_bounds(self, time: ArrayLike, *, confidence: float = 0.9) -> Bounds:
        """Two-sided bounds from Greenwood's variance, taking ln(−ln R) as normal.

        They are NaN where the estimate is 0 or 1, since the method says nothing there.
        """
        normal = deviate(confidence)
        with np.errstate(divide="ignore"):
            variance = np.cumsum(self.failures / self.at_risk / (self.at_risk - self.failures))
        error = self._step(time, np.sqrt(variance), np.nan)
        return log_log_bounds(self._step(time, self.survival, 1.0), error, normal)

    def _step(self, time: ArrayLike, values: Array, first: float) -> Array:
        time = validate.non_negative("time", time, "s")
        steps = np.r_[first, values][np.searchsorted(self.times, time, side="right")]
        return np.where((time > self.longest) & self.survival.all(), np.nan, steps)


def kaplan_meier(
    times: ArrayLike, failed: ArrayLike | None = None, counts: ArrayLike | None = None
) -> KaplanMeier:
    r"""The product-limit estimate :cite:p:`kaplan1958`, for records as in :func:`fit_weibull`.

    .. math:: R(t) = \prod_{t_j \le t} \left(1 - \frac{N_{f,j}}{N_j}\right)

    :math:`N_{f,j}` of :math:`N_j` parts fail at :math:`t_j`. A survivor at that time is among them.
    For failures found at inspections, use :func:`turnbull`.

    >>> from rubberbook.reliability import kaplan_meier
    >>> kaplan_meier([10, 20, 30, 40], [True, False, True, False]).reliability(35)
    0.375
    """
    return staircase(checked(times, failed, counts))


def plotting_positions(
    times: ArrayLike, failed: ArrayLike | None = None, counts: ArrayLike | None = None
) -> tuple[Array, Array]:
    r"""The distinct times of failure, and the share failed at which to plot each.

    The share is :math:`(i - 0.3)/(N + 0.4)`, close to the median for rank :math:`i` of
    :math:`N`. A rank is the mean over the orders in which the survivors might yet fail. Failures
    at one time make one point, at the last of their ranks. The records are as for
    :func:`fit_weibull`.

    >>> from rubberbook.reliability import plotting_positions
    >>> plotting_positions([10, 20, 30])[1].round(3).tolist()
    [0.206, 0.5, 0.794]
    """
    return positions(checked(times, failed, counts))


def staircase(records: Records) -> KaplanMeier:
    times, failures, survivors = records.tally()
    at_risk = np.cumsum((failures + survivors)[::-1])[::-1]
    steps = failures > 0
    survival = np.cumprod(1 - failures / at_risk, dtype=float)[steps]
    return KaplanMeier(times[steps], at_risk[steps], failures[steps], survival, float(times[-1]))


def positions(records: Records) -> tuple[Array, Array]:
    parts = records.counts.sum()
    if records.last_sound is not None:
        found = estimate(records)
        # No paper has room for 100 %, so that is drawn where the last rank would be.
        return found.times, np.where(
            found.survival > 0, 1 - found.survival, 1 - 0.7 / (parts + 0.4)
        )
    steps = staircase(records)
    ranks = (parts + 1) * (1 - np.cumprod(1 - steps.failures / (steps.at_risk + 1)))
    return steps.times, (ranks - 0.3) / (parts + 0.4)
