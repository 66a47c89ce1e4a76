"""Finding templates: the built-in bank, and a course folder's own, which come first."""

from pathlib import Path
from typing import Literal

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import suggest
from menabrea.system.paths import BUILT_IN

TOPICS = {
    "axial": Text("Traction, compression et treillis", "Tension, compression and trusses"),
    "sections": Text("Caractéristiques des sections", "Properties of sections"),
    "energy": Text("Méthodes énergétiques", "Energy methods"),
    "indeterminate": Text("Structures hyperstatiques", "Statically indeterminate structures"),
    "deflection": Text("Déformée des poutres", "Deflection of beams"),
    "bending": Text("Flexion simple", "Simple bending"),
    "combined": Text("Flexion déviée et composée", "Biaxial and combined bending"),
    "shear": Text("Cisaillement", "Shear"),
    "torsion": Text("Torsion", "Torsion"),
    "buckling": Text("Flambement", "Buckling"),
    "stress": Text("États de contrainte", "States of stress"),
    "criteria": Text("Critères de résistance", "Yield criteria"),
    "other": Text("Autres problèmes", "Other problems"),
}
Level = Literal["introductory", "intermediate", "advanced"]
LEVELS = {
    "introductory": Text("Initiation", "Introductory"),
    "intermediate": Text("Intermédiaire", "Intermediate"),
    "advanced": Text("Avancé", "Advanced"),
}

_UNKNOWN_PROBLEM = MessageKind(
    "unknown-problem",
    Text("Problème inconnu : « {problem} ».", "Unknown problem '{problem}'."),
    Text("{hint} Voir `menabrea list`.", "{hint} See `menabrea list`."),
)


def template_paths(course: Path | None = None) -> dict[str, Path]:
    """Every template by problem id."""
    folders = [BUILT_IN] if course is None else [BUILT_IN, course]
    paths = [path for folder in folders for path in (folder / "templates").glob("*.toml")]
    return dict(sorted({path.stem: path for path in paths if not path.name.startswith(".")}.items()))


def find_template(problem: str | Path, course: Path | None = None) -> Path:
    """The template for a problem's id, or for a path, taken from the course folder if it is relative."""
    if isinstance(problem, Path) or problem.lower().endswith(".toml"):
        return (course or Path()) / problem
    paths = template_paths(course)
    if problem not in paths:
        raise InputError(_UNKNOWN_PROBLEM(problem=problem, hint=suggest(problem, paths)))
    return paths[problem]


def solution_path(template: Path) -> Path | None:
    """`solutions/<name>.py` beside the `templates` folder that holds the template, if there is one."""
    folder = template.resolve().parent
    names = (template.stem.replace("-", "_"), template.stem) if folder.name == "templates" else ()
    return next(filter(Path.is_file, (folder.parent / "solutions" / f"{name}.py" for name in names)), None)
