"""What a question on a plane state of stress asks, and what its correction says."""

from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

NO_STATE = MessageKind(
    "template-without-stress",
    Text("Le modèle n’a pas d’état de contrainte.", "The template has no state of stress."),
    Text("Ajoutez une table [stress].", "Add a [stress] table."),
)
NIL_STATE = MessageKind(
    "nil-state-of-stress",
    Text("Toutes les contraintes sont nulles.", "Every stress is nil."),
    Text("Donnez sigma_x, sigma_y ou tau_xy.", "Give sigma_x, sigma_y or tau_xy."),
)
ANGLE_OF_A_FACE = MessageKind(
    "angle-of-a-face",
    Text(
        "« angle » est nécessaire pour « sigma » et « tau », et ne sert qu’à eux.",
        "'angle' is needed for 'sigma' and 'tau', and serves nothing else.",
    ),
    Text(
        'Écrivez par exemple stress = "tau" et angle = "beta".',
        'Write for instance stress = "tau" and angle = "beta".',
    ),
)
EVERY_DIRECTION_PRINCIPAL = MessageKind(
    "every-direction-principal",
    Text(
        "Les deux contraintes normales sont égales et le cisaillement est nul : toute direction est "
        "principale.",
        "The two normal stresses are equal and there is no shear: every direction is principal.",
    ),
    Text("Retirez cette question.", "Remove this question."),
)

QUESTIONS = {
    "sigma_1": Text(
        "Plus grande contrainte principale dans le plan, positive en traction",
        "Greater principal stress in the plane, positive in tension",
    ),
    "sigma_2": Text(
        "Plus petite contrainte principale dans le plan, positive en traction",
        "Smaller principal stress in the plane, positive in tension",
    ),
    "tau_max": Text("Contrainte de cisaillement maximale dans le plan", "Largest shear stress in the plane"),
    "theta_1": Text(
        "Angle de l’axe $x$ à la direction de la plus grande contrainte principale, positif dans le sens "
        r"trigonométrique, entre $-90^\circ$ (exclu) et $90^\circ$",
        "Angle from the $x$ axis to the direction of the greater principal stress, positive "
        "counter-clockwise, "
        r"above $-90^\circ$ and up to $90^\circ$",
    ),
    "tresca": Text("Contrainte équivalente de Tresca", "Tresca’s equivalent stress"),
    "mises": Text("Contrainte équivalente de von Mises", "Von Mises equivalent stress"),
    "sigma": Text(
        "Contrainte normale, positive en traction, sur la facette dont la normale fait l’angle ${angle}$ "
        "avec $x$, dans le sens trigonométrique",
        "Normal stress, positive in tension, on the face whose normal is at ${angle}$ counter-clockwise "
        "from $x$",
    ),
    "tau": Text(
        "Contrainte tangentielle sur la facette dont la normale fait l’angle ${angle}$ avec $x$, positive à "
        r"$90^\circ$ de cette normale (angles dans le sens trigonométrique)",
        "Shear stress on the face whose normal is at ${angle}$ counter-clockwise from $x$, positive a "
        "further "
        r"$90^\circ$ round",
    ),
}

STATE = Text("État de contrainte", "State of stress")
PRINCIPAL = Text("Contraintes principales", "Principal stresses")
FACES = Text("Contraintes sur une facette", "Stresses on a face")
CRITERIA = Text("Contraintes équivalentes", "Equivalent stresses")
CENTRE = Text(
    "Le centre du cercle de Mohr est à la contrainte moyenne :",
    "The centre of Mohr’s circle is at the mean stress:",
)
RADIUS = Text(
    "Le rayon du cercle de Mohr est le cisaillement maximal dans le plan :",
    "The radius of Mohr’s circle is the largest shear stress in the plane:",
)
FROM_PRINCIPAL = Text(
    "Le cisaillement maximal dans le plan est le rayon du cercle :",
    "The largest shear stress in the plane is the radius of the circle:",
)
ENDS_OF_CIRCLE = {
    "sigma_1": Text(
        "Le cercle coupe l’axe des contraintes normales aux contraintes principales. À droite :",
        "The circle meets the axis of normal stress at the principal stresses. On the right:",
    ),
    "sigma_2": Text("À gauche du cercle :", "On the left of the circle:"),
}
NO_SHEAR = Text(
    "Les facettes $x$ et $y$ ne portent pas de cisaillement : elles sont principales.",
    "The faces $x$ and $y$ carry no shear, so they are principal.",
)
DIRECTION = Text(
    "Le cisaillement s’annule dans deux directions perpendiculaires. Celle de la plus grande contrainte est "
    "la plus proche de l’axe où la contrainte normale est la plus grande :",
    "The shear vanishes in two directions at right angles. That of the greater stress is the nearer to the "
    "axis with the greater normal stress:",
)
ON_FACE = {
    "sigma": Text(
        "Quand la facette tourne, son point parcourt le cercle de Mohr d’un angle double. Contrainte "
        "normale :",
        "As the face turns, its point goes round Mohr’s circle by twice the angle. Normal stress:",
    ),
    "tau": Text("Contrainte tangentielle sur la facette inclinée :", "Shear stress on the inclined face:"),
}
TRESCA = Text(
    "La troisième contrainte principale, normale au plan, est nulle. Tresca retient le plus grand écart "
    "entre les trois :",
    "The third principal stress, across the plane, is nil. Tresca takes the widest gap between the three:",
)
MISES = Text(
    "En contraintes planes, le critère de von Mises donne :", "In plane stress, von Mises’s criterion gives:"
)
CIRCLE = Text(
    r"Cercle de Mohr, avec la facette $x$ en $(\sigma_x\,;\,\tau_{xy})$, et élément principal",
    r"Mohr’s circle, with the face $x$ at $(\sigma_x\,;\,\tau_{xy})$, and the principal element",
)

NO_HALF = Text(
    "Vous avez sans doute oublié de diviser par 2 la différence des contraintes normales.",
    "You probably forgot to halve the difference of the normal stresses.",
)
OTHER_PRINCIPAL = Text(
    "Vous avez sans doute échangé les deux contraintes principales.",
    "You probably swapped the two principal stresses.",
)
OTHER_DIRECTION = Text(
    "Vous avez sans doute donné la direction de la plus petite contrainte principale.",
    "You probably gave the direction of the smaller principal stress.",
)
DOUBLE_ANGLE = Text(
    "Vous avez sans doute donné l’angle lu sur le cercle de Mohr, qui est le double.",
    "You probably gave the angle on Mohr’s circle, which is twice as large.",
)
SINGLE_ANGLE = Text(
    "Vous avez sans doute oublié de doubler l’angle.", "You probably forgot to double the angle."
)
OTHER_WAY = Text(
    "Vous avez sans doute tourné la facette dans l’autre sens.", "You probably turned the face the other way."
)
NO_THIRD_STRESS = Text(
    "Vous avez sans doute oublié la troisième contrainte principale, qui est nulle.",
    "You probably forgot the third principal stress, which is nil.",
)
SHEAR_NOT_STRESS = Text(
    "Vous avez sans doute donné le cisaillement maximal : la contrainte équivalente en est le double.",
    "You probably gave the largest shear stress: the equivalent stress is twice that.",
)
NO_CROSS_TERM = Text(
    "Vous avez sans doute oublié le produit des deux contraintes normales.",
    "You probably left out the product of the two normal stresses.",
)
NO_THREE = Text(
    "Vous avez sans doute oublié le facteur 3 du cisaillement.",
    "You probably left out the factor 3 on the shear.",
)
