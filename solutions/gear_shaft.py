"""A shaft that overhangs its bearing and carries a gear: stresses at two points, Tresca and von Mises."""

from collections.abc import Mapping
from functools import partial

from menabrea.authoring import (
    BLUE,
    HOLLOW,
    RED,
    SOLID,
    Board,
    Curve,
    Drawing,
    Figure,
    NormalStress,
    Notation,
    Section,
    beam_diagrams,
    disc,
    mohr_circle,
    principal_stresses,
    shaft_stress,
    shear_stress,
    side_by_side,
    tresca,
    von_mises,
)
from menabrea.authoring.extras import Force, section_forces


def derive(board: Board) -> None:
    q, Mt, d, a, b, sigma_e = board.symbols("q Mt d a b sigma_e")

    board.heading("forces")
    board.diagram(isolated_overhang(board.notation), "overhang", only="T Mf tau_A")
    T = board.step("T", q * a)
    Mf = board.step("Mf", section_forces(Force((0, -T, 0), at=(b - a / 2, 0, 0))).M_z)
    board.diagram(partial(along_the_shaft, board.notation), "diagrams", only="T Mf")

    board.heading("stresses")
    shaft = Section(disc(d))
    I = board.step("I", shaft.inertia_z())
    sigma_A = board.step("sigma_A", NormalStress(M_z=Mf, I_z=I).at(y=d / 2))
    tau_A = board.step("tau_A", shaft_stress(Mt, d / 2, board.step("I_0", shaft.polar_moment())))
    tau_T = board.step("tau_T", shear_stress(T, board["S"], I, d))
    tau_B = board.step("tau_B", tau_A + tau_T)

    board.heading("principal")
    at_A, at_B = "sigma_1 sigma_3 tresca_A mises_A", "tresca_B mises_B"
    board.note("mohr", only=f"{at_A} {at_B}")
    greatest, least = principal_stresses(sigma_A, tau_A)
    sigma_1, sigma_3 = board.step("sigma_1", greatest), board.step("sigma_3", least)
    names = (r"\sigma_1", r"\sigma_3")
    board.diagram(lambda v: mohr_circle(v["sigma_A"], 0, v["tau_A"], names=names), "mohr_A", only=at_A)
    board.diagram(lambda v: mohr_circle(0, 0, v["tau_B"], names=names), "mohr_B", only=at_B)

    # Through the principal stresses, Tresca at A follows a student's error in either of them.
    criteria = {
        "tresca": (sigma_1 - sigma_3, tresca(0 * sigma_A, tau_B)),
        "mises": (von_mises(sigma_A, tau_A), von_mises(0 * sigma_A, tau_B)),
    }
    for name, stresses in criteria.items():
        board.heading(name)
        board.note(f"{name}_rule")
        for point, stress in zip("AB", stresses, strict=True):
            equivalent = board.step(f"{name}_{point}", stress)
            board.step(f"n_{name}_{point}", sigma_e / equivalent)


def isolated_overhang(notation: Notation) -> Figure:
    """The forces at the cut are drawn the way that they act."""
    d, C = Drawing(1), (0, 0)
    d.rectangle((0, -3.5), (40, 3.5), SOLID)
    d.rectangle((22, -6), (40, 6), HOLLOW)
    d.line_load((22, 6), (40, 6), "$q$")
    d.force((40, 0), "e", f"${notation.torque}$", pull=True, double=True)
    d.force((0, 3.5), "n", f"${notation.shear}$", pull=True, gap=0, length=9, colour=BLUE)
    d.couple(C, f"${notation.bending}$", side="w", radius=7, sweep=120, colour=BLUE)
    d.force(C, "w", f"${notation.torque}$", pull=True, gap=14, colour=BLUE, double=True)
    d.dot(C, "$C$", "e")
    d.chain([(0, -6), (22, -6), (40, -6)], ["$b - a$", "$a$"], "s", offset=6)
    return d.figure()


def along_the_shaft(notation: Notation, values: Mapping[str, float]) -> Figure:
    """Sizes only. The torque acts at the tip, as the statement's figure shows it."""
    q, Mt, a, b, T = (values[name] for name in ("q", "Mt", "a", "b", "T"))
    curves = [
        Curve(notation.shear, "kN", [lambda x: T, lambda x: q * (b - x)]),
        Curve(notation.bending, "N*m", [lambda x: T * (b - a / 2 - x), lambda x: q * (b - x) ** 2 / 2]),
        Curve(notation.torque, "N*m", [lambda x: Mt, lambda x: Mt]),
    ]
    return beam_diagrams([0, b - a, b], curves, {"C": 0}, x_unit="mm", width=80, height=8)


def figure(notation: Notation) -> Figure:
    d = Drawing(1)
    for sign in (1, -1):
        bearing = [(-9, 5 * sign), (0, 5 * sign), (0, 11 * sign), (-9, 11 * sign)]
        d.section(bearing, hatched=True)
    d.rectangle((-12, -5), (34, 5), SOLID)
    d.rectangle((16, -11), (34, 11), HOLLOW)
    d.line((0, -5), (0, 5))
    d.centre_line((-12, 0), (34, 0))
    d.line_load((16, 11), (34, 11), "$q$")
    for tip in (43, 45):
        d.arrow((34, 0), (tip, 0), colour=RED, width=0.45)
    d.label((41, 0.5), f"${notation.torque}$", "n", RED)
    d.axis((45, 0), "e", "$x$", length=5)
    d.axis((0, 11), "n", "$y$")
    d.label((0, 0), "$C$", "ne")
    d.dimension((16, -11), (34, -11), "$a$", "s", offset=6)
    d.dimension((0, -11), (34, -11), "$b$", "s", offset=12)

    cut = Drawing(7.5)
    cut.circle((0, 0), 1, SOLID)
    cut.axes((0, 0), {"y": "n", "z": "w"}, length=14)
    cut.couple((0, 0), f"${notation.torque}$", side="e", radius=9.5, sweep=100)
    cut.dot((0, 1), "$A$", "ne")
    cut.dot((-1, 0), "$B$", "nw")
    cut.dimension((-1, 0), (1, 0), "$d$", "s", offset=13)
    cut.text((0, -2.2), "section $C$", "n")
    return side_by_side(d.figure(), cut.figure(), gap=4)
