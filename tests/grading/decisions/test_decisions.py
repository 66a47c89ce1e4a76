"""A teacher's decision holds for the answer that it judged, wherever that answer goes."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import menabrea
from bar_exams import BarExam, kinds, standing
from courses import edit, rows, write_course
from graded_classes import record_of
from menabrea import InputError
from menabrea.grading.decisions.adjustments import Adjustment, checked, read_adjustments, write_adjustments


@pytest.fixture
def exam(tmp_path):
    return BarExam(tmp_path)


@pytest.mark.parametrize("is_given_again", [False, True])
def test_a_mark_awaits_review_once_the_answer_changes(exam, is_given_again):
    again = {"adjust": "101,1b,0,No"} if is_given_again else {}
    exam.grade(exam.line("101", second="see paper"), adjust="101,1b,0,No")
    for _ in range(2):
        assert standing(exam.grade(exam.line("101"), **again))[0] == ("review", 20)
    assert "has changed since" in (exam.results / "report.html").read_text(encoding="utf-8")
    assert standing(exam.grade(exam.line("101", second="see paper"), **again))[0] == ("graded", 10)
    assert standing(exam.grade(exam.line("101"), adjust="101,1b,0,Still no"))[0] == ("graded", 10)


def test_a_mark_survives_a_renamed_corrected_and_resaved_file(exam):
    exam.grade(exam.line("101", second="1234.50"), adjust="101,1b,50%,")
    exam.grade("101;1;1234,5\n", name="new.csv", header="student;1a;1b\n")
    assert exam.mark("101", "1b") == ("adjusted", 0.5)


def test_a_line_added_to_the_kept_file_is_about_the_results_beside_it(exam):
    exam.grade(exam.line("101", second="-7"), exam.line("102", second="-7"))
    (exam.results / "adjustments.csv").write_text("student,question,points\n101,1b,0\n102,1b,1\n")
    exam.grade(exam.line("101"), exam.line("102", second="-7"))
    assert [exam.mark(student, "1b") for student in ("101", "102")] == [("review", 1), ("adjusted", 1)]


def test_seen_does_not_cover_what_is_sent_afterwards(exam):
    twice = [exam.line("101", "1"), exam.line("101", "2")]
    assert standing(exam.grade(*twice, adjust="101,,,seen"))[0][0] == "graded"
    assert standing(exam.grade(*twice))[0][0] == "graded"
    assert standing(exam.grade(*twice, exam.line("102", under="101")))[0][0] == "review"


def test_a_mark_goes_with_its_row(exam):
    stray = exam.line("102", second="see paper", under="Nobody")
    key = rows(exam.grade(stray).folder / "unmatched.csv")[0]["row"]
    exam.grade(stray, assign=f"{key},101", adjust="101,1b,50%,Sound method")
    undone = exam.grade(stray, assign="")
    assert standing(undone) == [("absent", None)] * 3 and "adjustment-awaits-its-row" in kinds(undone)
    moved = exam.grade(stray, assign=f"{key},102")
    assert standing(moved)[:2] == [("absent", None), ("graded", 15)]
    assert "adjustment-follows-its-row" in kinds(moved)


def test_points_given_with_no_submission_await_review_when_one_comes(exam):
    assert standing(exam.grade(exam.line("101"), adjust="102,1a,50%,On paper"))[1] == ("graded", 5)
    assert standing(exam.grade(exam.line("101"), exam.line("102")))[1] == ("review", 20)


def test_a_decision_worth_more_than_the_question_now_is_awaits_review(exam):
    lines = [exam.line("101", second="?"), exam.line("102", second="?")]
    exam.grade(*lines, adjust="101,1b,0.9,\n102,1b,0.4,")
    edit(exam.file, 'problem = "bar"', 'problem = "bar"\npoints = 1')
    exam.generate()
    assert standing(exam.grade(*lines))[:2] == [("review", 10), ("graded", 18)]


def test_decisions_of_another_draw_are_never_applied(exam, tmp_path):
    exam.grade(exam.line("101"), adjust="*,1b,100%,", out=tmp_path / "out")
    edit(exam.file, "seed = 7", "seed = 8")
    exam.generate(force=True)
    with pytest.raises(InputError) as refusal:
        exam.grade(exam.line("101"), out=tmp_path / "out")
    assert refusal.value.kind == "decisions-of-another-exam"


def test_points_for_the_class_say_who_loses_and_a_floor_only_raises(exam):
    lines = [exam.line("101"), exam.line("102", second="?"), exam.line("103", second="")]
    plain = exam.grade(*lines, adjust="102,1b,0,\n*,1b,50%,")
    assert [grade for _, grade in standing(plain)] == [15, 10, 15]
    told = {warning.kind: warning for warning in plain.warnings}
    assert "(101)" in told["class-adjustment-lowers"] and "(102)" in told["class-adjustment-passes-over"]
    floor = exam.grade(*lines, adjust="102,1b,0,\n*,1b,>=50%,")
    assert [grade for _, grade in standing(floor)] == [20, 15, 15]
    assert not [kind for kind in kinds(floor) if kind.startswith("class-adjustment")]
    assert standing(exam.grade(*lines, adjust="*,1b,>=50%,"))[1][0] == "review"


def test_a_question_of_a_list_of_problems_can_be_named(tmp_path):
    roster = "student\n" + "\n".join(f"S{n}" for n in range(8))
    file = write_course(tmp_path, '[[exercise]]\nproblem = ["bar", "l-beam"]\npoints = 6\n', roster=roster)
    folder = menabrea.generate(file, engine="none").folder
    dealt = {row["student"]: row["problem"] for row in rows(folder / "teacher" / "key.csv")}
    (tmp_path / "a.csv").write_text("student,1a\n" + "".join(f"{student},0\n" for student in dealt))

    def paid(question):
        (tmp_path / "adjust.csv").write_text(f"student,question,points\n*,{question},100%\n")
        done = menabrea.grade(folder, tmp_path / "a.csv", adjust=tmp_path / "adjust.csv")
        return {dealt[line.student] for line in done.grades if line.points}, kinds(done)

    problems, told = paid("1b")
    assert problems == {"bar", "l-beam"} and "adjustment-spans-problems" in told
    problems, told = paid("bar.delta")
    assert problems == {"bar"} and "adjustment-spans-problems" not in told


COMMENTS = st.text(max_size=12) | st.text("0159 ,;%'\"=+-@\t\nÃ©", max_size=6)
COMMENTS |= st.sampled_from(["sep=;", "student", "a;b;c;d;e;f", '="1"', "'1", "#NAME?"])


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.lists(st.tuples(st.sampled_from(["1", "0", "0,5", "100%"]), COMMENTS), min_size=1, max_size=3))
def test_whatever_is_saved_is_read_back(tmp_path_factory, decisions):
    record, path = record_of("l-beam"), tmp_path_factory.getbasetemp() / "adjustments.csv"
    lines = [checked(record, Adjustment(f"S{n}", "1a", *pair)) for n, pair in enumerate(decisions, 1)]
    write_adjustments(path, lines)
    read = read_adjustments(path, record)
    # Reading also mends text that was decoded twice, such as `Ã©`.
    assert [line for line in lines if line.comment.isascii()] == [
        line for line in read if line.comment.isascii()
    ]
    assert [line.points for line in read] == [line.points for line in lines]
    for line, (_, comment) in zip(lines, decisions, strict=True):
        if comment.isascii():
            assert list(filter(str.isalnum, line.comment)) == list(filter(str.isalnum, comment))
