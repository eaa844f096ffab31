"""What a search for a suspension returns, and how its candidates are ranked."""

import math
from dataclasses import dataclass
from typing import Any

from rubberbook.core.data_sheet import DataSheet
from rubberbook.core.display import Table, number
from rubberbook.core.machine import Mounts

from . import answer
from .criteria import ISOLATION
from .results import FORMAT_VERSION, CheckResult, estimate_marks, printout, remedy
from .verdict import Check, unasked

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
        return answer.describe(self.mounts)


def rank(candidate: Candidate) -> tuple[float, ...]:
    """A key that puts the best first."""
    result, mounts = candidate.result, candidate.mounts
    unmade, law = result.not_checked, mounts.rubber.ageing
    lacking = {need for check in unmade for need in check.needs}
    if isinstance(mounts.part, DataSheet):
        cost = math.inf if candidate.price is None else candidate.price
        unrated = mounts.part.rating is None
        return unrated, len(unmade), len(lacking), cost, mounts.count, result.natural_frequency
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
        bought = self.best is not None and isinstance(self.best.mounts.part, DataSheet)
        kind = ["Part", "Price"] if bought else ["Size, mm", "Rubber", "Litres"]
        rows = []
        for candidate in self.candidates:
            mounts, result = candidate.mounts, candidate.result
            tightest, price = result.tightest, candidate.price
            least = f"{tightest.criterion.title} {tightest.cells()[3]}" if tightest else "–"
            what: tuple[str | float, ...] = (mounts.rubber.name or "given", 1e3 * candidate.volume)
            if bought:
                what = ("–" if price is None else f"{price:.2f}",)
            natural: str | float = result.natural_frequency
            if any(estimate_marks(result)):
                natural = f"≈ {number(result.natural_frequency)}"
            figures = natural, least, sum(not unasked(check) for check in result.not_checked)
            rows.append((mounts.count, answer.size(mounts), *what, *figures))
        return Table(["Mounts", *kind, "f₀, Hz", "Least margin", "Open checks"], rows)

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

    def __repr__(self) -> str:
        return design_printout(self).text()

    def _repr_markdown_(self) -> str:
        return design_printout(self).markdown()


def design_printout(found: Design, *, details: bool = False) -> answer.Printout:
    """The verdict on the search, with the notes of its best suspension or of its nearest miss."""
    shown = found.best or found.nearest_miss
    assert shown is not None
    own = printout(shown.result, details=details)
    bounds = " and ".join(found.at_bounds)
    wider = [f"Wider bounds on the {bounds} may do better."] if bounds else []
    if found.binding:
        title, value, limit, *_ = found.binding.cells()
        opening = [
            f"NONE PASSES, of {found.searched} suspensions. The binding requirement is: {title}, "
            f"{value} for {limit}.",
            " ".join(
                [remedy(shown.result, found.binding), _to_try(shown, found.binding), *wider]
            ).strip(),
        ]
        heading = [f"The nearest miss: {own.heading[0]}", *own.heading[1:]]
        return own._replace(verdict="fails", opening=opening, heading=heading)
    ranking = (
        f"Of {found.searched} choices of part and count, {found.feasible} parts will do. The best "
        "known ranks first, then the cheapest."
    )
    if not isinstance(shown.mounts.part, DataSheet):
        ranking = (
            f"Of {found.searched} suspensions, {found.feasible} meet every limit. The best known "
            "rubber ranks first, then the least, with 2 % added for each mount. The finite "
            "elements confirm the checks of the best."
        )
    heading = [f"Best: {own.heading[0]}", *own.heading[1:], " ".join([ranking, *wider])]
    return own._replace(heading=heading, table=found.table())


def _to_try(miss: Candidate, binding: Check) -> str:
    relax = f"relax the limit on {answer.listed([binding])}"
    if isinstance(miss.mounts.part, DataSheet):
        return f"Try other parts or counts, or {relax}."
    # Layers make a mount softer along its axis, while it stays as wide.
    layers = f"Try more layers (layers = [1, {miss.mounts.layers + 2}] in [search])"
    if binding.name in ISOLATION:
        return f"No cylinder that bears the load is so soft. {layers} or springs, or {relax}."
    if binding.name in ("static_strain", "buckling"):
        return f"{layers}, other sizes or counts, or {relax}."
    return f"Try other sizes, counts or rubbers, or {relax}."
