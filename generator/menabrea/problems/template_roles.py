"""A template's roles, turned into the course's symbols before anything else reads it."""

from typing import Any

from menabrea.messages.errors import InputError, located
from menabrea.messages.language import LANGUAGES, Text
from menabrea.messages.message import MessageKind
from menabrea.problems.notation import Notation
from menabrea.quantities.formatting import symbol_tex
from menabrea.quantities.formula.grammar import NAME

_Table = dict[str, Any]
_TEX_KEYS = ("symbol", "lead")

_ROLE_AND_SYMBOL = MessageKind(
    "role-and-symbol",
    Text("Le symbole est donné deux fois.", "The symbol is given twice."),
    Text("Gardez « role » ou « symbol ».", "Keep 'role' or 'symbol'."),
)
_INDEX_WITHOUT_ROLE = MessageKind(
    "index-without-role",
    Text("« index » complète le symbole d’un rôle.", "'index' adds to the symbol of a role."),
    Text("Ajoutez « role », ou écrivez « symbol ».", "Add 'role', or write 'symbol'."),
)


def with_symbols(data: _Table, notation: Notation) -> tuple[_Table, Notation, set[str]]:
    """The template as if written in the course's symbols, its own notation, and the names with a role."""
    data = _copied(data)
    named, with_role, taken = _named_tables(data), set(), []
    for name, table in named:
        for key in table.keys() & {"symbol", "index", "lead"}:
            table[key] = _in_language(table[key], notation)
        if "role" in table or "<<@" in str(table.get("symbol")):
            with_role.add(name)
        elif NAME.fullmatch(name):
            taken.append(str(table.get("symbol") or symbol_tex(name)))
    structure = data.get("structure")
    if isinstance(structure, dict) and isinstance(structure.get("nodes"), dict):
        # An area is not called A beside a node A.
        taken += [node for node in structure["nodes"] if NAME.fullmatch(node)]
    notation = notation.beside(taken)
    for name, table in named:
        with located(name):
            if "role" in table:
                if "symbol" in table:
                    raise InputError(_ROLE_AND_SYMBOL())
                table["symbol"] = notation.symbol(str(table.pop("role")), str(table.pop("index", "")))
            elif "index" in table:
                raise InputError(_INDEX_WITHOUT_ROLE())
    return _filled(data, notation), notation, with_role


def _copied(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _copied(part) for key, part in value.items()}
    return [_copied(part) for part in value] if isinstance(value, list) else value


def _named_tables(data: _Table) -> list[tuple[str, _Table]]:
    """What has the wrong shape is left for the template's model to report."""
    parameters = data.get("parameters")
    given = parameters.items() if isinstance(parameters, dict) else ()
    named = [(name, table if isinstance(table, dict) else {}) for name, table in given]
    for key in ("step", "question"):
        tables = data[key] if isinstance(data.get(key), list) else []
        named += [(str(table.get("name")), table) for table in tables if isinstance(table, dict)]
    return named


def _in_language(written: Any, notation: Notation) -> Any:
    is_bilingual = isinstance(written, dict) and written.keys() == set(LANGUAGES)
    return written[notation.language] if is_bilingual else written


def _filled(value: Any, notation: Notation, in_math: bool = False) -> Any:
    if isinstance(value, dict):
        table = {}
        for key, part in value.items():
            with located(key):
                table[key] = _filled(part, notation, key in _TEX_KEYS)
        return table
    if isinstance(value, list):
        return [_filled(part, notation) for part in value]
    return notation.fill(value, in_math) if isinstance(value, str) else value
