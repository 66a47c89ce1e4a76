"""The shear stress in a thin U, loaded along its axis of symmetry."""

from collections.abc import Mapping

from menabrea.authoring import Board, Drawing, Figure, Notation, StraightWall, ThinSection, shear_stress
from menabrea.authoring.extras import draw_walls, flow_diagram


def derive(board: Board) -> None:
    h, e, V = board.symbols("h e V")
    leg = StraightWall((-h, h / 2), (0, h / 2), e)
    base = StraightWall(leg.end, (0, 0), e)
    u = ThinSection(leg, base, mirrored=True)

    board.heading("section")
    y_G = board.step("y_G", -u.centroid_y())  # y points down, and G is above the base
    I = board.step("I", u.inertia(axis=-y_G))

    board.heading("stresses")
    board.note("method")
    t = board.variable("t", "")
    walls = [[board.function(part, t) for part in wall] for wall in u.profiles(V, I, t)]

    def flow(values: Mapping[str, float]) -> Figure:
        marks = {"A": (0, 0), "M": (0, 1 - values["y_G"] / values["h"]), "B": (0, 1), "O": (1, 1)}
        return flow_diagram(values, walls, marks, mirrored=True)

    board.diagram(flow, "flow")

    S_B = board.step("S_B", -base.first_moment(h / 2, axis=-y_G))
    board.step("tau_corner", shear_stress(V, S_B, I, e))
    S_M = board.step("S_M", u.first_moment(leg, h - y_G, axis=-y_G).factor())
    board.step("tau_max", shear_stress(V, S_M, I, e))


def figure(notation: Notation) -> Figure:
    d = Drawing()
    h = 40
    G, corners = (0, h / 3), [(-h / 2, h), (-h / 2, 0), (h / 2, 0), (h / 2, h)]
    draw_walls(d, *corners, thickness=2.2)
    d.axes(G, {"z": "e"}, length=h / 2 + 8)
    d.force(G, "s", f"${notation.shear}$", length=15, gap=1)
    d.dot(G, "$G$", "se")
    d.dot(corners[2])
    d.label(corners[2], "$B$", "e", gap=2.4)
    d.dimension(corners[1], corners[2], "$h$", "s")
    d.dimension(corners[1], corners[0], "$h$", "w")
    d.dimension((0, 0), G, "$y_G$", "w")
    d.thickness((h / 2 - 1.1, 0.8 * h), (h / 2 + 1.1, 0.8 * h), "$e$")
    return d.figure()
