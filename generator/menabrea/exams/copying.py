"""An exam file as the start of another: never with its seed, and with its comments kept."""

from collections.abc import Mapping
from pathlib import Path

import tomlkit

from menabrea.exams.seeds import fresh_seed
from menabrea.tables.decoding import read_text
from menabrea.tables.toml_files import read_toml


def editable(path: Path) -> tomlkit.TOMLDocument:
    read_toml(path)  # for its errors
    return tomlkit.parse(read_text(path).replace("\r\n", "\n"))


def with_fresh_seed(document: tomlkit.TOMLDocument, changes: Mapping[str, object] | None = None) -> bytes:
    """A key of `changes` that is None is removed."""
    for key, value in {"seed": fresh_seed(), **(changes or {})}.items():
        if value is None:
            document.pop(key, None)
        else:
            document[key] = value
    return tomlkit.dumps(document).encode()
