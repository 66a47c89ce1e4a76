"""An overhang bent by a couple at its free end. The beam itself is in the template."""

from menabrea.authoring import Board, Figure, rectangle
from menabrea.authoring.extras import rectangular_section


def derive(board: Board) -> None:
    board.heading("section")
    board.step("I", rectangle(board["a"], board["a"]).I_z)
    board.structure()


def figure() -> Figure:
    return rectangular_section("$a$", "$a$", ratio=1).figure()
