"""Kerns, against their definition: a compression inside stretches no fibre, and one outside does."""

import random

import numpy as np
import pytest
import sympy as sp

from fibres import Fibres, at, block, wall
from menabrea.mechanics.sections.kern import kern, polygon_area
from menabrea.mechanics.sections.parts import band, hole, rectangle, strip
from menabrea.mechanics.sections.section import Section


def stack(rng):
    """Three rectangles on one axis: an I, a T or a cross, as chance has it."""
    widths, levels = [rng.randint(10, 90) for _ in range(3)], [0, *sorted(rng.sample(range(10, 150, 10), 3))]
    layers = list(zip(widths, levels, levels[1:], strict=False))
    corners = [(y, side * b / 2) for b, *ends in layers for y in ends for side in (-1, 1)]
    fibres = Fibres(*(block(top, bottom, -b / 2, b / 2) for b, top, bottom in layers))
    return Section(*(band(*layer) for layer in layers)), fibres, corners


def hollow(rng):
    b, h, y = rng.randint(60, 90), rng.randint(100, 140), rng.randint(-20, 20)
    *points, areas = block(y - 20, y + 20, -15, 15)
    fibres = Fibres(block(-h / 2, h / 2, -b / 2, b / 2), (*points, -areas))
    corners = [(i * h / 2, j * b / 2) for i in (-1, 1) for j in (-1, 1)]
    return Section(rectangle(b, h), hole(rectangle(30, 40, y))), fibres, corners


def channel(rng):
    b, h = rng.randint(30, 90), rng.randint(40, 90)
    corners = [(-h, b), (-h, 0), (h, 0), (h, b)]
    walls = [(corners[k], corners[k + 1], 2 + k % 2) for k in range(3)]
    return Section(*(strip(*w) for w in walls)), Fibres(*(wall(*w) for w in walls)), corners


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("make", [stack, hollow, channel])
def test_the_edge_of_the_kern_is_where_tension_begins(make, seed):
    section, fibres, corners = make(random.Random(seed))
    corners = [(y - fibres.y_G, z - fibres.z_G) for y, z in corners]
    vertices = np.array(kern(section), dtype=float)
    middles = (vertices + np.roll(vertices, 1, axis=0)) / 2
    for point in [*vertices, *middles]:
        assert max(at(fibres.pressed_at(*0.999 * point), corners)) < 0
        assert max(at(fibres.pressed_at(*1.001 * point), corners)) > 0


def test_the_kern_of_a_rectangle_covers_an_eighteenth_of_it():
    b, h = sp.symbols("b h", positive=True)
    assert polygon_area(kern(Section(rectangle(b, h)))) == b * h / 18
