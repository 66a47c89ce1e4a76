r"""The course's symbols and sign conventions: one `[notation]` table for a whole exam.

A quantity has a role, and its symbol is looked up by that role before the problem is derived:

    load_problem("l-beam", notation=spec.resolved("fr"))

In a template, a parameter, a step or a question takes `role = "torque"`, perhaps with `index = "A"`. Any
text, `lead` or `symbol` names one as `<<@torque>>` or `<<@torque,A>>`. `<<@shear_sign>>` is nothing or a
minus sign, in formulas too. A `symbol` or an `index` may be `{ fr = ..., en = ... }`.

In Python, `board.notation` is the `Notation`, and a solution's `figure` may take it as its argument. The
board fills `<<@role>>` in the wording, equations, tables, leads and symbols that it is given; a figure's
labels take `notation.torque` or `notation.fill(...)`. Pass a role's symbol to `board.step` or
`board.variable` as it is, with its index from `symbol`: that is how the name is known to have the role.

>>> notation = NotationSpec(shear="T", shear_sign="-dM/dx").resolved("fr")
>>> notation.shear, notation.symbol("torque", "A"), notation.shear_sign
('T', 'M_{t,A}', -1)
>>> notation.fill("$<<@shear>> = <<@shear_sign>>M'$")
"$T = -M'$"
"""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Annotated, Literal, TypeVar

from pydantic import AfterValidator, Field, model_validator

from menabrea.messages.errors import InputError
from menabrea.messages.language import LANGUAGES, Language, Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import suggest
from menabrea.problems.schema import Refusal, Spec, TexField
from menabrea.text.tex.lone_symbols import is_lone_symbol, look_of, with_index
from menabrea.text.tex.parsing import check_math

MomentSide = Literal["stretched", "positive-up"]
_Words = TypeVar("_Words", str, Text)

DEFAULTS = {
    "shear": Text("V", "V"),
    "torque": Text("M_t", "T"),
    "axial": Text("N", "N"),
    "bending": Text("M", "M"),
    "area": Text("S", "A"),
    "polar": Text("I_0", "J"),
    "yield": Text(r"\sigma_e", r"\sigma_Y"),
}
ROLES = tuple(DEFAULTS)
_SPARES = {
    "shear": ("T", "Q", "V_t"),
    "torque": ("M_t", "T", "C_t"),
    "axial": ("N_x", "F_N"),
    "bending": ("M_f", "M_b"),
    "area": ("A", "S", r"\Omega"),
    "polar": ("I_p", "I_0", "J"),
    "yield": ("R_e", "f_y"),
}
"""What a default becomes in a problem that has another use for it."""
_FIELD = re.compile(r"<<@\s*(\w+)\s*(?:,\s*(.*?)\s*)?>>")

_NOT_A_SYMBOL = MessageKind(
    "notation-not-a-symbol",
    Text("« {tex} » n’est pas un symbole.", "'{tex}' is not a symbol."),
    Text(
        "Écrivez une lettre, avec ou sans indice et sans $, comme 'T', 'M_t' ou '\\sigma_e'.",
        "Write a letter, with or without an index and with no $, like 'T', 'M_t' or '\\sigma_e'.",
    ),
)
_ROLES_SHARE_A_SYMBOL = MessageKind(
    "roles-share-a-symbol",
    Text(
        "Le symbole {symbol} désigne à la fois « {first} » et « {second} ».",
        "The symbol {symbol} stands for both '{first}' and '{second}'.",
    ),
    Text("Donnez un autre symbole à l’un des deux.", "Give one of the two another symbol."),
)
_SYMBOL_TAKEN = MessageKind(
    "role-symbol-taken",
    Text(
        "Le symbole {symbol} désigne déjà « {name} » dans ce problème.",
        "The symbol {symbol} already stands for '{name}' in this problem.",
    ),
    Text(
        "Choisissez un autre symbole dans [notation] ; ou, dans le modèle, changez le « symbol » de "
        '« {name} », ou donnez-lui role = "{role}" s’il s’agit de la même grandeur.',
        "Choose another symbol in [notation]; or, in the template, change the 'symbol' of '{name}', or give "
        'it role = "{role}" if it is that quantity.',
    ),
)
_UNKNOWN_ROLE = MessageKind("unknown-role", Text("Rôle inconnu : « {role} ».", "Unknown role '{role}'."))


class RoleSymbol(str):
    """A symbol that was looked up by its role."""


@dataclass(frozen=True)
class Notation:
    """`symbols` are in the order of `ROLES`; `chosen` are the roles whose symbol the teacher set.

    The shear force is `shear_sign` times dM/dx. `moment_side` is where diagrams put a positive moment.
    """

    language: Language
    symbols: tuple[str, ...]
    chosen: frozenset[str] = frozenset()
    shear_sign: Literal[1, -1] = 1
    moment_side: MomentSide = "stretched"
    _used: dict[str, str] = field(default_factory=dict, init=False, compare=False, repr=False)

    @classmethod
    def of(cls, language: Language) -> "Notation":
        """The defaults of a language."""
        return cls(language, tuple(symbol[language] for symbol in DEFAULTS.values()))

    def symbol(self, role: str, index: str = "") -> str:
        """The TeX of a role; `index` joins the one that the symbol may have."""
        if role not in ROLES:
            raise InputError(_UNKNOWN_ROLE(role=role, remedy=suggest(role, ROLES)))
        symbol = RoleSymbol(with_index(self.symbols[ROLES.index(role)], index))
        self._used[symbol] = role
        return symbol

    @property
    def shear(self) -> str:
        return self.symbol("shear")

    @property
    def torque(self) -> str:
        return self.symbol("torque")

    @property
    def axial(self) -> str:
        return self.symbol("axial")

    @property
    def bending(self) -> str:
        return self.symbol("bending")

    @property
    def area(self) -> str:
        return self.symbol("area")

    @property
    def polar(self) -> str:
        return self.symbol("polar")

    def fill(self, words: _Words, in_math: bool = False) -> _Words:
        """Wording, or TeX if `in_math`, with the symbol of each `<<@role>>`."""
        if isinstance(words, Text):
            has_fields = "<<@" in words.fr + words.en
            return Text(self.fill(words.fr, in_math), self.fill(words.en, in_math)) if has_fields else words
        if "<<@" not in words:
            return words

        def tex_of(match: re.Match[str]) -> str:
            if match[1] == "shear_sign":
                return "-" if self.shear_sign < 0 else ""
            symbol = self.symbol(match[1], match[2] or "")
            if not in_math and match.string.count("$", 0, match.start()) % 2 == 0:
                return f"${symbol}$"
            if "^" in symbol and match.string.startswith(("^", "'"), match.end()):
                return f"{{{symbol}}}"
            # A space ends a command on either side, as in `\pi A` and `\Omega x`.
            before, after = match.string[: match.start()][-1:], match.string[match.end() :][:1]
            return f" {symbol} "[not before.isalpha() : None if after.isalpha() else -1]

        whole = _FIELD.fullmatch(words)
        if whole and in_math and whole[1] in ROLES:
            return self.symbol(whole[1], whole[2] or "")
        return _FIELD.sub(tex_of, words)

    def beside(self, taken: Collection[str]) -> "Notation":
        """The notation of one problem: a default gives way to the symbols that its template has `taken`."""
        looks, symbols = {look_of(symbol) for symbol in taken}, list(self.symbols)
        for place, role in enumerate(ROLES):
            if role not in self.chosen and look_of(symbols[place]) in looks:
                busy = looks | {look_of(symbol) for symbol in symbols}
                free = (spare for spare in _SPARES[role] if look_of(spare) not in busy)
                symbols[place] = next(free, symbols[place])
        return replace(self, symbols=tuple(symbols))

    def clashes(self, others: Mapping[str, str]) -> list[tuple[str, str]]:
        """(role, name) for each role looked up so far whose symbol is that of one of the `others`."""
        names = {look_of(symbol): name for name, symbol in others.items()}
        return [(role, names[look_of(tex)]) for tex, role in self._used.items() if look_of(tex) in names]

    def refuse_clashes(self, others: Mapping[str, str]) -> None:
        """Only a symbol that the teacher chose is refused: a default never stops a template."""
        for role, name in self.clashes(others):
            if role in self.chosen:
                place = f"notation, {role}"
                raise InputError(_SYMBOL_TAKEN(symbol=others[name], name=name, role=role, place=place))


def _symbol(written: str) -> str:
    try:
        check_math(written.replace("$", ""))
    except InputError as error:
        raise Refusal(error.message) from None
    if "$" in written or not is_lone_symbol(written):
        raise Refusal(_NOT_A_SYMBOL(tex=written))
    return written.strip()


_SymbolField = Annotated[TexField, AfterValidator(_symbol)]


class NotationSpec(Spec):
    """The `[notation]` table. Symbols are TeX."""

    shear: _SymbolField | None = None
    torque: _SymbolField | None = None
    axial: _SymbolField | None = None
    bending: _SymbolField | None = None
    area: _SymbolField | None = None
    polar: _SymbolField | None = None
    yield_stress: _SymbolField | None = Field(None, alias="yield")
    shear_sign: Literal["+dM/dx", "-dM/dx"] = "+dM/dx"
    moment_side: MomentSide = "stretched"

    def resolved(self, language: Language) -> Notation:
        """With the language's default for what is left out, or the other language's if that one is taken."""
        written = self.model_dump(by_alias=True)
        chosen = {role: written[role] for role in ROLES if written[role]}
        taken = {look_of(symbol) for symbol in chosen.values()}
        symbols = []
        for role, default in DEFAULTS.items():
            free = (tex for tex in (default[language], default.fr, default.en) if look_of(tex) not in taken)
            symbols.append(chosen.get(role) or next(free, default[language]))
        sign: Literal[1, -1] = 1 if self.shear_sign == "+dM/dx" else -1
        return Notation(language, tuple(symbols), frozenset(chosen), sign, self.moment_side)

    @model_validator(mode="after")
    def _has_one_role_a_symbol(self) -> "NotationSpec":
        for language in LANGUAGES:
            roles: dict[str, str] = {}
            for role, symbol in zip(ROLES, self.resolved(language).symbols, strict=True):
                if (first := roles.setdefault(look_of(symbol), role)) != role:
                    raise Refusal(_ROLES_SHARE_A_SYMBOL(symbol=symbol, first=first, second=role))
        return self
