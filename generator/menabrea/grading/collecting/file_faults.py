"""Why submitted files give no answers."""

from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

OWN_FILE = MessageKind(
    "own-file",
    Text(
        "Menabrea a écrit ce fichier : il ne contient pas les réponses des étudiants.",
        "Menabrea wrote it: it does not hold students' answers.",
    ),
)
HIDDEN_SHEET = MessageKind(
    "hidden-sheet",
    Text("La feuille des réponses est masquée.", "Its sheet of answers is hidden."),
    Text("Affichez-la.", "Show it."),
)
TYPED_TEXT_NOT_READ = MessageKind(
    "typed-text-not-read",
    Text(
        "Aucune réponse n’a été reconnue dans ce que l’étudiant a saisi : « {text} ».",
        "No answer was recognised in what the student typed: “{text}”.",
    ),
    Text("Seules sont lues des lignes comme « 1a = 8,27 ».", "Only lines such as “1a = 8.27” are read."),
)
EMPTY_TABLE = MessageKind("empty-table", Text("Le tableau est vide.", "It is empty."))
COLUMNS_SEEN = Text("Les colonnes de {table} sont {headers}.", "The columns of {table} are {headers}.")
NAMED_COLUMN_IN_NO_FILE = MessageKind(
    "named-column-in-no-file",
    Text("Aucun fichier n’a de colonne « {header} ».", "No file has a column '{header}'."),
)
_GIVE_ANSWERS = Text(
    "Indiquez les fichiers des réponses des étudiants.", "Give the files of the students' answers."
)
ONLY_OWN_FILES = MessageKind(
    "only-own-files",
    Text(
        "Les copies ne contiennent que des fichiers écrits par Menabrea, comme {first}.",
        "The submissions hold only files that Menabrea wrote, such as {first}.",
    ),
    _GIVE_ANSWERS,
)
NO_SUBMITTED_FILE = MessageKind(
    "no-submitted-file",
    Text("Les copies ne contiennent aucun fichier.", "The submissions hold no file."),
    _GIVE_ANSWERS,
)
NO_USABLE_FILE = MessageKind(
    "no-usable-file",
    Text(
        "Aucun des {count} fichiers n’est utilisable.{causes}",
        "None of the {count} files could be used.{causes}",
    ),
)
AND_MORE = Text("et {count} {count:|autre|autres}.", "and {count} more.")
