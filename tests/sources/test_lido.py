"""LIDO as museums really export it."""

from lxml import etree

from fondsgraph.model.findings import Log
from fondsgraph.sources.lido import read_lido


def read(body):
    """The entries that the body gives, and what is not carried."""
    log = Log()
    record = read_lido(etree.fromstring(f"<lido><recordID>1</recordID>{body}</lido>"), log)
    own = [each for each in record.entries if not each.kind.startswith("ac_") and each.text != "PhysicalObject"]
    return [(each.kind, each.text, each.details) for each in own], [what for what, _ in log.omissions]


def concept(label, address):
    namespaces = 'xmlns="http://www.w3.org/2004/02/skos/core#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"'
    return f'<Concept {namespaces} rdf:about="{address}"><prefLabel>{label}</prefLabel></Concept>'


def event(event_type="", in_actor="", in_role=""):
    actor = f"<actor><nameActorSet><appellationValue>Ada Vik</appellationValue></nameActorSet>{in_actor}</actor>"
    in_event = f"<eventActor><actorInRole>{actor}{in_role}</actorInRole></eventActor>"
    return f"<event><eventType>{event_type}</eventType>{in_event}</event>"


def test_a_skos_concept_is_read_as_a_term():
    subject = f"<subjectConcept>{concept('Streik', 'https://example.org/7')}</subjectConcept>"
    far_down = "\n" * 70_000  # libxml2 keeps a line's number in 16 bits
    assert read(far_down + event(concept("Acquisition", "https://example.org/1")) + subject) == (
        [
            ("dc_contributor", "Ada Vik", {"role": "Acquisition"}),
            ("dc_subject", "Streik", {"authority": "https://example.org/7"}),
        ],
        [],
    )


def test_a_term_goes_before_the_concept_beside_it():
    body = f"<classification>{concept('Banner', 'https://example.org/7')}<term>Fane</term></classification>"
    assert read(body) == ([("dc_subject", "Fane", {})], ["<preflabel> in <concept>"])


def test_further_names_and_numbers_are_reported():
    numbers = "<actorID>12</actorID><actorID>https://example.org/ada</actorID>"
    other_name = "<nameActorSet><appellationValue>Ada Holm</appellationValue></nameActorSet>"
    assert read(event(in_actor=other_name + numbers) + "<recordID>2</recordID>") == (
        [("dc_creator", "Ada Vik", {"authority": "https://example.org/ada"})],
        ["<appellationvalue> in <nameactorset>", "<actorid> in <actor>", "<recordid> in <lido>"],
    )


def test_an_attribution_keeps_its_qualifier():
    entries, _ = read(event(in_role="<attributionQualifierActor>Copy after</attributionQualifierActor>"))
    assert entries[1:] == [("dc_description", "Copy after: Ada Vik", {})]


def test_the_licence_of_the_record_is_not_that_of_the_object():
    rights = "<{0}><rightsType><term>{1}</term></rightsType></{0}>".format
    assert read(rights("rightsWorkSet", "In copyright") + rights("recordRights", "CC0"))[0] == [
        ("dc_rights", "In copyright", {}),
        ("dc_other", "CC0", {"heading": "recordrights"}),
    ]
