"""The search for a suspension: among sizes and rubbers, or in a catalogue."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

import numpy as np

from rubberbook.core import validate
from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.grades import grade, grade_names
from rubberbook.core.machine import Machine, Mounts, Triples, store_places
from rubberbook.core.rubber import Rubber
from rubberbook.core.shapes import Cylinder
from rubberbook.core.units import GRAVITY, Array, Real

from ._check import checked
from ._screen import screen
from .answer import leading
from .candidates import PER_MOUNT, Candidate, Design, rank
from .criteria import ISOLATION, TABLE
from .inputs import Conditions, Requirements, Specification, validated
from .results import PURPOSE, CheckResult
from .verdict import Check, overall, spare

_R20 = (10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 71, 80, 90)
_FINE = np.linspace(0.88, 1.12, 17)  # from one preferred size to its two neighbours
_MOST_CANDIDATES = 2_000_000
_USELESS = 1e3  # added to the distance of mounts that do not isolate at all
_REFINED = 4  # how many of each rubber's best misses are searched around
_MOST_FAILED_CHECKS = 40  # for each rubber


@dataclass(frozen=True, kw_only=True)
class Search:
    """Where to look for a suspension of cylindrical mounts. Each pair is a least and a greatest.

    Sizes are tried in steps of about 12 %, from the R20 series of preferred numbers, and at both
    bounds. Counts are the even ones and both bounds, thinned out if there are more than 40. If
    nothing passes, sizes near the best misses are tried in steps of 1.5 %.

    Parameters
    ----------
    count
        Of mounts.
    diameter, height
        Of one layer of rubber, m.
    slenderness
        A layer's height over its diameter. The default keeps to ordinary proportions. It is
        ignored if both sizes are fixed.
    layers
        In each mount.
    bore_ratios
        Each bore over diameter to try.
    rubbers
        Each rubber to try, or its name in the catalogue. By default all of the catalogue.
    parts
        Bought mounts to choose from instead. Then only the `count` bounds the search.
    positions, axes
        Of the mounts, as for :class:`~rubberbook.machine.Mounts`. They are kept, and fix the count.
    """

    count: tuple[int, int] = (4, 40)
    diameter: tuple[float, float] = (0.02, 0.4)
    height: tuple[float, float] = (0.01, 0.4)
    slenderness: tuple[float, float] = (0.2, 1.2)
    layers: tuple[int, int] = (1, 1)
    bore_ratios: Sequence[float] = (0.0, 0.25, 0.5)
    rubbers: Sequence[Any] = grade_names()
    parts: Sequence[DataSheet] = ()
    positions: Triples | None = None
    axes: Triples | None = None

    def __post_init__(self) -> None:
        store_places(self)
        if self.positions:
            validate.store(self, count=len(self.positions))
        units = {"count": "", "diameter": "m", "height": "m", "slenderness": "", "layers": ""}
        for name, unit in units.items():
            pair = validate.positive(name, getattr(self, name), unit)
            if pair.shape not in ((), (2,)) or pair.flat[0] > pair.flat[-1]:
                raise ValueError(f"{name} must be one value, or a least and a greatest")
            ends = pair.flat[0].item(), pair.flat[-1].item()
            if name in ("count", "layers"):
                ends = validate.count(name, ends[0]), validate.count(name, ends[1])
            if unit:
                validate.plausible(name, pair, "m", "millimetres", high=3)
            validate.store(self, **{name: ends})
        bores = np.unique(validate.between("bore_ratios", self.bore_ratios, 0, 0.9))
        given = [self.rubbers] if isinstance(self.rubbers, str | Rubber) else self.rubbers
        rubbers = tuple(one if isinstance(one, Rubber) else grade(one) for one in given)
        if not bores.size or not rubbers:
            raise ValueError("bore_ratios and rubbers must each hold at least one")
        validate.store(self, parts=tuple(self.parts))
        for part in self.parts:
            validate.kind("each of the parts", part, DataSheet)
        validate.store(self, bore_ratios=tuple(bores.tolist()), rubbers=rubbers)


class Grid:
    """Every count, number of layers and shape of a search, along three axes.

    With suspensions to look `near`, it has only their counts, and finer sizes around theirs.
    """

    def __init__(self, search: Search, near: Sequence[Mounts] = ()) -> None:
        counts, self.positions, self.axes = counts_in(search), search.positions, search.axes
        layers = np.arange(search.layers[0], min(search.layers[1], search.layers[0] + 10_000) + 1)
        diameters, heights = _sizes(search.diameter), _sizes(search.height)
        if near:
            counts, layers = (np.unique([getattr(m, n) for m in near]) for n in ("count", "layers"))
            diameters, heights = (
                _finer((getattr(mounts.part, name) for mounts in near), getattr(search, name))
                for name in ("diameter", "height")
            )
        diameter, height, bore = (
            axis.ravel() for axis in np.meshgrid(diameters, heights, search.bore_ratios)
        )
        stout, slender = search.slenderness
        ratio = height / diameter
        keep = (ratio >= stout * (1 - 1e-9)) & (ratio <= slender * (1 + 1e-9))
        keep |= len({*search.diameter}) == len({*search.height}) == 1
        if not keep.any():
            raise ValueError(
                f"no size within the bounds has a height from {stout:g} to {slender:g} times its "
                "diameter: widen the bounds or the slenderness"
            )
        total = counts.size * layers.size * np.count_nonzero(keep) * len(search.rubbers)
        if total > _MOST_CANDIDATES:
            raise ValueError(
                f"the search has {total} candidates, and {_MOST_CANDIDATES} is the most"
            )
        diameter, height, bore = diameter[keep], height[keep], bore[keep]
        self.part = Cylinder(diameter, height, np.round(bore * diameter, 4))
        self.count, self.layers = counts[:, None, None], layers[:, None]
        self.cost = self.count * self.layers * self.part.volume * (1 + PER_MOUNT * self.count)
        self.counts = np.broadcast_to(self.count, self.cost.shape)

    def mounts(self, index: int, rubber: Rubber) -> Mounts:
        row, column, shape = np.unravel_index(index, self.cost.shape)
        count, layers = int(self.count[row, 0, 0]), int(self.layers[column, 0])
        part = Cylinder(*(size[shape] for size in vars(self.part).values()))
        return Mounts(count, part, rubber, layers, positions=self.positions, axes=self.axes)


def counts_in(search: Search) -> Array:
    low, high = search.count
    if high - low > 80:
        pairs = np.round(np.geomspace(low, high, 40) / 2).clip(low / 2, high / 2)
    else:
        pairs = np.arange(math.ceil(low / 2), high // 2 + 1)
    return np.union1d(search.count, 2 * pairs)


def _finer(sizes: Iterable[float], bounds: tuple[float, float]) -> Array:
    """In half millimetres, apart from the sizes themselves."""
    given = list(sizes)
    return np.union1d(given, np.clip(np.round(2e3 * np.outer(given, _FINE)) / 2e3, *bounds))


def _sizes(bounds: tuple[float, float]) -> Array:
    series = np.outer(10.0 ** np.arange(-4, 0), _R20).ravel().round(6)
    return np.union1d(np.round(bounds, 9), series[(series > bounds[0]) & (series < bounds[1])])


def design(
    machine: Machine,
    requirements: Requirements,
    conditions: Conditions | None = None,
    search: Search | None = None,
    *,
    most: int = 8,
) -> Design:
    """Search counts, sizes and rubbers for suspensions that pass :func:`check`, and rank them.

    Every combination is screened by :func:`screen`. For each rubber and count, of those that leave
    the fewest valid ranges, the one with the least rubber is then checked in full. The best of all
    is checked once more by the finite elements, and dropped if they do not confirm it. Nothing is
    offered whose verdict is "fails" or "likely fails".

    So that lacking data never helps, fewer checks left unmade rank first, then fewer things
    missing, then an ageing law observed for the whole life. Then less rubber ranks
    first, with 2 % added for each mount's plates and fixing. The list keeps the best of each
    rubber if it has room. If nothing passes, the nearest miss is, of those that isolate at all,
    the one for which the product of the factors by which it misses its limits is least.

    If the search has `parts`, each is checked in the least number that passes, on the estimates
    too. Those with a rating come first. They rank by what is left unchecked, then by the price of
    the set, then by their number.

    Parameters
    ----------
    machine, requirements, conditions
        As for :func:`check`. An efficiency, a frequency ratio, a natural frequency or the
        acceleration that the equipment can bear is required.
    search
        Where to look. Any positions in it are kept.
    most
        How many candidates to return.
    """
    search = Search() if search is None else search
    validate.kind("search", search, Search)
    given = validated(machine, requirements, conditions)
    most = validate.count("most", most)
    purposes = (*PURPOSE, "shock_acceleration", "random_acceleration")
    if not any(getattr(requirements, name) for name in purposes):
        raise ValueError(
            "a design needs a required efficiency, frequency_ratio or natural_frequency, "
            "or a limit on the acceleration under a shock or a random motion"
        )
    if search.parts:
        return _choose(given, search, most)
    grid = Grid(search)
    searches = [_RubberSearch(given, grid, rubber) for rubber in search.rubbers]
    found = [list(islice(one.passing(), most)) for one in searches]
    if not any(found):
        finer = [_RubberSearch(given, one.refined(search), one.rubber) for one in searches]
        found, searches = [list(islice(one.passing(), most)) for one in finer], searches + finer
    searched = sum(one.spare.size for one in searches)
    feasible = sum(int(np.sum(one.spare >= 0)) for one in searches)
    firsts = sorted((group[0] for group in found if group), key=rank)
    others = sorted((one for group in found for one in group[1:]), key=rank)
    ranked = sorted([*firsts, *others][:most], key=rank)
    miss = binding = None
    if not ranked:
        miss, binding = min(searches, key=lambda one: one.distance.min()).nearest_miss()
    return Design(
        candidates=tuple(ranked),
        searched=searched,
        feasible=feasible,
        nearest_miss=miss,
        binding=binding,
        at_bounds=_at_bounds((miss or ranked[0]).mounts, search),
    )


class _RubberSearch:
    """Through a grid, in one rubber. An index is into the flattened grid."""

    def __init__(self, given: Specification, grid: Grid, rubber: Rubber) -> None:
        self.given, self.grid, self.rubber = given, grid, rubber
        family = given.machine, grid.count, grid.part, rubber, given.needs, given.conditions
        screening = screen(*family, layers=grid.layers, positions=grid.positions, axes=grid.axes)
        if screening.least_margin.max() < 0 and screening.typical:
            # No size holds over the rubber's ranges. So those that suit a typical rubber are
            # offered, the nearest to holding first.
            unsure = np.sum([spare < 0 for spare in screening.margins.values()], axis=0)
            screening = replace(screening.typical, out_of_range=screening.out_of_range + unsure)
        self.screening, self.spare = screening, screening.least_margin.ravel()

    def check(self, index: int, exact: bool = False) -> CheckResult:
        return checked(self.given, self.grid.mounts(index, self.rubber), exact=exact)

    def passing(self) -> Iterator[Candidate]:
        """For each count, the cheapest that passes the full check, if possible within its data."""
        done, failures = set[int](), 0
        order = np.lexsort((self.grid.cost.ravel(), np.ravel(self.screening.out_of_range)))
        for index in order[self.spare[order] >= 0]:
            count = self.grid.counts.flat[index]
            if count not in done and failures < _MOST_FAILED_CHECKS:
                result = self.check(index)
                # Only the first of a rubber can become the best, so only it needs confirming.
                first = not (done or _missed(result))
                confirmation = self.check(index, exact=True) if first else None
                if not _missed(confirmation or result):
                    done.add(count)
                    yield Candidate(result, confirmation)
                else:
                    failures += 1

    @property
    def distance(self) -> Array:
        """How far each suspension is from passing: the logarithms of its shortfalls, added up."""
        machine, needs, conditions = self.given
        margins, natural = self.screening.margins, self.screening.natural_frequency
        distance = sum(_shortfall(name, spare) for name, spare in margins.items())
        # Mounts too stiff to isolate at all are safe, and no answer. Of those the softest is best.
        useless = natural > (machine.frequency or np.inf) / 2**0.5
        if conditions.shock and needs.shock_acceleration:
            felt = (1 - margins["shock_acceleration"]) * needs.shock_acceleration
            useless |= felt > max(0.99 * conditions.shock.peak, needs.shock_acceleration)
        return np.ravel(np.where(useless, _USELESS + natural, distance))

    def refined(self, search: Search) -> Grid:
        best = np.argsort(self.distance, kind="stable")[:_REFINED]
        return Grid(search, [self.grid.mounts(int(index), self.rubber) for index in best])

    def nearest_miss(self) -> tuple[Candidate, Check | None]:
        """With the check that binds it."""
        index, margins = int(self.distance.argmin()), self.screening.margins
        result = self.check(index)
        if not _missed(result) and _missed(confirmation := self.check(index, exact=True)):
            result = confirmation
        too_stiff = [one for one in _missed(result) if one.name in ISOLATION]
        if too_stiff and self.distance[index] >= _USELESS:
            return Candidate(result), leading(too_stiff)
        if result.failed:
            return Candidate(result), result.tightest
        # With estimated properties the check has no verdict on the limit that the screen missed.
        return Candidate(result), result[min(margins, key=lambda name: margins[name].flat[index])]


def _shortfall(name: str, spare: Real) -> Real:
    """The logarithm of the factor by which a limit is missed, or zero if it is met."""
    short = np.maximum(-spare, 0)
    if TABLE[name].at_least and not name.endswith("efficiency"):
        return -np.log(np.maximum(1 - short, 1e-3))
    return np.log1p(short)


def _at_bounds(mounts: Mounts, search: Search) -> tuple[str, ...]:
    def on_one(size: float, bounds: tuple[float, float]) -> bool:
        return bounds[0] < bounds[1] and bool(np.isclose(size, bounds).any())

    names = ("diameter", "height")
    return tuple(n for n in names if on_one(getattr(mounts.part, n), getattr(search, n)))


def _choose(given: Specification, search: Search, most: int) -> Design:
    """Each part is offered once, in the least number that will do."""
    counts = counts_in(search).astype(int).tolist()
    weight = given.machine.mass * GRAVITY

    def tried(part: DataSheet) -> Iterator[CheckResult]:
        """From the fewest that bear the weight. More are stiffer, so they never isolate better."""
        bearing = [n for n in counts if weight <= n * (part.rating or float("inf"))]
        for count in bearing or counts[-1:]:
            mounts = Mounts(count, part, positions=search.positions, axes=search.axes)
            result = checked(given, mounts)
            yield result
            missed = {one.name for one in _missed(result)}
            if not missed or (missed & ISOLATION and not part.load_curve):
                return

    results = [result for part in search.parts for result in tried(part)]
    good = sorted((Candidate(r) for r in results if not _missed(r)), key=rank)
    searched = len(counts) * len(search.parts)
    if good:
        return Design(candidates=tuple(good[:most]), searched=searched, feasible=len(good))

    def distance(result: CheckResult) -> float:
        return float(sum(_shortfall(one.name, spare(one)) for one in _missed(result)))

    nearest = min(results, key=distance)
    miss, binding = Candidate(nearest), _missed(nearest)[0]
    return Design(candidates=(), nearest_miss=miss, binding=binding, searched=searched, feasible=0)


def _missed(result: CheckResult) -> list[Check]:
    """The checks that fail, or else those that would on their estimates. The worst is first."""
    verdict, checks = overall(result.checks)
    return checks if verdict in ("fails", "likely fails") else []
