"""The outcome of reading what a student typed."""

from dataclasses import dataclass
from typing import Literal

from menabrea.messages.language import Text
from menabrea.quantities.formula.evaluation import Value


@dataclass(slots=True, unsafe_hash=True)  # one an answer: frozen, it takes four times as long to make
class Reading:
    """`values` are in the asked unit: one when `read`, and each plausible one (maybe none) for `review`.

    `wrong` is a clear answer that cannot be right, such as a force where a length was asked.
    `reason` goes with `review` and `wrong`. `has_unit` tells that the student wrote a unit.
    An answer that `hedges` offers several results, where an ambiguous one means a single one.
    """

    status: Literal["read", "blank", "wrong", "review"]
    values: tuple[Value, ...] = ()
    reason: Text | None = None
    has_unit: bool = False
    hedges: bool = False
