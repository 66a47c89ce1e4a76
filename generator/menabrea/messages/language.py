"""Wording in French and in English."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from string import Formatter
from typing import Literal, Protocol

Language = Literal["fr", "en"]
LANGUAGES: tuple[Language, ...] = ("fr", "en")

_SPACE_BESIDE_SIGN = re.compile(r" (?=[:;?!»%])|(?<=«) ")


@dataclass(frozen=True, slots=True)
class Text:
    """The same words in French and in English: `text["fr"]`."""

    fr: str
    en: str

    @classmethod
    def of(cls, words: "str | Text") -> "Text":
        """A plain string stands for both languages."""
        return words if isinstance(words, Text) else cls(words, words)

    def __getitem__(self, language: Language) -> str:
        return self.fr if language == "fr" else self.en

    def worded(self, language: Language) -> str:
        """The words in "fr" or "en"."""
        return self[language]

    def format(self, **fields: object) -> "Text":
        """Fill `{name}` fields as `str.format` does; a field that is itself a `Text` follows the language."""

        def formatted(language: Language) -> str:
            return self[language].format(
                **{
                    name: field[language] if isinstance(field, Text) else field
                    for name, field in fields.items()
                }
            )

        return Text(formatted("fr"), formatted("en"))

    def fill(self, **fields: object) -> "Text":
        """Fill the fields of a plain sentence, by the rules of `sentence`."""
        return Text(sentence(self.fr, "fr", fields), sentence(self.en, "en", fields))


class Worded(Protocol):
    """A value that can say what it is in either language, such as a text or a message."""

    def worded(self, language: Language) -> str: ...


def words_of(value: object, language: Language, style: str = "") -> str:
    """A text, a message, a number or anything else, as it stands in a sentence."""
    if type(value) is str and not style:
        return value
    if worded := getattr(value, "worded", None):
        return str(worded(language))
    if style.startswith("|"):
        singular, plural = style[1:].split("|")
        return singular if value in ((0, 1) if language == "fr" else (1,)) else plural
    return (
        local_number(format(value, style), language)
        if isinstance(value, int | float)
        else format(value, style)
    )


def sentence(pattern: str, language: Language, fields: Mapping[str, object]) -> str:
    """Fields follow the language: texts, messages, numbers, and plurals such as `{n:|row|rows}`.

    >>> sentence("{n} {n:|ligne|lignes} sur {total:g}", "fr", {"n": 2, "total": 7.5})
    '2 lignes sur 7,5'
    """
    filled = ""
    for words, name, style in _pieces(pattern, language):
        filled += words if name is None else words + words_of(fields[name], language, style or "")
    return filled


@lru_cache(maxsize=4096)
def _pieces(pattern: str, language: Language) -> list[tuple[str, str | None, str | None]]:
    tied = tie_signs(pattern) if language == "fr" else pattern
    return [(words, name, style) for words, name, style, _ in Formatter().parse(tied)]


def tie_signs(words: str) -> str:
    """French punctuation stays on the line of its word."""
    return _SPACE_BESIDE_SIGN.sub("\u00a0", words)


def local_number(number: str, language: Language) -> str:
    """A number that Python has formatted, with the decimal sign and the spaces of the language.

    >>> local_number("12.5", "fr")
    '12,5'
    """
    if language == "en":
        return number
    return number.replace(",", "\u202f").replace(".", ",").replace("%", "\u202f%")


def joined(separator: str | Text, parts: Iterable[object]) -> Text:
    """`str.join` for parts that may be texts or messages."""
    all_parts, between = list(parts), Text.of(separator)
    french, english = ([words_of(part, language) for part in all_parts] for language in LANGUAGES)
    return Text(tie_signs(between.fr).join(french), between.en.join(english))


def listed(words: list[str]) -> Text:
    """`a, b and c`."""
    if len(words) < 2:
        return Text.of("".join(words))
    head = ", ".join(words[:-1])
    return Text(f"{head} et {words[-1]}", f"{head} and {words[-1]}")
