"""Gives an agent, place or subject one entry in the index, however many sources name it.

What each source says of it is kept as a mention, which no search finds and which goes with its graph. The entry is made
anew from all the mentions whenever one comes or goes, so it does not depend on their order. Of things that are linked
as the same, one leads: search finds that one, by the words of all. Namesakes that are not linked keep their entries,
and are only shown as one hit.
"""

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import pyoxigraph as ox
import tantivy

from fondsgraph.model.description import UNKNOWN_AGENT_TYPE
from fondsgraph.rico.iris import base_of
from fondsgraph.rico.summary import Summary
from fondsgraph.rico.things.connections import aliases
from fondsgraph.rico.things.facts import THING_SORTS
from fondsgraph.search.documents import (
    BOUNDARY,
    FOLLOWER,
    NAMESAKE,
    addresses,
    as_values,
    document,
    hit_of,
    hits_having,
    searched_fields,
)
from fondsgraph.search.entries import Entry
from fondsgraph.search.names import name_words
from fondsgraph.search.namesakes import name_key, shown_together

_GROUPS_AT_A_TIME = 200


class _Thing(NamedTuple):
    """With all that is linked to it as the same."""

    leader: Summary
    followers: list[Summary]
    sources: set[str]


class Mentions:
    def __init__(self, index: tantivy.Index, writer: tantivy.IndexWriter, dataset: ox.Store) -> None:
        self._index, self._writer, self._dataset = index, writer, dataset
        self._touched: set[str] = set()
        self._seen: set[str] = set()
        self._groups: dict[str, list[str]] = {}
        """As they were linked before, by leader."""
        for hit in hits_having(index, "graph", [FOLLOWER]):
            self._groups.setdefault(hit.leader, [hit.leader]).append(hit.iri)

    def touch(self, iris: Iterable[str]) -> None:
        self._touched.update(iris)

    def touch_linked(self) -> None:
        self.touch(self._groups)

    def commit(self) -> None:
        """Commits what the writer has, and then the entries that follow from it."""
        self._writer.commit()
        self._index.reload()
        self.touch([iri for group in self._groups.values() if not self._touched.isdisjoint(group) for iri in group])
        by_name: dict[str, list[_Thing]] = {}
        for thing in self._remade(self._touched):
            if key := name_key(thing.leader):
                by_name.setdefault(key, []).append(thing)
            else:
                self._add(_entries([thing]))
        keys = {*by_name, *map(name_key, hits_having(self._index, "graph", map(_entry_graph, self._seen)))} - {""}
        for thing in self._remade(hit.iri for hit in hits_having(self._index, "name_key", keys)):
            by_name.setdefault(name_key(thing.leader), []).append(thing)
        for namesakes in by_name.values():
            things = {thing.leader.iri: thing for thing in namesakes}
            for together in shown_together(sorted((thing.leader for thing in namesakes), key=_precedence)):
                self._add(_entries([things[leader.iri] for leader in together]))
        self._writer.commit()

    def _add(self, entries: Iterable[Entry]) -> None:
        for hit, fields in entries:
            self._writer.add_document(document(hit._replace(graph=_entry_graph(hit.iri)), fields))

    def _remade(self, iris: Iterable[str]) -> Iterator[_Thing]:
        """Takes out their entries, and gives those that are still mentioned."""
        groups = list(self._unseen_groups(iris))
        entries = [_entry_graph(iri) for group in groups for iri in group]
        self._writer.delete_documents_by_query(tantivy.Query.term_set_query(self._index.schema, "graph", entries))
        for start in range(0, len(groups), _GROUPS_AT_A_TIME):
            some = groups[start : start + _GROUPS_AT_A_TIME]
            mentions = self._mentions_of(iri for group in some for iri in group)
            for group in some:
                if known := [mentions[iri] for iri in group if iri in mentions]:
                    yield _thing(known)

    def _unseen_groups(self, iris: Iterable[str]) -> Iterator[list[str]]:
        for iri in sorted(iris):
            if iri not in self._seen:
                group = [each for each in aliases(self._dataset, iri) if each not in self._seen]
                self._seen.update(group)
                yield group

    def _mentions_of(self, iris: Iterable[str]) -> dict[str, list[Summary]]:
        """In an order that does not depend on when they came."""
        searcher, mentions = self._index.searcher(), dict[str, list[Summary]]()
        found = addresses(searcher, self._index.schema, "graph", [f"mention {iri}" for iri in iris])
        for stored in sorted(searcher.doc(address)["shown"][1] for address in found):
            mention = Summary(**json.loads(stored) | {"above": ()})
            mentions.setdefault(mention.iri, []).append(mention)
        return mentions


def _entry_graph(iri: str) -> str:
    return f"entry {iri}"


def _thing(group: Sequence[Sequence[Summary]]) -> _Thing:
    """`group` has the mentions of each of the things that are the same."""
    things = sorted(map(_as_one, group), key=_precedence)
    leader = _with_all_of(things[0], things)
    names = list({" ".join(name_words(name)): name for name in (*leader.names, leader.title)}.values())
    years = [str(year) for year in (leader.born, leader.died) if year is not None]
    titles = list(dict.fromkeys([leader.title, *leader.names]))
    leader.elements = {"title": titles, "identifier": leader.numbers, "date": years}
    others = [name for name in names if name != leader.title]
    leader.text = "\n".join(dict.fromkeys(filter(None, [*leader.text.split("\n"), *others])))
    return _Thing(leader, things[1:], {mention.source for mentions in group for mention in mentions})


def _entries(together: Sequence[_Thing]) -> Iterator[Entry]:
    """Search finds only the first, by the words and sources of all."""
    for thing in together:
        leader, shown = thing.leader, together if thing is together[0] else [thing]
        merged = _with_all_of(leader, [each.leader for each in shown])
        folded = {" ".join(name_words(name)): None for name in (*leader.names, leader.title)}
        fields = searched_fields(replace(leader, text=merged.text, languages=merged.languages)) | {
            "source": as_values(sorted({source for each in shown for source in each.sources})),
            "name": [f"{BOUNDARY} {name} {BOUNDARY}" for name in folded if name],
            "name_key": as_values([name_key(leader)]),
            "graph": [] if thing is together[0] else [NAMESAKE],
        }
        yield Entry(hit_of(leader, namesakes=[(each.leader.iri, each.leader.source) for each in shown[1:]]), fields)
        for follower in thing.followers:
            yield Entry(hit_of(follower, leader=leader.iri), searched_fields(follower) | {"graph": [FOLLOWER]})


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
        languages=sorted({language for each in every for language in each.languages}),
        dates=dated.dates,
        years=dated.years,
        born=next((each.born for each in every if each.born is not None), None),
        died=next((each.died for each in every if each.died is not None), None),
    )
