"""How fondsgraph's IRIs are spelled, relative to the base. Only this module and `thing_iris.py` know it."""

import re
from collections.abc import Iterable, Sequence
from urllib.parse import unquote
from zlib import crc32

from fondsgraph.model.authorities import SCHEME_NAMES, recognise_usual
from fondsgraph.model.description import (
    Entry,
    text_of,
)
from fondsgraph.model.kinds import Kind
from fondsgraph.model.text.keys import short_digest

_UNSAFE = re.compile(r"[^A-Za-z0-9_.:-]|^\.|\.$")
_SAFE = re.compile(r"(?!\.)[A-Za-z0-9_.:-]*+(?<!\.)")
_READABLE = {" ": "+", "/": ","}
_LONGEST_KEY = 120
_NODE = re.compile(r"[a-z_]+-([0-9a-f]{8})(?:-\d+)?")
_DOCUMENT = re.compile(r"(.*/)(finding-aid|authority-record|catalogue|other-rdf)/(.*)")
_UNIT = re.compile(r"(.*?/)record/(.*)")
_BARE_NAME = re.compile(
    r"(.*/(?:finding-aid|authority-record|catalogue)/(.+))"
    r"/(?:person|family|corporate-body|agent|place|subject|documentary-form-type|occupation-type|legal-status)/[^/]+"
)
_OWN_VOCABULARIES = {"", "local", "lokal", "asta"}


def segment(key: str) -> str:
    """An identifier as one readable path segment. Different identifiers give different segments."""
    if not _SAFE.fullmatch(key):
        key = _UNSAFE.sub(lambda unsafe: _READABLE.get(unsafe[0]) or "~" + unsafe[0].encode().hex("~").upper(), key)
    return key if len(key) <= _LONGEST_KEY else f"{key[:80]}-{short_digest(key)}"


def base_of(iri: str) -> str:
    """The base IRI that a document or graph was minted under. Empty for another tool's."""
    found = _DOCUMENT.match(iri)
    return found[1] if found else ""


def _sort_of(document: str) -> str:
    found = _DOCUMENT.match(document)
    return found[2] if found else ""


def fonds_iri(key: str) -> str:
    return f"record/{key}"


def part_iri(fonds: str, identifier: str) -> str:
    return f"{fonds}/{segment(identifier)}"


def without_words_of(above: str, iri: str, fonds: str) -> str:
    """A unit's IRI, with a digest in place of what it has from that of a unit above it."""
    return part_iri(fonds, short_digest(above)) + iri.removeprefix(above) if iri.startswith(f"{above}/") else iri


def finding_aid_iri(key: str) -> str:
    return f"finding-aid/{key}"


def authority_record_iri(key: str) -> str:
    return f"authority-record/{key}"


def fonds_of(document: str) -> str:
    """That of a finding aid. Empty for any other document."""
    found = _DOCUMENT.match(document)
    return found[1] + fonds_iri(found[3]) if found and found[2] == "finding-aid" else ""


def unit_key(iri: str, base_iri: str = "") -> str:
    """What follows the base and `record/`. Empty for another tool's IRI. With no base, it ends at the first fit."""
    if base_iri:
        start = base_iri + fonds_iri("")
        return iri[len(start) :] if iri.startswith(start) else ""
    found = _UNIT.match(iri)
    return found[2] if found else ""


def scope_of_bare_name(iri: str) -> tuple[str, str] | None:
    """For what is known by its name alone: the document or catalogue that names it, and that one's key."""
    found = _BARE_NAME.fullmatch(iri)
    return (found[1], key_of(found[2])) if found else None


def is_local_agent(iri: str, base_iri: str) -> bool:
    """Whether it is known by a number that another archive may use for someone else."""
    start = base_iri + agent_iri("")
    key = iri[len(start) :]
    is_worldwide = key.partition("/")[0] in SCHEME_NAMES or key.startswith(("http:", "https:"))
    return iri.startswith(start) and not is_worldwide and not is_node(iri)


def holder_of(node: str) -> str:
    """The unit, agent or document that a node belongs to, or the document that a graph is named after."""
    return node.partition("#")[0]


def is_node(iri: str) -> bool:
    return "#" in iri


def other_rdf_graph(base_iri: str, source_name: str) -> str:
    return f"{base_iri}other-rdf/{segment(source_name)}"


def is_own_graph_name(name: str) -> bool:
    return _sort_of(name) not in {"", "other-rdf"}


def agent_iri(key: str) -> str:
    return f"agent/{key}"


def catalogue_of(entries: Iterable[Entry]) -> str:
    return f"catalogue/{segment(text_of(entries, 'ac_source') or 'unnamed')}"


def record_iri(entries: Iterable[Entry], identifier: str) -> str:
    """Of a record in the same catalogue as the one that has these entries."""
    return f"{catalogue_of(entries)}/{segment(identifier)}"


def checksum(text: str) -> str:
    """Ends the IRI of the node that holds the text, so that lowering can tell which form of a value was edited."""
    return crc32(text.encode()).to_bytes(4).hex()


def node_iri(holder: str, kind: Kind, text_checksum: str) -> str:
    return f"{holder}{'.' if '#' in holder else '#'}{kind}-{text_checksum}"


def instantiation_iri(unit: str) -> str:
    return f"{unit}#instantiation"


def end_date_iri(unit: str) -> str:
    return f"{unit}#end"


def all_dates_iri(unit: str) -> str:
    return f"{unit}#dates"


def checksum_in(node_iri: str) -> str:
    start = max(node_iri.rfind("#"), node_iri.rfind(".")) + 1
    match = _NODE.fullmatch(node_iri, start) if start else None
    return match[1] if match else ""


def date_checksum(text: str, normal: str) -> str:
    return checksum(f"{text}|{normal}")


def parts_checksum(iris: Iterable[str]) -> str:
    return checksum(" ".join(sorted(iris)))


def order_checksum(iris: Iterable[str]) -> str:
    return checksum(" ".join(iris))


def authority_key(identifier: str, vocabulary: str, is_record_id: bool) -> str:
    """The path of a record with this identifier, and the one that the first release gave whatever had the number."""
    if known := recognise_usual(identifier, vocabulary):
        return f"{known.scheme}/{known.number}"
    is_address = "://" in identifier
    if vocabulary.lower() in _OWN_VOCABULARIES or is_address or (is_record_id and not identifier.isdecimal()):
        return segment(identifier if is_address else identifier.removesuffix(".xml") or identifier)
    return f"{segment(vocabulary)}/{segment(identifier)}"


def key_of(path_segment: str) -> str:
    """The reverse of `segment`, for a key that was not too long."""
    return unquote(path_segment.replace("+", " ").replace(",", "/").replace("~", "%"))


def graph_name(document_iris: Sequence[str]) -> str:
    return f"{min(main_documents(document_iris))}#graph"


def main_documents(iris: Sequence[str]) -> list[str]:
    """Those that a source is known by. A creator's record beside a finding aid may be in other sources too."""
    return [iri for iri in iris if _sort_of(iri) != "authority-record"] or list(iris)
