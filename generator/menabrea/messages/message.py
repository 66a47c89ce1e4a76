"""What an error or a warning says: a kind, a place, a cause and a remedy, in both languages."""

from dataclasses import dataclass

from menabrea.messages.language import Language, Text, joined

NO_WORDS = Text("", "")
_COLON = Text("\u00a0: ", ": ")


class Message(str):
    """As a string, it is the English wording. Programs go by `kind`, which stays when the words change."""

    kind: str
    cause: Text
    remedy: Text
    place: Text

    def __new__(cls, kind: str, cause: Text, remedy: Text = NO_WORDS, place: Text = NO_WORDS) -> "Message":
        message = super().__new__(cls, _whole(cause, remedy, place, "en"))
        message.kind, message.cause, message.remedy, message.place = kind, cause, remedy, place
        return message

    def __reduce__(self) -> tuple[type["Message"], tuple[str, Text, Text, Text]]:
        return Message, (self.kind, self.cause, self.remedy, self.place)

    def worded(self, language: Language) -> str:
        """The place, the cause and the remedy, in "fr" or "en"."""
        return _whole(self.cause, self.remedy, self.place, language)

    def at(self, place: object) -> "Message":
        """The same message, with `place` in front of its own."""
        places = [place, self.place] if self.place.en else [place]
        return self.replaced(place=joined(", ", places))

    def replaced(
        self, *, cause: Text | None = None, remedy: Text | None = None, place: Text | None = None
    ) -> "Message":
        """The same kind of message, with some parts changed. `NO_WORDS` takes a part away."""
        return Message(self.kind, cause or self.cause, remedy or self.remedy, place or self.place)


def _whole(cause: Text, remedy: Text, place: Text, language: Language) -> str:
    where = place[language] + _COLON[language] if place[language] else ""
    return f"{where}{cause[language]} {remedy[language]}".strip()


@dataclass(frozen=True)
class MessageKind:
    """One thing that can go wrong, declared beside the code that finds it. Calling it fills its fields.

    >>> too_long = MessageKind("too-long", Text("{n} lignes.", "{n} rows."), Text("Coupez.", "Cut it."))
    >>> too_long(n=9, place="a.csv")
    'a.csv: 9 rows. Cut it.'
    """

    name: str
    cause: Text
    remedy: Text = NO_WORDS

    def __call__(self, /, *, place: object = "", remedy: Text | None = None, **fields: object) -> Message:
        """`remedy` stands in for the kind's own, where it depends on the case."""
        told = self.remedy.fill(**fields) if remedy is None else remedy
        return Message(self.name, self.cause.fill(**fields), told, joined("", [place]))
