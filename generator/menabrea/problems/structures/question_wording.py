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
    ExtremeShear,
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
    "n": Text(
        "Réaction en {node}, normale au plan de roulement", "Reaction at {node}, at right angles to its track"
    ),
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
    "shear": Text(" : part due à l’effort tranchant", ": contribution of shear force"),
    "temperature": Text(" : part due à la température", ": contribution of temperature"),
    "settlement": Text(" : part due au mouvement des appuis", ": contribution of the supports’ movement"),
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
_EXTREME_SHEARS = {
    "max": Text("Plus grande valeur algébrique de l’effort tranchant", "Maximum shear force (signed)"),
    "min": Text("Plus petite valeur algébrique de l’effort tranchant", "Minimum shear force (signed)"),
    "abs": Text("Effort tranchant maximal", "Largest shear force"),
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


def concatenated(*parts: Text | str) -> Text:
    return Text("".join(Text.of(part).fr for part in parts), "".join(Text.of(part).en for part in parts))


def enumerated(parts: list[Text]) -> Text:
    return Text(listed([part.fr for part in parts]).fr, listed([part.en for part in parts]).en)


def question_text(request: ResultRequest, structure: Structure, sample: Sample, shear_sign: int = 1) -> Text:
    match request:
        case Reaction() | Displacement():
            return _at_node(request, structure, sample)
        case InternalForce():
            return _internal(request, structure, sample, shear_sign)
        case ExtremeShear():
            sign = _MAGNITUDE if request.which == "abs" else _shear_sign(structure, shear_sign)
            return concatenated(_EXTREME_SHEARS[request.which], stretch(request.between), sign)
        case ExtremeMoment():
            sign = _MAGNITUDE if request.which == "abs" else moment_sign(structure, request.members, sample)
            return concatenated(_EXTREMES[request.which], stretch(request.between), sign)
    raise AssertionError("The section words its own questions.")


def stretch(between: tuple[str, str] | None) -> Text | str:
    words = Text(" entre ${a}$ et ${b}$", " between ${a}$ and ${b}$")
    return words.format(a=points(between[0]), b=points(between[1])) if between else ""


def moment_sign(structure: Structure, members: tuple[int, ...], sample: Sample) -> Text:
    """`, positive when it stretches the lower fibre`, member by member where they differ."""
    sides: dict[str, list[str]] = {}
    for member in (structure.members[index] for index in members):
        side = _stretched_side(structure, member, sample)[0]
        sides.setdefault("inner" if member.centre else side, []).append(f"${points(*member.ends)}$")
    if len(sides) == 1:
        return _STRETCHING.format(fibre=_FIBRES[next(iter(sides))])
    fibres = [
        concatenated(_FIBRES[side], Text(" sur ", " along "), listed(names)) for side, names in sides.items()
    ]
    return _STRETCHING.format(fibre=enumerated(fibres))


def worded_sides(request: ResultRequest, structure: Structure, sample: Sample) -> list[sp.Expr]:
    """What must stay positive for "the lower fibre" or "the left-hand fibre" to be the side that is meant."""
    if isinstance(request, Reaction) and request.component == "n" and not request.magnitude:
        share = _leaning(request, structure, sample)[1]
        return [] if share.is_number else [share]
    indices: tuple[int, ...] = ()
    if isinstance(request, InternalForce) and request.kind == "moment" and not request.magnitude:
        indices = (request.member,)
    elif isinstance(request, ExtremeMoment) and request.which != "abs":
        indices = request.members
    members = [structure.members[index] for index in indices]
    return [_stretched_side(structure, member, sample)[1] for member in members if not member.centre]


def _stretched_side(structure: Structure, member: Member, sample: Sample) -> tuple[str, sp.Expr]:
    run, rise = difference(structure.nodes[member.end], structure.nodes[member.start])[:2]
    if abs(sample.value(run)) > 0.2 * abs(sample.value(rise)):
        return ("lower", run) if sample.value(run) > 0 else ("upper", -run)
    return ("right", rise) if sample.value(rise) > 0 else ("left", -rise)


def _leaning(
    request: Reaction | Displacement, structure: Structure, sample: Sample
) -> tuple[tuple[str, int], sp.Expr]:
    """The way in which the reaction of an inclined roller is said to be positive, and its share that way."""
    shares = structure.supports[request.node].direction("n")
    axis = "y" if abs(sample.value(shares["y"])) > 0.1 else "x"
    share = shares["y" if axis == "y" else "x"]
    sign = 1 if sample.value(share) > 0 else -1
    return (axis, sign * request.sign), sign * share


def _at_node(request: Reaction | Displacement, structure: Structure, sample: Sample) -> Text:
    is_turn = len(request.component) == 2
    component: str = request.component
    if structure.in_space:
        component = (
            "y"
            if component == structure.up and isinstance(request, Displacement)
            else "couple"
            if is_turn
            else "force"
        )
    axis = f"${'-' * (request.sign < 0 and not request.magnitude)}{request.component[-1]}$"
    names = _REACTIONS if isinstance(request, Reaction) else _MOVEMENTS
    parts: list[Text | str] = [names[component].format(node=f"${points(request.node)}$", axis=axis)]
    if isinstance(request, Displacement) and request.member is not None:
        member = points(*structure.members[request.member].ends)
        parts.append(Text(f" du tronçon ${member}$", f" of member ${member}$"))
    if isinstance(request, Displacement) and request.relative_to:
        parts.append(
            Text(
                f" par rapport à ${points(request.relative_to)}$",
                f" relative to ${points(request.relative_to)}$",
            )
        )
    way = _leaning(request, structure, sample)[0] if component == "n" else (component, request.sign)
    if request.magnitude:
        parts.append(_MAGNITUDE)
    elif way in _WAYS:
        is_feminine = isinstance(request, Reaction) != is_turn
        parts += [
            Text(", positive " if is_feminine else ", positif ", ", positive "),
            _WAYS[way],
        ]
    if isinstance(request, Displacement) and request.energy:
        parts.append(_SHARES[request.energy])
    return concatenated(*parts)


def _shear_sign(structure: Structure, shear_sign: int) -> Text:
    if is_horizontal_beam(structure):
        return Text(
            ", positif si les forces situées à gauche poussent {way}",
            ", positive when the forces to its left push {way}",
        ).format(way=Text(_WAYS["y", shear_sign].fr, "up" if shear_sign > 0 else "down"))
    return Text(
        ", positif s’il fait tourner le tronçon {way}", ", positive when it turns the piece {way}"
    ).format(way=_WAYS["rz", -shear_sign])


def _internal(request: InternalForce, structure: Structure, sample: Sample, shear_sign: int) -> Text:
    member = structure.members[request.member]
    node, name = points(request.node), points(*member.ends)
    if member.bar:
        where = Text(f" dans la barre ${name}$", f" in bar ${name}$")
    elif request.kind == "moment" and (
        len(structure.members_at(request.node)) == 1
        or (request.is_continuous and is_horizontal_beam(structure))
    ):
        where = Text(f" en ${node}$", f" at ${node}$")
    else:
        where = Text(f" en ${node}$ dans le tronçon ${name}$", f" at ${node}$ in member ${name}$")
    signs = {
        "axial": Text(", positif en traction", ", positive in tension"),
        "shear": _shear_sign(structure, shear_sign),
        "torque": Text(
            ", positif selon la normale sortante de la section",
            ", positive along the section’s outward normal",
        ),
        "moment": moment_sign(structure, (request.member,), sample),
    }
    return concatenated(
        _EFFORTS[request.kind], where, _MAGNITUDE if request.magnitude else signs[request.kind]
    )
