"""`export moodle`: an exam as a bank of cloze questions."""

from dataclasses import dataclass
from pathlib import Path

from menabrea.delivery.question_bank import bank_xml
from menabrea.exams.exam_file import read_exam
from menabrea.exams.issuing import issue
from menabrea.exams.plan import plan_exercises
from menabrea.exams.student import Student
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text, joined
from menabrea.messages.message import Message, MessageKind
from menabrea.system.progress import Progress, silent
from menabrea.system.publishing import write_whole

MAX_VARIANTS = 500

_VARIANT_COUNT_OUT_OF_RANGE = MessageKind(
    "variant-count-out-of-range",
    Text(
        "Impossible d’exporter {variants} {variants:|variante|variantes}.",
        "{variants} variants cannot be exported.",
    ),
    Text("Demandez-en de 1 à {limit}.", "Ask for 1 to {limit}."),
)
_EXPORT_OVER_EXAM_FILE = MessageKind(
    "export-over-exam-file",
    Text("L’export remplacerait le fichier de l’examen.", "The export would replace the exam file."),
    Text("Donnez un autre nom à --out.", "Give --out another name."),
)
_MOODLE_MARKS_LESS = MessageKind(
    "moodle-marks-less",
    Text(
        "Moodle n’accorde pas de points pour un calcul juste à partir d’un résultat faux, et ne lit pas "
        "les unités.",
        "Moodle gives no follow-through points and reads no units.",
    ),
)
_MOODLE_CANNOT_MARK_FORMULAS = MessageKind(
    "moodle-cannot-mark-formulas",
    Text(
        "Exercice {number} : Moodle ne sait pas noter les expressions littérales ; il demande donc des "
        "valeurs numériques.",
        "Exercise {number}: Moodle cannot mark formulas, so it asks for numbers.",
    ),
)
_MOODLE_MAXIMUM_MARKS = MessageKind(
    "moodle-maximum-marks",
    Text(
        "Chaque champ compte pour 1 : dans le test, fixez les notes maximales des exercices à {points}.",
        "Each field weighs 1: in the quiz, set the exercises' maximum marks to {points}.",
    ),
)
_POINTS = Text.of("{points:g}")


@dataclass(frozen=True)
class Exported:
    """`questions` counts the cloze questions: the variants of every exercise."""

    file: Path
    questions: int
    warnings: tuple[Message, ...]


def export_moodle(
    exam: str | Path, out: str | Path, *, variants: int = 20, progress: Progress = silent
) -> Exported:
    """Write a Moodle XML bank with `variants` draws of each exercise, apart from those of printed sheets."""
    if not 1 <= variants <= MAX_VARIANTS:
        raise InputError(_VARIANT_COUNT_OUT_OF_RANGE(variants=variants, limit=MAX_VARIANTS))
    path = Path(exam)
    if Path(out).resolve() == path.resolve():
        raise InputError(_EXPORT_OVER_EXAM_FILE(place=path))
    spec = read_exam(path)
    warnings = [_MOODLE_MARKS_LESS()]
    for number, exercise in enumerate(spec.exercise, 1):
        if exercise.literal:
            warnings.append(_MOODLE_CANNOT_MARK_FORMULAS(number=number))
    as_numbers = [exercise.model_copy(update={"literal": []}) for exercise in spec.exercise]
    spec = spec.model_copy(update={"exercise": as_numbers})
    with located(path):
        students = [Student(f"moodle variant {number}", "") for number in range(variants)]
        issued = issue(spec, plan_exercises(spec, path.parent), students)
    points = joined(
        Text(" ; ", ", "), [_POINTS.fill(points=exercise.points) for exercise in issued.record.exercises]
    )
    warnings.append(_MOODLE_MAXIMUM_MARKS(points=points))
    write_whole(Path(out), bank_xml(issued, progress))
    return Exported(Path(out), variants * len(spec.exercise), tuple(warnings))
