"""Which sort of date a unit's date is: of the records' making, of most of them, or of some other event."""

import re

BULK = re.compile(r"\W*(?:bulk|mostly|mainly|chiefly|predomin|surtout|hovedsak|überwiegend|merendeel)", re.IGNORECASE)
# A label is free text, and mostly just says "Dates". So it counts only where it names another event.
_OTHER_EVENT = re.compile(
    r"digiti[sz]|digitali[sz]|scann|skann|numéris|microfilm|mikrofilm|accession|acqui|deposit|donat|transfer|avlever"
    r"|aflever|versement|processed|processing|catalogu?(?:ed|ing)|modified|record.?keeping|agent.relation|existence"
    r"|usage",
    re.IGNORECASE,
)


def names_other_event(details: dict[str, str]) -> bool:
    """By its label or type. `@datechar` goes before these."""
    return "character" not in details and any(_OTHER_EVENT.search(details.get(key, "")) for key in ("label", "type"))


def says_bulk(text: str, details: dict[str, str]) -> bool:
    """`bulk 1920-1930`, or the label `Bulk dates`, where no attribute gives the sort."""
    return "date_type" not in details and bool(BULK.match(text) or BULK.match(details.get("label", "")))
