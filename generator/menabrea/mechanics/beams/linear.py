"""The small linear systems of a beam, solved without expanding their right-hand sides."""

from collections.abc import Sequence

import sympy as sp
from sympy.polys.matrices import DomainMatrix


def matrix_of(equations: Sequence[sp.Expr], unknowns: Sequence[sp.Symbol]) -> sp.Matrix:
    """The coefficients of expressions that are linear in the unknowns."""
    entries = [equation.diff(unknown) for equation in equations for unknown in unknowns]
    return sp.Matrix(len(equations), len(unknowns), entries)


def right_sides(equations: Sequence[sp.Expr], unknowns: Sequence[sp.Symbol]) -> list[sp.Expr]:
    """What is left of each expression without the unknowns, moved across the equals sign."""
    return [-equation.xreplace(dict.fromkeys(unknowns, sp.S.Zero)) for equation in equations]


def independent_columns(matrix: sp.Matrix) -> tuple[int, ...]:
    """The first columns that span all the others."""
    return tuple(_over_a_field(matrix).rref()[1]) if matrix.cols else ()


def solved(equations: Sequence[sp.Expr], unknowns: Sequence[sp.Symbol]) -> dict[sp.Symbol, sp.Expr]:
    """The unknowns that make as many independent expressions vanish."""
    inverse = _over_a_field(matrix_of(equations, unknowns)).inv().to_Matrix().applyfunc(sp.factor)
    sides = right_sides(equations, unknowns)
    return {
        unknown: sp.Add(*[inverse[row, column] * side for column, side in enumerate(sides)])
        for row, unknown in enumerate(unknowns)
    }


def _over_a_field(matrix: sp.Matrix) -> DomainMatrix:
    return DomainMatrix.from_Matrix(matrix).to_field()
