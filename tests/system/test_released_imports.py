"""The import paths of release 0.1.0, in every form that Python allows."""

import inspect
import os
import pkgutil
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import menabrea
from menabrea.system.released_names import RELEASED
from places import DATA

RELEASE = DATA / "released" / "0.1.0"
PACKAGE = Path(menabrea.__file__).parent
LINES = (RELEASE / "names.txt").read_text(encoding="utf-8").splitlines()
NAMES = {module: names for module, *names in map(str.split, LINES)}


def run_afresh(program, *folders):
    path = os.pathsep.join(map(str, (*folders, PACKAGE.parent)))
    done = subprocess.run(
        [sys.executable, "-c", program],
        env={**os.environ, "PYTHONPATH": path},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("path", NAMES)
def test_each_released_name_is_found(path):
    module = import_module(path)
    assert [name for name in NAMES[path] if not hasattr(module, name)] == []


def test_each_released_function_and_member_keeps_its_arguments_in_order():
    changed = []
    for line in (RELEASE / "arguments.txt").read_text(encoding="utf-8").splitlines():
        name, *arguments = line.split()
        found = pkgutil.resolve_name(name)
        if arguments and list(inspect.signature(found).parameters)[: len(arguments)] != arguments:
            changed.append(name)
    assert changed == []


@pytest.mark.parametrize(
    ("path", "name"),
    [
        ("menabrea.errors", "suggest"),
        ("menabrea.figures.drawing", "oblique"),
        ("menabrea.figures.frame_diagrams", "Span"),
        ("menabrea.figures.sections", "valued"),
        ("menabrea.quantities.formula", "Formula"),
        ("menabrea.mechanics.beams.sizing", "reaching"),
    ],
)
def test_a_star_takes_the_released_names(path, name):
    taken = {}
    exec(f"from {path} import *", taken)
    assert name in taken


@pytest.mark.parametrize(
    "program",
    [
        "import menabrea.figures.drawing as d",
        "from menabrea.figures import drawing as d",
        "import importlib; d = importlib.import_module('menabrea.figures.drawing')",
        "import menabrea.figures; d = menabrea.figures.drawing",
        "import menabrea; d = menabrea.figures.drawing; assert menabrea.errors.InputError",
    ],
)
def test_each_form_of_import_gives_the_same_class(program):
    run_afresh(
        f"{program}\nfrom menabrea.figures.toolkit.drawing import Drawing\nassert d.Drawing is Drawing"
    )


def test_a_script_imports_a_solution_file():
    program = "import sys; sys.dont_write_bytecode = True; import kern_tee; assert kern_tee.figure().width"
    run_afresh(program, RELEASE / "solutions")


def test_what_an_upgrade_leaves_of_a_package_hides_nothing(tmp_path):
    shutil.copytree(PACKAGE, tmp_path / "menabrea")
    for folder in ("problems/structural", "errors"):
        (tmp_path / "menabrea" / folder / "__pycache__").mkdir(parents=True, exist_ok=True)
    run_afresh(
        "from menabrea.problems.structural.parts import Parts; from menabrea.errors import located", tmp_path
    )


def test_nothing_is_imported_before_it_is_asked_for():
    run_afresh(
        "import sys, menabrea.figures.drawing\n"
        "from menabrea.quantities.formula import nodes\n"
        "early = {'figures.toolkit.drawing', 'quantities.formula.evaluation'}\n"
        "assert not {f'menabrea.{name}' for name in early} & set(sys.modules)"
    )


def test_a_path_that_became_a_package_is_still_that_package():
    from menabrea.figures import sections
    from menabrea.figures.sections import cross_sections, section_drawing

    assert Path(sections.__file__) == PACKAGE / "figures" / "sections" / "__init__.py"
    assert section_drawing is cross_sections.section_drawing


def test_no_released_path_takes_the_place_of_a_public_name():
    assert not set(menabrea.__all__) & set(RELEASED)


def test_what_never_existed_is_still_refused():
    with pytest.raises(ModuleNotFoundError):
        import_module("menabrea.problems.structural.nothing")
    with pytest.raises(ImportError, match="Nothing"):
        exec("from menabrea.figures.drawing import Nothing")


def test_what_gave_a_string_still_does():
    from menabrea.errors import suggest
    from menabrea.figures.collisions import collisions
    from menabrea.figures.shapes import Figure, Label

    assert suggest("lenght", known=["length"]) == "Did you mean 'length'?"
    assert collisions(Figure((Label((0, 0), "A"),), 9, 9), "fr") == ["The label 'A' leaves the figure."]
