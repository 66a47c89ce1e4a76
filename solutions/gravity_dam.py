"""A slice of a gravity dam: the forces on its base, and whether that base stays compressed."""

from collections.abc import Mapping
from functools import partial

from menabrea.authoring import (
    BLUE,
    DASHED,
    GUIDE,
    OUTLINE,
    RED,
    RESULT_AREA,
    SMALL,
    THIN,
    Board,
    Drawing,
    Figure,
    NormalStress,
    Notation,
    Style,
    Text,
    draw_profile,
    rectangle,
    triangle,
    value_label,
)
from menabrea.authoring.extras import (
    LIGHT_BLUE,
    Force,
    centre_of_pressure,
    hydrostatic_pressure,
    pressure_resultant,
    section_forces,
    weight,
)


def derive(board: Board) -> None:
    H, t, B, w, rho_c, rho_w, g = board.symbols("H t B w rho_c rho_w g")
    board.require("t <= B")

    board.heading("loads")
    p_0 = board.step("p_0", hydrostatic_pressure(rho_w, g, H))
    thrust, height = pressure_resultant(p_0, 0, w, H)
    F_w = board.step("F_w", thrust)
    F_1 = board.step("F_1", weight(rho_c, g, w * rectangle(t, H).area))
    F_2 = board.step("F_2", weight(rho_c, g, w * triangle(B - t, H).area))

    board.heading("base")  # x points up from G, and y upstream
    h_w = board.step("h_w", height)
    y_1 = board.step("y_1", "B/2 - t/2")
    y_2 = board.step("y_2", "B/2 - t - (B - t)/3")
    board.diagram(partial(_lever_arms, board.tex("F_w"), board.tex("h_w")), "arms", only="M")
    forces = section_forces(
        Force((0, -F_w, 0), at=(h_w, B / 2, 0)),
        Force((-F_1, 0, 0), at=(H / 2, y_1, 0)),
        Force((-F_2, 0, 0), at=(H / 3, y_2, 0)),
    )
    N = board.step("N", forces.N)
    M = board.step("M", forces.M_z)

    board.heading("stresses")
    base = rectangle(width=w, depth=B)
    A, I = board.step("A", base.area), board.step("I", base.I_z)
    stress = NormalStress(N=N, A=A, M_z=M, I_z=I)
    board.note("navier", r"\sigma = -\frac{<<@axial>>}{<<@area>>} + \frac{<<@bending>>}{I}\,y")
    board.step("sigma_heel", stress.terms(B / 2))
    board.step("sigma_toe", stress.terms(-B / 2))
    board["fully_compressed"]
    y_C = board.function(centre_of_pressure(N, M_z=M)[0])
    board.diagram(lambda v: _base_stress(board.notation, v, y_C(v)), "profile")


def figure(notation: Notation) -> Figure:
    H, t, B = 5.0, 1.1, 3.6
    d = Drawing(9)
    d.rectangle((-2.2, 0), (0, H), Style(None, fill=LIGHT_BLUE))
    d.line((-2.2, H), (0, H), style=Style(BLUE, 0.3))
    d.polygon([(-1.1, H), (-0.95, H + 0.25), (-1.25, H + 0.25)], Style(BLUE, 0.25))
    _profile(d, H, t, B)
    d.ground((-2.2, 0), (B + 1.2, 0))
    d.text((-1.1, 0.75 * H), Text("amont", "upstream"), size=SMALL)
    d.text((B - 0.4, 0.75 * H), Text("aval", "downstream"), size=SMALL)
    d.text((t / 2, 0.4 * H), "1")
    d.text((t + 0.6, 0.4 * H), "2")
    if notation.language == "en":
        d.dot((0, 0), "$U$", "nw")
        d.dot((B, 0), "$D$", "ne")
    d.dot((B / 2, 0), "$G$", "n")
    d.couple((B / 2, 0), f"${notation.bending}$", clockwise=True, radius=5.5, sweep=130, colour=BLUE)
    d.dimension((0, H), (t, H), "$t$", "n", offset=4)
    d.dimension((0, 0), (B, 0), "$B$", "s", offset=8, gap=2.2)
    d.dimension((-2.2, 0), (-2.2, H), "$H$", "w", offset=4)
    return d.figure()


def _profile(d: Drawing, H: float, t: float, B: float) -> None:
    d.section([(0, 0), (B, 0), (t, H), (0, H)])
    d.line((t, 0), (t, H), style=DASHED)


def _lever_arms(F_w: str, h_w: str, v: Mapping[str, float]) -> Figure:
    H, t, B = v["H"], v["t"], v["B"]
    d, G, thrust = Drawing(38 / H), (B / 2, 0), (0, v["h_w"])
    _profile(d, H, t, B)
    d.polygon([(0, 0), (0, H), (-H / 5, 0)], Style(BLUE, 0.2, LIGHT_BLUE))
    d.label((-H / 5, 0), "$p_0$", "s", BLUE)
    d.force(thrust, "e", f"${F_w}$", length=13, gap=0)
    d.dimension((-H / 5, 0), (-H / 5, v["h_w"]), value_label(h_w, v["h_w"], "m"), "w", offset=3)
    for row, (n, height) in enumerate((("2", H / 3), ("1", H / 2))):
        x = B / 2 - v[f"y_{n}"]
        d.dot((x, height), f"$F_{n}$", "n", RED)
        d.force((x, height), "s", pull=True, gap=0, length=9)
        level = d.beside(G, "s", 5 + 5 * row)[1]
        d.line((x, height - H / 4.2), (x, level), style=GUIDE)
        d.line((B / 2, level), (x, level), style=OUTLINE)
        d.label((max(x, B / 2), level), value_label(f"y_{n}", v[f"y_{n}"], "m"), "e")
    d.line(G, d.beside(G, "s", 11), style=THIN)
    d.dot(G, "$G$", "ne")
    return d.figure()


def _base_stress(notation: Notation, v: Mapping[str, float], y_C: float) -> Figure:
    B, heel, toe = v["B"], v["sigma_heel"], v["sigma_toe"]
    d, C = Drawing(50 / B), (B / 2 - y_C, 0)
    d.rectangle((B / 3, -B / 50), (2 * B / 3, B / 50), RESULT_AREA)
    d.line((0, 0), (B, 0))
    d.force(C, "s", f"${notation.axial}$", gap=1, length=8)
    d.dot(C, "$C$", "ne", RED)
    d.dot((B / 2, 0), "$G$", "nw")
    d.label((0, 0), Text("amont", "$U$"), "n", gap=1.6)
    d.label((B, 0), Text("aval", "$D$"), "n", gap=1.6)
    d.chain([(k * B / 3, 0) for k in range(4)], ["$B/3$"] * 3, "s", offset=7)
    level = d.beside((0, 0), "s", 12 + 12 * max(heel, 0) / abs(toe))[1]
    draw_profile(d, (0, level), (B, level), lambda s: heel + s * (toe - heel), r"\sigma", width=12)
    return d.figure()
