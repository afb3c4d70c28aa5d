"""Reads the drafts of EAD 4, by giving their elements the names that EAD3 has for the same things."""

from fondsgraph.files.xml.parser import Element, attribute, line_of, local
from fondsgraph.model.description import FindingAid
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.sources.archival_xml.markup import words_of
from fondsgraph.sources.ead.reader import read_ead

_EAD3_NAMES = {
    "identificationdata": "did",
    "descriptionofcomponents": "dsc",
    "accessconditions": "accessrestrict",
    "useconditions": "userestrict",
    "sourceofacquisition": "acqinfo",
    "physicalortechnicalrequirements": "phystech",
    "publicationnote": "bibliography",
    "otherdescriptiveinfo": "odd",
    "languageofmaterial": "langmaterial",
    "subjectheadings": "controlaccess",
    "unitofmeasurement": "unittype",
    "extent": "physdescstructured",
    "formsavailable": "relations",
    "places": "relations",
    "agents": "relations",
}
_NAME_ELEMENTS = {"person": "persname", "corporatebody": "corpname", "family": "famname"}
_CREATING = ("creat", "author", "origina")
_HOLDING = ("holding", "repository", "archiving")


def is_ead4(root: Element) -> bool:
    return "/ead/v4" in str(root.tag) or any(local(child) == "identificationdata" for part in root for child in part)


def read_ead4(root: Element, log: Log, limits: Limits) -> FindingAid:
    message = "EAD 4 is read as far as its drafts go, and the published version may differ."
    log.warn("draft-format", message, "Compare the result with the source.", line_of(root))
    for part in root:
        if local(part) == "findaiddesc":
            _finding_aid_description(part)
        elif local(part) == "archdesc":
            for element in list(part.iter()):
                _rename(element)
    return read_ead(root, log, limits)


def _finding_aid_description(description: Element) -> None:
    statement = description.makeelement("titlestmt")
    for child in list(description):
        if local(child) in {"title", "agent"}:
            child.tag = "titleproper" if local(child) == "title" else "author"
            statement.append(child)
    description.tag = "control"
    description.append(statement)


def _rename(element: Element) -> None:
    name, parent = local(element), element.getparent()
    within = "" if parent is None else local(parent)
    if name in _EAD3_NAMES and (name != "extent" or len(element)):
        element.tag = _EAD3_NAMES[name]
    elif name == "unitdate" and len(element):
        element.tag = "unitdatestructured"
    elif name == "textualdate":
        element.tag = "date"
    elif name == "descriptivenote" and within == "did":
        element.tag = "didnote"
    elif name == "writingsystem" and within == "langmaterial":
        element.tag = "language"
    elif name == "formavailable":
        _available_form(element)
    elif name == "agent" and within == "relations":
        _agent(element)
    elif name == "place" and within == "relations":
        _place(element)
    elif name in {"h1", "h2", "h3"} and parent is not None:
        _promote_heading(element, parent)


def _available_form(form: Element) -> None:
    form.tag = "dao" if attribute(form, "href") or attribute(form, "valueuri") else "altformavail"
    for child in form if form.tag == "dao" else ():
        child.tag = "descriptivenote"


def _agent(agent: Element) -> None:
    """An agent with its role becomes an origination, a repository or an access point."""
    roles = [child for child in agent if local(child) in {"agentrole", "role", "relationship"}]
    types = [child for child in agent if local(child) == "agenttype"]
    role = ", ".join(filter(None, map(words_of, roles)))
    agent_type = agent.attrib.pop("agentType", "") or "".join(map(words_of, types))
    name = agent.makeelement(_NAME_ELEMENTS.get(agent_type.lower(), "name"), {"relator": role})
    name.sourceline = agent.sourceline  # type: ignore[misc]
    if agent_type and name.tag == "name":
        name.set("localtype", agent_type)
    for child in list(agent):
        if child.get("audience"):
            name.set("audience", child.attrib["audience"])
        if child in roles or child in types:
            agent.remove(child)
        else:
            child.tag = "part" if local(child) in {"label", "agentname"} else child.tag
            name.append(child)
    agent.append(name)
    if any(word in role.lower() for word in _HOLDING):
        agent.tag = "repository"
    else:
        agent.tag = "origination" if not role or any(word in role.lower() for word in _CREATING) else "controlaccess"


def _place(place: Element) -> None:
    names = [child for child in place if local(child) in {"label", "placename"}]
    if len(names) == len(place) and "storage" not in attribute(place, "placetype").lower():
        place.tag = "geogname"
        for name in names:
            name.tag = "part"
    else:
        place.tag = "physloc"


def _promote_heading(heading: Element, parent: Element) -> None:
    """The heading that opens a block of XHTML is the heading of the note around it."""
    extension = parent.getparent() if local(parent) == "xhtml" else parent
    note = None if extension is None else extension.getparent()
    if note is not None and local(note) != "dao" and heading.getprevious() is None and local(note[0]) != "head":
        heading.tag = "head"
        if any(wrapper.get("audience") == "internal" for wrapper in heading.iterancestors()):
            heading.set("audience", "internal")
        note.insert(0, heading)
