"""The largest central force that a simple span may carry."""

from menabrea.authoring import (
    Board,
    Drawing,
    Figure,
    NormalStress,
    Section,
    rectangle,
    side_by_side,
    solve_for_limit,
)
from menabrea.authoring.extras import (
    BeamFigures,
    BeamStatics,
    force_diagrams,
    rectangular_section,
    simple_span,
    stress_profile,
)


def derive(board: Board) -> None:
    L, b, h, sigma_adm = board.symbols("L b h sigma_adm")
    x, M = board.variable("x"), board.variable("M", "kN*m", board.notation.bending)
    F, R_A, R_B = (board.variable(name, "kN") for name in ("F", "R_A", "R_B"))
    section, tex = Section(rectangle(b, h)), board.tex

    board.heading("section")
    I = board.step("I", section.inertia_z())
    M_adm = board.step("M_adm", solve_for_limit(NormalStress(M_z=M, I_z=I).at(y=h / 2), sigma_adm, M))
    profile = stress_profile(board.function, section, (-h / 2, 0, h / 2), (-sigma_adm, sigma_adm), b)
    board.diagram(profile, "profile", only="M_adm")

    board.heading("load")
    statics = BeamStatics(simple_span(L, central=F), x, {("A", "y"): R_A, ("B", "y"): R_B})
    reactions = statics.in_redundants()
    peak = statics.moment(0, L / 2).subs(reactions)
    # The force has no value yet, and any size draws the same arrow.
    figures = BeamFigures(board, statics, standing={F: sigma_adm * b * h})
    figures.write_free_body()
    figures.write_cut(0)
    board.note("equilibrium", f"R_A = R_B = {tex(reactions[R_A])}")
    board.note(
        "moment", rf"<<@bending>>(x) = {tex(statics.moment(0, x))} \qquad <<@bending>>(L/2) = {tex(peak)}"
    )
    F_max = board.step("F_max", solve_for_limit(peak, M_adm, F))
    at_limit = {F: F_max} | {reaction: value.subs(F, F_max) for reaction, value in reactions.items()}
    board.diagram(force_diagrams(board, statics, at_limit), "diagrams")


def figure() -> Figure:
    d, A, C, B = Drawing(58), (0, 0), (0.5, 0), (1, 0)
    d.member(A, B)
    d.pin(A)
    d.roller(B)
    d.force(C, "s", "$F$")
    d.nodes(A=A, C=C)
    d.nodes("ne", B=B)
    d.chain([A, C, B], ["$L/2$", "$L/2$"], "s", offset=13, gap=7.5)
    return side_by_side(d.figure(), rectangular_section("$b$", "$h$").figure(), gap=6)
