"""Files and sheets that hold no answers are reported, and the others are read."""

import subprocess
import sys

import pytest

from menabrea.messages.errors import InputError
from submitted import ANSWERS, BENOIT, ELISE, SHEET, collected, exam, typed, workbook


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


def test_collecting_loads_no_heavy_library():
    code = "import sys, menabrea.grading.collecting.collect\n"
    code += "sys.exit('pandas' in sys.modules or 'sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_an_unread_sheet_of_students_numbers_is_for_review(tmp_path):
    book = workbook(a=[["student", "1a"], [123, 1]], late=[["student", "Flèche", "Force"], [456, 2.5, 3]])
    assert [name for name, _ in collected(tmp_path, {"a.xlsx": book}).unreadable] == ["a.xlsx [late]"]


def test_a_huge_table_of_strangers_is_refused_whole(tmp_path):
    strangers = "student,1a\n" + "".join(f"9{number:08},1\n" for number in range(10_001))
    result = collected(tmp_path, {"a.csv": strangers, "b.csv": "student,1a\n123,1"})
    assert [(name, cause.kind) for name, cause in result.unreadable] == [("a.csv", "rows-of-strangers")]
    assert (typed(result), result.unmatched) == ({ELISE: {"1a": "1"}}, [])
