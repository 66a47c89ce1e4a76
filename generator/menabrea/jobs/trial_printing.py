"""For `check`: do a problem's sheet and correction build?"""

from collections.abc import Sequence
from dataclasses import dataclass

from menabrea.jobs.options import EngineName
from menabrea.language import Language
from menabrea.problems.drawing import Draw
from menabrea.problems.problem import Problem
from menabrea.problems.stress_test import Finding
from menabrea.problems.worked import Correction
from menabrea.progress import Progress

_WORKED_DRAWS = 10


@dataclass(frozen=True)
class Trial:
    problem: Problem
    questions: Sequence[str]
    draws: Sequence[Draw]
    languages: Sequence[Language]


def trial_printing(trials: Sequence[Trial], engine: EngineName, progress: Progress) -> list[list[Finding]]:
    for trial in trials:
        for draw in trial.draws[:_WORKED_DRAWS]:
            Correction.of(trial.problem, dict.fromkeys(trial.questions, "1a"), "fr").worked(draw.values)
    return [[] for trial in trials]
