"""What the correction of a structure says, in French and in English."""

from menabrea.messages.language import Text

EQUILIBRIUM = Text("Équilibre", "Equilibrium")
REDUNDANCY = Text("Équilibre et degré d’hyperstaticité", "Equilibrium and degree of redundancy")
MENABREA = Text("Théorème de Menabrea", "Menabrea’s theorem")
INTERNAL_FORCES = Text("Efforts intérieurs", "Internal forces")
CASTIGLIANO = Text("Déplacements : théorème de Castigliano", "Displacements: Castigliano’s theorem")
SPRINGS = Text("Déplacement des appuis élastiques", "Movement of the elastic supports")

DEFINED = {
    "length": Text("Longueur de {member} :", "Length of {member}:"),
    "projection": Text(
        "Projection de {member} sur le plan $(x, y)$ :", "Projection of {member} on the $(x, y)$ plane:"
    ),
    "shadow": Text(
        "Projection de {member} perpendiculairement à sa charge :", "Projection of {member} across its load:"
    ),
    "radius": Text("Rayon de l’arc {member} :", "Radius of the arc {member}:"),
    "angle": Text("Angle d’ouverture de l’arc {member} :", "Angle subtended by the arc {member}:"),
}
VARYING = Text(
    "La section de {member} varie : ses intégrales se calculent numériquement, {s} partant de {origin}.",
    "The section of {member} varies, so its integrals are computed numerically, with {s} from {origin}.",
)

COUNT = Text(
    "On compte {unknowns} pour {equations}{hinges} : ", "There are {unknowns} for {equations}{hinges}: "
)
UNKNOWNS = {
    "reaction": (
        Text("réaction d’appui", "support reaction"),
        Text("réactions d’appui", "support reactions"),
    ),
    "bar": (Text("effort de barre", "bar force"), Text("efforts de barre", "bar forces")),
    "cut": (Text("", ""), Text("efforts intérieurs de cadre fermé", "internal forces in closed loops")),
}
EQUATIONS = (
    Text("une équation d’équilibre", "one equation of equilibrium"),
    Text("{count} équations d’équilibre", "{count} equations of equilibrium"),
)
DORMANT = Text(
    "Le chargement ne met en jeu que {forces} ; les autres composantes sont nulles. ",
    "The loading calls on {forces} only; the other components are zero. ",
)
NO_EQUATION = Text("aucune équation utile", "no useful equation")
HINGE_COUNT = (
    Text(", dont une à l’articulation", ", one of them at the hinge"),
    Text(", dont {count} aux articulations", ", {count} of them at hinges"),
)
DETERMINATE = Text("la structure est **isostatique**.", "the structure is **statically determinate**.")
INDETERMINATE = Text(
    "la structure est **hyperstatique de degré\u00a0{degree}**.",
    "the structure is **statically indeterminate to degree\u00a0{degree}**.",
)
MECHANISM = (
    Text(
        " Elle garde une mobilité, que les charges ne mettent pas en jeu : l’équation correspondante est "
        "vérifiée d’elle-même.",
        " It is free to move in one way, which the loads do not call on: that equation holds by itself.",
    ),
    Text(
        " Elle garde des mobilités, que les charges ne mettent pas en jeu : les équations correspondantes "
        "sont "
        "vérifiées d’elles-mêmes.",
        " It is free to move in ways that the loads do not call on: those equations hold by themselves.",
    ),
)
PROJECTED = Text(
    "Sur {members}, la charge est donnée par unité de longueur projetée : sa résultante est son intensité "
    "moyenne multipliée par la projection du tronçon perpendiculairement à la charge.",
    "On {members}, the load is per unit of projected length: its resultant is its mean intensity times the "
    "projection of the member across the load.",
)
INCLINED = Text(
    "La réaction {force} est normale au plan de roulement : ses composantes sont {x} et {y}.",
    "The reaction {force} is at right angles to the track: its components are {x} and {y}.",
)
CUT = Text(
    " On ouvre le cadre en coupant {member} en {node}, où le nœud exerce sur ce tronçon {forces}.",
    " The loop is opened by cutting {member} at {node}, where the node exerts on that member {forces}.",
)
ALONG = Text("une force {force} selon {axis}", "a force {force} along {axis}")
ABOUT = Text("un couple {force} autour de {axis}", "a couple {force} about {axis}")
CHOICE = (
    Text(" On prend {forces} pour inconnue hyperstatique.", " Take {forces} as the redundant."),
    Text(" On prend {forces} pour inconnues hyperstatiques.", " Take {forces} as the redundants."),
)
FREE_BODY = Text("La structure isolée, avec ses réactions", "The free body, with its reactions")
RELEASED = (
    Text(
        "La structure isostatique associée, chargée par l’inconnue hyperstatique",
        "The released structure, loaded by the redundant",
    ),
    Text(
        "La structure isostatique associée, chargée par les inconnues hyperstatiques",
        "The released structure, loaded by the redundants",
    ),
)
OPENED = Text(
    " ; le nœud reçoit les actions opposées à celles de la coupure",
    "; the node takes the opposite of the actions at the cut",
)
JOINT = Text("Le nœud {node} isolé", "Joint {node} as a free body")
ABSCISSAE = Text("Les coupures et leurs abscisses", "The cuts and their positions")
PART_CUT = (
    Text("Coupure dans {member}, côté {origin}", "Cut in {member}, on the side of {origin}"),
    Text(
        "Coupure dans {member}, côté {origin} (moments seuls)",
        "Cut in {member}, on the side of {origin} (moments only)",
    ),
)
WITH_DUMMY = (
    Text("La force fictive {Q}", "The dummy force {Q}"),
    Text("Le couple fictif {Q}", "The dummy couple {Q}"),
)
WHOLE = Text(
    "Les réactions étant comptées selon les axes, l’équilibre de l’ensemble s’écrit :",
    "With the reactions counted along the axes, the equilibrium of the whole reads:",
)
HINGE = Text(
    "L’articulation {node} ne transmet pas de moment. Pour les actions situées du côté de {side} :",
    "The hinge at {node} carries no moment. For the actions on the side of {side}:",
)
PART = {
    "joint": Text(
        "Équilibre du nœud {nodes}, les barres étant supposées tendues :",
        "Equilibrium of joint {nodes}, with the bars taken to be in tension:",
    ),
    "body": Text("Équilibre de la partie {nodes} :", "Equilibrium of the part {nodes}:"),
}
HUNG = {
    "joint": PART["joint"],
    "body": Text(
        "On isole {nodes}. Les barres étant supposées tendues et les réactions comptées selon les axes :",
        "Isolate {nodes}. With the bars taken to be in tension, and the reactions counted along the axes:",
    ),
}
TOGETHER = Text(
    "Les équations d’équilibre restantes se résolvent ensemble.",
    "The remaining equations of equilibrium are solved together.",
)
HENCE = Text("On en tire :", "Hence:")
BACK_TO_STATICS = Text(
    "Les équations d’équilibre donnent alors les autres inconnues.",
    "The equations of equilibrium then give the other unknowns.",
)
IDLE = Text(
    "Le modèle ne permet pas de déterminer {forces}, faute de déformation correspondante. Aucun "
    "résultat demandé "
    "n’en dépend : on prend {zero}.",
    "The deformations that are counted leave {forces} undetermined. No result asked for is "
    "affected, so take {zero}.",
)

ENERGY = Text(
    "L’énergie de déformation retenue est celle {modes}{length} :",
    "The strain energy counted is that {modes}{length}:",
)
BAR_LENGTH = Text(r", $\ell$ étant la longueur d’une barre", r", where $\ell$ is the length of a bar")
MODES = {
    "bending": Text("de la flexion", "of bending"),
    "torsion": Text("de la torsion", "of torsion"),
    "axial": Text("de l’effort normal", "of axial force"),
    "shear": Text("de l’effort tranchant", "of shear force"),
    "springs": Text("des ressorts", "of the springs"),
    "temperature": Text("de la température", "of temperature"),
    "settlement": Text("du mouvement des appuis", "of the supports’ movement"),
}
RIGID = Text(
    " Un tronçon rigide ({members}) n’emmagasine pas d’énergie.",
    " A rigid member ({members}) stores no energy.",
)
CUTTING = Text(
    "On coupe chaque tronçon à l’abscisse indiquée et l’on écrit l’équilibre de la partie située du "
    "côté de son origine.",
    "Cut each member at the position shown, and write the equilibrium of the part on the side of its origin.",
)
BY_JOINTS = Text(
    "L’équilibre des nœuds donne l’effort de chaque barre.",
    "The equilibrium of the joints gives the force in each bar.",
)
IN_SPRINGS = Text(
    "Chaque ressort reprend la réaction de son appui.", "Each spring carries the reaction of its support."
)
MOMENT_SIGN = Text(" Le moment fléchissant est noté {M}{sign}.", " The bending moment is {M}{sign}.")
SPACE_SIGN = Text(
    " Dans un tronçon tel que {member}, les moments sont ceux que le côté {end} exerce sur le côté "
    "{start}. Chaque moment est dessiné dans son sens positif sur la partie conservée.",
    " In a member such as {member}, the moments are those that the {end} side exerts on the {start} side. "
    "Each moment is drawn in its positive sense on the part that is kept.",
)
ONLY_DEPENDENT = Text(
    " Seuls comptent ici les efforts qui dépendent d’une inconnue hyperstatique.",
    " Only the forces that depend on a redundant matter here.",
)
MEMBER = Text("Tronçon", "Member")
ELEMENT = Text("Élément", "Element")
STIFFNESS = Text("Raideur", "Stiffness")
BAR = Text("Barre", "Bar")
SPRING = Text("Ressort {node}", "Spring {node}")
ABSCISSA = Text("Abscisse", "Position")
LENGTH = Text("Longueur", "Length")
FROM = Text("{range} depuis {origin}", "{range} from {origin}")
EFFORT = Text("Effort", "Force or moment")
TERM = Text("Contribution", "Contribution")
STATIONARY = (
    Text(
        "Dans la structure réelle, la liaison que l’on a libérée ne cède pas. D’après le **théorème de "
        "Menabrea**, la dérivée de l’énergie par rapport à l’inconnue hyperstatique est donc nulle.",
        "In the real structure, the restraint that was released does not move. By **Menabrea’s theorem**, "
        "the derivative of the energy with respect to the redundant is therefore zero.",
    ),
    Text(
        "Dans la structure réelle, les liaisons que l’on a libérées ne cèdent pas. D’après le **théorème de "
        "Menabrea**, la dérivée de l’énergie par rapport à chaque inconnue hyperstatique est donc nulle.",
        "In the real structure, the restraints that were released do not move. By **Menabrea’s theorem**, "
        "the derivative of the energy with respect to each redundant is therefore zero.",
    ),
)
STATIONARY_WITH_TIES = (
    Text(
        "L’énergie comprend celle de l’élément libéré, qui reste attaché à la structure. D’après le "
        "**théorème de Menabrea**, sa dérivée par rapport à l’inconnue hyperstatique est nulle.",
        "The energy includes that of the released element, which stays attached to the structure. By "
        "**Menabrea’s theorem**, its derivative with respect to the redundant is zero.",
    ),
    Text(
        "L’énergie comprend celle des éléments libérés, et aucune liaison ne s’ouvre. D’après le "
        "**théorème de Menabrea**, sa dérivée par rapport à chaque inconnue hyperstatique est nulle.",
        "The energy includes that of the released elements, and no connection opens. By "
        "**Menabrea’s theorem**, its derivative with respect to each redundant is zero.",
    ),
)
UNLOADED = Text(
    "Aucune charge ne figure dans ce qui précède pour {forces} : la seule solution est nulle.",
    "No load appears above for {forces}, so the only solution is zero.",
)
SYSTEM = Text(
    "Avec vos valeurs, et après multiplication par {stiffness}, chaque ligne du tableau donne les "
    "coefficients d’une "
    "équation et son second membre.",
    "With your numbers, and once multiplied by {stiffness}, each row of the table gives the "
    "coefficients of one "
    "equation and its right-hand side.",
)
RIGHT_SIDE = Text("Second membre", "Right side")
SOLUTION = Text("La résolution donne :", "Solving gives:")

SECTION = Text(
    "Sur {member}, à l’abscisse {s} comptée depuis {origin}, l’équilibre de la partie située du côté "
    "de {origin} donne "
    "{efforts}. En {node}{unsigned} :",
    "Along {member}, at {s} from {origin}, the equilibrium of the part on the side of {origin} gives "
    "{efforts}. At {node}{unsigned}:",
)
UNSIGNED = Text(", en valeur absolue", ", as a magnitude")
THEN_UNSIGNED = Text(". En valeur absolue", ". As a magnitude")
UNIFORM_SECTION = Text(
    "On coupe {member} et l’on écrit l’équilibre de la partie située du côté de {origin}{unsigned} :",
    "Cut {member} and write the equilibrium of the part on the side of {origin}{unsigned}:",
)
CUT_AT_NODE = Text(
    "On coupe {member} tout près de {node} et l’on écrit l’équilibre de la partie {side}{unsigned} :",
    "Cut {member} right next to {node} and write the equilibrium of the part {side}{unsigned}:",
)
BEYOND = Text("qui contient ce nœud", "that holds this node")
ON_SIDE = Text("située du côté de {origin}", "on the side of {origin}")
EXTREME = Text(
    "Le moment fléchissant est extrémal aux extrémités d’un tronçon, ou là où sa dérivée s’annule. ",
    "The bending moment is extreme at the ends of a member, or where its derivative vanishes. ",
)
END_VALUES = (Text("À l’origine", "At the origin"), Text("À l’autre bout", "At the other end"))
PEAK = Text(
    "Sur {member}, la dérivée s’annule pour {where}, où le moment vaut {moment}.",
    "Along {member}, the derivative vanishes at {where}, where the moment is {moment}.",
)
COMPARED = Text("En comparant ces valeurs :", "Comparing these values:")

FORCE_AT = Text("une force fictive {Q} en {node}, selon {axis}", "a dummy force {Q} at {node}, along {axis}")
COUPLE_AT = Text(
    "un couple fictif {Q} en {node}, autour de {axis}", "a dummy couple {Q} at {node}, about {axis}"
)
ON_MEMBER = Text(", sur le tronçon {member}", ", on member {member}")
OPPOSED = Text(", et son opposé en {node}", ", and its opposite at {node}")
TRANSLATION = Text(
    "le déplacement {result} de {node} selon {axis}", "the displacement {result} of {node} along {axis}"
)
RISE = Text("le déplacement vertical {result} de {node}", "the vertical displacement {result} of {node}")
ROTATION = Text(
    "la rotation {result} de {node} autour de {axis}", "the rotation {result} of {node} about {axis}"
)
RELATIVE = Text(" par rapport à {node}", " relative to {node}")
SOUGHT = Text("On cherche {sought}. ", "We need {sought}. ")
DUMMY = Text(
    "Pour obtenir {sought}, on ajoute {load}. D’après le **théorème de Castigliano**, {result} est la "
    "dérivée de l’énergie par rapport à {Q}, prise en {zero}.",
    "To find {sought}, add {load}. By **Castigliano’s theorem**, {result} is the derivative of the energy "
    "with respect to {Q}, taken at {zero}.",
)
REAL_LOAD = Text(
    "La charge {Q} agit au point et dans le sens de {result} : d’après le **théorème de Castigliano**, "
    "ce déplacement est la dérivée de l’énergie par rapport à {Q}.",
    "The load {Q} acts at the point and in the direction of {result}. By **Castigliano’s theorem**, that "
    "displacement is the derivative of the energy with respect to {Q}.",
)
ON_RELEASED = (
    Text(
        " L’énergie étant stationnaire par rapport à l’inconnue hyperstatique, on garde celle-ci constante "
        "en dérivant.",
        " As the energy is stationary with respect to the redundant, the latter is held constant when "
        "differentiating.",
    ),
    Text(
        " L’énergie étant stationnaire par rapport aux inconnues hyperstatiques, on les garde constantes "
        "en dérivant.",
        " As the energy is stationary with respect to the redundants, they are held constant when "
        "differentiating.",
    ),
)
UNIT_LOAD = Text(
    " La dérivée d’un effort est sa valeur sous la seule charge {unit}, réactions d’équilibre comprises.",
    " The derivative of a force is its value under the load {unit} alone, with the reactions that "
    "balance it.",
)
SUPERPOSED = Text(
    " Chaque effort est la somme de sa valeur sous les charges réelles et de l’effet de {Q}.",
    " Each force is the sum of its value under the real loads and of the effect of {Q}.",
)
ADDS = Text("Par équilibre, {Q} ajoute {shares} :", "By equilibrium, {Q} adds {shares}:")
ADDED = Text("{share} à {reaction}", "{share} to {reaction}")
ON_SPRING = Text(
    "Le ressort en {node} s’oppose au déplacement, avec une réaction qui lui est proportionnelle :",
    "The spring at {node} opposes the movement, with a reaction in proportion to it:",
)
ON_SETTLED_SPRING = Text(
    "Le nœud {node} suit le pied de son ressort, qui cède en outre en proportion de sa réaction :",
    "Node {node} follows the foot of its spring, which also yields in proportion to its reaction:",
)
NO_WORK = Text(
    "Rien de ce qui se déforme n’est sollicité par cette charge.",
    "Nothing that deforms is strained by this load.",
)
SHARE = Text("Part {mode} :", "Contribution {mode}:")
SUM_OF_SHARES = Text("Les parts s’ajoutent :", "The contributions add up:")

DIAGRAMS = Text("Diagrammes", "Diagrams")
BEAM_DIAGRAMS = Text("Effort tranchant et moment fléchissant", "Shear force and bending moment")
MOMENT_CAPTIONS = (
    Text("Moment fléchissant, du côté comprimé", "Bending moment, on the compressed side"),
    Text("Moment fléchissant, du côté tendu", "Bending moment, on the stretched side"),
)
POSITIVE_SIDE = Text(" ; valeurs positives {side}", "; positive values {side}")
POSITIVE_SIDES = {
    "above": Text("au-dessus", "above"),
    "left": Text("à gauche des montants", "to the left of uprights"),
    "outside": Text("à l’extérieur des arcs", "outside arcs"),
}
CAPTIONS = {
    "axial": Text("Effort normal, positif en traction", "Axial force, positive in tension"),
    "shear": Text("Effort tranchant", "Shear force"),
    "torque": Text("Moment de torsion", "Torque"),
}
FLEXIBLE_ONLY = Text(" (tronçons déformables)", " (flexible members)")
DEFLECTED = Text("Déformée, amplifiée", "Deflected shape, magnified")

FORGOT_IMPOSED = Text(
    "Vous avez sans doute oublié l’effet {mode}.", "You probably left out the effect {mode}."
)
FORGOT_ENERGY = Text(
    "Vous avez sans doute oublié l’énergie {mode}.", "You probably left out the energy {mode}."
)
IGNORED_SUPPORT = Text(
    "Vous avez sans doute traité la structure comme isostatique, en négligeant une liaison en {nodes}.",
    "You probably treated the structure as determinate, ignoring a restraint at {nodes}.",
)
