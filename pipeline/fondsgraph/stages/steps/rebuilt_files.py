"""Puts the files of `rebuild` in their folder, among those of earlier runs and the user's own."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from fnmatch import fnmatchcase

from fondsgraph.checks.report import SourceReport
from fondsgraph.files.names import OutputNames
from fondsgraph.files.spool import Compressed
from fondsgraph.files.writing import write_unfinished
from fondsgraph.model.description import Description, has_marks, owners
from fondsgraph.model.findings import REPORT_FILES, Log
from fondsgraph.model.traits import Traits
from fondsgraph.rico.crosswalk.mapping import Mapping as Crosswalk
from fondsgraph.rico.traits import traits_of
from fondsgraph.runs.digests import digest_of_pieces
from fondsgraph.runs.journal import Written
from fondsgraph.runs.output_folder import OutputFolder, kept_both

Content = Compressed | list[bytes]
"""Of a file, in pieces."""


@dataclass
class Contents:
    """What a file or package is of."""

    documents: list[str] = field(default_factory=list)
    traits: dict[str, Traits] = field(default_factory=dict)
    audience: str = ""
    """`all` if it has what is not public, and `public` if that was left out."""


def contents_of(descriptions: Sequence[Description]) -> Contents:
    documents = [each.iri for each in descriptions]
    traits = traits_of(descriptions, Crosswalk())
    audience = "public" if any(each.partial for each in descriptions) else ""
    return Contents(
        documents,
        {iri: traits[iri] for iri in documents if iri in traits},
        "all" if any(has_marks(owner) for each in descriptions for owner in owners(each)) else audience,
    )


class RebuiltFiles:
    def __init__(self, folder: OutputFolder) -> None:
        self.folder, self._names = folder, OutputNames(*REPORT_FILES)

    def write(self, stem: str, suffix: str, content: Content, of: Contents, log: Log) -> str:
        """Gives the name that it got."""
        return self._write(stem, suffix, {"": content}, of, log)

    def write_package(self, stem: str, files: Mapping[str, bytes], stale: str, of: Contents, log: Log) -> str:
        """A folder of files that belong together. Then an earlier run's files in it that match `stale` go."""
        name = self._write(stem, "", {f"/{inner}": [content] for inner, content in files.items()}, of, log)
        for line in self.folder.journal:
            place, _, inner = line.file_name.partition("/")
            is_stale = place == name and inner not in files and fnmatchcase(inner, stale)
            if is_stale and line.command == "rebuild" and not self.folder.journal.delete(line):
                message = f"{line.file_name} is no longer part of the package. It was kept, as it may have been edited."
                log.warn("kept-both", message, "Move or delete it before you deliver the package.")
        return name

    def _write(self, stem: str, suffix: str, files: Mapping[str, Content], of: Contents, log: Log) -> str:
        """`files` are by what follows the name. None of them appears until all are written."""
        lines = {
            ending: Written(
                "",
                SourceReport(""),
                of.documents,
                of.audience,
                traits=of.traits,
                command="rebuild",
                output_digest=digest_of_pieces(content),
            )
            for ending, content in files.items()
        }
        obstacles = []

        def fits(name: str) -> bool:
            found = [
                (name + ending, why)
                for ending, line in lines.items()
                if (why := self.folder.obstacle(name + ending, line))
            ]
            obstacles.extend(found[:1])
            return not found

        name = self._names.claim(stem, suffix, fits)
        log.findings += [kept_both(other, why, name) for other, why in obstacles[:1]]
        with ExitStack() as cleaning:
            unfinished = {}
            for ending, content in files.items():
                unfinished[ending] = write_unfinished(self.folder.path / (name + ending), content)
                cleaning.callback(unfinished[ending].unlink, missing_ok=True)
            for ending, line in lines.items():
                line.file_name = name + ending
                log.findings += self.folder.put(unfinished[ending], line)
        return name
