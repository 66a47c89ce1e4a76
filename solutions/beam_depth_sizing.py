"""The depth of a simple span under a central force, from a stress limit and a deflection limit."""

from collections.abc import Mapping

from menabrea.authoring import (
    RESULT,
    RESULT_DASHED,
    Board,
    Figure,
    NormalStress,
    Plot,
    Section,
    rectangle,
    solve_for_limit,
)
from menabrea.authoring.extras import rectangular_section, stress_profile, title_tex


def derive(board: Board) -> None:
    L, E, sigma_adm, n = board.symbols("L E sigma_adm n_f")
    h, tex = board.variable("h", positive=True), board.tex
    I = rectangle(h / 2, h).I_z
    inertia = rf"I = \frac{{(h/2)\,h^3}}{{12}} = {tex(I)}"

    beam = board.structure().beam
    assert beam

    board.heading("section")
    board.note(None, inertia, only="h_stress h_deflection")

    board.heading("strength")
    sigma = NormalStress(M_z=board["M_max"], I_z=I).at(y=h / 2)
    board.note(
        "stress",
        rf"\sigma = {tex('M_max')}\,\frac{{h/2}}{{I}} = {tex(sigma)} \le {tex(sigma_adm)}",
    )
    h_stress = board.step("h_stress", solve_for_limit(sigma, sigma_adm, h))

    EI = beam.write_deflection_line(only="h_deflection", by_symmetry=True).stiffness[0]
    board.heading("stiffness")
    sag = -beam.deflection(L / 2)
    sag_of_h = sag.subs(EI, E * I)
    board.note("sag", rf"f = -v_1(L/2) = {tex(sag)} = {tex(sag_of_h)} \le {tex(L / n)}")
    h_deflection = board.step("h_deflection", solve_for_limit(sag_of_h, L / n, h))

    board.heading("choice")
    h_min = board.step("h_min", "max(h_stress, h_deflection)")
    board.choice("governs", {"stress": h_stress >= h_deflection, "deflection": True})
    board.diagram(ratios, "ratios")
    section, top = Section(rectangle(h_min / 2, h_min)), -sigma.subs(h, h_min)
    profile = stress_profile(board.function, section, (-h_min / 2, 0, h_min / 2), (top, -top), h_min / 2)
    board.diagram(profile, "profile", only="h_min")


def ratios(values: Mapping[str, float]) -> Figure:
    """The stress falls as the cube of the depth, and the deflection as its fourth power."""
    by_stress, by_sag = 1000 * values["h_stress"], 1000 * values["h_deflection"]
    depths = (0.75 * min(by_stress, by_sag), 1.25 * max(by_stress, by_sag))
    plot = Plot(depths, (0, 2), title_tex("h", "mm"), width=52, height=30)
    plot.curve(lambda h: (by_stress / h) ** 3, style=RESULT, text=r"$\sigma/\sigma_{\mathrm{adm}}$")
    plot.curve(lambda h: (by_sag / h) ** 4, style=RESULT_DASHED, text=r"$n\,f/L$")
    plot.point(by_stress, 1, r"$h_{\sigma}$", "ne" if by_stress > by_sag else "sw")
    plot.point(by_sag, 1, "$h_f$", "sw" if by_stress > by_sag else "ne")
    return plot.figure()


def figure() -> Figure:
    return rectangular_section("$h/2$", "$h$", ratio=0.5).figure()
