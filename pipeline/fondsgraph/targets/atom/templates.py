"""Writes AtoM's CSV templates: institutions, authority records, their relationships, and descriptions."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from fondsgraph.model.description import AuthorityRecord, Description, FindingAid
from fondsgraph.model.findings import Log
from fondsgraph.rules.crosswalk_files import bundled_crosswalks
from fondsgraph.targets.atom.actors import Actor, Actors
from fondsgraph.targets.atom.agent_rows import Relationships, actor_row, template_of
from fondsgraph.targets.atom.cells import as_csv
from fondsgraph.targets.atom.columns import Columns
from fondsgraph.targets.atom.drafts import keep_inside_drafts, leave_out_all_but_drafts, public_names
from fondsgraph.targets.atom.languages import culture_of, file_under
from fondsgraph.targets.atom.unit_rows import UnitRows

FILES = {
    "atom-repositories": "repositories.csv",
    "atom-authority": "authority_records.csv",
    "atom-relations": "relationships.csv",
    "atom-isad": "descriptions.csv",
}
"""In the order in which AtoM must import them."""


class _Row(NamedTuple):
    template: str
    columns: Columns
    language: str


class AtomTables:
    """AtoM imports each template as one file, so the descriptions of a whole run are gathered."""

    def __init__(self, everything: Sequence[Description]) -> None:
        self.crosswalks, self.logs = bundled_crosswalks(), {id(each): Log() for each in everything}
        shown = [each for each in everything if leave_out_all_but_drafts(each, self.logs[id(each)])]
        aids = [each for each in shown if isinstance(each, FindingAid)]
        records = [each for each in shown if isinstance(each, AuthorityRecord)]
        public = public_names(aids) | {agent.name for record in records for agent in record.agents}
        for aid in aids:
            keep_inside_drafts(aid, public, self.logs[id(aid)])
        self.actors = Actors(records, aids)
        self.actors_by_document: dict[str, list[Actor]] = {}
        for actor in self.actors.with_rows():
            self.actors_by_document.setdefault(actor.document, []).append(actor)
        self.units, self.relationships = UnitRows(self.actors), Relationships(self.actors)
        self.rows: list[_Row] = []

    def add(self, description: Description, log: Log) -> list[str]:
        """Tells which files it went to."""
        earlier = self.logs[id(description)]
        earlier.findings = [replace(finding, source=log.source) for finding in earlier.findings]
        log.add(earlier)
        rows = []
        if isinstance(description, FindingAid):
            rows += [_Row("atom-isad", *row) for row in self.units.rows_of(description, log)]
        for actor in self.actors_by_document.pop(description.iri, ()):
            rows.append(_Row(template_of(actor), actor_row(actor, self.actors, log), actor.language))
            relationships = self.relationships.rows_of(actor, log)
            rows += [_Row("atom-relations", columns, actor.language) for columns in relationships]
        self.rows += rows
        return sorted({FILES[row.template] for row in rows})

    def files(self) -> dict[str, bytes]:
        cultures = [culture_of(row.language, row.columns, self.crosswalks[row.template]) for row in self.rows]
        of_agents = {
            culture or "en" for row, culture in zip(self.rows, cultures, strict=True) if row.template != "atom-isad"
        }
        # AtoM finds both parties of a relationship in the relationship's culture.
        agents_in_english = bool(self.relationships.rows) and len(of_agents) > 1
        tables: dict[str, list[Columns]] = {name: [] for name in FILES}
        for row, own in zip(self.rows, cultures, strict=True):
            culture = "en" if agents_in_english and row.template != "atom-isad" else own
            tables[row.template].append(file_under(culture, row.language, row.columns, self.crosswalks[row.template]))
        return {FILES[name]: as_csv(rows, self.crosswalks[name]) for name, rows in tables.items() if rows}
