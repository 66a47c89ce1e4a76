"""Jourawski's shear stress in a rectangle."""

from collections.abc import Mapping

from menabrea.authoring import (
    DASHED,
    GUIDE,
    Board,
    Figure,
    Notation,
    Section,
    draw_profile,
    rectangle,
    section_drawing,
    shear_stress,
    value_label,
)
from menabrea.authoring.extras import band, box, dimensioned_rectangle


def derive(board: Board) -> None:
    b, h, V, y = board.symbols("b h V y")
    board.require("0 <= y <= h/2")

    board.heading("inertia")
    I = board.step("I", rectangle(width=b, depth=h).I_z)

    board.heading("cut")
    beyond = band(b, top=y, bottom=h / 2)
    S_y = board.step("S_y", board.step("A_y", beyond.area) * board.step("y_A", beyond.y))
    board.step("tau_y", shear_stress(V, S_y, I, b))

    board.heading("peak")
    S_max = board.step(
        "S_max", Section(band(b, 0, h / 2)).first_moment_z(), lead=r"\frac{b\,h}{2}\,\frac{h}{4}"
    )
    board.step("tau_max", shear_stress(V, S_max, I, b))
    board.note("mean", r"\tau_{\mathrm{max}} = \frac{3}{2}\,\frac{<<@shear>>}{b\,h}", only="tau_max")

    board.heading("distribution")
    level = board.variable("level")
    tau = board.function(shear_stress(V, Section(band(b, level, h / 2)).first_moment_z(), I, b), level)

    def profile(v: Mapping[str, float]) -> Figure:
        b, h, y = v["b"], v["h"], v["y"]
        d = section_drawing(h)
        d.section(box(b, h))
        d.hatch([(y, -b / 2), (h / 2, -b / 2), (h / 2, b / 2), (y, b / 2)])
        base = d.beside((0, b / 2), "e", 8)[1]
        ends = (-h / 2, base), (h / 2, base)
        draw_profile(d, *ends, lambda s: tau(v, (s - 0.5) * h), r"\tau", "MPa", [0.5 + y / h], False, 24)
        for at in (0, y):
            d.line((at, -b / 2), d.beside((at, base), "e", 24 * tau(v, at) / v["tau_max"]), style=GUIDE)
        d.line((y, -b / 2), (y, b / 2))
        d.dimension((0, -b / 2), (y, -b / 2), value_label("y", y, "mm"), "w", offset=4)
        d.dot((0, 0), "$G$", "n")
        return d.figure()

    board.diagram(profile, "profile", only="tau_y tau_max")


def figure(notation: Notation) -> Figure:
    d, cut = dimensioned_rectangle(), 0.25
    d.hatch([(cut, -0.3), (0.5, -0.3), (0.5, 0.3), (cut, 0.3)])
    d.line((cut, -0.3), (cut, 0.3), style=DASHED)
    d.dimension((0, 0.3), (cut, 0.3), "$y$", "e", offset=2.5)
    d.force((0, 0), "s", f"${notation.shear}$", gap=1, length=12)
    return d.figure()
