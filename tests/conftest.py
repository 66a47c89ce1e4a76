"""Tests speak English whatever the shell has chosen, and skip outside CI if they lack a library."""

import os
import sys

from programs import OptionalLibraries

os.environ.pop("MENABREA_LANG", None)
sys.meta_path.append(OptionalLibraries)
