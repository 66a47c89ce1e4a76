import pandas as pd
import pytest

from courses import rows
from menabrea import InputError
from menabrea.quantities.formatting import number_tex, number_text, symbol_tex, unit_text
from menabrea.quantities.quantity import parse_quantity
from menabrea.quantities.units import parse_unit
from menabrea.system.file_names import file_stem
from menabrea.tables.csv_writing import escape_csv_formula, write_csv


@pytest.mark.parametrize(
    ("written", "unit", "expected"),
    [
        ("500 N", "kN", 0.5),
        ("2,5 kN", "N", 2500),
        ("1943 cm^4", "mm^4", 1.943e7),
        ("204 N/mm²", "MPa", 204),
        ("0.6 kN.m", "N*m", 600),
        ("1.2e-5 1/K", "1/K", 1.2e-5),
        ("2.5 t/m^3", "kg/m^3", 2500),
        ("1 kg*m/s^2", "N", 1),
        ("−3 kN", "kN", -3),
        (0.3, "", 0.3),
    ],
)
def test_conversion_is_exact(written, unit, expected):
    assert parse_quantity(written).to(parse_unit(unit)) == expected


@pytest.mark.parametrize("written", ["500", "500 mm", "500 KN", "1,500 N", "nan N", "1e999 N", "N", True])
def test_a_force_is_never_guessed(written):
    with pytest.raises(InputError):
        parse_quantity(written).to(parse_unit("kN"))


@pytest.mark.parametrize(
    ("value", "tex"),
    [
        (8.265952, "8.266"),
        (2.5, "2.5"),
        (2.50004, "2.500"),
        (50.625, "50.63"),
        (-11.875, "-11.88"),
        (12566.4, r"12\,570"),
        (125663.7, r"1.257 \times 10^{5}"),
        (9.99996, "10.00"),
        (1.2e-5, r"1.2 \times 10^{-5}"),
        (-0.0, "0"),
    ],
)
def test_numbers_in_tex(value, tex):
    assert number_tex(value) == tex


def test_plain_text():
    assert number_text(-1.257e-7, "fr") == "−1,257×10⁻⁷"
    assert [unit_text(parse_unit(unit)) for unit in ("kN*m", "mm^4", "1/K", "kg/m^3")] == [
        "kN·m",
        "mm⁴",
        "K⁻¹",
        "kg/m³",
    ]
    assert [symbol_tex(name) for name in ("l1", "R_Ax", "sigma_max")] == [
        "l_{1}",
        "R_{Ax}",
        r"\sigma_{\mathrm{max}}",
    ]


def test_formulas_are_made_inert_and_numbers_are_not():
    assert [escape_csv_formula(text) for text in ("=1+1", "@x", "-2+3", "-3,5", "-1e-3")] == [
        "'=1+1",
        "'@x",
        "'-2+3",
        "-3,5",
        "-1e-3",
    ]


def test_file_stems_are_safe_and_distinct():
    ids = ["../x", "..\\x", "x?", "CON", "nul.txt", "a b", "a_b", "é", "李", ".", "x" * 300]
    stems = [file_stem(student) for student in ids]
    assert len({stem.lower() for stem in stems}) == len(ids)
    assert all(
        stem.replace("-", "").replace("_", "").isalnum() and stem.isascii() and len(stem) < 64
        for stem in stems
    )
    assert not {"CON", "nul.txt"} & set(stems)
    assert file_stem("00123") == "00123"


def test_csv_files_read_back(tmp_path):
    texts = ["a,b", 'say "1"', "two\nlines", "é\r", "", "=1+1"]
    frame = pd.DataFrame({"text": texts, "number": [0.1 + 0.2, -1e-7, float("nan"), 3.0, 1234567.891, 0.0]})
    write_csv(tmp_path / "table.csv", frame)
    found = rows(tmp_path / "table.csv")
    assert [row["text"] for row in found] == [*texts[:-1], "'=1+1"]
    assert [row["number"] for row in found] == ["0.3", "-1e-07", "", "3", "1234567.891", "0"]
