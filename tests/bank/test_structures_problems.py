"""The frame problems and the examples against PyNite, on random draws."""

import tomllib
from random import Random

import pytest

from menabrea.problems.loading import load_problem
from places import ROOT
from solvers.frames import (
    closed_frame,
    hook_cantilever,
    l_beam,
    members,
    pinned_corner_frame,
    solved,
    symmetric_frame,
    symmetric_frame_flexible,
)

DRAWS = 4


def draws(problem):
    random, count = Random(problem.id), 0
    while count < DRAWS:
        givens = {name: random.choice(given.values or [0]) for name, given in problem.parameters.items()}
        for group in problem.sets:
            givens |= random.choice(group.options).values
        values = problem.evaluate(givens)
        if all(condition(values) for condition in (*problem.requirements, *problem.constraints)):
            count += 1
            yield values


@pytest.mark.parametrize(
    "check",
    [l_beam, symmetric_frame, symmetric_frame_flexible, hook_cantilever, pinned_corner_frame, closed_frame],
)
def test_a_frame_problem_agrees_with_pynite(check):
    for values in draws(problem := load_problem(check.__name__.replace("_", "-"))):
        expected = check(**{name: values[name] for name in problem.parameters})
        # PyNite has no rigid member and no arc: the gap is that of a very stiff member, or of chords.
        assert {name: values[name] for name in expected} == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize(
    "file",
    [
        f"templates/examples/{name}.toml"
        for name in ("continuous-beam", "three-hinged-frame", "truss", "propped-cantilever")
    ]
    + ["tests/data/two-bay-portal.toml"],
)
def test_an_example_agrees_with_pynite(file):
    template = tomllib.loads((ROOT / file).read_text(encoding="utf-8"))
    table = template["structure"]
    shared = {key: table[key] for key in ("EI", "EA", "bar") if key in table}
    table["members"] = [
        member if isinstance(member, dict) else members(member, **shared)[0] for member in table["members"]
    ]
    runs = {"BD": ["BC", "CD"]} if "three" in file else {"BF": ["BD", "DF"]}
    table["loads"] = [
        load | ({"on": list(part)} if part else {})
        for load in table["loads"]
        for part in runs.get("".join(load.get("on", "")), ["".join(load.get("on", ""))])
    ]
    asked = [
        question for question in template["question"] if {"reaction", "displacement", "axial"} & set(question)
    ]
    for values in draws(load_problem(ROOT / file)):
        model = solved(table, {**values, "EI": 1e7}, 1e7)
        expected = {question["name"]: model.answer(question) for question in asked}
        assert {name: values[name] for name in expected} == pytest.approx(expected, rel=1e-4)
