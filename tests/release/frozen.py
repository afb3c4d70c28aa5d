"""Reads a frozen release, and tells what of it is lost."""

import csv
import json
import os
import shutil
import zipfile
from hashlib import blake2b
from pathlib import Path

import pyoxigraph as ox
from lxml import etree

import fondsgraph
from support import all_bytes, read_rdf

HERE = Path(__file__).resolve().parent
BASE = "https://lyngvaer.example/"
SECRET = "HEMMELIG"
PROVIDER_PLACEHOLDER = "http://provider.invalid"
FORMAT_VERSION = "https://w3id.org/fondsgraph/ontology#formatVersion"
SAME_AS = "http://www.w3.org/2002/07/owl#sameAs"
HAS_END_DATE = ox.NamedNode("https://www.ica.org/standards/RiC/ontology#hasEndDate")
FILE_LEVEL = ox.NamedNode("https://www.ica.org/standards/RiC/vocabularies/recordSetTypes#File")
LANGUAGE = ox.NamedNode("https://www.ica.org/standards/RiC/ontology#Language")
VALUE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#value"
EPOCH = 1700000000


def read_json(path):
    return json.loads(Path(path).read_bytes())


class Release:
    def __init__(self, folder):
        self.folder, self.name, self.snapshot = folder, folder.name, read_json(folder / "snapshot.json")


def releases():
    return [Release(path.parent) for path in sorted(HERE.glob("*/snapshot.json"))]


def copy_dated(folder, target):
    """A folder tree's description has the day of each file, which git does not keep."""
    shutil.copytree(folder, target)
    for path in target.rglob("*"):
        os.utime(path, (EPOCH, EPOCH))
    return target


def unpack(packed, target):
    with zipfile.ZipFile(packed) as archive:
        archive.extractall(target)
    return target


def replace_in(path, old, new):
    content = Path(path).read_bytes()
    assert old.encode() in content
    Path(path).write_bytes(content.replace(old.encode(), new.encode()))


def thaw_workbench(packed, root, home):
    """Format 1 names its folders after absolute paths, so they get the names that they would have had here."""

    def digest(text):
        return blake2b(os.fsencode(text), digest_size=3).hexdigest()

    work = unpack(packed, home / "fondsgraph" / f"{root.name}-{digest(root)}")
    places = {"{root}": root, "{work}": work}
    for path in list(work.rglob("workbench.json")):
        choices = read_json(path)
        parts = (each.partition("/") for each in choices["inputs"])
        inputs = [str(places[place] / rest) for place, _, rest in parts]
        path.write_text(json.dumps(choices | {"inputs": inputs}), encoding="utf-8")
        if path.parent != work:
            path.parent.rename(work / f"{path.parent.name.rpartition('-')[0]}-{digest('|'.join(inputs))}")
    return work


def statements_in(folder):
    return {quad for path in Path(folder).rglob("*.ttl") for quad in read_rdf(path)}


def statements_of(store=None, endpoint=None):
    def term(given):
        if given["type"] == "uri":
            return ox.NamedNode(given["value"])
        if "datatype" in given:
            return ox.Literal(given["value"], datatype=ox.NamedNode(given["datatype"]))
        return ox.Literal(given["value"], language=given.get("xml:lang"))

    answer = fondsgraph.query("SELECT * { GRAPH ?g { ?s ?p ?o } }", store, endpoint=endpoint)
    return {
        ox.Quad(*(term(row[name]) for name in "spog")) for row in json.loads(answer.to_json())["results"]["bindings"]
    }


def iris_in(quads):
    terms = {term for quad in quads for term in (quad.subject, quad.object, quad.graph_name)}
    return {term.value for term in terms if isinstance(term, ox.NamedNode)}


def ends_of_other_units_than_files(quads):
    """A correction: format 1 gave every dated unit an end date node, which says that it has ceased to exist."""
    files = {quad.subject for quad in quads if quad.object == FILE_LEVEL}
    links = [quad for quad in quads if quad.predicate == HAS_END_DATE and quad.subject not in files]
    ends = {quad.object for quad in links if quad.object.value == f"{quad.subject.value}#end"}
    return {quad for quad in quads if quad.subject in ends or quad.object in ends}


def wordings_of_languages(before, now):
    """A correction: format 1 named a language in the words of its first mention, which now has them itself."""
    languages = {quad.subject for quad in before if quad.object == LANGUAGE}
    kept = {quad.object for quad in now if quad.predicate.value == VALUE}
    return {quad for quad in before if quad.subject in languages and quad.object in kept}


def lost_statements(before, now):
    """The format's version may rise, and an IRI may give way to one that it is owl:sameAs."""
    assert before
    pairs = [(quad.subject, quad.object) for quad in now if quad.predicate.value == SAME_AS]
    pairs += [(right, left) for left, right in pairs]

    def names(term):
        return [term, *(right for left, right in pairs if left == term)]

    def is_kept(quad):
        forms = ((subject, value) for subject in names(quad.subject) for value in names(quad.object))
        return any(ox.Quad(subject, quad.predicate, value, quad.graph_name) in now for subject, value in forms)

    gone = before - now - ends_of_other_units_than_files(before) - wordings_of_languages(before, now)
    return sorted(str(quad) for quad in gone if quad.predicate.value != FORMAT_VERSION and not is_kept(quad))


def lost_values(before, now, path=""):
    """Of nested tables and lists, to which keys and items may be added."""
    if isinstance(before, dict) and isinstance(now, dict):
        return [
            lost
            for key, value in before.items()
            for lost in (lost_values(value, now[key], f"{path}/{key}") if key in now else [f"{path}/{key} is gone"])
        ]
    if isinstance(before, list) and isinstance(now, list):
        return [f"{path} lacks {item}" for item in before if all(lost_values(item, other) for other in now)]
    return [] if before == now else [f"{path} was {before!r}, and is {now!r}"]


def rebuilt_values(folder):
    """Each text, attribute and cell by file, but for those that name the release which wrote it."""
    values = {}
    for name, content in all_bytes(Path(folder)).items():
        if name.endswith(".xml"):
            found = [
                ("/".join(etree.QName(each).localname for each in (element, *element.iterancestors())), *pair)
                for element in etree.fromstring(content).iter(etree.Element)
                for pair in (("text", " ".join("".join(element.xpath("text()")).split())), *element.items())
            ]
        elif name.endswith(".csv"):
            rows = csv.DictReader(content.decode("utf-8-sig").splitlines(keepends=True))
            found = [cell for row in rows for cell in row.items()]
        else:
            continue
        values[name] = [each for each in found if each[-1] and not each[-1].startswith("fondsgraph ")]
    return values
