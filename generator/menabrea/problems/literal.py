"""The expected answer to a question that is asked as a formula."""

from functools import cache

import sympy as sp

from menabrea.errors import InputError
from menabrea.problems.problem import Problem
from menabrea.problems.symbolic import FormulaWriter, to_sympy
from menabrea.quantities.formula import Formula, Values, compare

_LONGEST = 60
"""Operations in a formula that a student can still be asked to type."""


def branches(problem: Problem, question: str, values: Values) -> list[bool]:
    """Which way each test behind `question` goes: equal lists mean the same formula."""
    needed = problem.derivation.needed_for([question])
    return [
        compare(left, test.operator, right)
        for name, step in problem.derivation.steps.items()
        if name in needed
        for test, left, right in step.formula.decisions(values)
    ]


def allowed_symbols(problem: Problem, question: str) -> list[str]:
    """The givens, and the helpers that do not give the answer away."""
    derivation = problem.derivation
    helpers = [name for name, step in derivation.steps.items() if step.helper]
    return [*problem.parameters, *(name for name in helpers if question not in derivation.needed_for([name]))]


def literal_formula(problem: Problem, question: str, values: Values) -> Formula:
    """`question` in the givens and the helpers that have a meaning, on the branches of `values`."""
    steps, allowed = problem.derivation.steps, allowed_symbols(problem, question)

    @cache
    def expanded(name: str) -> sp.Expr:
        if name in allowed and (name not in steps or steps[name].meaning):
            return sp.Symbol(name, real=True)
        expr = to_sympy(steps[name].formula.tree, expanded, values)
        if sp.count_ops(expr) > 10 * _LONGEST:
            raise InputError("It is too long.")
        return expr

    refusal = InputError(
        f"'{question}' has no short formula.", "Ask for it as a number: take it out of 'literal'."
    )
    if steps[question].choices:
        raise refusal
    try:
        expr = expanded(question)
    except InputError:
        raise refusal from None
    expr = min(expr, sp.factor_terms(expr), sp.factor(expr), key=sp.count_ops)
    if sp.count_ops(expr) > _LONGEST:
        raise refusal
    units = {name: (problem.parameters.get(name) or steps[name]).unit for name in allowed}
    return Formula(FormulaWriter({name: unit.dimension for name, unit in units.items()}).text(expr))
