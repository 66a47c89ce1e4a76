"""What the commands say of their results."""

from menabrea.messages.language import Text

LISTED = Text("  {id} : {title}", "  {id}: {title}")
LEVEL = Text("      niveau :     {level}", "      level:      {level}")
PARAMETERS = Text("      paramètres : {names}", "      parameters: {names}")
QUESTIONS = Text("      questions :  {names}", "      questions:  {names}")
DEFAULT_MARK = Text("\n* posée par défaut", "\n* asked by default")
SOLVED = Text("{id} : {title}", "{id}: {title}")
GIVENS = Text("Données", "Givens")
ANSWERS = Text("Réponses", "Answers")
PREVIEW = Text("\nSujet et corrigé : {file}", "\nSheet and correction: {file}")
KEPT = Text(", dont {count} avec les données déjà distribuées", ", {count} with the givens issued before")
GENERATED = Text("{count} {count:|sujet|sujets} dans {folder}{kept}.", "{count} sheet(s) in {folder}{kept}.")
TO_PRINT = Text("  à imprimer : {file} (produit par {engine})", "  to print:    {file} (built with {engine})")
CORRECTIONS = Text("  corrigés :   {file}", "  corrections: {file}")
TO_PROJECT = Text("  à projeter : {file}", "  to project:  {file}")
FORM_TO_POST = Text("  formulaire : {file}", "  the form:    {file}")
THEN_SCAN = Text(
    "  après l’épreuve, numérisez les feuilles de réponses et donnez-les à menabrea grade",
    "  after the exam, scan the answer pages and give them to menabrea grade",
)
ANSWERS_GO = Text("  les réponses vont dans une copie de {file}", "  answers go in a copy of {file}")
RESULTS = Text(
    "Résultats dans {folder} : ouvrez report.html ou grades.xlsx.",
    "Results in {folder}: open report.html, or grades.xlsx.",
)
REGRADED = Text(
    "Depuis la dernière notation : {rose} {rose:|note|notes} en hausse, {fell} en baisse, {new} "
    "{new:|nouvelle|nouvelles} (voir changes.csv).",
    "Since the last grading: {rose} {rose:|grade|grades} rose, {fell} fell, {new} new (see changes.csv).",
)
NOT_GRADED = Text("{file} n’a pas été noté. {cause}", "{file} was not graded. {cause}")
ROWS = Text(
    "{graded} {graded:|notée|notées}, {superseded} {superseded:|remplacée|remplacées}, {unmatched} non "
    "{unmatched:|attribuée|attribuées}",
    "{graded} graded, {superseded} superseded, {unmatched} unmatched",
)
UNREADABLE = Text(
    " ; {count} {count:|fichier illisible|fichiers illisibles}", "; {count} file(s) could not be read"
)
SUBMISSIONS = Text("{count} {count:|copie|copies} : {rows}{files}.", "{count} submission(s): {rows}{files}.")
MEAN = Text(" ; moyenne {mean:.1f}/{scale:g}", "; mean {mean:.1f}/{scale:g}")
STUDENTS = Text(
    "{count} {count:|étudiant|étudiants} : {absent} {absent:|absent|absents}, {review} à vérifier{mean}.",
    "{count} student(s): {absent} absent, {review} awaiting your review{mean}.",
)
DEMO_BUILT = Text(
    "{count} sujets et corrigés, produits par {engine}.",
    "{count} sheets and corrections, built with {engine}.",
)
OPEN = Text("\nÀ ouvrir :", "\nOpen:")
THE_SHEETS = Text("les sujets", "the sheets")
THE_CORRECTIONS = Text("les corrigés", "the corrections")
THE_REPORT = Text("le bilan de la classe", "the class report")
THE_GRADES = Text("les notes", "the grades")
THE_FEEDBACK = Text("les retours individuels", "each student's feedback")
THE_INPUTS = Text("les fichiers de départ", "what it was made from")
DEMO_ON_PAPER = Text(
    "\nUne autre classe a répondu à la main, et ses pages ont été lues : {scans}\n"
    "Pour voir les cases douteuses : menabrea serve {course}",
    "\nAnother class answered by hand, and its pages were read: {scans}\n"
    "To see its doubtful boxes: menabrea serve {course}",
)
START_YOUR_OWN = Text(
    "\nCréez ensuite votre cours : menabrea init mon-cours", "\nThen start your own: menabrea init my-course"
)
STARTED = Text(
    "{folder} est prêt. Mettez votre classe dans {roster}, modifiez {exam}, puis lancez :",
    "Started {folder}. Put your class in {roster}, edit {exam}, then run:",
)
CARRIED_OVER = Text(
    "{folder} est prêt, avec de nouvelles graines. Ajoutez-y la liste de votre classe ; dans chaque examen, "
    "revoyez "
    "la date, et ce qui avait été accepté (accept) ou retiré (weights). Puis lancez :",
    "Started {folder}, with fresh seeds. Add your roster; in each exam, look over the date, and what was "
    "accepted "
    "(accept) or withdrawn (weights). Then run:",
)
COMBINED = Text(
    "{count} {count:|étudiant|étudiants} : {without} sans note, {review} à vérifier{mean}.",
    "{count} student(s): {without} with no grade, {review} awaiting your review{mean}.",
)
FINAL_GRADES = Text(
    "Notes finales dans {folder} : ouvrez grades.xlsx.", "Final grades in {folder}: open grades.xlsx."
)
EXPORTED = Text(
    "{count} {count:|question|questions} Cloze dans {file} ({size:.2f} Mo). Importez ce fichier au format "
    "Moodle XML dans la banque de questions.",
    "{count} cloze question(s) in {file} ({size:.2f} MB). Import it as Moodle XML in the question bank.",
)
OR_SPLIT = Text(
    "Si votre site refuse un fichier de cette taille, --split en écrit un par exercice.",
    "If your site refuses a file of this size, --split writes one an exercise.",
)
ABOUT = Text("environ {count:,.0f}", "about {count:,.0f}")
OVER_A_MILLION = Text("plus d’un million de", "over a million")
DRAWS = Text(
    " : {kept:.0%} des tirages retenus, {variants} variantes",
    ": {kept:.0%} of draws kept, {variants} variants",
)
PASSED = Text("ok    ", "ok   ")
FAILED = Text("DÉFAUT", "FAULT")
FAULT = Text("      défaut : {finding}", "      fault: {finding}")
ADVICE = Text("      conseil : {finding}", "      advice: {finding}")
MOST_DROPPED = Text("        écartés : {cause}", "        dropped: {cause}")
AGREEMENT = Text(
    "        {name} : deux étudiants ont la même réponse dans {share:.0%} des cas",
    "        {name}: two students have the same answer {share:.0%} of the time",
)
CHECKED = Text(
    "{count} {count:|vérifié|vérifiés}, dont {failed} avec un défaut.",
    "{count} checked, {failed} with a fault.",
)
