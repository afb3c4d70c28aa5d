"""Reads the chosen inputs once, into what the pages need to show and preview any unit."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from lxml import etree
from xxhash import xxh64

from fondsgraph.files.decoding import decode
from fondsgraph.files.source import Source
from fondsgraph.files.tree import is_hidden
from fondsgraph.files.xml import parser
from fondsgraph.model.description import (
    AuthorityRecord,
    CatalogueRecord,
    Description,
    FindingAid,
    Owner,
    Unit,
    main_text,
    owners,
    text_of,
)
from fondsgraph.model.errors import UsageError
from fondsgraph.model.findings import Finding, Log
from fondsgraph.rules.audience.marking import AudienceRules
from fondsgraph.rules.corrections.fields import is_marked
from fondsgraph.runs.arguments import SharedArguments
from fondsgraph.runs.failures import one_source
from fondsgraph.runs.settings import Progress, Settings
from fondsgraph.sources.discovery import discover
from fondsgraph.stages.steps import lifting

_LONGEST_EXCERPT = 6000
_UNIT_ELEMENTS = {"archdesc", "c", *(f"c{number:02}" for number in range(1, 13))}


@dataclass(slots=True)
class Node:
    key: str
    """What the plan calls it."""
    owner: Owner
    description: Description
    above: "Node | None" = None
    parts: list["Node"] = field(default_factory=list)
    excerpt: str = ""

    @property
    def title(self) -> str:
        owner = self.owner
        return main_text(owner.entries, "title") or getattr(owner, "name", "") or text_of(owner.entries, "date")

    def way(self) -> list["Node"]:
        """From the top to itself."""
        return [*self.above.way(), self] if self.above else [self]


@dataclass
class Outline:
    sources: Sequence[tuple[str, str]]
    """The name and kind of each."""
    passed_over: list[str]
    source_format: str
    source: Source
    descriptions: list[Description]
    errors: list[Finding]
    excerpts: list[str]
    stamp: int
    """Of the inputs, from before they were read."""

    def arrange(self) -> None:
        """Done where it is shown, as a tree that points both ways is too deep to pickle."""
        self.nodes: dict[str, Node] = {}
        self.tops = [self._node(owner, each, None) for each in self.descriptions for owner in _tops(each)]
        for node, excerpt in zip(self.nodes.values(), self.excerpts, strict=False):
            node.excerpt = excerpt
        self.examples: dict[str, Node] = {}
        self.uses: Counter[str] = Counter()
        self.marked: set[str] = set()
        """The keys of the units that have a value which the source withholds."""
        for node in self.nodes.values():
            for entry in node.owner.entries:
                self.uses[entry.kind] += 1
                self.examples.setdefault(entry.kind, node)
                if isinstance(node.owner, Unit) and is_marked(entry):
                    self.marked.add(node.key)

    def _node(self, owner: Owner, description: Description, above: Node | None) -> Node:
        node = Node(key_of(owner), owner, description, above)
        self.nodes[node.key] = node
        node.parts = [self._node(part, description, node) for part in owner.parts] if isinstance(owner, Unit) else []
        return node

    def counts(self) -> dict[str, int]:
        sorts = Counter(
            "units"
            if isinstance(node.owner, Unit)
            else "records"
            if isinstance(node.owner, CatalogueRecord)
            else "agents"
            for node in self.nodes.values()
        )
        return dict(sorts)


def _tops(description: Description) -> Sequence[Owner]:
    if isinstance(description, FindingAid):
        return [description.fonds]
    return description.agents if isinstance(description, AuthorityRecord) else [description]


def key_of(owner: Owner) -> str:
    return owner.key if isinstance(owner, Unit) else f"<{owner.iri}>"


def find_inside(arguments: dict[str, Any], allowed: Sequence[Path]) -> tuple[Settings, list[Source], list[str]]:
    """A folder with no description in it is described itself."""
    inputs, settings = (
        arguments["inputs"],
        SharedArguments.among(arguments | {"audience": "all", "plan": None}).settings(),
    )
    for link in _links_to_files(inputs) if settings.format_name not in {"folder", "cases"} else ():
        if not any(link.resolve().is_relative_to(folder) for folder in allowed):
            raise UsageError(f"'{link}' is a link to a file outside '{allowed[0]}'. Put a copy in its place.")
    found = discover(inputs, settings.reading(Log()))
    if not found.sources and not settings.format_name and all(path.is_dir() for path in inputs):
        return find_inside(arguments | {"source_format": "folder"}, allowed)
    if not found.sources:
        raise UsageError("There is no description in what was chosen.")
    return settings, found.sources, found.passed_over


def _links_to_files(inputs: Sequence[Path]) -> Iterator[Path]:
    for parent, folders, names in (level for top in inputs for level in os.walk(top)):
        folders[:] = [name for name in folders if not is_hidden(name)]
        yield from (path for name in names if (path := Path(parent, name)).is_symlink())


def stamp_of(inputs: Sequence[Path]) -> int:
    """It changes with the name, size or time of any file in them."""
    stamp = xxh64()
    for top in inputs:
        for parent, folders, names in os.walk(top) if top.is_dir() else [(str(top.parent), [], [top.name])]:
            folders[:] = sorted(name for name in folders if not is_hidden(name))
            stamp.update(os.fsencode(parent))
            for name in sorted(name for name in names if not is_hidden(name)):
                with suppress(OSError):
                    facts = os.lstat(f"{parent}{os.sep}{name}")  # a Path for each would take longer than the call
                    stamp.update(os.fsencode(f"{name} {facts.st_size} {facts.st_mtime_ns}"))
    return stamp.intdigest()


def look(arguments: dict[str, Any], allowed: Sequence[Path], wanted: str, _: Progress) -> Outline:
    """Without the plan and the audience's rules, which the pages lay over it as they change."""
    stamp = stamp_of(arguments["inputs"])
    settings, sources, passed_over = find_inside(arguments, allowed)
    audience = settings.profile.audience
    rules = AudienceRules(publish_documents=audience.publish_documents, public_titles=audience.public_titles)
    settings = replace(settings, profile=replace(settings.profile, audience=rules))
    by_promise = sorted(sources, key=lambda each: (each.name != wanted, "eac" in each.name.lower()))
    source, log, descriptions, excerpts = by_promise[0], Log(by_promise[0].name), list[Description](), list[str]()
    with one_source(log, settings.profile.limits):
        descriptions = lifting.read(source, settings, settings.reading(log), with_keys=True)
        excerpts = _excerpts(source, descriptions, settings)
    errors = [finding for finding in log.findings if finding.severity == "error"]
    kinds = [(each.name, each.kind) for each in sources]
    return Outline(kinds, passed_over, settings.format_name, source, descriptions, errors, excerpts, stamp)


def _excerpts(source: Source, descriptions: Sequence[Description], settings: Settings) -> list[str]:
    """What the source says of each unit, agent or record, in their order."""
    everyone = [owner for each in descriptions for owner in (owners(each)[1:] or [each])]
    data = b"" if source.kind in {"cases", "folder", "dump"} else source.read(settings.profile.limits)
    if not data or data.startswith(b"PK") or b"\x1e" in data:
        return []
    text = decode(data, Log()) if source.kind != "marc" else data.decode("latin-1")
    lines, starts = text.split("\n"), sorted({owner.line for owner in everyone})
    ends = dict(zip(starts, [*starts[1:], len(lines) + 1], strict=True))
    elements: dict[int, list[parser.Element]] = {}
    for element in parser.parse(text, Log()).iter() if source.kind == "xml" else ():
        if parser.local(element) in _UNIT_ELEMENTS:
            elements.setdefault(parser.line_of(element), []).append(element)
    return [
        (
            without_parts(elements[owner.line].pop(0))
            if isinstance(owner, Unit) and elements.get(owner.line)
            else "\n".join(lines[max(owner.line - 1, 0) : min(ends[owner.line] - 1, owner.line + 200)])
        )[:_LONGEST_EXCERPT]
        for owner in everyone
    ]


def without_parts(element: parser.Element) -> str:
    """A unit's element, indented, and without its components and namespaces."""

    def copy_of(original: parser.Element) -> parser.Element:
        own = etree.Element(
            etree.QName(original).localname, {etree.QName(key).localname: value for key, value in original.items()}
        )
        own.text, own.tail = original.text, original.tail
        own.extend(copy_of(inner) for inner in original if parser.local(inner) not in {*_UNIT_ELEMENTS, "dsc", ""})
        return own

    shown = copy_of(element)
    etree.indent(shown)
    return etree.tostring(shown, encoding="unicode", with_tail=False)
