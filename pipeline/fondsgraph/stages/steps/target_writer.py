"""Makes the files of each target of `rebuild` from what the workers give."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from fondsgraph.checks.report import SourceReport, close_log
from fondsgraph.files.names import file_stem
from fondsgraph.model.description import AuthorityRecord, Description, FindingAid
from fondsgraph.model.findings import Log
from fondsgraph.rules.selection import Selection
from fondsgraph.runs.failures import one_source
from fondsgraph.runs.settings import Settings
from fondsgraph.sources.references import PACKAGE_FOLDER
from fondsgraph.stages.steps import dias
from fondsgraph.stages.steps.dublin_core_files import gather
from fondsgraph.stages.steps.rebuilt_files import Content, Contents, RebuiltFiles, contents_of
from fondsgraph.targets.atom.templates import AtomTables
from fondsgraph.targets.dias.package import AuthorityIndex
from fondsgraph.targets.xml.schemas import Schemas


@dataclass
class Rebuilt:
    report: SourceReport
    files: list[tuple[str, Content, Contents]] = field(default_factory=list)
    descriptions: list[Description] = field(default_factory=list)
    """For a target that joins the descriptions of several graphs."""
    other_kinds: list[str] = field(default_factory=list)
    """The IRIs of descriptions that the target does not hold."""
    has_catalogue_records: bool = False
    is_withheld: bool = False
    """A description gave no file, since it is internal and the target would show it."""


class TargetWriter:
    def __init__(self, files: RebuiltFiles, checker: Schemas | None, settings: Settings) -> None:
        self.files, self.checker, self.settings, self.limits = files, checker, settings, settings.profile.limits

    def xml_files(self, rebuilt: Rebuilt) -> None:
        log = Log(rebuilt.report.name)
        for stem, content, contents in rebuilt.files:
            with one_source(log, self.limits):
                if self.checker:
                    self.checker.check(b"".join(content), f"{stem}.xml", log)
                rebuilt.report.outputs.append(self.files.write(stem, ".xml", content, contents, log))
        rebuilt.files = []
        close_log(log, rebuilt.report)

    def packages(self, done: Sequence[Rebuilt]) -> None:
        described = [each for rebuilt in done for each in rebuilt.descriptions]
        index, checker = AuthorityIndex(each for each in described if isinstance(each, AuthorityRecord)), self.checker
        copies = {name: checker.find(space)[0].read_bytes() for name, space in dias.SCHEMA_FILES.items() if checker}
        for rebuilt in done:
            log = Log(rebuilt.report.name)
            for aid in (each for each in rebuilt.descriptions if isinstance(each, FindingAid)):
                with one_source(log, self.limits):
                    rebuilt.report.outputs += self._package(aid, index, copies, log)
            close_log(log, rebuilt.report)

    def _package(self, aid: FindingAid, index: AuthorityIndex, copies: dict[str, bytes], log: Log) -> list[str]:
        stem, contents = file_stem(aid), contents_of([aid])
        own = dias.package_files(aid, index, self.settings, log)
        for name, content in own.items():
            if self.checker:
                self.checker.check(content, f"{stem}/{PACKAGE_FOLDER}/{name}", log)
        files = {f"{PACKAGE_FOLDER}/{name}": content for name, content in (own | copies).items()}
        place = self.files.write_package(stem, files, f"{PACKAGE_FOLDER}/eac-cpf*.xml", contents, log)
        return [f"{place}/{name}" for name in files]

    def tables(self, done: Sequence[Rebuilt]) -> None:
        described = [each for rebuilt in done for each in rebuilt.descriptions]
        tables, contents = AtomTables(described), contents_of(described)
        for rebuilt in done:
            log = Log(rebuilt.report.name)
            with one_source(log, self.limits):
                names = {name for each in rebuilt.descriptions for name in tables.add(each, log)}
                rebuilt.report.outputs = sorted(names)
            close_log(log, rebuilt.report)
        log = Log()
        written = {
            name: self.files.write(PurePosixPath(name).stem, ".csv", [content], contents, log)
            for name, content in tables.files().items()
        }
        for rebuilt in done:
            rebuilt.report.outputs = [written[name] for name in rebuilt.report.outputs]
        if done:
            close_log(log, done[0].report)

    def datasets(self, done: Sequence[Rebuilt], to: str, selection: Selection) -> None:
        inputs = [(rebuilt.descriptions, Log(rebuilt.report.name)) for rebuilt in done]
        datasets = gather(inputs, selection)
        if selection != Selection():
            selected = sum((dataset.inputs for dataset in datasets), Counter[int]())
            for position, report in enumerate(rebuilt.report for rebuilt in done):
                report.units, report.agents, report.records = 0, 0, selected[position]
        for dataset in datasets:
            first, *others = (done[position] for position in dataset.inputs)
            contents, before = dataset.contents(), len(first.report.outputs)
            files = dataset.files(to, inputs[min(dataset.inputs)][1])
            first.files = [(stem, [content], contents) for stem, content in files]
            self.xml_files(first)
            for other in others:
                other.report.outputs += first.report.outputs[before : before + 1]
        for rebuilt, (_, log) in zip(done, inputs, strict=True):
            close_log(log, rebuilt.report)
