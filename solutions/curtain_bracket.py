"""The middle bracket of a curtain rod, glued to the wall and then screwed to it."""

from collections.abc import Mapping

import sympy as sp

from menabrea.authoring import (
    BLUE,
    GUIDE,
    HOLLOW,
    SOLID,
    THIN,
    Board,
    Drawing,
    Figure,
    NormalStress,
    Text,
    disc,
    draw_profile,
    rectangle,
    side_by_side,
    value_label,
)
from menabrea.authoring.extras import weight


def derive(board: Board) -> None:
    Lc, Hc, m_c, a, b, h, s, sigma_screw, g = board.symbols("Lc Hc m_c a b h s sigma_screw g")
    board.require("s <= h")

    board.heading("load")
    W = board.step("W", weight(m_c, g, Lc * Hc))
    P = board.step("P", W / 2)
    M = board.step("M", P * a)

    board.heading("glued")
    I = board.step("I", rectangle(width=b, depth=h).I_z)
    board.step("sigma_max", NormalStress(M_z=-M, I_z=I).at(y=-h / 2))
    board["glue"]
    board.diagram(_glued, "profile")

    board.heading("screwed")
    F = board.step("F_screw", M / s)
    board.diagram(_screwed, "couple")
    A_s = board.step("A_s", F / sigma_screw)
    board.step("d_min", sp.sqrt(A_s / disc(1).area), shown="sqrt(4*A_s/pi)")


def figure() -> Figure:
    curtain = Drawing(1)
    curtain.rectangle((0, -28), (38, 0), SOLID)
    for x in range(4, 38, 5):
        curtain.line((x, -1.5), (x, -28), style=THIN)
    curtain.member((-1, 0), (39, 0))
    for x in (0, 19, 38):
        curtain.rectangle((x - 0.9, -2.2), (x + 0.9, 2.2), HOLLOW)
    curtain.leader((19, 2.2), Text("support central", "middle bracket"), "n", 3)
    curtain.dimension((0, -28), (38, -28), Text("$L_r$", "$L_c$"), "s")
    curtain.dimension((0, -28), (0, 0), Text("$H_r$", "$H_c$"), "w", offset=5, gap=1.8)

    side = Drawing(1)
    _bracket(side, 26, 24, "$P$")
    side.ground((0, -17), (0, 17), "w")
    side.dimension((0, -17), (26, 0), "$a$", "s", offset=5, gap=2.4)

    plate = Drawing(1)
    plate.rectangle((-4.5, -12), (4.5, 12), SOLID)
    for y in (-8, 8):
        plate.circle((0, y), 1.4, HOLLOW)
        plate.line((-1, y - 1), (1, y + 1), style=THIN)
    plate.rectangle((-1.5, -1), (1.5, 1), HOLLOW)
    plate.dimension((-4.5, -12), (4.5, -12), "$b$", "s")
    plate.dimension((4.5, -12), (4.5, 12), "$h$", "e", offset=5)
    plate.dimension((0, -8), (0, 8), "$s$", "w", offset=9, gap=2)
    plate.label((0, 12), Text("platine", "plate"), "n", gap=2)
    return side_by_side(curtain.figure(), side.figure(), plate.figure(), gap=10)


def _bracket(d: Drawing, arm: float, height: float, load: str) -> None:
    """Seen from the side, in millimetres on the page."""
    d.rectangle((0, -height / 2), (1.8, height / 2), SOLID)
    d.rectangle((1.8, -1), (arm, 1), SOLID)
    d.circle((arm, 0), 1.9, HOLLOW)
    d.force((arm, 0), "s", load, gap=2.2)


def _glued(v: Mapping[str, float]) -> Figure:
    d, peak = Drawing(1), v["sigma_max"]
    _bracket(d, 22, 26, "$P$")
    draw_profile(d, (-18, 13), (-18, -13), lambda s: peak * (1 - 2 * s), r"\sigma")
    for level in (0, -13):
        d.line((-18, level), (0, level), style=GUIDE)
    return d.figure()


def _screwed(v: Mapping[str, float]) -> Figure:
    d, half = Drawing(1), 13 * v["s"] / v["h"]
    _bracket(d, 28, 26, value_label("P", v["P"], "N"))
    d.force((0, half), "w", value_label("F", v["F_screw"], "N"), pull=True, gap=0, colour=BLUE)
    d.force((0, -half), "e", "$F$", gap=0, colour=BLUE)
    d.dimension((-6, -half), (-6, half), value_label("s", v["s"], "mm"), "w", offset=0)
    d.dimension((0, -13), (28, 0), value_label("a", v["a"], "mm"), "s", offset=5, gap=2.4)
    return d.figure()
