"""What the correction of a section says."""

from typing import NamedTuple

from menabrea.messages.language import Text
from menabrea.problems.sections.parts import Y, Z


class Fibre(NamedTuple):
    subscript: Text
    words: Text


def _index(french: str, english: str) -> Text:
    return Text(rf"\mathrm{{{french}}}", rf"\mathrm{{{english}}}")


FIBRES = {
    (Y, 1): Fibre(_index("sup", "top"), Text("la fibre supérieure", "the top fibre")),
    (Y, -1): Fibre(_index("inf", "bot"), Text("la fibre inférieure", "the bottom fibre")),
    (Z, 1): Fibre(_index("d", "r"), Text("la fibre de droite", "the right-hand fibre")),
    (Z, -1): Fibre(_index("g", "l"), Text("la fibre de gauche", "the left-hand fibre")),
    (Y, 0): Fibre(_index("max", "max"), Text("la fibre la plus haute", "the highest fibre")),
    (Z, 0): Fibre(_index("max", "max"), Text("la fibre la plus à droite", "the rightmost fibre")),
}

PROPERTIES = Text("Caractéristiques de la section", "Properties of the section")
PROPERTIES_OF = Text("Caractéristiques de la section {name}", "Properties of section {name}")
NORMAL_STRESS = Text("Contraintes normales", "Normal stresses")
SHEAR_STRESS = Text("Contraintes de cisaillement", "Shear stresses")
TORSION = Text("Contraintes de torsion", "Torsion stresses")
CHOICE_OF_PROFILE = Text("Choix du profilé", "Choice of the profile")

FROM_CATALOGUE = Text("On lit dans le catalogue :", "From the catalogue:")
AREA = Text("L’aire de la section vaut :", "The area of the section is:")
AREA_LESS_HOLES = Text(
    "L’aire est celle des parties pleines, moins les trous :",
    "The area is that of the solid parts, less the holes:",
)
BY_SYMMETRY = Text(
    "Le centre de gravité est à égale distance des deux bords :",
    "The centroid is halfway between the two edges:",
)
CENTROID = Text("Le centre de gravité est en :", "The centroid is at:")
NUMBERED_PARTS = Text("Découpage de la section", "The parts of the section")
PART = Text("Partie", "Part")
HOLE = Text("{number} (trou)", "{number} (hole)")
TOTAL = Text("Total", "Total")
CENTROID_TABLE = Text(
    "Le centre de gravité est la moyenne des centres ${axis}_i$ des parties, pondérée par leurs aires.",
    "The centroid is the mean of the centres ${axis}_i$ of the parts, weighted by their areas.",
)
INERTIAS = {
    "Iz": Text("moment quadratique autour de l’axe horizontal", "second moment about the horizontal axis"),
    "Iy": Text("moment quadratique autour de l’axe vertical", "second moment about the vertical axis"),
    "Iyz": Text("moment produit", "product of inertia"),
}
OWN_INERTIA = Text("Au centre de gravité, le {what} vaut :", "At the centroid, the {what} is:")
SAME_CENTRE = Text(
    "Toutes les parties sont centrées sur le même axe. Le {what} s’obtient donc sans terme de transport :",
    "All the parts are centred on the same axis, so the {what} has no transfer term:",
)
HUYGENS = Text(
    "Pour le {what}, on ajoute à celui de chaque partie le terme de transport de Huygens{where}.",
    "For the {what}, add to that of each part its parallel-axis term{where}.",
)
WITH_CENTROID = Text(", avec {values}", ", with {values}")
NO_PRODUCT = Text(
    "Les contributions situées de part et d’autre des axes se compensent :",
    "What lies on one side of the axes cancels what lies on the other:",
)
ARE_PRINCIPAL = Text(
    "Le moment produit est nul : les axes de la figure sont des directions principales.",
    "The product of inertia is nil, so the axes of the figure are principal directions.",
)
PRINCIPAL = {
    "I1": Text("Le plus grand moment principal vaut :", "The greater principal moment is:"),
    "I2": Text("Le plus petit moment principal vaut :", "The smaller principal moment is:"),
}
REACH = Text("Distance du centre de gravité à {fibre} :", "From the centroid to {fibre}:")
MODULUS = Text(
    "Le module de flexion rapporte le moment quadratique à la distance de la fibre la plus éloignée :",
    "The section modulus is the second moment over the distance to the farthest fibre:",
)

UNIFORM = Text(
    "Sous le seul effort normal, la contrainte est uniforme :",
    "Under the axial force alone, the stress is uniform:",
)
BY_MODULUS = Text(
    "La contrainte de flexion est extrémale sur les fibres les plus éloignées, où elle est le quotient du "
    "moment{round} par le module de flexion{axial} :",
    "The bending stress is extreme in the farthest fibres, where it is the moment{round} over the section "
    "modulus{axial}:",
)
BY_FARTHEST_FIBRE = Text(
    "D’après la formule de Navier, la contrainte due au moment{round} croît avec la distance à l’axe "
    "neutre{axial}. Sur la fibre extrême :",
    "The stress due to the moment{round} grows with the distance from the neutral axis{axial}. In the "
    "outermost fibre:",
)
PLUS_AXIAL = Text(" ; il s’y ajoute celle de l’effort normal", "; that of the axial force adds to it")
RESULTANT = Text(" résultant", " (the resultant of the two)")
LINEAR = Text(
    "La contrainte varie linéairement d’un bord à l’autre (formule de Navier). Sur {fibre} :",
    "The stress varies linearly from one edge to the other. In {fibre}:",
)
AND_AT = Text("Sur {fibre} :", "In {fibre}:")
KEPT = {
    "max": Text("On retient la plus grande de ces valeurs :", "Keep the greatest of these values:"),
    "min": Text("On retient la plus petite de ces valeurs :", "Keep the least of these values:"),
    "abs": Text("On retient la plus grande en valeur absolue :", "Keep the greatest in magnitude:"),
}
ONE_SIGN = {
    "sagging": Text(
        "Le moment n’est nulle part négatif : la fibre inférieure est tendue, la fibre supérieure comprimée.",
        "The moment is nowhere negative: the bottom fibre is stretched, and the top one compressed.",
    ),
    "hogging": Text(
        "Le moment n’est nulle part positif : la fibre supérieure est tendue, la fibre inférieure comprimée.",
        "The moment is nowhere positive: the top fibre is stretched, and the bottom one compressed.",
    ),
}
EITHER_MOMENT = {
    "max": Text(
        "Un moment positif tend la fibre inférieure, un moment négatif la fibre supérieure. La section "
        "n’étant pas symétrique, on compare les deux :",
        "A positive moment stretches the bottom fibre, and a negative one the top. As the section is not "
        "symmetric, compare the two:",
    ),
    "min": Text(
        "Un moment positif comprime la fibre supérieure, un moment négatif la fibre inférieure. On compare "
        "les deux :",
        "A positive moment compresses the top fibre, and a negative one the bottom. Compare the two:",
    ),
    "abs": Text(
        "La section n’étant pas symétrique, on compare ses deux fibres extrêmes sous les deux moments "
        "extrêmes :",
        "As the section is not symmetric, compare its two outer fibres under both extreme moments:",
    ),
}
UNSYMMETRIC = Text(
    "Les axes ne sont pas principaux : la flexion est déviée. La contrainte varie selon $y$ et selon $z$, "
    "avec les pentes suivantes :",
    "The axes are not principal, so the bending is unsymmetric. The stress varies along both $y$ and $z$, "
    "with these slopes:",
)
AT_CORNERS = Text(
    r"La contrainte varie linéairement à partir du centre de gravité $(z_G\,;\,y_G)$. Ses extrêmes sont sur "
    "le contour, aux points les plus éloignés de l’axe neutre.",
    r"The stress varies linearly from the centroid $(z_G\,;\,y_G)$. Its extremes are on the outline, at the "
    "points farthest from the neutral axis.",
)
POINT = Text(r"Point $(z\,;\,y)$", r"Point $(z\,;\,y)$")
ON_RIM = Text("Bord du disque de ce centre", "Rim of the disc with this centre")
OTHER_CORNER = Text("Au point {point}, elle atteint {value}.", "At the point {point}, it reaches {value}.")
AT_POINT = Text(
    "La contrainte varie linéairement à partir du centre de gravité. Au point demandé :",
    "The stress varies linearly from the centroid. At the point asked:",
)
ECCENTRIC = {
    "Mz": Text(
        "Ramené au centre de gravité, l’effort normal donne un moment, positif s’il tend la fibre "
        "inférieure :",
        "Moved to the centroid, the axial force gives a moment, positive when it stretches the bottom fibre:",
    ),
    "My": Text(
        "Autour de l’axe vertical, le moment est positif s’il tend la fibre de droite :",
        "About the vertical axis, the moment is positive when it stretches the right-hand fibre:",
    ),
}
NORMAL_DISTRIBUTION = Text(
    "Contraintes normales, positives en traction", "Normal stresses, positive in tension"
)
UNDER_LARGEST = Text(
    "Contraintes normales sous le plus grand moment, pris positif",
    "Normal stresses under the largest moment, taken as positive",
)
UNDER_BOTH = Text(
    "Contraintes normales sous les moments extrêmes", "Normal stresses under the extreme moments"
)
AT_CRITICAL_SECTION = Text("Contraintes normales dans cette section", "Normal stresses in that section")
LAWS = Text(
    "On coupe chaque tronçon à l’abscisse indiquée pour obtenir ses efforts.",
    "Cut each member at the position shown to get its internal forces.",
)
SECTION = Text("Section", "Section")
IN_MEMBER_AT = Text("sur {member}, en {node}", "on {member}, at {node}")
WITHIN_MEMBER = Text("sur {member}, entre les extrémités", "on {member}, between the ends")
COMPARED_SECTIONS = {
    which: Text(
        f"On cherche la section la plus sollicitée. Pour chacune, le tableau donne {french}.",
        f"Look for the section that governs. For each one, the table gives {english}.",
    )
    for which, french, english in (
        ("max", "la plus grande contrainte", "the greatest stress"),
        ("min", "la plus petite contrainte", "the least stress"),
        ("abs", "la plus grande contrainte en valeur absolue", "the greatest stress in magnitude"),
    )
}
PEAK_OF_STRESS = Text(
    "Sur {member}, la contrainte d’une fibre passe par un extremum pour {where}, où {forces} ; on y trouve "
    "{stress}.",
    "Along {member}, the stress of a fibre peaks at {where}, where {forces}; that section gives {stress}.",
)
GOVERNS = Text("La section déterminante est {where} :", "The section that governs is {where}:")
FORCES_AT = Text("Dans la section {node}, les efforts valent :", "In the section at {node}, the forces are:")
OVER_SECTIONS = Text("On compare les différentes sections :", "Compare the different sections:")

AT_CENTROID = Text("au niveau du centre de gravité", "at the level of the centroid")
AT_LEVEL = Text("en $y = {y}$", "at $y = {y}$")
JUST_BELOW = Text("juste au-dessous de $y = {y}$", "just below $y = {y}$")
JUST_ABOVE = Text("juste au-dessus de $y = {y}$", "just above $y = {y}$")
AT_PEAK = Text("là où sa dérivée s’annule", "where its derivative vanishes")
BETWEEN = Text("{where}, entre ${low}$ et ${high}$", "{where}, between ${low}$ and ${high}$")
GREATEST_AT = Text(
    "La contrainte suit le rapport du moment statique à la largeur coupée. Ce rapport est maximal {where}.",
    "The stress follows the ratio of the first moment to the width that is cut. That ratio is greatest "
    "{where}.",
)
CUT_AT = Text("On coupe la section {where}.", "Cut the section {where}.")
FIRST_MOMENT = Text(
    "Moment statique, par rapport à l’axe neutre, de l’aire située d’un côté de la coupe :",
    "First moment, about the neutral axis, of the area on one side of the cut:",
)
WIDTH_OF_CUT = Text("Largeur coupée :", "Width that is cut:")
JOURAWSKI = Text("La formule de Jourawski donne :", "Jourawski’s formula gives:")
FREE_EDGE = Text(
    "Sur un bord libre, le moment statique est nul :", "At a free edge, the first moment is nil:"
)
SHEAR_DISTRIBUTION = Text("Contrainte de cisaillement sur la hauteur", "Shear stress over the depth")

POLAR = Text(
    "Pour une section ronde, la constante de torsion est le moment quadratique polaire :",
    "For a round section, the torsion constant is the polar second moment of area:",
)
OPEN_CONSTANT = Text(
    "La section est ouverte et mince : on somme les constantes de torsion de ses parois.",
    "The section is open and thin: add the torsion constants of its walls.",
)
BAR_SIDES = Text(
    "La torsion d’un rectangle plein dépend du rapport de son grand côté à son petit côté :",
    "The torsion of a solid rectangle depends on the ratio of its long side to its short one:",
)
BAR_STIFFNESS = Text(
    "Le coefficient de rigidité se lit dans une table, ou se tire de la série de Saint-Venant :",
    "The coefficient of stiffness is read from a table, or taken from Saint-Venant’s series:",
)
BAR_STRENGTH = Text("De même pour celui de la contrainte :", "Likewise for that of the stress:")
BAR_CONSTANT = Text("La constante de torsion vaut :", "The torsion constant is:")
BAR_TORSION = Text(
    "La contrainte est maximale au milieu des grands côtés :",
    "The stress is greatest in the middle of the long sides:",
)
ENCLOSED = Text(
    "La section est fermée et mince. L’aire intérieure à sa ligne moyenne vaut :",
    "The section is closed and thin. The area within its mid-line is:",
)
CLOSED_CONSTANT = Text(
    "La constante de torsion fait intervenir la longueur de chaque paroi sur son épaisseur :",
    "The torsion constant involves the length of each wall over its thickness:",
)
ROUND_TORSION = Text(
    "La contrainte croît avec le rayon ; elle est maximale sur le bord :",
    "The stress grows with the radius, and is greatest at the rim:",
)
OPEN_TORSION = Text(
    "Dans une section ouverte, la contrainte est maximale sur les faces de la paroi la plus épaisse, hors "
    "concentration dans les angles :",
    "In an open section, the stress is greatest on the faces of the thickest wall, leaving aside its "
    "concentration in the corners:",
)
BREDT = Text(
    "Le flux de cisaillement est constant (formule de Bredt) : la contrainte est maximale dans la paroi la "
    "plus mince.",
    "The shear flow is constant (Bredt’s formula), so the stress is greatest in the thinnest wall.",
)
TORSION_DISTRIBUTION = Text("Contrainte de torsion le long d’un rayon", "Torsion stress along a radius")

PROFILE = Text("Profilé", "Profile")
LIGHTEST = Text(
    "Profilé le plus léger qui convient, parmi ceux du tableau ({legend})",
    "Lightest suitable profile of the table ({legend})",
)
MUST_MEET = Text(
    "Le tableau donne {columns}. On le parcourt par masses croissantes, jusqu’au premier profilé qui "
    "vérifie :",
    "The table gives {columns}. Go through it by rising mass, up to the first profile that meets:",
)
FIRST_THAT_SUITS = Text("le premier qui convient", "the first that suits")
IT_MEETS = Text("Pour ce profilé :", "For this profile:")
LIGHTER_FAILS = Text(
    "Celui qui le précède, avec {figures}, ne convient pas.",
    "The one before it, with {figures}, does not suit.",
)
RANK = Text("son rang", "its rank")
OF_CHOSEN = Text("{what}, pour le profilé retenu :", "{what}, for the chosen profile:")


def _probably(french: str, english: str) -> Text:
    return Text(f"Vous avez sans doute {french}.", f"You probably {english}.")


HOLES_FORGOTTEN = _probably("oublié de retrancher les trous", "forgot to take the holes away")
DIAMETER_AS_RADIUS = _probably("pris le diamètre pour le rayon", "took the diameter as the radius")
CENTROID_AT_MIDDLE = _probably(
    "placé le centre de gravité à mi-distance des bords", "put the centroid halfway between the edges"
)
CENTROID_UNWEIGHTED = _probably(
    "fait la moyenne des centres sans les pondérer par les aires",
    "averaged the centres without weighting them by the areas",
)
NO_TRANSFER = _probably("oublié les termes de transport de Huygens", "left out the parallel-axis terms")
ABOUT_ORIGIN = _probably(
    "pris les distances depuis l’origine, et non depuis le centre de gravité",
    "took distances from the origin, not from the centroid",
)
OTHER_AXIS = _probably("échangé la largeur et la hauteur", "swapped the width and the height")
NEARER_FIBRE = _probably(
    "pris la fibre la plus proche du centre de gravité", "took the fibre nearer to the centroid"
)
WHOLE_DEPTH = _probably(
    "pris toute la hauteur pour distance à l’axe neutre",
    "took the whole depth as the distance from the neutral axis",
)
FIBRES_SWAPPED = _probably(
    "échangé le côté tendu et le côté comprimé", "swapped the stretched side and the compressed side"
)
NO_AXIAL_FORCE = _probably(
    "oublié la contrainte due à l’effort normal", "left out the stress of the axial force"
)
NO_PRODUCT_OF_INERTIA = _probably(
    "traité les axes comme principaux, en oubliant le moment produit",
    "took the axes as principal, leaving out the product of inertia",
)
MEAN_SHEAR = _probably(
    "divisé l’effort tranchant par l’aire : c’est la contrainte moyenne",
    "divided the shear force by the area, which gives the mean stress",
)
AS_A_RECTANGLE = _probably(
    "employé le facteur 3/2 du maximum dans un rectangle", "used the factor 3/2 of the peak in a rectangle"
)
WRONG_WIDTH = _probably(
    "divisé par la plus grande largeur, et non par la largeur coupée",
    "divided by the greatest width, not by the width that is cut",
)
NOT_POLAR = _probably(
    "pris le moment quadratique de flexion pour le moment polaire",
    "took the second moment in bending as the polar one",
)
AS_ROUND = _probably(
    "pris le moment polaire, qui ne vaut que pour une section ronde",
    "took the polar second moment, which holds only for a round section",
)
AS_THIN = _probably("traité le rectangle comme mince", "treated the rectangle as thin")
NO_THIRD = _probably("oublié le facteur 1/3", "left out the factor 1/3")
AS_OPEN = _probably("traité la section comme ouverte", "treated the section as open")
WRONG_WALL = _probably("pris l’épaisseur d’une autre paroi", "took the thickness of another wall")
NO_FACTOR_TWO = _probably(
    "oublié le facteur 2 de la formule de Bredt", "left out the factor 2 of Bredt’s formula"
)
OUTER_AREA = _probably(
    "pris l’aire du contour extérieur, et non celle de la ligne moyenne",
    "took the area within the outer edge, not the mid-line",
)
