"""exam.json: what was issued, as plain data. Grading reads this and nothing else.

Formulas work in SI units. Givens, keys, tolerances and mistake values are in the unit stored with them.
"""

from functools import cached_property
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field
from pydantic.dataclasses import dataclass

from menabrea.exams.answer_boxes import AnswerPages
from menabrea.messages.language import Language, Text
from menabrea.problems.derivation import Derivation, Display, Step
from menabrea.quantities.formula.evaluation import Formula, Value
from menabrea.quantities.units import parse_unit

FORMAT = 2
"""Format 1 has the same shape, less the fields that have a default."""
Submit = Literal["file", "form", "paper", "none"]
Paper = Literal["a4", "letter"]
_STRICT = ConfigDict(extra="forbid", allow_inf_nan=False)
_Symbol = Annotated[str, Field(pattern=r"\S")]
_Share = Annotated[float, Field(ge=0, le=1)]


class _Record(BaseModel):
    model_config = ConfigDict(frozen=True) | _STRICT


class GradingRules(_Record):
    """`tolerance` is a share of the key; the next are shares of a question's points.

    With `causes`, marking looks for one error behind several wrong answers. Grades go to the nearest
    multiple of `round`.
    """

    tolerance: float = Field(default=0.02, gt=0)
    follow_through: _Share = 0.75
    sign: _Share = 0.5
    scale_slip: _Share = 0.5
    mistake: _Share = 0.0
    causes: bool = True
    round: float | None = Field(default=None, gt=0)


class HeaderRecord(_Record):
    """The teacher's own words, printed as they are."""

    institution: str = ""
    course: str = ""
    date: str = ""
    duration: str = ""
    allowed: str = ""


class ParameterRecord(_Record):
    symbol: _Symbol
    unit: str
    text: Text | None = None


class StepRecord(_Record):
    """The stored form of a `Step`. `text` says what it is, as for a given."""

    symbol: _Symbol
    formula: str
    unit: str
    explain: Text | None = None
    choices: dict[str, Text] = {}
    display: Display = "full"
    positive: bool = False
    text: Text | None = None


class MistakeRecord(_Record):
    step: str
    formula: str
    text: Text


class ProblemRecord(_Record):
    """`steps` are in the order of the derivation.

    `wording` is what the sheets print of the problem beside its questions, to notice a later change.
    `former_symbols` are those of a given or a step on sheets that were printed earlier.
    """

    title: Text
    working_units: tuple[str, str]
    parameters: dict[str, ParameterRecord]
    steps: dict[str, StepRecord]
    mistakes: dict[str, MistakeRecord]
    wording: dict[str, str] = {}
    former_symbols: dict[str, list[_Symbol]] = {}

    @property
    def symbols(self) -> dict[str, str]:
        known: dict[str, ParameterRecord | StepRecord] = {**self.parameters, **self.steps}
        return {name: each.symbol for name, each in known.items()}

    @cached_property
    def derivation(self) -> Derivation:
        return Derivation(
            tuple(
                Step(
                    name,
                    step.symbol,
                    Formula(step.formula),
                    parse_unit(step.unit),
                    step.explain,
                    choices=step.choices,
                    display=step.display,
                    positive=step.positive,
                )
                for name, step in self.steps.items()
            )
        )

    def in_si(self, givens: dict[str, float]) -> dict[str, Value]:
        return {name: parse_unit(self.parameters[name].unit).to_si(value) for name, value in givens.items()}


class LiteralRecord(_Record):
    """A question asked as a formula. The sheet names `symbols`; an answer may use any of `allowed`.

    `formula` is the expected answer in `symbols`.
    """

    symbols: list[str]
    allowed: list[str]
    formula: str


class QuestionRecord(_Record):
    """`name` is the step that answers it. `tolerance` is the teacher's own for it, as written.

    With no `points`, it is withdrawn; the sheet may then show other `printed_points`.
    `accept` has the formulas of its other readings, which are also correct.
    """

    label: str
    name: str
    text: Text
    points: float = Field(ge=0)
    tolerance: str | None = None
    literal: LiteralRecord | None = None
    accept: list[str] = []
    printed_points: float | None = Field(default=None, ge=0)

    @property
    def printed(self) -> float:
        return self.points if self.printed_points is None else self.printed_points


class OpenQuestion(_Record):
    """One that the teacher marks. `height` is the room left for its answer, in millimetres."""

    label: str
    text: Text
    points: float = Field(gt=0)
    height: float = Field(ge=0)


class ExerciseRecord(_Record):
    """`questions` has an entry for each problem that a student may be dealt here.

    `drawn_from` describes, for each, the parameters that the exam file set, to notice a later change.
    An exercise of `open` questions alone has a problem with nothing in it. `title` replaces the problem's.
    """

    points: float = Field(gt=0)
    questions: dict[str, list[QuestionRecord]] = Field(min_length=1)
    drawn_from: dict[str, dict[str, str]] = {}
    title: Text | None = None
    open: list[OpenQuestion] = []
    printed_points: float | None = Field(default=None, gt=0)

    @property
    def printed(self) -> float:
        """Its points on the sheet."""
        return self.printed_points or self.points


@dataclass(frozen=True, slots=True, config=_STRICT)
class Key:
    """`tolerance` is absolute. `mistakes` holds those that this draw tells apart, by name.

    A large class has 50,000 of these, and a model would take far more memory.
    """

    value: float | str
    tolerance: Annotated[float, Field(ge=0)]
    mistakes: dict[str, float | str] = Field(default_factory=dict)


class Variant(_Record):
    """One student's version of one exercise. `keys` go by question name."""

    problem: str
    givens: dict[str, float]
    keys: dict[str, Key]


class StudentRecord(_Record):
    """`file` is the stem of the student's PDFs. `variants` has one entry an exercise.

    `former_ids` are those under which this sheet was issued before. A `dropped` student has left the
    roster: nothing is printed for them, and they have a grade only if they send answers.
    `print_size` (in points) and `duration` replace the exam's for this student.
    """

    id: str
    name: str
    email: str = ""
    file: str
    variants: list[Variant]
    former_ids: tuple[str, ...] = ()
    dropped: bool = False
    group: str = ""
    print_size: float | None = Field(default=None, gt=0)
    duration: str = ""


class ExamRecord(_Record):
    """`instructions` are the teacher's own words on the sheet, such as where to send the answers.

    With `avoids_repeats`, exercises that list the same problems deal a student different ones.
    `conventions` are the keys of `[notation]` that decide signs, which cannot change once sheets are out.
    """

    format: Literal[1, 2] = 2
    title: str
    language: Language
    seed: int
    scale: float = Field(gt=0)
    instructions: str = ""
    submit: Submit = "file"
    answers: bool = False
    paper: Paper = "a4"
    header: HeaderRecord = HeaderRecord()
    conventions: dict[str, str] = {"shear_sign": "+dM/dx"}
    grading: GradingRules
    problems: dict[str, ProblemRecord]
    exercises: list[ExerciseRecord] = Field(min_length=1)
    avoids_repeats: bool = False
    answer_pages: AnswerPages | None = None
    students: list[StudentRecord] = Field(min_length=1)

    @cached_property
    def labels(self) -> list[str]:
        """Every label in order. A student dealt the shorter problem of a list lacks some."""
        return [
            question.label
            for exercise in self.exercises
            for questions in (max(exercise.questions.values(), key=len), exercise.open)
            for question in questions
        ]

    @cached_property
    def open_questions(self) -> dict[str, OpenQuestion]:
        return {question.label: question for exercise in self.exercises for question in exercise.open}

    @property
    def has_groups(self) -> bool:
        return any(student.group for student in self.students)

    def title_of(self, exercise: int, problem: str) -> Text:
        """`exercise` counts from 1."""
        return self.exercises[exercise - 1].title or self.problems[problem].title

    @property
    def max_points(self) -> float:
        return sum(exercise.points for exercise in self.exercises)

    def without_dropped(self) -> "ExamRecord":
        """The exam as it is printed."""
        return self.model_copy(update={"students": [one for one in self.students if not one.dropped]})

    def questions_of(self, student: StudentRecord) -> list[tuple[QuestionRecord, Variant]]:
        """Those that have a key."""
        return [
            (question, variant)
            for exercise, variant in zip(self.exercises, student.variants, strict=True)
            for question in exercise.questions[variant.problem]
        ]

    def names_under(self, label: str) -> list[str]:
        """The questions that a label stands for, as `problem.name`: several, in a list of problems."""
        return [
            f"{problem}.{question.name}"
            for exercise in self.exercises
            for problem, questions in exercise.questions.items()
            for question in questions
            if question.label == label
        ]

    def question_name(self, label: str, problem: str) -> str:
        """What a teacher calls one question: its label, unless that is shared within a list of problems."""
        names = self.names_under(label)
        return next(name for name in names if name.rpartition(".")[0] == problem) if names[1:] else label

    def step(self, question: QuestionRecord, variant: Variant) -> StepRecord:
        return self.problems[variant.problem].steps[question.name]
