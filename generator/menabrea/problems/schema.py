"""The base of the models that check what teachers write, and their errors in plain words."""

from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BaseModel, ConfigDict, PlainValidator, ValidationError, model_validator

from menabrea.messages.errors import InputError
from menabrea.messages.language import LANGUAGES, Text
from menabrea.messages.message import NO_WORDS, Message, MessageKind
from menabrea.messages.phrases import quoted, suggest
from menabrea.problems.complaints import complaint_of
from menabrea.quantities.quantity import Quantity, parse_quantity
from menabrea.quantities.units import Unit, parse_unit
from menabrea.tables.toml_files import swallows_a_command

_Model = TypeVar("_Model", bound=BaseModel)

_UNKNOWN_KEY = MessageKind("unknown-key", Text("Clé inconnue : « {key} ».", "Unknown key '{key}'."))
_NOT_A_TEXT = MessageKind(
    "not-a-text",
    Text("Ce n’est pas un texte.", "This is not a text."),
    Text('Écrivez "..." ou {{ fr = "...", en = "..." }}.', 'Write "..." or {{ fr = "...", en = "..." }}.'),
)
_SWALLOWED_BACKSLASH = MessageKind(
    "swallowed-backslash",
    Text(
        "Une barre oblique inverse de ses formules a été lue comme un caractère d’échappement.",
        "A backslash in its math was read as an escape.",
    ),
    Text("Mettez ce texte entre 'apostrophes droites'.", "Put this text in 'single quotes'."),
)
_MISSING_KEY = MessageKind(
    "missing-key", Text("Cette clé manque.", "This key is missing."), Text("Ajoutez-la.", "Add it.")
)
_UNFIT_VALUE = MessageKind(
    "unfit-value",
    Text("{value} ne convient pas ici.", "{value} does not fit here."),
    Text("{expected}.", "{expected}."),
)


class Refusal(ValueError):
    """Raised in a validator, so that pydantic adds the place."""

    def __init__(self, message: Message) -> None:
        self.message = message


class Spec(BaseModel):
    """A TOML table in which an unknown key is a typo, never ignored."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        data = cls.from_shorthand(data)
        known = [field.alias or name for name, field in cls.model_fields.items()]
        for key in data if isinstance(data, dict) else ():
            if key not in known:
                raise Refusal(_UNKNOWN_KEY(key=key, remedy=suggest(key, known)))
        return data

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        """The full table for a shorter way to write it."""
        return data


def _text(written: Any) -> Text:
    if isinstance(written, str | Text):
        return _whole(Text.of(written))
    if (
        isinstance(written, dict)
        and written
        and all(language in LANGUAGES and isinstance(words, str) for language, words in written.items())
    ):
        only = next(iter(written.values()))
        return _whole(Text(written.get("fr", only), written.get("en", only)))
    raise Refusal(_NOT_A_TEXT())


def _whole(text: Text) -> Text:
    if any(swallows_a_command(text[language]) for language in LANGUAGES):
        raise Refusal(_SWALLOWED_BACKSLASH())
    return text


def _tex(written: str) -> str:
    _whole(Text.of(f"${written}$"))
    return written


def _quantity(written: Any) -> Quantity:
    try:
        return written if isinstance(written, Quantity) else parse_quantity(written)
    except InputError as error:
        raise Refusal(error.message.replaced(place=NO_WORDS)) from None


def _unit(written: Any) -> Unit:
    try:
        return parse_unit(str(written))
    except InputError as error:
        raise Refusal(error.message.replaced(place=NO_WORDS)) from None


TextField = Annotated[Text, PlainValidator(_text)]
TexField = Annotated[str, AfterValidator(_tex)]
QuantityField = Annotated[Quantity, PlainValidator(_quantity)]
UnitField = Annotated[Unit, PlainValidator(_unit)]


def validated(model: type[_Model], data: Any) -> _Model:
    """`data` as a `model`, or the first fault with its place, such as `exercise 2, parameters, P`."""
    try:
        return model.model_validate(data)
    except ValidationError as failure:
        fault = failure.errors()[0]
    place = ""
    for part in fault["loc"]:
        place += f" {part + 1}" if isinstance(part, int) else f", {part}" if place else part
    refusal = fault.get("ctx", {}).get("error")
    if isinstance(refusal, Refusal):
        raise InputError(refusal.message.at(place))
    if fault["type"] == "missing":
        raise InputError(_MISSING_KEY(place=place))
    written = str(fault["input"])[:60]
    expected = (
        Text("Il faut une table", "Input should be a table")
        if fault["type"] == "model_type"
        else complaint_of(fault)
    )
    raise InputError(
        _UNFIT_VALUE(value=Text(quoted(written).fr, repr(written)), expected=expected, place=place)
    )
