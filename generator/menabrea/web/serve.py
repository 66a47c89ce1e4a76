"""`serve`: the web page of a course folder, on this machine only."""

import secrets
import socket
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path
from typing import Any

from werkzeug.serving import WSGIRequestHandler, make_server

from menabrea.messages.errors import InputError
from menabrea.web.app import create_app
from menabrea.web.site import Site

HOST = "127.0.0.1"


class _QuietHandler(WSGIRequestHandler):
    def log(self, type: str, message: str, *args: Any) -> None:
        """Addresses hold the token and students' ids, so none is logged."""


def serve(folder: str | Path = ".", *, port: int = 0, browser: bool = True) -> None:
    """Print the page's address and serve it until Ctrl-C. Port 0 takes any free one."""
    if not Path(folder).is_dir():
        raise InputError("There is no such folder.", "Create it first: it may be empty.", str(folder))
    site, token = Site(Path(folder)), secrets.token_urlsafe(24)
    with _listening(port) as listener:
        port = listener.getsockname()[1]
        app = create_app(site, token, port)
        server = make_server(HOST, port, app, True, request_handler=_QuietHandler, fd=listener.fileno())
        address = f"http://{HOST}:{port}/?token={token}"
        with suppress(KeyboardInterrupt), server:
            print(address, flush=True)
            print(f"Menabrea is serving {site.course.root}. Press Ctrl-C to stop.", flush=True)
            if browser:
                # Some browsers do not return until their window is closed.
                threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
            server.serve_forever()
        if site.jobs.are_running():
            print("Stopping the job under way. Earlier results stay as they were.", flush=True)
        site.jobs.stop()


def _listening(port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise InputError(f"{port} is not a port.", "Give a number up to 65535, or leave out --port.")
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        reason = str(error.strerror).partition(" (while")[0]
        remedy = "Choose another one, or leave out --port to take any free one."
        raise InputError(f"Port {port} cannot be used ({reason}).", remedy) from None
