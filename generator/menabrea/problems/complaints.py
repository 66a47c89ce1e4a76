"""What pydantic expected of a value, in both languages."""

from collections.abc import Mapping
from typing import Any

from menabrea.messages.language import Text, sentence

_FRENCH = {
    "missing": "Cette clé est obligatoire",
    "extra_forbidden": "Cette clé est inconnue",
    "json_invalid": "Le JSON est mal formé",
    "greater_than": "Il faut un nombre strictement supérieur à {gt}",
    "greater_than_equal": "Il faut un nombre supérieur ou égal à {ge}",
    "less_than": "Il faut un nombre strictement inférieur à {lt}",
    "less_than_equal": "Il faut un nombre inférieur ou égal à {le}",
    "finite_number": "Il faut un nombre fini",
    "too_short": "Il faut au moins {min_length} {min_length:|élément|éléments}",
    "too_long": "Il faut au plus {max_length} {max_length:|élément|éléments}",
    "literal_error": "Il faut {expected}",
}
# By the first word of the type of error: `int_type`, `int_parsing` and `int_from_float` are alike.
_FRENCH_BY_TYPE = {
    "model": "Il faut une table",
    "dict": "Il faut une table",
    "list": "Il faut une liste entre crochets",
    "tuple": "Il faut une liste entre crochets",
    "string": "Il faut un texte entre guillemets droits",
    "int": "Il faut un nombre entier",
    "float": "Il faut un nombre",
    "bool": "Il faut true ou false",
}
_OTHERWISE = "Cette valeur n’est pas admise"


def complaint_of(fault: Mapping[str, Any]) -> Text:
    """One of a `ValidationError`'s errors, with no full stop."""
    french = _FRENCH.get(fault["type"]) or _FRENCH_BY_TYPE.get(fault["type"].partition("_")[0], _OTHERWISE)
    limits = {name: _as_typed(value) for name, value in fault.get("ctx", {}).items()}
    return Text(sentence(french, "fr", limits), fault["msg"])


def _as_typed(value: object) -> object:
    if isinstance(value, float):
        return f"{value:g}"
    return value.replace(" or ", " ou ") if isinstance(value, str) else value
