"""Where a moment, a deflection or a stress is stationary along a span."""

import sympy as sp


def zeros_within(polynomial: sp.Expr, x: sp.Symbol, start: sp.Expr, end: sp.Expr) -> list[sp.Expr] | None:
    """The zeros strictly between two abscissae, if they lie at fixed shares of that length; else None.

    >>> x, L, q = sp.symbols("x L q", positive=True)
    >>> zeros_within(q * L / 6 - q * x**2 / (2 * L), x, 0, L)
    [sqrt(3)*L/3]
    """
    share = sp.Dummy("share")
    numerator = sp.together(polynomial.xreplace({x: start + share * (end - start)})).as_numer_denom()[0]
    shares = []
    for factor, _ in sp.factor_list(numerator)[1]:
        if factor.has(share):
            if factor.free_symbols != {share}:
                return None
            roots = sp.roots(factor, share, cubics=False, quartics=False)
            if sum(roots.values()) != sp.degree(factor, share):
                return None
            shares += [root for root in roots if root.is_real and 0 < root < 1]
    return [start + found * (end - start) for found in sorted(shares)]


def turning_condition(function: sp.Expr, x: sp.Symbol) -> sp.Poly:
    """The polynomial in x that vanishes where a ratio of polynomials is stationary.

    Its constant factors are dropped, and its constant term is not negative.
    """
    numerator = sp.factor(function.diff(x)).as_numer_denom()[0]
    condition = sp.Poly(sp.Mul(*[factor for factor in sp.Mul.make_args(numerator) if factor.has(x)]), x)
    return -condition if condition.TC().is_negative else condition


def quadratic_roots(polynomial: sp.Poly) -> tuple[sp.Expr, sp.Expr]:
    """The root with the minus sign before the radical, then the other."""
    a, b, c = polynomial.all_coeffs()
    radical = sp.sqrt(sp.factor(b**2 / 4 - a * c))
    return sp.factor(-b / 2 - radical) / a, sp.factor(-b / 2 + radical) / a
