"""How statements are spelled in Turtle."""

import re
from functools import lru_cache

from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rdf.statements import TYPE, Block, Literal, Name, Value

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f]")
_BETWEEN_STATEMENTS = " ;\n    "
_BETWEEN_IRIS = ",\n        "


@lru_cache(maxsize=4)
def turtle_head(base_iri: str) -> bytes:
    prefixes = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in PREFIXES.items())
    return f"@base <{base_iri}> .\n{prefixes}".encode()


def spell(block: Block) -> bytes:
    """Encoded by itself, since one letter outside ASCII slows the encoding of all the text that it is in."""
    statements = []
    for name, value in block.statements:
        if type(value) is str:
            statements.append(f"{name} <{value}>")
        elif type(value) is Literal:
            statements.append(f"{name} {_literal(value)}")
        else:
            statements.append(f"{'a' if name == TYPE else name} {_other(value)}")
    return f"\n<{block.subject}> {_BETWEEN_STATEMENTS.join(statements)} .\n".encode()


def _other(value: Value) -> str:
    if isinstance(value, Name):
        return value
    if isinstance(value, int):
        return str(value).lower()
    if isinstance(value[0], Name):
        return ", ".join(value)
    return _BETWEEN_IRIS.join([f"<{iri}>" for iri in value])


@lru_cache(maxsize=1024)
def _literal(literal: Literal) -> str:
    """Remembered, as a title is said three times in a row."""
    text, language, datatype = literal
    if language:
        return f"{quoted(text)}@{language}"
    return f"{quoted(text)}^^{datatype}" if datatype else quoted(text)


def quoted(text: str) -> str:
    if "\\" in text or '"' in text:
        text = text.replace("\\", "\\\\").replace('"', '\\"')
    if text.isprintable():
        return f'"{text}"'
    text = _CONTROL.sub(lambda control: f"\\u{ord(control[0]):04X}", text)
    return f'"""{text}"""' if "\n" in text else f'"{text}"'
