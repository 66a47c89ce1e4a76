"""For `check`: is a problem's working true, and do its sheet and correction build and fit the page?"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from menabrea.documents.building import check_layout
from menabrea.documents.engines.choosing import chosen_engine
from menabrea.documents.engines.names import EngineName
from menabrea.exams.preview import preview_exam
from menabrea.messages.errors import MenabreaError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import Message, MessageKind
from menabrea.problems.audit.findings import audit
from menabrea.problems.correction import Correction
from menabrea.problems.draw_statistics import Finding
from menabrea.problems.problem import Problem
from menabrea.problems.variants import Draw
from menabrea.system.progress import PRINTING, Progress

_WORKED_DRAWS = 20
_AUDITED_DRAWS = 4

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
    """`problems` has the problem as each language writes it: only its symbols differ."""

    problems: Mapping[Language, Problem]
    questions: Sequence[str]
    draws: Sequence[Draw]


def print_trials(trials: Sequence[Trial], engine: EngineName, progress: Progress) -> list[list[Finding]]:
    """The findings of each trial. With the engine `none`, corrections are worked but not typeset."""
    findings = []
    for done, trial in enumerate(trials):
        progress(PRINTING, done, len(trials))
        findings.append(list(_unworkable(trial)))
    if engine != "none":
        # A pdflatex that does not work is no fault of a problem.
        chosen = "typst" if chosen_engine(engine).warnings else engine
        workable = [index for index, found in enumerate(findings) if not any(one.is_fault for one in found)]
        for index, message in _untypesettable(trials, workable, chosen):
            findings[index].append(Finding(True, message))
    progress(PRINTING, len(trials), len(trials))
    return findings


def _unworkable(trial: Trial) -> Iterator[Finding]:
    labels = dict.fromkeys(trial.questions, "1a")
    try:
        language, problem = next(iter(trial.problems.items()))
        correction = Correction.of(problem, labels, language)
        for draw in trial.draws[:_WORKED_DRAWS]:
            correction.worked(draw.values)
    except MenabreaError as error:
        yield Finding(True, _CORRECTION_FAILS(error=error))
        return
    try:
        yield from _audited(trial)
    except MenabreaError as error:
        yield Finding(True, _DOCUMENTS_DO_NOT_BUILD(error=error))


def _audited(trial: Trial) -> list[Finding]:
    """Each language reads other draws. What one finds is not told again for the next."""
    findings: list[Finding] = []
    for number, (language, problem) in enumerate(trial.problems.items()):
        draws = [draw.values for draw in trial.draws[number * _AUDITED_DRAWS :][:_AUDITED_DRAWS]]
        told = {finding.message.kind for finding in findings}
        found = audit(problem, trial.questions, language, draws or [trial.draws[0].values])
        findings += [finding for finding in found if finding.message.kind not in told]
    return findings


def _untypesettable(
    trials: Sequence[Trial], indices: list[int], engine: str
) -> Iterator[tuple[int, Message]]:
    """All are typeset in one run, which is fast; only on a fault is the list halved, to find whose it is."""
    exams = (
        preview_exam(problem, language, trial.questions, trial.draws[number % len(trial.draws)].givens)
        for trial in (trials[index] for index in indices)
        for number, (language, problem) in enumerate(trial.problems.items())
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
