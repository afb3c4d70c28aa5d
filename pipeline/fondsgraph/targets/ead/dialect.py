"""EAD 2002 for one system's importer."""

from dataclasses import replace

from fondsgraph.model.description import Entry, of_kind
from fondsgraph.model.text.grammar import Tags
from fondsgraph.model.text.tree import BLOCKS, Node, paragraphs
from fondsgraph.targets.ead.ead2002 import Ead2002Writer
from fondsgraph.targets.xml.builder import XLINK, Details, Element
from fondsgraph.targets.xml.dialect import Dialect


class EadDialect(Dialect, Ead2002Writer):
    """A subclass says what the system can hide, and has any of `adapt`, `amend` and the writer's own methods."""

    leaves_pointers_empty = False

    def file(self) -> bytes:
        return self.document(self.root("ead", {"xlink": XLINK}, schema_file=""))

    def note(self, parent: Element, name: str, entry: Entry, details: Details, allowed: Tags = BLOCKS) -> Element:
        """A note has no attribute for an address, which becomes its last paragraph."""
        if address := details.pop("href", ""):
            link = Node("p", [Node("a", [address], {"href": address})])
            entry = replace(entry, rich=[*(entry.rich or paragraphs(entry.text)), link])
        return super().note(parent, name, entry, details, allowed)

    def span(self, parent: Element, node: Node) -> None:
        """An empty pointer keeps the words that it was given."""
        details = {key: value for key, value in node.attributes.items() if key != "supplied"}
        super().span(parent, Node(node.tag, node.children, details))

    def single_dao(self, parent: Element, digital: Entry, details: Details) -> Element:
        for facet in of_kind(digital.children, "physical_facet"):
            if "link_role" in facet.details:
                self.count_as_written(facet)
                self.leave_out("a viewer's parameter for a digital object")
        dao = self.add(parent, "dao", details)
        dao.set(f"{{{XLINK}}}type", "simple")
        return dao

    def serialise(self, root: Element) -> bytes:
        ids = {element.get("id") for element in root.iter()}
        for element in root.iter():
            for name in ("target", "parent"):
                if not ids.issuperset(element.get(name, "").split()):
                    del element.attrib[name]
                    self.leave_out("a link to something that has no id")
        return super().serialise(root)
