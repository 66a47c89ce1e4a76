"""`--add`, adjustments that move a grade, and the history of changes."""

import pytest

import menabrea
from bar_exams import HEADER, BarExam, kinds, standing
from courses import edit, rows, snapshot
from submitted import write, zipped


@pytest.fixture
def exam(tmp_path):
    return BarExam(tmp_path)


def grades(graded):
    return [line.grade for line in graded.grades]


def changes(exam):
    return [tuple(row.values())[1:] for row in rows(exam.results / "changes.csv")]


def test_late_work_is_added_even_under_the_name_of_the_first_file(exam):
    exam.grade(exam.line("101"))
    graded = exam.grade(exam.line("102", second=""), add=True)
    assert grades(graded) == [20, 10, None]
    assert "added-file-has-changed" in kinds(graded)
    graded = exam.grade(exam.line("103"), name="later.csv", add=True)
    assert (grades(graded), graded.graded, graded.new) == ([20, 10, 20], 3, 1)


def test_adding_the_same_folder_again_counts_nothing_twice(exam):
    exam.grade(exam.line("101"))
    (exam.course / "late").mkdir()
    exam.write("late/one.csv", HEADER + exam.line("102") + exam.line("103", under="999"))
    menabrea.grade(exam.folder, exam.course / "late", add=True)
    exam.write("late/two.csv", HEADER + exam.line("103"))
    graded = menabrea.grade(exam.folder, exam.course / "late", add=True)
    assert (graded.graded, graded.superseded, graded.unmatched) == (3, 0, 1)


def test_a_second_undated_attempt_is_not_taken_in_silence(exam):
    exam.grade(exam.line("101", second="1"))
    assert standing(exam.grade(exam.line("101"), name="late.csv", add=True))[0] == ("review", 20)


def test_a_grading_without_add_starts_again(exam):
    exam.grade(exam.line("101"))
    exam.grade(exam.line("102"), name="other.csv")
    assert grades(menabrea.grade(exam.folder, add=True)) == [None, 20, None]


def test_add_keeps_the_columns_and_the_assignments(exam):
    graded = exam.grade(
        exam.line("101", under="?"), exam.line("103"), header="who,1a,1b\n", columns={"student": "who"}
    )
    [stray] = rows(exam.results / "unmatched.csv")
    menabrea.grade(
        exam.folder, add=True, assign=exam.write("assign.csv", f"row,student\n{stray['row']},101\n")
    )
    graded = exam.grade(exam.line("102"), name="late.csv", add=True)
    assert grades(graded) == [20, 20, 20]


def test_add_is_a_first_grading_where_there_was_none_and_needs_a_file(exam):
    with pytest.raises(menabrea.InputError, match="no submission"):
        menabrea.grade(exam.folder, add=True)
    assert grades(exam.grade(exam.line("101"), add=True)) == [20, None, None]


@pytest.mark.parametrize("content", [None, b"PK damaged"])
def test_add_is_refused_where_the_earlier_files_were_not_kept(exam, content):
    exam.grade(exam.line("101"))
    kept = exam.results / ".received.zip"
    kept.write_bytes(content) if content else kept.unlink()
    before = snapshot(exam.results)
    with pytest.raises(menabrea.InputError, match="without --add"):
        exam.grade(exam.line("102"), name="late.csv", add=True)
    assert snapshot(exam.results) == before


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("101,,-2,Late", [18, 10, None]),
        ("*,,+1,", [20, 11, None]),
        ("102,,-15,", [20, 0, None]),
        ('102,,"−0,5",Late', [20, 9.5, None]),
        ("101,,-2,Late\n*,,+3,", [20, 13, None]),
        ("102,,-2,Late\n102,,+0.5,Neat\n102,1b,1,", [20, 18.5, None]),
        ("103,,+5,", [20, 10, None]),
    ],
)
def test_signed_points_move_the_grade_within_the_scale(exam, lines, expected):
    sent = exam.line("101"), exam.line("102", second="")
    assert grades(exam.grade(*sent, adjust=lines)) == expected
    assert grades(exam.grade(*sent)) == expected  # from the kept file


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("101,,2,", "question is missing"),
        ("101,,-10%,", "question is missing"),
        ("101,,-0,5,Late", "comma"),
        ("101,,-1,Late\n101,,-2,Late", "also moved"),
    ],
)
def test_an_unclear_move_is_refused(exam, lines, cause):
    with pytest.raises(menabrea.InputError, match=cause):
        exam.grade(exam.line("101"), adjust=lines)


def test_a_penalty_settles_no_doubt_and_outlives_a_new_answer(exam):
    exam.grade(exam.line("101", second="1"), adjust="101,,-2,Late")
    assert standing(exam.grade(exam.line("101"), name="late.csv", add=True))[0] == ("review", 18)
    graded = menabrea.grade(
        exam.folder,
        add=True,
        adjust=exam.write("a.csv", "student,question,points,comment\n101,,-2,Late\n101,,,Seen\n"),
    )
    assert standing(graded)[0] == ("graded", 18)


def test_a_moved_grade_is_rounded(tmp_path):
    exam = BarExam(tmp_path, head="[grading]\nround = 0.5")
    assert grades(exam.grade(exam.line("101"), adjust="101,,-0.7,"))[0] == 19.5


def test_changes_add_up_over_the_gradings(exam):
    sent = exam.line("101"), exam.line("102", second="")
    assert not exam.grade(*sent).is_regrade and changes(exam) == []
    graded = exam.grade(*sent, adjust="102,1b,0.5,\n101,,-1,")
    assert (graded.rose, graded.fell) == (1, 1)
    assert (exam.grade(*sent).rose, len(changes(exam))) == (0, 3)
    exam.grade(*sent, adjust="101,,-1,")
    assert changes(exam) == [
        ("101", "", "20", "19"),
        ("102", "", "10", "15"),
        ("102", "1b", "0", "0.5"),
        ("102", "", "15", "10"),
        ("102", "1b", "0.5", "0"),
    ]


def test_a_corrected_id_is_no_change(exam):
    sent = exam.line("101")
    exam.grade(sent)
    edit(exam.course / "roster.csv", "101,Sample", "0101,Sample")
    exam.generate()
    assert exam.grade(sent).new == 0 and changes(exam) == []


def test_results_saved_again_by_a_french_spreadsheet_keep_their_history(exam):
    sent = exam.line("101", second="")
    exam.grade(sent)
    exam.grade(sent, adjust="101,1b,0.25,")
    for name in ("grades.csv", "marks.csv", "changes.csv"):
        text = (exam.results / name).read_text(encoding="utf-8-sig")
        (exam.results / name).write_text(text.replace(",", ";").replace(".", ","), encoding="cp1252")
    exam.grade(sent, adjust="101,1b,0.5,")
    assert [change[2:] for change in changes(exam)] == [
        ("10", "12.5"),
        ("0", "0.25"),
        ("12.5", "15"),
        ("0.25", "0.5"),
    ]


def test_a_damaged_history_is_set_aside(exam):
    exam.grade(exam.line("101"))
    (exam.results / "changes.csv").write_text("my notes")
    assert "changes-set-aside" in kinds(exam.grade(exam.line("101")))
    assert (exam.results / "changes-1.csv").read_text() == "my notes"


@pytest.mark.parametrize("name", ["all.zip", "all (1).zip"])
def test_a_zip_downloaded_again_adds_only_what_is_new(exam, name):
    sent = {f"{id}/é.csv": HEADER + exam.line(id) for id in ("101", "102")}
    menabrea.grade(exam.folder, *write(exam.course, {"all.zip": zipped(sent)}))
    sent["103/é.csv"] = HEADER + exam.line("103")
    graded = menabrea.grade(exam.folder, *write(exam.course, {name: zipped(sent)}), add=True)
    assert (grades(graded), graded.superseded, kinds(graded)) == ([20, 20, 20], 0, [])
    del sent["101/é.csv"]
    sent["102/é.csv"] = HEADER + exam.line("102", second="1")
    graded = menabrea.grade(exam.folder, *write(exam.course, {name: zipped(sent)}), add=True)
    assert (standing(graded), graded.superseded) == ([("graded", 20), ("review", 10), ("graded", 20)], 1)


def test_the_same_file_from_another_student_replaces_nothing(exam):
    sheet = "question,answer\n1a,1\n1b,2\n"
    menabrea.grade(exam.folder, *write(exam.course, {"in/Sample AAA/work/a.csv": sheet}))
    graded = menabrea.grade(exam.folder, *write(exam.course, {"late/Sample BBB/work/a.csv": sheet}), add=True)
    assert grades(graded) == [0, 0, None]


def test_the_sheet_as_issued_follows_its_student_when_ids_are_swapped(exam):
    exam.grade(exam.line("101"), exam.line("102"))
    write(exam.folder, {f"students/worksheets/{id}.pdf": f"issued as {id}" for id in ("101", "102")})
    exam.generate()
    exam.write("roster.csv", "student,name\n102,Sample AAA\n101,Sample BBB\n103,Sample CCC\n")
    exam.generate(same_students={"101": "102", "102": "101"})
    kept = {path.stem: path.read_text() for path in (exam.folder / "teacher/as-issued").iterdir()}
    assert kept == {"101": "issued as 102", "102": "issued as 101"}
