"""`export moodle`: an exam as a bank of cloze questions."""

from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path

from menabrea.delivery.question_bank import exercise_elements, quiz_xml
from menabrea.exams.exam_file import read_exam
from menabrea.exams.issuing import issue
from menabrea.exams.parted_values import parted_values
from menabrea.exams.plan import plan_exercises
from menabrea.exams.student import Student
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text, joined
from menabrea.messages.message import Message, MessageKind
from menabrea.system.progress import Progress, silent
from menabrea.system.publishing import write_whole

MAX_VARIANTS = 500
_VARIANTS = 20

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
        "Dans le test, fixez les notes maximales des exercices à {points}.",
        "In the quiz, set the exercises' maximum marks to {points}.",
    ),
)
_MOODLE_IMPORT_ADDS = MessageKind(
    "moodle-import-adds",
    Text(
        "Un second import ajoute ses variantes à côté des anciennes, que le test tirerait encore.",
        "A second import adds its variants beside the old ones, which the quiz would still deal.",
    ),
    Text("Supprimez d’abord celles-ci, s’il y en a.", "Delete those first, if there are any."),
)
_POINTS = Text.of("{points:g}")
_OPEN_LEFT_OUT = MessageKind(
    "moodle-leaves-open-questions",
    Text(
        "Exercice {number} : les questions ouvertes ne sont pas exportées.",
        "Exercise {number}: open questions are not exported.",
    ),
    Text("Ajoutez-les au test comme questions de composition.", "Add them to the quiz as essay questions."),
)
_NOTHING_TO_EXPORT = MessageKind(
    "nothing-to-export",
    Text(
        "Cet examen n’a que des questions ouvertes, que Moodle ne peut pas noter.",
        "This exam has only open questions, which Moodle cannot mark.",
    ),
    Text("Ajoutez un problème.", "Add a problem."),
)


@dataclass(frozen=True)
class Exported:
    """`questions` counts the cloze questions: the variants of every exercise.

    `sizes` gives the bytes of each file written, and `file` is the first of them.
    """

    file: Path
    questions: int
    warnings: tuple[Message, ...]
    sizes: dict[Path, int] = field(default_factory=dict, hash=False)


def export_moodle(
    exam: str | Path,
    out: str | Path,
    *,
    variants: int = _VARIANTS,
    split: bool = False,
    progress: Progress = silent,
) -> Exported:
    """Write a Moodle XML bank with `variants` draws of each exercise, apart from those of printed sheets.

    With `split`, each exercise has a file of its own in place of `out`: `bank-1.xml`, `bank-2.xml`...
    """
    return write_banks(exam, out, whole=not split, split=split, variants=variants, progress=progress)


def exercise_file(out: Path, number: int) -> Path:
    return out.parent / f"{out.stem}-{number}{out.suffix}"


def write_banks(
    exam: str | Path,
    out: str | Path,
    *,
    whole: bool,
    split: bool,
    variants: int = _VARIANTS,
    progress: Progress = silent,
) -> Exported:
    """The whole bank, a file an exercise, or both from one draw."""
    if not 1 <= variants <= MAX_VARIANTS:
        raise InputError(_VARIANT_COUNT_OUT_OF_RANGE(variants=variants, limit=MAX_VARIANTS))
    path = Path(exam)
    spec = read_exam(path)
    every = [index for index, exercise in enumerate(spec.exercise) if exercise.problem]
    if not every:
        raise InputError(_NOTHING_TO_EXPORT(place=path))
    contents = {Path(out): list(every)} if whole else {}
    if split:
        contents |= {exercise_file(Path(out), index + 1): [index] for index in every}
    if any(file.resolve() == path.resolve() for file in contents):
        raise InputError(_EXPORT_OVER_EXAM_FILE(place=path))
    warnings = [_MOODLE_MARKS_LESS()]
    for number, exercise in enumerate(spec.exercise, 1):
        if exercise.literal:
            warnings.append(_MOODLE_CANNOT_MARK_FORMULAS(number=number))
        if exercise.open:
            warnings.append(_OPEN_LEFT_OUT(number=number))
    as_numbers = [exercise.model_copy(update={"literal": []}) for exercise in spec.exercise]
    spec = spec.model_copy(update={"exercise": as_numbers})
    with located(path):
        students = [Student(f"moodle variant {number}", "") for number in range(variants)]
        exercises = plan_exercises(spec, path.parent)
        issued = issue(spec, exercises, students)
    points = joined(
        Text(" ; ", ", "),
        [_POINTS.fill(points=exercises[at].record.points - spec.exercise[at].open_points) for at in every],
    )
    warnings += [_MOODLE_MAXIMUM_MARKS(points=points), _MOODLE_IMPORT_ADDS(), *parted_values(exercises)]
    elements, sizes = list(exercise_elements(issued, progress)), {}
    for file, indices in contents.items():
        content = quiz_xml(chain.from_iterable(elements[index] for index in indices))
        write_whole(file, content)
        sizes[file] = len(content)
    return Exported(next(iter(sizes)), variants * len(every), tuple(warnings), sizes)
