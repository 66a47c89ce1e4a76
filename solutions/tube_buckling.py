"""A tube heated between immovable supports, pinned and then fixed."""

import sympy as sp

from menabrea.problems.board import Board


def derive(board: Board) -> None:
    l, d1, d2, E, alpha = board.symbols("l d1 d2 E alpha")

    board.section("section")
    A = board.step("A", sp.pi * (d1**2 - d2**2) / 4)
    I = board.step("I", sp.pi * (d1**4 - d2**4) / 64)
    i = board.step("i", sp.sqrt(I / A))

    for case, buckling_length in (("pinned", l), ("fixed", l / 2)):
        board.section(case)
        s = board.step(f"lambda_{case}", buckling_length / i)
        raw = f"(pi^2*E/{s}^2 if {s} >= lambda_p else a_tet - b_tet*{s})"
        r = board.step(
            f"regime_{case}", f"'yield' if {raw} > sigma_y else 'euler' if {s} >= lambda_p else 'tetmayer'"
        )
        sigma = board.step(
            f"sigma_{case}",
            f"sigma_y if {r} == 'yield' else pi^2*E/{s}^2 if {r} == 'euler' else a_tet - b_tet*{s}",
        )
        board.step(f"N_{case}", sigma * A)
        board.step(f"dT_{case}", sigma / (E * alpha))
    board.step("N_fixed_uncapped", board.step("sigma_fixed_uncapped", raw) * A)
