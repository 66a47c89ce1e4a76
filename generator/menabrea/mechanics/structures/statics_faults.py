"""Why the equilibrium of a structure cannot be solved."""

from menabrea.mechanics.structures.quotients import FEWER_PARAMETERS
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

TOO_MANY_REDUNDANTS = MessageKind(
    "structure-too-many-redundants",
    Text("La structure a {count} inconnues hyperstatiques.", "It has {count} redundants."),
    Text("Le maximum est de {most} : simplifiez-la.", "The most is {most}: simplify it."),
)
TOO_LONG = MessageKind(
    "equilibrium-too-long",
    Text(
        "Son équilibre est trop long à résoudre sous forme littérale.",
        "Its equilibrium is too long to solve in symbols.",
    ),
    FEWER_PARAMETERS,
)
UNBALANCED = MessageKind(
    "free-structure-unbalanced",
    Text(
        "La structure n’a aucun appui et ses charges ne sont pas en équilibre : elle peut se déplacer "
        "d’un bloc.",
        "It has no support, and its loads are not in equilibrium: the whole of it can move.",
    ),
    Text("Ajoutez des appuis ou équilibrez les charges.", "Add supports, or balance the loads."),
)
FOLDS = MessageKind(
    "free-structure-is-mechanism",
    Text(
        "C’est un mécanisme : ses parties peuvent tourner autour des articulations.",
        "It is a mechanism: its parts can move about the hinges.",
    ),
    Text("Supprimez une articulation ou ajoutez une barre.", "Remove a hinge, or add a member."),
)
SLIDES = MessageKind(
    "structure-slides",
    Text(
        "C’est un mécanisme : les charges font glisser toute la structure selon {axis}.",
        "It is a mechanism: the loads make the whole structure slide along {axis}.",
    ),
    Text(
        'Bloquez {axis} à un appui : remplacez un "roller" par un "pin".',
        'Hold {axis} at one support: make a "roller" a "pin".',
    ),
)
MECHANISM = MessageKind(
    "structure-is-mechanism",
    Text("C’est un mécanisme : {motions}.", "It is a mechanism: {motions}."),
    Text(
        "Ajoutez un appui ou une barre, ou supprimez une articulation.",
        "Add a support or a member, or remove a hinge.",
    ),
)
NODES_MOVE = Text(
    "{nodes} {count:|peut|peuvent} se déplacer selon {axis}", "{nodes} {count:|can|can} move along {axis}"
)
NODES_TURN = Text(
    "{nodes} {count:|peut|peuvent} tourner autour de {axis}", "{nodes} {count:|can|can} turn about {axis}"
)
MEMBER_SPINS = Text(
    "une barre peut tourner autour de la droite qui joint ses articulations",
    "a member can spin about the line through its hinges",
)
