"""Working a structure out in parts, from a solution file."""

from collections.abc import Mapping, Sequence

import sympy as sp

from menabrea.mechanics.structures.model import Component, Structure
from menabrea.mechanics.structures.skeleton import Unknown
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.problems.board import Board, template_of
from menabrea.problems.structures.assembly import build_structure
from menabrea.problems.structures.energy.narration import analysed, work_out
from menabrea.problems.structures.energy.worked_structure import WorkedStructure
from menabrea.problems.structures.result_requests import ResultRequest
from menabrea.problems.structures.scope import Scope

_NO_STRUCTURE_TO_SPLIT = MessageKind(
    "no-structure-to-split",
    Text("Le modèle d’exercice ne décrit aucune structure.", "The template has no structure."),
    Text("Ajoutez une table [structure].", "Add a [structure] table."),
)
_REDUNDANT_WITHOUT_CLOSED_FORM = MessageKind(
    "redundant-without-closed-form",
    Text(
        "Cette inconnue hyperstatique n’a pas d’expression littérale courte.",
        "This redundant has no short closed form.",
    ),
    Text("Utilisez plutôt work_out.", "Use work_out instead."),
)


class Parts:
    """For a solution file that works the template's structure out in parts, such as by symmetry.

    The results that it then writes itself are checked against those of the whole structure.
    """

    def __init__(self, board: Board) -> None:
        template = template_of(board)
        self._scope = Scope(board, template)
        if template.structure is None:
            raise InputError(_NO_STRUCTURE_TO_SPLIT())
        with located("structure"):
            self.whole = build_structure(self._scope, template.structure)

    def work_out(
        self,
        part: Structure,
        asks: Mapping[str, ResultRequest],
        redundants: Sequence[tuple[str, str]] = (),
        tag: str = "",
        from_givens: bool = False,
    ) -> list[sp.Symbol]:
        """Narrate a part under the current heading. `tag` is the superscript of its unknowns.

        With `from_givens`, its results do not inherit the rounding of its redundants.
        """
        energy = analysed(self._scope, part, asks, redundants)
        worked = WorkedStructure(self._scope, energy, asks, tag, has_headings=False, from_givens=from_givens)
        work_out(worked)
        return [worked.board[name] for name in asks]

    def redundant(self, part: Structure, node: str, component: Component) -> sp.Expr:
        """The closed form of one redundant reaction of a part, with nothing written."""
        energy = analysed(self._scope, part, {}, [(node, component)])
        symbol = Unknown("reaction", node, component).symbol
        solution = energy.closed_form(next(system for system in energy.systems() if symbol in system))
        if solution is None:
            raise InputError(_REDUNDANT_WITHOUT_CLOSED_FORM())
        return sp.Add(
            *(
                term
                for cause, part in solution[symbol].items()
                for term in energy.algebra.terms(cause, part, {})
            )
        )
