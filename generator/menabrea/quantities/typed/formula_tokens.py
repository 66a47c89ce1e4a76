"""Cutting a typed formula into names, numbers and signs, where `Pl1` may be two names with no gap."""

import re
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from menabrea.quantities.formatting import GREEK

FUNCTION_SPELLINGS = {
    **{name: name for name in "sin cos tan asin acos atan sinh cosh tanh exp ln sqrt abs min max".split()},
    **{"arcsin": "asin", "arccos": "acos", "arctan": "atan", "tg": "tan", "racine": "sqrt", "√": "sqrt"},
    "frac": "frac",
}
_MAX_CUTS = 8
# The cheapest cut wins: an offered symbol, then another name of the problem, then a near spelling.
_EXACT, _NOT_OFFERED, _NEAR = 1, 5, 10

_SUPERSCRIPTS = re.compile("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_POWER_THEN_SUBSCRIPT = re.compile(r"(?<=[^\W\d])([⁰¹²³⁴-⁹]+|\^[0-9]|\^\{[0-9]+\})([₀-₉]+|_\w|_\{\w+\})")
# Nobody raises to the power one, so `^1/2` is a root.
_BARE_ROOT = re.compile(r"\^1/([2-4])(?![0-9]|[.,][0-9])")
_FRACTIONS = re.compile("[¼½¾⅓⅔⅙⅛⅜]")
_TEX_DECORATION = re.compile(r"\\(?:left|right|mathrm|mathit|text|[,;! ])|\\(?:var|[dt](?=frac))|\$")
_SUBSCRIPT = re.compile(r"_[{(]((?:[^{}()]|\{[^{}]*\})*)[})]")
_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)?|(?<![\w)'])\.[0-9]+")
_POWER_OF_TEN = re.compile(r"[eE][+-]?[0-9]{1,2}")
_GREEK_LETTERS = {
    unicodedata.lookup(
        f"GREEK {'CAPITAL' if name[0].isupper() else 'SMALL'} LETTER {name.upper().replace('MBDA', 'MDA')}"
    ): name
    for name in GREEK
}
_SIGNS = str.maketrans(
    {
        **_GREEK_LETTERS,
        **dict.fromkeys("−–—‐‒―", "-"),
        **dict.fromkeys("×∗", "*"),
        **dict.fromkeys("⋅•∙", "·"),
        **dict.fromkeys("÷⁄∕", "/"),
        **dict.fromkeys("’′", "'"),
        **dict.fromkeys("[{", "("),
        **dict.fromkeys("]}", ")"),
        **dict.fromkeys("_\\", ""),
        "∆": "Delta",
        "∏": "pi",
    }
)


@dataclass(frozen=True, slots=True)
class Token:
    """`guessed_from` is what was typed, where that is not quite how the name is spelt."""

    kind: Literal["name", "function", "number", "sign"]
    text: str
    guessed_from: str = field(default="", compare=False)


_NEED_BRACKETS = (Token("function", "min"), Token("function", "max"))
"""Otherwise they are subscripts."""


class UnknownSymbolError(ValueError):
    """The text holds something that is no symbol, number or sign. The argument is that part."""


def plain(text: str) -> str:
    r"""One spelling for `l₁²`, `l_1**2` and `l_{1}^2`, and for `σ_y` and `\sigma_y`."""
    text = "".join(c for c in text.replace("ˆ", "^") if unicodedata.category(c) != "Cf")
    text = _POWER_THEN_SUBSCRIPT.sub(r"\2\1", text)
    text = _SUPERSCRIPTS.sub(lambda match: f"^({match[0]})", text)
    text = unicodedata.normalize("NFKC", _FRACTIONS.sub(lambda match: f"({match[0]})", text))
    for command, sign in ((r"\cdot", "*"), (r"\times", "*"), (r"\ell", "l"), ("**", "^"), ("{,}", ".")):
        text = text.replace(command, sign)
    text = _SUBSCRIPT.sub(lambda match: re.sub("[{}, ]", "", match[1]), _TEX_DECORATION.sub("", text))
    text = re.sub(r"\|([^|]+)\|", r" abs(\1)", text).translate(_SIGNS)
    text = re.sub(r"(?i:pi)\(\)", "pi", _BARE_ROOT.sub(r"^(1/\1)", text))
    return re.sub(r"Delta\s+", "Delta", " ".join(text.split()))


class Vocabulary:
    """The ways to write a problem's names. `symbols` maps each name to its TeX; some are `offered`.

    `former` has the TeX of earlier sheets. Where it now spells another name, both are `confusable`.
    """

    def __init__(
        self,
        symbols: Mapping[str, str],
        offered: Collection[str],
        former: Mapping[str, Collection[str]] | None = None,
    ) -> None:
        spellings: dict[str, tuple[Token, int]] = {}
        # Later entries win: the sheet's printed symbols have the last word.
        for names, cost in (([n for n in symbols if n not in offered], _NOT_OFFERED), (offered, _EXACT)):
            spellings |= {plain(name): (Token("name", name), cost) for name in names}
            spellings |= {plain(symbols[name]): (Token("name", name), cost) for name in names}
        self.confusable: set[str] = set()
        for name in offered:
            for symbol in (former or {}).get(name, ()):
                taken = spellings.setdefault(plain(symbol), (Token("name", name), _EXACT))[0].text
                self.confusable |= {name, taken} if taken != name else set()
        known = {word: Token("function", name) for word, name in FUNCTION_SPELLINGS.items()}
        for word, token in {**known, "pi": Token("name", "pi")}.items():
            spellings.setdefault(word, (token, _EXACT))
        near: dict[str, set[Token]] = {}
        for word, (token, _) in spellings.items():
            for variant in (word.lower(), word.upper(), word.capitalize()):
                near.setdefault(variant, set()).add(token)
        if "nu" in symbols:
            near.setdefault("v", {Token("name", "nu")})
        near.setdefault("x", {Token("sign", "*")})
        for word, tokens in near.items():
            if len(tokens) == 1:
                token = tokens.pop()
                is_guess = token.kind == "name" and token.text != "pi"
                spellings.setdefault(word, (replace(token, guessed_from=word * is_guess), _NEAR))
        # `PI` is as likely to be π as P times I: both cuts are kept, and the dimension decides.
        for word in ("PI", "Pi"):
            if word in spellings and spellings[word][0].text == "pi" and {*word} <= spellings.keys():
                costs = [spellings[letter][1] for letter in word]
                spellings[word] = (Token("name", "pi"), sum(costs) if max(costs) == _EXACT else _EXACT)
        # Likewise `asin` may be a times sin, and `sinh` the sine of h.
        for word, token in known.items():
            halves = [(word[:cut], word[cut:]) for cut in (1, -1)] if spellings[word][0] == token else []
            if any(all(spellings.get(half, (0, 0))[1] == _EXACT for half in pair) for pair in halves):
                spellings[word] = (token, 2 * _EXACT)
        self._by_initial: dict[str, list[tuple[str, Token, int]]] = {}
        for word, (token, cost) in spellings.items():
            if word:
                self._by_initial.setdefault(word[0], []).append((word, token, cost))
        self._letters = {word for word, (_, cost) in spellings.items() if cost == _EXACT}

    def cuts(self, text: str) -> list[tuple[Token, ...]]:
        """The best ways to cut a `plain` text into tokens: nearly always one."""
        best: dict[int, tuple[int, list[tuple[Token, ...]]]] = {0: (0, [()])}
        for start in range(len(text)):
            if start not in best:
                continue
            spent, heads = best[start]
            for length, tokens, cost in self._pieces(text, start):
                rival, cuts = best.get(start + length, (spent + cost, []))
                if spent + cost <= rival:
                    longer = [*(cuts if spent + cost == rival else []), *(head + tokens for head in heads)]
                    best[start + length] = (spent + cost, list(dict.fromkeys(longer))[:_MAX_CUTS])
        if len(text) not in best:
            stuck = max(best)
            words = (match for match in re.finditer(r"\w+|\S", text) if match.end() > stuck)
            raise UnknownSymbolError(next(words)[0])
        return best[len(text)][1]

    def _pieces(self, text: str, start: int) -> list[tuple[int, tuple[Token, ...], int]]:
        """What may begin at `start`, as (length, tokens, cost)."""
        first = text[start]
        if first == " ":
            return [(1, (), 0)]
        if number := _NUMBER.match(text, start):
            power = _POWER_OF_TEN.match(text, number.end())
            cost = _NEAR if text[:start][-1:].isalnum() else _EXACT  # more likely the end of a name
            numbers = [(number[0], cost)]
            if power and power[0][0] not in self._letters:
                numbers = [(number[0] + power[0], cost)]
            elif power and power[0][1] in "+-":
                # The sheet has a symbol E, so `2E-3` has two readings, of equal cost.
                numbers.append((number[0] + power[0], cost + 3 * _EXACT))
            return [(len(digits), (Token("number", digits.replace(",", ".")),), c) for digits, c in numbers]
        if first in "+-*/^().·,;":
            return [(1, (Token("sign", {"·": ".", ";": ","}.get(first, first)),), _EXACT)]
        return [
            (len(word), (token,), cost)
            for word, token, cost in self._by_initial.get(first, ())
            if text.startswith(word, start)
            and (token not in _NEED_BRACKETS or text[start + len(word) :].lstrip().startswith("("))
        ]
