"""A tube heated between immovable supports, pinned and then fixed."""

from collections.abc import Mapping
from functools import partial

from menabrea.authoring import (
    HOLLOW,
    SOLID,
    Board,
    Drawing,
    Figure,
    Section,
    Text,
    disc,
    hole,
    radius_of_gyration,
    side_by_side,
)
from menabrea.authoring.extras import ColumnCurve, column_curve


def derive(board: Board) -> None:
    l, d1, d2, E, alpha = board.symbols("l d1 d2 E alpha")
    curve = ColumnCurve(*board.symbols("E lambda_p a_tet b_tet sigma_y"))

    board.heading("section")
    tube = Section(disc(d1), hole(disc(d2)))
    A = board.step("A", tube.area().together())
    I = board.step("I", tube.inertia_z().together())
    i = board.step("i", radius_of_gyration(I, A))

    for case, buckling_length in (("pinned", l), ("fixed", l / 2)):
        board.heading(case)
        slenderness = board.step(f"lambda_{case}", buckling_length / i)
        board.choice(f"regime_{case}", curve.regimes(slenderness))
        sigma = board.step(f"sigma_{case}", board.by_choice(f"regime_{case}", curve.stresses(slenderness)))
        board.step(f"N_{case}", sigma * A)
        board.step(f"dT_{case}", sigma / (E * alpha))
    uncapped = board.step("sigma_fixed_uncapped", curve.uncapped(slenderness))
    board.step("N_fixed_uncapped", uncapped * A)

    x = board.variable("x", unit="")
    stresses = {regime: board.function(stress, x) for regime, stress in curve.stresses(x).items()}

    def tube_on_curve(values: Mapping[str, float]) -> Figure:
        points = {
            Text(f"cas {number}", f"case {number}"): (values[f"lambda_{case}"], values[f"sigma_{case}"])
            for number, case in ((1, "pinned"), (2, "fixed"))
        }
        of_tube = {regime: partial(stress, values) for regime, stress in stresses.items()}
        return column_curve(of_tube, values["lambda_p"], points, r"\sigma_{\mathrm{cr}}")

    board.heading("summary")
    board.diagram(tube_on_curve, "curve", only="regime_pinned regime_fixed sigma_fixed_uncapped")


def figure() -> Figure:
    d = Drawing(44)
    for number, level in ((1, 0.48), (2, 0.0)):
        d.rectangle((0, level - 0.022), (1, level + 0.022), SOLID)
        d.label(
            (0.5, level + 0.02), Text(f"cas {number} : $+\\Delta T$", f"case {number}: $+\\Delta T$"), "n"
        )
        for x, side in ((0, "w"), (1, "e")):
            (d.pin if number == 1 else d.clamp)((x, level), side)
    d.dimension((0, 0), (1, 0), "$l$", "s", offset=10, gap=5.5)

    cut = Drawing(8)
    cut.circle((0, 0), 1, SOLID)
    cut.circle((0, 0), 0.78, HOLLOW)
    cut.dimension((-1, 0), (1, 0), "$d_1$", "s", offset=14)
    cut.dimension((-0.78, 0), (0.78, 0), "$d_2$", "n", offset=12)
    return side_by_side(d.figure(), cut.figure())
