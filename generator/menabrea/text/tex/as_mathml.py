"""A formula as MathML, which browsers print with no script and no network."""

from html import escape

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

_MARKS = {"\u0302": "^", "\u0303": "~", "\u0304": "¯", "\u0305": "‾", "\u0307": "˙", "\u0308": "¨"}
_MARKS |= {"\u030c": "ˇ", "\u20d7": "→", "\u0332": "_"}
_CSS = {
    "mathbf": "font-weight:bold",
    "boldsymbol": "font-weight:bold",
    "boxed": "border:1px solid;padding:.25em",
    "phantom": "visibility:hidden",
}
_ALIGN = {"l": "left", "c": "center", "r": "right"}


def mathml(row: Row, language: Language, display: bool = False) -> str:
    style = ' displaystyle="true"' if display else ""
    return f"<math{style}>{_Writer(language).row(row)}</math>"


class _Writer:
    def __init__(self, language: Language, upright: bool = False) -> None:
        self._language: Language = language
        self._upright = upright

    def row(self, row: Row) -> str:
        parts = []
        before: Node | None = None
        for node in row:
            if isinstance(node, Symbol) and node.character in "+−±∓" and not is_operand(before):
                parts.append(f'<mo form="prefix">{node.character}</mo>')
            else:
                parts.append(self._node(node))
            before = before if isinstance(node, Space) else node
        return f"<mrow>{''.join(parts)}</mrow>"

    def _node(self, node: Node) -> str:
        match node:
            case Symbol(_, character, "letter") if not self._upright:
                return f"<mi>{character}</mi>"
            case Symbol(_, character, "letter" | "plain"):
                return f'<mi mathvariant="normal">{escape(character)}</mi>'
            case Symbol(_, character, kind):
                fixed = ' stretchy="false"' if kind in ("open", "close") else ""
                return f"<mo{fixed}>{escape(character)}</mo>"
            case Digits(digits):
                return f"<mn>{digits.replace('.', ',') if self._language == 'fr' else digits}</mn>"
            case Words(text):
                return "<mtext>" + escape(text).replace(" ", "\u00a0") + "</mtext>"
            case Function(name):
                return f'<mo lspace="0.1em" rspace="0.1em">{name}</mo>'
            case Space(tex):
                return f'<mspace width="{max(SPACES[tex], 0) / 18:.2f}em"></mspace>'
            case Group((Symbol(_, character, "binary" | "punctuation"),)):
                return f'<mo lspace="0" rspace="0">{character}</mo>'
            case Group(body):
                return self.row(body)
            case Scripts(base, below, above, primes):
                limits = (isinstance(base, Symbol) and base.character in WITH_LIMITS) or (
                    isinstance(base, Accent) and base.command.endswith("brace")
                )
                marked = self._node(base) + (f"<mi>{'′' * primes}</mi>" if primes else "")
                return self._scripts(f"<mrow>{marked}</mrow>", below, above, limits)
            case Stack(body, below, above):
                return self._scripts(self.row(body), below, above, limits=True)
            case Fraction(above, below):
                return f"<mfrac>{self.row(above)}{self.row(below)}</mfrac>"
            case Root(body, ()):
                return f"<msqrt>{self.row(body)}</msqrt>"
            case Root(body, index):
                return f"<mroot>{self.row(body)}{self.row(index)}</mroot>"
            case Fenced(left, body, right):
                return _fenced(
                    left.character if left else "", self.row(body), right.character if right else ""
                )
            case Sized(size, delimiter):
                return f'<mo minsize="{SIZES[size]}em" maxsize="{SIZES[size]}em">{delimiter.character}</mo>'
            case Accent(command, body):
                mark = f"<mo>{_MARKS.get(ACCENTS[command], ACCENTS[command])}</mo>"
                if command.startswith("under"):
                    return f"<munder>{self.row(body)}{mark}</munder>"
                return f'<mover accent="true">{self.row(body)}{mark}</mover>'
            case Styled(command, body):
                inside = _Writer(self._language, self._upright or command in ("mathrm", "mathbf")).row(body)
                return f'<mrow style="{_CSS[command]}">{inside}</mrow>' if command in _CSS else inside
            case Array(environment, columns, rows):
                cells = (
                    "".join(
                        f'<mtd style="text-align:{_ALIGN[column]}">{self.row(cell)}</mtd>'
                        for column, cell in zip(columns, row, strict=True)
                    )
                    for row in rows
                )
                opening, closing = ENVIRONMENTS[environment]
                return _fenced(opening, f"<mtable><mtr>{'</mtr><mtr>'.join(cells)}</mtr></mtable>", closing)

    def _scripts(self, base: str, below: Row, above: Row, limits: bool) -> str:
        under, over = ("under", "over") if limits else ("sub", "sup")
        tag = "m" + (under if below else "") + (over if above else "")
        scripts = "".join(self.row(script) for script in (below, above) if script)
        return f"<{tag}>{base}{scripts}</{tag}>" if scripts else base


def _fenced(left: str, body: str, right: str) -> str:
    opening, closing = (f'<mo stretchy="true">{side}</mo>' if side else "" for side in (left, right))
    return f"<mrow>{opening}{body}{closing}</mrow>"
