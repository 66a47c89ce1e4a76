"""`list`: the problems on offer. Templates are only skimmed, so that it answers at once."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from menabrea.jobs.options import check_language
from menabrea.messages.errors import InputError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import Message, MessageKind
from menabrea.problems.bank import template_paths
from menabrea.tables.toml_files import read_toml

_INCOMPLETE_TEMPLATE = MessageKind(
    "incomplete-template",
    Text("Ce modèle est incomplet.", "This is not a whole template."),
    Text("Lancez `menabrea check {name}`.", "Run `menabrea check {name}`."),
)


@dataclass(frozen=True)
class ProblemSummary:
    """`error` says why a template could not be read; the other fields are then empty."""

    id: str
    title: str = ""
    topic: str = ""
    parameters: tuple[str, ...] = ()
    questions: tuple[str, ...] = ()
    default_questions: tuple[str, ...] = ()
    error: Message | Literal[""] = ""


def list_problems(course: str | Path = ".", *, language: Language = "en") -> list[ProblemSummary]:
    """The built-in problems and those of the `templates` folder of `course`, by id."""
    check_language(language)
    return [_summary(name, path, language) for name, path in template_paths(Path(course)).items()]


def _summary(name: str, path: Path, language: Language) -> ProblemSummary:
    try:
        data = read_toml(path)
        questions = tuple(str(question["name"]) for question in data["question"])
        return ProblemSummary(
            id=name,
            title=_words(data["title"], language),
            topic=str(data.get("topic", "other")),
            parameters=tuple(data["parameters"]),
            questions=questions,
            default_questions=tuple(data.get("default", questions)),
        )
    except InputError as error:
        return ProblemSummary(name, error=error.message)
    except (KeyError, TypeError, AttributeError, StopIteration):
        return ProblemSummary(id=name, error=_INCOMPLETE_TEMPLATE(name=name, place=path))


def _words(text: Any, language: Language) -> str:
    return text if isinstance(text, str) else str(text.get(language) or next(iter(text.values())))
