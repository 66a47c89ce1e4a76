"""A pin-ended column held by two springs: sine shapes by the energy method, then the exact load."""

import sympy as sp

from menabrea.authoring import Board, Drawing, Figure, Notation, Section, disc, euler_load, side_by_side
from menabrea.authoring.extras import BracedAtThirds, SineShape, sine_shape

THIRDS = (sp.Rational(1, 3), sp.Rational(2, 3))
ESTIMATES = ("N_one_wave", "N_two_waves", "N_three_waves")


def derive(board: Board) -> None:
    l, d, E, k = board.symbols("l d E k")
    delta, u, tex = board.variable("delta"), board.variable("u", unit=""), board.tex

    board.heading("column")
    EI = E * board.step("I", Section(disc(d)).inertia_z())
    N_euler = board.step("N_euler", euler_load(EI, l))

    board.heading("energy")
    board.note("method")
    board.diagram(side_by_side(*(sine_shape(waves, (1 / 3, 2 / 3)) for waves in (1, 2, 3)), gap=3), "shapes")
    loads = []
    for waves, name in enumerate(ESTIMATES, 1):
        shape = SineShape(l, EI, k, THIRDS, waves, delta)
        terms = {"U_f": shape.bending_energy, "U_k": shape.spring_energy, "t": shape.shortening}
        board.note(
            name, r" \qquad ".join(f"{left} = {tex(right)}" for left, right in terms.items()), only=name
        )
        loads.append(shape.load)
        board.step(name, shape.load.subs(E, E * N_euler / euler_load(EI, l)), lead=r"\frac{U_f + U_k}{t}")
    gap = loads[2] - loads[0]
    board.note("k0", f"{tex(loads[0].subs(k, board.variable('k_0', 'N/m')))} = {tex(loads[2])}", only="k0")
    board.step("k0", -gap.subs(k, 0) / gap.diff(k))
    board.note("not_the_threshold", only="k0")

    board.heading("exact")
    symmetric, antisymmetric = BracedAtThirds(True), BracedAtThirds(False)
    board.step("k_sym", symmetric.full_bracing() * EI / l**3)
    k_full = board.step("k_full", antisymmetric.full_bracing() * EI / l**3)
    board.note("fully_braced", only="k_full", when="k >= k_full")
    board.note("partly_braced", only="k_full", when="k < k_full")
    kappa = board.step("kappa", k * l**3 / EI)
    roots = []
    for name, buckled in (("u_sym", symmetric), ("u_anti", antisymmetric)):
        board.note(name, rf"u^2 = \kappa \left({tex(-buckled.flexibility(u))}\right)", only=name)
        board.note("no_root", only=name, when=f"kappa >= {board.formula(buckled.full_bracing()).text}")
        roots.append(board.step(name, buckled.critical(u, kappa), display="result"))
    board.step("N_exact", sp.Min(*roots) ** 2 * EI / l**2)
    board.choice("mode", {"three": k >= k_full, "one": roots[0] <= roots[1], "two": sp.true})


def figure(notation: Notation) -> Figure:
    d = Drawing(15)
    d.member((0, 0), (0, 3))
    d.pin((0, 0))
    d.roller((0, 3), "e")
    d.force((0, 3.08), "s", f"${notation.axial}$", length=9)
    for height in (1, 2):
        d.spring_support((0, height), "e", "$k$")
    d.chain([(0, height) for height in range(4)], ["$l/3$"] * 3, "w", offset=10, gap=2)
    return d.figure()
