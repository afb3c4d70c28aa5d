"""A table or dump whose status or internal column is missing, empty or renamed."""

import pytest

import fondsgraph
from support import ROOT, kinds, write

SECRET = "Tindvik"
OWN = """recognised_by = [["Nr", "Tittel"]]
key = "Nr"
parent = "Under"
status = "Tilgang"
public = ["Åpen"]
fields = [
    { kind = "identifier", text = "Nr" },
    { kind = "title", text = "Tittel" },
    { kind = "acqinfo", text = "Giver", internal = true },
]"""


def public(tmp_path, given, crosswalk=None):
    """The kinds of finding, and all that the public gets. The preservation copy must have the secret, marked."""
    options = {"source_format": write(tmp_path / "own.toml", crosswalk)} if crosswalk else {}
    source = write(tmp_path / "in.csv", given) if isinstance(given, str) else given
    report = fondsgraph.convert(source, tmp_path / "rdf", **options)
    assert report.ok, report.findings
    shown = report.graph().serialize() + report.to_json()
    assert SECRET in fondsgraph.convert(source, tmp_path / "all", audience="all", **options).graph().serialize()
    assert (SECRET in fondsgraph.publish(tmp_path / "all", tmp_path / "store").graph().serialize()) == (SECRET in shown)
    return kinds(report), shown


def test_without_its_status_column_a_table_is_withheld(tmp_path):
    table = f"Nr,Under,Tittel,Tilgangskode,Giver\n1,,Sanglaget,Åpen,\n2,1,{SECRET},Sperret,"
    found, shown = public(tmp_path, table, OWN)
    assert (found, "Sanglaget" in shown, SECRET in shown) == (["no-status-column"], False, False)


@pytest.mark.parametrize(
    ("table", "warnings"),
    [
        (f"Nr,Under,Tittel,Tilgang,Givere\n1,,Sanglaget,Åpen,{SECRET}", ["no-internal-column"]),
        (f"Nr,Under,Tittel,Tilgang,Giver,Giver\n1,,Sanglaget,Åpen,Lund,{SECRET}", []),
        (f"Nr,Under,Tittel,Tilgang,Giver\n1,,Sanglaget,Åpen,\n2,1,{SECRET},,", ["empty-status"]),
        (f"Nr,Under,Tittel,Tilgang,Giver\n1,,Sanglaget,Åpen,\n2,1,{SECRET},?,", []),
        (f"Nr,Under,Tittel,Tilgang,Giver\n1,,Sanglaget,Åpen,\n2,1,Brev,Åpen,Kari,{SECRET}", ["uneven-row"]),
        (
            f"Nr,Tittel,Tilgang,Tilgang\n1,Sanglaget,Åpen,\n2,{SECRET},Åpen,Sperret",
            ["no-internal-column", "unknown-status-column"],
        ),
        (
            f"Nr,Over,Tittel,Tilgang,Giver\n1,,Sanglaget,Åpen,\n2,1,x,Sperret,\n3,2,y,Åpen,\n4,3,{SECRET},Åpen,",
            ["unknown-parent"],
        ),
    ],
    ids=["internal renamed", "internal twice", "empty", "a sign", "shifted", "status twice", "parent renamed"],
)
def test_what_a_crosswalk_of_ones_own_cannot_tell_is_withheld(tmp_path, table, warnings):
    found, shown = public(tmp_path, table, OWN)
    assert (found, "Sanglaget" in shown, SECRET in shown) == (warnings, True, False)


@pytest.mark.parametrize("words", ['["Åpen", ""]', "[]", '["Åpen"]\nstatus_optional = true'])
def test_a_crosswalk_may_say_that_an_empty_status_is_public(tmp_path, words):
    found, shown = public(tmp_path, f"Nr,Tittel,Tilgang\n1,{SECRET},", OWN.replace('["Åpen"]', words))
    assert (found, SECRET in shown) == ([], True)


def test_public_words_need_their_column(tmp_path):
    with pytest.raises(fondsgraph.ProfileError, match="Name the column"):
        public(tmp_path, "Nr,Tittel\n1,T", OWN.replace('status = "Tilgang"', ""))


def test_an_agents_further_rows_need_no_status(tmp_path):
    crosswalk = OWN.partition("fields")[0] + 'describes = "agents"\nfields = [{ kind = "name", text = "Tittel" }]'
    found, shown = public(tmp_path, f"Nr,Tittel,Tilgang\n1,Laget,Åpen\n1,Koret,\n2,{SECRET},", crosswalk)
    assert ("empty-status" in found, "Koret" in shown, SECRET in shown) == (True, True, False)


def atom(column, first, second):
    return f"legacyId,parentId,identifier,title,{column}\n1,,A1,Sanglaget,{first}\n2,1,S,{SECRET},{second}"


@pytest.mark.parametrize(
    "table",
    [
        atom("Publiseringsstatus", "Published", "Draft"),
        atom("publicationStatus_1", "", "Til gjennomsyn"),
        atom("Status", "Åpen", "Styret"),
        atom("Kolonne 7", "Hva som helst", "Utkast"),
        atom("Sperret", "nei", "x"),
        atom("Publisert", "ja", "nei"),
        atom("Publisert", "x", ""),
        atom("publicationStatus,Tilgang", "Published,", "Published,Sperret"),
        f"Hovedtype,Navn,Tilgang\nVirksomhet,Sanglaget,Åpen\nPerson,{SECRET},U",
        f"authorizedFormOfName,publicationStatus\nSanglaget,Published\n{SECRET},Draft",
    ],
    ids=range(10),
)
def test_an_unknown_column_that_looks_like_a_status_withholds(tmp_path, table):
    found, shown = public(tmp_path, table)
    assert ("unknown-status-column" in found, "Sanglaget" in shown, SECRET in shown) == (True, True, False)


@pytest.mark.parametrize(
    "table",
    [
        atom("scopeAndContent", "", "Draft"),
        atom("publicationStatus", "Published", ""),
        atom("copyrightStatus,physicalAccess,Internettadresser", "Ukjent,Lesesal,", "Ukjent,Lesesal,"),
        atom("publicationStatus,Status,Dokumenttype", "Published,Ordnet,", "Published,Uordnet,Utkast"),
    ],
    ids=range(4),
)
def test_atoms_table_needs_no_status(tmp_path, table):
    found, shown = public(tmp_path, table)
    assert (found, SECRET in shown) == ([], True)


def test_an_unknown_column_of_internal_notes_is_withheld(tmp_path):
    shown = public(tmp_path, f"legacyId,identifier,title,Intern merknad\n1,A1,Sanglaget,{SECRET}")[1]
    assert ("Sanglaget" in shown, SECRET in shown) == (True, False)


def dump(tmp_path, **tables):
    for name, table in tables.items():
        write(tmp_path / "dump" / f"{name}.csv", table)
    return tmp_path / "dump"


def arkibas(addition):
    text = (ROOT / "ontologies" / "crosswalks" / "arkibas.toml").read_text(encoding="utf-8")
    return text.replace("[keys]", f"{addition}\n[keys]")


@pytest.mark.parametrize(
    ("column", "addition", "warnings", "shows_the_open"),
    [
        ("Adgang", 'status = "Adgang"\npublic = ["Fri"]', [], True),
        ("Adgangskode", 'status = "Adgang"\npublic = ["Fri"]', ["no-status-column"], False),
        ("Adgang", "", ["unknown-status-column"], True),
    ],
)
def test_a_dumps_status(tmp_path, column, addition, warnings, shows_the_open):
    given = dump(tmp_path, Registrering=f"Id;RegType;Betegnelse;{column}\n1;A;Sanglaget;Fri\n2;A;{SECRET};75 år")
    found, shown = public(tmp_path, given, arkibas(addition))
    assert (found, "Sanglaget" in shown, SECRET in shown) == (warnings, shows_the_open, False)


def test_what_comes_from_a_closed_row_of_another_table_is_withheld(tmp_path):
    cases = "sagId;museumId;betegnelse\nC1;M;Sanglaget"
    given = dump(tmp_path, p_Sag=cases, p_Genstand=f"genstandId;sagId;betegnelse;Offentlig\n{SECRET};C1;Glas;nej")
    found, shown = public(tmp_path, given)
    assert (found, "Sanglaget" in shown, SECRET in shown) == (["unknown-status-column"], True, False)


def test_a_dumps_rule_whose_guard_is_missing_withholds(tmp_path):
    crosswalk = arkibas("").replace('text = ["{Bem}"]', 'text = ["{Bem}"], unless = { InternBem = "1" }')
    given = dump(tmp_path, Registrering=f"Id;RegType;Betegnelse;Bem;Kun\n1;A;Sanglaget;{SECRET};1")
    found, shown = public(tmp_path, given, crosswalk)
    assert (found, "Sanglaget" in shown, SECRET in shown) == (["no-internal-column"], True, False)


@pytest.mark.parametrize(
    ("column", "closed", "harmless"),
    [
        ("Merknad", "Klausulert til 2060", "Stengt i 1940"),
        ("Merknad", "Restricted for 75 years", "Closed in 1985"),
        ("Merknad", "Taushetsbelagt etter fvl. § 13", "Uoffisiell"),
        ("Hjemmel", "Offl. § 13", "Vedtektene § 13"),
        ("U.off", "x", "Nei"),
        ("Tilgangsbegrensning", "60 år", "Ingen"),
    ],
)
def test_the_usual_ways_to_write_that_a_row_is_closed(tmp_path, column, closed, harmless):
    table = f"legacyId,parentId,identifier,title,{column}\n1,,F,Sanglaget,{harmless}\n2,1,B,{SECRET},{closed}"
    found, shown = public(tmp_path, table)
    assert (found, "Sanglaget" in shown, SECRET in shown) == (["unknown-status-column"], True, False)


def test_a_parent_in_another_letter_case_still_withholds(tmp_path):
    rows = f"A,,Sanglaget,Åpen,\nB,A,Personal,Sperret,\nC,B,Mapper,Åpen,\nD,c,Ansatte,Åpen,\nE,d,{SECRET},Åpen,"
    found, shown = public(tmp_path, f"Nr,Under,Tittel,Tilgang,Giver\n{rows}", OWN)
    assert (set(found), "Sanglaget" in shown, SECRET in shown) == ({"unknown-parent"}, True, False)
