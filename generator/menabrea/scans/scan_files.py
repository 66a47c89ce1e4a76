"""PDFs and pictures as grey pages, within limits that keep a grading quick and small."""

import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from ctypes import c_uint
from pathlib import Path

import numpy as np
import pypdfium2 as pdfium
from PIL import Image, ImageOps

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.system.pdf_rendering import PDFIUM

MAX_PAGES = 2_000
MAX_PIXELS = 64_000_000
LONG_SIDE = 1754
"""In pixels: an A4 page at 150 dpi."""

_FORMATS = ("JPEG", "PNG", "TIFF")
_DAMAGED = MessageKind(
    "scan-damaged",
    Text(
        "Ce fichier est tronqué ou endommagé, ou n’est pas un PDF, un JPEG, un PNG ou un TIFF.",
        "This file is cut short or damaged, or is not a PDF, JPEG, PNG or TIFF.",
    ),
    Text("Copiez-le ou numérisez-le de nouveau.", "Copy it or scan it again."),
)
_ENCRYPTED = MessageKind(
    "scan-encrypted",
    Text("Ce PDF est chiffré par un mot de passe.", "This PDF is encrypted with a password."),
    Text("Enregistrez-le ou numérisez-le sans mot de passe.", "Save it or scan it without a password."),
)
_TOO_MANY_PAGES = MessageKind(
    "scan-too-many-pages",
    Text(
        "Ce fichier dépasse la limite de {limit:,} pages.", "This file is over the limit of {limit:,} pages."
    ),
    Text("Scindez-le.", "Split it."),
)
_TOO_MANY_PIXELS = MessageKind(
    "scan-too-many-pixels",
    Text(
        "L’image dépasse la limite de {limit} millions de pixels.",
        "The picture is over the limit of {limit} million pixels.",
    ),
    Text("Numérisez à 200 ou 300 ppp.", "Scan at 200 or 300 dpi."),
)


def count_pages(path: Path) -> int:
    """Raises `InputError` for a file that is damaged, encrypted or over a limit."""
    with _refusing():
        if _is_pdf(path):
            with PDFIUM, _opened_pdf(path) as pdf:
                count = len(pdf)
        else:
            with _opened_picture(path) as picture:
                count = _frames(picture)
    if count > MAX_PAGES:
        raise InputError(_TOO_MANY_PAGES(limit=MAX_PAGES))
    return count


def rasterise(path: Path, index: int, detail: float = 1.0) -> Image.Image:
    """The page in grey. If it has the pixels, it is between one and two times `LONG_SIDE * detail` long."""
    with _refusing():
        if _is_pdf(path):
            with PDFIUM, _opened_pdf(path) as pdf:
                return _rendered(pdf[index], detail)
        with _opened_picture(path) as picture:
            picture.seek(index)
            return _decoded(picture, round(LONG_SIDE * detail))


@contextmanager
def _refusing() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise InputError(_TOO_MANY_PIXELS(limit=MAX_PIXELS // 10**6)) from None
    except Exception as error:  # the decoders raise a dozen kinds of error on damaged data
        raise InputError(_ENCRYPTED() if "password" in str(error).lower() else _DAMAGED()) from None


def _is_pdf(path: Path) -> bool:
    with path.open("rb") as file:
        return b"%PDF-" in file.read(1024)


@contextmanager
def _opened_pdf(path: Path) -> Iterator[pdfium.PdfDocument]:
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 65_536))
        # PDFium would show what is left of a file that was cut short, as blank or half-drawn pages.
        if b"%%EOF" not in file.read():
            raise InputError(_DAMAGED())
    pdf = pdfium.PdfDocument(path)
    try:
        yield pdf
    finally:
        pdf.close()


def _rendered(page: pdfium.PdfPage, detail: float) -> Image.Image:
    objects = list(page.get_objects())
    pictures = [one for one in objects if one.type == pdfium.raw.FPDF_PAGEOBJ_IMAGE]
    for picture in pictures:
        width, height = c_uint(), c_uint()
        pdfium.raw.FPDFImageObj_GetImagePixelSize(picture.raw, width, height)
        _check_size(width.value, height.value)
    if len(objects) == len(pictures) == 1 and (scan := _lone_picture(page, pictures[0], detail)):
        return scan
    bitmap = page.render(scale=LONG_SIDE * detail / max(page.get_size()), grayscale=True)
    grey: Image.Image = bitmap.to_pil().convert("L")
    return grey


def _lone_picture(page: pdfium.PdfPage, picture: pdfium.PdfImage, detail: float) -> Image.Image | None:
    """A copier's page is one picture, which decodes several times faster than the page is drawn."""
    a, b, c, d, _, _ = picture.get_matrix().get()
    if pdfium.raw.FPDFPage_GetAnnotCount(page.raw) or a * d <= b * c:
        return None
    try:
        bitmap = picture.get_bitmap()
    except pdfium.PdfiumError:
        return None
    grey = _reduced(bitmap.to_pil().convert("L"), round(LONG_SIDE * detail))
    is_in_proportion = math.isclose(
        grey.width * math.hypot(c, d), grey.height * math.hypot(a, b), rel_tol=0.03
    )
    # A stencil comes out white on black.
    return grey if is_in_proportion and np.asarray(grey)[::40, ::40].mean() > 128 else None


def _reduced(grey: Image.Image, side: int) -> Image.Image:
    """By a whole factor, which is quick and even."""
    factor = int(max(grey.size) / side + 0.25)
    return grey.reduce(factor) if factor > 1 else grey


def _opened_picture(path: Path) -> Image.Image:
    warnings.filterwarnings("ignore", category=Image.DecompressionBombWarning)  # Our own limit is lower.
    picture = Image.open(path, formats=_FORMATS)
    try:
        _check_size(*picture.size)
    except InputError:
        picture.close()
        raise
    return picture


def _frames(picture: Image.Image) -> int:
    """A phone's JPEG may have more frames, but they are previews and depth maps."""
    for index in range(1, MAX_PAGES + 1 if picture.format == "TIFF" else 0):
        try:
            picture.seek(index)
        except EOFError:
            return index
    return MAX_PAGES + 1 if picture.format == "TIFF" else 1


def _check_size(width: int, height: int) -> None:
    if width * height > MAX_PIXELS:
        raise InputError(_TOO_MANY_PIXELS(limit=MAX_PIXELS // 10**6))


def _decoded(picture: Image.Image, side: int) -> Image.Image:
    _check_size(*picture.size)
    # A fax has more dots across than down.
    across, down = (float(dots) or 1.0 for dots in picture.info.get("dpi", (1, 1)))
    picture.draft(
        "L", (side * picture.width // max(picture.size) + 1, side * picture.height // max(picture.size) + 1)
    )
    if picture.mode.startswith("I"):
        grey = Image.fromarray((np.asarray(picture) >> 8).astype(np.uint8))
    else:
        grey = picture.convert("L")
    if "A" in picture.getbands():
        grey.paste(255, mask=ImageOps.invert(picture.getchannel("A")))
    if across != down and 0.4 < across / down < 2.5:
        grey = grey.resize((grey.width, math.ceil(grey.height * across / down)), Image.Resampling.BOX)
    return _reduced(grey, side)
