"""For `check`: do a problem's sheet and correction build, and fit the page?"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from menabrea.documents.building import check_layout
from menabrea.documents.engines.choosing import chosen_engine
from menabrea.documents.engines.names import EngineName
from menabrea.exams.preview import preview_exam
from menabrea.messages.errors import MenabreaError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import Message, MessageKind
from menabrea.problems.correction import Correction
from menabrea.problems.draw_statistics import Finding
from menabrea.problems.problem import Problem
from menabrea.problems.variants import Draw
from menabrea.system.progress import PRINTING, Progress

_WORKED_DRAWS = 20

_CORRECTION_FAILS = MessageKind(
    "correction-fails",
    Text("Le corrigé ne peut pas être calculé. {error}", "The correction cannot be worked. {error}"),
)
_DOCUMENTS_DO_NOT_BUILD = MessageKind(
    "documents-do-not-build",
    Text("Les documents ne peuvent pas être produits. {error}", "The documents do not build. {error}"),
)


@dataclass(frozen=True)
class Trial:
    problem: Problem
    questions: Sequence[str]
    draws: Sequence[Draw]
    languages: Sequence[Language]


def print_trials(trials: Sequence[Trial], engine: EngineName, progress: Progress) -> list[list[Finding]]:
    """The findings of each trial. With the engine `none`, corrections are worked but not typeset."""
    findings = []
    for done, trial in enumerate(trials):
        progress(PRINTING, done, len(trials))
        findings.append(list(_unworkable(trial)))
    if engine != "none":
        # A pdflatex that does not work is no fault of a problem.
        chosen = "typst" if chosen_engine(engine).warnings else engine
        workable = [index for index, found in enumerate(findings) if not found]
        for index, message in _untypesettable(trials, workable, chosen):
            findings[index].append(Finding(True, message))
    progress(PRINTING, len(trials), len(trials))
    return findings


def _unworkable(trial: Trial) -> Iterator[Finding]:
    labels = dict.fromkeys(trial.questions, "1a")
    try:
        correction = Correction.of(trial.problem, labels, trial.languages[0])
        for draw in trial.draws[:_WORKED_DRAWS]:
            correction.worked(draw.values)
    except MenabreaError as error:
        yield Finding(True, _CORRECTION_FAILS(error=error))


def _untypesettable(
    trials: Sequence[Trial], indices: list[int], engine: str
) -> Iterator[tuple[int, Message]]:
    """All are typeset in one run, which is fast; only on a fault is the list halved, to find whose it is."""
    exams = (
        preview_exam(trial.problem, language, trial.questions, trial.draws[number % len(trial.draws)].givens)
        for trial in (trials[index] for index in indices)
        for number, language in enumerate(trial.languages)
    )
    try:
        faults = check_layout(exams, engine) if indices else []
    except MenabreaError as error:
        faults = [_DOCUMENTS_DO_NOT_BUILD(error=error)]
    if len(indices) == 1:
        yield from ((indices[0], fault) for fault in faults)
    elif faults:
        middle = len(indices) // 2
        yield from _untypesettable(trials, indices[:middle], engine)
        yield from _untypesettable(trials, indices[middle:], engine)
