"""Marking an exercise again once its cause is known: the first answer pays, and the others follow through."""

from collections.abc import Iterable
from dataclasses import replace

from menabrea.exams.record import ExamRecord
from menabrea.grading.cause import Cause, topic_of
from menabrea.grading.marking.comments import comment, in_turn
from menabrea.grading.marks import Judgement, Mark
from menabrea.messages.language import Text, Worded

_AGREES = Text(
    "Vos réponses s’accordent avec {cause}. Cette erreur n’est comptée qu’ici.",
    "Your answers agree with {cause}. This error is charged here only.",
)
_CHARGED_ONCE = Text("Cette erreur n’est comptée qu’ici.", "This error is charged here only.")
_CARRIED = Text(
    "Cohérent avec l’erreur comptée à la question {label} : {cause}.",
    "Consistent with the error charged at {label}: {cause}.",
)


def credit(cause: Cause, marks: Iterable[Mark], record: ExamRecord) -> None:
    """Each judgement that changes keeps the earlier one, for a teacher who overrules the cause."""
    phrase, share = cause.phrase, record.grading.follow_through
    for mark in marks:
        before = mark.automatic
        if mark.label == cause.charged:
            said: Worded = comment(_AGREES, cause=phrase)
            mistake = cause.names[0] if cause.kind == "mistake" else ""
            if mistake:
                said = in_turn([topic_of(cause, record.problems[cause.problem]), _CHARGED_ONCE])
            mark.automatic = replace(before, comment=said, mistake=mistake, without_cause=before)
        elif mark.label in cause.carried and share >= before.share:
            said = comment(_CARRIED, label=cause.charged, cause=phrase)
            mark.automatic = Judgement("follow-through", share, said, before.value, without_cause=before)
