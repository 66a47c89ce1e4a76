"""A formula as TeX again, written from its tree so that only known commands come out."""

from collections.abc import Callable
from dataclasses import dataclass

from menabrea.messages.language import Language
from menabrea.text.tex.symbols import FUNCTIONS, Symbol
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

_ESCAPES = str.maketrans({character: f"\\{character}" for character in "%&#_${}"})


def _escaped(text: str) -> str:
    return text.translate(_ESCAPES)


@dataclass(frozen=True)
class TexWriter:
    """`words` escapes the inside of `\\text`. In French, decimal points become commas."""

    language: Language = "en"
    words: Callable[[str], str] = _escaped

    def row(self, row: Row) -> str:
        return "".join(map(self._node, row))

    def _node(self, node: Node) -> str:
        match node:
            case Symbol(r"\degree"):
                return rf"\text{{{self.words('°')}}}"
            case Symbol(tex) | Space(tex):
                return f"{tex} " if tex[0] == "\\" and tex[-1].isalpha() else tex
            case Digits(digits):
                return digits.replace(".", "{,}") if self.language == "fr" else digits
            case Words(text, bold):
                return rf"\text{'bf' if bold else ''}{{{self.words(text)}}}"
            case Function(name):
                return f"\\{name} " if name in FUNCTIONS else rf"\operatorname{{{name}}}"
            case Group(body, style):
                return f"{{\\{style} {self.row(body)}}}" if style else f"{{{self.row(body)}}}"
            case Scripts(base, below, above, primes):
                # Braces keep TeX from seeing two powers, or a power on a space.
                tex = f"{{{self._node(base)}}}" if isinstance(base, Scripts | Space) else self._node(base)
                tex += f"_{{{self.row(below)}}}" if below else ""
                return tex + "'" * primes + (f"^{{{self.row(above)}}}" if above else "")
            case Stack(body, below, above):
                return (
                    rf"\{'under' if below else 'over'}set{{{self.row(below or above)}}}{{{self.row(body)}}}"
                )
            case Fraction(above, below, command):
                return rf"\{command}{{{self.row(above)}}}{{{self.row(below)}}}"
            case Root(body, index):
                return r"\sqrt" + (f"[{{{self.row(index)}}}]" if index else "") + f"{{{self.row(body)}}}"
            case Fenced(left, body, right):
                opening, closing = (self._node(side) if side else "." for side in (left, right))
                return rf"\left{opening}{self.row(body)}\right{closing}"
            case Sized(size, delimiter):
                return (
                    f"\\{size}" + {"open": "l", "close": "r"}.get(delimiter.kind, "") + self._node(delimiter)
                )
            case Accent(command, body) | Styled(command, body):
                return f"\\{command}{{{self.row(body)}}}"
            case Array(environment, columns, rows):
                lines = ("&".join(map(self.row, cells)) for cells in rows)
                # An empty group keeps a leading bracket or star from being read as an option.
                inside = r"\\".join("{}" + line if line.startswith(("[", "*")) else line for line in lines)
                option = f"{{{columns}}}" if environment == "array" else ""
                return rf"\begin{{{environment}}}{option}{inside}\end{{{environment}}}"
