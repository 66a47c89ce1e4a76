"""From paths to entries. A file that cannot be used is reported by name, and the others are still read."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from menabrea.exams.record import ExamRecord
from menabrea.grading.collecting import file_faults
from menabrea.grading.collecting.entry import Entry
from menabrea.grading.collecting.name_clues import identity_of_file, platform_name
from menabrea.grading.collecting.question_columns import Questions
from menabrea.grading.collecting.table_kinds import OwnOutputError, checked_roles, is_grid_header, read_table
from menabrea.grading.submission import Collected
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text, joined
from menabrea.messages.message import Message, MessageKind
from menabrea.system.file_names import file_stem
from menabrea.tables.columns import blocks, find_columns, named_column, unpacked
from menabrea.tables.matching import StudentMatcher
from menabrea.tables.sources import Source, sources_in
from menabrea.tables.table import Table
from menabrea.tables.table_files import tables_in

_OWN_FILE = re.compile(
    r"(?:^|/)(?:exam\.json|exam\.toml|(?:worksheets|corrections)\.(?:pdf|tex)"
    r"|(?:worksheets|corrections|feedback)/[^/]+\.pdf|teacher/latex/.*)$"
)
_RESULT_FILES = (
    "grades.xlsx",
    "report.html",
    "unmatched.csv",
    "adjustments.csv",
    "assignments.csv",
    "gradebook-filled.csv",
)
_CAUSES_SHOWN = 8

_OWN_OUTPUTS = MessageKind(
    "own-files-left-out",
    Text(
        "{count} {count:|fichier écrit|fichiers écrits} par Menabrea{count:|,|, dont} {first}, ne "
        "{count:|contient|contiennent} pas de réponses et {count:|a été ignoré|ont été ignorés}.",
        "{count} file(s) written by Menabrea, such as {first}, are not answers and were left out.",
    ),
)
_SKIPPED_SHEET = MessageKind(
    "sheet-not-read",
    Text("cette feuille n’a pas été lue. {cause}", "this sheet was not read. {cause}"),
)
_HIDDEN = Text("Elle est masquée.", "It is hidden.")
_NO_ANSWERS = Text("Aucune réponse n’y a été reconnue.", "No answers were recognised in it.")
_UNFILLED = MessageKind(
    "file-without-answers", Text("{file} ne contient aucune réponse.", "{file} holds no answer.")
)
_ODD_ENCODING = MessageKind(
    "unsure-encoding",
    Text(
        "l’encodage est incertain (lu comme {encoding}).",
        "the encoding is unsure (read as {encoding}).",
    ),
    Text(
        "Si des accents sont faux, enregistrez en « CSV UTF-8 ».",
        "If accents are wrong, save it as “CSV UTF-8”.",
    ),
)


class FileReader:
    """Adds to `collected` the files that are unreadable and the notices about the others.

    `fruitless` are the files that gave no answers, readable or not.
    """

    def __init__(
        self, record: ExamRecord, matcher: StudentMatcher, named: Mapping[str, str], collected: Collected
    ) -> None:
        self._questions = Questions(record)
        self._matcher = matcher
        self._by_file_stem = {file_stem(old): one.id for one in record.students for old in one.former_ids}
        self._by_file_stem |= {student.file: student.id for student in record.students}
        self._named = checked_roles(named, self._questions)
        self._collected = collected
        self._roles_found: set[str] = set()
        self._headers_seen: Text | None = None
        self.fruitless: list[Source] = []

    def read(self, paths: Iterable[Path]) -> list[Entry]:
        sources = list(sources_in(paths))
        results = {source.path.parent for source in sources if source.path.name == "marks.csv"}
        entries: list[Entry] = []
        own: list[str] = []
        files_used = 0
        for source in sources:
            is_result = source.path.parent in results and source.path.name in _RESULT_FILES
            try:
                if is_result or (_OWN_FILE.search(source.name) and not platform_name(source)):
                    raise OwnOutputError(file_faults.OWN_FILE())
                entries += self._read_file(source)
                files_used += 1
            except InputError as error:
                if isinstance(error, OwnOutputError) and not (source.is_given or platform_name(source)):
                    own.append(source.name)
                else:
                    self._collected.unreadable.append((source.name, error.message))
                    self.fruitless.append(source)
        if own:
            self._collected.notices.append(_OWN_OUTPUTS(count=len(own), first=own[0]))
        self._check_named_columns()
        if not files_used:
            raise self._nothing_to_grade(own)
        return entries

    def _read_file(self, source: Source) -> list[Entry]:
        entries: list[Entry] = []
        titles: list[str] = []
        notices: list[Message] = []
        errors: list[InputError] = []
        sheets = tables_in(source.name, source.read())
        tables = [block for sheet in sheets for block in blocks(unpacked(sheet), is_grid_header)]
        for table in tables:
            try:
                if table.is_hidden:
                    raise InputError(file_faults.HIDDEN_SHEET())
                entries += self._read_table(table, titles, notices)
            except InputError as error:
                errors.append(error)
                notices.append(
                    _SKIPPED_SHEET(place=table.name, cause=_HIDDEN if table.is_hidden else _NO_ANSWERS)
                )
        if len(errors) == len(tables):
            raise errors[0]
        self._collected.notices += notices
        present = [entry for entry in entries if not entry.is_absence]
        for entry in present:
            self._identify(entry, source, titles, is_alone=len(entries) == 1)
        sent = [entry for entry in entries if entry.identity or entry.doubts or entry.filled()]
        if not sent:
            self._collected.notices.append(_UNFILLED(file=source.name))
        if all(entry.is_absence for entry in sent):
            self.fruitless.append(source)
        return sent

    def _read_table(self, table: Table, titles: list[str], notices: list[Message]) -> list[Entry]:
        found = find_columns(table, self._named)
        if found is None:
            raise InputError(file_faults.EMPTY_TABLE())
        self._headers_seen = self._headers_seen or file_faults.COLUMNS_SEEN.fill(
            table=table.name, headers=found.seen()
        )
        self._roles_found |= {
            r for r, header in self._named.items() if named_column(found.headers, header) is not None
        }
        contents = read_table(table, found, self._questions, self._matcher)
        titles += [" ".join(row)[:200] for row in table.rows[: found.row] if any(row)]
        notices += contents.notices
        if not table.is_encoding_sure:
            notices.append(_ODD_ENCODING(place=table.name, encoding=table.encoding))
        return contents.entries

    def _identify(self, entry: Entry, source: Source, titles: list[str], is_alone: bool) -> None:
        """Every row that a student uploads is theirs; other file names speak only for a lone sheet."""
        identity = entry.identity
        if uploader := platform_name(source):
            identity = replace(identity, names=(*identity.names, uploader))
        if is_alone or (not identity and entry.table.sheet):
            identity = identity_of_file(
                source, [*titles * is_alone, entry.table.sheet], identity, self._matcher
            )
        if is_alone and not identity and (student := self._by_file_stem.get(source.path.stem)):
            identity = replace(identity, ids=(student,))
        entry.identity = identity

    def _check_named_columns(self) -> None:
        for role, header in self._named.items():
            if role not in self._roles_found and self._headers_seen:
                raise InputError(
                    file_faults.NAMED_COLUMN_IN_NO_FILE(
                        header=header, remedy=self._headers_seen, place=f"--column {role}"
                    )
                )

    def _nothing_to_grade(self, own: list[str]) -> InputError:
        unreadable = self._collected.unreadable
        if len(unreadable) == 1:
            name, fault = unreadable[0]
            return InputError(fault.at(name))
        if not unreadable:
            return InputError(
                file_faults.ONLY_OWN_FILES(first=own[0]) if own else file_faults.NO_SUBMITTED_FILE()
            )
        causes: list[Message | Text] = [fault.at(name) for name, fault in unreadable[:_CAUSES_SHOWN]]
        if len(unreadable) > _CAUSES_SHOWN:
            causes.append(file_faults.AND_MORE.fill(count=len(unreadable) - _CAUSES_SHOWN))
        return InputError(
            file_faults.NO_USABLE_FILE(count=len(unreadable), causes=joined("\n  ", ["", *causes]))
        )
