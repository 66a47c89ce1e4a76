"""Less likely readings of a number that reads well. They matter only where one of them is the key."""

import re
from collections.abc import Iterator

from menabrea.messages.language import Language, Text
from menabrea.quantities.typed.answers import read_number
from menabrea.quantities.typed.signs import MAX_LENGTH
from menabrea.quantities.units import Unit

_THOUSANDS = Text("Le séparateur marque peut-être les milliers.", "The separator may mark the thousands.")
_FLAT_POWER = Text(
    "Les derniers chiffres sont peut-être une puissance de dix dont l’exposant s’est aplati.",
    "The last digits may be a power of ten that has lost its superscript.",
)
_RAISED_POINT = Text("Ce signe marque peut-être les décimales.", "This sign may mark the decimals.")
_REMARK = Text(
    "Ce qui suit le nombre est peut-être une remarque, et non une unité.",
    "What follows the number may be a remark, not a unit.",
)
_ALONE = r"(?<![0-9.,])"
_PLAINLY_ONE = re.compile(r"-?(?:0[.,][0-9]+|[0-9]+(?:[.,](?:[0-9]{1,2}|(?!10)[0-9]{4,}))?)")
"""Most wrong answers, which are spared the patterns below."""
# A pattern, a clear spelling of what it may also mean, and the reason to give.
_RESPELLINGS = [
    (re.compile(pattern), spelling, reason)
    for pattern, spelling, reason in (
        (rf"{_ALONE}([1-9][0-9]{{0,2}})[.,]([0-9]{{3}})(?![0-9])", r"\1\2", _THOUSANDS),
        (r"(?<=[0-9]) ?[. ] ?10 ?(1[0-2]|[1-9])(?![0-9^]|[.,][0-9])", r"e\1", _FLAT_POWER),
        (rf"{_ALONE}([0-9]+)[·⋅∙•'’]([0-9]+)", r"\1.\2", _RAISED_POINT),
        (r"(?<=[^\s(\[]) ?[(\[][^\W\d][^()\[\]]*[)\]]$|(?<=[0-9]) ?[TC]$", "", _REMARK),
        (r"^(?:(.*=) ?)?\+?([0-9].*?) ?(?:[(\[][Cc][)\]]|(?<=[0-9 ])C)$", r"\1-\2", _REMARK),
    )
]


def other_readings(
    typed: str, unit: Unit, language: Language, given_unit: str
) -> Iterator[tuple[float, Text]]:
    """Each value, in `unit`, with why the text may mean it.

    >>> from menabrea.quantities.units import parse_unit
    >>> [value for value, _ in other_readings("1.020", parse_unit("kN"), "fr", "")]
    [1020.0]
    """
    if len(typed) > MAX_LENGTH or _PLAINLY_ONE.fullmatch(typed):
        return
    for pattern, spelling, reason in _RESPELLINGS:
        respelt, count = pattern.subn(spelling, typed)
        for value in read_number(respelt, unit, language, given_unit=given_unit).values if count else ():
            yield float(value), reason
