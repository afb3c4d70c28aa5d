"""Ties an authority record's relation to the record whose `entityId` it points at, so that both give one agent."""

import html
import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from functools import cache

from fondsgraph.files.source import Source
from fondsgraph.model.description import AuthorityRecord, of_kind
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.rules.audience.marking import mark
from fondsgraph.sources.reading import Reading
from fondsgraph.sources.registry import read_source

_ENTITY_ID = re.compile(rb"<(?:\w+:)?(?:entityId|identityId)\b[^>]*>\s*([^<]*[^<\s])")
_LINK = re.compile(rb"""(?:href|valueURI)\s*=\s*(?:"([^"]+)"|'([^']+)')""")
_RECORD_ID = re.compile(rb"<(?:\w+:)?recordId\b[^>]*>\s*([^<]*[^<\s])")


def with_entity_ids(sources: list[Source], records: Collection[str], reading: Reading) -> list[Source]:
    """`records` names the sources that are EAC-CPF. Their text is searched first, as few need to be read for this."""
    giving, links, record_ids = dict[str, list[int]](), dict[int, set[str]](), set[str]()
    for position, source in enumerate(sources if len(records) > 1 else ()):
        if source.name in records:
            with suppress(SourceError):  # reported when the file is read for its own sake
                data = source.read(reading.limits)
                for entity_id in set(map(_text, _ENTITY_ID.findall(data))):
                    giving.setdefault(entity_id, []).append(position)
                links[position] = {_text(b"".join(quoted)) for quoted in _LINK.findall(data)}
                record_ids.update(map(_text, _RECORD_ID.findall(data)))

    @cache
    def public_ids(position: int) -> dict[str, str]:
        return _public_ids(sources[position], reading)

    tied = list(sources)
    for position, addresses in links.items():
        others = {each: giving[each][0] for each in addresses - record_ids if len(giving.get(each, ())) == 1}
        found = {each: public_ids(other).get(each, "") for each, other in others.items() if other != position}
        if references := {address: record_id for address, record_id in found.items() if record_id}:
            tied[position] = replace(sources[position], references={**references, **sources[position].references})
    return tied


def _text(written: bytes) -> str:
    return html.unescape(written.decode(errors="replace"))


def _public_ids(source: Source, reading: Reading) -> dict[str, str]:
    """Each with the identifier of its record."""
    found = dict[str, str]()
    with suppress(SourceError):
        for record in read_source(source, replace(reading, log=Log())):
            mark(record, reading.audience)
            is_public = not any(each.internal for each in (record, *of_kind(record.entries, "record_id")))
            if isinstance(record, AuthorityRecord) and is_public and not record.agents[0].internal:
                numbers = of_kind(record.agents[0].entries, "agent_identifier")
                found |= {number.text: record.record_id for number in numbers if not number.internal}
    return found
