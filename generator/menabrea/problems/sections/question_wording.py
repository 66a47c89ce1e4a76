"""The default wording of questions on a section, each with its sign convention."""

from menabrea.messages.language import Text
from menabrea.problems.board import Board
from menabrea.problems.sections.naming import tag_of
from menabrea.problems.structures.question_wording import concatenated, points, stretch
from menabrea.problems.template import StepSpec, Template

_PROPERTIES = {
    "area": Text("Aire de la section", "Area of the section"),
    "centroid_y": Text(
        "Coordonnée $y$ du centre de gravité $G$, dans le repère de la figure",
        "Coordinate $y$ of the centroid $G$, in the axes of the figure",
    ),
    "centroid_z": Text(
        "Coordonnée $z$ du centre de gravité $G$, dans le repère de la figure",
        "Coordinate $z$ of the centroid $G$, in the axes of the figure",
    ),
    "Iz": Text(
        "Moment quadratique par rapport à l’axe horizontal passant par le centre de gravité",
        "Second moment of area about the horizontal axis through the centroid",
    ),
    "Iy": Text(
        "Moment quadratique par rapport à l’axe vertical passant par le centre de gravité",
        "Second moment of area about the vertical axis through the centroid",
    ),
    "Iyz": Text(
        "Moment produit au centre de gravité, intégrale de $(y - y_G)(z - z_G)$",
        "Product of inertia at the centroid, the integral of $(y - y_G)(z - z_G)$",
    ),
    "I1": Text("Plus grand moment quadratique principal", "Greater principal second moment of area"),
    "I2": Text("Plus petit moment quadratique principal", "Smaller principal second moment of area"),
    "Wz": Text(
        "Module de flexion élastique autour de l’axe horizontal, pour la fibre la plus éloignée",
        "Elastic section modulus about the horizontal axis, for the farthest fibre",
    ),
    "Wy": Text(
        "Module de flexion élastique autour de l’axe vertical, pour la fibre la plus éloignée",
        "Elastic section modulus about the vertical axis, for the farthest fibre",
    ),
    "J": Text("Constante de torsion de la section", "Torsion constant of the section"),
}
_NORMAL = {
    "max": Text("Plus grande contrainte normale", "Maximum normal stress"),
    "min": Text("Plus petite contrainte normale", "Minimum normal stress"),
    "abs": Text("Contrainte normale maximale", "Largest normal stress"),
}
_NORMAL_AT = Text("Contrainte normale en {point}", "Normal stress at {point}")
_SHEAR = Text(
    "Contrainte de cisaillement maximale due à l’effort tranchant",
    "Largest shear stress due to the shear force",
)
_SHEAR_AT = Text(
    "Plus grande contrainte de cisaillement au niveau {point}", "Largest shear stress at the level {point}"
)
_TORSION = Text("Contrainte de cisaillement maximale due à la torsion", "Largest shear stress due to torsion")
_SIGNED = Text(", en valeur algébrique (traction positive)", ", signed (tension is positive)")
_MAGNITUDE = Text(", en valeur absolue", ", as a magnitude")
_AT_NODE = Text(", dans la section ${node}$", ", in the section at ${node}$")
_OF_SECTION = Text(" (section {tag})", " (section {tag})")


def caption_of(template: Template, key: str) -> str:
    """Under the figure of a section among several: its tag, and the members that have it."""
    structure, tag = template.structure, tag_of(template, key)
    own = [m for m in structure.members if (m.section or structure.section) == key] if structure else []
    members = ", ".join(f"${points(member.start, member.end)}$" for member in own)
    is_plain = not members or members == f"${tag}$"
    return f"Section {tag}{'' if is_plain else f' ({members})'}" if tag else members


def question_text(board: Board, template: Template, spec: StepSpec) -> Text:
    tag = tag_of(template, spec.section) if spec.section else ""
    section = _OF_SECTION.format(tag=tag) if tag else ""
    if spec.property:
        return concatenated(_PROPERTIES[spec.property], section)
    asked = spec.normal_stress or spec.shear_stress or "max"
    if isinstance(asked, dict):
        point = ", ".join(f"${axis} = {board.tex(text)}$" for axis, text in asked.items())
        what = (_NORMAL_AT if spec.normal_stress else _SHEAR_AT).format(point=point)
    else:
        what = _NORMAL[asked] if spec.normal_stress else _SHEAR if spec.shear_stress else _TORSION
    node = _AT_NODE.format(node=points(spec.at)) if spec.at else ""
    sign = _SIGNED if spec.normal_stress and asked != "abs" else _MAGNITUDE
    return concatenated(what, stretch(spec.on), node, section, sign)
