"""Turns danMARC2 and MARC 21 records into Dublin Core, and their authority records into agents."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from fondsgraph.model.authorities import recognise
from fondsgraph.model.dates.entries import normalise
from fondsgraph.model.description import Agent, AuthorityRecord, Description, Entry, of_kind
from fondsgraph.model.dublin_core import DCMI_TYPES, as_record
from fondsgraph.model.findings import Log
from fondsgraph.model.languages import IN_DANISH
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.rules.defaults import CatalogueRules
from fondsgraph.sources.marc.links import leads_to_resource
from fondsgraph.sources.marc.records import MarcField, MarcRecord
from fondsgraph.sources.marc.rules import MarcRule, marc_crosswalk, rules_by_tag

_DANISH_AUTHORITIES = "870979"
_NAME_TAGS = {"100": "person", "110": "corporateBody", "111": "corporateBody"}
# In MARC 21, a first indicator of 0 makes these private.
_MAY_BE_PRIVATE = {"361", "541", "542", "561", "583"}
_TITLES = {"dc_title", "dc_alternative"}
_HEADINGS = {"dc_subject", "dc_spatial"}
# In these fields of MARC 21, the second indicator names the vocabulary.
_WITH_THESAURUS = {"600", "610", "611", "630", "650", "651"}
_THESAURI = {"0": "LCSH", "2": "MESH"}
_NOT_BIBLIOGRAPHIC = set("uvwxyz")  # by position 6 of the leader
_DATES_AS_SPAN = set("cdikmqu")
_OPEN_MARKS = tuple(",.:;/=")
# MARC 21 ends a subfield with the mark that leads to the next. An initial or abbreviation keeps its full stop.
_CLOSING_MARK = re.compile(r"\s*[,:;/=]$|(?:(?<=[\w\]).]{4})|(?<=\d))(?<!\.\w)\.$")


def read_marc(records: Iterable[MarcRecord], rules: CatalogueRules, log: Log, dialect: str = "") -> list[Description]:
    descriptions: list[Description] = []
    for record in records:
        reader = _Reader(record, dialect or ("danmarc2" if record.is_danmarc2 else "marc21"), rules.danmarc2, log)
        if (record.value("004", "r") if reader.is_danish else record.leader[5:6]) == "d":
            log.omit("a record marked as deleted", "The library has withdrawn it.", record.line)
            continue
        if record.is_unimarc:
            message = "The record is UNIMARC, which fondsgraph does not read. It was left out."
            log.warn("unknown-format", message, "Export it as MARC 21 or Dublin Core.", record.line)
            continue
        authority = reader.authority_record()
        if not (authority or reader.is_danish or record.value("245", "a")) and record.leader[6:7] in _NOT_BIBLIOGRAPHIC:
            log.omit("a record of holdings, a subject or a class", "It describes no resource or agent.", record.line)
            continue
        descriptions.append(authority or as_record(reader.entries(), record.line))
        reader.report_unused()
    return descriptions


class _Reader:
    def __init__(self, record: MarcRecord, dialect: str, mapping: str, log: Log) -> None:
        self.record, self.dialect, self.log = record, dialect, log
        self.is_danish, self.crosswalk = dialect == "danmarc2", marc_crosswalk(dialect)
        self.mapping = mapping if self.is_danish else "full"
        self.used: set[tuple[int, str]] = set()
        self.number = _record_number(record.value("001", "a" if self.is_danish else ""))
        self.source = (
            "DanBib" if self.is_danish else squeeze(record.value("003") or record.value("040", "a")) or "MARC 21"
        )

    def _take(self, field: MarcField, codes: str) -> list[str]:
        self.used.update((id(field), code) for code in codes)
        tidy = _address if field.tag == "856" and not self.is_danish else self._tidy
        return [text for value in field.values(codes) if (text := tidy(value))]

    def _take_if_in(self, codes: str, field: MarcField, code: str) -> list[str]:
        return self._take(field, code) if code in codes else []

    def _tidy(self, text: str) -> str:
        return squeeze(text) if self.is_danish else _CLOSING_MARK.sub("", squeeze(text))

    def report_unused(self) -> None:
        reason = (
            f"The {self.mapping} mapping of danMARC2 leaves it out."
            if self.is_danish
            else "Dublin Core has no place for it."
        )
        for field in self.record.fields:
            left = sorted(
                {code for code, value in field.subfields if (id(field), code) not in self.used and value.strip()}
            )
            is_number = field.tag in {"001", "003"}
            for code in (code for code in left if not (is_number and code in "a")):
                self.log.omit(f"field {field.tag} *{code}" if code else f"field {field.tag}", reason, field.line)

    def entries(self) -> Iterator[Entry]:
        line = self.record.line
        yield from (
            Entry("ac_identifier", self.number, line=line),
            Entry("ac_source", self.source),
            Entry("ac_sector", "library"),
        )
        found = [] if self.is_danish else list(self._coded_in_marc21())
        # The title proper goes before other titles, and a name's own field before a statement about it.
        for field in sorted(
            self.record.fields, key=lambda field: (not field.tag.startswith(("1", "00")), field.tag != "245")
        ):
            rules = self._rules_for(field)
            found += self._identified([entry for rule in rules for entry in self._by_rule(field, rule)], field)
            if self.mapping == "full" and leads_to_resource(field):
                found += [Entry("dc_has_format", address, line=field.line) for address in self._take(field, "u")]
        names = {_letters(entry.text) for entry in found if "agent_type" in entry.details}
        for entry in found:
            is_repeat = entry.kind in {"dc_creator", "dc_contributor"} and _letters(entry.text) in names
            if "agent_type" in entry.details or not is_repeat:
                yield entry
        for field in (
            self.record.fields if self.is_danish and self.mapping == "full" and self.record.value("100", "a") else ()
        ):
            if field.tag == "710":  # beside a personal author, a body is the publisher too
                yield Entry("dc_publisher", self._joined(field, "acs"), line=field.line)

    def _rules_for(self, field: MarcField) -> list[MarcRule]:
        """Field 880 repeats in another script the field that its $6 names. Of those, the titles are carried."""
        by_tag = rules_by_tag(self.dialect)
        if self.is_danish or field.tag != "880":
            return by_tag.get(field.tag, [])
        repeated = by_tag.get("".join(field.values("6")).strip()[:3], [])
        return [replace(rule, kind="dc_alternative") for rule in repeated if rule.kind in _TITLES]

    def _coded_in_marc21(self) -> Iterator[Entry]:
        leader, fixed = self.record.leader.ljust(24), self.record.value("008").ljust(40)
        self.used.update((id(field), "") for field in self.record.fields if field.tag == "008")
        codes = self.crosswalk.codes
        kind = codes["computer_files"].get(fixed[26], "") if leader[6] == "m" else codes["types"].get(leader[6], "")
        yield Entry("dc_type", "Collection" if leader[7] == "c" else kind, {"vocabulary": "DCMIType"})
        if fixed[7:11].isdecimal() and not (self.record.value("260", "c") or self.record.value("264", "c")):
            first, last = fixed[7:11], fixed[11:15]
            is_span = fixed[6] in _DATES_AS_SPAN and last.isdecimal() and last > first
            yield Entry("dc_date", f"{first}-{last.removeprefix('9999')}" if is_span else first)
        if fixed[35:38].isalpha():
            yield Entry("dc_language", fixed[35:38], {"vocabulary": "ISO639-2"})

    def _by_rule(self, field: MarcField, rule: MarcRule) -> list[Entry]:
        codes = "".join(code for code, _ in field.subfields if code and rule.takes(code, self.mapping))
        if self.mapping == "simple" and not rule.simple:
            return []
        if rule.agent_type:
            return [self._agent(field, rule, codes)]
        texts = self._take(field, codes) if rule.each or rule.codes else [self._joined(field, codes, rule.marks)]
        entries = [self._entry(text, rule, field) for text in texts]
        for other in self._take(field, rule.refers_by)[:1]:
            for entry in entries:
                entry.text = _record_number(entry.text or other)
                entry.details["refers_to"] = _record_number(re.sub(r"^\([^)]*\)", "", other))
        return entries

    def _entry(self, text: str, rule: MarcRule, field: MarcField) -> Entry:
        entry = Entry(rule.kind, text, {"vocabulary": rule.vocabulary} if rule.vocabulary else {}, line=field.line)
        entry.internal = not self.is_danish and field.tag in _MAY_BE_PRIVATE and field.indicators[:1] == "0"
        if rule.codes == "languages":
            entry.text, entry.details["code"] = IN_DANISH.get(text, text), text
        elif rule.codes:
            entry.text = self.crosswalk.codes[rule.codes].get(text, "")
            entry.details |= {"vocabulary": "DCMIType"} if entry.text in DCMI_TYPES else {}
            if text not in self.crosswalk.codes[rule.codes]:
                self.log.omit(f"the code '{text[:8]}' in field {field.tag}", "No word for it is known.", field.line)
        return entry

    def _identified(self, entries: list[Entry], field: MarcField) -> list[Entry]:
        """A field's vocabulary is that of all its values, but its number is only that of the whole heading."""
        named = [entry for entry in entries if entry.kind in _HEADINGS or "agent_type" in entry.details]
        if named and (vocabulary := self._vocabulary(field)):
            for entry in named:
                entry.details.setdefault("vocabulary", vocabulary)
        is_subdivided = not self.is_danish and field.values("tvxyz" if field.tag[0] == "6" else "t")
        if len(named) == 1 and not is_subdivided and (number := self._number(field)):
            named[0].details["authority"] = number
        return entries

    def _vocabulary(self, field: MarcField) -> str:
        by_indicator = _THESAURI.get(field.indicators[1:], "") if field.tag in _WITH_THESAURUS else ""
        return "".join(self._take(field, "2")[:1]) or ("" if self.is_danish else by_indicator)

    def _number(self, field: MarcField) -> str:
        numbers = self._take(field, "6" if self.is_danish else "01")
        if self.is_danish and (agency := self._take(field, "5")):
            numbers = [f"{agency[0]}:{number}" for number in numbers]
        return max(numbers, key=lambda number: bool(recognise(number)), default="")

    def _joined(self, field: MarcField, codes: str, marks: dict[str, str] | None = None) -> str:
        self.used.update((id(field), code) for code in codes)
        text, before = "", ""
        for code, value in field.subfields:
            if code and code in codes and (value := squeeze(value)) not in {"", "÷"}:
                mark = (marks or {}).get(before + code) or (marks or {}).get(code, self.crosswalk.mark)
                is_marked = (text.endswith(_OPEN_MARKS) and mark[0] in ",.") or value.startswith(_OPEN_MARKS)
                text, before = f"{text}{' ' if is_marked else mark}{value}" if text else value, code
        return self._tidy(text)

    def _agent(self, field: MarcField, rule: MarcRule, codes: str) -> Entry:
        entry = Entry(rule.kind, details={"agent_type": rule.agent_type}, line=field.line)
        if rule.agent_type == "person":
            life = self._take_if_in(codes, field, "c") if self.is_danish else self._take(field, "d")
            entry.details |= {"life": life[0].strip("()")} if life else {}
            self._personal_name(entry, field, codes)
        else:
            entry.text = self._joined(field, codes, rule.marks)
        if roles := self._take(field, "4") or self._take(field, "b" if self.is_danish else "e"):
            entry.details["role"] = ", ".join(roles)
        return entry

    def _personal_name(self, entry: Entry, field: MarcField, codes: str) -> None:
        if not self.is_danish:
            entry.text = self._joined(field, "abcq")
            entry.details |= {"agent_type": "family"} if field.indicators[:1] == "3" else {}
            return
        last, first, numeral, addition = (" ".join(self._take_if_in(codes, field, code)) for code in "ahef")
        tail = (f" {numeral}" if numeral else "") + (f" ({addition})" if addition else "")
        entry.text = f"{first} {last}".strip() + tail
        entry.details |= {"normal": f"{last}, {first}{tail}"} if last and first else {}

    def authority_record(self) -> AuthorityRecord | None:
        record = self.record
        is_authority = record.value("001", "b") == _DANISH_AUTHORITIES if self.is_danish else record.leader[6:7] == "z"
        names = [
            self._agent(
                field,
                MarcRule("name", agent_type=_NAME_TAGS["1" + field.tag[1:]]),
                "abchefs" if self.is_danish else "abcdn",
            )
            for field in record.fields
            if is_authority and field.tag[:1] in "14" and "1" + field.tag[1:] in _NAME_TAGS
        ]
        if not names:
            return None
        agent = Agent(names[0].details["agent_type"], line=record.line)
        agent.entries = [Entry("name", each.details.get("normal", each.text), line=each.line) for each in names]
        life = names[0].details.get("life", "")
        for field in record.fields:
            if field.tag == "046" and (years := [self._take(field, code)[:1] for code in "fg"]) != [[], []]:
                life = "-".join("".join(each)[:4] for each in years)
            elif field.tag in {"024", "025"} and (scheme := self._take(field, "2")):
                agent.entries += [
                    Entry("agent_identifier", each, {"type": scheme[0]}) for each in self._take(field, "a")
                ]
        if life:
            agent.entries.append(Entry("existence", life))
        for date in of_kind(agent.entries, "existence"):
            normalise(date)
        record_id = f"{_DANISH_AUTHORITIES}:{self.number}" if self.is_danish else f"({self.source}){self.number}"
        return AuthorityRecord([Entry("record_id", record_id)], line=record.line, agents=[agent])


def _address(text: str) -> str:
    """A closing / or = is part of it."""
    return squeeze(text).rstrip(" .,:;")


def _letters(name: str) -> str:
    return "".join(re.findall(r"\w", name.casefold()))


def _record_number(written: str) -> str:
    """DBC's numbers are written with spaces, and without."""
    number = squeeze(written)
    return number.replace(" ", "") if re.fullmatch(r"\d+ \d{3} \d{3} \d", number) else number
