"""A derivation as data, and its display."""

from dataclasses import dataclass

import sympy as sp

from rubberbook.core import validate

from ._chapter import BOOK_NAMES, renamed
from ._typeset import latex


@dataclass(frozen=True)
class Step:
    """One step of a derivation.

    Parameters
    ----------
    name
        Its key in the derivation.
    reasoning
        Why the step is taken, in Markdown.
    symbol
        The left side of its equation, in LaTeX; "0" if the expression must vanish.
    expression
        The right side, a sympy expression.
    """

    name: str
    reasoning: str
    symbol: str
    expression: sp.Expr

    def evaluate(self, **values: float) -> float:
        """The expression's value, given each of its symbols by name, in SI units."""
        symbols = {symbol.name: symbol for symbol in self.expression.free_symbols}
        if missing := sorted(symbols.keys() - values.keys()):
            raise ValueError(f"step {self.name!r} needs a value for {', '.join(missing)}")
        numbers = {
            symbol: validate.scalar(name, validate.finite(name, values[name]))
            for name, symbol in symbols.items()
        }
        value = self.expression.subs(numbers).evalf()
        if not value.is_real:
            raise ValueError(f"step {self.name!r} has no finite real value at {values}")
        return float(value)

    def _repr_markdown_(self) -> str:
        right = latex(renamed(self.expression, BOOK_NAMES))
        equation = f"{right} = 0" if self.symbol == "0" else f"{self.symbol} = {right}"
        return f"**{self.name.capitalize()}.** {self.reasoning}\n\n$$\n{equation}\n$$\n"


@dataclass(frozen=True)
class Derivation:
    """Steps in order. ``derivation[name]`` gives one of them.

    Parameters
    ----------
    steps
        From the assumptions to the result and its consequences.
    goal
        The name of the step that is the result.
    """

    steps: tuple[Step, ...]
    goal: str

    def __getitem__(self, name: str) -> Step:
        steps = {step.name: step for step in self.steps}
        return steps[validate.choice("step", name, steps)]

    @property
    def result(self) -> sp.Expr:
        """What was to be derived, as a sympy expression."""
        return self[self.goal].expression

    def evaluate(self, **values: float) -> float:
        """The result's value, given each of its symbols by name, in SI units."""
        return self[self.goal].evaluate(**values)

    def _repr_markdown_(self) -> str:
        return "\n".join(step._repr_markdown_() for step in self.steps)
