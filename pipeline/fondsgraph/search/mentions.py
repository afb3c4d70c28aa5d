"""Gives an agent, place or subject one entry in the index, however many sources name it.

What each source says of it is kept as a mention, which no search finds and which goes with its graph. The entry is made
anew from all the mentions whenever one comes or goes, so it does not depend on their order. Of things that are linked
as the same, one leads: search finds that one, by the words of all.
"""

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import pyoxigraph as ox
import tantivy

from fondsgraph.model.description import UNKNOWN_AGENT_TYPE
from fondsgraph.rico.iris import base_of
from fondsgraph.rico.summary import Summary
from fondsgraph.rico.things.connections import aliases
from fondsgraph.rico.things.facts import THING_SORTS
from fondsgraph.search.documents import FOLLOWER, Hit, addresses, full_document, hit_of, hits_having, item_document
from fondsgraph.search.names import name_words

_GROUPS_AT_A_TIME = 200


class Mentions:
    def __init__(self, index: tantivy.Index, writer: tantivy.IndexWriter, dataset: ox.Store) -> None:
        self._index, self._writer, self._dataset = index, writer, dataset
        self._touched: set[str] = set()
        self._groups: dict[str, list[str]] = {}
        """As they were linked before, by leader."""
        for hit in hits_having(index, "graph", [FOLLOWER]):
            self._groups.setdefault(hit.leader, [hit.leader]).append(hit.iri)

    def add(self, summary: Summary, hit: Hit) -> None:
        document = item_document(hit._replace(text=""), filed_as="mention")
        document.add_text("graph", f"mention {hit.iri}")
        document.add_bytes("shown", json.dumps(vars(summary), ensure_ascii=False).encode())
        self._writer.add_document(document)
        self._touched.add(hit.iri)

    def touch(self, iris: Iterable[str]) -> None:
        self._touched.update(iris)

    def touch_linked(self) -> None:
        self.touch(self._groups)

    def commit(self) -> None:
        """Commits what the writer has, and then the entries that follow from it."""
        self._writer.commit()
        self._index.reload()
        self.touch([iri for group in self._groups.values() if not self._touched.isdisjoint(group) for iri in group])
        groups = list(self._touched_groups())
        entries = [f"entry {iri}" for group in groups for iri in group]
        self._writer.delete_documents_by_query(tantivy.Query.term_set_query(self._index.schema, "graph", entries))
        for start in range(0, len(groups), _GROUPS_AT_A_TIME):
            self._add_entries(groups[start : start + _GROUPS_AT_A_TIME])
        self._writer.commit()

    def _add_entries(self, groups: Sequence[Sequence[str]]) -> None:
        mentions = self._mentions_of(iri for group in groups for iri in group)
        for group in groups:
            for document in _entries([mentions[iri] for iri in group if iri in mentions]):
                self._writer.add_document(document)

    def _touched_groups(self) -> Iterator[list[str]]:
        seen: set[str] = set()
        for iri in sorted(self._touched):
            if iri not in seen:
                group = [each for each in aliases(self._dataset, iri) if each not in seen]
                seen.update(group)
                yield group

    def _mentions_of(self, iris: Iterable[str]) -> dict[str, list[Summary]]:
        """In an order that does not depend on when they came."""
        searcher, mentions = self._index.searcher(), dict[str, list[Summary]]()
        found = addresses(searcher, self._index.schema, "graph", [f"mention {iri}" for iri in iris])
        for stored in sorted(searcher.doc(address)["shown"][1] for address in found):
            mention = Summary(**json.loads(stored))
            mentions.setdefault(mention.iri, []).append(mention)
        return mentions


def _entries(group: Sequence[Sequence[Summary]]) -> Iterator[tantivy.Document]:
    """`group` has the mentions of each of the things that are the same."""
    things = sorted(map(_as_one, group), key=_precedence)
    if not things:
        return
    leader = _with_all_of(things[0], things)
    years = [str(year) for year in (leader.born, leader.died) if year is not None]
    folded = {" ".join(name_words(name)): name for name in (*leader.names, leader.title)}
    leader.elements = {"title": list(folded), "identifier": leader.numbers, "date": years}
    sources = {mention.source for mentions in group for mention in mentions}
    others = [name for name in folded.values() if name != leader.title]
    leader.text = "\n".join(dict.fromkeys(filter(None, [*leader.text.split("\n"), *others])))
    yield full_document(leader, hit_of(leader, f"entry {leader.iri}"), sources)
    for thing in things[1:]:
        document = full_document(thing, hit_of(thing, f"entry {thing.iri}")._replace(leader=leader.iri))
        document.add_text("graph", FOLLOWER)
        yield document


def _precedence(thing: Summary) -> tuple[int, bool, str]:
    """The described before the named, and the shared before what only one fonds or catalogue names."""
    return THING_SORTS.index(thing.sort), bool(base_of(thing.iri)), thing.iri


def _as_one(mentions: Sequence[Summary]) -> Summary:
    """Its title is that of its own description, or else the commonest wording."""
    wordings = Counter(mention.title for mention in mentions)
    ranked = sorted(mentions, key=lambda each: (THING_SORTS.index(each.sort), -wordings[each.title], each.title))
    return _with_all_of(ranked[0], ranked)


def _with_all_of(main: Summary, every: Sequence[Summary]) -> Summary:
    if len(every) == 1:
        return main
    dated = next((each for each in every if each.dates), main)
    return replace(
        main,
        level=next((each.level for each in every if each.level != UNKNOWN_AGENT_TYPE), main.level),
        source=main.source if all(each.source == main.source for each in every) else "",
        text="\n".join(dict.fromkeys(each.text for each in every if each.text)),
        names=sorted({name for each in every for name in each.names}),
        numbers=sorted({number for each in every for number in each.numbers}),
        links=sorted({link for each in every if each.iri == main.iri for link in each.links}),
        dates=dated.dates,
        years=dated.years,
        born=next((each.born for each in every if each.born is not None), None),
        died=next((each.died for each in every if each.died is not None), None),
    )
