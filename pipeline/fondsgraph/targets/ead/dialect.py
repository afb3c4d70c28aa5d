"""EAD 2002 for one system's importer."""

from fondsgraph.targets.ead.ead2002 import Ead2002Writer
from fondsgraph.targets.xml.builder import XLINK
from fondsgraph.targets.xml.dialect import Dialect


class EadDialect(Dialect, Ead2002Writer):
    """A subclass says what the system can hide, and has any of `adapt`, `amend` and the writer's own methods."""

    def file(self) -> bytes:
        return self.document(self.root("ead", {"xlink": XLINK}, schema_file=""))
