"""The keys by which a question or a step names a result of one of the template's models."""

from typing import ClassVar

from menabrea.problems.sections.spec import (
    STRESSES,
    Entry,
    NormalPlace,
    Property,
    ShearPlace,
    TorsionPlace,
    Words,
)
from menabrea.problems.stress.spec import StressResult
from menabrea.problems.structures.spec import StructuralAsk


class Ask(StructuralAsk):
    RESULTS: ClassVar[tuple[str, ...]] = (*StructuralAsk.RESULTS, "property", *STRESSES, "lightest", "stress")
    OPTIONS: ClassVar[dict[str, tuple[str, ...]]] = {
        **StructuralAsk.OPTIONS,
        "on": (*StructuralAsk.OPTIONS["on"], *STRESSES),
        "at": STRESSES,
        "section": ("property", *STRESSES),
        "such_that": ("lightest",),
        "angle": ("stress",),
    }

    property: Property | None = None
    normal_stress: NormalPlace | None = None
    shear_stress: ShearPlace | None = None
    torsion_stress: TorsionPlace | None = None
    section: str | None = None
    at: str | None = None
    lightest: Words | None = None
    such_that: Words | None = None
    stress: StressResult | None = None
    angle: Entry | None = None
