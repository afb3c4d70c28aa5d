"""Tables in several languages: the language of a row, its terms in English, and rows that translate another."""

from collections.abc import Iterable

from fondsgraph.model.atom.terms import term_named
from fondsgraph.model.description import Entry
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.model.languages import THREE_LETTERS, language_tag
from fondsgraph.model.terms import NOTE_KINDS
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.rules.table_crosswalk import TableCrosswalk
from fondsgraph.sources.archival_xml.languages import hand_down

_TRANSLATED: frozenset[Kind] = frozenset({
    *NOTE_KINDS, "title", "extent", "language_note", "didnote", "name", "biography", "structure", "general_context",
    "control_note", "convention", "source",
})  # fmt: skip


def language_of_row(cells: dict[str, str], crosswalk: TableCrosswalk) -> str:
    """As a tag. AtoM files under English what is in a language that it lacks, and may then state the true one."""
    language = language_tag(cells.get(crosswalk.language, "").partition("@")[0])
    stated = language_tag(cells.get(crosswalk.stated_language, ""))
    return stated if language == "en" and stated else language


def in_english(column: str, cells: dict[str, str], crosswalk: TableCrosswalk) -> str:
    """The cell, with each of AtoM's terms by its English name."""
    cell, culture = cells.get(column, ""), squeeze(cells.get(crosswalk.language, ""))
    if column not in crosswalk.terms:
        return cell
    words = cell.split(crosswalk.separator)
    return crosswalk.separator.join(term_named(crosswalk.terms[column], word, culture) or word for word in words)


def declaration(language: str, line: int) -> list[Entry]:
    """Says of a finding aid or authority record which language it is in."""
    code = THREE_LETTERS.get(language, language)
    return [Entry("document_language", details={"code": code}, line=line)] if language else []


def join_translation(entries: list[Entry], translated: Iterable[Entry], language: str, log: Log) -> None:
    """Adds the texts. Dates, agents and terms are the same things in other words, and must not be counted twice."""
    kinds, said = {entry.kind for entry in entries}, {_said(entry) for entry in entries}
    for entry in translated:
        if _said(entry) in said and entry.kind != "title":
            continue
        if entry.kind in _TRANSLATED or entry.kind not in kinds:
            hand_down(language, [entry])
            entries.append(entry)
        else:
            reason = "A row that translates another adds texts, and what that row lacks."
            log.omit(f"the {entry.kind.replace('_', ' ')} of a translation", reason, entry.line)


def _said(entry: Entry) -> tuple[str, ...]:
    return entry.kind, entry.text, entry.details.get("code", ""), entry.details.get("href", "")
