"""What `generate` refuses, and what it warns of."""

from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

ISSUED_SHEETS_WOULD_CHANGE = MessageKind(
    "issued-sheets-would-change",
    Text(
        "Cela modifierait les sujets déjà distribués de {folder} : {conflicts}.",
        "This would alter the sheets already issued in {folder}: {conflicts}.",
    ),
    Text(
        "Annulez la modification, écrivez ailleurs avec --out, ou utilisez --force si aucun sujet n’a été "
        "remis aux étudiants.",
        "Undo the change, write elsewhere with --out, or use --force if no sheet was handed out.",
    ),
)
STUDENTS_LEFT_ROSTER = MessageKind(
    "students-left-roster",
    Text(
        "Ne figurent plus sur la liste, mais sont conservés car leurs sujets ont été distribués : {ids}.",
        "No longer on the roster, but kept because their sheets were issued: {ids}.",
    ),
)
EARLIER_PDFS_REMOVED = MessageKind(
    "earlier-pdfs-removed",
    Text(
        "Les PDF précédents sont supprimés, car ils pourraient ne plus correspondre : relancez avec un "
        "moteur de PDF.",
        "The earlier PDFs are removed, as they might not match: generate with an engine.",
    ),
)
OR_FORCE = Text("--force refait le tirage de l’examen.", "--force draws the exam afresh.")
ISSUED_ID_ALTERED = MessageKind(
    "issued-id-altered",
    Text(
        "La liste contient maintenant « {student} », dont le sujet a été distribué sous le numéro « {twin} "
        "».",
        "The roster now has '{student}', whose sheet was issued as '{twin}'.",
    ),
    Text(
        "Rétablissez « {twin} », ou utilisez --force pour refaire le tirage.",
        "Write '{twin}' again, or use --force to draw afresh.",
    ),
)
IDENTICAL_SHEETS = MessageKind(
    "identical-sheets",
    Text(
        "{shared} étudiants ont les mêmes données qu’un autre : élargissez les plages pour les distinguer.",
        "{shared} students have the same numbers as another one: widen the ranges to tell them apart.",
    ),
)
UNREADABLE_RECORD_KEPT = MessageKind(
    "unreadable-record-kept",
    Text(
        "L’enregistrement précédent était illisible : il est conservé dans {copy}.",
        "The previous record could not be read: it is kept as {copy}.",
    ),
)
PREVIOUS_RECORD_KEPT = MessageKind(
    "previous-record-kept",
    Text(
        "{count} {count:|sujet déjà distribué ne correspond|sujets déjà distribués ne correspondent} qu’à "
        "l’enregistrement précédent : il est conservé dans {copy}.",
        "{count} sheet(s) issued before match only the previous record: it is kept as {copy}.",
    ),
)
EDITED_BLANK_KEPT = MessageKind(
    "edited-blank-kept",
    Text(
        "{name} avait été modifié : il est conservé dans {copy}.",
        "{name} had been edited: it is kept as {copy}.",
    ),
)
