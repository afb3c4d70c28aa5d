"""Takes what a store no longer has out of its link sheet and decisions, where names and IRIs would still tell."""

from collections.abc import Callable, Mapping
from functools import cache, partial
from pathlib import Path

import pyoxigraph as ox

from fondsgraph.files.sheets import TABLE_SUFFIXES
from fondsgraph.files.tree import is_hidden
from fondsgraph.linking.decisions import DECISIONS_FILE, keep, read_kept
from fondsgraph.linking.sheet import LinkSheet, Table, about
from fondsgraph.model.errors import SourceError, UsageError
from fondsgraph.model.findings import Finding, Log
from fondsgraph.model.parties import Party
from fondsgraph.rico.links import is_described
from fondsgraph.rico.parties import reading


def forget_others(store_folder: Path, dataset: ox.Store) -> list[Finding]:
    """`dataset` is the store's current state, and the caller holds its lock. The warnings say what is left to do."""
    is_known, kept_path = cache(partial(is_described, dataset)), store_folder / DECISIONS_FILE
    before = read_kept(kept_path)
    if (after := {both: same for both, same in before.items() if all(map(is_known, both))}) != before:
        keep(kept_path, after)
    paths = [path for path in store_folder.iterdir() if path.suffix.lower() in TABLE_SUFFIXES]
    parties, findings = reading.parties(dataset) if paths else {}, []
    for path in sorted(path for path in paths if not is_hidden(path.name)):
        log = Log(path.name)
        try:
            _forget_in(LinkSheet(path), is_known, parties, log)
        except (UsageError, SourceError):
            _warn_of_left(log, "It cannot be rewritten as a link sheet")
        findings += log.findings
    return findings


def _forget_in(sheet: LinkSheet, is_known: Callable[[str], bool], parties: Mapping[str, Party], log: Log) -> None:
    if sheet.is_workbook:
        return _warn_of_left(log, "A workbook is never written to")
    table, rows, notes_gone = sheet.tables[0], [], 0
    for _, row in table.sheet.rows:
        iris = table.cell(row, "iri"), table.cell(row, "other_iri")
        if not all(map(is_known, filter(None, iris))):
            notes_gone += table.has_notes(row)
        else:  # a party that stays may have lost a name
            rows.append(table.filled(row, about(*iris, parties)) if all(iris) else row)
    if rows != [row for _, row in table.sheet.rows]:
        table.write(sheet.path, rows)
    _warn_of_notes(table, rows, notes_gone, log)
    return None


def _warn_of_left(log: Log, cause: str) -> None:
    message = f"{cause}, so it may still name what was withdrawn."
    log.warn("sheet-not-scrubbed", message, "Take that out by hand, or move the file out of the store.")


def _warn_of_notes(table: Table, rows: list[list[str]], notes_gone: int, log: Log) -> None:
    if notes_gone:
        message = f"Rows about what was withdrawn were taken out, {notes_gone} of them with notes of your own."
        log.warn("notes-scrubbed", message, "If you need them, they are in a backup of the store.")
    if table.sheet.above or any(table.has_notes(row) or not table.pair_of(row) for row in rows):
        _warn_of_left(log, "Your own notes in the rows that stay were not looked at")
