"""A thin flat strip in uniform torsion."""

from collections.abc import Mapping

from menabrea.authoring import (
    BLUE,
    HOLLOW,
    SOLID,
    Board,
    Drawing,
    Figure,
    Notation,
    oblique,
    open_torsion_constant,
    open_wall_stress,
    side_by_side,
    twist_rate,
)
from menabrea.authoring.extras import MID_LINE, wall_profiles


def derive(board: Board) -> None:
    h, e, L, Mt, G = board.symbols("h e L Mt G")

    board.heading("constant")
    J = board.step("J", open_torsion_constant((h, e)))

    board.heading("stress")
    board.step("tau_max", open_wall_stress(Mt, e, J))
    loop = circulation(board.notation)

    def profile(values: Mapping[str, float]) -> Figure:
        wall = ("e", values["e"], r"\tau_{\mathrm{max}}", values["tau_max"])
        return side_by_side(loop, wall_profiles([wall], closed=False), gap=14)

    board.diagram(profile, "profile")

    board.heading("twist")
    theta = board.step("twist_rate", twist_rate(Mt, G, J))
    board.step("twist", theta * L)


def circulation(notation: Notation) -> Figure:
    d = Drawing()
    d.rectangle((-30, -3.5), (30, 3.5), SOLID)
    d.line((-25, 0), (25, 0), style=MID_LINE)
    for side in (1, -1):
        for x in (-24, -6):
            d.arrow((side * x, side * 2), (side * (x + 14), side * 2), colour=BLUE)
        d.arrow(*[(side * x, side * y) for x, y in ((12, 2), (26, 2), (28, 1), (28, -2))], colour=BLUE)
    d.couple((0, 2), f"${notation.torque}$", clockwise=True, radius=8, sweep=120)
    return d.figure()


def figure(notation: Notation) -> Figure:
    d = Drawing(view=oblique(depth=0.5))
    L, h, e = 42, 20, 4
    d.centre_line((-9, 0, -e / 2), (0, 0, -e / 2))
    d.polygon([(0, -h / 2, 0), (L, -h / 2, 0), (L, h / 2, 0), (0, h / 2, 0)], HOLLOW)
    d.polygon([(0, h / 2, 0), (L, h / 2, 0), (L, h / 2, -e), (0, h / 2, -e)], HOLLOW)
    d.polygon([(L, -h / 2, 0), (L, -h / 2, -e), (L, h / 2, -e), (L, h / 2, 0)], SOLID)
    d.centre_line((L + 2.5, 0, -e / 2), (L + 7, 0, -e / 2))
    d.torque((-7, 0, -e / 2), (-1, 0, 0), f"${notation.torque}$", radius=6)
    d.torque((L + 6, 0, -e / 2), (1, 0, 0), f"${notation.torque}$", radius=6)
    d.dimension((0, -h / 2, 0), (L, -h / 2, 0), "$L$", "s", offset=6)

    section = Drawing()
    section.rectangle((0, 0), (2.6, 30), SOLID)
    section.dimension((2.6, 0), (2.6, 30), "$h$", "e", offset=6)
    section.dimension((0, 30), (2.6, 30), "$e$", "n", offset=4)
    return side_by_side(d.figure(), section.figure(), gap=5)
