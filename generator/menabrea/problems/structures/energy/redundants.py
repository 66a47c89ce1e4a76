"""Menabrea's equations and their solution: in symbols while they are readable, then in numbers."""

import math
from collections.abc import Mapping, Sequence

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
    strained_terms,
    write_energy,
)
from menabrea.problems.structures.energy.free_bodies import write_cuts
from menabrea.problems.structures.energy.imposed import (
    COMPATIBLE,
    imposed_on,
    imposed_tex,
    write_complementary,
    write_imposed_table,
)
from menabrea.problems.structures.energy.worked_structure import (
    READABLE,
    WorkedStructure,
    as_groups,
)
from menabrea.problems.structures.numeric_formulas import solution_formula
from menabrea.problems.structures.question_wording import concatenated
from menabrea.problems.structures.step_writer import action_dimension
from menabrea.quantities.formula.functions import unknown

_COLUMNS = 7
Matrix = list[list[list[sp.Expr]]]
"""The terms of each coefficient of each equation, its right-hand side last."""


def write_redundants(worked: WorkedStructure) -> None:
    energy = worked.energy
    for symbol in energy.idle:
        worked.steps[symbol] = sp.S.Zero
        worked.write_step(
            worked.names[symbol],
            "0",
            action_dimension(worked.statics.unknowns[symbol].component),
            display="hidden",
        )
    if not energy.redundants:
        return
    if not worked.quiet and (live := [worked.names[x] for x in _live(worked)]):
        _write_forces(worked, live)
    for system in energy.systems():
        closed = energy.closed_form(system)
        worked.closed_forms.update(closed or {})
        names = [worked.names[symbol] for symbol in system]
        if worked.dormant.issuperset(system):
            for symbol in system:
                _write_redundant(worked, symbol)
            continue
        is_readable = all(worked.length_of(energy.equation(symbol)) <= 1.5 * READABLE for symbol in system)
        if not worked.quiet and is_readable:
            worked.write_note(
                None,
                *(_equation(worked, symbol) for symbol in system),
                only=names,
                needs=_quoted(worked, system),
            )
        in_numbers = closed is None or not is_readable or _is_unwieldy(worked, closed)
        if closed is not None and not any(closed.values()):
            worked.write_note(say.UNLOADED.format(forces=forces_named(worked, system)), only=names)
        elif in_numbers:
            _write_in_numbers(worked, system, names, is_solved=closed is not None)
        elif len(system) > 1:
            worked.write_note(say.SOLUTION, only=names)
        for symbol in system:
            _write_redundant(worked, symbol, in_numbers and is_readable)


def _is_unwieldy(worked: WorkedStructure, closed: Mapping[sp.Expr, Linear]) -> bool:
    """Whether a system is better solved in numbers than through these formulas."""
    lengths = (len(worked.text(worked.terms(as_groups(form), {}))) for form in closed.values())
    return len(closed) > 2 and max(lengths) > 0.7 * READABLE


def _live(worked: WorkedStructure) -> list[sp.Expr]:
    return [symbol for symbol in worked.energy.redundants if symbol not in worked.dormant]


def _write_forces(worked: WorkedStructure, served: list[str]) -> None:
    energy, statics, redundants = worked.energy, worked.statics, _live(worked)
    energy_terms = [
        energy_term
        for energy_term in energy.stores
        if any(symbol in energy_term.resolved for symbol in redundants)
    ]
    _write_in_redundants(worked, energy_terms, served)
    worked.write_heading(say.MENABREA)
    write_complementary(worked, write_energy(worked, served), served)
    forms = [energy.real(energy_term.resolved) for energy_term in energy_terms]
    is_short = all(worked.length_of(form) <= READABLE * 0.7 for form in forms)
    forms = forms if is_short else [energy.real(energy_term.effort.form) for energy_term in energy_terms]
    differentiated = redundants if len(redundants) <= 2 else []
    rows, equations = force_table(worked, energy_terms, forms, len(differentiated))
    for symbol in differentiated:
        rows[0].append(rf"$\partial/\partial {worked.board.tex(worked.letters[symbol])}$")
        for row, energy_term in zip(rows[1:], energy_terms, strict=True):
            row.append(f"${slope_tex(worked, energy_term, symbol)}$")
    needs = worked.quoted(form.without(statics.unknowns) for form in forms)
    others = say.ONLY_DEPENDENT if len(strained_terms(worked)) > len(energy_terms) else ""
    worked.write_note(concatenated(how_to_cut(worked, energy_terms), others), only=served)
    imposed = imposed_on(worked, redundants)
    write_cuts(worked, {term.member: served for term in (*energy_terms, *imposed) if term.path})
    worked.write_note(None, *equations, table=rows, only=served, needs=needs)
    write_imposed_table(worked, {x: worked.board.tex(worked.letters[x]) for x in redundants}, served)
    # A spring or a tie does let its point move: it is the gap at the cut that stays closed.
    has_ties = any(
        (energy_term.path is None or is_bar(worked, energy_term))
        and energy_term.effort.form.keys() <= {*energy.redundants}
        for energy_term in energy_terms
    )
    reason = COMPATIBLE if energy.imposed else say.STATIONARY_WITH_TIES if has_ties else say.STATIONARY
    # Every redundant that was announced is solved, whichever the questions use.
    worked.write_note(reason[len(redundants) > 1], only=served, needs=" ".join(served))


def _write_in_redundants(
    worked: WorkedStructure, energy_terms: Sequence[EnergyTerm], served: list[str]
) -> None:
    """What the printed equations give: the forces that depend on the redundants or enter the energy."""
    unknowns, pins = worked.statics.unknowns, anchors(worked)
    given = {
        symbol: form
        for symbol, form in worked.definitions.items()
        if form.without(worked.dormant)
        and (unknowns[symbol].node not in pins if unknowns[symbol].kind == "reaction" else pins)
    }
    lengths = {symbol: worked.length_of(form) for symbol, form in given.items()}
    shown = [symbol for symbol, form in given.items() if not form.keys().isdisjoint(worked.energy.redundants)]
    for symbol in dict.fromkeys(cause for energy_term in energy_terms for cause in energy_term.effort.form):
        if symbol in given and symbol not in shown and len(shown) < 6 and lengths[symbol] <= READABLE:
            shown.append(symbol)
    if 0 < len(shown) <= 6 and max(lengths[symbol] for symbol in shown) <= READABLE:
        equalities = [
            (f"{worked.board.tex(worked.letters[symbol])} = {worked.tex(given[symbol])}", lengths[symbol] + 6)
            for symbol in shown
        ]
        worked.write_note(say.HENCE, *packed(equalities), only=served)


def _derivative(worked: WorkedStructure, symbol: sp.Expr) -> str:
    return (
        rf"\frac{{\partial {energy_letter(worked)}}}{{\partial {worked.board.tex(worked.letters[symbol])}}}"
    )


def _equation(worked: WorkedStructure, symbol: sp.Expr) -> str:
    energy = worked.energy
    chain = [_derivative(worked, symbol)]
    energy_terms = [energy_term for energy_term in energy.stores if symbol in energy_term.resolved]
    imposed = imposed_on(worked, [symbol])
    # With two redundants, the table of forces already has both derivatives of each.
    if len(_live(worked)) != 2 and sum(
        worked.length_of(energy.real(energy_term.resolved)) + 20 for energy_term in energy_terms
    ) <= READABLE - 20 * len(imposed):
        chain.append(
            " + ".join(
                integral_tex(worked, energy_term, energy.real(energy_term.resolved), symbol)
                for energy_term in energy_terms
            )
            + "".join(f" {imposed_tex(worked, term, symbol)}" for term in imposed)
        )
    return " = ".join([*chain, worked.tex(energy.equation(symbol)), "0"])


def _quoted(worked: WorkedStructure, system: Sequence[sp.Expr]) -> str:
    return worked.quoted(
        form.without(system) for symbol in system for form in worked.energy.equation(symbol).values()
    )


def _write_redundant(worked: WorkedStructure, symbol: sp.Expr, is_bare: bool = False) -> None:
    closed = worked.closed_forms.get(symbol)
    exact = None if closed is None else worked.text(worked.terms(as_groups(closed), {}))
    dimension = action_dimension(worked.statics.unknowns[symbol].component)
    if symbol not in worked.unrounded:
        assert exact is not None
        worked.unrounded[symbol] = worked.write_hidden(f"{worked.names[symbol]}_exact", exact, dimension)
    is_short = exact is not None and len(exact) <= READABLE
    worked.results[worked.names[symbol]] = as_groups(Linear({symbol: worked.algebra.one}))
    worked.steps[symbol] = worked.write_step(
        worked.names[symbol],
        exact if exact and is_short else worked.unrounded[symbol],
        dimension,
        symbol=worked.board.tex(worked.letters[symbol]),
        display="full" if is_short and not is_bare else "result",
    )
    worked.amplification[worked.steps[symbol]] = 1.0


def _write_in_numbers(
    worked: WorkedStructure, system: Sequence[sp.Expr], names: list[str], is_solved: bool
) -> None:
    """The coefficients as hidden steps, shown in a table; and the solution, unless it has a closed form."""
    stiffness = next(iter(worked.energy.equation(system[0])))
    matrix = _matrix(worked, system, stiffness)
    if is_solved and any(
        term.has(*worked.scope.valueless.values()) for row in matrix for terms in row for term in terms
    ):
        worked.write_note(say.SOLUTION, only=names)
        return
    cells: list[list[str]] = []
    for row, entries in enumerate(matrix):
        cells.append([cells[column][row] for column in range(row)])
        for column, terms in list(enumerate(entries))[row:]:
            stem = f"coefficient_{row + 1}_{column + 1}"
            is_zero = total([number(term, worked.scope.sample.generic) for term in terms]) == 0
            cells[row].append("0" if is_zero else worked.write_hidden(stem, worked.text(terms)).name)
    header: list[Text | str] = [
        *(f"${worked.board.tex(worked.letters[symbol])}$" for symbol in system),
        say.RIGHT_SIDE,
    ]
    width = math.ceil(len(header) / math.ceil(len(header) / _COLUMNS))
    for first in range(0, len(header), width):
        rows = [["", *header[first : first + width]]]
        for symbol, row_cells in zip(system, cells, strict=True):
            label = rf"$\partial {energy_letter(worked)}/\partial {worked.board.tex(worked.letters[symbol])}$"
            rows.append(
                [
                    label,
                    *(
                        "$0$" if cell == "0" else f"<<{cell}|bare>>"
                        for cell in row_cells[first : first + width]
                    ),
                ]
            )
        text = None if first else say.SYSTEM.format(stiffness=f"${worked.board.tex(stiffness)}$")
        worked.write_note(text, table=rows, only=names)
    worked.write_note(say.SOLUTION, only=names)
    if is_solved:
        return
    values = [[0.0 if cell == "0" else worked.scope.sample.generic[cell] for cell in row] for row in cells]
    flat = [value for row in values for value in row]
    # A redundant that symmetry cancels must be exactly zero, not the noise of the elimination.
    strains = [
        abs(unknown(rank + 1, *flat)) * math.sqrt(abs(values[rank][rank])) for rank in range(len(system))
    ]
    entries_in_rows = [cell for row in cells for cell in row]
    for rank, symbol in enumerate(system):
        formula = solution_formula(rank + 1, entries_in_rows) if strains[rank] > 1e-10 * max(strains) else "0"
        worked.unrounded[symbol] = worked.write_hidden(
            f"{names[rank]}_exact", formula, action_dimension(worked.statics.unknowns[symbol].component)
        )


def _matrix(worked: WorkedStructure, system: Sequence[sp.Expr], factor: sp.Expr) -> Matrix:
    matrix: Matrix = []
    for row, symbol in enumerate(system):
        groups = worked.energy.equation(symbol)
        entries = [
            {
                key: Linear({sp.S.One: form[other]})
                for key, form in groups.items()
                if other in form and column >= row
            }
            for column, other in enumerate(system)
        ]
        entries.append({key: form.without(system) * -1 for key, form in groups.items()})
        matrix.append([[product(term, factor) for term in worked.terms(entry, {})] for entry in entries])
    return matrix
