"""A word of its own in every withheld place of a case archive, a folder tree and a table."""

import re

import pytest

import fondsgraph
from support import all_bytes, write

OPEN = "Lesetilgang: åpen\nOpprettet: 01.01.1950\nSiste aktivitet: 01.01.1951\n"
DOCUMENT = (
    "Saksnr: zqothercase\nJournalnr: zqjournal\nType: zqtype\nFra: zqsender\nEmne: zqsubject\nInnhold: zqcontent\n"
    "Dato: zqdate\nSaksbehandler: zqdochandler\nVedlegg: zqmissing.doc; zqattached.doc\nFra e-post: zqfrom@a.example\n"
    "Til e-post: zqto <zqtoaddress@a.example>\nKopi til e-post: zqcopy@a.example\nEget: zqunknown\n"
)
FILES = {
    "saker/50-00001/sak.txt": f"{OPEN}Type: (1) Åpne\nSaksbehandler: N N <zqmail@a.example>\nTelefon: zqphone",
    "saker/50-00001/zqfile.txt": DOCUMENT,
    "saker/50-00001/zqsubfolder/zqattached.pdf": "",
    "saker/50-00001/zqloose.pdf": "",
    "saker/50-00002 zqclosedfolder/sak.txt": (
        "Saksnr: zqnumber\nLesetilgang: zqaccess\nTittel: zqclosed\nSaksbehandler: zqhandler\nOpprettet: zqbaddate\n"
        "Arkivnøkkel: 210 zqcode\nType: (2) zqtopcode"
    ),
    "saker/50-00003/sak.txt": "Lesetilgang: styret\nArkivnøkkel: 110 zqcodeunderopen\nType: (1) zqotherspelling",
    "saker/zqnocasefile/zqorphan.txt": "",
    "saker/50-00005/sak.txt": "Tittel: zqnoaccess",
    "saker/50-00006/sak.txt": f"{OPEN}Tittel: zqbycode\nArkivnøkkel: 661 zqrulecode\nType: (6) zqruletop",
    "saker/50-00007/sak.txt": f"{OPEN}Tittel: zqbysubtree",
    "saker/20-00008/sak.txt": "Lesetilgang: åpen\nTittel: zqyoung\nOpprettet: 01.01.2020\nSiste aktivitet: 01.01.2021",
    "saker/50-00009/sak.txt": f"{OPEN}Tittel: Også åpen\nAlternativ saksbehandler: zqbyfield",
    "saker/zqrootfile.txt": "",
    "disk/Åpen/zqdiskfile.txt": "",
    "disk/66 zqcodedfolder/zqbelow/a": "",
    "disk/zqplanned/b": "",
    "disk/zqoldname/Under/c": "",
    "disk/zqlevel/d": "",
    "atom.csv": "legacyId,parentId,title,publicationStatus\n"
    "1,,Åpen,Published\n2,1,zqdraft,Draft\n3,2,zqunderdraft,Published\n4,,zqtop,draft",
    "asta.csv": "Hovedtype;Navn;Gateadresse;Telefon;Epostadresse;Ekstern id;Tilgangskode\n"
    "Person;Åpen;zqstreet;zqtel;zqepost;fnr zqfnr;\nPerson;zqsperret;;;;;Sperret",
}
PLAN = "path,level,title,leave_out,internal\n./zqplanned,,,,x\n./zqoldname,,Nytt navn,,\n./zqlevel,personal,,,\n"
RULES = 'codes = ["66"]\nsubtrees = ["50-00007"]\nfields = ["provenance"]\nlevels = ["personal"]\n'
WORDS = set(re.findall("zq[a-z]+", str(FILES)))


def words_in(folder):
    return set(re.findall("zq[a-z]+", str(all_bytes(folder)).lower()))


def words_in_store(store):
    return set(re.findall("zq[a-z]+", str(fondsgraph.query("SELECT * { GRAPH ?g { ?s ?p ?o } }", store).rows).lower()))


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("in")
    for name, content in FILES.items():
        write(folder / name, content)
    cases = write(folder / "cases.toml", f'[cases]\ngroup_by = "top-code"\n[audience]\n{RULES}younger_than = 60')
    folders = write(folder / "folders.toml", f"[folders]\nleading_code = true\n[audience]\n{RULES}")
    return [
        {"inputs": [folder / "saker", folder / "atom.csv", folder / "asta.csv"], "profile": cases},
        {"inputs": folder / "disk", "profile": folders, "plan": write(folder / "plan.csv", PLAN)},
    ]


def test_no_public_output_has_any(runs, tmp_path):
    for number, arguments in enumerate(runs):
        assert fondsgraph.convert(output=tmp_path / "public" / str(number), **arguments).ok
        report = fondsgraph.publish(store=tmp_path / "store", **arguments)
        assert report.ok
        assert "zq" not in report.to_json()
    for target in ("ead3", "eac-cpf", "dias", "atom-csv"):
        fondsgraph.rebuild(None, tmp_path / "public" / target, to=target, store=tmp_path / "store")
    assert "Også åpen".encode() in (tmp_path / "public" / "atom-csv" / "descriptions.csv").read_bytes()
    assert words_in(tmp_path / "public") | words_in_store(tmp_path / "store") == set()


def test_the_whole_copy_has_them_all_and_publishes_none(runs, tmp_path):
    for number, arguments in enumerate(runs):
        assert fondsgraph.convert(output=tmp_path / "all" / str(number), audience="all", **arguments).ok
    assert fondsgraph.publish(tmp_path / "all", tmp_path / "store", audience="all").ok
    assert words_in_store(tmp_path / "store") == WORDS
    assert fondsgraph.publish(tmp_path / "all", tmp_path / "store").ok
    assert words_in_store(tmp_path / "store") == set()


def test_published_documents_still_hide_addresses(runs, tmp_path):
    profile = write(tmp_path / "p.toml", "[audience]\npublish_documents = true")
    fondsgraph.convert(runs[0]["inputs"][0], tmp_path / "rdf", profile=profile)
    assert {"zqsubject", "zqsender", "zqto"} <= words_in(tmp_path / "rdf")
    assert {"zqfrom", "zqtoaddress", "zqcopy", "zqclosed"}.isdisjoint(words_in(tmp_path / "rdf"))
