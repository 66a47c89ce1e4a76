"""How both fronts tell a teacher what is sent, and what became of it."""

from menabrea.delivery.parcels import State
from menabrea.messages.language import Text

HOLDS = {
    "sheet": Text("Chaque fichier est le sujet d’un étudiant.", "Each file is one student's sheet."),
    "marks": Text(
        "Les copies corrigées ne contiennent que les notes, sans résultats attendus ni corrigé.",
        "The feedback holds the marks only, with no key and no correction.",
    ),
    "correction": Text(
        "Les copies corrigées contiennent les résultats attendus et le corrigé détaillé.",
        "The feedback holds the key and the worked correction.",
    ),
}
STATES: dict[State, Text] = {
    "ready": Text("À envoyer", "To send"),
    "written": Text("Prêts", "Ready"),
    "sent": Text("Envoyés", "Sent"),
    "sent-before": Text("Déjà envoyés", "Sent before"),
    "held": Text("Retenus", "Held back"),
    "unreachable": Text("Sans destinataire sûr", "With no sure recipient"),
    "failed": Text("Refusés par le serveur", "Refused by the server"),
    "unknown": Text("Peut-être envoyés", "Maybe sent"),
}
RESUME = Text(
    "Relancez le même envoi pour continuer : personne ne recevra deux fois le même message.",
    "Send again in the same way to go on: nobody will get the same mail twice.",
)
UPLOAD = Text(
    "Dans le devoir dont vient ce formulaire d’évaluation, choisissez « Déposer plusieurs fichiers de "
    "feedback dans un fichier ZIP ».",
    "In the assignment that this worksheet comes from, choose “Upload multiple feedback files in a zip”.",
)
