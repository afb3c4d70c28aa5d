"""Lifting a rebuilt file gives the same graph, for models that nobody wrote by hand."""

from hypothesis import given, settings
from hypothesis import strategies as st

from fondsgraph.model.dates.entries import compose, normalise
from fondsgraph.model.description import AGENT_TYPES, STANDARD_LEVELS, Agent, AuthorityRecord, Entry, FindingAid, Unit
from fondsgraph.model.findings import Log
from fondsgraph.model.terms import AGENT_RELATIONS, NOTE_KINDS
from fondsgraph.model.text.prose import set_prose
from fondsgraph.model.text.tree import Node
from fondsgraph.rules.audience.marking import AudienceRules, mark
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.runs.settings import Settings
from fondsgraph.stages.roundtrip import there_and_back

WORDS = st.lists(st.text("abæØÅ19&<>\"'\\/#%;=?.,-–字", min_size=1, max_size=6), min_size=1, max_size=3).map(" ".join)
RARELY = st.sampled_from([False] * 7 + [True])
YEARS = st.sampled_from(["1901", "1920-05", "1931-12-24", "0950"])


def details(*keys, **values):
    return st.fixed_dictionaries({}, optional=dict.fromkeys(keys, WORDS) | values)


def entries(kinds, with_details, children=None):
    parts = st.lists(children, max_size=1) if children is not None else st.builds(list)
    return st.builds(Entry, st.sampled_from(kinds), WORDS, with_details, parts, internal=RARELY)


def nodes(tag, children, attributes=None):
    return st.builds(
        Node, st.just(tag), st.lists(children, min_size=1, max_size=3), details() if attributes is None else attributes
    )


@st.composite
def notes(draw, kinds, blocks, with_details):
    note = Entry(draw(st.sampled_from(kinds)), details=draw(with_details), internal=draw(RARELY))
    set_prose(note, draw(st.lists(blocks, min_size=1, max_size=3)))
    return note if note.text else Entry(note.kind, "Tekst")


@st.composite
def dates(draw, kind):
    def one(kind, text):
        date = Entry(kind, text)
        normalise(date)
        return date

    if draw(st.booleans()):
        return one(kind, draw(YEARS | WORDS | st.sampled_from(["ca. 1920", "1. mai 1918 til 1930", "1950-"])))
    ends = draw(st.sampled_from([["date_from"], ["date_to"], ["date_from", "date_to"], ["date_member"] * 2]))
    date = Entry(kind, children=[one(end, draw(YEARS)) for end in ends])
    compose(date)
    return date


EMPHASIS = nodes("em", WORDS, st.fixed_dictionaries({"render": st.sampled_from(["italic", "bold"])}))
INLINE = WORDS | EMPHASIS | st.builds(Node, st.just("br")) | nodes("a", WORDS, st.fixed_dictionaries({"href": WORDS}))
PARAGRAPH = nodes("p", INLINE, details(audience=st.just("internal")))
EAD_BLOCKS = (
    PARAGRAPH
    | nodes("ol", nodes("li", INLINE), details("heading"))
    | nodes("table", nodes("tr", nodes("td", INLINE)))
    | nodes("section", PARAGRAPH, details("heading"))
)
AGENT_TYPE = st.sampled_from(AGENT_TYPES)
UNIT_ENTRIES = st.one_of(
    entries(
        ["title", "identifier", "abstract", "container", "location", "didnote", "extent"],
        details("type", "label", "language"),
    ),
    entries(
        ["creator", "provenance", "subject_agent", "repository"], details("role", "authority", agent_type=AGENT_TYPE)
    ),
    entries(["subject", "subject_place", "genre", "subject_function"], details("vocabulary", "authority", "heading")),
    entries(["language"], details(code=st.sampled_from(["nob", "dan"]))),
    notes(NOTE_KINDS, EAD_BLOCKS, details("heading", "type", "id")),
    dates("date"),
)


def units(parts):
    levels = st.sampled_from(["", "stykke", "to ord", *STANDARD_LEVELS])
    return st.builds(Unit, levels, st.just("") | WORDS, st.lists(UNIT_ENTRIES, max_size=5), parts, RARELY)


CONTROL = st.lists(entries(["other_record_id", "agency_name", "source", "convention"], details("type")), max_size=3)
FONDS = st.recursive(units(st.builds(list)), lambda unit: units(st.lists(unit, max_size=3)), max_leaves=5)
RELATIONS = [kind for kinds in AGENT_RELATIONS.values() for kind in kinds.values()]
AGENT_ENTRIES = st.one_of(
    entries(["name"], details("type", "authorized_by"), dates("name_period")),
    entries(["function", "occupation", "mandate", "place", "legal_status"], details("vocabulary"), dates("period")),
    entries(RELATIONS, details("authority", "arcrole"), dates("period")),
    notes(["biography", "structure"], nodes("p", WORDS | EMPHASIS) | nodes("ul", nodes("li", WORDS)), details("type")),
)


def assert_comes_back(description, target):
    description.entries.append(Entry("record_id", "r 1"))
    mark(description, AudienceRules())
    log = Log()
    there_and_back(description, target, Settings(Profile(), "all"), log)
    differences = [finding.message for finding in log.findings if finding.severity != "warning"]
    assert not differences, differences[0]


@settings(max_examples=150)
@given(CONTROL, FONDS)
def test_finding_aids(control, fonds):
    assert_comes_back(FindingAid(control, fonds.internal, fonds=fonds), "ead3")


@settings(max_examples=150)
@given(
    CONTROL, AGENT_TYPE, st.lists(AGENT_ENTRIES, max_size=6), dates("existence"), st.sampled_from(["eac-cpf", "eac2"])
)
def test_authority_records(control, agent_type, described, existence, target):
    assert_comes_back(AuthorityRecord(control, agents=[Agent(agent_type, [*described, existence])]), target)
