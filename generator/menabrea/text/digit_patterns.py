"""Convert a text once for a whole class: students' formulas differ in little but their digits."""

import re
from collections.abc import Callable, Hashable
from functools import lru_cache, wraps
from itertools import count
from typing import Concatenate, ParamSpec, cast

from menabrea.messages.errors import InputError

_FIRST = 0xF0000
STAND_INS = "\U000f0000-\U000ffffd"
"""The private characters that take the place of digits, as a range for regular expressions."""
DIGIT = f"[0-9{STAND_INS}]"

_STAND_IN = re.compile(f"[{STAND_INS}]")
_ZEROS = bytes.maketrans(b"123456789", b"000000000")
_NOT_DIGITS = bytes(set(range(256)) - set(b"0123456789"))
_Options = ParamSpec("_Options")


def shape_of(text: str) -> bytes:
    """The text with every digit a zero. All digits are equally wide, so it takes the same room."""
    return text.encode().translate(_ZEROS)


def by_pattern(
    convert: Callable[Concatenate[str, _Options], str],
) -> Callable[Concatenate[str, _Options], str]:
    """Cache a conversion that copies digits as they are, so that it serves for any other digits."""
    plain = cast(Callable[..., str], convert)

    @lru_cache(maxsize=20_000)
    def pattern(shape: bytes, *options: Hashable) -> str:
        places = count(_FIRST)
        text = re.sub("0", lambda _: chr(next(places)), _STAND_IN.sub("\ufffd", shape.decode()))
        converted = plain(text, *options).replace("{", "{{").replace("}", "}}")
        return _STAND_IN.sub(lambda match: f"{{{ord(match[0]) - _FIRST}}}", converted)

    @lru_cache(maxsize=20_000)
    def converted(text: str, *options: Hashable) -> str:
        encoded = text.encode()
        try:
            found = pattern(encoded.translate(_ZEROS), *options)
        except InputError:
            return plain(text, *options)  # Fails again, quoting the real digits.
        return found.format(*encoded.translate(None, _NOT_DIGITS).decode())

    return cast(Callable[Concatenate[str, _Options], str], wraps(convert)(converted))
