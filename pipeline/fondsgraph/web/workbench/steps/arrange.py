"""Step 2: the tree, its levels and titles, and the creator."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from typing import NamedTuple

from starlette.responses import Response

from fondsgraph.model.description import STANDARD_LEVELS, Unit, main_text
from fondsgraph.model.errors import UsageError
from fondsgraph.model.languages import is_scandinavian
from fondsgraph.rico.iris import authority_key
from fondsgraph.rules.arrangement import GROUPINGS
from fondsgraph.rules.plan import PlanRow
from fondsgraph.rules.profile.function_templates import template_sets
from fondsgraph.web.pages import language_of
from fondsgraph.web.workbench.call import Call
from fondsgraph.web.workbench.outline import Node, Outline
from fondsgraph.web.workbench.preview import preview

_SIBLINGS = 60
_LEVELS = [level for level in STANDARD_LEVELS if level != "otherlevel"]


class Branch(NamedTuple):
    node: Node
    title: str
    code: str
    level: str
    state: str
    """`internal`, `left_out` or empty."""
    parts: "Twig | None"


class Twig(NamedTuple):
    """The part of a list of siblings that is shown, and the first of those before and after."""

    branches: list[Branch]
    before: Node | None
    after: Node | None
    total: int


def _twig(nodes: Sequence[Node], way: Sequence[Node], plan: Mapping[str, PlanRow], inherited: str) -> Twig:
    position = next((place for place, node in enumerate(nodes) if way and node is way[0]), 0)
    start = position // _SIBLINGS * _SIBLINGS
    branches = []
    for node in nodes[start : start + _SIBLINGS]:
        row, is_open = plan.get(node.key, PlanRow()), bool(way) and node is way[0]
        state = (
            "left_out" if row.leave_out else inherited or ("internal" if row.internal or node.owner.internal else "")
        )
        parts = _twig(node.parts, way[1:], plan, state) if is_open and node.parts else None
        codes = (each for each in node.owner.entries if each.details.get("type") != "path")
        level = row.level or getattr(node.owner, "level", "")
        branches.append(Branch(node, row.title or node.title, main_text(codes, "identifier"), level, state, parts))
    after = nodes[start + _SIBLINGS] if start + _SIBLINGS < len(nodes) else None
    return Twig(branches, nodes[start - _SIBLINGS] if start else None, after, len(nodes))


def _show(call: Call) -> Response:
    outline, plan, profile = call.outline(), call.workspace.plan(), call.workspace.profile()
    node = call.selected(outline)
    sets = template_sets(is_scandinavian(language_of(call.request)))
    level = getattr(node.owner, "level", "") if node else ""
    tree = _twig(outline.tops, node.way() if node else [], plan, "")
    return call.page(
        "arrange", outline=outline, node=node, profile=profile, changes=len(plan), groupings=GROUPINGS,
        tree=tree, row=plan.get(node.key if node else "", PlanRow()),
        is_unit=bool(node and isinstance(node.owner, Unit)), level=level, levels=_LEVELS,
        is_withheld=bool(node and preview(outline, node, profile, plan).is_internal),
        functions={key: each for functions in sets.values() for key, each in functions.items()},
    )  # fmt: skip


def _change_unit(call: Call) -> Response:
    node = call.outline().nodes.get(call.given.get("unit", ""))
    if not node or not isinstance(node.owner, Unit):
        raise UsageError(call.say("bench.no_such_unit"))
    level, title = (
        given if given != own else ""
        for given, own in ((call.text("level"), node.owner.level), (call.text("title"), node.title))
    )
    call.workspace.change_plan(
        {node.key: PlanRow(0, level, title, call.text("audience") == "left_out", call.text("audience") == "internal")}
    )
    call.workspace.notice = "done", call.say("bench.saved")
    return call.go()


def _matching(call: Call) -> Iterator[Node]:
    """Words with no * or ? in them may stand anywhere in a title or code."""
    pattern = call.text("pattern").casefold().replace("[", "[[]")
    pattern = pattern if "*" in pattern or "?" in pattern else f"*{pattern}*"
    for node in call.outline().nodes.values():
        names = (node.title, main_text(node.owner.entries, "identifier").rpartition("/")[2])
        if isinstance(node.owner, Unit) and node.above and any(fnmatchcase(name.casefold(), pattern) for name in names):
            yield node


def _apply_rule(call: Call) -> Response:
    plan, action = call.workspace.plan(), call.text("action")
    if not call.text("pattern") or action not in {"internal", "left_out", "reset", *_LEVELS}:
        raise UsageError(call.say("bench.rule_needs"))
    rows = {}
    for node in _matching(call):
        row = PlanRow() if action == "reset" else plan.get(node.key, PlanRow())
        is_hiding = action in {"internal", "left_out"}
        rows[node.key] = (
            replace(row, internal=action == "internal", leave_out=action == "left_out") if is_hiding else row
        )
        rows[node.key] = replace(row, level=action) if action in _LEVELS else rows[node.key]
    call.workspace.change_plan(rows)
    call.workspace.notice = "done" if rows else "problem", call.say("bench.rule_applied", n=len(rows))
    return call.go()


def _change_profile(call: Call) -> Response:
    values = call.texts("fonds.identifier", "fonds.title", "creator.name", "creator.type", "cases.group_by")
    if "creator.name" in values:
        values["creator.functions"] = call.given.getlist("function")
    if "depth" in call.given:
        values["folders.levels"] = [level for level in call.given.getlist("depth") if level]
        values["folders.leading_code"] = "leading_code" in call.given
    if "younger_than" in call.given:
        values["audience.younger_than"] = call.number("younger_than")
        values["audience.codes"] = call.text("codes").replace(",", " ").split()
        values["audience.publish_documents"] = "publish_documents" in call.given
    workspace = call.workspace
    is_recoded = (
        values.get("fonds.identifier", workspace.profile().fonds.identifier) != workspace.profile().fonds.identifier
    )
    outline = call.outline() if is_recoded else None
    workspace.change(values)
    if outline and outline.tops:
        _follow_new_code(call, outline, call.text("fonds.identifier"))
    workspace.notice = "done", call.say("bench.saved")
    return call.go()


def _follow_new_code(call: Call, outline: Outline, code: str) -> None:
    """The fonds' code is in the IRIs that the plan knows its units by."""
    plan = call.workspace.plan()
    old, new = f"<{outline.tops[0].owner.iri}", f"<record/{authority_key(code or outline.source.name, '', True)}"
    moved = {key: new + key[len(old) :] for key in plan if key.startswith((f"{old}/", f"{old}>"))}
    call.workspace.change_plan(dict.fromkeys(moved, PlanRow()) | {moved[key]: plan[key] for key in moved})


ROUTES = {
    "GET /arrange": _show,
    "POST /arrange/unit": _change_unit,
    "POST /arrange/rule": _apply_rule,
    "POST /arrange/profile": _change_profile,
}
