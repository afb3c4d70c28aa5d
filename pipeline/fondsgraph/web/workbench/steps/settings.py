"""The forms of step 2 that change the profile: the archive as a whole, its creator, and the audience's rules."""

from dataclasses import replace

from starlette.responses import Response

from fondsgraph.rico.iris import authority_key, fonds_iri
from fondsgraph.rules.corrections.creator import is_creator
from fondsgraph.rules.corrections.fields import Value, tidy, values_of
from fondsgraph.rules.defaults import Creator
from fondsgraph.rules.plan import Plan, PlanRow
from fondsgraph.runs.arguments import SharedArguments
from fondsgraph.web.workbench.call import Call
from fondsgraph.web.workbench.mending.arranged import Arranged
from fondsgraph.web.workbench.mending.committing import save
from fondsgraph.web.workbench.mending.history import Change

_CREATOR_KEYS = ("creator.name", "creator.type", "creator.identifier", "creator.identifier_type")
_DESCRIBED_FROM_THE_PROFILE = {"folder", "cases", "format report"}


def creators_of(view: Arranged) -> tuple[Value, ...]:
    """Those that a finding aid names itself."""
    is_own = len(view.tops) == 1 and view.outline.source.kind not in _DESCRIBED_FROM_THE_PROFILE
    return values_of(view.tops[0].entries, "creator") if is_own else ()


def _naming(view: Arranged, earlier: Creator, name: str) -> Plan:
    """A finding aid with no creator is given this one, and a name that was given so follows the form."""
    if len(view.tops) != 1 or view.outline.source.kind in _DESCRIBED_FROM_THE_PROFILE or not name:
        return {}
    key, named = view.tops[0].key, creators_of(view)
    row = view.row(key)
    if named and "creator" not in row.fields:
        return {}
    values = tuple(each._replace(text=name) if is_creator(each.text, earlier) else each for each in named)
    return {key: replace(row, fields={**row.fields, "creator": values or (Value(name),)})}


def settings_change(call: Call, values: dict[str, object]) -> Change:
    """For any form with keys of the profile. Some take rows of the plan with them."""
    workspace, view = call.workspace, call.arranged()
    profile, rows = workspace.profile(), dict[str, PlanRow]()
    if "creator.history" in call.given:
        values["creator.history"] = tidy(call.given["creator.history"])
    if "creator.name" in values:
        rows |= _naming(view, profile.creator, call.text("creator.name"))
    if values.get("fonds.identifier", profile.fonds.identifier) != profile.fonds.identifier and view.tops:
        rows |= _under_new_code(view, call.text("fonds.identifier") or view.outline.source.name)
    return Change("settings", rows=rows, profile=workspace.profile_with(values))


def _change(call: Call) -> Response:
    values = call.texts("fonds.identifier", "fonds.title", "cases.group_by", *_CREATOR_KEYS)
    if "function" in call.given:
        values["creator.functions"] = call.given.getlist("function")
    if "other_names" in call.given:
        values["creator.other_names"] = [name.strip() for name in call.text("other_names").split(";") if name.strip()]
    if "depth" in call.given:
        values["folders.levels"] = [level for level in call.given.getlist("depth") if level]
        values["folders.leading_code"] = "leading_code" in call.given
    if "offers_inspect" in call.given:
        values["folders.inspect"] = "inspect" in call.given
        SharedArguments(inspect="inspect" in call.given).settings()  # it refuses, if the extra is not installed
    if "younger_than" in call.given:
        values["audience.younger_than"] = call.number("younger_than")
        values["audience.codes"] = call.text("codes").replace(",", " ").split()
        values["audience.publish_documents"] = "publish_documents" in call.given
    return save(call, settings_change(call, values))


def _under_new_code(view: Arranged, code: str) -> Plan:
    """The fonds' code is in the IRIs that the plan knows its units by."""
    if view.outline.source.kind not in _DESCRIBED_FROM_THE_PROFILE:
        return {}
    old, new = f"<{view.tops[0].iri}", f"<{fonds_iri(authority_key(code, '', True))}"

    def follow(key: str) -> str:
        return new + key.removeprefix(old) if key.startswith((f"{old}/", f"{old}>")) else key

    rows = {follow(key): replace(row, move_to=follow(row.move_to)) for key, row in view.plan.items()}
    return dict.fromkeys(view.plan, PlanRow()) | rows


ROUTES = {"POST /arrange/profile": _change}
