"""The errors that users see: a place, a cause and a remedy, never a traceback."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class MenabreaError(Exception):
    """A job could not be done. The message says where, why and what to do."""

    def __init__(self, cause: str, remedy: str = "", place: str = "") -> None:
        super().__init__(cause, remedy, place)
        self.cause = cause
        self.remedy = remedy
        self.place = place

    def __str__(self) -> str:
        where = f"{self.place}: " if self.place else ""
        return f"{where}{self.cause} {self.remedy}".strip()


class InputError(MenabreaError):
    """Something in a file or an argument must be changed."""


class IssuedExamError(InputError):
    """The change would alter sheets that were already issued, and `force` was not given."""


class BuildError(MenabreaError):
    """The input was fine, but a document or a file could not be written."""


@contextmanager
def located(place: object) -> Iterator[None]:
    """Put `place` in front of the place of any error raised inside."""
    try:
        yield
    except MenabreaError as error:
        error.place = f"{place}, {error.place}" if error.place else str(place)
        raise


def suggest(word: str, known: Iterable[str]) -> str:
    """A remedy for an unknown name: the nearest known one, else the list of them."""
    names = list(known)
    by_lower_case = {name.lower(): name for name in names}
    if nearest := get_close_matches(word.lower(), by_lower_case, n=1):
        return f"Did you mean '{by_lower_case[nearest[0]]}'?"
    return f"Choose from: {', '.join(names)}." if names else "Remove it."
