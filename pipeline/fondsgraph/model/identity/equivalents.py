"""What an authority record says is its own agent, as against another identity of it or a page about it."""

import re
import unicodedata
from collections.abc import Callable, Iterator

from fondsgraph.model.authorities import Authority, recognise
from fondsgraph.model.description import Agent, Entry, main_of, of_kind, walk_entries
from fondsgraph.model.identity.vocabularies import citation_of
from fondsgraph.model.kinds import Kind

_ENCYCLOPEDIA = re.compile(r"https?://([\w-]+\.)*(wikipedia|wikimedia|wikisource)\.org/", re.IGNORECASE)
# A caption that says where the link leads, and names nobody.
_CAPTION = re.compile(
    r"https?://.*|.*\b(wikipedia|wikidata|viaf|isni|gnd|idref|sudoc|bnf|lcnaf|lccn|orcid|ulan|snac|notice|fiche"
    r"|authority (record|file)|normdatensatz|web ?(site|page)|home ?page|site (web|internet))\b.*",
    re.IGNORECASE,
)
_NOT_THE_SAME = re.compile(
    r"pseud|psevd|pen name|nom de plume|invalid|may ?be|close ?match|likely|possibl|probabl", re.I
)
_NUMBERED: tuple[Kind, ...] = ("record_id", "other_record_id", "agent_identifier", "name", "identity_relation")
_ASIDE = re.compile(r"\([^)]*\)")


def page_of(relation: Entry) -> str:
    """The address, where an identity relation leads to a page about the agent and not to another agent."""
    address = relation.details.get("authority", "")
    if relation.kind != "identity_relation" or "refers_to" in relation.details or recognise(address):
        return ""
    is_captioned = address.startswith(("http://", "https://")) and _CAPTION.fullmatch(relation.text)
    return address if _ENCYCLOPEDIA.match(address) or is_captioned else ""


def own_authorities(
    agent: Agent, control: list[Entry], recogniser: Callable[[str, str], Authority | None] = recognise
) -> list[Authority]:
    """The authority numbers that are the agent's own, among its entries and those of its record's `control`."""
    found = (recogniser(number, scheme) for number, scheme in _own_numbers(agent, control) if number)
    return list(dict.fromkeys(filter(None, found)))


def own_addresses(agent: Agent) -> list[str]:
    """The identifiers by which any other record may point at the agent."""
    numbers = of_kind(agent.entries, "agent_identifier")
    return [each.text for each in numbers if re.match("https?://|urn:|ark:", each.text) and _is_certain(each)]


def _own_numbers(agent: Agent, control: list[Entry]) -> Iterator[tuple[str, str]]:
    for entry in filter(_is_certain, of_kind(control + agent.entries, *_NUMBERED)):
        number, vocabulary = citation_of(entry)
        scheme = entry.details.get("type") or vocabulary
        if entry.kind not in {"name", "identity_relation"}:
            yield entry.text, scheme
        if entry.kind != "identity_relation" or _names_itself(entry, agent):
            yield number, scheme
            yield number, vocabulary


def _is_certain(entry: Entry) -> bool:
    qualifiers = [entry.details.get(key, "") for key in ("type", "vocabulary", "arcrole", "certainty", "status")]
    remarks = [part.text for part in walk_entries(entry.children) if part.kind != "name_part"]
    return not entry.internal and not _NOT_THE_SAME.search(" ".join(qualifiers + remarks))


def _names_itself(relation: Entry, agent: Agent) -> bool:
    """A person's other names may be pseudonyms, so only the main one counts."""
    if not (given := _words(relation.text)) or _CAPTION.fullmatch(relation.text):
        return True
    names = of_kind(agent.entries, "name") if agent.type == "corporateBody" else [main_of(agent.entries, "name")]
    known = [_words(name.text) for name in names if name]
    return any(given <= words or (words <= given and agent.type != "corporateBody") for words in known if words)


def _words(name: str) -> set[str]:
    letters = unicodedata.normalize("NFKD", _ASIDE.sub(" ", name).casefold())
    return set(re.findall(r"[^\W\d]{2,}", "".join(each for each in letters if not unicodedata.combining(each))))
