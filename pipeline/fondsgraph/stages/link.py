"""Links agents and books across the datasets of a store. Nothing is merged."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile

from fondsgraph.files.paths import AnyPath
from fondsgraph.linking import decisions as judgements
from fondsgraph.linking.matching import DEFAULT_THRESHOLD, Proposal, isbn_13, pair, propose, sharing
from fondsgraph.linking.sheet import SHEET_FILE, LinkSheet
from fondsgraph.model.errors import UsageError
from fondsgraph.rico import links
from fondsgraph.runs.argument_types import checks_types
from fondsgraph.stores.embedded import EmbeddedStore
from fondsgraph.stores.publication import Publication, content_of


@dataclass(frozen=True)
class Links:
    """What a run of `link` left in the store, and what it proposes."""

    by_identifier: int
    accepted: int
    rejected: int
    proposals: list[Proposal]
    sheet: Path
    """The CSV file where they are judged."""


@checks_types
def link(
    store: AnyPath,
    *,
    sheet: AnyPath | None = None,
    threshold: float = DEFAULT_THRESHOLD,
    decisions: Mapping[tuple[str, str], bool | None] | None = None,
) -> Links:
    """Applies the decisions in `sheet`, links what shares an identifier, and writes the sheet again with new proposals.

    The sheet is `links.csv` in the store by default. `decisions` gives more, by pair of IRIs; `None` takes one back.
    A workbook is only read, and its proposals go to a CSV file beside it.
    """
    if not 0 < threshold <= 1:
        raise UsageError("The threshold must be above 0, and at most 1. Write 80% as 0.8.")
    target = EmbeddedStore(Path(store))
    target.catalogue()
    kept_path = target.folder / judgements.DECISIONS_FILE
    with target.writing(), TemporaryFile() as spool:
        named = LinkSheet(Path(sheet or target.folder / SHEET_FILE))
        written, in_workbook = (named.beside(), named.decisions()) if named.is_workbook else (named, {})
        given = written.decisions() | in_workbook | {pair(*both): same for both, same in (decisions or {}).items()}
        decided = {both: same for both, same in (judgements.read_kept(kept_path) | given).items() if same is not None}
        judgements.keep(kept_path, decided)
        dataset = target.opened()[1]
        parties = links.parties(dataset)
        rejected = {both for both, same in decided.items() if not same}
        accepted = {both for both, same in decided.items() if same and parties.keys() >= {*both}}
        certain = sharing((number, iri) for iri in sorted(parties) for number in parties[iri].numbers)
        certain |= sharing(
            (isbn, iri) for iri, text in sorted(links.record_identifiers(dataset)) if (isbn := isbn_13(text))
        )
        certain -= rejected
        publication = Publication(target.records(), spool)
        if certain or accepted:
            publication.put(
                links.LINKS_GRAPH, publication.hold(content_of(links.as_ntriples(certain | accepted))), origin="links"
            )
        publication.withdraw({"links"})
        target.apply(publication)
    proposals = propose(parties, certain | accepted, rejected, threshold)
    written.rewrite(proposals, decided, parties, judged_elsewhere=in_workbook)
    return Links(len(certain), len(accepted), len(rejected), proposals, written.path)
