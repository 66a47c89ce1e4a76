"""Coverage-guided fuzzing of the grammar of typed answers. It is not part of the test suite.

    pip install atheris
    python tests/quantities/typed/fuzz_typed.py CORPUS_FOLDER -max_total_time=240 -max_len=220 -len_control=0

It fails on an exception, a reading that breaks its contract or takes over a quarter of a second of processor
time, a reading that spaces around the text change, and arithmetic that Python computes otherwise.
"""

import ast
import csv
import math
import operator
import re
import sys
import time
import warnings
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["menabrea.quantities"]):
    from menabrea.messages.language import Text
    from menabrea.quantities.typed.answers import read_choice, read_number
    from menabrea.quantities.units import parse_unit

UNITS = [parse_unit(text) for text in ",mm,kN,N*m,MPa,mm^4,K,rad,%,deg/m,1/K".split(",")]
CHOICES = {"yield": Text("plastification", "yield"), "no": Text("non", "no"), "-z": Text("−z", "-z")}
# Coverage does not see inside regular expressions, so half of the inputs are spelt with these pieces.
ARITHMETIC = "0 1 2 3 9 10 100 .5 + - * / ^ ( ) e".split()
PIECES = [*ARITHMETIC, " ", " ", ",", ".", "000", "|", " ou ", " en "]
PIECES += (
    r"sqrt pi .10^ x10 ⁻³ ² ½ \frac { } \text \times ± ≈ = : ; ? ' ° % [ ] N m mm k M Pa deg kg x".split()
)
OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}


def check(data):
    selector, content = data[0] if data else 0, data[1:]
    if selector & 128:
        pieces = ARITHMETIC if selector & 64 else PIECES
        text = "".join(pieces[byte % len(pieces)] for byte in content)
    else:
        text = content.decode("utf-8", "replace")
    unit, language = UNITS[selector % len(UNITS)], "fr" if selector & 16 else "en"
    text, _, given_unit = text.partition("|")
    start = time.process_time()
    number = read_number(text, unit, language, given_unit=given_unit)
    choice = read_choice(text if selector % 8 == 0 else "", CHOICES)
    assert time.process_time() - start < 0.25, text
    assert all(isinstance(value, float) and math.isfinite(value) for value in number.values), text
    assert set(choice.values) <= CHOICES.keys(), text
    for reading in (number, choice):
        assert len(reading.values) == 1 or reading.status != "read", text
        assert (reading.reason is not None) == (reading.status in ("review", "wrong")), text
    if number.status == "read":
        spaced = read_number(f" {text} ", unit, language, given_unit=given_unit)
        assert spaced.status == "read", text
        assert math.isclose(spaced.values[0], number.values[0], rel_tol=1e-13), text
        if not given_unit and (expected := python_value(text)) is not None:
            assert math.isclose(number.values[0], expected, rel_tol=1e-6, abs_tol=1e-9), text


def python_value(text):
    """`None` where Python has no reading, or where a power of ten is written in a way that it lacks."""
    if not re.fullmatch(r"[-+*/^(). 0-9e]+", text) or re.search(
        r"\.10 ?(?:\^|\*\*)|\A[-+ ]*[0-9]*\.[0-9. *]*10 ?-", text
    ):
        return None
    try:
        with warnings.catch_warnings(action="ignore"):
            return computed(ast.parse(text.strip().replace("^", "**"), mode="eval").body)
    except (SyntaxError, KeyError, TypeError, AttributeError, ArithmeticError, ValueError):
        return None


def computed(node):
    if isinstance(node, ast.Constant):
        return float(node.value)
    operands = [node.operand] if isinstance(node, ast.UnaryOp) else [node.left, node.right]
    return OPERATORS[type(node.op)](*map(computed, operands))


def seed(corpus):
    corpus.mkdir(parents=True, exist_ok=True)
    with (Path(__file__).parents[2] / "data" / "typed_answers.csv").open(encoding="utf-8") as file:
        for number, row in enumerate(csv.reader(file)):
            (corpus / f"typed-{number}").write_bytes(b"\1" + row[2].encode())
    for number in range(len(PIECES)):
        (corpus / f"pieces-{number}").write_bytes(bytes([128 + 64 * (number % 2), 2, number, 3]))


if __name__ == "__main__":
    seed(Path(sys.argv[1]))
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
