import pytest

import menabrea
from courses import rows, run, write_course

VERDICTS = {"correct", "follow-through", "sign", "scale", "mistake", "wrong", "blank", "review", "adjusted"}


def test_the_demo_needs_no_tex_and_shows_every_verdict(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    status, output, messages = run(capsys, "demo", "--out", tmp_path / "demo")
    assert (status, messages, "built with typst" in output) == (0, "", True)
    folder = tmp_path / "demo"
    for pile in ("students/worksheets", "teacher/corrections"):
        assert len(list((folder / pile).glob("*.pdf"))) == 12
    assert {row["verdict"] for row in rows(folder / "results" / "marks.csv")} == VERDICTS
    assert {row["status"] for row in rows(folder / "results" / "grades.csv")} == {
        "graded",
        "review",
        "absent",
    }
    assert len(rows(folder / "results" / "unmatched.csv")) == 1


def test_the_demo_never_replaces_a_real_exam(tmp_path):
    folder = menabrea.generate(write_course(tmp_path), engine="none").folder
    with pytest.raises(menabrea.InputError, match="real exam"):
        menabrea.demo(folder)
