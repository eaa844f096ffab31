"""The libraries of the ``book`` extra, and the error for a book that cannot be made."""

import sys
from importlib.util import find_spec

_NEEDED = ("jupyter_book", "sphinx_exercise", "sphinx-mathjax-offline", "jupytext")


class BuildError(RuntimeError):
    """The book did not build cleanly. Its ``log`` holds what Sphinx reported."""

    def __init__(self, message: str, log: str = "") -> None:
        super().__init__(message)
        self.log = log


def require_extra(work: str) -> None:
    missing = [name for name in _NEEDED if find_spec(name) is None]
    if missing:
        raise BuildError(
            f"{work} needs {', '.join(missing)}: install rubberbook again with its [book] extra"
        )


def skip_unused_grammar() -> None:
    """Hide an optional library from jsonschema, which would take seconds to import it.

    It checks a kind of address that no notebook has. This is for a process that is wholly ours.
    """
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
