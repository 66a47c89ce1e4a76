"""What the correction of a beam says, in both languages. `{name}` fields are filled by `Text.format`."""

from menabrea.messages.language import Text

REACTIONS = Text("Réactions d’appui", "Support reactions")
EQUILIBRIUM = Text("Équilibre de la poutre", "Equilibrium of the beam")
INTERNAL_FORCES = Text("Effort tranchant et moment fléchissant", "Shear force and bending moment")
DEFLECTION = Text("Déformée par double intégration", "Deflection line by double integration")
DIAGRAMS = Text("Sollicitations de la poutre", "Internal forces of the beam")
DISPLACEMENTS = Text("Déplacements", "Displacements")

FREE_BODY = Text("La poutre isolée, avec ses réactions", "The free body, with its reactions")
RELEASED = (
    Text(
        "La poutre isostatique associée, chargée par l’inconnue hyperstatique",
        "The released beam, loaded by the redundant",
    ),
    Text(
        "La poutre isostatique associée, chargée par les inconnues hyperstatiques",
        "The released beam, loaded by the redundants",
    ),
)
PART = Text(
    "Coupure entre ${start}$ et ${end}$ : partie de {side}", "Cut between ${start}$ and ${end}$: {side} part"
)
SAME_REACTION = Text("L’autre équation donne la même valeur :", "The other equation gives the same value:")
ISOLATE = Text(
    "On isole la poutre. Les inconnues sont {unknowns}. Les forces sont comptées vers le haut et les moments "
    "dans le sens trigonométrique.",
    "Isolate the beam. The unknowns are {unknowns}. Forces count upwards and moments counter-clockwise.",
)
FORCES = Text("les réactions {names}", "the reactions {names}")
FORCE = Text("la réaction {names}", "the reaction {names}")
COUPLES = Text("les couples de réaction {names}", "the reaction couples {names}")
COUPLE = Text("le couple de réaction {names}", "the reaction couple {names}")
RESULTANTS = Text(
    " Une charge répartie agit comme sa résultante, placée au centre de gravité de son diagramme.",
    " A distributed load acts as its resultant, placed at the centroid of its diagram.",
)
TRAPEZOID = Text(" Un trapèze se découpe en deux triangles.", " A trapezoid is split into two triangles.")
HINGE = Text(
    "L’articulation ${node}$ ne transmet aucun moment. Pour la partie située à sa {side} :",
    "The hinge ${node}$ carries no moment. For the part to its {side}:",
)
SIDES = {"left": Text("gauche", "left"), "right": Text("droite", "right")}
REDUNDANT = Text(
    "L’équilibre ne suffit pas : la poutre est hyperstatique de degré {degree}. On garde {names} pour "
    "{unknown} ; les conditions sur la déformée fourniront ce qui manque.",
    "Equilibrium is not enough: the beam is statically indeterminate to degree {degree}. Keep {names} as "
    "{unknown}; the conditions on the deflection line will supply what is missing.",
)
UNKNOWNS = (Text("inconnue", "the unknown"), Text("inconnues", "the unknowns"))
NO_AXIAL_LOAD = Text("Aucune charge n’agit le long de la poutre.", "No load acts along the beam.")
AXIS_KEEPS_LENGTH = Text(
    "Aucune charge n’agit le long de la poutre : en petits déplacements, rien ne bouge selon $x$.",
    "No load acts along the beam: for small displacements, nothing moves along $x$.",
)

CUT = Text(
    "On coupe la poutre à l’abscisse ${x}$ et on garde le côté le plus simple. Le moment ${M}$ est positif "
    r"s’il tend la fibre inférieure, "
    r"et l’effort tranchant est ${V} = {sign}\mathrm{{d}}{M}/\mathrm{{d}}{x}$.",
    "Cut the beam at ${x}$ and keep the simpler side. The moment ${M}$ is positive when it "
    r"stretches the lower fibre, and the shear force is ${V} = {sign}\mathrm{{d}}{M}/\mathrm{{d}}{x}$.",
)
SPAN = Text(
    "De ${start}$ à ${end}$ (${bounds}$), avec les actions de {side} :",
    "From ${start}$ to ${end}$ (${bounds}$), with the actions on the {side}:",
)
FORCE_DIAGRAMS = Text(
    "Diagrammes de l’effort tranchant et du moment fléchissant", "Shear force and bending moment diagrams"
)

INTEGRATE = Text(
    "La flèche $v$, positive vers le haut, vérifie ${EI}\\,v'' = {M}$ ; la rotation de la section est $v'$. "
    "On intègre deux fois{each} :",
    "The deflection $v$, positive upwards, obeys ${EI}\\,v'' = {M}$; the section’s rotation is $v'$. "
    "Integrate twice{each}:",
)
EACH_SPAN = Text(
    " sur chaque tronçon, sans développer les parenthèses",
    " over each span, leaving the brackets as they are",
)
ON_HALF = Text(
    ", sur la moitié gauche seulement, car la poutre et ses charges sont symétriques",
    ", over the left half only, as the beam and its loads are symmetric",
)
SYMMETRY = Text(
    "**Condition de symétrie.** La section du milieu, ${node}$, ne tourne pas :",
    "**Symmetry condition.** The middle section, ${node}$, does not rotate:",
)
SUPPORTS = Text(
    "**Conditions aux appuis.** La flèche est nulle sur un appui rigide{clamp}{spring} :",
    "**Support conditions.** The deflection is zero on a rigid support{clamp}{spring}:",
)
SETTLED_SUPPORTS = Text(
    "**Conditions aux appuis.** La poutre suit ses appuis, dont le déplacement est nul ou imposé{spring} :",
    "**Support conditions.** The beam follows its supports, whose movement is zero or imposed{spring}:",
)
FREE_CURVATURE = Text(
    "De ${start}$ à ${end}$, le gradient de température ajoute la courbure libre ${kappa} = {value}$.",
    "From ${start}$ to ${end}$, the gradient of temperature adds the free curvature ${kappa} = {value}$.",
)
CLAMP = Text(", la rotation est nulle là où elle est bloquée", ", the rotation is zero where it is held")
SPRING = Text(
    ", et un ressort cède en proportion de sa réaction", ", and a spring yields in proportion to its reaction"
)
CONTINUITY = Text(
    "**Conditions de raccordement.** Entre deux tronçons, rotation et flèche sont continues{hinge} :",
    "**Continuity conditions.** Between two spans, rotation and deflection are continuous{hinge}:",
)
BUT_HINGE = Text(", sauf la rotation à une articulation", ", except for the rotation at a hinge")
ELIMINATE = Text(
    "Avec l’équilibre, ces conditions forment un système linéaire. En éliminant les constantes, on obtient :",
    "With equilibrium, these conditions form a linear system. Eliminating the constants gives:",
)
BACK_TO_EQUILIBRIUM = Text(
    "L’équilibre donne alors les autres réactions.", "Equilibrium then gives the other reactions."
)
CONSTANTS = Text(
    "En remplaçant les réactions par leurs expressions, on en tire les constantes :",
    "With the reactions substituted, these conditions give the constants:",
)
LINE = Text("D’où l’équation de la déformée :", "The deflection line is therefore:")
DEFLECTED_SHAPE = Text("Déformée, très amplifiée", "Deflected shape, greatly magnified")

EXTREMES = Text(
    "Le moment ne peut être extrémal qu’au bout d’un tronçon, ou là où l’effort tranchant s’annule.",
    "The moment can peak only at the end of a span, or where the shear force vanishes.",
)
PEAK = Text(
    "Le moment est extrémal là où l’effort tranchant s’annule.",
    "The moment peaks where the shear force vanishes.",
)
PEAK_WITHIN = Text(
    "Entre ${start}$ et ${end}$, ${V}$ s’annule :", "Between ${start}$ and ${end}$, ${V}$ vanishes:"
)
NO_PEAK_WITHIN = Text(
    "Entre ${start}$ et ${end}$, ${V}$ ne change pas de signe.",
    "Between ${start}$ and ${end}$, ${V}$ does not change sign.",
)
REACHED = {
    "max": Text("Le plus grand moment est donc {moment} :", "So the greatest moment is {moment}:"),
    "min": Text("Le plus petit moment est donc {moment} :", "So the least moment is {moment}:"),
    "abs": Text("En valeur absolue, c’est {moment} qui l’emporte :", "The largest in magnitude is {moment}:"),
}
NIL_AT = Text("le moment nul en ${node}$", "the zero moment at ${node}$")
NIL = Text("zéro", "zero")
PEAK_AT_NODE = Text(
    "Le diagramme montre que le moment cherché est atteint en ${node}$.",
    "The diagram shows that the moment sought is reached at ${node}$.",
)
FLAT = Text(
    "La flèche est extrémale là où la rotation s’annule.",
    "The deflection peaks where the rotation vanishes.",
)

NO_CONSTANTS = Text(
    "Vous avez sans doute oublié les constantes d’intégration, que fixent les conditions aux appuis.",
    "You probably left out the constants of integration, which the support conditions fix.",
)
NO_REDUNDANTS = Text(
    "Vous avez sans doute calculé la poutre comme isostatique, sans {names}.",
    "You probably treated the beam as statically determinate, without {names}.",
)
