"""Hands an XML file to a reader while it is parsed, so that neither its text nor its tree is ever held whole."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain
from typing import TypeVar

from fondsgraph.files.decoding import PADDING, composed, decode_pieces
from fondsgraph.files.source import Source
from fondsgraph.files.xml import parser
from fondsgraph.files.xml.repairs import VERBATIM, Repairs
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import MEBIBYTE, Limits

PIECE_BYTES = MEBIBYTE
Read = TypeVar("Read")


@dataclass
class Pieces:
    texts: Iterable[str]
    root_tag: str
    repairs: Repairs
    log: Log

    def roots(self) -> Iterator[parser.Element]:
        """The root after each piece. Until the last, an element's last child is unfinished and must be left alone."""
        return parser.parse_in_pieces(self.texts, self.root_tag, self.repairs, self.log)


def read_in_pieces(
    source: Source, root_name: str, read: Callable[[Pieces], Read | None], log: Log, limits: Limits
) -> Read | None:
    """`read` starts anew whenever a fault of the file has been mended. Nothing, if there is no such root."""
    root, repairs = re.compile(rf"<(?:[\w.-]+:)?({root_name})[\s>/]", re.IGNORECASE), None
    while True:
        own_log, start = Log(log.source), ""
        texts = _cut_before_tags(decode_pieces(lambda: source.pieces(limits, PIECE_BYTES), own_log))
        for text in texts:
            start += text
            if root_tag := root.search(VERBATIM.sub("", start)):
                break
        else:
            return None
        repairs = repairs or Repairs(start)
        with suppress(parser.RepairableError):
            if result := read(Pieces(chain([start.lstrip("\ufeff")], texts), f"{{*}}{root_tag[1]}", repairs, own_log)):
                # Parts were read before the units that hold them.
                own_log.findings.sort(key=lambda finding: finding.line)
                for omission in own_log.omissions.values():
                    omission.lines = sorted(set(omission.lines))
                log.add(own_log)
            return result


def _cut_before_tags(texts: Iterable[str]) -> Iterator[str]:
    """So that no piece ends inside anything that is mended or composed."""
    text, least = "", 0
    for more in texts:
        text += more
        if len(text) > least:
            cut = max(text.rfind("<"), 0)
            for verbatim in VERBATIM.finditer(text) if "<!" in text else ():
                cut = verbatim.start() if verbatim.start() < cut < verbatim.end() else cut
            yield composed(text[:cut])
            text = text[cut:]
            least = 2 * len(text)
    yield composed(text.rstrip(PADDING))
