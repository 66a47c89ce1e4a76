"""What some tests need besides the project: missing ones skip the test, except in CI, where they fail it."""

import os
import shutil
import subprocess

import pytest


def require(program):
    path = shutil.which(program)
    if path is None:
        _lacking(program)
    return path


def require_font(language):
    listed = subprocess.run([require("fc-list"), f":lang={language}"], capture_output=True, check=True)
    if not listed.stdout:
        _lacking(f"a font for '{language}'")


class OptionalLibraries:
    """Last on `sys.meta_path`, it is asked only about a module that is not installed."""

    @staticmethod
    def find_spec(name, path=None, target=None):
        if name in ("playwright", "Pynite", "sectionproperties"):
            _lacking(name)


def _lacking(what):
    if os.environ.get("CI"):
        pytest.fail(f"{what} is not installed")
    pytest.skip(f"{what} is not installed", allow_module_level=True)
