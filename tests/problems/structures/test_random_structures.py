"""Seeded random structures, written as templates, against PyNite at draws other than the reference.

`MENABREA_STRUCTURES=240 pytest -s tests/problems/structures/test_random_structures.py` runs them all.
"""

import os
import re
from random import Random

import numpy as np
import pytest
import tomlkit

from frame_elements import Elements
from menabrea.messages.errors import InputError
from menabrea.problems.correction import Correction
from menabrea.problems.loading import load_problem
from random_structures import FAMILIES, PARAMETERS, questions_on, random_structure

COUNT = int(os.environ.get("MENABREA_STRUCTURES", "8"))
# Arcs and varying sections are compared with pieces, rigid members with stiff ones, both extrapolated.
TOLERANCES = {"exact": 1e-7, "pieces": 2e-4, "stiff": 2e-4, "sampled peak": 2e-3}
WORST = dict.fromkeys(TOLERANCES, 0.0)


def loaded(path, table, questions):
    """The problem, less the questions that it refuses as undetermined."""
    parameters = {
        name: {"from": f"{low} {unit}", "to": f"{high} {unit}", "step": f"{(high - low) / 20:.4g} {unit}"}
        for name, (unit, low, high) in PARAMETERS.items()
    }
    while True:
        template = {
            "title": "t",
            "statement": "s",
            "parameters": parameters,
            "structure": table,
            "question": questions,
        }
        path.write_text(tomlkit.dumps(template), encoding="utf-8")
        try:
            return load_problem(path)
        except InputError as error:
            if "undetermined" not in error.cause or all("EA" in member for member in table["members"]):
                raise
            name = re.search(r"question '(\w+)'", error.place)[1]
            questions[:] = [question for question in questions if question["name"] != name]


def in_si(givens):
    factors = {"m": 1.0, "deg": np.pi / 180}
    values = {name: value * factors.get(PARAMETERS[name][0], 1e3) for name, value in givens.items()}
    return values | {"usual_EI": values["K"]}


def a_problem(random, family, path):
    """Draw until a structure is accepted. One refused as a mechanism must be singular for PyNite too."""
    while True:
        table = random_structure(random, family)
        typical = in_si({name: random.uniform(low, high) for name, (_, low, high) in PARAMETERS.items()})
        elements = Elements(table, typical, pieces=4, rigid=1e3)
        questions = questions_on(random, table, elements)
        try:
            problem = loaded(path, table, questions)
            if not elements.is_mechanism():  # PyNite solves none, even if the loads do not move it.
                return table, questions, problem
        except InputError as error:
            if error.cause.startswith(("It is a mechanism", "Nothing fixes")):
                assert elements.is_mechanism(), table
            elif not re.search("runs through|is pinned at|Only bars meet", error.cause):
                raise


@pytest.mark.parametrize("seed", range(COUNT))
def test_a_random_structure_agrees_with_pynite(seed, tmp_path):
    random, family = Random(seed), FAMILIES[seed % len(FAMILIES)]
    table, questions, problem = a_problem(random, family, tmp_path / "random.toml")
    has_pieces = any("centre" in member or "along" in member for member in table["members"])
    method = "pieces" if has_pieces else "stiff" if family == "inextensible" else "exact"
    for _ in range(2):
        givens = {name: random.uniform(low, high) for name, (_, low, high) in PARAMETERS.items()}
        keys, values = problem.evaluate(givens), in_si(givens)
        # Either error falls fourfold from the first model to the second.
        refinements = {"exact": [(1, 1)], "pieces": [(16, 1), (32, 1)], "stiff": [(1, 2e6), (1, 8e6)]}[method]
        models = [Elements(table, values, *refinement).solve() for refinement in refinements]
        moves = [abs(models[-1].displacement(node, axis)) for node in table["nodes"] for axis in "xyz"]
        # Inextensible members may hold every node still, which leaves no movement to compare a gap with.
        least = values["P"] * (
            values["a"] ** 3 / values["K"] / 10 if method == "stiff" else 0.1 / values["S"]
        )
        movement = max(*moves, least)
        for question in questions:
            answers = [model.answer(question) for model in models]
            expected = (4 * answers[-1] - answers[0]) / 3
            scale = max(abs(expected), movement if "displacement" in question else values["P"])
            kind = "sampled peak" if "extreme_moment" in question else method
            gap = abs(keys[question["name"]] - expected) / scale
            assert gap <= TOLERANCES[kind], (question, keys[question["name"]], expected, table)
            WORST[kind] = max(WORST[kind], gap)
    assert Correction.of(problem, {name: name for name in problem.questions}, "fr").worked(keys)
    if seed == COUNT - 1:
        print(f"\n{COUNT} structures; worst gaps: {WORST}")
