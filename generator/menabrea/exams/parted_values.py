"""Givens that go together, such as a material's constants, of which an exam changes only some."""

from collections.abc import Container, Iterator, Sequence

from menabrea.exams.plan import Exercise
from menabrea.messages.language import Text, joined, listed
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import in_exercise
from menabrea.problems.parameters import SetOption
from menabrea.problems.variants import Dealer
from menabrea.text.markup import plain_text

_VALUES_PARTED = MessageKind(
    "values-parted",
    Text(
        "Vous changez {changed}, mais {kept} {count:|garde sa valeur|gardent leurs valeurs} pour "
        "« {option} ». Ces données vont ensemble : séparées, elles peuvent donner des résultats "
        "physiquement faux.",
        "You change {changed}, but {kept} {count:|keeps its value|keep their values} for '{option}'. These "
        "givens go together: apart, they may give keys that are physically wrong.",
    ),
    Text(
        "Donnez-les toutes et relisez l’énoncé, ou ne changez pas {changed}.",
        "Give them all and reread the statement, or leave {changed} alone.",
    ),
)


def parted_values(exercises: Sequence[Exercise]) -> Iterator[Message]:
    """Only a warning: sheets may have been issued with these numbers."""
    for number, exercise in enumerate(exercises, 1):
        for dealer in exercise.dealers.values():
            yield from (warning.at(in_exercise(number)) for warning in parted_in(dealer))


def parted_in(dealer: Dealer) -> Iterator[Message]:
    for options in dealer.domains.sets.values():
        yield from parted_from(options, dealer.domains.values)


def parted_from(options: Sequence[SetOption], imposed: Container[str]) -> Iterator[Message]:
    """A warning if some members of a set are `imposed`, and the others come from these `options`."""
    changed = [name for name in options[0].values if name in imposed]
    kept = [name for name in options[0].values if name not in changed]
    if changed and kept:
        names = [Text(plain_text(each.text.fr, "fr"), plain_text(each.text.en, "en")) for each in options]
        yield _VALUES_PARTED(
            changed=listed(changed), kept=listed(kept), count=len(kept), option=joined(", ", names)
        )
