"""Who loses by an adjustment for the whole class, which is usually meant to help."""

from collections.abc import Iterator

from menabrea.grading.decisions.adjustments import Adjustment
from menabrea.grading.marks import Results
from menabrea.grading.review import named
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import some_of

_RAISE_ONLY = Text(
    "Écrivez >={points} pour que chacun ait au moins ces points.",
    "Write >={points} to give everyone at least those points.",
)
_LOSE = MessageKind(
    "class-adjustment-lowers",
    Text(
        "Donner {points} à toute la classe en {question} retire des points à {students}.",
        "Giving the whole class {points} for {question} takes points from {students}.",
    ),
    _RAISE_ONLY,
)
_KEEP_LESS = MessageKind(
    "class-adjustment-passes-over",
    Text(
        "En {question}, la note que vous avez donnée à {students} reste inférieure à celle de toute la "
        "classe "
        "({points}), copies blanches comprises.",
        "For {question}, the mark that you gave {students} stays below the whole class's ({points}), blanks "
        "included.",
    ),
    _RAISE_ONLY,
)


def losers_by(line: Adjustment, results: Results) -> Iterator[Message]:
    """`line` is for everyone, and may or may not be in `results` yet."""
    lose, keep_less = [], []
    for grade in results.grades if line.question and line.points and not line.is_a_floor else ():
        for mark in grade.marks:
            if line.question in (mark.label, f"{mark.problem}.{mark.name}"):
                given = line.points_out_of(mark.max_points)
                if mark.teacher and not mark.teacher.is_for_everyone:
                    keep_less += [named(grade.student)] * (mark.points < given - 1e-9)
                elif mark.automatic.share * mark.max_points > given + 1e-9:
                    lose.append(named(grade.student))
    if lose:
        yield _LOSE(points=line.points, question=line.question, students=some_of(lose))
    if keep_less:
        yield _KEEP_LESS(points=line.points, question=line.question, students=some_of(keep_less))
