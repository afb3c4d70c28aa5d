"""What the next release to be frozen is asked. Each snapshot has its own copy, so this may grow."""

from release.frozen import BASE

READINGS = {
    "descriptions": "sources/descriptions --profile sources/profile.toml",
    "sakarkiv": "sources/sakarkiv --profile sources/sakarkiv.toml",
    "fellesdisk": "sources/fellesdisk --profile sources/fellesdisk.toml --plan plan.csv",
    "liste": f"sources/liste.csv --as sources/liste.toml --base-iri {BASE}",
}
PLAN_EDITS = {
    "./01 Styret,series,Styret,,": "./01 Styret,subfonds,Styrets møter,,",
    "./05 Medlemmer/Klager,file,Klager,,": "./05 Medlemmer/Klager,file,Klager,,x",
    "./Kladd,series,Kladd,,": "./Kladd,series,Kladd,x,",
}
REBUILDS = {
    "ead3": "preserved --to ead3",
    "ead2002": "converted/descriptions --to ead2002",
    "eac-cpf": "preserved --to eac-cpf",
    "dias": "preserved/sakarkiv.ttl --to dias --profile sources/profile.toml",
    "atom-csv": "converted/descriptions --to atom-csv",
    "dkabm": "converted/descriptions --to dkabm",
}
SOURCE_FORMATS = [
    "folder", "cases", "ead", "ead4", "eac-cpf", "danmarc2", "marc21",
    "atom-isad", "atom-authority", "atom-relations", "asta-agents",
]  # fmt: skip
QUERY_VALUES = {
    "agent": "Tøftøy", "creator": "Tøftøy", "place": "Lyngvær", "code": "A-", "from": "1900", "subject": "fyrvesen",
    "words": "storm", "fonds": "A-1",
}  # fmt: skip
VOCABULARIES = ["ontology", "fields", "levels"]


def visit(request, says="", **more):
    return {"request": request, "says": says, **more}


FONDS, KEEPER = "Fyrvokterens papirer", "Tøftøy, Ingrid"
TITLES = f"SELECT ?title {{ <{BASE}record/A-1> rico:title ?title }}"
RDF_TYPES = ["text/turtle", "application/n-triples", "application/ld+json", "application/rdf+xml"]
TABLE_TYPES = [
    "application/sparql-results+json", "application/sparql-results+xml", "text/csv", "text/tab-separated-values",
]  # fmt: skip
SRU = "/sru?operation=searchRetrieve&version=1.2&query=dc.title=havgapet"
SITE = [
    visit("GET /", FONDS),
    visit("GET /?lang=nb", 'lang="nb"'),
    visit("GET /agents", KEEPER),
    visit("GET /search?q=vaktjournal", "record/A-1/s1"),
    visit("GET /search?q=havgap*", "Lyset i"),
    visit("GET /query?name=by-words&words=storm", "Stormen"),
    visit(f"GET /query?query={TITLES}&format=csv", FONDS),
    visit("GET /record/A-1", "Vaktjournaler", headers={"Accept": "text/html"}),
    visit("GET /agent/P-7", "Lyset i havgapet", headers={"Accept": "text/html"}),
    *(visit("GET /record/A-1", FONDS, headers={"Accept": each}) for each in RDF_TYPES),
    visit("GET /record/A-1?format=text/turtle", FONDS),
    visit(f"GET /resource?iri={BASE}record/A-1", FONDS),
    *(visit(f"GET /record/A-1?download={each}", "Stormen") for each in ("turtle", "ead3", "ead2002")),
    *(visit(f"GET /resource?iri={BASE}agent/P-7&download={each}", KEEPER) for each in ("eac-cpf", "eac2")),
    visit("GET /sparql", "sparql-service-description", headers={"Accept": "text/turtle"}),
    *(visit(f"GET /sparql?query={TITLES}", FONDS, headers={"Accept": each}) for each in TABLE_TYPES),
    visit("POST /sparql", FONDS, form={"query": TITLES}),
    visit("POST /sparql", FONDS, body=TITLES, headers={"Content-Type": "application/sparql-query"}),
    visit("GET /.well-known/void", "rdfs.org/ns/void", headers={"Accept": "text/turtle"}),
    *(visit(f"GET /{each}", f"fondsgraph/{each}", headers={"Accept": "text/turtle"}) for each in VOCABULARIES),
    visit("GET /shapes", "NodeShape", headers={"Accept": "text/turtle"}),
    visit("GET /oai?verb=Identify", "persistent"),
    visit("POST /oai", "oai_ead", form={"verb": "ListMetadataFormats"}),
    visit("GET /oai?verb=ListSets", FONDS),
    visit("GET /oai?verb=ListRecords&metadataPrefix=oai_dc&from=2000-01-01", "Stormen"),
    *(
        visit(f"GET /oai?verb=GetRecord&identifier={BASE}record/A-1&metadataPrefix={each}", FONDS)
        for each in ("oai_dc", "dkabm", "oai_ead", "rico")
    ),
    visit("GET /sru?operation=explain&version=1.2", "indexInfo"),
    *(visit(f"GET {SRU}&recordSchema={each}", "Lyset i havgapet") for each in ("dc", "dkabm")),
    visit(f"POST {SRU}", "Lyset i havgapet"),
]

PROPOSAL = f"{BASE}agent/P-7 {BASE}catalogue/DanBib/person/toftoy-ingrid-1898-1980-d623f4d177f9"
WORKBENCH = [
    visit("GET /", "fellesdisk"),
    visit("PUT /upload?batch=first&name=papers.xml", file="sources/descriptions/papers.xml"),
    visit("PUT /upload?batch=first&name=books.lin", file="sources/descriptions/books.lin"),
    visit("POST /choose", form={"batch": "first"}),
    visit("GET /arrange?source=papers.xml", "Vaktjournaler"),
    visit("POST /arrange/unit", "Journaler", form={"unit": "<record/A-1/s1>", "title": "Journaler", "level": "file"}),
    visit("POST /arrange/rule", "Journaler", form={"pattern": "brevsamling", "action": "internal"}),
    visit("POST /map", "rico:note", form={"kind": "odd", "target": "rico:note"}),
    visit("POST /map", "rico:note", form={"kind": "custodhist", "withheld": "on"}),
    visit("POST /map/profile", BASE, form={"base_iri": BASE}),
    visit("POST /check", "Magasin 9", form={"dias.location": "Magasin 9"}),
    visit("POST /deliver", "/deliver/file", form={"what": "turtle", "audience": "public"}),
    visit("POST /deliver", PROPOSAL, form={"what": "store", "audience": "public"}),
    visit("POST /deliver/links", "/deliver/links", form={PROPOSAL: "accept"}),
    visit("POST /choose", form={"path": "fellesdisk"}),
    visit("POST /choose/as", form={"as": "folder"}),
    visit("GET /arrange", "Medlemmer"),
    visit("POST /arrange/profile", "Disken", form={"fonds.title": "Disken"}),
    visit("POST /deliver", "/deliver/file", form={"what": "turtle", "audience": "all"}),
    visit("GET /deliver/file", "Disken"),
    visit("GET /progress?job=deliver", "done"),
    visit("POST /deliver/cancel", "/deliver/file"),
    visit("POST /deliver/again", "atom-csv", form={"job": "deliver"}),
]
