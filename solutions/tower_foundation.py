"""A tower on a round slab, in the wind: centre of pressure, kern and stresses under the slab."""

from collections.abc import Mapping
from functools import partial

from menabrea.authoring import (
    BLUE,
    GUIDE,
    HOLLOW,
    RED,
    RESULT_AREA,
    SMALL,
    SOLID,
    Board,
    Drawing,
    Figure,
    NormalStress,
    Notation,
    disc,
    draw_profile,
    radius_of_gyration,
    value_label,
)
from menabrea.authoring.extras import (
    Force,
    antipole,
    centre_of_pressure,
    neutral_axis,
    pressure_resultant,
    section_forces,
    weight,
)


def derive(board: Board) -> None:
    P1, P2, D1, H1, D2, H2, D, t, rho, p, g = board.symbols("P1 P2 D1 H1 D2 H2 D t rho p_wind g")
    slab = disc(D)

    board.heading("wind")
    on_tower, up_tower = pressure_resultant(p, p, 2 * D1 / 3, H1)
    on_plinth, up_plinth = pressure_resultant(p, p, 2 * D2 / 3, H2)
    Q1, Q2 = board.step("Q1", on_tower), board.step("Q2", on_plinth)

    board.heading("base")  # x points up from G, and y upwind
    A = board.step("A", slab.area)
    P3 = board.step("P3", weight(rho, g, A * t))
    N = board.step("N", P1 + P2 + P3)
    h1, h2 = board.step("h1", t + H2 + up_tower), board.step("h2", t + up_plinth)
    M = board.step("M", section_forces(Force((0, -Q1, 0), (h1, 0, 0)), Force((0, -Q2, 0), (h2, 0, 0))).M_z)
    board.step("ecc", -centre_of_pressure(N, M_z=M)[0])
    board.diagram(partial(_lever_arms, board.notation), "arms", only="M")

    board.heading("stresses")
    I = board.step("I", slab.I_z)
    stress = NormalStress(N=N, A=A, M_z=M, I_z=I)
    board.note(
        "navier",
        r"\sigma = -\frac{<<@axial>>}{<<@area>>} + \frac{<<@bending>>}{I}\,y",
        only="sigma_min sigma_max y_na",
    )
    board.step("y_na", stress.neutral_y())
    board.step("sigma_min", stress.terms(-D / 2))
    board.step("sigma_max", stress.terms(D / 2))
    board.step("r_K", antipole(-D / 2, radius_of_gyration(I, A)))
    board["fully_compressed"]
    board.diagram(_underside, "profile")


def figure() -> Figure:
    v = {"D": 36, "t": 5, "D2": 26, "H2": 7, "D1": 17, "H1": 33}
    d = Drawing(1)
    _elevation(d, v)
    d.ground((-24, 0), (24, 0))
    d.line_load((-8.5, 12), (-8.5, 45), "$p$", direction="e", heights=(10, 10))
    d.line_load((-13, 5.6), (-13, 11.4), direction="e", heights=(5.5, 5.5))
    d.chain([(18, 0), (18, 5), (13, 12), (8.5, 45)], ["$t$", "$H_2$", "$H_1$"], "e", offset=9)
    d.dimension((-8.5, 45), (8.5, 45), "$D_1$", "n", offset=4)
    d.dimension((-13, 7), (13, 7), "$D_2$", "n", offset=0)
    d.dimension((-18, 0), (18, 0), "$D$", "s", offset=8, gap=2.2)
    d.axis((0, 0), "w", "$y$", 30)
    d.dot((0, 0), "$G$", "ne")
    return d.figure()


def _elevation(d: Drawing, v: Mapping[str, float]) -> None:
    level = 0.0
    for diameter, height, style in (("D", "t", SOLID), ("D2", "H2", HOLLOW), ("D1", "H1", HOLLOW)):
        d.rectangle((-v[diameter] / 2, level), (v[diameter] / 2, level + v[height]), style)
        level += v[height]


def _lever_arms(notation: Notation, v: Mapping[str, float]) -> Figure:
    top = v["t"] + v["H2"] + v["H1"]
    d = Drawing(40 / top)
    _elevation(d, v)
    d.force((0, 0), "s", f"${notation.axial}$", gap=0.8, length=12)
    for n, offset in (("1", 24), ("2", 3)):
        radius, arm = v[f"D{n}"] / 2, v[f"h{n}"]
        d.force((-radius, arm), "e", value_label(f"Q_{n}", v[f"Q{n}"], "kN"), length=10 if n == "1" else 6)
        d.dimension((v["D"] / 2, 0), (radius, arm), "", "e", offset=offset)
    d.text(d.beside((v["D"] / 2, v["h1"] / 2), "e", 23), value_label("h_1", v["h1"], "m"), "e")
    d.label(d.beside((v["D"] / 2, v["h2"] / 2), "e", 4.5), value_label("h_2", v["h2"], "m"), "ne", gap=0.5)
    d.dot((0, 0), "$G$", "s")
    return d.figure()


def _underside(v: Mapping[str, float]) -> Figure:
    """Seen from above with the wind from the left, so y points to the left."""
    R, low, high, y_0 = v["D"] / 2, v["sigma_min"], v["sigma_max"], v["y_na"]
    d = Drawing(18 / R)
    d.circle((0, 0), R, SOLID)
    d.circle((0, 0), v["r_K"], RESULT_AREA)
    d.axis((0, 0), "w", "$y$", 24)
    d.dot((0, 0), "$G$", "nw")
    d.dot((v["ecc"], 0), "$C$", "se", RED)
    d.text((0.15 * R, 0.5 * R), value_label("r_K", v["r_K"], "m"), colour=BLUE, size=SMALL)
    d.text((0.15 * R, -0.5 * R), value_label("e", v["ecc"], "m"), colour=RED, size=SMALL)
    if y_0 < 1.7 * R:
        neutral_axis(d, (-y_0, -0.9 * R), (-y_0, 0.85 * R))
    level = d.beside((0, -R), "s", 4 + 10 * max(high, 0) / abs(low))[1]
    for x in (-R, R):
        d.line((x, 0), (x, level), style=GUIDE)
    draw_profile(d, (-R, level), (R, level), lambda s: high + s * (low - high), r"\sigma", "kPa", width=10)
    return d.figure()
