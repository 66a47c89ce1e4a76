"""Relations between the constants of an isotropic, linear elastic material."""

import sympy as sp


def shear_modulus(E: sp.Expr, nu: sp.Expr) -> sp.Expr:
    """G, from Young's modulus and Poisson's ratio.

    >>> shear_modulus(210, sp.Rational(1, 4))
    84
    """
    return E / (2 * (1 + nu))
