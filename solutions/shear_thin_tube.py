"""The shear stress in a thin round tube, cut open on its vertical diameter."""

import math
from collections.abc import Mapping

import sympy as sp

from menabrea.authoring import (
    HOLLOW,
    SOLID,
    THIN,
    ArcWall,
    Board,
    Drawing,
    Figure,
    Notation,
    ThinSection,
    shear_stress,
)
from menabrea.authoring.extras import MID_LINE, flow_diagram


def derive(board: Board) -> None:
    R, e, V, theta = board.symbols("R e V theta")
    half = ArcWall(R, 0, sp.pi, e)
    tube = ThinSection(half, mirrored=True)

    board.heading("inertia")
    I = board.step("I", tube.inertia())

    board.heading("stresses")
    board.note("method")
    t = board.variable("t", "")
    walls = [[board.function(part, t) for part in wall] for wall in tube.profiles(V, I, t)]

    def flow(values: Mapping[str, float]) -> Figure:
        marks = {"A": (0, 0), "B": (0, values["theta"] / math.pi), "M": (0, 0.5)}
        return flow_diagram(values, walls, marks, mirrored=True)

    board.diagram(flow, "flow")

    S_B = board.step("S_B", tube.first_moment(half, theta))
    board.step("tau_theta", shear_stress(V, S_B, I, e))
    S_M = board.step("S_M", tube.first_moment(half, sp.pi / 2))
    board.step("tau_max", shear_stress(V, S_M, I, e))
    board.note("mean", only="tau_max")


def figure(notation: Notation) -> Figure:
    d = Drawing()
    R, G = 21, (0, 0)
    A, B = (0, R), (R * math.sin(0.75), R * math.cos(0.75))
    d.circle(G, R + 1.1, SOLID)
    d.circle(G, R - 1.1, HOLLOW)
    d.circle(G, R, MID_LINE)
    d.line(A, G, B, style=THIN)
    d.angle(G, A, B, r"$\theta$", radius=11)
    d.axes(G, {"z": "e"}, length=R + 8)
    d.force(G, "s", f"${notation.shear}$", pull=True, length=13)
    d.radius(G, R, "$R$", angle=150)
    d.thickness((-0.8 * (R - 1.1), -0.6 * (R - 1.1)), (-0.8 * (R + 1.1), -0.6 * (R + 1.1)), "$e$")
    d.dot(G, "$G$", "sw")
    for name, point in (("$A$", A), ("$B$", B)):
        d.dot(point)
        d.label(point, name, point, gap=2.2)
    return d.figure()
