"""`list`: the problems on offer. Templates are only skimmed, so that it answers at once."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from menabrea.jobs.options import check_language
from menabrea.messages.errors import InputError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import suggest
from menabrea.problems.bank import LEVELS, TOPICS, template_paths
from menabrea.tables.toml_files import read_toml

_INCOMPLETE_TEMPLATE = MessageKind(
    "incomplete-template",
    Text("Ce modèle est incomplet.", "This is not a whole template."),
    Text("Lancez `menabrea check {name}`.", "Run `menabrea check {name}`."),
)
_UNKNOWN_TOPIC = MessageKind("unknown-topic", Text("Thème inconnu : « {name} ».", "Unknown topic '{name}'."))
_UNKNOWN_LEVEL = MessageKind("unknown-level", Text("Niveau inconnu : « {name} ».", "Unknown level '{name}'."))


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
    level: str = ""


def list_problems(
    course: str | Path = ".", *, language: Language = "en", topic: str | None = None, level: str | None = None
) -> list[ProblemSummary]:
    """The built-in problems and those of the `templates` folder of `course`, by id.

    With a `topic` or a `level`, only those that have it, and those that cannot be read.
    """
    check_language(language)
    found = [_summary(name, path, language) for name, path in template_paths(Path(course)).items()]
    topics = dict.fromkeys([*TOPICS, *(summary.topic for summary in found if summary.topic)])
    for wanted, known, fault in ((topic, topics, _UNKNOWN_TOPIC), (level, LEVELS, _UNKNOWN_LEVEL)):
        if wanted is not None and wanted not in known:
            raise InputError(fault(name=wanted, remedy=suggest(wanted, known)))
    return [one for one in found if one.error or (topic in (None, one.topic) and level in (None, one.level))]


def _summary(name: str, path: Path, language: Language) -> ProblemSummary:
    try:
        data = read_toml(path)
        questions = tuple(str(question["name"]) for question in data["question"])
        return ProblemSummary(
            id=name,
            title=_words(data["title"], language),
            topic=str(data.get("topic", "other")),
            level=str(data.get("level", "")),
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
