"""The command line's messages, told with the page's fields and buttons in place of keys and flags."""

import re

from menabrea.messages.language import Text
from menabrea.messages.message import Message

_NAME_COLUMNS = Text(
    "À l’étape 2, recopiez les en-têtes sous « Une colonne est mal reconnue ? », ou ajoutez au fichier une "
    "ligne d’en-têtes.",
    "At step 2, copy the headers under “Is a column misread?”, or add a row of headers to the file.",
)
_DROP_ROSTER = Text(
    "Déposez la liste à l’étape 2, ou choisissez-en une autre.",
    "Drop in the roster at step 2, or choose another.",
)
_ANSWER_AGAIN = Text(
    "Mettez les sujets à jour et répondez de nouveau, en ne donnant un sujet qu’à un seul étudiant.",
    "Update the sheets and answer again, giving a sheet to one student only.",
)
_CHANGE_SEED = Text(
    "Si aucun sujet n’a été remis, videz le champ « Graine » à l’étape 2, puis tirez à nouveau.",
    "If no sheet was handed out, empty the “Seed” field at step 2, then draw afresh.",
)
_REMEDIES = {
    "roster-not-found": _DROP_ROSTER,
    "roster-not-in-course": _DROP_ROSTER,
    "logo-missing": Text(
        "Déposez-le à l’étape 2, ou videz le champ.", "Give the file at step 2, or empty the field."
    ),
    "range-too-fine": Text("Prenez un pas plus grand.", "Take a larger step."),
    "students-left-roster": Text("", ""),
    "answer-without-sheet": _ANSWER_AGAIN,
    "answer-not-on-roster": _ANSWER_AGAIN,
    "short-seed": _CHANGE_SEED,
    "shared-seed": _CHANGE_SEED,
}
_COLUMNS_TABLE = re.compile(r", (?:que|which) \[roster_columns\][^.]*")
# A teacher would type the quotes that an example needs in the file.
_QUOTED = re.compile(r'"([^"]+)"')


def reworded(message: Message) -> Message:
    remedy = _NAME_COLUMNS.fill() if "[roster_columns]" in message.remedy.en else message.remedy
    remedy = _REMEDIES.get(message.kind, remedy)
    return message.replaced(
        cause=Text(_COLUMNS_TABLE.sub("", message.cause.fr), _COLUMNS_TABLE.sub("", message.cause.en)),
        remedy=Text(_QUOTED.sub("«\u00a0\\1\u00a0»", remedy.fr), _QUOTED.sub("“\\1”", remedy.en)),
    )
