import math
import random

import pytest

from menabrea.figures.diagrams.beam_diagrams import Curve, beam_diagrams
from menabrea.figures.diagrams.frame_diagrams import Frame, FrameMember, deflected_shape, force_diagram
from menabrea.figures.diagrams.mohr import mohr_circle
from menabrea.figures.diagrams.plots import Plot, nice_ticks
from menabrea.figures.sections.stress_profiles import draw_profile
from menabrea.figures.toolkit.collisions import collisions
from menabrea.figures.toolkit.drawing import Drawing
from menabrea.figures.toolkit.shapes import Label, Line
from menabrea.figures.toolkit.style import BLUE, RESULT


def results(figure):
    return {s.text.strip("$"): s.at for s in figure.shapes if isinstance(s, Label) and s.colour == BLUE}


def test_a_propped_cantilever_shows_its_textbook_extremes():
    q, L, EI = 8e3, 4.0, 1e6
    curves = [
        Curve("V", "kN", lambda x: q * (3 * L / 8 - x)),
        Curve("M", "kN*m", lambda x: q * x * (3 * L / 8 - x / 2)),
        Curve("v", "mm", lambda x: -q * x * (L**3 - 3 * L * x**2 + 2 * x**3) / (48 * EI), filled=False),
    ]
    # 3qL/8, 5qL/8, 9qL²/128, qL²/8 and qL⁴/(184.6 EI).
    assert set(results(beam_diagrams([0, L], curves))) == {"12", "-20", "9", "-16", "-11.09"}


def test_a_value_on_a_smooth_slope_is_labelled():
    moment = Curve("M", "N*m", [lambda x: 160 - 80 * x, lambda x: 20 * (3 - x) ** 2])
    assert set(results(beam_diagrams([0, 1, 3], [moment], width=80, height=9))) == {"160", "80"}


def test_a_value_that_holds_over_several_intervals_is_written_once():
    figure = beam_diagrams([0, 1, 2, 3], [Curve("V", "N", [lambda x: 7, lambda x: 7, lambda x: 7 * (3 - x)])])
    assert [s.text for s in figure.shapes if isinstance(s, Label) and s.colour == BLUE] == ["$7$"]


def test_one_function_may_jump_at_a_break():
    shown = results(beam_diagrams([0, 1, 3], [Curve("V", "N", lambda x: 20 if x < 1 else -10)]))
    assert set(shown) == {"20", "-10"}
    assert shown["20"][1] > shown["-10"][1]


def test_positive_values_can_be_drawn_downwards():
    shown = results(beam_diagrams([0, 1], [Curve("M", "N*m", lambda x: 2 - 3 * x, down=True)]))
    assert shown["2"][1] < shown["-1"][1]


def test_an_extreme_close_to_an_end_is_found():
    assert "100" in results(beam_diagrams([0, 1], [Curve("M", "N*m", lambda x: 100 - 900 * (x - 0.02) ** 2)]))


def test_a_quantity_that_is_zero_everywhere_says_so():
    assert set(results(beam_diagrams([0, 1], [Curve("T", "N", lambda x: 0.0)]))) == {"0"}


def test_a_positive_force_is_drawn_on_the_right_of_its_member():
    frame = Frame({"A": (0, 0), "B": (0, 1)}, [FrameMember("A", "B")])
    for value, side, on_the_right in ((5, None, True), (-5, None, False), (5, "left", False)):
        figure = force_diagram(frame, [lambda t, value=value: value], "N", "N", [side])
        member = next(s for s in figure.shapes if isinstance(s, Line) and s.style.width == 0.5)
        assert (results(figure)[str(value)][0] > member.points[0][0]) == on_the_right


def test_the_deflected_shape_moves_the_way_of_the_displacement():
    frame = Frame({"A": (0, 0), "B": (2, 0)}, [FrameMember("A", "B")], {"A": ("x", "y", "rz")})
    figure = deflected_shape(frame, [lambda t: (0, -1e-3 * t * t)], reach=6)
    curve = next(s for s in figure.shapes if isinstance(s, Line) and s.style == RESULT)
    assert curve.points[-1][1] - curve.points[0][1] == pytest.approx(-6)


def test_mohr_circle_of_a_3_4_5_state():
    shown = results(mohr_circle(80e6, 0, 30e6))
    assert set(shown) == {r"\sigma_1 = 90", r"\sigma_2 = -10", r"\tau_{\max} = 50"}


def test_a_parabolic_profile_is_labelled_at_its_peak():
    d = Drawing()
    draw_profile(d, (0, 0), (0, 30), lambda t: 6e6 * t * (1 - t), r"\tau", arrows=False)
    assert set(results(d.figure())) == {"1.5"}


@pytest.mark.parametrize(
    ("low", "high", "ticks"),
    [
        (0, 200, [0, 50, 100, 150, 200]),
        (-0.25, 0.31, [-0.2, -0.1, 0, 0.1, 0.2, 0.3]),
        (3, 14, [4, 6, 8, 10, 12, 14]),
    ],
)
def test_nice_ticks(low, high, ticks):
    assert nice_ticks(low, high) == ticks


def test_a_curve_is_cut_where_it_leaves_the_plot():
    plot = Plot((0, 4), (0, 2), width=40, height=20)
    plot.curve(lambda x: x)
    curve = plot.shapes()[-1]
    assert curve.points == (pytest.approx((0, 0)), pytest.approx((20, 20)))


@pytest.mark.parametrize("seed", range(60))
def test_labels_stay_clear_for_any_draw(seed):
    rng = random.Random(seed)

    def value():
        return rng.choice([-1, 1]) * 10 ** rng.uniform(3, 5)

    def parabola():
        a, b, c = value(), value(), rng.choice([0, value()])
        return lambda t: a + (b - a) * t + c * t * (1 - t)

    breaks = [0, *sorted(rng.uniform(0.03, 0.97) for _ in range(3)), 1]
    curves = [Curve("M", "kN*m", [parabola() for _ in range(4)]) for _ in range(2)]
    h, l = rng.uniform(1, 4), rng.uniform(2, 6)
    nodes = {"A": (0, 0), "B": (0, h), "C": (l, h), "D": (l, 0)}
    portal = Frame(nodes, [FrameMember("A", "B"), FrameMember("C", "B", (l / 2, h)), FrameMember("C", "D")])
    d = Drawing()
    draw_profile(d, (0, 0), (0, 30), [parabola(), parabola()], r"\sigma", breaks=breaks[2:3])
    for figure in (
        beam_diagrams(breaks, curves, dict(zip("ABCDE", breaks, strict=True)), breaks[::2]),
        force_diagram(portal, [parabola() for _ in range(3)], "M", "kN*m"),
        deflected_shape(portal, [lambda t: (math.sin(h * t), math.cos(l * t))] * 3, {"B": r"$\delta$"}),
        mohr_circle(1e3 * value(), rng.choice([0, 1e3 * value()]), 1e3 * value()),
        d.figure(),
    ):
        assert collisions(figure, "fr") == []
        assert figure.width <= 160
