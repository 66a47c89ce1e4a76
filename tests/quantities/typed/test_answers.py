"""What students type, and how it must be read."""

import csv
import math
import sys
import unicodedata

import pytest

from menabrea.messages.language import Text
from menabrea.quantities.typed.answers import read_choice, read_number
from menabrea.quantities.units import parse_unit
from places import DATA

REGIMES = {
    "euler": Text.of("Euler"),
    "tetmayer": Text.of("Tetmayer"),
    "yield": Text("plastification", "yield"),
}
YES_NO = {"yes": Text("oui", "yes"), "no": Text("non", "no")}
BENDING = {
    "simple-y": Text("simple autour de y", "simple about y"),
    "simple-biaxial": Text("simple déviée", "simple biaxial"),
    "combined-y": Text("composée autour de y", "combined about y"),
    "combined-biaxial": Text("composée déviée", "combined biaxial"),
}
HOLDS = {"pass": Text("résiste", "holds"), "fail": Text("cède", "fails")}
COUNTS = {"one": Text("une", "one"), "two": Text("deux", "two")}
AXES = {name: Text.of(name) for name in ("x", "y", "+z", "-z")}

with (DATA / "typed_answers.csv").open(encoding="utf-8", newline="") as file:
    EXAMPLES = list(csv.reader(file))[1:]


def read(typed, unit="mm", language="fr", **options):
    return read_number(typed, parse_unit(unit), language, **options)


def value(typed, unit="mm", language="fr", **options):
    reading = read(typed, unit, language, **options)
    assert reading.status == "read", reading
    (number,) = reading.values
    return number


def cases(table):
    return [(*key, typed) for key, texts in table.items() for typed in texts.split(" | ")]


@pytest.mark.parametrize(("language", "unit", "typed", "expected"), EXAMPLES)
def test_examples(language, unit, typed, expected):
    if unit == "choice":
        reading = read_choice(typed, REGIMES)
        assert (reading.status, reading.values) == ("read", (expected,))
    elif expected.isalpha():
        reading = read(typed, unit, language)
        assert reading.status == expected
        assert expected == "blank" or reading.reason.fr != reading.reason.en
    else:
        assert value(typed, unit, language) == pytest.approx(float(expected), rel=1e-7)


CLEAR = {
    (
        "mm",
        8.27,
    ): "8,27 MM | 8.27 mm. | 8,27 m m | 8,27 [mm] | 0,827 (cm) | 8270 µm | 8270 microns | ８，２７ | "
    "8,27 x 10-3 m | 8,27×10 −3 m | 8,27.10-3m | 8.27.10^-3 m | 8,27 10^-3 m | 8,27·10⁻³ m | 8,27*10**-3 m | "
    "8,27 E -3 m | 8,27e^-3 m | 8,27.e-3 m | 8,27.10(-3) m | 827e-2 | 0,008 27 m | 8,27 * 1e-3 m | "
    r"$8{,}27\times10^{-3}\,\text{m}$ | =8,27 | δ_A≈8,27mm | f = PL^3/(3EI) = 8,27 mm | 1a) 8,27 | "
    "1a : 8,27 | 0,00827 m = 8,27 mm | 0,827 cm soit 8,27 mm | delta (m) = 0,00827 | environ 8,27 | "
    '"8,27" | « 8,27 » | 8,27 en mm | 8,27 Millimetres',
    ("mm", 1234.5): "1 234,5 | 1.234,5 | 1,234.5 | 1’234.5 | 1_234.5",
    ("mm", 1.5): "1½ | 1 ½ | 3/2 | =3/2 | (1+2)/2 | 3 x 0,5 | 3÷2 | sqrt(2,25) | √2,25 | 4-2,5 | 3(0,5) | "
    r"\frac{3}{2} | 3/20 = 0,15 cm | 1,500 | 1.500",
    ("mm", -4): "-2^2 | (-4) | moins 4 | 2*-2 | - 4",
    ("mm", 2000): "2.10^3 | 2.10³ | 2E+03 | 2 000 | 2 m | 20*100",
    ("mm", 0.002): "2.10-3 | 2 10-3 | 2,0×10-3",
    ("mm", 25.4): "1 in | 1 pouce",
    ("N*m", 600): "600 mN | 60 m.daN | 0,6 KNM | 600 nm | 600 N m | 600 N x m | 600 Nxm | 600 N×m | 600 J | "
    "600 newton-mètres | 600000 Nmm | 0,0006 MNm | 0,6 mkN | 600 (N.m)",
    ("kN", 3.5): "3,5 kn | 3500 n | 3,5 kilo-newtons | 3,5 k N | 350 DaN | 0,0035 MN",
    ("kN/m", 3.5): "3,5 N/mm | 350 daN/ml | 3,5 kN par mètre | 3,5 kN.m-1",
    ("MPa", 204): "204 mpa | 204 N/mm2 | 204 N·mm⁻² | 204 Nmm-2 | 204 MN/m² | 204 N/(mm^2) | 2040 bars | "
    "204 N par mm carré | 204 mégapascals | 20,4 daN/mm^2",
    ("mm^4", 120000): "12 cm 4 | 12 cm^(4) | 12 CM4 | 12 cm^{4} | 1,2.10^5mm4",
    ("K", 34): "34 C | 34 °K | 34 ℃ | 34 º C | 34 degrés | 34 degrés Celsius | 34 degC | 61,2 °F",
    ("rad", math.pi / 2): "90° | 90 degrés | 90 deg | π/2 rad | 0,5pi | 0,25 tr",
    ("deg", 90): "90 | 90° | pi/2 rad",
    ("rad/m", math.pi / 2): "90 °/m | 0,09 deg/mm | pi/2 m-1",
    ("1/K", 1.2e-5): "1,2e-5 1/K | 1,2e-5/°C | 1,2.10^-5 K⁻¹",
    ("", 0.35): "35 % | 0,35 (sans unité) | 0,35 [-] | 350 mm/m",
}


@pytest.mark.parametrize(("unit", "expected", "typed"), cases(CLEAR))
def test_clear_answers(unit, expected, typed):
    assert value(typed, unit) == pytest.approx(expected, rel=1e-12)


def characters(*categories):
    return [chr(code) for code in range(sys.maxunicode) if unicodedata.category(chr(code)) in categories]


def test_every_dash_space_and_invisible_mark():
    for dash in [*characters("Pd"), "−", "⁻", "﹣", "➖"]:
        assert value(f"{dash}3,5", "kN") == -3.5
        assert value(f"35e{dash}1", "kN") == 3.5
    for space in [*characters("Zs"), "\t"]:
        assert value(f"{space}3{space}500{space}N{space}", "kN") == 3.5
    for mark in set(characters("Cf")) - {"\xad"}:
        assert value(f"{mark}-3,5{mark} kN{mark}", "kN") == -3.5


@pytest.mark.parametrize(
    ("typed", "unit", "plausible"),
    [
        ("?3,5", "kN", {3.5, -3.5}),
        ("\xad3,5", "kN", {3.5, -3.5}),
        ("(3,5)", "kN", {3.5, -3.5}),
        ("3,5-", "kN", {3.5, -3.5}),
        ("±3,5 kN", "kN", {3.5, -3.5}),
        ("3500 N en compression", "kN", {3.5, -3.5}),
        ("8,27 ou 9,1", "mm", {8.27, 9.1}),
        ("8,27\n9,1", "mm", {8.27, 9.1}),
        ("a = 3 ; b = 4", "mm", {3, 4}),
        ("x = 3 y = 4", "mm", {3, 4}),
        ("2+2 = 5", "mm", {4, 5}),
        ("8, 27", "mm", {8.27, 8, 27}),
        ("8-9", "mm", {8, 9, -1}),
        ("5 -3", "mm", {5, -3, 2}),
        ("10-3", "mm", {0.001, 7}),
        ("2*10e3", "mm", {2000, 20000}),
        ("2x103", "mm", {2000, 206}),
        ("2 * 10 - 3", "mm", {0.002, 17}),
        ("3*10-4", "mm", {0.0003, 26}),
        ("1+0,5*10-2", "mm", {1.005, 4}),
        ("2,10^3", "mm", {2000, 9.261}),
        ("0,5^-3", "mm", {0.0005, 8}),
        ("2×10?3", "mm", {0.002, 2000}),
        ("1/2*10^3", "mm", {500, 0.0005}),
        ("1/2(4)", "mm", {2, 0.125}),
        ("12 cm?", "mm^4", {120000}),
        ("8,27 ± 0,1", "mm", {8.27}),
        ("x <= 8", "mm", {8}),
        ('8"', "mm", {8}),
        ("8 mm mm", "mm", {8}),
        ("2 mN", "kN", {2000, 2e-6}),
        ("1000 kg", "kN", {9.80665}),
    ],
)
def test_ambiguous_answers_give_every_plausible_value(typed, unit, plausible):
    reading = read(typed, unit)
    assert reading.status == "review"
    assert sorted(reading.values) == pytest.approx(sorted(plausible))


def test_a_comma_before_three_digits():
    assert read("1,234", language="en").values == (1.234, 1234)
    assert read("-1,234 m", language="en").values == (-1234, -1234000)
    assert value("0,234", language="en") == 0.234
    assert value("1234,567", language="en") == 1234.567


@pytest.mark.parametrize(
    "typed",
    [
        *["1-May", "août-27", "01/05", "1/5/2026", "2026-05-01", "2026-05-01 00:00:00", "12:30", "#DIV/0!"],
        *[
            "Err:509",
            "inf",
            "Infinity",
            "1/0",
            "sqrt(-1)",
            "(-8)^0,5",
            "2^3^2",
            "1e999",
            "1e-999",
            "?",
            "< 8",
        ],
        *["0,1^99*0,1^99", "__import__('os')", "(" * 50 + "1" + ")" * 50, "1" * 201, "1+" * 10**6],
    ],
    ids=lambda typed: typed[:20],
)
def test_unreadable_answers_have_no_value(typed):
    reading = read(typed)
    assert (reading.status, reading.values) == ("review", ())


WRONG = {
    ("mm",): "8 Nm | 8 mm2 | 8° | 8 MPa",
    ("N*m",): "6 N/m | 6 N",
    ("rad",): "5 % | 5 °C",
    ("",): "3 mm | 3°",
}


@pytest.mark.parametrize(("unit", "typed"), cases(WRONG))
def test_a_unit_of_another_kind_is_wrong(unit, typed):
    assert read(typed, unit).status == "wrong"


@pytest.mark.parametrize("typed", ["", "  ", "—", "'-", "...", "/", "\u200b"])
def test_blanks(typed):
    assert read(typed).status == read_choice(typed, YES_NO).status == "blank"


def test_the_students_unit_then_the_columns_then_the_asked_one():
    assert value("2 cm", given_unit="m") == 20
    assert value("2", given_unit="m") == 2000
    assert value("2", "mm^4", given_unit="×10⁴ mm⁴") == 20000
    assert value("2", given_unit="-") == value("2") == 2
    assert [read(typed, given_unit="m").has_unit for typed in ("2", "2 m")] == [False, True]
    for unfit in ("kN", "furlongs"):
        assert (read("2", given_unit=unfit).status, value("2 mm", given_unit=unfit)) == ("review", 2)


def test_a_percentage_in_a_numeric_cell_may_be_a_fraction():
    assert read("0.35", "%", is_number=True).values == (0.35, 35)
    assert value("35", "%", is_number=True) == 35


@pytest.mark.parametrize(
    ("choices", "expected", "texts"),
    [
        (REGIMES, "yield", "yield | Plastification | PLASTIQUE | yielding"),
        (REGIMES, "euler", "régime d’Euler | « Euler » | euler. | Euler's formula"),
        (REGIMES, "tetmayer", "droite de Tetmajer"),
        (YES_NO, "yes", "OUI | Yes | vrai | TRUE | o | Y | oui !"),
        (YES_NO, "no", "non | No. | FAUX | n"),
        (BENDING, "combined-biaxial", "combined-biaxial | COMPOSEE DEVIEE | flexion déviée composée"),
        (BENDING, "simple-y", "simple y | Flexion simple autour de l’axe y"),
        (HOLDS, "pass", "pass | resiste | tient"),
        (COUNTS, "one", "1 | un | Une"),
        (AXES, "y", "Y | axe y"),
        (AXES, "-z", "−z | -Z"),
    ],
)
def test_choices(choices, expected, texts):
    for typed in texts.split(" | "):
        reading = read_choice(typed, choices)
        assert (reading.status, reading.values) == ("read", (expected,)), typed


@pytest.mark.parametrize(
    ("choices", "typed", "plausible"),
    [
        (REGIMES, "Eulr", {"euler"}),
        (REGIMES, "Euler ?", {"euler"}),
        (REGIMES, "Euler ou Tetmayer", {"euler", "tetmayer"}),
        (REGIMES, "pas Euler", {"tetmayer", "yield"}),
        (REGIMES, "235", set()),
        (HOLDS, "ne résiste pas", {"fail"}),
        (BENDING, "déviée", {"simple-biaxial", "combined-biaxial"}),
        (AXES, "oui", set()),
        (AXES, "z", {"+z", "-z"}),
        (YES_NO, "oui " * 100, {"yes"}),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_a_near_miss_is_reviewed(choices, typed, plausible):
    reading = read_choice(typed, choices)
    assert (reading.status, set(reading.values)) == ("review", plausible)


@pytest.mark.parametrize(
    ("typed", "unit", "expected"),
    [
        ("∆T = 34 °C", "K", 34),
        ("-3500 K.N", "MN", -3.5),
        ("La flèche vaut 8,27 mm", "mm", 8.27),
        ("f est égale à 0,827 cm", "mm", 8.27),
        ("Zéro", "kN", 0),
        ("nulle", "kN", 0),
        ("-30° 15′ 36″", "deg", -30.26),
        ("30°05'", "deg", 30 + 1 / 12),
        ("1,23 sans unités", "", 1.23),
        ("1,23 (adimensionnel)", "", 1.23),
    ],
)
def test_words_and_signs_around_a_number(typed, unit, expected):
    assert value(typed, unit) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("typed", "unit", "likely"),
    [
        ("8,27^10-3 m", "mm", 8.27),
        ("1,257^10^5", "mm^4", 125700),
        ("1,257*10*5", "mm^4", 125700),
        ("30°5", "deg", 30.5),
        ("-3kN5", "kN", -3.5),
    ],
)
def test_a_misplaced_power_or_unit_is_reviewed(typed, unit, likely):
    reading = read(typed, unit)
    assert (reading.status, reading.values[0]) == ("review", pytest.approx(likely))


def test_no_answer_is_not_the_answer_no():
    assert {read_choice(typed, YES_NO).status for typed in ("no answer", "non réponse")} == {"review"}


def test_a_no_is_not_negated_whatever_its_value_is_called():
    choices = {"pass": Text("oui", "yes"), "fail": Text("non", "no")}
    assert read_choice("non admissible", choices).values == ("fail",)
