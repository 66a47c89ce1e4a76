"""`check`: stress-tests problems, or an exam, before students see them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from menabrea.documents.engines.names import EngineName
from menabrea.exams.avoiding import problems_had
from menabrea.exams.class_list import class_of
from menabrea.exams.exam_file import read_exam
from menabrea.exams.parted_values import parted_in
from menabrea.exams.plan import plan_exercises
from menabrea.exams.seeds import shared_seed, short_seed
from menabrea.figures.toolkit.collisions import collisions
from menabrea.jobs.options import check_engine, default_folder
from menabrea.jobs.trial_printing import Trial, print_trials
from menabrea.messages.errors import MenabreaError, located
from menabrea.messages.language import LANGUAGES, Language, Text, joined
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import in_exercise
from menabrea.messages.worded_string import WordedString
from menabrea.problems.bank import find_template, template_paths
from menabrea.problems.draw_statistics import DrawStatistics, Finding
from menabrea.problems.keys import Answers
from menabrea.problems.loading import load_problem
from menabrea.problems.notation import Notation
from menabrea.problems.problem import Problem
from menabrea.problems.proofreading import proofread
from menabrea.problems.sections.profile_parameters import tabulated
from menabrea.problems.tolerance import Tolerance
from menabrea.problems.variants import Dealer, Domains, broken_constraints
from menabrea.system.progress import CHECKING, Progress, silent
from menabrea.tables.toml_files import read_toml

__all__ = ["Checked", "Finding", "check"]
_RARELY = 0.1

_MISTAKE_NOT_TOLD_APART = MessageKind(
    "mistake-not-told-apart",
    Text(
        "L’erreur type « {mistake} » se confond, à la tolérance près, avec le résultat attendu ou avec une "
        "autre erreur dans {share:.0%} des tirages.",
        "The mistake '{mistake}' falls within tolerance of the key or of another on {share:.0%} of draws.",
    ),
    Text("Modifiez les plages, ou supprimez-la.", "Change the ranges, or remove it."),
)
_REFERENCE_BREAKS_CONSTRAINT = MessageKind(
    "reference-breaks-constraint",
    Text("Les données de référence enfreignent « {text} ».", "The reference data break '{text}'."),
    Text("Fixez « reference » pour ses paramètres.", "Set 'reference' on its parameters."),
)
_UNUSED_PARAMETERS = MessageKind(
    "unused-parameters",
    Text("Aucune réponse ne dépend de {names}.", "No answer depends on {names}."),
    Text(
        "Vérifiez qu’aucune formule ni aucune rigidité de barre n’a été oubliée.",
        "Check that no formula or stiffness of a member was forgotten.",
    ),
)
_FIGURE_COLLISION = MessageKind(
    "figure-collision", Text("Sur la figure, {collision}.", "In the figure, {collision}.")
)
_ROSTER = Text("{file}, liste des étudiants", "{file}, roster")


@dataclass(frozen=True)
class Checked:
    """The report on one problem or exercise.

    `kept` is the share of draws kept, `variants` an estimate of how many distinct ones exist, and
    `agreement` the chance, by question, that one student's answer is right on another's sheet.
    `most_dropped` names the constraint, or the other cause, that rules out the most draws, if they are many.
    """

    subject: str
    findings: list[Finding] = field(default_factory=list)
    kept: float = 0.0
    variants: int = 0
    agreement: dict[str, float] = field(default_factory=dict)
    most_dropped: Message | None = None

    @property
    def passed(self) -> bool:
        return not any(finding.is_fault for finding in self.findings)


def check(
    *targets: str | Path, course: str | Path = ".", engine: EngineName = "auto", progress: Progress = silent
) -> list[Checked]:
    """Targets are problem ids, templates or exam files; by default every problem, those of `course` too."""
    check_engine(engine)
    paths = [find_template(target, Path(course)) for target in targets or template_paths(Path(course))]
    outcomes: list[tuple[Checked, Trial | None]] = []
    for done, path in enumerate(paths):
        progress(CHECKING, done, len(paths))
        if targets and not path.is_file():
            read_toml(path)
        try:
            outcomes += _exam(path) if _is_exam(path) else [_problem(path)]
        except MenabreaError as error:
            outcomes.append((Checked(path.stem, [Finding(True, error.message)]), None))
    progress(CHECKING, len(paths), len(paths))
    printable = [(report, trial) for report, trial in outcomes if trial]
    found = print_trials([trial for _, trial in printable], engine, progress)
    for (report, _), findings in zip(printable, found, strict=True):
        report.findings.extend(findings)
    return [report for report, _ in outcomes]


def _is_exam(path: Path) -> bool:
    return not {"exercise", "seed"}.isdisjoint(read_toml(path))


def _exam(path: Path) -> Iterator[tuple[Checked, Trial | None]]:
    spec = read_exam(path)
    students, warnings = class_of(spec, path)
    with located(path):
        warnings += problems_had(spec, path.parent, students)[1]
        exercises = plan_exercises(spec, path.parent)
    if warnings:
        yield (
            Checked(
                WordedString(_ROSTER.fill(file=path.name)), [Finding(False, warning) for warning in warnings]
            ),
            None,
        )
    if on_seed := [*shared_seed(spec, path, default_folder(path)), *short_seed(spec, path)]:
        yield Checked(f"{path.name}, seed", [Finding(False, warning) for warning in on_seed]), None
    for number, exercise in enumerate(exercises, 1):
        for name, dealer in exercise.dealers.items():
            if not dealer.answers.tolerances:
                continue
            problem, test = dealer.answers.problem, DrawStatistics(dealer)
            # The teacher may well want fixed numbers or a constant answer in their own exam.
            advice = [
                Finding(False, finding.message) for finding in [*test.on_variety(), *_on_mistakes(test)]
            ]
            advice += [Finding(False, warning) for warning in parted_in(dealer)]
            findings = [
                *test.on_fairness(),
                *test.on_closed_forms(),
                *test.on_false_zeros(),
                *test.on_shapes(),
                *proofread(problem),
                *advice,
            ]
            report = Checked(
                subject=WordedString(joined(", ", [in_exercise(number), name])),
                findings=findings,
                kept=test.kept,
                variants=test.variants,
                agreement=test.agreement,
                most_dropped=test.most_dropped(),
            )
            asked = list(dealer.answers.tolerances)
            yield report, Trial({spec.language: problem}, asked, test.draws) if test.draws else None


def _problem(path: Path) -> tuple[Checked, Trial | None]:
    """Variety is asked of the default questions; every question must be fair and printable."""
    problems = {language: load_problem(path, notation=Notation.of(language)) for language in LANGUAGES}
    problem = problems["en"]
    default, whole = (
        _statistics(problem, names) for names in (problem.default_questions, list(problem.questions))
    )
    findings = [*default.on_fairness(), *default.on_variety(), *whole.on_closed_forms(), *_on_mistakes(whole)]
    if not any(finding.is_fault for finding in findings):
        findings += whole.on_fairness()
    findings += [*whole.on_false_zeros(), *default.on_shapes()]
    findings += [*proofread(problem), *_on_reference(problem), *_on_unused(problem)]
    findings += [finding for language in LANGUAGES for finding in _on_figure(problems[language], language)]
    report = Checked(
        subject=problem.id,
        findings=list(dict.fromkeys(findings)),
        kept=default.kept,
        variants=default.variants,
        agreement=default.agreement,
        most_dropped=default.most_dropped(),
    )
    return report, Trial(problems, list(problem.questions), whole.draws) if whole.draws else None


def _statistics(problem: Problem, questions: Sequence[str]) -> DrawStatistics:
    return DrawStatistics(
        Dealer(Answers(problem, dict.fromkeys(questions, Tolerance())), Domains.of(problem))
    )


def _on_mistakes(test: DrawStatistics) -> Iterator[Finding]:
    for mistake, count in test.mistakes_told_apart().items():
        if count < _RARELY * len(test.draws):
            message = _MISTAKE_NOT_TOLD_APART(mistake=mistake, share=1 - count / len(test.draws))
            yield Finding(count == 0, message)


def _on_reference(problem: Problem) -> Iterator[Finding]:
    for text in broken_constraints(problem.constraints, problem.evaluate(problem.reference)):
        yield Finding(False, _REFERENCE_BREAKS_CONSTRAINT(text=text))


def _on_unused(problem: Problem) -> Iterator[Finding]:
    used = problem.derivation.needed_for(problem.questions) | tabulated(problem.sets)
    if unused := [name for name in problem.parameters if name not in used]:
        yield Finding(False, _UNUSED_PARAMETERS(names=", ".join(unused)))


def _on_figure(problem: Problem, language: Language) -> Iterator[Finding]:
    for collision in collisions(problem.figure, language) if problem.figure else ():
        yield Finding(False, _FIGURE_COLLISION(collision=collision))
