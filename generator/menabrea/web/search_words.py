"""The words by which a problem of the bank is found."""

import re
from collections.abc import Iterator
from typing import Any

from menabrea.messages.language import Language
from menabrea.problems.bank import LEVELS, TOPICS
from menabrea.tables.table import fold

# A problem that has one term of a line is found by all of them.
_SYNONYMS = (
    "flambement, flambage, Euler, instabilité, charge critique, buckling, instability, critical load",
    "flèche, déformée, déflexion, déplacement, deflection, displacement, sag",
    "hyperstatique, hyperstatiques, hyperstaticité, hyperstatisme, indeterminate, redundant",
    "moment quadratique, moment d’inertie, second moment, moment of inertia",
    "cisaillement, effort tranchant, shear",
    "console, cantilever, porte-à-faux, overhang",
    "portique, cadre, ossature, frame, portal",
    "treillis, truss",
    "énergétiques, énergie, Castigliano, energy",
    "flexion, fléchissant, bending",
    "torsion, twist, torque",
    "von Mises, Tresca, critères de résistance, yield criteria",
    "thermique, température, dilatation, échauffement, thermal, temperature",
    "tassement, tasse, dénivellation, settlement, settles",
    "noyau central, kern",
)
_MATH = re.compile(r"\$[^$]*\$")


def search_words(template: dict[str, Any], language: Language) -> str:
    """Those of its title, topic, level, statement and questions, with their synonyms, each once."""
    questions = template.get("question")
    asked = [q.get("text") for q in questions if isinstance(q, dict)] if isinstance(questions, list) else []
    topic = TOPICS.get(str(template.get("topic")))
    tags = [tag[language] for tag in (topic, LEVELS.get(str(template.get("level")))) if tag]
    texts = [template.get("title"), *tags, template.get("statement"), *asked]
    words = f" {fold(_MATH.sub(' ', ' '.join(_in(language, texts))))} "
    found = [line for line in _SYNONYMS if any(f" {fold(term)} " in words for term in line.split(", "))]
    return " ".join(dict.fromkeys([*words.split(), *fold(" ".join(found)).split()]))


def _in(language: Language, texts: list[Any]) -> Iterator[str]:
    for text in filter(None, texts):
        yield str(text.get(language) or next(iter(text.values())) if isinstance(text, dict) else text)
