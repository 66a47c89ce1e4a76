"""Round shafts and springs, by quadrature and from the stress tensor."""

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq


def peak_stress(torque, inner, outer):
    """Of a stress proportional to the radius, whose moment is the torque."""
    return torque / quad(lambda r: r / outer * r * 2 * np.pi * r, inner, outer)[0]


def solid_vs_hollow_shaft(R1, k, Mt):
    tau = peak_stress(Mt, 0, R1)
    R2 = brentq(lambda R: peak_stress(Mt, k * R, R) - tau, R1, 3 * R1, xtol=1e-14)
    solid, hollow = (quad(lambda r: r, *radii)[0] for radii in ((0, R1), (k * R2, R2)))
    return {"tau_max": tau, "radius_ratio": R2 / R1, "R2": R2, "mass_ratio": solid / hollow}


def helical_spring(D, d, n, P, G):
    """By the unit-load integral on the helix."""
    angles = np.linspace(0, 2 * np.pi * n, 40_000)
    helix = D / 2 * np.column_stack([np.cos(angles), np.sin(angles), 1e-4 * angles])
    steps = np.diff(helix, axis=0)
    lengths = np.linalg.norm(steps, axis=1)
    unit_torque = np.sum(np.cross(-(helix[1:] + helix[:-1]) / 2, (0, 0, -1)) * steps, axis=1) / lengths
    polar = quad(lambda r: 2 * np.pi * r**3, 0, d / 2)[0]
    deflection = P * np.sum(unit_torque**2 * lengths) / (G * polar)
    tau, index = peak_stress(P * abs(unit_torque).max(), 0, d / 2), D / d
    direct, wahl = (
        P / quad(lambda r: 2 * np.pi * r, 0, d / 2)[0],
        (index - 0.25) / (index - 1) + 0.615 / index,
    )
    stresses = {"tau_torsion": tau, "tau_with_shear": tau + direct, "tau_wahl": tau * wahl}
    return {"deflection": deflection, "k": P / deflection, "U": P * deflection / 2, **stresses}


def gear_shaft(q, Mt, d, a, b, sigma_e):
    along = b - a * (np.arange(100) + 0.5) / 100
    moment, torsion = np.mean(along) * q * a, 16 * Mt / (np.pi * d**3)
    states = {
        "A": (32 * moment / (np.pi * d**3), torsion),
        "B": (0, torsion + 16 * q * a / (3 * np.pi * d**2)),
    }
    found = {"Mf": moment, "sigma_A": states["A"][0]}
    for point, (sigma, tau) in states.items():
        principal = np.linalg.eigvalsh([[sigma, tau, 0], [tau, 0, 0], [0, 0, 0]])
        mises = np.sqrt(1.5) * np.linalg.norm(principal - principal.mean())
        found |= {f"tau_{point}": tau, f"tresca_{point}": np.ptp(principal)}
        found |= {f"n_tresca_{point}": sigma_e / np.ptp(principal), f"n_mises_{point}": sigma_e / mises}
    return found
