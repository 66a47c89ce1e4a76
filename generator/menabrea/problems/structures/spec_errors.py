"""What can be wrong with the form of a `[structure]` table, before any formula is read."""

from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

STRUCTURE_ENTRY_NOT_A_FORMULA = MessageKind(
    "structure-entry-not-a-formula",
    Text("Ce n’est pas une formule.", "This is not a formula."),
    Text(
        'Écrivez 0, ou une formule entre guillemets, comme "L/2".',
        'Write 0, or a formula in quotes, like "L/2".',
    ),
)
VALUE_IN_STRUCTURE = MessageKind(
    "value-in-structure",
    Text(
        "« {written} » est une valeur numérique, or la structure se décrit sous forme littérale.",
        "'{written}' is a value, and the structure is described in symbols.",
    ),
    Text(
        'Faites-en un paramètre, comme L = "4 m" ou P = "10 kN" sous [parameters], et donnez ici son nom.',
        'Make it a parameter, like L = "4 m" or P = "10 kN" under [parameters], and name it here.',
    ),
)
NOT_A_VECTOR = MessageKind(
    "not-a-vector",
    Text("Il faut une composante selon chaque axe.", "It needs a component along each axis."),
    Text(
        'Écrivez [x, y], comme ["L", 0] pour un nœud ou [0, "-P"] pour une charge vers le bas.',
        'Write [x, y], like ["L", 0] for a node or [0, "-P"] for a downward load.',
    ),
)
NOT_A_PAIR_OF_NAMES = MessageKind(
    "not-a-pair-of-names",
    Text("Il faut ici deux noms.", "Two names are expected here."),
    Text(
        'Écrivez ["A", "B"] pour un tronçon, ["A", "y"] pour une direction.',
        'Write ["A", "B"] for a member, ["A", "y"] for a direction.',
    ),
)
NOT_A_SUPPORT = MessageKind(
    "not-a-support",
    Text("« {written} » n’est pas un appui.", "{written} is not a support."),
    Text(
        'Écrivez "clamp" (encastrement), "pin" (articulation), "roller" (appui simple), des '
        'composantes bloquées comme ["x", "rz"], des ressorts comme {{ y = "k" }}, ou un appui simple '
        'incliné {{ roller = "beta" }}.',
        'Write "clamp", "pin", "roller", held components like ["x", "rz"], springs like {{ y = "k" }}, '
        'or an inclined roller {{ roller = "beta" }}.',
    ),
)
MEMBER_NOT_A_PAIR = MessageKind(
    "member-not-a-pair",
    Text("Un tronçon se donne par ses deux nœuds.", "A member is a pair of nodes."),
    Text('Écrivez members = [["A", "B"], ["B", "C"]].', 'Write members = [["A", "B"], ["B", "C"]].'),
)
MOMENT_KEY_IN_LOAD = MessageKind(
    "moment-key-in-load",
    Text("Clé inconnue : « moment ».", "Unknown key 'moment'."),
    Text(
        'Un couple appliqué s’écrit {{ at = "B", couple = "C" }}.',
        'An applied moment is {{ at = "B", couple = "C" }}.',
    ),
)
UNCLEAR_LOAD = MessageKind(
    "unclear-load",
    Text("Cette charge est ambiguë ou incomplète.", "This load is not clear."),
    Text(
        "En un nœud, écrivez « at » avec « force », « couple », « settle » ou « rotate » ; le long d’un "
        "tronçon, « on » avec « line », « temperature » ou « gradient ».",
        "At a node, write 'at' with 'force', 'couple', 'settle' or 'rotate'; along a member, 'on' with "
        "'line', 'temperature' or 'gradient'.",
    ),
)
TEMPERATURE_WITHOUT_ALPHA = MessageKind(
    "temperature-without-alpha",
    Text(
        "« alpha » accompagne toujours « temperature » ou « gradient ».",
        "'alpha' always goes with 'temperature' or 'gradient'.",
    ),
    Text(
        'Écrivez {{ on = ["A", "B"], temperature = "dT", alpha = "alpha" }}.',
        'Write {{ on = ["A", "B"], temperature = "dT", alpha = "alpha" }}.',
    ),
)
TOP_LEVEL_KEY_IN_STRUCTURE = MessageKind(
    "top-level-key-in-structure",
    Text("« {key} » ne fait pas partie de la structure.", "'{key}' is not part of the structure."),
    Text("Placez cette clé au-dessus de la première [table].", "Move it above the first [table]."),
)
TWO_RESULTS_ASKED = MessageKind(
    "two-results-asked",
    Text("On trouve ici à la fois « {first} » et « {second} ».", "It has both '{first}' and '{second}'."),
    Text("Ne gardez que l’une de ces deux clés.", "Keep one of them."),
)
OPTION_OF_ANOTHER_RESULT = MessageKind(
    "option-of-another-result",
    Text("« {key} » n’a pas de sens ici.", "'{key}' has no meaning here."),
    Text("Cette clé s’emploie avec : {kinds}.", "It goes with: {kinds}."),
)
