"""A round bar bent at a right angle: one arm bends, the other bends and twists."""

from menabrea.authoring import Board, Section, disc, shear_modulus


def derive(board: Board) -> None:
    d, E, nu = board.symbols("d E nu")
    section = Section(disc(d))

    board.heading("section")
    I = board.step("I", section.inertia_z())
    board.step("J", I * section.polar_moment() / section.inertia_z())
    board.step("G", shear_modulus(E, nu))

    # The template's [structure] gives the moments and, by Castigliano, the deflection.
    board.structure()
