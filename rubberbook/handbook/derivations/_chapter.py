"""Run the cells of the chapter on bulging that are tagged ``derivation``."""

import re
from functools import cache
from types import SimpleNamespace

import sympy as sp

from rubberbook.files.examples import ROOT

# A cell's options have two spellings, and Jupyter may save either.
_CELL = re.compile(
    r"^```\{code-cell\}[^\n]*\n(---\n.*?^---\n|(?::[^\n]*\n)*)(.*?)^```$", re.MULTILINE | re.DOTALL
)

# A step's expression has short names, which are easy to type in ``evaluate``.
SHORT_NAMES = {"a_r": "a", "Lambda_V": "Lambda", "s_z": "s", "x_B": "x"}
BOOK_NAMES = {short: name for name, short in SHORT_NAMES.items()}


def cells() -> list[str]:
    text = (ROOT / "book" / "bulging.md").read_text(encoding="utf-8")
    return [code for options, code in _CELL.findall(text) if re.search(r"\bderivation\b", options)]


@cache
def worked() -> SimpleNamespace:
    """Every variable that the cells define."""
    variables: dict[str, object] = {}
    for cell in cells():
        exec(cell, variables)
    return SimpleNamespace(**variables)


def renamed(expression: sp.Expr, names: dict[str, str]) -> sp.Expr:
    for old, new in names.items():
        expression = expression.replace(sp.Function(old), sp.Function(new))
    symbols = [symbol for symbol in expression.free_symbols if symbol.name in names]
    return expression.xreplace({s: sp.Symbol(names[s.name], **s.assumptions0) for s in symbols})
