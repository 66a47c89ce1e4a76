"""Which section a member has, and which section or profiles a question means."""

import re
from collections.abc import Sequence

from menabrea.messages.errors import InputError, located
from menabrea.messages.phrases import suggest
from menabrea.problems.sections import errors
from menabrea.problems.sections.catalogue import Profile, profiles_of
from menabrea.problems.sections.spec import SectionSpec
from menabrea.problems.template import StepSpec, Template
from menabrea.problems.working_units import small_length


def sections_of(template: Template) -> dict[str, SectionSpec]:
    """By name; that of a lone `[section]` is empty."""
    return {"": template.section} if template.section else template.sections


def place_of(key: str) -> str:
    return f"sections, {key}" if key else "section"


def tag_of(template: Template, key: str) -> str:
    """What documents call a section among several: its name if all are short, else its rank."""
    keys = list(sections_of(template))
    is_short = all(len(one) <= 2 and one.isalnum() for one in keys)
    return "" if len(keys) < 2 else key if is_short else str(keys.index(key) + 1)


def check_sections(template: Template) -> None:
    if template.section and template.sections:
        raise InputError(errors.SECTION_AND_SECTIONS(place="sections"))
    for key, spec in sections_of(template).items():
        if not (template.section or re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]*", key)):
            raise InputError(errors.BAD_SECTION_NAME(name=key, place="sections"))
        if spec.forces and template.structure:
            raise InputError(errors.FORCES_AND_STRUCTURE(place=f"{place_of(key)}, forces"))
    if template.structure:
        with located("structure"):
            _check_name(template, template.structure.section)
            for number, member in enumerate(template.structure.members, 1):
                with located(f"members {number}"):
                    _check_name(template, member.section)
    for name, step in template.specs.items():
        with located(template.place_of(name)):
            _check_name(template, step.section)


def section_meant(template: Template, spec: StepSpec) -> str:
    known = list(sections_of(template))
    if not known:
        raise InputError(errors.NO_SECTION())
    if spec.section is None and len(known) > 1:
        raise InputError(errors.WHICH_SECTION(name=known[0]))
    return spec.section or known[0]


def section_of_member(template: Template, spec: StepSpec, index: int) -> str | None:
    """Where no member names a section, each has that of the question."""
    assert template.structure
    named = [member.section or template.structure.section for member in template.structure.members]
    return named[index] if any(named) else section_meant(template, spec)


def members_for(template: Template, spec: StepSpec, members: Sequence[int]) -> list[int]:
    """Those of `members` that a question on stress is about."""
    assert template.structure
    kept = [index for index in members if spec.section in (None, section_of_member(template, spec, index))]
    for index in kept:
        member = template.structure.members[index]
        if section_of_member(template, spec, index) is None or member.along:
            raise InputError(errors.MEMBER_WITHOUT_SECTION(start=member.start, end=member.end))
    if not kept:
        raise InputError(errors.NO_MEMBER_LEFT())
    return kept


def rows_for(template: Template, spec: StepSpec) -> list[Profile]:
    """The profiles that a question chooses from."""
    return profiles_of(spec.lightest or "", is_us=small_length(template.units) == "in")


def _check_name(template: Template, name: str | None) -> None:
    if name is not None and name not in template.sections:
        remedy = suggest(name, template.sections) if template.sections else errors.SECTION_AND_SECTIONS.remedy
        raise InputError(errors.UNKNOWN_SECTION(name=name, remedy=remedy, place="section"))
