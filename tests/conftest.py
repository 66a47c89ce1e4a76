"""Tests speak English whatever the shell has chosen."""

import os

os.environ.pop("MENABREA_LANG", None)
