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
    """The shear stress at `radius` from the axis of a round shaft, solid or hollow."""
    return torque * radius / polar


def twist_rate(torque: sp.Expr, shear_modulus: sp.Expr, constant: sp.Expr) -> sp.Expr:
    """The twist per unit length of any section, given its torsion constant."""
    return torque / (shear_modulus * constant)


def torsion_energy(torque: sp.Expr, length: sp.Expr, shear_modulus: sp.Expr, constant: sp.Expr) -> sp.Expr:
    """The strain energy of a bar whose torque and section are the same all along."""
    return torque * twist_rate(torque, shear_modulus, constant) * length / 2


def open_torsion_constant(*plates: Plate) -> sp.Expr:
    """Of thin plates that enclose no cell, however they are joined. Edges and junctions are ignored.

    >>> h, e = sp.symbols("h e", positive=True)
    >>> open_torsion_constant((h, e), (2 * h, e))
    e**3*h
    """
    return sp.factor_terms(sp.Add(*(length * thickness**3 / 3 for length, thickness in plates)))


def open_wall_stress(torque: sp.Expr, thickness: sp.Expr, constant: sp.Expr) -> sp.Expr:
    """The stress on the faces of one plate of an open section. It is linear through the thickness."""
    return torque * thickness / constant


def bredt_flow(torque: sp.Expr, enclosed_area: sp.Expr) -> sp.Expr:
    """The shear flow round a single thin cell. `enclosed_area` lies inside its mid-line."""
    return torque / (2 * enclosed_area)


def closed_wall_stress(flow: sp.Expr, thickness: sp.Expr) -> sp.Expr:
    """The stress in one wall of a closed section. It is uniform through the thickness."""
    return flow / thickness


def bredt_torsion_constant(enclosed_area: sp.Expr, *plates: Plate) -> sp.Expr:
    """Of a single thin cell, whose walls are `plates`.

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
