"""The sides of a printed equation, and what kind of thing each one is."""

from collections.abc import Iterator
from itertools import dropwhile, pairwise

from menabrea.messages.errors import InputError
from menabrea.problems.audit.tokens import Tokens, every_token, look, names_in, split
from menabrea.quantities.units import PURE, parse_unit


def chains(tokens: Tokens) -> Iterator[list[Tokens]]:
    """The runs of sides that `=` joins."""
    for _, clause in split(tokens, "break"):
        chain: list[Tokens] = []
        for relation, side in split(clause, "relation"):
            if relation not in ("", "="):
                yield chain
                chain = []
            chain.append(side)
        yield chain


def is_symbol(side: Tokens) -> bool:
    return len(side) == 1 and side[0].kind == "name"


def has_unit(side: Tokens) -> bool:
    return any(token.kind == "unit" for token in side)


def has_pure_unit(side: Tokens) -> bool:
    """Such as mrad or mm/m."""
    unit = dropwhile(lambda token: token.kind != "unit", side)
    text = "".join(f"^{look(one.parts[0])}" if one.kind == "power" else one.text for one in unit)
    try:
        return parse_unit(text.replace("−", "-")).dimension == PURE
    except InputError:
        return False


def is_number(side: Tokens) -> bool:
    """One number, perhaps with a power of ten and a unit."""
    numbers = [token.text for token in side if token.kind == "number"]
    return numbers[1:] in ([], ["10"]) and all(not token.parts or token.kind == "power" for token in side)


def is_bare(side: Tokens) -> bool:
    units = (token.text for token in every_token(side) if token.kind == "unit")
    return not names_in(side) and all(unit in "°%" for unit in units)


def is_generic(side: Tokens) -> bool:
    r"""In `\int M^2 dx`, M may stand for a function that shares its letter with a value."""
    tokens = [token for token in every_token(side) if token.kind != "space"]
    variables = [after.text for one, after in pairwise(tokens) if one.kind == "differential"]
    return any(names_in(side).count(variable) <= variables.count(variable) for variable in variables)
