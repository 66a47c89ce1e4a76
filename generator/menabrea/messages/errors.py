"""The errors that users see: a place, a cause and a remedy, never a traceback."""

from collections.abc import Iterator
from contextlib import contextmanager

from menabrea.messages.language import Language, Text
from menabrea.messages.message import Message


class _EnglishPart:
    """A part of an error's message, as a plain attribute in English."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, error: "MenabreaError | None", owner: type | None = None) -> str:
        return self if error is None else getattr(error.message, self._name).en  # type: ignore[return-value]

    def __set__(self, error: "MenabreaError", words: str) -> None:
        error.message = error.message.replaced(**{self._name: Text.of(words)})


class MenabreaError(Exception):
    """A job could not be done. `message` says where, why and what to do, in both languages.

    `place`, `cause` and `remedy` are its parts in English. A solution file may give them as plain strings.
    """

    place = _EnglishPart()
    cause = _EnglishPart()
    remedy = _EnglishPart()

    def __init__(self, cause: Message | str, remedy: str = "", place: str = "") -> None:
        if isinstance(cause, Message) and not (remedy or place):
            self.message = cause
        else:
            self.message = Message("other", Text.of(str(cause)), Text.of(remedy), Text.of(str(place)))
        super().__init__(self.cause, self.remedy, self.place)

    @property
    def kind(self) -> str:
        return self.message.kind

    def worded(self, language: Language) -> str:
        """The place, the cause and the remedy, in "fr" or "en"."""
        return self.message.worded(language)

    def __str__(self) -> str:
        return self.worded("en")

    def __reduce__(self) -> tuple[object, ...]:
        """Errors come back from worker processes."""
        return type(self), (self.message,), vars(self)


class InputError(MenabreaError):
    """Something in a file or an argument must be changed."""


class IssuedExamError(InputError):
    """The change would alter sheets that were already issued, and `force` was not given."""


class UnsureStudentsError(IssuedExamError):
    """The teacher must say who is who. `doubts` pairs an id of the roster with that of an issued sheet."""

    doubts: tuple[tuple[str, str], ...] = ()
    names: tuple[tuple[str, str], ...] = ()


class BuildError(MenabreaError):
    """The input was fine, but a document or a file could not be written."""


@contextmanager
def located(place: object) -> Iterator[None]:
    """Put `place`, which may be a `Text`, in front of the place of any error raised inside."""
    try:
        yield
    except MenabreaError as error:
        error.message = error.message.at(place)
        raise
