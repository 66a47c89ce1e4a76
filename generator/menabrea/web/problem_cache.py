"""The problems of a course, each derived once and again only when its files change."""

import threading
from contextlib import suppress
from pathlib import Path

from menabrea.jobs.list_problems import ProblemSummary, list_problems
from menabrea.messages.errors import InputError
from menabrea.messages.language import Language
from menabrea.problems.bank import TOPICS, find_template, solution_path, template_paths
from menabrea.problems.notation import Notation
from menabrea.problems.picture import picture_path
from menabrea.problems.problem import Problem
from menabrea.system.paths import BUILT_IN
from menabrea.tables.toml_files import read_toml
from menabrea.web.course import Course, Stamp, stamp_of
from menabrea.web.search_words import search_words


class ProblemCache:
    def __init__(self, course: Course) -> None:
        self._course = course
        self._derived: dict[tuple[Path, Notation | None], tuple[list[Stamp], Problem]] = {}
        self._deriving = threading.Lock()

    def by_topic(self, language: Language, level: str = "") -> dict[str, list[ProblemSummary]]:
        """At once: nothing is derived."""
        groups: dict[str, list[ProblemSummary]] = {topic: [] for topic in TOPICS}
        for summary in self._summaries(language):
            if level in ("", summary.level):
                groups.setdefault(summary.topic or "other", []).append(summary)
        return {topic: group for topic, group in groups.items() if group}

    def _summaries(self, language: Language) -> list[ProblemSummary]:
        root = self._course.root
        paths = template_paths(root)
        if all(map(self._is_allowed, paths.values())):
            return list_problems(root, language=language)
        # Listing the course's templates would read the one that a link puts outside it.
        built_in = {summary.id: summary for summary in list_problems(BUILT_IN, language=language)}
        return [
            built_in[name] if _is_built_in(path) else ProblemSummary(name, name, "other")
            for name, path in paths.items()
        ]

    def search_words(self, language: Language) -> dict[str, str]:
        """By problem. Nothing is derived."""
        words = {}
        for name, path in template_paths(self._course.root).items():
            with suppress(InputError):
                words[name] = search_words(read_toml(path), language) if self._is_allowed(path) else ""
        return words

    def files_of(self, name: str) -> list[Path]:
        """A problem's template, then its solution and its picture. None may lie outside the course."""
        template = find_template(name, self._course.root)
        if _is_built_in(template) and not name.endswith(".toml"):
            return [template, *filter(None, [solution_path(template)])]
        solution = solution_path(self._course.inside(template))
        files = [template, self._course.inside(solution)] if solution else [template]
        with suppress(InputError, OSError):  # Loading the problem tells what is wrong.
            if isinstance(picture := read_toml(template).get("picture"), str):
                files.append(picture_path(template, picture))
        return files

    def problem(self, name: str, notation: Notation | None = None) -> Problem:
        from menabrea.problems.loading import load_problem

        files = self.files_of(name)
        stamps = [stamp_of(path) for path in files]
        key = files[0], notation
        if key not in self._derived or self._derived[key][0] != stamps:
            with self._deriving:
                self._derived[key] = stamps, load_problem(files[0], notation=notation)
        return self._derived[key][1]

    def title(self, name: str, language: Language) -> str:
        try:
            return self.problem(name).title[language]
        except InputError:
            return name

    def _is_allowed(self, template: Path) -> bool:
        return _is_built_in(template) or self._course.holds(template)


def _is_built_in(template: Path) -> bool:
    return template.parent == BUILT_IN / "templates"
