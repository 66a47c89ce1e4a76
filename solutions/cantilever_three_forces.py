"""A cantilever in biaxial bending with an axial force: extreme stresses and neutral axis of one section."""

from functools import partial

from menabrea.authoring import (
    BLUE,
    CENTRE_LINE,
    HOLLOW,
    RESULT_DASHED,
    SMALL,
    SOLID,
    Board,
    Drawing,
    Figure,
    NormalStress,
    Notation,
    Text,
    rectangle,
    section_drawing,
    side_by_side,
)
from menabrea.authoring.extras import Force, View, box, section_forces, stress_map


def derive(board: Board) -> None:
    L, a, P, xi = board.symbols("L a P xi")
    board.require("0 <= xi <= 1")
    y, z = board.variable("y"), board.variable("z")

    board.heading("forces")
    r = board.step("r", L * (1 - xi))
    board.diagram(_isolated_part(board.notation), "part")
    forces = section_forces(
        Force((P, 0, 0), at=(r, a, 0)),
        Force((0, P, 0), at=(r, -a, 0)),
        Force((0, 0, P), at=(r, 0, -a / 2)),
    )
    N = board.step("N", forces.N)
    M_y = board.step("M_y", forces.M_y)
    M_z = board.step("M_z", forces.M_z)

    board.heading("properties")
    board.note("rectangle")
    section = rectangle(width=a, depth=2 * a)
    A = board.step("A", section.area)
    I_z = board.step("I_z", section.I_z, lead=r"\frac{a\,(2a)^3}{12}")
    I_y = board.step("I_y", section.I_y, lead=r"\frac{(2a)\,a^3}{12}")

    board.heading("stresses")
    stress = NormalStress(N=N, A=A, M_y=M_y, I_y=I_y, M_z=M_z, I_z=I_z)
    board.note("navier", rf"\sigma = {board.tex('-N/A + (M_z/I_z)*y - (M_y/I_y)*z')}")
    largest, smallest = stress.extremes(a, a / 2)
    board.step("sigma_max", largest)
    board.step("sigma_min", smallest)
    board.step("na_slope", stress.neutral_slope())
    board.step("na_y0", stress.neutral_y())
    sigma = board.function(stress.at(y, z), y, z)
    board.diagram(lambda v: stress_map(v["a"], 2 * v["a"], partial(sigma, v)), "map")


def figure() -> Figure:
    return side_by_side(_beam(), _free_end(), gap=6)


def _beam() -> Figure:
    d, L, cut = Drawing(7, View(1, -1j, 0.62 + 0.5j)), 8.0, 3.4
    d.polygon([(0, y, z) for y, z in box(2.4, 3.4)], SOLID)
    d.hatch([(0, y, z) for y, z in box(2.4, 3.4)], angle=-45)
    d.polygon([(0, -1, -0.5), (L, -1, -0.5), (L, 1, -0.5), (0, 1, -0.5)], HOLLOW)
    d.polygon([(0, -1, -0.5), (L, -1, -0.5), (L, -1, 0.5), (0, -1, 0.5)], HOLLOW)
    d.polygon([(L, y, z) for y, z in box(1, 2)], SOLID)
    d.line((cut, 1, -0.5), (cut, -1, -0.5), (cut, -1, 0.5), style=RESULT_DASHED)
    d.force((L, 1, 0), (1, 0, 0), "$P$", pull=True, gap=0)
    d.force((L, -1, 0), (0, 1, 0), "$P$", gap=0)
    d.force((L, 0, -0.5), (0, 0, 1), "$P$", gap=0, length=9)
    d.axes((0.6, -3.5, 0), {"x": (1, 0, 0), "y": (0, 1, 0), "z": (0, 0, 1)}, 7)
    d.dimension((0, 1, -0.5), (cut, 1, -0.5), r"$\xi\,L$", "s", offset=10)
    d.dimension((0, 1, -0.5), (L, 1, -0.5), "$L$", "s", offset=16)
    return d.figure()


def _isolated_part(notation: Notation) -> Figure:
    """The cut faces -x. There, a moment along +z stretches y > 0, and one along +y compresses z > 0."""
    d, r = Drawing(7, View(1, -1j, 0.62 + 0.5j)), 5.0
    d.polygon([(0, -1, -0.5), (r, -1, -0.5), (r, 1, -0.5), (0, 1, -0.5)], HOLLOW)
    d.polygon([(0, -1, -0.5), (r, -1, -0.5), (r, -1, 0.5), (0, -1, 0.5)], HOLLOW)
    d.polygon([(r, y, z) for y, z in box(1, 2)], SOLID)
    d.line((0, -1, 0.5), (0, 1, 0.5), (0, 1, -0.5), style=RESULT_DASHED)
    d.force((r, 1, 0), (1, 0, 0), "$P$", pull=True, gap=0)
    d.force((r, -1, 0), (0, 1, 0), "$P$", gap=0)
    d.force((r, 0, -0.5), (0, 0, 1), "$P$", gap=0, length=9)
    d.dot((0, 0, 0), "$G$", "e")
    d.force((0, 0, 0), (1, 0, 0), f"${notation.axial}$", length=16, colour=BLUE)
    for axis, way in (("y", (0, 1, 0)), ("z", (0, 0, 1))):
        label = f"${notation.symbol('bending', axis)}$"
        d.force((0, 0, 0), way, label, pull=axis == "y", length=17, colour=BLUE, double=True)
    d.dimension((0, -1, 0.5), (r, -1, 0.5), "$r$", "n", offset=13)
    d.axes((-5, -2.2, 0), {"x": (1, 0, 0), "y": (0, 1, 0), "z": (0, 0, 1)}, 7)
    return d.figure()


def _free_end() -> Figure:
    d = section_drawing(2, 26)
    d.section(box(1, 2))
    d.line((-1, 0), (1, 0), style=CENTRE_LINE)
    d.axis((0, 0), "e", "$z$", 13)
    d.axis((1, 0), "s", "$y$", 7)
    d.dot((0, 0), "$G$")
    d.normal_force((1, 0), "$P$")
    d.force((-1, 0), "s", "$P$", gap=0, length=9)
    d.force((0, -0.5), "e", "$P$", gap=0, length=9)
    d.dimension((-1, 0.5), (1, 0.5), "$2a$", "e", offset=12)
    d.dimension((1, -0.5), (1, 0.5), "$a$", "s", offset=16)
    caption = Text("vue depuis l’extrémité libre", "seen from the free end")
    d.text(d.beside((1, 0), "s", 19), caption, "n", size=SMALL)
    return d.figure()
