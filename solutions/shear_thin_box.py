"""The shear stress in a thin rectangular box, cut open on its axis of symmetry."""

from menabrea.authoring import Board, Drawing, Figure, Notation, StraightWall, ThinSection, shear_stress
from menabrea.authoring.extras import draw_walls, flow_diagram


def derive(board: Board) -> None:
    b, h, e, V = board.symbols("b h e V")
    flange = StraightWall((-h / 2, 0), (-h / 2, b / 2), e)
    web = StraightWall(flange.end, (h / 2, b / 2), e)
    box = ThinSection(flange, web, StraightWall(web.end, (h / 2, 0), e), mirrored=True)

    board.heading("inertia")
    I = board.step("I", box.inertia())

    board.heading("stresses")
    board.note("method")
    t = board.variable("t", "")
    walls = [[board.function(part, t) for part in wall] for wall in box.profiles(V, I, t)]
    marks = {"A": (0, 0), "B": (0, 1), "M": (1, 0.5)}
    board.diagram(lambda values: flow_diagram(values, walls, marks, mirrored=True), "flow")

    S_B = board.step("S_B", box.first_moment(flange))
    board.step("tau_corner", shear_stress(V, S_B, I, e))
    S_M = board.step("S_M", S_B + web.first_moment(h / 2, axis=0))
    board.step("tau_max", shear_stress(V, S_M, I, e))


def figure(notation: Notation) -> Figure:
    d = Drawing()
    b, h = 30, 42
    corners = [(-b / 2, h / 2), (b / 2, h / 2), (b / 2, -h / 2), (-b / 2, -h / 2)]
    draw_walls(d, *corners, thickness=2.2, closed=True)
    d.axes((0, 0), {"z": "e"}, length=b / 2 + 8)
    d.force((0, 0), "s", f"${notation.shear}$", pull=True, length=13)
    d.dot((0, 0), "$G$", "nw")
    d.dot(corners[1])
    d.label(corners[1], "$B$", gap=2.4)
    d.dimension(corners[3], corners[2], "$b$", "s")
    d.dimension(corners[3], corners[0], "$h$", "w")
    d.thickness((b / 2 - 1.1, -h / 4), (b / 2 + 1.1, -h / 4), "$e$")
    return d.figure()
