"""What can be wrong with a result that a template asks of its structure."""

from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

A_ROTATION = Text("Une rotation", "A rotation")
A_DISPLACEMENT = Text("Un déplacement", "A displacement")
A_FORCE = Text("Une force", "A force")
A_MOMENT = Text("Un moment", "A moment")
IN_UNIT = Text("en {unit}", "in {unit}")
IN_NO_UNIT = Text("sans unité", "in no unit")

WRONG_UNIT_FOR_RESULT = MessageKind(
    "wrong-unit-for-result",
    Text("{what} ne peut pas s’exprimer {unit}.", "{what} cannot be given {unit}."),
    Text('Écrivez une unité comme "{usual}".', 'Write a unit like "{usual}".'),
)
SIGNED_MOMENT_IN_SPACE = MessageKind(
    "signed-moment-in-space",
    Text(
        "Dans l’espace, un moment fléchissant ou un effort tranchant n’a pas de signe.",
        "In space a bending moment has no sign, nor has a shear force.",
    ),
    Text('Demandez "abs".', 'Ask for "abs".'),
)
EXTREME_MOMENT_OF_BARS = MessageKind(
    "extreme-moment-of-bars",
    Text("Une barre ne travaille pas en flexion.", "Bars do not bend."),
    Text("Demandez un effort normal.", "Ask for an axial force."),
)
TORQUE_IN_PLANE = MessageKind(
    "torque-in-plane",
    Text("Il n’y a pas de torsion dans une structure plane.", "Nothing twists in a plane structure."),
    Text("Donnez trois coordonnées aux nœuds.", "Give the nodes three coordinates."),
)
NO_SUPPORT_AT_NODE = MessageKind(
    "no-support-at-node",
    Text("Il n’y a pas d’appui en {node}.", "There is no support at {node}."),
    Text("Appuis : {supports}.", "Supports: {supports}."),
)
COMPONENT_NOT_HELD = MessageKind(
    "component-not-held",
    Text(
        "L’appui en {node} ne retient pas la composante {component}.",
        "The support at {node} does not hold {component}.",
    ),
    Text("Il retient {held}.", "It holds {held}."),
)
NO_MEMBER_BETWEEN_NODES = MessageKind(
    "no-member-between-nodes",
    Text("Aucun tronçon ne relie {first} et {last}.", "No member joins {first} and {last}."),
    Text("Nommez les deux extrémités d’un même tronçon.", "Name the two ends of one member."),
)
WRONG_MEMBER_FOR_ROTATION = MessageKind(
    "wrong-member-for-rotation",
    Text(
        "« on » sert à une rotation, et doit désigner un tronçon fléchi qui aboutit en {node}.",
        "'on' must name a member that bends and ends at {node}, for a rotation.",
    ),
    Text("Corrigez cette clé.", "Correct it."),
)
ROTATION_OF_TRUSS_JOINT = MessageKind(
    "rotation-of-truss-joint",
    Text(
        "Seules des barres aboutissent en {node} : ce nœud n’a pas de rotation.",
        "Only bars meet at {node}: it has no rotation.",
    ),
    Text("Demandez une translation.", "Ask for a translation."),
)
AMBIGUOUS_ROTATION_AT_HINGE = MessageKind(
    "ambiguous-rotation-at-hinge",
    Text(
        "Les tronçons n’ont pas la même rotation à l’articulation {node}.",
        "The members turn differently at the hinge {node}.",
    ),
    Text(
        'Précisez le tronçon, par exemple on = ["{first}", "{second}"].',
        'Say which one, like on = ["{first}", "{second}"].',
    ),
)
BAD_ORIGIN_OF_DISPLACEMENT = MessageKind(
    "bad-origin-of-displacement",
    Text("Ce déplacement ne peut pas se mesurer par rapport à {node}.", "It cannot be measured from {node}."),
    Text("Choisissez un autre nœud.", "Choose another node."),
)
MOMENT_AT_TRUSS_JOINT = MessageKind(
    "moment-at-truss-joint",
    Text(
        "Seules des barres aboutissent en {node}, et une barre ne travaille pas en flexion.",
        "Only bars meet at {node}, and bars do not bend.",
    ),
    Text("Demandez un effort normal.", "Ask for an axial force."),
)
AMBIGUOUS_MOMENT_AT_NODE = MessageKind(
    "ambiguous-moment-at-node",
    Text(
        "Les tronçons qui aboutissent en {node} n’y ont pas le même moment fléchissant, ou pas la "
        "même convention de signe.",
        "The members that meet at {node} do not share one bending moment, or one sign for it.",
    ),
    Text(
        'Nommez le tronçon, en partant de ce nœud : moment = ["{node}", "{other}"].',
        'Name the member, from that node: moment = ["{node}", "{other}"].',
    ),
)
DISPLACEMENT_LEFT_FREE = MessageKind(
    "displacement-left-free",
    Text(
        "Rien ne fixe ce déplacement : la structure est un mécanisme, libre de bouger dans ce sens.",
        "Nothing fixes this displacement: the structure is a mechanism, free to move that way.",
    ),
    Text(
        "Ajoutez un appui qui l’en empêche, ou demandez un autre déplacement.",
        "Add a support that stops it, or ask for another displacement.",
    ),
)
