"""A formula in Typst's math syntax, spaced as TeX spaces it. The layout defines the short names."""

from collections.abc import Iterator
from dataclasses import dataclass

from menabrea.messages.language import Language
from menabrea.text.tex.as_text import is_operand
from menabrea.text.tex.symbols import ACCENTS, ENVIRONMENTS, SIZES, SPACES, WITH_LIMITS, Symbol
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

_NOTHING = "nil"
_NO_SPACE = "#none;"
_BOXES = ("boxed", "phantom")
_SPACES = {3: "thin", 4: "med", 5: "thick", 18: "quad", 36: "wide"}
_STYLES = {
    "mathrm": "upright({})",
    "mathit": "italic({})",
    "mathbf": "bold(upright({}))",
    "boldsymbol": "bold({})",
    "mathcal": "cal({})",
    "mathbb": "bb({})",
    "boxed": "framed({})",
    "phantom": "phantom({})",
}
_CLASSES = {"plain": "normal", "open": "opening", "close": "closing", "binary": "binary"}
_ALIGN = {"l": "left", "c": "center", "r": "right"}


def typst_string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _escaped(character: str) -> str:
    has_meaning = (character.isascii() and not character.isalpha()) or character in "⟨⟩⌊⌋⌈⌉‖"
    return f"\\{character}" if has_meaning else character


def _with_operands(row: Row) -> Iterator[Node]:
    """TeX looks through a space to space an operator. Typst does not, so it is given an empty operand."""
    before: Node | None = None
    was_space = False
    for node in row:
        kind = node.kind if isinstance(node, Symbol) else ""
        if was_space and kind in ("binary", "relation") and is_operand(before):
            yield Group(())
        if isinstance(node, Space) and not was_space and before is not None and not is_operand(before):
            yield Group(())
        yield node
        was_space = isinstance(node, Space)
        before = before if was_space else node


@dataclass(frozen=True)
class TypstWriter:
    language: Language

    def row(self, row: Row) -> str:
        text, glued = "", True
        for node in _with_operands(row):
            # Typst prints the space that is written beside words or a box.
            is_box = isinstance(node, Words | Group) or (isinstance(node, Styled) and node.command in _BOXES)
            text += ("" if not text else _NO_SPACE if glued or is_box else " ") + self._node(node)
            glued = is_box
        return text or _NOTHING

    def _node(self, node: Node) -> str:
        match node:
            case Symbol(_, character, kind):
                if character in "|‖/∘.!":  # Typst would space these otherwise.
                    return f'class("{_CLASSES[kind]}", {_escaped(character)})'
                return _escaped(character)
            case Digits(digits):
                return digits.replace(".", " dc ") if self.language == "fr" else digits
            case Space(tex):
                return _SPACES.get(SPACES[tex]) or f"#h({SPACES[tex] / 18:.3f}em);"
            case Scripts(base, below, above, primes):
                if isinstance(base, Accent) and base.command.endswith("brace"):
                    return f"{base.command}({self.row(base.body)}, {self.row(below or above)})"
                if primes:
                    marks = f"primes(#{primes}) {self.row(above) if above else ''}"
                    return f"attach({self._node(base)}, tr: {marks}{self._script('br', below)})"
                return f"attach({self._node(base)}{self._script('b', below)}{self._script('t', above)})"
            case Fraction(above, below, command):
                fraction = f"frac({self.row(above)}, {self.row(below)})"
                return {"dfrac": f"display({fraction})", "tfrac": f"inline({fraction})"}.get(
                    command, fraction
                )
            case Styled(command, body):
                return _STYLES[command].format(self.row(body))
            case Group((Symbol(_, character, "binary" | "relation" | "punctuation"),), ""):
                return f'class("normal", {_escaped(character)})'
            case Group(body, style):
                inside = self.row(body)
                return {"displaystyle": f"display({inside})", "textstyle": f"inline({inside})"}.get(
                    style, inside
                )
            case Fenced(left, body, right):
                opening, closing = (_escaped(side.character) if side else _NOTHING for side in (left, right))
                return f"lr({opening}{self._tight(body)}{closing})"
            case Words(text, bold):
                return f"#{'boldwords' if bold else 'words'}({typst_string(text)});"
            case Function(name):
                return f'op("{name}", limits: #{str(name in WITH_LIMITS).lower()})'
            case Root(body, index):
                return f"root({self.row(index)}, {self.row(body)})" if index else f"sqrt({self.row(body)})"
            case Stack(body, below, above):
                return f"attach(limits({self.row(body)}){self._script('b', below)}{self._script('t', above)})"
            case Sized(size, Symbol(_, character, kind)):
                return f'class("{_CLASSES[kind]}", stretch({_escaped(character)}, size: #{SIZES[size]}em))'
            case Accent(command, body):
                if command.endswith(("line", "brace")):
                    return f"{command}({self.row(body)})"
                return f'accent({self.row(body)}, "{ACCENTS[command]}")'
            case Array():
                return self._grid(node)
        raise AssertionError(node)

    def _tight(self, body: Row) -> str:
        """A space beside a bar would be printed, so nothing parts it from the body."""
        return _NO_SPACE + self.row(body) + _NO_SPACE

    def _script(self, place: str, script: Row) -> str:
        return f", {place}: {self.row(script)}" if script else ""

    def _grid(self, grid: Array) -> str:
        if grid.environment in ("aligned", "gathered"):
            lines = (" & ".join(f"display({self.row(cell)})" for cell in row) for row in grid.rows)
            return f"mat(delim: #none, row-gap: #0.5em, {' ; '.join(lines)} )"
        if grid.environment == "cases":
            lines = (" & quad ".join(map(self.row, row)) for row in grid.rows)
            return f"cases(gap: #0.4em, {', '.join(lines)})"
        left = ENVIRONMENTS[grid.environment][0]
        align = _ALIGN[grid.columns[0]] if len(set(grid.columns)) == 1 else "center"
        cells = " ; ".join(", ".join(map(self.row, row)) for row in grid.rows)
        delimiter = typst_string(left) if left else "none"
        return f"mat(delim: #{delimiter}, align: #{align}, column-gap: #1em, {cells} )"
