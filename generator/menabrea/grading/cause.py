"""One error that explains several answers of an exercise, and how it is put to the student."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from menabrea.exams.record import ProblemRecord
from menabrea.messages.language import Text, joined, listed
from menabrea.quantities.formatting import quantity_text, round_significant
from menabrea.quantities.units import parse_unit
from menabrea.text.markup import plain_text

CauseKind = Literal["value", "swap", "stand-in", "unit", "sign", "mistake"]
"""Another value for givens or a step; two givens swapped; one used for another; a unit not converted; the
opposite sign convention; a typical mistake."""

_INSTEAD = Text("{symbol} = {value} au lieu de {expected}", "{symbol} = {value} instead of {expected}")
_UNSHOWN = Text("une même erreur dans un calcul intermédiaire", "one error in an intermediate result")
_PHRASES: dict[CauseKind, Text] = {
    "value": Text("{values}", "{values}"),
    "swap": Text("les valeurs de {names} échangées", "the values of {names} swapped"),
    "stand-in": Text("la valeur de {last} prise pour {first}", "the value of {last} taken for {first}"),
    "unit": Text("une unité non convertie ({values})", "a unit left unconverted ({values})"),
    "sign": Text("la convention de signe opposée", "the opposite sign convention"),
    "mistake": Text("une même erreur classique", "one typical mistake"),
}
_TOPICS: dict[CauseKind, Text] = {
    "value": Text("une autre valeur de {described}", "another value of {described}"),
    "unit": Text("l’unité de {described} non convertie", "the unit of {described} left unconverted"),
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Cause:
    """`names` are the givens, the step or the mistake concerned.

    `values` pairs what the student seems to have used for each with the right value, in its own unit, and
    `phrase` says so. The answer at `charged` pays, and those at `carried` follow through.
    `exercise` counts from 1.
    """

    exercise: int
    problem: str
    kind: CauseKind
    names: tuple[str, ...] = ()
    values: tuple[tuple[float, float], ...] = ()
    phrase: Text
    charged: str
    carried: tuple[str, ...]
    is_overruled: bool = False


def phrase_of(
    kind: CauseKind, names: Sequence[str], values: Sequence[tuple[float, float]], problem: ProblemRecord
) -> Text:
    """What a student's answers agree with, such as `d = 20 mm instead of 40 mm`."""
    if kind == "mistake" or _is_unshown(names, problem):
        return _PHRASES[kind] if kind == "mistake" else _UNSHOWN
    known = [problem.parameters.get(name) or problem.steps[name] for name in names]
    symbols = [_symbol(one.symbol) for one in known]
    pairs = [
        _INSTEAD.fill(symbol=symbol, value=_amount(used, one.unit), expected=_amount(right, one.unit))
        for symbol, one, (used, right) in zip(symbols, known, values, strict=False)
    ]
    first, last = (symbols[0], symbols[-1]) if symbols else ("", "")
    return _PHRASES[kind].fill(values=joined(", ", pairs), names=listed(symbols), first=first, last=last)


def topic_of(cause: Cause, problem: ProblemRecord) -> Text:
    """The cause without one student's numbers, to count over a class."""
    if cause.kind == "mistake":
        return _plain(problem.mistakes[cause.names[0]].text)
    if cause.kind not in _TOPICS or _is_unshown(cause.names, problem):
        return cause.phrase
    known = (problem.parameters.get(name) or problem.steps[name] for name in cause.names)
    return _TOPICS[cause.kind].fill(
        described=joined(", ", (_described(_symbol(k.symbol), k.text) for k in known))
    )


def _is_unshown(names: Sequence[str], problem: ProblemRecord) -> bool:
    """The student cannot know the name of a step that no correction prints."""
    return any(name in problem.steps and problem.steps[name].display == "hidden" for name in names)


def _symbol(tex: str) -> str:
    return _plain(Text.of(f"${tex}$")).en


def _described(symbol: str, words: Text | None) -> Text:
    return joined("", [symbol, " (", _plain(words), ")"] if words else [symbol])


@lru_cache(maxsize=1024)
def _plain(markup: Text) -> Text:
    return Text(plain_text(markup.fr, "fr"), plain_text(markup.en, "en"))


def _amount(value: float, unit: str) -> Text:
    shown = round_significant(value, 4)
    return Text(quantity_text(shown, parse_unit(unit), "fr"), quantity_text(shown, parse_unit(unit), "en"))
