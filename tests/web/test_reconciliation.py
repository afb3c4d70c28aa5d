"""The Reconciliation Service API 0.2, asked as OpenRefine asks it."""

import json
import zipfile
from urllib.parse import quote

import httpx
import pytest
from jsonschema import Draft7Validator
from referencing import Registry
from referencing.jsonschema import DRAFT7

import fondsgraph
from servers import mock, serving
from support import BASE, ROOT, TURTLE_HEAD, all_bytes, component, eac, ead, shared, write

VOCABULARY = """
<https://words.example/fishing> a skos:Concept ; skos:prefLabel "Fiske"@nb, "Fishing"@en ; skos:altLabel "Fiskeri"@nb .
"""
HEADINGS = """<controlaccess>
<persname><part>Aasen, Kristian</part></persname><persname identifier="P 7"><part>Tveit, Borghild</part></persname>
<persname><part>Lund, Per, 1870-1940</part></persname><persname><part>Lund, Per, 1902-1980</part></persname>
<corpname><part>Nesvik Meieri</part></corpname><corpname><part>&lt;img src=x&gt; Bryggeri</part></corpname>
<geogname><part>Nesvik</part></geogname><geogname><part>Vik (Sogn)</part></geogname>
<geogname><part>Vik</part></geogname>
<corpname><part>[s.n.]</part></corpname><subject source="lcsh"><part>Strikes and lockouts.</part></subject>
<persname audience="internal"><part>Hemmelig, Hulda</part></persname></controlaccess>"""
SIGRID = f"{BASE}agent/sigrid"


def life(born, died):
    dates = f'<fromDate standardDate="{born}">{born}</fromDate><toDate standardDate="{died}">{died}</toDate>'
    return f"<existDates><dateRange>{dates}</dateRange></existDates>"


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reconciliation")
    secret = "<controlaccess><subject><part>Hemmelige møter</part></subject></controlaccess>"
    closed = component("Lukket", secret, 'level="file" audience="internal"')
    write(folder / "in" / "fonds.xml", ead(f"{HEADINGS}<dsc>{closed}</dsc>", did="<unittitle>Meieriet</unittitle>"))
    named = '<controlaccess><persname identifier="sigrid"><part>Holm, S.</part></persname></controlaccess>'
    write(folder / "in" / "other.xml", ead(named, record_id="other"))
    identity = '<nameEntry><part>Brekke, Sigrid</part></nameEntry><entityId localType="viaf">4711</entityId>'
    person = eac(life(1901, 1975), identity, record_id="sigrid", agent_type="person", name="Holm, Sigrid")
    write(folder / "in" / "sigrid.xml", person)
    write(folder / "in" / "words.ttl", TURTLE_HEAD + VOCABULARY)
    assert fondsgraph.publish(folder / "in", folder / "store", base_iri=BASE, jobs=1).ok
    with serving(folder / "store") as address:
        yield f"{address}reconcile"


def ask(address, name, **more):
    properties = [{"pid": key, "v": more.pop(key)} for key in list(more) if key not in {"type", "limit"}]
    query = {"query": name, "type_strict": "should", **more} | ({"properties": properties} if properties else {})
    results = httpx.post(address, data={"queries": json.dumps({"q0": query})}).json()["q0"]["result"]
    assert [each["score"] for each in results] == sorted((each["score"] for each in results), reverse=True)
    assert not any(each["match"] for each in results[1:])
    return results


def suggested(address, what, prefix, **more):
    return httpx.get(f"{address}/suggest/{what}", params={"prefix": prefix, **more}).json()


def faults(schema_name, content):
    paths = shared("standards", "reconciliation").glob("*.json")
    schemas = {path.stem: json.loads(path.read_bytes()) for path in paths}
    registry = Registry().with_resources((each["$id"], DRAFT7.create_resource(each)) for each in schemas.values())
    return [fault.message for fault in Draft7Validator(schemas[schema_name], registry=registry).iter_errors(content)]


def test_every_answer_fits_its_schema(address):
    batch = {
        "a": {"query": "Holm", "type": ["person", "place"], "limit": 2.0},
        "b": {"properties": [{"pid": "viaf", "v": [4711, {"id": SIGRID}]}, {"pid": "not ours", "v": True}]},
        "c": {"query": "fiske"},
        "d": {"query": ""},
    }
    answer = httpx.get(address, params={"queries": json.dumps(batch)}).json()
    assert answer == httpx.post(address, data={"queries": json.dumps(batch)}).json()
    assert [len(each["result"]) for each in answer.values()] == [1, 1, 1, 0]
    assert faults("reconciliation-query-batch", batch) == []
    assert faults("reconciliation-result-batch", answer) == []
    assert faults("manifest", httpx.get(address).json()) == []
    assert faults("suggest-entities-response", suggested(address, "entity", "n")) == []
    assert faults("suggest-types-response", suggested(address, "type", "")) == []
    assert faults("manifest", {"name": "x", "defaultTypes": [{}]}) != []


@pytest.mark.parametrize(
    ("name", "more", "best", "is_match"),
    [
        ("Sigrid Holm", {}, "Holm, Sigrid", False),
        ("Sigrid Holm", {"born": "1901-03-04T00:00Z"}, "Holm, Sigrid", True),
        ("Holm, Sigrid (1901-1975)", {"type": "person"}, "Holm, Sigrid", True),
        ("Sigrid Brekke", {"died": 1975.0}, "Holm, Sigrid", True),
        ("Sigrid Holm", {"born": "1902"}, "Holm, Sigrid", False),
        ("Sigrid Holm", {"born": 1901, "died": 1950}, "Holm, Sigrid", False),
        ("S. Holm", {"born": 1901}, "Holm, Sigrid", False),
        ("Sigrid Holm", {"born": 1901, "viaf": "999"}, "Holm, Sigrid", False),
        ("Fru H.", {"viaf": "4711"}, "Holm, Sigrid", True),
        ("", {"identifier": "https://viaf.org/viaf/4711/"}, "Holm, Sigrid", True),
        ("Sigrid Holm", {"identifier": "sigrid"}, "Holm, Sigrid", True),
        ("Kari Nes", {"identifier": "sigrid"}, "Holm, Sigrid", False),
        (SIGRID, {}, "Holm, Sigrid", True),
        ("Christian Åsen", {}, "Aasen, Kristian", False),
        ("Per Lund", {"born": 1902, "limit": 1}, "Lund, Per, 1902-1980", True),
        ("Per Lund", {"born": 1870}, "Lund, Per, 1870-1940", True),
        ("NESVIK MEIERI", {}, "Nesvik Meieri", True),
        ("[s.n.]", {}, "[s.n.]", False),
        ("Nesvik Meiri", {}, "Nesvik Meieri", False),
        ("Nesvik", {"type": "agent"}, "Nesvik Meieri", False),
        ("Nesvik", {"type": "place"}, "Nesvik", True),
        ("Vik", {"type": "place", "limit": 1}, "Vik", False),
        ("strikes and lockouts", {"type": "subject"}, "Strikes and lockouts", True),
        ("Strikes", {}, "Strikes and lockouts", False),
        ("Fiskeri", {"type": "subject"}, "Fiske", True),
        ("fishing", {}, "Fishing", True),
    ],
)
def test_the_best_candidate_is_a_match_only_when_it_is_certain(address, name, more, best, is_match):
    first = ask(address, name, **more)[0]
    assert (first["name"].rstrip("."), first["match"]) == (best, is_match)


def test_types_and_limits_narrow_the_candidates(address):
    assert [each["id"] for each in ask(address, "Holm")] == [SIGRID]
    assert [len(ask(address, "Per Lund", **more)) for more in ({}, {"limit": 1}, {"type": "place"})] == [2, 1, 0]
    assert ask(address, "Nesvik Meieri", type="person") == ask(address, "Nesvik", type="not ours") == []


def test_suggestions_follow_what_is_typed(address):
    def names(what, prefix, **more):
        return [each["name"] for each in suggested(address, what, prefix, **more)["result"]]

    assert names("entity", "sigrid br") == names("entity", SIGRID) == ["Holm, Sigrid"]
    assert names("entity", "nesvik") == ["Nesvik", "Nesvik Meieri"]
    assert names("entity", "nesvik", cursor=1) == names("entity", "nes", type="agent") == ["Nesvik Meieri"]
    assert names("entity", "Ås") == ["Aasen, Kristian"]
    assert names("entity", "") == names("entity", ".*(") == []
    assert (names("type", "pla", type="/type/type"), names("type", "ste", lang="nb")) == (["Place"], ["Sted"])
    assert names("property", "birth") == ["Year of birth or founding"]


def test_what_is_withheld_is_not_found(address):
    assert ask(address, "Hulda Hemmelig") == ask(address, "Hemmelige møter") == []
    assert suggested(address, "entity", "hemmelig") == {"result": []}


@pytest.mark.parametrize("kept", ["", ":/+,"], ids=["as the specification encodes", "as OpenRefine does"])
def test_a_candidate_has_a_view_and_a_preview(address, kept):
    manifest, iri = httpx.get(address).json(), ask(address, "Borghild Tveit")[0]["id"]
    assert "+" in iri
    for what in ("view", "preview"):
        page = httpx.get(manifest[what]["url"].replace("{{id}}", quote(iri, safe=kept))).text
        assert "Tveit, Borghild" in page
        assert "Meieriet" in page
    assert httpx.get(f"{address}/preview", params={"iri": f"{BASE}record/f"}).status_code == 404


def test_a_page_of_another_origin_may_ask_and_show_a_preview(page, address):
    script = """async address => {
        const manifest = await (await fetch(address)).json();
        const body = new URLSearchParams({queries: JSON.stringify({q0: {query: "Bryggeri"}})});
        const answer = await (await fetch(address, {method: "POST", body})).json();
        document.querySelector("iframe").src =
            manifest.preview.url.replace("{{id}}", encodeURIComponent(answer.q0.result[0].id));
    }"""
    with mock(lambda *_: (200, {"Content-Type": "text/html"}, b"<iframe></iframe>")) as elsewhere:
        page.goto(elsewhere)
        page.evaluate(script, address)
        assert page.frame_locator("iframe").locator("h1").inner_text() == "<img src=x> Bryggeri"


@pytest.mark.parametrize(
    ("queries", "status", "says"),
    [
        ("{", 400, "not valid JSON"),
        ("[" * 100_000, 400, "not valid JSON"),
        ('{"q": {"query": "\\ud800"}}', 400, "not valid JSON"),
        ("[]", 400, "must be an object"),
        ('{"q7": "Holm"}', 400, "'q7'"),
        ('{"q": {"query": ["Holm"]}}', 400, "a value must be"),
        ('{"q": {"query": "Holm", "limit": NaN}}', 400, "`limit`"),
        ('{"q": {"query": "Holm", "type": [{}]}}', 400, "`type`"),
        ('{"q": {"properties": [{"pid": "born"}]}}', 400, "`pid` and `v`"),
        (json.dumps({f"q{number}": {"query": "a"} for number in range(101)}), 413, "100 queries"),
        (json.dumps({"q": {"query": "a" * 2**20}}), 413, "1 MiB"),
        (json.dumps({"q": {"query": "Holm " * 10_000, "limit": 1e99}}), 200, "result"),
    ],
    ids=lambda each: str(each)[:30],
)
def test_a_bad_or_large_batch_is_refused_with_the_reason(address, queries, status, says):
    response = httpx.post(address, data={"queries": queries})
    assert (response.status_code, says in response.text) == (status, True)


def test_the_first_releases_store_is_reconciled_against_unchanged(tmp_path):
    with zipfile.ZipFile(ROOT / "tests" / "release" / "4acd03b" / "store.zip") as packed:
        packed.extractall(tmp_path)
    before = all_bytes(tmp_path)
    with serving(tmp_path / "store") as address:
        found = {kind: suggested(f"{address}reconcile", "entity", "l", type=kind) for kind in ("agent", "place")}
        for kind, answer in found.items():
            first = answer["result"][0]
            assert first["id"] in [each["id"] for each in ask(f"{address}reconcile", first["name"], type=kind)]
            assert first["name"] in httpx.get(f"{address}resource", params={"iri": first["id"]}).text
    assert {name: content for name, content in all_bytes(tmp_path).items() if name in before} == before
