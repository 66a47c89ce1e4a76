"""Second readings and withdrawn questions."""

import pytest

import menabrea
from bar_exams import BarExam, kinds
from courses import BAR, edit, givens_of, rows
from pdf_text import text_of

EXERCISE = '[[exercise]]\nproblem = "bar"\n'
CHOICE = """
[[question]]
name = "size"
text = "Length"
formula = "'long' if L > 2.55[m] else 'short'"
choices = { long = "long", short = "short", odd = "odd" }
"""


def accepting(tmp_path, accept, **options):
    exam = BarExam(tmp_path, **options)
    exam.file.write_text(exam.file.read_text() + f"accept = {accept}\n")
    exam.generate()
    return exam


def scaled(exam, student, first, second):
    stress, extension = exam.key(student)
    return exam.line(
        student, *("" if k is None else f"{k * v:.5g}" for k, v in ((first, stress), (second, extension)))
    )


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        (1, 1, [("correct", 1), ("correct", 1)]),
        (1 / 3, 1 / 3, [("correct", 1), ("correct", 1)]),
        (-1, -1, [("correct", 1), ("correct", 1)]),
        (1 / 3, 1, [("correct", 1), ("correct", 1)]),
        (None, 1 / 3, [("blank", 0), ("correct", 1)]),
        (1, 1 / 3, [("correct", 1), ("wrong", 0)]),
        (-1 / 3, None, [("sign", 0.5), ("blank", 0)]),
        (1.4, 1.4, [("wrong", 0), ("follow-through", 0.75)]),
    ],
)
def test_a_second_reading_and_what_follows_from_it_get_full_marks(tmp_path, first, second, expected):
    exam = accepting(tmp_path, '{ sigma = ["F/(3*A)", "-sigma"] }')
    exam.grade(scaled(exam, "101", first, second))
    assert [exam.mark("101", label) for label in ("1a", "1b")] == expected


def test_an_earlier_error_follows_through_into_a_second_reading(tmp_path):
    exam = accepting(tmp_path, '{ "bar.delta" = "delta/3" }')
    exam.grade(scaled(exam, "101", 1.4, 1.4 / 3))
    assert exam.mark("101", "1b") == ("follow-through", 0.75)


def test_two_questions_are_read_otherwise_together_or_alone(tmp_path):
    exam = accepting(tmp_path, '{ sigma = "delta*E/(3*L)", delta = "7*delta" }')
    graded = exam.grade(
        scaled(exam, "101", 1 / 3, 7 / 3), scaled(exam, "102", 1, 7), scaled(exam, "103", 1 / 3, 7)
    )
    assert [line.grade for line in graded.grades] == [20, 20, 20]


def test_a_formula_and_a_choice_have_second_readings(tmp_path):
    options = {"bar": BAR + CHOICE, "exercises": EXERCISE + 'literal = ["delta"]\n'}
    exam = accepting(tmp_path, '{ delta = "delta/2", size = "odd" }', **options)
    lines = ["101,,F*L/(2*A*E),odd\n", "102,,F*L/(3*A*E),\n"]
    exam.grade(*lines, header="student,1a,1b,1c\n")
    assert [exam.mark(*at)[1] for at in (("101", "1b"), ("101", "1c"), ("102", "1b"))] == [1, 1, 0]


def test_accepting_settles_the_alarm_and_can_be_undone(tmp_path):
    exam = BarExam(tmp_path, students=8)
    sent, givens = [scaled(exam, id, 1, 1 / 3) for id in exam.ids], givens_of(exam.folder)
    assert exam.grade(*sent).review == 8
    edit(exam.file, EXERCISE, EXERCISE + 'accept = { delta = "delta/3" }\n')
    exam.generate()
    graded = exam.grade(*sent)
    assert (graded.review, graded.rose, givens_of(exam.folder)) == (0, 8, givens)
    edit(exam.file, 'accept = { delta = "delta/3" }\n', "")
    exam.generate()
    assert exam.grade(*sent).fell == 8


@pytest.mark.parametrize(
    ("accept", "told"),
    [
        ('{ delta = "sigma" }', "exercise 1, accept, delta.*dimension of delta"),
        ("{ delta = 2 }", "a pure number instead of"),
        ('{ delta = "delta + F" }', "exercise 1, accept, delta.*mixes dimensions"),
        ('{ delta = "detla/2" }', "neither a given nor a result.*delta"),
        ('{ detla = "delta" }', "not among the questions asked"),
        ('{ delta = "size" }', "is a choice"),
        ('{ size = "lung" }', "long, short, odd"),
        ('{ delta = "" }', "accept, delta"),
    ],
)
def test_a_faulty_reading_is_refused_with_its_place(tmp_path, accept, told):
    with pytest.raises(menabrea.InputError, match=told):
        accepting(tmp_path, accept, bar=BAR + CHOICE)


def test_a_reading_with_no_value_is_told_and_harms_nobody(tmp_path):
    exam = accepting(tmp_path, '{ delta = "delta*sqrt(-L/L)" }')
    assert "accept-undefined" in kinds(menabrea.generate(exam.file, engine="none"))
    assert exam.grade(scaled(exam, "101", 1, 3)).grades[0].grade == 10


def test_the_printed_key_tells_the_second_readings(tmp_path):
    exam = accepting(
        tmp_path, """{ delta = "L/7", size = ["odd", "'odd' if L > 3[m] else size"] }""", bar=BAR + CHOICE
    )
    key = "".join(
        text_of(menabrea.generate(exam.file, engine="typst").folder / "teacher" / "key.pdf", "-raw").split()
    )
    assert "orL7" in key.replace("/", "") and "orodd" in key


def test_moodle_accepts_the_second_reading(tmp_path):
    exam = accepting(tmp_path, '{ sigma = "-sigma" }')
    bank = menabrea.export_moodle(exam.file, tmp_path / "bank.xml", variants=1).file.read_text(
        encoding="utf-8"
    )
    first, second = bank.split("NUMERICAL:=")[1].split("~")[:2]
    assert second == f"=-{first}"


def test_a_withdrawn_question_takes_no_points_and_asks_for_no_decision(tmp_path):
    exam = BarExam(tmp_path, exercises=EXERCISE + "points = 2\n")
    sent, adjust = (exam.line("101", second="1"), exam.line("102", first="")), "101,1b,1,\n102,1a,1,"
    exam.grade(*sent, adjust=adjust)
    edit(exam.file, "points = 2", "points = 2\nweights = { delta = 0 }")
    assert "question-withdrawn" in kinds(menabrea.generate(exam.file, engine="none"))
    for graded in (exam.grade(*sent), exam.grade(*sent, adjust=adjust)):
        assert [(line.status, line.grade) for line in graded.grades[:2]] == [("graded", 20), ("graded", 10)]
        assert "adjusted-question-worth-more" in kinds(graded)


def test_the_sheets_keep_their_points_until_they_are_drawn_afresh(tmp_path):
    exam = BarExam(tmp_path, exercises=EXERCISE + "points = 4\n")
    source = exam.folder / "teacher" / "latex" / "worksheets.tex"
    issued = source.read_text(encoding="utf-8")
    edit(exam.file, "points = 4", "points = 2\nweights = { delta = 0 }")
    for _ in range(2):
        exam.generate()
        assert source.read_text(encoding="utf-8") == issued
    assert [row["points"] for row in rows(exam.folder / "teacher" / "key.csv")][:2] == ["2", "0"]
    exam.generate(force=True)
    assert "not marked" in source.read_text(encoding="utf-8")


def test_answers_are_never_printed_on_a_sheet_that_is_handed_in(tmp_path):
    with pytest.raises(menabrea.InputError, match=r"answers.*handed in"):
        BarExam(tmp_path, head="answers = true")
