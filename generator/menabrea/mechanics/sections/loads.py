"""Resultants of loads, and the forces that they cause in a section.

x is the axis of the member, from the section towards the loads; x, y, z are right-handed.
"""

from dataclasses import dataclass

import sympy as sp

Vector = tuple[sp.Expr | int, sp.Expr | int, sp.Expr | int]


@dataclass(frozen=True)
class Force:
    """Components `(x, y, z)`, and the point where it acts, from the centroid of the section."""

    components: Vector
    at: Vector


@dataclass(frozen=True)
class SectionForces:
    """What balances the loads beyond a section, with the signs of `NormalStress`: N > 0 compresses."""

    N: sp.Expr
    M_x: sp.Expr
    M_y: sp.Expr
    M_z: sp.Expr


def section_forces(*loads: Force) -> SectionForces:
    """The equilibrium of the part of the member that lies beyond the section and carries `loads`.

    >>> P, a = sp.symbols("P a", positive=True)
    >>> section_forces(Force((0, P, 0), at=(a, 0, 0))).M_z
    -P*a
    """
    axial, moment = sp.S.Zero, sp.zeros(3, 1)
    for load in loads:
        axial += load.components[0]
        moment += sp.Matrix(load.at).cross(sp.Matrix(load.components))
    return SectionForces(-axial, *(-moment))


def centre_of_pressure(N: sp.Expr, M_y: sp.Expr | int = 0, M_z: sp.Expr | int = 0) -> tuple[sp.Expr, sp.Expr]:
    """`(y, z)` of the point where N alone would cause these moments."""
    return -M_z / N, M_y / N


def weight(density: sp.Expr, g: sp.Expr, size: sp.Expr) -> sp.Expr:
    """`size` is a volume, or an area if `density` is a mass per unit area."""
    return density * g * size


def hydrostatic_pressure(density: sp.Expr, g: sp.Expr, depth: sp.Expr) -> sp.Expr:
    """In Pa, at `depth` below the free surface of a liquid at rest."""
    return density * g * depth


def pressure_resultant(
    foot: sp.Expr, top: sp.Expr | int, width: sp.Expr, height: sp.Expr
) -> tuple[sp.Expr, sp.Expr]:
    """The force on a rectangle, and its height above the foot, of a pressure linear from `foot` to `top`.

    >>> p, w, H = sp.symbols("p w H", positive=True)
    >>> pressure_resultant(p, 0, w, H)
    (H*p*w/2, H/3)
    """
    return (foot + top) * width * height / 2, height * (foot + 2 * top) / (3 * (foot + top))
