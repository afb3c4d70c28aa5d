"""Plays an archivist's weeks: sources are changed and commands are run, in any order and into shared folders."""

import os
import re
import shutil
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from tempfile import mkdtemp

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

import fondsgraph
from fondsgraph.search.finding import Search
from fondsgraph.stores.embedded import EmbeddedStore
from support import all_bytes, write
from weeks import INTERNAL, archive

ANY = st.integers(0, 5)
WORD = re.compile(r"Ord\d+x")


@dataclass
class Fonds:
    record_id: str
    path: Path
    title: str
    units: list[str]
    internal: set[str] = field(default_factory=set)
    is_withheld: bool = False

    def text(self):
        units = (f"!{unit}" if unit in self.internal else unit for unit in self.units)
        return archive(self.record_id, self.title, *units, root=INTERNAL if self.is_withheld else "")

    def internal_words(self):
        return {self.title, *self.units} if self.is_withheld else self.internal


def has_sources(weeks):
    return bool(weeks.fonds)


class Weeks(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.top = Path(mkdtemp())
        self.exports, self.rdf, self.store = (self.top / name for name in ("exports", "rdf", "store"))
        self.fonds, self.numbers = [], count(1)
        self.users_files = {}
        self.internal_when_converted = None
        """Nothing, unless the last conversion went well."""

    def teardown(self):
        shutil.rmtree(self.top, ignore_errors=True)

    def word(self):
        return f"Ord{next(self.numbers)}x"

    def pick(self, number):
        return self.fonds[number % len(self.fonds)]

    def save(self, path, content):
        self.users_files[path] = write(path, content).read_bytes()

    def internal_words(self):
        return set().union(*(fonds.internal_words() for fonds in self.fonds))

    @initialize()
    def begin(self):
        self.add_source()
        self.nightly_job("turtle")

    @rule()
    def add_source(self):
        record_id = f"A{next(self.numbers)}"
        fonds = Fonds(record_id, self.exports / f"{record_id}.xml", self.word(), [self.word() for _ in range(3)])
        self.fonds.append(fonds)
        self.save(fonds.path, fonds.text())

    @precondition(has_sources)
    @rule(number=ANY, unit=ANY, change=st.sampled_from(["add", "retitle", "mark", "mark", "withhold", "open"]))
    def edit_source(self, number, unit, change):
        fonds = self.pick(number)
        if change == "add":
            fonds.units.append(self.word())
        elif change == "retitle":
            fonds.title = self.word()
        elif change == "mark":
            fonds.internal.add(fonds.units[unit % len(fonds.units)])
        else:
            fonds.is_withheld = change == "withhold"
        self.save(fonds.path, fonds.text())

    @precondition(has_sources)
    @rule(number=ANY, ending=st.sampled_from([".xml.bak", " - Kopi.xml"]))
    def copy_and_mark(self, number, ending):
        fonds = self.pick(number)
        self.save(fonds.path.with_name(fonds.path.stem + ending), fonds.text())
        self.edit_source(number, len(fonds.internal), "mark")

    @precondition(has_sources)
    @rule(number=ANY, change=st.sampled_from(["rename", "rename", "break", "delete"]))
    def move_source(self, number, change):
        fonds = self.pick(number)
        fonds.path.unlink()
        del self.users_files[fonds.path]
        if change == "rename":
            fonds.path = self.exports / f"file-{next(self.numbers)}.xml"
            self.save(fonds.path, fonds.text())
        elif change == "break":
            self.save(fonds.path, fonds.text()[:-30])
        else:
            self.fonds.remove(fonds)

    @rule(number=ANY)
    def edit_a_result(self, number):
        results = sorted([*self.rdf.glob("*.ttl"), *self.rdf.glob("*.xml"), *self.rdf.glob("report.*")])
        if results:
            path = results[number % len(results)]
            self.save(path, path.read_bytes() + b"\n" * next(self.numbers))

    @rule(syntax=st.sampled_from(["turtle", "turtle", "ntriples"]), prune=st.booleans())
    def convert(self, syntax, prune):
        self.internal_when_converted = None
        if report := attempt(fondsgraph.convert, self.exports, self.rdf, format=syntax, prune=prune, validate=False):
            self.internal_when_converted = self.internal_words() if report.ok else None
        if self.internal_when_converted and prune:
            ours = {name: text for name, text in all_bytes(self.rdf).items() if self.rdf / name not in self.users_files}
            public = b" ".join(text for name, text in ours.items() if not name.endswith((".xml", ".csv")))
            assert self.internal_when_converted.isdisjoint(WORD.findall(public.decode()))

    @rule(into=st.sampled_from(["exports", "rdf"]), to=st.sampled_from(["ead3", "ead2002"]))
    def rebuild(self, into, to):
        attempt(fondsgraph.rebuild, self.rdf, self.top / into, to=to)

    @rule(from_sources=st.booleans(), prune=st.booleans(), scrub=st.booleans())
    def publish(self, from_sources, prune, scrub):
        internal = self.internal_words() if from_sources else self.internal_when_converted
        inputs = self.exports if from_sources else self.rdf
        report = attempt(fondsgraph.publish, inputs, self.store, prune=prune, scrub=scrub, validate=False)
        if report and report.ok and internal:
            assert internal.isdisjoint(self.served_words(internal))
            if scrub:
                assert internal.isdisjoint(WORD.findall(b" ".join(all_bytes(self.store).values()).decode("latin-1")))

    @rule(syntax=st.sampled_from(["turtle", "ntriples"]))
    def nightly_job(self, syntax):
        self.convert(syntax, prune=True)
        if self.internal_when_converted is not None:
            self.publish(from_sources=False, prune=True, scrub=False)

    def served_words(self, sought):
        store = EmbeddedStore(self.store)
        stated = store.query("SELECT * { ?s ?p ?o }").to_csv()
        state = store.catalogue().state
        search = Search(store.state_folder(state) / "search" if state else None)
        return {*WORD.findall(stated), *(word for word in sought if search.find(word, {}, 0, 1).total)}

    @invariant()
    def every_byte_of_the_users_is_where_it_was(self):
        assert {path: path.read_bytes() for path in self.users_files} == self.users_files


def attempt(stage, *arguments, **options):
    """Nothing, if there is no input."""
    try:
        return stage(*arguments, **options)
    except fondsgraph.UsageError as error:
        assert str(error).startswith("There is no ")
        return None


TestWeeks = Weeks.TestCase
TestWeeks.settings = settings(max_examples=30 * int(os.environ.get("FONDSGRAPH_FUZZ", "1")), stateful_step_count=25)
