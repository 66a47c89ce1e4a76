"""A straight beam in PyNite's stiffness method: a reference that integrates nothing."""

from itertools import pairwise

import numpy as np
from Pynite import FEModel3D

COMBO = "Combo 1"


class FiniteBeam:
    """Nodes by abscissa; forces are upward, couples counter-clockwise and moments sagging.

    `supports` maps a node to `{"y": k, "rz": k}`, where `k` is True or a spring's stiffness. `EI` is one
    value or one a member, and `lines` holds `(first node, last node, q at the first, q at the last)`.
    """

    def __init__(self, at, supports, EI=1e7, forces=None, couples=None, lines=(), hinges=()):
        self.at, self.model = at, FEModel3D()
        model, names = self.model, list(at)
        self.members = list(pairwise(names))
        model.add_material("unit", 1.0, 1.0, 0.3, 0.0)
        for name, x in at.items():
            model.add_node(name, x, 0.0, 0.0)
            held = supports.get(name, {})
            model.def_support(name, True, held.get("y") is True, True, True, True, held.get("rz") is True)
            for component, stiffness in held.items():
                if stiffness is not True:
                    model.def_support_spring(name, {"y": "DY", "rz": "RZ"}[component], stiffness)
        for (start, end), stiffness in zip(self.members, np.broadcast_to(EI, len(self.members)), strict=True):
            model.add_section(start, 1.0, 1.0, float(stiffness), 1.0)
            model.add_member(start, start, end, "unit", start)
            # The node turns with the member on its right.
            model.def_releases(start, Rzj=end in hinges)
            for first, last, q_first, q_last in lines:
                if names.index(first) <= names.index(start) < names.index(last):
                    ends = np.interp([at[start], at[end]], [at[first], at[last]], [q_first, q_last])
                    model.add_member_dist_load(start, "FY", *map(float, ends))
        for direction, loads in (("FY", forces), ("MZ", couples)):
            for name, value in (loads or {}).items():
                model.add_node_load(name, direction, value)
        model.analyze_linear(check_stability=False, sparse=False)

    def reaction(self, node, component="y"):
        return getattr(self.model.nodes[node], {"y": "RxnFY", "rz": "RxnMZ"}[component])[COMBO]

    def displacement(self, node, component="y"):
        return getattr(self.model.nodes[node], {"y": "DY", "rz": "RZ"}[component])[COMBO]

    def moment(self, start, x):
        """In the member that starts at that node, at the abscissa x of the beam."""
        return -self.model.members[start].moment("Mz", self._local(start, x))

    def shear(self, start, x):
        return self.model.members[start].shear("Fy", self._local(start, x))

    def deflection(self, start, x):
        return self.model.members[start].deflection("dy", self._local(start, x))

    def moment_range(self):
        members = self.model.members.values()
        return -max(m.max_moment("Mz") for m in members), -min(m.min_moment("Mz") for m in members)

    def _local(self, start, x):
        return min(x - self.at[start], self.model.members[start].L())


def peak(function, low, high):
    """Where a function with one maximum has it, by golden-section search, and that maximum."""
    for _ in range(45):
        left, right = high - 0.618 * (high - low), low + 0.618 * (high - low)
        low, high = (low, right) if function(left) > function(right) else (left, high)
    return low, function(low)
