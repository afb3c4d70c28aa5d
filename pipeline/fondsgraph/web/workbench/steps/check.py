"""Step 4: findings, what DIAS lacks, and what the public sees."""

import re
from collections.abc import Sequence
from functools import partial

from starlette.responses import Response

from fondsgraph.model.description import AGENT_TYPES
from fondsgraph.model.findings import Finding
from fondsgraph.model.terms import DIAS_LANGUAGES
from fondsgraph.web.workbench.call import Call
from fondsgraph.web.workbench.checking import Checked, Seen, check
from fondsgraph.web.workbench.mending.committing import save
from fondsgraph.web.workbench.steps.settings import settings_change

_ROWS = 100
_SEVERITIES = ("error", "violation", "warning")
_DIAS_KEYS: dict[str, Sequence[str]] = {
    "institution.name": (), "institution.code": (), "institution.country": (),
    "creator.name": (), "creator.type": AGENT_TYPES, "creator.identifier": (), "creator.identifier_type": (),
    "dias.language": DIAS_LANGUAGES, "dias.language_note": (), "dias.repository_code": (), "dias.location": (),
    "dias.extent_type": ("spaceoccupied", "carrier", "materialtype"), "dias.performer": (),
    "dias.performer_type": ("human", "machine"), "dias.performer_id": (), "creator.history": (),
}  # fmt: skip
_Located = list[tuple[Finding, Seen | None]]


def plainly(finding: Finding) -> str:
    """The page links to the unit, so its IRI need not be read."""
    return re.sub(r" See <[^>]*>(, with the value .*)?\.$", "", finding.message)


def _grouped(findings: _Located) -> dict[tuple[str, str], _Located]:
    groups: dict[tuple[str, str], _Located] = {}
    for each in sorted(findings, key=lambda each: _SEVERITIES.index(each[0].severity)):
        groups.setdefault((each[0].severity, each[0].kind), []).append(each)
    return groups


def _show(call: Call) -> Response:
    workspace = call.workspace
    jobs = call.jobs(call.outline())
    checked: Checked = workspace.jobs.outcome(
        "check", workspace.fingerprint(), partial(check, workspace.arguments(), call.allowed, jobs)
    )
    missing = {key for key in _DIAS_KEYS for finding, _ in checked.dias if re.search(rf"{key}\b", finding.remedy)}
    profile = workspace.profile()
    values = {key: getattr(getattr(profile, key.partition(".")[0]), key.partition(".")[2]) for key in _DIAS_KEYS}
    return call.page(
        "check", checked=checked, groups=_grouped(checked.findings), plainly=plainly, most=_ROWS,
        dias_keys=_DIAS_KEYS, missing=missing, values=values,
        dias_others=_grouped([each for each in checked.dias if not any(key in each[0].remedy for key in missing)]),
        public=[each for each in checked.seen if not each.is_internal],
        withheld=[each for each in checked.seen if each.is_internal or each.hidden],
        starts={name: call.number(name) for name in ("public", "withheld")},
    )  # fmt: skip


def _fill_in(call: Call) -> Response:
    return save(call, settings_change(call, call.texts(*_DIAS_KEYS)), anchor="#dias")


ROUTES = {"GET /check": _show, "POST /check": _fill_in}
