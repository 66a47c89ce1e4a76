"""`serve`: the web page of a course folder, on this machine only."""

import secrets
import socket
import threading
import webbrowser
import zlib
from contextlib import suppress
from pathlib import Path
from typing import Any

from werkzeug.serving import WSGIRequestHandler, make_server

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import system_reason
from menabrea.system.terminal_language import terminal_language
from menabrea.web.app import create_app
from menabrea.web.site import Site

HOST = "127.0.0.1"
_NO_FOLDER = MessageKind(
    "no-course-folder",
    Text("Ce dossier n’existe pas.", "There is no such folder."),
    Text("Créez-le d’abord : il peut être vide.", "Create it first: it may be empty."),
)
_NOT_A_PORT = MessageKind(
    "not-a-port",
    Text("{port} n’est pas un port.", "{port} is not a port."),
    Text(
        "Donnez un nombre jusqu’à 65535, ou omettez --port.",
        "Give a number up to 65535, or leave out --port.",
    ),
)
_PORT_TAKEN = MessageKind(
    "port-unusable",
    Text("Le port {port} est inutilisable ({reason}).", "Port {port} cannot be used ({reason})."),
    Text(
        "Choisissez-en un autre, ou omettez --port pour prendre un port libre.",
        "Choose another one, or leave out --port to take any free one.",
    ),
)
_SERVING = Text(
    "Menabrea sert {folder}. Appuyez sur Ctrl-C pour arrêter.",
    "Menabrea is serving {folder}. Press Ctrl-C to stop.",
)
_STOPPING = Text(
    "Arrêt du travail en cours. Les résultats précédents restent inchangés.",
    "Stopping the job under way. Earlier results stay as they were.",
)


class _QuietHandler(WSGIRequestHandler):
    def log(self, type: str, message: str, *args: Any) -> None:
        """Addresses hold the token and students' ids, so none is logged."""


def serve(folder: str | Path = ".", *, port: int = 0, browser: bool = True) -> None:
    """Print the page's address and serve it until Ctrl-C. Port 0 takes any free one."""
    if not Path(folder).is_dir():
        raise InputError(_NO_FOLDER(place=folder))
    site, token = Site(Path(folder)), secrets.token_urlsafe(24)
    with _listening(port, site.course.root) as listener:
        port = listener.getsockname()[1]
        app = create_app(site, token, port)
        server = make_server(HOST, port, app, True, request_handler=_QuietHandler, fd=listener.fileno())
        address = f"http://{HOST}:{port}/?token={token}"
        with suppress(KeyboardInterrupt), server:
            print(address, flush=True)
            print(_SERVING.fill(folder=site.course.root)[terminal_language()], flush=True)
            if browser:
                # Some browsers do not return until their window is closed.
                threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
            server.serve_forever()
        if site.jobs.are_running():
            print(_STOPPING[terminal_language()], flush=True)
        site.jobs.stop()


def _listening(port: int, folder: Path) -> socket.socket:
    if port == 0:
        # A folder gets the same port at each start if it is free, so that a page left open can still save.
        with suppress(OSError):
            return socket.create_server((HOST, 20_000 + zlib.crc32(bytes(folder)) % 10_000))
    if not 0 <= port <= 65535:
        raise InputError(_NOT_A_PORT(port=port))
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        reason = system_reason(OSError(error.errno, str(error.strerror).partition(" (while")[0]))
        raise InputError(_PORT_TAKEN(port=port, reason=reason)) from None
