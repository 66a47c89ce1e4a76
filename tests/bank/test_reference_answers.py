"""Every problem of the bank against answers computed independently at its reference data."""

import json

import pytest

import menabrea
from places import DATA

REFERENCE = json.loads((DATA / "reference.json").read_text(encoding="utf-8"))


def split(written):
    number, _, unit = written.partition(" ")
    try:
        return pytest.approx(float(number), rel=1e-6), unit
    except ValueError:
        return written, ""


@pytest.mark.parametrize("problem", REFERENCE)
def test_reference_answers(problem):
    assert_as_the_reference(menabrea.solve(problem), problem)


@pytest.mark.parametrize(
    "template", sorted(DATA.glob("released/*/templates/*.toml")), ids=lambda path: path.stem
)
def test_solution_files_of_earlier_releases_give_the_same_answers(template):
    """They are copies of the released files, and are never edited."""
    assert_as_the_reference(menabrea.solve(template), template.stem)


def assert_as_the_reference(solved, problem):
    assert solved.warnings == ()
    for found, expected in ((solved.givens, "params"), (solved.answers, "answers")):
        for name, written in REFERENCE[problem][expected].items():
            value, unit = split(written)
            assert (name, found[name].value, found[name].unit) == (name, value, unit)


def test_the_reference_covers_the_bank():
    problems = menabrea.list_problems()
    assert {problem.id for problem in problems} == set(REFERENCE)
    assert sum(len(entry["answers"]) for entry in REFERENCE.values()) == 302
    assert all(3 <= len(problem.default_questions) <= 7 for problem in problems)
