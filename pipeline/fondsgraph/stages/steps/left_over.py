"""What earlier runs of `convert` left, and this one does not give: it is kept, marked as outdated, or pruned."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from fondsgraph.files.packed import PACKED_NAME
from fondsgraph.model.findings import Finding
from fondsgraph.model.text.keys import short_digest
from fondsgraph.rico.iris import base_of, main_documents
from fondsgraph.runs.journal import Written
from fondsgraph.runs.output_folder import is_same_archive
from fondsgraph.runs.settings import Settings
from fondsgraph.sources.discovery import Found
from fondsgraph.stages.steps.results import Result, Results

_DELETE = "Delete it, or use --prune."


class LeftOver:
    def __init__(self, results: Results, found: Found, inputs: Sequence[Path], settings: Settings, prune: bool) -> None:
        self.results, self.journal, self.settings, self.prune = results, results.journal, settings, prune
        self.unread, self.input_names = list(found.unread), {path.resolve().name for path in inputs}
        self.pruned: list[str] = []
        self.findings: list[Finding] = []
        self._look()

    def _look(self) -> None:
        """At the run as it stands."""
        failed = [each.source.name for each in self.results.all if not each.is_in_folder and not each.report().ok]
        self._not_gone = [PACKED_NAME.sub("", name) for name in (*failed, *self.unread)]
        names = {line.report.name for line in self.results.earlier_lines()}
        # One that has no earlier result may be another under a new name.
        self._has_unknown_failure = any(
            not any(_are_related(PACKED_NAME.sub("", name), other) for other in names) for name in failed
        )
        self._by_name: dict[str, list[Result]] = {}
        self._by_document: dict[str, Result] = {}
        for result in self.results.all:
            if result.is_in_folder:
                self._by_name.setdefault(result.source.name, []).append(result)
                self._by_document |= dict.fromkeys(result.document_digests(), result)

    def is_going(self, line: Written) -> bool:
        """Whether `prune` means this one: its source is gone, and it is under this run's base IRI."""
        is_ours = all(base_of(iri) == self.settings.profile.base_iri for iri in line.documents)
        return self.prune and is_ours and not self._has_unknown_failure and not self._may_have_source(line)

    def _may_have_source(self, line: Written) -> bool:
        name = line.report.name
        if name in self.input_names and name not in self._by_name and self.unread:
            return True  # an archive or dump that is the input folder itself
        return any(_are_related(name, other) for other in self._not_gone)

    def deal_with_all(self) -> None:
        self._look()
        for line in self.results.earlier_lines():
            if not line.output_digest or not (self.journal.folder / line.file_name).is_file():
                if line.output_digest or self.is_going(line) or self._successors(line):
                    self.journal.forget(line)
            elif successors := self._successors(line):
                self._outdated(line, successors[0])
            elif self.is_going(line):
                self._gone(line)
            else:
                self.findings += self._doubts(line)

    def _successors(self, line: Written) -> list[Result]:
        """The results that now stand for all that it holds."""
        own = [each for each in self._by_name.get(line.report.name, ()) if _is_later_form(line, each)]
        digests = [*map(short_digest, main_documents(line.documents)), *line.withheld_documents]
        others = [self._by_document.get(digest) for digest in digests]
        return own or ([each for each in others if each and _is_later_form(line, each)] if all(others) else [])

    def _outdated(self, line: Written, successor: Result) -> None:
        is_untouched = self.journal.is_untouched(line)
        line.is_outdated |= line.input_digest != successor.written.input_digest
        withholds_more = line.is_outdated and line.audience == "public" and bool(successor.written.report.withheld)
        if (self.prune or withholds_more) and self.journal.delete(line):
            self.pruned.append(line.file_name)
        elif line.is_outdated and not is_untouched:
            self._kept_unpublished(
                line, f"is not as fondsgraph wrote it, and {successor.source.name} or the settings have changed"
            )
        elif line.is_outdated:
            message = (
                f"An earlier run wrote this, and {successor.source.name} now has that record. It is not published."
            )
            self.findings += self._warnings(line, message, _DELETE)
        else:
            self.findings += self._doubts(line)

    def _gone(self, line: Written) -> None:
        if line.report.name in self._by_name:
            self._kept_unpublished(line, f"holds another archive than {line.report.name} now does")
        elif self.journal.delete(line):
            self.pruned.append(line.file_name)
        else:
            self._kept_unpublished(line, "has been edited, and its source is gone")

    def _kept_unpublished(self, line: Written, why: str) -> None:
        line.is_outdated = True
        message = f"{line.file_name} {why}. It was kept, and is not published."
        remedy = "Move it out of the folder, as it may hold what is no longer public."
        self.findings.append(Finding("warning", "kept-unpublished", message, remedy, line.file_name))

    def _doubts(self, line: Written) -> Iterator[Finding]:
        """A folder may gather several runs, so only what may do harm is named."""
        shared = (self._by_document.get(short_digest(iri)) for iri in main_documents(line.documents))
        if other := next((each for each in shared if each and each.source.name != line.report.name), None):
            message = f"An earlier run wrote this from {line.report.name}, and {other.source.name} now has that record."
            yield from self._warnings(line, message, f"{_DELETE} Else it is published with the folder.")
        else:
            yield from self._warnings(line, "", _DELETE)
        if self.prune and self._may_have_source(line):
            message = f"This was not pruned, since its source {line.report.name} failed or was passed over."
            yield Finding("warning", "not-pruned", message, "Mend the source, or take it away.", line.file_name)

    def _warnings(self, line: Written, message: str, remedy: str) -> list[Finding]:
        if line.audience == "all" and self.settings.audience == "public":
            message = "An earlier run wrote this with --audience all, so it may hold what is not public."
            remedy = "Move it out of the folder."
        return [Finding("warning", "left-over", message, remedy, line.file_name)] if message else []


def _is_later_form(line: Written, result: Result) -> bool:
    if not result.whole and set(map(short_digest, line.documents)) & {*result.written.withheld_documents}:
        return True
    return is_same_archive(line, result.whole or result.written)


def _are_related(name: str, other: str) -> bool:
    """The same, or one inside the other."""
    return f"{name}/".startswith(f"{other}/") or other.startswith(f"{name}/")
