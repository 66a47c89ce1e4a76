"""The columns that platforms and teachers put beside the answers."""

import re
from typing import Literal

from menabrea.tables.headers import MAX_HEADER_LENGTH, role_of
from menabrea.tables.table import fold

# What quizzes add beside each answer.
BESIDE_AN_ANSWER = re.compile(
    r"\[(?:score|feedback|commentaires?|note|points?)\]\s*$"
    r"|^\s*(?:points?|feedback|commentaires?|score|note|bonne r[ée]ponse|r[ée]ponse correcte|right answer)\b"
    r"|^\W*\w+\W+(?:points?|pts|score|note|marks?|feedback|comments?|commentaires?|justification)\W*$",
    re.I,
)
_PLATFORM = re.compile(
    r"(?:total |quiz |final )?(?:score|points?|pts|grade|note|marks?|feedback)"
    r"(?: total| finale| sur| out of)?[ 0-9]*"
    r"|total(?: des points)?[ 0-9]*|bareme|max(?:imum)? points|time taken|duration|temps utilise|duree"
    r"|attempt|tentative|last modified(?: time)?|heure de la derniere modification|derniere modification"
    r"|institution|department|departement|(?:ip address|adresse ip)|date (?:de naissance|of birth)"
    r"|(?:points?|feedback|commentaires?|right answer|reponse correcte|bonne reponse) .*[0-9].*"
    r"|.* (?:score|feedback|points|pts)"
)
_ASIDE = re.compile(
    r"(?:(?:n|no|numero) (?:de |du )?)?(?:groupe?s?|gr|grp|td|tp|classe?|promo(?:tion)?|filiere|section"
    r"|salle|room|seat|place|team|equipe|annee|year|cohorte?)(?: de)?(?: td| tp| id)?(?: [0-9]+[a-z]?)?"
)
_REMARK = re.compile(r"(?:(?:vos|your) )?(?:remarques?|remarks?|comments?|commentaires?|observations?|notes)")

Kind = Literal["platform", "aside", "unknown"]


def kind_of(header: str) -> Kind:
    """A `platform` column is filled by a program. An `aside`, such as a group or a remark, is typed."""
    words = fold(header[:MAX_HEADER_LENGTH])
    if _ASIDE.fullmatch(words) or _REMARK.fullmatch(words):
        return "aside"
    # A bare `N` is also the normal force.
    is_counter = header.strip() == "#" or (
        header.strip() != "N" and (role_of(header) or ("",))[0] == "student"
    )
    is_beside = header.rstrip().endswith("]") and BESIDE_AN_ANSWER.search(header[-40:])
    return "platform" if is_counter or is_beside or _PLATFORM.fullmatch(words) else "unknown"


def is_about_the_student(words: str) -> bool:
    """Whether `words: ...` is a line of a sheet's heading, such as a name, a group or a date."""
    role = role_of(words) if words.strip() != "N" else None
    return bool(role and role[0] not in ("answer", "question", "unit")) or bool(_ASIDE.fullmatch(fold(words)))
