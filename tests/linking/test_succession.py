"""A decision about an IRI keeps its effect when another IRI takes its place."""

import csv

import fondsgraph
from fondsgraph.linking.decisions import Succession
from support import BASE, TURTLE_HEAD, write

LINKS = "SELECT * { GRAPH <https://w3id.org/fondsgraph/links> { ?one owl:sameAs ?other } }"
NAMES = {"a": "Myrvang, Solveig", "b": "Solveig Myrvang", "c": "Tangstad, Håvard", "d": "Håvard Tangstad"}


def publish(tmp_path, moved=""):
    lines = [f"<{BASE}{key}> owl:sameAs <{BASE}{key}2> ." for key in moved]
    for key, name in NAMES.items():
        lines.append(f'<{BASE}{key}{"2" if key in moved else ""}> a rico:Person ; rico:name "{name}" .')
    path = write(tmp_path / "people.ttl", TURTLE_HEAD + "\n".join(lines))
    assert fondsgraph.publish(path, tmp_path / "store", validate=False, jobs=1).ok
    return tmp_path / "store"


def links_in(store):
    return [(row["one"] + row["other"]).replace(BASE, "") for row in fondsgraph.query(LINKS, store).rows]


def rows_of(sheet):
    with sheet.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def test_decisions_and_notes_follow_and_can_be_undone(tmp_path):
    decisions = {(f"{BASE}a", f"{BASE}b"): True, (f"{BASE}c", f"{BASE}d"): False}
    sheet = fondsgraph.link(publish(tmp_path), decisions=decisions).sheet
    header, accepted, rejected = rows_of(sheet)
    with sheet.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([[*header, "Merknad"], accepted, [*rejected, "far og sønn"]])
    store = publish(tmp_path, moved="ad")
    assert links_in(store) == ["ab"]
    result = fondsgraph.link(store)
    assert (result.accepted, result.rejected, result.proposals, links_in(store)) == (1, 1, [], ["a2b"])
    assert [row[-3:] for row in rows_of(sheet)[1:]] == [
        [f"{BASE}a2", f"{BASE}b", ""],
        [f"{BASE}c", f"{BASE}d2", "far og sønn"],
    ]
    assert len(fondsgraph.link(store, decisions={(f"{BASE}a2", f"{BASE}b"): None}).proposals) == 1
    assert links_in(store) == []


def test_where_decisions_meet_the_present_counts_most_and_then_a_rejection():
    carried = Succession({"a": {"x"}, "b": {"x"}}).carried
    assert carried({("a", "z"): False, ("b", "z"): True}) == {("x", "z"): False}
    assert carried({("x", "z"): True, ("a", "z"): False}) == {("x", "z"): True}
    assert carried({("a", "b"): True}) == {("a", "b"): True}


def test_only_a_rejection_holds_for_all_of_several_successors():
    carried = Succession({"a": {"x", "y"}}).carried
    assert carried({("a", "z"): False}) == {("x", "z"): False, ("y", "z"): False}
    assert carried({("a", "z"): True}) == {("a", "z"): True}
