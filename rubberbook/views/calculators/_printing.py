"""A sheet's steps as JavaScript and as Python.

Each becomes a function of ``get``, which gives any other field, step or table by its name. It also
gives ``total``, ``greatest`` and ``entry``, which are loops and indexing in the language itself.
"""

from typing import Any

import sympy as sp
from sympy.printing.jscode import JavascriptCodePrinter
from sympy.printing.pycode import PythonCodePrinter


class _ByName:
    _print: Any
    function: str

    def _print_Symbol(self, symbol: sp.Symbol) -> str:
        return f'get("{symbol.name}")'

    def _print_Dummy(self, variable: sp.Dummy) -> str:
        return variable.name

    def _print_AppliedUndef(self, call: sp.Expr) -> str:
        return f'get("{call.name}")({", ".join(map(self._print, call.args))})'

    def _print_Lambda(self, function: sp.Lambda) -> str:
        variables = ", ".join(map(self._print, function.variables))
        return self.function.format(variables, self._print(function.expr))


class _JavaScript(_ByName, JavascriptCodePrinter):
    function = "(({}) => {})"

    def _print_BooleanTrue(self, _: sp.Basic) -> str:
        return "true"


class _Python(_ByName, PythonCodePrinter):
    function = "(lambda {}: {})"


def javascript(steps: dict[str, sp.Basic]) -> str:
    printer = _JavaScript({"order": "none", "user_functions": {"log1p": "Math.log1p"}})
    lines = (f"{name}: (get) => {printer.doprint(step)}" for name, step in steps.items())
    return "{\n" + ",\n".join(lines) + "\n}"


def python(steps: dict[str, sp.Basic]) -> str:
    printer = _Python({"order": "none"})
    lines = (f"{name!r}: lambda get: {printer.doprint(step)}" for name, step in steps.items())
    return "{\n" + ",\n".join(lines) + "\n}"
