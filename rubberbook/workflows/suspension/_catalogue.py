"""The choice of a part and a count from a catalogue."""

from collections.abc import Iterator

from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.machine import Machine, Mounts
from rubberbook.core.units import GRAVITY

from ._candidates import Candidate, Design, rank
from ._check import check
from ._criteria import ISOLATION
from ._grid import counts_in
from ._inputs import Conditions, Requirements, Search
from ._merge import spare
from .results import Check, CheckResult


def choose(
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
