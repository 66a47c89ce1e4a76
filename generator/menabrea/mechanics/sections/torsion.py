"""Uniform torsion: round shafts, thin open and closed sections, and the close-coiled spring.

Warping is free. A stress has the sign of the torque, and a twist is in radians.
"""

import sympy as sp

Plate = tuple[sp.Expr, sp.Expr]
"""The length of a wall's mid-line, straight or curved, and its thickness."""


def polar_moment(outer_radius: sp.Expr, inner_radius: sp.Expr = sp.S.Zero) -> sp.Expr:
    """The integral of r^2 over a disc or a ring, which is also its torsion constant."""
    return sp.pi * (outer_radius**4 - inner_radius**4) / 2


def shaft_stress(torque: sp.Expr, radius: sp.Expr, polar: sp.Expr) -> sp.Expr:
    """The shear stress at `radius` from the axis of a round shaft, solid or hollow.

    >>> T, d = sp.symbols("T d", positive=True)
    >>> shaft_stress(T, d / 2, sp.pi * d**4 / 32)
    16*T/(pi*d**3)
    """
    return torque * radius / polar


def twist_rate(torque: sp.Expr, shear_modulus: sp.Expr, constant: sp.Expr) -> sp.Expr:
    """The twist of any section in rad/m, with the sign of the torque. `constant` is its torsion constant.

    >>> T, G, d = sp.symbols("T G d", positive=True)
    >>> twist_rate(T, G, sp.pi * d**4 / 32)
    32*T/(pi*G*d**4)
    """
    return torque / (shear_modulus * constant)


def torsion_energy(torque: sp.Expr, length: sp.Expr, shear_modulus: sp.Expr, constant: sp.Expr) -> sp.Expr:
    """The strain energy of a bar whose torque and section are the same all along."""
    return torque * twist_rate(torque, shear_modulus, constant) * length / 2


def open_torsion_constant(*plates: Plate) -> sp.Expr:
    """Of thin plates that enclose no cell, however they are joined. Edges and junctions are ignored.

    Each plate is `(length, thickness)`, and the result is in m^4.

    >>> h, e = sp.symbols("h e", positive=True)
    >>> open_torsion_constant((h, e), (2 * h, e))
    e**3*h
    """
    return sp.factor_terms(sp.Add(*(length * thickness**3 / 3 for length, thickness in plates)))


def open_wall_stress(torque: sp.Expr, thickness: sp.Expr, constant: sp.Expr) -> sp.Expr:
    """The stress on the faces of one plate of an open section. It is linear through the thickness.

    >>> T, h, e = sp.symbols("T h e", positive=True)
    >>> open_wall_stress(T, e, open_torsion_constant((h, e)))
    3*T/(e**2*h)
    """
    return torque * thickness / constant


def bredt_flow(torque: sp.Expr, enclosed_area: sp.Expr) -> sp.Expr:
    """The shear flow round a single thin cell, in N/m. `enclosed_area` lies inside its mid-line.

    >>> T, R = sp.symbols("T R", positive=True)
    >>> bredt_flow(T, sp.pi * R**2)
    T/(2*pi*R**2)
    """
    return torque / (2 * enclosed_area)


def closed_wall_stress(flow: sp.Expr, thickness: sp.Expr) -> sp.Expr:
    """The stress in one wall of a closed section. It is uniform through the thickness.

    >>> T, a, e = sp.symbols("T a e", positive=True)
    >>> closed_wall_stress(bredt_flow(T, a**2), e)  # a square tube
    T/(2*a**2*e)
    """
    return flow / thickness


def bredt_torsion_constant(enclosed_area: sp.Expr, *plates: Plate) -> sp.Expr:
    """Of a single thin cell, in m^4. Each of its walls is `(length, thickness)`.

    >>> R, e = sp.symbols("R e", positive=True)
    >>> bredt_torsion_constant(sp.pi * R**2, (2 * sp.pi * R, e))
    2*pi*R**3*e
    """
    return 4 * enclosed_area**2 / sp.factor(sp.Add(*(length / thickness for length, thickness in plates)))


def coil_torque(force: sp.Expr, coil_diameter: sp.Expr) -> sp.Expr:
    """The torque in the wire of a close-coiled spring under a force along its axis."""
    return force * coil_diameter / 2


def coil_length(turns: sp.Expr, coil_diameter: sp.Expr) -> sp.Expr:
    """The length of wire in a close-coiled spring, whose turns are taken as flat circles."""
    return turns * sp.pi * coil_diameter


def wahl_factor(index: sp.Expr) -> sp.Expr:
    """The stress on the inside of a coil over that of torsion alone: curvature, then direct shear.

    `index` is the coil's mean diameter over the wire's.
    """
    return (4 * index - 1) / (4 * index - 4) + sp.Float("0.615") / index
