"""Each rule that AtoM's importers were seen to have."""

import csv
from pathlib import Path

import pytest

import fondsgraph
from support import SAMPLE_PROFILE, SAMPLES, all_bytes, component, eac, ead, independent_check, kinds, parse_xml, write
from targets.importing import ead2002

CASES = Path(__file__).parent / "atom_cases"
TABLES = Path(__file__).parent.parent / "sources" / "atom_cases"
INTERNAL, SECRET = 'audience="internal"', "zqsecret"
EVENT = ("eventTypes", "eventActors", "eventDates", "eventActorHistories")


def rebuilt(folder, *sources, to="atom-csv", **options):
    """Each source is a path or a file's text."""
    for number, source in enumerate(sources):
        content = source.read_bytes() if isinstance(source, Path) else source.encode()
        write(folder / "in" / f"{number}.{'xml' if content.startswith(b'<') else 'csv'}", content)
    assert fondsgraph.convert(folder / "in", folder / "rdf", audience="all", **options).ok
    report = fondsgraph.rebuild(folder / "rdf", folder / "atom", to=to)
    assert report.ok, report.findings
    return report


def read(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def table(folder, name="descriptions"):
    return read(folder / "atom" / f"{name}.csv")


def rows(folder, *sources, **options):
    rebuilt(folder, *sources, **options)
    return table(folder)


def archdesc(folder, *sources):
    rebuilt(folder, *sources, to="atom-ead")
    [path] = (folder / "atom").glob("*.xml")
    return parse_xml(path).find("archdesc")


def cells(row, *columns):
    return tuple(row.get(column, "") for column in columns)


def events(row):
    return set(zip(*(cell.split("|") for cell in cells(row, *EVENT)), strict=True))


def person(name, attributes=""):
    return f"<persname {attributes}><part>{name}</part></persname>"


def origination(*names):
    return f"<origination>{''.join(names)}</origination>"


def in_language(code):
    return f'<languagedeclaration><language langcode="{code}"/><script scriptcode="Latn"/></languagedeclaration>'


@pytest.mark.parametrize(
    ("code", "level", "wanted"),
    [
        ("nob", "file", ("en", "nb", "Draft", "File", "Creation")),
        ("fin", "file", ("en", "fi", "Draft", "File", "Creation")),
        ("swe", "item", ("sv", "", "Utkast", "Objekt", "Skapande")),
        ("fre", "recordgrp", ("fr", "", "Ébauche", "Regroupement de documents", "Création/Production")),
        ("swe", "recordgrp", ("en", "sv", "Draft", "Record group", "Creation")),
    ],
)
def test_terms_and_culture_agree(tmp_path, code, level, wanted):
    source = ead(control=in_language(code), did="<unitdate>1900</unitdate>", attributes=f'level="{level}" {INTERNAL}')
    [row] = rows(tmp_path, source)
    assert (
        cells(row, "culture", "languageOfDescription", "publicationStatus", "levelOfDescription", "eventTypes")
        == wanted
    )


def test_norwegian_that_was_filed_under_english_is_read_back_as_norwegian(tmp_path):
    rebuilt(
        tmp_path,
        ead(control=in_language("nob")),
        eac(control='<languageDeclaration><language languageCode="nob"/></languageDeclaration>'),
    )
    turtle = fondsgraph.convert(tmp_path / "atom", tmp_path / "again").graph().serialize()
    assert '"Fonds"@nb' in turtle
    assert '"Laget"@nb' in turtle


@pytest.mark.parametrize(
    "case",
    [
        "csv-translated-status-and-event-types",
        "event-type-not-english",
        "item-in-french-becomes-record-set",
        "printer-becomes-subject",
        "single-day-becomes-open-range",
        "record-group-becomes-otherlevel",
    ],
)
def test_atoms_terms_come_back(tmp_path, case):
    path = TABLES / f"atom-{case}.csv"
    for before, after in zip(read(path), rows(tmp_path, path), strict=True):
        filled = before.keys() & {"culture", "publicationStatus", "eventTypes", "eventActors", "eventDates"}
        assert {column: after[column] for column in filled} == {column: before[column] for column in filled}


def test_a_translation_follows_its_unit(tmp_path):
    written = rows(tmp_path, TABLES / "atom-translation-row-becomes-second-fonds.csv")
    assert [cells(row, "legacyId", "title", "culture") for row in written] == [
        ("1", "Roux fonds", "en"),
        ("1", "Fonds Roux", "fr"),
    ]


def test_keys_differ_as_atom_compares_them(tmp_path):
    written = rows(tmp_path, "legacyId,parentId,title\n0,,A\n1.1,0,B\n1.10,0,C\nx,0,D\nX,0,E")
    keys = [row["legacyId"] for row in written]
    assert (keys[1], keys[3], {"0", "1.10", "X"}.intersection(keys)) == ("1.1", "x", set())
    assert {row["parentId"] for row in written[1:]} == {keys[0]}


def test_a_fonds_with_no_title_has_that_of_its_finding_aid(tmp_path):
    header = "<eadid>f</eadid><filedesc><titlestmt><titleproper>Hafenamt</titleproper></titlestmt></filedesc>"
    source = ead2002("<unitid>H 1</unitid>", header=header)
    assert rows(tmp_path / "csv", source)[0]["title"] == "Hafenamt"
    assert archdesc(tmp_path / "ead", source).findtext("did/unittitle") == "Hafenamt"


def test_a_record_group(tmp_path):
    assert rows(tmp_path, CASES / "recordgrp-becomes-new-atom-level.xml")[0]["levelOfDescription"] == "Record group"


def test_each_further_identifier_has_a_label(tmp_path):
    row = rows(tmp_path, CASES / "atom-null-label.xml")[0]
    assert cells(row, "alternativeIdentifiers", "alternativeIdentifierLabels") == ("Y|Z", "Identifier|Identifier")


@pytest.mark.parametrize(
    ("did", "wanted"),
    [
        ("<container>7</container>", ("7", "Container", "")),
        ("<physloc>Loft</physloc>", ("Loft", "Location", "")),
        (
            '<container localtype="Box">1</container><container localtype="File">2</container><physloc>Loft</physloc>',
            ("1|2", "Box|File", "Loft|"),
        ),
        (
            '<container localtype="Box">1</container><physloc>Loft</physloc><physloc>Cellar</physloc>',
            ("1|Loft|Cellar", "Box|Location|Location", ""),
        ),
    ],
)
def test_storage_has_types_and_no_null(tmp_path, did, wanted):
    [row] = rows(tmp_path, ead(did=did))
    assert cells(row, "physicalObjectName", "physicalObjectType", "physicalObjectLocation") == wanted


def test_a_language_has_two_letters(tmp_path):
    assert rows(tmp_path, CASES / "atom-language-outside-table.xml")[0]["language"] == "kl"


def test_a_language_or_script_that_atom_may_not_know_is_a_note(tmp_path):
    did = '<langmaterial><language langcode="fkv">Kven</language><languageset><language langcode="ger"/>'
    did += '<script scriptcode="Qaab"/></languageset></langmaterial>'
    [row] = rows(tmp_path, ead(did=did))
    assert cells(row, "language", "script", "languageNote") == ("de", "", "Kven (fkv)\n\nScript: Qaab")


def test_no_backslash_stands_before_a_quotation_mark(tmp_path):
    written = rows(tmp_path, CASES / "atom-cell-ends-in-backslash.xml", ead(did='<unittitle>a\\"b</unittitle>'))
    assert b'\\"' not in (tmp_path / "atom" / "descriptions.csv").read_bytes()
    assert cells(written[0], "locationOfOriginals", "scopeAndContent") == (
        "On the server, in K:\\Arkiv\\ ",
        " - letters; a ¦ b",
    )


def test_start_and_end_are_dates_that_the_database_takes(tmp_path):
    ancient = ead(did='<unitdate normal="-0299">300 BCE</unitdate>')
    written = rows(tmp_path, CASES / "atom-rebuild-bad-start-and-end-dates.xml", ancient)
    assert [cells(row, "eventStartDates", "eventEndDates") for row in written] == [("1956", "1974"), ("NULL", "NULL")]


def test_what_is_too_long_for_the_database_stands_in_full_in_notes(tmp_path):
    title, text = "Long " * 300 + "end", "Å word. " * 9000 + "End"
    [row] = rows(tmp_path, ead(f"<scopecontent><p>{text}</p></scopecontent>", did=f"<unittitle>{title}</unittitle>"))
    notes = row["generalNote"].split("|")
    assert len(row["title"]) == 1024
    assert max(len(value.encode()) for value in (row["scopeAndContent"], *notes)) <= 65535
    assert "".join(notes) == f"title: {title}scopeAndContent: {text}"
    assert len((tmp_path / "atom" / "descriptions.csv").read_bytes().splitlines()[1]) < 60000


def test_nothing_is_paired_by_position_alone(tmp_path):
    [row] = rows(tmp_path, CASES / "atom-rebuild-biography-given-to-wrong-creator.xml")
    assert events(row) == {
        ("Creation", "Tolvik, Ingrid", "NULL", "NULL"),
        ("Creation", "Berg, Jon", "NULL", "A harbour pilot, jailed for smuggling in 1931."),
        ("Creation", "NULL", "1900-1950", "NULL"),
        ("Creation", "NULL", "1920-1930", "NULL"),
    }


def test_a_history_that_is_nobodys_in_particular_is_a_note(tmp_path):
    [row] = rows(tmp_path, ead("<bioghist><p>Jailed.</p></bioghist>", did=origination(person("Ann"), person("Bo"))))
    assert cells(row, "eventActorHistories", "generalNote") == (
        "NULL|NULL",
        "Administrative or biographical history: Jailed.",
    )


PUBLISHER = person("Dag", 'relator="pbl"')
BY_ROLE = ead(
    f"<controlaccess>{PUBLISHER}{person('Eli')}</controlaccess>",
    did='<unitdate>1900</unitdate><unitdate datechar="digitized">2015</unitdate>'
    + origination(person("Ann", 'relator="col"'), person("Bo", 'relator="fmo"'), person("Cy")),
)


def test_an_event_has_the_type_of_its_role_or_date(tmp_path):
    [row] = rows(tmp_path, BY_ROLE)
    assert {event[:3] for event in events(row)} == {
        ("Creation", "Cy", "1900"),
        ("Digitized", "NULL", "2015"),
        ("Collection", "Ann", "NULL"),
        ("Owner", "Bo", "NULL"),
        ("Publication", "Dag", "NULL"),
    }
    assert row["nameAccessPoints"] == "Eli"


def test_one_row_for_each_agent_with_one_history(tmp_path):
    ann = origination(person("Ann"))
    parts = "".join(component("T", f"<bioghist><p>{text}</p></bioghist>", did=ann) for text in ("Pilot.", "Bishop."))
    written = rows(tmp_path, ead(f"<dsc>{parts}</dsc>", did=ann), ead(did=ann, record_id="g"))
    agents = table(tmp_path, "authority_records")
    assert [cells(row, "authorizedFormOfName", "typeOfEntity", "history") for row in agents] == [
        ("Ann", "Person", "Pilot.")
    ]
    assert [cells(row, "eventActorHistories", "generalNote") for row in written[1:3]] == [
        ("Pilot.", ""),
        ("NULL", "History of Ann: Bishop."),
    ]


def test_an_agent_in_two_graphs_has_one_row(tmp_path):
    for name, description in (
        ("a", "<biogHist><p>Founded.</p></biogHist>"),
        ("b", "<existDates><date>1918</date></existDates>"),
    ):
        fondsgraph.convert(write(tmp_path / f"{name}.xml", eac(description)), tmp_path / "rdf" / name)
    fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "atom", to="atom-csv")
    assert [cells(row, "history", "datesOfExistence") for row in table(tmp_path, "authority_records")] == [
        ("Founded.", "1918")
    ]


def test_a_namesake_that_is_linked_to_gets_a_name_of_its_own(tmp_path):
    lives = {"a": "1800-1870", "b": "1840-1910"}
    records = [
        eac(f"<existDates><date>{life}</date></existDates>", record_id=key, agent_type="person", name="Berg")
        for key, life in lives.items()
    ]
    [row] = rows(tmp_path, *records, ead(did=origination(person("Berg", 'identifier="b"'))))
    assert [row["authorizedFormOfName"] for row in table(tmp_path, "authority_records")] == [
        "Berg (1800-1870)",
        "Berg (1840-1910)",
    ]
    assert row["eventActors"] == "Berg (1840-1910)"


def test_a_relationship_has_one_row_a_known_type_and_both_parties(tmp_path):
    def related(name, kind, more=""):
        start = f'<cpfRelation cpfRelationType="{kind}" xlink:title="Egne ord">'
        return f"{start}<relationEntry>{name}</relationEntry>{more}</cpfRelation>"

    remark = "<descriptiveNote><p>From 1920.</p></descriptiveNote>"
    union = eac(
        relations=related("Laget", "hierarchical-child", remark) + related("Koret", "identity"),
        record_id="b",
        name="Forbundet",
    )
    rebuilt(tmp_path, eac(relations=related("Forbundet", "hierarchical-parent")), union)
    assert [tuple(row.values())[:4] for row in table(tmp_path, "relationships")] == [
        ("Laget", "is controlled by", "Forbundet", "Egne ord\n\nEgne ord\n\nFrom 1920."),
        ("Forbundet", "associative", "Koret", "Egne ord"),
    ]
    assert [row["authorizedFormOfName"] for row in table(tmp_path, "authority_records")] == [
        "Laget",
        "Forbundet",
        "Koret",
    ]


def test_an_institution_comes_back_in_its_own_template(tmp_path):
    path = TABLES / "atom-repositories-read-as-authority-records.csv"
    assert rebuilt(tmp_path, path).sources[0].outputs == ["repositories.csv"]
    assert [{column: cell for column, cell in row.items() if cell} for row in table(tmp_path, "repositories")] == read(
        path
    )


@pytest.mark.parametrize("to", ["atom-csv", "atom-ead"])
def test_a_value_that_atom_cannot_hide_is_left_out(tmp_path, to):
    did = f"<unittitle>Brev <emph {INTERNAL}>{SECRET}</emph></unittitle>{origination(person(SECRET, INTERNAL))}"
    report = rebuilt(tmp_path, ead(f"<odd {INTERNAL}><p>{SECRET}</p></odd>", did=did), to=to)
    assert kinds(report) == ["internal-left-out"]
    assert SECRET not in str(all_bytes(tmp_path / "atom"))


def test_an_internal_agent_or_number_is_left_out(tmp_path):
    closed = eac(name=SECRET).replace("<eac-cpf ", f"<eac-cpf {INTERNAL} ")
    report = rebuilt(
        tmp_path, closed, eac(identity="<entityId>01010100131</entityId>", record_id="b", agent_type="person")
    )
    assert kinds(report) == ["internal-left-out"] * 2
    assert [
        cells(row, "authorizedFormOfName", "corporateBodyIdentifiers") for row in table(tmp_path, "authority_records")
    ] == [("Laget", "")]


WITH_DRAFTS = ead(
    "<dsc>"
    + component(
        "Draft",
        f"<bioghist><p>{SECRET}</p></bioghist><controlaccess><subject><part>{SECRET}</part></subject></controlaccess>"
        + component("Under it", did=origination(person(SECRET))),
        INTERNAL,
        origination(person("Ann")),
    )
    + "</dsc>",
    did=origination(person("Ann")),
)


def test_a_draft_gives_no_actor_history_or_term_a_public_page(tmp_path):
    assert kinds(rebuilt(tmp_path, WITH_DRAFTS)) == ["kept-in-draft"]
    written = table(tmp_path)
    assert [cells(row, "publicationStatus", "eventActors", "generalNote") for row in written] == [
        ("Published", "Ann", ""),
        ("Draft", "Ann", f"Subject: {SECRET}|History of Ann: {SECRET}"),
        ("Draft", "", f"Creator: {SECRET}"),
    ]
    assert SECRET not in str([row | {"generalNote": ""} for row in written + table(tmp_path, "authority_records")])


def test_a_draft_from_atom_keeps_its_terms_and_not_its_agents(tmp_path):
    header = "legacyId,title,publicationStatus,subjectAccessPoints,nameAccessPoints,nameAccessPointHistories"
    [row] = rows(tmp_path, f"{header}\n1,T,Draft,Pilots,Ann,Jailed")
    assert cells(row, "subjectAccessPoints", "nameAccessPoints", "nameAccessPointHistories") == ("Pilots", "", "")
    assert set(row["generalNote"].split("|")) == {"Name: Ann", "NameAccessPointHistories: Jailed"}


def test_a_unit_that_atom_had_published_and_that_is_now_withheld_gives_no_term_a_page(tmp_path):
    body = '<odd localtype="publicationStatus"><p>published</p></odd>'
    body += f"<controlaccess><subject><part>{SECRET}</part></subject></controlaccess>"
    [row] = rows(tmp_path, ead(body, attributes=f'level="fonds" {INTERNAL}'))
    assert cells(row, "publicationStatus", "subjectAccessPoints", "generalNote") == ("Draft", "", f"Subject: {SECRET}")


def test_a_further_identifier_is_labelled_by_its_type(tmp_path):
    [row] = rows(tmp_path, ead(did='<unitid localtype="former">9</unitid><unitid>A</unitid>'))
    assert cells(row, "identifier", "alternativeIdentifiers", "alternativeIdentifierLabels") == ("A", "9", "former")


def test_ead_says_of_each_unit_whether_it_is_a_draft(tmp_path):
    top = archdesc(tmp_path, WITH_DRAFTS)
    assert top.xpath("//odd[@type='publicationStatus']/p/text()") == ["Published", "Draft", "Draft"]
    assert {text.getparent().getparent().tag for text in top.xpath(f"//text()[contains(., '{SECRET}')]")} == {"odd"}


def test_ead_has_a_repeated_note_or_extent_once_and_in_paragraphs(tmp_path):
    body = "<accessrestrict><p>One</p></accessrestrict><accessrestrict><list><item>Two</item></list></accessrestrict>"
    did = "<physdesc>2 m</physdesc><physdesc>9 boxes</physdesc><abstract>Short</abstract>"
    top = archdesc(tmp_path, ead(f"{body}<scopecontent><p>Long</p></scopecontent>", did=did))
    words = {
        name: [each.xpath("p/text() | self::physdesc/text()") for each in top.iter(name)]
        for name in ("accessrestrict", "scopecontent", "physdesc")
    }
    assert words == {
        "accessrestrict": [["One", "Two"]],
        "scopecontent": [["Short", "Long"]],
        "physdesc": [["2 m", "9 boxes"]],
    }


def test_ead_has_only_creators_in_origination(tmp_path):
    top = archdesc(tmp_path, BY_ROLE)
    assert top.xpath("did/origination/*/text()") == ["Cy"]
    dates = {date.get("id"): date.get("datechar") for date in top.iter("unitdate")}
    points = top.xpath("controlaccess/*")
    types = {name.text: dates.get(name.get("id", "-").replace("actor", "event")) for name in points}
    assert types == {"Ann": "Collection", "Bo": "Owner", "Dag": "Publication", "Eli": None}
    assert top.xpath("did/unitdate[not(@datechar)]/@normal") == ["1900/1900"]


def test_ead_has_a_history_at_the_position_of_its_creator(tmp_path):
    top = archdesc(tmp_path, CASES / "atom-rebuild-biography-given-to-wrong-creator.xml")
    assert [each.xpath("*/text()") for each in top.iter("origination")] == [["Berg, Jon"], ["Tolvik, Ingrid"]]
    assert len(top.findall("bioghist")) == 1


def test_ead_has_a_location_as_the_parent_of_its_container(tmp_path):
    top = archdesc(tmp_path, ead(did='<container localtype="Box">1</container><physloc>Loft</physloc>'))
    assert top.xpath("did/physloc[@id = ../container[@label='Box']/@parent]/text()") == ["Loft"]


def test_the_samples_as_ead_are_valid_and_plain(tmp_path):
    fondsgraph.convert(SAMPLES, tmp_path / "rdf", audience="all", profile=SAMPLE_PROFILE)
    fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "atom", to="atom-ead")
    paths = list((tmp_path / "atom").glob("*.xml"))
    assert len(paths) == 2
    for path in paths:
        # AtoM takes the default namespace away only where another attribute follows it.
        assert b'<ead xmlns="urn:isbn:1-931666-22-9" xmlns:' in path.read_bytes()
        assert parse_xml(path).xpath("//@altrender | //langusage") == []
        assert independent_check("check_schema")(path) == []
