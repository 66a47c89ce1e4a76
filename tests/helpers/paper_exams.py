"""A printed exam on the bar of `courses`, filled in a typeface where boxes.csv says."""

import shutil

import pypdfium2
from PIL import ImageDraw, ImageFont

import menabrea
from bar_exams import BarExam
from courses import BAR, givens_of, rows

DOTS = 150 / 25.4
FONT = ImageFont.load_default(round(7.5 * DOTS))
WITH_A_CHOICE = f"""{BAR}
[[question]]
name = "state"
text = "State"
choices = {{ safe = "safe", yields = "it yields" }}
formula = "'safe' if sigma < 5*E/1000 else 'yields'"
"""


class PaperExam(BarExam):
    def __init__(self, course, students=3, head="", engine="typst", **options):
        self.engine = engine
        super().__init__(course, students, head=f'submit = "paper"\n{head}', **options)

    def generate(self, **options):
        self.folder = menabrea.generate(self.file, engine=self.engine, **options).folder
        self.results, self._givens = self.folder / "results", givens_of(self.folder)

    def copied_to(self, course):
        shutil.copytree(self.course, course)
        copy = object.__new__(PaperExam)
        copy.__dict__ = self.__dict__ | {"course": course, "file": course / "exam.toml"}
        copy.folder = course / "output" / "exam"
        copy.results = copy.folder / "results"
        return copy

    def right(self, student):
        return {label: f"{value:.4g}" for label, value in zip(("1a", "1b"), self.key(student), strict=True)}

    def boxes(self, student):
        return [row for row in rows(self.folder / "teacher/boxes.csv") if row["student"] == student]

    def place(self, student, question, kind="comb"):
        box = next(b for b in self.boxes(student) if (b["question"], b["kind"]) == (question, kind))
        return [float(box[side]) * DOTS for side in ("x", "y", "width", "height")]

    def page(self, student, answers=None, spares=None, rank=0):
        """One of the student's answer pages, by default with the right numbers."""
        answers, boxes = self.right(student) if answers is None else answers, self.boxes(student)
        number = sorted({int(box["page"]) for box in boxes})[rank]
        pdf = pypdfium2.PdfDocument(self.folder / f"students/worksheets/{student}.pdf")
        page = pdf[number - 1].render(scale=150 / 72, grayscale=True).to_pil().convert("L")
        pdf.close()
        pen = ImageDraw.Draw(page)
        for box in (box for box in boxes if int(box["page"]) == number):
            x, y, width, height = (float(box[side]) * DOTS for side in ("x", "y", "width", "height"))
            text = ((spares or {}) if box["kind"] == "spare" else answers).get(box["question"], "")
            if box["kind"] == "tick" and box["choice"] in text.split():
                pen.line([x, y, x + width, y + height, x + width, y, x, y + height], 30, 3)
            elif box["kind"] == "free":
                pen.text((x + 30, y + 20), text, 30, FONT)
            for at, character in enumerate(text if box["kind"] in ("comb", "spare") else ""):
                middle = x + (at + 0.5) * width / int(box["cells"])
                pen.text((middle, y + height / 2 + 2.7 * DOTS), character, 30, FONT, anchor="ms")
        return page

    def scan(self, name, *pages):
        path = self.course / name
        path.parent.mkdir(parents=True, exist_ok=True)
        pages[0].save(path, **({"save_all": True, "append_images": pages[1:]} if pages[1:] else {}))
        return path

    def grade_pages(self, *pages, **options):
        return menabrea.grade(self.folder, self.scan("scans.tif", *pages), **options)

    def readings(self):
        return {
            (r["student"], r["question"]): (r["answer"], r["confirmed"])
            for r in rows(self.results / "readings.csv")
        }

    def confirm(self, student, question, answer, said="yes"):
        self.save_readings(self.readings() | {(student, question): (answer, said)})

    def save_readings(self, lines):
        """As a spreadsheet with French settings saves it."""
        text = "".join(f"{s.lstrip('0')};{q};{a};{c}\r\n" for (s, q), (a, c) in lines.items())
        (self.results / "readings.csv").write_text(f"student;question;answer;confirmed\r\n{text}", "cp1252")

    def pages(self):
        return [(row["state"], row["student"]) for row in rows(self.results / "pages.csv")]


def blot(page, place, cell=0):
    """Scribble over a cell of a comb."""
    x, y, width, height = place
    left, step = x + cell * width / 10, width / 10
    zigzag = [(left + step * (0.1, 0.9)[n % 2], y + height * (0.12 + n * 0.07)) for n in range(12)]
    ImageDraw.Draw(page).line(zigzag, 30, 3)
    return page


def without_codes(page, corners=(0, 1, 2, 3)):
    side, (width, height) = round(23 * DOTS), page.size
    places = [(0, 0), (width - side, 0), (width - side, height - side), (0, height - side)]
    for x, y in (places[corner] for corner in corners):
        page.paste(255, (x, y, x + side, y + side))
    return page
