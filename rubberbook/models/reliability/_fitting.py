"""Life distributions fitted to censored records by maximum likelihood."""

import math

import numpy as np
from numpy.typing import ArrayLike

from rubberbook.core import validate
from rubberbook.core.errors import ValidityWarning
from rubberbook.core.notes import noting, warn
from rubberbook.core.units import Real, to_si

from ._likelihood import ExactWeibull, Gamma, Likelihood, Lognormal, Normal, Weibull
from ._result import LifeFit
from .records import NoFitError, Records, ShapeNeededError, checked, share_failed

MODELS: dict[str, type[Likelihood]] = {
    "weibull": Weibull,
    "exponential": Weibull,
    "normal": Normal,
    "lognormal": Lognormal,
    "gamma": Gamma,
}
# A large fleet with few failures can put the scale at a thousand times the longest time.
_FAR = 1e4
_NO_MAXIMUM = (
    "the likelihood has no finite maximum, because {}; "
    "fit a Weibull distribution with a fixed shape"
)


def fit_weibull(
    times: ArrayLike,
    failed: ArrayLike | None = None,
    counts: ArrayLike | None = None,
    *,
    shape: float | None = None,
    last_sound: ArrayLike | None = None,
) -> LifeFit:
    r"""The Weibull distribution :cite:p:`weibull1951` that fits records, in their unit of time.

    .. math:: R(t) = \exp\left[-(t/t_s)^b\right]

    The result does not depend on the unit of time, or on how the records are grouped. A warning
    is given if it rests on one failure, or if the scale is over 10 000 times the longest time.

    Parameters
    ----------
    times
        The age of each part when it failed or was last seen working, in any one unit. The results
        are in that unit. A pint quantity becomes seconds.
    failed
        True for a failure and False for a survivor. By default all are failures.
    counts
        How many parts each entry stands for. By default one.
    shape
        Fix the shape :math:`b`, and fit the scale :math:`t_s` alone.
    last_sound
        For failures found at inspections, the age at which each part was last seen sound: it
        failed after that, and by its entry in `times`. Give zero for a failure found at the first
        inspection, and the time itself for an exact one. A survivor's entry is not used.

    Raises
    ------
    NoFitError
        If the likelihood has no finite maximum: nothing has failed, or the shape is free and
        one age of failure would explain every record.

    Examples
    --------
    >>> from rubberbook.reliability import fit_weibull
    >>> fit = fit_weibull([4000, 6000], failed=[True, False], counts=[4, 10])
    >>> round(fit.scale), round(fit.shape, 3), round(fit.b_life(10))
    (8709, 2.785, 3882)

    Four cracks found at 4000 h, seven more at 8000 h, and 39 parts sound then:

    >>> fit = fit_weibull([4000, 8000, 8000], [1, 1, 0], [4, 7, 39], last_sound=[0, 4000, 8000])
    >>> fit.reliability([4000, 8000]).round(3).tolist()
    [0.92, 0.78]
    """
    fixed = None if shape is None else _shape(shape)
    return cautioned(solve("weibull", checked(times, failed, counts, last_sound), fixed))


def fit_exponential(
    times: ArrayLike,
    failed: ArrayLike | None = None,
    counts: ArrayLike | None = None,
    *,
    last_sound: ArrayLike | None = None,
) -> LifeFit:
    r"""The best exponential distribution. Records and units are as for :func:`fit_weibull`.

    .. math:: R(t) = \exp(-t/t_s)

    >>> from rubberbook.reliability import fit_exponential
    >>> round(fit_exponential([100, 300, 500], [True, True, False]).mean_life)
    450
    """
    return cautioned(solve("exponential", checked(times, failed, counts, last_sound)))


def fit_normal(
    times: ArrayLike,
    failed: ArrayLike | None = None,
    counts: ArrayLike | None = None,
    *,
    last_sound: ArrayLike | None = None,
) -> LifeFit:
    r"""The normal distribution that fits best. Records and units are as for :func:`fit_weibull`.

    .. math:: R(t) = \Phi_N\left(\frac{\bar t_f - t}{\sigma_t}\right)

    >>> from rubberbook.reliability import fit_normal
    >>> round(fit_normal([900, 1100]).parameters["deviation"])
    100
    """
    return cautioned(solve("normal", checked(times, failed, counts, last_sound)))


def fit_lognormal(
    times: ArrayLike,
    failed: ArrayLike | None = None,
    counts: ArrayLike | None = None,
    *,
    last_sound: ArrayLike | None = None,
) -> LifeFit:
    r"""The lognormal distribution that fits best. Records and units are as for :func:`fit_weibull`.

    .. math:: R(t) = \Phi_N\left(\frac{\ln(t_s/t)}{\sigma_{\ln t}}\right)

    >>> from rubberbook.reliability import fit_lognormal
    >>> round(fit_lognormal([10, 1000]).scale)
    100
    """
    return cautioned(solve("lognormal", checked(times, failed, counts, last_sound)))


def fit_gamma(
    times: ArrayLike,
    failed: ArrayLike | None = None,
    counts: ArrayLike | None = None,
    *,
    last_sound: ArrayLike | None = None,
) -> LifeFit:
    r"""The gamma distribution that fits best. Records and units are as for :func:`fit_weibull`.

    .. math:: R(t) = \Gamma(b, t/t_s) / \Gamma(b)

    >>> from rubberbook.reliability import fit_gamma
    >>> round(fit_gamma([100, 200, 600]).mean_life)
    300
    """
    return cautioned(solve("gamma", checked(times, failed, counts, last_sound)))


def zero_failure_bound(
    times: ArrayLike,
    *,
    shape: float,
    counts: ArrayLike | None = None,
    confidence: float = 0.9,
    percent: ArrayLike | None = None,
) -> Real:
    r"""The one-sided lower bound on a Weibull scale, or on a B-life, when nothing has failed.

    It is in the unit of the times. With any smaller scale, the probability that every part would
    survive is below :math:`1 - C`:

    .. math:: t_s \ge \left[\frac{\sum t_i^b}{-\ln(1 - C)}\right]^{1/b}

    Parameters
    ----------
    times, counts
        The ages and the numbers of the survivors, as for :func:`fit_weibull`.
    shape
        The assumed shape :math:`b`.
    confidence
        The one-sided confidence level :math:`C`.
    percent
        Bound this B-life instead of the scale.

    Raises
    ------
    ValueError
        If the shape is so small that the bound overflows or vanishes.

    Examples
    --------
    >>> from rubberbook.reliability import zero_failure_bound
    >>> round(zero_failure_bound([5000], counts=[12], shape=2))
    11414
    """
    with noting():  # A masked time is refused below, so it needs no warning here.
        failed = np.zeros(to_si(times, "s", "times").size, bool)
    records, shape = checked(times, failed, counts), _shape(shape)
    longest = records.longest
    exposure = records.counts @ (records.times / longest) ** shape
    hazard = 1.0 if percent is None else -np.log1p(-share_failed(percent))
    ratio = hazard * exposure / -math.log1p(-validate.fraction("confidence", confidence))
    with np.errstate(over="ignore"):
        bound = longest * ratio ** (1 / shape)
    if not np.all(np.isfinite(bound) & (bound > 0)):
        raise ValueError(f"a shape of {shape:g} makes the bound too large or too small to compute")
    return validate.plain(bound)


def solve(model: str, records: Records, shape: float | None = None) -> LifeFit:
    """Fit checked records, with no warning."""
    shape = 1.0 if model == "exponential" else shape
    failures = records.failures
    if not failures:
        raise ShapeNeededError(
            "nothing has failed, so there is no life to fit; with a fixed shape, "
            "zero_failure_bound gives a lower bound"
        )
    if records.times.min() < 1e-200 * records.longest:
        raise NoFitError("the times span more than 200 powers of ten")
    # A Weibull fit to exact times is so quick that grouping the records would only slow it.
    quick = MODELS[model] is Weibull and records.last_sound is None
    data = ExactWeibull(records) if quick else MODELS[model](records.grouped())
    if records.last_sound is not None:
        _require_finite_maximum(records, data, shape is None)
    elif shape is None and not data.y_failed.any():
        raise ShapeNeededError(_NO_MAXIMUM.format("every failure is at the longest time"))
    with np.errstate(all="ignore"):
        s = data.concentration() if shape is None else math.log(shape)
        m = data.location(s)
        parameters = data.parameters(m, s) | ({} if shape is None else {"shape": shape})
        value = data.value(m, s) - data.failures * float(data.log_jacobian(data.mean_failed))
    if not all(map(math.isfinite, parameters.values())):
        raise NoFitError("the fitted scale is too large to compute")
    numbers = failures, records.survivors
    return LifeFit(model, parameters, value, *numbers, shape is not None, records, data, (m, s))


def _require_finite_maximum(records: Records, data: Likelihood, free: bool) -> None:
    """Refuse the three kinds of interval-censored record whose likelihood has no maximum."""
    latest_sound = records.sound_until.max()
    if not latest_sound:
        raise NoFitError(
            "every part had failed by its first inspection, so the lives have no lower bound"
        )
    if not free:
        return
    if latest_sound <= records.times[records.failed].min():
        cause = "one age of failure would explain every record"
    elif data.flat_limit() is not None and np.average(
        data.y_found[1], weights=data.n_found
    ) <= 1e-12 + np.average(data.y, weights=data.counts):
        cause = "the fraction found failed does not grow with age"
    else:
        return
    raise ShapeNeededError(_NO_MAXIMUM.format(cause))


def cautioned(fit: LifeFit) -> LifeFit:
    """The fit, after giving the warnings that belong to it."""
    found = []
    if fit.failures == 1 and not fit.fixed_shape:
        found.append("one failure says little about the scatter: consider a fixed Weibull shape")
    ratio = fit.parameters.get("scale", 0.0) / fit.records.longest
    if ratio > _FAR:
        found.append(
            f"the scale lies far outside the data, at {ratio:.2g} times the longest time: "
            "use the fit only over the times observed"
        )
    if found:
        warn("; ".join(found), ValidityWarning)
    return fit


def _shape(shape: float) -> float:
    return validate.scalar("shape", validate.positive("shape", shape))
