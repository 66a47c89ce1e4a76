"""What was found on a scanned page. It is plain data, which is kept from one grading to the next."""

import re
from pathlib import Path
from typing import Literal

from pydantic import BaseModel

from menabrea.exams.page_codes import PageCode

UNREAD = "?"
"""In place of an answer: there is writing, which only a person can read."""
NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]{1,2})?")

Trouble = Literal["", "illegible", "ink-around", "faint", "spare", "ticks", "not-aligned", "free"]


class Reading(BaseModel):
    """What one question's boxes may say, with the probability of each, the likeliest first.

    A number has a decimal point, a choice is its value, and no answer is "". The probabilities may add up to
    less than 1: the rest is that of something else. With a `trouble`, none of them is to be trusted.
    """

    candidates: list[tuple[str, float]]
    trouble: Trouble = ""

    @property
    def text(self) -> str:
        return self.candidates[0][0] if self.candidates else UNREAD


class Contents(BaseModel):
    """`readings` go by what each question `asks`. `to_image` maps the page's millimetres to its picture.

    Where the paper curls, a question lies lower than that by its `drops`, in millimetres.
    """

    readings: dict[str, Reading]
    to_image: list[list[float]]
    drops: dict[str, float] = {}


class ScannedPage(BaseModel):
    """`key` is a digest of its pixels. With no `code`, its `look` is all that is known of it."""

    key: str
    look: Literal["answers", "other", "blank"]
    code: PageCode | None = None
    contents: Contents | None = None


def picture_path(folder: Path, key: str) -> Path:
    return folder / f"{key}.jpg"
