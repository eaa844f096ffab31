"""Giving the package's warnings, collecting them as text, and silencing them for a trial."""

import functools
import inspect
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from typing import ParamSpec, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from .errors import RubberbookWarning, ValidityWarning, ValidRange

__all__ = ["ignoring_ranges", "noting"]

P = ParamSpec("P")
T = TypeVar("T")

_Collector = tuple[type[Warning], list[str]]  # A category, and its messages so far.

# Python's filters of warnings belong to the whole process, so threads would spoil each other's.
# These belong to one thread or task. The innermost comes first.
_COLLECTORS: ContextVar[tuple[_Collector, ...]] = ContextVar("collectors", default=())


def warn(message: str, category: type[RubberbookWarning]) -> None:
    """Warn at the caller's own line, however deep in the package the cause was found."""
    for wanted, messages in _COLLECTORS.get():
        if issubclass(category, wanted):
            if message not in messages:
                messages.append(message)
            return
    frame, level, ours = inspect.currentframe(), 1, ("rubberbook", "dataclasses")
    while frame and frame.f_globals.get("__name__", "").split(".")[0] in ours:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def warn_outside(formula: str, *checks: tuple[ValidRange, ArrayLike]) -> None:
    """Give one warning that names every range which its values leave."""
    broken = []
    for valid, value in checks:
        if not valid.contains(value):
            low, high = np.min(value), np.max(value)
            got = f"{low:.4g}" if low == high else f"{low:.4g} to {high:.4g}"
            broken.append(f"{valid} (got {got})")
    if broken:
        warn(f"{formula} holds for {' and '.join(broken)}", ValidityWarning)


@contextmanager
def noting(category: type[Warning] = RubberbookWarning) -> Iterator[list[str]]:
    """A list that holds each warning of the category once, when the block has ended.

    It works whatever Python's filters of warnings say. Other warnings go on their way, even after
    an error: a unit slip may be its very cause. For the package's own categories it leaves other
    threads alone.

    >>> import rubberbook as rb
    >>> with rb.notes.noting() as warned:
    ...     modulus = rb.material.modulus_from_hardness(90)
    >>> len(warned)
    1
    """
    noted: list[str] = []
    ours = issubclass(category, RubberbookWarning)
    token = _COLLECTORS.set(((category, noted), *_COLLECTORS.get()))
    try:
        with nullcontext() if ours else _noting_foreign(category, noted):
            yield noted
    finally:
        _COLLECTORS.reset(token)


@contextmanager
def _noting_foreign(category: type[Warning], noted: list[str]) -> Iterator[None]:
    """Other libraries' warnings can be caught only through Python's filters."""
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", category)
            yield
    finally:
        for one in caught:
            if not issubclass(one.category, category):
                warnings.warn_explicit(one.message, one.category, one.filename, one.lineno)
            elif str(one.message) not in noted:
                noted.append(str(one.message))


def one_warning(function: Callable[P, T]) -> Callable[P, T]:
    """Join the validity warnings of all the formulas that a function uses into one."""

    @functools.wraps(function)
    def joined(*args: P.args, **kwargs: P.kwargs) -> T:
        with noting(ValidityWarning) as broken:
            result = function(*args, **kwargs)
        if broken:
            warn("; ".join(broken), ValidityWarning)
        return result

    return joined


@contextmanager
def ignoring_ranges() -> Iterator[None]:
    """A block in which a formula may leave its valid range without a warning."""
    with noting(ValidityWarning):
        yield
