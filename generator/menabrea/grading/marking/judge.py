"""What the marking of a number and of a formula have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from operator import attrgetter

from menabrea.exams.record import ExamRecord, QuestionRecord
from menabrea.grading.marking import comments
from menabrea.grading.marking.attempt import Attempt, Judgement
from menabrea.grading.marking.follow_through import Route
from menabrea.grading.submission import AnswerCell
from menabrea.messages.language import Language, Text, listed
from menabrea.quantities.formula.evaluation import Formula
from menabrea.text.markup import plain_text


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
        self._lists: dict[tuple[str, ...], str] = {}
        self._explanations = {
            name: plain_text(mistake.text[self.language], self.language)
            for name, mistake in self.problem.mistakes.items()
        }

    @abstractmethod
    def judge(self, cell: AnswerCell, attempt: Attempt) -> Judgement:
        """Judge an answer, and note it in `attempt` for the questions that follow."""

    def best(self, found: list[Judgement], mistake: str) -> Judgement | None:
        """Of the explanations that fit, the one worth most. A named mistake explains a slip better."""
        if mistake:
            words = self._explanations[mistake]
            found.append(Judgement("mistake", self.rules.mistake, words))
            for judgement in found:
                if judgement.verdict != "follow-through":
                    judgement.comment, judgement.mistake = words, mistake
        return max(found, key=attrgetter("share")) if found else None

    def followed(self, causes: tuple[str, ...], value: str, attempt: Attempt) -> Judgement:
        if not attempt.follows_through:
            return Judgement("wrong", 0.0, comments.OTHER_DATA[self.language])
        sentence = comments.FOLLOWS_ONE if len(causes) == 1 else comments.FOLLOWS_SEVERAL
        gives = comments.WHICH_GIVES[self.language].format(value=value) if value else ""
        comment = sentence[self.language].format(labels=self.labels_of(causes), value=gives)
        return Judgement("follow-through", self.rules.follow_through, comment)

    def labels_of(self, names: tuple[str, ...]) -> str:
        if names not in self._lists:
            self._lists[names] = listed(sorted(self.labels[name] for name in names))[self.language]
        return self._lists[names]

    def for_review(self, best: Judgement | None, doubts: Iterable[Text | None]) -> Judgement:
        sentences = [doubt[self.language] for doubt in doubts if doubt]
        if best is None:
            return Judgement("review", 0.0, " ".join(sentences))
        verdict = comments.VERDICT_NAMES[best.verdict][self.language].lower()
        sentences.append(comments.BEST_READING[self.language].format(verdict=verdict))
        return Judgement("review", best.share, " ".join(sentences), best.value)
