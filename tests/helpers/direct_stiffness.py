"""The direct stiffness method with what PyNite lacks: shear, temperature, inclined rollers, mechanisms.

It reads the `[structure]` table itself, and shares nothing with the product but the formula grammar.
"""

import cmath
import math
from collections import defaultdict
from itertools import count, pairwise

import numpy as np

from menabrea.quantities.formula.evaluation import Formula

COMPONENTS = ["x", "y", "z", "rx", "ry", "rz"]


class Stiffness:
    """Arcs and varying sections are cut into `pieces`. A stiffness left out is `rigid` times the usual."""

    def __init__(self, table, values, pieces=8, rigid=1e7):
        self.table, self.values = table, values
        self.in_space = len(next(iter(table["nodes"].values()))) == 3
        self.points = {name: self.vector(point) for name, point in table["nodes"].items()}
        self.freedom = defaultdict(count().__next__)
        self.runs = {}
        for member in table["members"]:
            self._add_member(member, pieces, rigid)
        for node in table["nodes"]:
            self.of(node)
        size = len(self.freedom)
        self.matrix, self.loads = np.zeros((size, size)), np.zeros(size)
        for load in table["loads"]:
            self._add_load(load)
        for element in (element for run in self.runs.values() for element in run):
            self.matrix[np.ix_(element.places, element.places)] += element.matrix
            self.loads[element.places] += element.loads
        self._solve()

    def number(self, text, **more):
        return Formula(str(text)).number({**self.values, **more})

    def vector(self, parts):
        return np.array([*map(self.number, parts), 0.0][:3])

    def axial(self, written):
        """A couple or a rotation."""
        return self.vector(written if isinstance(written, list) else [0, 0, written])

    def of(self, node, turning=None):
        return [self.freedom[node if len(part) == 1 else turning or node, part] for part in COMPONENTS]

    def _add_member(self, member, pieces, rigid):
        start, end = member["from"], member["to"]
        number = pieces if "centre" in member or "along" in member else 1
        first, last = self.points[start], self.points[end]
        points = [first + (last - first) * rank / number for rank in range(number + 1)]
        if "centre" in member:
            centre = complex(*self.vector(member["centre"])[:2])
            spoke = complex(*first[:2]) - centre
            sweep = cmath.phase((complex(*last[:2]) - centre) / spoke) % math.tau
            places = [centre + spoke * cmath.exp(1j * sweep * rank / number) for rank in range(number + 1)]
            points = [np.array([place.real, place.imag, first[2]]) for place in places]
        names = [start, *((start, end, rank) for rank in range(1, number)), end]
        pinned = {
            *self.table.get("hinges", ()),
            *member.get("hinged", ()),
            *(names if member.get("bar") else ()),
        }
        usual, run = self.values["usual_EI"], []
        absent = {"EA": usual * rigid, "EI": usual * rigid, "GJ": usual * rigid, "GAs": math.inf}
        absent |= {"EI": usual, "GJ": usual} if member.get("bar") else {} if self.in_space else {"GJ": usual}
        for rank, ends in enumerate(pairwise(names)):
            along = {member.get("along", "_"): math.dist(first, last) * (rank + 0.5) / number}
            own = {key: self.number(member[key], **along) if key in member else absent[key] for key in absent}
            places = [
                at for name in ends for at in self.of(name, (name, start, end) if name in pinned else None)
            ]
            run.append(Element(points[rank], points[rank + 1], places, **own))
        self.runs[start, end] = run

    def _add_load(self, load):
        if "at" in load:
            self.loads[self.of(load["at"])] += [
                *self.vector(load.get("force", [0, 0])),
                *self.axial(load.get("couple", 0)),
            ]
            return
        way = 1 if tuple(load["on"]) in self.runs else -1
        run, line = self.runs[tuple(load["on"])[::way]], load.get("line", [0, 0])
        first, last = (self.vector(line), self.vector(load.get("line_end", line)))[::way]
        alpha = self.number(load.get("alpha", 0))
        for rank, element in enumerate(run):
            share = 1.0
            if load.get("projected"):
                strongest = max(first, last, key=np.linalg.norm)
                share = np.linalg.norm(np.cross(element.axes[0], strongest)) / np.linalg.norm(strongest)
            element.spread(*(share * (first + (last - first) * (rank + end) / len(run)) for end in (0, 1)))
            element.warm(*(alpha * self.number(load.get(key, 0)) for key in ("temperature", "gradient")), way)

    def _restraints(self):
        """Each as its node, its direction among the node's freedoms, and its spring if it has one."""
        words = {"clamp": COMPONENTS, "pin": ["x", "y", "z"], "roller": ["y"]}
        for node, support in self.table.get("supports", {}).items():
            support = words[support] if isinstance(support, str) else support
            for part, how in (dict.fromkeys(support, True) if isinstance(support, list) else support).items():
                if part == "roller":
                    yield (
                        node,
                        np.array([-math.sin(self.number(how)), math.cos(self.number(how)), 0, 0, 0, 0]),
                        0,
                    )
                elif self.in_space or part in ("x", "y", "rz"):
                    yield node, np.eye(6)[COMPONENTS.index(part)], 0 if how is True else self.number(how)

    def _solve(self):
        moved = defaultdict(lambda: np.zeros(6))
        for load in self.table["loads"]:
            moved[load.get("at")] += [
                *self.vector(load.get("settle", [0, 0])),
                *self.axial(load.get("rotate", 0)),
            ]
        size, matrix, loads = len(self.loads), self.matrix.copy(), self.loads.copy()
        basis, known = np.eye(size), np.zeros(size)
        is_free = np.array([self.in_space or part in ("x", "y", "rz") for _, part in self.freedom])
        for node, direction, spring in self._restraints():
            places, main = self.of(node), int(np.argmax(abs(direction)))
            if spring:
                matrix[np.ix_(places, places)] += spring * np.outer(direction, direction)
                loads[places] += spring * direction * (direction @ moved[node])
                continue
            known[places] += direction * (direction @ moved[node])
            is_free[places[main]] = False
            if np.count_nonzero(direction) == 2:
                basis[places[:2], places[1 - main]] = direction[1], -direction[0]
        basis = basis[:, is_free]
        reduced, pushes = basis.T @ matrix @ basis, basis.T @ (loads - matrix @ known)
        scale = 1 / np.sqrt(np.maximum(np.diag(reduced), 1e-6 * self.values["usual_EI"]))
        stiffnesses, modes = np.linalg.eigh(reduced * np.outer(scale, scale))
        is_loose = stiffnesses < 1e-13
        firm = scale[:, None] * modes[:, ~is_loose]
        self.moves = known + basis @ firm @ (firm.T @ pushes / stiffnesses[~is_loose])
        self.loose = np.linalg.qr(basis @ (scale[:, None] * modes[:, is_loose]))[0]
        self.is_moved = np.linalg.norm(self.loose.T @ self.loads) > 1e-6 * np.linalg.norm(self.loads)

    def displacement(self, node, component):
        return self.moves[self.freedom[node, component]]

    def is_free(self, question):
        """Whether a motion that strains nothing changes that displacement."""
        node, component = question["displacement"][0], question["displacement"][1].lstrip("-")
        row = self.loose[self.freedom[node, component]]
        if "relative_to" in question:
            row = row - self.loose[self.freedom[question["relative_to"], component]]
        return np.linalg.norm(row) > 1e-5

    def reaction(self, node, component):
        action = (self.matrix @ self.moves - self.loads)[self.of(node)]
        if component == "n":
            return action @ next(way for at, way, _ in self._restraints() if at == node and any(way[:2]))
        return action[COMPONENTS.index(component)]

    def internal(self, kind, node, other):
        """With the signs of docs/structures.md, from the action of the node on the member."""
        is_start = (node, other) in self.runs
        element = self.runs[node, other][0] if is_start else self.runs[other, node][-1]
        action = (element.matrix @ self.moves[element.places] - element.loads)[0 if is_start else 6 :]
        inward, force, couple = element.axes[0] * (1 if is_start else -1), action[:3], action[3:6]
        if kind in ("axial", "torque"):
            return -(force if kind == "axial" else couple) @ inward
        if self.in_space:
            return np.linalg.norm(np.cross(force if kind == "shear" else couple, inward))
        if kind == "shear":
            return np.cross(inward, force)[2]
        is_arc = any("centre" in m and {m["from"], m["to"]} == {node, other} for m in self.table["members"])
        return couple[2] * (-1 if is_start != is_arc else 1)

    def answer(self, question):
        for kind in ("axial", "shear", "torque", "moment"):
            if kind in question:
                return self.internal(kind, *question[kind])
        kind = "reaction" if "reaction" in question else "displacement"
        node, direction = question[kind]
        value = getattr(self, kind)(node, direction.lstrip("-"))
        if "relative_to" in question:
            value -= self.displacement(question["relative_to"], direction.lstrip("-"))
        return -value if direction.startswith("-") else value


class Element:
    """A Timoshenko beam. `loads` are the nodal loads that stand for what acts along it."""

    def __init__(self, first, last, places, EA, EI, GJ, GAs):
        self.places, self.length, self.EA, self.EI = places, math.dist(first, last), EA, EI
        x, L = (last - first) / self.length, self.length
        y = np.cross([0, 0, 1] if abs(x[2]) < 0.99 else [1, 0, 0], x)
        self.axes = np.array([x, y / np.linalg.norm(y), np.cross(x, y / np.linalg.norm(y))])
        self.turn, self.loads = np.kron(np.eye(4), self.axes), np.zeros(12)
        self.phi = phi = 12 * EI / (GAs * L**2)
        local = np.zeros((12, 12))
        for pair, stiffness in (([0, 6], EA), ([3, 9], GJ)):
            local[np.ix_(pair, pair)] = stiffness / L * np.array([[1, -1], [-1, 1]])
        for four, sign in (([1, 5, 7, 11], 1), ([2, 4, 8, 10], -1)):
            a, b, c = 6 * L * sign, (4 + phi) * L**2, (2 - phi) * L**2
            block = [[12, a, -12, a], [a, b, -a, c], [-12, -a, 12, -a], [a, c, -a, b]]
            local[np.ix_(four, four)] = EI / (L**3 * (1 + phi)) * np.array(block)
        self.matrix = self.turn.T @ local @ self.turn

    def spread(self, first, last):
        """The work of the load in the exact shape functions, by Gauss's rule."""
        L, phi, local = self.length, self.phi, np.zeros(12)
        for at, weight in zip(*np.polynomial.legendre.leggauss(3), strict=True):
            t = (at + 1) / 2
            load = self.axes @ (first + (last - first) * t) * weight * L / 2
            far, bulge = (3 * t**2 - 2 * t**3 + phi * t) / (1 + phi), phi * t * (1 - t) / 2
            near_turn, far_turn = (
                L * part / (1 + phi) for part in (t * (1 - t) ** 2 + bulge, t**3 - t**2 - bulge)
            )
            local[[0, 6]] += load[0] * np.array([1 - t, t])
            local[[1, 5, 7, 11]] += load[1] * np.array([1 - far, near_turn, far, far_turn])
            local[[2, 4, 8, 10]] += load[2] * np.array([1 - far, -near_turn, far, -far_turn])
        self.loads += self.turn.T @ local

    def warm(self, strain, gradient, way):
        """A warmer left side makes it curve to the right: its far end turns clockwise."""
        local = np.zeros(12)
        local[[0, 6]] = self.EA * strain * np.array([-1, 1])
        local[[5, 11]] = self.EI * gradient * way * np.array([1, -1])
        self.loads += self.turn.T @ local
