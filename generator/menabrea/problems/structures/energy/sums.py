"""Sums written term by term, as on a blackboard."""

import sympy as sp

from menabrea.mechanics.structures.algebra import product


def gathered(terms: list[sp.Expr]) -> list[sp.Expr]:
    """The terms of one load along a member, with their common factor in front: q*s*(L - s)/2."""
    whole = sp.Add(*terms)
    common = sp.factor_terms(whole, clear=True)
    if 2 < len(terms) < 5 and sp.count_ops(whole) < 25:
        common = min(common, sp.factor(whole), key=sp.count_ops)
    if (
        len(terms) < 2
        or not common.is_Mul
        or not any(factor.is_Symbol or factor.is_Pow for factor in common.args)
    ):
        return terms
    return [product(*common.args)]


def signed(term: sp.Expr) -> tuple[int, sp.Expr]:
    return (-1, product(sp.S.NegativeOne, term)) if term.as_coeff_Mul()[0] < 0 else (1, term)


def summed(terms: list[tuple[int, str]]) -> str:
    """Signed terms in their order, but for a positive one in front where two would start with a minus."""
    if len(terms) == 2 and terms[0][0] < 0 < terms[1][0]:
        terms = terms[::-1]
    text = "".join(f" {'+' if sign > 0 else '-'} {term}" for sign, term in terms)
    return text[3:] if text.startswith(" +") else "-" + text[3:] if text else "0"
