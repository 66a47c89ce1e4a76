"""One submission out of all that a student sent: attempts replace each other, and parts add up."""

from functools import cmp_to_key
from typing import Literal

from menabrea.grading.collecting.entry import Entry, is_same
from menabrea.grading.collecting.times import comes_after
from menabrea.grading.submission import Collected, Submission
from menabrea.messages.language import Language, Text
from menabrea.messages.message import MessageKind
from menabrea.tables.matching import are_two_people

WhichAttempt = Literal["latest", "first"]

_UNORDERED = Text(
    "Deux envois diffèrent ({labels}) et leurs dates ne permettent pas de les ordonner : "
    "{kept} compte, et non {other}.",
    "Two attempts differ ({labels}) and no dates put them in order: {kept} counts, not {other}.",
)
_TWO_SENDERS = Text(
    "{one} ({first}) et {other} ({second}) semblent venir de deux personnes : l’une a pu donner le numéro "
    "de l’autre.",
    "{one} ({first}) and {other} ({second}) seem to come from two people: one may have given the other's id.",
)
_UNFINISHED = Text("La tentative n’a pas été terminée.", "The attempt was not finished.")
_EMPTY = Text("L’envoi ne contient aucune réponse.", "The submission holds no answer.")
_LEFT_BLANK = Text(
    "L’envoi retenu laisse {labels} sans réponse, alors que {other} y répond.",
    "The attempt that counts leaves {labels} blank, but {other} answers there.",
)
_LATEST = MessageKind(
    "latest-attempt-counts",
    Text(
        "{student} a fait plusieurs envois ; {kept} compte (--attempt first retient le premier).",
        "{student} has several attempts; {kept} counts (--attempt first keeps the first).",
    ),
)
_FIRST = MessageKind(
    "first-attempt-counts",
    Text(
        "{student} a fait plusieurs envois ; {kept} compte.", "{student} has several attempts; {kept} counts."
    ),
)


def count_attempts(
    collected: Collected,
    student: str,
    name: str,
    entries: list[Entry],
    attempt: WhichAttempt,
    language: Language,
) -> None:
    """Put each of a student's entries, given in the order of the files, in `counted` or `superseded`."""
    best, *others = _by_priority(entries, attempt) if len(entries) > 1 else entries
    kept, answers, doubts = [best], dict(best.answers), list(best.doubts)
    is_replaced = False
    for entry in others:
        free = entry.filled()
        if entry.is_foreign and not best.is_foreign:
            # Another exam's answers fill no blank, but the student may have meant them to count.
            doubts += entry.doubts
            free = {}
        if free and _are_from_two_senders(best, entry):
            doubts.append(
                _TWO_SENDERS.format(
                    one=best.source, first=best.identity, other=entry.source, second=entry.identity
                )
            )
        for winner in kept:
            filled = winner.filled()
            differing = [
                label for label in free if label in filled and not is_same(free[label], filled[label])
            ]
            is_ordered = _precedes(winner, entry, attempt) or winner.is_finished > entry.is_finished
            if differing and not is_ordered:
                doubts.append(
                    _UNORDERED.format(labels=", ".join(differing), kept=winner.source, other=entry.source)
                )
            # A new attempt replaces the old one whole, blanks included. A part of the work replaces nothing.
            are_whole = bool(winner.stamps and entry.stamps)
            is_rival = bool(differing) or (is_ordered and (are_whole or winner.table is entry.table))
            lost = [label for label in free if label in winner.answers and label not in filled]
            if is_rival and lost and attempt == "latest":
                doubts.append(_LEFT_BLANK.format(labels=", ".join(lost), other=entry.source))
            is_replaced |= bool(differing)
            free = {
                label: cell
                for label, cell in free.items()
                if label not in (winner.answers if is_rival else filled) and not (is_rival and are_whole)
            }
        if free:
            kept.append(entry)
            answers |= free
            doubts += entry.doubts
        else:
            is_replaced = True
            # What could not be read may be the attempt that should count.
            if entry.leftovers and not _precedes(best, entry, attempt):
                doubts += entry.doubts
            collected.superseded.append(
                Submission(student, entry.source[language], entry.answers, tuple(entry.doubts), (entry.key,))
            )
    if not all(entry.is_finished for entry in kept):
        doubts.append(_UNFINISHED)
    if not any(cell.typed for cell in answers.values()):
        doubts.append(_EMPTY)
    source = best.source
    for entry in kept[1:]:
        source = Text.of("{one} + {other}").format(one=source, other=entry.source)
    collected.counted[student] = Submission(
        student=student,
        source=source[language],
        answers=answers,
        doubts=tuple(dict.fromkeys(doubts)),
        rows=tuple(entry.key for entry in kept),
    )
    if is_replaced:
        collected.notices.append((_LATEST if attempt == "latest" else _FIRST)(student=name, kept=source))


def _are_from_two_senders(one: Entry, other: Entry) -> bool:
    mine, theirs = one.filled(), other.filled()
    if all(label in mine and is_same(mine[label], cell) for label, cell in theirs.items()):
        return False
    if one.account and other.account and (one.alias or other.alias):
        return one.account != other.account
    return are_two_people(one.clues(), other.clues())


def _precedes(one: Entry, other: Entry, attempt: WhichAttempt) -> bool:
    """Whether the dates are sure to prefer `one`."""
    late, early = (one, other) if attempt == "latest" else (other, one)
    return comes_after(late.moment(), early.moment())


def _by_priority(entries: list[Entry], attempt: WhichAttempt) -> list[Entry]:
    """Blank, foreign and unfinished attempts come last. Where dates do not decide, the rows' order does."""
    in_order = entries[::-1] if attempt == "latest" else entries
    by_date = cmp_to_key(lambda one, other: _precedes(other, one, attempt) - _precedes(one, other, attempt))  # type: ignore[arg-type]
    return sorted(
        sorted(in_order, key=by_date),
        key=lambda entry: (not entry.filled(), entry.is_foreign, not entry.is_finished),
    )
