"""The `[structure]` table of a template, and the questions that can be asked of it."""

import math
import re
from contextlib import suppress
from typing import Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator, Field, PlainValidator, model_validator

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.problems.schema import Refusal, Spec
from menabrea.problems.structures import spec_errors as errors
from menabrea.quantities.units import LENGTH, parse_unit

AT_A_NODE = ("reaction", "displacement", "axial", "shear", "torque", "moment")
KINDS = (*AT_A_NODE, "extreme_moment", "extreme_shear")
SUPPORT_WORDS = ("clamp", "pin", "roller")
_VALUE = re.compile(r"[-+−]?\s*(?P<digits>[0-9.,]+)([eE][-+]?[0-9]+)?\s*\[?(?P<unit>[A-Za-z][^\]]*)?\]?")
_TOP_LEVEL: tuple[str, ...] = (
    "title",
    "statement",
    "topic",
    "constraints",
    "default",
    "working_units",
    "question",
    "step",
)
_TOP_LEVEL += ("picture", "level")


def _formula(written: Any) -> str:
    if not isinstance(written, str) and not (type(written) in (int, float) and math.isfinite(written)):
        raise Refusal(errors.STRUCTURE_ENTRY_NOT_A_FORMULA())
    if _is_fixed_value(str(written)):
        raise Refusal(errors.VALUE_IN_STRUCTURE(written=str(written)))
    return str(written)


def _is_fixed_value(text: str) -> bool:
    """Whether it is a number other than 0, or a quantity. "2L" is neither: it lacks its *."""
    match = _VALUE.fullmatch(text.strip())
    if not match:
        return False
    if not match["unit"]:
        return bool(match["digits"].strip("0.,"))
    with suppress(InputError):
        dimension = parse_unit(match["unit"]).dimension
        return bool(dimension.force) or dimension == LENGTH
    return False


def _vector(written: Any) -> Any:
    if isinstance(written, list):
        return written
    raise Refusal(errors.NOT_A_VECTOR())


def _names(written: Any) -> Any:
    return [written] if isinstance(written, str) else written


def _couple(written: Any) -> list[str]:
    return [_formula(part) for part in (written if isinstance(written, list) else [written])]


def _pair(written: Any) -> tuple[str, str]:
    if isinstance(written, list) and len(written) == 2 and all(isinstance(part, str) for part in written):
        return written[0], written[1]
    raise Refusal(errors.NOT_A_PAIR_OF_NAMES())


def _node_or_pair(written: Any) -> str | tuple[str, str]:
    return written if isinstance(written, str) else _pair(written)


def _support(written: Any) -> str | dict[str, str | None]:
    """A word, or each component with its spring's stiffness (None where it is held rigidly).

    Under `roller` is the angle of a track.
    """
    if isinstance(written, str) and written in SUPPORT_WORDS:
        return written
    if written and isinstance(written, list) and all(isinstance(part, str) for part in written):
        return dict.fromkeys(written)
    if written and isinstance(written, dict):
        return {component: None if held is True else _formula(held) for component, held in written.items()}
    excerpt = str(written)[:60]
    raise Refusal(errors.NOT_A_SUPPORT(written=Text(excerpt, repr(excerpt))))


FormulaField = Annotated[str, PlainValidator(_formula)]
VectorField = Annotated[list[FormulaField], BeforeValidator(_vector)]
Names = Annotated[list[str], BeforeValidator(_names)]
Pair = Annotated[tuple[str, str], PlainValidator(_pair)]


class Stiffnesses(Spec):
    EI: FormulaField | None = None
    EA: FormulaField | None = None
    GJ: FormulaField | None = None
    GAs: FormulaField | None = None
    bar: bool | None = None
    section: str | None = None


class MemberSpec(Stiffnesses):
    start: str = Field(alias="from")
    end: str = Field(alias="to")
    centre: VectorField | None = None
    hinged: Names = []
    along: str | None = None

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        if isinstance(data, str):
            raise Refusal(errors.MEMBER_NOT_A_PAIR())
        return dict(zip(("from", "to"), _pair(data), strict=True)) if isinstance(data, list) else data


class LoadSpec(Spec):
    at: str | None = None
    force: VectorField | None = None
    couple: Annotated[list[str], PlainValidator(_couple)] | None = None
    on: Pair | None = None
    line: VectorField | None = None
    line_end: VectorField | None = None
    projected: bool = False
    temperature: FormulaField | None = None
    gradient: FormulaField | None = None
    alpha: FormulaField | None = None
    settle: VectorField | None = None
    rotate: Annotated[list[str], PlainValidator(_couple)] | None = None

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        if isinstance(data, dict) and "moment" in data:
            raise Refusal(errors.MOMENT_KEY_IN_LOAD())
        return data

    @model_validator(mode="after")
    def _has_one_form(self) -> "LoadSpec":
        at_node = self.force or self.couple or self.settle or self.rotate
        is_thermal = bool(self.temperature or self.gradient)
        on_member = self.line or is_thermal
        is_placed = (self.at and at_node) or (self.on and on_member)
        is_mixed = (self.at or at_node) and (self.on or on_member)
        if not is_placed or is_mixed or ((self.line_end or self.projected) and not self.line):
            raise Refusal(errors.UNCLEAR_LOAD())
        if is_thermal != bool(self.alpha):
            raise Refusal(errors.TEMPERATURE_WITHOUT_ALPHA())
        return self


class StructureSpec(Stiffnesses):
    """Its own `EI`, `EA`, `GJ`, `GAs`, `bar` and `section` hold for every member that does not give them."""

    nodes: dict[str, VectorField] = Field(min_length=2)
    members: list[MemberSpec] = Field(min_length=1)
    supports: dict[str, Annotated[str | dict[str, str | None], PlainValidator(_support)]] = {}
    hinges: Names = []
    slings: Names = []
    loads: list[LoadSpec] = []
    redundants: list[Pair] = []
    up: Literal["y", "z"] = "y"
    method: Literal["energy", "integration"] = "energy"

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        for key in _TOP_LEVEL:
            if isinstance(data, dict) and key in data:
                raise Refusal(errors.TOP_LEVEL_KEY_IN_STRUCTURE(key=key))
        return data


class StructuralAsk(Spec):
    """The keys by which a question or a step names a result of the structure.

    `RESULTS` are the keys that each name one, and `OPTIONS` those that go with some of them only.
    """

    RESULTS: ClassVar[tuple[str, ...]] = KINDS
    OPTIONS: ClassVar[dict[str, tuple[str, ...]]] = {
        "on": ("displacement", "extreme_moment", "extreme_shear"),
        "relative_to": ("displacement",),
        "energy": ("displacement",),
        "magnitude": AT_A_NODE,
    }

    reaction: Pair | None = None
    displacement: Pair | None = None
    axial: Pair | None = None
    shear: Pair | None = None
    torque: Pair | None = None
    moment: Annotated[str | tuple[str, str], PlainValidator(_node_or_pair)] | None = None
    extreme_moment: Literal["max", "min", "abs"] | None = None
    extreme_shear: Literal["max", "min", "abs"] | None = None
    on: Pair | None = None
    relative_to: str | None = None
    energy: Literal["bending", "torsion", "axial", "shear", "springs", "temperature", "settlement"] | None = (
        None
    )
    magnitude: bool = False

    @property
    def kind(self) -> str | None:
        """Which of `KINDS` is asked, if any."""
        return next((kind for kind in KINDS if getattr(self, kind) is not None), None)

    @property
    def result(self) -> str | None:
        """Which of `RESULTS` is asked, if any."""
        return next((key for key in self.RESULTS if getattr(self, key) is not None), None)

    @model_validator(mode="after")
    def _asks_one_thing(self) -> "StructuralAsk":
        given = [key for key in (*self.RESULTS, "formula") if getattr(self, key, None) is not None]
        if len(given) > 1:
            raise Refusal(errors.TWO_RESULTS_ASKED(first=given[0], second=given[1]))
        for key, kinds in self.OPTIONS.items():
            if getattr(self, key) and self.result not in kinds:
                raise Refusal(errors.OPTION_OF_ANOTHER_RESULT(key=key, kinds=", ".join(kinds)))
        return self
