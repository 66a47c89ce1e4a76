"""What the sheets page asks once the class has changed: who is who, and whether to drop those who left."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from menabrea.exams.class_list import class_of
from menabrea.exams.exam_file import read_exam
from menabrea.exams.record import ExamRecord
from menabrea.messages.errors import InputError, MenabreaError, UnsureStudentsError
from menabrea.web.course import Exam

_FIELD = "sheet of "


@dataclass(frozen=True)
class Question:
    """`sheets` are those that may be this student's: whom each was issued to, by id."""

    student: str
    who: str
    sheets: dict[str, str] = field(default_factory=dict)


def questions_of(error: MenabreaError | None) -> list[Question]:
    questions: dict[str, Question] = {}
    if isinstance(error, UnsureStudentsError):
        for (new, old), (who, holder) in zip(error.doubts, error.names, strict=True):
            questions.setdefault(new, Question(new, who)).sheets[old] = holder
    return list(questions.values())


def answers_in(form: Mapping[str, str]) -> tuple[dict[str, str], list[str]]:
    """The `same_students` and the `new_students` that the teacher chose."""
    chosen = {name.removeprefix(_FIELD): old for name, old in form.items() if name.startswith(_FIELD)}
    return {new: old for new, old in chosen.items() if old}, [new for new, old in chosen.items() if not old]


def left_roster(exam: Exam, record: ExamRecord | None) -> int:
    """How many of the sheets printed belong to nobody in the class, once they are up to date."""
    if record is None or exam.has_changed:
        return 0
    try:
        spec = read_exam(exam.file)
        exam.course.inside(spec.roster or exam.file)
        listed = {student.id for student in class_of(spec, exam.file)[0]}
    except InputError:
        return 0
    return sum(student.id not in listed for student in record.without_dropped().students)
