"""Each shape of file that teachers hold."""

import csv
import io
import subprocess
import sys
import unicodedata
from datetime import datetime

import pytest

from menabrea.messages.errors import InputError
from places import DATA
from submitted import BENOIT, CHLOE, ELISE, collected, doubts, exam, notices, typed, workbook, zipped

ANSWERS = {"1a": "8,27", "1b": "-3,5", "2a": "Euler", "2b": "600"}
SHEET = 'student,question,unit,answer\n{},1a,mm,"8,27"\n,1b,kN,"\'-3,5"\n,2a,,Euler\n,2b,N*m,600\n'
BLANK_SHEET = "student,question,unit,answer\n{},1a,mm,\n,1b,kN,\n,2a,,\n,2b,N*m,\n"
COPIES = exam([(str(number), "", "") for number in range(1, 13)])


def as_csv(rows, separator=",", newline="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=newline).writerows(rows)
    return text.getvalue()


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


@pytest.mark.parametrize(
    ("start", "extras", "early", "late"),
    [
        (
            "Timestamp,Username",
            ("Score", "Feedback"),
            "2026/01/22 9:49:23 AM UTC+1",
            "2026/01/22 3:49:23 PM UTC+1",
        ),
        (
            "Horodateur,Adresse e-mail",
            ("Score", "Commentaires"),
            "22/01/2026 15:49:23",
            "03/02/2026 08:00:00",
        ),
    ],
)
def test_google_forms(tmp_path, start, extras, early, late):
    question = "1a - Quelle est la flèche,\nen A ? (mm)"
    header = [*start.split(","), "Total score", question, *(f"{question} [{extra}]" for extra in extras)]
    rows = [
        [time, "elise@example.org", "0.00 / 1", answer, "0.00 / 1", "Non"]
        for time, answer in ((late, "2"), (early, "1"))
    ]
    result = collected(tmp_path, {"form.csv.zip": zipped({"form.csv": as_csv([header, *rows])})})
    assert typed(result) == {ELISE: {"1a": "2"}}
    assert (len(result.superseded), doubts(result, ELISE)) == (1, "")


@pytest.mark.parametrize(
    "start",
    ["ID,Start time,Completion time,Email,Name", "ID,Heure de début,Heure de fin,Adresse de messagerie,Nom"],
)
def test_microsoft_forms(tmp_path, start):
    header = [*start.split(","), "Quel est votre numéro d’étudiant ?", "1a", "Points - 1a", "Feedback - 1a"]
    times = [datetime(2026, 1, 22, hour) for hour in (9, 10, 11)]
    rows = [
        [1, times[0], times[2], "anonymous", "", "7", "late", 0, ""],
        [2, times[1], times[1], "anonymous", "", "7", "early", 0, ""],
        [3, times[1], times[1], "anonymous", "", "", "nobody", 0, ""],
    ]
    result = collected(tmp_path, {"form.xlsx": workbook(one=[header, *rows])}, COPIES)
    assert typed(result) == {"7": {"1a": "late"}}
    assert (len(result.superseded), len(result.unmatched)) == (1, 1)


MOODLE = {
    "fr": "Nom de famille;Prénom;Adresse de courriel;État;Commencé le;Terminé;Temps utilisé;Note/20,00",
    "en": "Last name;First name;Email address;State;Started on;Completed;Time taken;Grade/20.00",
}


def moodle(language, headers, *attempts):
    rows = [
        ["Exemple", "Élise", "", state, time, time, "5 min", "3", *cells] for state, time, *cells in attempts
    ]
    return {"quiz.csv": as_csv([MOODLE[language].split(";") + headers, *rows])}


@pytest.mark.parametrize(
    ("language", "response", "part", "times"),
    [
        ("fr", "Réponse", "partie {} : ", ["3 février 2026  08:00", "mardi 27 janvier 2026, 15:49"]),
        ("en", "Response", "part {}: ", ["22 January 2026 3:49 PM", "22 January 2026 9:49 AM"]),
    ],
)
def test_moodle_cloze_responses(tmp_path, language, response, part, times):
    def cloze(*answers):
        return "; ".join(part.format(number) + answer for number, answer in enumerate(answers, 1))

    late = ("Terminé", times[0], cloze("8,27", "-3,5"), "x", cloze("Euler", "600"))
    early = ("Terminé", times[1], cloze("", "1"), "x", "-")
    unfinished = ("In progress", "9 March 2026 1:00 PM", cloze("5", "5"), "x", "-")
    headers = [f"{response} 1", "Right answer 1", f"{response} 2"]
    result = collected(tmp_path, moodle(language, headers, late, early, unfinished))
    assert typed(result) == {ELISE: ANSWERS}
    assert (len(result.superseded), doubts(result, ELISE)) == (2, "")


def test_moodle_with_one_question_an_answer(tmp_path):
    headers = [f"Réponse {number}" for number in range(1, 5)]
    result = collected(tmp_path, moodle("fr", headers, ("Terminé", "", "-", "'-12,5", "Euler", "6")))
    assert typed(result) == {ELISE: {"1b": "-12,5", "2a": "Euler", "2b": "6"}}


@pytest.mark.parametrize("cells", [["1", "2", "3"], ["part 1: 1; part 2: 2; part 3: 3", "4"]])
def test_moodle_responses_that_do_not_fit(tmp_path, cells):
    files = moodle("en", [f"Response {n + 1}" for n in range(len(cells))], ("Finished", "", *cells))
    with pytest.raises(InputError, match=r"2 exercise\(s\) have 2, 2 question\(s\).*--column"):
        collected(tmp_path, files)
    assert typed(collected(tmp_path, files, columns={"2b": "Response 2"})) == {ELISE: {"2b": cells[1]}}


def test_students_dealt_different_problems(tmp_path):
    record = exam(exercises=(("beam", "shaft"), ("strut",)))
    text = "Email,Response 1,Response 2\nelise@example.org,part 1: 1; part 2: 2,-\n"
    result = collected(
        tmp_path, {"a.csv": text + "benoit@example.org,part 1: 3,part 1: x; part 2: 4"}, record
    )
    assert typed(result) == {ELISE: {"1a": "1", "1b": "2"}, BENOIT: {"1a": "3", "2a": "x", "2b": "4"}}
    assert "under 1b" in doubts(collected(tmp_path, {"a.csv": "student,1a,1b\n456,1,2"}, record), BENOIT)


@pytest.mark.parametrize(
    "files",
    [
        moodle("fr", ["Q. 1 /10,00", "Q. 2 /10,00"], ("Terminé", "", "5", "5")),
        {"a.csv": "student,1a /2,1b /2\n123,1,2"},
        {"a.csv": "student;1a;1b;Total\n123;1;0,5;1,5\n456;2;2;4"},
    ],
)
def test_marks_are_refused(tmp_path, files):
    with pytest.raises(InputError, match=r"marks, not answers.*Responses"):
        collected(tmp_path, files)


@pytest.mark.parametrize(
    "name",
    [
        "Chloé O'Témoin-Cœur_456_assignsubmission_file/copie.csv",
        "Chloé O'Témoin-Cœur_00456_assignsubmission_file_copie.csv",
        unicodedata.normalize("NFD", "x/Chloé OTémoin-Coeur_1_assignsubmission_file_/copie.csv"),
        "otemoincoeurchloe_00456_123_copie.csv",
        "otémoincœurchloé_LATE_456_00123_copie.csv",
    ],
)
def test_moodle_and_canvas_zips(tmp_path, name):
    result = collected(tmp_path, {"all.zip": zipped({name: SHEET.format(""), f"__MACOSX/._{name}": "\0"})})
    assert (typed(result), result.unreadable) == ({CHLOE: ANSWERS}, [])


def test_a_student_cannot_upload_for_another(tmp_path):
    grid = "student,1a\n00123,1\n00456,2"
    result = collected(tmp_path, {"a.zip": zipped({"Élise Exemple_1_assignsubmission_file/a.csv": grid})})
    assert (typed(result), len(result.unmatched)) == ({ELISE: {"1a": "1"}}, 1)


def test_one_corrupt_file_among_200(tmp_path):
    record = exam([(f"s{number:03}", "", "") for number in range(200)])
    files = {f"all/s{number:03}.csv": SHEET.format("") for number in range(1, 200)}
    result = collected(tmp_path, files | {"all/s000.xlsx": b"PK\3\4 cut short"}, record)
    assert len(result.counted) == 199
    assert [name for name, _ in result.unreadable] == ["all/s000.xlsx"]


def test_our_own_files_are_not_answers(tmp_path):
    own = {
        "exam/exam.json": "{}",
        "exam/students/worksheets/00123.pdf": "%PDF",
        "exam/teacher/key.csv": "student,question,problem,name,value,unit\n00456,1a,b,f,2,mm",
        "exam/teacher/givens.csv": "student,exercise,problem,name,value,unit\n00456,1,b,l,2,m",
        "exam/results/marks.csv": "student,question,value,verdict,points\n00456,1a,2,correct,1",
        "exam/results/grades.csv": "student,name,status,points,max_points,grade\n00456,B,graded,1,4,5",
        "exam/results/grades.xlsx": workbook(one=[["student", "1a"], [BENOIT, 1]]),
    }
    with pytest.raises(InputError, match="only files that Menabrea wrote"):
        collected(tmp_path, own)
    with pytest.raises(InputError, match="answer key"):
        collected(tmp_path, {"key.csv": own["exam/teacher/key.csv"]})
    result = collected(tmp_path, own | {"exam/a.csv": SHEET.format(ELISE), "exam/00789.pdf": "%PDF"})
    assert typed(result) == {ELISE: ANSWERS}
    assert [name for name, _ in result.unreadable] == ["exam/00789.pdf"]


def test_sheets_of_a_workbook(tmp_path):
    header = ["student", "1a"]
    book = workbook(
        ["old"], a=[header, [123, 1]], b=[header, [456, 2]], old=[header, [789, 3]], notes=[["x"]]
    )
    result = collected(tmp_path, {"a.xlsx": book})
    assert typed(result) == {ELISE: {"1a": "1"}, BENOIT: {"1a": "2"}}
    skipped = " ".join(notice.place.en for notice in result.notices if notice.kind == "sheet-not-read")
    assert "[old]" in skipped and "[notes]" in skipped


def test_when_no_file_can_be_used_each_cause_is_given(tmp_path):
    with pytest.raises(InputError, match=r"(?s)a\.csv: No question.*'Flèche'.*--column.*b\.zip: .*damaged"):
        collected(tmp_path, {"a.csv": "student,Flèche\n123,2", "b.zip": "cut"})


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


def test_collecting_loads_no_heavy_library():
    code = "import sys, menabrea.grading.collecting.collect\n"
    code += "sys.exit('pandas' in sys.modules or 'sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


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


def test_an_id_that_changes_within_one_sheet(tmp_path):
    result = collected(tmp_path, {"a.csv": SHEET.format(ELISE).replace(",2a", "456,2a")})
    assert all("the id changes" in doubts(result, student) for student in (ELISE, BENOIT))


def test_a_newton_and_a_no_are_not_headers(tmp_path):
    result = collected(tmp_path, {"a.csv": "student,question,unit,answer\n123,1b,N,2\n,2a,,No\n,2b,N*m,3"})
    assert typed(result) == {ELISE: {"1b": "2", "2a": "No", "2b": "3"}}
