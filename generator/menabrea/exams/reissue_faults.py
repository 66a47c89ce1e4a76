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
