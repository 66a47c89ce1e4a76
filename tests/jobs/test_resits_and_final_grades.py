"""`avoid`, `combine` and `init --from`."""

import tomllib
from itertools import permutations

import openpyxl
import pytest

import menabrea
from bar_exams import BarExam, kinds
from courses import BAR, ROSTER, edit, rows, snapshot, write_course

LIST = '[[exercise]]\nproblem = ["bar", "rod", "tie"]\n'


def dealt(folder):
    found = {}
    for row in rows(folder / "teacher" / "givens.csv"):
        found.setdefault(row["student"], set()).add(row["problem"])
    return found


def issue(course, name, exercises=LIST, head="", roster=ROSTER):
    file = write_course(course, exercises, head=head, roster=roster).rename(course / f"{name}.toml")
    for other in ("rod", "tie"):
        (course / "templates" / f"{other}.toml").write_text(BAR, encoding="utf-8")
    return menabrea.generate(file, engine="none")


def test_nobody_draws_a_problem_of_the_avoided_exams(tmp_path):
    roster = "student,name\n" + "".join(f"{n},Sample {n}\n" for n in range(1, 21))
    first = issue(tmp_path, "first", roster=roster)
    second = issue(tmp_path, "second", head='avoid = "output/first"', roster=roster)
    third = issue(
        tmp_path, "third", head='avoid = ["output/first", "second.toml"]', roster=roster + "77,Sample New\n"
    )
    every = [dealt(done.folder) for done in (first, second, third)]
    assert all(set().union(*(one[id] for one in every)) == {"bar", "rod", "tie"} for id in every[0])
    assert [str(w).count("77") for w in third.warnings if w.kind == "not-in-avoided-exams"] == [1]


def test_a_list_with_nothing_left_is_named(tmp_path):
    issue(tmp_path, "first", LIST * 3)
    [warning] = [
        w for w in issue(tmp_path, "resit", head='avoid = ["output/first"]').warnings if "left" in w.kind
    ]
    assert "exercise 1" in warning and "001, 002, 003" in warning


def test_avoiding_after_the_sheets_are_out_changes_none_and_says_so(tmp_path):
    issue(tmp_path, "first")
    before = dealt(issue(tmp_path, "resit").folder)  # the same seed deals the same problems
    edit(tmp_path / "resit.toml", "seed = 7", 'seed = 7\navoid = ["output/first"]')
    again = menabrea.generate(tmp_path / "resit.toml", engine="none")
    assert dealt(again.folder) == before and "issued-problem-had-before" in kinds(again)


@pytest.mark.parametrize(
    ("path", "told"), [("output/frist", "no generated exam"), ("output/resit", "own folder")]
)
def test_a_wrong_exam_to_avoid_is_refused(tmp_path, path, told):
    with pytest.raises(menabrea.InputError, match=f"avoid.*{told}"):
        issue(tmp_path, "resit", head=f'avoid = ["{path}"]')


def graded(course, name, grades, **options):
    """An exam in which each student gets 0, 1 or 2 of the two questions."""
    (course / name).mkdir()
    exam = BarExam(course / name, **options)
    exam.grade(*(exam.line(id, *["-"] * (2 - right)) for id, right in grades.items()))
    exam.folder = exam.folder.rename(exam.folder.with_name(name))
    exam.results = exam.folder / "results"
    return exam


@pytest.fixture
def exams(tmp_path):
    return graded(tmp_path, "a", {"101": 2, "102": 1}), graded(tmp_path, "b", {"101": 1}, head="scale = 100")


def final(done):
    return {line.student: (line.status, line.grade) for line in done.grades}


@pytest.mark.parametrize(
    ("absent", "second", "third"),
    [
        (None, ("incomplete", None), ("incomplete", None)),
        ("zero", ("graded", 7.5), ("graded", 0)),
        ("skip", ("graded", 10), ("absent", None)),
    ],
)
def test_the_rule_for_a_missed_exam(exams, tmp_path, absent, second, third):
    done = menabrea.combine({exams[0].folder: 3, exams[1].folder: 1}, out=tmp_path / "final", absent=absent)
    assert final(done) == {"101": ("graded", 17.5), "102": second, "103": third}
    assert done.grades[0].exams == {"a": 20, "b": 10} and "combined-exam-scaled" in kinds(done)
    sheet = openpyxl.load_workbook(done.folder / "grades.xlsx", data_only=True).active
    assert [sheet.cell(row, 6).value or None for row in (2, 3)] == [17.5, second[1]]


def test_a_resit_counts_where_it_is_higher(exams, tmp_path):
    resit = graded(tmp_path, "resit", {"101": 1, "102": 1, "103": 1}, head="scale = 10")
    done = menabrea.combine(
        [(exams[0].folder, "75%"), (exams[1].folder, "25 %")], resit=resit.folder, out=tmp_path / "final"
    )
    assert final(done) == {"101": ("graded", 17.5), "102": ("graded", 10), "103": ("graded", 10)}


def test_a_resit_never_gives_less_than_a_zero_would(exams, tmp_path):
    other, resit = graded(tmp_path, "c", {"102": 1}), graded(tmp_path, "resit", {"101": 1})
    done = menabrea.combine({exams[0].folder: 9, other.folder: 1}, resit=resit.folder, out=tmp_path / "final")
    assert final(done)["101"] == ("graded", 18) and "mean-with-zero-beats-resit" in kinds(done)


def test_what_is_unsettled_is_named(exams, tmp_path):
    other = graded(
        tmp_path, "c", {"101": 2}, roster="student,name\n101,Sample AAA\n102,Sample BBB\n200,Sample New\n"
    )
    other.grade(other.line("101", second="1 or 2"), other.line("200"), other.line("102", under="999"))
    (exams[0].results / "adjustments.csv").write_text("student,question,points,comment\n101,,-1,\n")
    done = menabrea.combine({exams[0].folder: 1, other.folder: 1}, out=tmp_path / "final", absent="zero")
    assert final(done) == {
        "101": ("review", 15),
        "102": ("graded", 5),
        "103": ("graded", 0),
        "200": ("graded", 10),
    }
    assert kinds(done) == [
        "results-behind",
        "not-in-every-roster",
        "combined-exam-awaits-review",
        "combined-exam-has-unmatched-rows",
        "not-in-every-roster",
    ]
    assert "Sample New (200)" in done.warnings[1] and "Sample CCC (103)" in done.warnings[4]


def test_a_file_that_could_not_be_read_is_no_zero(exams, tmp_path):
    other = graded(tmp_path, "c", {"102": 2})
    menabrea.grade(other.folder, other.write("101.docx", "answers"), add=True)
    done = menabrea.combine({exams[0].folder: 1, other.folder: 1}, out=tmp_path / "final", absent="zero")
    assert final(done)["101"] == ("review", None)


def test_one_id_for_two_people_is_refused(exams, tmp_path):
    other = graded(tmp_path, "c", {"101": 2}, roster="student,name\n101,Other Person\n")
    with pytest.raises(menabrea.InputError, match="101 is Other Person's here, but Sample AAA's"):
        menabrea.combine({exams[0].folder: 1, other.folder: 1}, out=tmp_path / "final")


def test_numbered_sheets_go_by_the_names_that_came_with_them(exams, tmp_path):
    other = graded(tmp_path, "c", {"101": 2})
    edit(other.file, 'roster = "roster.csv"', "copies = 4")
    other.generate()
    lines = other.line("001", under="001,bbb sample"), other.line("002", under="002,Nobody Known")
    other.grade(*lines, header="student,name,1a,1b\n")
    done = menabrea.combine({other.folder: 1, exams[0].folder: 1}, out=tmp_path / "final", absent="zero")
    assert {id: grade for id, (_, grade) in final(done).items()} == {
        "101": 10,
        "102": 15,
        "103": 0,
        "exam/002": 10,
    }


def test_the_gradebook_takes_the_final_grade(exams, tmp_path):
    book = exams[0].write(
        "book.csv", "ID number,Email address,Final\n102,102@example.org,\n101,101@example.org,\n"
    )
    done = menabrea.combine(
        {exams[0].folder: 1, exams[1].folder: 1}, out=tmp_path / "final", gradebook=book, grade_column="Final"
    )
    assert [row["Final"] for row in rows(done.folder / "gradebook-filled.csv")] == ["", "15.00"]


@pytest.mark.parametrize(
    ("weights", "told"),
    [
        ((1, "x"), "not a weight"),
        ((1, -1), "not a weight"),
        ((1, "nan"), "not a weight"),
        ((0, 0), "No exam"),
        (("40%", 0.6), "in %"),
    ],
)
def test_faulty_weights_are_refused(exams, tmp_path, weights, told):
    with pytest.raises(menabrea.InputError, match=told):
        menabrea.combine(zip((exam.folder for exam in exams), weights, strict=True), out=tmp_path / "final")
    assert not (tmp_path / "final").exists()


def test_an_exam_is_neither_overwritten_nor_counted_twice_nor_skipped(exams, tmp_path):
    first, out = exams[0].folder, tmp_path / "final"
    with pytest.raises(menabrea.InputError, match="overwritten"):
        menabrea.combine({first: 1}, out=exams[1].results)
    with pytest.raises(menabrea.InputError, match="twice"):
        menabrea.combine({first: 1}, resit=first / "exam.json", out=out)
    with pytest.raises(menabrea.InputError, match="not graded"):
        menabrea.combine({first: 1, issue(tmp_path, "c").folder: 1}, out=out)


def test_next_year_takes_what_the_exams_name_and_never_last_years_class(tmp_path):
    old, new = tmp_path / "years" / "old", tmp_path / "new"
    file = write_course(
        old,
        '# kept\n[[exercise]]\nproblem = ["extra/rod.toml", "../tie.toml"]\n',
        head='[header]\nlogo = "art/logo.png"',
    )
    edit(file, '"roster.csv"', '"../class.csv"')
    for name in ("extra/rod.toml", "../tie.toml", "art/logo.png", "art/notes.txt", "solutions/bar.py"):
        (old / name).parent.mkdir(exist_ok=True)
        (old / name).write_text(BAR)
    assert menabrea.init(new, source=old) == new / "exam.toml"
    assert {path.as_posix() for path in snapshot(new)} == {
        "exam.toml",
        "templates/bar.toml",
        "extra/rod.toml",
        "art/logo.png",
        "solutions/bar.py",
    }
    text = (new / "exam.toml").read_text()
    written = tomllib.loads(text)
    assert "# kept" in text and written["roster"] == "roster.csv" and written["seed"] > 10**13
    assert written["exercise"][0]["problem"] == ["extra/rod.toml", "../years/tie.toml"]
    for folder in (new, old):
        with pytest.raises(menabrea.InputError, match="already exists"):
            menabrea.init(folder, source=old)
    assert (new / "exam.toml").read_text() == text
    with pytest.raises(menabrea.InputError, match="no exam file"):
        menabrea.init(tmp_path / "other", source=old / "art")


def test_the_order_of_unlike_rosters_changes_no_grade(tmp_path):
    full = "student,name,email\n007,Sample AAA,a@example.org\n008,Sample BBB,b@example.org\n"
    folders = [
        graded(tmp_path, "names", {"Sample AAA": 2}, roster="name\nSample AAA\nSample BBB\n").folder,
        graded(
            tmp_path, "mails", {"b@example.org": 2}, roster="email\na@example.org\nb@example.org\n"
        ).folder,
        graded(tmp_path, "ids", {"7": 1, "8": 2}, roster="student\n7\n8\n").folder,
        graded(tmp_path, "full", {"007": 2, "008": 2}, roster=full).folder,
    ]
    for order in permutations(folders):
        done = menabrea.combine(dict.fromkeys(order, 1), out=tmp_path / "final", absent="zero")
        assert final(done) == {"007": ("graded", 12.5), "008": ("graded", 15)}
