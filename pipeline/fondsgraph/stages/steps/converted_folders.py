"""What the journals beside RDF files tell `publish`: what has been withdrawn, and which files are outdated."""

from collections.abc import Iterator, Sequence
from pathlib import Path, PurePosixPath

from fondsgraph.checks.report import SourceReport
from fondsgraph.files.source import Source
from fondsgraph.model.findings import JOURNAL_FILE, Finding
from fondsgraph.runs.journal import Journal, Written
from fondsgraph.sources.discovery import Found


class ConvertedFolders:
    def __init__(self, found: Found, inputs: Sequence[Path]) -> None:
        inside = [Journal(folder) for folder in found.journals]
        above = {folder for path in inputs for folder in path.absolute().parents if (folder / JOURNAL_FILE).is_file()}
        self.lines = [line for journal in inside for line in journal if line.command == "convert"]
        """Of the folders that are published as a whole."""
        self.has_journal = bool(inside)
        self._left_out: dict[Path, Finding] = {}
        self._matched: dict[Path, set[str]] = {}
        for journal in (*inside, *map(Journal, sorted(above))):
            self._left_out |= {journal.folder / name: why for name, why in _left_out(journal)}
            self._matched |= {journal.folder / line.file_name: line.report._matched_rules for line in journal}

    def withdrawn(self) -> set[str]:
        """The digests of the documents' IRIs."""
        return {digest for line in self.lines if not line.is_outdated for digest in line.withheld_documents}

    def matched_rules(self, sources: Sequence[Source]) -> set[str]:
        of_files = (self._matched.get(source.path, set()) for source in sources)
        return set[str]().union(*of_files, *(line.report._matched_rules for line in self.lines))

    def left_out(self, source: Source) -> SourceReport | None:
        finding = self._left_out.get(source.path) if source.is_rdf else None
        return SourceReport(source.name, findings=[finding]) if finding else None


def _left_out(journal: Journal) -> Iterator[tuple[str, Finding]]:
    """An edited file goes before the one that was made again from the same source, until that source changes."""
    twins: dict[tuple[str, str], list[Written]] = {}
    for line in journal:
        if line.is_outdated:
            message = "Its source has changed or gone since it was written, so it was not published."
            remedy = "Move it out of the folder. If it is all still public, it can be published from there."
            yield line.file_name, Finding("warning", "outdated", message, remedy, line.file_name)
        elif line.input_digest and line.output_digest:
            twins.setdefault((line.input_digest, PurePosixPath(line.file_name).suffix), []).append(line)
    for lines in (lines for lines in twins.values() if len(lines) > 1):
        edited = [
            line for line in lines if (journal.folder / line.file_name).exists() and not journal.is_untouched(line)
        ]
        for line in (line for line in lines if edited and line not in edited):
            message = f"{edited[0].file_name} is the same with your edits, and was published in its place."
            yield (
                line.file_name,
                Finding(
                    "warning", "edited-copy", message, "Make the edits in the source, for them to last.", line.file_name
                ),
            )
