"""The shear stress in a thin channel, and its shear centre."""

from collections.abc import Mapping
from functools import partial

from menabrea.authoring import (
    BLUE,
    SMALL,
    Board,
    Drawing,
    Figure,
    Notation,
    StraightWall,
    ThinSection,
    shear_stress,
    value_label,
)
from menabrea.authoring.extras import draw_walls, flow_diagram


def derive(board: Board) -> None:
    h, e, V = board.symbols("h e V")
    flange = StraightWall((-h / 2, h), (-h / 2, 0), e)
    web = StraightWall(flange.end, (h / 2, 0), e)
    channel = ThinSection(flange, web, StraightWall(web.end, (h / 2, h), e))

    board.heading("inertia")
    I = board.step("I", channel.inertia())

    board.heading("stresses")
    board.note("method")
    t = board.variable("t", "")
    walls = [[board.function(part, t) for part in wall] for wall in channel.profiles(V, I, t)]
    marks = {"A": (0, 0), "B": (0, 1), "M": (1, 0.5)}
    board.diagram(lambda values: flow_diagram(values, walls, marks), "flow")

    S_B = board.step("S_B", channel.first_moment(flange))
    tau_B = board.step("tau_corner", shear_stress(V, S_B, I, e))
    S_M = board.step("S_M", S_B + web.first_moment(h / 2, axis=0))
    board.step("tau_max", shear_stress(V, S_M, I, e))

    board.heading("centre")
    H = board.step("H", tau_B * channel.wall_force(V, I, flange) / channel.stress(V, I, flange, h))
    board.step("shear_centre", 2 * H * abs(flange.lever) / V)
    board.note("geometric", f"c = {board.tex(-channel.shear_centre())}")
    board.diagram(partial(resultants, board.notation), "resultants")


def resultants(notation: Notation, values: Mapping[str, float]) -> Figure:
    d = Drawing()
    h, x = 24, 68
    C = (x - h * values["shear_centre"] / values["h"], 0)
    for left in (0, x):
        d.thin_wall((left + h, h / 2), (left, h / 2), (left, -h / 2), (left + h, -h / 2), width=0.6)
        d.dot((left, 0), "$M$", "e")
    d.arrow((h - 4, h / 2 + 2.2), (4, h / 2 + 2.2), colour=BLUE, width=0.4)
    d.arrow((4, -h / 2 - 2.2), (h - 4, -h / 2 - 2.2), colour=BLUE, width=0.4)
    d.arrow((-2.2, 8), (-2.2, -8), colour=BLUE, width=0.4)
    d.text((h / 2, h / 2 + 3.8), value_label("H", values["H"], "kN"), "s", BLUE, SMALL)
    d.text((h / 2, -h / 2 - 3.8), "$H$", "n", BLUE)
    d.text((-3.8, 0), f"${notation.shear}$", "e", BLUE)
    d.text((h + 14, 0), r"$\equiv$", size=14)
    d.force(C, "s", f"${notation.shear}$", gap=1, length=13)
    d.dot(C, "$C$", "w")
    d.dimension(C, (x, -h / 2), "", "s", offset=3)
    d.text(((C[0] + x) / 2, -h / 2 - 5), value_label("c", values["shear_centre"], "mm"), "n", BLUE, SMALL)
    return d.figure()


def figure(notation: Notation) -> Figure:
    d = Drawing()
    h, C = 38, (-14, 0)
    corners = [(h, h / 2), (0, h / 2), (0, -h / 2), (h, -h / 2)]
    draw_walls(d, *corners, thickness=2.2)
    d.centre_line(C, (h / 2, 0), overshoot=0)
    d.axes((h / 2, 0), {"z": "e"})
    d.force(C, "s", f"${notation.shear}$", length=15, gap=1)
    d.dot(C, "$C$", "w")
    d.dot(corners[1])
    d.label(corners[1], "$B$", "nw", gap=2.4)
    d.chain([C, corners[2], corners[3]], ["$c$", "$h$"], "s")
    d.dimension(corners[3], corners[0], "$h$", "e", offset=5)
    d.thickness((h / 2, h / 2 + 1.1), (h / 2, h / 2 - 1.1), "$e$")
    return d.figure()
