"""MARC records as fields, from ISO 2709, danMARC2's line format, MarcXchange and MARCXML."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field

from fondsgraph.files.decoding import decode, marked_encoding, roughly_decoded
from fondsgraph.files.xml.parser import Element, attribute, line_of, local
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log, and_more
from fondsgraph.sources.marc.character_sets import (
    UNREADABLE,
    CharacterSet,
    as_text,
    character_set_of,
    declared_in,
    leaning_to_marc8,
)

_LEADER = re.compile(rb"[\d ]{5}[^\x1d-\x1f]{7}\d{5}[^\x1d-\x1f]{7}(?:[0-9A-Za-z]{3}\d{9})+\x1e")
_FIELD_LINE = re.compile(r"([0-9A-Za-z]{3}) ?([0-9A-Za-z ]{2})? ?(\*.*)")
_SUBFIELD = re.compile(r"\*(.)((?>(?:@.|[^*])*))")
_ESCAPE = re.compile(r"@([0-9A-Fa-f]{4}|UD8|[*@¤åÅ])|¤")
_MARK_FIRST = re.compile("([\u0300-\u036f]+)([^\\W\\d_])")
_ESCAPED = {"å": "\ua733", "Å": "\ua732", "UD8": "\u2014"}


@dataclass(slots=True)
class MarcField:
    tag: str
    subfields: list[tuple[str, str]]
    """A control field has one, with no code."""
    indicators: str = "  "
    line: int = 0

    def values(self, codes: str) -> list[str]:
        return [value for code, value in self.subfields if code in codes and code]


@dataclass(slots=True)
class MarcRecord:
    leader: str = ""
    fields: list[MarcField] = field(default_factory=list)
    line: int = 0
    """In ISO 2709, which has no lines, its number in the file."""

    def value(self, tag: str, code: str = "") -> str:
        return next(
            (value for each in self.fields if each.tag == tag for own, value in each.subfields if own == code), ""
        )

    @property
    def is_danmarc2(self) -> bool:
        """There, fields 001 to 009 have subfields."""
        low = [each for each in self.fields if each.tag.startswith("00") and each.subfields]
        return bool(low[0].subfields[0][0]) if low else self.leader[6:10].isspace()

    @property
    def is_unimarc(self) -> bool:
        """There, 200 has the title, and 100 starts with a day."""
        return bool(self.value("200", "a")) and self.value("100", "a")[:8].isdecimal() and not self.value("245", "a")


def is_iso2709(head: bytes) -> bool:
    return bool(_LEADER.search(head.lstrip(b"\xef\xbb\xbf\r\n "), endpos=20_000)) and b"\x1f" in head


def is_line_format(head: bytes) -> bool:
    lines = roughly_decoded(head[:4000]).lstrip("\ufeff").splitlines()
    filled = [line for line in lines if line.strip(" $") and not line.startswith("    ")][:6]
    return sum(bool(_FIELD_LINE.match(line)) and line[1:3].isdecimal() for line in filled) > len(filled) / 2


def unescaped(text: str) -> str:
    """danMARC2's escapes, decoded once. A mark that is escaped stands before its letter."""

    def character(escape: re.Match[str]) -> str:
        code = escape[1] or ""
        if len(code) != 4:
            return _ESCAPED.get(code, code)
        return "\ufffd" if 0xD800 <= int(code, 16) <= 0xDFFF else chr(int(code, 16))

    if "@" not in text and "¤" not in text:
        return text
    decoded = _ESCAPE.sub(character, text)
    return unicodedata.normalize("NFC", _MARK_FIRST.sub(r"\2\1", decoded) if "@03" in text else decoded)


def _report_broken(log: Log, cause: str, line: int) -> None:
    log.warn("broken-record", f"{cause} The record was left out.", "Export it again, or mend it.", line)
    log.omit("a record", "It is broken.", line)


def from_lines(data: bytes, log: Log) -> Iterator[MarcRecord]:
    """Latin-1 is usual here, and no cause for a warning. Files that were joined may mix it with UTF-8."""
    try:
        text = decode(data, Log())
    except SourceError:
        if marked_encoding(data).startswith(("utf-16", "utf-32")):
            raise
        text = "".join(as_text(line, "Latin-1") for line in data.splitlines(keepends=True)).lstrip("\ufeff")
    for lines in _record_lines(text.replace("\0", "")):
        record = MarcRecord(line=lines[0][0])
        for number, line in lines:
            if not (found := _FIELD_LINE.fullmatch(line)):
                _report_broken(log, "The line is no field, as it does not start with a tag and a subfield.", number)
                break
            subfields = [(code, unescaped(value)) for code, value in _SUBFIELD.findall(found[3])]
            record.fields.append(MarcField(found[1], subfields, found[2] or "00", number))
        else:
            yield record


def _record_lines(text: str) -> Iterator[list[tuple[int, str]]]:
    """A record ends with `$`, or where the next 001 comes. A line goes on after exactly four spaces."""
    lines: list[tuple[int, str]] = []
    has_number = False
    for number, line in enumerate([*re.split(r"\r\n|[\r\n]", text), "$"], 1):
        if line.startswith("    ") and lines:
            lines[-1] = lines[-1][0], lines[-1][1] + line[4:]
            continue
        if lines and (line.strip() == "$" or (has_number and line.startswith("001"))):
            yield lines
            lines, has_number = [], False
        if line.strip() not in {"", "$"}:
            lines.append((number, line.lstrip()))
            has_number |= line.startswith("001")


def from_iso2709(data: bytes, log: Log) -> Iterator[MarcRecord]:
    """Fields are told by their terminators, since the lengths are wrong in any file that was recoded."""
    chunks = [chunk.lstrip(b"\xef\xbb\xbf\r\n").rstrip(b"\r\n \x00\x19\x1a") for chunk in data.split(b"\x1d")]
    leaning, misdeclared = leaning_to_marc8(chunks), dict[tuple[CharacterSet, CharacterSet], list[int]]()
    for number, chunk in enumerate(filter(None, chunks), 1):
        head, contents = _LEADER.match(chunk), chunk.split(b"\x1e")
        entries = [contents[0][start : start + 12] for start in range(24, len(contents[0]), 12)]
        if not head or len(contents) != len(entries) + 2 or contents[-1]:
            _report_broken(log, f"Record {number} is cut short, or its directory does not match its fields.", number)
            continue
        tags = [entry[:3].decode() for entry in sorted(entries, key=lambda entry: entry[7:])]
        record = MarcRecord(chunk[:24].decode("latin-1"), line=number)
        fields = list(zip(tags, contents[1:], strict=False))
        is_danmarc2 = next((b"\x1f" in each for tag, each in fields if tag.startswith("00")), chunk[6:10].isspace())
        character_set = "Latin-1" if is_danmarc2 else character_set_of(chunk, leaning)
        if not is_danmarc2 and character_set != declared_in(chunk):
            misdeclared.setdefault((declared_in(chunk), character_set), []).append(number)
        record.fields = [_field(tag, content, character_set, is_danmarc2, number) for tag, content in fields]
        if character_set == "MARC-8":
            _warn_of_unreadable(record, log)
        yield record
    _warn_of_misdeclared(misdeclared, log)


def _field(tag: str, content: bytes, character_set: CharacterSet, is_danmarc2: bool, number: int) -> MarcField:
    start, *parts = content.split(b"\x1f")
    before, texts = start.decode("latin-1"), [as_text(part, character_set) for part in parts if part]
    subfields = [(text[:1], unescaped(text[1:]) if is_danmarc2 else text[1:]) for text in texts]
    if not parts:
        # IRIs have been minted from 001 and 003 as Latin-1, and must stay.
        is_utf8 = character_set == "UTF-8" and tag not in {"001", "003"}
        subfields = [("", as_text(start, character_set) if is_utf8 else before)]
    elif before[2:].strip():  # no rule takes it, so it is reported
        subfields.append(("", before[2:]))
    return MarcField(tag, subfields, before[:2], number)


def _warn_of_unreadable(record: MarcRecord, log: Log) -> None:
    for each in record.fields:
        if any(UNREADABLE in value for _, value in each.subfields):
            message = f"Field {each.tag} of record {record.line} has bytes that are no letters in MARC-8."
            log.warn("bad-encoding", message, "Check the accented letters, or export the file as UTF-8.", record.line)


def _warn_of_misdeclared(numbers: dict[tuple[CharacterSet, CharacterSet], list[int]], log: Log) -> None:
    for (declared, found), (first, *others) in numbers.items():
        message = (
            f"Record {first}{and_more(0, len(others))}: the leader says {declared}, but the text was read as {found}."
        )
        log.warn("encoding-assumed", message, "Check the accented letters, or export the file as UTF-8.", first)


def is_xml_record(element: Element) -> bool:
    return local(element) == "record" and any(local(child) in {"datafield", "controlfield"} for child in element)


def from_xml(element: Element) -> MarcRecord:
    record = MarcRecord(line=line_of(element))
    for child in element:
        if local(child) == "leader":
            record.leader = child.text or ""
        else:
            subfields = [(each.get("code", "?"), (each.text or "").replace("¤", "")) for each in child]
            indicators = child.get("ind1", " ")[:1] + child.get("ind2", " ")[:1]
            if not subfields and (local(child) == "controlfield" or (child.text or "").strip()):
                subfields = [("", child.text or "")]
            tag = attribute(child, "tag") or f"<{local(child)}>"  # no rule takes that, so it is reported
            record.fields.append(MarcField(tag, subfields, indicators, line_of(child)))
    return record
