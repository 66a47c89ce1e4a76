"""The `[section]` table of a template, and the questions that can be asked of it."""

import math
import re
from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator, model_validator

from menabrea.problems.schema import Refusal, Spec
from menabrea.problems.sections import errors

Property = Literal["area", "centroid_y", "centroid_z", "Iz", "Iy", "Iyz", "I1", "I2", "Wz", "Wy", "J"]
STRESSES = ("normal_stress", "shear_stress", "torsion_stress")
SHAPES = ("rectangle", "disc", "polygon", "profile")
_QUANTITY = re.compile(r"\s*([-+]?[0-9]+(?:\.[0-9]+)?)(?:\s+([A-Za-z][A-Za-z*/^0-9]*)|\s*(°))\s*")
_NUMBER = re.compile(r"\s*[-+]?[0-9]+(\.[0-9]*)?\s*")
_TOP_LEVEL = ("title", "statement", "topic", "constraints", "default", "working_units", "question", "step")


def _entry(written: Any) -> str:
    """A formula; "20 mm" stands for `20[mm]`."""
    if isinstance(written, str) and _NUMBER.fullmatch(written):
        written = float(written) if "." in written else int(written)
    if isinstance(written, str):
        quantity = _QUANTITY.fullmatch(written)
        return f"{quantity[1]}[{quantity[2] or 'deg'}]" if quantity else written
    if type(written) not in (int, float) or not math.isfinite(written):
        raise Refusal(errors.NOT_A_FORMULA())
    if written:
        raise Refusal(errors.NUMBER_WITHOUT_UNIT(number=written))
    return "0"


def _pair(written: Any) -> tuple[str, str]:
    if not isinstance(written, list) or len(written) != 2:
        raise Refusal(errors.NOT_TWO_ENTRIES())
    return _entry(written[0]), _entry(written[1])


def _where(words: tuple[str, ...], keys: tuple[str, ...]) -> PlainValidator:
    def validate(written: Any) -> str | dict[str, str]:
        if isinstance(written, str) and written in words:
            return written
        if isinstance(written, dict) and written and written.keys() <= {*keys}:
            return {key: _entry(value) for key, value in written.items()}
        point = ", ".join(f'{key} = "..."' for key in keys)
        forms = [f'"{word}"' for word in words] + [f"{{ {point} }}"] * bool(keys)
        raise Refusal(errors.UNKNOWN_PLACE_OF_STRESS(forms=", ".join(forms)))

    return PlainValidator(validate)


def _one_or_more(written: Any) -> Any:
    words = [written] if isinstance(written, str) else written
    if not (isinstance(words, list) and words and all(isinstance(word, str) for word in words)):
        raise Refusal(errors.NOT_WORDS())
    return written


def refuse_top_level_keys(data: Any, table: str) -> Any:
    for key in _TOP_LEVEL:
        if isinstance(data, dict) and key in data:
            raise Refusal(errors.TOP_LEVEL_KEY(key=key, table=table))
    return data


Entry = Annotated[str, PlainValidator(_entry)]
Point = Annotated[tuple[str, str], PlainValidator(_pair)]
Words = Annotated[str | list[str], PlainValidator(_one_or_more)]
NormalPlace = Annotated[str | dict[str, str], _where(("max", "min", "abs"), ("y", "z"))]
ShearPlace = Annotated[str | dict[str, str], _where(("max",), ("y",))]
TorsionPlace = Annotated[str, _where(("max",), ())]


class PartSpec(Spec):
    """`at` is the centre [z, y]; it moves a polygon by so much. A `mirrored` channel opens to the left."""

    rectangle: Point | None = None
    disc: Entry | None = None
    polygon: list[Point] | None = Field(None, min_length=3, max_length=40)
    profile: str | None = None
    at: Point = ("0", "0")
    hole: bool = False
    mirrored: bool = False

    @model_validator(mode="after")
    def _has_one_shape(self) -> "PartSpec":
        if sum(getattr(self, shape) is not None for shape in SHAPES) != 1:
            raise Refusal(errors.UNCLEAR_PART(shapes=", ".join(SHAPES)))
        if (self.hole and self.profile) or (self.mirrored and not self.profile):
            raise Refusal(errors.OPTION_OF_ANOTHER_PART())
        return self


class ForcesSpec(Spec):
    """`at` is where `N` acts; by default at the centroid."""

    N: Entry | None = None
    Mz: Entry | None = None
    My: Entry | None = None
    Vy: Entry | None = None
    Mt: Entry | None = None
    at: Point | None = None


class SectionSpec(Spec):
    parts: list[PartSpec] = Field(min_length=1, max_length=16)
    forces: ForcesSpec | None = None

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        return refuse_top_level_keys(data, "section")
