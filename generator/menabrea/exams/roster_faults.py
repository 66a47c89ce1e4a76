"""What is wrong with a class list, or worth telling of how it was read."""

from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

UNKNOWN_ROSTER_ROLE = MessageKind(
    "unknown-roster-role",
    Text("« {role} » n’est pas une colonne de la liste des étudiants.", "'{role}' is not a roster column."),
)
EMPTY_ROSTER = MessageKind(
    "empty-roster",
    Text("La liste ne contient aucun étudiant.", "It lists no student."),
    Text("Mettez un étudiant par ligne sous l’en-tête.", "Put one student a row under the header."),
)
ROSTER_COLUMN_NOT_FOUND = MessageKind(
    "roster-column-not-found",
    Text(
        "Il n’y a pas de colonne « {header} », que [roster_columns] indique pour {role}.",
        "There is no column '{header}', which [roster_columns] gives for {role}.",
    ),
    Text("Les colonnes sont {headers}.", "The columns are {headers}."),
)
NO_ROSTER_COLUMNS = MessageKind(
    "no-roster-columns",
    Text(
        "Aucune colonne de numéros ou de noms n’a été reconnue parmi {headers}.",
        "No column of ids or names was recognised among {headers}.",
    ),
    Text(
        "Ajoutez une ligne d’en-tête student,name. Si les colonnes ont déjà d’autres en-têtes, nommez-les "
        'dans exam.toml, sous [roster_columns] : student = "EN-TÊTE", name = "EN-TÊTE".',
        "Add a header row with student,name. If there is one with other words: Name them in exam.toml, "
        'under [roster_columns]: student = "HEADER", name = "HEADER".',
    ),
)
TWO_ID_COLUMNS = MessageKind(
    "two-id-columns",
    Text(
        "Les colonnes « {one} » et « {other} » peuvent toutes deux contenir les numéros des étudiants.",
        "Both '{one}' and '{other}' could hold the students' ids.",
    ),
    Text(
        'Précisez les colonnes dans exam.toml, sous [roster_columns] : student = "EN-TÊTE", name = '
        '"EN-TÊTE".',
        'Name them in exam.toml, under [roster_columns]: student = "HEADER", name = "HEADER".',
    ),
)
ROSTER_CELL_TOO_LONG = MessageKind(
    "roster-cell-too-long",
    Text("Une cellule dépasse {limit} caractères.", "A cell is longer than {limit} characters."),
    Text("Cherchez un guillemet qui n’est pas fermé.", "Look for a quote that is not closed."),
)
ID_ALTERED_BY_SPREADSHEET = MessageKind(
    "id-altered-by-spreadsheet",
    Text(
        "Un tableur a transformé ce numéro en « {student} » : ses chiffres sont perdus.",
        "A spreadsheet turned this id into '{student}', and its digits are lost.",
    ),
    Text(
        "Exportez de nouveau la liste, et utilisez ce fichier sans l’enregistrer depuis le tableur.",
        "Export the list again, and use that file without saving it from the spreadsheet.",
    ),
)
ROSTER_ROW_TOO_LONG = MessageKind(
    "roster-row-too-long",
    Text("Cette ligne a plus de cellules que l’en-tête.", "This row has more cells than the header."),
    Text(
        "Mettez entre guillemets droits un nom qui contient « {separator} », ou ajoutez l’en-tête manquant.",
        'Put double quotes around a name that holds "{separator}", or add the missing header.',
    ),
)
_ONE_ROW_EACH = Text(
    "Donnez à chaque étudiant une seule ligne et un numéro qui lui est propre.",
    "Give each student one row and an id of their own.",
)
DUPLICATE_ID = MessageKind(
    "duplicate-id",
    Text(
        "Le numéro « {student} » figure deux fois : {first} et {second}.",
        "The id '{student}' is on both {first} and {second}.",
    ),
    _ONE_ROW_EACH,
)
NEARLY_DUPLICATE_ID = MessageKind(
    "nearly-duplicate-id",
    Text(
        "Les numéros « {other} » ({first}) et « {student} » ({second}) ne diffèrent que par la casse, des "
        "espaces ou des zéros initiaux, que les tableurs perdent.",
        "The ids '{other}' ({first}) and '{student}' ({second}) differ only by case, spaces or leading "
        "zeros, which spreadsheets lose.",
    ),
    _ONE_ROW_EACH,
)
ROSTER_ROW_LEFT_OUT = MessageKind(
    "roster-row-left-out",
    Text("« {row} » n’est pas un étudiant ; ligne ignorée.", "“{row}” is not a student, and was left out."),
)
STUDENTS_WITHOUT_ID = MessageKind(
    "students-without-id",
    Text(
        "{count} {count:|étudiant|étudiants} sans numéro{count:|,|, dont} {first} ; l’adresse ou le nom en "
        "tient lieu.",
        "{count} student(s) with no id, such as {first}; the e-mail or the name stands for it.",
    ),
)
NAMESAKES = MessageKind(
    "namesakes",
    Text(
        "{first} et {second} portent le même nom, {name} ; leurs réponses devront porter leur numéro.",
        "{first} and {second} have the same name, {name}; their answers must carry their ids.",
    ),
)
ROSTER_TABLE_NOT_READ = MessageKind(
    "roster-table-not-read", Text("ce tableau n’a pas été lu.", "this table was not read.")
)
LISTS_SIDE_BY_SIDE = MessageKind(
    "lists-side-by-side",
    Text(
        "Les en-têtes se répètent : ils sont lus comme {count} listes d’étudiants côte à côte.",
        "The headers repeat: they are read as {count} lists of students side by side.",
    ),
    Text(
        "Si certaines colonnes désignent d’autres personnes, renommez-les.",
        "If some columns are about other people, rename them.",
    ),
)
LOST_ACCENTS = MessageKind(
    "lost-accents",
    Text(
        "des lettres accentuées semblent perdues ou mal lues.", "some accented letters seem lost or misread."
    ),
    Text("Vérifiez les noms, ou enregistrez en « CSV UTF-8 ».", "Check the names, or save as “CSV UTF-8”."),
)
ON_LINE = Text("ligne {line}", "line {line}")
ON_SHEET = Text("feuille {sheet}, ligne {line}", "sheet {sheet}, line {line}")
