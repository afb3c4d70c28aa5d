"""What an embedded store remembers of its sources, so that `publish` need not read one that has not changed.

It is only a short cut. An entry counts while the store has the graphs that it names, and a lost file costs a full run.
"""

import json
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from fondsgraph.checks.report import SourceReport, as_object
from fondsgraph.files.writing import write_whole
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Finding, Omission
from fondsgraph.model.limits import Limits
from fondsgraph.runs.digests import digest_of_bytes, input_digest, settings_digest
from fondsgraph.runs.settings import Settings
from fondsgraph.stages.steps.edit_files import Edited
from fondsgraph.stages.steps.preparation import Prepared
from fondsgraph.stages.steps.rdf_files import is_own_graph
from fondsgraph.stores.publication import VOCABULARY, GraphRecord, Held

FORMAT_VERSION = 1
_FILE = "sources.json"
_OWN_NAME = "\0"
"""Stands for the source's name, which may tell of what is withheld."""


class _Entry(NamedTuple):
    graphs: dict[str, str]
    """The digest of each, by name."""
    report: dict[str, Any]

    def holds_in(self, records: Mapping[str, GraphRecord]) -> bool:
        own = {name: records[name].digest for name in self.graphs if name in records and _is_published(records[name])}
        return own == self.graphs


class KnownSources:
    def __init__(self, store: Path, records: Mapping[str, GraphRecord], settings: Settings, full: bool) -> None:
        self._path, self._records, self._settings, self._full = store / _FILE, records, settings, full
        self._kept: dict[str, _Entry] = {}
        """By the digest of all that the source's graphs and report depend on."""
        with suppress(OSError, ValueError, TypeError, LookupError, AttributeError):
            content = json.loads(self._path.read_bytes())
            if content["format_version"] == FORMAT_VERSION:
                self._kept = {key: _Entry(dict(each[0]), each[1]) for key, each in content["sources"].items()}
        self._digests: list[str] = []
        self._recalled: set[int] = set()
        self._noted: dict[str, _Entry] = {}
        self._renewed_graphs: set[str] = set()

    def recall(self, tasks: Sequence[Edited], bases: Collection[str]) -> dict[int, Prepared]:
        """The unchanged by position, as they would be prepared, but for their statements, which the store has."""
        shared, recalled = settings_digest(self._settings), dict[int, Prepared]()
        self._digests = [_task_digest(task, shared, self._settings.profile.limits, bases) for task in tasks]
        for position, digest in enumerate(() if self._full else self._digests):
            with suppress(TypeError, LookupError, AttributeError):  # there is no entry, or a damaged one
                if self._kept[digest].holds_in(self._records):
                    recalled[position] = self._as_prepared(self._kept[digest], tasks[position].source.name)
        self._recalled = set(recalled)
        return recalled

    def _as_prepared(self, entry: _Entry, source_name: str) -> Prepared:
        prepared = Prepared(_from_json(entry.report, source_name))
        prepared.held = [(name, Held(self._records[name])) for name in entry.graphs]
        prepared.replaces = prepared.shown_documents
        prepared.traits = {iri: each for _, held in prepared.held for iri, each in held.record.traits.items()}
        prepared.whole_traits = prepared.traits
        return prepared

    def contested(self, everyone: Mapping[int, Prepared]) -> list[int]:
        """The recalled whose graph may get a number after its name, and would then need its statements."""
        wanted = Counter(name for each in everyone.values() for name, _ in each.held)
        twice = tuple(name for name, count in wanted.items() if count > 1)
        return [at for at in sorted(self._recalled) if any(name.startswith(twice) for name, _ in everyone[at].held)]

    def note(self, position: int, prepared: Prepared) -> None:
        """Not a source with a withheld document: the run needs that one's IRI, and the store must not have it."""
        graphs = {name: held.record.digest for name, held in prepared.held}
        self._renewed_graphs.update(graphs)
        is_whole = set(prepared.replaces) == set(prepared.shown_documents) and len(graphs) == len(prepared.held)
        if self._digests[position] and graphs and prepared.is_sound and is_whole:
            self._noted[self._digests[position]] = _Entry(graphs, _as_json(prepared.report))

    def keep(self, records: Mapping[str, GraphRecord]) -> None:
        """`records` are those of the store as it now is."""
        earlier = {digest: each for digest, each in self._kept.items() if self._renewed_graphs.isdisjoint(each.graphs)}
        entries = {digest: each for digest, each in (earlier | self._noted).items() if each.holds_in(records)}
        if entries != self._kept or not entries:
            with suppress(OSError, SourceError):  # the store has changed by now, so the run has not failed
                self._path.unlink(missing_ok=True)
                write_whole(self._path, json.dumps({"format_version": FORMAT_VERSION, "sources": entries}).encode())


def _task_digest(task: Edited, settings: str, limits: Limits, bases: Collection[str]) -> str:
    """Empty if the source cannot be read."""
    if not (content := input_digest(task.source, settings, limits)):
        return ""
    edits = [sorted(task.gains.splitlines()), sorted(task.loses), sorted(task.cleared)]
    may_be_edit = task.source.is_rdf and not is_own_graph(task.source, limits)
    return digest_of_bytes(ascii([content, edits, sorted(bases) if may_be_edit else []]).encode())


def _is_published(record: GraphRecord) -> bool:
    return record.origin in {"", VOCABULARY}


def _as_json(report: SourceReport) -> dict[str, Any]:
    findings = [replace(each, source=each.source.replace(report.name, _OWN_NAME)) for each in report.findings]
    content = json.loads(json.dumps(replace(report, name="", findings=findings), default=as_object))
    return {**content, "_matched_rules": sorted(report._matched_rules)}


def _from_json(content: dict[str, Any], name: str) -> SourceReport:
    findings = [Finding(**each | {"source": each["source"].replace(_OWN_NAME, name)}) for each in content["findings"]]
    return replace(
        SourceReport(**content),
        name=name,
        outputs=[],
        withheld=dict(content["withheld"]),
        findings=findings,
        not_carried=[Omission(**each) for each in content["not_carried"]],
        _matched_rules=set(content["_matched_rules"]),
    )
