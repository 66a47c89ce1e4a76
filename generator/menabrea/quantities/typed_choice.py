"""An answer that is one of a few words."""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from functools import lru_cache

from menabrea.language import Text
from menabrea.quantities.reading import Reading
from menabrea.quantities.typed_text import MAX_LENGTH, is_blank, normalise
from menabrea.tables.table import fold

# Each group is one word to us. A choice's own words always come before these.
_SYNONYMS = (
    "yes oui vrai vraie true y o",
    "no non faux fausse false n",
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
_CANONICAL = {word: group.split()[0] for group in _SYNONYMS for word in group.split() if len(word) > 1}
_INITIALS = {word: group.split()[0] for group in _SYNONYMS for word in group.split() if len(word) == 1}
_FILLERS = frozenset(
    "le la les l un une de du d des en the of s c est it is regime domaine range formule formula droite line "
    "courbe curve loi law cas case critere criterion reponse answer flexion bending selon suivant autour about "
    "axe axis".split()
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
        for key in (_whole, _words, _gist) if is_plain else (_whole,):
            values = {value for words, value in spellings if key(text) and key(words) == key(text)}
            if len(values) == 1:
                return Reading("read", tuple(values))
        if is_blank(text):
            return Reading("blank")
    near = _near_values(text, spellings)
    names = [words for value, words in choices if value in near or not near]
    listed = Text(", ".join(f"« {n.fr} »" for n in names), ", ".join(f"“{n.en}”" for n in names))
    return Reading("review", tuple(near), (_NEAR if near else _UNKNOWN).format(choices=listed))


def _whole(text: str) -> str:
    return normalise(text).casefold()


def _words(text: str) -> str:
    """The words, and a sign that stands before or after them, as in `+x`."""
    signs = re.findall(r"\+|^-|(?<= )-(?=\w)|-$", normalise(text).lstrip("'"))
    return fold(text) and "".join(signs) + fold(text)


def _gist(text: str) -> tuple[str, ...]:
    """The words that matter, in any order: `régime d’Euler` is Euler, and `déviée composée` is the reverse."""
    words = _words(text)
    if words in _INITIALS:
        return (_INITIALS[words],)
    words = re.sub(r"\b(anti|counter|bi) ", r"\1", words)
    return tuple(sorted(_CANONICAL.get(word, word) for word in words.split() if word not in _FILLERS))


def _near_values(text: str, spellings: list[tuple[str, str]]) -> list[str]:
    """The choices that the text holds among other words, is a part of, or misspells."""
    typed = set(_gist(fold(text)))
    gists = [(_gist(words), value) for words, value in spellings if _gist(words)]
    near = [value for gist, value in gists if typed and (set(gist) <= typed or typed <= set(gist))]
    if not near and typed:
        known = {" ".join(gist): value for gist, value in gists} | {fold(w): value for w, value in spellings}
        for attempt in (fold(text), " ".join(sorted(typed))):
            near += [known[words] for words in get_close_matches(attempt, known, n=1, cutoff=0.65)]
            near += [value for words, value in known.items() if words.startswith(attempt)]
    return list(dict.fromkeys(near))
