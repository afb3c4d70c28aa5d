from fondsgraph.files.source import Source
from fondsgraph.model.description import main_text, walk_units
from fondsgraph.model.findings import Log
from fondsgraph.model.text.words import unpack
from fondsgraph.rules.audience.document_words import searchable_words
from fondsgraph.runs.arguments import SharedArguments
from fondsgraph.stages.steps.lifting import describe
from inspecting import OPEN, case, tree
from made_documents import mail, pdf
from support import write

NOTES = """Journalnr: 008-00001
Emne: Krav
Vedlegg: brev.txt; Felles.doc; lukket.txt; Indre.txt

Journalnr: 008-00002
Emne: Oppsigelse
Lesetilgang: lukket
Vedlegg: Felles.doc
"""
FILES = {
    "brev.txt": "Til klubben, fnr 01010750160".encode("cp1252"),
    "Felles.pdf": pdf("felles"),
    "epost.txt": "Journalnr: 008-00003\nEmne: Svar\nTil e-post: a@example.org,\n  b@example.org\n\nTakk for sist.\n\n"
    "-----\nJournalnr: 008-00004\nEmne: Klage\nLesetilgang: lukket\n\nTrakassering.",
    "lukket.txt": "Journalnr: 008-00005\nEmne: Attest\nLesetilgang: lukket\n\nDiagnose.",
    "indre/sak.txt": "Lesetilgang: lukket",
    "indre/Indre.txt": "gjeld",
    "post.eml": mail("From: a@example.org\nSubject: Tilbud", "Se vedlagt", [("pris.txt", b"billig")]),
}


def searchable(folder, audience, profile=""):
    """By title, and the kinds of the findings."""
    shared = SharedArguments(full_text=True, audience=audience, profile=write(folder / "p.toml", profile))
    archive, log = tree(folder, case(NOTES, FILES)), Log()
    descriptions = describe(Source("disk", archive, kind="cases"), shared.settings(), Log())
    titles = {unit.iri: main_text(unit.entries, "title") for unit in walk_units(descriptions[0].fonds)}
    found = searchable_words(descriptions, audience == "public", log)
    return {titles[iri]: " ".join(map(unpack, words)) for iri, words in found.items()}, [
        each.kind for each in log.findings
    ]


def test_each_document_has_its_body_and_the_words_of_its_attachments(tmp_path):
    assert searchable(tmp_path, "all")[0] == {
        "Krav": "Til klubben, fnr 01010750160 felles gjeld",
        "Oppsigelse": "felles",
        "Svar": "Takk for sist.",
        "Klage": "Trakassering.",
        "Attest": "Diagnose.",
        "post.eml": "Se vedlagt Tilbud pris.txt billig",
    }


def test_by_default_the_public_gets_none(tmp_path):
    assert searchable(tmp_path, "public") == ({}, [])


def test_what_any_closed_document_holds_is_closed(tmp_path):
    assert searchable(tmp_path, "public", OPEN) == (
        {
            "Krav": "Til klubben, fnr 01010750160",
            "Svar": "Takk for sist.",
            "post.eml": "Se vedlagt Tilbud pris.txt billig",
        },
        ["identity-number"],
    )
