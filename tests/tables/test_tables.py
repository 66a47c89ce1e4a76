"""Text files, workbooks and zips, however they were saved."""

import io
import random
import zipfile

import openpyxl
import pytest

from menabrea.messages.errors import InputError
from menabrea.tables import sources
from menabrea.tables.decoding import MAX_FILE_BYTES, decode, read_text
from menabrea.tables.headers import label_of
from menabrea.tables.table import DateCell, NumberCell
from menabrea.tables.table_files import read_tables, tables_in
from menabrea.tables.toml_files import read_toml
from places import DATA
from submitted import workbook, zipped

WORKBOOKS = DATA / "workbooks"
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman"]


def rows(text):
    return tables_in("a.csv", text.encode())[0].rows


@pytest.mark.parametrize("encoding", [*ENCODINGS, "cp850", "iso8859_15"])
@pytest.mark.parametrize(
    "text",
    ["Prénom;Élise", "Benoît Modèle", "François", "N° étudiant", "Anaïs Noël", "Müller, Hélène", "à 34 °C"],
)
def test_encodings(text, encoding):
    assert decode(f"a;b\n{text}\n".encode(encoding)).text == f"a;b\n{text}\n"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_exam_files_in_any_encoding(tmp_path, encoding, newline):
    title = "Résistance des matériaux – l’épreuve « n° 1 », cœur"
    (tmp_path / "exam.toml").write_bytes(f'title = "{title}"{newline}seed = 4{newline}'.encode(encoding))
    assert read_toml(tmp_path / "exam.toml") == {"title": title, "seed": 4}


def test_an_unknown_code_page_is_named_as_the_cause(tmp_path):
    (tmp_path / "exam.toml").write_bytes('title = "Сопротивление"'.encode("cp1251"))
    with pytest.raises(InputError, match=r"exam\.toml.*encoding.*UTF-8"):
        read_text(tmp_path / "exam.toml")


def test_a_stray_byte_spoils_no_other_letter():
    decoded = decode("Zoé Modèle".encode() + b"\xeb")
    assert (decoded.text, decoded.is_sure) == ("Zoé Modèle\ufffd", False)


def test_mixed_and_doubled_encodings():
    assert decode("Élise −3\n".encode() + "Benoît\n".encode("cp1252")).text == "Élise −3\nBenoît\n"
    assert decode("Ã‰lise âˆ’3".encode()).text == "Élise −3"


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("Nom, prénom;1a;1b\nExemple, Élise;8,27;3,5", ["Exemple, Élise", "8,27", "3,5"]),
        ("RDM, partiel\nSalle 2, matin\nstudent;1a\n1;8,27", ["1", "8,27"]),
        ('student,1a\n1,"partie 1 : 3; partie 2 : 4"', ["1", "partie 1 : 3; partie 2 : 4"]),
        ("sep=|\r\na|b\r\n1;2|3,4\r\n", ["1;2", "3,4"]),
        ("a\tb\r1,5\t2;5\r", ["1,5", "2;5"]),
        ("x;y;z\n1,5;2,5;3,5", ["1,5", "2,5", "3,5"]),
        ('student, 1a\n1, "8,27"', ["1", "8,27"]),
        ("student,1a\n1,8\x082", ["1", "8\x082"]),
    ],
)
def test_separators(text, last):
    assert rows(text)[-1] == last


def test_a_text_table_tells_how_it_was_saved():
    (table,) = tables_in("a.csv", 'sep=;\r\n"Pré\r\nnom";b\r\n\r\n1;2\r\n'.encode("cp1252"))
    assert (table.encoding, table.separator, table.newline, table.lines) == ("cp1252", ";", "\r\n", [2, 4, 5])


@pytest.mark.parametrize("closing", ["", '"'])
def test_a_stray_quote_swallows_no_row(closing):
    read = rows(f'student,1a,1b\n1,"8,3\n2,4,5\n3,6{closing},7\n')
    assert [row[0] for row in read] == ["student", "1", "2", "3"]


@pytest.mark.parametrize("name", ["class.xlsx", "class.xls", "class.ods"])
def test_workbooks_keep_numbers_dates_and_errors(name):
    (table,) = read_tables(WORKBOOKS / name)
    assert table.rows[3:] == [
        ["123", "Élise Exemple", "8.27", "−3,5 kN", "Euler", "1.234"],
        ["456", "Benoît Modèle", "2026-05-01", "#NAME?", "", "0.75"],
    ]
    assert (type(table.rows[3][2]), type(table.rows[4][2]), table.lines[3]) == (NumberCell, DateCell, 4)


def test_a_formula_that_was_never_computed_is_kept():
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["a", "=3/4"])
    book.save(content)
    assert tables_in("a.xlsx", content.getvalue())[0].rows == [["a", "=3/4"]]


def test_content_tells_the_format():
    assert tables_in("a.csv", workbook(one=[["x"]]))[0].rows == [["x"]]
    assert tables_in("a.xls", b"x\ty")[0].rows == [["x", "y"]]


def far_corner():
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["XFD9000"] = 1
    book.save(content)
    return content.getvalue()


REPEATED_ODS = (
    '<table:table ><table:table-row table:number-rows-repeated="90000">'
    '<table:table-cell table:number-columns-repeated="900" office:value="1"/>'
)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"", "empty"),
        (lambda: random.Random(1).randbytes(500), "not a text file"),
        (lambda: "a;b".encode("utf-16")[:-1], "damaged"),
        (lambda: b"<html><table>", "HTML"),
        (lambda: workbook(one=[["x"]])[:900], "damaged"),
        (lambda: (WORKBOOKS / "class.xls").read_bytes()[:2000], "damaged"),
        (lambda: b"1" * (MAX_FILE_BYTES + 1), "limit of 20 MB"),
        (lambda: b"1\n" * 200_001, "200,000 rows"),
        (lambda: b"1," * 2_001, "2,000 columns"),
        (far_corner, "2,000,000 cells"),
        (lambda: zipped({"content.xml": REPEATED_ODS}), "2,000,000 cells"),
        (lambda: zipped({"xl/sharedStrings.xml": bytes(50_000_001)}), "50 MB once unpacked"),
    ],
)
def test_refused_files(tmp_path, content, cause):
    (tmp_path / "bad.xlsx").write_bytes(content())
    with pytest.raises(InputError, match=rf"bad\.xlsx.*{cause}"):
        read_tables(tmp_path / "bad.xlsx")


def contents(path):
    found = {}
    for source in sources.sources_in([path]):
        try:
            found[source.name] = source.read()
        except InputError as error:
            found[source.name] = error.cause
    return found


def test_zips_are_read_in_memory(tmp_path):
    inner = zipped({"deep.csv": "3"})
    files = {"../../up.csv": "1", "/abs.csv": "2", "in.zip": inner, "__MACOSX/._a.csv": "x", "~$a.xlsx": "x"}
    (tmp_path / "all.zip").write_bytes(zipped(files))
    assert sorted(contents(tmp_path / "all.zip").values()) == [b"1", b"2", b"3"]
    assert [path.name for path in tmp_path.iterdir()] == ["all.zip"]


@pytest.mark.parametrize("encoding", ["utf-8", "cp850"])
def test_zip_names_with_no_declared_encoding(tmp_path, encoding):
    name = "Benoît Modèle.csv".encode(encoding)
    (tmp_path / "a.zip").write_bytes(zipped({"x" * len(name): "1"}).replace(b"x" * len(name), name))
    assert contents(tmp_path / "a.zip") == {"a.zip/Benoît Modèle.csv": b"1"}


@pytest.mark.parametrize(("limit", "cause"), [("MAX_FILES", "files"), ("MAX_UNPACKED_BYTES", "unpacked")])
def test_zip_limits_count_inner_zips_too(tmp_path, monkeypatch, limit, cause):
    inner = zipped({f"{number}.csv": "1" * 1000 for number in range(3)})
    monkeypatch.setattr(sources, limit, 6 if limit == "MAX_FILES" else 5000)
    (tmp_path / "a.zip").write_bytes(zipped({"1.zip": inner, "2.zip": inner}))
    found = contents(tmp_path / "a.zip")
    assert cause in found.pop("a.zip/2.zip")
    assert len(found) == 3


def test_endless_and_oversized_members(tmp_path):
    nested = b"1"
    for _ in range(4):
        nested = zipped({"a.zip": nested})
    (tmp_path / "a.zip").write_bytes(nested)
    assert "inside 3 others" in contents(tmp_path / "a.zip")["a.zip/a.zip/a.zip/a.zip"]
    with zipfile.ZipFile(tmp_path / "b.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("big.csv", bytes(MAX_FILE_BYTES + 1))
    assert "20 MB" in contents(tmp_path / "b.zip")["b.zip/big.csv"]


@pytest.mark.parametrize(
    "header",
    [
        *["1a", "Q1a", "q 1 a", "1.a)", "1A [mm]", "1_a", "1-a", "1(a)", "Question 1a - flèche en A (mm)"],
        *["3. Question 1a", "Exercice 1, question a", "Exercice 1 - 1a", "1. a) Flèche", "1a\nFlèche", "1 A"],
    ],
)
def test_labels(header):
    assert label_of(header) == "1a"


@pytest.mark.parametrize(
    "header",
    ["1. À quelle distance ?", "1. A force acts", "1 - A (mm²)", "2. L’aire", "Réponse 1", "Q. 1 /1"],
)
def test_a_word_is_no_label(header):
    assert label_of(header) is None
