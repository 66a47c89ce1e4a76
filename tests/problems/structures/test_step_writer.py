"""Both methods print the same symbols for the reactions of one beam, and keep their stored names."""

import pytest

from structure_templates import structure_problem

METHODS = ["energy", "integration"]
PROPPED = {"supports": {"A": "clamp", "C": "roller"}}
SAG = {"v": {"displacement": ["B", "y"], "unit": "mm"}}


def symbols_of(folder, structure, questions):
    steps = structure_problem(folder, PROPPED | structure, questions).derivation.steps
    return {name: step.symbol for name, step in steps.items()}


@pytest.mark.parametrize(
    ("method", "stored"),
    [("energy", ["R_Ay", "M_Az", "R_Cy"]), ("integration", ["R_A", "Gamma_A", "R_C"])],
)
def test_a_beam_prints_the_same_reactions_under_the_names_that_issued_exams_store(tmp_path, method, stored):
    symbols = symbols_of(tmp_path, {"method": method}, SAG)
    assert [symbols[name] for name in stored] == ["R_{A}", r"\Gamma_{A}", "R_{C}"]


@pytest.mark.parametrize("method", METHODS)
def test_a_reaction_leaves_its_symbol_to_a_question_that_counts_it_the_other_way(tmp_path, method):
    symbols = symbols_of(tmp_path, {"method": method}, {"R_A": {"reaction": ["A", "-y"]}})
    assert [name for name, symbol in symbols.items() if symbol == "R_{A}"] == ["R_A"]
    assert "R_{Ay}" in symbols.values()


@pytest.mark.parametrize("method", METHODS)
def test_a_reaction_that_is_asked_keeps_the_authors_symbol(tmp_path, method):
    symbols = symbols_of(tmp_path, {"method": method}, {"Y": {"reaction": ["A", "y"], "symbol": "Y_0"}})
    assert symbols["Y"] == "Y_0"
    assert "R_{A}" not in symbols.values()


@pytest.mark.parametrize(
    "structure",
    [
        {"loads": [{"at": "B", "force": ["P", "-P"]}]},
        {"nodes": {"A": [0, 0], "B": [0, "h"], "C": ["L", "h"]}},
    ],
)
def test_a_frame_or_a_load_along_the_beam_brings_the_axis_into_each_symbol(tmp_path, structure):
    symbols = symbols_of(tmp_path, structure, SAG)
    assert [symbols[name] for name in ("R_Ax", "R_Ay", "M_Az")] == ["R_{Ax}", "R_{Ay}", "M_{Az}"]
