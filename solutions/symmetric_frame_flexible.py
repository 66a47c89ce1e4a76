"""Two clamped legs and a cross member that bends, solved as a symmetric and an antisymmetric half."""

from menabrea.authoring import Board
from menabrea.authoring.extras import Parts, Reaction, half


def derive(board: Board) -> None:
    parts = Parts(board)
    board.heading("split")
    board.note("mirror")

    board.heading("symmetric")
    board.note("symmetric_support")
    Rx_s, Rz_s, Mx_s, M_sym = parts.work_out(
        half(parts.whole, "z"),
        {
            **{f"{way}_s": Reaction("A", way) for way in ("x", "z", "rx")},
            "M_sym": Reaction("A", "ry", magnitude=True),
        },
        redundants=[("H", "z"), ("H", "rx"), ("H", "ry")],
        tag="s",
        from_givens=True,  # The reactions at A are small differences of the actions at H.
    )

    board.heading("antisymmetric")
    board.note("antisymmetric_support")
    _, Rx_a, Rz_a, M_anti = parts.work_out(
        half(parts.whole, "z", symmetric=False, free=("y", "rz")),
        {
            "Q": Reaction("H", "x"),
            **{f"{way}_a": Reaction("A", way) for way in ("x", "z")},
            "M_anti": Reaction("A", "ry", sign=-1),
        },
        redundants=[("H", "x")],
        tag="a",
    )

    board.heading("sum")
    board.note("images", only="R_Ax R_Dx R_Az R_Dz M_Ay M_Dy M_Ax")
    board.step("R_Ax", [Rx_s, Rx_a])
    board.step("R_Dx", [Rx_s, -Rx_a])
    board.step("R_Az", [Rz_s, Rz_a])
    board.step("R_Dz", [-Rz_s, Rz_a])
    board.note("signs", only="M_Ay M_Dy")
    board.step("M_Ay", [M_sym, -M_anti])
    board.step("M_Dy", [-M_sym, -M_anti])
    board.step("M_Ax", Mx_s)
