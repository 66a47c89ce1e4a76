"""The symbol of one quantity, such as `M_t`: how it looks, and how it takes one more index."""

import re

from menabrea.messages.errors import InputError
from menabrea.text.tex.as_text import math_text
from menabrea.text.tex.parsing import parse_math
from menabrea.text.tex.symbols import Symbol
from menabrea.text.tex.tree import Accent, Group, Node, Scripts, Styled, Words

_INDEX = re.compile(r"\s*(\\[A-Za-z]+\s*(?=\{)|\\[A-Za-z]+|[^{]|)")
_SCRIPT_FONTS = ("mathcal", "mathbb", "mathbf", "boldsymbol")


def look_of(tex: str) -> str:
    r"""The same text for symbols that a reader takes for one, like `M_t` and `M_{\mathrm{t}}`."""
    try:
        look = math_text(parse_math(tex), "en")
    except InputError:
        return tex
    return re.sub(r"[\s,]", "", look) + "".join(f" {font}" for font in _SCRIPT_FONTS if font in tex)


def is_lone_symbol(tex: str) -> bool:
    """Letters, each perhaps with an accent or scripts, and no sign or number between them."""
    row = parse_math(tex)
    return bool(row) and all(map(_is_letter, row))


def _is_letter(node: Node) -> bool:
    match node:
        case Symbol(_, character, _):
            return character.isalpha()
        case Scripts(base):
            return _is_letter(base)
        case Words(text):
            return text.isalpha()
        case Group(body) | Accent(_, body) | Styled(_, body):
            return bool(body) and all(map(_is_letter, body))
    return False


def with_index(tex: str, index: str) -> str:
    """
    >>> with_index("V", "A"), with_index("M_t", "A"), with_index("I_{0}^*", "1")
    ('V_{A}', 'M_{t,A}', 'I_{0,1}^*')
    """
    if not index:
        return tex
    depth = 0
    for place, character in enumerate(tex):
        depth += (character == "{") - (character == "}")
        if character == "_" and not depth:
            own, rest = _argument(tex[place + 1 :])
            return f"{tex[:place]}_{{{own},{index}}}{rest}"
    return f"{tex}_{{{index}}}"


def _argument(tex: str) -> tuple[str, str]:
    """The argument that `tex` starts with, out of its braces, and what follows it."""
    start = _INDEX.match(tex)
    assert start
    head, end, depth = start[1], start.end(), 0
    if tex.startswith("{", end) and (not head or head.startswith("\\")):
        for place in range(end, len(tex)):
            depth += (tex[place] == "{") - (tex[place] == "}")
            if not depth:
                braced = tex[end : place + 1]
                return head + braced if head else braced[1:-1], tex[place + 1 :]
    return head, tex[end:]
