"""The flat paths that users type, such as ``rubberbook.isolation``, for modules that lie in layers.

The one table of them is ``rubberbook/__init__.pyi``, which editors read too. Each module loads on
first use, and is the same object by either path.
"""

import re
import sys
from collections.abc import Container
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

_STUB = (Path(__file__).parents[1] / "__init__.pyi").read_text(encoding="utf-8")
LAYER_OF = {name: layer for layer, name in re.findall(r"from \.(\w+) import (\w+) as \2\n", _STUB)}


class FlatPaths:
    """A finder and loader for ``sys.meta_path``."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        package, _, inner = name.partition(".")
        layer = LAYER_OF.get(inner.partition(".")[0])
        real = f"{package}.{layer}.{inner}"
        if package != "rubberbook" or layer is None or find_spec(real) is None:
            return None
        return ModuleSpec(name, self, loader_state=real)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, placeholder: ModuleType) -> None:
        assert placeholder.__spec__ is not None
        sys.modules[placeholder.__name__] = import_module(placeholder.__spec__.loader_state)


def submodule(package: str, name: str, names: Container[str]) -> ModuleType:
    """For a package's ``__getattr__``, if the name is among those of its lazy modules."""
    if name not in names:
        raise AttributeError(f"module {package!r} has no attribute {name!r}")
    return import_module(f"{package}.{name}")
