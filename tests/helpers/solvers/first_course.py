"""The problems of a first course, by hand formulas, PyNite and the stress tensor."""

import math

import numpy as np

from pynite_beams import FiniteBeam

# Iz in cm^4 and Wz in cm^3: the makers' table, from the tests of structuralcodes.
IPE = {
    80: (80.14, 20.03), 100: (171, 34.2), 120: (317.8, 52.96), 140: (541.2, 77.32), 160: (869.3, 108.7),
    180: (1317, 146.3), 200: (1943, 194.3), 220: (2772, 252), 240: (3892, 324.3), 270: (5790, 428.9),
    300: (8356, 557.1), 330: (11770, 713.1), 360: (16270, 903.6), 400: (23130, 1156), 450: (33740, 1500),
    500: (48200, 1928), 550: (67120, 2441), 600: (92080, 3069),
}  # fmt: skip
SIMPLE = {"A": {"y": True}, "B": {"y": True}}


def stepped_bar(L_1, L_2, d_1, d_2, F_1, F_2, E, sigma_e):
    first, second = (F_1 + F_2) / (math.pi * (d_1 / 2) ** 2), F_2 / (math.pi * (d_2 / 2) ** 2)
    extension = (first * L_1 + second * L_2) / E
    return {
        "N_1": F_1 + F_2,
        "sigma_1": first,
        "sigma_2": second,
        "delta": extension,
        "n": sigma_e / max(first, second),
    }


def roof_truss(a, h, P, Q, H, d, t):
    right, sine, area = ((P + Q) * a + H * h) / (2 * a), h / math.hypot(a, h), math.pi * t * (d - t)
    bars = {"N_AC": (right - P - Q) / sine, "N_CB": -right / sine, "N_AD": right * a / h, "N_DC": Q}
    return {
        "R_B": right,
        **bars,
        "sigma_max": max(bars.values()) / area,
        "sigma_min": min(bars.values()) / area,
    }


def shear_moment_diagrams(L, a, q, P):
    beam = FiniteBeam({"A": 0, "B": L, "C": L + a}, SIMPLE, forces={"C": -P}, lines=[("A", "B", -q, -q)])
    first, last = beam.shear("A", 0), beam.shear("A", L)
    return {
        "R_A": beam.reaction("A"),
        "R_B": beam.reaction("B"),
        "V_max": max(abs(first), abs(last), P),
        "M_B": beam.moment("A", L),
        "x_0": L * first / (first - last),
        "M_max": beam.moment_range()[1],
    }


def stacked(*plates):
    """The area, the height of the centroid and the second moment of (width, thickness), from the bottom."""
    widths, levels = np.array([b for b, _ in plates]), np.cumsum([0, *(t for _, t in plates)])
    area, first, second = (widths @ np.diff(levels**power) / power for power in (1, 2, 3))
    return area, first / area, second - first**2 / area


def built_up_section(b_1, t_1, b_2, t_2, h, e):
    plates = (b_1, t_1), (e, h), (b_2, t_2)
    area, y, inertia = stacked(*plates)
    weak = sum(t * b**3 for b, t in plates) / 12
    return {"area": area, "y_G": y, "I_z": inertia, "I_y": weak, "W_z": inertia / max(y, t_1 + h + t_2 - y)}


def glued_tee_beam(L, q, b, t, h, e):
    _, y, inertia = stacked((e, h), (b, t))
    moment, joint = q * L**2 / 8, q * L / 2 * h * (y - h / 2) / inertia
    peak = q * L / 2 * (y**2 if y < h else (h + t - y) ** 2) / (2 * inertia)
    stresses = {"sigma_t": moment * y / inertia, "sigma_c": moment * (y - h - t) / inertia}
    return {
        "y_G": y,
        "I_z": inertia,
        "M_max": moment,
        **stresses,
        "tau_max": max(peak, joint),
        "tau_j": joint,
    }


def floor_beam_profile(L, q, P, E, sigma_adm, n):
    beam = FiniteBeam({"A": 0, "C": L / 2, "B": L}, SIMPLE, E, {"C": -P}, lines=[("A", "B", -q, -q)])
    moment, inertia = beam.moment("A", L / 2), -beam.displacement("C") * n / L
    fits = [h for h, (I, W) in IPE.items() if inertia <= I * 1e-8 and W * 1e-6 * sigma_adm >= moment]
    depth = min(fits, default=600)
    needed = {"M_max": moment, "W_min": moment / sigma_adm, "I_min": inertia}
    return needed | {"profile": f"IPE {depth}", "sigma": moment / (IPE[depth][1] * 1e-6)}


def mohr_circle(sigma_x, sigma_y, tau_xy, beta):
    tensor = np.array([[sigma_x, tau_xy], [tau_xy, sigma_y]])
    (low, high), directions = np.linalg.eigh(tensor)
    turn = np.array([[math.cos(beta), -math.sin(beta)], [math.sin(beta), math.cos(beta)]])
    gaps = np.array([high - low, high, low])
    sigma, tau = (turn.T @ tensor @ turn)[0]
    return {
        "sigma_1": high,
        "sigma_2": low,
        "theta_1": math.atan(directions[1, 1] / directions[0, 1])
        if tau_xy
        else math.pi / 2 * (sigma_y > sigma_x),
        "tau_max": (high - low) / 2,
        "sigma": sigma,
        "tau": tau,
        "tresca": abs(gaps).max(),
        "mises": math.sqrt(gaps @ gaps / 2),
    }


def pressure_vessel(p, r, t, beta):
    along, around = p * math.pi * r**2 / (2 * math.pi * r * t), p * 2 * r / (2 * t)
    state = mohr_circle(along, around, 0, beta)
    return state | {"sigma_x": along, "sigma_y": around, "sigma_w": state["sigma"], "tau_w": state["tau"]}


def power_shaft(P, n, D, d, L, G, tau_adm):
    torque, polar = P / n, math.pi * ((D / 2) ** 4 - (d / 2) ** 4) / 2
    twist, most = torque * L / (G * polar), n * tau_adm * polar / (D / 2)
    return {"torque": torque, "polar": polar, "tau_max": torque * D / 2 / polar, "phi": twist, "P_max": most}


def thermal_bar(L_1, L_2, A_1, A_2, dT, E_1, E_2, alpha_1, alpha_2):
    """By the equilibrium of B, with its displacement as the unknown."""
    first, second = E_1 * A_1 / L_1, E_2 * A_2 / L_2
    free = alpha_1 * dT * L_1, alpha_2 * dT * L_2
    move = (first * free[0] - second * free[1]) / (first + second)
    force = first * (move - free[0])
    return {"delta_0": sum(free), "N_1": force, "sigma_1": force / A_1, "sigma_2": force / A_2, "u_B": move}


def settling_support(L, q, delta, E, I):
    """By the equation of three moments."""
    moment = -q * L**2 / 8 + 3 * E * I * delta / L**2
    outer = q * L / 2 + moment / L
    return {
        "R_B": 2 * (q * L - outer),
        "R_A": outer,
        "M_B": moment,
        "M_max": outer**2 / (2 * q),
        "delta_lim": 5 * q * (2 * L) ** 4 / (384 * E * I),
    }


def rafter_under_snow(a, h, beta, p, g):
    """In the rafter's own axes."""
    slope, weight = math.atan2(h, a), p * a + g * math.hypot(a, h)
    roller = weight * math.cos(slope) / 2 / math.cos(beta - slope)
    return {
        "R_B": roller,
        "R_Ax": roller * math.sin(beta),
        "R_Ay": weight - roller * math.cos(beta),
        "N_A": -weight * math.sin(slope) - roller * math.sin(beta - slope),
        "M_max": weight * a / 8,
    }
