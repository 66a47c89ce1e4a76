"""Reads a plane figure as a student does: from its lines, arrowheads and labels, with their own values."""

import cmath
import math
import re
from itertools import pairwise

from sympy import Symbol
from sympy.parsing.sympy_parser import implicit_multiplication, parse_expr, standard_transformations

from menabrea.figures.toolkit.shapes import BLACK, Label, Line
from menabrea.figures.toolkit.style import MEMBER, RED, THIN


def value_of(label, values):
    text = re.sub(r"\\left|\\right|\\,|\$", " ", label.text).replace("\\", " ")
    text = text.replace("{", "(").replace("}", ")").replace("^", "**")
    text = re.sub(r"(sin|cos|tan) +(\w+)", r"\1(\2)", text)
    names = {name: Symbol(name) for name in values}
    expr = parse_expr(text, names, (*standard_transformations, implicit_multiplication))
    return float(expr.subs({names[name]: value for name, value in values.items()}))


def labels(figure, colour):
    return [shape for shape in figure.shapes if isinstance(shape, Label) and shape.colour == colour]


def lines(figure, test):
    found = [shape for shape in figure.shapes if isinstance(shape, Line) and test(shape.style)]
    return [[complex(*point) for point in line.points] for line in found]


def node_places(figure, members):
    """Members are drawn in the order in which they are listed."""
    drawn = lines(figure, lambda style: style == MEMBER)
    return {n: z for ends, line in zip(members, drawn, strict=True) for n, z in zip(ends, line, strict=True)}


def read_coordinates(figure, members, values):
    """Each node from the lowest and the leftmost, by adding up the dimensions, which must all be lengths."""
    places, found = node_places(figure, members), []
    texts = [label for label in labels(figure, BLACK) if label.text.strip("$") not in [*places, "x", "y"]]
    for along in (1, 1j):

        def level(z, along=along):
            return round((z / along).real, 6)

        levels = sorted({level(z) for z in places.values()})
        reached = {levels[0]: 0.0}
        for low, high in pairwise(levels):
            [(a, b)] = [
                line
                for line in lines(figure, lambda style: style == THIN)
                if [*map(level, line)] == [low, high] and abs(((line[1] - line[0]) / along).imag) < 1e-6
            ]
            length = value_of(min(texts, key=lambda label: abs(complex(*label.at) - (a + b) / 2)), values)
            assert length > 1e-9
            reached[high] = reached[low] + length
        found.append({node: reached[level(z)] for node, z in places.items()})
    return {node: complex(found[0][node], found[1][node]) for node in places}


def _heads(figure):
    """The tip and the direction of each arrow of a load."""
    heads = lines(figure, lambda style: style.fill == RED)
    return [(tip, (way := tip - (left + right) / 2) / abs(way)) for tip, left, right in heads]


def read_force(figure, values):
    """The only force, as x + iy. An arc with an angle runs from an axis towards the arrow."""
    [(_, way)], [label] = _heads(figure), labels(figure, RED)
    if any(text.text == r"$\alpha$" for text in labels(figure, BLACK)):
        arc = next(line for line in lines(figure, lambda style: style.width == 0.15) if len(line) > 2)
        is_from_x = abs((arc[1] - arc[0]).real) < abs((arc[1] - arc[0]).imag)
        turn = cmath.rect(1, values["alpha"] if is_from_x else math.pi / 2 - values["alpha"])
        way = complex(turn.real * math.copysign(1, way.real), turn.imag * math.copysign(1, way.imag))
    return value_of(label, values) * way


def read_couple(figure, centre, values):
    """The only couple, counter-clockwise."""
    [(tip, way)], [label] = _heads(figure), labels(figure, RED)
    return value_of(label, values) * math.copysign(1, (way / (tip - centre)).imag)


def read_line_load(figure, first, last, values):
    """The only distributed load, at each of its ends."""
    heads, texts = _heads(figure), labels(figure, RED)

    def share(z):
        return ((z - first) / (last - first)).real

    ways = [pick(heads, key=lambda head: share(head[0]))[1] for pick in (min, max)]
    texts.sort(key=lambda label: share(complex(*label.at)))
    sizes = [value_of(label, values) for label in texts]
    if len(sizes) == 1:
        # Its label is at the middle of a uniform load, and at the high end of a triangle.
        shafts = [abs(b - a) for a, b in lines(figure, lambda s: s.stroke == RED and s.width == 0.2)]
        is_uniform = not shafts or max(shafts) - min(shafts) < 1e-6
        sizes = sizes * 2 if is_uniform else [sizes[0], 0] if shafts[0] > shafts[-1] else [0, sizes[0]]
        if not is_uniform and (first.real, first.imag) > (last.real, last.imag):
            sizes.reverse()
    return [size * way for size, way in zip(sizes, ways, strict=True)]
