"""The unknowns of a space structure that no load calls on, as across the plane of a plane problem."""

from collections.abc import Collection

import sympy as sp

from menabrea.mechanics.structures.energy import Energy


def dormant_unknowns(energy: Energy, kept: Collection[sp.Expr]) -> set[sp.Expr]:
    """Those that share no equation and no internal force, even through others, with a load or one `kept`.

    They are nil, and their equations say nothing else.
    """
    statics = energy.statics
    if not statics.structure.in_space or any(member.bar for member in statics.structure.members):
        return set()
    links = [{*equation.form} for equation in statics.equations]
    links += [{*term.effort.form} for term in energy.stores]
    links += [{*term.effort.form, *(term.imposed or ())} for term in energy.imposed]
    dormant = set(statics.unknowns).difference(kept)
    while woken := {x for link in links if not link <= dormant for x in link & dormant}:
        dormant -= woken
    return dormant
