"""The bank follows the exam's notation."""

from collections import Counter

import pytest

from menabrea.messages.language import LANGUAGES
from menabrea.problems.audit.mentions import formulas_in, formulas_on, formulas_on_sheet
from menabrea.problems.audit.tokens import look, names_in, tokens_of
from menabrea.problems.bank import template_paths
from menabrea.problems.correction import Calculation, Correction, Equation, Picture, WorkedTable
from menabrea.problems.loading import load_problem
from menabrea.problems.notation import Notation, NotationSpec

UNUSUAL = {
    "shear": r"\Theta",
    "torque": r"\Xi",
    "axial": r"\Pi",
    "bending": r"\Psi",
    "area": r"\Omega",
    "polar": r"\Upsilon",
    "yield": r"\zeta",
}
USUAL = {"V", "T", "N", "M_t", "M_f", "M_y", "M_z", "I_0", "I_p", "A_m", "σ_e", "σ_y", "σ_Y"}
BANK = sorted(template_paths(None))


def printed_formulas(problem, language):
    yield from formulas_on_sheet(problem, problem.questions, language)
    yield from (given.symbol for given in problem.parameters.values())
    yield from (tex for mistake in problem.mistakes for tex in formulas_in(mistake.text[language]))
    values = problem.evaluate(problem.reference)
    asked = {name: "1a" for name in problem.questions if name in values}
    for passage in Correction.of(problem, asked, language).worked(values):
        if isinstance(passage, Calculation):
            yield from [*[passage.symbol] * (not passage.choice), *passage.chain]
        elif isinstance(passage, Equation):
            yield passage.tex
        elif isinstance(passage, Picture):
            yield from [*formulas_on(passage.figure, language), *formulas_in(passage.caption)]
        elif isinstance(passage, WorkedTable):
            yield from (tex for row in passage.rows for cell in row for tex in formulas_in(cell))
        else:
            yield from formulas_in(passage.text)


@pytest.mark.parametrize("name", BANK)
def test_no_usual_symbol_is_left_under_another_notation(name):
    problem = load_problem(name, notation=NotationSpec.model_validate(UNUSUAL).resolved("fr"))
    formulas = [tex for language in LANGUAGES for tex in printed_formulas(problem, language)]
    # A change of temperature, and the newton.
    formulas = [tex.replace(r"\Delta T", "D").replace(r"\mathrm{N}", "D") for tex in formulas]
    usual = USUAL - {"σ_y"} if problem.topic == "stress" else USUAL  # There, it is the stress along y.
    assert [tex for tex in formulas if usual & {*names_in(tokens_of(tex))}] == []
    assert problem.evaluate(problem.reference) == load_problem(name).evaluate(problem.reference)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", BANK)
def test_default_symbols_never_clash(name, language):
    problem = load_problem(name, notation=Notation.of(language))
    steps = [step for step in problem.derivation.steps.values() if step.display != "hidden"]
    symbols = Counter(look(tokens_of(one.symbol)) for one in (*problem.parameters.values(), *steps))
    assert [symbol for symbol, count in symbols.items() if count > 1] == []
