"""Works a template's structure out on the board."""

from dataclasses import dataclass, field

from menabrea.figures.shapes import Figure
from menabrea.language import Text
from menabrea.problems.board import Board
from menabrea.problems.template import Template


@dataclass(frozen=True)
class Structural:
    """What a structure gives besides its steps: the figure, and default wording by question name."""

    figure: Figure | None = None
    questions: dict[str, Text] = field(default_factory=dict)


def derive_structure(board: Board, template: Template) -> Structural:
    raise NotImplementedError
