"""`export moodle`: an exam as a bank of cloze questions."""

from dataclasses import dataclass
from pathlib import Path

from menabrea.delivery.question_bank import bank_xml
from menabrea.exams.exam_file import read_exam
from menabrea.exams.issuing import issue
from menabrea.exams.plan import plan_exercises
from menabrea.exams.student import Student
from menabrea.messages.errors import InputError, located
from menabrea.system.progress import Progress, silent
from menabrea.system.publishing import write_whole

MAX_VARIANTS = 500


@dataclass(frozen=True)
class Exported:
    """`questions` counts the cloze questions: the variants of every exercise."""

    file: Path
    questions: int
    warnings: tuple[str, ...]


def export_moodle(
    exam: str | Path, out: str | Path, *, variants: int = 20, progress: Progress = silent
) -> Exported:
    """Write a Moodle XML bank with `variants` draws of each exercise, apart from those of printed sheets."""
    if not 1 <= variants <= MAX_VARIANTS:
        raise InputError(f"{variants} variants cannot be exported.", f"Ask for 1 to {MAX_VARIANTS}.")
    path = Path(exam)
    if Path(out).resolve() == path.resolve():
        raise InputError("The export would replace the exam file.", "Give --out another name.", str(path))
    spec = read_exam(path)
    warnings = ["Moodle gives no follow-through points and reads no units."]
    for number, exercise in enumerate(spec.exercise, 1):
        if exercise.literal:
            warnings.append(f"Exercise {number}: Moodle cannot mark formulas, so it asks for numbers.")
    as_numbers = [exercise.model_copy(update={"literal": []}) for exercise in spec.exercise]
    spec = spec.model_copy(update={"exercise": as_numbers})
    with located(path):
        students = [Student(f"moodle variant {number}", "") for number in range(variants)]
        issued = issue(spec, plan_exercises(spec, path.parent), students)
    points = ", ".join(f"{exercise.points:g}" for exercise in issued.record.exercises)
    warnings.append(f"Each field weighs 1: in the quiz, set the exercises' maximum marks to {points}.")
    write_whole(Path(out), bank_xml(issued, progress))
    return Exported(Path(out), variants * len(spec.exercise), tuple(warnings))
