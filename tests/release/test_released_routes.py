"""The site and the workbench answer at the same addresses, from the folders that a release left."""

import io
import os
import tomllib

import pyoxigraph as ox
import pytest

from release import visits
from release.frozen import (
    BASE,
    SECRET,
    iris_in,
    lost_statements,
    lost_values,
    read_json,
    statements_in,
    thaw_workbench,
    unpack,
)
from servers import serving


@pytest.fixture(scope="module")
def site(release, tmp_path_factory):
    store = unpack(release.folder / "store.zip", tmp_path_factory.mktemp("served")) / "store"
    with serving(store) as address, visits.client_of(address) as client:
        yield client


def expected(visit):
    return {key: visit[key] for key in ("status", "media_type", "says")}


def test_the_site_answers_as_before(release, site):
    outcomes = [(visit, visits.outcome(visit, visits.send(site, visit))) for visit in release.snapshot["site"]]
    assert [(visit, outcome) for visit, outcome in outcomes if outcome != expected(visit)] == []


def test_minted_iris_resolve(release, site):
    def resolves(iri):
        response = site.get(iri.removeprefix(BASE), headers={"Accept": "text/turtle"})
        is_described = response.is_success and iri in iris_in(ox.parse(response.content, ox.RdfFormat.TURTLE))
        return is_described or (response.is_success and bool(response.history))

    assert [iri for iri in (*release.snapshot["minted"], f"{BASE}never") if not resolves(iri)] == [f"{BASE}never"]


def test_the_vocabulary_keeps_its_terms(release, site):
    before = release.snapshot["vocabularies"]
    assert lost_values(before, {name: visits.terms_of(site, name) for name in before}) == []


def test_harvesters_see_the_same_datestamps_sets_and_deletions(release, site):
    before = release.snapshot["oai_headers"]
    assert any(header.get("status") == "deleted" for header in before)
    assert lost_values(before, visits.oai_headers(site)) == []


def choices_in(work):
    """By the name of what was chosen, without the digest of its path."""
    folders = {path.parent.name.rpartition("-")[0]: path.parent for path in work.glob("*/profile.toml")}
    profiles = {name: tomllib.loads((folder / "profile.toml").read_text("utf-8")) for name, folder in folders.items()}
    decisions = read_json(work / "store" / "decisions.json")["accepted"]
    return {name: profile | {"format_version": None} for name, profile in profiles.items()} | {"links": decisions}


def test_the_workbench_takes_the_same_requests(release, copy):
    with visits.workbench("sources", "--work", "work") as client:
        for visit in release.snapshot["workbench"]:
            assert visits.outcome_when_ready(client, visit) == expected(visit), visit
    before = unpack("workbench.zip", copy / "before")
    assert lost_values(choices_in(before), choices_in(copy / "work")) == []
    assert lost_statements(statements_in(before), statements_in("work")) == []


def test_a_workbench_folder_is_found_with_all_its_choices(copy):
    def ask(request, says, **form):
        assert "says" in visits.outcome_when_ready(client, {"request": request, "says": says, "form": form or None})

    def deliver(audience):
        ask("POST /deliver", "/deliver/file", what="turtle", audience=audience)
        return client.get("/deliver/file").content

    home = (copy / "home").resolve()
    thaw_workbench("workbench.zip", (copy / "sources").resolve(), home)
    before = unpack("workbench.zip", copy / "before")
    with visits.workbench("sources", env=os.environ | {"HOME": str(home), "USERPROFILE": str(home)}) as client:
        ask("GET /arrange", "Disken")
        latest = set(ox.parse(deliver("all"), ox.RdfFormat.TURTLE))
        ask("POST /choose", "", batch="first")
        ask("GET /arrange", "Journaler")
        earlier = statements_in(unpack(io.BytesIO(deliver("public")), copy / "delivered"))
        ask("POST /deliver", "/deliver/links", what="store", audience="public")
        proposals = client.get("/deliver").text
    assert lost_statements(statements_in(before), latest | earlier) == []
    assert [quad for quad in earlier if SECRET in str(quad)] == []
    assert [" ".join(pair) in proposals for pair in choices_in(before)["links"]] == [False]
