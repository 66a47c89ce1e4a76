"""When an attempt was submitted. `01/02/2026` keeps both of its meanings unless its column settles it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone
from functools import cached_property, partial

from menabrea.tables.columns import Columns
from menabrea.tables.table import Table, cell_at, fold

_MONTHS = "jan fe mar a[vp]r ma[iy] jui?n jui?l a[ou][ug] sep oct nov dec".split()
_CLOCK = re.compile(
    r"(?<![0-9])([0-9]{1,2}) ?[:h] ?([0-9]{2})(?::([0-9]{2})(?:[.,][0-9]+)?)? ?(?:([ap])\.? ?m\.?)?"
    r" ?(?:(utc|gmt|z)? ?(?:([-+−])([0-9]{1,2}):?([0-9]{2})?)?)"
)
_SPREADSHEET_DAY = re.compile(r"[3-7][0-9]{4}(?:[.,][0-9]+)?")
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)


@dataclass(frozen=True, slots=True)
class Moment:
    """The two are equal when the date has one meaning. `has_clock` is false for a bare date."""

    day_first: datetime
    month_first: datetime
    has_clock: bool = True


class Clock:
    """The times of a table's rows. They are read only if some student has several attempts."""

    def __init__(self, table: Table, columns: Columns) -> None:
        self._table = table
        self._columns = columns

    def of(self, row: int) -> Callable[[], Moment | None]:
        return partial(self._moment, row)

    def _moment(self, row: int) -> Moment | None:
        return next((moments[row] for moments in self._moments if moments[row]), None)

    @cached_property
    def _moments(self) -> list[list[Moment | None]]:
        columns = self._columns.roles.get("time", [])
        return [moments_of([cell_at(row, column) for row in self._table.rows]) for column in columns]


def moments_of(texts: list[str]) -> list[Moment | None]:
    """One `22/01/2026` in a column tells that all its dates have the day first."""
    read = [_read(text) for text in texts]
    is_day_first = any(day and not month for day, month, _ in read)
    is_month_first = any(month and not day for day, month, _ in read)
    moments: list[Moment | None] = []
    for day, month, has_clock in read:
        if is_day_first != is_month_first:
            day = month = day if is_day_first else month
        one, other = day or month, month or day
        moments.append(Moment(one, other, has_clock) if one and other else None)
    return moments


def comes_after(one: Moment | None, other: Moment | None) -> bool:
    """Whether `one` is the later, however the dates are read."""
    if one is None or other is None:
        return False
    for late, early in ((one.day_first, other.day_first), (one.month_first, other.month_first)):
        margin = (
            timedelta(0) if one.has_clock and other.has_clock else timedelta(hours=23, minutes=59, seconds=59)
        )
        if (late.tzinfo is None) != (early.tzinfo is None):
            late, early = late.replace(tzinfo=None), early.replace(tzinfo=None)
        if late - early <= margin:
            return False
    return True


def _read(text: str) -> tuple[datetime | None, datetime | None, bool]:
    """The time if the day comes first, the time if the month does, and whether the hour is given."""
    text = " ".join(text[:100].lower().split())
    if _SPREADSHEET_DAY.fullmatch(text):
        moment = _SPREADSHEET_EPOCH + timedelta(days=float(text.replace(",", ".")))
        return moment, moment, not text.isdigit()
    clock = _CLOCK.search(text)
    words = fold(f"{text[: clock.start()]} {text[clock.end() :]}" if clock else text)
    numbers = re.findall("[0-9]+", words)
    # The last, because `mardi` and `mar.` come before the month.
    named = [n for word in words.split() for n, month in enumerate(_MONTHS, 1) if re.match(month, word)][-1:]
    if named and len(numbers) == 2:
        day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
        dates = [(year, str(named[0]), day)] * 2
    elif len(numbers) != 3:
        return None, None, False
    elif len(numbers[0]) == 4:
        dates = [(numbers[0], numbers[1], numbers[2])] * 2
    else:
        dates = [(numbers[2], numbers[1], numbers[0]), (numbers[2], numbers[0], numbers[1])]
    return _moment(*dates[0], clock), _moment(*dates[1], clock), bool(clock)


def _moment(year: str, month: str, day: str, clock: re.Match[str] | None) -> datetime | None:
    try:
        date = datetime(int(year) + (2000 if len(year) <= 2 else 0), int(month), int(day))
        if not clock:
            return date
        hour, minute, second, half, zone, sign, zone_hours, zone_minutes = clock.groups()
        hours = int(hour) % 12 + (12 if half == "p" else 0) if half else int(hour)
        offset = timedelta(hours=int(zone_hours or 0), minutes=int(zone_minutes or 0))
        tzinfo = timezone(offset if sign == "+" else -offset) if zone or sign else None
        return date.replace(hour=hours, minute=int(minute), second=int(second or 0), tzinfo=tzinfo)
    except (ValueError, OverflowError):
        return None
