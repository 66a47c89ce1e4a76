import math
import random
import re
import subprocess

import pytest

from menabrea.figures.toolkit.collisions import collisions
from menabrea.figures.toolkit.drawing import Drawing, axonometric, oblique
from menabrea.figures.toolkit.label_size import MM_PER_POINT, label_box, label_size
from menabrea.figures.toolkit.page_geometry import hatching, outside_boxes, segment_meets, simplified
from menabrea.figures.toolkit.shapes import Circle, Figure, Label, Line
from menabrea.figures.toolkit.style import SOLID
from menabrea.messages.language import Text
from programs import require

SAMPLES = [
    "$A$", "$q$", "$l_1$", "$2EI$", "$L - a$", "$L/2$", r"$\sigma_{\max} = -123.4$", "$M_{t}$", "$A'$",
    r"$\frac{a}{2}$", r"$M\;(\mathrm{kN}{\cdot}\mathrm{m})$", r"$1.257 \times 10^{5}$", "axe neutre",
    r"$\tau$ (MPa)", r"$L\cos\alpha$", r"$\sqrt{2}\,a$", "Tetmayer", "$k l^{2}$",
]  # fmt: skip


def labels(figure):
    return {shape.text: shape for shape in figure.shapes if isinstance(shape, Label)}


def lines(figure):
    return [shape for shape in figure.shapes if isinstance(shape, Line)]


def turning(points):
    """Positive for a counter-clockwise path."""
    z = [complex(*point) for point in points]
    return sum(((c - b) / (b - a)).imag for a, b, c in zip(z, z[1:], z[2:], strict=False))


def test_label_sizes_are_close_to_those_that_tex_measures(tmp_path):
    require("pdflatex")
    body = "".join(rf"\setbox0\hbox{{{text}}}\typeout{{BOX \the\wd0 \the\ht0 \the\dp0}}" for text in SAMPLES)
    (tmp_path / "m.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}\small{body}\end{{document}}"
    )
    log = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "m"], cwd=tmp_path, capture_output=True, text=True
    )
    boxes = re.findall(r"BOX ([\d.]+)pt([\d.]+)pt([\d.]+)pt", log.stdout)
    for text, box in zip(SAMPLES, boxes, strict=True):
        width, height, depth = (float(points) * MM_PER_POINT for points in box)
        assert label_size(text, 9)[0] == pytest.approx(width, rel=0.06, abs=0.4), text
        assert label_size(text, 9)[1] == pytest.approx(height + depth, abs=0.5), text


def test_a_segment_meets_a_box_when_one_of_its_points_is_inside():
    rng = random.Random(1)
    for _ in range(300):
        a, b = (complex(rng.uniform(-3, 5), rng.uniform(-3, 4)) for _ in "ab")
        walked = any(
            0 <= z.real <= 2 and 0 <= z.imag <= 1 for z in (a + (b - a) * k / 2000 for k in range(2001))
        )
        assert segment_meets((a.real, a.imag), (b.real, b.imag), (0, 0, 2, 1)) == walked


def test_hatching_covers_the_area_between_an_outline_and_its_hole():
    strokes = hatching([[0, 10, 10 + 10j, 10j], [2 + 2j, 8 + 2j, 8 + 8j, 2 + 8j]], (1 + 1j) / 2**0.5, 0.05)
    assert 0.05 * sum(abs(b - a) for a, b in strokes) == pytest.approx(100 - 36, rel=0.01)


def test_a_segment_breaks_off_at_boxes():
    assert outside_boxes(0, 16, [(2, -1, 4, 1), (3, -1, 8, 1), (0, 5, 9, 6)]) == [(0, 2), (8, 16)]


def test_simplifying_keeps_corners_and_points_that_double_back():
    assert simplified([0, 1, 2, 2 + 1j, 2 + 2j]) == [0, 2, 2 + 2j]
    assert simplified([0, 5, 2]) == [0, 5, 2]


@pytest.mark.parametrize("make", [axonometric, oblique])
@pytest.mark.parametrize(("up", "index"), [("y", 1), ("z", 2)])
def test_views_are_right_handed_and_seen_from_above(make, up, index):
    view = make(up)
    assert view([float(k == index) for k in range(3)]).real == 0
    assert view([float(k == index) for k in range(3)]).imag > 0
    assert view.to_viewer[index] > 0


@pytest.mark.parametrize("clockwise", [False, True])
def test_a_couple_turns_the_way_it_is_told(clockwise):
    d = Drawing()
    d.couple((0, 0), clockwise=clockwise)
    assert (turning(lines(d.figure())[0].points) < 0) == clockwise


@pytest.mark.parametrize("sign", [1, -1])
def test_a_torque_whose_axis_faces_the_viewer_turns_counter_clockwise(sign):
    d = Drawing(1, axonometric("y"))
    d.torque((0, 0, 0), (0, 0, sign))
    assert sign * turning(lines(d.figure())[0].points) > 0


def test_a_dimension_to_one_side_measures_across_that_side():
    d = Drawing(10)
    d.dimension((0, 0), (3, 2), "$a$", "s", offset=7)
    ends = [shape.points for shape in d.shapes()]
    assert (pytest.approx((0, -7)), pytest.approx((30, -7))) in ends


def test_a_label_leaves_its_side_when_a_line_is_there():
    d = Drawing()
    d.label((0, 0), "$A$", "e")
    assert labels(d.figure())["$A$"].anchor == "w"
    d.line((0, 0), (20, 0))
    assert labels(d.figure())["$A$"].anchor != "w"
    assert collisions(d.figure(), "en") == []


def test_a_crowd_of_labels_spreads_out():
    d = Drawing()
    for k in range(6):
        d.label((0, 0), f"$P_{k}$")
    assert len(labels(d.figure())) == 6
    assert collisions(d.figure(), "en") == []


def test_a_figure_is_cropped_to_its_longest_label():
    d = Drawing()
    d.text((5, 5), Text("une étiquette bien longue", "short"), "e")
    figure = d.figure()
    left, _, right, _ = label_box(figure.shapes[0], "fr")
    assert 0 < left < 1
    assert 0 < figure.width - right < 1


ACROSS = Line(((0, 10), (40, 10)))
PATCH = Line(((5, 5), (35, 5), (35, 15), (5, 15)), SOLID, closed=True)


@pytest.mark.parametrize(
    ("shapes", "expected"),
    [
        ([Label((21, 10), "$B$")], ["The labels '$B$' and '$A$' overlap."]),
        ([ACROSS], ["A line crosses the label '$A$'."]),
        ([Circle((20, 5), 5)], ["A line crosses the label '$A$'."]),
        ([PATCH, ACROSS], ["A line crosses the label '$A$'."]),
        ([Label((39, 3), "far out", "w")], ["The label 'far out' leaves the figure."]),
        ([Label((21, 10), "$B$", "w"), Line(((0, 12), (40, 12)))], []),
        ([Circle((20, 10), 5)], []),
        ([ACROSS, PATCH], []),
    ],
)
def test_collisions(shapes, expected):
    found = collisions(Figure((*shapes, Label((20, 10), "$A$")), 40, 20), "en")
    assert [collision.en for collision in found] == expected


def test_collisions_depend_on_the_language():
    figure = Figure((Label((1, 5), Text("fibre la plus tendue", "top"), "w"),), 12, 10)
    assert collisions(figure, "fr")
    assert not collisions(figure, "en")


def test_beside_moves_by_millimetres_on_the_page():
    d = Drawing(7, axonometric("z"))
    shift = d.page(d.beside((1, 2, 3), "ne", 5)) - d.page((1, 2, 3))
    assert shift == pytest.approx(5 * complex(1, 1) / math.sqrt(2))


def test_a_label_that_no_document_can_print_is_still_drawn():
    assert label_size(r"$\unknown{a}$", 9)[0] > 0
    assert label_size("an open $", 9)[0] > 0
