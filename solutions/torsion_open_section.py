"""An open section of three thin plates in uniform torsion."""

from collections.abc import Mapping

import sympy as sp

from menabrea.authoring import Board, Drawing, Figure, Notation, open_torsion_constant, open_wall_stress
from menabrea.authoring.extras import draw_walls, wall_profiles

PLATES = (1, 2, 3)


def derive(board: Board) -> None:
    Mt = board["Mt"]

    board.heading("constant")
    J = board.step("J", open_torsion_constant(*((board[f"h{i}"], board[f"e{i}"]) for i in PLATES)))

    board.heading("stresses")
    board.note("method")
    stresses = [board.step(f"tau_{i}", open_wall_stress(Mt, board[f"e{i}"], J)) for i in PLATES]
    board.step("tau_max", sp.Max(*stresses, evaluate=False))
    board.diagram(profiles, "profiles")


def profiles(values: Mapping[str, float]) -> Figure:
    plates = [(f"e_{i}", values[f"e{i}"], rf"\tau_{i}", values[f"tau_{i}"]) for i in PLATES]
    return wall_profiles(plates, closed=False)


def figure(notation: Notation) -> Figure:
    d = Drawing()
    top, bottom, h = 20, 15, 38
    draw_walls(d, (0, 0), (0, h), thickness=1.8)
    draw_walls(d, (-top, h), (top, h), thickness=2.8)
    draw_walls(d, (-bottom, 0), (bottom, 0), thickness=2.4)
    d.dimension((-top, h + 1.4), (top, h + 1.4), "$h_1$", "n", offset=6)
    d.dimension((-bottom, 0), (-top, h), "$h_2$", "w", offset=5)
    d.dimension((-bottom, -1.2), (bottom, -1.2), "$h_3$", "s", offset=7)
    d.thickness((top - 4, h + 1.4), (top - 4, h - 1.4), "$e_1$", tail=3.5)
    d.thickness((0.9, 0.2 * h), (-0.9, 0.2 * h), "$e_2$", tail=3.5)
    d.thickness((bottom - 4, -1.2), (bottom - 4, 1.2), "$e_3$", tail=3.5)
    d.couple((0, 0.55 * h), f"${notation.torque}$", clockwise=True, side="e", radius=7, sweep=260)
    return d.figure()
