"""A rectangle under N, M_y and M_z, some of them zero: the kind of bending, and its neutral axis."""

from functools import partial

from menabrea.authoring import Board, Figure, NormalStress, rectangle
from menabrea.authoring.extras import dimensioned_rectangle, stress_map


def derive(board: Board) -> None:
    b, h, N, M_y, M_z = board.symbols("b h N M_y M_z")
    y, z = board.variable("y"), board.variable("z")

    board.heading("kind")
    board["case"]

    board.heading("properties")
    section = rectangle(width=b, depth=h)
    A = board.step("A", section.area)
    I_z = board.step("I_z", section.I_z)
    I_y = board.step("I_y", section.I_y)

    board.heading("stresses")
    stress = NormalStress(N=N, A=A, M_y=M_y, I_y=I_y, M_z=M_z, I_z=I_z)
    board.note("navier", rf"\sigma = {board.tex('-N/A + (M_z/I_z)*y - (M_y/I_y)*z')}")
    for force, when in (("centred", "N == 0"), ("shifted", "N != 0")):
        board.note(f"{force}_along_z", when=f"{when} and M_y == 0")
        board.note(f"{force}_along_y", when=f"{when} and M_z == 0")
        board.note(f"{force}_oblique", when=f"{when} and M_y != 0 and M_z != 0")
    board.step("y_na", stress.neutral_y())
    board.step("z_na", stress.neutral_z())
    largest, smallest = stress.extremes(h / 2, b / 2)
    board.step("sigma_max", largest)
    board.step("sigma_min", smallest)
    board["state"]
    sigma = board.function(stress.at(y, z), y, z)
    board.diagram(lambda v: stress_map(v["b"], v["h"], partial(sigma, v)), "map")


def figure() -> Figure:
    return dimensioned_rectangle().figure()
