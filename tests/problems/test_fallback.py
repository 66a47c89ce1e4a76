"""An exam whose own values fit only a problem's fallback still draws."""

import pytest

from bar_exams import BarExam
from courses import BAR, givens_of
from menabrea import InputError

TIGHT = 'constraints = ["sigma <= 30[MPa]"]\n' + BAR


def drawn(folder, name):
    return {givens[name] for givens in givens_of(folder).values()}


def exam_with(tmp_path, problem, parameters, **options):
    exercise = f'[[exercise]]\nproblem = "{problem}"\nparameters = {{ {parameters} }}\n'
    return BarExam(tmp_path, exercises=exercise, **options).folder


def test_the_usual_ranges_hold_while_they_leave_a_draw(tmp_path):
    bar = TIGHT + '[fallback.parameters]\nA = { among = ["5000 mm^2"] }\n'
    assert max(drawn(exam_with(tmp_path / "light", "bar", 'F = "12 kN"', bar=bar), "A")) <= 900
    assert drawn(exam_with(tmp_path / "heavy", "bar", 'F = "90 kN"', bar=bar), "A") == {5000}


@pytest.mark.parametrize(
    ("problem", "parameters", "name", "value"),
    [
        ("beam-lifting", 'L = "30 m"', "L", 30),
        ("beam-lifting", 'sigma_adm = "240 MPa"', "sigma_adm", 240),
        ("holed-square-beam", 'material = "concrete", p = "30 kN/m", c = "400 mm"', "p", 30),
    ],
)
def test_values_that_a_released_exam_could_set_still_draw(tmp_path, problem, parameters, name, value):
    assert drawn(exam_with(tmp_path, problem, parameters), name) == {value}


@pytest.mark.parametrize("keys", ['without = ["sigma <= 3[MPa]"]', 'parameters = { B = { value = "1 m" } }'])
def test_a_fallback_names_what_the_template_has(tmp_path, keys):
    with pytest.raises(InputError) as refusal:
        BarExam(tmp_path, bar=f"{TIGHT}[fallback]\n{keys}\n")
    assert refusal.value.kind == "fallback-of-unknown-name" and "fallback" in refusal.value.place
