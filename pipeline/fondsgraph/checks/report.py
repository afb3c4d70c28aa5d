"""What a run did, source by source."""

import json
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

import pyoxigraph as ox

from fondsgraph._version import __version__
from fondsgraph.model.findings import REPORT_FILES, Finding, Log, Omission, Rule, Severity
from fondsgraph.model.text.keys import short_digest

if TYPE_CHECKING:
    import rdflib

FORMAT_VERSION = 1


@dataclass
class SourceReport:
    """What became of one source."""

    name: str
    outputs: list[str] = field(default_factory=list)
    """Files under the output folder, or the name of a graph in a store."""
    units: int = 0
    agents: int = 0
    records: int = 0
    """Of libraries and museums."""
    withheld: dict[str, int] = field(default_factory=dict)
    """How many documents, units, agents and values were left out as not public."""
    change: str = ""
    """In a store: `added`, `replaced`, `unchanged` or `removed`."""
    findings: list[Finding] = field(default_factory=list)
    not_carried: list[Omission] = field(default_factory=list)
    _matched_rules: set[str] = field(default_factory=set, repr=False, compare=False)

    @property
    def ok(self) -> bool:
        """It did not fail, and broke no shape."""
        return all(finding.severity == "warning" for finding in self.findings)


def rule_digest(rule: Rule) -> str:
    """A rule may name what it withholds, so only this is kept with a result."""
    return short_digest(" ".join(rule))


def close_log(log: Log, source: SourceReport) -> SourceReport:
    source.findings += log.findings
    source.not_carried += log.omissions.values()
    source._matched_rules.update(map(rule_digest, log.matched_rules))
    return source


@dataclass
class Report:
    """The result of a run."""

    command: str
    audience: str = ""
    output: Path | None = None
    sources: list[SourceReport] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)
    """Hidden files, and files of other kinds."""
    pruned: list[str] = field(default_factory=list)
    """The graphs or files that `prune` removed because their source is gone."""
    unchanged: int = 0
    """How many sources `convert` found converted already. It is not in `report.json`, which is the same either way."""
    _statements: Callable[[], Iterable[ox.Quad]] = field(default=tuple, repr=False, compare=False)
    _page: str = field(default=REPORT_FILES[1], repr=False, compare=False)

    @property
    def ok(self) -> bool:
        """No source failed or broke a shape. Warnings are allowed."""
        return all(source.ok for source in self.sources)

    @property
    def findings(self) -> list[Finding]:
        return [finding for source in self.sources for finding in source.findings]

    @property
    def withheld(self) -> dict[str, int]:
        total: Counter[str] = Counter()
        for source in self.sources:
            total.update(source.withheld)
        return dict(total)

    def count(self, severity: Severity) -> int:
        return sum(finding.severity == severity for finding in self.findings)

    def graph(self) -> "rdflib.Graph":
        """The RDF of the run: what was converted, published or rebuilt from, or the SHACL validation report."""
        from fondsgraph.rdf.rdflib_graphs import to_rdflib

        return to_rdflib(self._statements())

    def summary(self) -> dict[str, int]:
        """`layout` is how many of the details in `not_carried` are only attributes for layout or encoding."""
        omissions = [omission for source in self.sources for omission in source.not_carried]
        return {
            "sources": len(self.sources),
            "failed": sum(any(finding.severity == "error" for finding in source.findings) for source in self.sources),
            "units": sum(source.units for source in self.sources),
            "agents": sum(source.agents for source in self.sources),
            "records": sum(source.records for source in self.sources),
            "errors": self.count("error"),
            "violations": self.count("violation"),
            "warnings": self.count("warning"),
            "not_carried": sum(omission.count for omission in omissions),
            "layout": sum(omission.count for omission in omissions if omission.is_layout),
            "passed_over": len(self.passed_over),
        }

    def to_json(self) -> str:
        """The content of `report.json`. It holds no time or path, so the same run gives the same bytes."""
        content = {
            "format_version": FORMAT_VERSION,
            "fondsgraph": __version__,
            "command": self.command,
            "audience": self.audience,
            "ok": self.ok,
            "summary": self.summary(),
            "withheld": self.withheld,
            "sources": [],
            "passed_over": self.passed_over,
            "pruned": self.pruned,
        }
        # A line for each key and each source. Indenting it all would take the slow encoder.
        encode = json.JSONEncoder(ensure_ascii=False, default=as_object).encode
        texts = {key: encode(value) for key, value in content.items()}
        texts["sources"] = "[" + ",".join(f"\n  {encode(source)}" for source in self.sources) + "\n ]"
        return "{" + ",".join(f'\n "{key}": {text}' for key, text in texts.items()) + "\n}\n"


def add_finding(report: Report, finding: Finding) -> None:
    """One about the run as a whole. It goes with the first source, if there is any."""
    if not report.sources:
        report.sources.append(SourceReport(finding.source))
    report.sources[0].findings.append(finding)


def as_object(record: SourceReport | Finding | Omission) -> dict[str, object]:
    return {name: getattr(record, name) for name in record.__dataclass_fields__ if name[0] != "_"}


def counted(number: int, plural: str) -> str:
    return f"{number:,} {plural.removesuffix('s') if number == 1 else plural}"


def withheld_in_words(withheld: dict[str, int]) -> str:
    return ", ".join(
        counted(withheld[what], what) for what in ("documents", "units", "agents", "values") if what in withheld
    )
