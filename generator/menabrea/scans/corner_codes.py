"""Finding a page's corner codes in its picture, and telling what a page without any looks like."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

import numpy as np
import zxingcpp
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from PIL import Image, ImageFilter

from menabrea.exams.page_codes import PageCode, read_code

Corners = dict[int, NDArray[np.float64]]
"""By the page's corner, the four corners of its code in the picture, clockwise from the code's top left."""
_LOCAL, _GLOBAL = zxingcpp.Binarizer.LocalAverage, zxingcpp.Binarizer.GlobalHistogram


class Found(NamedTuple):
    code: PageCode
    corners: Corners


def find_codes(picture: Image.Image, sharper: Callable[[], Image.Image]) -> Found | None:
    """Slower ways are tried until three corners are read. `sharper` gives the picture with more pixels."""
    pages: dict[PageCode, Corners] = defaultdict(dict)
    for attempt, binarizer in _attempts(picture, sharper):
        for symbol in zxingcpp.read_barcodes(
            np.asarray(attempt),
            zxingcpp.BarcodeFormats(zxingcpp.BarcodeFormat.QRCode),
            try_rotate=False,
            try_downscale=False,
            try_invert=False,
            binarizer=binarizer,
        ):
            if read := read_code(symbol.text):
                at = symbol.position
                points = [(p.x, p.y) for p in (at.top_left, at.top_right, at.bottom_right, at.bottom_left)]
                pages[read[0]].setdefault(read[1], np.array(points) * picture.width / attempt.width)
        if any(len(corners) >= 3 for corners in pages.values()):
            break
        if not pages and attempt is not picture and look_of(picture) != "answers":
            break
    # A photo may show a corner of the next page on the pile.
    return Found(*max(pages.items(), key=lambda page: len(page[1]))) if pages else None


def _attempts(
    picture: Image.Image, sharper: Callable[[], Image.Image]
) -> Iterator[tuple[Image.Image, zxingcpp.Binarizer]]:
    yield picture, _LOCAL
    yield picture.filter(ImageFilter.BoxBlur(0.6)), _LOCAL
    large = sharper()
    if large.width < 1.5 * picture.width:
        large = large.resize((2 * picture.width, 2 * picture.height), Image.Resampling.BICUBIC)
    yield large, _LOCAL
    yield large.filter(ImageFilter.UnsharpMask(4, 150, 0)), _LOCAL
    yield large.filter(ImageFilter.BoxBlur(1.5)), _GLOBAL
    # A streak through a code is thinner than its squares.
    yield Image.fromarray(_without_thin_lines(np.asarray(large))), _LOCAL


def _without_thin_lines(grey: NDArray[np.uint8]) -> NDArray[np.uint8]:
    for pick in (np.maximum, np.minimum):
        for axis in (0, 1):
            grey = pick.reduce([np.roll(grey, shift, axis) for shift in range(-2, 3)])
    return grey


def look_of(picture: Image.Image) -> Literal["answers", "other", "blank"]:
    """Combs give a page a rhythm across its width that text does not have."""
    grey = np.asarray(picture)
    if min(grey.shape) < 300:
        return "other"
    small = np.asarray(picture.reduce(4), np.float32)
    edge = min(small.shape) // 20
    inner = small[edge:-edge, edge:-edge]
    paper = float(np.median(inner[::4, ::4]))
    if paper > 150 and np.count_nonzero(inner < 0.8 * paper) < 40:
        return "blank"
    lines = (grey if picture.width < picture.height else grey.T)[::12]
    power = (np.abs(np.fft.rfft(lines.astype(np.float32), axis=1)[:, :140]) ** 2).mean(axis=0)
    peaks = power[8:-8] / (np.median(sliding_window_view(power, 17), axis=1) + 1)
    # Thirty cells would span the page: fewer in large print, and more in a photo. Thin lines have overtones.
    has_cells = any(min(peaks[at - 8], peaks[2 * at - 10 : 2 * at - 5].max()) > 3 for at in range(19, 55))
    return "answers" if has_cells else "other"
