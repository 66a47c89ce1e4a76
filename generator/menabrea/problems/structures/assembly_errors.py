"""What can be wrong with the nodes, members, supports and loads of a `[structure]` table."""

from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

STRUCTURE_TOO_LARGE = MessageKind(
    "structure-too-large",
    Text(
        "Elle compte {nodes} {nodes:|nœud|nœuds} et {members} {members:|tronçon|tronçons}.",
        "It has {nodes} nodes and {members} members.",
    ),
    Text(
        "La limite est de {most_nodes} nœuds et {most_members} tronçons : simplifiez-la.",
        "The most is {most_nodes} nodes and {most_members} members: simplify it.",
    ),
)
PLANE_STRUCTURE_WITH_Z_UP = MessageKind(
    "plane-structure-with-z-up",
    Text("Dans une structure plane, l’axe vertical est y.", "A plane structure has y up."),
    Text("Supprimez « up », ou donnez trois coordonnées.", "Remove 'up', or give three coordinates."),
)
UNKNOWN_NODE = MessageKind(
    "unknown-node", Text("Il n’y a pas de nœud « {node} ».", "There is no node '{node}'.")
)
UNKNOWN_COMPONENT = MessageKind(
    "unknown-component",
    Text(
        "« {component} » n’est pas une composante d’une structure {kind}.",
        "'{component}' is not a component of a {kind} structure.",
    ),
    Text("Choisissez parmi : {known}.", "Choose from: {known}."),
)
NO_RUN_OF_MEMBERS = MessageKind(
    "no-run-of-members",
    Text("Aucun tronçon ne relie {first} et {last}.", "No member joins {first} and {last}."),
    Text(
        "Nommez les deux extrémités d’un tronçon, ou d’une suite de tronçons alignés.",
        "Name the two ends of a member, or of a straight run of members.",
    ),
)
WRONG_COMPONENT_COUNT = MessageKind(
    "wrong-component-count",
    Text("Ce vecteur a {given} {given:|composante|composantes}.", "It has {given} components."),
    Text(
        "Donnez-en {count}, puisque le premier nœud a {count} coordonnées.",
        "Give {count}, as the first node has {count} coordinates.",
    ),
)
BAD_NODE_NAME = MessageKind(
    "bad-node-name",
    Text("Ce nom ne convient pas à un nœud.", "This cannot name a node."),
    Text('Prenez un nom court, comme A, B2 ou "A\'".', 'Use a short name, like A, B2 or "A\'".'),
)
MEMBER_WITHOUT_LENGTH = MessageKind(
    "member-without-length",
    Text(
        "Ce tronçon est de longueur nulle : {start} et {end} sont confondus pour les valeurs de référence.",
        "It has no length: {start} and {end} are at the same place with the reference values.",
    ),
    Text(
        "Déplacez l’un des deux nœuds, ou changez une valeur « reference ».",
        "Move one of the two nodes, or change a 'reference'.",
    ),
)
DUPLICATE_MEMBER = MessageKind(
    "duplicate-member",
    Text("Un autre tronçon relie déjà {start} et {end}.", "Another member joins {start} and {end}."),
    Text(
        "Supprimez l’un des deux, ou ajoutez un nœud sur l’un d’eux.", "Remove one, or add a node along one."
    ),
)
BAR_THAT_BENDS = MessageKind(
    "bar-that-bends",
    Text(
        "Une barre est droite et ne transmet qu’un effort normal.",
        "A bar is straight and carries an axial force only.",
    ),
    Text(
        'Ne lui donnez que EA. Pour articuler un tronçon fléchi, écrivez hinged = ["{start}", "{end}"].',
        'Give it EA only. To pin a member that bends, write hinged = ["{start}", "{end}"].',
    ),
)
HINGE_OFF_MEMBER = MessageKind(
    "hinge-off-member",
    Text("Ce nœud n’est pas une extrémité du tronçon.", "This is not an end of the member."),
    Text("Prenez {start} ou {end}.", "Use {start} or {end}."),
)
ARC_OF_VARYING_SECTION = MessageKind(
    "arc-of-varying-section",
    Text("La section d’un arc ne peut pas varier.", "The section of an arc cannot vary."),
    Text("Découpez-le en arcs de section constante.", "Split it into arcs of constant section."),
)
TORSION_STIFFNESS_IN_PLANE = MessageKind(
    "torsion-stiffness-in-plane",
    Text("Il n’y a pas de torsion dans une structure plane.", "Nothing twists in a plane structure."),
    Text("Supprimez cette rigidité, ou donnez trois coordonnées.", "Remove it, or give three coordinates."),
)
ARC_OUT_OF_PLANE = MessageKind(
    "arc-out-of-plane",
    Text("Un arc doit être parallèle au plan (x, y).", "An arc must be parallel to the (x, y) plane."),
    Text("Donnez la même cote z à ses extrémités et à son centre.", "Give its ends and centre one z."),
)
ARC_WITH_TWO_RADII = MessageKind(
    "arc-with-two-radii",
    Text(
        "Les deux extrémités ne sont pas à la même distance du centre.",
        "The two ends are not at the same distance from the centre.",
    ),
    Text(
        "Écrivez les coordonnées de sorte qu’elles le soient pour toutes les valeurs des paramètres.",
        "Write the coordinates so that they are for every value of the parameters.",
    ),
)
MEMBER_THROUGH_NODE = MessageKind(
    "member-through-node",
    Text("Ce tronçon passe par le nœud {node}.", "It runs through the node {node}."),
    Text(
        "Coupez-le en deux : de {start} à {node}, puis de {node} à {end}.",
        "Split it in two: {start} to {node}, and {node} to {end}.",
    ),
)
UNCONNECTED_NODE = MessageKind(
    "unconnected-node",
    Text("Aucun tronçon ne relie ce nœud au reste de la structure.", "No member joins it to the rest."),
    Text("Ajoutez-en un, ou supprimez le nœud.", "Add one, or remove the node."),
)
ROTATION_HELD_AT_HINGE = MessageKind(
    "rotation-held-at-hinge",
    Text(
        "Tous les tronçons sont articulés en {node} : aucune rotation ne peut y être bloquée.",
        "Every member is pinned at {node}: no rotation can be held.",
    ),
    Text('Prenez une articulation, "pin".', 'Use a "pin".'),
)
COUPLE_ON_PINNED_NODE = MessageKind(
    "couple-on-pinned-node",
    Text(
        "Tous les tronçons sont articulés en {node} : aucun ne reprend ce couple.",
        "Every member is pinned at {node}, so none takes this couple.",
    ),
    Text(
        "N’articulez que les autres tronçons, chacun par sa propre clé « hinged ».",
        "Pin the other members only, each with its own 'hinged'.",
    ),
)
MALFORMED_COUPLE = MessageKind(
    "malformed-couple",
    Text("Ce couple n’a pas la forme attendue.", "It has the wrong form."),
    Text(
        'Écrivez "C" dans le plan, ["Cx", "Cy", "Cz"] dans l’espace.',
        'Write "C" in a plane, ["Cx", "Cy", "Cz"] in space.',
    ),
)
LINE_LOAD_ON_BAR = MessageKind(
    "line-load-on-bar",
    Text(
        "La barre de {start} à {end} ne peut pas porter de charge répartie.",
        "The bar from {start} to {end} cannot carry a line load.",
    ),
    Text(
        "Chargez ses nœuds, ou remplacez « bar » par hinged = [...] sur ce tronçon.",
        "Load its nodes, or replace 'bar' with hinged = [...] on that member.",
    ),
)
SLING_WITHOUT_SIMPLE_SUPPORT = MessageKind(
    "sling-without-simple-support",
    Text(
        "Une élingue représente un appui simple, et {node} n’en est pas un.",
        "A sling stands for a simple support, and {node} is not one.",
    ),
    Text(
        'Donnez à {node} un appui "pin" ou "roller", ou retirez-le de « slings ».',
        'Give {node} a "pin" or a "roller", or remove it from \'slings\'.',
    ),
)
BAD_INCLINED_ROLLER = MessageKind(
    "bad-inclined-roller",
    Text(
        "Un appui simple incliné se donne par l’angle de son plan de roulement, dans une structure plane.",
        "An inclined roller is given by the angle of its track, in a plane structure.",
    ),
    Text(
        'Écrivez {{ roller = "beta" }}, sans autre translation. Dans l’espace, remplacez-le par une barre.',
        'Write {{ roller = "beta" }}, with no other translation. In space, use a bar instead.',
    ),
)
PROJECTED_LOAD_OFF_AXIS = MessageKind(
    "projected-load-off-axis",
    Text("Une charge projetée agit selon un seul axe.", "A projected load acts along one axis."),
    Text(
        "Écrivez une charge par composante : chacune a sa propre projection.",
        "Write one load for each component: each has its own projection.",
    ),
)
PROJECTED_LOAD_ALONG_MEMBER = MessageKind(
    "projected-load-along-member",
    Text(
        "Vu selon cette charge, {start}-{end} n’a pas de longueur : elle serait nulle.",
        "Seen along this load, {start}-{end} has no length: the load would be nil.",
    ),
    Text("Supprimez « projected ».", "Remove 'projected'."),
)
PROJECTED_LOAD_ON_ARC = MessageKind(
    "projected-load-on-arc",
    Text(
        "Sur un arc, une charge projetée doit être uniforme et plane, et l’arc ne doit pas revenir sous "
        "elle.",
        "On an arc, a projected load must be uniform and in the plane, and the arc must not turn back under "
        "it.",
    ),
    Text(
        "Coupez l’arc là où il est tangent à la charge, ou supprimez « projected ».",
        "Split the arc where it is tangent to the load, or remove 'projected'.",
    ),
)
GRADIENT_WITHOUT_SIDES = MessageKind(
    "gradient-without-sides",
    Text(
        "Un gradient de température ne s’applique qu’à un tronçon fléchi d’une structure plane.",
        "A gradient of temperature applies only to a member that bends, in a plane structure.",
    ),
    Text(
        "Donnez « temperature » pour un échauffement uniforme, ou décrivez la structure dans le plan, sans "
        "« bar ».",
        "Give 'temperature' for a uniform warming, or describe the structure in the plane, with no 'bar'.",
    ),
)
SETTLEMENT_NOT_HELD = MessageKind(
    "settlement-not-held",
    Text(
        "Aucun appui ne retient {component} en {node} : ce déplacement ne peut pas y être imposé.",
        "No support holds {component} at {node}: that movement cannot be imposed there.",
    ),
    Text(
        "Bloquez cette composante sous « supports », ou écrivez 0.",
        "Hold that component under 'supports', or write 0.",
    ),
)
MALFORMED_ROTATION = MessageKind(
    "malformed-rotation",
    Text(
        "Cette rotation n’a pas le bon nombre de composantes.",
        "This rotation has the wrong number of components.",
    ),
    Text(
        'Écrivez "theta" dans le plan, et trois composantes dans l’espace.',
        'Write "theta" in the plane, and three components in space.',
    ),
)
