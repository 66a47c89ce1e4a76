"""Thin-walled sections: their outline, and the shear stress and its flow along the walls."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

from menabrea.figures.diagrams.ordinates import Ordinate, draw_run
from menabrea.figures.toolkit.curve_sampling import NEGLIGIBLE, title_tex, value_tex
from menabrea.figures.toolkit.drawing import Drawing
from menabrea.figures.toolkit.page_geometry import dot, heading, simplified, unit
from menabrea.figures.toolkit.shapes import BLACK, Figure, Style
from menabrea.figures.toolkit.style import BLUE, CENTRE_LINE, LIGHT_GREY, SMALL, SOLID
from menabrea.figures.toolkit.views import Coordinates

Profile = Sequence[Callable[[Mapping[str, float], float], float]]
"""y (down), z and the stress along one wall: functions of a student's values and of a share of its length."""

MID_LINE = Style(width=0.13, dash=(1.8, 0.6, 0.2, 0.6))
_SIZE = 36.0
_REACH = 10.0
_STEPS = 24
_ARROW = 5.0


def draw_walls(
    d: Drawing, *points: Coordinates, thickness: float, closed: bool = False, is_filled: bool = True
) -> None:
    """Grey walls, `thickness` millimetres thick on the page, around the mid-line through `points`.

    Closed walls that are not filled let what lies under them show.
    """
    places = [d.page(point) for point in points]
    ways = [unit(b - a) for a, b in pairwise([*places, places[0]] if closed else places)]
    corners = pairwise([ways[-1], *ways] if closed else [ways[0], *ways, ways[-1]])
    mitres = [0.5j * thickness * (a + b) / (1 + dot(a, b)) for a, b in corners]
    left, right = ([p + side * mitre for p, mitre in zip(places, mitres, strict=True)] for side in (1, -1))
    if closed:
        if is_filled:
            d.page_line([*left, left[0], right[0], *right[::-1]], Style(None, fill=LIGHT_GREY), closed=True)
        for face in (left, right):
            d.page_line(face, Style(width=SOLID.width), closed=True)
    else:
        d.page_line(left + right[::-1], SOLID, closed=True)
    d.page_line(places, MID_LINE, closed)


def draw_circulation(d: Drawing, *corners: Coordinates) -> None:
    """An arrow on the middle of each side of a closed path, the way that it runs."""
    places = [d.page(corner) for corner in corners]
    for a, b in pairwise([*places, places[0]]):
        half = unit(b - a) * min(_ARROW, abs(b - a) / 3)
        d.page_arrow([(a + b) / 2 - half, (a + b) / 2 + half], BLUE, 0.4)


def flow_diagram(
    values: Mapping[str, float],
    walls: Sequence[Profile],
    marks: Mapping[str, tuple[int, float]],
    mirrored: bool = False,
) -> Figure:
    """The size of the shear stress, drawn outside the walls, and arrows along them for its direction.

    `marks` names points by the index of their wall and a share of its length; each gets its value. The
    greatest stress is taken to be on the neutral axis. `mirrored` adds the half that is left of z = 0.
    """
    shares = [k / _STEPS for k in range(_STEPS + 1)]
    path = [_place(values, wall, t) for wall in walls for t in shares]
    across = [place.real for place in path] + [-place.real for place in path] * mirrored
    levels = [place.imag for place in path]
    d = Drawing(_SIZE / max(max(across) - min(across), max(levels) - min(levels)))
    peak = max(abs(stress(values, t)) for *_, stress in walls for t in shares)
    clockwise = sum(dot(-1j * a, b) for a, b in pairwise([*path, path[0]])) > 0

    def outwards(wall: Profile, share: float) -> complex:
        along = _place(values, wall, share + 1e-4) - _place(values, wall, share - 1e-4)
        return unit(along) * (1j if clockwise else -1j)

    def ordinate(wall: Profile, share: float) -> Ordinate:
        foot, stress = d.scale * _place(values, wall, share), wall[2](values, share)
        return Ordinate(stress, foot, foot + outwards(wall, share) * _REACH * abs(stress) / peak)

    runs = [[ordinate(wall, t) for t in shares] for wall in walls]
    for run in runs:
        _draw_wall(d, run)
        if mirrored:
            _draw_wall(d, [Ordinate(one.value, -one.foot.conjugate(), -one.tip.conjugate()) for one in run])
    for name, (index, share) in marks.items():
        marked = ordinate(walls[index], share)
        _mark(d, name, marked, outwards(walls[index], share), is_zero=abs(marked.value) <= NEGLIGIBLE * peak)

    ordinates = [one for run in runs for one in run]
    left, right = d.scale * min(across), d.scale * max(across)
    neutral = max(ordinates, key=lambda one: abs(one.value)).foot.imag
    d.page_guide(complex(left, neutral), complex(right, neutral), CENTRE_LINE)
    top = max(one.tip.imag for one in ordinates)
    d.page_text(complex((left + right) / 2, top + 4.8), title_tex(r"|\tau|", "MPa"), "s", BLUE)
    return d.figure()


def _place(values: Mapping[str, float], wall: Profile, share: float) -> complex:
    y, z, _ = wall
    return complex(z(values, share), -y(values, share))


def _draw_wall(d: Drawing, run: Sequence[Ordinate]) -> None:
    draw_run(d, run)
    d.page_line(simplified([ordinate.foot for ordinate in run]), Style(width=0.6))
    length = sum(abs(b.foot - a.foot) for a, b in pairwise(run))
    count = 1 if length < 4 * _ARROW else 2 if length < 8 * _ARROW else 4
    for k in range(count):
        index = round((k + 0.5) / count * _STEPS)
        way = unit(run[index + 1].foot - run[index - 1].foot) * (1 if run[index].value > 0 else -1)
        d.page_head(run[index].foot + 1.7 * way, way, length=3.4)


def _mark(d: Drawing, name: str, at: Ordinate, out: complex, is_zero: bool) -> None:
    turns = [heading(angle) for angle in (0, 45, -45, 90, -90)]
    d.page_circle(at.foot, 0.65, Style(None, fill=BLACK))
    d.page_label(f"${name}$", [(at.foot, -out * turn) for turn in turns], gap=1.4)
    if not is_zero:
        d.page_line([at.foot, at.tip], Style(BLUE, 0.15))
        d.page_label(
            value_tex(abs(at.value), "MPa"), [(at.tip, out * turn) for turn in turns], BLUE, SMALL, 0.9
        )
