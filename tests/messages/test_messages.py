"""Errors and warnings as values, and as the strings that programs have always had."""

import copy
import json
import pickle

import pytest

from menabrea import InputError
from menabrea.messages.errors import located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import at_line

HEAVY = MessageKind(
    "heavy",
    Text(
        "« {name} » pèse {mass:g} kg : {n} {n:|poutre|poutres}.", "'{name}' weighs {mass:g} kg: {n} beam(s)."
    ),
    Text("Allégez.", "Lighten it."),
)


def test_a_message_is_worded_by_the_rules_of_each_language_and_leaves_users_text_alone():
    message = HEAVY(name="a : 1.5 {x}", mass=2.5, n=0, place=at_line("a.csv", 1200))
    assert message == "a.csv, line 1200: 'a : 1.5 {x}' weighs 2.5 kg: 0 beam(s). Lighten it."
    french = "a.csv, ligne 1200_: «_a : 1.5 {x}_» pèse 2,5 kg_: 0 poutre. Allégez."
    assert message.worded("fr") == french.replace("_", "\u00a0")
    assert "2 poutres" in HEAVY(name="a", mass=1.0, n=2).worded("fr")


def test_a_message_is_a_string_that_keeps_its_kind_through_copies():
    message = HEAVY(name="a", mass=1.0, n=2)
    assert json.loads(json.dumps([message])) == ["'a' weighs 1 kg: 2 beam(s). Lighten it."]
    for twin in (copy.deepcopy(message), pickle.loads(pickle.dumps(message))):
        assert (twin.kind, twin.remedy.fr) == ("heavy", "Allégez.")


def test_an_error_gains_its_places_from_the_inside_out_and_crosses_processes():
    with pytest.raises(InputError) as caught, located("exam.toml"), located(Text("exercice 2", "exercise 2")):
        raise InputError(HEAVY(name="a", mass=1.0, n=2, place="P"))
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.kind, error.place, error.remedy) == ("heavy", "exam.toml, exercise 2, P", "Lighten it.")
    assert error.worded("fr").startswith("exam.toml, exercice 2, P\u00a0: ")


def test_a_program_may_still_make_and_amend_an_error_with_plain_strings():
    error = InputError("Too long.", remedy="Cut it.", place="beam.py")
    error.remedy += " Or prop it."
    assert (str(error), error.cause) == ("beam.py: Too long. Cut it. Or prop it.", "Too long.")
    assert error.args[0] == "Too long."
