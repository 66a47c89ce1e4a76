"""list, solve and init, and a course's own problems."""

import json
import subprocess
import sys
import tomllib

import pytest

import menabrea
from courses import BAR, edit, run, write_course

SOLUTION = """
def derive(board):
    F, A = board.symbols("F A")
    board.step("sigma", F / A)
"""


def test_solve_prints_json(capsys):
    status, output, _ = run(capsys, "solve", "gear-shaft", "q=200 N/mm", "--json", "a=1 cm")
    solved = json.loads(output)
    assert (status, list(solved)) == (0, ["problem", "givens", "answers"])
    assert solved["givens"]["a"] == {"value": 10.0, "unit": "mm"}
    assert solved["answers"]["Mf"] == {"value": 50.0, "unit": "N*m"}


def test_solve_warns_outside_the_constraints_and_refuses_typos(capsys):
    status, _, messages = run(capsys, "solve", "gear-shaft", "d=5 mm")
    assert (status, "constraint" in messages) == (0, True)
    status, _, messages = run(capsys, "solve", "gear-shaft", "mt=5 N*m")
    assert (status, "Did you mean 'Mt'" in messages) == (2, True)


def test_a_course_folder_adds_problems_with_or_without_code(tmp_path, capsys, monkeypatch):
    write_course(tmp_path, bar=BAR.replace('formula = "F/A"', ""))
    (tmp_path / "templates" / "broken.toml").write_text("title = ")
    (tmp_path / "solutions").mkdir()
    solution = tmp_path / "solutions" / "bar.py"
    solution.write_text(SOLUTION)
    monkeypatch.chdir(tmp_path)
    status, output, messages = run(capsys, "list", "--json")
    assert (status, "broken.toml" in messages) == (0, True)
    assert next(row for row in json.loads(output) if row["id"] == "bar")["questions"] == ["sigma", "delta"]
    assert menabrea.solve("bar").answers["delta"] == menabrea.Result(0.5, "mm")
    edit(solution, "F / A", "F / B")
    status, _, messages = run(capsys, "solve", "bar")
    assert (status, "bar.py, line 4: NameError" in messages) == (2, True)


def test_init_gives_a_working_course_with_its_own_seed(tmp_path):
    exams = [menabrea.init(tmp_path / name, language="en") for name in "ab"]
    assert len({tomllib.loads(exam.read_text(encoding="utf-8"))["seed"] for exam in exams}) == 2
    assert menabrea.generate(exams[0], engine="none").students == 12
    with pytest.raises(menabrea.InputError, match="already exists"):
        menabrea.init(tmp_path / "a")


def test_list_imports_nothing_heavy():
    script = (
        "import sys; from menabrea.cli.main import main; main(['list']); print(*sys.modules, file=sys.stderr)"
    )
    modules = (
        subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
        .stderr.decode()
        .split()
    )
    assert "menabrea.jobs.list_problems" in modules
    assert not {"sympy", "pandas", "numpy", "pydantic"} & set(modules)


def test_every_public_name_exists():
    assert all(callable(getattr(menabrea, name)) for name in menabrea.__all__)
