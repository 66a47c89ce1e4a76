"""The problems on solid sections: statics and quadrature done with numbers."""

import numpy as np

from fibres import Fibres, at, block, gauss, round_patch, wall


def corners_of(width, depth):
    return [(i * depth / 2, j * width / 2) for i in (-1, 1) for j in (-1, 1)]


def rectangular(width, depth):
    return Fibres(block(-depth / 2, depth / 2, -width / 2, width / 2))


def yes_if(condition):
    return "yes" if condition else "no"


def cantilever_three_forces(L, a, P, xi):
    points = np.array([(L, a, 0), (L, -a, 0), (L, 0, -a / 2)]) - (xi * L, 0, 0)
    _, m_y, m_z = np.cross(points, P * np.eye(3)).sum(axis=0)
    c0, cy, cz = plane = rectangular(a, 2 * a).stress(P, m_y, m_z)
    stresses = at(plane, corners_of(a, 2 * a))
    line = {"na_slope": -cz / cy, "na_y0": -c0 / cy}
    return {"M_y": -m_y, "M_z": -m_z, "sigma_max": max(stresses), "sigma_min": min(stresses), **line}


def gravity_dam(H, t, B, w, rho_c, rho_w, g):
    """By horizontal courses. Distances run downstream from the heel, and y with them."""
    height, dh = gauss(0, H)
    thrusts, thickness = rho_w * g * (H - height) * w * dh, B + (t - B) * height / H
    weights = rho_c * g * w * thickness * dh
    M = thrusts @ height + weights @ (thickness / 2 - B / 2)
    heel, toe = at(rectangular(w, B).stress(-weights.sum(), moment_z=M), [(-B / 2, 0), (B / 2, 0)])
    F_1 = weights @ (t / thickness)
    forces = {"F_w": thrusts.sum(), "F_1": F_1, "F_2": weights.sum() - F_1, "N": weights.sum(), "M": M}
    return {**forces, "sigma_heel": heel, "sigma_toe": toe, "fully_compressed": yes_if(max(heel, toe) <= 0)}


def curtain_bracket(Lc, Hc, m_c, a, b, h, s, sigma_glue, sigma_screw, g):
    x, dx = gauss(0, Lc / 2)
    P = 2 * m_c * g * Hc * dx @ (x / (Lc / 2))  # the lever rule, on two simple spans
    peak = max(at(rectangular(b, h).stress(0, moment_z=P * a), corners_of(b, h)))
    upper, _ = np.linalg.solve([[1, 1], [s / 2, -s / 2]], [0, P * a])
    screws = {"F_screw": upper, "d_min": np.sqrt(upper / sigma_screw / Fibres(round_patch(0.5)).area)}
    return {"P": P, "M": P * a, "sigma_max": peak, "glue": "pass" if peak <= sigma_glue else "fail", **screws}


def kern_rectangle(b, h):
    fibres, corners = rectangular(b, h), corners_of(b, h)
    angles, weights = gauss(0, np.pi / 2)
    reach = np.array([fibres.kern_reach(corners, (h * np.cos(t), b * np.sin(t))) for t in angles])
    return {
        "i_z": np.sqrt(fibres.integral(fibres.y**2) / fibres.area),
        "i_y": np.sqrt(fibres.integral(fibres.z**2) / fibres.area),
        "y_kern": fibres.kern_reach(corners, (1, 0)),
        "z_kern": fibres.kern_reach(corners, (0, 1)),
        "A_kern": 2 * b * h * weights @ reach**2,
    }


def kern_tee(h, e):
    fibres = Fibres(wall((0, -h / 2), (0, h / 2), e), wall((0, 0), (h, 0), e))
    left, tip, right = (-fibres.y_G, -h / 2), (h - fibres.y_G, 0), (-fibres.y_G, h / 2)
    # At a vertex, the stress is zero at two corners; the stress is affine in the point of application.
    centred = np.array(at(fibres.pressed_at(0, 0), [left, tip]))
    effects = [at(fibres.pressed_at(*point), [left, tip]) - centred for point in ((1, 0), (0, 1))]
    y_2, z_2 = np.linalg.solve(np.transpose(effects), -centred)
    return {
        "y_G": fibres.y_G,
        "I_y": fibres.integral(fibres.z**2),
        "I_z": fibres.integral(fibres.y**2),
        "y_kern_web": fibres.kern_reach([left, tip, right], (1, 0)),
        "y_kern_flange": y_2,
        "z_kern": z_2,
    }


def tower_foundation(P1, P2, D1, H1, D2, H2, D, t, rho, p_wind, g):
    slab = Fibres(round_patch(D / 2))
    (x1, dx1), (x2, dx2) = gauss(t + H2, t + H2 + H1), gauss(t, t + H2)
    q1, q2 = p_wind * D1 * dx1 / 1.5, p_wind * D2 * dx2 / 1.5
    N, M = P1 + P2 + rho * g * t * slab.area, q1 @ x1 + q2 @ x2
    c0, cy, _ = plane = slab.stress(-N, moment_z=-M)
    low, high = sorted(at(plane, [(-D / 2, 0), (D / 2, 0)]))
    sigma = c0 + cy * slab.y
    centre = {"ecc": -slab.integral(sigma * slab.y) / slab.integral(sigma), "y_na": -c0 / cy}
    stresses = {"sigma_min": low, "sigma_max": high, "fully_compressed": yes_if(high <= 0)}
    return {"Q1": q1.sum(), "Q2": q2.sum(), "N": N, "M": M, **centre, **stresses}


def neutral_axis_cases(b, h, N, M_y, M_z):
    c0, cy, cz = plane = rectangular(b, h).stress(-N, -M_y, -M_z)
    stresses = at(plane, corners_of(b, h))
    has_c0, has_cy, has_cz = (abs(term) > 1e-9 * max(map(abs, stresses)) for term in (c0, cy * h, cz * b))
    about = "biaxial" if has_cy and has_cz else "z" if has_cy else "y"
    return {
        "case": f"{'combined' if has_c0 else 'simple'}-{about}",
        "y_na": -c0 / cy if has_cy else None,
        "z_na": -c0 / cz if has_cz else None,
        "sigma_max": max(stresses),
        "sigma_min": min(stresses),
        "state": {0: "compressed", 4: "tensioned"}.get(sum(stress > 0 for stress in stresses), "mixed"),
    }


def shear_by_slices(layers, V):
    """tau(level, width), from the axial balance of what lies below the cut as the moment grows by V."""
    fibres = Fibres(*(block(top, bottom, -b / 2, b / 2) for b, top, bottom in layers))
    c0, cy, _ = fibres.stress(0, moment_z=-V)

    def tau(level, width):
        slices = [(b, *gauss(max(top, level), bottom)) for b, top, bottom in layers if bottom > level]
        return sum(b * dy @ (c0 + cy * (y - fibres.y_G)) for b, y, dy in slices) / width

    scanned = [tau(level, b) for b, top, bottom in layers for level in np.linspace(top, bottom, 21)]
    return fibres, tau, max(scanned)


def shear_rectangle(b, h, V, y):
    _, tau, peak = shear_by_slices([(b, -h / 2, h / 2)], V)
    levels, dy = gauss(y, h / 2)
    return {"S_y": b * dy @ levels, "tau_y": tau(y, b), "tau_max": peak}


def shear_stepped_section(b, h, V):
    fibres, tau, peak = shear_by_slices([(b, 0, h / 2), (b / 2, h / 2, h)], V)
    stresses = {"tau_G": tau(fibres.y_G, b), "tau_step_wide": tau(h / 2, b), "tau_max": peak}
    return {"y_G": fibres.y_G, "I": fibres.integral(fibres.y**2), **stresses}
