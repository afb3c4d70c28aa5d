"""A page of step 2: the creator's functions, from the templates or of the archivist's own."""

from collections import Counter
from typing import Any

from starlette.responses import RedirectResponse, Response

from fondsgraph.model.description import of_kind
from fondsgraph.model.languages import is_scandinavian
from fondsgraph.model.text.keys import name_segment
from fondsgraph.rules.functions import function_authority
from fondsgraph.rules.profile.function_templates import template_sets
from fondsgraph.web.pages import language_of
from fondsgraph.web.workbench.call import Call


def _show(call: Call) -> Response:
    outline, profile = call.outline(), call.workspace.profile()
    sets = template_sets(is_scandinavian(language_of(call.request)))
    own = {key: each for key, each in profile.functions.items() if all(key not in keys for keys in sets.values())}
    ties = (entry for node in outline.nodes.values() for entry in of_kind(node.owner.entries, "subject_function"))
    counts = Counter(entry.details.get("authority") for entry in ties)
    units = {key: counts[function_authority(profile.creator, key)] for key in profile.functions}
    return call.page("functions", profile=profile, sets=sets, own=own, units=units)


def _save(call: Call) -> Response:
    """What the page does not show of a function, such as its mandate, stays as the profile has it."""
    earlier = call.workspace.table().get("functions", {})
    keys = [*call.given.getlist("function"), *template_sets(in_norwegian=True).get(call.text("all_of"), ())]
    functions: dict[str, dict[str, Any]] = {}
    for key in keys:
        ties = {name: _items(call.text(f"{name} {key}")) for name in ("titles", "codes")}
        functions[key] = {name: value for name, value in (earlier.get(key, {}) | ties).items() if value}
    if name := call.text("new_function"):
        functions.setdefault(name_segment(name), {"name": name})
    call.workspace.change(call.texts("creator.name") | {"creator.functions": [], "functions": functions})
    call.workspace.notice = "done", call.say("bench.saved")
    return RedirectResponse("/arrange/functions", 303)


def _items(text: str) -> list[str]:
    """A title may hold a comma."""
    return [item.strip() for item in text.split(";") if item.strip()]


ROUTES = {"GET /arrange/functions": _show, "POST /arrange/functions": _save}
