"""An I beam lifted by its two ends, under its own weight."""

import sympy as sp

from menabrea.authoring import (
    Board,
    Figure,
    NormalStress,
    Section,
    rectangle,
    section_drawing,
    solve_for_limit,
)
from menabrea.authoring.extras import stress_profile, weight


def derive(board: Board) -> None:
    L, h, b, e, rho, g, sigma_adm = board.symbols("L h b e rho g sigma_adm")
    web, flange = rectangle(e, h - 2 * e), rectangle(b, e, y=(h - e) / 2)
    section = Section(web, flange, rectangle(b, e, y=-flange.y))
    board.require("2*e < h and e <= b")

    board.heading("section")
    A = board.step("A", section.area())
    board.step("w", weight(rho, g, A))
    own, transfer = Section(flange).inertia_z_terms(about=0)
    I = board.step("I", [web.I_z, 2 * own, 2 * sp.factor_terms(transfer)])

    board.structure()

    board.heading("stresses")
    sigma = board.step("sigma_max", NormalStress(M_z=board["M_max"], I_z=I).at(y=h / 2))
    profile = stress_profile(board.function, section, (-h / 2, 0, h / 2), (-sigma, sigma), b)
    board.diagram(profile, "profile", only="sigma_max")
    board.choice("verdict", {"pass": sigma <= sigma_adm, "fail": True})
    growth = board.variable("growth", "", positive=True)
    board.step("L_max", L * solve_for_limit(sigma * growth**2, sigma_adm, growth))


def figure() -> Figure:
    d, half, e = section_drawing(1, 24), 0.38, 0.09
    right = [(0, half), (e, half), (e, e / 2), (1 - e, e / 2), (1 - e, half), (1, half)]
    d.section([*right, *((y, -z) for y, z in reversed(right))])
    d.dimension((0, -half), (0, half), "$b$", "n", offset=4)
    d.dimension((0, -half), (1, -half), "$h$", "w", offset=4)
    d.thickness((0.4, -e / 2), (0.4, e / 2), "$e$")
    d.thickness((1, 0.27), (1 - e, 0.27), "$e$", tail=3.5)
    return d.figure()
