"""Print, fill, scan and grade a class, and compare each mark with that of the same answers typed.

    pip install scikit-image psutil
    python benchmarks/handwriting/measure.py --mnist MNIST_FOLDER --fonts FONT_FOLDER

Three kinds of writer are measured apart: MNIST's test half, handwriting typefaces, and simulated continental
hands. The model saw neither of the first two. The third are new hands, but their forms are those of training.
"""

import argparse
import csv
import os
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import psutil
import pypdfium2 as pdfium
from glyphs import inked_points, made_continental, read_mnist, typeset_glyphs
from PIL import Image

import menabrea
from menabrea.exams.record_file import load_record
from menabrea.grading.paper.simulation import as_on_paper
from menabrea.grading.simulation import honest_answers
from menabrea.scans.samples.copier import Device, Pen, scanned
from menabrea.scans.samples.hands import Hand, Points
from menabrea.scans.samples.sitting import DPI, PenMaker, as_pdf, boxes_by_student, filled_pages
from menabrea.tables.csv_writing import write_rows

EXAM = """title = "Benchmark"
seed = 160000000016
roster = "roster.csv"
submit = "paper"
[[exercise]]
problem = "l-beam"
[[exercise]]
problem = "symmetric-frame"
[[exercise]]
problem = "tube-buckling"
"""
DEVICES: tuple[Device, ...] = ("grey", "bilevel", "grey", "bilevel", "photo")
NO_FORK = "import menabrea.system.parallel as p; p.can_fork = lambda: False; "
GRADE = "from menabrea.cli.main import run; run()"
Digits = Callable[[str, int, np.random.Generator], Points]
"""The pen path of a digit, for the writer of that number."""


def borrowing(digits: Digits) -> PenMaker:
    """Pens whose digits come from elsewhere. Signs and commas are still the simulated hand's."""

    class Borrower(Pen):
        def __init__(self, page: Image.Image, dots: float, hand: Hand, rng: np.random.Generator) -> None:
            super().__init__(page, dots, replace(hand, slant=0.0, stretch=1.0), rng)
            self._writer = int(rng.integers(1000))

        def strokes_of(self, character: str, cell: tuple[float, float]) -> list[Points]:
            if not character.isdigit():
                return super().strokes_of(character, cell)
            path = digits(character, self._writer, self.rng)
            return list(self.hand.placed(character, [path], cell, self.rng)[0][:, None])

    return Borrower


def writers(mnist: Path | None, fonts: Path | None) -> dict[str, PenMaker]:
    found: dict[str, PenMaker] = {}
    if mnist:
        images, labels = read_mnist(mnist, "t10k")

        def from_mnist(digit: str, writer: int, rng: np.random.Generator) -> Points:
            path = inked_points(images[rng.choice(np.flatnonzero(labels == int(digit)))], True)
            return made_continental(digit, path, rng) if writer % 2 else path

        found["MNIST test half"] = borrowing(from_mnist)
    if fonts:
        faces = [
            {digit: inked_points(image, True) for digit, image in glyphs.items()}
            for glyphs in typeset_glyphs(sorted(fonts.rglob("*.[ot]tf")), "0123456789")
        ]
        found["handwriting typefaces"] = borrowing(lambda digit, writer, _: faces[writer % len(faces)][digit])
    return found | {"simulated continental": Pen}


def sit(folder: Path, pens: list[PenMaker], seed: int) -> None:
    """Write typed.csv, and the same answers by hand in scans/: a copier's PDF, and photos."""
    exam, rng, dice = folder / "exam", np.random.default_rng(seed), random.Random(seed)
    record, boxes = load_record(exam), boxes_by_student(exam)
    scripts = [as_on_paper(record, one, honest_answers(record, one, dice)) for one in record.students]
    rows = [
        [s.id, *(own.get(label, "") for label in record.labels)]
        for s, own in zip(record.students, scripts, strict=True)
    ]
    write_rows(folder / "typed.csv", [["student", *record.labels], *rows])
    (folder / "scans").mkdir()

    def copied() -> Iterator[Image.Image]:
        for at, (student, script) in enumerate(zip(record.students, scripts, strict=True)):
            sheet, device = (
                exam / "students" / "worksheets" / f"{student.file}.pdf",
                DEVICES[at % len(DEVICES)],
            )
            for pen in filled_pages(sheet, boxes[student.id], script, rng, 0.04, pens[at % len(pens)]):
                page = scanned(pen.page, device, rng)
                if device == "photo":
                    page.save(folder / "scans" / f"photo{at}-{rng.integers(1000)}.jpg", quality=80)
                else:
                    yield page

    (folder / "scans" / "copier.pdf").write_bytes(as_pdf(copied()))


def timed(code: str, *arguments: str | Path) -> tuple[float, float, float]:
    """Seconds on the clock and on the processors, and the most megabytes that all its processes held."""
    before, start, peak = os.times(), time.perf_counter(), 0
    command = [sys.executable, "-c", code, *arguments]
    process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        try:
            peak = max(peak, sum(one.memory_info().rss for one in (process, *process.children(True))))
        except psutil.Error:
            continue
        time.sleep(0.1)
    if process.returncode:
        raise SystemExit(f"This failed: {command}")
    after = os.times()
    used = after.children_user + after.children_system - before.children_user - before.children_system
    return time.perf_counter() - start, used, peak / 1e6


def rasterising(scans: Path) -> float:
    """Processor seconds to make a grey picture of each page, at the resolution of the scans."""
    start = time.process_time()
    for page in pdfium.PdfDocument(scans / "copier.pdf"):
        page.render(scale=DPI / 72, grayscale=True).to_pil()
        page.close()
    for path in scans.glob("*.jpg"):
        Image.open(path).convert("L")
    return time.process_time() - start


def table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def compare(folder: Path, names: list[str]) -> None:
    typed = {(row["student"], row["question"]): row for row in table(folder / "typed" / "marks.csv")}
    doubted = {
        (r["student"], r["question"]) for r in table(folder / "read" / "readings.csv") if r["confirmed"]
    }
    counts: dict[str, Counter[str]] = {}
    for row in table(folder / "read" / "marks.csv"):
        at, truth = int(row["student"]) - 1000, typed[row["student"], row["question"]]
        is_right, is_silent = truth["verdict"] == "correct", row["verdict"] != "review"
        is_wrong = is_silent and truth["verdict"] != "review" and row["points"] != truth["points"]
        if is_wrong:
            print(
                f"silently wrong: {row['student']} {row['question']}, {truth['typed']} read as {row['typed']}"
            )
        for group in (names[at % len(names)], DEVICES[at % len(DEVICES)], "all"):
            counts.setdefault(group, Counter()).update(
                marks=1,
                right=is_right,
                unseen=is_right and is_silent,
                wrong=is_wrong,
                looks=(row["student"], row["question"]) in doubted,
                exact=row["typed"] == truth["typed"] or row["value"] == truth["value"] != "",
            )
    print("Pages:", dict(Counter(row["state"] for row in table(folder / "read" / "pages.csv"))))
    print("| | Marks | Read exactly | Right answers with no look | Boxes to look at | Silently wrong |")
    for group in dict.fromkeys([*names, *DEVICES, "all"]):
        n = counts[group]
        shares = (n["exact"] / n["marks"], n["unseen"] / n["right"], n["looks"] / n["marks"])
        print(f"| {group} | {n['marks']} | {' | '.join(f'{share:.1%}' for share in shares)} | {n['wrong']} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mnist", type=Path)
    parser.add_argument("--fonts", type=Path)
    parser.add_argument("--students", type=int, default=200)
    parser.add_argument("--seed", type=int, default=3)
    parser.add_argument("--keep", type=Path, help="work in this new folder, and leave it")
    options = parser.parse_args()
    pens = writers(options.mnist, options.fonts)
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(exist_ok=True)
        (folder / "exam.toml").write_text(EXAM, encoding="utf-8")
        write_rows(
            folder / "roster.csv",
            [("student", "name"), *((1000 + n, f"Sample {n}") for n in range(options.students))],
        )
        exam = menabrea.generate(folder / "exam.toml", out=folder / "exam").folder
        sit(folder, list(pens.values()), options.seed)
        typed = timed(GRADE, "grade", exam, folder / "typed.csv", "--out", folder / "typed")[1]
        floor = rasterising(folder / "scans")
        print(f"Rasterising: {floor:.1f} processor seconds. Grading the same answers typed: {typed:.1f}.")
        for run, code, out in (
            ("forked", GRADE, "read"),
            ("threads", NO_FORK + GRADE, "threads"),
            ("again", GRADE, "read"),
        ):
            clock, used, peak = timed(code, "grade", exam, folder / "scans", "--out", folder / out)
            print(
                f"{run}: {clock:.1f} s, {used:.1f} processor seconds ({used / floor:.1f} times), {peak:.0f} "
                f"MB"
            )
        compare(folder, list(pens))


if __name__ == "__main__":
    main()
