"""Weights, open questions, rounding, groups, the header and course.toml, from exam.toml to the grades."""

import pytest

import menabrea
from bar_exams import BarExam, kinds, standing
from courses import edit, givens_of, rows, write_course
from menabrea import InputError, IssuedExamError
from menabrea.exams.record_file import load_record

BAR = '[[exercise]]\nproblem = "bar"\n'
DRAWING = 'open = [{ text = "Draw $N(x)$.", points = 2, height = "60 mm" }]\n'
ESSAY = '[[exercise]]\ntitle = "Theory"\nopen = [{ text = "Why?" }, { text = "How?", points = 3 }]\n'


def points_of(folder):
    return {row["question"]: float(row["points"]) for row in rows(folder / "teacher" / "key.csv")}


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("points = 8\nweights = { delta = 3 }", {"1a": 2, "1b": 6}),
        ("weights = { sigma = 0 }", {"1a": 0, "1b": 2}),
        ("points = 3\nweights = { bar.sigma = 0.5 }", {"1a": 1, "1b": 2}),
        ("points = 8\nweights = { delta = 2 }\n" + DRAWING, {"1a": 2, "1b": 4, "1c": 2}),
        (DRAWING + ESSAY, {"1a": 1, "1b": 1, "1c": 2, "2a": 1, "2b": 3}),
    ],
)
def test_open_questions_take_their_points_and_the_rest_goes_by_weight(tmp_path, keys, expected):
    assert points_of(BarExam(tmp_path, exercises=BAR + keys).folder) == expected


def test_in_a_list_open_questions_come_after_the_longest_problem_and_a_weight_can_name_one(tmp_path):
    keys = '[[exercise]]\nproblem = ["bar", "l-beam"]\npoints = 9\nweights = { "l-beam.delta" = 2 }\n'
    [exercise] = load_record(BarExam(tmp_path, exercises=keys + DRAWING).folder).exercises
    assert [question.points for question in exercise.questions["bar"]] == [3.5, 3.5]
    assert [question.points for question in exercise.questions["l-beam"]] == [1, 1, 1, 1, 1, 2]
    assert [question.label for question in exercise.open] == ["1g"]


@pytest.mark.parametrize(
    ("head", "keys", "kind", "place"),
    [
        ("", "weights = { delte = 2 }", "weight-of-unknown-question", "exercise 1, weights"),
        ("", "weights = { delta = -1 }", "unfit-value", "exercise 1, weights, delta"),
        ("", "weights = { delta = 0, sigma = 0 }", "every-question-withdrawn", "exercise 1, weights"),
        ("", "points = 2\n" + DRAWING, "open-questions-take-all", "exercise 1, points"),
        ("", DRAWING.replace("60 mm", "60 kN"), "answer-height-impossible", "open 1, height"),
        ("", DRAWING.replace("$.", "."), None, "exercise 1, open 1, text"),
        ("", ESSAY + "points = 5", "open-questions-miss-the-total", "exercise 2, points"),
        ("", "[[exercise]]\npoints = 2", "exercise-asks-nothing", "exercise 2, problem"),
        ("[grading]\nround = 0", "", "unfit-value", "grading, round"),
        ("[header]\nduration = 2", "", "header-not-a-line", "header, duration"),
        ('[header]\nschool = "A"', "", "unknown-key", "header"),
        ('paper = "a5"', "", "unfit-value", "paper"),
    ],
)
def test_bad_keys_are_refused_at_their_place(tmp_path, head, keys, kind, place):
    with pytest.raises(InputError) as refusal:
        BarExam(tmp_path, exercises=BAR + keys, head=head)
    assert refusal.value.place.endswith(place) and refusal.value.remedy and kind in (None, refusal.value.kind)


def test_an_open_question_awaits_the_teacher_with_no_points(tmp_path):
    exam = BarExam(tmp_path, exercises=BAR + DRAWING + ESSAY)
    lines = [exam.line("101").strip() + ",Because\n", exam.line("102").strip() + ",\n"]
    first = exam.grade(*lines, header="student,1a,1b,2a\n")
    assert standing(first) == [("review", 5), ("review", 5), ("absent", None)] and not first.warnings
    assert exam.mark("101", "1c") == ("review", 0)
    assert "Open question 1c: 2 of 2 left" in (first.folder / "report.html").read_text(encoding="utf-8")
    marked = exam.grade(*lines, header="student,1a,1b,2a\n", adjust="101,1c,1.5,\n101,2a,100%,\n*,2b,50%,")
    assert standing(marked)[:2] == [("graded", 15), ("review", 8.75)]


def test_a_withdrawn_question_holds_nobody_in_review(tmp_path):
    exam = BarExam(tmp_path, exercises=BAR + "weights = { delta = 0 }")
    assert standing(exam.grade(exam.line("101", second="see paper")))[0] == ("graded", 20)


@pytest.mark.parametrize(
    ("step", "given", "expected"),
    [
        (0.25, "0.0125", 10.25),
        (0.25, "0.012", 10),
        (0.5, "0.025", 10.5),
        (0.1, "0.015", 10.2),
        (3, "100%", 20),
    ],
)
def test_the_grade_is_rounded_with_halves_up_and_never_past_the_scale(tmp_path, step, given, expected):
    exam = BarExam(tmp_path, head=f"[grading]\nround = {step}")
    assert exam.grade(exam.line("101"), adjust=f"101,1b,{given},").grades[0].grade == expected


def test_the_roster_gives_groups_large_print_and_extra_time(tmp_path):
    roster = "student;name;Groupe TD;print_size;Durée\n101;Sample A;B2;;\n102;Sample B;1.0;16 pt;2 h 40\n"
    exam = BarExam(tmp_path, roster=roster)
    extras = [(one.group, one.print_size, one.duration) for one in load_record(exam.folder).students]
    assert extras == [("B2", None, ""), ("1", 16, "2 h 40")]
    done = exam.grade(exam.line("101"))
    assert [list(row.items())[-1] for row in rows(done.folder / "grades.csv")] == [
        ("group", "B2"),
        ("group", "1"),
    ]
    edit(tmp_path / "roster.csv", "16 pt", "1,60E+01")
    exam.generate()
    assert load_record(exam.folder).students[1].print_size == 16
    edit(tmp_path / "roster.csv", "1,60E+01", "large")
    with pytest.raises(InputError, match="line 3") as refusal:
        exam.generate()
    assert refusal.value.kind == "print-size-impossible"


def test_header_weights_and_rounding_may_change_after_issue_but_not_the_open_questions(tmp_path):
    exam = BarExam(tmp_path, exercises=BAR + DRAWING)
    before = givens_of(exam.folder)
    edit(exam.file, "[[exercise]]", "[header]\ndate = 2027-01-12\n[grading]\nround = 1\n[[exercise]]")
    edit(exam.file, "open =", "weights = { delta = 3 }\nopen =")
    assert "key-changed" not in kinds(menabrea.generate(exam.file, engine="none"))
    assert givens_of(exam.folder) == before and load_record(exam.folder).header.date == "12 January 2027"
    edit(exam.file, DRAWING, "")
    with pytest.raises(IssuedExamError):
        exam.generate()


def test_course_toml_gives_defaults_key_by_key(tmp_path):
    file = write_course(tmp_path, head='[header]\ncourse = "Own"\n[grading]\nsign = 0.25')
    edit(file, 'language = "en"\n', "")
    edit(file, 'roster = "roster.csv"\n', "")
    shared = (
        'language = "en"\nroster = "roster.csv"\nscale = 100\n[header]\ncourse = "A"\ninstitution = "B"\n'
    )
    (tmp_path / "course.toml").write_text(shared + "[grading]\nround = 0.5\n", encoding="utf-8")
    record = load_record(menabrea.generate(file, engine="none").folder)
    assert (record.language, record.scale, len(record.students)) == ("en", 100, 3)
    assert (record.header.course, record.header.institution) == ("Own", "B")
    assert (record.grading.sign, record.grading.round) == (0.25, 0.5)
    edit(file, "seed = 7", "seed = 7\ncopies = 2")
    assert menabrea.generate(file, engine="none", out=tmp_path / "numbered").students == 2


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("seed = 5", "seed-in-course-file"),
        ('title = "A"', "key-not-for-course-file"),
        ("scale = 0", "unfit-value"),
    ],
)
def test_a_fault_of_course_toml_is_placed_there(tmp_path, text, kind):
    (tmp_path / "course.toml").write_text(text, encoding="utf-8")
    with pytest.raises(InputError) as refusal:
        BarExam(tmp_path)
    assert refusal.value.kind == kind and "course.toml" in refusal.value.place


def test_an_exam_file_may_itself_be_named_course_toml(tmp_path):
    file = write_course(tmp_path)
    (tmp_path / "course.toml").write_bytes(file.read_bytes())
    assert menabrea.generate(tmp_path / "course.toml", engine="none").students == 3


def test_check_and_the_moodle_export_cope_with_weights_and_open_questions(tmp_path):
    file = write_course(tmp_path, ESSAY + BAR + "weights = { delta = 1.5 }\n" + DRAWING)
    assert all(report.passed for report in menabrea.check(file, engine="none"))
    exported = menabrea.export_moodle(file, tmp_path / "bank.xml", variants=1)
    bank = exported.file.read_text(encoding="utf-8")
    assert exported.questions == 1 and "{2:NUMERICAL" in bank and "{3:NUMERICAL" in bank
    assert kinds(exported).count("moodle-leaves-open-questions") == 2


def test_symbols_may_change_once_the_sheets_are_out_and_signs_may_not(tmp_path):
    beam = '[[exercise]]\nproblem = "l-beam"\n[notation]\ntorque = "C"\n'
    exam = BarExam(tmp_path, exercises=beam)
    issued = givens_of(exam.folder), rows(exam.folder / "teacher" / "key.csv")
    edit(exam.file, '"C"', '"M_x"')
    exam.generate()
    assert givens_of(exam.folder) == issued[0]
    assert [row["value"] for row in rows(exam.folder / "teacher" / "key.csv")] == [
        row["value"] for row in issued[1]
    ]
    edit(exam.file, 'torque = "M_x"', 'shear_sign = "-dM/dx"')
    with pytest.raises(IssuedExamError, match=r"shear_sign was '\+dM/dx'"):
        exam.generate()


@pytest.mark.parametrize(
    ("changes", "typed", "verdict"),
    [
        ({"A": "S"}, "F/B", "correct"),
        ({"A": "S"}, "F/S", "correct"),
        ({"A": "S"}, "2F/B", "wrong"),
        ({"A": "S", "L": "B"}, "F/B", "review"),
    ],
)
def test_a_formula_may_use_the_symbols_of_the_sheet_as_first_printed(tmp_path, changes, typed, verdict):
    def set_symbols(symbols):
        text = original
        for name, symbol in symbols.items():
            text = text.replace(f"{name} = {{", f"{name} = {{ symbol = '{symbol}',")
        template.write_text(text, encoding="utf-8")

    exam = BarExam(tmp_path, exercises=BAR + 'literal = ["sigma"]')
    original = (template := tmp_path / "templates" / "bar.toml").read_text(encoding="utf-8")
    set_symbols({"A": "B"})
    exam.generate(force=True)
    set_symbols(changes)
    exam.generate()
    assert (exam.folder / "teacher" / "kept-2-exam.json").exists()
    exam.generate()
    exam.grade(exam.line("101", first=typed))
    assert exam.mark("101", "1a")[0] == verdict
