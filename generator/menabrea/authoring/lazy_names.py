"""Names that are imported on first use, so that a solution file waits only for those it takes."""

from collections.abc import Callable, Mapping
from importlib import import_module


def offer(
    module: str, names_by_home: Mapping[str, str]
) -> tuple[list[str], Callable[[str], object], Callable[[], list[str]]]:
    """The `__all__`, `__getattr__` and `__dir__` of a module. Homes leave out `menabrea.`."""
    homes = {name: home for home, names in names_by_home.items() for name in names.split()}

    def find(name: str) -> object:
        if name not in homes:
            raise AttributeError(f"module '{module}' has no attribute '{name}'")
        return getattr(import_module(f"menabrea.{homes[name]}"), name)

    return sorted(homes), find, lambda: sorted(homes)
