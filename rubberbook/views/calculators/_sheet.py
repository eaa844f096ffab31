"""What a calculator is declared on: its fields, its steps, and what it says and draws.

A step is a sympy expression with a name. Later steps use the name, which keeps each one short.
Steps are evaluated only on demand, so those of a shape that is not chosen do no harm.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from rubberbook.core.errors import ValidRange

from . import _printing
from ._mathematics import as_lambda, chebyshev, clip
from ._units import NUMBER, Unit

_FAR = 3  # A value is far outside a range when it misses it by this factor.


class Field(NamedTuple):
    name: str
    label: str
    unit: Unit
    default: float  # in the metric unit, or the index of an option
    shown: str  # the step that says whether it is asked for
    key: str = ""  # in a machine file, as table.key, or alone to continue the table before it
    options: Sequence[str] = ()


class Result(NamedTuple):
    name: str
    label: str
    unit: Unit
    shown: str  # the step that says whether it is given


class Rule(NamedTuple):
    field: str
    holds: str
    text: str


class Note(NamedTuple):
    conditions: tuple[str, str]
    text: str
    value: str | None  # the step whose value takes the place of {} in the text
    greys: bool = False  # whether the results are not to be believed


class Plot(NamedTuple):
    x: Result
    curves: Sequence[Result]
    label: str
    span: tuple[str, str]
    log: bool
    points: int = 121


class Sheet:
    """All values on it are in SI units."""

    plot: Plot
    offers_file = False  # whether its fields make a whole machine file

    def __init__(self, name: str, title: str) -> None:
        self.name, self.title = name, title
        self.fields: list[Field] = []
        self.results: list[Result] = []
        self.rules: list[Rule] = []
        self.notes: list[Note] = []
        self.steps: dict[str, sp.Basic] = {}
        self.tables: dict[str, Sequence[object]] = {}
        self._scope: sp.Basic = sp.true

    @cached_property
    def functions(self) -> dict[str, Callable[..., Any]]:
        """The steps of a finished sheet, in Python."""
        # As in sympy's lambdify: the text is printed from our own expressions, never a user's.
        return eval(_printing.python(self.steps), {"math": math})

    def defaults(self) -> dict[str, float]:
        return {field.name: field.default * field.unit.sizes[0] for field in self.fields}

    @contextmanager
    def only(self, option: sp.Basic) -> Iterator[None]:
        """The fields, results and notes that are declared inside belong to this option."""
        self._scope = option
        yield
        self._scope = sp.true

    def ask(
        self,
        name: str,
        label: str,
        default: float,
        unit: Unit = NUMBER,
        *,
        zero: bool = False,
        when: sp.Basic = sp.true,
        key: str = "",
    ) -> sp.Symbol:
        """A positive number, or with `zero` one that is not negative."""
        self.fields.append(Field(name, label, unit, default, self._when(when), key))
        value = sp.Symbol(name)
        if zero:
            self.require(value, value >= 0, "must not be negative")
        else:
            self.require(value, value > 0, "must be more than zero")
        return value

    def count(self, name: str, label: str, default: int, key: str = "") -> sp.Symbol:
        value = self.ask(name, label, default, key=key)
        self.require(value, sp.Eq(sp.floor(value), value, evaluate=False), "must be a whole number")
        return value

    def choose(self, name: str, label: str, *options: str) -> list[sp.Basic]:
        """For each option, the condition that it is the chosen one."""
        self.fields.append(Field(name, label, NUMBER, 0, self._when(), options=options))
        return [sp.Eq(sp.Symbol(name), index, evaluate=False) for index in range(len(options))]

    def require(self, field: sp.Symbol, condition: sp.Basic, text: str) -> None:
        self.rules.append(Rule(field.name, self._step(condition), text))

    def let(self, expression: sp.Expr) -> sp.Symbol:
        return sp.Symbol(self._step(expression))

    def define(self, function: Callable[..., sp.Expr]) -> Callable[..., sp.Expr]:
        """A step that takes arguments."""
        return sp.Function(self._step(as_lambda(function)))

    def table(self, numbers: Sequence[object]) -> Callable[..., sp.Expr]:
        """Nested lists of numbers, as a function of their indices."""
        name = f"table{len(self.tables)}"
        self.tables[name] = numbers
        return lambda *indices: sp.Function("entry")(sp.Symbol(name), *indices)

    def series(self, coefficients: list[list[list[float]]], *shares: sp.Expr) -> sp.Symbol:
        """A fitted Chebyshev series, in three coordinates that are held between 0 and 1."""
        angles = [self.let(sp.acos(2 * self.let(clip(share, 0, 1)) - 1)) for share in shares]
        return self.let(chebyshev(self.table(coefficients), np.shape(coefficients), *angles))

    def show(self, name: str, label: str, expression: sp.Expr, unit: Unit = NUMBER) -> sp.Symbol:
        self.steps[name] = expression
        self.results.append(Result(name, label, unit, self._when()))
        return sp.Symbol(name)

    def warn(
        self, condition: sp.Basic, text: str, value: sp.Expr | None = None, when: sp.Basic = sp.true
    ) -> None:
        """The condition is looked at only `when` it has a meaning."""
        step = None if value is None else self._step(value)
        self.notes.append(Note((self._when(when), self._step(condition)), text, step))

    def grey(
        self, condition: sp.Basic, text: str, value: sp.Expr | None = None, when: sp.Basic = sp.true
    ) -> None:
        """Warn, and grey the results. The text names the likely slip, and so comes first."""
        self.warn(condition, text, value, when)
        self.notes.insert(0, self.notes.pop()._replace(greys=True))

    def valid(
        self, formula: str, valid: ValidRange, value: sp.Expr, when: sp.Basic = sp.true
    ) -> None:
        """Warn outside a range, with the same allowance for rounding as the range itself."""
        value = self.let(value)
        low, high = valid.low - 1e-12 * abs(valid.low), valid.high + 1e-12 * abs(valid.high)
        below = value < low if math.isfinite(low) else sp.false
        above = value > high if math.isfinite(high) else sp.false
        self.warn(below | above, f"{formula} holds for {valid}; here it is {{}}.", value, when)
        far = value < low / _FAR if low > 0 else sp.false
        far |= value > high * _FAR if math.isfinite(high) else sp.false
        self.grey(far, "This is far outside the range. Check each number's unit.", when=when)

    def draw(
        self,
        x: sp.Symbol,
        span: tuple[sp.Expr, sp.Expr],
        *curves: sp.Symbol,
        label: str = "",
        log: bool = False,
    ) -> None:
        """Plot results against a field or another result, with all else held."""
        named = {f.name: Result(f.name, f.label, f.unit, f.shown) for f in self.fields}
        named |= {result.name: result for result in self.results}
        ys = [named[curve.name] for curve in curves]
        ends = self._step(span[0]), self._step(span[1])
        self.plot = Plot(named[x.name], ys, label or ys[0].label, ends, log)

    def _when(self, condition: sp.Basic = sp.true) -> str:
        return self._step(self._scope & condition)

    def _step(self, expression: sp.Basic | float) -> str:
        name = f"step{len(self.steps)}"
        self.steps[name] = sp.sympify(expression, strict=True)
        return name
