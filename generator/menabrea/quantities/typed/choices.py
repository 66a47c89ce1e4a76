"""An answer that is one of a few words."""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from functools import lru_cache

from menabrea.messages.language import Text
from menabrea.quantities.typed.reading import Reading
from menabrea.quantities.typed.signs import MAX_LENGTH, is_blank, normalise
from menabrea.tables.table import fold

# Each group is one word to us. A choice's own words always come before these.
_SYNONYMS = (
    "yes oui vrai vraie true",
    "no non faux fausse false",
    "all entierement totalement completement toute tout fully entirely wholly completely",
    "partly partiellement partially",
    "holds resiste tient hold pass passes resists",
    "fails cede rompt casse fail breaks",
    "tetmayer tetmajer tetmaier tetmeyer",
    "yield yielding plastification plastique plastic plasticite ecoulement",
    "tension traction tensile tendu tendue",
    "compression compressive comprime comprimee compressed",
    "combined composee compose compound",
    "biaxial biaxiale deviee devie oblique skew unsymmetrical",
    "buckling flambement flambage",
    "clockwise horaire",
    "anticlockwise counterclockwise antihoraire trigonometrique trigo",
)
_CANONICAL = {word: group.split()[0] for group in _SYNONYMS for word in group.split()}
# These count only as the whole answer.
_SHORT = {"y": "yes", "o": "yes", "n": "no", "1": "one", "un": "one", "2": "two", "3": "three", "4": "four"}
_NEGATION = re.compile(r"\b(?:pas|not|non|no|sans|doesn t|isn t) (?=\w)|\w pas\b")
# "No answer" is not the answer "no".
_NOTHING = re.compile(r"non? \w.*")
_FILLERS = frozenset(
    "le la les l un une de du d des en in the of s c est it is regime domaine range formule formula line "
    "courbe curve loi law cas case critere criterion reponse answer flexion bending autour about axe axis "
    "section".split()
)

_NEAR = Text(
    "La réponse ressemble à {choices}, sans certitude.", "The answer looks like {choices}, but not for sure."
)
_UNKNOWN = Text(
    "La réponse n’est aucune de celles-ci : {choices}.", "The answer is none of these: {choices}."
)


def read_choice(typed: str, choices: Mapping[str, Text]) -> Reading:
    """`choices` gives the words of each value. A near miss is never taken for the answer."""
    return _read_choice(typed, tuple(choices.items()))


@lru_cache(maxsize=4096)
def _read_choice(typed: str, choices: tuple[tuple[str, Text], ...]) -> Reading:
    text = normalise(typed[:MAX_LENGTH])
    spellings = [(words, value) for value, names in choices for words in (value, names.fr, names.en)]
    # `?` is a student's doubt or a lost letter, and the other signs deny or compare.
    if len(typed) <= MAX_LENGTH:
        is_plain = not re.search(r"[?≠¬<>]|!=", text)
        keys = (_whole, _words) if _NOTHING.fullmatch(fold(text)) else (_whole, _words, _gist, _designation)
        for key in keys if is_plain else (_whole,):
            values = {value for words, value in spellings if key(text) and key(words) == key(text)}
            if len(values) == 1:
                return Reading("read", tuple(values))
        if short := [
            value for words, value in spellings if fold(words) == _SHORT.get(text.lower().rstrip("."))
        ]:
            return Reading("read", (short[0],))
        if is_blank(text):
            return Reading("blank")
    near = _near_values(text, spellings)
    if len(near) == 1 and _NEGATION.search(fold(text)) and dict(choices)[near[0]].en != "no":
        near = [value for value, _ in choices if value not in near]
    names = [words for value, words in choices if value in near or not near]
    listed = Text(", ".join(f"« {n.fr} »" for n in names), ", ".join(f"“{n.en}”" for n in names))
    return Reading(
        "review", tuple(near), (_NEAR if near else _UNKNOWN).format(choices=listed), hedges=len(near) > 1
    )


def _whole(text: str) -> str:
    return normalise(text).casefold()


def _words(text: str) -> str:
    """The words, and a sign that stands before or after them, as in `+x`."""
    signs = re.findall(r"\+|^-|(?<= )-(?=\w)|-$", normalise(text).lstrip("'"))
    return fold(text) and "".join(signs) + fold(text)


def _designation(text: str) -> str:
    """The name of a profile, however it is spaced: `IPE200`, `HE 200 A`, `W 310 × 52`."""
    plain = re.sub(r"[\s-]", "", normalise(text).upper()).replace("*", "X").replace("×", "X")
    plain = re.sub(r"^HE([0-9]+)([AB])$", r"HE\2\1", plain)
    return plain if re.fullmatch(r"(IPE|IPN|HEA|HEB|UPN|W)[0-9][0-9.X]*", plain) else ""


def _gist(text: str) -> tuple[str, ...]:
    """The words that matter, in any order: `régime d’Euler` is Euler."""
    words = re.sub(r"\b(anti|counter|bi) |\bdroite de (?=tetm)", r"\1", _words(text))
    return tuple(sorted(_CANONICAL.get(word, word) for word in words.split() if word not in _FILLERS))


def _near_values(text: str, spellings: list[tuple[str, str]]) -> list[str]:
    """The choices that the text holds among other words, is a part of, or misspells."""
    typed = set(_gist(fold(text)))
    gists = [(gist, value) for words, value in spellings if (gist := _gist(fold(words)))]
    near = [value for gist, value in gists if typed and (set(gist) <= typed or typed <= set(gist))]
    if not near and typed:
        known = {" ".join(gist): value for gist, value in gists} | {fold(w): value for w, value in spellings}
        for attempt in (fold(text), " ".join(sorted(typed))):
            near += [known[words] for words in get_close_matches(attempt, known, n=1, cutoff=0.65)]
            near += [value for words, value in known.items() if words.startswith(attempt)]
    return list(dict.fromkeys(near))
