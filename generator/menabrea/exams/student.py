"""A student as the roster lists them."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Student:
    """`former_ids` and `dropped` come from a sheet issued before: see `StudentRecord`."""

    id: str
    name: str
    email: str = ""
    former_ids: tuple[str, ...] = ()
    dropped: bool = False
    group: str = ""
    print_size: float | None = None
    duration: str = ""
