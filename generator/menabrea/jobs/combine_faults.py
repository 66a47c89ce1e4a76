"""What `combine` refuses, and what it tells."""

from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

_GRADE_AGAIN = Text("Relancez sa notation, puis ce calcul.", "Grade it again, then combine again.")

NO_EXAM = MessageKind(
    "nothing-to-combine",
    Text("Aucun examen n’a de coefficient.", "No exam has a weight."),
    Text("Donnez-en un à chacun : output/partiel=40.", "Give each one: output/midterm=40."),
)
NOT_A_WEIGHT = MessageKind(
    "not-a-weight",
    Text("« {weight} » n’est pas un coefficient.", "'{weight}' is not a weight."),
    Text(
        "Après le dossier, écrivez = et un nombre positif : output/partiel=40.",
        "After the folder, write = and a positive number: output/midterm=40.",
    ),
)
MIXED_WEIGHTS = MessageKind(
    "weights-of-two-kinds",
    Text("Certains coefficients sont en % et d’autres non.", "Some weights are in % and others are not."),
    Text("Écrivez-les tous de la même façon.", "Write them all the same way."),
)
NOT_A_RULE = MessageKind(
    "unknown-rule-for-absences",
    Text("« {rule} » n’est pas une règle pour les absences.", "'{rule}' is not a rule for absences."),
    Text("Choisissez zero ou skip.", "Choose zero or skip."),
)
TWICE = MessageKind(
    "exam-combined-twice",
    Text("Cet examen est donné deux fois.", "This exam is given twice."),
    Text("Ne le gardez qu’une fois.", "Keep one."),
)
NOT_GRADED = MessageKind(
    "exam-not-graded",
    Text(
        "Cet examen n’est pas noté, ou son results/grades.csv n’est plus tel que Menabrea l’a écrit.",
        "This exam is not graded, or its results/grades.csv is no longer as Menabrea wrote it.",
    ),
    Text("Lancez sa notation, puis ce calcul.", "Grade it, then combine again."),
)
OVER_RESULTS = MessageKind(
    "combined-over-results",
    Text(
        "Ce dossier contient les résultats d’un examen, qui seraient écrasés.",
        "This folder holds the results of an exam, which would be overwritten.",
    ),
    Text("Choisissez un autre dossier.", "Choose another folder."),
)
TWO_PEOPLE = MessageKind(
    "one-id-for-two-students",
    Text(
        "L’identifiant {id} est ici celui de {one}, mais ailleurs celui de {other}.",
        "The id {id} is {one}'s here, but {other}'s in another exam.",
    ),
    Text(
        "Corrigez la liste fautive, générez et notez à nouveau son examen.",
        "Mend the roster that is wrong, then generate and grade its exam again.",
    ),
)
BEHIND = MessageKind(
    "results-behind",
    Text(
        "L’examen ou vos décisions ont changé depuis sa dernière notation, dont les notes sont reprises ici.",
        "The exam or your decisions have changed since it was last graded, and those grades are used here.",
    ),
    _GRADE_AGAIN,
)
IN_REVIEW = MessageKind(
    "combined-exam-awaits-review",
    Text(
        "La note de {students} est encore à vérifier : la note finale est provisoire.",
        "The grade of {students} still awaits review, so the final grade is provisional.",
    ),
    Text("Terminez la vérification, puis relancez ce calcul.", "Finish the review, then combine again."),
)
STRAY_ROWS = MessageKind(
    "combined-exam-has-unmatched-rows",
    Text(
        "{n} {n:|ligne de réponses n’est attribuée|lignes de réponses ne sont attribuées} à personne : un "
        "absent "
        "a peut-être rendu sa copie.",
        "{n} {n:|row|rows} of answers {n:|belongs|belong} to nobody: someone who seems absent may have "
        "handed in.",
    ),
    _GRADE_AGAIN,
)
NOT_ON_ROSTER = MessageKind(
    "not-in-every-roster",
    Text(
        "{students} ne {n:|figure|figurent} pas sur la liste de cet examen, qui compte comme manqué.",
        "{students} {n:|is|are} not on the roster of this exam, which counts as missed.",
    ),
    Text(
        "Si c’est sous un autre identifiant, corrigez la liste, générez et notez à nouveau.",
        "If they are there under another id, mend the roster, then generate and grade again.",
    ),
)
BY_SHEET_NUMBER = MessageKind(
    "combined-by-sheet-number",
    Text(
        "Ses sujets n’ont ni nom ni identifiant : le numéro du sujet tient lieu d’identifiant.",
        "Its sheets have no name or id, so the sheet's number is taken for the student's id.",
    ),
    Text("Vérifiez que chacun a gardé le même numéro.", "Check that each student kept the same number."),
)
SCALED = MessageKind(
    "combined-exam-scaled",
    Text(
        "Ses notes sur {own:g} sont ramenées sur {scale:g}.",
        "Its grades out of {own:g} are brought to {scale:g}.",
    ),
)
INCOMPLETE = MessageKind(
    "final-grade-incomplete",
    Text(
        "{students} {n:|a|ont} manqué un examen, et {n:|n’a|n’ont} pas de note finale.",
        "{students} missed an exam, and {n:|has|have} no final grade.",
    ),
    Text(
        "--absent zero compte un zéro ; --absent skip fait la moyenne des autres.",
        "--absent zero counts a zero; --absent skip takes the mean of the others.",
    ),
)
MEAN_BEATS_RESIT = MessageKind(
    "mean-with-zero-beats-resit",
    Text(
        "Même avec un zéro à l’examen manqué, la moyenne de {students} dépasse la note du rattrapage : c’est "
        "elle qui est retenue.",
        "Even with a zero for the missed exam, the mean of {students} is above the resit's grade: it is "
        "kept.",
    ),
)
