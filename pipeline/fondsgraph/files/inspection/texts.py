"""Reads plain text in any encoding, HTML, XML and RTF."""

import re
from contextlib import suppress
from typing import IO

from lxml import etree

from fondsgraph.files.decoding import marked_encoding
from fondsgraph.files.inspection.notes import Notes, moment_in
from fondsgraph.files.xml.sniffing import HEAD_BYTES

_BINARY = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_DECLARED = re.compile(rb"""(?:charset|encoding)\s*=\s*["']?([\w.:-]+)""", re.IGNORECASE)
_WESTERN = ("cp1252", "cp865", "cp850", "mac_roman")
_USUAL_IN_THE_WEST = re.compile(r"[æøåäöüéèêàçñáíóúß]|[ÆØÅÄÖÜ](?![a-z]?[ÆØÅÄÖÜ])(?<![a-z].)|(?<!\w)[«“–]|[»”](?!\w)")
_RUN_OF_HIGH_BYTES = re.compile(rb"[\x80-\xff]{4,}")
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_UTF8_LETTER = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
_INLINE = {"a", "abbr", "b", "em", "font", "i", "small", "span", "strong", "sub", "sup", "u", "wbr"}
_RTF_TIME = r"\\{}\s*\\yr(\d+)\s*\\mo(\d+)\s*\\dy(\d+)(?:\s*\\hr(\d+))?(?:\s*\\min(\d+))?"
_MOST_BYTES_A_LETTER = 4


def is_text(head: bytes) -> bool:
    """A few stray control characters are usual in old files."""
    return bool(marked_encoding(head)) or len(_BINARY.findall(head.rstrip(b"\0"))) * 100 <= len(head)


def as_text(data: bytes, declared: str = "") -> str:
    """It never fails: a wrong letter costs a word in a search, and a refusal would cost them all."""
    if marked := marked_encoding(data):
        return data.decode(marked, "replace")
    says_little = declared.lower() in {"", "ascii", "us-ascii", "iso-8859-1", "latin1", "windows-1252"}
    for encoding in ("utf-8",) if says_little else (declared, "utf-8"):
        with suppress(ValueError, LookupError):
            return data.decode(encoding)
    return data.decode(_likely_encoding(data[:HEAD_BYTES], declared), "replace")


def _likely_encoding(sample: bytes, declared: str) -> str:
    high = len(_HIGH_BYTE.findall(sample))
    if sum(map(len, _UTF8_LETTER.findall(sample))) * 4 > high * 3:
        return "utf-8"
    if declared.lower() in {"iso-8859-1", "latin1", "windows-1252"}:
        return "cp1252"
    if sum(map(len, _RUN_OF_HIGH_BYTES.findall(sample))) * 2 > high:  # another script than the Latin
        from charset_normalizer import from_bytes

        if best := from_bytes(sample).best():
            return best.encoding
    # That library needs more letters than a short Nordic text has, to tell Windows from DOS and the Macintosh.
    return max(_WESTERN, key=lambda encoding: len(_USUAL_IN_THE_WEST.findall(sample.decode(encoding, "replace"))))


def read_plain(stream: IO[bytes], notes: Notes) -> None:
    if notes.wants_words:
        notes.add_words(as_text(stream.read(notes.room * _MOST_BYTES_A_LETTER)))


def read_markup(stream: IO[bytes], notes: Notes) -> None:
    if notes.wants_words:
        data = stream.read()
        declared = _DECLARED.search(data, 0, 4096)
        encoding = declared[1].decode() if declared and not declared[1].lower().startswith(b"utf") else ""
        notes.add_words(markup_text(as_text(data, encoding)))


def markup_text(markup: str) -> str:
    """By the parser for HTML, which forgives all and fetches nothing."""
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True, huge_tree=True)
    parser.feed(markup.replace("<![CDATA[", "").replace("]]>", "").encode(errors="replace") or b" ")
    if (root := parser.close()) is None:
        return ""
    pieces = []
    for event, element in etree.iterwalk(root, events=("start", "end")):
        if element.tag not in _INLINE:
            pieces.append("\n")
        if event == "end":
            pieces.append(element.tail or "")
        elif element.tag not in {"script", "style"}:
            pieces.append(element.text or "")
    return "".join(pieces)


def read_rtf(stream: IO[bytes], notes: Notes) -> None:
    data = stream.read()
    notes.set_dates("RTF metadata", *(moment_in(_rtf_time(data, name)) for name in ("creatim", "revtim")))
    if notes.wants_words:
        notes.add_words(rtf_text(data))


def _rtf_time(data: bytes, name: str) -> str:
    found = re.search(_RTF_TIME.format(name).encode(), data)
    return "".join(f"{int(number):02}" for number in found.groups(b"0")) if found else ""


def rtf_text(data: bytes) -> str:
    from striprtf.striprtf import rtf_to_text

    encoding = "mac_roman" if re.match(rb"{\\rtf1?\\mac", data) else "cp1252"
    text: str = rtf_to_text(as_text(data), encoding, errors="replace")  # type: ignore[no-untyped-call]
    # RTF writes a letter beyond 16 bits as two halves.
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
