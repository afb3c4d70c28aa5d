"""Goes through the XML files inside a workbook, without holding them in memory or opening anything else."""

from collections.abc import Iterator
from zipfile import ZipFile

from lxml import etree

from fondsgraph.files.xml.parser import LOCAL_NAMES, Element


def elements(packed: ZipFile, part: str, *names: str) -> Iterator[Element]:
    """Those of these names in any namespace, each emptied after its turn. A part that is missing has none."""
    member = next((name for name in packed.namelist() if name.replace("\\", "/").lower() == part.lower()), None)
    if member is None:
        return
    with packed.open(member) as stream:
        for _, element in etree.iterparse(
            stream,
            tag=[f"{{*}}{name}" for name in names],
            resolve_entities=False,
            load_dtd=False,
            no_network=True,
            huge_tree=True,
        ):
            yield element
            element.clear()


def attributes(element: Element) -> dict[str, str]:
    """By their names in lower case, without namespace."""
    return {LOCAL_NAMES[name]: value for name, value in element.items()}
