"""Two clamped legs and a rigid cross member, solved as a symmetric and an antisymmetric half."""

from dataclasses import replace

import sympy as sp

from menabrea.authoring import Board
from menabrea.authoring.extras import Displacement, Parts, PointLoad, Reaction, half


def derive(board: Board) -> None:
    parts = Parts(board)
    results = "R_Ax R_Dx R_Ay R_Az"
    L, b = board.symbols("L b")
    board.heading("split")
    board.note("mirror")

    board.heading("symmetric")
    board.note("symmetric_support")
    # As the note shows, the rigid cross member hands its loads to the end of the leg, and nothing else.
    mirrored = half(parts.whole, "z")
    cantilever = replace(
        mirrored,
        nodes={node: mirrored.nodes[node] for node in "AB"},
        members=mirrored.members[:1],
        supports={"A": mirrored.supports["A"]},
        loads=tuple(replace(load, at="B") for load in mirrored.loads if isinstance(load, PointLoad)),
    )
    Rx_s, Ry_s = parts.work_out(cantilever, {f"{way}_s": Reaction("A", way) for way in ("x", "y")}, tag="s")

    board.heading("antisymmetric")
    board.note("antisymmetric_support")
    swaying = half(parts.whole, "z", symmetric=False, free=("y", "rz"))
    Q, Rx_a, Rz_a, sway_a = parts.work_out(
        swaying,
        {
            "Q": Reaction("H", "x"),
            **{f"{way}_a": Reaction("A", way) for way in ("x", "z")},
            "delta_a": Displacement("H", "z", sign=-1),
        },
        redundants=[("H", "x")],
        tag="a",
    )

    board.heading("sum")
    board.note("images", only=results)
    board.step("R_Ax", [Rx_s, Rx_a])
    board.step("R_Dx", [Rx_s, -Rx_a])
    R_Ay = board.step("R_Ay", Ry_s)
    R_Az = board.step("R_Az", Rz_a)
    board.step("M_Ay", [Q * b / 2, -R_Az * L])
    board.step("M_Az", R_Ay * L)
    board.step("sway", sway_a)

    board.heading("stretching")
    leg, *others = swaying.members
    stretching = replace(swaying, members=(replace(leg, EA=board["E"] * board["A"]), *others))
    ratio = parts.redundant(swaying, "H", "x") / parts.redundant(stretching, "H", "x")
    board.step("Q_axial", Q / sp.expand(ratio))

    board.structure()
