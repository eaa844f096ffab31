"""Whether a fitted model could have produced its records."""

from dataclasses import dataclass

import numpy as np

from rubberbook.core import validate
from rubberbook.core.errors import ConvergenceError, ValidityWarning
from rubberbook.core.notes import warn
from rubberbook.core.units import Array

from ._fitting import solve
from ._result import LifeFit, life_at
from .empirical import staircase
from .records import NoFitError, Records

_MOST_PARTS = 1_000_000


@dataclass(frozen=True)
class GoodnessOfFit:
    """The outcome of :func:`goodness_of_fit`.

    Parameters
    ----------
    distance
        The greatest gap between the fitted reliability and the Kaplan–Meier estimate.
    p_value
        The share of simulated records with a gap as great. A small one speaks against the model.
    samples
        How many simulated records could be fitted, and so were counted.
    """

    distance: float
    p_value: float
    samples: int


def goodness_of_fit(fit: LifeFit, *, samples: int = 999, seed: int = 0) -> GoodnessOfFit:
    """A fit's distance from its records and its p-value, by a bootstrap that keeps the censoring.

    Each simulated part draws a life from the fit. A survivor is watched for as long as it really
    was. A failed part draws the end of its watch from those of the survivors that outlasted it.
    Each sample is fitted afresh, so the test allows for the parameters having been estimated.

    The times of failure must be exact, so a fit with `last_sound` is refused. Failures that share
    a few times make steps that no smooth model has: the test then tends to reject every model,
    and a warning says so.

    Parameters
    ----------
    fit
        Of one distribution, to at most a million parts.
    samples
        How many records to simulate.
    seed
        Of the random numbers.

    Examples
    --------
    >>> from rubberbook.reliability import fit_exponential, goodness_of_fit
    >>> goodness_of_fit(fit_exponential(range(100, 120)), samples=99).p_value
    0.01
    """
    validate.kind("fit", fit, LifeFit)
    if fit.records.last_sound is not None:
        raise ValueError(
            "the bootstrap cannot tell when a failed part would next have been inspected, so it "
            "needs exact times; judge this fit by probability_plot and compare_models"
        )
    samples = validate.count("samples", samples, 19)
    random = np.random.default_rng(validate.count("seed", seed, 0))
    if fit.failures + fit.survivors > _MOST_PARTS:
        raise ValueError(f"the bootstrap simulates every part, and takes at most {_MOST_PARTS}")
    records = fit.records.grouped()
    if 2 * np.count_nonzero(records.failed) <= fit.failures:
        warn(
            "many failures share a time, as if found at inspections: the test takes times as "
            "exact, so its p-value is too small",
            ValidityWarning,
        )
    shape = fit.shape if fit.fixed_shape else None
    # A normal model has lives below zero, which no record can hold.
    unborn = 1 - fit.reliability(0)
    watch, gaps = _Watch(records), []
    for _ in range(samples):
        ends = watch.draw(random)
        lives = life_at(fit, random.uniform(unborn, 1, ends.size))
        sample = Records(np.minimum(lives, ends), lives <= ends, np.ones(ends.size))
        try:
            gaps.append(_distance(solve(fit.model, sample, shape)))
        except (NoFitError, ConvergenceError):
            continue  # The real records had a fit, so they are compared with samples that do.
    if 2 * len(gaps) < samples:
        raise NoFitError("most simulated records have no fit: there are too few failures to test")
    distance = _distance(fit)
    as_great = sum(gap >= distance - 1e-12 for gap in gaps)
    return GoodnessOfFit(distance, (1 + as_great) / (1 + len(gaps)), len(gaps))


class _Watch:
    """How long each part would have been watched, had it not failed."""

    def __init__(self, records: Records) -> None:
        repeats = records.counts.astype(int)
        self.times = np.repeat(records.times, repeats)
        self.failed = np.repeat(records.failed, repeats)
        # Kaplan–Meier with the roles exchanged. What it leaves over is watched to the end.
        steps = staircase(Records(records.times, ~records.failed, records.counts))
        self.ends, self.watched = np.r_[steps.times, np.inf], steps.survival
        self.first = np.searchsorted(steps.times, self.times[self.failed])

    def draw(self, random: np.random.Generator) -> Array:
        level = np.r_[1.0, self.watched][self.first] * random.random(self.first.size)
        ends = self.times.copy()
        ends[self.failed] = self.ends[np.searchsorted(-self.watched, -level)]
        return ends


def _distance(fit: LifeFit) -> float:
    steps = staircase(fit.records)
    model = fit.reliability(np.r_[steps.times, steps.longest])
    before, after = np.r_[1.0, steps.survival], np.r_[steps.survival, steps.survival[-1]]
    return float(max(np.abs(model - before).max(), np.abs(model - after).max()))
