"""However exam.json was edited, grading gives a result or says what is wrong."""

import json
import random
import re
import shutil
from contextlib import suppress

import pytest

import menabrea
from places import DATA

VALUES = [0, -1, 1e308, 1e-320, "12,5", "", "1/0", None, [], {}]


@pytest.fixture
def course(tmp_path):
    return shutil.copytree(DATA / "formats" / "1", tmp_path / "course")


def fields(node):
    for key in node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ():
        yield node, key
        yield from fields(node[key])


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("value", '"12,5"'),
        ("tolerance", "0"),
        ("scale", "0"),
        ("E", "0"),
        ("points", "0"),
        ("seed", "9" * 5000),
    ],
    ids=lambda text: text[:9],
)
def test_an_impossible_value_is_refused_wherever_it_stands(course, field, value):
    text = (course / "exam.json").read_text(encoding="utf-8")
    # The tolerance of a choice is 0 already.
    places = [found for found in re.finditer(rf'"{field}": ?(-?[0-9][0-9.e+-]*)', text) if float(found[1])]
    assert places
    for place in places:
        (course / "exam.json").write_text(
            text[: place.start(1)] + value + text[place.end(1) :], encoding="utf-8"
        )
        with pytest.raises(menabrea.InputError) as refusal:
            menabrea.grade(course, course / "answers.csv")
        assert refusal.value.kind == "damaged-record"


def test_no_field_gives_a_traceback(course):
    record, rng = json.loads((course / "exam.json").read_bytes()), random.Random(12)
    for node, key in list(fields(record)):
        whole, node[key] = node[key], rng.choice(VALUES)
        (course / "exam.json").write_text(json.dumps(record))
        with suppress(menabrea.InputError):
            menabrea.grade(course, course / "answers.csv")
        node[key] = whole
