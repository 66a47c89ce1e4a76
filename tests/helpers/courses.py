"""Small course folders for tests."""

import csv

from menabrea.cli.main import main

ROSTER = "student,name\n001,Alice Exemple\n002,Bruno Exemple\n003,Chloé Exemple\n"
BAR = """
title = "Bar"
statement = "A bar of length $L$ and area $A$ carries a tension $F$."

[parameters]
F = { from = "10 kN", to = "90 kN", step = "1 kN", reference = "20 kN" }
L = { from = "1 m", to = "4 m", step = "0.1 m", reference = "2 m" }
A = { from = "200 mm^2", to = "900 mm^2", step = "10 mm^2", reference = "400 mm^2" }
E = "200 GPa"

[[question]]
name = "sigma"
text = "Stress"
formula = "F/A"
unit = "MPa"

[[question]]
name = "delta"
text = "Extension"
formula = "sigma*L/E"
unit = "mm"
"""


def write_course(folder, exercises='[[exercise]]\nproblem = "bar"\n', *, head="", roster=ROSTER, bar=BAR):
    """An exam.toml, a roster and the template `bar`. Returns the exam file."""
    (folder / "templates").mkdir(parents=True, exist_ok=True)
    (folder / "templates" / "bar.toml").write_text(bar, encoding="utf-8")
    (folder / "roster.csv").write_text(roster, encoding="utf-8")
    exam = folder / "exam.toml"
    settings = 'title = "Test"\nlanguage = "en"\nseed = 7\nroster = "roster.csv"\n'
    exam.write_text(f"{settings}{head}\n{exercises}", encoding="utf-8")
    return exam


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def givens_of(folder):
    """`{(student, exercise): {name: value}}`, in the units of givens.csv."""
    found = {}
    for row in rows(folder / "teacher" / "givens.csv"):
        found.setdefault((row["student"], row["exercise"]), {})[row["name"]] = float(row["value"])
    return found


def snapshot(folder):
    """The content of every visible file."""
    files = (path for path in folder.rglob("*") if path.is_file() and ".menabrea" not in str(path))
    return {path.relative_to(folder): path.read_bytes() for path in files}


def run(capsys, *arguments):
    """The command's exit status, output and messages."""
    status = main([str(argument) for argument in arguments])
    return status, *capsys.readouterr()
