"""Reads what DROID or Siegfried reported of a folder tree, in place of the files themselves."""

import json
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from fondsgraph.files.decoding import decode, roughly_decoded
from fondsgraph.files.inspection.facts import Format, siegfried_format
from fondsgraph.files.sheets import Sheet, read_sheets
from fondsgraph.files.tree import printable
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.model.text.keys import name_key

_DROID_HEADER, _SIEGFRIED_HEADER = {"filepath", "puid", "formatname"}, {"filename", "filesize", "basis"}
_JSON = re.compile(r'\s*{(?:\s*"siegfried"\s*:|.*"files"\s*:\s*\[\s*{[^{]*"filesize"\s*:)', re.DOTALL)
_YAML = re.compile(r"\s*(?:#[^\r\n]*[\r\n]\s*)*---\s*siegfried\s*:")
_YAML_LINE = re.compile(r"(\s*)(- )?(\w+)\s*: ?(.*)")
_CHECKSUMS = ("sha256", "sha512", "sha1", "md5", "crc")
_CHECKSUM_BY_LENGTH = {64: "sha256", 128: "sha512", 40: "sha1", 32: "md5", 8: "crc"}
_IN_A_CONTAINER = re.compile(r"(?!file:)\w\w+:.*!/")
_TOOLS_OWN = _DROID_HEADER | _SIEGFRIED_HEADER | {
    "id", "parentid", "uri", "name", "method", "status", "size", "type", "ext", "lastmodified", "extensionmismatch",
    "formatcount", "mimetype", "formatversion", "modified", "errors", "namespace", "format", "version", "mime", "class",
    "warning", *_CHECKSUMS,
}  # fmt: skip
_PUID = re.compile(r"[\w-]*fmt/\S+")
_TELLING_WORD = re.compile("puid|filesize|siegfried", re.IGNORECASE)
_HEAD_BYTES = 4096
_LINES_ABOVE_HEADER = 20


@dataclass(slots=True)
class Listed:
    """A file or folder, in the report's words. A file that may have several formats may be listed for each."""

    path: str
    line: int = 0
    size: str = ""
    modified: str = ""
    checksum: str = ""
    formats: list[Format] = field(default_factory=list)
    error: str = ""
    is_folder: bool = False
    is_in_container: bool = False


def is_format_report(head: bytes) -> bool:
    text = roughly_decoded(head[:_HEAD_BYTES])
    if not _TELLING_WORD.search(text):
        return False
    rows = ({*map(name_key, re.split("[,;\t|]", line))} for line in text.splitlines()[:_LINES_ABOVE_HEADER])
    return bool(_JSON.match(text) or _YAML.match(text)) or any(map(_is_header, rows))


def is_report_file(path: Path) -> bool:
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as stream:
                return is_format_report(stream.read(_HEAD_BYTES))
    return False


def _is_header(keys: set[str], sheet_name: str = "") -> bool:
    return keys >= _DROID_HEADER or keys >= _SIEGFRIED_HEADER


def listed_in(data: bytes, limits: Limits, log: Log) -> list[Listed]:
    start = roughly_decoded(data[:_HEAD_BYTES])
    if _JSON.match(start):
        return _with_containers(_from_json(decode(data, log)))
    if _YAML.match(start):
        documents = _yaml_documents(decode(data, log))
        return _with_containers([_from_siegfried(file, line) for line, file in documents if "filename" in file])
    return [each for sheet in read_sheets(data, _is_header, limits, log) for each in _from_sheet(sheet, log)]


def _with_containers(listed: list[Listed]) -> list[Listed]:
    """Siegfried names a file in a container as `letters.zip#one.doc`. To DROID, `#` is a letter like any other."""
    paths = {each.path for each in listed} - {""}
    for each in listed:
        each.is_in_container = any(each.path[: mark.start()] in paths for mark in re.finditer("#", each.path))
    return listed


def _from_json(text: str) -> list[Listed]:
    try:
        files = json.loads(text, strict=False, object_hook=_with_sound_texts)["files"]
        return [_from_siegfried(file, line=0) for file in files]
    except (ValueError, LookupError, TypeError, AttributeError) as error:
        message = f"The report is not JSON as Siegfried writes it: {error}."
        raise SourceError("malformed-report", message, "Run Siegfried again.", getattr(error, "lineno", 0)) from None


def _with_sound_texts(members: dict[str, object]) -> dict[str, object]:
    """Half a surrogate pair is JSON, but no text."""
    return {key: printable(value) if isinstance(value, str) else value for key, value in members.items()}


def _yaml_documents(text: str) -> Iterator[tuple[int, dict[str, Any]]]:
    """Siegfried's own layout, which with some names of files is not valid YAML."""
    start, document = 0, dict[str, Any](matches=[])
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        if line.strip() == "---":
            yield start, document
            start, document = number + 1, {"matches": []}
        elif (found := _YAML_LINE.fullmatch(line)) and found[3] != "matches":
            indent, dash, key, value = found.groups()
            if dash:
                document["matches"].append({})
            holder = document["matches"][-1] if indent and document["matches"] else document
            holder[key] = value.strip().removeprefix("'").removesuffix("'").replace("''", "'")
    yield start, document


def _from_siegfried(file: Mapping[str, Any], line: int) -> Listed:
    return Listed(
        str(file["filename"]),
        line,
        size=str(file.get("filesize", "")),
        modified=str(file.get("modified", "")),
        checksum=_checksum(next((str(file[kind]) for kind in _CHECKSUMS if file.get(kind)), "")),
        formats=[each for match in file.get("matches") or () if (each := siegfried_format(match))],
        error=str(file.get("errors") or "").removeprefix("empty source"),
    )


def _checksum(digits: str) -> str:
    kind = _CHECKSUM_BY_LENGTH.get(len(digits))
    return f"{kind}:{digits.lower()}" if kind and re.fullmatch("[0-9a-fA-F]+", digits) else ""


def _from_sheet(sheet: Sheet, log: Log) -> list[Listed]:
    keys, listed = [name_key(name) for name in sheet.header], []
    is_droid = _DROID_HEADER.issubset(keys)
    added = [at for at, key in enumerate(keys) if key and key not in _TOOLS_OWN and not key.endswith("hash")]
    for line, cells in sheet.rows:
        cells = [cell.strip() for cell in cells] + [""] * (len(keys) - len(cells))
        for name in (sheet.header[at] for at in added if cells[at]):
            log.omit(f"a value in the column {name}", "Only the usual columns of a report are read.", line)
        # With several sets of signatures the columns come again, and PRONOM's are the first.
        row = dict(reversed([*zip(keys, cells, strict=False)]))
        if is_droid:
            listed.append(_from_droid(row, cells[keys.index("puid") + 1 :], line))
        elif any(row.get(key) for key in ("id", "puid", "modified", "errors")):
            listed.append(_from_siegfried(row | {"matches": [row]}, line))
        else:  # a sum or a remark that someone has added
            listed.append(Listed("", line))
    return listed if is_droid else _with_containers(listed)


def _further_formats(row: Mapping[str, str], after_puid: list[str]) -> list[tuple[str, str, str, str]]:
    """With one row for each file, each has four cells with no heading. A user's own columns may stand before them."""
    cells, count = [*after_puid, ""], row.get("formatcount", "")
    found = [
        (puid, media_type, name, version)
        for puid, media_type, name, version in zip(cells, cells[1:], cells[2:], cells[3:], strict=False)
        if _PUID.fullmatch(puid) and name and not _PUID.fullmatch(media_type) and not _PUID.fullmatch(name)
    ]
    return [] if count in {"0", "1"} else found


def _from_droid(row: Mapping[str, str], after_puid: list[str], line: int) -> Listed:
    stated = [(row["puid"], row.get("mimetype", ""), row["formatname"], row.get("formatversion", ""))]
    stated += _further_formats(row, after_puid)
    is_by_suffix, status = row.get("method", "").lower() == "extension", row.get("status", "")
    return Listed(
        row["filepath"],
        line,
        size=row.get("size", ""),
        modified=row.get("lastmodified", ""),
        checksum=_checksum(next((value for key, value in row.items() if key.endswith("hash") and value), "")),
        formats=[
            Format(puid, name, version, media_type, "suffix" if is_by_suffix else "content")
            for puid, media_type, name, version in stated
            if puid
        ],
        error="" if status.lower() in {"", "done", "empty"} else status,
        is_folder=row.get("type", "").lower() == "folder",
        is_in_container=bool(_IN_A_CONTAINER.match(row.get("uri", ""))),
    )
