"""What the name of a file, or of the folders around it, says about its student."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePosixPath

from menabrea.grading.collecting.uploads import Upload, upload_named, upload_of
from menabrea.tables.columns import Identity
from menabrea.tables.matching import StudentMatcher
from menabrea.tables.sources import Source
from menabrea.tables.table import fold

_COPY_NUMBER = re.compile(r" ?\([0-9]+\)$")
_PHOTO_NUMBER = re.compile(r"(?:IMG|DSC[NF]?|PXL)[-_ ]?[0-9_]+", re.I)
_USUAL_WORDS = re.compile(r"answer[-_ ]?sheet|answers?|r[ée]ponses?|feuille(?:[-_ ]de)?", re.I)
_LEAST_SAFE_ID = 4


def with_uploader(own: Identity, upload: Upload | None, matcher: StudentMatcher) -> Identity:
    if upload and upload.name:
        return replace(own, names=(*own.names, upload.name))
    if (
        upload
        and upload.login not in own.ids
        and (matcher.by_id(upload.login) or matcher.by_email(upload.login))
    ):
        return replace(own, ids=(*own.ids, upload.login))
    return own


def identity_of_file(source: Source, titles: list[str], own: Identity, matcher: StudentMatcher) -> Identity:
    """Add to `own` the students named in the path, or in the `titles` above the header."""
    parts = [_free_text(part) for part in reversed((source.folder, *source.path.parts))]
    ids, names = list(own.ids), list(own.names)
    for text in (*titles, *parts):
        ids += [found for found in _pieces(text) if _is_safe_id(found, matcher)]
        names += [found for found in _runs(fold(text).split()) if len(found) > 5 and matcher.by_name(found)]
    if not parts[0].isdigit() and matcher.by_id(parts[0]):
        ids.append(parts[0])
    if not (ids or own.emails or any(map(matcher.by_name, names))):
        ids += [text for text in _short_ids(source, parts) if matcher.by_id(text)][:1]
    return Identity(tuple(dict.fromkeys(ids)), own.emails, tuple(dict.fromkeys(names)))


def senders_of(source: Source, matcher: StudentMatcher) -> tuple[str, ...]:
    """The students who may have sent a file, when only its path can tell."""
    stem = _PHOTO_NUMBER.sub("photo", re.sub(r"\.[A-Za-z0-9]{2,7}$", "", source.name))
    as_table = replace(
        source, name=source.name if source.may_be_table and upload_of(source) else f"{stem}.csv"
    )
    uploader = with_uploader(Identity(), upload_of(source), matcher)
    match = matcher.match(identity_of_file(as_table, [], uploader, matcher))
    return (match.student,) if match.student else tuple(dict.fromkeys(match.candidates))


def names_a_student(text: str, matcher: StudentMatcher) -> bool:
    # A small number may be a rank, a group or a mark.
    is_small_number = re.fullmatch(r"[0-9]{1,3}(?:[.,][0-9]*)?", text)
    return not is_small_number and bool(
        matcher.by_id(text) or matcher.by_email(text) or matcher.by_name(text)
    )


def _short_ids(source: Source, parts: list[str]) -> list[str]:
    """A small number counts in `7.csv`, `7/sheet.csv` and `answers_7.csv`.

    It does not in `group 7.csv`, nor in `answer-sheet-2.csv`, which is how a second download is named.
    """
    folder = parts[1] if len(source.path.parts) > 1 else ""
    rest = _USUAL_WORDS.sub("", parts[0])
    rest = "" if re.fullmatch(r"[- ][1-9]", rest) else rest.strip("-_ ")
    lettered = [word for word in _pieces(parts[0]) if len(word) > 2 and not (word.isalpha() or " " in word)]
    return [text for text in (parts[0], folder, rest, *lettered) if text]


def _pieces(text: str) -> list[str]:
    """What may be an id: any word, and any run of words, as ids hold dots, dashes and spaces too."""
    return [*_runs(re.split(r"[\s_,;:()]+", text)), *re.findall(r"[^\W_]+", text)]


def _free_text(part: str) -> str:
    """The part of a name that the student chose, without its extension."""
    if upload := upload_named(part):
        part = upload.own_name
    path = PurePosixPath(part)
    is_extension = path.suffix.lower() in (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".zip")
    return _COPY_NUMBER.sub("", path.stem if is_extension else part)[:200]


def _runs(words: list[str]) -> Iterator[str]:
    for start in range(len(words[:20])):
        for end in range(start + 1, min(start + 5, len(words)) + 1):
            yield " ".join(words[start:end])


def _is_safe_id(text: str, matcher: StudentMatcher) -> bool:
    """Short numbers and years are found in file names for many other reasons."""
    if len(text) < _LEAST_SAFE_ID or re.fullmatch(r"20[0-9]{2}|[0-9 ]* [0-9 ]*", text):
        return False
    return bool(matcher.by_id(text) or matcher.by_email(text))
