"""The classes that a `fileplan` note lists."""

from collections.abc import Iterator

from fondsgraph.model.description import Entry
from fondsgraph.model.text.tree import Node, plain_text

WHOLE_PLAN = "arkivnøkkel"
"""The type of a note that has all of a plan, and not only the classes that cases have."""


def classes_in(note: Entry) -> Iterator[Entry]:
    """Those of a whole plan, each as a unit would have it."""
    if note.kind == "fileplan" and note.details.get("type") == WHOLE_PLAN:
        yield from _classes_under(Node("", note.rich or []), "", note.line)


def _classes_under(holder: Node, broader: str, line: int) -> Iterator[Entry]:
    for node in holder.nodes():
        if code := node.attributes.get("notation", ""):
            details = {"notation": code, "broader": broader} if broader else {"notation": code}
            yield Entry("classification", plain_text(node.children[:1]), details, line=line)
        yield from _classes_under(node, code or broader, line)
