"""What a solution or a template can write wrongly on the board."""

from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.quantities.units import Dimension

UNKNOWN_SYMBOL = MessageKind(
    "unknown-symbol", Text("Symbole inconnu : « {name} ».", "Unknown symbol '{name}'.")
)
NO_FORMULA = MessageKind(
    "step-without-formula",
    Text("Rien ne dit comment calculer « {name} ».", "Nothing says how to compute '{name}'."),
    Text(
        "Donnez-lui une formule, ou calculez cette grandeur plus tôt dans la structure ou le fichier de "
        "solution.",
        "Give it a formula, or derive it earlier in the structure or the solution file.",
    ),
)
VARIABLE_NAME_TAKEN = MessageKind(
    "variable-name-taken",
    Text(
        "La variable « {name} » porte le nom d’une donnée ou d’une étape.",
        "The variable '{name}' has the name of a given or a step.",
    ),
    Text("Renommez l’une des deux.", "Rename one of them."),
)
CIRCULAR = MessageKind(
    "circular-formulas",
    Text("Les formules tournent en rond : {circle}.", "The formulas go round in a circle: {circle}."),
    Text("Calculez l’une d’elles à partir des données.", "Compute one from the givens."),
)
DERIVED_TWICE = MessageKind(
    "step-derived-twice",
    Text("Cette grandeur est calculée deux fois.", "It is derived twice."),
    Text("Donnez-lui une seule formule, à un seul endroit.", "Give it one formula, in one place."),
)
NO_STRUCTURE = MessageKind(
    "template-without-structure",
    Text("Le modèle n’a pas de structure.", "The template has no structure."),
    Text("Ajoutez une table [structure].", "Add a [structure] table."),
)
MISTAKE_ON_GIVEN = MessageKind(
    "mistake-on-given",
    Text("« {name} » est une donnée.", "'{name}' is a given."),
    Text(
        "Rattachez l’erreur type à une question ou à une étape.",
        "Attach the mistake to a question or a step.",
    ),
)
MISTAKE_NAME_TAKEN = MessageKind(
    "mistake-name-taken",
    Text("Deux erreurs types s’appellent « {name} ».", "Two mistakes are named '{name}'."),
    Text("Renommez l’une des deux.", "Rename one of them."),
)
WRONG_DIMENSION = MessageKind(
    "formula-of-wrong-dimension",
    Text(
        "« {formula} » est {found}, alors qu’elle doit être {wanted}.",
        "'{formula}' is {found}, not {wanted}.",
    ),
    Text("Vérifiez ses facteurs.", "Check its factors."),
)
UNKNOWN_WORDING = MessageKind(
    "unknown-wording",
    Text("Il n’y a pas de texte « {key} ».", "There is no wording '{key}'."),
    Text("Ajoutez-le sous [wording]. {suggestion}", "Add it under [wording]. {suggestion}"),
)
UNLISTED_CHOICE = MessageKind(
    "formula-choice-not-listed",
    Text("« {word} » ne fait pas partie des choix.", "'{word}' is not one of the choices."),
    Text("Ajoutez-le à « choices ».", "List it in 'choices'."),
)
FRACTIONAL_DIMENSION = MessageKind(
    "fractional-dimension",
    Text("« {formula} » est {found}.", "'{formula}' is {found}."),
    Text("Vérifiez les termes sous ses racines.", "Check the terms under its roots."),
)
WRONG_UNIT = MessageKind(
    "step-unit-of-wrong-dimension",
    Text(
        "« {formula} » est {found} et ne peut pas s’exprimer {in_unit}.",
        "'{formula}' is {found}, which cannot be given {in_unit}.",
    ),
    Text("Corrigez la formule ou l’unité.", "Correct the formula or the unit."),
)
IN_UNIT = Text("en {unit}", "in {unit}")
IN_NO_UNIT = Text("sans unité", "in no unit")
_PURE = Text("sans dimension", "in a pure number")


def in_dimension(dimension: Dimension) -> Text:
    return IN_UNIT.fill(unit=dimension.unit_text()) if dimension.unit_text() else _PURE
