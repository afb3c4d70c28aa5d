import pytest

import fondsgraph
from support import TURTLE_HEAD, all_bytes, component, convert_text, eac, ead, kinds, lifted, triples, write

SECRET = "zqhemmelig"
INTERNAL = 'audience="internal"'
NUMBER = "01010100131"  # passes the check digits; the day is in 1901


def in_fonds(*components):
    return ead(f"<dsc>{''.join(components)}</dsc>")


def address(line_type):
    return f'<place><address localType="{line_type}"><addressLine>{SECRET}</addressLine></address></place>'


PLANTED = {
    "unit": in_fonds(component(SECRET, attributes=f'id="{SECRET}" {INTERNAL}')),
    "unit below": in_fonds(component("x", component(SECRET, attributes='audience="external"'), INTERNAL)),
    "agent known only there": in_fonds(component("x", attributes=INTERNAL, did=f"<origination>{SECRET}</origination>")),
    "note": ead(f"<odd {INTERNAL}><head>{SECRET}</head><p>{SECRET}</p></odd>"),
    "paragraph": ead(f"<odd><p>Åpent</p><p {INTERNAL}>{SECRET}</p></odd>"),
    "name in a title": in_fonds(component(f"Brev fra <persname {INTERNAL}>{SECRET}</persname>")),
    "reference code": in_fonds(component("x", did=f"<unitid {INTERNAL}>{SECRET}</unitid>")),
    "wrapper": ead(f"<controlaccess {INTERNAL}><subject>{SECRET}</subject></controlaccess>"),
    "digital object": ead(did=f'<unittitle>x</unittitle><dao {INTERNAL} href="https://example.org/{SECRET}"/>'),
    "link to a withheld unit": in_fonds(
        component("x", f'<odd><p><ref target="{SECRET}">Se</ref></p></odd>'),
        component("y", attributes=f'id="{SECRET}" {INTERNAL}'),
    ),
    "capitals": ead(f'<odd audience="INTERNAL"><p>{SECRET}</p></odd>'),
    "whole file": ead(f"<odd><p>{SECRET}</p></odd>", record_id=SECRET).replace("<ead ", f"<ead {INTERNAL} "),
    "AtoM's draft": in_fonds(component(SECRET, '<odd type="publicationStatus"><p>Draft</p></odd>')),
    "unknown element": in_fonds(component("x", f"<{SECRET}>ord</{SECRET}>", INTERNAL)),
    "typed as e-mail": eac(
        f'<localDescription localType="email"><term>{SECRET}</term></localDescription>', agent_type="person"
    ),
    "mailto": eac(relations=f'<cpfRelation xlink:href="mailto:{SECRET}@x.example"/>', agent_type="person"),
    "street": eac(address("postalAdress"), agent_type="person"),
    "telephone": eac(address("phoneNumber"), agent_type="person"),
    "e-mail": eac(address("email"), agent_type="person"),
    "identity number": eac(identity=f'<entityId localType="fnr">{SECRET}</entityId>', agent_type="person"),
}


def in_store(store):
    return str(fondsgraph.query("SELECT * { GRAPH ?g { ?s ?p ?o } }", store).rows)


@pytest.mark.parametrize("place", PLANTED)
def test_what_is_withheld_leaves_no_trace(tmp_path, place):
    source = write(tmp_path / "in.xml", PLANTED[place])
    public = fondsgraph.convert(source, tmp_path / "public")
    assert public.ok
    assert public.withheld
    assert SECRET not in str(all_bytes(tmp_path / "public"))
    assert place == "whole file" or b"fg:isPartial true" in (tmp_path / "public" / "in.ttl").read_bytes()

    assert fondsgraph.convert(source, tmp_path / "all", audience="all").ok
    assert SECRET in (tmp_path / "all" / "in.ttl").read_text(encoding="utf-8")
    for given in (source, tmp_path / "all"):
        assert fondsgraph.publish(given, tmp_path / "store", audience="all").ok
        assert SECRET in in_store(tmp_path / "store")
        assert fondsgraph.publish(given, tmp_path / "store").ok
        assert SECRET not in in_store(tmp_path / "store")


@pytest.mark.parametrize("place", PLANTED)
def test_the_marks_survive_the_way_back(tmp_path, place):
    fondsgraph.convert(write(tmp_path / "in.xml", PLANTED[place]), tmp_path / "all", audience="all")
    for target in ("eac-cpf", "eac2") if "eac-cpf" in PLANTED[place] else ("ead3", "ead2002"):
        assert fondsgraph.rebuild(tmp_path / "all", tmp_path / target, to=target).ok
        report = fondsgraph.convert(tmp_path / target, tmp_path / "public")
        assert report.withheld
        assert SECRET not in report.graph().serialize()


def test_a_mark_on_the_header_alone_is_boilerplate(tmp_path):
    assert lifted(tmp_path, ead().replace("<control>", f"<control {INTERNAL}>")) == lifted(tmp_path, ead())


def test_an_earlier_output_goes_when_its_source_is_withheld(tmp_path):
    assert convert_text(tmp_path, PLANTED["whole file"], audience="all")[1]
    report, turtle = convert_text(tmp_path, PLANTED["whole file"])
    assert (kinds(report), turtle) == (["withdrawn"], "")


def test_what_atom_has_published_is_public(tmp_path):
    assert SECRET in convert_text(tmp_path, PLANTED["AtoM's draft"].replace("Draft", "publié"))[1]


def test_a_rule_that_matches_nothing_is_a_warning(tmp_path):
    rules = '[audience]\nsubtrees = ["P", "Q"]\nlevels = ["item", "fil"]'
    report, _ = convert_text(tmp_path, in_fonds(component("x", did="<unitid>P</unitid>")), profile=rules)
    assert [(each.kind, each.message.split()[0]) for each in report.findings] == [
        ("idle-rule", "'fil'"),
        ("idle-rule", "'Q'"),
    ]


@pytest.mark.parametrize(
    "edit",
    [
        f'<record/f/new> a rico:RecordSet ; rico:title "{SECRET}" ; rico:isDirectlyIncludedIn <record/f/closed> .',
        '<record/f/open> fg:audience "internal" .',
    ],
)
def test_an_edit_in_a_file_of_its_own_is_selected_with_its_graph(tmp_path, edit):
    title = SECRET if "audience" in edit else "Åpen"
    source = in_fonds(component(title, attributes='id="open"'), component("x", attributes=f'id="closed" {INTERNAL}'))
    convert_text(tmp_path, source, audience="all")
    alone = write(tmp_path / "rdf" / "edit.ttl", TURTLE_HEAD + edit)
    assert fondsgraph.publish(tmp_path / "rdf", tmp_path / "store").ok
    assert kinds(fondsgraph.publish(alone, tmp_path / "store")) == ["cannot-withhold"]
    assert "Fonds" in in_store(tmp_path / "store")
    assert SECRET not in in_store(tmp_path / "store")


def test_an_organisations_address_and_a_persons_town_are_public(tmp_path):
    assert SECRET in convert_text(tmp_path, eac(address("email")))[1]
    assert SECRET in convert_text(tmp_path, eac(address("municipality"), agent_type="person"))[1]


@pytest.mark.parametrize(
    "source",
    [
        eac(record_id=NUMBER, agent_type="person"),
        ead(did=f'<origination><persname identifier="{NUMBER}">N</persname></origination>'),
    ],
)
def test_an_identity_number_is_in_no_iri_or_value(tmp_path, source):
    report, turtle = convert_text(tmp_path, source)
    assert turtle
    assert NUMBER not in turtle + report.to_json()


@pytest.mark.parametrize("number", [NUMBER, "010101-0001"])
def test_an_identity_number_in_prose_is_a_warning(tmp_path, number):
    report, _ = convert_text(tmp_path, ead(f"<odd><p>Fødselsnummer {number}.</p></odd>"))
    assert kinds(report) == ["identity-number"]
    assert number not in report.to_json()


@pytest.mark.parametrize(
    ("rule", "hidden"),
    [
        ('levels = ["Item"]', component(SECRET, attributes='level="item"')),
        ('fields = ["location"]', component("x", did=f"<physloc>{SECRET}</physloc>")),
        ('subtrees = ["P"]', component("x", component(SECRET), did="<unitid>P</unitid>")),
        ("younger_than = 60", component(SECRET, did="<unitdate>1950-2020</unitdate>")),
        ("younger_than = 60", component(SECRET, did="<unitdate>03/04/2015</unitdate>")),
        ('levels = ["item"]', component(SECRET, attributes='otherlevel="Item"')),
    ],
)
def test_the_profiles_rules(tmp_path, rule, hidden):
    source = in_fonds(hidden, component("Åpen", attributes='id="open"', did="<unitdate>1920</unitdate>"))
    _, turtle = convert_text(tmp_path, source, profile=f"[audience]\n{rule}")
    assert SECRET not in turtle
    assert triples('<record/f/open> rico:title "Åpen" .') <= triples(turtle)

    assert SECRET in convert_text(tmp_path, source)[1]
    fondsgraph.publish(tmp_path / "rdf", tmp_path / "store", profile=tmp_path / "profile.toml")
    assert "Åpen" in in_store(tmp_path / "store")
    assert SECRET not in in_store(tmp_path / "store")


def test_rebuilding_from_a_partial_graph_says_so(tmp_path):
    convert_text(tmp_path, PLANTED["note"])
    assert kinds(fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "xml", to="ead3")) == ["partial-graph"]
    assert "fg:isPartial true" in convert_text(tmp_path, (tmp_path / "xml" / "f.xml").read_bytes())[1]


@pytest.mark.parametrize(
    ("rule", "hidden"),
    [
        ('levels = ["Sub-series"]', component(SECRET, attributes='level="subseries"')),
        ('levels = ["personalmappe"]', component(SECRET, attributes='level="file" otherlevel="Personalmappe"')),
        ('subtrees = ["p  1"]', component(SECRET, did="<unitid>P 1</unitid>")),
        ('subtrees = ["A/P/1"]', component("x", component(SECRET, did="<unitid>1</unitid>"), did="<unitid>P</unitid>")),
    ],
)
def test_a_rule_holds_however_the_unit_spells_it(tmp_path, rule, hidden):
    source = ead(f"<dsc>{hidden}</dsc>", did="<unitid>A</unitid><unittitle>Åpen</unittitle>")
    report, turtle = convert_text(tmp_path, source, profile=f"[audience]\n{rule}")
    assert (kinds(report), "Åpen" in turtle, SECRET in turtle) == ([], True, False)


RECORD = (
    '<record xmlns="http://biblstandard.dk/abm/namespace/dkabm/" xmlns:dc="http://purl.org/dc/elements/1.1/"'
    ' xmlns:ac="http://biblstandard.dk/ac/namespace/"><ac:identifier>f</ac:identifier><ac:source>M</ac:source>'
    f"<dc:title>Glas</dc:title><dc:creator>{SECRET}</dc:creator></record>"
)


@pytest.mark.parametrize(
    ("rule", "source"),
    [
        ('subtrees = ["f"]', ead(f"<odd><p>{SECRET}</p></odd>")),
        ('subtrees = ["f"]', RECORD),
        ('fields = ["creator"]', RECORD),
    ],
)
def test_a_rule_holds_for_a_whole_finding_aid_and_a_catalogue_record(tmp_path, rule, source):
    report, turtle = convert_text(tmp_path, source, profile=f"[audience]\n{rule}")
    assert (kinds(report), bool(report.withheld), SECRET in turtle) == ([], True, False)
