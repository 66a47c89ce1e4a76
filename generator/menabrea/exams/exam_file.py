"""The format of exam.toml."""

from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, StrictBool, StrictInt, field_validator, model_validator

from menabrea.exams.course_file import COURSE_NAME, course_defaults, with_defaults
from menabrea.exams.header import HeaderSpec
from menabrea.exams.record import Paper, Submit
from menabrea.messages.errors import located
from menabrea.messages.language import Language, Text
from menabrea.messages.message import MessageKind
from menabrea.problems.notation import NotationSpec
from menabrea.problems.parameters import DomainSpec
from menabrea.problems.schema import QuantityField, Refusal, Spec, TextField, validated
from menabrea.quantities.quantity import Quantity, parse_quantity
from menabrea.quantities.units import parse_unit
from menabrea.tables.toml_files import read_toml

MAX_COPIES = 20_000
MILLIMETRE = parse_unit("mm")
TALLEST_ANSWER = 220

_CLASS_UNCLEAR = MessageKind(
    "class-unclear",
    Text("On ne sait pas qui passe cet examen.", "It is not clear who sits this exam."),
    Text(
        'Écrivez soit roster = "roster.csv", soit copies = 40, avant la première [table].',
        'Write either roster = "roster.csv" or copies = 40, above the first [table].',
    ),
)
_ANSWERS_ON_AN_EXAM = MessageKind(
    "answers-on-a-graded-sheet",
    Text(
        "Les réponses seraient imprimées sur un sujet qui est à rendre.",
        "The answers would be printed on a sheet that is to be handed in.",
    ),
    Text(
        'Retirez answers, ou faites-en une feuille d’entraînement avec submit = "none".',
        'Remove answers, or make this a practice sheet with submit = "none".',
    ),
)
_HEIGHT = MessageKind(
    "answer-height-impossible",
    Text(
        "La hauteur doit être une longueur de {most} mm au plus.",
        "The height must be a length of at most {most} mm.",
    ),
    Text('Écrivez par exemple "60 mm".', 'Write "60 mm", for one.'),
)
_NOTHING_ASKED = MessageKind(
    "exercise-asks-nothing",
    Text("Cet exercice n’a pas de problème.", "This exercise has no problem."),
    Text(
        'Ajoutez problem = "...", ou bien un titre (title) et des questions ouvertes (open).',
        'Add problem = "...", or else a title and open questions.',
    ),
)


def _as_list(written: Any) -> Any:
    return [written] if isinstance(written, str) else written


def _as_formulas(written: Any) -> Any:
    """A number is a formula too."""
    every = written if isinstance(written, list) else [written]
    return [str(one) if type(one) in (int, float) else one for one in every]


def _with_dotted_names(written: Any) -> Any:
    """Without quotes, TOML reads `l-beam.delta = 2` as a table in a table."""
    if not isinstance(written, dict):
        return written
    tables = {key: inner for key, inner in written.items() if isinstance(inner, dict)}
    dotted = {f"{key}.{name}": value for key, inner in tables.items() for name, value in inner.items()}
    return {key: value for key, value in written.items() if key not in tables} | dotted


Weight = Annotated[float, Field(ge=0, le=1e6, strict=True)]
Share = Annotated[float, Field(ge=0, le=1, strict=True)]
Names = Annotated[list[str], BeforeValidator(_as_list)]


class GradingSpec(Spec):
    tolerance: QuantityField = parse_quantity("2 %")
    follow_through: Share = 0.75
    sign: Share = 0.5
    scale_slip: Share = 0.5
    mistake: Share = 0.0
    causes: StrictBool = True
    round: float | None = Field(None, gt=0, strict=True)


class OpenSpec(Spec):
    """A question that the teacher marks. `height` is the room left for its answer."""

    text: TextField
    points: float = Field(1, gt=0, strict=True)
    height: QuantityField = parse_quantity("40 mm")

    @field_validator("height")
    @classmethod
    def _fits_a_page(cls, height: Quantity) -> Quantity:
        is_length = height.unit.dimension == MILLIMETRE.dimension
        if not (is_length and 0 <= height.to(MILLIMETRE) <= TALLEST_ANSWER):
            raise Refusal(_HEIGHT(most=TALLEST_ANSWER))
        return height


class ExerciseSpec(Spec):
    """`parameters` are checked against the problem: each is a `DomainSpec`, or names options of a set."""

    problem: Names = Field([], min_length=1)
    title: TextField | None = None
    points: float | None = Field(None, gt=0, strict=True)
    questions: Names | None = Field(None, min_length=1)
    literal: Names = []
    parameters: dict[str, Any] = {}
    tolerances: dict[str, QuantityField] = {}
    weights: Annotated[dict[str, Weight], BeforeValidator(_with_dotted_names)] = {}
    accept: Annotated[
        dict[str, Annotated[list[str], BeforeValidator(_as_formulas)]], BeforeValidator(_with_dotted_names)
    ] = {}
    open: list[OpenSpec] = []

    @model_validator(mode="after")
    def _asks_something(self) -> "ExerciseSpec":
        if not (self.problem or (self.title and self.open)):
            raise Refusal(_NOTHING_ASKED(place="problem"))
        return self

    @property
    def open_points(self) -> float:
        return float(sum(question.points for question in self.open))

    def domain(self, name: str) -> DomainSpec:
        return validated(DomainSpec, self.parameters[name])


class ExamSpec(Spec):
    format: Literal[1] = 1
    title: str
    language: Annotated[Language, BeforeValidator(lambda written: str(written).strip().lower())] = "fr"
    seed: StrictInt
    roster: str | None = None
    roster_columns: dict[str, str] = {}
    copies: StrictInt | None = Field(None, ge=1, le=MAX_COPIES)
    scale: float = Field(20, gt=0, strict=True)
    instructions: str = ""
    submit: Submit = "file"
    answers: StrictBool = False
    avoid: Names = []
    paper: Annotated[Paper, BeforeValidator(lambda written: str(written).strip().lower())] = "a4"
    header: HeaderSpec = Field(default_factory=HeaderSpec)
    notation: NotationSpec = Field(default_factory=NotationSpec)
    grading: GradingSpec = Field(default_factory=GradingSpec)
    exercise: list[ExerciseSpec] = Field(min_length=1)

    @model_validator(mode="after")
    def _has_a_class(self) -> "ExamSpec":
        is_one_for_all = self.submit == "none" and self.roster is None
        if (self.roster is None) == (self.copies is None) and not is_one_for_all:
            raise Refusal(_CLASS_UNCLEAR())
        if self.answers and self.submit != "none":
            raise Refusal(_ANSWERS_ON_AN_EXAM(place="answers"))
        return self

    @property
    def conventions(self) -> dict[str, str]:
        return {"shear_sign": self.notation.shear_sign, "moment_side": self.notation.moment_side}


def read_exam(path: Path) -> ExamSpec:
    data, defaults = read_toml(path), checked_defaults(path.parent)
    with located(path):
        return validated(ExamSpec, with_defaults(data, defaults))


def checked_defaults(folder: Path) -> dict[str, Any]:
    """Those of course.toml, whose faults are told as its own and not as an exam's."""
    if defaults := course_defaults(folder):
        with located(folder / COURSE_NAME):
            rest = {"title": "", "seed": 0, "roster": "", "exercise": [{"problem": ""}]}
            validated(ExamSpec, rest | defaults)
    return defaults
