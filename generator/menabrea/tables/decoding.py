"""Bytes to text, in whichever encoding an editor or a spreadsheet saved them."""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path

from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

MAX_FILE_BYTES = 20_000_000

# UTF-32 comes first because its little-endian mark starts like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Windows, older Macs, Excel's "CSV (MS-DOS)" and older Linux, from the most usual to the least.
_CODE_PAGES = ("cp1252", "mac_roman", "cp850", "iso8859_15")
_FRENCH_LETTERS = "àâçéèêëîïôùûüœ"
_WESTERN_LETTERS = "áãäåæìíñòóõöøúÿß"
_USUAL_SIGNS = "\xa0°²³µ×·±«»‘’“”–—€…≈≤≥π√§©£•½¼"
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")

UNREADABLE_FILE = MessageKind(
    "unreadable-file",
    Text("Le fichier est illisible ({reason}).", "It cannot be read ({reason})."),
    Text("Vérifiez le chemin.", "Check the path."),
)
_UNKNOWN_ENCODING = MessageKind(
    "unknown-encoding",
    Text(
        "L’encodage du fichier ne peut être déterminé : ses accents seraient mal lus.",
        "Its encoding cannot be told, so its accents would be misread.",
    ),
    Text(
        "Enregistrez-le en UTF-8 (dans Excel : « CSV UTF-8 »).", "Save it as UTF-8 (in Excel: “CSV UTF-8”)."
    ),
)
_FILE_TOO_LARGE = MessageKind(
    "file-too-large",
    Text("Le fichier dépasse la limite de {limit} Mo.", "It is larger than the limit of {limit} MB."),
    Text("Vérifiez que c’est le bon fichier.", "Check that it is the right file."),
)
_NOT_A_TEXT_FILE = MessageKind(
    "not-a-text-file",
    Text("Ce n’est pas un fichier texte, ou il est endommagé.", "It is not a text file, or it is damaged."),
    Text("Enregistrez-le ou téléchargez-le de nouveau.", "Save or download it again."),
)
_DAMAGED_TEXT = MessageKind(
    "damaged-text",
    Text("Ce texte en {encoding} est endommagé.", "It is damaged {encoding} text."),
    Text("Enregistrez-le ou téléchargez-le de nouveau.", "Save or download it again."),
)


@dataclass(frozen=True, slots=True)
class Decoded:
    """`encoding` writes the text back as it came. `is_sure` is false for a code page that reads oddly."""

    text: str
    encoding: str
    is_sure: bool = True


def read_text(path: Path) -> str:
    """A text file's content with `\\n` line ends. An encoding that cannot be told is refused."""
    with located(path):
        decoded = decode(read_bytes(path))
        if not decoded.is_sure:
            raise InputError(_UNKNOWN_ENCODING())
    return decoded.text.replace("\r\n", "\n").replace("\r", "\n")


def read_bytes(path: Path) -> bytes:
    with path.open("rb") as file:
        data = file.read(MAX_FILE_BYTES + 1)
    check_size(len(data))
    return data


def check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(_FILE_TOO_LARGE(limit=MAX_FILE_BYTES // 10**6))


def decode(data: bytes) -> Decoded:
    decoded = _decode_wide(data) or _decode_narrow(data)
    text = decoded.text.rstrip("\x00\x1a").replace("\ufeff", "")
    # One stray control character in one student's answer must not cost the whole class its file.
    head = text[:100_000]
    if "\0\0" in text or len(_CONTROL.findall(head)) > 1 + len(head) / 100:
        raise InputError(_NOT_A_TEXT_FILE())
    return Decoded(text, decoded.encoding, decoded.is_sure)


def _decode_wide(data: bytes) -> Decoded | None:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if not encoding:
        # With no mark, UTF-16 shows by the zero byte that goes with each Latin letter.
        even, odd = data[:2000:2], data[1:2000:2]
        if odd.count(0) > len(odd) / 2 > even.count(0):
            encoding = "utf-16-le"
        elif even.count(0) > len(even) / 2 > odd.count(0):
            encoding = "utf-16-be"
        else:
            return None
    try:
        return Decoded(data.decode(encoding), encoding)
    except UnicodeDecodeError:
        raise InputError(_DAMAGED_TEXT(encoding=encoding.upper())) from None


def _decode_narrow(data: bytes) -> Decoded:
    encoding = "utf-8-sig" if data.startswith(codecs.BOM_UTF8) else "utf-8"
    try:
        return Decoded(_undo_double_encoding(data.decode(encoding)), encoding)
    except UnicodeDecodeError:
        pass
    # Lines pasted from another file may be in another encoding than the rest.
    lines = data.removeprefix(codecs.BOM_UTF8).splitlines(keepends=True)
    as_utf8 = [_as_utf8(line) for line in lines]
    sample = b"".join(line for line, text in zip(lines, as_utf8, strict=True) if text is None)[:50_000]
    page, is_sure = _likeliest_code_page(sample)
    text = "".join(text or line.decode(page, "replace") for line, text in zip(lines, as_utf8, strict=True))
    is_mixed = any(line and not line.isascii() for line in as_utf8)
    return Decoded(text, "utf-8-sig" if is_mixed else page, is_sure and "\ufffd" not in text)


def _as_utf8(line: bytes) -> str | None:
    try:
        text = line.decode("utf-8")
    except UnicodeDecodeError:
        # One stray byte among accented letters that are plainly UTF-8.
        return line.decode("utf-8", "replace") if re.search(rb"\xc3[\xa0-\xbc]", line) else None
    # `É` before a no-break space is valid UTF-8 by accident, for a letter that no class list holds.
    return None if re.search("[\u0250-\u02af\u0700-\u07ff]", text) else text


def _undo_double_encoding(text: str) -> str:
    """`Ã©` for `é`: UTF-8 that a spreadsheet opened as Windows text and saved as UTF-8 again."""
    if not re.search("[ÂÃ][^\x00-\x7f]|â[€ˆ]", text):
        return text
    try:
        return b"".join(
            part.encode("latin-1" if part < "\xa0" and len(part) == 1 else "cp1252")
            for part in re.split("([\x80-\x9f])", text)
        ).decode("utf-8")
    except UnicodeError:
        return text


def _likeliest_code_page(sample: bytes) -> tuple[str, bool]:
    texts = {page: sample.decode(page, "replace") for page in _CODE_PAGES}
    scores = {page: _plausibilities(text) for page, text in texts.items()}
    best = max(_CODE_PAGES, key=lambda page: sum(scores[page]))
    is_tied = any(sum(scores[page]) == sum(scores[best]) and texts[page] != texts[best] for page in texts)
    return best, min(scores[best], default=0) >= 0 and (best == "cp1252" or not is_tied)


def _plausibilities(text: str) -> list[int]:
    padded = f"  {text}  "
    return [_plausibility(padded[at.start() - 2 : at.end() + 1]) for at in _NOT_ASCII.finditer(padded)]


def _plausibility(window: str) -> int:
    """How usual the third of four characters is, between its neighbours, in a Western language."""
    earlier, before, character, after = list(window)
    if not (earlier.isascii() or before.isascii() or after.isascii()):
        return -1  # four in a row: another alphabet
    in_word = before.isalpha() and after.isalpha()
    if character in _USUAL_SIGNS:
        if character in "’\xa0·":
            return 3 if in_word or character != "’" else 1
        return -1 if in_word and character not in "–—×" else 0 if after.isalpha() else 2
    letter = character.lower()
    if letter not in _FRENCH_LETTERS + _WESTERN_LETTERS:
        return 0 if character in "ŠšŽžÝý" and not (character.isupper() and before.islower()) else -2
    if character.isupper() and before.islower():
        return -2
    if character.islower() and after.isupper():
        return -1
    if not (before.isalpha() or after.isalpha()):
        return 3 if letter == "à" else 0
    return 4 if letter == "é" else 3 if letter in _FRENCH_LETTERS else 2
