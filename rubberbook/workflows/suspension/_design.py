"""The search for a suspension: among sizes and rubbers, or in a catalogue."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from rubberbook.core import validate
from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.machine import Machine, Mounts
from rubberbook.core.rubber import Rubber
from rubberbook.core.units import GRAVITY

from ._candidates import Candidate, Design, rank
from ._check import check, checked
from ._criteria import ISOLATION
from ._grid import Grid, counts_in
from ._inputs import Conditions, Requirements, Search, posed
from ._merge import spare
from ._screen import screen
from .results import PURPOSE, Check, CheckResult

_MOST_FAILED_CHECKS = 40  # for each rubber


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
    is checked once more by the finite elements, and dropped if they do not confirm it.

    So that lacking data never helps, fewer checks left unmade rank first, then fewer things
    missing, then an ageing law observed for the whole life. Then less rubber ranks
    first, with 2 % added for each mount's plates and fixing. The list keeps the best of each
    rubber if it has room. If nothing passes, the nearest miss is, of those that isolate at all,
    the one that breaks the fewest limits of safety, and then misses by the least.

    If the search has `parts`, each is checked in the least number that passes, on the estimates
    too. They rank by what is left unchecked, then by the price of the set, then by their number.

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
    machine, conditions = posed(machine, requirements, conditions)
    most = validate.count("most", most)
    purposes = (*PURPOSE, "shock_acceleration", "random_acceleration")
    if not any(getattr(requirements, name) for name in purposes):
        raise ValueError(
            "a design needs a required efficiency, frequency_ratio or natural_frequency, "
            "or a limit on the acceleration under a shock or a random motion"
        )
    if search.parts:
        return _choose(machine, requirements, conditions, search, most)
    grid = Grid(search)
    hunts = [_Hunt(machine, requirements, conditions, grid, rubber) for rubber in search.rubbers]
    searched = grid.cost.size * len(hunts)
    feasible = sum(int(np.sum(hunt.spare >= 0)) for hunt in hunts)
    found = [list(islice(hunt.passing(), most)) for hunt in hunts]
    firsts = sorted((group[0] for group in found if group), key=rank)
    others = sorted((one for group in found for one in group[1:]), key=rank)
    ranked = sorted([*firsts, *others][:most], key=rank)
    miss = binding = None
    if not ranked:
        miss, binding = min(hunts, key=lambda hunt: hunt.nearest[:2]).nearest_miss()
    return Design(
        candidates=tuple(ranked),
        searched=searched,
        feasible=feasible,
        nearest_miss=miss,
        binding=binding,
        at_bounds=_at_bounds((miss or ranked[0]).mounts, search),
    )


class _Hunt:
    """Through the grid, in one rubber. An index is into the flattened grid."""

    def __init__(
        self, machine: Machine, needs: Requirements, given: Conditions, grid: Grid, rubber: Rubber
    ) -> None:
        self.machine, self.needs, self.given = machine, needs, given
        self.grid, self.rubber = grid, rubber
        family = machine, grid.count, grid.part, rubber, needs, given
        screening = screen(*family, layers=grid.layers, positions=grid.positions, axes=grid.axes)
        if screening.least_margin.max() < 0 and screening.typical:
            # No size holds over the rubber's ranges. So those that suit a typical rubber are
            # offered, the nearest to holding first.
            unsure = np.sum([spare < 0 for spare in screening.margins.values()], axis=0)
            screening = replace(screening.typical, out_of_range=screening.out_of_range + unsure)
        self.screening, self.spare = screening, screening.least_margin.ravel()

    def check(self, index: int, exact: bool = False) -> CheckResult:
        mounts = self.grid.mounts(index, self.rubber)
        return checked(self.machine, mounts, self.needs, self.given, exact=exact)

    def passing(self) -> Iterator[Candidate]:
        """For each count, the cheapest that passes the full check, if possible within its data."""
        done, failures = set[int](), 0
        order = np.lexsort((self.grid.cost.ravel(), np.ravel(self.screening.out_of_range)))
        for index in order[self.spare[order] >= 0]:
            count = self.grid.counts.flat[index]
            if count not in done and failures < _MOST_FAILED_CHECKS:
                result = self.check(index)
                # Only the first of a rubber can become the best, so only it needs confirming.
                confirmation = self.check(index, exact=True) if result.passed and not done else None
                if (confirmation or result).passed:
                    done.add(count)
                    yield Candidate(result, confirmation)
                else:
                    failures += 1

    @property
    def nearest(self) -> tuple[int, float, int]:
        """Of the nearest miss: how many limits of safety it breaks, its shortfall and its index."""
        margins, speed = self.screening.margins, self.machine.frequency or np.inf
        broken = sum(spare < 0 for name, spare in margins.items() if name not in ISOLATION)
        # Mounts too stiff to isolate at all are safe, and no answer.
        useless = self.screening.natural_frequency > speed / 2**0.5
        faults = np.ravel(broken + len(margins) * useless)
        index = np.lexsort((-self.spare, faults))[0]
        return faults[index], -self.spare[index], index

    def nearest_miss(self) -> tuple[Candidate, Check | None]:
        """With the check that binds it."""
        index, margins = self.nearest[2], self.screening.margins
        result = self.check(index)
        if result.passed and not (confirmation := self.check(index, exact=True)).passed:
            result = confirmation
        if result.failed:
            return Candidate(result), result.tightest
        # With estimated properties the check has no verdict on the limit that the screen missed.
        return Candidate(result), result[min(margins, key=lambda name: margins[name].flat[index])]


def _at_bounds(mounts: Mounts, search: Search) -> tuple[str, ...]:
    def on_one(size: float, bounds: tuple[float, float]) -> bool:
        return bounds[0] < bounds[1] and bool(np.isclose(size, bounds).any())

    names = ("diameter", "height")
    return tuple(n for n in names if on_one(getattr(mounts.part, n), getattr(search, n)))


def _choose(
    machine: Machine,
    requirements: Requirements,
    conditions: Conditions | None,
    search: Search,
    most: int,
) -> Design:
    """Each part is offered once, in the least number that will do."""
    counts = counts_in(search).astype(int).tolist()

    def tried(part: DataSheet) -> Iterator[CheckResult]:
        """From the fewest that bear the weight. More are stiffer, so they never isolate better."""
        bearing = [n for n in counts if machine.mass * GRAVITY <= n * (part.rating or float("inf"))]
        for count in bearing or counts[-1:]:
            mounts = Mounts(count, part, positions=search.positions, axes=search.axes)
            result = check(machine, mounts, requirements, conditions)
            yield result
            missed = {one.name for one in _missed(result)}
            if not missed or (missed & ISOLATION and not part.load_curve):
                return

    results = [result for part in search.parts for result in tried(part)]
    good = sorted((Candidate(r) for r in results if not _missed(r)), key=rank)
    searched = len(counts) * len(search.parts)
    if good:
        return Design(candidates=tuple(good[:most]), searched=searched, feasible=len(good))

    def distance(result: CheckResult) -> tuple[int, float]:
        missed = _missed(result)
        return sum(one.name not in ISOLATION for one in missed), -spare(missed[0])

    nearest = min(results, key=distance)
    miss, binding = Candidate(nearest), _missed(nearest)[0]
    return Design(candidates=(), nearest_miss=miss, binding=binding, searched=searched, feasible=0)


def _missed(result: CheckResult) -> list[Check]:
    """The checks that fail, or would on their estimates. The worst is first."""
    return sorted((one for one in result.checks if spare(one) < 0), key=spare)
