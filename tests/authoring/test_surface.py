"""What solution files may import is a promise: `surface.txt` gains lines, and never loses one."""

import ast
import inspect
import re
from pathlib import Path

import pytest

from menabrea import authoring
from menabrea.authoring import extras
from places import ROOT

PINNED = Path(__file__).with_name("surface.txt")


def signature(function):
    """Without annotations, which no call depends on."""
    found = inspect.signature(function)
    parameters = [parameter.replace(annotation=found.empty) for parameter in found.parameters.values()]
    return str(inspect.Signature(parameters))


def members(name, value):
    """The value, then the public methods and properties that the project gives it."""
    yield name, value
    owners = [owner for owner in getattr(value, "__mro__", ()) if owner.__module__.startswith("menabrea")]
    for member in sorted({member for owner in owners for member in vars(owner) if member[0] != "_"}):
        found = getattr(value, member)
        if inspect.isroutine(found) or isinstance(found, property):
            yield f"{name}.{member}", found


def core():
    return [member for name in authoring.__all__ for member in members(name, getattr(authoring, name))]


def surface():
    lines = [name + (signature(value) if callable(value) else "") for name, value in core()]
    return lines + [f"extras.{name}" for name in extras.__all__ if hasattr(extras, name)]


def test_the_surface_is_the_pinned_one():
    assert surface() == PINNED.read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("module", [authoring, extras])
def test_type_checkers_see_the_same_names(module):
    (block,) = [node for node in ast.parse(inspect.getsource(module)).body if isinstance(node, ast.If)]
    typed = {}
    exec(ast.unparse(block.body), {}, typed)
    assert typed == {name: getattr(module, name) for name in module.__all__}


def test_the_manual_names_the_whole_core():
    pages = [(ROOT / "docs" / page).read_text(encoding="utf-8") for page in ("authoring.md", "figures.md")]
    quoted = re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", "\n".join(pages))))
    assert set(authoring.__all__) - set(quoted) == set()


def test_the_whole_core_has_docstrings():
    assert [name for name, value in core() if callable(value) and not value.__doc__] == []


def test_the_bank_imports_nothing_else():
    imported = set()
    for path in (ROOT / "solutions").glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                imported.add(node.module)
            elif isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
    ours = {module for module in imported if module.startswith("menabrea")}
    assert ours == {"menabrea.authoring", "menabrea.authoring.extras"}
