"""The frame problems in PyNite, described again from their statements."""

import math

from scipy.optimize import brentq

from frame_elements import Elements


def members(*pairs, **keys):
    return [{"from": start, "to": end, **keys} for start, end in pairs]


def solved(table, values, usual, pieces=1):
    return Elements(table, {**values, "usual_EI": usual, "K": usual}, pieces, rigid=1e8).solve()


def round_bar(v):
    return v["E"] * math.pi * v["d"] ** 4 / 64


def l_beam(**v):
    def model(**stiffnesses):
        table = {
            "nodes": {"C": [0, 0, 0], "B": ["l2", 0, 0], "A": ["l2", "l1", 0]},
            "members": members("CB", "BA", **stiffnesses),
            "supports": {"C": "clamp"},
            "loads": [{"at": "A", "force": [0, 0, "-P"]}],
        }
        return solved(table, v, round_bar(v))

    whole = model(EI="K", GJ="K/(1 + nu)")
    return {
        "I": round_bar(v) / v["E"],
        "Mf_C": abs(whole.reaction("C", "ry")),
        "Mt": abs(whole.reaction("C", "rx")),
        "delta": -whole.displacement("A", "z"),
        "delta_bending": -model(EI="K").displacement("A", "z"),
        "delta_torsion": -model(GJ="K/(1 + nu)").displacement("A", "z"),
    }


def two_legs(v, usual, force, legs, cross):
    nodes = {
        "A": [0, 0, "b/2"],
        "B": ["L", 0, "b/2"],
        "H": ["L", 0, 0],
        "C": ["L", 0, "-b/2"],
        "D": [0, 0, "-b/2"],
    }
    table = {
        "nodes": nodes,
        "members": members("AB", "DC", **legs) + members("BH", "HC", **cross),
        "supports": {"A": "clamp", "D": "clamp"},
        "loads": [{"at": "H", "force": force}],
    }
    return solved(table, v, usual)


def reactions(model, names):
    return {name: model.reaction(name[2], "r" * (name[0] == "M") + name[3]) for name in names.split()}


def symmetric_frame(**v):
    usual, legs = v["E"] * v["Iy"], {"EI": "K", "GJ": "K/3"}
    whole = two_legs(v, usual, ["-Px", "Py", "-Pz"], legs, {})
    return reactions(whole, "R_Ax R_Dx R_Ay R_Az M_Ay M_Az") | {
        "sway": -whole.displacement("H", "z"),
        "Q": two_legs(v, usual, [0, 0, "-Pz"], legs, {}).internal("axial", "A", "B"),
        "Q_axial": two_legs(v, usual, [0, 0, "-Pz"], legs | {"EA": "E*A"}, {}).internal("axial", "A", "B"),
    }


def symmetric_frame_flexible(**v):
    def under(*force):
        return two_legs(v, 2e6, force, {"EI": "K", "GJ": "r_I*K/r_T"}, {"EI": "r_I*K", "GJ": "K"})

    return reactions(under("-Px", "Py", "-Pz"), "R_Ax R_Dx R_Az R_Dz M_Ay M_Dy M_Ax") | {
        "Q": under(0, 0, "-Pz").internal("axial", "A", "B"),
        "M_anti": abs(under(0, 0, "-Pz").reaction("A", "ry")),
        "M_sym": abs(under("-Px", 0, 0).reaction("A", "ry")),
    }


def hook_cantilever(**v):
    def tip(height, component):
        table = {
            "nodes": {"C": [0, 0], "B": [0, height], "A": ["2*R", height]},
            "members": members("CB", EI="K", EA="1e6*K/R^2")
            + members("AB", EI="K", EA="1e6*K/R^2", centre=["R", height]),
            "supports": {"C": "clamp"},
            "loads": [{"at": "A", "force": [0, "-P"]}],
        }
        coarse, fine = (
            solved(table, v, round_bar(v), pieces).displacement("A", component) for pieces in (12, 24)
        )
        return (4 * fine - coarse) / 3

    # The sway is a parabola in the height, with no linear term.
    sway, twice = tip("h", "x"), tip("2*h", "x")
    h_zero = brentq(lambda h: sway + (twice - sway) * (h**2 / v["h"] ** 2 - 1) / 3, 0, 10 * v["R"])
    moved = {"delta_v": -tip("h", "y"), "delta_h": sway, "rotation": -tip("h", "rz")}
    return {"M_max": v["P"] * 2 * v["R"], **moved, "h_zero": h_zero}


def pinned_corner_frame(**v):
    table = {
        "nodes": {"A": [0, 0], "B": [0, "h"], "D": ["a", "h"], "C": ["l", "h"]},
        "members": members("AB", "BD", "DC", EI="K"),
        "supports": {"A": "pin", "C": "pin"},
        "loads": [{"at": "D", "force": [0, "-P"]}],
    }
    model = solved(table, v, 3e6)
    return {
        "H": model.reaction("A", "x"),
        "V_A": model.reaction("A", "y"),
        "V_C": model.reaction("C", "y"),
        "M_B": model.internal("moment", "B", "D"),
        "M_load": model.internal("moment", "D", "C"),
    }


def closed_frame(**v):
    corners = {"C": ["a", "b"], "D": ["a", "-b"], "F": ["-a", "-b"], "G": ["-a", "b"]}
    table = {
        "nodes": {"A": [0, "b"], "B": ["a", 0], "O": [0, "-b"], **corners},
        "members": members("AC", "CB", "BD", "DO", "OF", "FG", "GA", EI="K"),
        "supports": {"O": "clamp"},
        "loads": [{"at": "A", "force": [0, "P"]}],
    }
    model = solved(table, v, round_bar(v))
    moments = {"M_A": model.internal("moment", "A", "C"), "M_B": model.internal("moment", "B", "D")}
    return moments | {"delta": model.displacement("A", "y")}
