"""Reading a TOML file, with errors that name it."""

import re
import tomllib
from pathlib import Path
from typing import Any

from menabrea.messages.errors import InputError
from menabrea.tables.decoding import read_text

_REMEDY = (
    'Put texts and values with a unit in straight quotes ("2 kN"), write decimals with a point, '
    "and put text that holds a backslash in 'single quotes'."
)
# In "double quotes" TOML reads \theta as a tab and "heta", with no complaint.
_SWALLOWED_COMMAND = re.compile(
    r"[\x08\x0c]|\t(?=heta|au|imes|ext|an|frac|o\b)|\r(?=ho|ight)|\n(?=(?:u|e|eq|abla)\b)"
)


def read_toml(path: Path) -> dict[str, Any]:
    try:
        text = read_text(path)
    except OSError as error:
        raise InputError(f"It cannot be read ({error.strerror}).", "Check the path.", str(path)) from None
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"This is not valid TOML: {error}.", _remedy(text, str(error)), str(path)) from None


def _remedy(text: str, message: str) -> str:
    place = re.search(r"line ([0-9]+), column ([0-9]+)", message)
    at_fault = text.split("\n")[int(place[1]) - 1][int(place[2]) - 1 :][:1] if place else ""
    if at_fault.isspace() and not at_fault.isascii():
        return "There is a no-break space there, as word processors insert: type an ordinary one."
    return _REMEDY


def swallows_a_command(words: str) -> bool:
    """Whether TeX math in `words` has lost a backslash to TOML's own escapes."""
    return any(_SWALLOWED_COMMAND.search(math) for math in words.split("$")[1::2])
