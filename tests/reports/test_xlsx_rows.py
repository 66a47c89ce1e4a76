"""grades.xlsx stays within what Excel opens, whatever is typed and however XlsxWriter words its XML."""

import io

import openpyxl
import pytest
from xlsxwriter.worksheet import Worksheet

import menabrea
from courses import write_course
from menabrea.reports.xlsx_rows import LongBook

pytestmark = pytest.mark.filterwarnings("ignore:.*extension is not supported")
EMOJI = "\U0001f600" * 20_000


def workbook_of(folder, answers):
    exam = menabrea.generate(write_course(folder), engine="none").folder
    (folder / "answers.csv").write_text(f"student,1a,1b\n{answers}", encoding="utf-8")
    return openpyxl.load_workbook(menabrea.grade(exam, folder / "answers.csv").folder / "grades.xlsx")


def cells_of(book):
    return [
        (sheet.title, cell.coordinate, cell.value, cell.number_format, cell.fill.fgColor.rgb)
        for sheet in book
        for row in sheet
        for cell in row
    ]


def test_no_cell_passes_excels_limit(tmp_path):
    book = workbook_of(tmp_path, f"001,{EMOJI},x{EMOJI}\n{EMOJI},1,2\n")
    texts = [value for _, _, value, *_ in cells_of(book) if isinstance(value, str)]
    assert any("\U0001f600" in text for text in texts)
    assert max(len(text.encode("utf-16-le")) // 2 for text in texts) <= 32_767


@pytest.mark.parametrize("quick", [True, False])
@pytest.mark.parametrize("count", [1, 2, 5])
def test_a_cell_holds_what_excel_can_show(quick, count):
    long_book = LongBook(quick)
    row = ["=1+1", "a\x00<b>", float("nan"), 2.5, "x" + EMOJI]
    long_book.add_rows(sheet := long_book.book.add_worksheet(), [long_book.format()] * 5, [row] * count, {})
    sheet.write_string(0, 0, "heading")
    _, *read = openpyxl.load_workbook(io.BytesIO(long_book.finished())).active.values
    assert read == [("=1+1", "a <b>", None, 2.5, "x" + EMOJI[:15_999] + "…")] * count


@pytest.mark.parametrize("tag", ["row", "c"])
def test_the_workbook_is_the_same_if_xlsxwriter_changes_its_xml(tag, tmp_path, monkeypatch):
    answers = "001,1,=2\n002,5 ou 6,\n999,1,2\n"
    usual = cells_of(workbook_of(tmp_path / "usual", answers))
    assemble = Worksheet._assemble_xml_file

    def spaced(sheet):
        assemble(sheet)
        xml = sheet.fh.getvalue().replace(f"<{tag} r=", f"<{tag}  r=")
        sheet.fh.seek(0)
        sheet.fh.write(xml)

    monkeypatch.setattr(Worksheet, "_assemble_xml_file", spaced)
    assert cells_of(workbook_of(tmp_path / "changed", answers)) == usual
