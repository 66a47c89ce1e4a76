"""The answer fields of a cloze question. Our own marker sets each alternative's points and feedback."""

import math
from fractions import Fraction
from html import escape

from menabrea.exams.record import ExamRecord, QuestionRecord, Variant
from menabrea.grading.marking.comparing import slip_factors, tolerance_around
from menabrea.grading.marking.marker import ExerciseMarker
from menabrea.grading.marking.second_readings import SecondReadings
from menabrea.grading.submission import AnswerCell
from menabrea.quantities.units import parse_unit
from menabrea.text.markup import plain_text

# Moodle sizes a field on its longest alternative; this one, always longest, hides the key's length.
# It is stored as a number, so only significant digits count: 13 of them, which PHP prints in full.
_PADDING = "%0%-1.234567890123e99:0"


def _protected(html: str, characters: str) -> str:
    return html.translate({ord(character): f"&#{ord(character)};" for character in characters})


def outside_fields(html: str) -> str:
    """HTML in which Moodle can find no field, whatever the teacher's words."""
    return _protected(html, "{}")


def _inside_field(text: str) -> str:
    # Moodle decodes entities once as it imports a field, then shows the result as HTML.
    return _protected(escape(escape(text, quote=False), quote=False), "{}~\\")


def _number(value: float) -> str:
    return f"{value:.10g}".replace("e+", "e")


def _whole_weights(questions: list[QuestionRecord]) -> dict[str, int]:
    """Moodle takes whole numbers only."""
    least = min(question.points for question in questions)
    ratios = {q.name: Fraction(q.points / least).limit_denominator(12) for q in questions}
    common = math.lcm(*(ratio.denominator for ratio in ratios.values()))
    return {name: int(ratio * common) for name, ratio in ratios.items()}


class Fields:
    """The fields of one problem's questions."""

    def __init__(self, record: ExamRecord, problem: str, questions: list[QuestionRecord]) -> None:
        self._record, self._weights = record, _whole_weights(questions)
        self._markers = {question.name: ExerciseMarker(record, problem, [question]) for question in questions}
        self._readings = SecondReadings(record, problem, questions)

    def field(self, question: QuestionRecord, variant: Variant) -> str:
        step, key, language = (
            self._record.step(question, variant),
            variant.keys[question.name],
            self._record.language,
        )
        keys = [key, *self._readings.keys(question, variant)]
        if isinstance(key.value, str):
            options = [
                ("=" if any(choice == right.value for right in keys) else "%0%")
                + _inside_field(plain_text(words[language], language).replace("#", "♯"))
                + (
                    ""
                    if any(choice == right.value for right in keys)
                    else self._marked(question, variant, choice)[1]
                )
                for choice, words in step.choices.items()
            ]
            return f"{{{self._weights[question.name]}:MULTICHOICE:{'~'.join(options)}}}"
        slips = [
            -key.value,
            *(key.value * factor for factor in slip_factors(parse_unit(step.unit))),
        ]
        alternatives = []
        for value in dict.fromkeys([*map(float, key.mistakes.values()), *slips]):
            percent, feedback = self._marked(question, variant, _number(value))
            if abs(value - key.value) > key.tolerance and (percent or feedback):
                tolerance = tolerance_around(value, key.value, key.tolerance, self._record.grading.tolerance)
                if value in slips:
                    tolerance = key.tolerance * abs(value / key.value)
                alternatives.append((percent, f"%{percent}%{_number(value)}:{_number(tolerance)}{feedback}"))
        # The first alternative that matches wins, so the best come first.
        alternatives.sort(key=lambda alternative: -alternative[0])
        right = [f"={_number(float(one.value))}:{_number(one.tolerance * (1 + 1e-7))}" for one in keys]
        weight = self._weights[question.name]
        return f"{{{weight}:NUMERICAL:{'~'.join([*right, *(text for _, text in alternatives), _PADDING])}}}"

    def _marked(self, question: QuestionRecord, variant: Variant, typed: str) -> tuple[int, str]:
        """The percentage and the `#feedback` that this answer gets, taken alone."""
        cell = AnswerCell(typed, is_number=not self._record.step(question, variant).choices)
        [mark] = self._markers[question.name].mark(variant, {question.label: cell})
        comment = mark.comment(self._record.language)
        return round(100 * mark.automatic.share), f"#{_inside_field(comment)}" if comment else ""
