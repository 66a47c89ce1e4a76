"""Which question a column holds, and in which unit."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from menabrea.exams.record import ExamRecord
from menabrea.grading.collecting.noise import BESIDE_AN_ANSWER, kind_of
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.quantities.typed.answers import column_conversion
from menabrea.quantities.units import Unit, parse_unit
from menabrea.tables.columns import Columns
from menabrea.tables.headers import MAX_HEADER_LENGTH, label_of
from menabrea.tables.table import fold

_OUT_OF = re.compile(r"^\W*(?:q\W*)?[0-9]+\W?[a-z]?\W*/ ?[0-9]+(?:[.,][0-9]+)?\W*$", re.I)
_LABEL_WITHIN = re.compile(r"(?:[(\[]\s*q?|\bquestion\s*)([0-9]{1,2})\.?([a-z])(?:\s*[)\]]|\s*$|\s*:)", re.I)
# After a sign, `2a` is a length.
_LABEL_ANYWHERE = re.compile(
    r"(?<![=*/+×])(?<![=*/+×] )(?<![^\W_])(?<![0-9][.,])[qQ]?([0-9]{1,2})\.?([a-z])(?![^\W_])"
)
_UNIT_COLUMN = re.compile(
    r"(?:q ?)?([0-9]+) ?([a-z]+) (?:units?|unites?)|(?:units?|unites?) (?:q ?)?([0-9]+) ?([a-z]+)"
)
_BRACKETED = re.compile(r"\[([^\[\]]+)\]|\(((?:[^()]|\([^()]*\))+)\)")
_AFTER_IN = re.compile(r"\b(?:en|in) ((?:[^\s,;:?()]+ ?){1,3})", re.I)
_AFTER_LABEL = re.compile(r"^\D*[0-9]+\W{0,2}[a-z](?:[\s_,:/)]|- )+(.+)", re.I)
_LAST_WORD = re.compile(r"[^\W\d][,:/]? (\S+)$")
# As in "the stress in bar AB".
_ALSO_WORDS = ("bar", "bars", "in", "tour", "foot", "c")

_FOREIGN_LABELS = MessageKind(
    "foreign-questions",
    Text(
        "l’examen n’a pas de question {labels} ; ces réponses sont ignorées.",
        "the exam has no question {labels}, so those answers were left out.",
    ),
    Text("Est-ce le bon fichier ?", "Is it the right file?"),
)
_OTHER_UNIT = MessageKind(
    "unit-from-header",
    Text(
        "les nombres sans unité de la question {label} sont lus en {unit}, comme l’indique l’en-tête.",
        "numbers with no unit under question {label} are read in {unit}, as the header says.",
    ),
)
_TWO_UNITS = MessageKind(
    "two-units-in-header",
    Text(
        "l’en-tête de la question {label} cite {unit} et {other}. Les nombres sans unité sont lus "
        "en {unit} ; sinon, terminez l’en-tête par [{other}].",
        "the header of question {label} names {unit} and {other}. Numbers with no unit are read in "
        "{unit}; if that is wrong, end the header with [{other}].",
    ),
)


@dataclass(frozen=True, slots=True)
class QuestionColumn:
    """`unit` comes from the header; `unit_column` holds a unit for each row.

    `other_unit` is a second one that the header names.
    """

    label: str
    column: int
    unit: str = ""
    unit_column: int | None = None
    other_unit: str = ""


class Questions:
    """The exam's labels. Under one label, students dealt different problems may be asked different units."""

    def __init__(self, record: ExamRecord) -> None:
        # No file is expected to hold the open questions, but any may.
        self.labels = [
            label for label in record.labels if label not in record.open_questions
        ] or record.labels
        self.by_exercise = [
            [[question.label for question in questions] for questions in exercise.questions.values()]
            for exercise in record.exercises
        ]
        self._units: dict[str, set[Unit]] = {label: set() for label in record.labels}
        self._worded: set[str] = set()
        for exercise in record.exercises:
            for problem, questions in exercise.questions.items():
                for question in questions:
                    step = record.problems[problem].steps[question.name]
                    if step.choices or question.literal:
                        self._worded.add(question.label)
                    else:
                        self._units[question.label].add(parse_unit(step.unit))

    def __contains__(self, label: object) -> bool:
        return label in self._units

    def in_words(self, labels: Iterable[str]) -> tuple[str, ...]:
        """Those whose answer may hold no digit."""
        return tuple(label for label in labels if label in self._worded)

    def named_in(self, text: str) -> list[str]:
        """The labels that stand anywhere in a text, in its order."""
        found = (number + letter for number, letter in _LABEL_ANYWHERE.findall(text))
        return [label for label in dict.fromkeys(found) if label in self]

    def span(self) -> str:
        return (
            ", ".join(self.labels)
            if len(self.labels) < 5
            else f"{self.labels[0]}, {self.labels[1]} ... {self.labels[-1]}"
        )

    def columns(self, found: Columns) -> tuple[list[QuestionColumn], list[str]]:
        """The columns of answers, and the labels in the header that the exam does not have."""
        named = {found.roles[label][0]: label for label in self.labels if label in found.roles}
        taken = {at for role, columns in found.roles.items() if role != "answer" for at in columns}
        unit_columns = {
            "".join(filter(None, match.groups())): column
            for column, header in enumerate(found.headers)
            if (match := _UNIT_COLUMN.fullmatch(fold(header[:40])))
        }
        free = {
            column: header[:MAX_HEADER_LENGTH]
            for column, header in enumerate(found.headers)
            if column not in taken and column not in unit_columns.values()
        }
        labels = {at: label for at, header in free.items() if (label := label_in(header))}
        labels = {at: label for at, label in labels.items() if label not in named.values()} | named
        if labels or len(free) > 1:
            labels |= self._completing(
                {at: free[at] for at in free if at not in labels}, set(labels.values())
            )
        columns, foreign = [], []
        for column, header in enumerate(found.headers):
            label = labels.get(column)
            if label and label in self:
                beside = column + 1 if column + 1 in found.roles.get("unit", ()) else None
                unit, other = self._units_in(header, label)
                columns.append(QuestionColumn(label, column, unit, unit_columns.get(label, beside), other))
            elif label and len(label.lstrip("0123456789")) == 1:
                foreign.append(label)
        return columns, foreign

    def _completing(self, headers: dict[int, str], held: set[str]) -> dict[int, str]:
        """Within a header, `2a` may be a length. It is a label if that gives each missing one a column."""
        missing = [label for label in self.labels if label not in held]
        found = [
            (column, label)
            for column, header in headers.items()
            if missing and kind_of(header) == "unknown" and not BESIDE_AN_ANSWER.search(header)
            for label in self.named_in(header)
            if label in missing and not _OUT_OF.match(header[:40])
        ]
        labels = dict(found)
        return labels if len(labels) == len(found) and sorted(labels.values()) == sorted(missing) else {}

    def unit_in(self, header: str, label: str) -> str:
        """The unit that a header gives: `[mm]`, `(mm)`, `en mm`, or `mm` at its end."""
        return self._units_in(header, label)[0]

    def _units_in(self, header: str, label: str) -> tuple[str, str]:
        """The unit, and any rival to it. In `flèche (mm), pour L (m)`, the asked one wins."""
        header = " ".join(header[:MAX_HEADER_LENGTH].split())
        bracketed = [match[1] or match[2] for match in _BRACKETED.finditer(header)][::-1]
        phrases = [
            match[1].strip(" .") for text in (header, *bracketed) for match in _AFTER_IN.finditer(text)
        ]
        loose = [
            " ".join(words[:count]).rstrip(".") for words in map(str.split, phrases) for count in (3, 2, 1)
        ]
        loose += _AFTER_LABEL.findall(header) + _LAST_WORD.findall(header)
        loose = [text for text in loose if text.lower() not in _ALSO_WORDS and not text.startswith("(")]
        named: dict[tuple[float, ...], str] = {}
        for text in bracketed + loose:
            # A lone capital is more often a point of the structure, as in "flèche en M".
            is_point = len(text) == 1 and text.isupper() and text not in "NKJW" and f"[{text}]" not in header
            if not is_point and self.is_unit(text, label):
                unit = re.sub(r"^(?:en|in) (?=\w)", "", text.strip())
                if not any(unit.strip("()[]") in longer.split() for longer in named.values()):
                    named.setdefault(self._factors(unit, label), unit)
        if named:
            first, *others = named.values()
            chosen = first if f"[{first}]" in header else named.get((1.0,), first)
            return chosen, next((unit for unit in (first, *others) if unit != chosen), "")
        # A unit of the wrong kind is kept, so that the answers are reviewed: the columns may be out of step.
        unfit = (text for text in bracketed if len(text) > 1 and self.is_unit(text, label, fitting=False))
        return next(unfit, ""), ""

    def _factors(self, text: str, label: str) -> tuple[float, ...]:
        found = (column_conversion(text, unit) for unit in self._units[label])
        return tuple(sorted({factor for one in found if one for factor in one.factors}))

    def is_unit(self, text: str, label: str, *, fitting: bool = True) -> bool:
        if not re.search(r"[^\W\d]|[%°^]", text):
            return False
        found = (column_conversion(text, unit) for unit in self._units[label])
        return any(one and (one.factors if fitting else one.is_sure) for one in found)

    def notices(self, file: str, columns: list[QuestionColumn], foreign: list[str]) -> list[Message]:
        notices = [_FOREIGN_LABELS(place=file, labels=", ".join(dict.fromkeys(foreign)))] if foreign else []
        for column in columns:
            found = (column_conversion(column.unit, unit) for unit in self._units[column.label])
            if column.other_unit:
                notices.append(
                    _TWO_UNITS(place=file, label=column.label, unit=column.unit, other=column.other_unit)
                )
            elif any(one and one.factors and one.factors != (1,) for one in found):
                notices.append(_OTHER_UNIT(place=file, label=column.label, unit=column.unit))
        return notices


def holds_marks(headers: list[str]) -> bool:
    """Headers such as `Q. 1 /1,00` and `1a /2`."""
    return any(_OUT_OF.match(header[:40]) for header in headers)


def label_in(header: str) -> str | None:
    if BESIDE_AN_ANSWER.search(header) or _OUT_OF.match(header[:40]):
        return None
    within = _LABEL_WITHIN.search(header)
    return label_of(header) or (within and (within[1] + within[2]).lower()) or None
