"""What each entry of a structure's `loads` comes to: forces, warmings and settlements."""

from dataclasses import replace
from itertools import pairwise
from typing import cast

import sympy as sp

from menabrea.mechanics.structures.geometry import advances, difference
from menabrea.mechanics.structures.model import (
    COMPONENTS,
    ZERO,
    LineLoad,
    Member,
    PointLoad,
    Settlement,
    Structure,
    Vector,
    Warming,
)
from menabrea.mechanics.structures.sampling import Sample
from menabrea.messages.errors import InputError, located
from menabrea.problems.structures import assembly_errors as errors
from menabrea.problems.structures.places import check_node, nodes_between, read_vector
from menabrea.problems.structures.scope import Scope
from menabrea.problems.structures.spec import LoadSpec
from menabrea.quantities.units import FORCE, LENGTH, MOMENT, PURE, TEMPERATURE


def with_load(scope: Scope, structure: Structure, spec: LoadSpec) -> Structure:
    """With all that one entry of `loads` comes to."""
    loads: list[PointLoad | LineLoad] = [*_line_loads(scope, structure, spec)] if spec.line else []
    loads += [_point_load(scope, structure, spec)] if spec.force or spec.couple else []
    warmings = _warmings(scope, structure, spec) if spec.alpha else []
    settlements = [_settlement(scope, structure, spec)] if spec.settle or spec.rotate else []
    return replace(
        structure,
        loads=(*structure.loads, *loads),
        warmings=(*structure.warmings, *warmings),
        settlements=(*structure.settlements, *settlements),
    )


def _warmings(scope: Scope, structure: Structure, spec: LoadSpec) -> list[Warming]:
    assert spec.on and spec.alpha
    pairs, warmings = list(pairwise(nodes_between(structure, spec.on, scope.sample))), []
    with located("alpha"):
        alpha = scope.expression(spec.alpha, PURE / TEMPERATURE)
    if spec.temperature:
        with located("temperature"):
            change = scope.expression(spec.temperature, TEMPERATURE)
        warmings += [Warming(pair, change, alpha) for pair in pairs]
    if spec.gradient:
        with located("gradient"):
            if structure.in_space or any(_member_on(structure, pair).bar for pair in pairs):
                raise InputError(errors.GRADIENT_WITHOUT_SIDES())
            change = scope.expression(spec.gradient, TEMPERATURE / LENGTH)
        warmings += [Warming(pair, change, alpha, is_gradient=True) for pair in pairs]
    return warmings


def _member_on(structure: Structure, ends: tuple[str, str]) -> Member:
    return next(member for member in structure.members if {*member.ends} == {*ends})


def _settlement(scope: Scope, structure: Structure, spec: LoadSpec) -> Settlement:
    node, turn = check_node(structure, spec.at or ""), ZERO
    with located("settle"):
        shift = read_vector(scope, structure, spec.settle, LENGTH) if spec.settle else ZERO
    if spec.rotate:
        with located("rotate"):
            if len(spec.rotate) != (3 if structure.in_space else 1):
                raise InputError(errors.MALFORMED_ROTATION())
            turn = read_vector(scope, replace(structure, in_space=True), ["0", "0", *spec.rotate][-3:], PURE)
    held = structure.restraints(node) if node in structure.supports else []
    axes = {axis for component in held for axis in structure.supports[node].direction(component)}
    for component, move in zip(COMPONENTS, (*shift, *turn), strict=True):
        if move != 0 and component not in axes:
            raise InputError(errors.SETTLEMENT_NOT_HELD(node=node, component=component))
    return Settlement(node, shift, turn)


def _point_load(scope: Scope, structure: Structure, spec: LoadSpec) -> PointLoad:
    node = check_node(structure, spec.at or "")
    with located("force"):
        force = read_vector(scope, structure, spec.force, FORCE) if spec.force else ZERO
    if not spec.couple:
        return PointLoad(node, force)
    with located("couple"):
        if structure.is_joint(node):
            raise InputError(errors.COUPLE_ON_PINNED_NODE(node=node))
        if len(spec.couple) != (3 if structure.in_space else 1):
            raise InputError(errors.MALFORMED_COUPLE())
        parts = ["0", "0", *spec.couple][-3:]
        return PointLoad(node, force, read_vector(scope, replace(structure, in_space=True), parts, MOMENT))


def _line_loads(scope: Scope, structure: Structure, spec: LoadSpec) -> list[LineLoad]:
    assert spec.on and spec.line
    run = nodes_between(structure, spec.on, scope.sample)
    with located("line"):
        start = read_vector(scope, structure, spec.line, FORCE / LENGTH)
    with located("line_end"):
        end = read_vector(scope, structure, spec.line_end, FORCE / LENGTH) if spec.line_end else start
    first, last = structure.nodes[run[0]], structure.nodes[run[-1]]
    axis = max(range(3), key=lambda axis: abs(scope.sample.value(last[axis] - first[axis])))

    def intensity(node: str) -> Vector:
        share = sp.cancel((structure.nodes[node][axis] - first[axis]) / (last[axis] - first[axis]))
        return cast(Vector, tuple(a + (b - a) * share for a, b in zip(start, end, strict=True)))

    for pair in pairwise(run):
        if _member_on(structure, pair).bar:
            raise InputError(errors.LINE_LOAD_ON_BAR(start=pair[0], end=pair[1]))
    loads = [LineLoad((a, b), intensity(a), intensity(b), spec.projected) for a, b in pairwise(run)]
    with located("projected"):
        for load in loads if spec.projected else ():
            _check_projection(structure, load, scope.sample)
    return loads


def _check_projection(structure: Structure, load: LineLoad, sample: Sample) -> None:
    if len(load.axes) != 1:
        raise InputError(errors.PROJECTED_LOAD_OFF_AXIS())
    member = _member_on(structure, load.on)
    span = difference(structure.nodes[member.end], structure.nodes[member.start])
    span[load.axes[0]] = sp.S.Zero
    if member.centre and (
        structure.in_space
        or load.start != load.end
        or not any(sample.values(span))
        or min(sample.values(advances(structure, member, span))) < 0
    ):
        raise InputError(errors.PROJECTED_LOAD_ON_ARC())
    if not any(sample.values(span)):
        raise InputError(errors.PROJECTED_LOAD_ALONG_MEMBER(start=member.start, end=member.end))
