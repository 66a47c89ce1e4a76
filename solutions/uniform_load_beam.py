"""A simple span under a uniform load: its stress and its deflection."""

from menabrea.authoring import Board, Figure, NormalStress, Section, rectangle
from menabrea.authoring.extras import rectangular_section, stress_profile


def derive(board: Board) -> None:
    b, h = board.symbols("b h")
    section = Section(rectangle(b, h))

    board.heading("section")
    I = board.step("I", section.inertia_z())

    board.structure()

    board.heading("stresses")
    sigma = board.step("sigma_max", NormalStress(M_z=board["M_max"], I_z=I).at(y=h / 2))
    profile = stress_profile(board.function, section, (-h / 2, 0, h / 2), (-sigma, sigma), b)
    board.diagram(profile, "profile", only="sigma_max")


def figure() -> Figure:
    return rectangular_section("$b$", "$h$").figure()
