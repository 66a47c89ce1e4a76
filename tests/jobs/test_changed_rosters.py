"""After issue, a sheet stays with its student whatever happens to the roster."""

import pytest

import menabrea
from courses import ROSTER, edit, givens_of, rows, run, snapshot, write_course

NUMBERED = "student,name\n22100101,Alice Exemple\n22100202,Bruno Modèle\n"
NAMED = "name\nAlice Exemple\nBruno Modèle\n"


def generate(exam, **options):
    return menabrea.generate(exam, engine="none", **options)


def kinds(done):
    return {warning.kind for warning in done.warnings}


def issued_then(tmp_path, before, after):
    """The exam file, its folder, and the givens of each student of `before`."""
    exam = write_course(tmp_path, roster=before)
    folder = generate(exam).folder
    (tmp_path / "roster.csv").write_text(after, encoding="utf-8")
    return exam, folder, list(givens_of(folder).values())


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (NUMBERED, NUMBERED.replace("22100101", "22100110")),
        (NUMBERED, NUMBERED.replace("22100101", "22 100 101")),
        ("student\n22100101\n22100202\n", "student\n22.100.101\n22.100.202\n"),
        (ROSTER, ROSTER.replace("00", "")),
        (NAMED, NUMBERED),
        (NAMED, "name,email\nEXEMPLE Alice,a@example.org\nBruno Modele,b@example.org\n"),
        ("id,name,email\naexemple,Alice,a@example.org\n", "id,name,email\n7,Alice Exemple,a@example.org\n"),
    ],
)
def test_the_same_person_keeps_their_sheet_and_both_ids(tmp_path, before, after):
    exam, folder, issued = issued_then(tmp_path, before, after)
    keys = rows(folder / "teacher" / "key.csv")
    assert "students-recognised" in kinds(generate(exam))
    assert list(givens_of(folder).values()) == issued
    assert "students-recognised" not in kinds(generate(exam))
    printed = keys[0]["student"]
    (tmp_path / "a.csv").write_text(f"student,1a,1b\n{printed},{keys[0]['value']},\n", encoding="utf-8")
    (tmp_path / "b.csv").write_text(f"student,question,points\n{printed},1b,50%\n", encoding="utf-8")
    graded = menabrea.grade(folder, tmp_path / "a.csv", adjust=tmp_path / "b.csv")
    assert (graded.grades[0].grade, graded.grades[0].status) == (15, "graded")


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (NUMBERED, NUMBERED.replace("22100101,Alice Exemple", "22100110,Alice Exemlpe")),
        ("student\n22100101\n22100202\n", "student\n22100110\n22100202\n"),
    ],
)
@pytest.mark.parametrize("is_same", [True, False])
def test_the_teacher_is_asked_when_it_is_unsure(tmp_path, capsys, before, after, is_same):
    exam, folder, issued = issued_then(tmp_path, before, after)
    untouched = snapshot(folder)
    with pytest.raises(menabrea.UnsureStudentsError) as refusal:
        generate(exam)
    assert refusal.value.doubts == (("22100110", "22100101"),)
    assert snapshot(folder) == untouched
    answer = ["--same-student", "22100110=22100101"] if is_same else ["--new-student", "22100110"]
    for flags in (answer, answer, []):
        assert run(capsys, "generate", exam, "--engine", "none", *flags)[0] == 0
        now = givens_of(folder)
        assert (now["22100110", "1"] == issued[0], len(now)) == (is_same, 2 if is_same else 3)


def test_an_assignment_may_name_the_id_that_was_printed(tmp_path):
    exam, folder, _ = issued_then(tmp_path, NUMBERED, NUMBERED.replace("22100101", "22100110"))
    generate(exam)
    (tmp_path / "a.csv").write_text("student,1a\nnobody,1\n")
    [row] = rows(menabrea.grade(folder, tmp_path / "a.csv").folder / "unmatched.csv")
    (tmp_path / "b.csv").write_text(f"row,student\n{row['row']},22100101\n")
    line = menabrea.grade(folder, tmp_path / "a.csv", assign=tmp_path / "b.csv").grades[0]
    assert (line.student, line.grade) == ("22100110", 0)


def test_a_wrong_answer_is_refused(tmp_path):
    exam, _, _ = issued_then(tmp_path, NUMBERED, NUMBERED)
    for same, kind in (
        ({"9": "22100101"}, "answer-not-on-roster"),
        ({"22100101": "9"}, "answer-without-sheet"),
    ):
        with pytest.raises(menabrea.InputError) as refusal:
            generate(exam, same_students=same)
        assert refusal.value.kind == kind


def test_ids_that_count_rows_do_not_move_sheets_in_silence(tmp_path):
    before, after = (
        "n,nom\n1,Alice Exemple\n2,Chloé Type\n",
        "n,nom\n1,Alice Exemple\n2,Bruno Modèle\n3,Chloé Type\n",
    )
    exam, folder, issued = issued_then(tmp_path, before, after)
    with pytest.raises(menabrea.UnsureStudentsError):
        generate(exam)
    assert "former-ids-reused" in kinds(generate(exam, same_students={"3": "2"}))
    now = givens_of(folder)
    assert now["3", "1"] == issued[1] != now["2", "1"]


def test_those_who_left_are_dropped_but_not_forgotten(tmp_path):
    exam, folder, issued = issued_then(tmp_path, ROSTER, "student,name\n900,Zoé Modèle\n")
    assert "students-left-roster" in kinds(generate(exam))
    done = menabrea.generate(exam, engine="typst", drop_left=True)
    assert (done.students, [pdf.name for pdf in folder.glob("students/worksheets/*")]) == (1, ["900.pdf"])
    assert "students-left-roster" not in kinds(generate(exam))
    assert [row["student"] for row in rows(folder / "teacher" / "answers.csv")] == ["900"]
    (tmp_path / "a.csv").write_text("student,1a\n002,1\n")
    assert [line.student for line in menabrea.grade(folder, tmp_path / "a.csv").grades] == ["900", "002"]
    edit(tmp_path / "roster.csv", "900,", "001,Alice Exemple\n900,")
    assert (generate(exam).students, givens_of(folder)["001", "1"]) == (2, issued[0])
