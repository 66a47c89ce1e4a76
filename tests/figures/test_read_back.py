"""A student who reads their own figure rightly gets the model's loads and shape."""

import random
from itertools import islice

import pytest
import sympy as sp

from drawn_structures import CLAMP, arc, build, couple, force, spread
from figure_reading import labels, node_places, read_coordinates, read_couple, read_force, read_line_load
from menabrea.figures.structures.statement_figure import structure_figure
from menabrea.figures.toolkit.style import RED
from menabrea.problems.keys import Answers
from menabrea.problems.tolerance import Tolerance
from menabrea.problems.variants import Dealer, Domains, Draw
from structure_templates import structure_problem

p, q, r = sp.symbols("p q r", real=True)
a, h, alpha = sp.symbols("a h alpha", positive=True)
SIZES = [p, -p, q, -2 * q, p - q, q + p, -p - q, q / 2 - r]


def some_values(rng):
    loads = {symbol: rng.choice([-5, -2, 0, 2, 3, 40]) for symbol in (p, q, r)}
    return loads | {a: rng.choice([3, 4]), h: rng.choice([3, 4]), alpha: rng.uniform(0.4, 1.1)}


def case(seed, load):
    """One member that runs any way, drawn with some values; and a student's, which are others."""
    rng = random.Random(seed)
    end = rng.choice([(a, 0), (-a, 0), (0, h), (0, -h), (a, h), (-a, h)])
    made = load(rng, end)
    structure = build({"A": (0,), "B": end}, "AB", {"A": CLAMP}, made)
    figure = structure_figure(structure, some_values(rng), lambda value: sp.latex(value))
    own = some_values(rng)
    return made, figure, own, {symbol.name: value for symbol, value in own.items()}


def plane(vector, values):
    return complex(*(float(part.subs(values)) for part in vector[:2]))


@pytest.mark.parametrize("seed", range(40))
def test_a_force(seed):
    def load(rng, _):
        size, (x, y) = rng.choice(SIZES), (rng.choice([1, -1]), rng.choice([1, -1]))
        cos, sin = sp.cos(alpha), sp.sin(alpha)
        way = rng.choice([(1, 0), (0, 1), (x * cos, y * sin), (x * sin, y * cos)])
        return force("B", size * way[0], size * way[1])

    made, figure, own, named = case(seed, load)
    assert read_force(figure, named) == pytest.approx(plane(made.force, own))


@pytest.mark.parametrize("seed", range(12))
def test_a_couple(seed):
    made, figure, own, named = case(seed, lambda rng, _: couple("B", 0, 0, rng.choice(SIZES)))
    read = read_couple(figure, node_places(figure, ["AB"])["B"], named)
    assert read == pytest.approx(float(made.couple[2].subs(own)))


@pytest.mark.parametrize("seed", range(80))
def test_a_distributed_load(seed):
    def load(rng, end):
        first, last = rng.sample(SIZES, 2)
        sizes = rng.choice([(first, first), (first, last), (first, -first), (0, last), (first, 0)])
        normal = [part / sp.sqrt(end[0] ** 2 + end[1] ** 2) for part in (-end[1], end[0])]
        x, y = rng.choice([(1, 0), (0, 1), normal])
        return spread(rng.choice(["AB", "BA"]), *((size * x, size * y) for size in sizes))

    made, figure, own, named = case(seed, load)
    places = node_places(figure, ["AB"])
    read = read_line_load(figure, *(places[node] for node in made.on), named)
    expected = [plane(end, own) for end in (made.start, made.end)]
    if all(sp.S(x * y) == 0 for x, y, _ in (made.start, made.end)):
        assert read == pytest.approx(expected)
    else:
        # The figure is not to scale: it shows the load at right angles to the member.
        drawn, true = (
            places["B"] - places["A"],
            complex(own[a] * (1 if places["B"].real > places["A"].real else -1), own[h]),
        )
        turn = true / abs(true) / (drawn / abs(drawn))
        assert [end * turn for end in read] == pytest.approx(expected)


@pytest.mark.parametrize("in_space", [False, True])
@pytest.mark.parametrize("reference", [-2, 0])
def test_arrows_on_an_arc_do_not_depend_on_the_sign_of_the_reference(in_space, reference):
    nodes, load = {"A": (a, 0), "B": (-a, 0)}, spread("AB", (0, q))
    arch = build(nodes, "", {}, load, more=[arc("AB", 0, 0)], in_space=in_space)
    figures = [structure_figure(arch, {a: 2, q: value}, sp.latex) for value in (reference, 2)]
    assert labels(figures[0], RED)[0].text == "$q$"
    assert figures[0] == figures[1] or reference == 0


def test_intensities_in_line_by_chance_keep_their_labels():
    loads = spread("AB", (0, -p), (0, -q)), spread("BC", (0, -q), (0, -r))
    beam = build({"A": (0,), "B": (a,), "C": (2 * a,)}, "AB BC", {"A": CLAMP}, *loads)
    figure = structure_figure(beam, {a: 2, p: 1, q: 2, r: 3}, sp.latex)
    assert {label.text for label in labels(figure, RED)} == {"$p$", "$q$", "$r$"}


def dealer_of(problem, **fixed):
    own = Domains.of(problem)
    domains = Domains(own.sets, {**own.values, **{name: (value,) for name, value in fixed.items()}})
    return Dealer(Answers(problem, dict.fromkeys(problem.questions, Tolerance())), domains)


@pytest.mark.parametrize("seed", range(10))
def test_every_sheet_has_a_figure_of_its_own_shape(tmp_path, seed):
    rng = random.Random(seed)
    xs, ys = rng.sample(["a", "b", "a + b", "2*a"], 3), rng.sample(["h", "e", "h + e", "0*h"], 3)
    nodes = {"A": [0, 0], **{node: [x, y] for node, x, y in zip("BCD", xs, ys, strict=True)}}
    members = [["A", "B"], ["B", "C"], ["C", "D"]]
    grids = {"a": [2, 3, 5], "b": [2, 3.5, 7], "h": [2.5, 3, 4.5], "e": [-1.5, 0, 2.5, 6]}
    parameters = {
        name: {"among": [f"{value} m" for value in grid], "reference": f"{grid[rank]} m"}
        for (name, grid), rank in zip(
            grids.items(), (rng.choice([1, 2]), 1, 1, rng.choice([0, 2, 3])), strict=True
        )
    }
    structure = {"nodes": nodes, "members": members, "supports": {"A": "clamp"}}
    problem = structure_problem(tmp_path, structure, parameters=parameters)
    dealer = dealer_of(problem)
    dealt = [draw.givens for draw in islice(dealer.fair_draws(rng), 6)]
    for givens in dealt + [dealer.domains.sample(rng) for _ in range(3)]:
        places = {n: complex(*(eval(str(part), {}, givens) for part in at)) for n, at in nodes.items()}
        if len(set(places.values())) == 4:
            read = read_coordinates(problem.figure_for(givens), members, givens)
            assert {node: z - read["A"] for node, z in read.items()} == pytest.approx(places)


PORTAL = {
    "nodes": {"A": [0, 0], "B": [0, "h"], "C": ["L", "e"], "D": ["L", 0]},
    "members": [["A", "B"], ["B", "C"], ["C", "D"]],
    "supports": {"A": "pin", "D": "roller"},
}
HEIGHT = {"from": "2 m", "to": "6 m", "step": "0.5 m"}


@pytest.mark.parametrize("references", [("3 m", "5 m"), ("4 m", "4 m")])
def test_the_class_shares_one_figure(tmp_path, references):
    heights = {name: HEIGHT | {"reference": value} for name, value in zip("he", references, strict=True)}
    problem = structure_problem(tmp_path, PORTAL, parameters=heights)
    dealer = dealer_of(problem)
    draws = list(islice(dealer.fair_draws(random.Random(1)), 40))
    assert len({draw.givens["e"] > draw.givens["h"] for draw in draws}) == 1
    assert all(problem.figure_for(draw.givens) is problem.figure for draw in draws)
    assert dealer.examine(problem.reference | {"h": 4.0, "e": 4.0}).kind == "shape"


@pytest.mark.parametrize("e", [2.0, 4.0])
def test_an_exam_that_fixes_another_shape_gets_its_figure(tmp_path, e):
    heights = {"h": HEIGHT | {"reference": "3 m"}, "e": HEIGHT | {"reference": "5 m"}}
    problem = structure_problem(tmp_path, PORTAL, parameters=heights)
    givens = dealer_of(problem, h=4.0, e=e).draw(random.Random(1)).givens
    assert read_coordinates(problem.figure_for(givens), PORTAL["members"], givens)["C"] == 4 + e * 1j


@pytest.mark.parametrize(
    "structure",
    [
        {"loads": [{"at": "B", "force": ["P*cos(alpha)", "-P*sin(alpha)"]}]},
        {
            "nodes": {"A": [0, 0], "B": ["L*cos(alpha)", "L*sin(alpha)"]},
            "members": [["A", "B"]],
            "supports": {"A": "clamp"},
        },
    ],
)
def test_an_angle_that_is_drawn_acute_may_reach_a_right_angle_but_not_pass_it(tmp_path, structure):
    angles = {"among": ["30 deg", "60 deg", "90 deg", "120 deg"], "reference": "60 deg"}
    problem = structure_problem(tmp_path, structure, parameters={"alpha": angles})
    outcomes = [
        dealer_of(problem).examine(problem.reference | {"alpha": angle}) for angle in (30.0, 90.0, 120.0)
    ]
    assert [isinstance(outcome, Draw) for outcome in outcomes] == [True, True, False]
