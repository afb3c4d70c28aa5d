"""Writes the files that follow from the crosswalk. Run it after changing that: `python tools/generate.py`."""

from pathlib import Path

from fondsgraph.checks.generated_shapes import field_shapes
from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rdf.turtle import quoted
from fondsgraph.rico.crosswalk.columns import Form, Row
from fondsgraph.rico.crosswalk.details import DETAIL_ROWS
from fondsgraph.rico.crosswalk.mapping import Mapping, is_remappable
from fondsgraph.rico.crosswalk.rows import ROWS

ROOT = Path(__file__).resolve().parent.parent
NOTICE = "Written by tools/generate.py from the crosswalk. Do not edit."
TABLES_START = f"<!-- {NOTICE} -->\n"
SCOPES = {
    "document": "The finding aid or authority record",
    "unit": "A unit",
    "agent": "An agent",
    "part": "Parts of other fields",
    "record": "A catalogue record",
}


def field_vocabulary() -> str:
    lines = [
        f"# {NOTICE}",
        *(f"@prefix {name}: <{PREFIXES[name]}> ." for name in ("fg", "field", "owl", "rdfs", "skos")),
    ]
    lines.append(f'\n<{PREFIXES["field"]}> a skos:ConceptScheme ; skos:prefLabel "The fields of the crosswalk"@en .\n')
    for row in ROWS:
        label, definition = quoted(row.kind.replace("_", " ")), quoted(f"In the source: {row.source}.")
        scheme = f"skos:inScheme <{PREFIXES['field']}>"
        lines.append(f"field:{row.kind} a skos:Concept ; {scheme} ;")
        lines.append(f"    skos:prefLabel {label}@en ; skos:definition {definition}@en .")
    own = {name: f"In the source: {row.source}." for row in ROWS for name in row.properties if name.startswith("fg:")}
    lines.append("")
    own |= {name: comment for name, comment in DETAIL_ROWS.values() if name.startswith("fg:")}
    for name, comment in sorted(own.items()):
        lines.append(f"{name} a owl:DatatypeProperty ; rdfs:comment {quoted(comment)}@en .")
    return "\n".join(lines) + "\n"


def _code(*names: str) -> str:
    return ", ".join(f"`{name}`" for name in dict.fromkeys(names) if name)


def _table_row(row: Row, scope: str) -> str:
    mapping = Mapping()
    classes = {"unit": ("rico:RecordSet", "rico:Record"), "agent": ("rico:CorporateBody", "rico:Person")}.get(scope)
    placements = [mapping.place(row.kind, scope, name) for name in classes or ()]
    written = [each.property or each.attach for each in placements if each and row.properties] or row.properties[:1]
    plain = _code(*written) + (f" → `{row.target}`" if row.form is Form.LINK else "")
    if row.bounds:
        plain += f"; {_code(*row.bounds)}"
    if row.physical and scope == "unit":
        plain += " on the instantiation"
    node = _code(row.node_class) + (
        f" by `{row.attach}`" if row.form is Form.TEXT and row.attach != "fg:hasNote" else ""
    )
    return f"| `{row.kind}`{'' if is_remappable(row) else ' ¹'} | {row.source} | {plain} | {node} |"


def mapping_tables() -> str:
    lines = []
    for scope, heading in SCOPES.items():
        lines += [f"### {heading}", "", "| Field | Source | Property | Node |", "|---|---|---|---|"]
        lines += [
            *(
                _table_row(row, scope)
                for row in ROWS
                if scope in row.scopes and (scope != "unit" or "record" not in row.scopes)
            ),
            "",
        ]
    lines += ["¹ A profile cannot change this field's property.", "", "### Details on a node", ""]
    lines += [
        "| Detail | Property | Meaning |",
        "|---|---|---|",
        *(f"| `{key}` | `{name}` | {meaning} |" for key, (name, meaning) in DETAIL_ROWS.items()),
    ]
    return "\n".join(lines) + "\n"


def generated_files() -> dict[Path, str]:
    page = ROOT / "docs" / "mapping.md"
    return {
        ROOT / "shapes" / "fields.ttl": f"# {NOTICE}\n{field_shapes(Mapping())}",
        ROOT / "ontologies" / "fields.ttl": field_vocabulary(),
        page: page.read_text(encoding="utf-8").partition(TABLES_START)[0] + f"{TABLES_START}\n{mapping_tables()}",
    }


if __name__ == "__main__":
    for path, content in generated_files().items():
        path.write_text(content, encoding="utf-8", newline="\n")
