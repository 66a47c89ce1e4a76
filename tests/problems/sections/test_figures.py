"""The figure of a section names every size that fixes it, and nothing on it collides."""

import pytest

from menabrea.figures.toolkit.collisions import collisions
from menabrea.figures.toolkit.shapes import Label
from section_templates import disc, problem_of, rectangle

GIVEN = {"b": 100, "c": 180, "h": 140, "t": 20, "e": 12, "F": "1 kN"}
HOLE = {"hole": True}
CASES = {
    "unequal I": (
        [
            rectangle("b", "t", 0, "t/2"),
            rectangle("e", "h", 0, "t + h/2"),
            rectangle("c", "t", 0, "h + 3*t/2"),
        ],
        "b c e h t t",
    ),
    "box": ([rectangle("b", "h"), rectangle("b - 2*e", "h - 2*t", **HOLE)], "b e h t"),
    "bored": ([rectangle("b", "c", 0, "c/2"), disc("t", 0, "h", **HOLE)], "b c h t"),
    "angle": ([{"polygon": [[0, 0], ["b", 0], ["b", "t"], ["e", "t"], ["e", "h"], [0, "h"]]}], "b e h t"),
    "web named by a step": ([rectangle("e", "w", 0, "w/2"), rectangle("b", "t", 0, "w + t/2")], "b e h t"),
}


def labels_of(problem):
    labels = (shape.text.strip("$") for shape in problem.figure.shapes if isinstance(shape, Label))
    return sorted(label for label in labels if label not in ("y", "z", "O"))


@pytest.mark.parametrize("name", CASES)
def test_dimensions(tmp_path, name):
    parts, expected = CASES[name]
    steps = [{"name": "w", "formula": "h - t"}]
    problem = problem_of(
        tmp_path, GIVEN, {"y": {"property": "centroid_y"}}, section={"parts": parts}, step=steps
    )
    assert labels_of(problem) == expected.split()
    assert list(collisions(problem.figure, "en")) == []


def test_an_eccentric_force_is_marked_with_its_coordinates(tmp_path):
    section = {"parts": [rectangle("b", "h")], "forces": {"N": "F", "at": ["e", "t"]}}
    problem = problem_of(tmp_path, GIVEN, {"s": {"normal_stress": "max"}}, section=section)
    assert r"N\,\left(e\,;\,t\right)" in labels_of(problem)
