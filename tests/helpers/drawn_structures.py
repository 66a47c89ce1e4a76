"""Structures of every kind that the automatic figure must draw."""

import random

import sympy as sp

from menabrea.mechanics.structures.model import LineLoad, Member, PointLoad, Structure, Support

a, b, h, l, L, R, P, F, q, p, k, M, EI, EA, alpha = sp.symbols(
    "a b h l L R P F q p k M EI EA alpha", positive=True
)
VALUES = {
    a: 2,
    b: 1.4,
    h: 3,
    l: 5,
    L: 4,
    R: 1.2,
    P: 10,
    F: 5,
    q: 3,
    p: 2,
    k: 1,
    M: 4,
    EI: 1,
    EA: 1,
    alpha: 0.6,
}
PIN, ROLLER, CLAMP = Support(("x", "y")), Support(("y",)), Support(("x", "y", "rz"))
WALL, BALL = Support(("x", "y", "z", "rx", "ry", "rz")), Support(("x", "y", "z"))


def vector(*components):
    return tuple(sp.S(component) for component in (*components, 0, 0, 0)[:3])


def force(at, *components):
    return PointLoad(at, vector(*components))


def couple(at, *components):
    return PointLoad(at, couple=vector(*components))


def spread(on, start, end=None):
    return LineLoad(tuple(on), vector(*start), vector(*(end or start)))


def build(nodes, members, supports, *loads, bars="", more=(), hinges="", in_space=False):
    made = [Member(*pair, EI=EI) for pair in members.split()]
    made += [Member(*pair, EA=EA, bar=True) for pair in bars.split()]
    points = {name: vector(*point) for name, point in nodes.items()}
    return Structure(points, (*made, *more), supports, loads, tuple(hinges), in_space)


def arc(pair, *centre):
    return Member(*pair, EI=EI, centre=vector(*centre))


DOWN = (0, -q)
STRUCTURES = {
    "l-beam": build(
        {"C": (0,), "B": (l,), "A": (l, h)}, "CB BA", {"C": WALL}, force("A", 0, 0, -P), in_space=True
    ),
    "symmetric-frame": build(
        {"A": (0, 0, L / 2), "B": (l, 0, L / 2), "M": (l,), "C": (l, 0, -L / 2), "D": (0, 0, -L / 2)},
        "AB DC",
        {"A": WALL, "D": WALL},
        force("M", -P, F, -p),
        more=[Member("B", "M"), Member("M", "C")],
        in_space=True,
    ),
    "hook": build(
        {"C": (0,), "B": (0, h), "A": (2 * R, h)},
        "CB",
        {"C": CLAMP},
        force("A", 0, -P),
        more=[arc("AB", R, h)],
    ),
    "pinned-corner": build(
        {"A": (0,), "B": (0, h), "D": (a, h), "C": (l, h)},
        "AB BD DC",
        {"A": PIN, "C": PIN},
        force("D", 0, -P),
    ),
    "closed-frame": build(
        {"A": (0, b), "C": (a, b), "B": (a, 0), "D": (a, -b), "E": (0, -b), "G": (-a, -b), "H": (-a, b)},
        "AC CB BD DE EG GH HA",
        {},
        force("A", 0, P),
        force("E", 0, -P),
    ),
    "overhang-couple": build(
        {"O": (0,), "A": (2 * l,), "B": (3 * l,)}, "OA AB", {"A": ROLLER, "B": PIN}, couple("O", 0, 0, M)
    ),
    "overhang-mixed": build(
        {"O": (0,), "B": (2 * l,), "A": (3 * l,)},
        "OB BA",
        {"O": PIN, "B": ROLLER},
        spread("OB", DOWN),
        force("A", 0, -F),
    ),
    "continuous": build(
        {"A": (0,), "B": (L,), "E": (L + a,), "C": (L + l,), "D": (2 * L + l,)},
        "AB BE EC CD",
        {"A": CLAMP, "B": ROLLER, "C": ROLLER, "D": ROLLER},
        spread("AB", DOWN),
        spread("EB", DOWN),
        spread("EC", DOWN),
        force("E", 0, -P),
        couple("D", 0, 0, -M),
    ),
    "three-hinged": build(
        {"A": (0,), "B": (0, h), "C": (L, h + b), "D": (2 * L, h), "E": (2 * L,)},
        "AB BC CD DE",
        {"A": PIN, "E": PIN},
        spread("BC", DOWN),
        spread("CD", DOWN),
        force("B", F),
        hinges="C",
    ),
    "warren": build(
        {
            "A": (0,),
            "B": (L,),
            "C": (2 * L,),
            "D": (3 * L,),
            "E": (L / 2, h),
            "G": (3 * L / 2, h),
            "H": (5 * L / 2, h),
        },
        "",
        {"A": PIN, "D": ROLLER},
        force("B", 0, -P),
        force("C", 0, -2 * P),
        force("E", F),
        bars="AB BC CD AE EB BG GC CH HD EG GH",
    ),
    "two-bay": build(
        {"A": (0,), "B": (0, h), "C": (l, h), "D": (l,), "E": (l + L, h), "G": (l + L,)},
        "AB DC GE",
        {"A": CLAMP, "D": CLAMP, "G": CLAMP},
        spread("BC", DOWN),
        spread("CE", DOWN),
        force("B", F),
        more=[Member("B", "C", EI=2 * EI), Member("C", "E", EI=2 * EI)],
    ),
    "spring": build(
        {"A": (0,), "C": (a,), "B": (l,)},
        "AC CB",
        {"A": Support(("x", "y"), {"rz": k * l**2}), "B": Support((), {"y": k})},
        spread("AC", (0, 0), (0, -q * a / l)),
        spread("CB", (0, -q * a / l), DOWN),
        force("C", F),
    ),
    "inclined": build(
        {
            "A": (0,),
            "B": (L * sp.cos(alpha), L * sp.sin(alpha)),
            "C": (L * sp.cos(alpha) + h, L * sp.sin(alpha)),
        },
        "AB BC",
        {"A": PIN, "C": ROLLER},
        force("B", -P * sp.cos(alpha), -P * sp.sin(alpha)),
    ),
    "stayed": build(
        {"A": (0,), "B": (L,), "C": (L + a,), "D": (0, L * sp.tan(alpha))},
        "AB BC",
        {"A": PIN, "D": PIN},
        force("C", 0, -P),
        bars="DB",
    ),
    "arch": build(
        {"A": (-R,), "C": (0, R), "B": (R,)},
        "",
        {"A": PIN, "B": PIN},
        spread("CA", DOWN),
        force("C", 0, -P),
        more=[arc("BC", 0), arc("CA", 0)],
        hinges="C",
    ),
    "ring": build(
        {"A": (0, R), "B": (0, -R)},
        "",
        {},
        force("A", 0, -P),
        force("B", 0, P),
        more=[arc("AB", 0), arc("BA", 0)],
    ),
    "column": build(
        {"A": (0,), "B": (0, l), "C": (a / 20, l)},
        "AB BC",
        {"A": CLAMP, "B": Support(("x",))},
        force("C", 0, -P),
        spread("AB", (q,), (0,)),
    ),
    "guided": build(
        {"A": (0,), "C": (a,), "B": (l,)},
        "AC CB",
        {"A": Support(("x", "rz")), "B": ROLLER},
        spread("AB", DOWN),
        spread("CB", (0, -p), (0, -2 * p)),
        couple("C", 0, 0, M),
        force("A", 0, -P),
    ),
    "tripod": build(
        {"A": (a,), "B": (-a, 0, b), "C": (-a, 0, -b), "D": (0, h)},
        "",
        {"A": BALL, "B": BALL, "C": BALL},
        force("D", F, -P),
        bars="AD BD CD",
        in_space=True,
    ),
    "crank": build(
        {"A": (0,), "B": (0, h), "C": (L, h), "D": (L, h, a)},
        "AB BC CD",
        {"A": WALL, "D": Support(("y",))},
        spread("BC", DOWN),
        couple("C", M),
        force("D", F),
        in_space=True,
    ),
}
UP = {"l-beam": "z"}


def random_structure(seed):
    """A tree of members along the axes, in the plane or in space, with supports and loads anywhere."""
    rng = random.Random(seed)
    in_space = seed % 3 == 0
    steps = [
        vector(l),
        vector(-l),
        vector(0, h),
        vector(0, -h),
        *[vector(0, 0, L), vector(0, 0, -L)] * in_space,
    ]
    nodes, members = {"A": vector()}, []
    for name in "BCDEG"[: rng.randint(2, 4 if in_space else 5)]:
        while name not in nodes:
            start = rng.choice(list(nodes)[-2:])
            point = tuple(u + v for u, v in zip(nodes[start], rng.choice(steps), strict=True))
            if point not in nodes.values():
                nodes[name] = point
                members.append(start + name)
    names = list(nodes)
    kinds = (
        [BALL, ROLLER, Support(("x", "z"))]
        if in_space
        else [PIN, ROLLER, Support(("x",)), Support((), {"y": k})]
    )
    supports = {"A": WALL if in_space else CLAMP, names[-1]: rng.choice(kinds)}
    loads = [
        force(rng.choice(names[1:]), *rng.choice([(P,), (0, -P), (-F, -P), (0, P)])),
        spread(rng.choice(members), rng.choice([DOWN, (q,)])),
        couple(rng.choice(names[1:]), 0, 0, rng.choice([M, -M])),
    ]
    return build(nodes, " ".join(members), supports, *loads[: rng.randint(1, 3)], in_space=in_space)
