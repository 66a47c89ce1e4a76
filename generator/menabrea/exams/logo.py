"""The logo of an exam's header, as a one-page PDF that both engines can place."""

import io
import warnings
import zlib
from dataclasses import dataclass, field
from pathlib import Path

import pikepdf
from PIL import Image, ImageOps

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import system_reason

_MOST_PIXELS = (1000, 400)
"""About 600 dots an inch at its printed size. Every student's PDF holds a copy."""
_LONGER_SIDE = 200.0
_SIGNATURES = (b"\x89PNG", b"\xff\xd8")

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
        return _from_pixels(content) if content.startswith(_SIGNATURES) else _from_pdf(content)
    except (
        OSError,
        ValueError,
        SyntaxError,
        IndexError,
        ZeroDivisionError,
        Image.DecompressionBombError,
        pikepdf.PdfError,
        pikepdf.PasswordError,
    ) as error:
        raise InputError(_NOT_A_PICTURE(name=name)) from error


def _from_pdf(content: bytes) -> Logo:
    with pikepdf.open(io.BytesIO(content)) as source, pikepdf.new() as pdf:
        page = source.pages[0]
        drawing = pdf.copy_foreign(page.as_form_xobject())
        box = pikepdf.Rectangle(pikepdf.Array(drawing.BBox.as_list()))
        is_turned = int(page.obj.get("/Rotate", 0)) % 180
        aspect = box.height / box.width if is_turned else box.width / box.height
        _add_page(pdf, aspect).add_overlay(drawing, pikepdf.Rectangle(0, 0, *_size(aspect)))
        return _saved(pdf, aspect)


def _from_pixels(content: bytes) -> Logo:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        opened = Image.open(io.BytesIO(content), formats=("PNG", "JPEG"))
        picture = ImageOps.exif_transpose(opened)
    if picture.mode.startswith("I"):  # Converting 16 bits of grey would clip them to white.
        picture = picture.convert("I").point(lambda level: level / 256).convert("L")
    picture = picture.convert("RGBA")
    picture.thumbnail(_MOST_PIXELS, Image.Resampling.LANCZOS)
    on_white = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")
    if opened.format == "PNG":
        data, coding = zlib.compress(on_white.tobytes()), pikepdf.Name.FlateDecode
    else:
        on_white.save(buffer := io.BytesIO(), "JPEG", quality=92)
        data, coding = buffer.getvalue(), pikepdf.Name.DCTDecode
    with pikepdf.new() as pdf:
        image = pdf.make_stream(
            data,
            Type=pikepdf.Name.XObject,
            Subtype=pikepdf.Name.Image,
            Width=on_white.width,
            Height=on_white.height,
            ColorSpace=pikepdf.Name.DeviceRGB,
            BitsPerComponent=8,
            Filter=coding,
        )
        page = _add_page(pdf, aspect := on_white.width / on_white.height)
        page.obj.Resources = pikepdf.Dictionary(XObject=pikepdf.Dictionary(Logo=image))
        page.obj.Contents = pdf.make_stream(b"%.3f 0 0 %.3f 0 0 cm /Logo Do" % _size(aspect))
        return _saved(pdf, aspect)


def _size(aspect: float) -> tuple[float, float]:
    return _LONGER_SIDE * min(1.0, aspect), _LONGER_SIDE / max(1.0, aspect)


def _add_page(pdf: pikepdf.Pdf, aspect: float) -> pikepdf.Page:
    return pdf.add_blank_page(page_size=_size(aspect))


def _saved(pdf: pikepdf.Pdf, aspect: float) -> Logo:
    pdf.save(buffer := io.BytesIO(), deterministic_id=True)
    return Logo(buffer.getvalue(), aspect)
