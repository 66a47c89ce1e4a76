"""The column problems, from the eigenvalues of beam elements."""

import numpy as np
from scipy.linalg import eigh

ELEMENTS = 36


def buckle(EI, length, k=0.0, fixed=False):
    """The critical load and its number of half-waves, from cubic beam elements."""
    h, size = length / ELEMENTS, 2 * ELEMENTS + 2
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    bending = EI / h**3 * scale * [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
    geometric = scale / (30 * h) * [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]
    K, G = np.zeros((size, size)), np.zeros((size, size))
    for first in range(0, size - 2, 2):
        K[first : first + 4, first : first + 4] += bending
        G[first : first + 4, first : first + 4] += geometric
    for node in (ELEMENTS // 3, 2 * ELEMENTS // 3):
        K[2 * node, 2 * node] += k
    free = np.setdiff1d(range(size), [0, size - 2, *([1, size - 1] if fixed else [])])
    loads, shapes = eigh(K[np.ix_(free, free)], G[np.ix_(free, free)])
    deflection = shapes[free % 2 == 0, 0]
    signs = np.sign(deflection[abs(deflection) > 1e-3 * abs(deflection).max()])
    return loads[0], 1 + np.count_nonzero(np.diff(signs))


def tube_buckling(l, d1, d2, E, alpha, lambda_p, a_tet, b_tet, sigma_y):
    area, inertia = (np.pi * (d1**n - d2**n) / divisor for n, divisor in ((2, 4), (4, 64)))
    found = {"i": np.sqrt(inertia / area)}
    for case in ("pinned", "fixed"):
        elastic = buckle(E * inertia, l, fixed=case == "fixed")[0] / area
        slenderness = np.pi * np.sqrt(E / elastic)
        regime, stress = (
            ("euler", elastic) if slenderness >= lambda_p else ("tetmayer", a_tet - b_tet * slenderness)
        )
        regime, stress = ("yield", sigma_y) if stress > sigma_y else (regime, stress)
        found |= {f"lambda_{case}": slenderness, f"regime_{case}": regime}
        found |= {f"N_{case}": stress * area, f"dT_{case}": stress / (E * alpha)}
    return found


def spring_braced_column(l, d, E, k):
    """Rayleigh's quotient on each sine, with the two springs at the thirds."""
    EI, x = E * np.pi * d**4 / 64, (np.arange(600) + 0.5) * l / 600

    def load(waves, stiffness):
        pace = waves * np.pi / l
        springs = stiffness * np.sum(np.sin(pace * np.array([l / 3, 2 * l / 3])) ** 2)
        bending, shortening = (
            np.mean((pace**2 * np.sin(pace * x)) ** 2),
            np.mean((pace * np.cos(pace * x)) ** 2),
        )
        return (EI * bending * l + springs) / (shortening * l)

    def gain(waves):
        return (load(waves, k) - load(waves, 0)) / k

    loads = {f"N_{name}": load(n, k) for n, name in enumerate(("one_wave", "two_waves", "three_waves"), 1)}
    # The least stiffness at which the exact column has three half-waves.
    low, high = 0.0, 2000 * EI / l**3
    for _ in range(16):
        low, high = (
            (low, (low + high) / 2) if buckle(EI, l, (low + high) / 2)[1] == 3 else ((low + high) / 2, high)
        )
    return {"N_euler": buckle(EI, l)[0], **loads, "k0": (load(3, 0) - load(1, 0)) / gain(1), "k_full": high}
