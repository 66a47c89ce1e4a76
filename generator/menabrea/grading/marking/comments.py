"""The words of verdicts and comments, in both languages."""

from menabrea.grading.marks import Status, Verdict
from menabrea.messages.language import Text

VERDICT_NAMES: dict[Verdict, Text] = {
    "correct": Text("Juste", "Correct"),
    "follow-through": Text("Erreur reportée", "Follow-through"),
    "sign": Text("Erreur de signe", "Sign slip"),
    "scale": Text("Erreur d’unité", "Unit slip"),
    "mistake": Text("Erreur classique", "Typical mistake"),
    "wrong": Text("Faux", "Wrong"),
    "blank": Text("Sans réponse", "Blank"),
    "review": Text("À vérifier", "To review"),
    "adjusted": Text("Ajusté", "Adjusted"),
}
STATUS_NAMES: dict[Status, Text] = {
    "graded": Text("Noté", "Graded"),
    "review": Text("À vérifier", "To review"),
    "absent": Text("Absent", "Absent"),
}

FOLLOWS_ONE = Text(
    "Cohérent avec votre réponse à la question {labels}{value}.",
    "Consistent with your answer to {labels}{value}.",
)
FOLLOWS_SEVERAL = Text(
    "Cohérent avec vos réponses aux questions {labels}{value}.",
    "Consistent with your answers to {labels}{value}.",
)
WHICH_GIVES = Text(" : on obtient alors {value}", ", which would give {value}")
SIGN = Text("Juste au signe près.", "Right but for the sign.")
TOO_LARGE = Text(
    "Valeur {factor} fois trop grande : vérifiez les unités.",
    "{factor} times too large: check the units.",
)
TOO_SMALL = Text(
    "Valeur {factor} fois trop petite : vérifiez les unités.",
    "{factor} times too small: check the units.",
)
NEAR_MISS = Text(
    "Écart de {gap}, pour une tolérance de {tolerance}.", "Off by {gap}, for a tolerance of {tolerance}."
)
NOT_CARRIED = Text(
    "Pas de report d’erreur depuis {labels} : valeur nulle, de signe impossible ou démesurée.",
    "No follow-through from {labels}: the value is zero, of an impossible sign or of an absurd size.",
)
OTHER_DATA = Text(
    "Pas de report d’erreur : les réponses à cet exercice correspondent à d’autres données que celles "
    "de votre sujet.",
    "No follow-through: the answers to this exercise fit other data than those on your sheet.",
)
BEST_READING = Text("Points provisoires ({verdict}).", "Provisional points ({verdict}).")
ADJUSTED = Text("Points fixés par l’enseignant.", "Points set by the teacher.")
SHEET_MATCH = Text(
    "Exercice {exercise} : les réponses {labels} correspondent aux données du sujet de {other}. "
    "Les sujets ont pu être échangés. Le report d’erreur n’est pas appliqué à cet exercice.",
    "Exercise {exercise}: answers {labels} fit the data on the sheet of {other}. "
    "The sheets may have been swapped. Follow-through is not applied to this exercise.",
)

OWN_NAME = Text(
    "La formule utilise la grandeur demandée elle-même.", "The formula uses the asked quantity itself."
)
NOT_OFFERED = Text(
    "La formule utilise {names}, qui ne fait pas partie des symboles demandés.",
    "The formula uses {names}, which is not among the symbols asked for.",
)
NOT_A_FORMULA = Text(
    "Une formule était demandée, et non un nombre.", "A formula was asked for, not a number."
)
ONLY_HERE = Text(
    "La formule ne vaut que pour les valeurs de votre sujet : gardez tous les symboles.",
    "The formula holds only for the values on your sheet: keep every symbol.",
)
WRONG_DIMENSION = Text(
    "La formule n’est pas homogène à la grandeur demandée.",
    "The formula does not have the dimension of the asked quantity.",
)
AN_EQUATION = Text(
    "La grandeur demandée n’est pas seule à gauche du signe égal.",
    "The asked quantity is not alone on the left of the equals sign.",
)
SEVERAL_READINGS = Text(
    "La formule peut se lire de plusieurs façons, qui ne valent pas les mêmes points.",
    "The formula can be read in several ways, which do not earn the same points.",
)
NEARLY_EQUAL = Text(
    "La formule est proche de celle attendue sans lui être égale : constantes arrondies ou terme omis.",
    "The formula is close to the expected one but not equal to it: rounded constants or a missing term.",
)
NO_TRIAL_POINT = Text(
    "La formule n’a pu être comparée qu’avec les valeurs du sujet.",
    "The formula could be compared only with the values on the sheet.",
)
GUESSED_SYMBOL = Text(
    "« {word} » a été lu comme {symbol}, ce qui n’est peut-être pas son sens.",
    "“{word}” was read as {symbol}, which may not be what it means.",
)
