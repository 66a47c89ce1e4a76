"""Class grids, however they are saved and headed."""

import pytest

from menabrea.messages.errors import InputError
from places import DATA
from submitted import ANSWERS, BENOIT, CHLOE, COPIES, ELISE, as_csv, collected, doubts, notices, typed


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252", "mac_roman"])
def test_the_same_class_however_it_is_saved(tmp_path, encoding, separator, newline):
    header = ["N° étudiant", "Nom, prénom", "Groupe", "1a", "Q1b", "2.a)", "2B"]
    rows = [["Partiel, janvier"], [], header, ["123", "", "A", *ANSWERS.values()], [""] * 7]
    rows += [["", "MODÈLE Benoît", "B", "1,5", "", "", ""], ["789", "", "", "", "", "", ""]]
    for change in (str, str.upper, str.lower):
        result = collected(tmp_path, {"a.csv": change(as_csv(rows, separator, newline)).encode(encoding)})
        assert typed(result) == {ELISE: ANSWERS | {"2a": change("Euler")}, BENOIT: {"1a": "1,5"}}
        assert (result.empty_rows, result.unmatched, doubts(result, ELISE)) == (1, [], "")


@pytest.mark.parametrize("name", ["class.xlsx", "class.xls", "class.ods"])
def test_workbooks(tmp_path, name):
    result = collected(tmp_path, {name: (DATA / "workbooks" / name).read_bytes()})
    assert typed(result)[ELISE] == {"1a": "8.27", "1b": "−3,5 kN", "2a": "Euler", "2b": "1.234"}
    assert result.counted[ELISE].answers["2b"].is_number
    assert "date" in result.counted[BENOIT].answers["1a"].doubt.en
    assert typed(result)[BENOIT]["1b"] == "#NAME?"


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        *[
            ("1A [mm]", "mm"),
            ("1a (m)", "m"),
            ("1a(cm)", "cm"),
            ("1a_cm", "cm"),
            ("1a en cm", "cm"),
            ("1A [M]", "M"),
        ],
        ("Question 1a - flèche en A (mm)", "mm"),
        ("1a. Flèche\n(en mètres) (2 points)", "mètres"),
        ("Flèche en cm ? [1a]", "cm"),
        ("1a (10^-3 m)", "10^-3 m"),
        ("1a (kN)", "kN"),
        ("1a - flèche, cm", "cm"),
        ("1a - flèche pour L = 2 m", ""),
        ("1a - elongation in bar AB", ""),
        *[("1a - flèche en M", ""), ("1a - milieu (M)", ""), ("1a flèche(cm)", "cm"), ("1a (2 points)", "")],
    ],
)
def test_a_unit_in_the_header(tmp_path, header, unit):
    result = collected(tmp_path, {"a.csv": as_csv([["student", header], [ELISE, "2"]])})
    assert result.counted[ELISE].answers["1a"].unit == unit
    assert ("unit-from-header" in notices(result)) == (unit in ("m", "M", "cm", "mètres"))


@pytest.mark.parametrize(
    "text",
    [
        "student,1a,1b\n,m,N\n123,2,3",
        "student,1a,1a unité,1b,Unit\n123,2,m,3,N",
        "student,1a,1b\nUnités,[m],[N]\n123,2,3",
    ],
)
def test_units_in_a_row_or_in_columns_of_their_own(tmp_path, text):
    result = collected(tmp_path, {"a.csv": text})
    assert [(cell.typed, cell.unit.strip("[]")) for cell in result.counted[ELISE].answers.values()] == [
        ("2", "m"),
        ("3", "N"),
    ]
    assert not result.unmatched


@pytest.mark.parametrize("student", ["123", "123.0", '="00123"', "'00123", " 00 123 ", "ELISE@example.org"])
def test_damaged_ids(tmp_path, student):
    assert typed(collected(tmp_path, {"a.csv": f"sep=;\nstudent;1a\n{student};2"})) == {ELISE: {"1a": "2"}}


@pytest.mark.parametrize("row", ["123,8,27,3,4,5", "123,8,27,3,,"])
def test_an_unquoted_decimal_comma_shifts_the_row(tmp_path, row):
    result = collected(tmp_path, {"a.csv": f"student,1a,1b,2a,2b\n{row}\n456,1,2,3,4"})
    assert all("shifted" in cell.doubt.en for cell in result.counted[ELISE].answers.values())
    assert not any(cell.doubt for cell in result.counted[BENOIT].answers.values())


def test_two_columns_for_one_question(tmp_path):
    result = collected(tmp_path, {"a.csv": "student,1a,Q1a\n123,,2\n456,1,2"})
    assert typed(result) == {ELISE: {"1a": "2"}, BENOIT: {"1a": "1 ; 2"}}
    assert result.counted[BENOIT].answers["1a"].doubt


def test_missing_and_foreign_questions_are_told(tmp_path):
    foreign, missing = collected(tmp_path, {"a.csv": "student,1a,1b,3a\n123,1,2,3"}).notices
    assert foreign.kind == "foreign-questions" and "3a" in foreign
    assert missing.kind == "questions-in-no-file" and "2a, 2b" in missing


def test_columns_can_be_named(tmp_path):
    files = {"a.csv": "Badge,Flèche (cm)\n7,2\n8,3"}
    with pytest.raises(InputError, match=r"No column of ids.*'Badge'.*--column"):
        collected(tmp_path, files, COPIES, columns={"1a": "fleche (cm)"})
    result = collected(tmp_path, files, COPIES, columns={"student": "Badge", "1A": "Flèche (cm)"})
    assert typed(result) == {"7": {"1a": "2"}, "8": {"1a": "3"}}
    assert result.counted["7"].answers["1a"].unit == "cm"
    with pytest.raises(InputError, match=r"No file has a column 'Carte'.*'Badge'"):
        collected(tmp_path, files, columns={"student": "Carte"})
    with pytest.raises(InputError, match="'9z' is not a role"):
        collected(tmp_path, files, columns={"9z": "Badge"})


def test_a_column_of_ids_is_known_by_its_content(tmp_path):
    result = collected(tmp_path, {"a.csv": "Salle,Qui ?,1a\n123,00456,1\n123,00789,2"})
    assert typed(result) == {BENOIT: {"1a": "1"}, CHLOE: {"1a": "2"}}


def test_tables_one_under_another_keep_their_own_headers(tmp_path):
    text = "student,1a,1b\n123,1,2\n\nNom,1b,1a (m),2a\nBenoît Modèle,20,10,x"
    result = collected(tmp_path, {"a.csv": text})
    assert typed(result) == {ELISE: {"1a": "1", "1b": "2"}, BENOIT: {"1a": "10", "1b": "20", "2a": "x"}}
    assert (result.counted[BENOIT].source, result.unmatched) == ("a.csv, ligne 5", [])


@pytest.mark.parametrize(
    ("text", "is_doubted"),
    [
        ("student,name,1a,1b\n123,Exemple, Élise,1,", True),
        ("student,question,answer,comment\n123,1b,8,27", True),
        ("student,1a,1b\n123,1.5,2.5,", False),
        ("student,1a,1b\n123,1,2,\n456,3,4,", False),
        ("student;1a;1b\n123;1;2;late", False),
    ],
)
def test_cells_that_spill_over(tmp_path, text, is_doubted):
    assert bool(collected(tmp_path, {"a.csv": text}).counted[ELISE].answers["1b"].doubt) == is_doubted
