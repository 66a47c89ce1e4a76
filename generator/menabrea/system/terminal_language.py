"""The language in which Menabrea speaks on a terminal."""

import os
import re

from menabrea.messages.language import Language


def terminal_language() -> Language:
    """French where MENABREA_LANG is like `fr`, `FR` or `fr_FR.UTF-8`, else English."""
    return "fr" if re.match(r"fr(?![a-z])", os.environ.get("MENABREA_LANG", "").strip().lower()) else "en"
