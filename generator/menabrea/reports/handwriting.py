"""In a student's feedback, their own answers as they were scanned."""

from io import BytesIO
from pathlib import Path

import pikepdf
from PIL import Image

from menabrea.documents.blocks import Block, NewPage, Title
from menabrea.documents.page import MM_PER_POINT
from menabrea.documents.page_format import page_format
from menabrea.exams.record import ExamRecord
from menabrea.grading.paper.state import Paper, PaperAnswer
from menabrea.messages.language import Text
from menabrea.scans.crops import DOTS, crop_of, open_picture

_TITLE = Text("Vos réponses manuscrites", "Your handwritten answers")
_UNDER_TITLE = 12.0
_AROUND = 1.2
"""Less than half the least gap between two rows, so that no row is shown twice."""
_SCALE = 0.85


class Handwriting:
    """The feedback is typeset with an empty, titled page for each of these, and they are then laid on it."""

    def __init__(self, record: ExamRecord, paper: Paper) -> None:
        self._paper, self._title, self._format = paper, _TITLE[record.language], page_format(record.paper)

    def room(self, student: str) -> list[Block]:
        return [block for _ in self._pages(student) for block in (Title(self._title), NewPage())]

    def _pages(self, student: str) -> list[list[PaperAnswer]]:
        pages: list[list[PaperAnswer]] = []
        left = 0.0
        for answer in (one for one in self._paper.answers.get(student, {}).values() if one.page):
            height = (answer.height + 2 * _AROUND) * _SCALE
            if height > left:
                pages.append([])
                left = self._format.height - _UNDER_TITLE
            pages[-1].append(answer)
            left -= height
        return pages

    def lay(self, student: str, path: Path) -> None:
        if not (pages := self._pages(student)):
            return
        with pikepdf.open(path, allow_overwriting_input=True) as pdf:
            with pdf.open_outline() as outline:
                targets = [
                    pikepdf.Page(item.destination[0])  # type: ignore[index]
                    for item in outline.root
                    if item.title == self._title
                ]
            for page, answers in zip(targets, pages, strict=True):
                self._draw(pdf, page, self._stacked(answers))
            pdf.save(deterministic_id=True)

    def _stacked(self, answers: list[PaperAnswer]) -> Image.Image:
        pictures: dict[str, Image.Image] = {}
        rows = []
        for answer in answers:
            assert answer.page and answer.page.contents
            if answer.page.key not in pictures:
                pictures[answer.page.key] = open_picture(self._paper.picture_of(answer.page))
            rows.append(crop_of(pictures[answer.page.key], answer.page.contents, answer.boxes, _AROUND))
        stack, top = Image.new("L", (max(row.width for row in rows), sum(row.height for row in rows)), 255), 0
        for row in rows:
            stack.paste(row, (0, top))
            top += row.height
        return stack

    def _draw(self, pdf: pikepdf.Pdf, page: pikepdf.Page, stack: Image.Image) -> None:
        stack.save(jpeg := BytesIO(), "JPEG", quality=55)
        names, form = pikepdf.Name, self._format
        picture = pdf.make_stream(
            jpeg.getvalue(),
            Type=names.XObject,
            Subtype=names.Image,
            Width=stack.width,
            Height=stack.height,
            ColorSpace=names.DeviceGray,
            BitsPerComponent=8,
            Filter=names.DCTDecode,
        )
        width, height = (side * _SCALE / DOTS for side in stack.size)
        bottom = form.paper_height - form.top - _UNDER_TITLE - height
        place = (length / MM_PER_POINT for length in (width, height, form.side, bottom))
        name = page.add_resource(picture, names.XObject, names(f"/Handwriting{page.index}"))
        page.contents_add(
            "q {:.2f} 0 0 {:.2f} {:.2f} {:.2f} cm {} Do Q\n".format(*place, name).encode(), prepend=True
        )
