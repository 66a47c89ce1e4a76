"""The Flask application: guards, pages and errors."""

from pathlib import PurePosixPath

from flask import Flask, Response, render_template, request
from jinja2 import StrictUndefined
from werkzeug.exceptions import HTTPException, InternalServerError, RequestEntityTooLarge

from menabrea.messages.errors import InputError, MenabreaError
from menabrea.messages.language import LANGUAGES, Text
from menabrea.messages.message import MessageKind
from menabrea.web import showing
from menabrea.web.background import unexpected
from menabrea.web.course import OutsideError
from menabrea.web.guards import guard
from menabrea.web.pages import (
    appeals,
    bank,
    compose,
    downloads,
    editor,
    grades,
    home,
    paper,
    questions,
    review,
    semester,
    sending,
    sheets,
)
from menabrea.web.site import LANGUAGE_COOKIE, Site, is_scripted
from menabrea.web.uploads import MAX_PARTS, MAX_REQUEST_BYTES

# Python would ask the Windows registry, where any program may have made a script plain text.
_STATIC_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_YEAR_SECONDS = 365 * 24 * 3600
_TOO_MUCH = MessageKind(
    "upload-too-large",
    Text(
        "C’est plus que la limite de {size} Mo ou de {files:,} fichiers à la fois.",
        "This is over the limit of {size} MB or {files:,} files at once.",
    ),
    Text("Envoyez moins de fichiers à la fois.", "Send fewer files at a time."),
)


def create_app(site: Site, token: str, port: int) -> Flask:
    app = Flask(__name__)
    app.extensions["menabrea"] = site
    app.config.update(MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES, MAX_FORM_PARTS=MAX_PARTS)
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals.update(showing.GLOBALS)
    app.jinja_env.filters.update(showing.FILTERS)
    guard(app, token, port)
    for module in (
        home,
        bank,
        editor,
        compose,
        sheets,
        grades,
        review,
        paper,
        questions,
        appeals,
        semester,
        sending,
        downloads,
    ):
        app.register_blueprint(module.pages)
    app.after_request(_state_static_type)
    app.after_request(_remember_language)
    app.register_error_handler(MenabreaError, _refused)
    app.register_error_handler(HTTPException, _failed)
    return app


def _state_static_type(response: Response) -> Response:
    if request.endpoint == "static" and response.status_code < 400:
        response.mimetype = _STATIC_TYPES[PurePosixPath(request.path).suffix.lower()]
    return response


def _remember_language(response: Response) -> Response:
    if (chosen := request.args.get("lang", "")) in LANGUAGES and response.status_code != 403:
        response.set_cookie(LANGUAGE_COOKIE, chosen, _YEAR_SECONDS, httponly=True, samesite="Strict")
    return response


def _refused(error: MenabreaError) -> tuple[str, int]:
    return _error_page(error, 403 if isinstance(error, OutsideError) else 422)


def _failed(failure: HTTPException) -> tuple[str, int]:
    error: MenabreaError | None = None
    if isinstance(failure, RequestEntityTooLarge):
        error = InputError(_TOO_MUCH(size=MAX_REQUEST_BYTES // 10**6, files=MAX_PARTS))
    elif isinstance(failure, InternalServerError):
        error = unexpected(failure.original_exception or failure)
    return _error_page(error, failure.code or 500)


def _error_page(error: MenabreaError | None, status: int) -> tuple[str, int]:
    return render_template("error_part.html" if is_scripted() else "error.html", error=error), status
