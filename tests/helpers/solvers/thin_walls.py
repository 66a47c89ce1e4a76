"""The thin-walled problems: the shear flow integrated along a finely divided mid-line, and Bredt."""

from itertools import pairwise
from types import SimpleNamespace

import numpy as np
import pytest
import shapely
from shapely import affinity

PIECES = 3000


def polyline(*corners):
    sides = [np.linspace(a, b, PIECES, endpoint=False) for a, b in pairwise(corners)]
    return np.concatenate([*sides, [corners[-1]]])


def integrate(points, thickness, force):
    """`points` are x + iy, with y up, and the force acts downwards."""
    steps = np.diff(points)
    lengths, middles = abs(steps), (points[1:] + points[:-1]) / 2
    level = np.average(middles.imag, weights=lengths)
    inertia = thickness * np.sum(lengths * (middles.imag - level) ** 2)
    flow = force / inertia * thickness * np.concatenate([[0], np.cumsum(lengths * (middles.imag - level))])
    if np.isclose(points[0], points[-1]):
        flow -= np.average((flow[1:] + flow[:-1]) / 2, weights=lengths)
    forces = (flow[1:] + flow[:-1]) / 2 * steps
    assert forces.sum() == pytest.approx(-1j * force, rel=1e-5)
    moment = np.sum((middles.conjugate() * forces).imag)
    return SimpleNamespace(level=level, inertia=inertia, stress=abs(flow) / thickness, centre=-moment / force)


def shear_thin_box(b, h, e, V):
    found = integrate(polyline(0, b, b + 1j * h, 1j * h, 0), e, V)
    return {"I": found.inertia, "tau_corner": found.stress[2 * PIECES], "tau_max": found.stress.max()}


def shear_thin_tube(R, e, V, theta):
    angles = theta + np.linspace(0, 2 * np.pi, 2 * PIECES + 1)
    found = integrate(R * (np.sin(angles) + 1j * np.cos(angles)), e, V)
    return {"I": found.inertia, "tau_theta": found.stress[0], "tau_max": found.stress.max()}


def shear_thin_u(h, e, V):
    found = integrate(h * polyline(1j, 0, 1, 1 + 1j), e, V)
    stresses = {"tau_corner": found.stress[PIECES], "tau_max": found.stress.max()}
    return {"y_G": found.level, "I": found.inertia, **stresses}


def shear_thin_channel(h, e, V):
    found = integrate(h * polyline(1 + 1j, 1j, 0, 1), e, V)
    stresses = {"tau_corner": found.stress[PIECES], "tau_max": found.stress.max()}
    return {"I": found.inertia, **stresses, "shear_centre": -found.centre}


def open_walls(Mt, *walls):
    """Across each (length, thickness) the stress function is a parabola, twice whose volume is the torque."""
    across = (np.arange(400) + 0.5) / 400 - 0.5
    J = sum(2 * length * e * np.mean(e**2 * (0.25 - across**2)) for length, e in walls)
    return J, [Mt * e / J for _, e in walls]


def torsion_thin_strip(h, e, L, Mt, G):
    J, [stress] = open_walls(Mt, (h, e))
    return {"J": J, "tau_max": stress, "twist_rate": Mt / (G * J), "twist": Mt * L / (G * J)}


def torsion_open_section(h1, e1, h2, e2, h3, e3, Mt):
    J, stresses = open_walls(Mt, (h1, e1), (h2, e2), (h3, e3))
    return {"J": J, "tau_1": stresses[0], "tau_2": stresses[1], "tau_max": max(stresses)}


def closed_flow(mid_line, Mt):
    """The constant flow whose moment about any point is the torque."""
    corners = np.array(mid_line.exterior.coords) @ (1, 1j)
    return Mt / abs(np.sum((corners[:-1].conjugate() * np.diff(corners)).imag))


def torsion_thin_box(b, h, e1, e2, Mt):
    flow = closed_flow(mid_line := shapely.box(0, 0, b, h), Mt)
    return {"A_m": mid_line.area, "flow": flow, "tau_1": flow / e1, "tau_2": flow / e2}


def hollow_triangle(v):
    outer = shapely.Polygon([(-v.b / 2, 0), (v.b / 2, 0), (0, v.h)])
    return outer, affinity.scale(outer, v.b_in / v.b, v.b_in / v.b, origin="centroid")


def inertia(polygon, level):
    x, y = (np.array(polygon.exterior.coords) - (0, level)).T
    return abs(np.sum((x[:-1] * y[1:] - x[1:] * y[:-1]) * (y[:-1] ** 2 + y[:-1] * y[1:] + y[1:] ** 2))) / 12


def triangular_tube(b, h, b_in, P, a, ecc):
    outer, inner = hollow_triangle(SimpleNamespace(b=b, h=h, b_in=b_in))
    level = (outer - inner).centroid.y
    I, thinnest = inertia(outer, level) - inertia(inner, level), outer.exterior.distance(inner.exterior)
    middle = shapely.Polygon(np.mean([outer.exterior.coords, inner.exterior.coords], axis=0))
    # x along the beam, y up, z towards the viewer: a positive moment about z sags.
    torque, _, bending = np.cross((a, 0, ecc), (0, -P, 0))
    stresses = {"sigma_top": -bending * (h - level) / I, "sigma_bottom": bending * level / I}
    twisting = {"Mt": abs(torque), "A_m": middle.area, "tau": closed_flow(middle, abs(torque)) / thinnest}
    return {"M_z": bending, "I": I, **stresses, "e_min": thinnest, **twisting}
