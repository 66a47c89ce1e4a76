import sympy as sp


def derive(board):
    board.section("section")
    board.step("A", sp.pi * board["d"] ** 2 / 4)
