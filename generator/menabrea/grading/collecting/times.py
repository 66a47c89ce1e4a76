"""When an attempt was submitted. `01/02/2026` keeps both of its meanings unless its column settles it."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta, timezone
from functools import cached_property, partial

from menabrea.tables.columns import Columns
from menabrea.tables.table import DateCell, Table, cell_at, fold

_MONTHS = [
    re.compile(month)
    for month in (
        "jan(?:v|vier|uary)? fe[bv](?:r|rier|ruary)? mar(?:s|ch)? a[vp]r(?:il)? ma[iy] (?:juin|june?) "
        "(?:juil(?:l|let)?|july?) (?:aout?|aug(?:ust)?) sep(?:t|tembre|tember)? oct(?:obre|ober)? "
        "nov(?:embre|ember)? dec(?:embre|ember)?"
    ).split()
]
_FILLER = re.compile(
    r"(?:lun|mar|mer|jeu|ven|sam)(?:di|credi|dredi|edi)?|dim(?:anche)?|(?:mon|tues?|wed|wednes|thu|thurs?|fri|sat"
    r"|satur|sun)(?:day)?|le|a|at|on|of|the|t|er|st|nd|rd|th"
)
_ZONES = {"cet": 1, "cest": 2, "wet": 0, "west": 1, "bst": 1, "eet": 2, "eest": 3}
_ZONES |= {"est": -5, "edt": -4, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7}
_NAMED_ZONE = re.compile(rf"\b(?:{'|'.join(_ZONES)})\b")
_SECOND, _MINUTE, _DAY = timedelta(0), timedelta(seconds=59), timedelta(hours=23, minutes=59, seconds=59)
_CLOCK = re.compile(
    r"(?<![0-9])([0-9]{1,2}) ?[:h] ?([0-9]{2})(?::([0-9]{2})(?:[.,][0-9]+)?)? ?(?:([ap])\.? ?m\.?)?"
    r" ?(?:(utc|gmt|z)? ?(?:([-+−])([0-9]{1,2}):?([0-9]{2})?)?)"
)
_HALF = re.compile(r"[0-9]\s?[ap]\.? ?m\b", re.I)
_SPREADSHEET_DAY = re.compile(r"[3-7][0-9]{4}(?:[.,][0-9]+)?")
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)


@dataclass(frozen=True, slots=True)
class Moment:
    """The two are equal when the date has one meaning. `margin` is how much later it may really be."""

    day_first: datetime
    month_first: datetime
    margin: timedelta = _SECOND


class Clock:
    """The times of a table's rows. They are read only if some student has several attempts."""

    def __init__(self, table: Table, columns: Columns) -> None:
        self._table = table
        self._columns = columns

    def of(self, row: int) -> Callable[[], Moment | None]:
        return partial(self._moment, row)

    def _moment(self, row: int) -> Moment | None:
        for rank, column in enumerate(self._columns.roles.get("time", [])):
            if fold(cell_at(self._table.rows[row], column)):
                moment = self._moments[rank][row]
                # Where the end is missing, the start says only that the attempt ended later.
                return (
                    replace(moment, margin=timedelta.max)
                    if moment and rank and self._is_used(rank)
                    else moment
                )
        return None

    def _is_used(self, rank: int) -> bool:
        """Whether other rows have a surer time than that of this rank."""
        return any(any(moments) for moments in self._moments[:rank])

    @cached_property
    def _moments(self) -> list[list[Moment | None]]:
        columns = self._columns.roles.get("time", [])
        return [moments_of([cell_at(row, column) for row in self._table.rows]) for column in columns]


def moments_of(texts: list[str]) -> list[Moment | None]:
    """One `22/01/2026` in a column tells that all its dates have the day first."""
    read = [_read(text) for text in texts]
    is_day_first = any(day and not month for day, month, _ in read)
    is_month_first = any(month and not day for day, month, _ in read)
    # A spreadsheet that turned only some of them into dates did so in its own order of day and month.
    is_half_converted = any(
        one and type(text) is not DateCell for text, (one, _, _) in zip(texts, read, strict=True)
    )
    is_half_converted |= any(other and not one for one, other, _ in read)
    has_halves = any(map(_HALF.search, texts))
    moments: list[Moment | None] = []
    for text, (day, month, margin) in zip(texts, read, strict=True):
        if is_day_first != is_month_first:
            day = month = day if is_day_first else month
        one, other = day or month, month or day
        if one and is_half_converted and type(text) is DateCell and one.day <= 12:
            other = one.replace(month=one.day, day=one.month)
        if one and has_halves and one.hour <= 12 and type(text) is not DateCell and not _HALF.search(text):
            margin = _DAY
        moments.append(Moment(one, other, margin) if one and other else None)
    return moments


def moment_of(text: str) -> Moment | None:
    return moments_of([text])[0]


def comes_after(one: Moment | None, other: Moment | None) -> bool:
    """Whether `one` is the later, however the dates are read."""
    if one is None or other is None:
        return False
    for late, early in ((one.day_first, other.day_first), (one.month_first, other.month_first)):
        margin = max(other.margin, _DAY if one.margin == _DAY else _SECOND)
        if (late.tzinfo is None) != (early.tzinfo is None):
            late, early = late.replace(tzinfo=None), early.replace(tzinfo=None)
            margin = max(margin, _DAY)
        if late - early <= margin:
            return False
    return True


def _read(text: str) -> tuple[datetime | None, datetime | None, timedelta]:
    """The time if the day comes first, the time if the month does, and their margin."""
    text = " ".join(text[:100].lower().split())
    if _SPREADSHEET_DAY.fullmatch(text):
        moment = _SPREADSHEET_EPOCH + timedelta(days=float(text.replace(",", ".")))
        return moment, moment, _DAY if text.isdigit() else _SECOND
    text = _NAMED_ZONE.sub(lambda zone: f"utc{_ZONES[zone[0]]:+}", text)
    clock = _CLOCK.search(text)
    rest = fold(f"{text[: clock.start()]} {text[clock.end() :]}" if clock else text)
    numbers, words = re.findall("[0-9]+", rest), re.findall(r"[^\W\d]+", rest)
    months = {word: n for word in words for n, month in enumerate(_MONTHS, 1) if month.fullmatch(word)}
    # The last, because `mar.` for Tuesday comes before the month.
    named = list(months.values())[-1:]
    margin = _DAY if not clock else _SECOND if clock[3] else _MINUTE
    # An unknown word may be the month, the half of the day or a time zone.
    if any(word not in months and not _FILLER.fullmatch(word) for word in words):
        if len(numbers) != 3 or not clock:
            return None, None, _DAY
        margin = _DAY
    if named and len(numbers) == 2:
        day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
        dates = [(year, str(named[0]), day)] * 2
    elif len(numbers) != 3:
        return None, None, _DAY
    elif len(numbers[0]) == 4:
        dates = [(numbers[0], numbers[1], numbers[2])] * 2
    else:
        dates = [(numbers[2], numbers[1], numbers[0]), (numbers[2], numbers[0], numbers[1])]
    return _moment(*dates[0], clock), _moment(*dates[1], clock), margin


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
