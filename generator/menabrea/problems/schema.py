"""The base of the models that check what teachers write, and their errors in plain words."""

from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BaseModel, ConfigDict, PlainValidator, ValidationError, model_validator

from menabrea.messages.errors import InputError
from menabrea.messages.language import LANGUAGES, Text
from menabrea.messages.message import Message
from menabrea.messages.phrases import suggest
from menabrea.quantities.quantity import Quantity, parse_quantity
from menabrea.quantities.units import Unit, parse_unit
from menabrea.tables.toml_files import swallows_a_command

_Model = TypeVar("_Model", bound=BaseModel)


class Refusal(ValueError):
    """Raised in a validator, so that pydantic adds the place."""

    def __init__(self, message: Message | str, remedy: str = "") -> None:
        self.message = InputError(message, remedy).message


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
                raise Refusal(f"Unknown key '{key}'.", suggest(key, known).en)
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
    raise Refusal("This is not a text.", 'Write "..." or { fr = "...", en = "..." }.')


def _whole(text: Text) -> Text:
    if any(swallows_a_command(text[language]) for language in LANGUAGES):
        raise Refusal("A backslash in its math was read as an escape.", "Put this text in 'single quotes'.")
    return text


def _tex(written: str) -> str:
    _whole(Text.of(f"${written}$"))
    return written


def _quantity(written: Any) -> Quantity:
    try:
        return written if isinstance(written, Quantity) else parse_quantity(written)
    except InputError as error:
        raise Refusal(error.cause, error.remedy) from None


def _unit(written: Any) -> Unit:
    try:
        return parse_unit(str(written))
    except InputError as error:
        raise Refusal(error.cause, error.remedy) from None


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
        raise InputError("This key is missing.", "Add it.", place)
    expected = "Input should be a table" if fault["type"] == "model_type" else fault["msg"]
    raise InputError(f"{str(fault['input'])[:60]!r} does not fit here.", f"{expected}.", place)
