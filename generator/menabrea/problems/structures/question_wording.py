"""The default wording of structural questions, each with its sign convention."""

import re

import sympy as sp

from menabrea.mechanics.structures.geometry import difference
from menabrea.mechanics.structures.model import Member, Structure
from menabrea.mechanics.structures.sampling import Sample
from menabrea.messages.language import Text, listed
from menabrea.problems.structures.assembly import is_horizontal_beam
from menabrea.problems.structures.result_requests import (
    Displacement,
    ExtremeMoment,
    InternalForce,
    Reaction,
    ResultRequest,
)

_WAYS = {
    ("x", 1): Text("vers la droite", "to the right"),
    ("x", -1): Text("vers la gauche", "to the left"),
    ("y", 1): Text("vers le haut", "upwards"),
    ("y", -1): Text("vers le bas", "downwards"),
    ("rz", 1): Text("dans le sens trigonométrique", "counter-clockwise"),
    ("rz", -1): Text("dans le sens horaire", "clockwise"),
}
_REACTIONS = {
    "x": Text("Réaction horizontale en {node}", "Horizontal reaction at {node}"),
    "y": Text("Réaction verticale en {node}", "Vertical reaction at {node}"),
    "rz": Text("Couple exercé par l’appui {node}", "Couple exerted by the support at {node}"),
    "force": Text("Réaction en {node} selon {axis}", "Reaction at {node} along {axis}"),
    "couple": Text(
        "Couple exercé par l’appui {node} autour de {axis}",
        "Couple exerted by the support at {node} about {axis}",
    ),
}
_MOVEMENTS = {
    "x": Text("Déplacement horizontal de {node}", "Horizontal displacement of {node}"),
    "y": Text("Déplacement vertical de {node}", "Vertical displacement of {node}"),
    "rz": Text("Rotation de la section {node}", "Rotation of the section at {node}"),
    "force": Text("Déplacement de {node} selon {axis}", "Displacement of {node} along {axis}"),
    "couple": Text(
        "Rotation de la section {node} autour de {axis}", "Rotation of the section at {node} about {axis}"
    ),
}
_SHARES = {
    "bending": Text(" : part due à la flexion", ": contribution of bending"),
    "torsion": Text(" : part due à la torsion", ": contribution of torsion"),
    "axial": Text(" : part due à l’effort normal", ": contribution of axial force"),
    "springs": Text(" : part due aux ressorts", ": contribution of the springs"),
}
_EFFORTS = {
    "axial": Text("Effort normal", "Axial force"),
    "shear": Text("Effort tranchant", "Shear force"),
    "torque": Text("Moment de torsion", "Torque"),
    "moment": Text("Moment fléchissant", "Bending moment"),
}
_EXTREMES = {
    "max": Text("Plus grande valeur algébrique du moment fléchissant", "Maximum bending moment (signed)"),
    "min": Text("Plus petite valeur algébrique du moment fléchissant", "Minimum bending moment (signed)"),
    "abs": Text("Moment fléchissant maximal", "Largest bending moment"),
}
_MAGNITUDE = Text(", en valeur absolue", ", as a magnitude")
_STRETCHING = Text(", positif s’il tend {fibre}", ", positive when it stretches {fibre}")
_FIBRES = {
    "inner": Text("la fibre intérieure de l’arc", "the inside of the arc"),
    "lower": Text("la fibre inférieure", "the lower fibre"),
    "upper": Text("la fibre supérieure", "the upper fibre"),
    "right": Text("la fibre de droite", "the right-hand fibre"),
    "left": Text("la fibre de gauche", "the left-hand fibre"),
}


def points(*nodes: str) -> str:
    """`AB` or `B_{1}C'`, as TeX."""
    return "".join(re.sub(r"(?<=[A-Za-z])([0-9]+)(?='?$)", r"_{\1}", node) for node in nodes)


def joined(*parts: Text | str) -> Text:
    return Text("".join(Text.of(part).fr for part in parts), "".join(Text.of(part).en for part in parts))


def enumerated(parts: list[Text]) -> Text:
    return Text(listed([part.fr for part in parts]).fr, listed([part.en for part in parts]).en)


def question_text(ask: ResultRequest, structure: Structure, sample: Sample) -> Text:
    match ask:
        case Reaction() | Displacement():
            return _at_node(ask, structure)
        case InternalForce():
            return _internal(ask, structure, sample)
        case ExtremeMoment():
            stretch = Text(" entre ${a}$ et ${b}$", " between ${a}$ and ${b}$")
            where = stretch.format(a=points(ask.between[0]), b=points(ask.between[1])) if ask.between else ""
            sign = _MAGNITUDE if ask.which == "abs" else moment_sign(structure, ask.members, sample)
            return joined(_EXTREMES[ask.which], where, sign)


def moment_sign(structure: Structure, members: tuple[int, ...], sample: Sample) -> Text:
    """`, positive when it stretches the lower fibre`, member by member where they differ."""
    sides: dict[str, list[str]] = {}
    for member in (structure.members[index] for index in members):
        side = _stretched_side(structure, member, sample)[0]
        sides.setdefault("inner" if member.centre else side, []).append(f"${points(*member.ends)}$")
    if len(sides) == 1:
        return _STRETCHING.format(fibre=_FIBRES[next(iter(sides))])
    fibres = [
        joined(", " * bool(rank), _FIBRES[side], f" ({', '.join(sides[side])})")
        for rank, side in enumerate(sides)
    ]
    return _STRETCHING.format(fibre=joined(*fibres))


def worded_sides(ask: ResultRequest, structure: Structure, sample: Sample) -> list[sp.Expr]:
    """What must stay positive for "the lower fibre" or "the left-hand fibre" to be the side that is meant."""
    indices: tuple[int, ...] = ()
    if isinstance(ask, InternalForce) and ask.kind == "moment" and not ask.magnitude:
        indices = (ask.member,)
    elif isinstance(ask, ExtremeMoment) and ask.which != "abs":
        indices = ask.members
    members = [structure.members[index] for index in indices]
    return [_stretched_side(structure, member, sample)[1] for member in members if not member.centre]


def _stretched_side(structure: Structure, member: Member, sample: Sample) -> tuple[str, sp.Expr]:
    run, rise = difference(structure.nodes[member.end], structure.nodes[member.start])[:2]
    if abs(sample.value(run)) > 0.2 * abs(sample.value(rise)):
        return ("lower", run) if sample.value(run) > 0 else ("upper", -run)
    return ("right", rise) if sample.value(rise) > 0 else ("left", -rise)


def _at_node(ask: Reaction | Displacement, structure: Structure) -> Text:
    is_turn = len(ask.component) == 2
    component: str = ask.component
    if structure.in_space:
        component = (
            "y"
            if component == structure.up and isinstance(ask, Displacement)
            else "couple"
            if is_turn
            else "force"
        )
    axis = f"${'-' * (ask.sign < 0 and not ask.magnitude)}{ask.component[-1]}$"
    names = _REACTIONS if isinstance(ask, Reaction) else _MOVEMENTS
    parts: list[Text | str] = [names[component].format(node=f"${points(ask.node)}$", axis=axis)]
    if isinstance(ask, Displacement) and ask.member is not None:
        member = points(*structure.members[ask.member].ends)
        parts.append(Text(f" du tronçon ${member}$", f" of member ${member}$"))
    if isinstance(ask, Displacement) and ask.relative_to:
        parts.append(
            Text(f" par rapport à ${points(ask.relative_to)}$", f" relative to ${points(ask.relative_to)}$")
        )
    if ask.magnitude:
        parts.append(_MAGNITUDE)
    elif (component, ask.sign) in _WAYS:
        is_feminine = isinstance(ask, Reaction) != is_turn
        parts += [
            Text(", positive " if is_feminine else ", positif ", ", positive "),
            _WAYS[component, ask.sign],
        ]
    if isinstance(ask, Displacement) and ask.energy:
        parts.append(_SHARES[ask.energy])
    return joined(*parts)


def _internal(ask: InternalForce, structure: Structure, sample: Sample) -> Text:
    member = structure.members[ask.member]
    node, name = points(ask.node), points(*member.ends)
    if member.bar:
        where = Text(f" dans la barre ${name}$", f" in bar ${name}$")
    elif ask.kind == "moment" and (
        len(structure.members_at(ask.node)) == 1 or (ask.is_continuous and is_horizontal_beam(structure))
    ):
        where = Text(f" en ${node}$", f" at ${node}$")
    else:
        where = Text(f" en ${node}$ dans le tronçon ${name}$", f" at ${node}$ in member ${name}$")
    signs = {
        "axial": Text(", positif en traction", ", positive in tension"),
        "shear": Text(
            ", positif s’il fait tourner le tronçon dans le sens horaire",
            ", positive when it turns the piece clockwise",
        ),
        "torque": Text(
            ", positif selon la normale sortante de la section",
            ", positive along the section’s outward normal",
        ),
        "moment": moment_sign(structure, (ask.member,), sample),
    }
    if is_horizontal_beam(structure):
        signs["shear"] = Text(
            ", positif si les forces situées à gauche poussent vers le haut",
            ", positive when the forces to its left push up",
        )
    return joined(_EFFORTS[ask.kind], where, _MAGNITUDE if ask.magnitude else signs[ask.kind])
