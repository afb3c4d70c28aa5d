"""The people and bodies that a case archive names: one agent for each, however the name is written."""

import re
from functools import lru_cache
from typing import NamedTuple

from fondsgraph.model.description import Entry, shared_details
from fondsgraph.model.kinds import Kind
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.rules.correspondents import ALTERNATE_HANDLER
from fondsgraph.rules.defaults import Creator
from fondsgraph.rules.functions import creator_entry
from fondsgraph.sources.cases.text import Field, Record

ROLES: dict[str, tuple[Kind, str]] = {
    "handler": ("creator", "saksbehandler"),
    "alternate_handler": ("provenance", ALTERNATE_HANDLER),
    "sender": ("sender", "avsender"),
    "addressee": ("addressee", "mottaker"),
    "copy": ("addressee", "kopimottaker"),
}
_ADDRESS = re.compile(r"[^\s<>()\[\],;:\"']+@[^\s<>()\[\],;\"']+\.[^\W\d]{2,}")
# Lotus Notes writes a user as CN=Name/OU=Unit/O=Body, or as Name/Unit/Body@Domain.
_NOTES_NAME = re.compile(r"CN=([^/]+)/.*|([^/@]+ [^/@]{2,})/[^\s/]{2,}(?:/[^/]+)*", re.IGNORECASE)
_NOBODY = {"", "-", "ingen", "n/a"}


class Named(NamedTuple):
    name: str
    address: str = ""


@lru_cache(maxsize=65536)
def split_names(value: str) -> tuple[Named, ...]:
    found = []
    for part in re.split(r"[;\n]", value):
        pieces = re.split(r',(?=(?:[^"]*"[^"]*")*[^"]*$)', part)
        # In `Berg, Kari` the comma turns a name around. In `Kari Berg, Per Lie` it parts two.
        while pieces:
            piece = pieces.pop(0)
            if (
                pieces
                and len(piece.split()) == 1
                and not re.search("[@/]", piece)
                and not _ADDRESS.fullmatch(pieces[0].strip())
            ) or (len(pieces) == 1 and not re.search("[@/]", piece + pieces[0]) and len(pieces[0].split()) == 1):
                piece += f",{pieces.pop(0)}"
            found.append(_named(piece))
    return tuple(each for each in found if each.address or each.name.casefold() not in _NOBODY)


def _named(text: str) -> Named:
    address = _ADDRESS.search(text)
    name = re.sub(r"[<(\[]\s*(mailto:)?\s*[>)\]]", "", text.replace(address[0], "")) if address else text
    name = " ".join(name.split()).strip("\"' ")
    if address and re.fullmatch(r"\([^()]*\)", name):
        name = name[1:-1].strip()
    if notes := _NOTES_NAME.fullmatch(name):
        name = (notes[1] or notes[2]).strip()
    return Named(name, address[0].lower() if address else "")


@lru_cache(maxsize=65536)
def _key(name: str) -> str:
    last, _, first = name.partition(",")
    return " ".join(re.findall(r"\w+", f"{first} {last}".casefold())) or name


class Register:
    """Makes the entries as records are read, and settles who is who when all have been."""

    def __init__(self, creator: Creator | None = None) -> None:
        self._creator = creator or Creator()
        self._mentions: list[tuple[Entry, Named, bool, str]] = []
        self._names_by_address: dict[str, set[str]] = {}

    def entries(self, record: Record, is_public: bool) -> list[Entry]:
        entries = []
        for meaning, (kind, role) in ROLES.items():
            if fields := record.values(meaning):
                for named in _paired([named for each in fields for named in split_names(each.value)], len(fields)):
                    entries.append(Entry(kind, named.name or named.address, shared_details(), line=fields[0].line))
                    self._mentions.append((entries[-1], named, is_public, role))
                    if named.name and named.address:
                        self._names_by_address.setdefault(named.address, set()).add(_key(named.name))
                entries += [_as_written(each) for each in fields if "@" in each.value or "/" in each.value]
        return entries

    def settle(self) -> None:
        spellings, persons = dict[str, str](), set[str]()
        # A public spelling goes first, so that nothing withheld shapes a public IRI.
        for entry, named, _, _ in sorted(
            self._mentions, key=lambda each: (not each[2], each[1].name.isupper(), each[1].name.islower())
        ):
            spellings.setdefault(_key(named.name), named.name)
            if named.name and entry.kind in {"creator", "provenance"}:
                persons.add(_key(named.name))
        own_names = {_key(name) for name in (self._creator.name, *self._creator.other_names) if name}
        as_creator = {key: value for key, value in creator_entry(self._creator).details.items() if key != "label"}
        for entry, named, _, role in self._mentions:
            keys = {_key(named.name)} if named.name else self._names_by_address.get(named.address, set())
            key = next(iter(keys)) if len(keys) == 1 else ""
            entry.internal = not named.name
            normal = spellings[key] if key and spellings[key] != entry.text else ""
            is_creator = (key or _key(named.address)) in own_names
            identity = as_creator if is_creator else {"agent_type": "person" if key in persons else ""}
            entry.details = shared_details(role=role, normal=normal, **identity)


def _paired(names: list[Named], fields: int) -> list[Named]:
    """`Fra` and `Fra e-post` give one sender's name and address."""
    if fields == len(names) == 2 and bool(names[0].name) != bool(names[1].name):
        return [Named(names[0].name or names[1].name, names[0].address or names[1].address)]
    by_name = {
        _key(each.name) if each.name else each.address: each
        for each in sorted(names, key=lambda each: bool(each.address))
    }
    return [by_name[key] for key in dict.fromkeys(_key(each.name) if each.name else each.address for each in names)]


def _as_written(field: Field) -> Entry:
    """An e-mail address is not public, even where its document is."""
    details = shared_details(type=field.name.lower(), heading=field.name)
    return Entry("odd", squeeze(field.value), details, internal="@" in field.value, line=field.line)
