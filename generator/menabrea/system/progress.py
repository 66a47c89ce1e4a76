"""How long jobs tell a front how far they are."""

from collections.abc import Callable

from menabrea.messages.language import Text
from menabrea.messages.worded_string import WordedString


class Stage(WordedString):
    """A part of a job. As a string, it is its English name."""


DRAWING = Stage(Text("Tirage des données", "Drawing"))
TYPESETTING = Stage(Text("Mise en page", "Typesetting"))
CHECKING = Stage(Text("Vérification", "Checking"))
PRINTING = Stage(Text("Essai de mise en page", "Printing"))
EXPORTING = Stage(Text("Export vers Moodle", "Exporting"))
MARKING = Stage(Text("Notation", "Marking"))
WRITING = Stage(Text("Écriture des résultats", "Writing"))

Progress = Callable[[str, int, int], None]
"""Called with the stage, the amount done and the total."""


def silent(stage: str, done: int, total: int) -> None:
    """The progress callback that shows nothing."""
