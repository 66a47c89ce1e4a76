"""A closed rectangle pulled apart: two symmetries leave a quarter with one redundant."""

from menabrea.authoring import Board, Section, disc
from menabrea.authoring.extras import Displacement, InternalForce, Parts, Reaction, half


def derive(board: Board) -> None:
    board.heading("section")
    board.step("I", Section(disc(board["d"])).inertia_z())

    board.heading("quarter")
    board.note("mirrors")
    parts = Parts(board)
    quarter = half(half(parts.whole, "x"), "y")
    *_, rise = parts.work_out(
        quarter,
        {
            "M_B": Reaction("B", "rz"),
            "M_A": InternalForce("moment", "A", member=0),
            "v_A": Displacement("A", "y"),
        },
        redundants=[("B", "rz")],
    )
    board.step("delta", 2 * rise)
