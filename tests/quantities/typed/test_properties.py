"""Any value in any supported notation reads back equal, and no text makes the reader raise."""

import math
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from menabrea.messages.language import Text
from menabrea.quantities.typed.answers import read_choice, read_number
from menabrea.quantities.units import parse_unit

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=500)
SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# The asked unit, a way to type a unit, and the power of ten from the second to the first.
UNITS = [
    *[("mm", "", 0), ("mm", "m", 3), ("mm", "CM", 1), ("mm", "µm", -3), ("m", "millimètres", -3)],
    *[("kN", "N", -3), ("kN", "daN", -2), ("kN", "KN", 0), ("N*m", "kNm", 3), ("N*m", "N·mm", -3)],
    *[("MPa", "N/mm²", 0), ("MPa", "Gpa", 3), ("MPa", "kN.m-2", -3), ("mm^4", "cm4", 4), ("mm^4", "m⁴", 12)],
    *[
        ("K", "°C", 0),
        ("rad", "mrad", -3),
        ("", "%", -2),
        ("", "", 0),
        ("1/K", "/°C", 0),
        ("kN/m", "N/mm", 0),
    ],
]
POWERS = ["e{n}", "E{n:+03d}", " e{n}", "×10{up}", " x 10^({n})", "*10^{n}", ".10^{n}", "·10{up}", " 10^{n}"]
POWERS += [" * 10**{n}", r"\times10^{{{n}}}", ".10{up}"]
PIECES = "0 1 7 10 000 , . e E ^ - + * / x ( ) pi sqrt = ; ? ' mm N k ° % ² ⁻ ½ ou \\frac { } [ ]".split()


@st.composite
def written(draw):
    def one_of(*options):
        return draw(st.sampled_from(options))

    language, point = one_of(("fr", ","), ("fr", "."), ("en", "."))
    mantissa = Decimal(draw(st.integers(0, 10**9))).scaleb(-draw(st.integers(0, 7)))
    separator = one_of("", " ", "\xa0", "\u202f", "'", "’")
    digits = f"{mantissa:,f}".replace(",", separator).replace(".", point)
    exponent = draw(st.none() | st.integers(-12, 12))
    if exponent is not None:
        digits += one_of(*POWERS).format(n=exponent, up=str(exponent).translate(SUPERSCRIPTS))
    sign = one_of("", "+", "-", "−", "– ", "‑")
    asked, unit, power = one_of(*UNITS)
    text = one_of("", " ", "x = ", "≈ ", "'", "σ_max=") + sign + digits + one_of("", " ", "\xa0") + unit
    value = float(mantissa.scaleb((exponent or 0) + power))
    return text, asked, language, value if sign in ("", "+") else -value


@SEEDED
@given(written())
def test_any_value_reads_back(case):
    text, asked, language, expected = case
    reading = read_number(text, parse_unit(asked), language)
    assert reading.status == "read"
    assert reading.values == pytest.approx((expected,), rel=1e-12, abs=0)


@SEEDED
@given(st.floats(1e-30, 1e30), st.sampled_from([1, -1]), st.sampled_from(["fr", "en"]))
def test_a_numeric_cell_reads_back_exactly(size, sign, language):
    reading = read_number(repr(sign * size), parse_unit("mm"), language, is_number=True)
    assert reading.status == "read"
    assert reading.values == pytest.approx((sign * size,), rel=1e-14, abs=0)


@SEEDED
@given(
    st.text(max_size=40) | st.lists(st.sampled_from([*PIECES, " "]), max_size=30).map("".join),
    st.sampled_from(UNITS),
    st.sampled_from(["fr", "en"]),
)
def test_no_text_raises(text, units, language):
    asked = parse_unit(units[0])
    for reading in (read_number(text, asked, language), read_number("2", asked, language, given_unit=text)):
        assert all(math.isfinite(value) for value in reading.values)
        assert (
            len(reading.values) == 1
            if reading.status == "read"
            else reading.status == "blank" or reading.reason
        )
    assert set(read_choice(text, {"yes": Text("oui", "yes")}).values) <= {"yes"}
