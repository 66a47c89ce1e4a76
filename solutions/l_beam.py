"""A round bar bent at a right angle: one arm bends, the other bends and twists."""

from menabrea import Board
from menabrea.mechanics.elasticity import shear_modulus
from menabrea.mechanics.sections.parts import disc
from menabrea.mechanics.sections.section import Section


def derive(board: Board) -> None:
    d, E, nu = board.symbols("d E nu")
    section = Section(disc(d))

    board.heading("section")
    I = board.step("I", section.inertia_z())
    board.step("J", I * section.polar_moment() / section.inertia_z())
    board.step("G", shear_modulus(E, nu))

    # The template's [structure] gives the moments and, by Castigliano, the deflection.
    board.structure()
