"""Whether the feedback of a results folder holds the key."""

from pathlib import Path
from typing import Literal

FEEDBACK = "feedback"
MARKS_ONLY_SIGN = ".feedback-marks-only"


def feedback_state(results: Path) -> Literal["none", "marks", "correction"]:
    if not any((results / FEEDBACK).glob("*.pdf")):
        return "none"
    return "marks" if (results / MARKS_ONLY_SIGN).exists() else "correction"
