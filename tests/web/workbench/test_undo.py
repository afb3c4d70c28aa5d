"""Any actions, undone in turn, pass back through the same plans, and none makes a unit public unless it says so.

What is public is asked of a real run, and never of the workbench.
"""

import html
import random
import re

import pytest

from fondsgraph.model.description import FindingAid, walk_units
from fondsgraph.model.findings import Log
from fondsgraph.rules.audience.withholding import withhold
from fondsgraph.runs.arguments import SharedArguments
from fondsgraph.stages.steps import lifting
from support import component, ead, write
from web.workbench.benches import Bench

ACTIONS = 14
RULES = '[audience]\nyounger_than = 60\nlevels = ["subgrp"]\nsubtrees = ["C"]\ncodes = ["05"]'


def unit(code, year, *parts, more=""):
    did = f"<unitid>{code}</unitid>" + (f"<unitdate>{year}</unitdate>" if year else "")
    note = f'<odd audience="internal"><p>zqnote{code}</p></odd><scopecontent><p>Om {code}</p></scopecontent>'
    return component(f"Del {code}", note + "".join(parts), f'level="{"series" if parts else "file"}" {more}', did)


def finding_aid(root):
    body = unit("A", 1900, unit("A1", 1901), unit("A2", 2020), unit("A3", "", unit("A31", 1905)))
    body += unit("B", 1910, unit("B1", 1911), more='audience="internal"') + unit("C", 1920, unit("C1", 1921))
    body += unit("D", "", unit("D1", 1930), unit("D2", 2015))
    return write(root / "a.xml", ead(body, did="<unittitle>Fonds</unittitle><unitdate>1900-2020</unitdate>")), RULES


def shared_drive(root):
    for path in ("01 A/A1", "01 A/A2/A21", "05 B/B1", "C/C1", "D/D1", "D/D2"):
        write(root / "disk" / path / f"{path[-2:]}.txt", "x")
    rules = RULES.replace("younger_than = 60", "publish_documents = true")
    return root / "disk", f"{rules}\n[folders]\nleading_code = true"


def any_action(chance, view):
    keys = sorted(view.units)
    key, other = chance.choice(keys), chance.choice(keys)
    marked = chance.choice([each for each in keys if view.state(each)] or keys)
    parts = [part.key for part in view.units[key].parts if chance.random() < 0.6]
    note = "zqnote, rettet" if key in view.outline.marked else "Merknad"
    words = chance.choice(["A", "1", "B", "D?", "*"])
    return chance.choice(
        [
            ("unit", {"unit": key, "audience": chance.choice(["internal", "left_out"])}),
            ("unit", {"unit": marked, "audience": "public"}),
            ("unit", {"unit": key, "title": f"Ny {chance.randrange(99)}"}),
            ("unit", {"unit": marked, "level": chance.choice(["subgrp", "series"]), "field date": "1890"}),
            ("unit", {"unit": key, "field date": chance.choice(["", "1890", "2021"])}),
            ("unit", {"unit": marked, "field identifier": "X", "field classification": ""}),
            ("unit", {"unit": key, "field odd": note, "field scopecontent": chance.choice(["", "Ny"])}),
            ("move", {"unit": other, "moving": key}),
            ("move", {"unit": other, "moving": marked}),
            ("move", {"unit": marked, "moving": key}),
            ("order", {"unit": key, "place": chance.randrange(1, 3)}),
            ("sort", {"unit": key, "by": chance.choice(["title", "date"])}),
            ("group", {"unit": key, "series_title": "Ny serie", "part": parts}),
            ("dissolve", {"unit": chance.choice([each for each in keys if "new/" in each] or keys)}),
            (
                "rule",
                {"pattern": words, "action": chance.choice(["internal", "left_out", "unmark", "reset", "subgrp"])},
            ),
            ("map", {"kind": "scopecontent"} | chance.choice([{}, {"withheld": "on"}])),
        ]
    )


def public_in_a_run(workspace):
    """By key, in the tree's order: each public unit's parent, and the words of the source that it shows."""
    settings = SharedArguments.among(workspace.arguments()).settings()
    (source,) = lifting.find_sources(workspace.arguments()["inputs"], settings).sources
    aid = next(
        each for each in lifting.describe(source, settings, Log(), with_keys=True) if isinstance(each, FindingAid)
    )
    withhold(aid)
    units = [] if aid.internal else walk_units(aid.fonds)
    parents = {part.key: each.key for each in units for part in each.parts}
    assert "zq" not in repr(units)
    return {
        each.key: (parents.get(each.key), {one.text for one in each.entries if one.text.startswith(("Del", "Om"))})
        for each in units
    }


class Watched:
    def __init__(self, bench):
        self.bench, self.public, self.questions = bench, public_in_a_run(bench.workspace), 0

    def files(self):
        workspace = self.bench.workspace
        return (workspace.plan_path.read_bytes() if workspace.plan() else b""), workspace.profile_text()

    def do(self, path, form):
        files, known = self.files(), set(self.bench.workspace.arranged.units)
        page, told = self.bench.post(path, form), ""
        if 'name="confirmed"' in page:
            assert self.files() == files
            told, self.questions = html.unescape(page), self.questions + 1
            self.bench.post(path, form | {"confirmed": re.search(r'name="confirmed" value="(\w+)"', page)[1]})
        before, self.public = self.public, public_in_a_run(self.bench.workspace)
        view = self.bench.view()
        assert [(key, parent) for key, (parent, _) in self.public.items()] == [
            (each.key, view.parents.get(each.key)) for each in walk_units(view.tops[0]) if not each.internal
        ]
        for key, (_, words) in self.public.items():
            if key not in before:
                assert key not in known or f"<li>{view.trail(key)}</li>" in told, (path, form, key)
            else:
                assert all(each in told or "A rule is lifted" in told for each in words - before[key][1]), (path, form)


@pytest.fixture(scope="module", params=[finding_aid, shared_drive])
def bench(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("undo")
    source, profile = request.param(folder / "in")
    with Bench(folder, source, profile) as opened:
        yield opened


@pytest.mark.parametrize("seed", range(8))
def test_actions_are_undone_in_turn_and_ask_before_they_publish(bench, seed):
    chance, watched, history = random.Random(seed), Watched(bench), bench.workspace.history
    passed = []
    while len(passed) < ACTIONS:
        files, (name, form) = watched.files(), any_action(chance, bench.view())
        watched.do("/map" if name == "map" else f"/arrange/{name}", form)
        passed += [files] if watched.files() != files else []
        assert len(history.numbers()) == len(passed)
    for files in reversed(passed):
        watched.do("/arrange/undo", {"number": history.latest().number})
        assert watched.files() == files
    assert (history.latest(), watched.questions > 0) == (None, True)
