"""exam.toml to the exam folder, and the rules for generating again."""

import json

import pytest

import menabrea
from courses import BAR, ROSTER, edit, givens_of, rows, run, snapshot, write_course

EXERCISE = '[[exercise]]\nproblem = "bar"\n'


def generate(exam, **options):
    return menabrea.generate(exam, engine="none", **options)


def test_keys_follow_from_the_printed_givens(tmp_path):
    exam = write_course(tmp_path, EXERCISE + 'points = 5\ntolerances = { delta = "0.005 cm" }')
    folder = generate(exam).folder
    assert folder == tmp_path / "output" / "exam"
    givens = givens_of(folder)
    keys = rows(folder / "teacher" / "key.csv")
    assert list(keys[0]) == ["student", "question", "problem", "name", "value", "unit", "tolerance", "points"]
    assert len(keys) == 6
    for key in keys:
        data = givens[key["student"], "1"]
        stress = 1000 * data["F"] / data["A"]
        expected = {"1a": (stress, 0.02 * stress), "1b": (stress * data["L"] / 200, 0.05)}[key["question"]]
        assert (float(key["value"]), float(key["tolerance"])) == pytest.approx(expected, rel=1e-9)
        assert key["points"] == "2.5"
    assert rows(folder / "students" / "answer-sheet.csv")[1] == {
        "student": "",
        "question": "1b",
        "unit": "mm",
        "answer": "",
    }
    assert rows(folder / "teacher" / "answers.csv")[0] == {
        "student": "001",
        "name": "Alice Exemple",
        "1a": "",
        "1b": "",
    }


def test_a_draw_depends_only_on_seed_student_and_exercise(tmp_path):
    alone = givens_of(generate(write_course(tmp_path / "a", roster="student,name\n002,B\n")).folder)
    second = '[[exercise]]\nproblem = "gear-shaft"\n' + EXERCISE * 2
    among = givens_of(generate(write_course(tmp_path / "b", second)).folder)
    assert alone["002", "1"] == among["002", "2"] != among["002", "3"]
    assert among["001", "2"] != among["002", "2"]


def test_parameters_sets_and_lists(tmp_path):
    exercise = """[[exercise]]
problem = ["l-beam", "bar"]
parameters = { P = "500 N", l1 = { from = "40 cm", to = "0.5 m", step = "50 mm" }, E = "70 GPa" }
"""
    exam = write_course(tmp_path, exercise)
    edit(exam, 'roster = "roster.csv"', "copies = 30")
    drawn = givens_of(generate(exam).folder).values()
    beams = [givens for givens in drawn if "l1" in givens]
    assert 5 < len(beams) < 25
    assert {givens["l1"] for givens in beams} == {400, 450, 500}
    # Aluminium's modulus brings aluminium's Poisson ratio.
    assert {(givens["P"], givens["E"], round(givens["nu"], 1)) for givens in beams} == {(0.5, 70, 0.3)}
    assert all(givens["nu"] > 0.31 for givens in beams)


def test_a_zero_key_gets_a_tolerance_from_the_other_answers(tmp_path):
    zero = '[[question]]\nname = "rest"\ntext = "Rest"\nformula = "sigma*(0.1 + 0.2 - 0.3)"\nunit = "MPa"'
    keys = rows(generate(write_course(tmp_path, bar=BAR + zero)).folder / "teacher" / "key.csv")
    assert (keys[2]["value"], float(keys[2]["tolerance"])) == (
        "0",
        pytest.approx(0.02 * float(keys[0]["value"])),
    )


def test_every_regime_occurs_and_a_formula_question_keeps_one(tmp_path):
    tube = '[[exercise]]\nproblem = "tube-buckling"\nquestions = ["regime_fixed", "N_fixed"]\n'
    exam = write_course(tmp_path, tube + tube + 'literal = ["N_fixed"]')
    edit(exam, 'roster = "roster.csv"', "copies = 40")
    keys = rows(generate(exam).folder / "teacher" / "key.csv")
    assert {key["value"] for key in keys if key["question"] == "1a"} == {"euler", "tetmayer", "yield"}
    assert len({key["value"] for key in keys if key["question"] == "2a"}) == 1


@pytest.mark.parametrize(
    ("exercise", "told"),
    [
        ('problem = "l-bean"', ["exercise 1", "Did you mean 'l-beam'"]),
        ('problem = "bar"\npoint = 3', ["exercise 1", "Did you mean 'points'"]),
        ('problem = "bar"\npoints = "many"', ["exercise 1, points", "number"]),
        ('problem = "bar"\nquestions = ["sigam"]', ["questions", "Did you mean 'sigma'"]),
        ('problem = "bar"\nparameters = { F = "3 mm" }', ["parameters, F", "wrong unit", "kN"]),
        ('problem = "bar"\nparameters = { F = 3 }', ["parameters, F", "no unit"]),
        ('problem = "bar"\nparameters = { A = "0 mm^2" }', ["parameters, A", "positive"]),
        ('problem = "bar"\nparameters = { F = { from = "1 kN", to = "2 kN" } }', ["parameters, F", "step"]),
        ('problem = "bar"\ntolerances = { delta = "1 kN" }', ["tolerances, delta", "wrong unit"]),
        (
            'problem = "bar"\ntolerances = { delta = "1e-9 mm" }\nparameters = { A = "331 mm^2" }',
            ["rounds"],
        ),
        ('problem = "gear-shaft"\nparameters = { a = "70 mm" }', ["gear-shaft", "b >= a + 4[mm]"]),
        ('problem = "tube-buckling"\nliteral = ["regime_fixed"]', ["literal", "no short formula"]),
        ('problem = "spring-braced-column"\nquestions = "all"\nliteral = "N_exact"', ["no short formula"]),
        ('problem = "bar"\n[grading]\ntolerance = 2', ["grading, tolerance", '"2 %"']),
        ('problem =\u00a0"bar"', ["line 7", "no-break space"]),
        ("problem = bar", ["line 7"]),
    ],
)
def test_bad_input_is_placed_and_writes_nothing(tmp_path, capsys, exercise, told):
    exam = write_course(tmp_path, f"[[exercise]]\n{exercise}\n")
    status, _, messages = run(capsys, "generate", exam, "--engine", "none")
    assert status == 2
    assert [words for words in ["exam.toml", *told] if words not in messages] == []
    assert not (tmp_path / "output").exists()


def test_a_duplicate_id_is_refused(tmp_path, capsys):
    status, _, messages = run(
        capsys, "generate", write_course(tmp_path, roster=ROSTER + "002,Autre Exemple\n")
    )
    assert (status, "roster.csv" in messages, "002" in messages) == (2, True, True)


def test_late_students_titles_points_and_keys_may_change(tmp_path):
    exam = write_course(tmp_path)
    folder = generate(exam).folder
    issued, before = givens_of(folder), rows(folder / "teacher" / "key.csv")
    write_course(
        tmp_path,
        EXERCISE + "points = 8",
        head='[grading]\ntolerance = "3 %"',
        roster=ROSTER.replace("001,Alice Exemple\n", "") + "004,David Exemple\n",
        bar=BAR.replace("sigma*L/E", "2*sigma*L/E").replace('step = "1 kN"', 'step = "0.5 kN"'),
    )
    edit(exam, '"Test"', '"Mended"')
    again = generate(exam)
    assert (again.students, again.kept) == (4, 3)
    assert issued.items() < givens_of(folder).items()
    after = {(key["student"], key["question"]): key for key in rows(folder / "teacher" / "key.csv")}
    assert float(after["001", "1b"]["value"]) == pytest.approx(2 * float(before[1]["value"]))
    assert after["001", "1b"]["points"] == "4"
    assert any(
        warning.kind == "key-changed" and "1b" in warning and " 3 " in warning for warning in again.warnings
    )
    assert any(warning.kind == "students-left-roster" and "001" in warning for warning in again.warnings)


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("exam.toml", "seed = 7", "seed = 8"),
        ("exam.toml", '"bar"', '"gear-shaft"'),
        ("exam.toml", '"bar"', '"bar"\nquestions = ["delta", "sigma"]'),
        ("exam.toml", '"bar"', '"bar"\nliteral = ["delta"]'),
        ("exam.toml", '"bar"', '"bar"\nparameters = { F = "5 kN" }'),
        ("exam.toml", '"bar"', '"bar"\n' + EXERCISE),
        ("templates/bar.toml", 'unit = "mm"', 'unit = "m"'),
    ],
)
def test_a_change_to_issued_sheets_needs_force(tmp_path, file, old, new):
    exam = write_course(tmp_path)
    folder = generate(exam).folder
    issued = snapshot(folder)
    edit(tmp_path / file, old, new)
    with pytest.raises(menabrea.IssuedExamError, match="--force"):
        generate(exam)
    assert snapshot(folder) == issued
    generate(exam, force=True)
    old_record = next(content for path, content in issued.items() if path.name == "exam.json")
    assert (
        (folder / "teacher" / "kept-1-exam.json").read_bytes()
        == old_record
        != (folder / "exam.json").read_bytes()
    )


def test_answers_typed_into_the_blank_are_not_lost(tmp_path):
    exam = write_course(tmp_path)
    folder = generate(exam).folder
    assert generate(exam).warnings == ()
    edit(folder / "teacher" / "answers.csv", "Alice Exemple,,", "Alice Exemple,12,34")
    (folder / "teacher" / "notes.txt").write_text("mine")
    generate(exam)
    assert rows(folder / "teacher" / "kept-1-answers.csv")[0]["1b"] == "34"
    assert (folder / "teacher" / "notes.txt").read_text() == "mine"


def test_a_record_from_a_later_version_is_left_alone(tmp_path):
    exam = write_course(tmp_path)
    record = generate(exam).folder / "exam.json"
    record.write_text(json.dumps({**json.loads(record.read_text(encoding="utf-8")), "format": 99}))
    with pytest.raises(menabrea.InputError, match="Upgrade"):
        generate(exam)


def test_a_record_whose_steps_were_sorted_is_refused(tmp_path):
    record = generate(write_course(tmp_path)).folder / "exam.json"
    record.write_text(json.dumps(json.loads(record.read_text(encoding="utf-8")), sort_keys=True))
    with pytest.raises(menabrea.InputError, match="out of order"):
        menabrea.grade(record.parent, record.parent / "teacher" / "answers.csv")


def test_a_mistake_listed_at_two_steps_does_not_hide_itself(tmp_path):
    twice = "".join(
        f'[[mistake]]\nquestion = "{name}"\nformula = "2*{name}"\ntext = "Half the area."\n'
        for name in ("sigma", "delta")
    )
    folder = generate(write_course(tmp_path, EXERCISE + 'questions = ["delta"]', bar=BAR + twice)).folder
    doubled = 2 * float(rows(folder / "teacher" / "key.csv")[0]["value"])
    (tmp_path / "answers.csv").write_text(f"student,1a\n001,{doubled}\n")
    [mark] = rows(menabrea.grade(folder, tmp_path / "answers.csv").folder / "marks.csv")
    assert (mark["verdict"], mark["comment"]) == ("mistake", "Half the area.")
