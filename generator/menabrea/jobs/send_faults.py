"""What is wrong with the options of `send`."""

from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

NOTHING_TO_SEND = MessageKind(
    "not-a-thing-to-send",
    Text("« {what} » ne s’envoie pas.", "'{what}' is not something to send."),
    Text("Choisissez sheets ou feedback.", "Choose sheets or feedback."),
)
NO_ROUTE = MessageKind(
    "no-way-to-send",
    Text("Il faut un moyen d’envoi, et un seul.", "It takes one way of sending, and one only."),
    Text(
        "Indiquez --moodle FORMULAIRE.csv --out FICHIER.zip pour Moodle, --out DOSSIER pour des brouillons, "
        "ou --smtp HÔTE:PORT --from ADRESSE pour des messages.",
        "Give --moodle WORKSHEET.csv --out FILE.zip for Moodle, --out DIR for drafts, or "
        "--smtp HOST:PORT --from ADDRESS for mails.",
    ),
)
NOT_FOR_THIS_ROUTE = MessageKind(
    "option-of-another-way",
    Text("{option} ne sert qu’avec {route}.", "{option} goes only with {route}."),
    Text("Retirez cette option.", "Leave it out."),
)
NOT_A_ZIP = MessageKind(
    "moodle-needs-a-zip",
    Text("Moodle attend un fichier zip.", "Moodle takes a zip file."),
    Text("Indiquez son nom, comme dans --out moodle.zip.", "Give its name, as in --out moodle.zip."),
)
ZIP_WITHOUT_WORKSHEET = MessageKind(
    "zip-needs-a-worksheet",
    Text(
        "Un zip pour Moodle se fait d’après le formulaire d’évaluation.",
        "A zip for Moodle is made from the grading worksheet.",
    ),
    Text(
        "Ajoutez --moodle FORMULAIRE.csv, ou indiquez un dossier pour des brouillons.",
        "Add --moodle WORKSHEET.csv, or name a folder for drafts.",
    ),
)
NO_SENDER = MessageKind(
    "no-mail-sender",
    Text("Il manque l’adresse de l’expéditeur.", "The sender's address is missing."),
    Text("Indiquez la vôtre (--from).", "Give yours (--from)."),
)
NO_PASSWORD = MessageKind(
    "no-mail-password",
    Text("Il manque le mot de passe de « {user} ».", "The password of '{user}' is missing."),
    Text(
        "Saisissez-le quand il est demandé, ou mettez-le dans la variable {variable}.",
        "Type it when asked, or put it in the variable {variable}.",
    ),
)
BAD_PAUSE = MessageKind(
    "bad-mail-pause",
    Text("La pause doit être de 0 à {most} secondes.", "The pause must be from 0 to {most} seconds."),
)
BAD_SIZE = MessageKind(
    "bad-zip-size",
    Text(
        "La taille d’un zip doit être un nombre positif de Mo.",
        "The size of a zip must be a positive number of MB.",
    ),
)
NOT_A_STUDENT = MessageKind(
    "again-for-unknown-student",
    Text(
        "« {student} » n’est pas l’identifiant d’un étudiant de cet examen.",
        "'{student}' is not the id of a student of this exam.",
    ),
)
