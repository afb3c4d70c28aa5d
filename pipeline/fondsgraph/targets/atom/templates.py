"""Writes AtoM's CSV templates: descriptions with parents first, authority records, and their relationships."""

from collections.abc import Sequence
from dataclasses import replace
from hashlib import blake2b

from fondsgraph.files.csv_text import to_csv
from fondsgraph.model.description import (
    STANDARD_LEVELS,
    AuthorityRecord,
    Description,
    Entry,
    FindingAid,
    Owner,
    Unit,
    has_marks,
    main_first,
    of_kind,
    text_of,
)
from fondsgraph.model.findings import Log
from fondsgraph.model.languages import TWO_LETTERS
from fondsgraph.model.terms import AGENT_RELATIONS
from fondsgraph.rules.crosswalk_files import bundled_crosswalks
from fondsgraph.rules.table_crosswalk import TableCrosswalk
from fondsgraph.targets.atom.rows import Cells, RowWriter

FILES = {
    "atom-isad": "descriptions.csv",
    "atom-authority": "authority_records.csv",
    "atom-relations": "relationships.csv",
}
_RELATIONS = tuple(AGENT_RELATIONS["cpfRelation"].values())


class AtomTables:
    """AtoM imports each template as one file, so the descriptions of a whole run are gathered."""

    def __init__(self, everything: Sequence[Description]) -> None:
        self.crosswalks = bundled_crosswalks()
        self.rows: dict[str, list[Cells]] = {name: [] for name in FILES}
        self.keys: set[str] = set()
        records = [each for each in everything if isinstance(each, AuthorityRecord)]
        self.names = {each.record_id: each.agents[0].name for each in records if each.record_id}
        self.described = {each.agents[0].name for each in records if not _is_only_relations(each)}

    def add(self, description: Description, log: Log) -> list[str]:
        """Tells which files it went to."""
        before = {name: len(rows) for name, rows in self.rows.items()}
        if isinstance(description, FindingAid):
            for entry in description.entries:
                log.omit(f"the {entry.kind} of a finding aid", "The template describes units, and not the finding aid.")
            writer = RowWriter(self.crosswalks["atom-isad"], "generalNote", log)
            self._unit(description.fonds, "", description.internal, description, writer)
        elif isinstance(description, AuthorityRecord):
            self._record(description, log)
        return [FILES[name] for name, rows in self.rows.items() if len(rows) > before[name]]

    def files(self) -> dict[str, bytes]:
        """UTF-8 with no mark and with Unix line ends, as AtoM asks."""
        return {FILES[name]: _as_csv(rows, self.crosswalks[name]) for name, rows in self.rows.items() if rows}

    def _unit(self, unit: Unit, parent: str, under_draft: bool, aid: FindingAid, writer: RowWriter) -> None:
        key = unit.id or blake2b(unit.iri.encode(), digest_size=6).hexdigest()
        while key in self.keys:
            key = blake2b(f"{unit.iri} {key}".encode(), digest_size=6).hexdigest()
        self.keys.add(key)
        is_draft = under_draft or unit.internal
        if not is_draft:
            _warn_of_internal_values(unit, writer.log)
        entries = [_with_path_marked(entry) for entry in main_first(unit.entries) if entry.kind != "level_name"]
        level = text_of(unit.entries, "level_name") or (
            unit.level.capitalize() if unit.level in STANDARD_LEVELS else unit.level
        )
        cells = {"parentId": ""} | writer.cells(entries) | {"legacyId": key, "levelOfDescription": level}
        cells |= {
            "parentId": parent or cells["parentId"],
            "publicationStatus": "Draft" if is_draft else "Published",
        }
        self._add_row("atom-isad", cells, aid)
        for part in unit.parts:
            self._unit(part, key, is_draft, aid, writer)

    def _record(self, record: AuthorityRecord, log: Log) -> None:
        crosswalk = self.crosswalks["atom-authority"]
        _warn_of_internal_values(record, log)
        for agent in record.agents:
            _warn_of_internal_values(agent, log)
            preferred = next(
                (name for name in of_kind(agent.entries, "name") if name.text == agent.name), Entry("name")
            )
            for relation in of_kind(agent.entries, *_RELATIONS):
                other = self.names.get(relation.details.get("refers_to") or relation.details.get("authority", ""))
                writer = RowWriter(self.crosswalks["atom-relations"], "description", log)
                cells = writer.cells([replace(preferred, children=[]), replace(relation, text=other or relation.text)])
                self._add_row("atom-relations", cells, record)
            if not (_is_only_relations(record) and agent.name in self.described):
                own = [
                    entry
                    for entry in agent.entries
                    if entry.kind not in {*_RELATIONS, "other_entity_type"} and entry is not preferred
                ]
                cells = RowWriter(crosswalk, "maintenanceNotes", log).cells([preferred, *own, *record.entries])
                word = next((word for word, made in crosswalk.agent_types.items() if made == agent.type), "")
                self._add_row(
                    "atom-authority",
                    cells | {"typeOfEntity": word or text_of(agent.entries, "other_entity_type")},
                    record,
                )

    def _add_row(self, name: str, cells: Cells, document: Description) -> None:
        cells["culture"] = cells.get("culture") or TWO_LETTERS.get(document.language, document.language)
        self.rows[name].append(cells)


def _is_only_relations(record: AuthorityRecord) -> bool:
    return not record.record_id and all(entry.kind in {"name", *_RELATIONS} for entry in record.agents[0].entries)


def _with_path_marked(entry: Entry) -> Entry:
    """AtoM has one column for a web address and another for a file."""
    if entry.kind == "digital_object" and "://" not in entry.details.get("href", "://"):
        return replace(entry, details=entry.details | {"type": "path"})
    return entry


def _warn_of_internal_values(owner: Owner, log: Log) -> None:
    if has_marks(owner) and not any(finding.kind == "unmarked-internal" for finding in log.findings):
        message = "AtoM can hide only a whole description, so it will show the values that are internal."
        log.warn("unmarked-internal", message, "Keep the file private, or rebuild from the public graph.")


def _as_csv(rows: list[Cells], crosswalk: TableCrosswalk) -> bytes:
    header = list(dict.fromkeys([*crosswalk.order, *(column for row in rows for column in row)]))
    return to_csv([header, *([row.get(column, "") for column in header] for row in rows)], line_end="\n").encode()
