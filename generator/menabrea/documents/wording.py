"""The fixed words of worksheets and corrections."""

from menabrea.language import Text

SHEET = Text("Sujet individuel · {points}", "Individual worksheet · {points}")
CORRECTION = Text("Corrigé individuel", "Individual correction")
NAME = Text("Nom", "Name")
STUDENT = Text("Identifiant", "Student ID")
EXERCISE = Text("Exercice {number} – {title}", "Exercise {number} – {title}")

RULES = Text(
    "Les valeurs numériques de ce sujet vous sont propres. Donnez chaque résultat **dans l’unité indiquée**, "
    "avec son **signe** et au moins **trois chiffres significatifs**. Il est juste s’il ne s’écarte pas de "
    "plus de **{tolerance} %** de la valeur exacte{unless}.",
    "The numbers on this sheet are your own. Give each result **in the unit shown**, with its **sign** and "
    "at least **three significant figures**. It is right if it lies within **{tolerance} %** of the exact "
    "value{unless}.",
)
NOT_TO_SCALE = Text("Les figures ne sont pas à l’échelle.", "Figures are not to scale.")
UNLESS_STATED = Text(", sauf autre tolérance précisée", ", unless another tolerance is stated")
FORMULA_RULE = Text(
    "Une formule se tape sur une ligne, comme 3*a^2/(2*b).", "Type a formula on one line, as in 3*a^2/(2*b)."
)
CHOICE_RULE = Text(
    "Pour une case à cocher, recopiez les mots de votre choix.",
    "For a tick box, copy the words of your choice.",
)
SUBMITTING = Text(
    "Pour rendre vos réponses, reportez-les avec votre identifiant dans le fichier **answer-sheet.csv**.",
    "To hand in your answers, copy them with your student ID into the file **answer-sheet.csv**.",
)

TOLERANCE = Text("Tolérance : ${tolerance}$.", "Tolerance: ${tolerance}$.")
IN_TERMS_OF = Text("Expression littérale en fonction de {symbols}.", "A formula in terms of {symbols}.")
TYPED_AS = Text("à taper {name}", "typed {name}")
EXPECTED_FORMULAS = Text("Expressions littérales attendues", "Expected formulas")
SEE_FORMULA = Text("${symbol}$ : voir l’expression", "${symbol}$: see the formula")
