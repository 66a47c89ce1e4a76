"""The names by which users choose an engine."""

from typing import Literal, get_args

EngineName = Literal["auto", "latex", "typst", "none"]
ENGINES: tuple[str, ...] = get_args(EngineName)
