"""What EAD 4 says of the finding aid itself becomes the statements of EAD3's `control`."""

import re

from fondsgraph.files.xml.parser import Element, attribute, local
from fondsgraph.model.findings import Log
from fondsgraph.model.roles.meanings import meanings_of
from fondsgraph.sources.ead.ead4.notes import LABELS, ROLES, blocks_in, headed_note
from fondsgraph.sources.ead.ead4.rewriting import (
    filled,
    made_from,
    named,
    put_after,
    renamed,
    separated,
    set_attributes,
    take,
    take_all,
    take_attribute,
    words_for,
)

_SPONSORING = re.compile(r"sponsor|fund", re.IGNORECASE)
_OF_PUBLICATION = re.compile(r"$|.*(publi|issu)", re.IGNORECASE)


def rewrite_control(control: Element, log: Log) -> None:
    if level := take_attribute(control, "detaillevel"):
        control.append(made_from(control, "localcontrol", [made_from(control, "term", [level])]))
        control[-1].set("localtype", "detailLevel")
    for history in named(control, "maintenancehistory"):
        for agent in [agent for event in history for agent in named(event, "agent") if len(agent)]:
            _performer(agent, log)


def _performer(agent: Element, log: Log) -> None:
    types, labels = take(agent, "agenttype"), take(agent, *LABELS)
    more = blocks_in(take_all(agent), log)
    put_after(agent, [*types, *([made_from(agent, "eventdescription", more)] if more else [])])
    filled(agent, separated(labels, ", "))


def rewrite_description(description: Element, log: Log) -> None:
    """`findAidDesc`."""
    members = [member for child in description[:] for member in _members(child, log)]
    if attribute(description, "href"):
        link = made_from(description, "representation")
        set_attributes(link, **{key: take_attribute(description, key) for key in ("href", "linkrole", "linktitle")})
        members.append(link)
    description[:] = members
    description.tag = "control"


def _members(element: Element, log: Log) -> list[Element]:
    name = local(element)
    if name == "title":
        return [made_from(element, "titlestmt", _titles(element))]
    if name == "agent":
        return _agent(element, log)
    if name == "place":
        element[:] = blocks_in(element, log)
        return [made_from(element, "publicationstmt", [renamed(element, "address")])]
    if name == "citedrange":
        return [made_from(element, "publicationstmt", [renamed(element, "num")])]
    if name == "date" and _OF_PUBLICATION.match(attribute(element, "localtype")):
        return [made_from(element, "publicationstmt", [element])]
    if name in {"date", "formattingextension"}:
        local_type = take_attribute(element, "localtype")
        note = made_from(element, "controlnote", blocks_in([element], log))
        set_attributes(note, localtype=local_type)
        return [note]
    return [element]


def _titles(title: Element) -> list[Element]:
    parts = take(title, "part")
    subtitles = [part for part in parts if attribute(part, "localtype").lower() == "subtitle"]
    filled(title, separated((part for part in parts if part not in subtitles), " "))
    return [renamed(title, "titleproper"), *(renamed(part, "subtitle") for part in subtitles)]


def _agent(agent: Element, log: Log) -> list[Element]:
    role, labels = words_for(agent, take(agent, *ROLES)), take(agent, *LABELS)
    set_attributes(agent, agentType=words_for(agent, take(agent, "agenttype")), localtype=role)
    more = take_all(agent)
    notes = [headed_note("controlnote", agent, labels[:1], more, log)] if more else []
    filled(agent, separated(labels, ", "))
    if "publisher" in meanings_of(role):
        return [made_from(agent, "publicationstmt", [renamed(agent, "publisher")]), *notes]
    return [
        made_from(agent, "titlestmt", [renamed(agent, "sponsor" if _SPONSORING.search(role) else "author")]),
        *notes,
    ]
