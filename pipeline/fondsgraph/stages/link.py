"""Links agents, places, terms and books across the datasets of a store, and to its vocabularies."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile

import pyoxigraph as ox

from fondsgraph.files.paths import AnyPath
from fondsgraph.linking.decisions import DECISIONS_FILE, Succession, keep, read_kept
from fondsgraph.linking.identifiers import by_identifier
from fondsgraph.linking.matching import DEFAULT_THRESHOLD, Pair, Proposal, pair, propose
from fondsgraph.linking.sheet import SHEET_FILE, LinkSheet
from fondsgraph.linking.vocabularies import Vocabularies
from fondsgraph.model.errors import UsageError
from fondsgraph.model.parties import Party
from fondsgraph.rdf.syntaxes import to_ntriples
from fondsgraph.rico import links
from fondsgraph.rico.parties import reading
from fondsgraph.runs.argument_types import checks_types
from fondsgraph.stores.content import content_of
from fondsgraph.stores.embedded import EmbeddedStore
from fondsgraph.stores.publication import Publication


@dataclass(frozen=True)
class Links:
    """What a run of `link` left in the store, and what it proposes."""

    by_identifier: int
    accepted: int
    rejected: int
    proposals: list[Proposal]
    sheet: Path
    """The CSV file where they are judged."""
    tied: int = 0
    """Terms and places that are surely a concept of a vocabulary. They too can be rejected in the sheet."""


@checks_types
def link(
    store: AnyPath,
    *,
    sheet: AnyPath | None = None,
    threshold: float = DEFAULT_THRESHOLD,
    decisions: Mapping[tuple[str, str], bool | None] | None = None,
) -> Links:
    """Applies the decisions in `sheet`, links what is sure, and writes the sheet again with new proposals.

    The sheet is `links.csv` in the store by default. `decisions` gives more, by pair of IRIs; `None` takes one back.
    A workbook is only read, and its proposals go to a CSV file beside it.
    """
    if not 0 < threshold <= 1:
        raise UsageError("The threshold must be above 0, and at most 1. Write 80% as 0.8.")
    target = EmbeddedStore(Path(store))
    target.catalogue()
    with target.writing():
        named = LinkSheet(Path(sheet or target.folder / SHEET_FILE))
        written, in_workbook = (named.beside(), named.decisions()) if named.is_workbook else (named, {})
        dataset = target.opened()[1]
        parties, succession = reading.parties(dataset), Succession(links.successors(dataset))
        given = {pair(*both): same for both, same in (decisions or {}).items()}
        decided = _decide(target.folder, (written.decisions(), in_workbook, given), succession, parties)
        rejected = {both for both, same in decided.items() if not same}
        accepted = _links_of((both for both, same in decided.items() if same), parties)
        certain = by_identifier(parties, links.record_identifiers(dataset)) - rejected
        ties = Vocabularies(parties).ties(decided, threshold)
        tied = _links_of((pair(each.iri, each.other_iri) for each in ties.sure), parties)
        # Books are no parties.
        made = {both: links.same_as(*both) for both in certain} | _links_of(certain, parties) | tied | accepted
        _replace_links(target, made.values())
    proposals = sorted(propose(parties, made, rejected, threshold) + ties.proposed, key=lambda each: -each.score)
    written.rewrite(proposals + ties.sure, decided, parties, succession.carried(in_workbook), succession.present)
    return Links(len(certain), len(accepted), len(rejected), proposals, written.path, tied=len(tied))


def _decide(
    folder: Path, given: Iterable[Mapping[Pair, bool | None]], succession: Succession, parties: Mapping[str, Party]
) -> dict[Pair, bool]:
    """Adds to the decisions that the store keeps, and gives them all. The later counts."""
    kept = succession.carried(read_kept(folder / DECISIONS_FILE))
    latest = kept | {both: same for decisions in given for both, same in succession.carried(decisions).items()}
    for both in (both for both, same in latest.items() if same and not kept.get(both)):
        one, other = (parties.get(iri) for iri in both)
        if one and other and not links.link_between(one, other):
            raise UsageError(f"The {one.kind} {one.iri} and the {other.kind} {other.iri} cannot be accepted as one.")
    decided = {both: same for both, same in latest.items() if same is not None}
    keep(folder / DECISIONS_FILE, decided)
    return decided


def _links_of(pairs: Iterable[Pair], parties: Mapping[str, Party]) -> dict[Pair, ox.Quad]:
    """For those whose ends are both in the store."""
    known = ((one, other) for one, other in pairs if one in parties and other in parties)
    return {(one, other): quad for one, other in known if (quad := links.link_between(parties[one], parties[other]))}


def _replace_links(target: EmbeddedStore, quads: Collection[ox.Quad]) -> None:
    with TemporaryFile() as spool:
        publication = Publication(target.records(), spool)
        if quads:
            publication.put(links.LINKS_GRAPH, publication.hold(content_of(to_ntriples(quads))), origin="links")
        publication.withdraw({"links"})
        target.apply(publication)
