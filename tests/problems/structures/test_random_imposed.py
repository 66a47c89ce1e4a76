"""Seeded random structures with temperature, settlement, projected loads, inclined rollers, shear and
mechanisms, against the direct stiffness method. `MENABREA_STRUCTURES=240 pytest -s` runs many more.
"""

import os
import re
from collections import Counter
from random import Random

import numpy as np
import pytest
import tomlkit

from direct_stiffness import Stiffness
from frame_elements import Elements
from menabrea.messages.errors import InputError
from menabrea.problems.audit.findings import audit
from menabrea.problems.correction import Correction
from menabrea.problems.loading import load_problem
from menabrea.problems.structures.energy import pictures
from random_structures import FAMILIES, questions_on, random_structure
from random_structures import PARAMETERS as USUAL

COUNT = int(os.environ.get("MENABREA_STRUCTURES", "4"))
KINDS = ["integration", "mechanism", *FAMILIES]
PARAMETERS = USUAL | {
    "dT": ("degC", 10, 50), "k_T": ("1/K", 1e-5, 2e-5), "h": ("m", 0.2, 0.6), "e": ("m", 0.002, 0.012),
    "beta": ("deg", 10, 50), "G": ("kN", 5e3, 4e4),
}  # fmt: skip
SEEN = Counter()


def drawn(random):
    givens = {name: random.uniform(low, high) for name, (_, low, high) in PARAMETERS.items()}
    factors = {"m": 1.0, "deg": np.pi / 180, "degC": 1.0, "1/K": 1.0}
    values = {name: value * factors.get(PARAMETERS[name][0], 1e3) for name, value in givens.items()}
    return givens, values | {"usual_EI": values["K"]}


def impose(random, table, in_bending):
    size = len(table["nodes"]["A"])
    for member in random.sample(table["members"], 2):
        ends, changes = random.sample([member["from"], member["to"]], 2), {}
        if not in_bending and random.random() < 0.7:
            changes["temperature"] = random.choice(["dT", "-dT/2"])
        if size == 2 and not member.get("bar") and random.random() < 0.6:
            changes["gradient"] = "dT/h"
        table["loads"] += [{"on": ends, "alpha": "k_T", **changes}] * bool(changes)
        if not (in_bending or member.get("bar")) and random.random() < 0.4:
            member["GAs"] = "G"
    for load in table["loads"]:
        if "line" in load and random.random() < 0.5:
            axis = 1 if in_bending else random.randrange(size)
            for key, value in {"line": "-q", "line_end": "p"}.items():
                load |= {key: [value if rank == axis else "0" for rank in range(size)]} if key in load else {}
            load["projected"] = True
    supports = table["supports"]
    if size == 2 and not in_bending and random.random() < 0.5:
        angle = random.choice(["beta", "-beta", "30[deg]", "90[deg] + beta"])
        supports[random.choice(list(table["nodes"])[1:])] = {"roller": angle}
    for node, support in supports.items():
        held = {"clamp": "x y z rz", "pin": "x y z", "roller": "y"}.get(
            str(support), " ".join(support)
        ).split()
        held = ["x", "y"] if "roller" in held else held[1:] if in_bending and "x" in held else held
        moves = zip("xyz"[:size], ("e/2", "-e", "e/3"), strict=False)
        if random.random() < 0.6:
            table["loads"].append(
                {"at": node, "settle": [move if axis in held else "0" for axis, move in moves]}
            )
        if "rz" in held and random.random() < 0.4:
            table["loads"].append({"at": node, "rotate": "e/a" if size == 2 else ["0", "0", "e/a"]})


def a_table(random, kind):
    table = random_structure(
        random, "beam" if kind == "integration" else "frame" if kind == "mechanism" else kind
    )
    if kind in ("integration", "mechanism"):
        for load in table["loads"]:
            load |= {key: ["0", load[key][1]] for key in ("force", "line") if key in load}
    if kind == "integration":
        table["method"] = "integration"
        table["members"] = [
            {"from": m["from"], "to": m["to"], "EI": "K", "EA": "S"} for m in table["members"]
        ]
    if kind == "mechanism":
        nodes = random.sample(list(table["nodes"]), random.randint(2, 3))
        table["supports"] = {node: random.choice(["roller", {"y": "k"}, ["y", "rz"]]) for node in nodes}
    impose(random, table, kind == "integration")
    return table


def some_questions(random, table, values):
    plain = {
        node: ["x", "y"] if "roller" in one and one != "roller" else one
        for node, one in table["supports"].items()
    }
    shape = table | {"supports": plain, "loads": []}
    questions = questions_on(random, shape, Elements(shape, values, pieces=2))
    questions += [
        {"name": f"n{node}", "reaction": [node, "n"]}
        for node in plain
        if plain[node] != table["supports"][node]
    ]
    return [question for question in questions if "extreme_moment" not in question]


def accepted(path, table, questions, values):
    """The problem less the questions that it refuses, or None. The other solver must bear refusals out."""
    parameters = {name: f"{(low + high) / 2} {unit}" for name, (unit, low, high) in PARAMETERS.items()}
    while True:
        template = {"title": "t", "statement": "s", "parameters": parameters, "structure": table}
        path.write_text(tomlkit.dumps(template | {"question": questions}), encoding="utf-8")
        try:
            return load_problem(path)
        except InputError as error:
            cause, name = error.cause, re.search(r"question '(\w+)'|$", error.place)[1]
        if re.search(
            "runs through|is pinned at|Only bars meet|projected|Seen along|too long|no clamp", cause
        ):
            return None
        model = Stiffness(table, values, 4, 1e4)
        if "is a mechanism:" in cause and "Nothing fixes" not in cause:
            assert model.is_moved or ("method" in table and model.loose.size), table
            SEEN["refused: moved"] += 1
            return None
        if "would be infinite" in cause:
            forces = [
                max(abs(one.internal("axial", *ends)) for ends in one.runs)
                for one in (Stiffness(table, values, 4, rigid) for rigid in (1e6, 1e7))
            ]
            assert forces[1] > 5 * forces[0], table
            SEEN["refused: forbidden"] += 1
            return None
        [question] = [question for question in questions if question["name"] == name] or pytest.fail(cause)
        if "Nothing fixes" in cause:
            assert model.is_free(question), (question, table)
            SEEN["refused: free"] += 1
        else:
            assert "undetermined" in cause, cause
            assert not all("EA" in member for member in table["members"])
        questions.remove(question)


@pytest.mark.parametrize("seed", range(COUNT))
def test_a_random_structure_agrees_with_direct_stiffness(seed, tmp_path, monkeypatch):
    random, kind, problem = Random(seed), KINDS[seed % len(KINDS)], None
    while not problem:
        table, (givens, values) = a_table(random, kind), drawn(random)
        questions = some_questions(random, table, values)
        problem = accepted(tmp_path / "random.toml", table, questions, values)
    has_pieces = any("centre" in member or "along" in member for member in table["members"])
    # Either error falls fourfold from the first model to the second.
    refinements = [(16, 1), (32, 1)] if has_pieces else [(1, 2e5), (1, 8e5)]
    models = [Stiffness(table, values, *refinement) for refinement in refinements]
    keys, is_exact = problem.evaluate(givens), not has_pieces and kind != "inextensible"
    assert not models[1].is_moved, table
    for question in questions:
        expected = (4 * models[1].answer(question) - models[0].answer(question)) / 3
        is_move = "displacement" in question
        assert not (is_move and models[1].is_free(question)), (question, table)
        gap = abs(keys[question["name"]] - expected) / max(abs(expected), values["e" if is_move else "P"])
        assert gap <= (1e-7 if is_exact else 5e-4), (question, keys[question["name"]], expected, table)
        SEEN[f"worst gap, exact: {is_exact}"] = max(SEEN[f"worst gap, exact: {is_exact}"], gap)
        SEEN["keys"] += 1
    shapes, displaced = [], pictures.displaced
    monkeypatch.setattr(
        pictures, "displaced", lambda *given: shapes.append((given[0], displaced(*given))) or shapes[-1][1]
    )
    assert Correction.of(problem, {name: name for name in problem.questions}, "fr").worked(keys)
    assert not [found.message for found in audit(problem, problem.questions, "en", [keys]) if found.is_fault]
    for structure, moves in shapes[:1]:
        largest = max(abs(models[1].displacement(node, axis)) for node in table["nodes"] for axis in "xyz")
        for member, along in zip(structure.members, moves, strict=True):
            for rank, axis in enumerate("xyz"):
                if not models[1].is_free({"displacement": [member.end, axis]}):
                    expected = models[1].displacement(member.end, axis)
                    assert along[-1][rank] == pytest.approx(expected, abs=0.05 * max(largest, values["e"])), (
                        table
                    )
    if seed == COUNT - 1:
        print(f"\n{COUNT} structures: {dict(SEEN)}")


@pytest.mark.parametrize(("family", "seed"), [("frame", 6), ("frame", 13), ("space", 5)])
def test_the_direct_stiffness_helper_agrees_with_pynite(family, seed):
    """No member of these runs through a node: PyNite would join it there."""
    random = Random(seed)
    table, values = random_structure(random, family), drawn(random)[1]
    ours, theirs = Stiffness(table, values), Elements(table, values).solve()
    for question in some_questions(random, table, values):
        assert ours.answer(question) == pytest.approx(theirs.answer(question), rel=1e-6, abs=1e-7)
