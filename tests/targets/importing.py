"""Short ways to a file for an importer."""

from lxml import etree

import fondsgraph
from fondsgraph.model.findings import Log
from fondsgraph.rules.profile.reading import parse_profile
from fondsgraph.sources.reading import Reading
from fondsgraph.sources.xml_registry import read_descriptions
from fondsgraph.targets.registry import DIALECTS
from support import write

INTERNAL = 'audience="internal"'


def ead2002(did="", body="", header="<eadid>f</eadid>", attributes='level="fonds"'):
    return (
        '<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">'
        f"<eadheader>{header}</eadheader><archdesc {attributes}><did>{did}</did>{body}</archdesc></ead>"
    )


def without_namespaces(content):
    root = etree.fromstring(content)
    for element in root.iter(etree.Element):
        element.tag = etree.QName(element).localname
        for name in list(element.attrib):
            element.set(etree.QName(name).localname, element.attrib.pop(name))
    return root


def written(to, source, profile=""):
    """The file and the log, straight from the source's description."""
    [description], log = read_descriptions(source.encode(), Reading(Log())), Log()
    return DIALECTS[to][type(description)](description, parse_profile(profile, "profile"), log), log


def rebuilt(folder, to, source, **options):
    """The report, by way of the whole graph."""
    assert fondsgraph.convert(write(folder / "in.xml", source), folder / "rdf", audience="all").ok
    return fondsgraph.rebuild(folder / "rdf", folder / to, to=to, **options)


def texts(root, path):
    return [" ".join("".join(element.itertext()).split()) for element in root.xpath(path)]
