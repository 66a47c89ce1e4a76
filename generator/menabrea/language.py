"""Wording in the two languages of the documents."""

from dataclasses import dataclass
from typing import Literal

Language = Literal["fr", "en"]
LANGUAGES: tuple[Language, ...] = ("fr", "en")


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

    def format(self, **fields: object) -> "Text":
        """Fill `{name}` fields; a field that is itself a `Text` follows the language."""

        def fill(language: Language) -> str:
            return self[language].format(
                **{
                    name: field[language] if isinstance(field, Text) else field
                    for name, field in fields.items()
                }
            )

        return Text(fill("fr"), fill("en"))


def listed(words: list[str]) -> Text:
    """`a, b and c`."""
    if len(words) < 2:
        return Text.of("".join(words))
    head = ", ".join(words[:-1])
    return Text(f"{head} et {words[-1]}", f"{head} and {words[-1]}")
