"""A teacher's PNG, JPEG or PDF as a one-page PDF that both engines can place, and as pixels for a browser."""

import io
import warnings
import zlib

import pikepdf
from PIL import Image, ImageOps

from menabrea.figures.toolkit.shapes import Artwork
from menabrea.system.pdf_rendering import PDFIUM

UNREADABLE = (
    OSError,
    ValueError,
    SyntaxError,
    IndexError,
    ZeroDivisionError,
    Image.DecompressionBombError,
    pikepdf.PdfError,
    pikepdf.PasswordError,
)
"""What `read_artwork` raises for a file that is no such picture."""
_LONGER_SIDE = 200.0
_SIGNATURES = (b"\x89PNG", b"\xff\xd8")
_MOST_LOSSLESS_BYTES = 400_000
"""A PNG that packs no smaller is a photograph, and every student's PDF holds a copy."""


def read_artwork(content: bytes, most_pixels: tuple[int, int]) -> Artwork:
    """The content tells the format. A PDF gives its first page, and stays a drawing."""
    return _from_pixels(content, most_pixels) if content.startswith(_SIGNATURES) else _from_pdf(content)


def rendered(artwork: Artwork, most_pixels: tuple[int, int]) -> bytes:
    """As a PNG or a JPEG file."""
    import pypdfium2 as pdfium

    scale = min(most / side for most, side in zip(most_pixels, _size(artwork.aspect), strict=True))
    with PDFIUM:
        try:
            pdf = pdfium.PdfDocument(artwork.pdf)
            picture = pdf[0].render(scale=scale).to_pil().convert("RGB")
            pdf.close()
        except pdfium.PdfiumError as error:
            raise ValueError from error
    png = _encoded(picture, "PNG")
    return png if len(png) <= _MOST_LOSSLESS_BYTES else _encoded(picture, "JPEG")


def _encoded(picture: Image.Image, kind: str) -> bytes:
    picture.save(buffer := io.BytesIO(), kind, quality=92)
    return buffer.getvalue()


def _from_pdf(content: bytes) -> Artwork:
    with pikepdf.open(io.BytesIO(content)) as source, pikepdf.new() as pdf:
        page = source.pages[0]
        drawing = pdf.copy_foreign(page.as_form_xobject())
        box = pikepdf.Rectangle(pikepdf.Array(drawing.BBox.as_list()))
        is_turned = int(page.obj.get("/Rotate", 0)) % 180
        aspect = box.height / box.width if is_turned else box.width / box.height
        _add_page(pdf, aspect).add_overlay(drawing, pikepdf.Rectangle(0, 0, *_size(aspect)))
        return _saved(pdf, aspect)


def _from_pixels(content: bytes, most_pixels: tuple[int, int]) -> Artwork:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        opened = Image.open(io.BytesIO(content), formats=("PNG", "JPEG"))
        picture = ImageOps.exif_transpose(opened)
    if picture.mode.startswith("I"):  # Converting 16 bits of grey would clip them to white.
        picture = picture.convert("I").point(lambda level: level / 256).convert("L")
    picture = picture.convert("RGBA")
    picture.thumbnail(most_pixels, Image.Resampling.LANCZOS)
    on_white = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")
    data = zlib.compress(on_white.tobytes()) if opened.format == "PNG" else b""
    coding = pikepdf.Name.FlateDecode
    if not 0 < len(data) <= _MOST_LOSSLESS_BYTES:
        data, coding = _encoded(on_white, "JPEG"), pikepdf.Name.DCTDecode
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
        page.obj.Resources = pikepdf.Dictionary(XObject=pikepdf.Dictionary(Picture=image))
        page.obj.Contents = pdf.make_stream(b"%.3f 0 0 %.3f 0 0 cm /Picture Do" % _size(aspect))
        return _saved(pdf, aspect)


def _size(aspect: float) -> tuple[float, float]:
    return _LONGER_SIDE * min(1.0, aspect), _LONGER_SIDE / max(1.0, aspect)


def _add_page(pdf: pikepdf.Pdf, aspect: float) -> pikepdf.Page:
    return pdf.add_blank_page(page_size=_size(aspect))


def _saved(pdf: pikepdf.Pdf, aspect: float) -> Artwork:
    pdf.save(buffer := io.BytesIO(), deterministic_id=True)
    return Artwork(buffer.getvalue(), aspect)
