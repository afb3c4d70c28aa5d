"""Freezes the installed release.

Copy the latest `sources` folder to `tests/release/COMMIT/sources`, add to it and to `recipe.py` what is new, and run
`python -m release.freeze COMMIT` in `tests`.
"""

import json
import os
import re
import shutil
import sys
import zipfile
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx
import pyoxigraph as ox
from lxml import etree

import fondsgraph
from release import interface, recipe, visits
from release.frozen import (
    BASE,
    EPOCH,
    HERE,
    PROVIDER_PLACEHOLDER,
    copy_dated,
    iris_in,
    read_json,
    replace_in,
    statements_of,
)
from servers import oxigraph, serving
from support import all_bytes, ead, run, write

KEPT = ["converted", "preserved", "rebuilt", "plan.csv", "template.toml", "remote.zip", "store.zip", "workbench.zip"]


def command(line):
    result = run(*line.split())
    assert result.exit_code == 0, result.output


def write_files():
    command("profile -o template.toml")
    command("plan sources/fellesdisk -o plan.csv --profile sources/fellesdisk.toml")
    for old, new in recipe.PLAN_EDITS.items():
        replace_in("plan.csv", old, new)
    for name, reading in recipe.READINGS.items():
        command(f"convert {reading} -o converted/{name}")
        command(f"convert {reading} -o preserved --audience all")
    for name, arguments in recipe.REBUILDS.items():
        command(f"rebuild {arguments} -o rebuilt/{name}")


def write_store():
    """It has a withdrawn fonds, a whole harvest and a broken one, and a link accepted, rejected and undecided."""
    assert fondsgraph.publish(write(Path("gone.xml"), ead(record_id="gone")), "store", base_iri=BASE).ok
    assert fondsgraph.publish("converted", "store", prune=True).pruned
    pages = {
        "boats": visits.oai_record("boat", "Losbåt", "Skarvik, Randi"),
        "maps": visits.oai_record("map", "Sjøkart") + "<resumptionToken>more-maps</resumptionToken>",
    }
    with visits.provider(pages) as (address, _):
        for name in pages:
            report = fondsgraph.harvest(address, "store", prefix="oai_dc", set_spec=name, profile="sources/museum.toml")
            assert report.ok == (name == "boats")
    proposals = fondsgraph.link("store").proposals
    words = {"Tøftøy": True, "Brekkan": False}
    decisions = {(each.iri, each.other_iri): words[word] for each in proposals for word in words if word in each.name}
    links = fondsgraph.link("store", decisions=decisions)
    assert links.accepted and links.rejected and links.proposals
    replace_in("store/store.json", address, PROVIDER_PLACEHOLDER)
    write(Path("statements.nq"), as_nquads(statements_of("store")))
    pack("store.zip", Path(), [*lasting_files(Path("store")), Path("statements.nq")])
    return {
        "accepted": [list(pair) for pair, same in decisions.items() if same],
        "rejected": [list(pair) for pair, same in decisions.items() if not same],
        "proposed": [[each.iri, each.other_iri] for each in links.proposals],
    }


def write_remote():
    with oxigraph(Path()) as address:
        assert fondsgraph.publish("converted/descriptions", graph_store=f"{address}/store").ok
        dump = httpx.get(f"{address}/store", headers={"Accept": "application/n-quads"}).content
    write(Path("remote.nq"), as_nquads(ox.parse(dump, ox.RdfFormat.N_QUADS)))
    pack("remote.zip", Path(), [Path("remote.nq")])


def write_workbench():
    root, work = Path("sources").resolve(), Path("work").resolve()
    with visits.workbench(root, "--work", work) as client:
        answered = [as_answered(visit, visits.outcome_when_ready(client, visit)) for visit in recipe.WORKBENCH]
    for path in work.rglob("workbench.json"):
        choices = read_json(path)
        choices["inputs"] = [
            Path(each.replace(str(root), "{root}").replace(str(work), "{work}")).as_posix()
            for each in choices["inputs"]
        ]
        write(path, json.dumps(choices, indent=1))
    pack("workbench.zip", work, lasting_files(work))
    return answered


def as_nquads(quads):
    return "".join(sorted(f"{quad} .\n" for quad in quads))


def lasting_files(folder):
    """Without the database's logs, which hold paths, and the states that the next `publish` would delete."""
    for store in (path.parent for path in folder.rglob("store.json")):
        for state in set(store.glob("state-*")) - {store / f"state-{read_json(store / 'store.json')['state']}"}:
            shutil.rmtree(state)
    return sorted(path for path in folder.rglob("*") if path.is_file() and not path.name.startswith("LOG"))


def pack(name, top, paths):
    with zipfile.ZipFile(name, "w") as archive:
        for path in paths:
            assert not names_this_machine(path.read_bytes()), path
            member = zipfile.ZipInfo(path.relative_to(top).as_posix())
            archive.writestr(member, path.read_bytes(), zipfile.ZIP_DEFLATED, compresslevel=9)


def names_this_machine(content):
    return any(word.encode() in content for word in (Path.cwd().parent.name, sys.prefix, str(HERE), "127.0.0.1:"))


def as_answered(visit, outcome):
    assert outcome["status"] < 300 and "says" in outcome, (visit, outcome)
    return visit | outcome


def named_queries():
    for name, known in fondsgraph.named_queries().items():
        values = {key: recipe.QUERY_VALUES[key] for key in known.parameters if key not in known.defaults}
        answer = fondsgraph.query(name, "store", values=values)
        assert answer.rows, name
        facts = {"parameters": list(known.parameters), "defaults": known.defaults, "values": values}
        yield name, facts | {"columns": answer.columns, "rows": interface.rows_of(answer)}


def resumed_list(client):
    """A resumption token never expires."""
    first = client.get("/oai?verb=ListRecords&metadataPrefix=oai_ead")
    path = f"/oai?verb=ListRecords&resumptionToken={etree.fromstring(first.content).findtext('.//{*}resumptionToken')}"
    return recipe.visit(f"GET {path}", re.search("<identifier>.*?</identifier>", client.get(path).text)[0])


def site():
    with serving("store") as address, visits.client_of(address) as client:
        asked = [*recipe.SITE, resumed_list(client)]
        return {
            "site": [as_answered(visit, visits.outcome(visit, visits.send(client, visit))) for visit in asked],
            "oai_headers": visits.oai_headers(client),
            "vocabularies": {name: visits.terms_of(client, name) for name in recipe.VOCABULARIES},
        }


def snapshot():
    write_files()
    write_remote()
    return {
        "names": fondsgraph.__all__,
        "functions": interface.functions(),
        "classes": interface.classes(),
        "commands": interface.commands(),
        "source_formats": recipe.SOURCE_FORMATS,
        "readings": recipe.READINGS,
        "rebuilds": recipe.REBUILDS,
        "links": write_store(),
        "queries": dict(named_queries()),
        "minted": sorted({iri.partition("#")[0] for iri in iris_in(statements_of("store")) if iri.startswith(BASE)}),
        **site(),
        "workbench": write_workbench(),
    }


def as_lines(value, indent=""):
    """JSON with each short value on one line."""
    flat, inner = json.dumps(value, ensure_ascii=False), indent + " "
    if len(flat) < 200 or not isinstance(value, dict | list):
        return flat
    if isinstance(value, list):
        return "[\n" + ",\n".join(inner + as_lines(each, inner) for each in value) + f"\n{indent}]"
    pairs = (f"{inner}{as_lines(key)}: {as_lines(each, inner)}" for key, each in value.items())
    return "{\n" + ",\n".join(pairs) + f"\n{indent}}}"


def freeze(folder):
    if (folder / "snapshot.json").exists():
        sys.exit(f"{folder.name} is frozen already.")
    os.environ["SOURCE_DATE_EPOCH"] = str(EPOCH)
    with TemporaryDirectory() as scratch:
        top = copy_dated(folder / "sources", Path(scratch, "release", "sources")).parent
        with chdir(top):
            files = {"snapshot.json": (as_lines(snapshot()) + "\n").encode()}
            files |= {name: content for name, content in all_bytes(top).items() if name.split("/")[0] in KEPT}
            for name, content in files.items():
                assert not names_this_machine(content), name
    for name, content in files.items():
        write(folder / name, content)


if __name__ == "__main__":
    freeze(HERE / sys.argv[1])
