"""What `--help` says of each command and flag."""

from menabrea.messages.language import Text

DESCRIPTION = Text(
    "Sujets d’examen individuels, corrigés détaillés et notation automatique en mécanique des structures.",
    "Individual exam sheets, worked corrections and bulk grading for structural mechanics.",
)
EPILOG = Text(
    "Commencez par `menabrea demo`. Code de sortie : 0 terminé, 1 `check` a trouvé un défaut, 2 entrée "
    "incorrecte.",
    "Start with `menabrea demo`. Exit status: 0 done, 1 `check` found a fault, 2 bad input.",
)
VERSION = Text("afficher la version", "print the version")
ENGINE = Text(
    "ce qui produit les PDF ; auto prend pdflatex s’il fonctionne, sinon Typst",
    "what builds the PDFs; auto takes pdflatex where it works, else Typst",
)
DEMO = Text(
    "produire un examen d’exemple et noter une classe fictive", "build a sample exam and grade a sample class"
)
DEMO_OUT = Text("où écrire (par défaut : output/demo)", "where (default: output/demo)")
INIT = Text("créer un dossier de cours", "start a course folder")
LIST = Text(
    "lister les problèmes, avec leurs paramètres et leurs questions",
    "list the problems, with their parameters and questions",
)
TOPIC = Text("seulement ce thème, comme bending", "only this topic, such as bending")
LEVEL = Text(
    "seulement ce niveau : introductory, intermediate ou advanced",
    "only this level: introductory, intermediate or advanced",
)
JSON = Text("afficher du JSON", "print JSON")
SOLVE = Text(
    "résoudre un problème avec ses données de référence ou d’autres valeurs",
    "solve one problem at its reference data or at given values",
)
SOLVE_PROBLEM = Text("un identifiant, ou le chemin d’un modèle", "an id, or the path of a template")
SOLVE_VALUES = Text('par exemple P="2 kN"', 'such as P="2 kN"')
SOLVE_PDF = Text(
    "écrire aussi son sujet et son corrigé détaillé", "also write its sheet and worked correction"
)
GENERATE = Text(
    "écrire les sujets, les corrigés et les résultats attendus d’un examen",
    "write the sheets, corrections and keys of an exam",
)
GENERATE_OUT = Text(
    "où écrire (par défaut : output/<nom> à côté du fichier de l’examen)",
    "where (default: output/<name> beside the exam file)",
)
GENERATE_FORCE = Text(
    "refaire le tirage, même si des sujets déjà distribués changent",
    "draw afresh, even if issued sheets change",
)
GENERATE_SAME_STUDENT = Text(
    "cet étudiant de la liste garde le sujet distribué sous l’ancien numéro",
    "this student of the roster keeps the sheet issued under the old id",
)
GENERATE_NEW_STUDENT = Text(
    "cet étudiant n’a pas encore de sujet, malgré une ressemblance (all : tous les cas douteux)",
    "this student has no sheet yet, despite a likeness (all: every unsure case)",
)
GENERATE_DROP_LEFT = Text(
    "ne plus imprimer ni noter ceux qui ont quitté la liste, sauf s’ils rendent une copie",
    "stop printing those who left the roster, and grade them only if they send answers",
)
GENERATE_SLIDES = Text("écrire aussi le corrigé à projeter", "also write the correction to project")
GRADE = Text("noter les copies", "grade submissions")
GRADE_SUBMISSIONS = Text(
    "un tableau, des pages numérisées (PDF, JPEG, PNG, TIFF), un dossier ou un zip",
    "a table, a scan (PDF, JPEG, PNG, TIFF), a folder or a zip",
)
GRADE_OUT = Text("où écrire (par défaut : DOSSIER_EXAMEN/results)", "where (default: EXAM_DIR/results)")
GRADE_ADJUST = Text(
    "vos propres notes : student,question,points,comment", "your own marks: student,question,points,comment"
)
GRADE_ASSIGN = Text(
    "à qui sont les lignes non attribuées : row,student (- pour personne)",
    "owners of unmatched rows: row,student (- for none)",
)
GRADE_FEEDBACK = Text("écrire un PDF par étudiant", "write one PDF a student")
GRADE_MARKS_ONLY = Text(
    "dans ces PDF, ni résultats attendus ni corrigé", "leave the key and the correction out of those PDFs"
)
GRADE_ADD = Text("ajouter ces copies à celles déjà notées", "add these submissions to those graded before")
GRADE_GRADEBOOK = Text(
    "remplir une copie de cet export de Moodle ou de Canvas", "fill a copy of this Moodle or Canvas export"
)
GRADE_ATTEMPT = Text("l’envoi qui compte (par défaut : le dernier)", "which one counts (default: latest)")
GRADE_COLUMN = Text(
    "nommer une colonne. RÔLE est student, name, first_name, last_name, email, time, un numéro de "
    "question comme 1a, ou grade pour la colonne du carnet de notes",
    "name a column. ROLE is student, name, first_name, last_name, email, time, a label such as 1a, or "
    "grade for the gradebook's column",
)
INIT_FROM = Text(
    "reprendre les problèmes et les examens de ce cours, avec de nouvelles graines",
    "take over this course's problems and exams, with fresh seeds",
)
COMBINE = Text("calculer la note finale de plusieurs examens", "work out the final grade of several exams")
COMBINE_RESIT = Text(
    "un rattrapage, dont la note compte si elle est meilleure", "a resit, whose grade counts if higher"
)
COMBINE_ABSENT = Text(
    "un examen manqué compte zéro (zero) ou ne compte pas (skip) ; par défaut, pas de note",
    "a missed exam counts as zero, or is skipped; by default, no grade is given",
)
COMBINE_COLUMN = Text("la colonne du carnet de notes à remplir", "the gradebook's column to fill")
CHECK = Text("mettre à l’épreuve des problèmes ou un examen", "stress-test problems or an exam")
CHECK_TARGETS = Text("par défaut : toute la banque", "default: the whole bank")
EXPORT = Text(
    "exporter un examen en banque de questions Moodle XML", "export an exam as a Moodle XML question bank"
)
EXPORT_VARIANTS = Text("pour chaque exercice (par défaut : 20)", "of each exercise (default: 20)")
EXPORT_SPLIT = Text("écrire un fichier par exercice", "write a file an exercise")
SERVE = Text("ouvrir la page web locale d’un dossier de cours", "open the local web page for a course folder")
SERVE_PORT = Text("par défaut : un port libre", "default: any free port")
SERVE_NO_BROWSER = Text("afficher seulement l’adresse", "only print the address")
