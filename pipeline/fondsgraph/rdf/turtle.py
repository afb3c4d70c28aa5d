"""How statements are spelled in Turtle."""

import re
from collections.abc import Iterable
from functools import lru_cache

from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rdf.statements import TYPE, Block, Literal, Name, Value

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f]")
_CONTROL_BYTES = bytes(byte for byte in range(128) if _CONTROL.match(chr(byte)))
_BETWEEN_STATEMENTS = " ;\n    "
_BETWEEN_IRIS = ",\n        "


@lru_cache(maxsize=4)
def turtle_head(base_iri: str) -> bytes:
    prefixes = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in PREFIXES.items())
    return f"@base <{base_iri}> .\n{prefixes}".encode()


def spell(blocks: Iterable[Block]) -> list[bytes]:
    """Each is encoded by itself, since one letter outside ASCII slows the encoding of all the text that it is in."""
    spelled = []
    for block in blocks:
        statements = []
        for name, value in block.statements:
            if type(value) is str:
                statements.append(f"{name} <{value}>")
            elif type(value) is Literal:
                statements.append(f"{name} {value.spelling or _literal(value)}")
            elif type(value) is tuple:
                statements.append(_several(name, value))
            else:
                statements.append(_bare(name, value))
        spelled.append(f"\n<{block.subject}> {_BETWEEN_STATEMENTS.join(statements)} .\n".encode())
    return spelled


def _literal(literal: Literal) -> str:
    spelling = quoted(literal.text)
    if literal.language:
        spelling += f"@{literal.language}"
    elif literal.datatype:
        spelling += f"^^{literal.datatype}"
    literal.spelling = spelling
    return spelling


@lru_cache(maxsize=4096)
def _bare(name: str, value: Value) -> str:
    """With a name, a number, true or false, which Turtle writes as they are."""
    return f"{'a' if name == TYPE else name} {str(value).lower() if isinstance(value, bool) else value}"


def _several(name: str, values: tuple[str, ...]) -> str:
    if isinstance(values[0], Name):
        return _bare(name, ", ".join(values))
    return f"{name} {_BETWEEN_IRIS.join([f'<{iri}>' for iri in values])}"


def quoted(text: str) -> str:
    if "\\" in text or '"' in text:
        text = text.replace("\\", "\\\\").replace('"', '\\"')
    if text.isprintable():
        return f'"{text}"'
    utf8 = text.encode()
    if len(utf8.translate(None, _CONTROL_BYTES)) < len(utf8):  # far quicker than the pattern
        text = _CONTROL.sub(lambda control: f"\\u{ord(control[0]):04X}", text)
    return f'"""{text}"""' if "\n" in text else f'"{text}"'
