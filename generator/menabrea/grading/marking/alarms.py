"""What only a whole file or a whole class shows: answers to another exam, or a key that may be wrong."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from statistics import median

from menabrea.exams.record import ExamRecord, Key
from menabrea.grading.marking.comments import Amount, FromMarkup
from menabrea.grading.marking.comparing import within
from menabrea.grading.marking.shifts import answers_other
from menabrea.grading.marks import Alarm, Mark, Script
from menabrea.grading.submission import Collected
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import some_of
from menabrea.quantities.formula.evaluation import Value

FEWEST_NUMBERS = 8
NOISE = 0.1
"""With no more than this share right, answers fit their keys no better than chance would."""
FEWEST_IN_AGREEMENT = 5
FEWEST_WHO_MISS = 10

_CHECK_THE_KEY = Text(
    "Vérifiez l’énoncé et le corrigé avant de vous fier aux notes.",
    "Check the wording and the key before you trust the grades.",
)
_NOISE = MessageKind(
    "file-scores-like-noise",
    Text(
        "Sur {total} valeurs, {right} seulement {right:|est juste|sont justes}, ce que le hasard donnerait : "
        "ces réponses sont peut-être celles d’un autre examen, d’un autre tirage ou d’un autre test.",
        "Of {total} numbers only {right} {right:|is|are} right, which chance would give: these may be the "
        "answers to another exam, another draw or another quiz.",
    ),
    Text(
        "Vérifiez le fichier et le dossier de l’examen avant de vous fier aux notes.",
        "Check the file and the exam folder before you trust the grades.",
    ),
)
_OTHER_ORDER = MessageKind(
    "columns-in-another-order",
    Text(
        "Pour {count} étudiants, la réponse {label} est la bonne réponse de {other} : les colonnes sont "
        "peut-être dans un autre ordre.",
        "For {count} students, the answer under {label} is the right one for {other}: the columns may be in "
        "another order.",
    ),
    Text("Vérifiez les en-têtes, puis relancez la notation.", "Check the headers, then grade again."),
)
_COMMON_RATIO = MessageKind(
    "class-agrees-on-another-answer",
    Text(
        "Question {question} : {count} étudiants sur {total} trouvent {ratio} fois la valeur attendue, et "
        "{right} {right:|trouve|trouvent} celle-ci.",
        "Question {question}: {count} of {total} students give {ratio} times the key, and {right} "
        "{right:|gives|give} the key.",
    ),
    _CHECK_THE_KEY,
)
_COMMON_CHOICE = MessageKind(
    "class-agrees-on-another-choice",
    Text(
        "Question {question} : {count} étudiants sur {total} répondent « {choice} » alors qu’une autre "
        "réponse est attendue.",
        "Question {question}: {count} of {total} students answer “{choice}” where the key is another.",
    ),
    _CHECK_THE_KEY,
)
_NOBODY = MessageKind(
    "class-misses-the-key",
    Text(
        "Question {question} : sur {total} réponses, {right} {right:|est juste|sont justes}.",
        "Question {question}: of {total} answers, {right} {right:|is|are} right.",
    ),
    _CHECK_THE_KEY,
)


_Answer = tuple[str, Mark]
"""With its student's id."""


@dataclass(slots=True)
class _Tally:
    answers: list[_Answer] = field(default_factory=list)
    right: int = 0


def find_alarms(record: ExamRecord, collected: Collected, scripts: Sequence[Script]) -> tuple[Alarm, ...]:
    marks = {student.id: script.marks for student, script in zip(record.students, scripts, strict=True)}
    groups = _Groups(record, marks)
    alarms = [alarm for name, senders in _senders(collected) for alarm in groups.alarms(name, senders)]
    suspect = frozenset[str]().union(*(alarm.students for alarm in alarms))
    questions = groups.doubtful_questions(
        [student for student in collected.counted if student not in suspect]
    )
    return (*alarms, *filter(None, (_on_question(record, answers) for answers in questions)))


def _senders(collected: Collected) -> Iterator[tuple[Text, list[str]]]:
    """The students of each file. Files of one student each are taken together: one script proves nothing."""
    counted = {key for submission in collected.counted.values() for key in submission.rows}
    by_file: dict[str, dict[str, None]] = defaultdict(dict)
    for row in collected.rows:
        if row.key in counted:
            by_file[row.file][row.student] = None
    yield from ((Text.of(file), list(senders)) for file, senders in by_file.items() if len(senders) > 1)
    alone = {file: next(iter(senders)) for file, senders in by_file.items() if len(senders) == 1}
    if len(set(alone.values())) > 1:
        yield some_of(alone, 2), list(dict.fromkeys(alone.values()))


class _Groups:
    def __init__(self, record: ExamRecord, marks: dict[str, tuple[Mark, ...]]) -> None:
        self._record, self._marks = record, marks
        self._students = {student.id: student for student in record.students}
        self._tallies: dict[frozenset[str], dict[tuple[str, str], _Tally]] = {}

    def _tallied(self, students: list[str]) -> dict[tuple[str, str], _Tally]:
        """By label and problem. One file is often the whole class, so each group is counted once."""
        if (group := frozenset(students)) not in self._tallies:
            tallies = self._tallies[group] = defaultdict(_Tally)
            for student in students:
                for mark in self._marks[student]:
                    if (judgement := mark.automatic).value is not None:
                        tally = tallies[mark.label, mark.problem]
                        tally.answers.append((student, mark))
                        tally.right += judgement.verdict == "correct"
        return self._tallies[group]

    def doubtful_questions(self, students: list[str]) -> list[list[_Answer]]:
        """The answers to each question that most miss."""
        tallies = sorted(self._tallied(students).items())
        return [
            tally.answers
            for _, tally in tallies
            if 2 * tally.right < len(tally.answers) and tally.answers[0][1].max_points
        ]

    def alarms(self, file: Text, senders: list[str]) -> Iterator[Alarm]:
        tallies = self._tallied(senders)
        # Choices and zeros are often right by chance.
        numbers = {key: tally for key, tally in tallies.items() if _is_a_size(tally.answers[0][1].expected)}
        for (label, _), tally in numbers.items():
            if tally.right <= len(tally.answers) / 4 and (other := self._other_question(tally.answers)):
                message = _OTHER_ORDER(label=label, other=other[0], count=other[1], place=file)
                yield Alarm(message, frozenset(senders))
                return
        answers = [tally.answers for tally in numbers.values()]
        total, right = sum(map(len, answers)), sum(tally.right for tally in numbers.values())
        if total >= FEWEST_NUMBERS and (
            right <= NOISE * total or (right <= total / 2 and self._fit_neighbours_as_well(answers))
        ):
            yield Alarm(_NOISE(total=total, right=right, place=file), frozenset(senders))

    def _key(self, student: str, mark: Mark) -> Key:
        return self._students[student].variants[int(mark.label[:-1]) - 1].keys[mark.name]

    def _other_question(self, answers: list[_Answer]) -> tuple[str, int] | None:
        """The label whose key most of these answers are, while its own column does not hold it."""
        fits = Counter(
            other.label
            for student, mark in answers
            for other in self._marks[student]
            if not other.is_open
            and "correct" not in (mark.verdict, other.verdict)
            and answers_other(mark, other, self._key(student, other), self._record.language)
        )
        best = fits.most_common(1)
        return best[0] if best and best[0][1] >= max(2, len(answers) / 2) else None

    def _fit_neighbours_as_well(self, numbers: list[list[_Answer]]) -> bool:
        """Where keys vary little, another draw's answers are often right; but no more so than next door."""
        own = chance = 0
        for answers in numbers:
            for (student, mark), (neighbour, theirs) in zip(answers, [*answers[1:], answers[0]], strict=True):
                key, other = self._key(student, mark), self._key(neighbour, theirs)
                if not within(other.value, key.value, 2 * key.tolerance):
                    own += mark.verdict == "correct"
                    chance += within(mark.value or 0.0, other.value, other.tolerance)
        return chance >= 3 and own <= 2 * chance


def _is_a_size(key: Value) -> bool:
    return not isinstance(key, str) and key != 0


def _on_question(record: ExamRecord, answers: list[_Answer]) -> Alarm | None:
    first, total = answers[0][1], len(answers)
    right = sum(mark.verdict == "correct" for _, mark in answers)
    question = record.question_name(first.label, first.problem)
    missed = [a for a in answers if a[1].verdict not in ("correct", "follow-through", "review")]
    if isinstance(first.expected, str):
        choice = next(iter(Counter(mark.value for _, mark in missed).most_common(1)), ("", 0))[0]
        agreeing = [answer for answer in missed if answer[1].value == choice]
        if len(agreeing) < max(FEWEST_WHO_MISS, 2 * right):
            return None
        words = FromMarkup(record.problems[first.problem].steps[first.name].choices[str(choice)])
        message = _COMMON_CHOICE(question=question, count=len(agreeing), total=total, choice=words)
        return Alarm(message, frozenset(student for student, _ in agreeing), question, first.label)
    ratio, students = _commonest_ratio(missed, record.grading.tolerance)
    if len(students) >= max(FEWEST_IN_AGREEMENT, right + 1, total / 3):
        shown = Amount(float(f"{ratio:.3g}"))
        message = _COMMON_RATIO(question=question, count=len(students), total=total, ratio=shown, right=right)
        return Alarm(message, students, question, first.label)
    if len(missed) >= FEWEST_WHO_MISS and len(missed) >= (1 - NOISE / 2) * total:
        message = _NOBODY(question=question, total=total, right=right)
        return Alarm(message, frozenset(student for student, _ in missed), question, first.label)
    return None


def _commonest_ratio(missed: list[_Answer], tolerance: float) -> tuple[float, frozenset[str]]:
    """Of answer to key, with the students who share it."""
    found = sorted((float(m.value) / float(m.expected), s) for s, m in missed if m.value and m.expected)
    ratios = [ratio for ratio, _ in found]
    spans = [(at, bisect_right(ratios, ratio + tolerance * abs(ratio))) for at, ratio in enumerate(ratios)]
    start, end = max(spans, key=lambda span: span[1] - span[0], default=(0, 0))
    return median(ratios[start:end] or [0.0]), frozenset(student for _, student in found[start:end])
