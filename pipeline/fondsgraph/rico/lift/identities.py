"""Which mentions name the same thing in every file, and what that thing's IRI is. `docs/identity.md` has the rules."""

from functools import lru_cache
from typing import NamedTuple

from fondsgraph.model.authorities import Authority, recognise
from fondsgraph.model.description import Agent, Description, Entry, FindingAid, main_of, of_kind, text_of
from fondsgraph.model.identity.equivalents import own_addresses, own_authorities
from fondsgraph.model.identity.headings import agency_key, heading_of, without_closing_stop
from fondsgraph.model.identity.vocabularies import citation_of, is_placeholder, vocabulary_name
from fondsgraph.model.languages import language_tag
from fondsgraph.rdf.statements import Literal, Statement
from fondsgraph.rdf.terms import web_address
from fondsgraph.rico.iris import agent_iri
from fondsgraph.rico.thing_iris import (
    bare_name,
    first_numbered_iri,
    heading_iri,
    holder_iri,
    numbered_iri,
    record_iri_of,
    word_iri,
)

_TERMS = {
    "rico:Concept", "rico:DocumentaryFormType", "rico:Activity", "rico:OccupationType", "rico:LegalStatus",
    "rico:CorporateBodyType", "rico:DemographicGroup",
}  # fmt: skip
"""The same by their wording alone. Any other thing needs a vocabulary too."""
_CONCEPTS = {*_TERMS, "rico:Type"}
# The Library of Congress gives a name or place one heading, in its file of names and as a subject alike.
_ONE_FILE_OF_HEADINGS = {"lcsh", "lcnaf"}


class Identity(NamedTuple):
    iri: str
    label: str
    earlier: str = ""
    """The IRI that the first release made from its number. Without one, that was the IRI of its bare name."""
    links: tuple[Statement, ...] = ()
    vocabulary: str | None = None
    """That of a term, which is empty if the source names none."""
    language: str = ""
    """That of the label, where it is not the source's."""


def identity_of(mention: Entry, class_name: str, agency: str = "") -> Identity | None:
    """None for what is only the same within its document. `agency` is the document's, from `agency_of`."""
    if class_name == "rico:Language":
        return _language(mention.details["code"]) if "code" in mention.details else None
    number, vocabulary = citation_of(mention)
    if number or "refers_to" in mention.details:
        return _numbered(mention, class_name, number, vocabulary)
    label = without_closing_stop(bare_name(mention))
    if is_placeholder(label) or class_name == "rico:RecordResource":
        return None
    if mention.kind in {"repository", "agency_name"}:
        return Identity(holder_iri(mention.details.get("repository_code", agency), label), label)
    name = vocabulary_name(vocabulary)
    if not name and class_name not in _TERMS:
        return None
    return Identity(_by_heading(mention, class_name, name), label, vocabulary=name if class_name in _CONCEPTS else None)


def agency_of(description: Description) -> str:
    """The code of the agency that keeps a description, or else of the one that numbered its fonds."""
    control = [entry for entry in description.entries if not entry.internal]
    code, country = text_of(control, "agency_code"), text_of(control, "agency_country")
    if not code and isinstance(description, FindingAid):
        main = main_of(description.fonds.entries, "identifier")
        if main and not main.internal:
            code, country = main.details.get("repository_code", ""), main.details.get("country", country)
    return "" if is_placeholder(code) else agency_key(code, country)


def same_as(agent: Agent, control: list[Entry], base_iri: str) -> list[Statement]:
    """Ties an authority record's agent to the world, and to the IRIs that other files make from its numbers."""
    statements, ours = list[Statement](), [numbered_iri("rico:Agent", each, "") for each in own_addresses(agent)]
    for known in own_authorities(agent, control):
        statements += _links_to(known)
        ours.append(agent_iri(f"{known.scheme}/{known.number}"))
    ours += [record_iri_of("rico:Agent", each.text) for each in of_kind(control, "record_id") if _is_key(each, agent)]
    return statements + [("owl:sameAs", iri) for iri in ours if iri != agent.iri.removeprefix(base_iri)]


def _is_key(record_id: Entry, agent: Agent) -> bool:
    """Whether the agent's IRI is that number within a known scheme."""
    return not record_id.internal and agent.iri.endswith(f"/{record_id.text}")


def _language(written: str) -> Identity:
    code, name, is_listed = _standard_language(written)
    links: list[Statement] = [("rico:identifier", Literal(code))]
    if is_listed:
        links.append(("rdfs:seeAlso", f"http://id.loc.gov/vocabulary/iso639-2/{code}"))
    iri, earlier = word_iri("rico:Language", code), word_iri("rico:Language", written.lower())
    return Identity(iri, name or code, earlier, tuple(links), language="en")


@lru_cache(maxsize=256)
def _standard_language(code: str) -> tuple[str, str, bool]:
    """The code that stands for all that mean the same, its English name, and whether ISO 639-2 lists it.

    An unknown code stands for itself.
    """
    import iso639  # reads its tables, which only a source with a language should wait for

    tag = language_tag(code)
    if not iso639.is_language(tag, ("pt1", "pt2b", "pt3", "pt5")):
        return code.lower(), "", False
    language = iso639.Lang(tag)
    return language.pt2b or language.pt3 or language.pt5, language.name, bool(language.pt2b)


def _numbered(mention: Entry, class_name: str, number: str, vocabulary: str) -> Identity:
    details, name = mention.details, vocabulary_name(vocabulary)
    known = recognise(number, vocabulary) or recognise(number, name)
    links = _links_to(known) if known else [("rdfs:seeAlso", address) for address in [web_address(number)] if address]
    # The first release did not look for a number in a name's parts, in place of a vocabulary, or for a book's place.
    is_stated = bool(number) and number == details.get("authority") and mention.kind != "dc_spatial"
    earlier = first_numbered_iri(class_name, number, details.get("vocabulary", "")) if is_stated else ""
    if "refers_to" in details:
        iri = record_iri_of(class_name, details["refers_to"])
        # Every package has a file of the same name.
        return Identity(iri, mention.text, iri if number.endswith(".xml") else earlier or iri, tuple(links))
    scheme = known.scheme if known else name
    if scheme in _ONE_FILE_OF_HEADINGS and name in _ONE_FILE_OF_HEADINGS and mention.text:
        links.append(("owl:sameAs", _by_heading(mention, class_name, name)))
    if class_name == "rico:Activity" and "broader" in details:
        links.append(("rico:isDirectSubeventOf", numbered_iri(class_name, details["broader"], vocabulary)))
    # An activity with a number of the archive's own is one creator's, and no term.
    is_term = class_name in _CONCEPTS and (class_name != "rico:Activity" or bool(scheme) or not is_stated)
    iri = numbered_iri(class_name, number, vocabulary)
    return Identity(iri, mention.text, earlier, tuple(links), scheme if is_term else None)


def _by_heading(mention: Entry, class_name: str, vocabulary: str) -> str:
    if vocabulary in _ONE_FILE_OF_HEADINGS and class_name not in _CONCEPTS:
        vocabulary = "lcsh" if class_name == "rico:Place" else "lcnaf"
    return heading_iri(class_name, vocabulary, heading_of(mention, is_name=class_name in {"rico:Agent", "rico:Thing"}))


def _links_to(known: Authority) -> list[Statement]:
    return [("owl:sameAs", known.link), *([("rdfs:seeAlso", known.page)] if known.page else [])]
