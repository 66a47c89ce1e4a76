"""The fixed words of worksheets and corrections."""

from menabrea.messages.language import Text

SHEET = Text("Sujet individuel · {points}", "Individual worksheet · {points}")
CORRECTION = Text("Corrigé individuel", "Individual correction")
PLAIN_CORRECTION = Text("Corrigé", "Correction")
NAME = Text("Nom", "Name")
STUDENT = Text("Identifiant", "Student ID")
GROUP = Text("Groupe", "Group")
DURATION = Text("Durée\u00a0: ", "Duration: ")
EXERCISE = Text("Exercice {number} – {title}", "Exercise {number} – {title}")

RULES = Text(
    "Les données numériques de ce sujet vous sont propres. Donnez chaque résultat **dans l’unité indiquée**, "
    "avec son **signe** et au moins **trois chiffres significatifs**. Un résultat est compté juste s’il "
    "s’écarte d’au plus **{tolerance} %** de la valeur exacte{unless}.",
    "The numerical data on this sheet are specific to you. Give each result **in the unit shown**, with its "
    "**sign** and at least **three significant figures**. An answer is marked correct if it is within "
    "**{tolerance} %** of the exact value{unless}.",
)
NOT_TO_SCALE = Text("Les figures ne sont pas à l’échelle.", "Figures are not to scale.")
UNLESS_STATED = Text(", sauf autre tolérance précisée", ", unless another tolerance is stated")
FORMULA_RULE = Text(
    "Une formule se tape ainsi : 3*l1^2/(2*b), avec l1 pour $l_1$.",
    "Type a formula as in 3*l1^2/(2*b), with l1 for $l_1$.",
)
CHOICE_RULE = Text(
    "Pour une case à cocher, recopiez le libellé de la réponse choisie.",
    "For tick boxes, type the label of the box you ticked.",
)
SUBMITTING = Text(
    "Saisissez identifiant et réponses dans **answer-sheet.csv**. "
    r"Un nombre peut s’écrire $\text{1,23e-4}$ ; l’unité est facultative.",
    "Enter your student ID and answers in **answer-sheet.csv**. "
    r"Numbers may be typed as $\text{1.23e-4}$; the unit is optional.",
)
IN_THE_FORM = Text(
    "Saisissez identifiant et réponses dans le formulaire **form.html**, puis rendez le fichier ou le texte "
    r"qu’il vous donne. Un nombre peut s’écrire $\text{1,23e-4}$.",
    "Enter your student ID and answers in the form **form.html**, then hand in the file or the text that it "
    r"gives you. Numbers may be typed as $\text{1.23e-4}$.",
)
ON_PAPER = Text(
    "**Reportez vos réponses sur la page de réponses**, à la fin du sujet : elle seule est notée.",
    "**Copy your answers onto the answer page**, at the end of this sheet: only that page is marked.",
)
ON_ANSWER_PAGE = Text("Répondez dans le cadre de la page de réponses.", "Use the frame on the answer page.")
OPEN_RULE = Text(
    "Les questions ouvertes sont notées par l’enseignant.", "Your teacher marks the open questions."
)
WORKING_SPACE = Text("Espace pour vos calculs", "Space for your working")
MARKED_BY_TEACHER = Text(
    "Question ouverte, notée par l’enseignant.", "An open question, marked by the teacher."
)
NOT_MARKED = Text("{points}, non notée", "{points}, not marked")

TOLERANCE = Text("Tolérance : ${tolerance}$.", "Tolerance: ${tolerance}$.")
IN_TERMS_OF = Text("Expression littérale en fonction de {symbols}.", "A formula in terms of {symbols}.")
TYPED_AS = Text("à taper {name}", "typed {name}")
EXPECTED_FORMULAS = Text("Expressions littérales attendues", "Expected formulas")
SEE_FORMULA = Text("${symbol}$ : voir l’expression", "${symbol}$: see the formula")
