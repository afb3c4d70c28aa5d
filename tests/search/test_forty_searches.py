"""Searches over real archives and catalogues, written down before the ranking was."""

import tomllib
from pathlib import Path

import fondsgraph
from fondsgraph.web.serving.served_store import View
from support import shared

FORTY = tomllib.loads(Path(__file__).with_name("forty_searches.toml").read_text(encoding="utf-8"))


def test_at_least_36_of_40_have_what_is_wanted_in_the_first_three_hits(tmp_path):
    sources = [shared("corpus", *source.split("/")) for source in FORTY["sources"]]
    assert fondsgraph.publish(sources, tmp_path / "store", validate=False).ok
    search = View(tmp_path / "store").search
    wanted = {words: end for searches in FORTY["searches"].values() for words, end in searches.items()}
    missed = [
        words
        for words, end in wanted.items()
        if not any(h.iri.endswith(end) for h in search.find(words, {}, 0, 3).hits)
    ]
    print(f"{len(wanted) - len(missed)} of {len(wanted)}. Missed: {missed}")
    assert len(wanted) == 40
    assert len(missed) <= 4, missed
