"""Numbers read off a page, each with how far its rounding may have moved it."""

from collections.abc import Callable
from dataclasses import dataclass

from menabrea.quantities.formatting import SHOWN_DIGITS


@dataclass(frozen=True, slots=True)
class Rounded:
    value: float
    error: float = 0.0

    def __add__(self, other: "Rounded") -> "Rounded":
        noise = 1e-10 * (abs(self.value) + abs(other.value))
        return Rounded(self.value + other.value, self.error + other.error + noise)

    def __neg__(self) -> "Rounded":
        return Rounded(-self.value, self.error)

    def __mul__(self, other: "Rounded") -> "Rounded":
        error = abs(self.value) * other.error + abs(other.value) * self.error + self.error * other.error
        return Rounded(self.value * other.value, error)

    def __truediv__(self, other: "Rounded") -> "Rounded":
        return self * other.through(lambda value: 1 / value)

    def __pow__(self, other: "Rounded") -> "Rounded":
        return self.through(lambda value: float(value**other.value))

    def through(self, function: Callable[[float], float]) -> "Rounded":
        value = function(self.value)
        if not self.error:
            return Rounded(value, 1e-12 * max(abs(value), min(abs(self.value), 1.0)))
        return Rounded(value, max(abs(function(self.value + side * self.error) - value) for side in (1, -1)))

    def gap(self, other: "Rounded") -> float:
        return abs(self.value - other.value)

    def may_equal(self, other: "Rounded") -> bool:
        return self.gap(other) <= 1.05 * (self.error + other.error) + 1e-9 * abs(self.value)


def read_number(digits: str, is_by_hand: bool = False) -> Rounded:
    """A correction keeps the trailing zeros of what it rounds, so a short number is exact.

    One that an author may have written `is_by_hand`, and is good to its last decimal only.

    >>> read_number("2.5").error, read_number("12570").error, read_number("2.5", True).error
    (0.0, 5.0, 0.05)
    """
    whole, _, decimals = digits.partition(".")
    count = len((whole + decimals).lstrip("0"))
    if decimals:
        return Rounded(
            float(digits), 0.5 / 10 ** len(decimals) if is_by_hand or count >= SHOWN_DIGITS else 0.0
        )
    significant = max(SHOWN_DIGITS, len(whole.strip("0")))
    return Rounded(float(digits), 0.5 * 10 ** (count - significant) if count >= SHOWN_DIGITS else 0.0)
