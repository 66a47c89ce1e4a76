"""A thin closed box in uniform torsion, by Bredt's formula, for two wall thicknesses."""

from collections.abc import Mapping
from functools import partial

from menabrea.authoring import (
    BLUE,
    SMALL,
    Board,
    Drawing,
    Figure,
    Notation,
    Style,
    Text,
    bredt_flow,
    bredt_torsion_constant,
    closed_wall_stress,
    open_torsion_constant,
    open_wall_stress,
    rectangle,
    value_label,
)
from menabrea.authoring.extras import LIGHT_BLUE, draw_circulation, draw_walls, wall_profiles


def derive(board: Board) -> None:
    b, h, e1, e2, Mt = board.symbols("b h e1 e2 Mt")

    board.heading("flow")
    A_m = board.step("A_m", rectangle(b, h).area)
    q = board.step("flow", bredt_flow(Mt, A_m))
    board.diagram(partial(circulation, board.notation), "circulation", only="flow")

    board.heading("stresses")
    tau_1 = board.step("tau_1", closed_wall_stress(q, e1))
    board.step("tau_2", closed_wall_stress(q, e2))
    board.diagram(profiles, "profiles")

    wall = (2 * (b + h), e1)
    J_slit = open_torsion_constant(wall)
    board.step("slit_stress", open_wall_stress(Mt, e1, J_slit) / tau_1, display="hidden")
    board.step("slit_twist", bredt_torsion_constant(A_m, wall) / J_slit, display="hidden")
    board.note("slit", only="tau_1")


def circulation(notation: Notation, values: Mapping[str, float]) -> Figure:
    x, y = (values[side] / max(values["b"] / 1.6, values["h"]) * 15 for side in "bh")
    d = Drawing()
    corners = [(-x, y), (x, y), (x, -y), (-x, -y)]
    d.polygon(corners, Style(None, fill=LIGHT_BLUE))
    draw_walls(d, *corners, thickness=3.6, closed=True, is_filled=False)
    draw_circulation(d, *corners)
    d.text((0, 0), notation.fill("$<<@area,m>>$"))
    d.text((x + 3, 0), value_label("q", values["flow"], "N/mm"), "w", BLUE, SMALL)
    return d.figure()


def profiles(values: Mapping[str, float]) -> Figure:
    cases = [(f"e_{i}", values[f"e{i}"], rf"\tau_{i}", values[f"tau_{i}"]) for i in (1, 2)]
    return wall_profiles(cases, closed=True)


def figure(notation: Notation) -> Figure:
    d = Drawing()
    b, h = 28, 32
    for case, x, e in ((1, 0, 3.0), (2, b + 12, 1.6)):
        draw_walls(d, (x, h), (x + b, h), (x + b, 0), (x, 0), thickness=e, closed=True)
        d.couple((x + b / 2, h / 2 - 3), f"${notation.torque}$", clockwise=True, radius=5.5, sweep=240)
        d.thickness((x + 0.8 * b, h - e / 2), (x + 0.8 * b, h + e / 2), f"$e_{case}$", tail=3.5)
        d.dimension((x, 0), (x + b, 0), "$b$", "s", offset=7.5)
        d.text((x + b / 2, -10), Text(f"Cas {case}", f"Case {case}"), "n")
    d.dimension((0, 0), (0, h), "$h$", "w")
    return d.figure()
