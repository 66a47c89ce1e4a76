"""US and rotating-machine units. The factors are those of NIST Special Publication 811, appendix B."""

import pytest

from menabrea.documents.form.reader_tables import unit_table
from menabrea.grading.marking.comparing import scale_slip
from menabrea.messages.errors import InputError
from menabrea.quantities.formatting import unit_text
from menabrea.quantities.quantity import parse_quantity
from menabrea.quantities.typed.answers import read_number
from menabrea.quantities.units import parse_unit


@pytest.mark.parametrize(
    ("written", "unit", "value"),
    [
        ("1 in", "m", 0.0254),
        ("1 ft", "m", 0.3048),
        ("1 lbf", "N", 4.448222),
        ("1 kip", "N", 4448.222),
        ("1 psi", "Pa", 6894.757),
        ("1 ksi", "Pa", 6.894757e6),
        ("1 hp", "W", 745.6999),
        ("1 rpm", "rad/s", 0.1047198),
        ("1 tr/min", "rpm", 1),
        ("1 lbf*ft", "N*m", 1.355818),
        ("20 °C", "K", 20),
        ("1e-5 1/degC", "1/K", 1e-5),
        ("50 Hz", "1/s", 50),
    ],
)
def test_a_template_converts(written, unit, value):
    assert parse_quantity(written).to(parse_unit(unit)) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("written", "unit", "words"),
    [
        ("25 Hz", "rpm", "factor 2π"),
        ("157 rad/s", "Hz", "factor 2π"),
        ("1500 1/min", "rpm", "factor 2π"),
        ("5 lb", "N", "lbf"),
        ("5 ch", "kW", "0.7355"),
        ("9 °F", "K", "degC"),
    ],
)
def test_a_template_is_told_what_is_not_converted(written, unit, words):
    with pytest.raises(InputError, match=words):
        parse_quantity(written).to(parse_unit(unit))


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("2 kips", "lbf", 2000),
        ("500 lb", "kip", 0.5),
        ("500 lbs", "kip", 0.5),
        ("2 k", "kip", 2),
        ("2 k", "lbf", 2000),
        ("3 k-ft", "kip*in", 36),
        ("3 ft-kips", "kip*ft", 3),
        ("24 in-lb", "lbf*ft", 2),
        ("24 in lb", "lbf*ft", 2),
        ("2 k/ft", "lbf/ft", 2000),
        ("2 klf", "kip/ft", 2),
        ("1500 psi", "ksi", 1.5),
        ("1500 lb/in2", "ksi", 1.5),
        ("18 in", "ft", 1.5),
        ('18"', "ft", 1.5),
        ("2'", "in", 24),
        ("25.4 mm", "in", 1),
        ("1 in^4", "cm^4", 41.62314),
        ("1500 tr/min", "rpm", 1500),
        ("1500 tr/mn", "rpm", 1500),
        ("1500 t/min", "rpm", 1500),
        ("1500 RPM", "tr/min", 1500),
        ("1500 min^-1", "rpm", 1500),
        ("25 tr/s", "rpm", 1500),
        ("25 Hz", "rpm", 1500),
        ("1500 rpm", "Hz", 25),
        ("25 s^-1", "Hz", 25),
        ("1500 rpm", "rad/s", 157.0796),
        ("157.0796 rad/s", "rpm", 1500),
        ("1 ch", "W", 735.4988),
        ("1 CV", "hp", 0.98632),
        ("1 HP", "W", 745.6999),
        ("30 °C", "degC", 30),
        ("30°", "degC", 30),
        ("30 K", "degC", 30),
        ("30 degrés", "degC", 30),
        ("54 °F", "degC", 30),
        ("30 degC", "K", 30),
    ],
)
def test_a_student_is_read(typed, unit, value):
    reading = read_number(typed, parse_unit(unit), "en")
    assert (reading.status, reading.values) == ("read", (pytest.approx(value, rel=1e-5),))


@pytest.mark.parametrize(
    ("typed", "unit", "values"),
    [
        ("25 Hz", "rad/s", [25, 157.08]),
        ("157.08 rad/s", "Hz", [25, 157.08]),
        ("25 s^-1", "rpm", [238.73, 1500]),
    ],
)
def test_a_factor_two_pi_in_doubt_goes_to_the_teacher(typed, unit, values):
    reading = read_number(typed, parse_unit(unit), "en")
    assert (reading.status, sorted(reading.values)) == ("review", pytest.approx(values, rel=1e-4))


@pytest.mark.parametrize(
    ("unit", "slips", "others"),
    [
        ("kip*ft", [12, 1000, 12000, 1 / 12], [10, 144, 1e6]),
        ("in", [12], [1000, 10, 100]),
        ("ksi", [1000, 144], [12, 10]),
        ("rpm", [60, 6.283, 1 / 9.549], [1000, 2]),
    ],
)
def test_slips_are_those_of_the_units_asked(unit, slips, others):
    found = [scale_slip(4 * factor, 4, 0.04, parse_unit(unit)) for factor in (*slips, *others)]
    assert found == pytest.approx(slips + [0] * len(others), rel=1e-3)


def test_the_form_knows_them():
    moments, speeds = unit_table(parse_unit("kip*ft")), unit_table(parse_unit("rpm"))
    assert [moments[typed] for typed in ("k-ft", "ft-kips", "lb*ft", "ksi")] == [1, 1, 0.001, 0]
    assert [speeds[typed] for typed in ("tr/min", "Hz")] == pytest.approx([1, 60])
    assert unit_text(parse_unit("1/degC")) == "°C⁻¹"
