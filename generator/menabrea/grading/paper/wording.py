"""What the teacher is told about scans."""

from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

TROUBLES = {
    "illegible": Text("L’écriture n’a pas pu être lue.", "The handwriting could not be read."),
    "ink-around": Text("Il y a de l’écriture hors des cases.", "There is writing outside the boxes."),
    "faint": Text("La case porte une trace peu nette.", "The box has a faint mark."),
    "spare": Text("La case de secours porte une trace peu claire.", "The spare has an unclear mark."),
    "ticks": Text("Plusieurs cases sont marquées.", "Several boxes are marked."),
    "not-aligned": Text(
        "La case n’a pas été repérée avec certitude sur la page.",
        "The box was not found for sure on the page.",
    ),
    "free": Text("Cette case est à lire par l’enseignant.", "This box is for the teacher to read."),
}
UNSURE = Text("La lecture de l’écriture est incertaine.", "The reading of the handwriting is unsure.")
MAY_BE = Text(
    "La lecture est à vérifier : {text} changerait les points.",
    "The reading needs a look: {text} would change the points.",
)
FOLLOWS_DOUBT = Text(
    "Les points dépendent de la lecture de {labels}, qui est à vérifier.",
    "The points depend on the reading of {labels}, which needs a look.",
)
NOT_SCANNED = Text(
    "La page qui porte cette réponse n’est pas parmi les pages numérisées.",
    "The page with this answer is not among the scans.",
)
OTHER_SCAN = Text("Une autre numérisation ({other}) donne {text}.", "Another scan ({other}) reads {text}.")
NOT_CONFIRMED = Text(
    "Cette réponse de readings.csv n’est pas celle qui a été lue, et n’est pas confirmée.",
    "This answer in readings.csv is not the one that was read, and is not confirmed.",
)
PAGE_CHANGED = Text(
    "Cette réponse avait été confirmée, mais une autre numérisation de la page donne {text}.",
    "This answer had been confirmed, but another scan of the page reads {text}.",
)
OPEN_NOT_SCANNED = Text(
    "La page qui porte la réponse à {labels} n’est pas parmi les pages numérisées.",
    "The page with the answer to {labels} is not among the scans.",
)
MAY_BE_UNREADABLE = Text(
    "Aucune page de cet étudiant n’a été reconnue, et des pages sont illisibles : l’une peut être la sienne.",
    "No page of this student was recognised, and some pages are unreadable: one may be theirs.",
)

_LISTED = Text("La liste est dans pages.csv, et sur la page web.", "pages.csv and the web page list them.")
_SCAN_AGAIN = Text(
    "Cherchez ces feuilles et numérisez-les ; pages.csv dit lesquelles.",
    "Find those sheets and scan them; pages.csv says which.",
)
PAGES_MISSING = MessageKind(
    "pages-missing",
    Text(
        "Il manque une page de réponses à {n} {n:|étudiant|étudiants} : {students}.",
        "{n} {n:|student lacks|students lack} an answer page: {students}.",
    ),
    _SCAN_AGAIN,
)
NO_PAGE = MessageKind(
    "students-without-page",
    Text(
        "Toutes les pages manquent pour {n} {n:|étudiant, qui n’a|étudiants, qui n’ont} pas de note : "
        "{students}.",
        "Every page is missing for {n} {n:|student, who has|students, who have} no grade: {students}.",
    ),
    Text(
        "Vérifiez leur absence sur la liste d’émargement.", "Check their absence against the attendance list."
    ),
)
DUPLICATE_PAGES = MessageKind(
    "pages-duplicate",
    Text("{n} {n:|page est|pages sont} en double ({pages}).", "{n} duplicate {n:|page|pages} ({pages})."),
    _LISTED,
)
UNREADABLE_PAGES = MessageKind(
    "pages-unreadable",
    Text(
        "{n} {n:|page est illisible|pages sont illisibles} ({pages}).",
        "{n} unreadable {n:|page|pages} ({pages}).",
    ),
    _LISTED,
)
FOREIGN_PAGES = MessageKind(
    "pages-foreign",
    Text(
        "{n} {n:|page n’est pas une page|pages ne sont pas des pages} de réponses de cet examen ({pages}).",
        "{n} foreign {n:|page, which is no answer page|pages, which are no answer pages} of this exam "
        "({pages}).",
    ),
    _LISTED,
)
PAGE_LISTS = {"duplicate": DUPLICATE_PAGES, "unreadable": UNREADABLE_PAGES, "foreign": FOREIGN_PAGES}
GIVEN_TO_ANOTHER = MessageKind(
    "page-given-to-another",
    Text(
        "cette page du sujet de {owner} est notée, à votre demande, avec les données du sujet de {student}.",
        "this page of the sheet of {owner} is marked, as you asked, against the numbers of {student}.",
    ),
)
BOXES_TO_READ = MessageKind(
    "boxes-to-read",
    Text(
        "{n} {n:|case manuscrite attend|cases manuscrites attendent} votre lecture.",
        "{n} handwritten {n:|box awaits|boxes await} your reading.",
    ),
    Text(
        "Confirmez-les sur la page web (menabrea serve), ou dans {file}.",
        "Confirm them on the web page (menabrea serve), or in {file}.",
    ),
)
NAMES_TO_READ = MessageKind(
    "names-to-read",
    Text(
        "{n} {n:|sujet numéroté n’a|sujets numérotés n’ont} pas encore de nom.",
        "{n} numbered {n:|sheet has|sheets have} no name yet.",
    ),
    Text(
        "Recopiez les noms sur la page web (menabrea serve), ou dans {file}.",
        "Type the names on the web page (menabrea serve), or in {file}.",
    ),
)
SAME_NAME = MessageKind(
    "sheets-with-one-name",
    Text(
        "Les sujets {sheets} portent tous le nom de {name}.", "Sheets {sheets} all bear the name of {name}."
    ),
    Text("Relisez ces noms.", "Read those names again."),
)
READINGS_OF_ANOTHER_DRAW = MessageKind(
    "readings-of-another-draw",
    Text(
        "des lectures confirmées portaient sur des sujets que l’examen n’a plus. Elles ne sont pas "
        "appliquées, "
        "et sont gardées dans readings-replaced.csv.",
        "some confirmed readings were about sheets that the exam no longer has. They are not applied, and "
        "are "
        "kept in readings-replaced.csv.",
    ),
)
SCAN_FORMAT = MessageKind(
    "scan-format-not-read",
    Text("Les images {suffix} ne sont pas lues.", "{suffix} pictures are not read."),
    Text(
        "Convertissez-la en JPEG. Sur un iPhone : Réglages, Appareil photo, Formats, « Le plus compatible ».",
        "Convert it to JPEG. On an iPhone: Settings, Camera, Formats, “Most Compatible”.",
    ),
)
