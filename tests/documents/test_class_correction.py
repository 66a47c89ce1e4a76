"""The correction of a whole class: symbols, cases, and nobody's numbers."""

import pytest

from courses import BAR, write_course
from menabrea.documents.class_correction import class_correction
from menabrea.documents.sheets import Sheets
from menabrea.documents.symbolic_cases import cases_of
from menabrea.exams.preview import preview_exam
from menabrea.figures.toolkit.shapes import Label
from menabrea.problems.correction import Calculation, Picture, Prose
from menabrea.problems.loading import load_problem
from menabrea.quantities.formula.evaluation import Formula
from menabrea.quantities.formula.printing import TexPrinter


def blocks_of(problem, seed=1):
    return class_correction(Sheets(preview_exam(problem, "en", seed=seed))).blocks


@pytest.mark.parametrize("name", ["l-beam", "uniform-load-beam", "helical-spring"])
def test_it_reads_the_same_whatever_the_students_drew(name):
    def words(block):
        if isinstance(block, Picture):
            return block.caption, {shape.text for shape in block.figure.shapes if isinstance(shape, Label)}
        return block

    problem = load_problem(name)
    assert list(map(words, blocks_of(problem, 1))) == list(map(words, blocks_of(problem, 2)))


def test_each_case_follows_its_condition(tmp_path):
    write_course(tmp_path, bar=BAR.replace('"F/A"', '"F/A if L < 3[m] else 2*F/A"'))
    said = [
        block.text if isinstance(block, Prose) else block.result
        for block in blocks_of(load_problem("bar", tmp_path))
        if isinstance(block, Prose | Calculation)
    ]
    expected = [r"If $L < 3\;\mathrm{m}$:", r"\frac{F}{A}", r"If $L \ge 3\;\mathrm{m}$:", r"\frac{2\,F}{A}"]
    assert said[1:5] == expected


def test_a_bounded_value_has_only_the_cases_that_the_class_falls_in():
    cases = cases_of(Formula("min(max(x, 0), b)").tree, [{"x": 1.0, "b": 2.0}, {"x": 3.0, "b": 2.0}], 4)
    tex = TexPrinter().tex
    assert [(tex(case.conditions[-1]), tex(case.formula)) for case in cases] == [
        ("x > b", "b"),
        (r"x \le b", "x"),
    ]
