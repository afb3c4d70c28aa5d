"""What goes together with an agent, subject or catalogue, by what else its records name."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from tantivy import Query

from fondsgraph.rico.things.connections import holders
from fondsgraph.rico.things.correspondence import correspondents
from fondsgraph.search.documents import FOLLOWER, Hit
from fondsgraph.search.namesakes import name_key
from fondsgraph.web.serving.served_store import View
from fondsgraph.web.site.sections.remembering import remembered

_GROUPS = {"subject": "subjects", "concept": "subjects", "place": "places", "agent": "agents", "name": "agents"}
_MOST_LOOKED_AT, _MOST_SHOWN, _MOST_DECADES = 60, 8, 400
_BAR = 48


class Companion(NamedTuple):
    hit: Hit
    records: int


class Decade(NamedTuple):
    year: int
    records: int
    height: int
    follows_gap: bool


class Company(NamedTuple):
    groups: dict[str, list[Companion]]
    decades: list[Decade]


def company_of(view: View, records: Query, itself: Collection[str], looked_at: int = _MOST_LOOKED_AT) -> Company:
    """`looked_at` is how many of the commonest links are looked up, to see what they lead to."""
    asked = {
        "links": {"terms": {"field": "links", "size": looked_at}},
        "period": {"terms": {"field": "period", "size": _MOST_DECADES}},
    }
    found = view.search.searcher.aggregate(records, asked)
    links, periods = ({str(each["key"]): each["doc_count"] for each in found[name]["buckets"]} for name in asked)
    left_out = {*itself, *all_holders(view)}
    groups: dict[str, list[Companion]] = {name: [] for name in _GROUPS.values()}
    for companion in _companions(view, {iri: count for iri, count in links.items() if iri not in left_out}):
        if companion.hit.sort in _GROUPS:
            groups[_GROUPS[companion.hit.sort]].append(companion)
    return Company({name: each[:_MOST_SHOWN] for name, each in groups.items() if each}, _decades(periods))


@remembered(1)
def all_holders(view: View) -> set[str]:
    return holders(view.dataset)


def correspondents_of(view: View, same: Sequence[str]) -> list[Companion]:
    counts = Counter(correspondents(view.dataset, same))
    return _companions(view, dict(counts.most_common(_MOST_LOOKED_AT)))[: 2 * _MOST_SHOWN]


def namesakes_of(view: View, thing: Hit, same: Collection[str]) -> list[Hit]:
    """What other sources call by the same name, where nobody has said that it is the same."""
    others = {"iri": list(same), "graph": [FOLLOWER]}
    return view.search.having(0, _MOST_LOOKED_AT, others, name_key=[key]).hits if (key := name_key(thing)) else []


def hits_at(view: View, iris: Iterable[str]) -> list[Hit]:
    wanted = list(iris)
    return view.search.having(0, len(wanted), iri=wanted).hits if wanted else []


def _companions(view: View, counts: dict[str, int]) -> list[Companion]:
    """The commonest first. Those that are linked as the same are one."""
    hits, totals = hits_at(view, counts), Counter[str]()
    for hit in hits:
        totals[hit.leader or hit.iri] += counts[hit.iri]
    known = {hit.iri: hit for hit in hits}
    known |= {hit.iri: hit for hit in hits_at(view, totals.keys() - known.keys())}
    companions = [Companion(known[iri], count) for iri, count in totals.items() if iri in known]
    return sorted(companions, key=lambda each: (-each.records, each.hit.title.casefold()))


def _decades(periods: dict[str, int]) -> list[Decade]:
    """None where they would not show a course over time."""
    counts = {int(year): count for year, count in periods.items()}
    if len(counts) < 2 or max(counts.values()) < 2:
        return []
    first, most = min(counts), max(counts.values())
    return [
        Decade(year, count, max(round(_BAR * count / most), 2), year != first and year - 10 not in counts)
        for year, count in sorted(counts.items())
    ]
