"""A sheet evaluated in Python. On the site calculator.js does the same."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import reduce
from operator import getitem
from typing import Any

import numpy as np

from rubberbook.core.display import number
from rubberbook.core.units import Array

from . import _printing
from ._sheet import Field, Sheet

Values = Mapping[str, float]

NO_ANSWER = "These numbers are too extreme for an answer. Check their units."

_LOOPS = {
    "total": lambda term, count: sum(map(term, range(count))),
    "greatest": lambda term, count: max(map(term, range(count))),
    "entry": lambda table, *indices: reduce(getitem, indices, table),
}


@dataclass(frozen=True)
class Answer:
    """What a calculator makes of its inputs.

    Parameters
    ----------
    results
        By name, in SI units.
    notes
        A sentence for each range that the inputs leave, and for each other reason for care.
    """

    results: dict[str, float]
    notes: tuple[str, ...]


class Evaluator:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.defaults = {field.name: field.default * field.unit.sizes[0] for field in sheet.fields}
        # As in sympy's lambdify: the text is printed from our own expressions, never a user's.
        self._steps = eval(_printing.python(sheet), {"math": math})

    def shown(self, values: Values) -> list[Field]:
        get = self._getter(values)
        return [field for field in self.sheet.fields if get(field.shown)]

    def problems(self, values: Values) -> dict[str, str]:
        """The first rule that each field breaks."""
        names, get = [field.name for field in self.shown(values)], self._getter(values)
        if unread := [name for name in names if not math.isfinite(values[name])]:
            return dict.fromkeys(unread, "must be a number")
        broken = [rule for rule in self.sheet.rules if rule.field in names and not get(rule.holds)]
        return {rule.field: rule.text for rule in reversed(broken)}

    def answer(self, values: Values) -> Answer:
        get = self._getter(values)
        results = {result.name: float(get(result.name)) for result in self.sheet.results}
        if not all(map(math.isfinite, results.values())):
            raise ValueError(NO_ANSWER)
        notes = (
            f"{note.text} {number(get(note.value))}." if note.value else note.text
            for note in self.sheet.notes
            if all(map(get, note.conditions))
        )
        return Answer(results, tuple(notes))

    def curves(self, values: Values) -> tuple[Array, Array, Array]:
        """The plot's x and a row for each curve, and then the present x and each present y."""
        plot, get = self.sheet.plot, self._getter(values)
        low, high = map(get, plot.span)
        xs = (np.geomspace if plot.log else np.linspace)(low, high, plot.points)
        swept = [self._getter({**values, plot.x.name: x}) for x in xs.tolist()]
        ys = np.array([[one(curve.name) for one in swept] for curve in plot.curves])
        return xs, ys, np.array([get(result.name) for result in (plot.x, *plot.curves)])

    def _getter(self, values: Values) -> Callable[[str], Any]:
        known: dict[str, Any] = {**_LOOPS, **self.sheet.tables, **values}

        def get(name: str) -> Any:
            if name not in known:
                try:
                    known[name] = self._steps[name](get)
                except (ArithmeticError, ValueError):  # Where JavaScript gives NaN or infinity.
                    known[name] = math.nan
            return known[name]

        return get


def machine_file(fields: list[Field], values: Values) -> str:
    """The fields that have a key, as a machine file in metric units."""
    tables: dict[str, str] = {}
    for field in (field for field in fields if field.key):
        table, key = field.key.split(".")
        amount, unit = f"{values[field.name] / field.unit.sizes[0]:.12g}", field.unit.labels[0]
        text = f'"{amount} {unit}"' if unit else amount
        tables[table] = tables.get(table, f"[{table}]\n") + f"{key} = {text}\n"
    return "\n".join(tables.values())
