"""One unit as source, Turtle and rebuilt XML. Only the units above it are needed, so it is quick in any archive."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from lxml import etree

from fondsgraph.files.tree import File
from fondsgraph.model.archival_records import drop_dublin_core
from fondsgraph.model.description import (
    CatalogueRecord,
    Description,
    FindingAid,
    Owner,
    Unit,
    of_kind,
    owners,
    walk_units,
)
from fondsgraph.model.findings import Log
from fondsgraph.rdf.turtle import spell
from fondsgraph.rico.crosswalk.mapping import in_order
from fondsgraph.rico.lift.descriptions import lift
from fondsgraph.rico.minter import Minter
from fondsgraph.rules.audience.marking import mark
from fondsgraph.rules.plan import PlanRow, apply_row, is_unit_key
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.sources.cases.documents import read_text
from fondsgraph.targets.dublin_core.dkabm import dkabm_record
from fondsgraph.targets.eac.eac2010 import write_eac2010
from fondsgraph.targets.ead.ead3 import write_ead3
from fondsgraph.web.workbench.outline import Node, Outline, without_parts

_LONGEST = 20_000


class Preview(NamedTuple):
    source: str
    turtle: str
    rebuilt: str
    is_internal: bool


def preview(outline: Outline, node: Node, profile: Profile, plan: Mapping[str, PlanRow]) -> Preview:
    description, owner = _alone(node, profile, plan)
    Minter(profile.identify_by, Log()).mint(description)
    blocks = lift([description], profile.mapping(), Log()).blocks
    own = [block for block in blocks if block.owner is owner]
    values = {value for block in own for _, value in block.statements}
    named = [block for block in blocks if block.owner is None and block.subject in values]
    turtle = b"".join(spell(own + named)).decode().strip()
    return Preview(_source(outline, node), turtle[:_LONGEST], _rebuilt(description)[:_LONGEST], owner.internal)


def _alone(node: Node, profile: Profile, plan: Mapping[str, PlanRow]) -> tuple[Description, Owner]:
    if not isinstance(node.description, FindingAid):
        description = deepcopy(node.description)
        mark(description, profile.audience)
        return description, owners(description)[owners(node.description).index(node.owner)]
    way, hides_path = list[Unit](), False
    for above in node.way():
        assert isinstance(above.owner, Unit)
        unit, row = (
            replace(above.owner, entries=deepcopy(above.owner.entries), parts=[]),
            plan.get(above.key, PlanRow()),
        )
        apply_row(unit, row)
        if not is_unit_key(above.key) and row.title not in {"", above.title}:
            hides_path = hides_path or bool(way)
            _retitle_folder(unit, row.title)
        for entry in of_kind(unit.entries, "identifier", "digital_object") if hides_path else ():
            entry.internal = True
        for holder in way[-1:]:
            holder.parts.append(unit)
        way.append(unit)
    aid = replace(node.description, entries=deepcopy(node.description.entries), fonds=way[0])
    file_plans = [(entry, deepcopy(entry.rich)) for entry in of_kind(aid.fonds.entries, "fileplan")]
    way[-1].parts = [Unit()] if node.parts else []  # the rules ask whether it has any
    mark(aid, profile.audience)
    way[-1].parts = []
    for entry, rich in file_plans:  # its marks follow from all the cases
        entry.rich = rich
    return aid, way[-1]


def _retitle_folder(unit: Unit, title: str) -> None:
    """As the reader of folders does it."""
    unit.entries = [entry for entry in unit.entries if entry.kind != "title" or not entry.internal]
    for entry in of_kind(unit.entries, "classification"):
        entry.text = f"{entry.details['notation']} {title}"


def _rebuilt(description: Description) -> str:
    if isinstance(description, CatalogueRecord):
        return without_parts(dkabm_record(description, Log()))
    drop_dublin_core(description, Log())
    for owner in owners(description):
        owner.entries = in_order(owner.entries)
    if not isinstance(description, FindingAid):
        return without_parts(etree.fromstring(write_eac2010(description, Log()))[-1])
    units = list(etree.fromstring(write_ead3(description, Log())).iter("{*}archdesc", "{*}c"))
    return without_parts(units[len(walk_units(description.fonds)) - 1])


def _source(outline: Outline, node: Node) -> str:
    unit = node.owner
    if outline.source.kind not in {"cases", "folder"} or not isinstance(unit, Unit):
        return node.excerpt
    path = outline.source.path / unit.path
    if outline.source.kind == "cases" and path.suffix.lower() == ".txt" and path.is_file() and not path.is_symlink():
        text = read_text(File(path.name, unit.path, str(path), path.stat().st_size))
        return f"{unit.path}\n\n{text[:_LONGEST]}"
    listing = (f"  {part.title}{'' if is_unit_key(part.key) else '/'}" for part in islice(node.parts, 50))
    return "\n".join([unit.path or outline.source.name, *listing, *(["  …"] if len(node.parts) > 50 else [])])
