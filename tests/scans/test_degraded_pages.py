"""Simulated hands, copiers and phones. benchmarks/handwriting/measure.py has the rates on unseen writers."""

import numpy as np
import pytest
import zxingcpp

import menabrea
from menabrea.scans.samples.copier import scanned
from menabrea.scans.samples.sitting import boxes_by_student, filled_pages
from paper_exams import PaperExam


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    return PaperExam(tmp_path_factory.mktemp("course"), 3)


@pytest.mark.parametrize("device", ["grey", "bilevel", "photo"])
def test_right_answers_are_awarded_or_shown_and_never_refused(exam, device, tmp_path):
    rng, boxes = np.random.default_rng(3), boxes_by_student(exam.folder)
    for student in exam.ids:
        sheet = exam.folder / f"students/worksheets/{student}.pdf"
        (pen,) = filled_pages(sheet, boxes[student], exam.right(student), rng, slips=0.3)
        scanned(pen.page, device, rng).convert("L").save(tmp_path / f"{rng.integers(10**6)}.jpg")
    menabrea.grade(exam.folder, tmp_path)
    verdicts = [exam.mark(student, label)[0] for student in exam.ids for label in ("1a", "1b")]
    assert set(verdicts) <= {"correct", "review"} and verdicts.count("correct") >= 5


def test_the_codes_differ_by_sheet_and_corner_and_name_nobody(exam):
    texts = [code.text for student in exam.ids for code in zxingcpp.read_barcodes(exam.page(student))]
    assert len(set(texts)) == 12
    assert not any(word in text for text in texts for word in (*exam.ids, "SAMPLE"))
