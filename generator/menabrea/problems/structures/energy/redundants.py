"""Menabrea's equations and their solution: in symbols while they are readable, then in numbers."""

import math
from collections.abc import Sequence

import sympy as sp

from menabrea.mechanics.structures.algebra import Linear, product
from menabrea.mechanics.structures.energy import EnergyTerm
from menabrea.mechanics.structures.sampling import number, total
from menabrea.messages.language import Text
from menabrea.problems.structures.energy import wording as say
from menabrea.problems.structures.energy.equilibrium import anchors, forces_named, packed
from menabrea.problems.structures.energy.force_tables import (
    energy_letter,
    force_table,
    how_to_cut,
    integral_tex,
    is_bar,
    slope_tex,
    write_energy,
)
from menabrea.problems.structures.energy.step_writer import READABLE, Working, as_groups, dimension_of
from menabrea.quantities.formula.functions import unknown

_COLUMNS = 7
Matrix = list[list[list[sp.Expr]]]
"""The terms of each coefficient of each equation, its right-hand side last."""


def write_redundants(work: Working) -> None:
    energy = work.energy
    for symbol in energy.idle:
        work.steps[symbol] = sp.S.Zero
        work.step(
            work.names[symbol],
            "0",
            unit=work.unit(dimension_of(work.statics.unknowns[symbol])),
            display="hidden",
        )
    if not energy.redundants:
        return
    served = [work.names[symbol] for symbol in energy.redundants]
    if not work.quiet:
        _write_forces(work, served)
    for system in energy.systems():
        closed = energy.closed_form(system)
        work.closed_forms.update(closed or {})
        names = [work.names[symbol] for symbol in system]
        is_readable = all(work.length_of(energy.equation(symbol)) <= 1.5 * READABLE for symbol in system)
        if not work.quiet and is_readable:
            work.note(
                None, *(_equation(work, symbol) for symbol in system), only=names, needs=_quoted(work, system)
            )
        if closed is not None and not any(closed.values()):
            work.note(say.UNLOADED.format(forces=forces_named(work, system)), only=names)
        elif closed is None or not is_readable:
            _in_numbers(work, system, names, is_solved=closed is not None)
        elif len(system) > 1:
            work.note(say.SOLUTION, only=names)
        for symbol in system:
            _write_redundant(work, symbol)


def _write_forces(work: Working, served: list[str]) -> None:
    energy, statics = work.energy, work.statics
    stores = [
        store for store in energy.stores if any(symbol in store.resolved for symbol in energy.redundants)
    ]
    _write_in_redundants(work, stores, served)
    work.heading(say.MENABREA)
    write_energy(work, served)
    forms = [energy.real(store.resolved) for store in stores]
    is_short = all(work.length_of(form) <= READABLE * 0.7 for form in forms)
    forms = forms if is_short else [energy.real(store.effort.form) for store in stores]
    differentiated = energy.redundants if len(energy.redundants) <= 2 else []
    rows, equations = force_table(work, stores, forms, len(differentiated))
    for symbol in differentiated:
        rows[0].append(rf"$\partial/\partial {work.board.tex(work.letters[symbol])}$")
        for row, store in zip(rows[1:], stores, strict=True):
            row.append(f"${slope_tex(work, store, symbol)}$")
    needs = work.quoted(form.without(statics.unknowns) for form in forms)
    work.note(how_to_cut(work, stores), *equations, table=rows, only=served, needs=needs)
    # A spring or a tie does let its point move: it is the gap at the cut that stays closed.
    has_ties = any(
        (store.path is None or is_bar(work, store)) and store.effort.form.keys() <= {*energy.redundants}
        for store in stores
    )
    reason = say.STATIONARY_WITH_TIES if has_ties else say.STATIONARY
    work.note(reason[len(energy.redundants) > 1], only=served)


def _write_in_redundants(work: Working, stores: Sequence[EnergyTerm], served: list[str]) -> None:
    """What the printed equations give: the forces that depend on the redundants or enter the energy."""
    unknowns, pins = work.statics.unknowns, anchors(work)
    given = {
        symbol: form
        for symbol, form in work.definitions.items()
        if form and (unknowns[symbol].node not in pins if unknowns[symbol].kind == "reaction" else pins)
    }
    lengths = {symbol: work.length_of(form) for symbol, form in given.items()}
    shown = [symbol for symbol, form in given.items() if not form.keys().isdisjoint(work.energy.redundants)]
    for symbol in dict.fromkeys(cause for store in stores for cause in store.effort.form):
        if symbol in given and symbol not in shown and len(shown) < 6 and lengths[symbol] <= READABLE:
            shown.append(symbol)
    if 0 < len(shown) <= 6 and max(lengths[symbol] for symbol in shown) <= READABLE:
        equalities = [
            (f"{work.board.tex(work.letters[symbol])} = {work.tex(given[symbol])}", lengths[symbol] + 6)
            for symbol in shown
        ]
        work.note(say.HENCE, *packed(equalities), only=served)


def _derivative(work: Working, symbol: sp.Expr) -> str:
    return rf"\frac{{\partial {energy_letter(work)}}}{{\partial {work.board.tex(work.letters[symbol])}}}"


def _equation(work: Working, symbol: sp.Expr) -> str:
    energy = work.energy
    chain = [_derivative(work, symbol)]
    stores = [store for store in energy.stores if symbol in store.resolved]
    if (
        len(energy.redundants) == 1
        and sum(work.length_of(energy.real(store.resolved)) + 20 for store in stores) <= READABLE
    ):
        chain.append(
            " + ".join(integral_tex(work, store, energy.real(store.resolved), symbol) for store in stores)
        )
    return " = ".join([*chain, work.tex(energy.equation(symbol)), "0"])


def _quoted(work: Working, system: Sequence[sp.Expr]) -> str:
    return work.quoted(
        form.without(system) for symbol in system for form in work.energy.equation(symbol).values()
    )


def _write_redundant(work: Working, symbol: sp.Expr) -> None:
    closed = work.closed_forms.get(symbol)
    exact = None if closed is None else work.text(work.terms(as_groups(closed), {}))
    dimension = dimension_of(work.statics.unknowns[symbol])
    if symbol not in work.unrounded:
        assert exact is not None
        work.unrounded[symbol] = work.hidden(f"{work.names[symbol]}_exact", exact, dimension)
    is_short = exact is not None and len(exact) <= READABLE
    work.results[work.names[symbol]] = as_groups(Linear({symbol: work.algebra.one}))
    work.steps[symbol] = work.step(
        work.names[symbol],
        exact if exact and is_short else work.unrounded[symbol],
        symbol=work.board.tex(work.letters[symbol]),
        unit=work.unit(dimension),
        display="full" if is_short else "result",
    )
    work.amplification[work.steps[symbol]] = 1.0


def _in_numbers(work: Working, system: Sequence[sp.Expr], names: list[str], is_solved: bool) -> None:
    """The coefficients as hidden steps, shown in a table; and the solution, unless it has a closed form."""
    stiffness = next(iter(work.energy.equation(system[0])))
    matrix = _matrix(work, system, stiffness)
    if is_solved and any(
        term.has(*work.scope.valueless.values()) for row in matrix for terms in row for term in terms
    ):
        work.note(say.SOLUTION, only=names)
        return
    cells: list[list[str]] = []
    for row, entries in enumerate(matrix):
        cells.append([cells[column][row] for column in range(row)])
        for column, terms in list(enumerate(entries))[row:]:
            stem = f"coefficient_{row + 1}_{column + 1}"
            is_zero = total([number(term, work.scope.sample.generic) for term in terms]) == 0
            cells[row].append("0" if is_zero else work.hidden(stem, work.text(terms)).name)
    header: list[Text | str] = [
        *(f"${work.board.tex(work.letters[symbol])}$" for symbol in system),
        say.RIGHT_SIDE,
    ]
    width = math.ceil(len(header) / math.ceil(len(header) / _COLUMNS))
    for first in range(0, len(header), width):
        rows = [["", *header[first : first + width]]]
        for symbol, row_cells in zip(system, cells, strict=True):
            label = rf"$\partial {energy_letter(work)}/\partial {work.board.tex(work.letters[symbol])}$"
            rows.append(
                [
                    label,
                    *(
                        "$0$" if cell == "0" else f"<<{cell}|bare>>"
                        for cell in row_cells[first : first + width]
                    ),
                ]
            )
        text = None if first else say.SYSTEM.format(stiffness=f"${work.board.tex(stiffness)}$")
        work.note(text, table=rows, only=names)
    work.note(say.SOLUTION, only=names)
    if is_solved:
        return
    values = [[0.0 if cell == "0" else work.scope.sample.generic[cell] for cell in row] for row in cells]
    flat = [value for row in values for value in row]
    # A redundant that symmetry cancels must be exactly zero, not the noise of the elimination.
    strains = [
        abs(unknown(rank + 1, *flat)) * math.sqrt(abs(values[rank][rank])) for rank in range(len(system))
    ]
    arguments = ", ".join(cell for row in cells for cell in row)
    for rank, symbol in enumerate(system):
        formula = f"unknown({rank + 1}, {arguments})" if strains[rank] > 1e-10 * max(strains) else "0"
        work.unrounded[symbol] = work.hidden(
            f"{names[rank]}_exact", formula, dimension_of(work.statics.unknowns[symbol])
        )


def _matrix(work: Working, system: Sequence[sp.Expr], factor: sp.Expr) -> Matrix:
    matrix: Matrix = []
    for row, symbol in enumerate(system):
        groups = work.energy.equation(symbol)
        entries = [
            {
                key: Linear({sp.S.One: form[other]})
                for key, form in groups.items()
                if other in form and column >= row
            }
            for column, other in enumerate(system)
        ]
        entries.append({key: form.without(system) * -1 for key, form in groups.items()})
        matrix.append([[product(term, factor) for term in work.terms(entry, {})] for entry in entries])
    return matrix
