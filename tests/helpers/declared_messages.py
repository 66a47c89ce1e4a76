"""The messages that the source declares, found by reading and importing it."""

import ast
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType

import menabrea
from menabrea.messages.language import Text

PACKAGE = Path(menabrea.__file__).parent


@cache
def modules():
    """Each module of the package, with its syntax tree."""
    found = []
    for path in sorted(PACKAGE.rglob("*.py")):
        parts = [part for part in path.relative_to(PACKAGE).with_suffix("").parts if part != "__init__"]
        module = import_module(".".join(["menabrea", *parts]))
        found.append((module, ast.parse(path.read_text(encoding="utf-8"))))
    return found


def calls():
    """(place, what is called, the call), wherever a module's own names tell what is called."""
    for module, tree in modules():
        for node in ast.walk(tree):
            if isinstance(node, ast.Call) and (called := resolved(node.func, module)) is not None:
                yield f"{module.__name__}, line {node.lineno}", called, node, module


def resolved(node, module):
    if isinstance(node, ast.Name):
        return vars(module).get(node.id)
    if isinstance(node, ast.Attribute) and type(owner := resolved(node.value, module)) in (ModuleType, Text):
        return getattr(owner, node.attr, None)
    return None
