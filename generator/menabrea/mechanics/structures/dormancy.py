"""The unknowns that no load calls on: across the plane of a plane problem in space, or across a tie rod."""

from collections.abc import Collection

import sympy as sp

from menabrea.mechanics.structures.energy import Energy
from menabrea.mechanics.structures.statics import Statics


def dormant_unknowns(energy: Energy, kept: Collection[sp.Expr]) -> set[sp.Expr]:
    """Those that share no equation and no internal force, even through others, with a load or one `kept`.

    They are nil, and their equations say nothing else.
    """
    statics = energy.statics
    if any(member.bar for member in statics.structure.members):
        return set()
    links = [{*equation.form} for equation in statics.equations]
    links += [{*term.effort.form} for term in energy.stores]
    links += [{*term.effort.form, *(term.imposed or ())} for term in energy.imposed]
    dormant = set(statics.unknowns).difference(kept)
    while woken := {x for link in links if not link <= dormant for x in link & dormant}:
        dormant -= woken
    return dormant if statics.structure.in_space or _is_tie_rod(statics, dormant) else set()


def _is_tie_rod(statics: Statics, dormant: Collection[sp.Expr]) -> bool:
    """Whether it is a straight line along an axis, held more than once, with forces along that axis only."""
    structure = statics.structure
    live = {unknown.component for symbol, unknown in statics.unknowns.items() if symbol not in dormant}
    if live not in ({"x"}, {"y"}) or any(member.centre for member in structure.members):
        return False
    offsets = {point[live == {"x"}] for point in structure.nodes.values()}
    return len(offsets) == 1 and any(symbol in dormant for symbol in statics.redundants)
