"""Puts the results of `convert` in their folder, among those of earlier runs and the user's own files."""

import posixpath
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

import pyoxigraph as ox

from fondsgraph.checks.report import SourceReport
from fondsgraph.files.names import OutputNames, numbered
from fondsgraph.files.source import Source
from fondsgraph.files.writing import put_in_place
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Finding, Log
from fondsgraph.model.text.keys import short_digest
from fondsgraph.model.traits import Traits
from fondsgraph.rdf import syntaxes
from fondsgraph.rico.datasets import own_documents
from fondsgraph.rico.iris import main_documents
from fondsgraph.rico.traits import traits_in
from fondsgraph.runs.journal import Written
from fondsgraph.runs.output_folder import OutputFolder, is_same_archive, kept_both
from fondsgraph.runs.register import Claim, Register, warnings_of
from fondsgraph.sources.registry import ARCHIVE_FORMATS

_TO_REPLACE = "If it is meant to take the other's place, delete that file or use --prune."


@dataclass(eq=False)
class Result:
    """What a source gave, in this run or unchanged in an earlier one."""

    source: Source
    wanted_name: str
    written: Written
    whole: Written | None = None
    """As `written`, with its withheld documents too. Nothing if it failed or has not changed."""
    unfinished: Path | None = None
    findings: list[Finding] = field(default_factory=list)
    """Those that depend on the other files, and so are not kept in the journal."""
    is_in_folder: bool = False

    def report(self) -> SourceReport:
        own = self.written.report
        if not self.is_in_folder and self.whole:
            return SourceReport(own.name, findings=self.findings)
        return replace(own, findings=own.findings + self.findings)

    def document_digests(self) -> list[str]:
        return [*map(short_digest, main_documents(self.written.documents)), *self.written.withheld_documents]


class Results:
    def __init__(self, folder: OutputFolder, sources: Sequence[Source], suffix: str) -> None:
        self.folder, self.journal, self.names = folder, folder.journal, OutputNames()
        self.all = [
            Result(source, name, Written(name, SourceReport(source.name)))
            for source in sources
            for name in [self.names.claim(_stem(source), suffix)]
        ]
        self._register, self._claims = Register("same name"), dict[Written, Claim]()
        self._earlier: dict[str, list[Written]] = {}
        self._current: set[Written] = set()
        for line in self.earlier_lines():
            self._earlier.setdefault(line.report.name, []).append(line)
            self._enter(line, is_earlier=True)

    def earlier_lines(self) -> list[Written]:
        return [line for line in self.journal if line.command == "convert" and line not in self._current]

    def keep_unchanged(self, input_digest: Callable[[Source], str]) -> None:
        for result in self.all:
            lines = [line for line in self._of_source(result) if line.input_digest and not line.is_outdated]
            digest = input_digest(result.source) if lines else ""
            for line in lines:
                is_same = line.input_digest == digest and self._may_have(result, line.file_name)
                if is_same and self.journal.is_untouched(line):
                    result.written, result.is_in_folder = line, True
                    self._current.add(line)
                    break

    def take(self, result: Result) -> None:
        """One that another source has a say in waits for `admit`."""
        if result.whole:
            claim = self._claim(result.whole)
            is_alone = all(other.is_earlier and other.place == claim.place for other in self._register.holders(claim))
            if is_alone and not self._refusal(result, lambda _: True):
                self._place(result)

    def hold_back(self, findings: Mapping[int, Finding]) -> None:
        for position, finding in findings.items():
            result = self.all[position]
            result.findings.append(finding)
            if result.is_in_folder:
                self._current.remove(result.written)
                self._retire(result.written)
            for line in self._of_source(result):
                if is_same_archive(line, result.whole or result.written):
                    self._retire(line)
            result.whole, result.is_in_folder = result.written, False
            result.unfinished = None

    def admit(self, is_going: Callable[[Written], bool]) -> None:
        """Places or refuses those that waited. An earlier result that is going is no rival."""
        going = {self._claims[line] for line in self.earlier_lines() if line in self._claims and is_going(line)}
        waiting = [each for each in self.all if each.whole and not each.is_in_folder and not each.findings]
        for result in sorted(waiting, key=lambda each: not self._was_here(each)):
            if refusal := self._refusal(result, lambda claim: claim not in going):
                result.findings.append(refusal)
            else:
                self._place(result)

    def settle(self) -> None:
        """Gives each result its own name if that has become free, and says what stands in the way of the others."""
        for result in self.all:
            written = result.written
            if not result.is_in_folder or written.file_name == result.wanted_name:
                continue
            if obstacle := self.folder.obstacle(result.wanted_name, written):
                if written.output_digest:
                    result.findings.append(kept_both(result.wanted_name, obstacle, written.file_name))
                continue
            with suppress(SourceError):
                if written.output_digest:
                    put_in_place(self.folder.path / written.file_name, self.folder.path / result.wanted_name)
                self.journal.forget(written)
                _name(written, result.wanted_name)
                self.journal.add(written)
        self._warn_of_shared_numbers()

    def _warn_of_shared_numbers(self) -> None:
        register = Register("same name")
        for line in self.earlier_lines():
            if not line.is_outdated:
                register.add(self._claim(line, is_earlier=True))
        for result in self.all:
            if result.is_in_folder:
                claim = self._claim(result.written)
                rivals = [rival for rival in register.rivals(claim) if rival.is_agent]
                result.findings += warnings_of(rivals, result.source.name)
                register.add(claim)

    def _of_source(self, result: Result) -> list[Written]:
        """The earlier results of a source of this name, in this syntax."""
        suffix = posixpath.splitext(result.wanted_name)[1]
        return [
            line
            for line in self._earlier.get(result.source.name, ())
            if line.file_name.endswith(suffix)
            and line not in self._current
            and self.journal.get(line.file_name) is line
        ]

    def _may_have(self, result: Result, name: str) -> bool:
        return name == result.wanted_name or not self.names.is_taken(name)

    def _claim(self, line: Written, is_earlier: bool = False) -> Claim:
        name = f"{line.file_name}, from an earlier run," if is_earlier else line.report.name
        load = partial(self._load_traits, line) if is_earlier else dict
        documents = main_documents(line.documents)
        return Claim(name, documents, line.traits, place=line.report.name, is_earlier=is_earlier, load_traits=load)

    def _load_traits(self, line: Written) -> dict[str, Traits]:
        with suppress(OSError, ValueError, SourceError), self._statements(line) as quads:
            line.traits = traits_in(quads)
        return line.traits

    def _enter(self, line: Written, is_earlier: bool) -> None:
        if line.output_digest and not line.is_outdated and (self.folder.path / line.file_name).exists():
            self._claims[line] = self._claim(line, is_earlier)
            self._register.add(self._claims[line])

    def _leave(self, line: Written) -> None:
        if claim := self._claims.pop(line, None):
            self._register.remove(claim)

    def _was_here(self, result: Result) -> bool:
        assert result.whole
        claim = self._claim(result.whole)
        return any(other.place == claim.place for other in self._register.earlier_forms(claim))

    def _refusal(self, result: Result, counts: Callable[[Claim], bool]) -> Finding | None:
        assert result.whole
        rivals = self._register.rivals(self._claim(result.whole), counts)
        if rivals and rivals[0].verdict == "different" and not self._was_here(result):
            return rivals[0].refusal(result.source.name, _TO_REPLACE)
        return None

    def _place(self, result: Result) -> None:
        written, whole = result.written, result.whole
        assert whole
        for line in self._of_source(result):
            if line in self._claims and line.output_digest != written.output_digest:
                line.traits = self._claims[line].traits
        self._adopt_if_ours(result.wanted_name, whole)
        name = next(name for name in numbered(*posixpath.splitext(result.wanted_name)) if self._is_free(name, result))
        own = [line for line in self._of_source(result) if is_same_archive(line, whole)]
        replaced, had_file = self.journal.get(name), (self.folder.path / name).exists()
        _name(written, name)
        try:
            result.findings += self.folder.put(result.unfinished, written)
        except SourceError as error:
            log = Log(result.source.name)
            log.fail(error)
            result.findings += log.findings
            return
        if had_file and not result.unfinished:
            message = f"Nothing in it is to be shown now, so the earlier {name} was taken away."
            remedy = "Publish this folder again, to take it out of a store too."
            result.findings.append(Finding("warning", "withdrawn", message, remedy, result.source.name))
        result.is_in_folder = True
        self._current.add(written)
        self._enter(written, is_earlier=False)
        if replaced:
            self._leave(replaced)
        for line in own:
            if line is not replaced and (line.input_digest != written.input_digest or self.journal.is_untouched(line)):
                self._retire(line)

    def _is_free(self, name: str, result: Result) -> bool:
        assert result.whole
        is_used = self.journal.get(name) in self._current
        return self._may_have(result, name) and not is_used and not self.folder.obstacle(name, result.whole)

    def _adopt_if_ours(self, name: str, whole: Written) -> None:
        """A file with no line, which describes the same records in our form."""
        if not self.journal.get(name) and (self.folder.path / name).is_file():
            line = Written(name, SourceReport(whole.report.name), may_be_edited=True)
            with suppress(OSError, ValueError, SourceError), self._statements(line) as quads:
                line.documents = own_documents(quads)
                self._load_traits(line)
                if not {*line.documents}.isdisjoint(whole.documents) and is_same_archive(line, whole):
                    self.folder.adopt(line)

    def _statements(self, line: Written) -> AbstractContextManager[Iterator[ox.Quad]]:
        return syntaxes.parsing((self.folder.path / line.file_name).read_text(encoding="utf-8"), line.file_name)

    def _retire(self, line: Written) -> None:
        self._leave(line)
        if not self.journal.delete(line):
            line.is_outdated = True


def _name(written: Written, name: str) -> None:
    written.file_name = name
    written.report.outputs = [name] if written.output_digest else []


def _stem(source: Source) -> str:
    stem, suffix = posixpath.splitext(source.name)
    return stem if suffix[1:].isalpha() and source.kind not in ARCHIVE_FORMATS and not source.parts else source.name
