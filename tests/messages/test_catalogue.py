"""Every message of the source is whole in both languages, also those that no other test provokes."""

import ast
import re
from collections import Counter
from string import Formatter

from declared_messages import calls, modules, resolved
from menabrea import MenabreaError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind


def fields_of(words):
    return {name for _, name, _, _ in Formatter().parse(words) if name is not None}


def faults_of(text, may_be_empty=False):
    if not (text.fr.strip() and text.en.strip()) and not (may_be_empty and text.fr == text.en):
        yield "lacks a language"
    elif text.fr == text.en and re.search(r"[a-z]{2,} [a-z]{2,}", re.sub(r"\{.*?\}", "", text.en)):
        yield "is not translated"
    if fields_of(text.fr) != fields_of(text.en):
        yield "has other fields in French than in English"


def kinds():
    found = [value for module, _ in modules() for value in vars(module).values()]
    return list({id(value): value for value in found if isinstance(value, MessageKind)}.values())


def test_the_rules_catch_a_faulty_text():
    assert list(faults_of(Text("", "No file."))) == ["lacks a language"]
    assert list(faults_of(Text("There is no file.", "There is no file."))) == ["is not translated"]
    assert list(faults_of(Text("Ligne {ligne}", "Row {row}"))) == [
        "has other fields in French than in English"
    ]


def test_each_kind_is_whole_in_both_languages():
    faults = [
        f"{kind.name} {fault}"
        for kind in kinds()
        for fault in (*faults_of(kind.cause), *faults_of(kind.remedy, may_be_empty=True))
    ]
    assert faults == []


def test_each_kind_is_declared_once_and_under_a_name_of_its_own():
    names = Counter(kind.name for kind in kinds())
    assert [name for name, count in names.items() if count > 1 or not re.fullmatch("[a-z0-9-]+", name)] == []
    assert len(names) == sum(called is MessageKind for _, called, _, _ in calls())


def test_each_message_and_sentence_is_given_exactly_its_fields():
    faults = []
    for place, called, call, _ in calls():
        given = {keyword.arg for keyword in call.keywords}
        if isinstance(called, MessageKind):
            texts = [called.cause] if "remedy" in given else [called.cause, called.remedy]
            given -= {"place", "remedy"}
        elif getattr(called, "__func__", None) is Text.fill:
            texts = [called.__self__]
            faults += [f"{place} {fault}" for fault in faults_of(called.__self__)]
        else:
            continue
        if None not in given and given != set().union(*(fields_of(text.en) for text in texts)):
            faults.append(f"{place} gives {sorted(given)}")
    assert faults == []


def test_every_text_of_the_source_has_both_languages_with_the_same_fields():
    faults = []
    for place, called, call, _ in calls():
        if called is Text and len(call.args) == 2 and all(isinstance(a, ast.Constant) for a in call.args):
            french, english = (argument.value for argument in call.args)
            fields = [set(re.findall(r"(?<![{\w_^}])\{(\w+)[:}]", words)) for words in (french, english)]
            if bool(french) != bool(english) or fields[0] != fields[1]:
                faults.append(place)
    assert faults == []


def test_no_error_is_raised_with_words_of_one_language():
    def is_a_message(argument, module):
        if isinstance(argument, ast.Call):
            return not isinstance(resolved(argument.func, module), type)
        return not any(isinstance(node, ast.JoinedStr) for node in ast.walk(argument)) and not isinstance(
            argument, ast.Constant | ast.BinOp
        )

    faults = [
        place
        for place, called, call, module in calls()
        if isinstance(called, type) and issubclass(called, MenabreaError)
        if call.keywords or len(call.args) != 1 or not is_a_message(call.args[0], module)
    ]
    assert faults == []
