"""What each element of apeEAD may hold, where that is less than in EAD 2002."""

from fondsgraph.model.languages import THREE_LETTERS, language_tag
from fondsgraph.model.terms import NAME_ELEMENTS
from fondsgraph.model.text.grammar import NOTHING, Grammar, Tags
from fondsgraph.targets.apeead.codes import LANGUAGE, SCRIPT
from fondsgraph.targets.ead.ead2002 import Ead2002Writer
from fondsgraph.targets.xml.builder import Attributes, attributes

_BARE = frozenset({"em", "br"})
_PHRASE = _BARE | {"abbr", "span.expansion"}
_ITEM = _BARE | {"a", "ul", "ol"}
GRAMMAR = Grammar({"p": _PHRASE | {"a"}, "li": _ITEM})
CONTENT: dict[str, Tags] = {
    "p": _PHRASE | {"a"},
    "item": _ITEM,
    "unittitle": _PHRASE,
    "unitid": NOTHING | {"a"},
    "titleproper": _BARE,
    "subtitle": _BARE,
}
"""Any other holds words alone."""


def _only(element: str, *details: str) -> Attributes:
    return {detail: Ead2002Writer.allowed[element][detail] for detail in details}


def _language(code: str) -> str:
    return LANGUAGE(code) or LANGUAGE(THREE_LETTERS.get(language_tag(code).partition("-")[0], ""))


def _render(render: str) -> str:
    return "bold" if render.startswith("bold") else "italic" if render == "italic" else ""


_ID = attributes(id="id")
ALLOWED: dict[str, Attributes] = {
    **{name: Ead2002Writer.allowed[name] for name in ("extref", "extptr", "ref", "dao", "abbr", "expan", "eadid")},
    **{name: Ead2002Writer.allowed[name] for name in ("archdesc", "origination", "note", "userestrict", "titleproper")},
    **{name: _only(name, "type") for name in ("unitid", "unittitle", "physfacet")},
    **{name: _only(name, "authority") for name in NAME_ELEMENTS},
    **{name: _only(name, "era", "calendar", "normal") for name in ("unitdate", "date")},
    "c": {**_ID, **_only("c", "level_name")},
    "container": {**_ID, **_only("container", "type", "inside")},
    "physloc": {**_ID, **_only("physloc", "label")},
    "extent": _only("extent", "unit"),
    "dimensions": _only("dimensions", "type", "unit"),
    "language": attributes(_language, code="langcode") | attributes(SCRIPT, script="scriptcode"),
    "emph": attributes(_render, render="render"),
    "list": attributes(lambda value: "arabic" if value == "decimal" else "", numeration="numeration"),
}
