"""Every filled cell is an answer, known noise, or in the review list."""

import random

import pytest

from menabrea.grading.collecting import collect, table_kinds
from menabrea.messages.errors import InputError
from submitted import BENOIT, ELISE, as_csv, collected, doubts, exam, notices, typed, workbook

LATE = {"late.csv": "student,1a,1b,2a,2b\n456,1,2,Euler,4"}


def test_a_label_at_the_end_of_a_header(tmp_path):
    result = collected(tmp_path, {"a.csv": "student;1a;Force maximale 1b;2a;2b\n123;1;2;Euler;4"} | LATE)
    assert (typed(result)[ELISE]["1b"], doubts(result, ELISE)) == ("2", "")


@pytest.mark.parametrize(
    "text",
    [
        "student;1a;Force;2a;2b\n123;1;7,5;Euler;4",
        "student;1a;N;2a;2b\n123;1;7,5;Euler;4",
        "student;1a;;2a;2b\n123;1;7,5;Euler;4",
        "student;1a;1b;Force;2a;2b\n123;1;;7,5;Euler;4",
        "student;1a;Force en x = 1b;2a;2b\n123;1;7,5;Euler;4",
        "student;1a et 1b;2a;2b\n123;7,5;Euler;4",
        "student;1a;Force;2a;2b\n123;;7,5;;",
        "student;1a;1b;2a;2b;Remarque\n123;;1;2;Euler;7,5\n789;1;2;Euler;4;",
    ],
)
def test_a_column_that_may_hold_a_missing_answer(tmp_path, text):
    result = collected(tmp_path, {"a.csv": text} | LATE)
    assert "“7,5”" in doubts(result, ELISE) and not doubts(result, BENOIT)


def test_other_columns_beside_every_question_raise_no_doubt(tmp_path):
    text = "student;Groupe;Table;1a;1b;2a;2b;Remarque\n123;2;14;1;;Euler;4;en retard\n456;1;15;1;2;Euler;4;"
    result = collected(tmp_path, {"a.csv": text})
    assert (doubts(result, ELISE), doubts(result, BENOIT), notices(result)) == ("", "", ["columns-not-read"])


def test_other_columns_beside_parts_that_add_up(tmp_path):
    files = {"a.csv": "student;Table;1a;1b\n123;14;1;2", "b.csv": "student;Table;2a;2b\n123;9;Euler;"}
    files["b.csv"] += "\n456;8;Euler;4"
    assert doubts(collected(tmp_path, files), ELISE) == ""


def test_a_file_that_lacks_a_question_is_named(tmp_path):
    result = collected(tmp_path, {"a.csv": "student,1a,2a,2b\n123,1,x,2\n789,1,x,2"} | LATE)
    assert [(notice.kind, notice.place.en) for notice in result.notices] == [
        ("file-lacks-questions", "a.csv")
    ]


def test_a_row_that_a_reader_forgets_goes_to_the_teacher(tmp_path, monkeypatch):
    read = table_kinds.read_labelled_grid
    monkeypatch.setattr(
        table_kinds, "read_labelled_grid", lambda t, f, rows, *rest: read(t, f, rows[1:], *rest)
    )
    assert "8.27" in doubts(collected(tmp_path, {"a.csv": "student,1a\n123,8.27\n456,2"}), ELISE)
    monkeypatch.setattr(collect, "count_attempts", lambda *_: None)
    assert len(collected(tmp_path, LATE).unmatched) == 1


STUDENTS = [
    (f"2210{number:04}", f"Sample {name}", "")
    for number, name in enumerate(["Ana", "Bob", "Cyd", "Dee", "Eli"])
]
CLASS = exam(STUDENTS)
LABELS = ["1a", "1b", "2a", "2b"]
KNOWN = ["{}", "Q{}", "Question {} - valeur", "Réponse {}", "29684850: {} - valeur"]
ODD = ["Valeur de {}", "Flèche", "Résultat", "", "x", "9z", "Force en x = {}", "#NAME?"]
EXTRA = {
    "Groupe": "2",
    "Remarque": "en retard",
    "Score": "0",
    "Table": "14",
    "Horodateur": "22/01/2026 10:00",
}


def scrambled(rng, is_damaged):
    """A grid in any order, and each student's answers. Damage renames headers and shifts cells and rows."""
    truth = {
        student: {
            label: f"{rng.uniform(1, 999):.3f}" for label in LABELS if rng.random() > 0.1 or label == "1a"
        }
        for student, _, _ in STUDENTS
    }
    truth[STUDENTS[0][0]] = {label: f"{n}.5" for n, label in enumerate(LABELS)}
    columns = [("student", list(truth)), ("Nom", [name for _, name, _ in STUDENTS])]
    for label in LABELS:
        header = rng.choice(ODD if is_damaged and rng.random() < 0.25 else KNOWN).format(label)
        columns.append((header, [answers.get(label, "") for answers in truth.values()]))
    columns += [
        (header, [EXTRA[header]] * len(truth)) for header in rng.sample(sorted(EXTRA), rng.randrange(4))
    ]
    rng.shuffle(columns)
    header, *rows = map(list, zip(*([header, *cells] for header, cells in columns), strict=True))
    rng.shuffle(rows)
    # A shift that only fills the last blank leaves a sound row: the keys alone can tell.
    if is_damaged and rng.random() < 0.5:
        rng.choice([row for row in rows if row[-1]]).insert(rng.randrange(len(header)), "")
    rows.insert(rng.randrange(len(rows)) if is_damaged and rng.random() < 0.3 else 0, header)
    margin = [""] * rng.randrange(3)
    return [["Partiel de janvier"], []] * rng.randrange(2) + [margin + row for row in rows], truth


def saved(rng, rows):
    return (
        {"a.xlsx": workbook(one=rows)} if rng.random() < 0.2 else {"a.csv": as_csv(rows, rng.choice(",;\t"))}
    )


@pytest.mark.parametrize("seed", range(4))
def test_shuffled_columns_and_rows_are_read_with_no_doubt(tmp_path, seed):
    rng = random.Random(seed)
    for _ in range(25):
        rows, truth = scrambled(rng, is_damaged=False)
        result = collected(tmp_path, saved(rng, rows), CLASS)
        assert typed(result) == truth, rows
        assert not result.unmatched and not any(doubts(result, student) for student in truth), rows


@pytest.mark.parametrize("seed", range(4))
def test_each_student_of_a_damaged_grid_is_read_rightly_or_is_in_review(tmp_path, seed):
    rng = random.Random(seed)
    for _ in range(100):
        rows, truth = scrambled(rng, is_damaged=True)
        try:
            result = collected(tmp_path, saved(rng, rows), CLASS)
        except InputError:
            continue
        unmatched = {cell for row in result.unmatched for _, cell in row.cells}
        for student, answers in truth.items():
            sent = result.counted.get(student)
            is_doubted = sent and (sent.doubts or any(cell.doubt for cell in sent.answers.values()))
            assert typed(result).get(student) == answers or is_doubted or student in unmatched, (
                student,
                rows,
            )
