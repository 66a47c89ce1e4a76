"""The energy method's figures in symbols: the free body, the released structure, cuts and dummy loads."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import sympy as sp

from menabrea.figures.structures.cut_marks import CutMark
from menabrea.figures.structures.statement_figure import Arrow
from menabrea.figures.toolkit.views import Triple, cross, normalised, shifted, triple
from menabrea.mechanics.structures.members import MemberPath
from menabrea.mechanics.structures.model import LineLoad, Structure
from menabrea.mechanics.structures.portions import freed, joined_to, shortened, with_members
from menabrea.mechanics.structures.skeleton import Dummy, Unknown
from menabrea.messages.language import Text
from menabrea.problems.structures.energy import wording as say
from menabrea.problems.structures.energy.worked_structure import WorkedStructure
from menabrea.problems.structures.pictures import CUT, working_figure
from menabrea.problems.structures.question_wording import concatenated, points

_MOST_ARROWS = 9
_MOST_PARTS = 4
_CUT_AT, _OPENED_AT = sp.Rational(3, 5), sp.Rational(5, 9)


def write_free_body(worked: WorkedStructure, only: Collection[str]) -> None:
    """The structure with arrows for its reactions; then, if it has redundants, for these alone."""
    reactions = [unknown for unknown in worked.live_unknowns() if unknown.kind == "reaction"]
    released = _released(worked) if worked.live_redundants() else None
    if reactions and (len(reactions) <= _MOST_ARROWS or not released):
        arrows = [_arrow(worked, unknown) for unknown in reactions]
        _write(
            worked, replace(worked.structure, supports={}, warmings=()), say.FREE_BODY, only, arrows=arrows
        )
    if released:
        is_opened = any(unknown.kind == "cut" for unknown in worked.live_unknowns())
        are_several = len(worked.live_redundants()) > 1
        caption = concatenated(say.RELEASED[are_several], say.OPENED if is_opened else "")
        _write(worked, released[0], caption, only, arrows=released[1])


def write_joint(worked: WorkedStructure, node: str, only: Collection[str]) -> None:
    """A joint with stubs of its bars, each pulled by its force."""
    whole, unknowns = worked.structure, worked.live_unknowns()
    stubs, arrows = whole, [_arrow(worked, u) for u in unknowns if u.kind == "reaction" and u.node == node]
    for unknown in unknowns:
        index = unknown.member or 0
        if unknown.kind == "bar" and node in whole.members[index].ends:
            stubs = shortened(stubs, index, node, _CUT_AT, tip := f"{CUT}{index}")
            arrows.append(replace(_arrow(worked, unknown, tip), direction=_towards(worked, stubs, node, tip)))
    joint = joined_to(stubs, node)
    members = tuple(replace(member, bar=False) for member in joint.members)
    joint = replace(joint, members=members, supports={}, hinges=(node,), warmings=())
    _write(worked, joint, say.JOINT.format(node=f"${points(node)}$"), only, arrows=arrows, compact=True)


def write_cuts(worked: WorkedStructure, served: Mapping[int, Collection[str]]) -> None:
    """For each member, with the steps that it serves: the part that its cut isolates.

    Where a cut isolates nothing, or the parts would be too many, one figure has all the abscissae.
    """
    served = {
        member: names
        for member, names in served.items()
        if names and member not in worked.cuts_drawn and not worked.structure.members[member].bar
    }
    worked.cuts_drawn |= served.keys()
    paths = {member: worked.statics.path(member) for member in served}
    is_simple = len(paths) <= _MOST_PARTS and len(worked.live_unknowns()) <= _MOST_ARROWS
    if is_simple and all(_isolates(worked, path) for path in paths.values()):
        for member, path in paths.items():
            _write_part(worked, member, path, served[member])
    elif paths:
        only = {name for names in served.values() for name in names}
        _write(worked, worked.structure, say.ABSCISSAE, sorted(only), cuts=_marks(worked, paths), loads=False)


def write_dummy(worked: WorkedStructure, dummy: Dummy, letter: str, only: Collection[str]) -> None:
    """The dummy load, on the structure that carries it."""
    released = _released(worked) if worked.live_redundants() else None
    structure, arrows = released or (worked.structure, [])
    if not {dummy.node, dummy.opposed or dummy.node} <= structure.nodes.keys():
        structure, arrows = worked.structure, []
    axis = triple([dummy.sign * (name == dummy.component[-1]) for name in "xyz"])
    is_couple = len(dummy.component) == 2
    dummies = [Arrow(dummy.node, axis, letter, is_couple)]
    if dummy.opposed:
        dummies.append(Arrow(dummy.opposed, shifted((0, 0), axis, -1), letter, is_couple))
    caption = say.WITH_DUMMY[is_couple].format(Q=f"${letter}$")
    arrows = [*arrows, *dummies] if len(arrows) < _MOST_ARROWS else dummies
    _write(worked, structure, caption, only, arrows=arrows, loads=len(arrows) > len(dummies) or not released)


def _write(
    worked: WorkedStructure, structure: Structure, caption: Text, only: Collection[str], **options: Any
) -> None:
    if only and not worked.quiet:
        figure = working_figure(worked.scope, structure, dimensions=False, **options)
        worked.board.diagram(figure, caption, " ".join(only))


def _arrow(worked: WorkedStructure, unknown: Unknown, node: str | None = None) -> Arrow:
    way: str | Triple = unknown.component
    if unknown.component == "n":
        way = _direction(worked, worked.structure.supports[unknown.node].direction("n").values())
    return Arrow(node or unknown.node, way, worked.board.tex(worked.letters[unknown.symbol]))


def _marks(worked: WorkedStructure, paths: Mapping[int, MemberPath]) -> list[CutMark]:
    return [
        CutMark(member, path.origin, worked.board.tex(worked.abscissa(path)))
        for member, path in paths.items()
    ]


def _angle(worked: WorkedStructure, path: MemberPath) -> float:
    return float(worked.algebra.value(path.extent)) if path.radius else 0.0


def _released(worked: WorkedStructure) -> tuple[Structure, list[Arrow]] | None:
    """None in space if a support is left in part, for which no symbol reads well among arrows."""
    statics, whole = worked.statics, worked.structure
    redundants = [statics.unknowns[symbol] for symbol in worked.live_redundants()]
    reactions = [unknown for unknown in redundants if unknown.kind == "reaction"]
    nodes = {unknown.node for unknown in reactions}
    dormant = [u for s, u in statics.unknowns.items() if s in worked.dormant and u.node in nodes]
    structure = freed(whole, [(unknown.node, unknown.component) for unknown in (*reactions, *dormant)])
    if whole.in_space and not nodes.isdisjoint(structure.supports):
        return None
    arrows = [_arrow(worked, unknown) for unknown in reactions]
    for member, node in statics.skeleton.cuts.items():
        cut = [u for u in worked.live_unknowns() if u.kind == "cut" and u.member == member]
        if any(unknown in redundants for unknown in cut):
            path, lip = statics.skeleton.path(member, node), f"{CUT}{member}"
            structure = shortened(structure, member, path.far, _OPENED_AT, lip, _angle(worked, path))
            arrows += [_arrow(worked, u, lip) for u in cut if worked.definitions.get(u.symbol, True)]
    bars = {unknown.member: unknown for unknown in redundants if unknown.kind == "bar"}
    structure = with_members(structure, [i for i in range(len(whole.members)) if i not in bars])
    for index, unknown in bars.items():
        ends = whole.members[index or 0].ends
        for node, other in (ends, ends[::-1]):
            pull = _towards(worked, whole, node, other)
            arrows.append(replace(_arrow(worked, unknown, node), direction=pull))
    return structure, [arrow for arrow in arrows if arrow.node in structure.nodes]


def _towards(worked: WorkedStructure, structure: Structure, node: str, other: str) -> Triple:
    return _direction(
        worked, (b - a for a, b in zip(structure.nodes[node], structure.nodes[other], strict=True))
    )


def _direction(worked: WorkedStructure, vector: Iterable[sp.Expr]) -> Triple:
    return normalised([worked.scope.sample.value(part) for part in vector])


def _isolates(worked: WorkedStructure, path: MemberPath) -> bool:
    """Whether the side of its origin is a part of its own, which a shorter member shows truly."""
    structure = worked.structure
    is_tree = not worked.statics.skeleton.cuts and not any(member.bar for member in structure.members)
    varies = any(
        isinstance(load, LineLoad) and {*load.on} == {*path.member.ends} and load.start != load.end
        for load in structure.loads
    )
    return is_tree and not (varies or path.member.along or (path.radius and structure.in_space))


def _write_part(worked: WorkedStructure, member: int, path: MemberPath, only: Collection[str]) -> None:
    cut = shortened(worked.structure, member, path.origin, _CUT_AT, CUT, _angle(worked, path))
    part = replace(joined_to(cut, CUT), supports={}, warmings=())
    arrows = [
        _arrow(worked, unknown)
        for unknown in worked.live_unknowns()
        if unknown.node in part.nodes and unknown.symbol not in (*worked.nil, *worked.energy.idle)
    ]
    mark = CutMark(part.members_at(CUT)[0], path.origin, worked.board.tex(worked.abscissa(path)), 1.0)
    caption = say.PART_CUT[part.in_space].format(
        member=worked.member_name(member), origin=f"${points(path.origin)}$"
    )
    arrows += _on_section(worked, member, path, part)
    _write(worked, part, caption, only, arrows=arrows, cuts=[mark], compact=True)


def _on_section(worked: WorkedStructure, member: int, path: MemberPath, part: Structure) -> Sequence[Arrow]:
    """The internal forces as they act on the part when they are positive. In space, the moments only."""
    sense = 1 if path.origin == path.member.start else -1
    normal = _towards(worked, part, path.origin, CUT)
    if centre := path.member.centre:
        radial = _direction(worked, (b - a for a, b in zip(centre, part.nodes[CUT], strict=True)))
        normal = cross((0, 0, sense), radial)
    arrows = []
    for effort in worked.efforts(member, path.origin):
        is_left_out = part.in_space and effort.kind in ("shear", "axial")
        if is_left_out or not worked.energy.real(effort.form).without(worked.nil):
            continue
        way = normal
        if effort.kind == "shear":
            way = cross(normal, (0, 0, worked.board.notation.shear_sign))
        elif effort.kind == "moment" and part.in_space:
            way = triple([sense * worked.algebra.value(share) for share in effort.direction])
        elif effort.kind == "moment":
            way = (0, 0, -sense if centre else sense)
        arrows.append(Arrow(CUT, way, worked.letter(effort), effort.kind in ("moment", "torque")))
    return arrows
