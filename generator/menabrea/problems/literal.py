"""The expected answer to a question that is asked as a formula."""

from contextlib import suppress
from functools import cache

import sympy as sp

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.problems.problem import Problem
from menabrea.problems.symbolic import FormulaWriter, to_sympy
from menabrea.quantities.formula.evaluation import Formula, Values, compare

_LONGEST = 60
"""Operations in a formula that a student can still be asked to type."""

_NO_SHORT_FORMULA = MessageKind(
    "no-short-formula",
    Text("« {question} » n’a pas d’expression littérale courte.", "'{question}' has no short formula."),
    Text("Retirez cette question de « literal ».", "Take it out of 'literal'."),
)
_EXPANSION_TOO_LONG = MessageKind(
    "expansion-too-long", Text("L’expression est trop longue.", "It is too long.")
)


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
    """The shortest form of `question` on the branches of `values`: in the givens alone, or with the
    helpers that the sheet can define."""
    steps, allowed = problem.derivation.steps, allowed_symbols(problem, question)
    stated = [name for name in allowed if name in steps and steps[name].meaning]
    forms = []
    for helpers in () if steps[question].choices else ([], stated):
        with suppress(InputError):
            expr = _expanded(problem, question, values, helpers)
            forms += [expr, sp.factor_terms(expr)]
            if sp.count_ops(expr) <= _LONGEST:
                forms.append(sp.factor(expr))
    shortest = min(forms, key=sp.count_ops, default=None)
    if shortest is None or sp.count_ops(shortest) > _LONGEST:
        raise InputError(_NO_SHORT_FORMULA(question=question))
    units = {name: (problem.parameters.get(name) or steps[name]).unit for name in allowed}
    return Formula(FormulaWriter({name: unit.dimension for name, unit in units.items()}).text(shortest))


def _expanded(problem: Problem, question: str, values: Values, helpers: list[str]) -> sp.Expr:
    steps = problem.derivation.steps

    @cache
    def expanded(name: str) -> sp.Expr:
        if name in helpers or name not in steps:
            positive = steps[name].positive if name in steps else problem.parameters[name].is_positive
            return sp.Symbol(name, positive=True) if positive else sp.Symbol(name, real=True)
        expr = to_sympy(steps[name].printed.tree, expanded, values)
        if sp.count_ops(expr) > 4 * _LONGEST:
            raise InputError(_EXPANSION_TOO_LONG())
        return expr

    return expanded(question)
