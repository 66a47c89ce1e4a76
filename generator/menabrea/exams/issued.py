"""An exam ready to print: its record, with the problems that the record was made from."""

from collections.abc import Mapping
from dataclasses import dataclass

from menabrea.exams.logo import Logo
from menabrea.exams.record import ExamRecord
from menabrea.problems.problem import Problem


@dataclass(frozen=True)
class IssuedExam:
    record: ExamRecord
    problems: Mapping[str, Problem]
    logo: Logo | None = None
