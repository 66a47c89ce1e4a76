"""A closed rectangle pulled apart: two symmetries leave a quarter with one redundant."""

from menabrea import Board
from menabrea.mechanics.sections.parts import disc
from menabrea.mechanics.sections.section import Section
from menabrea.mechanics.structures.symmetry import half
from menabrea.problems.structural.asks import Displacement, InternalForce, Reaction
from menabrea.problems.structural.parts import Parts


def derive(board: Board) -> None:
    board.section("section")
    board.step("I", Section(disc(board["d"])).inertia_z())

    board.section("quarter")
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
