"""The headings and captions of the workbook, the report, the feedback and the web page."""

from functools import cache

from menabrea.messages.language import Language, Text

_HEADINGS = {
    "results": Text("Résultats", "Results"),
    "grades": Text("Notes", "Grades"),
    "grade": Text("Note", "Grade"),
    "student": Text("Étudiant", "Student"),
    "students": Text("Étudiants", "Students"),
    "id": Text("Identifiant", "Id"),
    "name": Text("Nom", "Name"),
    "status": Text("État", "Status"),
    "points": Text("Points", "Points"),
    "out_of": Text("Sur", "Out of"),
    "exercise": Text("Exercice", "Exercise"),
    "question": Text("Question", "Question"),
    "questions": Text("Questions", "Questions"),
    "wording": Text("Énoncé", "Wording"),
    "answer": Text("Réponse", "Answer"),
    "expected": Text("Attendu", "Expected"),
    "unit": Text("Unité", "Unit"),
    "verdict": Text("Verdict", "Verdict"),
    "comment": Text("Commentaire", "Comment"),
    "reason": Text("Motif", "Reason"),
    "source": Text("Origine", "Source"),
    "row": Text("Ligne", "Row"),
    "review": Text("À vérifier", "To review"),
    "nothing_to_review": Text("Rien n’attend votre décision.", "Nothing awaits your decision."),
    "lost_points": Text("Points perdus", "Points lost"),
    "present": Text("Copies", "Submissions"),
    "absent": Text("Absents", "Absent"),
    "mean": Text("Moyenne", "Mean"),
    "median": Text("Médiane", "Median"),
    "deviation": Text("Écart type", "Standard deviation"),
    "min": Text("Minimum", "Lowest"),
    "max": Text("Maximum", "Highest"),
    "success": Text("Réussite", "Success"),
    "score": Text("Points obtenus", "Points earned"),
    "discrimination": Text("Discrimination", "Discrimination"),
    "verdicts": Text("Verdicts", "Verdicts"),
    "histogram": Text("Répartition des notes", "Distribution of grades"),
    "mistakes": Text("Erreurs les plus fréquentes", "Commonest mistakes"),
    "causes": Text("Causes communes", "Shared causes"),
    "cause": Text("Les réponses s’accordent avec", "The answers agree with"),
    "causes_help": Text(
        "Une erreur qui explique plusieurs réponses n’est comptée qu’à la première ; les autres sont des "
        "erreurs reportées.",
        "An error that explains several answers is charged at the first only; the others follow through.",
    ),
    "help_cause": Text(
        "Pour écarter une cause, notez-le dans le fichier de", "To overrule a cause, say so in the file for"
    ),
    "overruled": Text("Écartée", "Overruled"),
    "charged": Text("Comptée en", "Charged at"),
    "carried": Text("Reportée en", "Carried to"),
    "no_mistakes": Text("Aucune erreur classique n’a été reconnue.", "No typical mistake was recognised."),
    "no_submission": Text("Aucune copie n’a été notée.", "No submission was graded."),
    "questions_help": Text(
        "La réussite est la part des copies où la réponse est juste. La discrimination est la corrélation "
        "entre la question et le reste de l’épreuve : négative, elle invite à relire l’énoncé et le corrigé.",
        "Success is the share of submissions with the right answer. Discrimination is the correlation of the "
        "question with the rest of the exam: a negative one is a reason to reread the wording and the key.",
    ),
    "kind_class": Text("Alertes sur toute la classe", "Alarms on the whole class"),
    "kind_file": Text("Fichiers illisibles", "Unreadable files"),
    "kind_row": Text("Réponses sans étudiant", "Rows that fit no student"),
    "kind_student": Text("Copies à regarder", "Submissions to look at"),
    "kind_answer": Text("Réponses à trancher", "Answers to decide"),
    "kind_open": Text("Questions ouvertes", "Open questions"),
    "group": Text("Groupe", "Group"),
    "help_open": Text(
        "Notez-les sur la page web, ou à raison d’une ligne par étudiant dans le fichier de",
        "Mark them on the web page, or with one line a student in the file for",
    ),
    "help_class": Text(
        "Les notes concernées sont provisoires. Si tout est en ordre, notez-le sans points dans le fichier "
        "de",
        "The grades concerned are provisional. If all is well, say so with no points in the file for",
    ),
    "help_file": Text(
        "Corrigez ces fichiers, puis relancez la notation.", "Mend these files, then grade again."
    ),
    "help_row": Text(
        "Pour attribuer une ligne, ou l’écarter avec « - » pour étudiant, donnez un fichier de ce type à",
        "To give a row to a student, or set it aside with “-” as its student, pass a file like this to",
    ),
    "help_student": Text(
        "Une fois la copie vue, notez-le sans question ni points dans le fichier de",
        "Once you have looked, say so with no question and no points in the file for",
    ),
    "help_answer": Text(
        "Ces points sont provisoires. Fixez-les dans le fichier de",
        "These points are provisional. Set them in the file for",
    ),
    "seen": Text("vu", "seen"),
    "settled": Text("Vu par l’enseignant", "Seen by the teacher"),
    "notices": Text("Remarques sur la lecture des fichiers", "Notes on reading the files"),
    "superseded": Text("Envois remplacés par un autre", "Attempts that another one replaces"),
    "search": Text("Chercher un nom ou un identifiant", "Search for a name or an id"),
    "everyone": Text("Tous", "All"),
    "order": Text("Ordre", "Order"),
    "by_roster": Text("Ordre de la liste", "Roster order"),
    "best_first": Text("Notes décroissantes", "Highest grade first"),
    "best_last": Text("Notes croissantes", "Lowest grade first"),
    "more": Text("Afficher la suite", "Show more"),
    "nobody": Text("Aucun étudiant ne correspond.", "No student matches."),
    "needs_script": Text(
        "Le détail par étudiant demande JavaScript ; il figure aussi dans grades.xlsx et marks.csv.",
        "Each student’s detail needs JavaScript; it is also in grades.xlsx and marks.csv.",
    ),
    "feedback": Text("Copie corrigée", "Marked answers"),
    "moves": Text("Pénalités et bonus", "Penalties and bonuses"),
    "before_moves": Text("avant pénalité ou bonus", "before any penalty or bonus"),
    "your_answer": Text("Votre réponse", "Your answer"),
    "correction": Text("Corrigé", "Correction"),
    "provisional": Text(
        "Cette note est provisoire : votre enseignant doit encore vérifier un point.",
        "This grade is provisional: your teacher has yet to check something.",
    ),
}


@cache
def headings(language: Language) -> dict[str, str]:
    return {name: words[language] for name, words in _HEADINGS.items()}
