"""A simple span with a straight tendon: the least prestress, and what it does to the top fibre."""

import sympy as sp

from menabrea.authoring import (
    RESULT,
    SOLID,
    Board,
    Drawing,
    Figure,
    NormalStress,
    Section,
    rectangle,
    side_by_side,
)
from menabrea.authoring.extras import WorkedBeam, rectangular_section, simple_span, solved, stress_profile


def derive(board: Board) -> None:
    L, p, b, h, e = board.symbols("L p b h e")
    F, y, M = (
        board.variable("F", "kN"),
        board.variable("y"),
        board.variable("M", "kN*m", symbol="<<@bending>>(x)"),
    )
    section, tex = Section(rectangle(b, h)), board.tex

    def stress(force: sp.Expr, moment: sp.Expr | int, level: sp.Expr) -> list[sp.Expr]:
        navier = NormalStress(N=force, A=section.area(), M_z=moment - force * e, I_z=section.inertia_z())
        return navier.terms(y=level)

    board.note("load")
    beam = WorkedBeam(board, simple_span(L, uniform=p), only="M_p")
    M_p = board.step("M_p", beam.statics.moment(0, L / 2), lead="<<@bending>>(L/2)", shown=beam.moment(L / 2))

    board.heading("prestress")
    board.note("navier", rf"\sigma(x, y) = {tex(stress(F, M, y))}")
    bottom = stress(F, M_p, h / 2)
    board.note("bottom", f"{tex(bottom)} = 0")
    F_min = board.step("F_min", sp.factor(solved([sp.Add(*bottom)], [F])[F]))

    board.heading("top")
    middle = board.step("sigma_top_mid", stress(F_min, M_p, -h / 2))
    support = board.step("sigma_top_support", sp.factor(sp.Add(*stress(F_min, 0, -h / 2))))
    board.choice("fully_compressed", {"yes": "sigma_top_support <= 0", "no": True})
    for caption, stresses, only in (
        ("middle", (middle, 0), "sigma_top_mid"),
        ("support", (support, stress(F_min, 0, h / 2)), "sigma_top_support"),
    ):
        profile = stress_profile(board.function, section, (-h / 2, 0, h / 2), stresses, b, "kPa")
        board.diagram(profile, caption, only)


def figure() -> Figure:
    d, half, e = Drawing(70), 0.085, 0.055
    d.rectangle((0, half), (1, -half), SOLID)
    d.centre_line((0, 0), (1, 0))
    d.line((0, -e), (1, -e), style=RESULT)
    d.force((0, -e), "e", "$F$", length=9)
    d.force((1, -e), "w", "$F$", length=9)
    d.pin((0, -half))
    d.roller((1, -half))
    d.line_load((0, half), (1, half), "$p$")
    d.label((0.04, -half - 0.04), "$A$", "e")
    d.label((0.96, -half - 0.04), "$B$", "w")
    d.dimension((0, -half), (1, -half), "$L$", "s", offset=13, gap=7.5)
    section, tendon = rectangular_section("$b$", "$h$", ratio=0.7), (e / (2 * half), 0)
    section.dot((0, 0), "$G$", "n")
    section.circle(tendon, 0.05, RESULT)
    section.dimension((0, 0), tendon, "$e$", "w", offset=9)
    return side_by_side(d.figure(), section.figure())
