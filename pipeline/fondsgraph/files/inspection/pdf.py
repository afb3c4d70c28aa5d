"""Reads PDF. The engine is built without JavaScript, and no form or link is touched."""

import os
import re
from contextlib import closing
from datetime import datetime
from typing import IO

import pypdfium2 as pdfium

from fondsgraph.files.inspection.facts import ENCRYPTED
from fondsgraph.files.inspection.notes import Notes, moment_in
from fondsgraph.model.limits import MEBIBYTE

_LOCKED = {pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY}
# A printer's driver names the job as "Microsoft Word - Brev.doc", or the other way round.
_FORMER_NAME = re.compile(r"(?:Microsoft \w+ - )?(?:.*[\\/])?(.+\.[A-Za-z]{3,4})(?: - Microsoft \w+| \[.*\])?")
_SOFT_BREAK = "\ufffe"
"""The engine's mark for a hyphen at the end of a line."""


def read_pdf(stream: IO[bytes], notes: Notes) -> None:
    try:
        document = pdfium.PdfDocument(stream)
    except pdfium.PdfiumError as error:
        if error.err_code not in _LOCKED:
            raise
        notes.contents.faults.append(ENCRYPTED)
        return
    with closing(document):
        stated = {key: _stated(document, key) for key in ("CreationDate", "ModDate", "Title", "Creator")}
        dates = [moment_in(stated["CreationDate"]), moment_in(stated["ModDate"])]
        notes.set_dates("PDF metadata", *(dates if any(dates) else _xmp_dates(stream)))
        names = (_FORMER_NAME.fullmatch(stated[key].strip()) for key in ("Title", "Creator"))
        notes.contents.former_name = next((name[1] for name in names if name), "")
        for number in range(len(document)):
            if not notes.wants_words:
                break
            with closing(document[number]) as page:
                notes.add_words(page.get_textpage().get_text_range().replace(_SOFT_BREAK, ""))


def _stated(document: pdfium.PdfDocument, key: str) -> str:
    try:
        return str(document.get_metadata_value(key))
    except UnicodeError:
        return ""


def _xmp_dates(stream: IO[bytes]) -> list[datetime | None]:
    """PDF 2.0 has its dates only there. The packet is not compressed, and an image's has no PDF namespace."""
    stream.seek(0)
    ends = stream.read(MEBIBYTE)
    stream.seek(max(stream.seek(0, os.SEEK_END) - MEBIBYTE, len(ends)))
    packets = (ends + stream.read()).decode("latin-1").split("<x:xmpmeta")[1:]
    packets = [packet.partition("</x:xmpmeta")[0] for packet in packets]
    own = next((each for each in reversed(packets) if "ns.adobe.com/pdf/" in each or "aiim.org/pdfa" in each), "")
    found = (re.search(rf":{name}(?:>|=['\"])([^<'\"]+)", own) for name in ("CreateDate", "ModifyDate"))
    return [moment_in(each[1]) if each else None for each in found]
