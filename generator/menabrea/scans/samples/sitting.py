"""A simulated sitting: each student's own PDF is printed, filled where boxes.csv says, and scanned."""

import csv
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from io import BytesIO
from pathlib import Path

import numpy as np
import pikepdf
import pypdfium2 as pdfium
from PIL import Image

from menabrea.exams.box_table import BOXES
from menabrea.scans.samples.copier import Pen, Place
from menabrea.scans.samples.hands import Hand

DPI = 200
_DOTS = DPI / 25.4
Row = dict[str, str]
PenMaker = Callable[[Image.Image, float, Hand, np.random.Generator], Pen]


def boxes_by_student(exam_folder: Path) -> dict[str, list[Row]]:
    boxes = defaultdict(list)
    with (exam_folder / BOXES).open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            boxes[row["student"]].append(row)
    return boxes


def place_of(box: Row) -> Place:
    return float(box["x"]), float(box["y"]), float(box["width"]), float(box["height"])


def printed(worksheet: Path, page: int) -> Image.Image:
    pdf = pdfium.PdfDocument(worksheet)
    try:
        picture: Image.Image = pdf[page - 1].render(scale=DPI / 72, grayscale=True).to_pil().convert("L")
        return picture
    finally:
        pdf.close()


def filled_pages(
    worksheet: Path,
    boxes: Sequence[Row],
    answers: Mapping[str, str],
    rng: np.random.Generator,
    slips: float = 0.0,
    pen_of: PenMaker = Pen,
) -> Iterator[Pen]:
    """The pen that wrote each answer page. A share `slips` of the numbers are struck out and rewritten."""
    hand = Hand.drawn(rng)
    for page in dict.fromkeys(box["page"] for box in boxes):
        pen = pen_of(printed(worksheet, int(page)), _DOTS, hand, rng)
        has_slipped = False
        for box in boxes:
            if box["page"] != page or not (answer := answers.get(box["question"])):
                continue
            place, cells = place_of(box), int(box["cells"])
            if box["kind"] == "comb" and (has_slipped := rng.random() < slips):
                pen.fill_comb(place, cells, str(rng.integers(100, 999)))
                pen.strike((*place[:2], 3 * place[2] / cells, place[3]))
            elif box["kind"] == "comb" or (box["kind"] == "spare" and has_slipped):
                pen.fill_comb(place, cells, answer, 0 if rng.random() < 0.8 else cells - len(answer))
            elif box["kind"] == "tick" and answer == box["choice"]:
                pen.tick(place)
            elif box["kind"] == "free":
                pen.scribble(place)
        yield pen


def as_pdf(pages: Iterator[Image.Image] | Sequence[Image.Image]) -> bytes:
    """As a copier writes it: JPEG for grey pages, and fax compression for black and white ones."""
    with pikepdf.new() as whole:
        parts = []
        for page in pages:
            page.save(part := BytesIO(), "PDF", resolution=DPI)
            parts.append(pikepdf.open(part))
            whole.pages.extend(parts[-1].pages)
        whole.save(content := BytesIO(), deterministic_id=True)
    return content.getvalue()
