"""The beam problems: PyNite for the beam, numerical integration for the section."""

import math

import numpy as np

from fibres import Fibres, at, block, round_patch, wall
from pynite_beams import FiniteBeam, peak

HELD = {"y": True}


def simple_span(L, EI=1e7, q=(0.0, 0.0), P=0.0):
    nodes = {"A": 0.0, "C": L / 2, "B": L}
    return FiniteBeam(nodes, {"A": HELD, "B": HELD}, EI, {"C": -P}, lines=[("A", "B", -q[0], -q[1])])


def along(quantity, L):
    return lambda x: quantity("A" if x < L / 2 else "C", x)


def rectangle(b, h):
    return Fibres(block(0, h, 0, b))


def inertia(fibres):
    return fibres.integral(fibres.y**2)


def stress(fibres, moment, y, compression=0.0):
    """y is down from the centroid, so that a sagging moment is a negative one about z."""
    return at(fibres.stress(-compression, moment_z=-moment), [(y, 0)])[0]


def least(is_enough, low, high):
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (low, middle) if is_enough(middle) else (middle, high)
    return high


def overhang_end_couple(l, a, Gamma, E):
    I = inertia(rectangle(a, a))
    beam = FiniteBeam({"O": 0, "A": 2 * l, "B": 3 * l}, {"A": HELD, "B": HELD}, E * I, couples={"O": Gamma})
    rotations = {f"omega_{node}": beam.displacement(node, "rz") for node in "OAB"}
    reactions = {f"R_{node}": beam.reaction(node) for node in "AB"}
    return {"I": I, "v_O": beam.displacement("O"), **reactions, **rotations}


def overhang_mixed_load(l, a, p, F, E):
    nodes, EI = {"O": 0, "B": 2 * l, "A": 3 * l}, E * inertia(rectangle(a, a))
    beam = FiniteBeam(nodes, {"O": HELD, "B": HELD}, EI, {"A": -F}, lines=[("O", "B", -p, -p)])
    return {
        **{f"R_{node}": beam.reaction(node) for node in "OB"},
        **{f"omega_{node}": beam.displacement(node, "rz") for node in "AB"},
        "M_B": beam.moment("B", 2 * l),
        "v_mid": beam.deflection("O", l),
        "v_A": beam.displacement("A"),
    }


def uniform_load_beam(L, q, b, h, E):
    section = rectangle(b, h)
    beam = simple_span(L, E * inertia(section), (q, q))
    moment = beam.moment_range()[1]
    return {
        "R": beam.reaction("B"),
        "M_max": moment,
        "I": inertia(section),
        "sigma_max": stress(section, moment, h / 2),
        "f_max": peak(lambda x: -along(beam.deflection, L)(x), 0, L)[1],
    }


def allowable_point_load(L, b, h, sigma_adm):
    section = rectangle(b, h)
    moment = sigma_adm / stress(section, 1.0, h / 2)
    return {"I": inertia(section), "M_adm": moment, "F_max": moment / simple_span(L, P=1.0).moment_range()[1]}


def beam_depth_sizing(L, P, sigma_adm, E, n_f):
    beam = simple_span(L, 1.0, P=P)
    moment, sag_times_EI = beam.moment_range()[1], -beam.displacement("C")
    depths = {
        "stress": least(lambda h: stress(rectangle(h / 2, h), moment, h / 2) <= sigma_adm, 0.01, 2),
        "deflection": least(lambda h: sag_times_EI / (E * inertia(rectangle(h / 2, h))) <= L / n_f, 0.01, 2),
    }
    named = {f"h_{criterion}": depth for criterion, depth in depths.items()}
    return {"M_max": moment, **named, "h_min": max(depths.values()), "governs": max(depths, key=depths.get)}


def holed_square_beam(L, p, c, d, y_hole, E):
    y, z, dA = round_patch(d / 2)
    section = Fibres(block(0, c, -c / 2, c / 2), (y + y_hole, z, -dA))
    beam = simple_span(L, E * inertia(section), (0, p))
    x_M, moment = peak(along(beam.moment, L), 0, L)
    x_f, sag = peak(lambda x: -along(beam.deflection, L)(x), 0, L)
    return {
        **{"y_G": section.y_G, "I": inertia(section), "x_M": x_M, "M_max": moment, "x_f": x_f, "f_max": sag},
        "sigma_top": stress(section, moment, -section.y_G),
        "sigma_bottom": stress(section, moment, c - section.y_G),
    }


def beam_lifting(L, h, b, e, rho, sigma_adm, g):
    flanges = (block(top, top + e, -b / 2, b / 2) for top in (0, h - e))
    section = Fibres(block(e, h - e, -e / 2, e / 2), *flanges)
    w = rho * g * section.area

    def moment(length):
        return simple_span(length, q=(w, w)).moment_range()[1]

    sigma = stress(section, moment(L), h / 2)
    # The length is that at which PyNite's moment brings the stress to its limit: a secant in L^2 finds it.
    short, long = (stress(section, moment(length), h / 2) for length in (1.0, 100.0))
    return {
        **{"A": section.area, "w": w, "I": inertia(section), "M_max": moment(L), "sigma_max": sigma},
        "verdict": "pass" if sigma <= sigma_adm else "fail",
        "L_max": math.sqrt(1 + (sigma_adm - short) / (long - short) * (100.0**2 - 1)),
    }


def tapered_beam(L, q, D0, D1):
    moment = along(simple_span(L, q=(q, q)).moment, L)

    def radius(x):
        return np.interp(x, [0, L], [D0, D1]) / 2

    def sigma(x):
        return stress(Fibres(round_patch(radius(x))), moment(x), radius(x))

    x, largest = peak(sigma, 0, L)
    return {"x_max": x, "D_crit": 2 * radius(x), "sigma_max": largest, "sigma_mid": sigma(L / 2)}


def prestressed_beam(L, p, b, h, e):
    section, moment = rectangle(b, h), along(simple_span(L, q=(p, p)).moment, L)

    def sigma(F, x, y):
        return stress(section, moment(x), y) + F * at(section.pressed_at(e, 0), [(y, 0)])[0]

    F = least(lambda F: sigma(F, L / 2, h / 2) <= 0, 0, 1e8)
    tension = max(sigma(F, x, y) for x in np.linspace(0, L, 21) for y in (-h / 2, h / 2))
    return {
        **{"M_p": moment(L / 2), "F_min": F, "fully_compressed": "yes" if tension < 1.0 else "no"},
        "sigma_top_mid": sigma(F, L / 2, -h / 2),
        "sigma_top_support": sigma(F, 0, -h / 2),
    }


def roof_purlin(L, s, alpha, m_Q, m_G, sigma_Q, sigma_GQ, g):
    def moments(mass):
        loads = (mass * g * s * share for share in (math.cos(alpha), math.sin(alpha)))
        return [simple_span(L, q=(q, q)).moment_range()[1] for q in loads]

    def plane(h, M_z, M_y):
        flanges = (wall((y, -h / 2), (y, h / 2), h / 10) for y in (-h / 2, h / 2))
        # The load points down the web (y) and down the slope (-z), and stretches the fibres on those sides.
        return Fibres(wall((-h / 2, 0), (h / 2, 0), h / 10), *flanges).stress(0, -M_y, -M_z)

    def depth(bending, limit):
        corners = np.array([(1, 1), (1, -1), (-1, 1), (-1, -1)]) / 2
        return least(lambda h: max(at(plane(h, *bending), h * corners)) <= limit, 0.01, 1)

    imposed = moments(m_Q)
    depths = {"h_Q": depth(imposed, sigma_Q), "h_GQ": depth(moments(m_Q + m_G), sigma_GQ)}
    _, along_y, along_z = plane(0.1, *imposed)
    return {
        **{"q": m_Q * g * s, "M_z": imposed[0], "M_y": imposed[1], "na_slope": -along_z / along_y},
        **depths,
        "h_min": max(depths.values()),
    }
