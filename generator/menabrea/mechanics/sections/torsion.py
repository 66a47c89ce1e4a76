"""Uniform torsion: round shafts, thin open and closed sections, and the close-coiled spring.

Warping is free. A stress has the sign of the torque, and a twist is in radians.
"""

import sympy as sp


def polar_moment(outer_radius: sp.Expr, inner_radius: sp.Expr = sp.S.Zero) -> sp.Expr:
    """The integral of r^2 over a disc or a ring, which is also its torsion constant."""
    return sp.pi * (outer_radius**4 - inner_radius**4) / 2


def shaft_stress(torque: sp.Expr, radius: sp.Expr, polar: sp.Expr) -> sp.Expr:
    """The shear stress at `radius` from the axis of a round shaft, solid or hollow, of polar moment `polar`."""
    return torque * radius / polar
