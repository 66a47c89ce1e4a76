"""The `[structure]` table of a template, and the questions that can be asked of it."""

import math
from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator, model_validator

from menabrea.schema import Refusal, Spec

KINDS = ("reaction", "displacement", "axial", "shear", "torque", "moment", "extreme_moment")
SUPPORT_WORDS = ("clamp", "pin", "roller")


def _formula(written: Any) -> str:
    if isinstance(written, str) or (type(written) in (int, float) and math.isfinite(written)):
        return str(written)
    raise Refusal("This is not a formula.", 'Write 0, or a formula in quotes, like "L/2".')


def _couple(written: Any) -> list[str]:
    return [_formula(part) for part in (written if isinstance(written, list) else [written])]


def _pair(written: Any) -> tuple[str, str]:
    if isinstance(written, list) and len(written) == 2 and all(isinstance(part, str) for part in written):
        return written[0], written[1]
    raise Refusal(
        "Two names are expected here.", 'Write ["A", "B"] for a member, ["A", "y"] for a direction.'
    )


def _node_or_pair(written: Any) -> str | tuple[str, str]:
    return written if isinstance(written, str) else _pair(written)


def _support(written: Any) -> str | dict[str, str | None]:
    """A word, or each component with its spring's stiffness (None where it is held rigidly)."""
    if isinstance(written, str) and written in SUPPORT_WORDS:
        return written
    if written and isinstance(written, list) and all(isinstance(part, str) for part in written):
        return dict.fromkeys(written)
    if written and isinstance(written, dict):
        return {component: None if held is True else _formula(held) for component, held in written.items()}
    remedy = 'Write "clamp", "pin", "roller", held components like ["x", "rz"], or springs like { y = "k" }.'
    raise Refusal(f"{str(written)[:60]!r} is not a support.", remedy)


FormulaField = Annotated[str, PlainValidator(_formula)]
Pair = Annotated[tuple[str, str], PlainValidator(_pair)]


class Stiffnesses(Spec):
    EI: FormulaField | None = None
    EA: FormulaField | None = None
    GJ: FormulaField | None = None
    bar: bool | None = None


class MemberSpec(Stiffnesses):
    start: str = Field(alias="from")
    end: str = Field(alias="to")
    centre: list[FormulaField] | None = None
    hinged: list[str] = []
    along: str | None = None

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        return dict(zip(("from", "to"), _pair(data), strict=True)) if isinstance(data, list) else data


class LoadSpec(Spec):
    at: str | None = None
    force: list[FormulaField] | None = None
    couple: Annotated[list[str], PlainValidator(_couple)] | None = None
    on: Pair | None = None
    line: list[FormulaField] | None = None
    line_end: list[FormulaField] | None = None

    @model_validator(mode="after")
    def _has_one_form(self) -> "LoadSpec":
        at_node = self.at and (self.force or self.couple) and not (self.on or self.line or self.line_end)
        on_member = self.on and self.line and not (self.at or self.force or self.couple)
        if not (at_node or on_member):
            raise Refusal("This load is not clear.", "Write { at, force }, { at, couple } or { on, line }.")
        return self


class StructureSpec(Stiffnesses):
    """Its own `EI`, `EA`, `GJ` and `bar` hold for every member that does not give them."""

    nodes: dict[str, list[FormulaField]] = Field(min_length=2)
    members: list[MemberSpec] = Field(min_length=1)
    supports: dict[str, Annotated[str | dict[str, str | None], PlainValidator(_support)]] = {}
    hinges: list[str] = []
    loads: list[LoadSpec] = Field(min_length=1)
    redundants: list[Pair] = []
    up: Literal["y", "z"] = "y"
    method: Literal["energy", "integration"] = "energy"


class StructuralAsk(Spec):
    """The keys by which a question or a step names a result of the structure."""

    reaction: Pair | None = None
    displacement: Pair | None = None
    axial: Pair | None = None
    shear: Pair | None = None
    torque: Pair | None = None
    moment: Annotated[str | tuple[str, str], PlainValidator(_node_or_pair)] | None = None
    extreme_moment: Literal["max", "min", "abs"] | None = None
    on: Pair | None = None
    relative_to: str | None = None
    energy: Literal["bending", "torsion", "axial", "springs"] | None = None
    magnitude: bool = False

    @property
    def kind(self) -> str | None:
        """Which of `KINDS` is asked, if any."""
        return next((kind for kind in KINDS if getattr(self, kind) is not None), None)

    @model_validator(mode="after")
    def _asks_one_thing(self) -> "StructuralAsk":
        given = [key for key in (*KINDS, "formula") if getattr(self, key, None) is not None]
        if len(given) > 1:
            raise Refusal(f"It has both '{given[0]}' and '{given[1]}'.", "Keep one of them.")
        for key, kinds in (
            ("on", ("displacement", "extreme_moment")),
            ("relative_to", ("displacement",)),
            ("energy", ("displacement",)),
            ("magnitude", KINDS[:-1]),
        ):
            if getattr(self, key) and self.kind not in kinds:
                raise Refusal(f"'{key}' has no meaning here.", f"It goes with: {', '.join(kinds)}.")
        return self
