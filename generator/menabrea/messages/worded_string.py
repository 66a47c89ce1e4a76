"""A name that programs take as an English string, and that a front may show in French."""

from typing import Self

from menabrea.messages.language import Language, Text


class WordedString(str):
    _text: Text

    def __new__(cls, text: Text) -> Self:
        string = super().__new__(cls, text.en)
        string._text = text
        return string

    def __reduce__(self) -> tuple[type[Self], tuple[Text]]:
        return type(self), (self._text,)

    def worded(self, language: Language) -> str:
        return self._text[language]
