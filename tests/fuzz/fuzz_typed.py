"""Coverage-guided fuzzing of the grammar of typed answers. It is not part of the test suite.

    pip install atheris
    python tests/fuzz/fuzz_typed.py CORPUS_FOLDER -max_total_time=240 -max_len=300 -len_control=0

It fails on an exception, a reading that breaks its contract, a reading that takes over a quarter of a second
of processor time, and a plain decimal that does not read as Python reads it.
"""

import csv
import math
import re
import sys
import time
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["menabrea"]):
    from menabrea.language import Text
    from menabrea.quantities.typed import read_choice, read_number
    from menabrea.quantities.units import parse_unit

UNITS = [parse_unit(text) for text in ("mm", "kN", "N*m", "MPa", "mm^4", "K", "rad", "", "%", "deg/m", "1/K")]
CHOICES = {"yield": Text("plastification", "yield"), "no": Text("non", "no"), "-z": Text("−z", "-z")}
WORDS = (
    r"sqrt( racine pi ^ 10^ .10^ x10 e- ⁻³ ½ \frac{ }{ \text{ \times {,} ± ≈ = ; ° µ N/mm² kNm degrés ‰ 000"
)


def check(data):
    text = data[1:].decode("utf-8", "replace")
    selector = data[0] if data else 0
    unit, language = UNITS[selector % len(UNITS)], "fr" if selector & 16 else "en"
    text, _, given_unit = text.partition("|")
    start = time.process_time()
    number = read_number(text, unit, language, given_unit=given_unit)
    choice = read_choice(text, CHOICES)
    assert time.process_time() - start < 0.25
    assert all(isinstance(value, float) and math.isfinite(value) for value in number.values)
    assert set(choice.values) <= CHOICES.keys()
    for reading in (number, choice):
        assert len(reading.values) == 1 or reading.status != "read"
        assert (reading.reason is not None) == (reading.status in ("review", "wrong"))
    if number.status == "read":
        assert re.search(r"pi|π", text, re.I) or not text.isascii() or re.search("[0-9]", text)
        if not given_unit and re.fullmatch(r" *[-+]?[0-9]*\.?[0-9]+(?:e[-+]?[0-9]+)? *", text):
            assert math.isclose(number.values[0], float(text), rel_tol=1e-14)


def seed(corpus):
    corpus.mkdir(parents=True, exist_ok=True)
    with (Path(__file__).parents[1] / "data" / "typed_answers.csv").open(encoding="utf-8") as file:
        texts = [row[2] for row in csv.reader(file)] + [f"2 {word}3" for word in WORDS.split()]
    for number, text in enumerate(texts):
        (corpus / f"seed-{number}").write_bytes(b"\0" + text.encode())


if __name__ == "__main__":
    seed(Path(sys.argv[1]))
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
