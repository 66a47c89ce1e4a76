"""The logo of an exam's header, as a one-page PDF that both engines can place."""

from dataclasses import dataclass, field
from pathlib import Path

from menabrea.figures.picture_files import UNREADABLE, read_artwork
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import system_reason

_MOST_PIXELS = (1000, 400)
"""About 600 dots an inch at its printed size. Every student's PDF holds a copy."""

_MISSING = MessageKind(
    "logo-missing",
    Text("Le logo « {name} » ne peut pas être lu : {reason}.", "The logo '{name}' cannot be read: {reason}."),
    Text(
        "Donnez son chemin depuis le dossier du fichier d’examen, ou retirez la clé logo.",
        "Give its path from the exam file's folder, or remove the key logo.",
    ),
)
_NOT_A_PICTURE = MessageKind(
    "logo-not-a-picture",
    Text(
        "Le logo « {name} » n’est pas une image PNG, JPEG ou PDF lisible.",
        "The logo '{name}' is not a readable PNG, JPEG or PDF picture.",
    ),
    Text(
        "Enregistrez-le dans l’un de ces formats, sans mot de passe : le renommer ne suffit pas.",
        "Save it in one of these formats, with no password: renaming it is not enough.",
    ),
)


@dataclass(frozen=True)
class Logo:
    """`aspect` is its width over its height."""

    pdf: bytes = field(repr=False)
    aspect: float


def read_logo(folder: Path, name: str) -> Logo:
    """The picture at `name`, from `folder`. Its content tells its format; a PDF gives its first page."""
    try:
        content = (folder / name.replace("\\", "/").replace("\0", "")).read_bytes()
    except OSError as error:
        raise InputError(_MISSING(name=name, reason=system_reason(error))) from error
    try:
        artwork = read_artwork(content, _MOST_PIXELS)
    except UNREADABLE as error:
        raise InputError(_NOT_A_PICTURE(name=name)) from error
    return Logo(artwork.pdf, artwork.aspect)
