"""A structure in plain numbers, solved by PyNite: the independent check of the symbolic solver.

It reads the `[structure]` table itself, so it shares nothing with the product but the formula grammar.
"""

import cmath
import math
from itertools import pairwise

import numpy as np
from Pynite import FEModel3D

from menabrea.quantities.formula.evaluation import Formula

COMPONENTS = ["x", "y", "z", "rx", "ry", "rz"]
FREEDOMS = dict(zip(COMPONENTS, ["DX", "DY", "DZ", "RX", "RY", "RZ"], strict=True))
FORCES = dict(zip(COMPONENTS, ["FX", "FY", "FZ", "MX", "MY", "MZ"], strict=True))
COMBINATION = "Combo 1"


class Elements:
    """Arcs and varying sections are cut into `pieces`. A stiffness left out is `rigid` times the usual."""

    def __init__(self, table, values, pieces=8, rigid=1e7):
        self.table, self.values, self.model = table, values, FEModel3D()
        self.in_space = len(next(iter(table["nodes"].values()))) == 3
        self.points = {name: self.vector(point) for name, point in table["nodes"].items()}
        self.runs, self.turning = {}, set()
        self.size = np.ptp(np.array(list(self.points.values())), axis=0).max()
        self.model.add_material("unit", 1, 1, 0.3, 0)
        for name, point in self.points.items():
            self.model.add_node(name, *point)
        for member in table["members"]:
            self._add_member(member, pieces, rigid)
        self._add_supports()
        for load in table["loads"]:
            self._add_load(load)

    def number(self, text, **more):
        return Formula(str(text)).number({**self.values, **more})

    def vector(self, parts):
        return np.array([*map(self.number, parts), 0.0][:3])

    def _add_member(self, member, pieces, rigid):
        start, end = member["from"], member["to"]
        count = pieces if "centre" in member or "along" in member else 1
        names = [start, *(f"{start}-{end}.{rank}" for rank in range(1, count)), end]
        first, last = self.points[start], self.points[end]
        length = np.linalg.norm(last - first)
        if "centre" in member:
            centre = complex(*self.vector(member["centre"])[:2])
            spoke = complex(*first[:2]) - centre
            sweep = cmath.phase((complex(*last[:2]) - centre) / spoke) % math.tau
            length = abs(spoke) * sweep
        for rank, name in enumerate(names[1:-1], 1):
            point = first + (last - first) * rank / count
            if "centre" in member:
                place = centre + spoke * cmath.exp(1j * sweep * rank / count)
                point = np.array([place.real, place.imag, first[2]])
            self.points[name] = point
            self.model.add_node(name, *point)
        pinned = {
            *self.table.get("hinges", ()),
            *member.get("hinged", ()),
            *(names if member.get("bar") else ()),
        }
        self.turning |= set(names) - pinned
        usual = self.values["usual_EI"]
        for rank, (a, b) in enumerate(pairwise(names)):
            along = {member.get("along", "_"): length * (rank + 0.5) / count}
            absent = {"EI": usual * rigid, "GJ": usual * rigid, "EA": usual * rigid / self.size**2}
            absent |= (
                {"EI": usual, "GJ": usual} if member.get("bar") else {} if self.in_space else {"GJ": usual}
            )
            EI, GJ, EA = (
                self.number(member[key], **along) if key in member else absent[key] for key in absent
            )
            name = f"{a}|{b}"
            self.model.add_section(name, EA, EI, EI, GJ)
            self.model.add_member(name, a, b, "unit", name)
            i, j = a in pinned, b in pinned
            twist = {"Rxi": i and self.in_space, "Rxj": j and self.in_space and not i}
            self.model.def_releases(name, Ryi=i, Rzi=i, Ryj=j, Rzj=j, **twist)
        self.runs[start, end] = names, length

    def _add_supports(self):
        for name in self.points:
            support = self.table.get("supports", {}).get(name, {})
            words = {"clamp": COMPONENTS, "pin": ["x", "y", "z"], "roller": ["y"]}
            support = words[support] if isinstance(support, str) else support
            support = dict.fromkeys(support, True) if isinstance(support, list) else support
            held = {component for component, how in support.items() if how is True}
            held |= set() if self.in_space else {"z", "rx", "ry"}
            held |= set() if name in self.turning else {"rx", "ry", "rz"}
            self.model.def_support(name, *(component in held for component in COMPONENTS))
            for component in support.keys() - held:
                self.model.def_support_spring(name, FREEDOMS[component], self.number(support[component]))

    def _add_load(self, load):
        if "at" in load:
            couple = load.get("couple", [0, 0, 0])
            parts = [
                *self.vector(load.get("force", [0, 0])),
                *self.vector(couple if isinstance(couple, list) else [0, 0, couple]),
            ]
            for component, part in zip(COMPONENTS, parts, strict=True):
                self.model.add_node_load(load["at"], FORCES[component], part)
            return
        first, last = self.vector(load["line"]), self.vector(load.get("line_end", load["line"]))
        ends = tuple(load["on"])
        if ends not in self.runs:
            ends, first, last = ends[::-1], last, first
        names, length = self.runs[ends]
        count = len(names) - 1
        for rank, (a, b) in enumerate(pairwise(names)):
            stretch = length / count / np.linalg.norm(self.points[b] - self.points[a])
            at = [stretch * (first + (last - first) * (rank + end) / count) for end in (0, 1)]
            for axis, component in enumerate("xyz"):
                self.model.add_member_dist_load(f"{a}|{b}", FORCES[component], at[0][axis], at[1][axis])

    def solve(self):
        self.model.analyze_linear(check_stability=False, sparse=False)
        return self

    def is_mechanism(self):
        from Pynite import Analysis

        Analysis._prepare_model(self.model)
        free = Analysis._partition_D(self.model)[0]
        matrix = np.array(self.model.Ke(check_stability=False, sparse=False))[np.ix_(free, free)]
        diagonal = np.sqrt(np.maximum(np.diag(matrix), 1e-4 * np.diag(matrix).max()))
        return np.linalg.eigvalsh(matrix / np.outer(diagonal, diagonal))[0] < 1e-9

    def reaction(self, node, component):
        return getattr(self.model.nodes[node], f"Rxn{FORCES[component]}")[COMBINATION]

    def displacement(self, node, component):
        return getattr(self.model.nodes[node], FREEDOMS[component])[COMBINATION]

    def internal(self, kind, node, other):
        """With the signs of docs/structures.md, from the action of the node on the member."""
        is_start = (node, other) in self.runs
        names, _ = self.runs[(node, other) if is_start else (other, node)]
        a, b = names[:2] if is_start else names[-2:]
        action = np.ravel(self.model.members[f"{a}|{b}"].F(COMBINATION))[0 if is_start else 6 :][:6]
        inward = (self.points[b] - self.points[a]) * (1 if is_start else -1)
        inward /= np.linalg.norm(inward)
        force, couple = action[:3], action[3:]
        if kind in ("axial", "torque"):
            return -(force if kind == "axial" else couple) @ inward
        if self.in_space:
            return np.linalg.norm(np.cross(force if kind == "shear" else couple, inward))
        if kind == "shear":
            return np.cross(inward, force)[2]
        is_arc = any("centre" in m and {m["from"], m["to"]} == {node, other} for m in self.table["members"])
        return couple[2] * (-1 if is_start != is_arc else 1)

    def largest_moment(self):
        peaks = []
        for member in self.model.members.values():
            for x in np.linspace(0, member.L(), 201 if member.DistLoads else 2):
                peaks.append(math.hypot(*(member.moment(axis, x, COMBINATION) for axis in ("My", "Mz"))))
        return max(peaks)

    def answer(self, question):
        for kind in ("axial", "shear", "torque", "moment"):
            if kind in question:
                return self.internal(kind, *question[kind])
        if "extreme_moment" in question:
            return self.largest_moment()
        kind = "reaction" if "reaction" in question else "displacement"
        node, direction = question[kind]
        value = getattr(self, kind)(node, direction.lstrip("-"))
        if "relative_to" in question:
            value -= self.displacement(question["relative_to"], direction.lstrip("-"))
        return -value if direction.startswith("-") else value
