"""Step 3: the crosswalk, with this archive's values."""

from functools import cache
from typing import NamedTuple

from starlette.responses import Response

from fondsgraph.model.description import of_kind
from fondsgraph.model.kinds import Kind
from fondsgraph.rico.crosswalk.mapping import fitting_properties, is_remappable
from fondsgraph.rico.crosswalk.rows import ROW_BY_KIND, ROWS
from fondsgraph.web.workbench.call import Call
from fondsgraph.web.workbench.mending.committing import commit
from fondsgraph.web.workbench.mending.history import Change
from fondsgraph.web.workbench.outline import Node
from fondsgraph.web.workbench.preview import preview


class Field(NamedTuple):
    kind: str
    uses: int
    example: str
    node: Node
    """The selected unit if it has the field, and else the first that has."""
    target: str
    choices: list[str]
    is_withheld: bool


@cache
def _choices(kind: Kind) -> list[str]:
    """The default comes first."""
    row = ROW_BY_KIND[kind]
    return list(dict.fromkeys([*row.properties[:1], *sorted(fitting_properties(row))])) if is_remappable(row) else []


def _show(call: Call) -> Response:
    outline, profile = call.outline(), call.workspace.profile()
    selected, fields = call.selected(outline), []
    for row in (row for row in ROWS if row.kind in outline.uses):
        node = selected if selected and of_kind(selected.owner.entries, row.kind) else outline.examples[row.kind]
        entry, target = (
            of_kind(node.owner.entries, row.kind)[0],
            profile.crosswalk.get(row.kind, (*row.properties, row.attach)[0]),
        )
        choices = list(dict.fromkeys([*_choices(row.kind), target])) if _choices(row.kind) else []
        example = entry.text or next(iter(entry.details.values()), "")
        fields.append(
            Field(row.kind, outline.uses[row.kind], example, node, target, choices, row.kind in profile.audience.fields)
        )
    shown = selected and preview(outline, selected, profile, call.workspace.plan())
    return call.page("map", outline=outline, node=selected, fields=fields, preview=shown, profile=profile)


def _change(call: Call) -> Response:
    kind, target, workspace = call.text("kind"), call.text("target"), call.workspace
    withheld = [each for each in workspace.profile().audience.fields if each != kind]
    if "withheld" in call.given:
        withheld.append(kind)
    is_default = kind in ROW_BY_KIND and target in ROW_BY_KIND[kind].properties[:1]
    profile = workspace.profile_with({f"crosswalk.{kind}": "" if is_default else target, "audience.fields": withheld})
    return commit(call, Change("settings", profile=profile)) or call.go()


def _change_addresses(call: Call) -> Response:
    call.workspace.change(call.texts("base_iri", "language"))
    call.workspace.notice = "done", call.say("bench.saved")
    return call.go()


ROUTES = {"GET /map": _show, "POST /map": _change, "POST /map/profile": _change_addresses}
