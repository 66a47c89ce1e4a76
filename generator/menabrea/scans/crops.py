"""What a student wrote for one question, cut from the picture of their page."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps

from menabrea.exams.answer_boxes import Box
from menabrea.scans.findings import Contents
from menabrea.scans.flattening import cut_out

DOTS = 6
"""To the millimetre."""
_AROUND = 4.0
_LEFT, _RIGHT = 9.0, 203.0


def open_picture(path: Path) -> Image.Image:
    with Image.open(path) as picture:
        return picture.convert("L")


def crop_of(
    picture: Image.Image, contents: Contents, boxes: Sequence[Box], around: float = _AROUND
) -> Image.Image:
    """The whole row, with its label and what lies just outside the boxes."""
    top, bottom = min(box.y for box in boxes) - around, max(box.y + box.height for box in boxes) + around
    right = max(_RIGHT, *(box.x + box.width + _AROUND for box in boxes))
    size = (round((right - _LEFT) * DOTS), round((bottom - top) * DOTS))
    row = cut_out(
        picture, np.array(contents.to_image), (_LEFT, top + contents.drops.get(boxes[0].asks, 0)), size, DOTS
    )
    return ImageOps.autocontrast(row, cutoff=(0.2, 40))


def upright(picture: Image.Image, contents: Contents | None) -> Image.Image:
    """The whole picture, turned by quarters so that its page reads from the top."""
    if contents is None:
        return picture
    (across, _, _), (down, _, _), _ = contents.to_image
    return picture.rotate(90 * round(np.degrees(np.arctan2(down, across)) / 90), expand=True)
