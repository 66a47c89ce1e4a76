"""What the marking of a number and of a formula have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from operator import attrgetter

from menabrea.exams.record import ExamRecord, QuestionRecord
from menabrea.grading.marking import comments
from menabrea.grading.marking.attempt import Attempt
from menabrea.grading.marking.comments import Amount, FromMarkup, comment, in_turn
from menabrea.grading.marking.follow_through import Route
from menabrea.grading.marks import Judgement
from menabrea.grading.submission import AnswerCell
from menabrea.messages.language import Language, Text, Worded, listed
from menabrea.quantities.formula.evaluation import Formula


class Judge(ABC):
    """Marks one question of one problem for a whole class. `labels` are the exercise's, by step name.

    `uses` names the steps whose true values it needs. It `is_carried` if another question depends on it.
    """

    def __init__(
        self, record: ExamRecord, problem: str, question: QuestionRecord, labels: Mapping[str, str]
    ) -> None:
        self.question = question
        self.name = question.name
        self.labels = labels
        self.rules = record.grading
        self.language: Language = record.language
        self.problem = record.problems[problem]
        self.step = self.problem.derivation.steps[question.name]
        self.path = Route(self.problem.derivation, question.name)
        self.mistake_formulas = {
            name: (mistake.step, Formula(mistake.formula))
            for name, mistake in self.problem.mistakes.items()
            if mistake.step == self.name or (mistake.step in self.path.needed and mistake.step not in labels)
        }
        self.uses = {self.name}.union(*(formula.names for _, formula in self.mistake_formulas.values()))
        self.is_carried = self.name in self.problem.derivation.needed_for(labels.keys() - {self.name})
        self._lists: dict[tuple[str, ...], Text] = {}

    @abstractmethod
    def judge(self, cell: AnswerCell, attempt: Attempt) -> Judgement:
        """Judge an answer, and note it in `attempt` for the questions that follow."""

    def best(self, found: list[Judgement], mistake: str) -> Judgement | None:
        """Of the explanations that fit, the one worth most. A named mistake explains a slip better."""
        if mistake:
            words = FromMarkup(self.problem.mistakes[mistake].text)
            found.append(Judgement("mistake", self.rules.mistake, words))
            for judgement in found:
                if judgement.verdict != "follow-through":
                    judgement.comment, judgement.mistake = words, mistake
        return max(found, key=attrgetter("share")) if found else None

    def followed(self, causes: tuple[str, ...], value: Amount | None, attempt: Attempt) -> Judgement:
        if not attempt.follows_through:
            return Judgement("wrong", 0.0, comments.OTHER_DATA)
        sentence = comments.FOLLOWS_ONE if len(causes) == 1 else comments.FOLLOWS_SEVERAL
        gives = comment(comments.WHICH_GIVES, value=value) if value else ""
        said = comment(sentence, labels=self.labels_of(causes), value=gives)
        return Judgement("follow-through", self.rules.follow_through, said)

    def labels_of(self, names: tuple[str, ...]) -> Text:
        if names not in self._lists:
            self._lists[names] = listed(sorted(self.labels[name] for name in names))
        return self._lists[names]

    def for_review(
        self, best: Judgement | None, doubts: Iterable[Worded | None], hedges: bool = False
    ) -> Judgement:
        if hedges:
            return Judgement("review", 0.0, in_turn([*doubts, comments.HEDGE]), best.value if best else None)
        if best is None:
            return Judgement("review", 0.0, in_turn(doubts))
        return Judgement("review", best.share, in_turn(doubts), best.value, likely=best.verdict)
