"""Serve the import paths of earlier releases, so that teachers' solution files keep working.

A path that is gone becomes a module with no contents of its own. One that still exists is loaded as usual.
Either way, a name that the module lacks is looked up in `released_names` when it is first asked for.
"""

import sys
from collections.abc import Sequence
from functools import partial, wraps
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

from menabrea.system.released_names import RELEASED, Released

_ROOT = "menabrea."
_PARENTS = {path[:end] for path in RELEASED for end, letter in enumerate(path) if letter == "."}


class _Finder:
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        old_path = name.removeprefix(_ROOT)
        if old_path == name or not (old_path in RELEASED or old_path in _PARENTS):
            return None
        spec = PathFinder.find_spec(name, path)
        # A folder with no origin is what an upgrade leaves of a package: its `__pycache__`.
        if spec is None or spec.origin is None:
            spec = ModuleSpec(name, None, is_package=old_path in _PARENTS)
        spec.loader = _Loader(spec.loader)  # type: ignore[assignment]
        return spec


class _Loader:
    """Runs the module's file, if it has one, then gives it the released names."""

    def __init__(self, of_file: Any) -> None:
        self._of_file = of_file

    def __getattr__(self, name: str) -> Any:
        """Tracebacks and `inspect` ask the loader for the source."""
        return getattr(self._of_file, name)

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        if self._of_file:
            self._of_file.exec_module(module)
        vars(module)["__getattr__"] = partial(released_attribute, module.__name__)


_FINDER = _Finder()


def serve_released_imports() -> None:
    """The finder goes first, since some released paths still lead to a file."""
    if _FINDER not in sys.meta_path:
        sys.meta_path.insert(0, _FINDER)


def released_attribute(module_name: str, name: str) -> object:
    """What `name` was in a released module, for a module that does not have it now."""
    module, path = sys.modules[module_name], module_name.removeprefix(_ROOT)
    child = f"{module_name}.{name}".removeprefix(_ROOT)
    if child in RELEASED or child in _PARENTS:
        return import_module(_ROOT + child)
    if released := RELEASED.get(path):
        home = _ROOT + (released.home or path)
        if name == "__all__":
            return _public_names(import_module(home), released)
        if name in released.renamed or name in released.in_english:
            elsewhere, _, new_name = released.renamed.get(name, name).rpartition(".")
            found = getattr(import_module(_ROOT + elsewhere if elsewhere else home), new_name)
            return _in_english(found) if name in released.in_english else found
        if released.home and not name.startswith("__") and not _is_submodule(module, name):
            names = vars(import_module(home))
            if name in names:
                return names[name]
    raise AttributeError(f"module '{module_name}' has no attribute '{name}'")


def _is_submodule(package: ModuleType, name: str) -> bool:
    """`from package import submodule` asks for the attribute first, which must import nothing else."""
    return PathFinder.find_spec(name, vars(package).get("__path__", [])) is not None


def _public_names(home: ModuleType, released: Released) -> list[str]:
    """What `import *` takes."""
    own = vars(home).get("__all__") or [name for name in vars(home) if not name.startswith("_")]
    return [*own, *released.renamed]


def _in_english(value: Any) -> Any:
    """A `Text`, a list of them or a function that returns either, with plain strings instead."""
    if callable(value):
        return wraps(value)(lambda *arguments, **keywords: _in_english(value(*arguments, **keywords)))
    return [text.en for text in value] if isinstance(value, list) else value.en
