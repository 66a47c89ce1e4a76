"""An overhang bent by a couple at its free end. The beam itself is in the template."""

from menabrea import Board
from menabrea.figures.sections.beam_sections import rectangular_section
from menabrea.figures.toolkit.shapes import Figure
from menabrea.mechanics.sections.parts import rectangle


def derive(board: Board) -> None:
    board.heading("section")
    board.step("I", rectangle(board["a"], board["a"]).I_z)
    board.structure()


def figure() -> Figure:
    return rectangular_section("$a$", "$a$", ratio=1).figure()
