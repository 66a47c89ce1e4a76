"""What the answer form says. Its script fills the `{fields}`."""

from menabrea.messages.language import Text

PAGE = {
    "kind": Text("Formulaire de réponses", "Answer form"),
    "lead": Text(
        "Ce formulaire n’envoie rien et ne corrige rien : il montre comment chaque réponse sera lue. "
        "À la fin, enregistrez le fichier ou copiez le texte, puis rendez-le.",
        "This form sends nothing and marks nothing: it shows how each answer will be read. "
        "At the end, save the file or copy the text, then hand it in.",
    ),
    "student": Text("Votre identifiant", "Your student ID"),
    "student_help": Text("Tel qu’il est imprimé sur votre sujet.", "As it is printed on your sheet."),
    "exercise": Text("Exercice", "Exercise"),
    "which": Text("Lequel figure sur votre sujet ?", "Which one is on your sheet?"),
    "no_answer": Text("Sans réponse", "No answer"),
    "in_terms_of": Text("Une formule, en fonction de", "A formula, in terms of"),
    "open": Text("À rendre à part :", "To hand in separately:"),
    "hand_in": Text("Rendre vos réponses", "Hand in your answers"),
    "hand_in_help": Text(
        "Déposez le fichier, ou collez le texte, là où votre enseignant l’a demandé. L’un des deux suffit.",
        "Upload the file, or paste the text, where your teacher asked. One of the two is enough.",
    ),
    "save": Text("Enregistrer le fichier", "Save the file"),
    "copy": Text("Copier le texte", "Copy the text"),
    "lines": Text("Le texte à coller, en entier", "The text to paste, all of it"),
    "clear": Text("Tout effacer", "Clear everything"),
    "no_script": Text(
        "Le formulaire ne peut pas fonctionner ici, faute de JavaScript. Ouvrez-le dans un navigateur, ou "
        "tapez vous-même les lignes qui suivent dans le texte de votre remise : votre identifiant, puis une "
        "réponse par ligne, pour les questions de votre sujet.",
        "The form cannot work here, for want of JavaScript. Open it in a browser, or type the lines below "
        "yourself as the text of your submission: your student ID, then one answer a line, for the "
        "questions on your sheet.",
    ),
    "no_script_example": Text(
        "Par exemple : 1a = 1,23e-4. Sans unité, le nombre est lu dans celle de votre sujet.",
        "For example: 1a = 1.23e-4. With no unit, the number is read in the one on your sheet.",
    ),
}
SCRIPT = {
    "read": Text("Sera lu :", "Will be read as:"),
    "blank": Text("Compte comme une absence de réponse.", "Counts as no answer."),
    "unit_of_another_kind": Text(
        "L’unité « {text} » ne convient pas : on attend {asked}.",
        "The unit “{text}” does not fit: {asked} is expected.",
    ),
    "pure_number": Text("un nombre sans unité", "a pure number"),
    "after_number": Text(
        "« {text} » n’est pas compris ici. Écrivez un seul nombre ; on attend {asked}.",
        "“{text}” is not understood here. Write one number; {asked} is expected.",
    ),
    "not_a_number": Text(
        "Ce texte risque d’être mal lu. Écrivez un seul nombre, comme 12,5 ou -1,25e-3.",
        "This may be misread. Write one number, such as 12.5 or -1.25e-3.",
    ),
    "comma": Text(
        "La virgule peut marquer les décimales ou les milliers. Mettez un point, ou retirez-la.",
        "The comma may mark the decimals or the thousands. Use a point, or leave it out.",
    ),
    "too_long": Text("La réponse est trop longue pour être lue.", "The answer is too long to be read."),
    "unknown_symbol": Text(
        "« {text} » n’est pas compris ici. Prenez les symboles du sujet, avec * entre eux.",
        "“{text}” is not understood here. Use the symbols on the sheet, with * between them.",
    ),
    "malformed": Text(
        "Il manque un terme, un signe ou une parenthèse.", "A term, a sign or a bracket is missing."
    ),
    "denominator": Text(
        "On ne sait pas où s’arrête le dénominateur : mettez-le entre parenthèses.",
        "It is not clear where the denominator ends: put it in brackets.",
    ),
    "not_a_formula": Text("On attend une formule, et non un nombre.", "A formula is asked, not a number."),
    "no_student": Text("Indiquez d’abord votre identifiant.", "Give your student ID first."),
    "no_problem": Text(
        "Indiquez d’abord quel exercice {number} figure sur votre sujet.",
        "First say which exercise {number} is on your sheet.",
    ),
    "unanswered": Text("Sans réponse : {labels}.", "No answer: {labels}."),
    "unsure": Text("À revoir : {labels}.", "To look at again: {labels}."),
    "saved": Text(
        "Le fichier {file} est dans vos téléchargements. Il reste à le rendre. S’il n’y est pas, copiez le "
        "texte.",
        "The file {file} is in your downloads. You still have to hand it in. If it is not there, copy the "
        "text.",
    ),
    "copied": Text(
        "Le texte est copié. Il reste à le coller dans votre remise.",
        "The text is copied. You still have to paste it into your submission.",
    ),
    "not_copied": Text(
        "Sélectionnez le texte ci-dessous et copiez-le vous-même.",
        "Select the text below and copy it yourself.",
    ),
    "changed": Text(
        "Vos réponses ont changé : enregistrez ou copiez de nouveau.",
        "Your answers have changed: save or copy again.",
    ),
    "kept": Text(
        "Un brouillon est gardé sur cet appareil. S’il n’est pas à vous, effacez tout en partant.",
        "A draft is kept on this device. If it is not yours, clear everything when you leave.",
    ),
    "not_kept": Text(
        "Ce navigateur ne garde pas de brouillon : ne fermez pas la page avant d’avoir fini.",
        "This browser keeps no draft: do not close the page before you have finished.",
    ),
    "confirm_clear": Text("Effacer l’identifiant et toutes les réponses ?", "Clear the ID and every answer?"),
    "file": Text("reponses", "answers"),
}
