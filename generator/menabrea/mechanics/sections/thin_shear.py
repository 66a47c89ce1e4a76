"""The shear flow that a downward force causes in a thin section, and the shear centre.

y (down) and z (to the right) must be parallel to the principal axes. The force passes through the shear
centre, so nothing twists.
"""

from itertools import pairwise

import sympy as sp

from menabrea.mechanics.arguments import ArgumentError
from menabrea.mechanics.sections.parts import Length
from menabrea.mechanics.sections.section import Section
from menabrea.mechanics.sections.shear import shear_stress
from menabrea.mechanics.sections.thin_walls import Wall
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

_WALLS_APART = MessageKind(
    "walls-not-joined",
    Text(
        "chaque paroi doit commencer là où finit la précédente",
        "each wall must start where the one before it ends",
    ),
)
_CLOSED = MessageKind(
    "closed-section-given-whole",
    Text(
        "donnez la moitié d’une section fermée, avec mirrored=True, ou précisez slit=True",
        "give one half of a closed section, with mirrored=True, or say slit=True",
    ),
)
_OFF_AXIS = MessageKind(
    "mirrored-half-off-axis",
    Text(
        "une moitié symétrique doit commencer ou finir sur l’axe y",
        "a mirrored half must start or end on the y axis",
    ),
)
_NOT_PRINCIPAL = MessageKind(
    "shear-axes-not-principal",
    Text(
        "le flux de cisaillement demande que y et z soient parallèles aux axes principaux",
        "the shear flow needs y and z to be parallel to the principal axes",
    ),
)


class ThinSection:
    """Walls end to end, from a point of no flow to another: a free edge, or the axis of symmetry.

    With `mirrored`, they are one half of a section that is symmetric about the y axis. That is how a closed
    section is given: cut on this axis, where its flow is zero. Walls that come back to their start must
    be declared `slit` there. Methods take `axis`, the level of the centroid, so that it can be the symbol
    of an earlier step.

    >>> from menabrea.mechanics.sections.thin_walls import ArcWall
    >>> R, e = sp.symbols("R e", positive=True)
    >>> slit_tube = ThinSection(ArcWall(R, -sp.pi / 2, 2 * sp.pi, e), slit=True)
    >>> slit_tube.inertia(), slit_tube.shear_centre()
    (pi*R**3*e, 2*R)
    """

    def __init__(self, *walls: Wall, mirrored: bool = False, slit: bool = False) -> None:
        if not all(_joins(before, after) for before, after in pairwise(walls)):
            raise ArgumentError(_WALLS_APART())
        if _joins(walls[-1], walls[0]) and not slit:
            raise ArgumentError(_CLOSED())
        if mirrored and walls[0].point(0)[1] != 0 and walls[-1].point(walls[-1].extent)[1] != 0:
            raise ArgumentError(_OFF_AXIS())
        self.walls = walls
        self.mirrored = mirrored
        self._section = Section(*(wall.part for wall in walls))
        if not mirrored and sp.cancel(self._section.product_of_inertia()) != 0:
            raise ArgumentError(_NOT_PRINCIPAL())

    def centroid_y(self) -> sp.Expr:
        """How far the centroid lies below the walls' origin."""
        return self._section.centroid_y()

    def inertia(self, axis: Length | None = None) -> sp.Expr:
        """Of the whole section about its neutral axis, with one term a wall as on a blackboard."""
        copies = 2 if self.mirrored else 1
        return sp.Add(*(copies * term for term in self._section.inertia_z_terms(axis)))

    def first_moment(self, wall: Wall, position: Length | None = None, axis: Length | None = None) -> sp.Expr:
        """Of all that comes before a cut at `position` on `wall`, by default its end. Positive above."""
        level = self.centroid_y() if axis is None else axis
        passed = (other.first_moment(other.extent, level) for other in self.walls[: self.walls.index(wall)])
        return sp.Add(*passed) + wall.first_moment(wall.extent if position is None else position, level)

    def stress(self, force: sp.Expr, inertia: sp.Expr, wall: Wall, position: Length) -> sp.Expr:
        """The shear stress at `position` on `wall`, positive when it runs the way of the wall."""
        return shear_stress(force, self.first_moment(wall, position), inertia, wall.thickness)

    def wall_force(self, force: sp.Expr, inertia: sp.Expr, wall: Wall) -> sp.Expr:
        """The integral of the flow along a wall, which is its resultant if the wall is straight."""
        integral = wall.first_moment_integral(self.first_moment(wall, 0), self.centroid_y())
        return sp.factor(force * integral / inertia)

    def shear_centre(self) -> sp.Expr:
        """Its z: there, the force has the same moment about the origin as the flows."""
        if self.mirrored:
            return sp.S.Zero
        inertia = self.inertia()
        return sp.factor(sp.Add(*(self.wall_force(1, inertia, wall) * wall.lever for wall in self.walls)))

    def profiles(self, force: sp.Expr, inertia: sp.Expr, share: sp.Symbol) -> list[tuple[sp.Expr, ...]]:
        """For a diagram: y, z and the stress along each wall, as `share` goes from 0 to 1."""
        cuts = [(wall, share * wall.extent) for wall in self.walls]
        return [(*wall.point(at), self.stress(force, inertia, wall, at)) for wall, at in cuts]


def _joins(before: Wall, after: Wall) -> bool:
    ends = zip(before.point(before.extent), after.point(0), strict=True)
    return all(sp.expand(end - start) == 0 for end, start in ends)
