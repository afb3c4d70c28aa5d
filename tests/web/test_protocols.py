"""OAI-PMH and SRU, with the clients that others use."""

from urllib.parse import parse_qs, urlsplit

import httpx
import pytest
import sruthi
from lxml import etree
from sickle import Sickle

import fondsgraph
from fondsgraph.files import http
from fondsgraph.files.xml.extra_details import PREFIX
from fondsgraph.search.finding import Search
from servers import mock, serving
from support import (
    BASE,
    ROOT,
    SAMPLE_PROFILE,
    SAMPLES,
    TURTLE_HEAD,
    component,
    dkabm_values,
    eac,
    ead,
    independent_check,
    kinds,
    run,
    write,
)

FONDS = "https://nordvik.example/record/NVB-A-1001"
ITEMS = 15 + 4 + 2 + 231


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    folder = tmp_path_factory.mktemp("protocols")
    files = "".join(component(f"Mappe {number}") for number in range(230))
    addressee = (
        f'<controlaccess><persname altrender="{PREFIX}kind=addressee">Jostein Havsund</persname></controlaccess>'
    )
    many = write(folder / "many.xml", ead(f"{addressee}<dsc>{files}</dsc>"))
    sources = [SAMPLES, ROOT / "data" / "bibliotek", ROOT / "data" / "museum", many]
    assert fondsgraph.publish(sources, folder / "store", profile=SAMPLE_PROFILE).ok
    return folder / "store"


@pytest.fixture(scope="module")
def address(store):
    with serving(store) as address:
        yield address


def test_sickle_harvests(address):
    client = Sickle(f"{address}oai")
    assert client.Identify().deletedRecord == "persistent"
    assert [each.metadataPrefix for each in client.ListMetadataFormats()] == ["oai_dc", "dkabm", "oai_ead", "rico"]
    counts = {
        prefix: len({each.header.identifier for each in client.ListRecords(metadataPrefix=prefix)})
        for prefix in ("oai_dc", "dkabm", "oai_ead", "rico")
    }
    assert counts == {"oai_dc": ITEMS, "dkabm": ITEMS, "oai_ead": 3, "rico": 3 + 6 + 2}
    sets = {each.setName: each.setSpec for each in client.ListSets()}
    assert (
        len(
            list(
                client.ListIdentifiers(
                    metadataPrefix="oai_dc", set=sets["Nordvik sjøfartsmuseum"], **{"from": "2000-01-01"}
                )
            )
        )
        == 2
    )
    assert client.GetRecord(identifier=FONDS, metadataPrefix="oai_dc").metadata["title"] == [
        "Nordvik Havnearbeiderforening"
    ]


def test_a_harvested_record_is_what_rebuild_writes(address, store, tmp_path):
    fondsgraph.rebuild(None, tmp_path, to="dkabm", store=store)
    written = {key: values for path in tmp_path.glob("*.xml") for key, values in dkabm_values(path).items()}
    records = [each.xml.find("{*}metadata/*") for each in Sickle(f"{address}oai").ListRecords(metadataPrefix="dkabm")]
    assert {each[0].text: [(etree.QName(value).localname, value.text) for value in each] for each in records} == written


OAI_ANSWERS = {
    "verb=Identify": None,
    "verb=ListSets": None,
    f"verb=ListMetadataFormats&identifier={FONDS}/d-1": None,
    "verb=ListIdentifiers&metadataPrefix=oai_dc": None,
    "verb=ListRecords&metadataPrefix=oai_dc&until=2999-01-01T00:00:00Z": None,
    "verb=ListRecords&metadataPrefix=oai_ead": None,
    f"verb=GetRecord&metadataPrefix=oai_ead&identifier={FONDS}": None,
    "": "badVerb",
    "verb=Identify&verb=Identify": "badVerb",
    "verb=Identify&set=a": "badArgument",
    "verb=ListRecords": "badArgument",
    "verb=ListRecords&metadataPrefix=oai_dc&from=2020-02-30": "badArgument",
    "verb=ListRecords&metadataPrefix=oai_dc&from=2020-01-01&until=2021-01-01T00:00:00Z": "badArgument",
    "verb=ListRecords&metadataPrefix=oai_dc&resumptionToken=x": "badArgument",
    "verb=ListRecords&resumptionToken=%00<": "badResumptionToken",
    "verb=ListRecords&metadataPrefix=marc": "cannotDisseminateFormat",
    f"verb=GetRecord&metadataPrefix=oai_ead&identifier={FONDS}/d-1": "cannotDisseminateFormat",
    "verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:x:1": "idDoesNotExist",
    "verb=ListRecords&metadataPrefix=oai_dc&until=2000-01-01": "noRecordsMatch",
    "verb=ListIdentifiers&metadataPrefix=oai_dc&set=absent": "noRecordsMatch",
}


@pytest.mark.parametrize("asked", OAI_ANSWERS)
def test_oai_answers_are_right_and_valid(address, tmp_path, asked):
    headers = {"Content-Type": "application/x-www-form-urlencoded"}
    for response in (httpx.get(f"{address}oai?{asked}"), httpx.post(f"{address}oai", content=asked, headers=headers)):
        assert next(iter(etree.fromstring(response.content).xpath("*/@code")), None) == OAI_ANSWERS[asked]
    assert independent_check("check_schema")(write(tmp_path / "answer.xml", response.content)) == []


SRU_ANSWERS = {
    "streikefane": 1,
    "dc.title = streik*": 2,
    'title = "store havnestreik?n"': 1,
    'dc.title = "havnestreiken store"': 0,
    'dc.title all "havnestreiken store"': 1,
    'dc.title any "streikefane læreårene"': 2,
    'dc.title == "solveig myrvang"': 1,
    "dc.title == solveig": 0,
    "dc.creator = myrvang and (dc.type = physicalobject or dc.language = nob)": 3,
    "dc.subject = streik not ac.source = danbib": 3,
    'dc.date within "1989 1995" and ac.source any "danbib sjøfartsmuseum"': 2,
    "dc.date > 2009": 2,
    'dc.date within "1950 1951"': 0,
    'dc.date any "1000 2011"': 2,
    "cql.anywhere = nob and ac.source = danbib": 2,
    'dc.contributor = "jostein havsund"': 1,
    'dc.format = "0,6 hyllemeter"': 1,
    "dc.type = møtebøker": 1,
    "dc.date <> 1985 and dc.title = mappe": 0,
    '> x = "info:srw/cql-context-set/1/dc-v1.1" x.identifier = NSM-7': 1,
    "cql.allRecords = 1": ITEMS,
}
DIAGNOSTICS = {
    "query=a and": 10, "query=dc.colour=red": 16, "query=bib.title=a": 15, "query=dc.title<a": 19, "query=a prox b": 39,
    "query=dc.title =/fuzzy a": 20, "query=a sortBy dc.title": 80, "query=dc.date>x": 36, 'query=""': 27, "": 7,
    "query=a&startRecord=0": 6, "query=a&startRecord=999": 61, "query=a&recordSchema=marc": 66, "query=a&version=3": 5,
    "query=a&recordPacking=x": 71, "query=a&colour=red": 8,
    "query=dc.date foo 1988": 19, "query=" + "a or " * 200 + "a": 38,
}  # fmt: skip


@pytest.mark.parametrize("query", SRU_ANSWERS)
def test_sruthi_searches(address, query):
    found = sruthi.searchretrieve(f"{address}sru", query=query, maximum_records=100)
    assert found.count == len([record["title"] for record in found]) == SRU_ANSWERS[query]


def test_sru_explains_itself(address):
    assert "title" in sruthi.explain(f"{address}sru").index["dc"]


@pytest.mark.parametrize(
    "asked",
    [*DIAGNOSTICS, "query=nordvik", "query=nordvik&recordSchema=dkabm&recordPacking=string", "operation=explain"],
    ids=lambda asked: asked[:40],
)
def test_sru_answers_are_right_and_valid(address, tmp_path, asked):
    content = httpx.get(f"{address}sru?{'' if 'operation' in asked else 'operation=searchRetrieve&'}{asked}").content
    assert etree.fromstring(content).findtext(".//{*}uri") == (
        f"info:srw/diagnostic/1/{DIAGNOSTICS[asked]}" if asked in DIAGNOSTICS else None
    )
    assert independent_check("check_schema")(write(tmp_path / "answer.xml", content)) == []


def titles(store):
    return sorted(
        row["title"] for row in fondsgraph.query("SELECT ?title { ?item rico:title|dcterms:title ?title }", store).rows
    )


@pytest.mark.parametrize("prefix", [None, "oai_dc", "dkabm", "oai_ead"])
def test_one_fondsgraph_harvests_another_and_follows_its_changes(tmp_path, prefix):
    def publish(**fonds):
        sources = [
            write(tmp_path / f"{key}.xml", ead(did=f"<unittitle>{title}</unittitle>", record_id=key))
            for key, title in fonds.items()
        ]
        assert fondsgraph.publish(sources, tmp_path / "theirs", prune=True).ok

    def harvest():
        report = fondsgraph.harvest(f"{address}oai", tmp_path / "ours", prefix=prefix)
        assert report.ok, report.findings
        return sorted(source.change for source in report.sources if source.change != "unchanged"), titles(
            tmp_path / "ours"
        )

    publish(a="Første", b="Andre", c="Tredje")
    with serving(tmp_path / "theirs") as address:
        assert harvest() == (["added"] * 3, ["Andre", "Første", "Tredje"])
        publish(a="Endret", c="Tredje")
        assert harvest() == (["removed", "replaced"], ["Endret", "Tredje"])
        publish(a="Endret", b="Tilbake", c="Tredje")
        assert harvest() == (["added"], ["Endret", "Tilbake", "Tredje"])


def test_what_was_never_public_is_not_announced_as_deleted(tmp_path):
    source = write(tmp_path / "in.xml", ead(component("x", attributes='id="zqhemmelig" audience="internal"')))
    for audience in ("all", "public"):
        fondsgraph.publish(source, tmp_path / "store", audience=audience)
    with serving(tmp_path / "store") as address:
        listing = httpx.get(f"{address}oai?verb=ListIdentifiers&metadataPrefix=oai_dc").text
    assert ("record/f<" in listing, "zqhemmelig" in listing) == (True, False)


def test_a_top_unit_that_becomes_a_part_is_deleted_from_the_formats_of_top_units(tmp_path):
    def states_after(turtle):
        labels = '<a> a rico:RecordSet ; rdfs:label "A" .' + (
            '<b> a rico:RecordSet ; rdfs:label "B" .' if turtle else ""
        )
        source = write(tmp_path / "in.ttl", TURTLE_HEAD + labels + (turtle or ""))
        assert fondsgraph.publish(source, tmp_path / "store", validate=False, jobs=1).ok
        states = []
        for prefix in ("oai_dc", "oai_ead", "rico"):
            (header,) = (
                each for each in client.ListIdentifiers(metadataPrefix=prefix) if each.identifier == f"{BASE}b"
            )
            got = client.harvest(verb="GetRecord", identifier=f"{BASE}b", metadataPrefix=prefix).raw
            assert ('status="deleted"' in got) == header.deleted
            states.append("deleted" if header.deleted else "there")
        return states

    top, part = "<b> rico:identifier 'B' .", "<a> rico:directlyIncludes <b> ."
    fondsgraph.publish(write(tmp_path / "other.xml", ead()), tmp_path / "store", validate=False, jobs=1)
    with serving(tmp_path / "store") as address:
        client = Sickle(f"{address}oai")
        assert states_after(top) == ["there"] * 3
        assert states_after(part) == ["there", "deleted", "deleted"]
        assert [each.metadataPrefix for each in client.ListMetadataFormats(identifier=f"{BASE}b")] == [
            "oai_dc",
            "dkabm",
        ]
        assert states_after(None) == ["deleted"] * 3
        assert states_after(part) == ["there", "deleted", "deleted"]
        assert states_after(top) == ["there"] * 3


class Provider:
    """Gives three pages of one record. `fault` may answer in its place."""

    def __init__(self, fault=lambda *_: None):
        self.fault, self.asked, self.pages = fault, [], 3

    def __call__(self, _method, path, *_):
        given = {key: values[0] for key, values in parse_qs(urlsplit(path).query).items()}
        if given["verb"] != "ListRecords":
            return self.answer("<Identify><granularity>YYYY-MM-DD</granularity></Identify>")
        self.asked.append(given)
        number = int(given.get("resumptionToken", 1))
        return self.fault(number, len(self.asked)) or self.page(number, number + 1 if number < self.pages else "")

    def page(self, number, token):
        record = (
            f'<dc xmlns="urn:x" xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>Bok\x0b{number}</dc:title></dc>'
        )
        header = f"<header><identifier>oai:x:{number}</identifier></header>"
        return self.answer(
            f"<ListRecords><record>{header}<metadata>{record}</metadata></record><resumptionToken>{token}</resumptionToken></ListRecords>"
        )

    @staticmethod
    def answer(body):
        return 200, {}, f"<OAI-PMH><responseDate>2020-05-05T12:00:00Z</responseDate>{body}</OAI-PMH>".encode()


EXPIRED = Provider.answer('<error code="badResumptionToken"/>')
FAULTS = {
    "busy": lambda *_: (503, {"Retry-After": 0}, b""),
    "expired token": lambda *_: EXPIRED,
    "repeating token": lambda *_: Provider().page(2, 3),
    "cut XML": lambda *_: (200, {}, Provider().page(3, "")[2][:-40]),
    "cut connection": lambda *_: (200, {"Content-Length": 9999}, b"<OAI-PMH>"),
}


@pytest.fixture(autouse=True)
def no_pauses(monkeypatch):
    monkeypatch.setattr(http, "_PAUSES", (0, 0, 0))


@pytest.mark.parametrize("fault", FAULTS)
def test_a_harvest_neither_loops_nor_loses(tmp_path, fault):
    provider = Provider(lambda number, _: number == 3 and FAULTS[fault]())
    with mock(provider) as url:
        assert kinds(fondsgraph.harvest(url, tmp_path)) == ["harvest-stopped"]
        assert (len(titles(tmp_path)), len(provider.asked) < 10) == (2, True)
        provider.fault, provider.asked = lambda *_: None, []
        assert fondsgraph.harvest(url, tmp_path).ok
    assert len(titles(tmp_path)) == 3
    assert len(provider.asked) == (3 if "token" in fault else 1)


@pytest.mark.parametrize("fault", ["busy", "expired token", "cut XML"])
def test_a_passing_fault_is_got_past(tmp_path, fault):
    with mock(Provider(lambda _, turn: turn == 2 and FAULTS[fault]())) as url:
        assert run("harvest", url, "--store", tmp_path).exit_code == 0
    assert len(titles(tmp_path)) == 3


def test_a_later_harvest_asks_from_the_last_and_a_full_one_removes(tmp_path):
    provider = Provider()
    with mock(provider) as url:
        fondsgraph.harvest(url, tmp_path)
        fondsgraph.publish(SAMPLES / "solveig-myrvang.xml", tmp_path, prune=True)
        provider.pages, before = 1, len(titles(tmp_path))
        fondsgraph.harvest(url, tmp_path)
        assert (provider.asked[-1]["from"], len(titles(tmp_path))) == ("2020-05-05", before)
        fondsgraph.harvest(url, tmp_path, full=True)
    assert len(titles(tmp_path)) == before - 2


def listing(*records):
    """A provider that gives the same list for any set."""
    return Provider(lambda *_: Provider.answer(f"<ListRecords>{''.join(records)}</ListRecords>"))


def item(number, content="", status=""):
    header = f"<header {status}><identifier>oai:x:{number}</identifier></header>"
    return f"<record>{header}<metadata>{content}</metadata></record>"


def book(title):
    values = f"<dc:title>{title}</dc:title><dc:date>1990</dc:date>"
    return f'<dc xmlns="urn:x" xmlns:dc="http://purl.org/dc/elements/1.1/">{values}</dc>'


def test_a_deletion_holds_whichever_set_brought_the_record(tmp_path):
    provider = listing(item(1, book("En&#11;")), item(2, book("To")))
    with mock(provider) as url:
        for name in "AB":
            assert fondsgraph.harvest(url, tmp_path, set_spec=name).ok
        provider.fault = listing(item(1, status='status="deleted"')).fault
        fondsgraph.harvest(url, tmp_path, set_spec="A")
        assert titles(tmp_path) == ["To"]
        fondsgraph.harvest(url, tmp_path, full=True)
    assert titles(tmp_path) == []


@pytest.mark.parametrize(
    ("answer", "kind"),
    [("<p>Vedlikehold</p>", "harvest-stopped"), (f"<ListRecords>{item(1, book(''))}</ListRecords>", "record-title")],
)
def test_a_wrong_answer_removes_nothing(tmp_path, answer, kind):
    provider = listing(item(1, book("En")))
    with mock(provider) as url:
        fondsgraph.harvest(url, tmp_path)
        provider.fault = lambda *_: Provider.answer(answer)
        assert kinds(fondsgraph.harvest(url, tmp_path, full=True)) == [kind]
    assert titles(tmp_path) == ["En"]


def test_a_provider_cannot_replace_what_others_put_in_the_store(tmp_path):
    store = tmp_path / "store"
    fondsgraph.publish(write(tmp_path / "ours.xml", ead(did="<unittitle>Vårt</unittitle>")), store)
    with mock(listing(item(1, ead(did="<unittitle>Deres</unittitle>")), item(2, book("To")))) as url:
        assert kinds(fondsgraph.harvest(f"{url}/one", store)) == ["anothers-record"]
        assert kinds(fondsgraph.harvest(f"{url}/other", store)) == ["anothers-record"] * 2
        assert titles(store) == ["To", "Vårt"]
        assert fondsgraph.harvest(f"{url}/other", store, base_iri="https://other.example/").ok


def test_a_list_that_is_broken_off_or_resumed_removes_nothing_and_says_so(tmp_path):
    provider = Provider()
    with mock(provider) as url:
        fondsgraph.harvest(url, tmp_path)
        provider.fault = lambda number, _: number == 2 and Provider.answer('<error code="noRecordsMatch"/>')
        assert kinds(fondsgraph.harvest(url, tmp_path, full=True)) == ["nothing-removed"]
        provider.fault = lambda number, _: number == 2 and FAULTS["busy"]()
        assert kinds(fondsgraph.harvest(url, tmp_path, full=True)) == ["harvest-stopped"]
        provider.fault = lambda *_: None
        assert [kinds(fondsgraph.harvest(url, tmp_path)) for _ in range(2)] == [["nothing-removed"], []]
    assert len(titles(tmp_path)) == 3


def test_an_earlier_runs_token_that_is_refused_in_any_way_starts_the_list_again(tmp_path):
    provider = Provider(lambda number, _: number == 2 and FAULTS["busy"]())
    with mock(provider) as url:
        fondsgraph.harvest(url, tmp_path)
        provider.fault, provider.asked = lambda _, turn: turn == 1 and (404, {}, b"Not found"), []
        assert fondsgraph.harvest(url, tmp_path).ok
    assert len(titles(tmp_path)) == 3


def test_providers_that_differ_in_a_parameter_are_kept_apart_but_not_by_a_key(tmp_path):
    provider = listing(item(1, book("En")))
    with mock(provider) as url:
        fondsgraph.harvest(f"{url}?repo=a&apikey=1", tmp_path)
        provider.fault = listing(item(2, book("To"))).fault
        fondsgraph.harvest(f"{url}?repo=b", tmp_path, full=True)
        assert titles(tmp_path) == ["En", "To"]
        provider.fault = listing().fault
        fondsgraph.harvest(f"{url}?repo=a&apikey=2", tmp_path, full=True)
    assert titles(tmp_path) == ["To"]


def test_a_deletion_in_another_format_leaves_the_record(tmp_path):
    provider = listing(item(1, book("En")))
    with mock(provider) as url:
        fondsgraph.harvest(url, tmp_path)
        provider.fault = listing(item(1, status='status="deleted"')).fault
        fondsgraph.harvest(url, tmp_path, prefix="marc21")
    assert titles(tmp_path) == ["En"]


def test_items_that_cannot_be_written_do_not_end_the_list(tmp_path):
    for name in "abcdef":
        write(tmp_path / "in" / f"{name}.xml", ead(record_id=name))
        write(
            tmp_path / "in" / f"{name}.ttl",
            f"{TURTLE_HEAD}<{name}> a rico:RecordSet ; rico:directlyIncludes <{name}> .",
        )
    fondsgraph.publish(tmp_path / "in", tmp_path / "store", validate=False)
    with serving(tmp_path / "store") as address:
        records = [each.xml for each in Sickle(f"{address}oai").ListRecords(metadataPrefix="oai_ead")]
    assert len(records) == 6
    assert records[0].xpath("*/*/@*[local-name() = 'schemaLocation']")[0].endswith("ead3.xsd")


def test_a_unit_gets_a_new_datestamp_when_its_creator_changes(tmp_path):
    creator = '<origination><corpname identifier="a"><part>Laget</part></corpname></origination>'
    sources = [ead(did=f"<unittitle>A</unittitle>{creator}"), ead(record_id="other"), eac()]
    fondsgraph.publish([write(tmp_path / f"{number}.xml", each) for number, each in enumerate(sources)], tmp_path / "s")
    fondsgraph.publish(write(tmp_path / "2.xml", eac(name="Foreningen")), tmp_path / "s")
    hits = Search(tmp_path / "s" / "state-2" / "search").having(0, 9, sort=["unit"]).hits
    assert sorted((hit.iri.removeprefix(BASE), hit.state) for hit in hits) == [("record/f", 2), ("record/other", 1)]
