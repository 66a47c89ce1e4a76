"""Principal stresses and yield criteria for a point of a beam, under a normal and a shear stress."""

import sympy as sp


def principal_stresses(sigma: sp.Expr, tau: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """The greatest and the least, under one normal stress (positive in tension) and a shear stress.
    The one between them is zero.

    >>> principal_stresses(sp.Integer(60), sp.Integer(40))
    (80, -20)
    """
    centre, radius = sigma / 2, sp.sqrt(sigma**2 / 4 + tau**2)
    return centre + radius, centre - radius


def tresca(sigma: sp.Expr, tau: sp.Expr) -> sp.Expr:
    """The equivalent stress: the gap between the extreme principal stresses.

    >>> tresca(*sp.symbols("sigma tau"))
    sqrt(sigma**2 + 4*tau**2)
    """
    greatest, least = principal_stresses(sigma, tau)
    return sp.sqrt(sp.expand((greatest - least) ** 2))


def von_mises(sigma: sp.Expr, tau: sp.Expr) -> sp.Expr:
    """The equivalent stress that stores the same energy of distortion.

    >>> von_mises(*sp.symbols("sigma tau"))
    sqrt(sigma**2 + 3*tau**2)
    """
    greatest, least = principal_stresses(sigma, tau)
    return sp.sqrt(sp.expand((greatest**2 + least**2 + (greatest - least) ** 2) / 2))
