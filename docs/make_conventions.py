"""Draws the sign conventions of sections.md and structures.md: `make gallery`."""

from pathlib import Path
from typing import Any

import sympy as sp

from menabrea.documents.png import figure_pngs
from menabrea.figures.diagrams.stress_element import inclined_face, stress_element
from menabrea.figures.structures.statement_figure import structure_figure
from menabrea.figures.toolkit.arranging import side_by_side, stacked
from menabrea.figures.toolkit.drawing import Drawing
from menabrea.figures.toolkit.shapes import Figure, Style
from menabrea.figures.toolkit.style import LIGHT_BLUE, LIGHT_RED, OUTLINE, SMALL
from menabrea.mechanics.structures.model import LineLoad, Member, Settlement, Structure, Support, Warming

IMAGES = Path(__file__).parent / "images"
WIDTH, HEIGHT = 8, 11


def stressed(force: str, pulled: tuple[int, int], up: int) -> Figure:
    """A section with the side that a positive force stretches; (0, 0) for all of it, (2, 2) for none."""
    d, (z, y) = Drawing(), pulled
    d.rectangle((-WIDTH, -HEIGHT), (WIDTH, HEIGHT), Style(None, fill=LIGHT_BLUE))
    if z < 2:
        low = (min(z, 0) * WIDTH if z else -WIDTH, min(y, 0) * HEIGHT if y else -HEIGHT)
        high = (max(z, 0) * WIDTH if z else WIDTH, max(y, 0) * HEIGHT if y else HEIGHT)
        d.rectangle(low, high, Style(None, fill=LIGHT_RED))
    d.rectangle((-WIDTH, -HEIGHT), (WIDTH, HEIGHT), OUTLINE)
    for across, level in ((-1, -1), (-1, 1), (1, -1), (1, 1)):
        is_pulled = z < 2 and across * z + level * y >= 0
        d.text((across * WIDTH / 2, level * HEIGHT / 2), "$+$" if is_pulled else "$-$")
    d.axis((0, 0), (0, up), "$y$", HEIGHT + 5)
    d.axis((0, 0), "e", "$z$", WIDTH + 5)
    d.text((0, -HEIGHT - (11 if up < 0 else 4)), f"${force} > 0$", "n")
    return d.figure()


def titled(title: str, *figures: Figure) -> Figure:
    d = Drawing()
    d.text((0, 0), title, size=SMALL + 2)
    return stacked(d.figure(), side_by_side(*figures))


def imposed() -> Figure:
    """Each key of a structure that is no plain force, with positive values."""
    dT, h, delta, theta, beta, q = symbols = sp.symbols(r"\Delta{T} h delta theta beta q", positive=True)
    values, nil, one = dict.fromkeys(symbols, 0.5), sp.S.Zero, sp.S.One
    clamp, pin, roller = Support(("x", "y", "rz")), Support(("x", "y")), Support(("y",))

    def drawn(title: str, first: Support, last: Support, rise: int = 0, **acting: Any) -> Figure:
        nodes = {"A": (nil, nil, nil), "B": (4 * one, rise * one, nil)}
        loads = acting.pop("loads", ())
        structure = Structure(nodes, (Member("A", "B"),), {"A": first, "B": last}, loads, **acting)
        return titled(title, structure_figure(structure, values, sp.latex, dimensions=False))

    on, down = ("A", "B"), (nil, -q, nil)
    rows = [
        (
            drawn('temperature = "dT"', pin, roller, warmings=(Warming(on, dT, one),)),
            drawn(
                'on = ["A", "B"], gradient = "dT/h"', pin, roller, warmings=(Warming(on, dT / h, one, True),)
            ),
        ),
        (
            drawn(
                'at = "B", settle = [0, "-delta"]',
                clamp,
                roller,
                settlements=(Settlement("B", (nil, -delta, nil)),),
            ),
            drawn(
                'at = "A", rotate = "theta"',
                clamp,
                roller,
                settlements=(Settlement("A", turn=(nil, nil, theta)),),
            ),
        ),
        (
            drawn(
                'line = [0, "-q"], projected = true', pin, roller, 1, loads=(LineLoad(on, down, down, True),)
            ),
            drawn('B = { roller = "beta" }', pin, Support(("n",), track=beta)),
        ),
    ]
    return stacked(*(side_by_side(*row) for row in rows), gap=7)


def main() -> None:
    forces = ("N", "M_z", "M_y")
    in_templates = map(stressed, forces, [(0, 0), (0, -1), (1, 0)], [1] * 3)
    in_solutions = map(stressed, forces, [(2, 2), (0, -1), (-1, 0)], [-1] * 3)
    element = stress_element((r"$\sigma_x$", 1), (r"$\sigma_y$", 1), (r"$\tau_{xy}$", 1))
    figures = {
        "structure-signs": imposed(),
        "section-signs": titled("In a template: points are [z, y]", *in_templates),
        "section-signs-in-python": titled("In a solution file: points are (y, z)", *in_solutions),
        "stress-signs": side_by_side(element, inclined_face(r"$\beta$", r"$\sigma$", r"$\tau$")),
    }
    for name, png in zip(figures, figure_pngs(list(figures.values()), "en"), strict=True):
        (IMAGES / f"{name}.png").write_bytes(png)


if __name__ == "__main__":
    main()
