"""Why a submitted table holds no answers."""

from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

OWN_TABLE = MessageKind(
    "own-table",
    Text(
        "Ce fichier, écrit par Menabrea, est {what}, et non les réponses des étudiants.",
        "It is {what} that Menabrea wrote, not students' answers.",
    ),
    Text("Retirez-le.", "Leave it out."),
)
MARKS_NOT_ANSWERS = MessageKind(
    "marks-not-answers",
    Text("Le fichier contient des notes, et non des réponses.", "It holds marks, not answers."),
)
NO_ANSWER_COLUMN = MessageKind(
    "no-answer-column",
    Text(
        "Aucune colonne de réponses n’a été reconnue parmi {headers}.",
        "No column of answers was recognised among {headers}.",
    ),
    Text("Intitulez-la « réponse ».", "Head it with 'answer'."),
)
NO_QUESTION_COLUMN = MessageKind(
    "no-question-column",
    Text(
        "Aucune question de cet examen n’a été reconnue parmi les colonnes : {headers}.",
        "No question of this exam was recognised among its columns: {headers}.",
    ),
    Text(
        "Commencez les en-têtes par les numéros des questions ({labels}), ou nommez les colonnes : "
        '--column "{first}=EN-TÊTE".',
        'Start the headers with the labels ({labels}), or name them: --column "{first}=HEADER".',
    ),
)
NO_STUDENT_COLUMN = MessageKind(
    "no-student-column",
    Text(
        "Aucune colonne de numéros, de noms ou d’adresses électroniques n’a été reconnue parmi {headers}.",
        "No column of ids, names or e-mails was recognised among {headers}.",
    ),
    Text(
        'Nommez-la : --column "student=EN-TÊTE" (ou name=, email=).',
        'Name it: --column "student=HEADER" (or name=, email=).',
    ),
)
UNKNOWN_COLUMN_ROLE = MessageKind(
    "unknown-column-role",
    Text("« {role} » n’est pas un rôle.", "'{role}' is not a role."),
    Text(
        "Choisissez parmi {roles}, time, ou une question : {labels}.",
        "Choose from {roles}, time, or a question: {labels}.",
    ),
)
NO_QUESTION_LABEL = MessageKind(
    "no-question-label",
    Text(
        "Aucune question de cet examen ne figure dans la colonne des questions (contenu : {seen}).",
        "Its question column holds {seen}, and no question of this exam.",
    ),
    Text("Utilisez les numéros {labels}.", "Use the labels {labels}."),
)
