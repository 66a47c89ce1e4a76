"""What the pages share while the server runs."""

from pathlib import Path
from typing import TYPE_CHECKING

from flask import abort, current_app, g, request

from menabrea.messages.language import LANGUAGES, Language, Text
from menabrea.messages.message import Message
from menabrea.web.background import Jobs
from menabrea.web.course import Course, Exam
from menabrea.web.problem_cache import ProblemCache

if TYPE_CHECKING:
    from menabrea.web.grading_state import GradingState

LANGUAGE_COOKIE = "menabrea-language"


class Site:
    """`notices` and `warnings` wait for the next page."""

    def __init__(self, folder: Path) -> None:
        self.course = Course(folder)
        self.bank = ProblemCache(self.course)
        self.jobs = Jobs()
        self.notices: list[Text] = []
        self.warnings: list[Message] = []
        self.markings: dict[str, GradingState] = {}
        self.last_exam = ""

    def take_warnings(self) -> list[Message]:
        warnings, self.warnings = self.warnings, []
        return warnings


def site() -> Site:
    found: Site = current_app.extensions["menabrea"]
    return found


def open_exam(name: str) -> Exam:
    """The exam that the request is about. Only listed names exist, so none can be a path."""
    exam = site().course.exams().get(name) or abort(404)
    g.exam, site().last_exam = exam, name
    return exam


def language() -> Language:
    """The one just chosen, else the one chosen before, else the browser's."""
    spoken = [tag[:2].lower() for tag in request.accept_languages.values()]
    wishes = [request.args.get("lang"), request.cookies.get(LANGUAGE_COOKIE), *spoken]
    return next((known for wish in wishes for known in LANGUAGES if wish == known), "en")


def is_scripted() -> bool:
    """Whether the page's script asks, for a part of a page."""
    return request.headers.get("X-Part") == "1"
