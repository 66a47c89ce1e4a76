"""The figures of a section's correction. Stresses are drawn from each student's numbers."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

import sympy as sp

from menabrea.figures.sections import distributions
from menabrea.figures.sections.built_up import parts_figure
from menabrea.figures.toolkit.shapes import Figure
from menabrea.problems.sections.geometry import Geometry
from menabrea.problems.sections.parts import Point, Y, Z

Values = Mapping[str, float]
Picture = Callable[[Values], Figure]
Field = tuple[sp.Expr, Mapping[int, sp.Expr]]
"""The stress at the centroid, and its slope along each axis."""
Piece = Callable[..., float] | tuple[sp.Expr, sp.Expr]
"""The shear stress in a band, from the values and y; or else the shear flow at its two limits."""


def numbered_parts(geometry: Geometry, centroid: Point) -> Figure:
    """In the proportions of the reference data."""
    return parts_figure(
        geometry.reference, geometry.locator(centroid)(geometry.writer.scope.sample.reference)
    )


def normal_distribution(geometry: Geometry, centroid: Point, fields: Sequence[Field], unit: str) -> Picture:
    centre, zero = geometry.locator(centroid), sp.S.Zero
    compiled = [
        (geometry.function(uniform), geometry.locator((slopes.get(Z, zero), slopes.get(Y, zero))))
        for uniform, slopes in fields
    ]
    stressed = [geometry.locator(corner) for corner in geometry.corners]

    def draw(values: Values) -> Figure:
        outlines, own = (
            geometry.outlines(values),
            [(uniform(values), slope(values)) for uniform, slope in compiled],
        )
        corners = [corner(values) for corner in stressed]
        return distributions.normal_stresses(outlines, corners, centre(values), own, unit)

    return draw


def shear_distribution(
    geometry: Geometry, centroid: Point, levels: Sequence[sp.Expr], pieces: Sequence[Piece], unit: str
) -> Picture:
    centre, heights = geometry.locator(centroid), [geometry.function(level) for level in levels]
    flows = {k: [*map(geometry.function, one)] for k, one in enumerate(pieces) if isinstance(one, tuple)}

    def draw(values: Values) -> Figure:
        outlines, own = geometry.outlines(values), [height(values) for height in heights]
        stresses = [
            partial(piece, values)
            if callable(piece)
            else distributions.across_flange(outlines, own[k : k + 2], [flow(values) for flow in flows[k]])
            for k, piece in enumerate(pieces)
        ]
        return distributions.shear_stresses(outlines, centre(values), own, stresses, unit)

    return draw


def torsion_distribution(geometry: Geometry, stress: sp.Expr, unit: str) -> Picture:
    at_rim = geometry.function(stress)
    return lambda values: distributions.torsion_stresses(geometry.outlines(values), at_rim(values), unit)
