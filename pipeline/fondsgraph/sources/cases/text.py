"""Parses the text files of a case archive: lines of `Name: value`, perhaps with a body, perhaps several records.

No specification of the syntax is public, so this is tolerant. What is assumed is in docs/born-digital.md.
"""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from email.errors import HeaderParseError
from email.header import decode_header, make_header
from functools import lru_cache
from sys import intern

from fondsgraph.model.text.keys import name_key

_LABELLED = re.compile(r"\s*+([^\W\d_][^:=\t]{0,39}+) *+(?:(:)|=|\t|$)(.*)")
_RULE = re.compile(r"\s*([-=_*~#\f])(?:\1{2,}|(?<=\f))\s*")
_PART_OF_A_VALUE = re.compile(r":[/\\]|\d:\d")  # an address, a path or a time
_ENCODED_WORD = re.compile(r"=\?[\w-]+\?[BbQq]\?")
_STARTS_A_RECORD = {"case_number", "journal_number"}
_ONCE_IN_A_RECORD = {*_STARTS_A_RECORD, "title", "type", "status", "content"}
_OF_A_DOCUMENT = {"sender", "addressee", "copy", "attachment"}
_MOST_WORDS_IN_NAME = 4
_key = lru_cache(maxsize=1024)(name_key)


@dataclass(slots=True)
class Field:
    name: str
    meaning: str
    """Empty for a name that is not known."""
    value: str
    line: int


@dataclass(slots=True)
class Record:
    fields: list[Field] = field(default_factory=list)
    has_body: bool = False

    def values(self, meaning: str) -> list[Field]:
        return [each for each in self.fields if each.meaning == meaning and each.value]

    def value(self, meaning: str) -> str:
        return next((each.value for each in self.fields if each.meaning == meaning and each.value), "")


def _lines(text: str, meanings: Mapping[str, str]) -> list[Field]:
    """Each line as a field. One that is not has no name."""
    lines, usual = [], None
    for number, line in enumerate(text.replace("\r\n", "\n").replace("\r", "\n").split("\n"), 1):
        found, is_field = _LABELLED.match(line), False
        meaning = meanings.get(_key(found[1]), "") if found else ""
        if found and meaning:
            # Alone on its line, or indented with no colon, a known word is a name only if the file's first is so.
            is_bare = not found[2] and (not found[3].strip() or line[0].isspace()) and line.strip()[-1] != "="
            usual = is_bare if usual is None else usual
            is_field = usual or not is_bare
        if found and (is_field or (not meaning and _is_unknown_name(found))):
            lines.append(Field(intern(found[1].rstrip()), meaning, intern(found[3].strip()), number))
        else:
            lines.append(Field("", "", line, number))
    return lines


def _is_unknown_name(found: re.Match[str]) -> bool:
    is_short = len(found[1].split()) <= _MOST_WORDS_IN_NAME
    return (
        bool(found[2])
        and is_short
        and not found[0][0].isspace()
        and not _PART_OF_A_VALUE.search(found[0], found.start(2) - 1, found.end(2) + 1)
    )


def split_off_documents(text: str, meanings: Mapping[str, str]) -> tuple[str, str]:
    """A case file may go on with the records of documents, which are less public. Lines keep their numbers."""
    lines = _lines(text, meanings)
    for position, line in enumerate(lines):
        if line.meaning == "journal_number" and any(each.meaning for each in lines[:position]):
            earlier, later = ({each.meaning for each in part} for part in (lines[:position], lines[position:]))
            if not _has_words(lines[position - 1]) or later & (_OF_A_DOCUMENT | (earlier & _ONCE_IN_A_RECORD)):
                written = re.split(r"\r\n|[\r\n]", text)
                return "\n".join(written[:position]), "\n" * position + "\n".join(written[position:])
    return text, ""


def parse_case_file(text: str, meanings: Mapping[str, str]) -> Record:
    """All of it is fields. Text before the first is a field with no name."""
    record = Record()
    for line in _lines(text, meanings):
        if line.name or (not record.fields and _has_words(line)):
            record.fields.append(line)
        elif record.fields and not _RULE.fullmatch(line.value):
            record.fields[-1].value += f"\n{line.value.strip()}"
    return _trimmed(record)


def access_lines(text: str, meanings: Mapping[str, str]) -> list[Field]:
    """Each line that gives a read access, also where no record takes it."""
    return [line for line in _lines(text, meanings) if line.meaning == "read_access" and line.value]


def parse_documents(text: str, meanings: Mapping[str, str], is_notes: bool) -> list[Record]:
    """The records of a notes file, or of a file with a head. None if it is all body."""
    blocks, records = _blocks(_lines(text, meanings)), list[Record]()
    for position, (after_rule, block) in enumerate(blocks):
        known = [line.meaning for line in block if line.meaning]
        current = records[-1] if records else None
        seen = {each.meaning for each in current.fields} if current else set()
        if current and not current.has_body and not after_rule and block[0].meaning and block[0].meaning not in seen:
            _add(block, records, is_notes)
        elif block[0].name and known and _starts_record(known, position, after_rule, is_notes, current):
            records.append(Record())
            _add(block, records, is_notes)
        elif (
            current
            and not current.has_body
            and is_notes
            and not after_rule
            and _goes_on(current, block, blocks[position + 1 : position + 21])
        ):
            current.fields[-1].value += "\n"
            _add(block, records, is_notes)
        elif current:
            current.has_body = True
        elif len(known) > 1 and (is_notes or not _STARTS_A_RECORD.isdisjoint(known)):
            records.append(Record([Field("", "", "", block[0].line)]))
            _add(block, records, is_notes)
    return [
        _trimmed(record) for record in records if sum(bool(each.meaning) for each in record.fields) > (not is_notes)
    ]


def _has_words(line: Field) -> bool:
    return bool(line.name) or (bool(line.value.strip()) and not _RULE.fullmatch(line.value))


def _blocks(lines: list[Field]) -> list[tuple[bool, list[Field]]]:
    """Runs of lines between blank ones, each with whether a ruled line came before it."""
    blocks: list[tuple[bool, list[Field]]] = []
    after_gap, after_rule = True, False
    for line in lines:
        if not _has_words(line):
            after_gap, after_rule = True, after_rule or bool(line.value.strip(" \t"))
        elif after_gap:
            blocks.append((after_rule, [line]))
            after_gap = after_rule = False
        else:
            blocks[-1][1].append(line)
    return blocks


def _starts_record(known: list[str], position: int, after_rule: bool, is_notes: bool, current: Record | None) -> bool:
    """A head that is quoted in a reply has no number, and starts nothing."""
    if not position or not _STARTS_A_RECORD.isdisjoint(known[:1]):
        return not current or not current.has_body or len(known) > 1 or after_rule
    return len(known) > 1 and (is_notes or (after_rule and bool(current)) or not _STARTS_A_RECORD.isdisjoint(known))


def _goes_on(record: Record, block: list[Field], later: list[tuple[bool, list[Field]]]) -> bool:
    """Whether a paragraph belongs to the value before it: to the notes, or to any value with more fields after it."""
    seen = {each.meaning for each in record.fields}
    following = next((line for lines in (block, *(each for _, each in later)) for line in lines if line.meaning), None)
    return (
        record.fields[-1].meaning == "content"
        or bool(block[0].name)
        or bool(following and following.meaning not in seen)
    )


def _add(block: list[Field], records: list[Record], is_notes: bool) -> None:
    last_named, seen = -1, set[str]()
    for position, line in enumerate(block):
        # After a line of prose, a field that comes again belongs to a quoted head.
        if line.meaning in seen and position > last_named + 1 and line.meaning not in _STARTS_A_RECORD:
            break
        if line.meaning:
            last_named = position
            seen.add(line.meaning)
    for position, line in enumerate(block):
        record = records[-1]
        if line.name:
            starts_again = len(record.fields) > 1 and line.name == record.fields[0].name != record.fields[-1].name
            if starts_again or (
                line.meaning in _ONCE_IN_A_RECORD and any(each.meaning == line.meaning for each in record.fields)
            ):
                records.append(Record())
            records[-1].fields.append(line)
        elif is_notes or position < last_named or line.value[0].isspace() or _is_open(record.fields[-1]):
            record.fields[-1].value += f"\n{line.value.strip()}"
        else:
            record.has_body = True
            return


def _is_open(last: Field) -> bool:
    return (
        last.meaning == "content"
        or last.value.endswith((",", ";"))
        or (not last.value and last.meaning != "attachment")
    )


def _trimmed(record: Record) -> Record:
    for each in record.fields:
        each.value = each.value.strip()
        if _ENCODED_WORD.search(each.value):
            with suppress(HeaderParseError, LookupError, UnicodeError):  # then it stays as written
                each.value = str(make_header(decode_header(each.value)))
    return record
