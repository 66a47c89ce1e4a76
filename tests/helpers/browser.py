"""Real Chromium against `menabrea serve`. Tests under tests/web get `address` and `page` as fixtures."""

import io
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest

from programs import require

WINDOWS = sys.platform == "win32"
FLAGS = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update"
)
NOTICES = ("Menabrea is serving ", "Menabrea sert ", "Stopping the job under way.", "Arrêt du travail")


@contextmanager
def serving(folder, *options):
    """The address that `menabrea serve` prints, while it runs."""
    command = [sys.executable, "-m", "menabrea", "serve", folder, "--no-browser", *options]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
        # A test run in the background would pass on its deafness to Ctrl-C.
        preexec_fn=None if WINDOWS else lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as server:
        try:
            yield server.stdout.readline().strip()
            # On Windows, Ctrl-C would reach the tests too.
            server.send_signal(signal.SIGTERM if WINDOWS else signal.SIGINT)
            printed = server.communicate(timeout=60)[0]
        finally:
            server.kill()
    assert WINDOWS or server.returncode == 0
    # A test may end while the job that it started still runs, which the server then says.
    assert all(line.startswith(NOTICES) for line in printed.splitlines()), printed
    assert "token=" not in printed


@pytest.fixture
def address(tmp_path):
    """A server on `tmp_path / "course"`, which is empty until the test fills it."""
    (tmp_path / "course").mkdir(exist_ok=True)
    with serving(tmp_path / "course") as printed:
        yield printed


@pytest.fixture
def page(address):
    with browsing(address) as opened:
        yield opened


@contextmanager
def browsing(address, locale="en"):
    """A blank tab. A dialog, a script's error or a request to another site fails the test."""
    from playwright.sync_api import expect, sync_playwright

    chromium, surprises = require("chromium"), []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=chromium, args=[*FLAGS.split(), "--disable-sync"]
        )
        context = browser.new_context(locale=locale)
        context.set_default_timeout(120_000)
        expect.set_options(timeout=120_000)
        origin = address.partition("?")[0]
        context.on("request", lambda sent: sent.url.startswith(origin) or surprises.append(sent.url))
        context.on("dialog", lambda dialog: (surprises.append(dialog.message), dialog.dismiss()))
        context.on("weberror", lambda failure: surprises.append(failure.error))
        context.on("console", lambda line: "Policy" in line.text and surprises.append(line.text))
        yield context.new_page()
        browser.close()
    assert surprises == []


def press(page, name, role="button"):
    with page.expect_navigation():
        page.get_by_role(role, name=name).first.click()


def drop(page, files):
    payloads = [
        {"name": name, "mimeType": "text/plain", "buffer": content} for name, content in files.items()
    ]
    with page.expect_navigation():
        page.set_input_files(".drop input", payloads)


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("link", name=name).click()
    return io.BytesIO(started.value.path().read_bytes())
