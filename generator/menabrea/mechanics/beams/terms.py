"""Polynomials kept as a student writes them: one term a load, with its lever arm left in brackets."""

from collections.abc import Iterable
from dataclasses import dataclass

import sympy as sp


@dataclass(frozen=True)
class Term:
    """`factor * arm**power`, where `arm` is `x - a` or `a - x`."""

    factor: sp.Expr
    arm: sp.Expr
    power: int

    @property
    def value(self) -> sp.Expr:
        return self.factor * self.arm**self.power

    def at(self, x: sp.Symbol, abscissa: sp.Expr) -> sp.Expr:
        return self.factor * self.arm.xreplace({x: abscissa}) ** self.power


Terms = tuple[Term, ...]


def total(terms: Iterable[Term]) -> sp.Expr:
    return sp.Add(*[term.value for term in terms])


def total_at(terms: Iterable[Term], x: sp.Symbol, abscissa: sp.Expr) -> sp.Expr:
    """The sum of the terms at x = `abscissa`."""
    return sp.Add(*[term.at(x, abscissa) for term in terms])


def derivative(terms: Terms, x: sp.Symbol) -> Terms:
    """With respect to x, each lever arm left in its brackets."""
    return tuple(Term(t.factor * t.power * t.arm.coeff(x), t.arm, t.power - 1) for t in terms if t.power)


def primitive(terms: Terms, x: sp.Symbol, constant: sp.Expr) -> Terms:
    """The integral with respect to x, each lever arm left in its brackets, plus `constant`."""
    raised = (Term(t.factor * t.arm.coeff(x) / (t.power + 1), t.arm, t.power + 1) for t in terms)
    return (*raised, Term(constant, x, 0))
