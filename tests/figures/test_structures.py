from dataclasses import replace
from functools import cache

import pytest
import sympy as sp

from drawn_structures import CLAMP, STRUCTURES, UP, VALUES, L, P, a, build, force, l, random_structure
from menabrea.figures.structures.statement_figure import Arrow, structure_figure
from menabrea.figures.toolkit.collisions import collisions
from menabrea.figures.toolkit.shapes import Circle, Label, Line
from menabrea.figures.toolkit.style import BLUE, HOLLOW, MEMBER, RED, RIGID
from menabrea.mechanics.structures.model import Member


def tex(value):
    return sp.latex(value, fold_short_frac=True)


@cache
def drawn(name):
    return structure_figure(STRUCTURES[name], VALUES, tex, UP.get(name))


def words(figure, colour="#000000"):
    """The labels of one colour, but for the names of nodes and axes."""
    texts = [s.text.strip("$") for s in figure.shapes if isinstance(s, Label) and s.colour == colour]
    return sorted(text for text in texts if text not in set("ABCDEGHMOxyz") or colour != "#000000")


def shafts(figure, colour=RED):
    lines = [
        s for s in figure.shapes if isinstance(s, Line) and (s.style.stroke, s.style.width) == (colour, 0.45)
    ]
    steps = [complex(*line.points[-1]) - complex(*line.points[0]) for line in lines]
    return [step / abs(step) for step in steps]


def assert_clean(figure):
    assert collisions(figure, "fr") == []
    assert figure.width <= 160
    assert figure.height <= 70


@pytest.mark.parametrize("name", STRUCTURES)
def test_usual_structures_fit_with_free_labels(name):
    assert_clean(drawn(name))


@pytest.mark.parametrize("seed", range(30))
def test_random_structures_fit_with_free_labels(seed):
    assert_clean(structure_figure(random_structure(seed), VALUES, tex))


@pytest.mark.parametrize(
    ("name", "dimensions"),
    [
        ("l-beam", ["h", "l"]),
        ("symmetric-frame", ["L/2", "L/2", "l"]),
        ("hook", ["R", "h"]),
        ("closed-frame", ["a", "a", "b", "b"]),
        ("overhang-mixed", ["2 l", "l"]),
        ("inclined", ["L", r"\alpha", r"\alpha", "h"]),
        ("stayed", ["L", r"\alpha", "a"]),
        ("tripod", ["a", "a", "a", "b", "b", "h"]),
    ],
)
def test_dimensions_say_all_and_no_more(name, dimensions):
    assert words(drawn(name)) == dimensions


@pytest.mark.parametrize(
    ("name", "loads"),
    [
        ("continuous", ["M", "P", "q"]),
        ("spring", ["F", "q"]),
        ("warren", ["2 P", "F", "P"]),
        ("inclined", ["P"]),
    ],
)
def test_loads_are_merged_and_labelled_with_their_magnitude(name, loads):
    assert words(drawn(name), RED) == loads


@pytest.mark.parametrize(("components", "way"), [((P,), 1), ((-P,), -1), ((0, P), 1j), ((0, -P), -1j)])
@pytest.mark.parametrize("node", "BC")
def test_an_arrow_points_the_way_its_load_acts(components, way, node):
    beam = build({"A": (0,), "B": (a,), "C": (l,)}, "AB BC", {"A": CLAMP}, force(node, *components))
    figure = structure_figure(beam, VALUES, tex)
    assert shafts(figure) == [pytest.approx(way)]
    assert words(figure, RED) == ["P"]


def test_lengths_that_happen_to_be_equal_keep_their_dimension():
    frame = build({"A": (0,), "B": (a,), "C": (0, l), "D": (L, l)}, "AB AC CD", {"A": CLAMP})
    assert words(structure_figure(frame, {**VALUES, a: 4, L: 4}, tex)) == ["- L + a", "L", "l"]


def test_many_equal_gaps_share_one_dimension():
    nodes = {name: (k * a,) for k, name in enumerate("ABCDEGHM")} | {"O": (7 * a + l,)}
    beam = build(nodes, "AB BC CD DE EG GH HM MO", {"A": CLAMP})
    assert words(structure_figure(beam, VALUES, tex)) == [r"7 \times a", "l"]


def test_only_rigid_members_among_flexible_ones_are_thick():
    styles = [shape.style for shape in drawn("symmetric-frame").shapes if isinstance(shape, Line)]
    assert (styles.count(RIGID), styles.count(MEMBER)) == (2, 2)
    statics = build({"A": (0,), "B": (l,)}, "", {"A": CLAMP}, more=[Member("A", "B")])
    assert all(getattr(s, "style", None) != RIGID for s in structure_figure(statics, VALUES, tex).shapes)


def test_a_member_pinned_alone_has_its_hinge_off_the_node():
    tee = build(
        {"A": (0,), "B": (l,), "C": (2 * l,), "D": (l, -a)},
        "AB BC",
        {},
        more=[Member("D", "B", EI=P, hinged=("B",))],
    )
    shapes = structure_figure(tee, VALUES, tex).shapes
    beam = next(s for s in shapes if isinstance(s, Line) and s.style == MEMBER)
    [hinge] = [s for s in shapes if isinstance(s, Circle) and s.style == HOLLOW]
    assert hinge.centre[0] == pytest.approx(beam.points[1][0])
    assert hinge.centre[1] < beam.points[1][1] - hinge.radius


def test_redundants_stand_in_place_of_a_support():
    freed = replace(STRUCTURES["pinned-corner"], supports={"A": CLAMP})
    arrows = [Arrow("C", "rz", "X_3"), Arrow("C", "x", "X_1"), Arrow("C", (0, -1), "X_2")]
    figure = structure_figure(freed, VALUES, tex, arrows=arrows, loads=False, dimensions=False)
    assert words(figure, BLUE) == ["X_1", "X_2", "X_3"]
    assert shafts(figure, BLUE) == [pytest.approx(1), pytest.approx(-1j)]
    assert words(figure) == words(figure, RED) == []
    assert_clean(figure)
