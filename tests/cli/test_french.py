"""With MENABREA_LANG=fr the command line speaks French, and what programs read stays the same."""

import re

import pytest

from courses import edit, run, write_course
from menabrea.cli.commands import COMMANDS
from menabrea.cli.main import main
from menabrea.system.terminal_language import terminal_language

ENGLISH = re.compile(
    r"\b(?:the|is|of|and|with|should|expected|invalid|error|warning|default:|positional)\b", re.I
)


@pytest.fixture
def said(capsys, monkeypatch):
    """The exit status, and all that was printed, with ordinary spaces."""
    monkeypatch.setenv("MENABREA_LANG", "fr")

    def french(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        words = re.sub("[\u00a0\u202f]", " ", "".join(capsys.readouterr()))
        assert not ENGLISH.search(re.sub(r"\S*[/\\]\S*", "", words)), words  # Paths aside.
        return status, words

    return french


@pytest.mark.parametrize(
    ("setting", "language"),
    [("fr", "fr"), ("FR", "fr"), ("fr_FR.UTF-8", "fr"), ("", "en"), ("de", "en"), ("fry", "en")],
)
def test_the_setting_is_read_like_a_locale(monkeypatch, setting, language):
    monkeypatch.setenv("MENABREA_LANG", setting)
    assert terminal_language() == language


@pytest.mark.parametrize("command", [[], *([name] for name in COMMANDS)])
def test_help(said, command):
    status, words = said(*command, "--help")
    assert status == 0 and words.startswith("usage : menabrea") and "afficher cette aide" in words


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("generate", "erreur : il manque : EXAMEN.toml"),
        ("genrate", "« genrate » n’est pas admis"),
        ("list --jsn", "arguments non reconnus : --jsn"),
        ("list --json=1", "ne prend pas de valeur"),
        ("list --lang", "argument --lang : il manque sa valeur"),
        ("serve --port x", "« x » n’est pas un nombre entier"),
        ("solve l-beam P", "sous la forme NOM=VALEUR"),
        ("solve l-bean", "erreur : Problème inconnu : « l-bean ». Vouliez-vous dire « l-beam » ?"),
        ("generate nothing.toml", "nothing.toml : Le fichier est illisible (fichier ou dossier introuvable)"),
    ],
)
def test_wrong_usage_and_bad_input(said, arguments, expected):
    status, words = said(*arguments.split())
    assert status == 2 and expected in words


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("scale = 2,5", "la ligne devrait s’arrêter ici (ligne 1, colonne 10)"),
        ('scale = "2', "guillemet non fermé"),
        ("scale = -1", "scale : « -1 » ne convient pas ici. Il faut un nombre strictement supérieur à 0."),
        ('scale = "x"', "Il faut un nombre."),
        ("format = 9", "Il faut 1."),
        ("scal = 9", "Clé inconnue : « scal ». Vouliez-vous dire « scale » ?"),
    ],
)
def test_the_complaints_of_libraries(said, tmp_path, line, expected):
    exam = write_course(tmp_path)
    exam.write_text(f"{line}\n" + re.sub(r"(?m)^(scale|format) =.*", "", exam.read_text("utf-8")), "utf-8")
    assert expected in said("generate", exam)[1]


def test_an_exam_from_check_to_grades(said, tmp_path):
    exam, out = write_course(tmp_path), tmp_path / "out"
    assert "exercice 1, bar : 100 % des tirages retenus" in said("check", exam, "--engine", "none")[1]
    assert "3 sujets dans" in said("generate", exam, "--out", out, "--engine", "none")[1]
    (tmp_path / "a.csv").write_text("student,1a,9a\n001,1,1\n")
    words = said("grade", out, tmp_path / "a.csv")[1]
    assert "attention : a.csv : l’examen n’a pas de question 9a" in words
    assert "1 copie : 1 notée, 0 remplacée" in words
    edit(exam, "seed = ", "seed = 1")
    assert (
        "la graine du tirage (seed) a changé" in said("generate", exam, "--out", out, "--engine", "none")[1]
    )
    (out / "exam.json").write_text("{")
    assert "Le JSON est mal formé" in said("generate", exam, "--out", out)[1]


@pytest.mark.parametrize("command", [["list"], ["solve", "l-beam"]])
def test_titles_follow_the_setting_but_json_does_not(capsys, monkeypatch, command):
    monkeypatch.delenv("MENABREA_LANG", raising=False)
    as_json = run(capsys, *command, "--json")
    french, english = (
        re.search("l-beam: (.*)", run(capsys, *command, "--lang", tongue)[1])[1] for tongue in ("fr", "en")
    )
    monkeypatch.setenv("MENABREA_LANG", "fr")
    assert run(capsys, *command, "--json") == as_json
    assert french in run(capsys, *command)[1]
    assert english in run(capsys, *command, "--lang", "en")[1]
