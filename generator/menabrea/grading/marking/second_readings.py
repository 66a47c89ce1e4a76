"""`accept`: an exercise marked again, as if a question had meant what the student took it to mean."""

import re
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, product

from menabrea.exams.record import ExamRecord, Key, ProblemRecord, QuestionRecord, Variant
from menabrea.grading.marking.comments import comment
from menabrea.grading.marking.comparing import tolerance_around, within
from menabrea.grading.marking.marker import ExerciseMarker
from menabrea.grading.marks import Judgement, Mark
from menabrea.grading.submission import AnswerCell
from menabrea.messages.language import Text, listed
from menabrea.quantities.formula.evaluation import Value

_MOST_COMBINATIONS = 64
_NAME = re.compile(r"'[^']*'|\[[^\]]*\]|[0-9.]+[eE][+-]?[0-9]+|[A-Za-z][A-Za-z0-9_]*")
_ACCEPTED = Text("Autre lecture de l’énoncé, acceptée.", "Another reading of the question, accepted.")
_FOLLOWS = Text(
    "Juste d’après la lecture acceptée en {labels}.", "Right by the reading accepted at {labels}."
)


class SecondReadings:
    """For the questions of one problem. A student is marked by whichever reading gives them most."""

    def __init__(self, record: ExamRecord, problem: str, questions: list[QuestionRecord]) -> None:
        order = list(record.problems[problem].steps)
        ambiguous = sorted(
            (q for q in questions if q.accept), key=lambda question: order.index(question.name)
        )
        alone = [((question, formula),) for question in ambiguous for formula in question.accept]
        options = ([None, *((question, formula) for formula in question.accept)] for question in ambiguous)
        combined = (tuple(filter(None, choice)) for choice in product(*options))
        several = islice((choice for choice in combined if len(choice) > 1), _MOST_COMBINATIONS)
        self._readings = [_Reading(record, problem, questions, choice) for choice in (*alone, *several)]

    def better(
        self,
        marks: Sequence[Mark],
        variant: Variant,
        answers: Mapping[str, AnswerCell],
        follows_through: bool = True,
        fillers: Container[str] = (),
    ) -> dict[str, Judgement]:
        """By label, the judgements that are worth more than those of `marks`."""
        best = {mark.label: mark.automatic for mark in marks}
        right = {mark.label for mark in marks if mark.automatic.verdict == "correct"}
        found: dict[str, Judgement] = {}
        # Whoever gives the first reading's answer has read the question that way.
        for reading in (reading for reading in self._readings if right.isdisjoint(reading.labels)):
            for label, judgement in reading.judged(variant, answers, follows_through, fillers):
                if judgement.share > best[label].share:
                    best[label] = found[label] = judgement
        return found

    def every_key(self, name: str, variant: Variant) -> list[Key]:
        """What a question's answer is under any reading, its own or an earlier question's."""
        return [one.keys[name] for one in (variant, *(r.variant(variant) for r in self._readings)) if one]

    def keys(self, question: QuestionRecord, variant: Variant) -> list[Key]:
        """Those of the other readings of this one question."""
        own = (reading.variant(variant) for reading in self._readings if reading.labels == [question.label])
        return [one.keys[question.name] for one in own if one]


def reread(marks: Sequence[Mark], better: Mapping[str, Judgement]) -> list[Mark]:
    return [replace(mark, automatic=better[mark.label]) if mark.label in better else mark for mark in marks]


class _Reading:
    """The problem with some questions read otherwise: each is a step with its other formula."""

    def __init__(
        self,
        record: ExamRecord,
        name: str,
        questions: list[QuestionRecord],
        choice: Sequence[tuple[QuestionRecord, str]],
    ) -> None:
        self.labels = [question.label for question, _ in choice]
        self._problem, self._share = record.problems[name], record.grading.tolerance
        for question, formula in choice:
            self._problem = _with_reading(self._problem, question.name, formula)
        self._walk = self._problem.derivation.walk(question.name for question in questions)
        self._marker = ExerciseMarker(
            record.model_copy(update={"problems": {name: self._problem}}), name, questions
        )

    def variant(self, issued: Variant) -> Variant | None:
        """With this reading's keys, unless one is undefined for these givens."""
        values = self._walk.values(self._problem.in_si(issued.givens))
        if issued.keys.keys() - values.keys():
            return None
        keys = {name: self._key(name, values[name], key) for name, key in issued.keys.items()}
        return issued.model_copy(update={"keys": keys})

    def _key(self, name: str, value: Value, key: Key) -> Key:
        if isinstance(value, str) or isinstance(key.value, str):
            return Key(value, 0.0)
        value = self._problem.derivation.steps[name].unit.from_si(value)
        if within(abs(value), abs(key.value), 1e-6 * key.tolerance):
            return Key(value, key.tolerance)
        return Key(value, tolerance_around(value, key.value, key.tolerance, self._share))

    def judged(
        self,
        issued: Variant,
        answers: Mapping[str, AnswerCell],
        follows_through: bool,
        fillers: Container[str],
    ) -> Iterator[tuple[str, Judgement]]:
        variant = self.variant(issued)
        for mark in self._marker.mark(variant, answers, follows_through, fillers) if variant else ():
            judgement = mark.automatic
            if judgement.verdict == "correct":
                said = (
                    _ACCEPTED if mark.label in self.labels else comment(_FOLLOWS, labels=listed(self.labels))
                )
                judgement = replace(judgement, comment=said)
            yield mark.label, judgement


def _with_reading(problem: ProblemRecord, question: str, formula: str) -> ProblemRecord:
    """The formula may use the question itself, or what follows from it: those steps are kept as copies."""
    steps, derivation = problem.steps, problem.derivation
    following = [name for name in steps if question in derivation.needed_for([name])]
    suffix = "_" * max(map(len, [*steps, *problem.parameters]))

    def on_copies(text: str) -> str:
        return _NAME.sub(lambda name: name[0] + suffix * (name[0] in following), text)

    kept = {name: step for name, step in steps.items() if name not in following}
    copies = {
        name + suffix: steps[name].model_copy(
            update={"formula": on_copies(steps[name].formula), "display": "hidden"}
        )
        for name in following
    }
    # Another reading may well have the other sign.
    changed = {name: steps[name].model_copy(update={"positive": False}) for name in following}
    changed[question] = changed[question].model_copy(update={"formula": on_copies(formula)})
    fields = {name: getattr(problem, name) for name in ProblemRecord.model_fields}
    return ProblemRecord(**fields | {"steps": kept | copies | changed, "mistakes": {}})
