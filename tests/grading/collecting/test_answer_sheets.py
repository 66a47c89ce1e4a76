"""Tables with one row a question, and lists typed as text."""

import pytest

from submitted import (
    ANSWERS,
    BENOIT,
    BLANK_SHEET,
    CHLOE,
    COPIES,
    ELISE,
    SHEET,
    collected,
    doubts,
    typed,
    workbook,
)


@pytest.mark.parametrize(
    "files",
    [
        {"answer-sheet.csv": SHEET.format(ELISE)},
        {"answer-sheet.csv": SHEET.format(ELISE).replace("\n,1b", "\nÉlise Exemple,1b")},
        {"00123.csv": SHEET.format("")},
        {"rdm_00123_final (1).csv": SHEET.format("")},
        {"answers_123.csv": SHEET.format("")},
        {"all/EXEMPLE Elise/answer-sheet.csv": SHEET.format("")},
        {"all/123/answer-sheet.csv": SHEET.format("")},
        {"a.csv": "Nom : Élise Exemple\n" + SHEET.format("")},
        {"a.csv": SHEET.format(ELISE).replace('"8,27"', "8,27")},
        {"00123.txt": "1a: 8,27\n1b = -3,5\n2a) Euler\n2b\t600\n"},
        # Opened in French Excel, where a line lands whole in column A, and answered in column B.
        {"a.csv": "student,question,unit,answer;\n123,1a,mm,;8,27\n,1b,kN,;-3,5\n,2a,,;Euler\n,2b,,600;"},
        {
            "a.xlsx": workbook(
                one=[["student,name,1a,1b,2a,2b"], ["00123,Élise Exemple,,,,", *ANSWERS.values()]]
            )
        },
    ],
    ids=lambda files: next(iter(files)),
)
def test_one_file_a_student(tmp_path, files):
    result = collected(tmp_path, files)
    assert typed(result) == {ELISE: ANSWERS}
    assert not doubts(result, ELISE)
    assert not any(cell.doubt for cell in result.counted[ELISE].answers.values())


@pytest.mark.parametrize(
    "name", ["answer-sheet (2).csv", "answer-sheet-2.csv", "answer-sheet 2.csv", "exo 2.csv"]
)
def test_a_small_number_in_a_name_is_no_id(tmp_path, name):
    result = collected(tmp_path, {name: SHEET.format(""), "7.csv": SHEET.format("")}, COPIES)
    assert list(result.counted) == ["7"]
    assert ("1a [mm]", "8,27") in result.unmatched[0].cells


def test_an_id_dragged_down_the_column_takes_nobody_elses_place(tmp_path):
    result = collected(
        tmp_path, {"a.csv": "student,question,answer\n7,1a,1\n8,1b,2\n9,2a,x\n10,2b,3"}, COPIES
    )
    assert typed(result) == {"7": {"1a": "1", "1b": "2", "2a": "x", "2b": "3"}}
    assert "goes up by one" in doubts(result, "7")


def test_stacked_sheets(tmp_path):
    without_header = SHEET.format("").partition("\n")[2].replace("600", "7")
    text = SHEET.format(ELISE) + without_header + BLANK_SHEET.format(CHLOE) + SHEET.format(BENOIT)
    result = collected(tmp_path, {"a.csv": text})
    assert typed(result) == {ELISE: ANSWERS, BENOIT: ANSWERS}
    assert ([row.source for row in result.unmatched], result.empty_rows) == (["a.csv, lignes 6 à 9"], 1)


def test_rows_sorted_by_question(tmp_path):
    result = collected(tmp_path, {"a.csv": "student,question,answer\n123,1a,1\n456,1a,2\n123,1b,3\n456,1b,4"})
    assert typed(result) == {ELISE: {"1a": "1", "1b": "3"}, BENOIT: {"1a": "2", "1b": "4"}}


def test_misplaced_answers_on_a_sheet_are_doubted(tmp_path):
    result = collected(tmp_path, {"a.csv": "student;question;unit;answer\n123;1a;8,27;\n;1b;kN;;3\n;9z;;5"})
    answers = result.counted[ELISE].answers
    assert [(cell.typed, bool(cell.doubt)) for cell in answers.values()] == [("8,27", True), ("3", True)]
    assert "“9z”" in doubts(result, ELISE)


def test_a_blank_sheet(tmp_path):
    result = collected(
        tmp_path, {"a.csv": BLANK_SHEET.format(ELISE), "answer-sheet.csv": BLANK_SHEET.format("")}
    )
    assert (typed(result), result.unmatched) == ({ELISE: {}}, [])
    assert "no answer" in doubts(result, ELISE)


def test_an_id_that_changes_within_one_sheet(tmp_path):
    result = collected(tmp_path, {"a.csv": SHEET.format(ELISE).replace(",2a", "456,2a")})
    assert all("the id changes" in doubts(result, student) for student in (ELISE, BENOIT))


def test_a_newton_and_a_no_are_not_headers(tmp_path):
    result = collected(tmp_path, {"a.csv": "student,question,unit,answer\n123,1b,N,2\n,2a,,No\n,2b,N*m,3"})
    assert typed(result) == {ELISE: {"1b": "2", "2a": "No", "2b": "3"}}


@pytest.mark.parametrize("answer", ["#NAME?", "#NOM?", "no", "N"])
def test_an_answer_beside_a_packed_line_is_no_header(tmp_path, answer):
    text = f"student,question,unit,answer;\n123,1a,mm,;8,27\n,1b,kN,;{answer}\n,2a,,;Euler\n,2b,N*m,;600"
    assert typed(collected(tmp_path, {"a.csv": text})) == {ELISE: ANSWERS | {"1b": answer}}


@pytest.mark.parametrize(
    ("text", "lost"),
    [
        ("1a: 8,27\nb: -3,5 kN\n2a: Euler\n2b: 600", "b: -3,5 kN"),
        ("a: 8,27\n1b: -3,5\n2a: Euler\n2b: 600", "a: 8,27"),
        ("1a: 8,27\n1b: -3,5\nEuler\n2b: 600", "Euler"),
        ("1a: 8,27\n1b: -3,5\n2a: Euler\n2b: 600\nou plutôt 650", "650"),
        ("student,question,answer,remarque\n,1a,,8.27\n,1b,2,", "8.27"),
        ("student,question,answer\n,1a = 8.27,\n,1b,2", "8.27"),
        ("student,question,answer\n,1a,\n,8.27,\n,1b,2", "8.27"),
        ("student,question,unit,answer\n,1a,d = 8.27,\n,1b,kN,2", "8.27"),
    ],
)
def test_no_filled_line_vanishes(tmp_path, text, lost):
    assert lost in doubts(collected(tmp_path, {"00123.txt": text}), ELISE)


def test_an_answer_under_its_label_is_kept_for_review(tmp_path):
    cell = collected(tmp_path, {"00123.txt": "1a: 8,27\n2b:\n95,1"}).counted[ELISE].answers["2b"]
    assert cell.typed == "95,1" and cell.doubt


def test_headings_and_greetings_are_no_answers(tmp_path):
    text = "RDM 1\nNom : Élise Exemple\nGroupe : 2\nExercice 1\n1a: 8,27\n- 1b) = -3,5\n\nExercice 2 :\n"
    result = collected(tmp_path, {"a.txt": text + "2a. Euler\n2b: 600\n---\nCordialement"})
    assert (typed(result), doubts(result, ELISE)) == ({ELISE: ANSWERS}, "")
