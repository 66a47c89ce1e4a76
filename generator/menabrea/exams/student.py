"""A student as the roster lists them."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Student:
    id: str
    name: str
    email: str = ""
