"""The kern of a rectangle."""

from collections.abc import Mapping

from menabrea.authoring import (
    GUIDE,
    RED,
    Board,
    Figure,
    radius_of_gyration,
    rectangle,
    section_drawing,
    value_label,
)
from menabrea.authoring.extras import (
    antipole,
    box,
    dimensioned_rectangle,
    kern_area,
    neutral_axis,
    polygon_area,
    section_axes,
)


def derive(board: Board) -> None:
    b, h = board.symbols("b h")

    board.heading("properties")
    section = rectangle(width=b, depth=h)
    A = board.step("A", section.area)
    i_z = board.step("i_z", radius_of_gyration(board.step("I_z", section.I_z), A))
    i_y = board.step("i_y", radius_of_gyration(board.step("I_y", section.I_y), A))

    board.heading("kern")
    board.note("antipolar", r"1 + \frac{y_C\,y}{i_z^2} + \frac{z_C\,z}{i_y^2} = 0")
    y_K = board.step("y_kern", antipole(-h / 2, i_z), lead=r"\frac{i_z^2}{h/2}")
    z_K = board.step("z_kern", antipole(-b / 2, i_y), lead=r"\frac{i_y^2}{b/2}")
    board.step("A_kern", polygon_area([(y_K, 0), (0, z_K), (-y_K, 0), (0, -z_K)]))
    board.note("third", r"y_K = \frac{h}{6} \qquad z_K = \frac{b}{6}")
    board.diagram(_kern, "drawing")


def figure() -> Figure:
    return dimensioned_rectangle().figure()


def _kern(v: Mapping[str, float]) -> Figure:
    b, h, y_K, z_K = v["b"], v["h"], v["y_kern"], v["z_kern"]
    d = section_drawing(h, 48)
    d.section(box(b, h))
    kern_area(d, [(y_K, 0), (0, z_K), (-y_K, 0), (0, -z_K)])
    neutral_axis(d, (-h / 2, -b / 2), (-h / 2, b / 2))
    section_axes(d, (0, 0), h / 2, b / 2, "n")
    d.dot((y_K, 0), "$C$", "se", RED)
    for vertex, edge in (((0, -z_K), (0, -b / 2)), ((y_K, 0), (y_K, -b / 2)), ((0, z_K), (-h / 2, z_K))):
        d.line(vertex, edge, style=GUIDE)
    d.line((-y_K, 0), (-h / 2, 0), style=GUIDE)
    d.dimension((0, -b / 2), (y_K, -b / 2), value_label("y_K", y_K, "mm"), "w", offset=4)
    d.dimension((-h / 2, 0), (-h / 2, z_K), value_label("z_K", z_K, "mm"), "n", offset=4)
    return d.figure()
