"""Programs that some tests need: missing ones skip the test, except in CI, where they fail it."""

import os
import shutil

import pytest


def require(program):
    path = shutil.which(program)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{program} is not installed")
    return path
