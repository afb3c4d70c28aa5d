"""Mends XML as text: what an absent DTD would have supplied, and slips of hand editing. Lines keep their numbers."""

import re
from collections.abc import Sequence

from lxml import etree

from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log

_BEFORE_ROOT = re.compile(r"\A\s*(<\?xml\s[^>]*\?>)?")
_EXTERNAL_ENTITY = re.compile(r"<!ENTITY\s+(%\s+)?([^\s%]+)\s+(?:SYSTEM|PUBLIC)(?:\s+(?:\"[^\"]*\"|'[^']*'))+\s*>")
# SGML lets a public identifier stand alone, and XML demands a file name after it.
_LONE_PUBLIC_ID = re.compile(
    r"<!(?:DOCTYPE|ENTITY(?:\s+%)?)\s+\S+\s+PUBLIC\s+(?:\"[^\"]*\"|'[^']*')(?=\s*[\[>]|\s+NDATA\b)"
)
_ENTITY = re.compile(r"<!ENTITY\s+([^\s%]+)")
_VERBATIM = r"<!\[CDATA\[.*?(?:]]>|\Z)|<!--.*?(?:-->|\Z)"
VERBATIM = re.compile(_VERBATIM, re.DOTALL)
_REFERENCE = re.compile(rf"{_VERBATIM}|([&%])([A-Za-z_][\w.-]*);", re.DOTALL)
_ATTRIBUTE = re.compile(r"\s*+([\w:.-]++)\s*=\s*(?:\"[^\"<]*\"|'[^'<]*')")
_START_TAG = re.compile(rf"{_VERBATIM}|<([\w:.-]++)(?:{_ATTRIBUTE.pattern})+", re.DOTALL)
_UNDECLARED_PREFIX = re.compile(r"Namespace prefix (\S+) ")
_ROOT_TAG = re.compile(r"<!--.*?-->|<!ENTITY\s+\S+\s+(?:\"[^\"]*\"|'[^']*')|(<[A-Za-z_][^\s/>]*)", re.DOTALL)
_ATTRIBUTE_FAULTS = {"ERR_ATTRIBUTE_REDEFINED", "NS_ERR_ATTRIBUTE_REDEFINED", "ERR_SPACE_REQUIRED"}
_MOST_ROUNDS = 8


def _only_lines(match: re.Match[str]) -> str:
    return "\n" * match[0].count("\n")


class Repairs:
    def __init__(self, start: str) -> None:
        """`start` is the file's text, at least as far as its root."""
        root_tag = next((match for match in _ROOT_TAG.finditer(start) if match[1]), None)
        prolog = start[: root_tag.start()] if root_tag else start
        self._lone_public_ids = len(_LONE_PUBLIC_ID.findall(prolog))
        self._external = {("%" if match[1] else "&", match[2]) for match in _EXTERNAL_ENTITY.finditer(prolog)}
        self._declared = {"amp", "lt", "gt", "quot", "apos", *_ENTITY.findall(prolog)}
        self._mends_entities = self._mends_attributes = False
        self._prefixes = frozenset[str]()
        self._reported, self._rounds = set[str](), 0

    def learn(self, faults: Sequence[etree._LogEntry]) -> bool:
        """Tells whether there is anything new to try. One fault can hide another, so there may be several rounds."""
        before = self._mends_entities, self._mends_attributes, self._prefixes
        self._mends_entities |= any("UNDECLARED_ENTITY" in fault.type_name for fault in faults)
        self._mends_attributes |= any(fault.type_name in _ATTRIBUTE_FAULTS for fault in faults)
        self._prefixes |= {match[1] for fault in faults if (match := _UNDECLARED_PREFIX.match(fault.message))}
        self._reported, self._rounds = set(), self._rounds + 1
        return self._rounds <= _MOST_ROUNDS and before != (self._mends_entities, self._mends_attributes, self._prefixes)

    def apply(self, text: str, log: Log, lines_before: int | None = None) -> str:
        """With `lines_before`, the text is a later piece of the file."""
        first_line = (lines_before or 0) + 1
        if lines_before is None:
            text = self._mended_start(text)
        if self._external:
            text = self._without_external_entities(text, log, first_line)
        if self._mends_entities:
            text = self._with_iso_entities(text)
        return _with_sound_attributes(text, log, first_line) if self._mends_attributes else text

    def _mended_start(self, text: str) -> str:
        """The text is decoded already, so the declaration goes."""
        text = _BEFORE_ROOT.sub(_only_lines, text, count=1)
        if self._lone_public_ids:
            text = _LONE_PUBLIC_ID.sub(r'\g<0> ""', text, count=self._lone_public_ids)
        if self._external:
            text = _EXTERNAL_ENTITY.sub(_only_lines, text)
        if self._prefixes and (root_tag := next((match for match in _ROOT_TAG.finditer(text) if match[1]), None)):
            declarations = "".join(f' xmlns:{prefix}="urn:undeclared:xlink"' for prefix in sorted(self._prefixes))
            text = text[: root_tag.end()] + declarations + text[root_tag.end() :]
        return text

    def _without_external_entities(self, text: str, log: Log, first_line: int) -> str:
        def drop(match: re.Match[str]) -> str:
            if (match[1], match[2]) not in self._external:
                return match[0]
            if match[1] == "&" and match[0] not in self._reported:
                self._reported.add(match[0])
                log.warn(
                    "external-entity",
                    f"{match[0]} stands for another file, which is never read. Its text is missing.",
                    "Paste that file's text in place of the entity.",
                    first_line + text.count("\n", 0, match.start()),
                )
            return ""

        return _REFERENCE.sub(drop, text)

    def _with_iso_entities(self, text: str) -> str:
        from html.entities import html5

        def resolve(match: re.Match[str]) -> str:
            characters = html5.get(f"{match[2]};") if match[1] == "&" and match[2] not in self._declared else None
            return "".join(f"&#{ord(character)};" for character in characters) if characters else match[0]

        return _REFERENCE.sub(resolve, text)


def _with_sound_attributes(text: str, log: Log, first_line: int) -> str:
    """Mends an attribute given twice, and no space between two."""

    def mend(tag: re.Match[str]) -> str:
        seen: set[str] = set()

        def sound(attribute: re.Match[str]) -> str:
            is_repeated = attribute[1] in seen
            seen.add(attribute[1])
            if not is_repeated and attribute[0][0].isspace():
                return attribute[0]
            line = first_line + text.count("\n", 0, tag.start())
            if not is_repeated:
                message = f"There is no space before @{attribute[1]}, which XML demands."
                log.warn("mended-xml", message, "Add the space.", line)
                return f" {attribute[0]}"
            if attribute[1].lower() == "audience":
                raise SourceError("malformed-xml", "An element has two audiences.", "Keep one of them.", line)
            message = f"An element has @{attribute[1]} twice, which XML forbids. The first was kept."
            log.warn("mended-xml", message, "Keep one of them.", line)
            return _only_lines(attribute)

        return _ATTRIBUTE.sub(sound, tag[0]) if tag[1] else tag[0]

    return _START_TAG.sub(mend, text)
