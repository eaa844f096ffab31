"""What a search for a suspension returns, and how its candidates are ranked."""

import math
from dataclasses import dataclass
from typing import Any

from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.display import Table
from rubberbook.core.machine import Mounts

from .results import FORMAT_VERSION, PURPOSE, Check, CheckResult, printout
from .words import Printout, describe, size

# Each mount's plates and fixing are counted as this share of all the rubber. It is our choice.
PER_MOUNT = 0.02


@dataclass(frozen=True, eq=False, repr=False)
class Candidate:
    """A suspension that the search found.

    Parameters
    ----------
    result
        Its check, which holds its ``mounts``.
    confirmation
        The check again, with the stiffness and the temperature rise of the finite elements. Only
        the best candidate has one.
    """

    result: CheckResult
    confirmation: CheckResult | None = None

    @property
    def mounts(self) -> Mounts:
        """The count, the part and the rubber."""
        return self.result.mounts

    @property
    def volume(self) -> float:
        """Of all the rubber, m³. It is zero for a bought mount, whose rubber is unknown."""
        if isinstance(self.mounts.part, DataSheet):
            return 0.0
        return float(self.mounts.count * self.mounts.layers * self.mounts.part.volume)

    @property
    def price(self) -> float | None:
        """Of the whole set, if the catalogue gives one."""
        part = self.mounts.part
        if isinstance(part, DataSheet) and part.price is not None:
            return self.mounts.count * part.price
        return None

    def to_dict(self) -> dict[str, Any]:
        """Its sizes and its check, in SI units, ready for JSON."""
        checked = self.result.to_dict()
        del checked["format_version"]
        confirmed = self.confirmation is not None
        totals = {"volume": self.volume, "price": self.price}
        return {**checked.pop("mounts"), **totals, "confirmed": confirmed, **checked}

    def __repr__(self) -> str:
        return describe(self.mounts)


def rank(candidate: Candidate) -> tuple[float, ...]:
    """A key that puts the best first."""
    result, mounts = candidate.result, candidate.mounts
    unmade, law = result.not_checked, mounts.rubber.ageing
    lacking = {need for check in unmade for need in check.needs}
    if isinstance(mounts.part, DataSheet):
        cost = math.inf if candidate.price is None else candidate.price
        return len(unmade), len(lacking), cost, mounts.count, result.natural_frequency
    beyond = law is not None and (result.requirements.life or 0) > law.observed
    return len(unmade), len(lacking), beyond, candidate.volume * (1 + PER_MOUNT * mounts.count)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Design:
    """What :func:`design` returns. It shows as a table.

    Parameters
    ----------
    candidates
        Suspensions that pass, the best first.
    searched, feasible
        How many suspensions were screened, and how many of them met every limit. Of a
        catalogue, the second counts each part once.
    nearest_miss
        If none passes, the one that comes closest.
    binding
        If none passes, the check that the nearest miss fails worst.
    at_bounds
        The bounds of the search, "diameter" or "height", that the best or the nearest miss lies on.
    """

    candidates: tuple[Candidate, ...]
    searched: int
    feasible: int
    nearest_miss: Candidate | None = None
    binding: Check | None = None
    at_bounds: tuple[str, ...] = ()

    @property
    def best(self) -> Candidate | None:
        """The first candidate, if there is one."""
        return self.candidates[0] if self.candidates else None

    def table(self) -> Table:
        """The candidates and their trade-offs, or else the checks of the nearest miss."""
        if self.nearest_miss:
            return self.nearest_miss.result.table()
        kind = ["Part", "Price"] if self._bought else ["Size, mm", "Rubber", "Litres"]
        rows = []
        for candidate in self.candidates:
            mounts, result = candidate.mounts, candidate.result
            tightest, price = result.tightest, candidate.price
            least = f"{tightest.criterion.title} {tightest.cells()[3]}" if tightest else "–"
            what: tuple[str | float, ...] = (mounts.rubber.name or "given", 1e3 * candidate.volume)
            if self._bought:
                what = ("–" if price is None else f"{price:.2f}",)
            figures = result.natural_frequency, least, len(result.not_checked)
            rows.append((mounts.count, size(mounts), *what, *figures))
        return Table(["Mounts", *kind, "f₀, Hz", "Least margin", "Not checked"], rows)

    @property
    def _bought(self) -> bool:
        return self.best is not None and isinstance(self.best.mounts.part, DataSheet)

    def to_dict(self) -> dict[str, Any]:
        """Everything but the histories, in SI units, ready for JSON."""
        return {
            "format_version": FORMAT_VERSION,
            "candidates": [candidate.to_dict() for candidate in self.candidates],
            "searched": self.searched,
            "feasible": self.feasible,
            "at_bounds": list(self.at_bounds),
            "binding": self.binding and self.binding.name,
            "nearest_miss": self.nearest_miss and self.nearest_miss.to_dict(),
        }

    def _printout(self) -> Printout:
        heading = f"Of {self.searched} suspensions, {self.feasible} meet every limit."
        shown = self.best or self.nearest_miss
        assert shown is not None
        if self.binding:
            title, value, limit, *_ = self.binding.cells()
            heading = f"None of {self.searched} suspensions passes. The nearest miss is {shown}."
            summary = (
                f"No suspension passes. The binding requirement is: {title}, {value} for {limit}."
            )
        else:
            heading += " The best known rubber ranks first, then the least, with 2 % added a mount."
            summary = f"Best: {shown}. The finite elements confirm the checks that were made"
            if self._bought:
                heading = (
                    f"Of {self.searched} choices of part and count, {self.feasible} parts will do. "
                    "The best known ranks first, then the cheapest."
                )
                summary = f"Best: {shown}. No check fails"
            estimated = any(c.name in PURPOSE for c in shown.result.not_checked if c.limit)
            summary += ", but its isolation is only estimated." if estimated else "."
        if self.at_bounds:
            summary += f" Wider bounds on the {' and '.join(self.at_bounds)} may do better."
        notes = {
            f"{title} (best)" if self.best else title: lines
            for title, lines in printout(shown.result).notes.items()
        }
        return Printout(heading, self.table(), summary, notes)

    def __repr__(self) -> str:
        return self._printout().text()

    def _repr_markdown_(self) -> str:
        return self._printout().markdown()
