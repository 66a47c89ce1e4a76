"""The exported bank, read and marked by Moodle's rules: the first alternative that matches wins."""

import base64
import html
import math
import re
from xml.etree import ElementTree

import pytest

import menabrea
from courses import BAR, edit, givens_of, rows, run, write_course

FIELD = re.compile(r"\{([0-9]+):(NUMERICAL|MULTICHOICE):(.*?)\}")
NUMBER = r"-?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?"
SHAFT = '[[exercise]]\nproblem = "gear-shaft"\nquestions = ["Mf", "tau_A"]\n'


def moodle_mark(field, answer):
    """The share of the field's weight, and the feedback."""
    for alternative in field[2].split("~"):
        percent, accepted, feedback = re.fullmatch(
            r"(?:=|%(-?[0-9]+)%)([^#]+)(?:#(.*))?", alternative
        ).groups()
        if field[1] == "NUMERICAL":
            value, tolerance = map(float, re.fullmatch(f"({NUMBER}):({NUMBER})", accepted).groups())
        if abs(answer - value) <= tolerance if field[1] == "NUMERICAL" else answer == accepted:
            return int(percent or 100) / 100, html.unescape(feedback or "")
    return 0, ""


def exported(exam, variants):
    done = menabrea.export_moodle(exam, exam.with_name("bank.xml"), variants=variants)
    questions = ElementTree.parse(done.file).getroot().findall("question")
    return done, questions


def test_moodle_gives_our_marks(tmp_path):
    fixed = 'parameters = { q = "400 kN/m", a = "20 mm", b = "30 mm" }'
    answers = [160, 163.2, 156.8, 163.3, -160, 160_000, 0.16, 240, 17, 0]
    shares = [1, 1, 1, 0, 0.5, 0.5, 0.5, 0, 0, 0]
    roster = "student,name\n" + "".join(f"s{index},Exemple {index}\n" for index in range(len(answers)))
    exam = write_course(tmp_path, SHAFT + fixed, roster=roster)
    field = FIELD.findall(exported(exam, 1)[1][1].findtext("questiontext/text"))[0]
    assert [moodle_mark(field, answer)[0] for answer in answers] == shares
    assert "end of the shaft" in moodle_mark(field, 240)[1]

    folder = menabrea.generate(exam, engine="none").folder
    assert givens_of(folder)["s0", "1"]["b"] == 30
    grid = tmp_path / "answers.csv"
    grid.write_text("student,1a\n" + "".join(f"s{index},{answer}\n" for index, answer in enumerate(answers)))
    menabrea.grade(folder, grid)
    assert [
        float(row["points"]) for row in rows(folder / "results" / "marks.csv") if row["question"] == "1a"
    ] == shares


def test_each_variant_has_its_own_key_figure_and_solution(tmp_path):
    tube = '[[exercise]]\nproblem = "tube-buckling"\nquestions = ["regime_pinned", "A"]\nliteral = ["A"]\n'
    done, questions = exported(write_course(tmp_path, SHAFT + tube), 3)
    assert [question.get("type") for question in questions] == ["category", *["cloze"] * 3] * 2
    assert questions[4].findtext("category/text") == "top/Test/Exercise 2"
    assert any(warning.kind == "moodle-cannot-mark-formulas" for warning in done.warnings)
    keys = set()
    for question in questions[1:4]:
        text = question.findtext("questiontext/text")
        plain = re.sub(r"\\mathrm|[{} ]", "", html.unescape(text))
        torque, diameter = (float(re.search(rf"\({name}=([0-9]+)", plain)[1]) for name in ("T", "d"))
        keys.add(stress := 16_000 * torque / (math.pi * diameter**3))
        field = FIELD.findall(text)[1]
        assert [moodle_mark(field, factor * stress)[0] for factor in (1, 1.019, 1.021)] == [1, 1, 0]
        assert "bending modulus" in moodle_mark(field, 2 * stress)[1]
        for part in ("questiontext", "generalfeedback"):
            files = {file.get("name") for file in question.findall(f"{part}/file")}
            assert (
                files
                == set(re.findall(r'@@PLUGINFILE@@/([^"]+)', question.findtext(f"{part}/text")))
                != set()
            )
        assert base64.b64decode(question.findtext("questiontext/file")).startswith(b"\x89PNG")
    assert len(keys) == 3
    regime = FIELD.findall(questions[5].findtext("questiontext/text"))[0]
    assert [moodle_mark(regime, choice)[0] for choice in ("Euler", "Tetmayer", "yield")] == [1, 0, 0]


def test_a_teachers_words_make_no_field_and_no_markup(tmp_path):
    mistake = '[[mistake]]\nquestion = "sigma"\nformula = "2*F/A"\ntext = "a } b ~ <i>c</i>"'
    exam = write_course(tmp_path, bar=BAR.replace('"Stress"', '"{1:NUMERICAL:=3} <script>"') + mistake)
    edit(exam, '"Test"', '"A/B <&>"')
    _, (category, question) = exported(exam, 1)
    text = question.findtext("questiontext/text")
    assert category.findtext("category/text") == "top/A//B <&>/Exercise 1"
    assert (len(FIELD.findall(text)), "<script>" in text) == (2, False)
    field = FIELD.findall(text)[0]
    key = float(field[2][1:].split(":")[0])
    assert moodle_mark(field, 2 * key)[1] == "a } b ~ &lt;i&gt;c&lt;/i&gt;"


def test_a_number_of_variants_out_of_range_is_refused(tmp_path):
    with pytest.raises(menabrea.InputError, match="1 to 500"):
        exported(write_course(tmp_path), 0)


def test_a_variant_is_marked_as_ours_and_says_how_to_type(tmp_path):
    _, (_, _, second) = exported(write_course(tmp_path), 2)
    text = second.findtext("questiontext/text")
    assert "Menabrea, variant 2<" in text and "1.06e10" in text


def test_a_field_is_as_wide_whatever_its_key(tmp_path):
    """Moodle stores each alternative as a number, which PHP prints to 14 digits, and takes the longest."""
    zero = BAR + '[[question]]\nname = "none"\ntext = "Nothing"\nformula = "F - F"\nunit = "kN"\n'
    _, (_, question) = exported(write_course(tmp_path, bar=zero), 1)
    widths = {
        max(len(f"{float(value):.14G}") for value in re.findall(f"[=%]({NUMBER}):", field[2]))
        for field in FIELD.findall(question.findtext("questiontext/text"))
    }
    assert len(widths) == 1 and min(widths) > 16


def test_a_split_bank_has_a_file_an_exercise_with_its_size(tmp_path, capsys):
    exam = write_course(tmp_path, '[[exercise]]\nproblem = "bar"\n' * 2)
    status, *printed = run(capsys, "export", "moodle", exam, "--out", tmp_path / "bank.xml", "--split")
    assert status == 0 and not (tmp_path / "bank.xml").exists()
    for number in (1, 2):
        file = tmp_path / f"bank-{number}.xml"
        category, *questions = ElementTree.parse(file).getroot()
        assert (category.findtext("category/text"), len(questions)) == (f"top/Test/Exercise {number}", 20)
        assert f"{file} ({file.stat().st_size / 1e6:.2f} MB)" in "".join(printed)
