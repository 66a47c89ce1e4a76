"""A square beam with an off-centre hole, under a load that rises linearly along its span."""

from menabrea.authoring import (
    HOLLOW,
    SOLID,
    Board,
    Figure,
    NormalStress,
    Section,
    disc,
    hole,
    section_drawing,
)
from menabrea.authoring.extras import Extremes, band, stress_profile


def derive(board: Board) -> None:
    c, d, y_hole = board.symbols("c d y_hole")
    board.require("d/2 < y_hole < c - d/2")

    board.heading("section")
    bore = disc(d, y=y_hole)
    section = Section(band(c, 0, c), hole(bore.with_area(board.step("A_hole", bore.area))))
    y_G = board.step("y_G", section.centroid_y())
    I = board.step("I", section.inertia_z_terms(about=y_G))

    beam = board.structure().beam
    assert beam
    M_max = Extremes(beam).write("M_max", at="x_M")

    board.heading("stresses")
    stress = NormalStress(M_z=M_max, I_z=I)
    top = board.step("sigma_top", stress.at(y=-y_G))
    bottom = board.step("sigma_bottom", stress.at(y=c - y_G))
    profile = stress_profile(board.function, section, (0, y_G, c), (top, bottom), c, "kPa")
    board.diagram(profile, "profile", only="sigma_top sigma_bottom")

    beam.peak_deflection("f_max", at="x_f")


def figure() -> Figure:
    d, centre = section_drawing(1, 24), (0.62, 0)
    d.rectangle((0, -0.5), (1, 0.5), SOLID)
    d.circle(centre, 0.2, HOLLOW)
    d.centre_line((0, 0), (1, 0), overshoot=1.5)
    d.diameter(centre, 0.2, "$d$", angle=135, outside=2)
    d.dimension((0, -0.5), (0, 0.5), "$c$", "n", offset=4)
    d.dimension((0, -0.5), (1, -0.5), "$c$", "w", offset=4)
    d.dimension((0, 0.5), centre, "$y_0$", "e", offset=4)
    return d.figure()
