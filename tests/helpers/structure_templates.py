"""Small templates with a `[structure]`, written from Python for the tests."""

import tomlkit

from menabrea.problems.loading import load_problem

PARAMETERS = {"L": "4 m", "a": "1.5 m", "h": "3 m", "P": "10 kN", "q": "3 kN/m", "K": "5000 kN*m^2"}
BEAM = {
    "nodes": {"A": [0, 0], "B": ["a", 0], "C": ["L", 0]},
    "members": [["A", "B"], ["B", "C"]],
    "EI": "K",
    "supports": {"A": "pin", "C": "roller"},
    "loads": [{"at": "B", "force": [0, "-P"]}],
}


def structure_problem(folder, structure=None, questions=None, parameters=None, notation=None, **more):
    """`BEAM` with some keys changed (None removes one). `questions` maps names to their keys."""
    template = {
        "title": "Title",
        "statement": "Statement",
        **more,
        "parameters": PARAMETERS | (parameters or {}),
        "structure": {key: value for key, value in (BEAM | (structure or {})).items() if value is not None},
        "question": [
            {"name": name, **keys} for name, keys in (questions or {"R": {"reaction": ["A", "y"]}}).items()
        ],
    }
    path = folder / "structure.toml"
    path.write_text(tomlkit.dumps(template), encoding="utf-8")
    return load_problem(path, notation=notation)
