"""EAD 4's available forms become digital objects, the unit's own physical description, or notes on copies."""

from fondsgraph.files.xml.parser import Element, attribute, local
from fondsgraph.model.findings import Log
from fondsgraph.model.terms import NOTE_KINDS
from fondsgraph.sources.archival_xml.attributes import omit_details, read_details
from fondsgraph.sources.archival_xml.markup import loose_text
from fondsgraph.sources.ead.ead4.notes import blocks_in, headed_note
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

_DIGITAL_TYPES = {"digitaloriginal": "borndigital", "digitalderived": "derived"}


def rewrite_form(form: Element, log: Log) -> None:
    """Its notes have EAD3's names already."""
    form_type, label = take_attribute(form, "formavailabletype"), named(form, "label")[:1]
    beside = [_headed(note, label) for note in take(form, *NOTE_KINDS)]
    if form_type.lower() == "analogoriginal":
        beside += _original(form, log)
    if address := take_attribute(form, "valueuri") or take_attribute(form, "href"):
        set_attributes(form, href=address)
    if form_type.lower() in _DIGITAL_TYPES or (address and not form_type.lower().startswith("analog")):
        beside += [_file(number, form_type) for number in named(form, "formavailableid") if _address_of(number)]
        _digital_object(form, _DIGITAL_TYPES.get(form_type.lower(), form_type), log)
    else:
        _note(form, form_type, log)
    put_after(form, beside)


def _headed(note: Element, label: list[Element]) -> Element:
    """A restriction or history of one form is the unit's, under a heading that tells which form it is about."""
    headings = [*label, *take(note, "head")]
    note.insert(0, made_from(note, "head", [words_for(note, headings)]))
    return note


def _original(form: Element, log: Log) -> list[Element]:
    found = take(form, "container", "physdescstructured", "dimensions", "physfacet")
    found += [renamed(place, "physloc") for place in take(form, "placename")]
    for description in take(form, "physicaldescription"):
        omit_details(description, read_details(description, log), log)
        found += [made_from(description, "physdesc", [loose_text(description)]), *take_all(description)]
    for element in found:
        if local(element) == "dimensions":
            filled(element, separated(take(element, "quantity", "unittype"), " "))
        elif local(element) == "descriptivenote":
            element.tag = "physdesc"
    return found


def _address_of(number: Element) -> str:
    return attribute(number, "valueuri")


def _file(number: Element, form_type: str) -> Element:
    """An identifier with an address is one of the form's files, such as a page."""
    title = words_for(number, [number])
    digital = made_from(number, "dao")
    set_attributes(digital, href=_address_of(number), linktitle=title, coverage="part")
    set_attributes(digital, daotype=_DIGITAL_TYPES.get(form_type.lower(), ""))
    number.clear(keep_tail=True)
    return digital


def _digital_object(form: Element, digital_type: str, log: Log) -> None:
    # An attribute cannot be marked, so what is internal on its own stays in the description.
    for key, name in (("linktitle", "label"), ("label", "role"), ("identifier", "formavailableid")):
        for child in named(form, name)[:1]:
            if child.get("audience") == form.get("audience") and not len(child) and not attribute(form, key):
                set_attributes(form, **{key: words_for(form, [child])})
                omit_details(child, read_details(child, log), log)
                child.clear(keep_tail=True)
    set_attributes(form, daotype=digital_type)
    form[:] = [made_from(form, "descriptivenote", blocks_in(form, log))]
    form.tag = "dao"


def _note(form: Element, form_type: str, log: Log) -> None:
    label = named(form, "label")[:1]
    members = [child for child in form if child not in label or _address_of(child)]
    if address := take_attribute(form, "href"):
        members.append(made_from(form, "p", [made_from(form, "ref", [address])]))
        members[-1][0].set("href", address)
    note = headed_note("note", form, label, members, log)
    set_attributes(form, audience=note.get("audience", ""), localtype=attribute(form, "localtype") or form_type)
    form[:] = note[:]
    form.tag = "originalsloc" if form_type.lower() == "analogoriginal" else "altformavail"
