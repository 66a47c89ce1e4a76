"""The format of exam.toml."""

from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, StrictBool, StrictInt, model_validator

from menabrea.messages.errors import located
from menabrea.messages.language import Language, Text
from menabrea.messages.message import MessageKind
from menabrea.problems.parameters import DomainSpec
from menabrea.problems.schema import QuantityField, Refusal, Spec, validated
from menabrea.quantities.quantity import parse_quantity
from menabrea.tables.toml_files import read_toml

MAX_COPIES = 20_000

_CLASS_UNCLEAR = MessageKind(
    "class-unclear",
    Text("On ne sait pas qui passe cet examen.", "It is not clear who sits this exam."),
    Text(
        'Écrivez soit roster = "roster.csv", soit copies = 40, avant la première [table].',
        'Write either roster = "roster.csv" or copies = 40, above the first [table].',
    ),
)


def _as_list(written: Any) -> Any:
    return [written] if isinstance(written, str) else written


Share = Annotated[float, Field(ge=0, le=1, strict=True)]
Names = Annotated[list[str], BeforeValidator(_as_list)]


class GradingSpec(Spec):
    tolerance: QuantityField = parse_quantity("2 %")
    follow_through: Share = 0.75
    sign: Share = 0.5
    scale_slip: Share = 0.5
    mistake: Share = 0.0
    causes: StrictBool = True


class ExerciseSpec(Spec):
    """`parameters` are checked against the problem: each is a `DomainSpec`, or names options of a set."""

    problem: Names = Field(min_length=1)
    points: float | None = Field(None, gt=0, strict=True)
    questions: Names | None = Field(None, min_length=1)
    literal: Names = []
    parameters: dict[str, Any] = {}
    tolerances: dict[str, QuantityField] = {}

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
    grading: GradingSpec = Field(default_factory=GradingSpec)
    exercise: list[ExerciseSpec] = Field(min_length=1)

    @model_validator(mode="after")
    def _has_a_class(self) -> "ExamSpec":
        if (self.roster is None) == (self.copies is None):
            raise Refusal(_CLASS_UNCLEAR())
        return self


def read_exam(path: Path) -> ExamSpec:
    data = read_toml(path)
    with located(path):
        return validated(ExamSpec, data)
