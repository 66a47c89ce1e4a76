"""Marking an answer that is a formula, by comparing values at several points."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from menabrea.exams.record import ExamRecord, ParameterRecord, QuestionRecord, StepRecord
from menabrea.grading.marking import comments
from menabrea.grading.marking.attempt import Attempt
from menabrea.grading.marking.comments import FromMarkup, comment
from menabrea.grading.marking.comparing import is_degenerate, within
from menabrea.grading.marking.follow_through import Wrong
from menabrea.grading.marking.judge import Judge
from menabrea.grading.marking.school_readings import school_readings
from menabrea.grading.marking.trial_points import TrialPoints
from menabrea.grading.marks import Judgement
from menabrea.grading.submission import AnswerCell
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.quantities.formula.dimension import dimension_of
from menabrea.quantities.formula.evaluation import Formula, UndefinedError, Value, Values, evaluator
from menabrea.quantities.formula.nodes import Call, Node, Number, Power, free_names, walk
from menabrea.quantities.typed.answers import read_number
from menabrea.quantities.typed.formula_tokens import Vocabulary
from menabrea.quantities.typed.formulas import MAX_LENGTH, read_formula
from menabrea.quantities.units import parse_unit

EXACT = 1e-8
_WORKING = re.compile(r"[-/^*+²³⁴].*[=≈:]")
"""Something is worked out before the last member, so the answer is more than a number."""


@dataclass(frozen=True)
class _Candidate:
    """One reading of a typed formula. `is_rounded` if it has a constant such as 0.333.

    `sides` numbers the sides of an equals sign that it is a reading of.
    """

    tree: Node
    sides: frozenset[int]
    evaluate: Callable[[Values], float]
    names: frozenset[str]
    has_dimension: bool
    is_rounded: bool
    is_rational: bool

    def __call__(self, values: Values) -> float:
        try:
            value = self.evaluate(values)
        except (ArithmeticError, ValueError, TypeError, KeyError) as error:
            raise UndefinedError from error
        if not math.isfinite(value):
            raise UndefinedError
        return value


class FormulaJudge(Judge):
    def __init__(
        self, record: ExamRecord, problem: str, question: QuestionRecord, labels: Mapping[str, str]
    ) -> None:
        super().__init__(record, problem, question, labels)
        assert question.literal
        shown = {name: step for name, step in self.problem.steps.items() if step.display != "hidden"}
        known: dict[str, ParameterRecord | StepRecord] = {**self.problem.parameters, **self.problem.steps}
        self._allowed = {*question.literal.allowed, *question.literal.symbols} - {self.name}
        self._symbols = {
            name: known[name].symbol for name in known if name in {*shown, *self._allowed, self.name}
        } | {name: given.symbol for name, given in self.problem.parameters.items()}
        self._units = {name: parse_unit(known[name].unit) for name in self._symbols}
        self._dimensions = {name: unit.dimension for name, unit in self._units.items()}
        self._vocabulary = Vocabulary(
            self._symbols, [name for name in known if name in self._allowed], self.problem.former_symbols
        )
        self._points: dict[frozenset[str], TrialPoints] = {}
        self._always_used = frozenset(self.uses)
        self.uses |= self._allowed
        # With no branch and no root on either side, a formula that is right for one student is so for all.
        self._identities: set[str] = set()
        is_reread = any(
            one.accept for exercise in record.exercises for one in exercise.questions.get(problem, ())
        )
        self._has_roots = is_reread or not _is_rational(Formula(question.literal.formula).tree)
        self._read: dict[str, tuple[list[_Candidate], Text | None]] = {}

    def judge(self, cell: AnswerCell, attempt: Attempt) -> Judgement:
        if cell.typed in self._identities and not cell.doubt:
            return Judgement("correct", 1.0, None, attempt.variant.keys[self.name].value)
        if cell.typed not in self._read:
            self._read[cell.typed] = self._candidates(cell.typed)
        candidates, fault = self._read[cell.typed]
        if not cell.doubt and not any(one.has_dimension and one.names <= self._allowed for one in candidates):
            number = read_number(cell.typed, self.step.unit, self.language)
            if number.status == "blank":
                return Judgement("blank")
            if (
                number.status == "read"
                and (number.has_unit or not candidates)
                and not _WORKING.search(cell.typed)
            ):
                return Judgement("wrong", 0.0, comments.NOT_A_FORMULA)
        if not candidates:
            return self.for_review(None, (cell.doubt, fault))
        trials = self._trial_points(candidates, attempt)
        points = [attempt.truth, *trials.around(attempt.truth)]
        judged = [(self._judged(candidate, points, attempt), candidate) for candidate in candidates]
        best, chosen = max(judged, key=lambda pair: (pair[0].share, pair[0].verdict != "wrong"))
        sides = frozenset[int]().union(*(one.sides for one in candidates))
        if best.share < 1 and any(self._is_right_at_school(one, points) for one in candidates):
            right = Judgement("correct", 1.0, None, attempt.variant.keys[self.name].value)
            return self.for_review(right, (cell.doubt, fault, comments.SCHOOL_READING), hedges=len(sides) > 1)
        self._note(best, chosen, attempt)
        # In `x = one = other`, each side must have a reading as good as the best.
        as_good = frozenset[int]().union(*(one.sides for other, one in judged if other.share == best.share))
        doubts = [
            cell.doubt,
            fault,
            comments.SEVERAL_READINGS if any(other.share != best.share for other, _ in judged) else None,
            comments.SYMBOL_CHANGED
            if best.share < 1 and chosen.names & self._vocabulary.confusable
            else None,
            comments.NO_TRIAL_POINT if len(points) == 1 and best.share else None,
        ]
        if any(doubts):
            return self.for_review(best, doubts, hedges=as_good != sides)
        if (
            best.verdict == "correct"
            and chosen.is_rational
            and not trials.has_branches
            and not self._has_roots
        ):
            self._identities.add(cell.typed)
        return best

    def _is_right_at_school(self, candidate: _Candidate, points: list[Values]) -> bool:
        if not (candidate.names and candidate.names <= self._allowed):
            return False
        expected, slack = [point[self.name] for point in points], self.rules.tolerance * candidate.is_rounded
        units = {name: self._units[name] for name in sorted(candidate.names)}
        for reading in school_readings(candidate.tree, units, self.step.unit):
            with suppress(UndefinedError):
                if _same(map(replace(candidate, evaluate=reading), points), expected, slack):
                    return True
        return False

    def _trial_points(self, candidates: list[_Candidate], attempt: Attempt) -> TrialPoints:
        """Only the steps that the formulas at hand use are worked again, and have to keep their branch."""
        earlier = [wrong.value for wrong in attempt.wrong.values() if isinstance(wrong.value, _Candidate)]
        names = self._always_used.union(*(formula.names & self.uses for formula in (*candidates, *earlier)))
        key = frozenset(names - self.problem.parameters.keys())
        if key not in self._points:
            self._points[key] = TrialPoints(self.problem, key)
        return self._points[key]

    def _candidates(self, typed: str) -> tuple[list[_Candidate], Text | None]:
        """The readings of `typed`. Those of the wrong dimension give way to any of the right one."""
        worked, equals, last = typed.replace("≈", "=").rpartition("=")
        if _WORKING.search(worked + equals) and len(typed) <= MAX_LENGTH:
            value = read_number(last, self.step.unit, self.language)
            typed = (
                worked if value.status == "read" and value.has_unit and not self._is_formula(last) else typed
            )
        formula = read_formula(typed, self._vocabulary)
        candidates = [
            _Candidate(
                tree=tree,
                sides=frozenset(at for at, side in enumerate(formula.sides) if tree in side),
                evaluate=evaluator(tree),
                names=free_names(tree),
                has_dimension=self._has_dimension(tree),
                is_rounded=_is_rounded(tree),
                is_rational=_is_rational(tree),
            )
            for tree in formula.trees
        ]
        # In `x = formula = 4.73` the number is the same answer worked out, not a rival to it.
        candidates = [candidate for candidate in candidates if candidate.names] or candidates
        homogeneous = [candidate for candidate in candidates if candidate.has_dimension]
        is_equation = len(formula.label) > 1 and formula.label[-1] == self.name
        fault = comments.AN_EQUATION if is_equation else formula.fault
        if formula.guesses and not (homogeneous or fault):
            # The `p` of `GIp` is a subscript, and the `l` of `El` an I: neither is a slip of case.
            word, name = formula.guesses[-1]
            symbol = FromMarkup(Text.of(f"${self._symbols[name]}$"))
            fault = comments.GUESSED_SYMBOL.fill(word=word, symbol=symbol)
        return homogeneous or candidates[:1], fault

    def _is_formula(self, typed: str) -> bool:
        """`2 m` may be a value or twice a symbol."""
        return any(map(self._has_dimension, read_formula(typed, self._vocabulary).trees))

    def _has_dimension(self, tree: Node) -> bool:
        try:
            return dimension_of(tree, self._dimensions) in (None, self.step.unit.dimension)
        except InputError:
            return False

    def _judged(self, candidate: _Candidate, points: list[Values], attempt: Attempt) -> Judgement:
        if self.name in candidate.names:
            return Judgement("wrong", 0.0, comments.OWN_NAME)
        if others := sorted(candidate.names - self._allowed):
            names = FromMarkup(Text.of(", ".join(f"${self._symbols[name]}$" for name in others)))
            return Judgement("review", 0.0, comment(comments.NOT_OFFERED, names=names))
        try:
            typed = [candidate(point) for point in points]
        except UndefinedError:
            return Judgement("wrong")
        judgement = self._compared(candidate, typed, points, attempt)
        judgement.value = self.step.unit.from_si(typed[0]) if candidate.has_dimension else None
        return judgement

    def _compared(
        self, candidate: _Candidate, typed: list[float], points: list[Values], attempt: Attempt
    ) -> Judgement:
        expected = [float(point[self.name]) for point in points]
        slack = self.rules.tolerance if candidate.is_rounded else 0.0
        if _same(typed, expected, slack):
            return Judgement("correct", 1.0)
        if slack and all(within(a, b, slack * abs(b)) for a, b in zip(typed, expected, strict=True)):
            return Judgement("review", 1.0, comments.NEARLY_EQUAL)
        found = []
        formulas = {name: answer for name, answer in attempt.wrong.items() if answer.is_formula}
        for outcome in self.path.outcomes(points[0], formulas, {}, typed[0]):
            replaced = {name: formulas[name].value for name in outcome.causes}
            if _same(typed, (self.path.carry(point, replaced, {}) for point in points), slack):
                found.append(self.followed(outcome.causes, None, attempt))
                break
        if _same([-value for value in typed], expected, slack):
            found.append(Judgement("sign", self.rules.sign, comments.SIGN))
        mistakes = (
            name
            for name, (step, formula) in self.mistake_formulas.items()
            if _same(typed, (self.path.carry(point, {step: formula}, {}) for point in points), slack)
        )
        return self.best(found, next(mistakes, "")) or self._wrong(candidate, typed[0], expected[0])

    def _wrong(self, candidate: _Candidate, typed: float, expected: float) -> Judgement:
        reason = None
        if not candidate.names and typed:
            reason = comments.NOT_A_FORMULA
        elif not candidate.has_dimension:
            reason = comments.WRONG_DIMENSION
        elif within(typed, expected, 1e-4 * abs(expected)):
            reason = comments.ONLY_HERE
        return Judgement("wrong", 0.0, reason)

    def _note(self, judgement: Judgement, candidate: _Candidate, attempt: Attempt) -> None:
        if not isinstance(judgement.value, float) or judgement.verdict in ("correct", "review"):
            return
        key = attempt.variant.keys[self.name]
        if is_degenerate(
            judgement.value, key.value, key.tolerance / self.rules.tolerance, self.step.positive
        ):
            attempt.degenerate.append(self.name)
        else:
            mistake = self.mistake_formulas.get(judgement.mistake)
            attempt.wrong[self.name] = Wrong(candidate, is_formula=True, mistake=mistake)


def _is_rounded(tree: Node) -> bool:
    return any(isinstance(node, Number) and not node.value.is_integer() for node in walk(tree))


def _is_rational(tree: Node) -> bool:
    """Made of whole numbers, the four operations and whole powers."""
    return not _is_rounded(tree) and not any(
        isinstance(node, Call) or (isinstance(node, Power) and not isinstance(node.exponent, Number))
        for node in walk(tree)
    )


def _same(typed: Iterable[float], expected: Iterable[Value | None], slack: float) -> bool:
    """Equal at every point, but for one constant factor within `slack` of 1: 0.333 for a third."""
    ratio = None
    for value, target in zip(typed, expected, strict=True):
        if target is None or isinstance(target, str):
            return False
        if ratio is None and target:
            ratio = value / target if abs(value / target - 1) <= slack else 1.0
        if abs(value - (ratio or 1.0) * target) > EXACT * abs(target):
            return False
    return True
