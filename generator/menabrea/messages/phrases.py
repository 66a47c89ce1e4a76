"""The places, causes and remedies that many messages share."""

import errno
from collections.abc import Iterable
from difflib import get_close_matches

from menabrea.messages.language import Text

_NEAREST = Text("Vouliez-vous dire « {name} » ?", "Did you mean '{name}'?")
_CHOICES = Text("Choisissez parmi : {names}.", "Choose from: {names}.")
_REMOVE = Text("Supprimez-le.", "Remove it.")
_LINE = Text("{file}, ligne {line}", "{file}, line {line}")
_EXERCISE = Text("exercice {number}", "exercise {number}")
_AND_MORE = Text("{names} et {n} {n:|autre|autres}", "{names} and {n} more")
_SYSTEM_REASONS = {
    errno.ENOENT: "fichier ou dossier introuvable",
    errno.EACCES: "accès refusé",
    errno.EPERM: "opération interdite",
    errno.EISDIR: "c’est un dossier",
    errno.ENOTDIR: "ce n’est pas un dossier",
    errno.EEXIST: "le fichier existe déjà",
    errno.ENOSPC: "le disque est plein",
    errno.EFBIG: "fichier trop gros",
    errno.EROFS: "disque en lecture seule",
    errno.ENAMETOOLONG: "nom trop long",
    errno.EADDRINUSE: "adresse déjà utilisée",
}


def nearest(word: str, known: Iterable[str]) -> Text | None:
    """Asks whether the nearest known name was meant, if one is near."""
    by_lower_case = {name.lower(): name for name in known}
    found = get_close_matches(word.lower(), by_lower_case, n=1)
    return _NEAREST.fill(name=by_lower_case[found[0]]) if found else None


def suggest(word: str, known: Iterable[str]) -> Text:
    """A remedy for an unknown name: the nearest known one, else the list of them."""
    names = list(known)
    return nearest(word, names) or (_CHOICES.fill(names=", ".join(names)) if names else _REMOVE)


def some_of(names: Iterable[str], most: int = 8) -> Text:
    """The first of a list that may be long."""
    every = list(names)
    shown = ", ".join(every[:most])
    return _AND_MORE.fill(names=shown, n=len(every) - most) if every[most:] else Text.of(shown)


def at_line(file: object, line: int | None) -> Text:
    return _LINE.fill(file=file, line=line)


def in_exercise(number: int) -> Text:
    return _EXERCISE.fill(number=number)


def system_reason(error: OSError) -> Text:
    """Why the system refused. A rare reason stays in the system's own words."""
    words = str(error.strerror or error)
    return Text(_SYSTEM_REASONS.get(error.errno or 0, words), words)


def quoted(words: str) -> Text:
    return Text(f"«\u00a0{words}\u00a0»", f"'{words}'")
