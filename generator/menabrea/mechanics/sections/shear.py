"""Jourawski's shear stress."""

import sympy as sp


def shear_stress(force: sp.Expr, first_moment: sp.Expr, inertia: sp.Expr, width: sp.Expr) -> sp.Expr:
    """The mean stress across a cut of this `width`, under a shear `force` along a principal axis.

    `first_moment` is the size of the first moment, about the neutral axis, of the area on one side of the
    cut. `inertia` is that of the whole section about the same axis.

    >>> V, b, h = sp.symbols("V b h", positive=True)
    >>> shear_stress(V, b * h**2 / 8, b * h**3 / 12, b)  # the middle of a rectangle
    3*V/(2*b*h)
    """
    return force * first_moment / (inertia * width)
