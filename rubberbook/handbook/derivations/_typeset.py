"""Expressions in the order and the form in which a person would write them."""

from collections.abc import Mapping
from dataclasses import dataclass

import sympy as sp
from sympy.printing.latex import LatexPrinter

# The order of the factors in a product: material, size, load, and last what varies.
_ORDER = ("pi", "G", "C_b", "F", "F_s", "F_e", "R", "H", "Delta", "beta_n", "xi", "lambda")


def _place(factor: sp.Expr) -> tuple[int, str]:
    base, _ = factor.as_base_exp()
    if base.is_Number:
        return -1, ""
    if str(base) in _ORDER:
        return _ORDER.index(str(base)), ""
    if base.is_Add:
        return len(_ORDER) + 2 + bool(base.atoms(sp.Function)), str(base)
    return len(_ORDER) + (not base.is_Symbol), str(base)


def _absorb_sign(product: sp.Expr) -> sp.Expr:
    """Write −x(a − b) as x(b − a)."""
    coefficient, factors = product.as_coeff_mul()
    bracket = next((factor for factor in factors if factor.is_Add), None)
    if coefficient > 0 or bracket is None:
        return product
    return sp.Mul(-coefficient, *(-f if f is bracket else f for f in factors))


class _Printer(LatexPrinter):
    """Primes for derivatives, no arguments, a plus before a minus, and 1 + x for x + 1."""

    def _as_ordered_terms(self, expr: sp.Expr, order: str | None = None) -> list[sp.Expr]:
        terms = super()._as_ordered_terms(expr, order)
        plus = [term for term in terms if not term.could_extract_minus_sign()]
        minus = [term for term in terms if term not in plus]
        return sorted(plus, key=lambda term: not term.is_Number) + minus

    def _print_Mul(self, expr: sp.Expr) -> str:
        expr = _absorb_sign(expr)
        if not (expr.is_Mul or expr.is_Pow):  # sympy sends a negative power here too.
            return str(self._print(expr))
        if expr.could_extract_minus_sign():
            return f"-{self._print(-expr)}"
        # A bracket that holds a fraction stands beside the fraction bar, and not on it.
        factors = sp.Mul.make_args(expr)
        tall = [f for f in factors if f.is_Add and any(sp.denom(term) != 1 for term in f.args)]
        low = sorted((f for f in factors if f not in tall), key=_place)
        above = [sp.numer(factor) for factor in low if sp.numer(factor) != 1]
        below = [sp.denom(factor) for factor in low if sp.denom(factor) != 1]
        beside = "".join(rf"\left({self._print(bracket)}\right)" for bracket in tall)
        if not below:
            return self._product(above) + beside
        top, bottom = (
            self._print(part[0]) if len(part) == 1 else self._product(part) or "1"
            for part in (above, below)
        )
        return rf"\frac{{{top}}}{{{bottom}}}{beside}"

    def _product(self, factors: list[sp.Expr]) -> str:
        roots = [f for f in factors if f.is_Pow and f.exp == sp.S.Half]
        if len(roots) > 1:
            under = sp.expand(sp.Mul(*(root.base for root in roots)))
            factors = [f for f in factors if f not in roots] + [sp.sqrt(under)]
        return " ".join(f"({self._print(f)})" if f.is_Add else self._print(f) for f in factors)

    def _print_log(self, expr: sp.Expr, exp: str | None = None) -> str:
        (inside,) = expr.args
        power = f"^{{{exp}}}" if exp else ""
        written = self._print(inside) if inside.is_Atom else self._add_parens(self._print(inside))
        return rf"\ln{power} {written}"

    def _print_Derivative(self, expr: sp.Expr) -> str:
        return "{" + str(self._print(expr.expr)) + "'" * expr.derivative_count + "}"

    def _print_AppliedUndef(self, expr: sp.Expr, exp: str | None = None) -> str:
        return str(self._print(sp.Symbol(expr.name))) + (f"^{{{exp}}}" if exp else "")

    def _print_Pow(self, expr: sp.Expr) -> str:
        if expr.base.is_Derivative and expr.exp.is_positive:
            return f"{self._print(expr.base)}^{{{self._print(expr.exp)}}}"
        return str(super()._print_Pow(expr))


def latex(side: object) -> str:
    """Text is taken as LaTeX already."""
    return (
        side if isinstance(side, str) else str(_Printer({"fold_func_brackets": True}).doprint(side))
    )


@dataclass(frozen=True)
class Equations:
    """What :func:`show` returns. A notebook typesets it.

    Parameters
    ----------
    sides
        The left and the right side of each equation.
    """

    sides: tuple[tuple[object, object], ...]

    def __repr__(self) -> str:
        return "\n".join(f"{left} = {right}" for left, right in self.sides)

    def _repr_latex_(self) -> str:
        lines = r" \\[1ex] ".join(f"{latex(left)} &= {latex(right)}" for left, right in self.sides)
        return rf"$$\begin{{aligned}}{lines}\end{{aligned}}$$"


def show(equations: Mapping[object, object]) -> Equations:
    """Equations, one under another, from a dictionary of their left and right sides.

    A side is a sympy expression, a number, or text in LaTeX.

    >>> import sympy as sp
    >>> from rubberbook.derivations import show
    >>> show({"A": sp.pi * sp.Symbol("R") ** 2})
    A = pi*R**2
    """
    if not isinstance(equations, Mapping):
        raise ValueError('equations must be a dictionary of sides, such as {"F": force}')
    return Equations(tuple(equations.items()))
