"""The form's readers, in Chromium, against the grader's: on the shared table, and on random texts."""

import csv
import json
import math
import os
import random
from contextlib import suppress
from pathlib import Path

import pytest

from browser import browsing
from menabrea.documents.form import page as form_page
from menabrea.documents.form import reader_tables
from menabrea.exams.record import LiteralRecord, ParameterRecord, ProblemRecord, QuestionRecord, StepRecord
from menabrea.messages.language import Text
from menabrea.quantities.formula.evaluation import evaluator
from menabrea.quantities.typed.answers import read_number
from menabrea.quantities.typed.formula_tokens import Vocabulary
from menabrea.quantities.typed.formulas import read_formula
from menabrea.quantities.units import SYMBOLS, parse_unit

DRAWS = int(os.environ.get("MENABREA_FORM_DRAWS", 3000))
UNITS = ["mm", "kN", "N*m", "MPa", "mm^4", "K", "rad", "deg", "%", "", "kN/m", "1/K", "kg/m^3", "N*m/rad"]
with (Path(__file__).parents[1] / "data" / "typed_answers.csv").open(encoding="utf-8", newline="") as file:
    EXAMPLES = list(csv.reader(file))[1:]


@pytest.fixture(scope="module")
def script():
    with browsing("about:") as page:
        for name in ("read_number.js", "read_formula.js"):
            page.add_script_tag(path=Path(form_page.__file__).with_name(name))
        yield page


def in_the_form(script, texts, unit, language):
    units, signs = reader_tables.unit_table(parse_unit(unit)), reader_tables.number_signs()
    reader = "([texts, ...rest]) => JSON.stringify(texts.map(text => readNumber(text, ...rest)))"
    return json.loads(script.evaluate(reader, [texts, units, language, signs]))


def test_the_shared_table_of_typed_answers(script):
    """Choices are left out: in the form they are ticked."""
    for language, unit, typed, expected in (row for row in EXAMPLES if row[1] != "choice"):
        (reading,) = in_the_form(script, [typed], unit, language)
        if expected.isalpha():
            assert reading["status"] == {"review": "unsure"}.get(expected, expected), typed
        else:
            assert reading.get("value") == pytest.approx(float(expected), rel=1e-7), typed


def test_every_unit_of_the_templates_is_known_to_the_form(script):
    for symbol in SYMBOLS:
        assert in_the_form(script, [f"2.5 {symbol}"], symbol, "en") == [
            {"status": "read", "value": pytest.approx(2.5)}
        ]


def mistyped(text, draw, keys):
    for _ in range(draw.choice((0, 0, 1, 1, 2))):
        at = draw.randint(0, len(text))
        text = (
            text[:at]
            + draw.choice(("", draw.choice(keys), draw.choice(keys)))
            + text[at + draw.randint(0, 1) :]
        )
    return text


def typed_number(draw, spellings):
    def digits():
        return draw.choice(("0", "1", "10", "05", "12", "100", "234", "2026", str(draw.randrange(10**5))))

    name = draw.choice(
        [""] * 9 + ["f = ", "δ=", "= ", "≈ ", "pi = ", "a: ", "1a = ", "x2=", "'", "e=", "ou = ", "moins="]
    )
    sign = draw.choice(("", "", "", "-", "−", "+", "– "))
    number = digits() + "".join(
        draw.choice(",,..  '/") + digits() for _ in range(draw.choice((0, 1, 1, 1, 2, 3)))
    )
    number = draw.choice(
        [number] * 12 + ["pi/" + digits(), digits() + "π/" + digits(), "," + digits(), "10^3"]
    )
    power = draw.choice(
        [""] * 9
        + ["e3", "E-03", ".10^-3", "×10⁻³", " x 10^(4)", "*10**2", "·10²", " e2", "e99", ".10-3", "x10e3"]
    )
    unit = draw.choice(("", draw.choice(spellings), draw.choice(spellings), draw.choice(list(SYMBOLS))))
    unit = draw.choice((unit, unit, unit.replace("^2", "²").replace("*", "·").replace("u", "µ")))
    keys = [*"0123 ,.-+/*^()eEx'\"=?;:°%²⁻−\u00a0\u202f\u202c\u00ad½é_mNk", "10", "pi"]
    return mistyped(name + sign + number + power + draw.choice(("", " ")) + unit, draw, keys)


@pytest.mark.parametrize("unit", UNITS)
def test_the_form_never_reads_a_number_otherwise_than_the_grader(script, unit):
    draw, spellings = random.Random(unit), list(reader_tables.unit_table(parse_unit(unit)))
    for language in ("fr", "en"):
        texts = [typed_number(draw, spellings) for _ in range(DRAWS // 2)]
        sure = [
            pair
            for pair in zip(texts, in_the_form(script, texts, unit, language), strict=True)
            if pair[1]["status"] != "unsure"
        ]
        assert len(sure) > len(texts) / 10
        differing = []
        for text, ours in sure:
            theirs = read_number(text, parse_unit(unit), language)
            if theirs.status != ours["status"] or not all(
                math.isclose(value, ours["value"], rel_tol=1e-12) for value in theirs.values
            ):
                differing.append((text, ours, theirs.status, theirs.values))
        assert differing[:4] == []


OFFERED = {
    "P": "P",
    "l1": "l_1",
    "l": r"\ell",
    "E": "E",
    "I": "I",
    "EI": "EI",
    "a": "a",
    "sigma_y": r"\sigma_y",
    "dT": r"\Delta T",
    "h": "h'",
    "e": "e",
    "nu": r"\nu",
}
HIDDEN = {"Pa": "P_a", "delta": r"\delta", "Pl": "P_l"}


def typed_formula(draw, depth=0):
    def factor():
        words = [*OFFERED, "l_1", "l₁", "σ_y", "ΔT", "h'", "ν", "pi", "π", "2", "3", "0,5", "1.5", "12"]
        base = draw.choice(words)
        if depth < 2 and draw.random() < 0.25:
            base = (
                draw.choice(("", "", "sqrt", "sin", "asin", "√", "tg"))
                + f"({typed_formula(draw, depth + 1)})"
            )
        return base + draw.choice([""] * 8 + ["^2", "²", "^-1", "**3", "^(1/2)", "^1/2", "⁻¹"])

    text = factor() + "".join(
        draw.choice([*"***//+-.·×", "", "", " ", " * "]) + factor() for _ in range(draw.randrange(4))
    )
    return (
        text
        if depth
        else mistyped(draw.choice(["", "", "", "-", "δ = ", "x="]) + text, draw, "012 ,.-/*^()[]_eEpIx'=|²₁·")
    )


def value_of(tree, values):
    kind, *parts = tree
    if kind in ("name", "number"):
        return values[parts[0]] if kind == "name" else float(parts[0])
    if kind == "call":
        return getattr(math, parts[0])(value_of(parts[1], values))
    if kind == "sum":
        return value_of(parts[0], values) + value_of(parts[2], values) * (-1 if parts[1] == "-" else 1)
    own = [value_of(part, values) for part in parts]
    if kind in ("negative", "product"):
        return math.prod(own) * (-1 if kind == "negative" else 1)
    return own[0] / own[1] if kind == "fraction" else math.pow(*own)


def test_the_form_never_reads_a_formula_otherwise_than_the_grader(script):
    words, draw = Text.of("words"), random.Random(1)
    problem = ProblemRecord(
        title=words,
        working_units=("N", "mm"),
        parameters={name: ParameterRecord(symbol=symbol, unit="") for name, symbol in OFFERED.items()},
        steps={name: StepRecord(symbol=symbol, formula="1", unit="") for name, symbol in HIDDEN.items()},
        mistakes={},
    )
    literal = LiteralRecord(symbols=["P"], allowed=list(OFFERED), formula="P")
    question = QuestionRecord(label="1a", name="delta", text=words, points=1, literal=literal)
    texts = ["P*l1^3/(3*E*I)", "δ = P·l₁³/(3EI)", "Pl1^3/3EI", *(typed_formula(draw) for _ in range(DRAWS))]
    reader = "([texts, words, signs]) => JSON.stringify(texts.map(text => readFormula(text, words, signs)))"
    tables = reader_tables.formula_words(problem, question), reader_tables.formula_signs()
    readings = json.loads(script.evaluate(reader, [texts, *tables]))
    assert [reading.get("reason") for reading in readings[:3]] == [None, None, "denominator"]
    vocabulary, values = (
        Vocabulary(problem.symbols, OFFERED),
        {name: draw.uniform(0.2, 0.9) for name in problem.symbols},
    )
    compared, differing = 0, []
    for text, ours in zip(texts, readings, strict=True):
        if ours["status"] == "read":
            theirs = read_formula(text, vocabulary)
            if theirs.fault or len(theirs.trees) != 1:
                differing.append((text, theirs.fault, len(theirs.trees)))
                continue
            with suppress(ArithmeticError, ValueError):
                expected, found = (
                    value_of(ours["tree"], values | {"pi": math.pi}),
                    evaluator(theirs.trees[0])(values),
                )
                compared += 1
                differing += (
                    [] if math.isclose(found, expected, rel_tol=1e-6, abs_tol=1e-9) else [(text, ours)]
                )
    assert differing[:6] == [] and compared > len(texts) / 5
