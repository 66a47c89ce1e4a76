"""Reading a TOML file, with errors that name it."""

import tomllib
from pathlib import Path
from typing import Any

from menabrea.errors import InputError
from menabrea.tables.decoding import read_text


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(read_text(path))
    except OSError as error:
        raise InputError(f"It cannot be read ({error.strerror}).", "Check the path.", str(path)) from None
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        remedy = (
            'Put texts and values with a unit in straight quotes ("2 kN"), write decimals with a point, '
            "and put text that holds a backslash in 'single quotes'."
        )
        raise InputError(f"This is not valid TOML: {error}.", remedy, str(path)) from None
