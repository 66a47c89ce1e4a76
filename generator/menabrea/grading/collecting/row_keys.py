"""The key that names a submitted row, and the assignment that goes with it when its file is sent again.

A key is `file#content`, then `.sender` where the row names one. It comes from what the row holds, not from
its line, so that an assignment never slips onto another row.
"""

import hashlib
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import PurePosixPath

from menabrea.grading.collecting.entry import Entry
from menabrea.grading.submission import NO_OWNER
from menabrea.tables.table import fold


def give_keys(entries: Sequence[Entry]) -> None:
    used: Counter[str] = Counter()
    names = {file: PurePosixPath(file).name for file in {entry.table.file for entry in entries}}
    for entry in entries:
        sender = str(entry.identity)
        content = repr((sender, [(label, cell.typed) for label, cell in entry.answers.items()]))
        key = f"{names[entry.table.file]}#{_digest(content, 8)}"
        used[key] += 1
        key += f"-{used[key]}" if used[key] > 1 else ""
        # Under blind marking, every sender has the same name.
        sender += f" {entry.account}" if entry.alias else ""
        entry.key = f"{key}.{_digest(fold(sender), 6)}" if sender else key


def _digest(text: str, length: int) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:length]


def parts_of(key: str) -> tuple[str, str, str]:
    """The file's name, the content and the sender."""
    file, _, rest = key.rpartition("#")
    content, _, sender = rest.partition(".")
    return file, content, sender


class Assigned:
    """Finds which of the teacher's assignments, by key, is about a row."""

    def __init__(self, owners: Mapping[str, str], entries: Sequence[Entry]) -> None:
        self._owners = owners
        self._exact: dict[tuple[str, str], str] = {}
        self._by_content: dict[str, list[str]] = {}
        self._by_sender: dict[str, list[str]] = {}
        for key in owners:
            file, content, sender = parts_of(key)
            self._exact[file, content] = key
            self._by_content.setdefault(content, []).append(key)
            self._by_sender.setdefault(sender, []).append(key)
        rows = [parts_of(entry.key) for entry in entries] if owners else []
        self._present = {(file, content) for file, content, _ in rows}
        self._senders = Counter((file, sender) for file, _, sender in rows)

    def key_for(self, row: str, is_unmatched: bool) -> str:
        """Its own; else that of the same row in a renamed file, or of its sender in a corrected one."""
        if not self._owners:
            return ""
        file, content, sender = parts_of(row)
        if (file, content) in self._exact:
            return self._exact[file, content]
        # Two sheets with no name and the same answers may well be two students'.
        found = [key for key in self._by_content.get(content, ()) if sender or self._is_gone(key)]
        if not found and sender and is_unmatched and self._senders[file, sender] == 1:
            found = [key for key in self._by_sender.get(sender, ()) if self._owners[key] != NO_OWNER]
        return found[0] if len({self._owners[key] for key in found}) == 1 else ""

    def _is_gone(self, key: str) -> bool:
        return parts_of(key)[:2] not in self._present
