"""A close-coiled spring: the stresses in its wire, and its deflection by Castigliano's theorem."""

from collections.abc import Mapping
from functools import partial

import sympy as sp

from menabrea.authoring import (
    BLUE,
    HOLLOW,
    RESULT_AREA,
    RESULT_DASHED,
    SMALL,
    SOLID,
    THIN,
    Board,
    Drawing,
    Figure,
    Notation,
    Text,
    arc_points,
    disc,
    shaft_stress,
    value_label,
)
from menabrea.authoring.extras import (
    coil_length,
    coil_torque,
    draw_coils,
    draw_shaft,
    polar_moment,
    torsion_energy,
    wahl_factor,
)


def derive(board: Board) -> None:
    D, d, n, P, G = board.symbols("D d n P G")
    torque, polar, length = coil_torque(P, D), polar_moment(d / 2), coil_length(n, D)

    board.heading("wire")
    Mt = board.step("Mt", torque)
    board.diagram(partial(cut, board.notation), "cut", only="Mt")
    I_p = board.step("I_p", polar)

    board.heading("stresses")
    tau = board.step("tau_torsion", shaft_stress(Mt, d / 2, I_p))
    board.step("tau_with_shear", tau + P / disc(d).area)
    K_W = board.step("K_W", wahl_factor(board.step("C", D / d)))
    board.step("tau_wahl", K_W * tau)
    board.diagram(profile, "profile")

    board.heading("energy")
    L = board.step("L", length)
    U = board.step("U", torsion_energy(Mt, L, G, I_p))
    energy = torsion_energy(torque, length, G, polar)
    slope = sp.diff(energy, P)
    castigliano = rf"U = {board.tex(energy)}, \qquad \frac{{\partial U}}{{\partial P}} = {board.tex(slope)}"
    board.note("castigliano", castigliano, only="deflection")
    delta = board.step("deflection", U * slope / energy, lead=r"\frac{\partial U}{\partial P}")
    board.step("k", P / delta)


def cut(notation: Notation, values: Mapping[str, float]) -> Figure:
    d, end = Drawing(), (14, 0)
    draw_coils(d, [(-14, 12), (14, 10), (-14, 5), end], wire=3.6)
    d.rectangle((-18, 13.8), (18, 15.3), SOLID)
    d.circle(end, 1.7, HOLLOW)
    d.hatch(arc_points(end, 1.7), spacing=0.7)
    d.centre_line((0, 12), (0, -2))
    d.force((0, 15.3), "s", "$P$", length=8)
    d.force(end, "n", "$P$", length=8, gap=1.9, colour=BLUE)
    d.couple(
        end,
        value_label(notation.torque, values["Mt"], "N*m"),
        clockwise=True,
        side="e",
        sweep=140,
        colour=BLUE,
    )
    d.dimension((0, -4), (14, -10), "$D/2$", "s", offset=3)
    return d.figure()


def profile(values: Mapping[str, float]) -> Figure:
    d, r, reach = Drawing(), 13, 15 / values["tau_torsion"]
    draw_shaft(d, (0, 0), r, 0, reach * values["tau_torsion"])
    inside, outside = values["tau_with_shear"], values["tau_with_shear"] - 2 * values["tau_torsion"]
    d.line((-r, reach * inside), (r, reach * outside), style=RESULT_DASHED)
    models = (
        ("tau_torsion", r"\tau_t", "torsion seule", "torsion alone"),
        ("tau_with_shear", r"\tau_{\mathrm{tot}}", "avec l’effort tranchant", "with the shear force"),
        ("tau_wahl", r"\tau_W", "Wahl", "Wahl"),
    )
    for row, (name, symbol, french, english) in enumerate(models):
        point, y, value = (
            (-r, reach * values[name]),
            11.5 + 4.5 * row,
            value_label(symbol, values[name], "MPa"),
        )
        d.line(point, (-r - 7, y), style=THIN)
        d.circle(point, 0.3, RESULT_AREA)
        d.text((-r - 8, y), Text(f"{french} : {value}", f"{english}: {value}"), "e", BLUE, SMALL)
    return d.figure()


def figure() -> Figure:
    d = Drawing()
    r, wire = 13, 3.6
    levels = [36, *range(34, 1, -4), 0]
    draw_coils(d, [(r if k % 2 == 0 else -r, y) for k, y in enumerate(levels)], wire)
    d.rectangle((-18, 37.8), (18, 39.3), SOLID)
    d.ground((-19, -1.8), (19, -1.8))
    d.centre_line((0, 36), (0, 0))
    d.force((0, 39.3), "s", "$P$")
    d.dimension((-r, -3), (r, -3), "$D$", "s", offset=7)
    d.dimension((r, 14 - wire / 2), (r, 14 + wire / 2), "", "e", offset=8)
    d.text((r + 10.5, 14), "$d$", "w")
    d.label((-r - 3, 18), Text("$n$ spires", "$n$ coils"), "w")
    return d.figure()
