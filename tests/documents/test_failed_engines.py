"""An engine that asks, hangs or is stopped gives its true cause, and soon."""

import os
import sys
import time

import pytest

import menabrea
from courses import write_course
from menabrea.documents.engines.engine import run
from menabrea.messages.errors import BuildError

# MiKTeX's manual: --disable-installer overrules the setting that has it ask about a missing package.
MIKTEX = """
if "--version" in sys.argv:
    print("MiKTeX-pdfTeX 4.19 (MiKTeX 24.4)")
elif "--disable-installer" in sys.argv:
    open("documents.log", "w").write("! LaTeX Error: File `lmodern.sty' not found.")
    sys.exit(1)
else:
    sys.exit("A dialog is waiting.")
"""
BANNER = """
print("This is pdfTeX, Version 3.141592653", flush=True)
if "--version" in sys.argv:
    sys.exit()
assert "--disable-installer" not in sys.argv
"""
only_posix = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signal")


@pytest.fixture
def pdflatex(tmp_path, monkeypatch):
    """Puts some Python code in the place of pdflatex."""

    def install(code):
        (folder := tmp_path / "bin").mkdir()
        (script := folder / "tex.py").write_text(f"import os, signal, sys\n{code}")
        if sys.platform == "win32":
            (folder / "pdflatex.bat").write_text(f'@"{sys.executable}" "{script}" %*\n')
        else:
            (folder / "pdflatex").write_text(f'#!/bin/sh\nexec "{sys.executable}" "{script}" "$@"\n')
            (folder / "pdflatex").chmod(0o755)
        monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")

    return install


def test_miktex_never_asks_to_install_a_package(pdflatex, tmp_path):
    pdflatex(MIKTEX)
    generated = menabrea.generate(exam := write_course(tmp_path))
    (warning,) = (one for one in generated.warnings if one.kind == "typst-used-instead")
    assert generated.engine == "typst" and "lmodern.sty" in warning
    with pytest.raises(BuildError) as raised:
        menabrea.generate(exam, engine="latex")
    assert "lmodern.sty" in raised.value.cause and "MiKTeX Console" in raised.value.remedy


@pytest.mark.parametrize(
    ("ending", "kind", "words"),
    [
        pytest.param(
            "signal.signal(signal.SIGXFSZ, signal.SIG_DFL); signal.raise_signal(signal.SIGXFSZ)",
            "engine-file-too-large",
            "ulimit -f",
            marks=only_posix,
        ),
        pytest.param("signal.raise_signal(signal.SIGKILL)", "engine-killed", "signal 9", marks=only_posix),
        ("sys.exit('documents.pdf: No space left on device')", "pdflatex-failed", "No space left"),
        ("sys.exit(3)", "pdflatex-failed", "status 3"),
    ],
)
def test_a_banner_is_never_the_cause(pdflatex, ending, kind, words, tmp_path):
    pdflatex(BANNER + ending)
    with pytest.raises(BuildError) as raised:
        menabrea.generate(write_course(tmp_path), engine="latex")
    assert raised.value.kind == kind
    assert words in str(raised.value) and "This is pdfTeX" not in str(raised.value)


def test_a_timeout_does_not_wait_for_what_the_engine_started(tmp_path):
    dialog = "import os, time\nfor _ in range(600): os.path.exists('closed') or time.sleep(0.1)"
    engine = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {dialog!r}])"
    started = time.monotonic()
    try:
        with pytest.raises(BuildError) as raised:
            run("pdflatex", [sys.executable, "-c", engine], tmp_path, os.environ, timeout=1)
    finally:
        (tmp_path / "closed").touch()
    assert raised.value.kind == "engine-timed-out"
    assert time.monotonic() - started < 30
