"""A sheet evaluated in Python. On the site calculator.js does the same."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from operator import getitem
from typing import Any

from rubberbook.core.display import number

from ._sheet import Field, Note, Result, Sheet

NO_ANSWER = "These numbers are too extreme for an answer. Check their units."
NO_NUMBER = "must be a number, such as 1500 or 7.5, with no comma between thousands"
GREYED = "Do not use the results in grey."
# What a field accepts once its spaces and its minus sign are plain. A space may group thousands,
# and a comma is a decimal point, unless it could as well group them.
NUMERAL = (
    r"^(?![+-]?[1-9]\d{0,2},\d{3}$)"
    r"[+-]?((\d{1,3}( \d{3})+|\d+)([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?$"
)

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


class Evaluation:
    """A sheet with a value in each field. A step is computed once, when it is first needed."""

    def __init__(self, sheet: Sheet, values: Mapping[str, float]) -> None:
        self.sheet, self.values = sheet, values
        self._known: dict[str, Any] = {**_LOOPS, **sheet.tables, **values}

    def get(self, name: str) -> Any:
        if name not in self._known:
            try:
                self._known[name] = self.sheet.functions[name](self.get)
            except (ArithmeticError, ValueError):  # Where JavaScript gives NaN or infinity.
                self._known[name] = math.nan
        return self._known[name]

    def fields(self) -> list[Field]:
        return [field for field in self.sheet.fields if self.get(field.shown)]

    def problems(self) -> dict[str, str]:
        """The first rule that each field breaks."""
        names = [field.name for field in self.fields()]
        if unread := [name for name in names if not math.isfinite(self.values[name])]:
            return dict.fromkeys(unread, NO_NUMBER)
        rules = [rule for rule in self.sheet.rules if rule.field in names]
        return {rule.field: rule.text for rule in reversed(rules) if not self.get(rule.holds)}

    def results(self) -> list[Result]:
        return [result for result in self.sheet.results if self.get(result.shown)]

    def notes(self) -> list[Note]:
        return [note for note in self.sheet.notes if all(map(self.get, note.conditions))]

    def answer(self) -> Answer:
        results = {result.name: float(self.get(result.name)) for result in self.results()}
        if not all(map(math.isfinite, results.values())):
            raise ValueError(NO_ANSWER)
        texts = (
            note.text.format(number(self.get(note.value))) if note.value else note.text
            for note in self.notes()
        )
        return Answer(results, tuple(dict.fromkeys(texts)))

    def readouts(self, system: int) -> list[tuple[str, str]]:
        """The label of each result, and its value as text in metric (0) or inch (1) units."""
        return [
            (label, f"{number(self.get(name) / unit.sizes[system])} {unit.labels[system]}".strip())
            for name, label, unit, _ in self.results()
        ]


def parse(text: str) -> float:
    """A number as it was typed, or NaN."""
    plain = " ".join(text.split()).replace("−", "-")
    readable = re.match(NUMERAL, plain, re.ASCII)
    return float(plain.replace(" ", "").replace(",", ".")) if readable else math.nan


def machine_file(form: Evaluation) -> str:
    """The fields that have a key, as a machine file in metric units."""
    tables: dict[str, str] = {}
    table = ""
    for field in (field for field in form.fields() if field.key):
        named, _, key = field.key.rpartition(".")
        table = named or table
        amount, unit = f"{form.get(field.name) / field.unit.sizes[0]:.12g}", field.unit.labels[0]
        text = f'"{amount} {unit}"' if unit else amount
        tables[table] = tables.get(table, f"[{table}]\n") + f"{key} = {text}\n"
    return "\n".join(tables.values())
