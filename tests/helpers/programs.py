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
    command = [require("fc-list"), f":lang={language}", "file"]
    listed = subprocess.run(command, capture_output=True, check=True).stdout
    # Wine lists the fonts of its host, which are not where Windows keeps them.
    if not listed or (os.name == "nt" and b"windows/fonts" not in listed.lower()):
        _lacking(f"a font for '{language}'")


class OptionalLibraries:
    """Last on `sys.meta_path`, it is asked only about a module that is not installed."""

    @staticmethod
    def find_spec(name, path=None, target=None):
        if name in ("aiosmtpd", "playwright", "Pynite", "sectionproperties", "shapely", "trustme"):
            _lacking(name)


def _lacking(what):
    if os.environ.get("CI"):
        pytest.fail(f"{what} is not installed")
    pytest.skip(f"{what} is not installed", allow_module_level=True)
