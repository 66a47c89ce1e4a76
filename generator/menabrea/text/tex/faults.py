"""What is refused in TeX math."""

from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

TEX_DOUBLE_CARET = MessageKind(
    "tex-double-caret",
    Text("« ^^ » n’est pas admis dans ${tex}$.", "'^^' is not allowed in ${tex}$."),
    Text("Écrivez un seul ^ pour une puissance.", "Write one ^ for a power."),
)
_PAIR = Text(
    "Fermez chaque {{ par }}, chaque \\left par \\right et chaque \\begin par \\end.",
    "Pair each {{ with }}, \\left with \\right and \\begin with \\end.",
)
TEX_OUT_OF_PLACE = MessageKind(
    "tex-out-of-place",
    Text("« {token} » est mal placé dans ${tex}$.", "'{token}' is out of place in ${tex}$."),
    _PAIR,
)
TEX_UNCLOSED = MessageKind(
    "tex-unclosed", Text("Il manque « {token} » dans ${tex}$.", "'{token}' is missing in ${tex}$."), _PAIR
)
TEX_DOUBLE_SCRIPT = MessageKind(
    "tex-double-script",
    Text(
        "« {token} » figure deux fois sur un même symbole dans ${tex}$.",
        "'{token}' comes twice on one symbol in ${tex}$.",
    ),
    Text("Groupez avec des accolades : {{a_b}}_c.", "Group with braces: {{a_b}}_c."),
)
TEX_MISSING_ARGUMENT = MessageKind(
    "tex-missing-argument",
    Text("Il manque un argument dans ${tex}$.", "An argument is missing in ${tex}$."),
    Text("Écrivez-le entre accolades.", "Write it between braces."),
)
TEX_TOO_DEEP = MessageKind(
    "tex-too-deep",
    Text("Trop de niveaux sont imbriqués dans ${tex}$.", "Too many levels are nested in ${tex}$."),
    Text("Scindez la formule en étapes.", "Split the formula into steps."),
)
TEX_UNESCAPED_CHARACTER = MessageKind(
    "tex-unescaped-character",
    Text("« {token} » n’est pas admis dans ${tex}$.", "'{token}' is not allowed in ${tex}$."),
    Text("Écrivez \\{token} pour le caractère lui-même.", "Write \\{token} for the character itself."),
)
TEX_UNKNOWN_COMMAND = MessageKind(
    "tex-unknown-command",
    Text("« {token} » n’est pas admis dans ${tex}$.", "'{token}' is not allowed in ${tex}$."),
    Text(
        "Les formules admettent les commandes usuelles pour les symboles, fractions, racines, accents, "
        "textes et matrices.",
        "Math may use the usual commands for symbols, fractions, roots, accents, text and matrices.",
    ),
)
TEX_NOT_A_DELIMITER = MessageKind(
    "tex-not-a-delimiter",
    Text("« {token} » n’est pas un délimiteur dans ${tex}$.", "'{token}' is not a delimiter in ${tex}$."),
    Text(
        "Mettez une parenthèse, un crochet, une barre, ou un point pour ne rien afficher.",
        "Use a bracket, a bar, or a point for none.",
    ),
)
TEX_COMMAND_IN_TEXT = MessageKind(
    "tex-command-in-text",
    Text(
        "« {token} » n’est pas admis à l’intérieur de \\text dans ${tex}$.",
        "'{token}' is not allowed inside \\text in ${tex}$.",
    ),
    Text("Tapez le caractère lui-même.", "Type the character itself."),
)
TEX_UNKNOWN_ENVIRONMENT = MessageKind(
    "tex-unknown-environment",
    Text("« {environment} » n’est pas admis dans ${tex}$.", "'{environment}' is not allowed in ${tex}$."),
    Text("Choisissez parmi : {known}.", "Choose from: {known}."),
)
TEX_MALFORMED_ENVIRONMENT = MessageKind(
    "tex-malformed-environment",
    Text("« {environment} » est mal formé dans ${tex}$.", "'{environment}' is badly formed in ${tex}$."),
    Text("Vérifiez son \\end et ses signes &.", "Check its \\end and its & signs."),
)
