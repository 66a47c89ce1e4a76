"""Jourawski's shear stress in a section of two widths, where the peak is not at the centroid."""

from collections.abc import Mapping

import sympy as sp

from menabrea.authoring import (
    GUIDE,
    Board,
    Figure,
    Notation,
    Section,
    Text,
    draw_profile,
    section_drawing,
    shear_stress,
    value_label,
)
from menabrea.authoring.extras import band, parts_of, section_axes


def derive(board: Board) -> None:
    b, h, V = board.symbols("b h V")
    wide, narrow = band(b, top=0, bottom=h / 2), band(b / 2, top=h / 2, bottom=h)

    board.heading("properties")
    wide = wide.with_area(board.step("A_1", wide.area))
    narrow = narrow.with_area(board.step("A_2", narrow.area))
    y_G = board.step("y_G", Section(wide, narrow).centroid_y(), shown="(A_1*(h/4) + A_2*(3*h/4))/(A_1 + A_2)")
    I_1 = board.step("I_1", Section(wide).inertia_z_terms(about=y_G))
    I_2 = board.step("I_2", Section(narrow).inertia_z_terms(about=y_G))
    I = board.step("I", I_1 + I_2)

    board.heading("stresses")
    first_moment = Text("S_z", "S")[board.notation.language]
    board.note("jourawski", rf"\tau = \frac{{<<@shear>>\,{first_moment}}}{{I\,w}}")
    S_G = board.step("S_G", -Section(band(b, 0, y_G)).first_moment_z(about=y_G))
    tau_G = board.step("tau_G", shear_stress(V, S_G, I, b))
    S_step = board.step("S_step", Section(narrow).first_moment_z(about=y_G))
    board.step("tau_step_wide", shear_stress(V, S_step, I, b))
    tau_narrow = board.step("tau_step_narrow", shear_stress(V, S_step, I, b / 2))
    board.step("tau_max", sp.Max(tau_G, tau_narrow))

    y = board.variable("y")
    above, below = Section(band(b, 0, y)), Section(band(b / 2, y, h))
    upper = board.function(shear_stress(V, -above.first_moment_z(y_G), I, b), y)
    lower = board.function(shear_stress(V, below.first_moment_z(y_G), I, b / 2), y)
    parts = parts_of(Section(wide, narrow), board.function)

    def profile(v: Mapping[str, float]) -> Figure:
        h = v["h"]
        d = section_drawing(h, 46)
        parts(d, v)
        base = d.beside((0, v["b"] / 2), "e", 8)[1]
        pieces = [lambda s: upper(v, s * h), lambda s: lower(v, s * h)]
        draw_profile(d, (0, base), (h, base), pieces, r"\tau", "MPa", [0.5], arrows=False, width=44)
        d.line((v["y_G"], 0), d.beside((v["y_G"], base), "e", 44 * v["tau_G"] / v["tau_max"]), style=GUIDE)
        d.dimension((0, -v["b"] / 2), (v["y_G"], 0), value_label("y_G", v["y_G"], "mm"), "w", offset=4)
        d.dot((v["y_G"], 0), "$G$", "n")
        return d.figure()

    board.diagram(profile, "profile")


def figure(notation: Notation) -> Figure:
    d, y_G = section_drawing(1, 40), 5 / 12
    half = [(0, 0.32), (0.5, 0.32), (0.5, 0.16), (1, 0.16)]
    d.section([*half, *((y, -z) for y, z in reversed(half))])
    section_axes(d, (y_G, 0), 1 - y_G, 0.42, "w")
    d.force((y_G, 0), "s", f"${notation.shear}$", gap=1, length=12)
    d.dimension((0, -0.32), (0, 0.32), "$b$", "n", offset=5)
    d.dimension((1, -0.16), (1, 0.16), "$b/2$", "s", offset=13)
    d.chain([(0, -0.32), (0.5, -0.32), (1, -0.16)], ["$h/2$", "$h/2$"], "w", offset=5)
    d.dimension((0, 0.32), (y_G, 0.32), "$y_G$", "e", offset=4)
    return d.figure()
