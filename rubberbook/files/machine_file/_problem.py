"""What a machine file asks, and the two ways to answer it."""

import dataclasses
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from rubberbook.core.errors import TooManyStepsError
from rubberbook.core.grades import grade
from rubberbook.core.machine import Machine, Mounts
from rubberbook.core.notes import noting
from rubberbook.core.rubber import Rubber
from rubberbook.files.reading import naming
from rubberbook.workflows import suspension
from rubberbook.workflows.suspension import (
    Candidate,
    CheckResult,
    Conditions,
    Design,
    Requirements,
    Search,
)

from . import _document, _keys, _motions, _parts

_Tables = dict[str, _keys.Values]


@dataclass(frozen=True, kw_only=True)
class Problem:
    """A machine and what is asked of its suspension, in SI units.

    Parameters
    ----------
    name
        The machine's, or else the file's.
    machine, requirements, conditions, search
        As the tables of those names give them.
    mounts
        ``None`` if the file proposes none.
    warnings
        Values in the file that look like slips, or lie outside a valid range. The results of
        :meth:`check` and :meth:`design` list them too.
    """

    name: str
    machine: Machine
    requirements: Requirements = field(default_factory=Requirements)
    conditions: Conditions = field(default_factory=Conditions)
    mounts: Mounts | None = None
    search: Search = field(default_factory=Search)
    warnings: tuple[str, ...] = ()

    def check(self) -> CheckResult:
        """The mounts against every criterion, by :func:`rubberbook.suspension.check`."""
        if self.mounts is None and self.search.count != Search.count:
            given = "[mounts] has positions" if self.search.positions else "there is a count"
            raise ValueError(f"{given} but no part to check; add its sizes, or use design")
        if self.mounts is None:
            raise ValueError("there is no [mounts] table to check; add one, or use design")
        with _computing() as noted:
            result = suspension.check(self.machine, self.mounts, self.requirements, self.conditions)
        return self._warned(result, noted)

    def design(self, *, most: int = 8) -> Design:
        """Up to `most` suspensions, best first, by :func:`rubberbook.suspension.design`."""
        with _computing() as noted:
            found = suspension.design(
                self.machine, self.requirements, self.conditions, self.search, most=most
            )

        if self.mounts and self.mounts.loading != "compression" and not self.search.parts:
            noted.append("The search is of cylinders in compression, whatever [mounts] describes")

        def warned(one: Candidate) -> Candidate:
            return dataclasses.replace(one, result=self._warned(one.result, noted))

        return dataclasses.replace(
            found,
            candidates=tuple(map(warned, found.candidates)),
            nearest_miss=found.nearest_miss and warned(found.nearest_miss),
        )

    def _warned(self, result: CheckResult, noted: list[str]) -> CheckResult:
        every = dict.fromkeys([*self.warnings, *noted, *result.warnings])
        return dataclasses.replace(result, warnings=tuple(every))


def read(path: str | os.PathLike[str], *, parts: str | os.PathLike[str] | None = None) -> Problem:
    """Read a machine file, laid out as in :ref:`machine-files`.

    Parameters
    ----------
    path
        The file.
    parts
        A table of bought mounts for the design, in place of any that the file names.

    Raises
    ------
    ValueError
        If the file is faulty or ambiguous, naming each key and its remedy.
    """
    path = Path(path)
    with naming(path), noting() as noted:
        faults = _keys.Faults()
        tables = _keys.tables(_document.load(path), faults)
        if parts is not None:
            tables.setdefault("search", {})["parts"] = Path(parts).absolute()
        problem = _problem(tables, faults, path)
    return dataclasses.replace(problem, warnings=tuple(noted))


def _problem(tables: _Tables, faults: _keys.Faults, path: Path) -> Problem:
    def made(table: str, make: Callable[[_keys.Values], Any], *after: str) -> Any:
        """What a table describes, or None if it is faulty, or one that it comes `after` is."""
        if faults.tables.isdisjoint((table, *after)):
            with faults.noted(table, f"[{table}] "):
                return make(dict(tables.get(table, {})))
        return None

    if "machine" not in tables:
        with faults.noted("machine"):
            raise ValueError("there is no [machine] table, which gives the mass")
    # Their constructors stop at the first fault, so each key is first tried alone.
    for table, kind in (("requirements", Requirements), ("conditions", Conditions)):
        for name, value in tables.get(table, {}).items():
            with faults.noted(table, f"[{table}] "), noting():
                kind(**{name: value})
    machine = made("machine", _machine)
    requirements = made("requirements", lambda values: Requirements(**values))
    motions = {"shock": _motions.pulse, "random": _motions.spectrum}
    base = {table: made(table, motion) for table, motion in motions.items() if table in tables}
    conditions = made("conditions", lambda values: Conditions(**values, **base))

    # This takes the places out of the table itself. A count or positions alone are for a design.
    places = made("mounts", lambda _: _motions.places(tables.get("mounts", {}))) or {}
    if "count" in (given := tables.get("mounts", {})) and given.keys() <= {"count", "grade"}:
        _bound_the_search(tables.pop("mounts"), tables)
    rubber = mounts = None
    if "rubber" in tables:
        rubber = made("rubber", lambda values: _own_rubber(values, tables, path.parent))
    if "rubber.ageing" in tables and rubber:
        rubber = made("rubber.ageing", partial(_parts.aged, rubber))
    of_rubber = "rubber", "rubber.ageing"
    if "mounts" in tables:
        mounts = made("mounts", lambda values: _mounts(values, rubber, places), *of_rubber)
        if not faults.tables.isdisjoint(of_rubber) and not _parts.is_bought(tables["mounts"]):
            made("mounts", _parts.part)
    search = made(
        "search", lambda values: _search(values | places, tables, rubber, path.parent), *of_rubber
    )
    faults.refuse()
    return Problem(
        name=tables["machine"].get("name") or path.stem,
        machine=machine,
        requirements=requirements,
        conditions=conditions,
        mounts=mounts,
        search=search,
    )


def _bound_the_search(mounts: _keys.Values, tables: _Tables) -> None:
    """Move the count and the grade of mounts with no part to the tables that a design reads."""
    search = tables.setdefault("search", {})
    search.setdefault("count", mounts["count"])
    if "grade" not in mounts:
        return
    described = tables.get("rubber", {}).keys() & {"grade", "hardness"}
    if ("rubber" in tables or "parts" in search) and not described:
        tables.setdefault("rubber", {})["grade"] = mounts["grade"]
    else:
        search.setdefault("grades", mounts["grade"])


def _machine(values: _keys.Values) -> Machine:
    _keys.require("machine", values)
    values.pop("name", None)
    speed = values.pop("speed", None)
    lowest, highest = speed if isinstance(speed, tuple) else (speed, None)
    if lowest is not None and lowest <= 0:
        raise ValueError(
            "speed must be positive: the lowest at which it works, or none if it stands still"
        )
    return Machine(frequency=lowest, top_frequency=highest, **values)


def _search(values: _keys.Values, tables: _Tables, rubber: Rubber | None, folder: Path) -> Search:
    if values.get("grades") == []:
        raise ValueError("grades must name at least one grade")
    if "parts" in values:
        if unused := [key for key in values if key not in ("parts", "count", "positions", "axes")]:
            raise ValueError(f"bought parts have their own sizes; remove {' and '.join(unused)}")
        values["parts"] = _parts.catalogue(folder / values["parts"], rubber)
    grades = values.pop("grades", [])
    # The nominal modulus of a bought mount's rubber must never size a part.
    described = tables.get("rubber", {}) | tables.get("mounts", {})
    rubber = rubber if _parts.has_modulus(described) else None
    named = dict.fromkeys([grades] if isinstance(grades, str) else grades)
    if rubbers := [*filter(None, [rubber]), *named]:
        values["rubbers"] = rubbers
    return Search(**values)


def _mounts(values: _keys.Values, rubber: Rubber | None, places: _keys.Values) -> Mounts:
    _keys.require("mounts", values)
    made_of = rubber or (grade(values["grade"]) if "grade" in values else None)
    more = {key: values[key] for key in _parts.STACK if key in values} | places
    more["loading"] = values.get("loading", "").lower()
    if _parts.is_bought(values):
        return Mounts(values["count"], _parts.data_sheet(values, made_of), **more)
    part = _parts.part(values)
    if made_of is None:
        raise ValueError('needs a grade, such as grade = "2959", or a [rubber] table')
    return Mounts(values["count"], part, made_of, **more)


def _own_rubber(values: _keys.Values, tables: _Tables, folder: Path) -> Rubber:
    named = tables.get("mounts", {}).get("grade")
    if named and ("hardness" in values or values.setdefault("grade", named) != named):
        raise ValueError("describes another rubber than the grade in [mounts]; remove one")
    bought = "parts" in tables.get("search", {})
    if "mounts" in tables:
        bought = _parts.is_bought(tables["mounts"])
    return _parts.rubber(values, folder, bought=bought)


@contextmanager
def _computing() -> Iterator[list[str]]:
    """Absurd values may overflow. That must be an error, and never a verdict."""
    try:
        with noting() as noted, np.errstate(over="raise", invalid="raise", divide="raise"):
            yield noted
    except TooManyStepsError as error:
        # The model's own remedy is for someone who calls it directly.
        raise ValueError(
            "the shock is out of all proportion to the natural period; check the mass, the sizes, "
            "the modulus and its duration"
        ) from error
    except (ArithmeticError, MemoryError) as error:
        raise ValueError(
            f"the values are too extreme to compute with ({error}); check their units"
        ) from error
