"""What a column's header means, in French or in English."""

import re
from functools import lru_cache

from menabrea.tables.table import fold

MAX_HEADER_LENGTH = 1000
# Among the headers of ids: the rank of a bare "Student", and the first of those as vague as "ID".
STUDENT_RANK = 1
VAGUE_ID_RANK = 4

_NUMBER = r"(?:n|no|num|numero|nr|id|identifiant|code)"
_STUDENT = r"(?:etudiante?|etudiant e|etu|etud|eleve|candidate?|apprenant)"
_MAIL = r"(?:e ?mail|mail|courriel|mel)"
_FIRST = r"(?:prenoms?|prenom s|first ?names?|given names?|forenames?)"
_LAST = r"(?:noms?(?: de famille)?|last ?name|surname|family name|name)"
# Within a role the best header comes first. "Student" alone may head ids or names.
_ROLES = {
    "student": (
        rf"{_NUMBER} ?(?:d |de l |de carte (?:d )?)?{_STUDENT}"
        r"|student ?(?:id|number|no|nr|num|code)(?: number)?|(?:matriculation|registration) (?:number|no)"
        r"|(?:(?:n|no|numero) (?:de )?)?matricule(?: etudiant)?|id (?:d |de l )?utilisateur (?:du )?sis"
        rf"|{_NUMBER} (?:d )?identification|id ?number|sis user id|{_NUMBER} student"
        rf"|org ?defined ?id|{_NUMBER} defini par l organisation|apol a01 code|cod etu",
        rf"students?|{_STUDENT}s?",
        rf"(?:{_NUMBER} )?(?:sciper|noma|nip|apogee|cne)|code permanent|candidate number"
        rf"|{_NUMBER} (?:de |d |du )?(?:copie|sujet|anonymat|dossier|inscription)"
        r"|(?:copy|sheet)(?: number| no)?|copie|sujet",
        rf"(?:{_NUMBER} )?ine|identifiant|identifier|login|sis login id"
        r"|user ?name|nom d utilisateur|user ?id",
        r"id|numero|number|code",
        r"n|no|num|nr",
    ),
    "email": (rf"(?:adresse (?:de |d )?|student )?{_MAIL}(?: address| {_STUDENT}| [a-z]+(?:elle|aire))?"
              r"|adresse (?:de messagerie|electronique)",),
    "first_name": (rf"{_FIRST}(?: usuel| (?:de l )?{_STUDENT})?|student {_FIRST}|first"
                   r"|apol a03 prenom|lib pr1 ind",),
    "last_name": (
        r"nom de famille|(?:student )?(?:last ?name|surname|family name)|last|nom (?:d usage|usuel)"
        r"|apol a02 nom|lib nom usu ind",
        r"nom (?:patronymique|de naissance)|lib nom pat ind",
    ),
    "name": (
        rf"nom complet|full ?name|{_LAST} (?:et |and )?{_FIRST}|(?:{_FIRST}|first) (?:et |and )?{_LAST}",
        rf"noms?|names?|student (?:full )?name|nom (?:de l )?{_STUDENT}|participant|identite",
    ),
    "time": (
        r"timestamp|horodateur|horodatage|completion time|heure de fin|termine(?: le)?|completed(?: on)?"
        r"|submitted(?: on| at)?|submission (?:date|time)|date (?:de |d )(?:remise|soumission|envoi)",
        r"start time|heure de debut|commence(?: le)?|started(?: on)?|date(?: et heure| time| heure)?|time",
    ),
    "state": (r"etat|state|statut|status",),
    "question": (rf"(?:{_NUMBER} (?:de (?:la )?)?)?questions?|question (?:label|number|no)|label",),
    "unit": (r"units?|unites?",),
    "answer": (r"answers?|reponses?|responses?", r"resultats?|results?|valeurs?|values?"),
}  # fmt: skip
_POLITE = (
    r"(?:(?:quel(?:le)?s? (?:est|sont)|what is|indiquez|entrez|saisissez|(?:please )?enter) )?"
    r"(?:(?:votre|vos|ton|ta|your) )?"
)
# Microsoft Forms numbers a header that repeats one of its own: `Nom2`.
_PATTERNS = [
    (
        role,
        rank,
        re.compile(rf"{_POLITE}(?:{pattern})" + ("[12]?" if "name" in role or role == "email" else "")),
    )
    for role, patterns in _ROLES.items()
    for rank, pattern in enumerate(patterns)
]
_QUESTION_WORD = r"(?:q|qu|quest|question|ex|exo|exercice|exercise|reponse|answer|response|probleme|problem)"
_LABEL = re.compile(
    rf"(?:{_QUESTION_WORD} ?)?(?:n |no )?0?([0-9]{{1,2}}) ?(?:question |q )?([a-z]{{1,2}})(?: |$)"
)
_LETTER = re.compile(r"[^\W\d]")
_MEASURE = re.compile(r"-|[0-9]{3,}(?![0-9]| ?: )|[0-9]+[.,][0-9]")
_SPREADSHEET_ERROR = re.compile(r"\s*#\w+[?!]\s*")
_PERSONAL = re.compile(r"[^@\s]+@[^@\s]+|[0-9]{5,}")
# Forms number their questions (`3. 1a`, `2968: 1a`), and teachers name the exercise first (`Ex. 1 - 1a`).
_PREFIX = re.compile(r"[0-9]+(?:[.)]| ?:)\s+|ex[a-z]*\.? ?[0-9]+\W+", re.I)
# In `1. À quelle distance`, `2. A force acts` and `1 - A (mm²)`, the letter is no part of a label.
_LETTER_IS_A_WORD = re.compile(
    r"\D*[0-9]+(?:\W*\s(?:[àÀ]|[A-Za-z]['’]|[A-Z][a-z]?\s+[^\W\d]|[a-z]{2}\b)|\s*[-–—:]\s+[A-Z]\b(?!\)))"
)


@lru_cache(maxsize=4096)
def role_of(header: str) -> tuple[str, int] | None:
    """The role of a column, and the header's rank among those of that role (0 is the surest)."""
    if len(header) > MAX_HEADER_LENGTH or _SPREADSHEET_ERROR.fullmatch(header):
        return None
    without_number = re.sub(r"^\s*[0-9]+(?:[.)]| ?:)\s+", "", header)
    without_hint = re.split(r"[(\[\n]", without_number)[0]
    for words in dict.fromkeys((fold(header), fold(without_hint))):
        for role, rank, pattern in _PATTERNS:
            if pattern.fullmatch(words):
                return role, rank
    return None


@lru_cache(maxsize=4096)
def label_of(header: str) -> str | None:
    """The question label that a header starts with: `Q1a`, `1.a)` and `Question 1a - flèche` give `1a`."""
    header = header[:MAX_HEADER_LENGTH].strip()
    prefixed = _PREFIX.match(header)
    for text in (header[prefixed.end() :], header) if prefixed else (header,):
        if (match := _LABEL.match(fold(text))) and not _LETTER_IS_A_WORD.match(text):
            return match[1] + match[2]
    return None


def count_known_headers(cells: list[str]) -> int:
    return sum(1 for cell in cells[:200] if may_be_header(cell) and (role_of(cell) or label_of(cell)))


def is_personal(row: list[str]) -> bool:
    """An e-mail address or a long number is somebody's: the row is no header, whatever else it holds."""
    return any(_PERSONAL.fullmatch(cell) for cell in row[:200] if len(cell) < 100)


def may_be_header(cell: str) -> bool:
    """A quick way past the numbers and the blanks, which most cells are."""
    return bool(_LETTER.search(cell)) and not _MEASURE.match(cell)
