"""Seeds that give an exam away, or that cannot be used."""

import pytest

import menabrea
from courses import edit, write_course
from menabrea.exams.exam_file import read_exam
from menabrea.exams.seeds import short_seed
from menabrea.system.paths import STARTER

LONG = "seed = 754098284713189"


def told(exam):
    generated = {warning.kind for warning in menabrea.generate(exam, engine="none").warnings}
    checked = {
        found.message.kind for report in menabrea.check(exam, engine="none") for found in report.findings
    }
    assert generated == checked & {"short-seed", "shared-seed"}
    return generated


@pytest.mark.parametrize("seed", [2026, -5, 20270112])
def test_a_short_seed_is_told(tmp_path, seed):
    edit(exam := write_course(tmp_path), "seed = 7", f"seed = {seed}")
    assert told(exam) == {"short-seed"}


def test_the_demo_may_have_a_short_seed():
    assert short_seed(read_exam(STARTER / "demo.toml"), STARTER) == []


def test_a_seed_shared_over_a_problem_is_told(tmp_path):
    edit(exam := write_course(tmp_path), "seed = 7", LONG)
    (tmp_path / "other.toml").write_text(exam.read_text().replace('"bar"', '"gear-shaft"'))
    (tmp_path / "broken.toml").write_text("seed =")
    assert told(exam) == set()
    (resit := tmp_path / "resit.toml").write_text(exam.read_text().replace("Test", "Resit"))
    assert told(resit) == {"shared-seed"}
    exam.unlink()
    assert told(resit) == {"shared-seed"}


@pytest.mark.parametrize("seed", ["9" * 5000, "0x" + "f" * 5000], ids=["decimal", "hexadecimal"])
def test_an_endless_seed_is_refused(tmp_path, seed):
    edit(exam := write_course(tmp_path), "seed = 7", f"seed = {seed}")
    with pytest.raises(menabrea.InputError, match="line 3") as refusal:
        menabrea.generate(exam, engine="none")
    assert refusal.value.kind == "number-too-long"
