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
EARLIER_PDFS_REMOVED = MessageKind(
    "earlier-pdfs-removed",
    Text(
        "Les PDF précédents sont supprimés, car ils pourraient ne plus correspondre : relancez avec un "
        "moteur de PDF.",
        "The earlier PDFs are removed, as they might not match: generate with an engine.",
    ),
)
OR_FORCE = Text("--force refait le tirage de l’examen.", "--force draws the exam afresh.")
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
RESULTS_SET_ASIDE = MessageKind(
    "results-set-aside",
    Text(
        "Les notes et les décisions portaient sur les sujets précédents : elles sont mises de côté dans "
        "{copy}.",
        "The grades and decisions were about the previous sheets: they are set aside in {copy}.",
    ),
)
ISSUED_WORDING_KEPT = MessageKind(
    "issued-wording-kept",
    Text(
        "Le texte a changé depuis la distribution ({changed}). Ce qui a été distribué est conservé, en cas "
        "de réclamation : {copies}.",
        "The wording has changed since the sheets were issued ({changed}). What was handed out is kept, for "
        "appeals: {copies}.",
    ),
)
EDITED_SOURCES_KEPT = MessageKind(
    "edited-sources-kept",
    Text(
        "Les sources de {name} avaient été retouchées : elles sont conservées dans {copy}.",
        "The sources in {name} had been retouched: they are kept in {copy}.",
    ),
    Text("Reportez vos retouches dans les nouvelles sources.", "Make your changes again in the new sources."),
)
EARLIER_SOURCES_KEPT = MessageKind(
    "earlier-sources-kept",
    Text(
        "Les sources de {name} diffèrent des nouvelles. Au cas où vous les auriez retouchées, elles sont "
        "conservées dans {copy}.",
        "The sources in {name} differ from the new ones. In case you had retouched them, they are kept in "
        "{copy}.",
    ),
)
EDITED_BLANK_KEPT = MessageKind(
    "edited-blank-kept",
    Text(
        "{name} avait été modifié : il est conservé dans {copy}.",
        "{name} had been edited: it is kept as {copy}.",
    ),
)
