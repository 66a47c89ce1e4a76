"""The hollow shaft that is as strong in torsion as a solid one."""

from collections.abc import Mapping

import sympy as sp

from menabrea.authoring import (
    BLUE,
    HOLLOW,
    SMALL,
    SOLID,
    Board,
    Drawing,
    Figure,
    Notation,
    Text,
    disc,
    shaft_stress,
    value_label,
)
from menabrea.authoring.extras import draw_shaft, polar_moment


def derive(board: Board) -> None:
    R1, k, Mt = board.symbols("R1 k Mt")

    def peak(radius: sp.Expr, bore: sp.Expr) -> sp.Expr:
        return shaft_stress(Mt, radius, sp.factor_terms(polar_moment(radius, bore)))

    board.heading("solid")
    I_p = board.step("I_p", polar_moment(R1))
    board.step("tau_max", shaft_stress(Mt, R1, I_p))

    board.heading("hollow")
    R = board.variable("R", symbol="R_2", positive=True)
    board.note("equal", f"{board.tex(peak(R, k * R))} = {board.tex(peak(R1, 0))}")
    # The stress falls as the cube of the size, which must make up for the hole.
    ratio = board.step("radius_ratio", (peak(R1, 0) / peak(R1, k * R1)) ** sp.Rational(-1, 3))
    board.step("R2", ratio * R1)
    board.diagram(profiles, "profiles")

    board.heading("masses")
    ring = disc(2 * ratio * R1).area - disc(2 * k * ratio * R1).area
    board.step("mass_ratio", disc(2 * R1).area / sp.factor_terms(ring))
    board.note("lighter")


def profiles(values: Mapping[str, float]) -> Figure:
    d, reach = Drawing(16 / values["R2"]), 14
    for index, (name, bore) in enumerate((("R1", 0), ("R2", values["k"] * values["R2"]))):
        radius, x = values[name], 72 * index
        draw_shaft(d, (x / d.scale, 0), radius, bore, reach)
        peak = value_label(r"\tau_{\mathrm{max}}", values["tau_max"], "MPa")
        d.page_text(complex(x + radius * d.scale + 1.5, -reach + 1), peak, "w", BLUE, SMALL)
        d.page_text(complex(x, -18), value_label(f"R_{index + 1}", radius, "mm"), "n", size=SMALL)
    return d.figure()


def figure(notation: Notation) -> Figure:
    d = Drawing()
    solid, hollow = (0, 0), (42, 0)
    d.circle(solid, 14, SOLID)
    d.circle(hollow, 17, SOLID)
    d.circle(hollow, 13, HOLLOW)
    d.radius(solid, 14, "$R_1$", angle=-40)
    d.radius(hollow, 17, "$R_2$", angle=-50)
    d.radius(hollow, 13, r"$k\,R_2$", angle=170)
    for centre, radius, name in ((solid, 14, Text("Plein", "Solid")), (hollow, 17, Text("Creux", "Hollow"))):
        d.couple(centre, f"${notation.torque}$", clockwise=True, radius=radius + 3, sweep=70)
        d.text((centre[0], -20), name, "n")
    return d.figure()
