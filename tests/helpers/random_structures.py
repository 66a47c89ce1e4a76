"""Random `[structure]` tables, and questions on them."""

import itertools

from frame_elements import COMPONENTS

FAMILIES = ["frame", "truss", "space", "arc", "beam", "inextensible", "space truss", "space arc"]
PARAMETERS = {
    "a": ("m", 2.0, 3.0), "b": ("m", 1.2, 2.1), "c": ("m", 1.5, 2.5), "alpha": ("deg", 25, 65),
    "P": ("kN", 5, 20), "F": ("kN", 2, 9), "q": ("kN/m", 2, 8), "p": ("kN/m", 1, 5), "C": ("kN*m", 3, 12),
    "K": ("kN*m^2", 4000, 9000), "S": ("kN", 1e5, 4e5), "k": ("kN/m", 500, 3000), "kr": ("kN*m", 2000, 9000),
}  # fmt: skip


def grid_nodes(random, count, in_space):
    axes = [["0", "a", "a + b", "2*a + b"], ["0", "c", "c + b/2"], ["0", "b"]][: 3 if in_space else 2]
    return dict(
        zip("ABCDEFGH", map(list, random.sample(list(itertools.product(*axes)), count)), strict=False)
    )


def flexible(random, in_space, start, end):
    member = {"from": start, "to": end, "EI": random.choice(["K", "2*K", "K/2"]), "EA": "S"}
    return member | ({"GJ": "3*K/4"} if in_space else {})


def frame(random, in_space):
    nodes = grid_nodes(random, random.randint(3, 5 if in_space else 6), in_space)
    names = list(nodes)
    pairs = [(random.choice(names[:rank]), names[rank]) for rank in range(1, len(names))]
    members = [flexible(random, in_space, *random.sample(pair, 2)) for pair in pairs]
    for pair in random.sample(
        list(itertools.combinations(names, 2)), random.randint(0, 1 if in_space else 2)
    ):
        if pair not in pairs:
            bar = {"from": pair[0], "to": pair[1], "bar": True, "EA": "S/9"}
            members.append(bar if random.random() < 0.5 else flexible(random, in_space, *pair))
    table = {"nodes": nodes, "members": members}
    if random.random() < 0.3:
        members[0]["hinged"] = [members[0]["to"]]
    elif random.random() < 0.3:
        table["hinges"] = [random.choice(names[1:])]
    return table


def truss(random, in_space):
    nodes = grid_nodes(random, random.randint(4, 6), in_space)
    names, links = list(nodes), 3 if in_space else 2
    pairs = {
        (other, name)
        for rank, name in enumerate(names)
        for other in random.sample(names[:rank], min(rank, links))
    }
    pairs |= set(random.sample(list(itertools.combinations(names, 2)), random.randint(0, 1)))
    members = [{"from": a, "to": b, "bar": True, "EA": random.choice(["S", "2*S"])} for a, b in sorted(pairs)]
    supports = {"A": "pin", "B": random.choice(["pin", "roller", {"y": "k"}])}
    return {
        "nodes": nodes,
        "members": members,
        "supports": supports | ({"B": "pin", "C": "pin"} if in_space else {}),
    }


def arc(random, in_space):
    around = [["a", "0"], ["a*cos(alpha)", "a*sin(alpha)"], ["0", "a"], ["-a", "0"], ["0", "-a"]]
    points = [around[rank] for rank in sorted(random.sample(range(5), random.randint(2, 3)))]
    nodes = {name: point + ["0"] * in_space for name, point in zip("ABC", points, strict=False)}
    names = list(nodes)
    pairs = [*itertools.pairwise(names), *[("C", "A")] * (len(names) == 3 and random.random() < 0.3)]
    members = [flexible(random, in_space, *pair) | {"centre": ["0", "0"]} for pair in pairs]
    nodes["D"] = ["a + b", "-c"] + ["b"] * in_space
    return {"nodes": nodes, "members": [*members, flexible(random, in_space, "D", "A")]}


def beam(random, in_space):
    places = ["0", "b", "a + b", "a + b + c", "2*a + b + c"][: random.randint(3, 5)]
    nodes = {name: [x, "0"] for name, x in zip("ABCDE", places, strict=False)}
    members = [flexible(random, False, *pair) for pair in itertools.pairwise(nodes)]
    random.choice(members).update({"along": "u", "EI": "K*(1 + u/(2*a))^3"})
    return {"nodes": nodes, "members": members}


def random_structure(random, family):
    in_space = "space" in family
    build = {"truss": truss, "arc": arc, "beam": beam}.get(family.removeprefix("space "), frame)
    table = build(random, in_space)
    names, size = list(table["nodes"]), 3 if in_space else 2
    bending = [member for member in table["members"] if not member.get("bar")]
    if family == "inextensible":
        for member in bending:
            del member["EA"]
    if "supports" not in table:
        kinds = ["clamp", "pin", "roller", ["x", "rz"], {"y": "k"}, {"x": True, "y": True, "rz": "kr"}]
        others = random.sample(names[1:], random.randint(0, 1 if in_space else 2))
        table["supports"] = {"A": random.choice(kinds[: 1 if in_space else 2])} | {
            n: random.choice(kinds) for n in others
        }
    table["loads"] = [
        {"at": random.choice(names[1:]), "force": ["F*cos(alpha)", "-P", "F/2"][:size]},
        {"at": random.choice(names), "force": ["-P/3", "F", "P"][:size]},
    ]
    for member in random.sample(bending, min(len(bending), 2)):
        load = {"on": random.sample([member["from"], member["to"]], 2), "line": ["p", "-q", "q/2"][:size]}
        table["loads"].append(load | ({"line_end": ["0", "-p", "q"][:size]} if random.random() < 0.5 else {}))
    if bending and random.random() < 0.5:
        table["loads"].append(
            {"at": random.choice(names), "couple": ["C", "-C/2", "2*C"] if in_space else "C"}
        )
    return table


def questions_on(random, table, elements):
    components = COMPONENTS if elements.in_space else ["x", "y", "rz"]
    asked = []
    for node, support in table["supports"].items():
        held = (
            {"clamp": components, "pin": ["x", "y", "z"], "roller": ["y"]}[support]
            if isinstance(support, str)
            else support
        )
        asked += [{"reaction": [node, component]} for component in held if component in components]
    movable = [(n, c) for n in table["nodes"] for c in components if len(c) == 1 or n in elements.turning]
    asked += [{"displacement": [n, random.choice(["", "-"]) + c]} for n, c in random.sample(movable, 4)]
    first, second = random.sample(list(table["nodes"]), 2)
    asked.append({"displacement": [first, "x"], "relative_to": second})
    for member in random.sample(table["members"], 2):
        kinds = (
            ["axial"] if member.get("bar") else ["axial", "shear", "moment"] + ["torque"] * elements.in_space
        )
        # A chord is not tangent to its arc, so only the moment in the plane can be compared there.
        kinds = ["moment"] * (not elements.in_space) if "centre" in member else kinds
        asked += [{kind: random.sample([member["from"], member["to"]], 2)} for kind in kinds]
    if any(not member.get("bar") for member in table["members"]) and not any(
        "centre" in m for m in table["members"]
    ):
        asked.append({"extreme_moment": "abs"})
    return [{"name": f"r{rank}", **question} for rank, question in enumerate(asked)]
