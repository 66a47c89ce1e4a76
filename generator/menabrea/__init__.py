"""Individual exam sheets, worked corrections and bulk grading for structural mechanics.

The names exported here and those of `menabrea.authoring` are the whole public interface; every other
submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from menabrea.system import released_imports as _released

if TYPE_CHECKING:
    from menabrea.delivery.parcels import Delivery
    from menabrea.jobs.check import Checked, Finding, check
    from menabrea.jobs.combine import Combined, FinalGrade, combine
    from menabrea.jobs.demo import Demo, demo
    from menabrea.jobs.export_moodle import Exported, export_moodle
    from menabrea.jobs.generate import Generated, generate
    from menabrea.jobs.grade import grade
    from menabrea.jobs.graded import Grade, Graded
    from menabrea.jobs.init import init
    from menabrea.jobs.list_problems import ProblemSummary, list_problems
    from menabrea.jobs.send import Sent, send
    from menabrea.jobs.solve import Result, Solved, solve
    from menabrea.messages.errors import (
        BuildError,
        InputError,
        IssuedExamError,
        MenabreaError,
        UnsureStudentsError,
    )
    from menabrea.messages.message import Message
    from menabrea.problems.board import Board
    from menabrea.web.serve import serve

__all__ = [
    "Board",
    "BuildError",
    "Checked",
    "Combined",
    "Delivery",
    "Demo",
    "Exported",
    "FinalGrade",
    "Finding",
    "Generated",
    "Grade",
    "Graded",
    "InputError",
    "IssuedExamError",
    "MenabreaError",
    "Message",
    "ProblemSummary",
    "Result",
    "Sent",
    "Solved",
    "UnsureStudentsError",
    "check",
    "combine",
    "demo",
    "export_moodle",
    "generate",
    "grade",
    "init",
    "list_problems",
    "send",
    "serve",
    "solve",
]

# Each name is imported on first use, so that `--help` waits for neither sympy nor pandas.
_MODULES = {
    "messages.errors": "BuildError InputError IssuedExamError MenabreaError UnsureStudentsError",
    "messages.message": "Message",
    "jobs.check": "Checked Finding check",
    "jobs.combine": "Combined FinalGrade combine",
    "jobs.demo": "Demo demo",
    "jobs.export_moodle": "Exported export_moodle",
    "jobs.generate": "Generated generate",
    "jobs.grade": "grade",
    "jobs.graded": "Grade Graded",
    "jobs.init": "init",
    "jobs.list_problems": "ProblemSummary list_problems",
    "jobs.send": "Sent send",
    "delivery.parcels": "Delivery",
    "jobs.solve": "Result Solved solve",
    "problems.board": "Board",
    "web.serve": "serve",
}

_released.serve_released_imports()

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names.split():
                return getattr(import_module(f"menabrea.{module}"), name)
        return _released.released_attribute(__name__, name)

    def __dir__() -> list[str]:
        return list(__all__)
