"""Reading a TOML file, with errors that name it."""

import re
import tomllib
from pathlib import Path
from typing import Any

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.library_words import with_french
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import system_reason
from menabrea.tables.decoding import UNREADABLE_FILE, read_text

_REMEDY = Text(
    'Mettez entre guillemets droits les textes et les valeurs avec unité ("2 kN"), écrivez les '
    "décimales avec un point, et mettez entre 'apostrophes droites' un texte qui contient une barre "
    "oblique inverse.",
    'Put texts and values with a unit in straight quotes ("2 kN"), write decimals with a point, '
    "and put text that holds a backslash in 'single quotes'.",
)
# In "double quotes" TOML reads \theta as a tab and "heta", with no complaint.
_SWALLOWED_COMMAND = re.compile(
    r"[\x08\x0c]|\t(?=heta|au|imes|ext|an|frac|o\b)|\r(?=ho|ight)|\n(?=(?:u|e|eq|abla)\b)"
)

_INVALID_TOML = MessageKind(
    "invalid-toml", Text("Ce n’est pas du TOML valide : {complaint}.", "This is not valid TOML: {complaint}.")
)
_NUMBER_TOO_LONG = MessageKind(
    "number-too-long",
    Text(
        "Le nombre de la ligne {line} a des milliers de chiffres.",
        "The number on line {line} has thousands of digits.",
    ),
    Text(
        "Raccourcissez-le : 15 chiffres suffisent à une graine.",
        "Shorten it: 15 digits are enough for a seed.",
    ),
)
_NO_BREAK_SPACE = Text(
    "Il y a là une espace insécable, comme en insèrent les traitements de texte : tapez une espace "
    "ordinaire.",
    "There is a no-break space there, as word processors insert: type an ordinary one.",
)
_FRENCH_COMPLAINTS = {
    "Invalid statement": "ligne incorrecte",
    "Expected newline": "la ligne devrait s’arrêter ici",
    "Expected '='": "il manque « = » après la clé",
    "Expected ['\\\"](.+?)['\\\"] ": "il manque « \\1 »",
    "(?:Found invalid|Illegal) character '\\\\n'": "guillemet non fermé en fin de ligne",
    "(?:Found invalid|Illegal) character": "caractère interdit",
    "Cannot (?:declare|redefine|mutate)": "cette table est déjà définie",
    "Cannot overwrite|Duplicate": "cette clé a déjà une valeur",
    "Invalid initial character": "une clé ne peut pas commencer par ce caractère",
    "Unclosed array": "liste non fermée",
    "Unclosed inline table": "accolade non fermée",
    "Unterminated string": "guillemet non fermé",
    "Unescaped|Invalid hex|Escaped": "barre oblique inverse mal employée dans un texte",
    "Invalid date": "date ou heure incorrecte",
    "Invalid value": "valeur incorrecte",
    "maximum recursion": "trop de niveaux imbriqués",
}


def read_toml(path: Path) -> dict[str, Any]:
    try:
        text = read_text(path)
    except OSError as error:
        raise InputError(UNREADABLE_FILE(reason=system_reason(error), place=path)) from None
    return parse_toml(text, path)


def parse_toml(text: str, path: Path) -> dict[str, Any]:
    try:
        data = tomllib.loads(text)
        repr(data)  # A hexadecimal number may be read, and yet be too long to write.
        return data
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(
            _INVALID_TOML(remedy=_remedy(text, str(error)), place=path, complaint=_complaint(str(error)))
        ) from None
    except ValueError:
        longest = max(re.finditer(r"[0-9a-fA-F_]+", text), key=lambda digits: len(digits[0]))
        line = text.count("\n", 0, longest.start()) + 1
        raise InputError(_NUMBER_TOO_LONG(line=line, place=path)) from None


def _complaint(english: str) -> Text:
    french = with_french(english, _FRENCH_COMPLAINTS, "erreur de syntaxe").fr
    if place := re.search(r"\(at line ([0-9]+), column ([0-9]+)\)$", english):
        french += f" (ligne {place[1]}, colonne {place[2]})"
    elif english.endswith("(at end of document)"):
        french += " (à la fin du fichier)"
    return Text(french, english)


def _remedy(text: str, message: str) -> Text:
    place = re.search(r"line ([0-9]+), column ([0-9]+)", message)
    at_fault = text.split("\n")[int(place[1]) - 1][int(place[2]) - 1 :][:1] if place else ""
    if at_fault.isspace() and not at_fault.isascii():
        return _NO_BREAK_SPACE.fill()
    return _REMEDY


def swallows_a_command(words: str) -> bool:
    """Whether TeX math in `words` has lost a backslash to TOML's own escapes."""
    return any(_SWALLOWED_COMMAND.search(math) for math in words.split("$")[1::2])
