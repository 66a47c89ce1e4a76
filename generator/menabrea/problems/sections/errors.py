"""What can be wrong with a section, or with what a template asks of it."""

from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

NOT_A_FORMULA = MessageKind(
    "section-entry-not-a-formula",
    Text("Ce n’est pas une formule.", "This is not a formula."),
    Text(
        'Écrivez 0, ou une formule entre guillemets comme "h/2".',
        'Write 0, or a formula in quotes like "h/2".',
    ),
)
NUMBER_WITHOUT_UNIT = MessageKind(
    "section-number-without-unit",
    Text("Le nombre {number} n’a pas d’unité.", "The number {number} has no unit."),
    Text(
        'Faites-en un paramètre, ou écrivez-le avec son unité, comme "20 mm".',
        'Make it a parameter, or write it with its unit, like "20 mm".',
    ),
)
NOT_TWO_ENTRIES = MessageKind(
    "section-not-two-entries",
    Text("Il faut ici deux valeurs.", "Two values are needed here."),
    Text(
        'Écrivez [z, y] pour un point, et ["b", "h"] pour un rectangle.',
        'Write [z, y] for a point, and ["b", "h"] for a rectangle.',
    ),
)
NOT_WORDS = MessageKind(
    "section-not-words",
    Text("Ce n’est ni un texte ni une liste de textes.", "This is neither a text nor a list of texts."),
    Text('Écrivez "..." ou ["...", "..."].', 'Write "..." or ["...", "..."].'),
)
UNKNOWN_PLACE_OF_STRESS = MessageKind(
    "unknown-place-of-stress",
    Text("Cela ne dit pas quelle contrainte est demandée.", "This does not say which stress is asked."),
    Text("Écrivez l’une de ces formes : {forms}.", "Write one of these: {forms}."),
)
TOP_LEVEL_KEY = MessageKind(
    "top-level-key-in-model",
    Text("« {key} » se trouve dans la table [{table}].", "'{key}' is inside the [{table}] table."),
    Text("Placez cette clé avant la première table.", "Move it above the first table."),
)
UNCLEAR_PART = MessageKind(
    "unclear-part",
    Text("La forme de cette partie n’est pas claire.", "The shape of this part is not clear."),
    Text("Donnez une seule de ces clés : {shapes}.", "Give one of these keys: {shapes}."),
)
OPTION_OF_ANOTHER_PART = MessageKind(
    "option-of-another-part",
    Text(
        "Un profilé ne peut pas être un trou, et lui seul peut être retourné par « mirrored ».",
        "A profile cannot be a hole, and nothing else can be 'mirrored'.",
    ),
    Text("Supprimez cette clé.", "Remove that key."),
)
UNKNOWN_PROFILE = MessageKind(
    "unknown-profile",
    Text("Profilé inconnu : « {name} ».", "Unknown profile '{name}'."),
    Text(
        'Nommez un IPE, un IPN, un HEA, un HEB, un UPN ou un W, comme "IPE 200" ou "W310x52".',
        'Name an IPE, IPN, HEA, HEB, UPN or W shape, like "IPE 200" or "W310x52".',
    ),
)
NEAREST = Text("Le catalogue contient {names}.", "The catalogue has {names}.")
UNKNOWN_FAMILY = MessageKind(
    "unknown-family-of-profiles",
    Text("Famille de profilés inconnue : « {name} ».", "Unknown family of profiles '{name}'."),
    Text(
        "Choisissez parmi {families}, ou donnez une liste de profilés.",
        "Choose among {families}, or give a list of profiles.",
    ),
)
TOO_MANY_PROFILES = MessageKind(
    "too-many-profiles",
    Text("Un sujet propose {most} profilés au plus.", "A sheet offers {most} profiles at most."),
    Text("Donnez une liste plus courte.", "Give a shorter list."),
)
MIXED_PROFILES = MessageKind(
    "mixed-profiles",
    Text("La liste mêle des U et des I.", "The list mixes channels and I shapes."),
    Text("Gardez une seule de ces formes.", "Keep one of the two."),
)
BAD_PROFILE_PARAMETER = MessageKind(
    "bad-profile-parameter",
    Text("La clé « {key} » ne convient pas à un profilé.", "The key '{key}' does not suit a profile."),
    Text(
        'Écrivez {{ among = ["IPE 200", "IPE 220"] }}, avec au besoin un « text » et une « reference » '
        "prise dans la liste.",
        "Write {{ among = [\"IPE 200\", \"IPE 220\"] }}, with a 'text' and a 'reference' from that list if "
        "need be.",
    ),
)
NAME_OF_A_PROFILE = MessageKind(
    "name-taken-by-profile",
    Text("Le nom « {name} » est déjà pris par un profilé.", "The name '{name}' is taken by a profile."),
    Text("Renommez l’un des deux.", "Rename one of the two."),
)
NO_CONDITION_ON_PROFILE = MessageKind(
    "no-condition-on-profile",
    Text("Aucune condition ne porte sur le profilé.", "No condition bears on the profile."),
    Text(
        'Écrivez par exemple such_that = ["Wz >= M/sigma"], avec {columns}.',
        'Write for instance such_that = ["Wz >= M/sigma"], with {columns}.',
    ),
)
NOT_A_COMPARISON = MessageKind(
    "profile-condition-not-a-comparison",
    Text("« {text} » n’est pas une comparaison.", "'{text}' is not one comparison."),
    Text(
        "Comparez deux grandeurs par <, <=, > ou >=, à raison d’une comparaison par élément de la liste.",
        "Compare two things with <, <=, > or >=, one comparison to an item of the list.",
    ),
)
PART_WITHOUT_SIZE = MessageKind(
    "part-without-size",
    Text("Cette partie a une dimension nulle ou négative.", "This part has a nil or negative size."),
    Text("Corrigez ses dimensions.", "Correct its dimensions."),
)
CROSSED_POLYGON = MessageKind(
    "crossed-polygon",
    Text(
        "Deux côtés de ce polygone se croisent ou se touchent.",
        "Two sides of this polygon cross or touch.",
    ),
    Text("Donnez ses sommets dans l’ordre du contour.", "List its corners in their order around it."),
)
OVERLAPPING_PARTS = MessageKind(
    "overlapping-parts",
    Text("Les parties {first} et {last} se recouvrent.", "Parts {first} and {last} overlap."),
    Text(
        "Déplacez ou raccourcissez l’une d’elles : « at » est le centre [z, y] d’une partie. Un trou "
        "demande hole = true.",
        "Move or shorten one of them: 'at' is the centre [z, y] of a part. A hole needs hole = true.",
    ),
)
HOLE_OUTSIDE = MessageKind(
    "hole-outside-matter",
    Text("Ce trou sort de la matière.", "This hole reaches outside the matter."),
    Text(
        "Déplacez-le ou réduisez-le : « at » est son centre [z, y].",
        "Move it or make it smaller: 'at' is its centre [z, y].",
    ),
)
NO_MATTER = MessageKind(
    "section-without-matter",
    Text("Les trous ne laissent aucune matière.", "The holes leave no matter."),
    Text("Réduisez-les.", "Make them smaller."),
)

FAULTS = {
    "size": PART_WITHOUT_SIZE,
    "crossed": CROSSED_POLYGON,
    "overlap": OVERLAPPING_PARTS,
    "outside": HOLE_OUTSIDE,
    "empty": NO_MATTER,
}
SOUND = {
    "size": Text("les dimensions de {section} sont positives", "the dimensions of {section} are positive"),
    "crossed": Text("aucun polygone de {section} ne se croise", "no polygon of {section} crosses itself"),
    "overlap": Text("les parties de {section} ne se recouvrent pas", "the parts of {section} do not overlap"),
    "outside": Text(
        "les trous de {section} restent dans la matière", "the holes of {section} lie in the matter"
    ),
    "empty": Text(
        "les trous de {section} laissent de la matière", "the holes of {section} leave some matter"
    ),
}
SAME_CORNERS = Text(
    "les trous de {section} entament les mêmes coins que pour les données de référence",
    "the holes of {section} cut the same corners as at the reference data",
)
SAME_LEVELS = Text(
    "les parties de {section} se touchent et s’étagent comme pour les données de référence",
    "the parts of {section} touch and are stacked as at the reference data",
)
PRINCIPAL = Text("y est un axe principal de {section}", "y is a principal axis of {section}")
CUT_IN_MATTER = Text(
    "le niveau de « {name} » traverse {section}, hors des semelles d’un profilé",
    "the level of '{name}' runs through {section}, clear of the flanges of a profile",
)
POINT_IN_MATTER = Text(
    "le point de « {name} » appartient à {section}", "the point of '{name}' lies in {section}"
)
SAME_WALLS = Text(
    "{section} reste ronde, ou garde ses parois minces et leur disposition",
    "{section} stays round, or keeps its walls thin and arranged as they are",
)
SOME_PROFILE = Text(
    "un profilé de la liste convient pour « {name} »", "some profile of the list suits '{name}'"
)
ONE_LIGHTEST = Text(
    "un seul profilé est le plus léger pour « {name} »", "only one profile is the lightest for '{name}'"
)
NO_SECTION = MessageKind(
    "template-without-section",
    Text("Le modèle n’a pas de section.", "The template has no section."),
    Text("Ajoutez une table [section].", "Add a [section] table."),
)
SECTION_AND_SECTIONS = MessageKind(
    "section-and-sections",
    Text("Le modèle a à la fois [section] et [sections].", "The template has both [section] and [sections]."),
    Text("Nommez chacune d’elles : [sections.NOM].", "Name each of them: [sections.NAME]."),
)
BAD_SECTION_NAME = MessageKind(
    "bad-section-name",
    Text("« {name} » ne peut pas nommer une section.", "'{name}' cannot name a section."),
    Text("Employez des lettres sans accent, des chiffres ou _.", "Use plain letters, digits or _."),
)
UNKNOWN_SECTION = MessageKind(
    "unknown-section", Text("Section inconnue : « {name} ».", "Unknown section '{name}'.")
)
WHICH_SECTION = MessageKind(
    "which-section",
    Text("Le modèle a plusieurs sections.", "The template has several sections."),
    Text('Dites laquelle, par exemple section = "{name}".', 'Say which, like section = "{name}".'),
)
MEMBER_WITHOUT_SECTION = MessageKind(
    "member-without-section",
    Text(
        "Le tronçon {start}-{end} n’a pas de section constante.",
        "Member {start}-{end} has no constant section.",
    ),
    Text(
        "Donnez-lui une « section » et pas de « along », ou écartez-le de la question par « on » ou "
        "« section ».",
        "Give it a 'section' and no 'along', or leave it out of the question with 'on' or 'section'.",
    ),
)
NO_MEMBER_LEFT = MessageKind(
    "no-member-for-stress",
    Text(
        "Aucun tronçon ne répond à la fois à « on », « at » et « section ».",
        "No member fits 'on', 'at' and 'section' at once.",
    ),
    Text("Corrigez ces clés, ou la section des tronçons.", "Correct these keys, or the members' section."),
)
FORCES_AND_STRUCTURE = MessageKind(
    "forces-and-structure",
    Text("Les efforts viennent déjà de la structure.", "The forces already come from the structure."),
    Text("Supprimez « forces », ou la table [structure].", "Remove 'forces', or the [structure] table."),
)
NEEDS_A_STRUCTURE = MessageKind(
    "place-without-structure",
    Text("« on » et « at » désignent des nœuds d’une structure.", "'on' and 'at' name nodes of a structure."),
    Text("Supprimez cette clé, ou ajoutez une table [structure].", "Remove that key, or add a [structure]."),
)
NO_FORCE = MessageKind(
    "stress-without-force",
    Text("Aucun effort ne produit cette contrainte.", "No force causes this stress."),
    Text(
        "Donnez {keys} dans les « forces » de la section, ou ajoutez une table [structure].",
        "Give {keys} in the section's 'forces', or add a [structure].",
    ),
)
POINT_WITHOUT_NODE = MessageKind(
    "point-without-node",
    Text(
        "La contrainte en un point varie le long de la structure, ou d’un côté à l’autre du nœud.",
        "The stress at a point changes along the structure, or from one side of the node to the other.",
    ),
    Text(
        'Désignez la section, comme at = "B", et au besoin son tronçon, comme on = ["A", "B"].',
        'Say where, like at = "B", and if need be in which member, like on = ["A", "B"].',
    ),
)
POINT_OUTSIDE = MessageKind(
    "point-outside-section",
    Text("Ce point ou ce niveau est hors de la matière.", "This point or level lies outside the matter."),
    Text(
        "Mesurez y et z depuis l’origine des parties, y vers le haut.",
        "Measure y and z from the origin of the parts, with y up.",
    ),
)
POINT_NEEDS_BOTH = MessageKind(
    "point-needs-both-coordinates",
    Text("La contrainte dépend aussi de {axis}.", "The stress also depends on {axis}."),
    Text("Donnez y et z.", "Give both y and z."),
)
UNKNOWN_ORIENTATION = MessageKind(
    "unknown-orientation-of-section",
    Text(
        "Dans l’espace, rien ne dit comment la section du tronçon {start}-{end} est tournée.",
        "In space, nothing says which way the section of member {start}-{end} is turned.",
    ),
    Text(
        "Prenez une section ronde ou un tronçon qui suit un axe horizontal, ou écrivez une formule.",
        "Take a round section or a member along a horizontal axis, or write a formula.",
    ),
)
SHEAR_NOT_PRINCIPAL = MessageKind(
    "shear-off-principal-axis",
    Text(
        "La formule de Jourawski demande un effort tranchant selon y, et que y soit un axe principal.",
        "Jourawski's formula needs a shear force along y, and y to be a principal axis.",
    ),
    Text(
        "Prenez une section symétrique, ou écrivez une formule.",
        "Take a symmetric section, or write a formula.",
    ),
)
SHEAR_ACROSS_GAP = MessageKind(
    "shear-across-gap",
    Text(
        "La section a une largeur nulle en y = {level} : le cisaillement ne passe pas.",
        "The section has no width at y = {level}, so no shear gets across.",
    ),
    Text("Mettez ses parties en contact.", "Make its parts touch."),
)
SHEAR_IN_FLANGE = MessageKind(
    "shear-in-rolled-flange",
    Text(
        "Le calcul demande une coupe dans les congés ou la semelle d’un profilé, où les tables ne disent "
        "rien.",
        "This needs a cut through the fillets or the flange of a profile, of which tables say nothing.",
    ),
    Text("Décrivez ce profilé par trois rectangles.", "Describe that profile as three rectangles."),
)
NO_TORSION_THEORY = MessageKind(
    "no-torsion-theory",
    Text(
        "La torsion de cette section n’est pas calculée : {reason}.",
        "There is no theory here for the torsion of this section: {reason}.",
    ),
    Text(
        "Prenez un disque, un tube, un rectangle, un profilé seul, une section ouverte en rectangles minces "
        "ou un caisson mince à une cellule ; sinon, écrivez une formule.",
        "Take a disc, a tube, a rectangle, one profile, an open section of thin rectangles or a thin box of "
        "one cell; or else write a formula.",
    ),
)
NOT_THIN = Text(
    "elle est trop épaisse pour la théorie des parois minces", "it is too thick for thin-wall theory"
)
NOT_JOINED = Text("ses parties ne se touchent pas toutes", "its parts do not all touch")
FACE_TO_FACE = Text("deux de ses parois sont accolées", "two of its walls lie face to face")
NO_KNOWN_SHAPE = Text("sa forme n’est aucune de celles prévues", "its shape is none of those provided for")
WRONG_UNIT = MessageKind(
    "wrong-unit-for-section-result",
    Text("L’unité « {unit} » ne convient pas à ce résultat.", "The unit '{unit}' does not suit this result."),
    Text('Écrivez une unité comme "{usual}".', 'Write a unit like "{usual}".'),
)
