"""A question that is withdrawn after the exam leaves the sheets as they were handed out."""

from menabrea.exams.record import ExamRecord, ExerciseRecord
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind

_WITHDRAWN = MessageKind(
    "question-withdrawn",
    Text(
        "{labels} ne {n:|compte|comptent} plus. Les sujets gardent le barème qui y a été imprimé.",
        "{labels} no longer {n:|counts|count}. The sheets keep the points that they were printed with.",
    ),
    Text(
        "Relancez la notation. Si aucun sujet n’a été remis, --force imprime le nouveau barème.",
        "Grade again. If no sheet was handed out, --force prints the new points.",
    ),
)


def with_printed_points(record: ExamRecord, issued: ExamRecord) -> tuple[ExamRecord, list[Message]]:
    exercises, labels = [], []
    for now, before in zip(record.exercises, issued.exercises, strict=True):
        pairs = [
            (problem, question, earlier)
            for problem, questions in now.questions.items()
            for question, earlier in zip(questions, before.questions[problem], strict=True)
        ]
        is_changed = any(earlier.printed and not question.points for _, question, earlier in pairs)
        exercises.append(_as_printed(now, before) if is_changed else now)
        labels += [
            record.question_name(q.label, name) for name, q, was in pairs if was.points and not q.points
        ]
    told = [_WITHDRAWN(labels=", ".join(labels), n=len(labels))] if labels else []
    return record.model_copy(update={"exercises": exercises}), told


def _as_printed(now: ExerciseRecord, before: ExerciseRecord) -> ExerciseRecord:
    questions = {
        problem: [
            question.model_copy(update={"printed_points": earlier.printed})
            for question, earlier in zip(asked, before.questions[problem], strict=True)
        ]
        for problem, asked in now.questions.items()
    }
    return now.model_copy(update={"questions": questions, "printed_points": before.printed})
