"""A post that ends in a half circle: three displacements of its tip, by Castigliano."""

import sympy as sp

from menabrea.authoring import Board, Section, disc


def derive(board: Board) -> None:
    board.heading("section")
    board.step("I", Section(disc(board["d"])).inertia_z())

    sideways = board.structure().closed_forms["delta_h"]

    board.heading("straight_down")
    board.note("balance", f"{board.tex(sideways)} = 0", only="h_zero", needs="delta_h")
    [height] = [root for root in sp.roots(sp.numer(sideways), board["h"]) if root.is_positive]
    board.step("h_zero", height)
