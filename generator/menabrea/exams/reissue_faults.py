"""How an exam file departs from its issued sheets. Conflicts are clauses, listed in one sentence."""

from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

SEED_CHANGED = MessageKind(
    "seed-changed", Text("la graine du tirage (seed) a changé", "the seed has changed")
)
EXERCISE_COUNT_CHANGED = MessageKind(
    "exercise-count-changed",
    Text(
        "il y a {now} {now:|exercice|exercices} au lieu de {before}",
        "there are {now} exercises instead of {before}",
    ),
)
PROBLEM_CHANGED = MessageKind(
    "problem-changed", Text("l’exercice {number} était {problems}", "exercise {number} was {problems}")
)
PARAMETERS_CHANGED = MessageKind(
    "parameters-changed",
    Text(
        "les paramètres de l’exercice {number} ont changé", "the parameters of exercise {number} have changed"
    ),
)
TEMPLATE_PARAMETERS_CHANGED = MessageKind(
    "template-parameters-changed",
    Text(
        "{name} n’a plus les mêmes paramètres ou les mêmes unités qu’à la distribution",
        "{name} has other parameters or units than when it was issued",
    ),
)
QUESTIONS_CHANGED = MessageKind(
    "questions-changed",
    Text(
        "les questions de l’exercice {number} étaient {questions}",
        "the questions of exercise {number} were {questions}",
    ),
)
ASKED_UNIT_CHANGED = MessageKind(
    "asked-unit-changed",
    Text("la question {label} était posée {unit}", "question {label} was asked in {unit}"),
)
LITERAL = Text("{name} (littérale)", "{name} (literal)")
VALUE_WITHDRAWN = Text(
    "ont une valeur de {name} que le modèle ne propose plus",
    "have a value of {name} that the template no longer offers",
)
KEY_CHANGED = MessageKind(
    "key-changed",
    Text(
        "Le résultat attendu en {label} a changé pour {count} "
        "{count:|sujet déjà distribué|sujets déjà distribués} : relancez la notation.",
        "The key of {label} has changed for {count} issued sheet(s): grade again.",
    ),
)
UNFAIR_GIVENS_KEPT = MessageKind(
    "unfair-givens-kept",
    Text(
        "Exercice {number} : les données distribuées sont conservées, mais sur {count} "
        "{count:|sujet|sujets} elles {fault}.",
        "Exercise {number}: the issued givens are kept, although on {count} sheet(s) they {fault}.",
    ),
)
STUDENTS_LEFT_ROSTER = MessageKind(
    "students-left-roster",
    Text(
        "Ne figurent plus sur la liste, mais sont conservés car leurs sujets ont été distribués : {ids}.",
        "No longer on the roster, but kept because their sheets were issued: {ids}.",
    ),
    Text(
        "--drop-left les retire de l’impression et des notes.",
        "--drop-left takes them out of the printing and the grades.",
    ),
)
STUDENTS_DROPPED = MessageKind(
    "students-dropped",
    Text(
        "Retirés de l’impression, et des notes s’ils ne rendent rien : {ids}. Ils retrouveront leur sujet "
        "s’ils reviennent sur la liste.",
        "Dropped from the printing, and from the grades unless they send answers: {ids}. They get their "
        "sheets back if they return to the roster.",
    ),
)
STUDENTS_RECOGNISED = MessageKind(
    "students-recognised",
    Text(
        "{count} {count:|étudiant garde son sujet|étudiants gardent leur sujet} sous un nouveau numéro : "
        "{changes}.",
        "{count} student(s) keep their sheet under a new id: {changes}.",
    ),
)
FORMER_IDS_REUSED = MessageKind(
    "former-ids-reused",
    Text(
        "Ces numéros, imprimés sur des sujets distribués, désignent maintenant d’autres étudiants : {ids}.",
        "These ids, printed on issued sheets, now belong to other students: {ids}.",
    ),
    Text(
        "Distribuez de nouveau ces sujets, et vérifiez les réponses et décisions qui portent ces numéros.",
        "Hand those sheets out again, and check the answers and decisions that use these ids.",
    ),
)
SHEETS_RENAMED = MessageKind(
    "sheets-renamed",
    Text(
        "Ces numéros gardent leur sujet, mais sous un tout autre nom : {changes}.",
        "These ids keep their sheets, but under quite another name: {changes}.",
    ),
)
SAME_STUDENT_UNSURE = MessageKind(
    "same-student-unsure",
    Text(
        "S’agit-il des mêmes personnes ? {questions}.",
        "Are these the same people? {questions}.",
    ),
    Text(
        'Si oui, ajoutez --same-student "{new}={old}" : le sujet est conservé. Sinon, ajoutez --new-student '
        '"{new}". Répondez ainsi pour chacun ; --new-student all répond non pour tous les autres.',
        'If so, add --same-student "{new}={old}", and the sheet is kept. If not, add --new-student "{new}". '
        "Answer so for each; --new-student all answers no for all the rest.",
    ),
)
MAYBE_ISSUED_AS = Text(
    "{new} sur la liste, et {old} sur un sujet", "{new} on the roster, and {old} on a sheet"
)
ANSWER_NOT_ON_ROSTER = MessageKind(
    "answer-not-on-roster",
    Text("« {student} » n’est pas un numéro de la liste.", "'{student}' is not an id of the roster."),
    Text(
        "Écrivez --same-student NOUVEAU=ANCIEN, ou --new-student NOUVEAU, avec le numéro de la liste.",
        "Write --same-student NEW=OLD, or --new-student NEW, with the id that the roster has.",
    ),
)
ANSWER_WITHOUT_SHEET = MessageKind(
    "answer-without-sheet",
    Text(
        "Aucun sujet distribué sous le numéro « {old} » n’est libre pour « {new} ».",
        "No sheet issued as '{old}' is free for '{new}'.",
    ),
    Text(
        "Donnez le numéro imprimé sur son sujet, et ne donnez un sujet qu’à un seul étudiant.",
        "Give the id printed on their sheet, and give a sheet to one student only.",
    ),
)
OPEN_QUESTIONS_CHANGED = MessageKind(
    "open-questions-changed",
    Text(
        "l’exercice {number} avait {count} {count:|question ouverte|questions ouvertes}",
        "exercise {number} had {count} open {count:|question|questions}",
    ),
)
CONVENTION_CHANGED = MessageKind(
    "sign-convention-changed",
    Text("la convention de signe {key} était « {before} »", "the sign convention {key} was '{before}'"),
)
