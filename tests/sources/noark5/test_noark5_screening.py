"""Words that begin with zq are planted in every kind of screening, and in personal data."""

import re

import pytest
from extractions import DOCUMENTS, Graph, convert, element, extraction, screening, unit

import fondsgraph
from support import SAMPLE_PROFILE, all_bytes, kinds, write

PERSON_NUMBER = "15076500565"
KINDS = (
    "Skjerming klasseID", "Skjerming tittel klasse", "Skjerming tittel mappe - unntatt første linje",
    "Skjerming tittel mappe - utvalgte ord", "Skjerming navn part i sak",
    "Skjerming tittel registrering - unntatt første linje", "Skjerming tittel registrering - utvalgte ord",
    "Skjerming navn avsender", "Skjerming navn mottaker", "Skjerming tittel dokumentbeskrivelse",
    "Skjerming merknadstekst", "Midlertidig skjerming", "Hva som helst",
)  # fmt: skip
MARKS = [*map(screening, KINDS), "<skjerming/>", element("gradering", grad="zqgrade"), "<gradering>zqold</gradering>"]
TITLES = DOCUMENTS + "public_titles = true\n"


def party(word, name="korrespondansepart", **more):
    values = {
        f"{name}Navn": word,
        "korrespondanseparttype" if name == "korrespondansepart" else "partRolle": "Avsender",
    }
    return element(name, **values, **more)


def secret(name, word, *inside, **values):
    """A unit that says the word in many ways, and has a faulty date for a warning to quote."""
    return unit(
        name, f"{word}id", *inside, party(f"{word}party"), element("merknad", merknadstekst=f"{word}remark"),
        tittel=f"{word}title", noekkelord=f"{word}key", saksansvarlig=f"{word}handler", opprettetDato=f"{word}date",
        **values,
    )  # fmt: skip


def document(word, *inside):
    return secret("dokumentbeskrivelse", word, element("dokumentobjekt", referanseDokumentfil=f"{word}.pdf"), *inside)


def screened(number, mark):
    """At each level, with the mark after what it hides."""
    word = f"zq{number}"
    entry = secret("registrering", f"{word}inner", document(f"{word}deep"))
    return (
        secret("klasse", f"{word}class", secret("mappe", f"{word}filed", entry), mark, klasseID=f"{word}code")
        + unit(
            "klasse", f"k{number}",
            secret("mappe", f"{word}case", secret("registrering", f"{word}under"), mark, mappeID=f"{word}number"),
            unit(
                "mappe", f"m{number}",
                element("kryssreferanse", referanseTilMappe=f"{word}caseid"),
                secret("registrering", f"{word}entry", mark),
                unit("registrering", f"j{number}", document(f"{word}document", mark)),
                referanseSekundaerKlassifikasjon=f"{word}classid",
            ),
        )
    )  # fmt: skip


CONTACT = {"postadresse": "zqstreet", "epostadresse": "zqmail@a.example", "telefonnummer": "zqphone"}
PLANTED = extraction(
    unit("klassifikasjonssystem", "ks", *(screened(number, mark) for number, mark in enumerate(MARKS))),
    unit("klassifikasjonssystem", "persons", secret("klasse", "zqperson"), klassifikasjonstype="Fødselsnummer"),
    secret("klasse", "zqnumbered", klasseID=PERSON_NUMBER),
    secret("mappe", "zqelsewhere", referanseArkivdel="zqseriesid"),
    secret("mappe", "zqcapitals", referanseArkivdel="{ZQSERIESID}"),
    secret("mappe", "zqmasked", offentligTittel="Klage fra *****"),
    secret("registrering", "zqnested", party("zqmarked", skjerming=element("skjermingshjemmel", "zqlaw"))),
    secret("dokumentbeskrivelse", "zqredacted", element("dokumentobjekt", variantformat="Deler er skjermet")),
    unit(
        "mappe", "open",
        party("Ragna Tindvik", kontaktperson="zqcontact", **CONTACT),
        party("Jostein Havsund", "part", partID=PERSON_NUMBER, **CONTACT),
        party("zqsender@a.example"), party(f"zqnamed {PERSON_NUMBER}"),
        element("virksomhetsspesifikkeMetadata", diagnose="zqown"),
        element("kryssreferanse", referanseTilKlasse="zqoutside"),
        tittel="Søknad fra zqwhole", offentligTittel="Søknad", opprettetAv="zquser@a.example", eget="zqunknown",
    ),
    beside=secret("arkivdel", "zqseries", secret("mappe", "zqinseries"), screening())
    + secret("arkiv", "zqsubfonds", element("arkivskaper", arkivskaperNavn="zqcreator"), screening()),
)  # fmt: skip


def words_in(text):
    return set(re.findall(rf"zq[a-z0-9]+|{PERSON_NUMBER}", str(text).lower()))


def published(store):
    return fondsgraph.query("SELECT * { GRAPH ?g { ?s ?p ?o } }", store).rows


def test_no_public_output_has_a_planted_word(tmp_path):
    write(tmp_path / "uttrekk" / "dokumenter" / "zqfile.xml", "<ead><archdesc>zqcontent</archdesc></ead>")
    report = convert(tmp_path, PLANTED, SAMPLE_PROFILE.read_text(encoding="utf-8") + DOCUMENTS, output="out/rdf")
    for target in ("ead3", "eac-cpf", "dias"):
        fondsgraph.rebuild(tmp_path / "out/rdf", tmp_path / "out" / target, to=target, profile=SAMPLE_PROFILE)
    everything = all_bytes(tmp_path / "out")
    assert words_in(everything) == set()
    assert all(word in str(everything) for word in ("Ragna Tindvik", "Jostein Havsund", "Tittel j0", "Tittel m15"))
    assert set(kinds(report)) == {
        "empty-screening", "unmarked-screening", "identity-number", "public-title", "missing-target",
        "unexpected-element",
    }  # fmt: skip


def test_the_whole_copy_has_every_word_and_publishes_none(tmp_path):
    convert(tmp_path, PLANTED, DOCUMENTS, audience="all", validate=False)
    assert words_in(PLANTED) <= words_in(all_bytes(tmp_path / "rdf"))
    assert fondsgraph.publish(tmp_path / "rdf", tmp_path / "store").ok
    rows = published(tmp_path / "store")
    assert (words_in(rows), "Ragna Tindvik" in str(rows)) == (set(), True)


def test_registrations_are_withheld_by_default(tmp_path):
    content = extraction(unit("mappe", "m", unit("registrering", "j", unit("dokumentbeskrivelse", "d"))))
    shown = []
    for profile in ("", DOCUMENTS + 'levels = ["dokument"]', DOCUMENTS):
        convert(tmp_path, content, profile)
        shown.append(Graph(tmp_path / "rdf").values("?x rico:rankInSequence []") - {"s"})
    assert shown == [{"m"}, {"m", "j"}, {"m", "j", "d"}]


def case_with_public_title(system_id, mark, title="Klage fra zqname"):
    return unit(
        "mappe", system_id, mark, party("zqparty"), secret("registrering", "zqunder", offentligTittel="zqinner"),
        tittel=title, offentligTittel="Klage fra *****", mappeID="zqcode", saksaar="2011", sakssekvensnummer="3",
        beskrivelse="zqabout", opprettetDato="2011-03-04", saksansvarlig="zqhandler",
    )  # fmt: skip


def test_a_public_title_is_shown_where_the_profile_allows(tmp_path):
    content = extraction(case_with_public_title("m", screening(KINDS[3])))
    convert(tmp_path, content, DOCUMENTS)
    assert Graph(tmp_path / "rdf").values("<m> ?p ?x") == set()
    convert(tmp_path, content, TITLES)
    assert Graph(tmp_path / "rdf").values("<m> rdfs:label|rico:title|rico:identifier|rico:beginningDate ?x") == {
        "Klage fra *****", "2011/3", "2011-03-04"
    }  # fmt: skip
    convert(tmp_path, content, TITLES, output="all", audience="all")
    fondsgraph.publish(tmp_path / "all", tmp_path / "store")
    rows = published(tmp_path / "store")
    assert (words_in([rows, all_bytes(tmp_path / "rdf")]), "Klage fra *****" in str(rows)) == (set(), True)


@pytest.mark.parametrize(
    "content",
    [
        case_with_public_title("m", screening() + element("gradering", grad="Fortrolig")),
        case_with_public_title("m", screening("Midlertidig skjerming")),
        case_with_public_title("m", screening(KINDS[3]), title="Klage fra *****"),
        unit("klasse", "k", case_with_public_title("m", screening()), screening()),
        unit("mappe", "m", screening()),
        unit("klasse", "k", screening(KINDS[0]), klasseID="zqcode", offentligTittel="Person"),
    ],
    ids=["graded", "for the time being", "the same title", "in a screened class", "none", "of a class"],
)
def test_a_public_title_is_not_enough(tmp_path, content):
    convert(tmp_path, extraction(content), TITLES)
    assert Graph(tmp_path / "rdf").values("?x rico:rankInSequence []") == {"s"}


@pytest.mark.parametrize(("mark", "profile"), [(screening(), ""), ("", '[audience]\nsubtrees = ["a"]')])
def test_a_withheld_fonds_takes_its_creator_with_it(tmp_path, mark, profile):
    report = convert(tmp_path, extraction(beside=mark), profile)
    assert (report.sources[0].outputs, report.sources[0].withheld["documents"]) == ([], 2)


def test_a_class_that_a_plan_retitles_leaves_its_old_title_nowhere(tmp_path):
    content = extraction(unit("klasse", "k", unit("mappe", "m"), klasseID="12", tittel="zqname"))
    plan = write(tmp_path / "plan.csv", "path,level,title,leave_out,internal\n<record/a/k>,,Person,,")
    convert(tmp_path, content, plan=plan)
    assert Graph(tmp_path / "rdf").values("<m> rico:classification ?x") == {"12 Person"}
    assert words_in(all_bytes(tmp_path / "rdf")) == set()
