"""Patterns reach the command as they were typed, as they do on Windows."""

import sys

import pytest

import menabrea
from courses import BAR, rows, run, write_course
from menabrea.cli.patterns import expanded


def test_grade_reads_every_file_of_a_pattern(tmp_path, capsys):
    folder = menabrea.generate(write_course(tmp_path), engine="none").folder
    (sent := tmp_path / "sent [2026]").mkdir()
    for student in ("001", "003"):
        (sent / f"{student}.csv").write_text(f"student,1a,1b\n{student},1,2\n")
    assert run(capsys, "grade", folder, sent / "*.csv")[0] == 0
    absent = [row["student"] for row in rows(folder / "results/grades.csv") if row["status"] == "absent"]
    assert absent == ["002"]


def test_check_reads_every_file_of_a_pattern(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("tie-1", "tie-2"):
        (tmp_path / f"{name}.toml").write_text(BAR)
    output = run(capsys, "check", "tie-?.toml", "--engine", "none")[1]
    assert "tie-1" in output and "tie-2" in output


def test_brackets_are_plain_and_an_open_workbook_counts_once(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("b.xlsx", "~$b.xlsx", "a[1].xlsx", "a1.xlsx", "c2.csv"):
        (tmp_path / name).touch()
    assert expanded(["*.xlsx"]) == ["a1.xlsx", "a[1].xlsx", "b.xlsx"]
    assert expanded(["a[1].xlsx", "a[1].*", "c[2].csv"]) == ["a[1].xlsx", "a[1].xlsx", "c[2].csv"]


@pytest.mark.skipif(sys.platform == "win32", reason="no name holds a star on Windows")
def test_a_real_name_wins_over_a_pattern(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("a*.csv", "ab.csv"):
        (tmp_path / name).touch()
    assert expanded(["a*.csv"]) == ["a*.csv"]


def test_a_pattern_with_no_file_is_an_error(tmp_path):
    with pytest.raises(menabrea.InputError) as raised:
        expanded([pattern := str(tmp_path / "*.csv")])
    assert (raised.value.kind, raised.value.place) == ("no-file-matches", pattern)
