"""What a mark says to the student. Comments stay values: most are only ever worded in one language."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from menabrea.messages.language import Language, Text, Worded, sentence
from menabrea.quantities.formatting import SHOWN_DIGITS, number_text, quantity_text
from menabrea.quantities.units import parse_unit
from menabrea.text.markup import plain_text

_plain_text = lru_cache(maxsize=1024)(plain_text)


class Comment:
    """A sentence and the values of its fields. Three files show it, so its wording is remembered."""

    __slots__ = ("_fields", "_text", "_worded")

    def __init__(self, text: Text, fields: dict[str, object]) -> None:
        self._text, self._fields, self._worded = text, fields, ("", "")

    def __reduce__(self) -> tuple[type["Comment"], tuple[Text, dict[str, object]]]:
        return Comment, (self._text, self._fields)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Comment) and self.__reduce__() == other.__reduce__()

    def worded(self, language: Language) -> str:
        if (worded := self._worded)[0] != language:
            worded = self._worded = language, sentence(self._text[language], language, self._fields)
        return worded[1]


def comment(text: Text, **fields: object) -> Comment:
    return Comment(text, fields)


class Sentences(NamedTuple):
    parts: tuple[Worded, ...]

    def worded(self, language: Language) -> str:
        return " ".join(part.worded(language) for part in self.parts)


def in_turn(parts: Iterable[Worded | None]) -> Sentences:
    return Sentences(tuple(filter(None, parts)))


class Amount(NamedTuple):
    """A value in `unit`, as `exam.json` writes units."""

    value: float
    unit: str = ""
    digits: int = SHOWN_DIGITS

    def worded(self, language: Language) -> str:
        return quantity_text(self.value, parse_unit(self.unit), language, self.digits)


class Factor(NamedTuple):
    """How many times too large or too small."""

    size: float

    def worded(self, language: Language) -> str:
        return number_text(self.size, language).removeprefix("1×")


class FromMarkup(NamedTuple):
    """A template's wording or a symbol, as plain text."""

    markup: Text

    def worded(self, language: Language) -> str:
        return _plain_text(self.markup[language], language)


FOLLOWS_ONE = Text(
    "Cohérent avec votre réponse à la question {labels}{value}.",
    "Consistent with your answer to {labels}{value}.",
)
FOLLOWS_SEVERAL = Text(
    "Cohérent avec vos réponses aux questions {labels}{value}.",
    "Consistent with your answers to {labels}{value}.",
)
WHICH_GIVES = Text(" : on obtient alors {value}", ", which would give {value}")
SIGN = Text("Juste au signe près.", "Right but for the sign.")
TOO_LARGE = Text(
    "Valeur {factor} fois trop grande : vérifiez les unités.",
    "{factor} times too large: check the units.",
)
TOO_SMALL = Text(
    "Valeur {factor} fois trop petite : vérifiez les unités.",
    "{factor} times too small: check the units.",
)
NEAR_MISS = Text(
    "Écart de {gap}, pour une tolérance de {tolerance}.", "Off by {gap}, for a tolerance of {tolerance}."
)
NOT_CARRIED = Text(
    "Pas de report d’erreur depuis {labels} : valeur nulle, de signe impossible ou démesurée.",
    "No follow-through from {labels}: the value is zero, of an impossible sign or of an absurd size.",
)
OTHER_DATA = Text(
    "Pas de report d’erreur : les réponses à cet exercice correspondent à d’autres données que celles "
    "de votre sujet.",
    "No follow-through: the answers to this exercise fit other data than those on your sheet.",
)

OWN_NAME = Text(
    "La formule utilise la grandeur demandée elle-même.", "The formula uses the asked quantity itself."
)
NOT_OFFERED = Text(
    "La formule utilise {names}, qui ne fait pas partie des symboles demandés.",
    "The formula uses {names}, which is not among the symbols asked for.",
)
NOT_A_FORMULA = Text(
    "Une formule était demandée, et non un nombre.", "A formula was asked for, not a number."
)
ONLY_HERE = Text(
    "La formule ne vaut que pour les valeurs de votre sujet : gardez tous les symboles.",
    "The formula holds only for the values on your sheet: keep every symbol.",
)
WRONG_DIMENSION = Text(
    "La formule n’est pas homogène à la grandeur demandée.",
    "The formula does not have the dimension of the asked quantity.",
)
AN_EQUATION = Text(
    "La grandeur demandée n’est pas seule à gauche du signe égal.",
    "The asked quantity is not alone on the left of the equals sign.",
)
SYMBOL_CHANGED = Text(
    "Un symbole de cette formule a changé de sens depuis la première impression des sujets.",
    "A symbol of this formula has changed meaning since the sheets were first printed.",
)
SEVERAL_READINGS = Text(
    "La formule peut se lire de plusieurs façons, qui ne valent pas les mêmes points.",
    "The formula can be read in several ways, which do not earn the same points.",
)
NEARLY_EQUAL = Text(
    "La formule est proche de celle attendue sans lui être égale : constantes arrondies ou terme omis.",
    "The formula is close to the expected one but not equal to it: rounded constants or a missing term.",
)
NO_TRIAL_POINT = Text(
    "La formule n’a pu être comparée qu’avec les valeurs du sujet.",
    "The formula could be compared only with the values on the sheet.",
)
GUESSED_SYMBOL = Text(
    "« {word} » a été lu comme {symbol}, ce qui n’est peut-être pas son sens.",
    "“{word}” was read as {symbol}, which may not be what it means.",
)
HEDGE = Text(
    "Une réponse qui laisse le choix ne rapporte rien tant que l’enseignant n’a pas tranché.",
    "An answer that hedges earns nothing until the teacher decides.",
)
OTHER_READING = Text("{reason} La réponse serait alors juste.", "{reason} The answer would then be right.")
SCHOOL_READING = Text(
    "La formule est juste si les angles sont en degrés, ou les grandeurs dans les unités du sujet.",
    "The formula is right if angles are in degrees, or quantities in the units of the sheet.",
)
FILLER = Text(
    "Le même nombre répond à plusieurs questions : il n’est pas reporté.",
    "The same number answers several questions: it is not carried.",
)
OPEN = Text("Question notée par l’enseignant.", "A question that the teacher marks.")
WITHDRAWN = Text("Question retirée du barème.", "This question was withdrawn.")
