"""An I purlin on a sloping roof: a vertical load bends it about both of its principal axes."""

import sympy as sp

from menabrea.authoring import Board, Figure, NormalStress, Section, solve_for_limit, strip
from menabrea.authoring.extras import (
    WorkedBeam,
    purlin_neutral_axis,
    purlin_stresses,
    roof_figure,
    simple_span,
    weight,
)


def derive(board: Board) -> None:
    L, s, alpha, m_Q, m_G, g, sigma_Q = board.symbols("L s alpha m_Q m_G g sigma_Q")
    h, y, z, tex = board.variable("h", positive=True), board.variable("y"), board.variable("z"), board.tex
    flanges = [strip((level, -h / 2), (level, h / 2), h / 10) for level in (-h / 2, h / 2)]
    section = Section(strip((-h / 2, 0), (h / 2, 0), h / 10), *flanges)
    board.require("alpha < 90[deg]")

    board.heading("load")
    q = board.step("q", weight(m_Q, g, s))
    beam = WorkedBeam(board, simple_span(L, uniform=q), only="M_0")

    board.heading("moments")
    M_0 = board.step("M_0", beam.statics.moment(0, L / 2), lead="<<@bending>>(L/2)", shown=beam.moment(L / 2))
    M_z = board.step("M_z", M_0 * sp.cos(alpha))
    M_y = board.step("M_y", M_0 * sp.sin(alpha))

    board.heading("stresses")
    stress = NormalStress(M_z=M_z, I_z=section.inertia_z(), M_y=M_y, I_y=section.inertia_y())
    strong = f"I_z = {tex(section.inertia_z_terms())} = {tex(stress.I_z)}"
    weak = f"I_y = {tex(section.inertia_y_terms())} = {tex(stress.I_y)}"
    navier = rf"\sigma(y, z) = {tex('M_z*y/I_z - M_y*z/I_y')} = {tex(stress.terms(y, z))}"
    board.note("inertias", rf"{strong} \qquad {weak}", navier, only="na_slope h_Q")
    board.step("na_slope", stress.neutral_slope(), lead=r"\frac{<<@bending,y>>\,I_z}{<<@bending,z>>\,I_y}")
    board.diagram(purlin_neutral_axis, "axis", only="na_slope")

    board.heading("sizing")
    corner = stress.terms(h / 2, -h / 2)
    board.note("corner", rf"\sigma_{{\mathrm{{max}}}} = {tex(corner)} \le {tex(sigma_Q)}")
    h_Q = board.step("h_Q", solve_for_limit(sp.Add(*corner), sigma_Q, h))
    board.step("q_GQ", weight(m_G + m_Q, g, s))
    board.step("h_GQ", "h_Q*(q_GQ*sigma_Q/(q*sigma_GQ))^(1/3)")
    board.step("h_min", "max(h_Q, h_GQ)")
    board.diagram(
        purlin_stresses(board.function(stress.at(y * h, z * h).subs(h, h_Q), y, z)), "corners", "h_Q"
    )


def figure() -> Figure:
    return roof_figure()
