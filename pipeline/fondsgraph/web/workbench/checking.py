"""The job behind the step Check: the real runs, and what they withhold."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from fondsgraph.model.description import Description, Entry, FindingAid, Owner, Unit, of_kind, owners, walk_entries
from fondsgraph.model.findings import Finding, Log, Omission
from fondsgraph.model.text.tree import plain_text, walk
from fondsgraph.runs.arguments import SharedArguments
from fondsgraph.runs.failures import one_source
from fondsgraph.runs.settings import Progress
from fondsgraph.stages.convert import convert
from fondsgraph.stages.rebuild import rebuild
from fondsgraph.stages.steps import lifting
from fondsgraph.web.workbench.outline import find_inside, key_of


class Seen(NamedTuple):
    source: str
    key: str
    name: str
    is_internal: bool
    hidden: list[tuple[str, str]]
    """The kind and text of each value that is withheld from a public unit."""
    line: int
    path: str
    iri: str


@dataclass
class Checked:
    findings: list[tuple[Finding, Seen | None]] = field(default_factory=list)
    dias: list[tuple[Finding, Seen | None]] = field(default_factory=list)
    not_carried: list[tuple[str, Omission]] = field(default_factory=list)
    seen: list[Seen] = field(default_factory=list)
    has_fonds: bool = False


def check(arguments: dict[str, Any], allowed: Sequence[Path], jobs: int, progress: Progress) -> Checked:
    _, sources, _ = find_inside(arguments, allowed)
    settings = SharedArguments.among(arguments | {"audience": "all"}).settings()
    checked, advice = Checked(), list[Finding]()

    def stage(number: int) -> Progress:
        return lambda done, total: progress(
            number * len(sources) + done * len(sources) // max(total, 1), 3 * len(sources)
        )

    for done, source in enumerate(sources):
        stage(0)(done, len(sources))
        with one_source(Log(), settings.profile.limits):
            for description in lifting.describe(source, settings, Log(), with_keys=True):
                checked.seen += _seen_in(description, source.name)
                checked.has_fonds |= isinstance(description, FindingAid)
                advice += _advice_on(description, source.name)
    with TemporaryDirectory() as scratch:
        report = convert(**arguments, output=Path(scratch, "rdf"), audience="all", jobs=jobs, progress=stage(1))
        checked.findings = _located(report.findings + advice, checked.seen)
        omissions = ((source.name, each) for source in report.sources for each in source.not_carried)
        checked.not_carried = [(name, each) for name, each in omissions if not each.is_layout]
        if checked.has_fonds:
            options = {"profile": arguments["profile"], "jobs": jobs, "progress": stage(2)}
            packed = rebuild(Path(scratch, "rdf"), Path(scratch, "dias"), to="dias", **options)
            checked.dias = _located(packed.findings, checked.seen)
    return checked


def _advice_on(description: Description, source: str) -> list[Finding]:
    """No schema demands the note, so a run says nothing of it. Here it can be written at once."""
    fonds = description.fonds if isinstance(description, FindingAid) else Unit()
    if not fonds.parts or of_kind(fonds.entries, "scopecontent", "abstract"):
        return []
    message, remedy = "The fonds has no note on its scope and content.", "Say in a few sentences what it holds."
    return [
        Finding("warning", "no-scope-note", message, remedy, source, fonds.line, field="scopecontent", iri=fonds.iri)
    ]


def _seen_in(description: Description, source: str) -> list[Seen]:
    everyone: list[Owner] = owners(description)[1:] or [description]
    seen = []
    for owner in everyone:
        entries = owner.entries + (description.entries if owner is everyone[0] and owner is not description else [])
        hidden = [] if owner.internal else [value for entry in walk_entries(entries) for value in _hidden_in(entry)]
        path = owner.path if isinstance(owner, Unit) else ""
        name = getattr(owner, "name", "")
        seen.append(Seen(source, key_of(owner), name, owner.internal, hidden, owner.line, path, owner.iri))
    return seen


def _hidden_in(entry: Entry) -> list[tuple[str, str]]:
    if entry.internal:
        return [(entry.kind, (entry.text or entry.details.get("href", ""))[:200])]
    return [(entry.kind, plain_text(node.children)[:200]) for node in walk(entry.rich or []) if node.internal]


def _located(findings: Sequence[Finding], seen: Sequence[Seen]) -> list[tuple[Finding, Seen | None]]:
    """A finding tells its unit by its IRI, or else by a path, a line or a name."""
    by_path = {f"{each.source}/{each.path}": each for each in reversed(seen) if each.path}
    by_iri = {each.iri: each for each in reversed(seen)}
    by_name = {each.name: each for each in reversed(seen)}
    by_line: dict[str, list[Seen]] = {}
    for each in sorted(seen, key=lambda each: each.line):
        by_line.setdefault(each.source, []).append(each)

    def unit_of(finding: Finding) -> Seen | None:
        if finding.iri in by_iri:
            return by_iri[finding.iri]
        in_source = by_line.get(finding.source, [])
        before = in_source[: bisect_right(in_source, finding.line, key=lambda each: each.line)] if finding.line else []
        named = next((each for each in reversed(before[-500:]) if each.name == finding.unit), None)
        nearest = by_name.get(finding.unit) if finding.unit else next(iter(before[-1:] or in_source), None)
        return by_path.get(finding.source) or named or nearest

    return [(single, unit_of(single)) for finding in findings for single in finding.singly()]
