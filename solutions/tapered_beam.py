"""A round beam that tapers along a simple span: the stress does not peak where the moment does."""

from collections.abc import Mapping

import sympy as sp

from menabrea.authoring import BLUE, SOLID, Board, Drawing, Figure, NormalStress, Plot, disc, value_label
from menabrea.authoring.extras import WorkedBeam, quadratic_roots, simple_span, title_tex, turning_condition


def derive(board: Board) -> None:
    L, q, D0, D1 = board.symbols("L q D0 D1")
    D, tex = board.variable("D", positive=True), board.tex
    board.require(sp.Gt(D1, D0))

    beam = WorkedBeam(board, simple_span(L, uniform=q), only="x_max sigma_mid")
    x = beam.x
    diameter = D0 + (D1 - D0) * x / L

    board.heading("stresses")
    sigma = NormalStress(M_z=beam.moment(x), I_z=disc(D).I_z).at(y=D / 2)
    along = sigma.subs(D, diameter)
    law = rf"\sigma(x) = <<@bending>>(x)\,\frac{{D/2}}{{I}} = {tex(sigma)}"
    board.note("law", rf"D = {tex(diameter)} \qquad I = {tex(disc(D).I_z)} \qquad {law}")
    condition = turning_condition(along, x)
    terms = [sp.factor(factor) * x**power for (power,), factor in condition.terms()]
    board.note("peak", rf"\sigma'(x) = 0 \quad \Rightarrow \quad {tex(terms)} = 0", only="x_max")
    x_max = board.step("x_max", quadratic_roots(condition)[0])
    D_crit = board.step("D_crit", diameter.subs(x, x_max))
    board.step("sigma_max", sigma.subs({x: x_max, D: D_crit}))
    board.step("sigma_mid", sp.factor(along.subs(x, L / 2)))

    stress = board.function(along, x)

    def curve(values: Mapping[str, float]) -> Figure:
        span, peak, middle = values["L"], values["sigma_max"], values["sigma_mid"]
        axes = title_tex("x", "m"), title_tex(r"\sigma", "MPa")
        plot = Plot((0, span), (0, 1.15 * peak / 1e6), *axes, width=100, height=30)
        plot.curve(lambda at: stress(values, at) / 1e6)
        plot.point(values["x_max"], peak / 1e6, value_label(tex_of["sigma_max"], peak, "MPa"), "n")
        plot.point(span / 2, middle / 1e6, value_label(tex_of["sigma_mid"], middle, "MPa"), colour=BLUE)
        return plot.figure()

    tex_of = {name: tex(name) for name in ("sigma_max", "sigma_mid")}
    board.diagram(curve, "curve")


def figure() -> Figure:
    d, A, B, small, large = Drawing(66), (0, 0), (1, 0), 0.035, 0.075
    d.polygon([(0, small), (0, -small), (1, -large), (1, large)], SOLID)
    d.centre_line(A, B, overshoot=1)
    d.pin((0, -small))
    d.roller((1, -large))
    d.line_load((0, large + 0.02), (1, large + 0.02), "$q$")
    d.dimension((0, small), (0, -small), "$D_0$", "w", offset=5)
    d.dimension((1, large), (1, -large), "$D_1$", "e", offset=5)
    d.label((0.04, -small - 0.04), "$A$", "e")
    d.label((0.96, -large - 0.04), "$B$", "w")
    d.dimension((0, -large), (1, -large), "$L$", "s", offset=13, gap=7.5)
    return d.figure()
