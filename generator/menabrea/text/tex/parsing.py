"""Read TeX math. It comes from templates, so anything but the known commands is refused."""

import re
import unicodedata
from dataclasses import replace
from functools import lru_cache

from menabrea.messages.errors import InputError
from menabrea.text.digit_patterns import DIGIT
from menabrea.text.tex import faults
from menabrea.text.tex.symbols import (
    ACCENTS,
    ENVIRONMENTS,
    FONTS,
    FUNCTIONS,
    SIZES,
    SPACES,
    SYMBOLS,
    TEXTS,
    Symbol,
)
from menabrea.text.tex.tree import (
    Accent,
    Array,
    Digits,
    Fenced,
    Fraction,
    Function,
    Group,
    Node,
    Root,
    Row,
    Scripts,
    Sized,
    Space,
    Stack,
    Styled,
    Words,
)

MAX_DEPTH = 40
_TOKEN = re.compile(rf"({DIGIT}+(?:\.{DIGIT}+)?)|\\[A-Za-z]+|\\.|\s+|.", re.DOTALL)
_NUMBER = re.compile(DIGIT)
_DEGREE = re.compile(r"(?:\{\})?\^(?:\{\\circ\}|\\circ(?![A-Za-z]))")
_RAISED = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_ENDS = frozenset(["", "}", "&", "\\\\", r"\right", r"\end"])
_IGNORED = frozenset([r"\limits", r"\nolimits", r"\middle", r"\allowbreak"])
_SIZED = {f"\\{size}{side}": size for size in SIZES for side in ("", "l", "r", "m")}
_IN_TEXT = {"~": "\u00a0", "\\ ": " ", r"\,": "\u202f", r"\;": " ", "{": "", "}": "", "'": "’"}
_IN_TEXT |= {f"\\{character}": character for character in "%&#_${}"}


@lru_cache(maxsize=512)
def parse_math(tex: str) -> Row:
    return _Parser(tex).formula()


def check_math(tex: str) -> None:
    """Raise `InputError` unless every output can print `tex`."""
    parse_math(tex)


class _Parser:
    def __init__(self, tex: str) -> None:
        self._tex = tex
        self._depth = 0
        if "^^" in tex:
            raise InputError(faults.TEX_DOUBLE_CARET(tex=self._excerpt))
        if not tex.isascii():
            tex = unicodedata.normalize("NFC", tex).replace("’", "'")
            tex = _RAISED.sub(lambda match: f"^{{{match[0].translate(_LOWERED)}}}", tex)
        # Reversed, so that the next token is the last; the empty one marks the end.
        self._tokens = ["", *reversed([match[0] for match in _TOKEN.finditer(_DEGREE.sub("°", tex))])]

    def formula(self) -> Row:
        row = self._row()
        self._expect("")
        return row

    @property
    def _excerpt(self) -> str:
        return self._tex if len(self._tex) <= 120 else self._tex[:120] + "…"

    def _peek(self) -> str:
        while self._tokens[-1].isspace() or self._tokens[-1] in _IGNORED:
            self._tokens.pop()
        return self._tokens[-1]

    def _take(self) -> str:
        return self._tokens.pop() if self._peek() else ""

    def _expect(self, wanted: str) -> None:
        if (found := self._take()) != wanted:
            fault = faults.TEX_OUT_OF_PLACE if found else faults.TEX_UNCLOSED
            raise InputError(fault(token=found or wanted, tex=self._excerpt))

    def _row(self, until: str = "") -> Row:
        nodes: list[Node] = []
        while (token := self._peek()) not in _ENDS and token != until:
            if token in "^_'":
                nodes.append(self._scripted(nodes.pop() if nodes else Group(())))
            else:
                nodes.append(self._node())
        return tuple(nodes)

    def _scripted(self, base: Node) -> Scripts:
        scripts = Scripts(base)
        while (token := self._peek()) in ("^", "_", "'"):
            self._take()
            if token == "'":
                scripts.primes += 1
            elif scripts.above if token == "^" else scripts.below:
                raise InputError(faults.TEX_DOUBLE_SCRIPT(token=token, tex=self._excerpt))
            elif token == "^":
                scripts = replace(scripts, above=self._argument())
            else:
                scripts = replace(scripts, below=self._argument())
        return scripts

    def _argument(self) -> Row:
        token = self._peek()
        if token in _ENDS or token in "^_":
            raise InputError(faults.TEX_MISSING_ARGUMENT(tex=self._excerpt))
        if len(token) > 1 and _NUMBER.match(token):  # As in TeX, \frac12 is a half.
            self._tokens[-1:] = reversed([token[0], *(match[0] for match in _TOKEN.finditer(token[1:]))])
        node = self._node()
        return node.body if isinstance(node, Group) and not node.style else (node,)

    def _node(self) -> Node:
        token = self._tokens.pop()
        if symbol := SYMBOLS.get(token):
            return symbol
        if _NUMBER.match(token):
            return Digits(token)
        if token in SPACES:
            return Space(token)
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise InputError(faults.TEX_TOO_DEEP(tex=self._excerpt))
        node = self._compound(token)
        self._depth -= 1
        return node

    def _compound(self, token: str) -> Node:
        if token == "{":
            body = self._row()
            self._expect("}")
            return Group(body)
        if token[0] != "\\" and not token.isascii():
            return Words(token)
        name = token[1:] if token[0] == "\\" else ""
        if name in ("frac", "dfrac", "tfrac"):
            return Fraction(self._argument(), self._argument(), name)
        if name in FONTS:
            return Styled(FONTS[name], self._argument())
        if name in FUNCTIONS:
            return Function(name)
        if name in ACCENTS:
            return Accent(name, self._argument())
        if name in TEXTS:
            return self._words(bold=name == "textbf")
        if token in _SIZED:
            delimiter = self._delimiter()
            return Sized(_SIZED[token], delimiter) if delimiter else Group(())
        match name:
            case "left":
                left, body = self._delimiter(), self._row()
                self._expect(r"\right")
                return Fenced(left, body, self._delimiter())
            case "sqrt":
                index = self._option()
                return Root(self._argument(), index)
            case "operatorname":
                return Function(self._name())
            case "displaystyle" | "textstyle":
                return Group(self._row(), name)
            case "rm":
                return Styled("mathrm", self._row())
            case "overset" | "stackrel" | "underset":
                mark, base = self._argument(), self._argument()
                return Stack(base, below=mark) if name == "underset" else Stack(base, above=mark)
            case "begin":
                return self._grid()
        fault = faults.TEX_UNESCAPED_CHARACTER if token in "%#$" else faults.TEX_UNKNOWN_COMMAND
        raise InputError(fault(token=token, tex=self._excerpt))

    def _option(self) -> Row:
        if self._peek() != "[":
            return ()
        self._take()
        row = self._row(until="]")
        self._expect("]")
        return row

    def _delimiter(self) -> Symbol | None:
        token = self._take()
        symbol = SYMBOLS.get({"<": r"\langle", ">": r"\rangle"}.get(token, token))
        if token == ".":
            return None
        if symbol is None or not (symbol.kind in ("open", "close") or symbol.character in "|‖/"):
            raise InputError(faults.TEX_NOT_A_DELIMITER(token=token, tex=self._excerpt))
        return symbol

    def _name(self) -> str:
        self._expect("{")
        name = ""
        while (token := self._peek()).isascii() and token.isalpha():
            name += self._take()
        self._expect("}")
        return name

    def _words(self, bold: bool) -> Node:
        self._expect("{")
        nodes: list[Node] = []
        text, depth = "", 0
        while (token := self._tokens[-1]) and (token != "}" or depth):
            self._tokens.pop()
            depth += (token == "{") - (token == "}")
            if token == "$":
                nodes += [Words(text, bold), Group(self._row(until="$"))]
                text = ""
                self._expect("$")
            elif token[0] == "\\" and token not in _IN_TEXT:
                raise InputError(faults.TEX_COMMAND_IN_TEXT(token=token, tex=self._excerpt))
            else:
                text += _IN_TEXT.get(token, " " if token.isspace() and token.isascii() else token)
        self._expect("}")
        return Group((*nodes, Words(text, bold))) if nodes else Words(text, bold)

    def _grid(self) -> Array:
        environment = self._name()
        if environment not in ENVIRONMENTS:
            raise InputError(
                faults.TEX_UNKNOWN_ENVIRONMENT(
                    environment=environment, known=", ".join(ENVIRONMENTS), tex=self._excerpt
                )
            )
        columns = {"cases": "ll", "aligned": "rl" * 10}.get(environment, "")
        if environment == "array":
            columns = re.sub("[^lr]", "c", self._name())
        rows = [[self._row()]]
        while self._peek() in ("&", "\\\\"):
            if self._take() == "\\\\":
                rows.append([])
                if self._tokens[-1] == "[":  # Extra room between rows is the layout's business.
                    self._option()
            rows[-1].append(self._row())
        self._expect(r"\end")
        count = max(map(len, rows))
        if self._name() != environment or count > {"cases": 2, "gathered": 1}.get(environment, 20):
            raise InputError(faults.TEX_MALFORMED_ENVIRONMENT(environment=environment, tex=self._excerpt))
        if len(rows) > 1 and rows[-1] == [()]:
            rows.pop()
        filled = tuple((*row, *[()] * (count - len(row))) for row in rows)
        return Array(environment, columns.ljust(count, "c")[:count], filled)
