"""The sheets page, once the class has changed."""

import pytest

import menabrea
from courses import edit, givens_of, rows, write_course
from web_client import Teacher


@pytest.fixture
def issued(tmp_path, monkeypatch):
    """The exam folder. The page makes no PDFs, to be quick."""
    generate = menabrea.generate
    monkeypatch.setattr(
        menabrea, "generate", lambda exam, **options: generate(exam, engine="none", **options)
    )
    return menabrea.generate(write_course(tmp_path)).folder


def press(teacher, action, **fields):
    teacher.post("/exams/exam/sheets", {"action": action, **fields})
    return teacher.after_jobs("sheets")


@pytest.mark.parametrize(("answer", "count"), [("001", 3), ("", 4)])
def test_the_page_asks_who_is_who(tmp_path, issued, answer, count):
    teacher, before = Teacher(tmp_path), givens_of(issued)
    edit(tmp_path / "roster.csv", "001,Alice", "010,Alcie")
    page = press(teacher, "generate")
    assert 'name="sheet of 010" value="001"' in page and 'value="force"' not in page
    assert "sheet of 010" not in press(teacher, "generate", **{"sheet of 010": answer})
    now = givens_of(issued)
    assert (len(now), now["010", "1"] == before["001", "1"]) == (count, bool(answer))


def test_those_who_left_can_be_dropped(tmp_path, issued):
    teacher = Teacher(tmp_path)
    assert 'value="drop"' not in teacher.after_jobs("sheets")
    edit(tmp_path / "roster.csv", "001,Alice Exemple\n", "")
    page = press(teacher, "generate")
    assert 'value="drop"' in page and "--drop-left" not in page
    page = press(teacher, "drop")
    assert 'value="drop"' not in page and "Alice" not in page
    teacher.drop({"answers.csv": "student,1a\n002,1\n"})
    teacher.after_jobs("grades")
    assert [row["student"] for row in rows(issued / "results" / "grades.csv")] == ["002", "003"]
