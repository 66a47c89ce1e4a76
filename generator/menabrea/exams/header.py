"""The `[header]` of an exam: what stands above the title of each sheet."""

from datetime import date, datetime
from typing import Annotated, Any

from pydantic import PlainValidator

from menabrea.exams.record import HeaderRecord
from menabrea.messages.language import Language, Text
from menabrea.messages.message import MessageKind
from menabrea.problems.schema import Refusal, Spec

LONGEST = 200
_MONTHS = Text(
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "January February March April May June July August September October November December",
)
_NOT_A_LINE = MessageKind(
    "header-not-a-line",
    Text(
        "Il faut ici un texte de {most} caractères au plus.",
        "This must be a text of at most {most} characters.",
    ),
    Text('Écrivez-le entre guillemets, comme "2 h".', 'Write it in quotes, like "2 h".'),
)


def _line(written: Any) -> str:
    if not isinstance(written, str) or len(written) > LONGEST:
        raise Refusal(_NOT_A_LINE(most=LONGEST))
    return written.strip()


_Line = Annotated[str, PlainValidator(_line)]
_Date = Annotated[
    date | str, PlainValidator(lambda written: written if isinstance(written, date) else _line(written))
]


class HeaderSpec(Spec):
    institution: _Line = ""
    course: _Line = ""
    date: _Date = ""
    duration: _Line = ""
    allowed: _Line = ""
    logo: str = ""

    def record(self, language: Language) -> HeaderRecord:
        day = self.date if isinstance(self.date, str) else date_in_words(self.date, language)
        return HeaderRecord(
            institution=self.institution,
            course=self.course,
            date=day,
            duration=self.duration,
            allowed=self.allowed,
        )


def date_in_words(day: date, language: Language) -> str:
    """
    >>> date_in_words(date(2027, 2, 1), "fr"), date_in_words(datetime(2027, 1, 12, 8, 30), "en")
    ('1er février 2027', '12 January 2027, 8:30')
    """
    is_french = language == "fr"
    first = "er" if is_french and day.day == 1 else ""
    words = f"{day.day}{first} {_MONTHS[language].split()[day.month - 1]} {day.year}"
    if isinstance(day, datetime):
        words += f", {day.hour}\u00a0h\u00a0{day.minute:02}" if is_french else f", {day.hour}:{day.minute:02}"
    return words
