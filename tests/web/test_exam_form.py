"""Slips in the exam's form: nothing typed is lost, and every fault is told at its field."""

import re
import tomllib

import pytest

import menabrea
from courses import edit, write_course
from web_client import Teacher, fields_of, upload

BAR = '[[exercise]]\nproblem = "bar"\n'
TUBE = '[[exercise]]\nproblem = "tube-buckling"\n'
F = "exercise 1, parameters, F"
ODD_ROSTER = "Aaa;Bbb\nz1;Zoé Exemple\n"
NAMED = {"roster_columns, student": "Aaa", "roster_columns, name": "Bbb"}


def written(exam):
    return tomllib.loads(exam.read_text(encoding="utf-8"))


def faulty(response):
    assert response.status_code == 422
    return set(re.findall(r'name="([^"]+)"[^>]*aria-invalid', response.text))


def test_a_form_outlives_its_server_and_its_file(tmp_path):
    exam = write_course(tmp_path)
    page = Teacher(tmp_path).get("/exams/exam/compose")
    assert Teacher(tmp_path).compose({"title": "Kept"}, page=page).status_code == 303
    assert written(exam)["title"] == "Kept"
    exam.unlink()
    asked = Teacher(tmp_path).compose({"title": "Again"}, page=page)
    assert asked.status_code == 409
    Teacher(tmp_path).compose({}, "surely save", page=asked)
    assert written(exam)["title"] == "Again"


@pytest.mark.parametrize("action", ["save", "next", "class", "browse", "up 1"])
def test_a_chosen_problem_is_added_by_any_button(tmp_path, action):
    exam = write_course(tmp_path)
    assert Teacher(tmp_path).compose({"problem": "bar"}, action).status_code == 303
    assert written(exam)["exercise"] == [{"problem": "bar"}] * 2


@pytest.mark.parametrize(
    ("typed", "domain"),
    [
        ({"from": "20 kN", "to": "30 kN"}, {"from": "20 kN", "to": "30 kN", "step": "1 kN"}),
        ({"from": "20 kN"}, {"from": "20 kN", "to": "90 kN", "step": "1 kN"}),
        ({"to": "30 kN"}, {"from": "10 kN", "to": "30 kN", "step": "1 kN"}),
        ({"step": "5 kN"}, {"from": "10 kN", "to": "90 kN", "step": "5 kN"}),
        ({"value": "20 kN"}, "20 kN"),
        ({"from": "20 kN ; 25 kN"}, ["20 kN", "25 kN"]),
    ],
)
def test_grey_values_stand(tmp_path, typed, domain):
    exam, teacher = write_course(tmp_path), Teacher(tmp_path)
    teacher.compose({f"{F}, {part}": text for part, text in typed.items()})
    assert written(exam)["exercise"][0]["parameters"] == {"F": domain}
    assert re.search(r"<details open>\s*<summary>Numbers to draw", teacher.get("/exams/exam/compose").text)


def test_an_unticked_question_takes_its_options_with_it(tmp_path):
    exam = write_course(tmp_path, BAR + 'literal = ["delta"]\ntolerances = { delta = "1 mm" }\n')
    assert Teacher(tmp_path).compose({"exercise 1, questions": ["sigma"]}).status_code == 303
    assert written(exam)["exercise"] == [{"problem": "bar", "questions": ["sigma"]}]


def test_all_faults_are_told_at_once_and_not_as_toml(tmp_path):
    write_course(tmp_path, BAR * 3)
    wrong = {
        "title": "",
        "scale": "1,000",
        "grading, tolerance": "2",
        "grading, sign": "50",
        f"{F}, from": "95 kN",
        "exercise 1, parameters, L, step": "3",
        "exercise 2, questions": [],
        "exercise 3, tolerances, delta": "3 kN",
    }
    response = Teacher(tmp_path).compose(wrong | {"roster": ""})
    assert faulty(response) == {*wrong, "copies"}
    errors = re.findall(r'class="note error"[^>]*>(.*?)</p>', response.text)
    assert len(errors) == 9 and not re.search(r"&#34;|\[| = |key|parameters", " ".join(errors))


def test_each_exercise_with_no_fair_draw_is_told(tmp_path):
    write_course(tmp_path, TUBE * 2)
    solid = {f"exercise {n}, parameters, d2, value": "1 mm" for n in (1, 2)}
    assert Teacher(tmp_path).compose(solid | {"title": ""}).text.count("No draw can be kept") == 2


def test_a_faulty_exercise_can_be_removed(tmp_path):
    exam = write_course(tmp_path, BAR + '[[exercise]]\nproblem = "gone"\n')
    assert (
        Teacher(tmp_path).compose({"title": "New", "exercise 2, points": "x"}, "remove 2").status_code == 303
    )
    assert (written(exam)["title"], len(written(exam)["exercise"])) == ("New", 1)


def test_what_is_saved_is_read_back(tmp_path):
    write_course(tmp_path)
    teacher = Teacher(tmp_path)
    teacher.get("/?lang=fr")
    typed = {"exercise 1, points": "7,5", "grading, sign": "0,25", "title": "a \\ \"b\" '''"}
    teacher.compose(typed | {"instructions": "un\x0bdeux\x1b\x00\r\n[[exercise]]"})
    page = teacher.get("/exams/exam/compose").text
    assert {name: fields_of(page)[name] for name in typed} == typed
    assert fields_of(page)["instructions"] == "un\ndeux\n[[exercise]]"
    assert '<output id="total">7,5<' in page


def test_a_bare_tolerance_and_a_lone_constant_are_told_even_when_leaving(tmp_path):
    write_course(tmp_path, TUBE)
    teacher = Teacher(tmp_path)
    changes = {"exercise 1, tolerances, lambda_pinned": "5", "exercise 1, parameters, E, value": "70 GPa"}
    teacher.compose(changes, "next")
    for step in ("sheets", "compose"):
        page = teacher.after_jobs(step)
        assert "is an absolute gap" in page and "givens go together" in page


def test_named_columns_belong_to_their_roster(tmp_path):
    exam, teacher = write_course(tmp_path), Teacher(tmp_path)
    refused = teacher.compose({"roster file": upload("odd.csv", ODD_ROSTER)})
    assert "[roster_columns]" not in refused.text
    assert "odd.csv" not in teacher.get("/exams/exam/compose").text
    misnamed = teacher.compose(dict.fromkeys(NAMED, "Ccc"), page=refused)
    assert faulty(misnamed) == set(NAMED) and "[roster_columns]" not in misnamed.text
    teacher.compose(NAMED, page=misnamed)
    for change, columns in [
        (
            {"roster file": upload("newer.csv", ODD_ROSTER + "z2;Yan Exemple\n")},
            {"student": "Aaa", "name": "Bbb"},
        ),
        ({"roster": "roster.csv"}, {}),
        ({"roster": "rosters/odd.csv"}, {"student": "Aaa", "name": "Bbb"}),
    ]:
        assert teacher.compose(change).status_code == 303
        assert written(exam).get("roster_columns", {}) == columns


def test_a_lone_constant_is_warned_of_and_issued_sheets_stay(tmp_path):
    exam = write_course(tmp_path, TUBE + 'parameters = { E = "70 GPa" }\n')
    first = menabrea.generate(exam, engine="none")
    givens = (first.folder / "teacher" / "givens.csv").read_text(encoding="utf-8")
    edit(tmp_path / "roster.csv", "Chloé Exemple\n", "Chloé Exemple\n004,David Exemple\n")
    again = menabrea.generate(exam, engine="none")
    assert (first.folder / "teacher" / "givens.csv").read_text(encoding="utf-8").startswith(givens)
    assert again.students == 4 and "values-parted" in [warning.kind for warning in again.warnings]
    findings = [finding for report in menabrea.check(exam, engine="none") for finding in report.findings]
    assert "values-parted" in [finding.message.kind for finding in findings]
    edit(exam, "tube-buckling", "l-beam")  # which has aluminium
    warnings = menabrea.generate(exam, engine="none", force=True).warnings
    assert "values-parted" not in [warning.kind for warning in warnings]
