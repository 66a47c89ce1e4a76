"""What a new grading does with the results that are already there."""

from bar_exams import BarExam, kinds
from courses import rows


def test_grading_late_files_alone_warns_and_keeps_the_earlier_results(tmp_path):
    exam = BarExam(tmp_path)
    exam.grade(exam.line("101"), exam.line("102"))
    late = exam.grade(exam.line("103"), name="late.csv")
    assert kinds(late) == ["graded-students-lost"]
    assert [row["grade"] for row in rows(exam.results / "earlier-1" / "grades.csv")] == ["20", "20", ""]
    assert not exam.grade(*map(exam.line, exam.ids)).warnings
    assert [path.name for path in exam.results.glob("earlier-*")] == ["earlier-1"]


def test_feedback_and_gradebook_stay_while_no_mark_changes(tmp_path):
    exam = BarExam(tmp_path)
    line, book = exam.line("101"), exam.write("book.csv", "student,Test\n101,\n")
    extras = [exam.results / "feedback" / "101.pdf", exam.results / "gradebook-filled.csv"]
    exam.grade(line, feedback=True, engine="typst")
    exam.grade(line, gradebook=book)
    assert not exam.grade(line, name="renamed.csv").warnings and all(path.exists() for path in extras)
    changed = exam.grade(line, adjust="101,1a,100%,Well done")
    assert kinds(changed) == ["gradebook-removed", "feedback-removed"]
    assert not any(path.exists() for path in extras)


def test_every_row_is_listed_with_what_became_of_it(tmp_path):
    exam = BarExam(tmp_path)
    exam.grade(exam.line("101", "1"), exam.line("101"), exam.line("102", under="Nobody"))
    listed = [(row["student"], row["state"]) for row in rows(exam.results / "rows.csv")]
    assert listed == [("101", "superseded"), ("101", "graded"), ("", "unmatched")]
