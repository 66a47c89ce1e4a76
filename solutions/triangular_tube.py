"""A hollow triangular cantilever under an eccentric force: bending, and torsion by Bredt's formula."""

from collections.abc import Mapping
from functools import partial

import sympy as sp

from menabrea.authoring import (
    BLUE,
    CENTRE_LINE,
    DASHED,
    GUIDE,
    SMALL,
    SOLID,
    Board,
    Drawing,
    Figure,
    NormalStress,
    Notation,
    Section,
    Style,
    bredt_flow,
    closed_wall_stress,
    draw_profile,
    hole,
    side_by_side,
    triangle,
    value_label,
)
from menabrea.authoring.extras import (
    LIGHT_BLUE,
    MID_LINE,
    RIGID,
    Force,
    draw_circulation,
    lever,
    section_forces,
)


def derive(board: Board) -> None:
    b, h, b_in, P, a, ecc = board.symbols("b h b_in P a ecc")
    outline = triangle(b, h)
    apex, left, right = outline.corners

    board.heading("forces")
    forces = section_forces(Force((0, P, 0), at=(a, 0, ecc)))
    M_z = board.step("M_z", forces.M_z)
    Mt = board.step("Mt", abs(forces.M_x))

    board.heading("section")
    h_in = board.step("h_in", h * b_in / b)
    inner = triangle(b_in, h_in)
    I = board.step("I", sp.factor_terms(Section(outline, hole(inner)).inertia_z()))

    board.heading("bending")
    stress = NormalStress(M_z=M_z, I_z=I)
    board.step("sigma_top", stress.at(y=apex[0]))
    board.step("sigma_bottom", stress.at(y=left[0]))
    board.diagram(normal_stress, "normal")

    board.heading("torsion")
    A_m = board.step("A_m", sp.factor(triangle((b + b_in) / 2, (h + h_in) / 2).area))
    e_base = board.step("e_base", sp.factor(lever(right, left) - lever(inner.corners[2], inner.corners[1])))
    e_side = board.step("e_side", (b - b_in) / b * lever(apex, right))
    e_min = board.step("e_min", sp.Min(e_base, e_side, evaluate=False))
    board.step("tau", closed_wall_stress(bredt_flow(Mt, A_m), e_min))
    board.diagram(partial(flow, board.notation), "flow", only="tau")


def corners(b: float, h: float, share: float = 1) -> list[tuple[float, float]]:
    """Clockwise from the apex, about the centroid."""
    return [(0, share * 2 * h / 3), (share * b / 2, -share * h / 3), (-share * b / 2, -share * h / 3)]


def normal_stress(values: Mapping[str, float]) -> Figure:
    b, h, top, bottom = 28 * values["b"] / values["h"], 28, values["sigma_top"], values["sigma_bottom"]
    d = Drawing()
    d.section(corners(b, h), corners(b, h, values["b_in"] / values["b"]))
    x = b / 2 + 21
    for y, start in ((2 * h / 3, 0), (-h / 3, b / 2)):
        d.page_guide(complex(start, y), complex(x, y), GUIDE)
    d.line((0, 0), (x, 0), style=CENTRE_LINE)
    d.centroid((0, 0), side="n")
    draw_profile(d, (x, 2 * h / 3), (x, -h / 3), lambda t: top + t * (bottom - top), r"\sigma")
    return d.figure()


def flow(notation: Notation, values: Mapping[str, float]) -> Figure:
    b, h, inner = 34 * values["b"] / values["h"], 34, values["b_in"] / values["b"]
    d = Drawing()
    # The walls are left unfilled, so that the enclosed area shows out to the mid-line.
    mid_line = corners(b, h, (1 + inner) / 2)
    d.polygon(mid_line, Style(None, fill=LIGHT_BLUE))
    for face in (1, inner):
        d.polygon(corners(b, h, face), Style(width=SOLID.width))
    d.polygon(mid_line, MID_LINE)
    draw_circulation(d, *corners(b, h, 1.2))
    d.text((0, 0), notation.fill("$<<@area,m>>$"))
    side, base = (values["tau"] * values["e_min"] / values[wall] for wall in ("e_side", "e_base"))
    d.text((b / 4 + 6, h / 6 + 3), value_label(r"\tau_2", side, "kPa"), "w", BLUE, SMALL)
    d.text((0, -0.4 * h - 2.5), value_label(r"\tau_1", base, "kPa"), "n", BLUE, SMALL)
    return d.figure()


def figure() -> Figure:
    side = Drawing()
    side.rectangle((0, -3), (52, 6), SOLID)
    side.clamp((0, 1.5), width=16)
    side.line((12, -6), (12, 10), style=DASHED)
    side.label((12, 10), r"$\Sigma$", "n")
    side.force((52, 6), "s", "$P$")
    side.dimension((12, -6), (52, -3), "$a$", "s", offset=5)

    d = Drawing()
    b, h, inner, ecc = 38, 34, 0.76, 28
    (apex, right, left), hollow = corners(b, h), corners(b, h, inner)
    d.line((b / 3, 0), (ecc, 0), style=RIGID)
    d.section([apex, right, left], hollow)
    d.force((ecc, 0.7), "s", "$P$")
    d.axes((0, 0), {"z": "e"}, length=5.5)
    d.dot((0, 0), "$G$", "nw")
    d.dot(apex, "$A$", "nw")
    d.dot((0, -h / 3), "$B$", "s")
    d.dimension(apex, (ecc, 12), "$d$", "n", offset=4)
    d.dimension(hollow[2], hollow[1], "$b_i$", "s", offset=12.5)
    d.dimension(left, right, "$b$", "s", offset=15)
    d.dimension(left, (-3, apex[1]), "$h$", "w", offset=5)
    return side_by_side(side.figure(), d.figure(), gap=12)
