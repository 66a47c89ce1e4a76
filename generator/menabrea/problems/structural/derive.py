"""Works a template's structure out on the board."""

from dataclasses import dataclass, field
from importlib import import_module

from menabrea.errors import located
from menabrea.figures.shapes import Figure
from menabrea.language import Text
from menabrea.problems.board import Board
from menabrea.problems.structural.building import build_structure
from menabrea.problems.structural.scope import Scope
from menabrea.problems.template import Template
from menabrea.quantities.formula import Formula


@dataclass(frozen=True)
class Structural:
    """What a structure gives besides its steps: the figure, and default wording by question name.

    `conditions` must hold for the steps to be right; each comes with what is wrong when it does not.
    """

    figure: Figure | None = None
    questions: dict[str, Text] = field(default_factory=dict)
    conditions: tuple[tuple[Formula, str], ...] = ()


def derive_structure(board: Board, template: Template) -> Structural:
    assert template.structure
    with located("structure"):
        structure = build_structure(Scope(board, template), template.structure)
    import_module("menabrea.problems.structural.beam_integration").derive_beam(board, template, structure)
    return Structural()
