"""A template's `picture`, which its sheets show instead of a derived figure."""

from dataclasses import replace
from pathlib import Path

from menabrea.figures.toolkit.shapes import Figure
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import system_reason

_BESIDE_GIVENS, _WHOLE_WIDTH = (94.0, 62.0), (150.0, 45.0)
"""The boxes that it may fill, in millimetres."""
_MOST_PIXELS, _ON_SCREEN = (1800, 800), (1200, 520)
"""About 300 and 200 dots an inch at that size."""
_WIDE = 2.6
_MOST_BYTES = 50_000_000

_PLACE_IT = Text(
    "Placez l’image dans le dossier du modèle, et donnez son nom depuis ce dossier.",
    "Put the picture in the template's folder, and give its name from there.",
)
_PICTURE_MISSING = MessageKind(
    "picture-missing",
    Text(
        "L’image « {name} » ne peut pas être lue : {reason}.",
        "The picture '{name}' cannot be read: {reason}.",
    ),
    _PLACE_IT,
)
_PICTURE_ELSEWHERE = MessageKind(
    "picture-elsewhere",
    Text(
        "L’image « {name} » est hors du dossier du modèle.",
        "The picture '{name}' is outside the template's folder.",
    ),
    _PLACE_IT,
)
_PICTURE_TOO_LARGE = MessageKind(
    "picture-too-large",
    Text("L’image « {name} » dépasse 50 Mo.", "The picture '{name}' is over 50 MB."),
    Text("Enregistrez-la en 2000 pixels de large au plus.", "Save it no more than 2000 pixels wide."),
)
_NOT_A_PICTURE = MessageKind(
    "not-a-picture",
    Text(
        "« {name} » n’est pas une image PNG, JPEG ou PDF lisible.",
        "'{name}' is not a readable PNG, JPEG or PDF picture.",
    ),
    Text(
        "Enregistrez-la dans l’un de ces formats, sans mot de passe : la renommer ne suffit pas.",
        "Save it in one of these formats, with no password: renaming it is not enough.",
    ),
)


def picture_path(template: Path, name: str) -> Path:
    """A template may come from anyone, so it cannot put just any file of the teacher's on a sheet."""
    folder = template.resolve().parent
    path = (folder / name.replace("\\", "/").replace("\0", "")).resolve()
    if not path.is_relative_to(folder):
        raise InputError(_PICTURE_ELSEWHERE(name=name))
    return path


def picture_figure(template: Path, name: str) -> Figure:
    # Most problems have no picture, and need not wait for these libraries.
    from menabrea.figures.picture_files import UNREADABLE, read_artwork, rendered

    try:
        with picture_path(template, name).open("rb") as file:
            content = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise InputError(_PICTURE_MISSING(name=name, reason=system_reason(error))) from error
    if len(content) > _MOST_BYTES:
        raise InputError(_PICTURE_TOO_LARGE(name=name))
    try:
        artwork = read_artwork(content, _MOST_PIXELS)
        artwork = replace(artwork, pixels=rendered(artwork, _ON_SCREEN))
    except UNREADABLE as error:
        raise InputError(_NOT_A_PICTURE(name=name)) from error
    most_width, most_height = _WHOLE_WIDTH if artwork.aspect > _WIDE else _BESIDE_GIVENS
    width = min(most_width, most_height * artwork.aspect)
    return Figure((), width, width / artwork.aspect, artwork)
