"""The kern of a thin T, from the three sides of its convex outline."""

from collections.abc import Mapping

from menabrea.authoring import (
    BLUE,
    CENTRE_LINE,
    SMALL,
    Board,
    Figure,
    Section,
    radius_of_gyration,
    section_drawing,
    strip,
    value_label,
)
from menabrea.authoring.extras import (
    antipole,
    convex_outline,
    intercepts,
    kern_area,
    neutral_axis,
    parts_of,
    points_of,
    section_axes,
)


def derive(board: Board) -> None:
    h, e = board.symbols("h e")
    flange, web = strip((0, -h / 2), (0, h / 2), e), strip((0, 0), (h, 0), e)
    tee = Section(flange, web)

    board.heading("properties")
    A = board.step("A", tee.area())
    y_G = board.step("y_G", tee.centroid_y(A))
    I_y = board.step("I_y", tee.inertia_y())
    I_flange = board.step("I_flange", Section(flange).inertia_z_terms(about=y_G))
    I_web = board.step("I_web", Section(web).inertia_z_terms(about=y_G))
    I_z = board.step("I_z", I_flange + I_web)

    board.heading("kern")
    board.note("radii")
    i_z = board.step("i_z", radius_of_gyration(I_z, A))
    i_y = board.step("i_y", radius_of_gyration(I_y, A))
    board.note("antipolar", r"y_C = -\frac{i_z^2}{y_0} \qquad z_C = -\frac{i_y^2}{z_0}")
    left, tip, right = ((y - y_G, z) for y, z in convex_outline(tee))
    board.step("y_kern_web", antipole(intercepts(left, right)[0], i_z))
    on_y, on_z = intercepts(left, tip)
    y_0 = board.step("y_0", on_y)
    board.step("y_kern_flange", antipole(y_0, i_z))
    z_0 = board.step("z_0", on_z.subs(y_G, h - y_0))
    board.step("z_kern", antipole(z_0, i_y))

    walls, outline = parts_of(tee, board.function), points_of(convex_outline(tee), board.function)

    def drawing(v: Mapping[str, float]) -> Figure:
        d, (left, tip, right) = section_drawing(v["h"], 54), outline(v)
        G, y_1, y_2, z_2 = v["y_G"], v["y_kern_web"], v["y_kern_flange"], v["z_kern"]
        vertices = [(G + y_1, 0), (G + y_2, z_2), (G + y_2, -z_2)]
        kern_area(d, vertices)
        for n, side, way in ((1, (left, right), "n"), (2, (left, tip), "sw"), (3, (right, tip), "se")):
            neutral_axis(d, *side, "")
            d.label([(a + 2 * b) / 3 for a, b in zip(*side, strict=True)], f"({n})", way, BLUE, SMALL, 1.6)
        walls(d, v)
        section_axes(d, (G, 0), v["h"] - G, v["h"] / 2, "se")
        for n, (vertex, way) in enumerate(zip(vertices, ("se", "e", "w"), strict=True), 1):
            d.dot(vertex, f"$K_{n}$", way, BLUE)
        for row, (symbol, value) in enumerate((("y_1", y_1), ("y_2", y_2), ("z_2", z_2))):
            d.text(
                d.beside((0.75 * v["h"], 0.35 * v["h"]), "s", 5 * row),
                value_label(symbol, value, "mm"),
                "w",
                BLUE,
            )
        return d.figure()

    board.diagram(drawing, "drawing")


def figure() -> Figure:
    d, t = section_drawing(1, 38), 0.035
    half = [(-t, 0.5), (t, 0.5), (t, t), (1, t)]
    d.section([*half, *((y, -z) for y, z in reversed(half))])
    d.line((0, -0.5), (0, 0.5), style=CENTRE_LINE)
    section_axes(d, (0.25, 0), 0.75, 0.3, "se")
    d.dimension((0, -0.5), (0, 0.5), "$h$", "n", offset=6, gap=2.2)
    d.dimension((0, -0.5), (1, -t), "$h$", "w", offset=5)
    d.dimension((0, -0.25), (0.25, 0), "$y_G$", "w", offset=0, gap=1)
    d.thickness((0.75, -t), (0.75, t), "$e$")
    d.thickness((-t, 0.4), (t, 0.4), "$e$", tail=3.5)
    return d.figure()
