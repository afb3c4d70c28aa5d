"""The figures of docs/dates.md, from all real files. `pytest -s` prints them."""

import re
from collections import Counter

import pytest
from lxml import etree

import fondsgraph
from fondsgraph.model.dates.normal import bounds, normalise_code
from fondsgraph.model.dates.written import read_date
from fondsgraph.model.description import owners
from fondsgraph.model.dublin_core import normal_of
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import DATE_KINDS
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.runs.settings import Settings
from fondsgraph.stages.steps.lifting import find_sources, read
from support import shared

HOLDS_A_YEAR = re.compile(r"(?<!\d)(?:1\d|20)\d\d(?!\d)")
DATE_ELEMENTS = {"unitdate", "date", "datesingle", "fromdate", "todate", "eventdatetime"}
CATALOGUE_DATES = {"dc_date", "dc_created", "dc_issued", "dc_temporal"}


def descriptions():
    """The other folders hold attachments, a vocabulary and Noark 5 extractions."""
    return [shared("corpus", name) for name in ("archives", "one-institution", "abm", "atom-csv")]


def all_entries(entries):
    for entry in entries:
        yield entry
        yield from all_entries(entry.children)


@pytest.fixture(scope="module")
def dates():
    """Each date's text, and its normal form from that text alone. A range counts by its ends."""
    settings, found = Settings(Profile(), audience="all"), []
    for source in find_sources(descriptions(), settings).sources:
        try:
            described = read(source, settings, settings.reading(Log()), with_keys=False)
        except SourceError:
            continue  # an error response of OAI-PMH
        for entry in (each for one in described for owner in owners(one) for each in all_entries(owner.entries)):
            if entry.kind in CATALOGUE_DATES:
                found.append((entry.text, normal_of(entry.text)))
            elif entry.kind in DATE_KINDS and not any(child.kind in DATE_KINDS for child in entry.children):
                found.append((entry.text, read_date(entry.text).normal))
    return found


def coded_dates():
    """Straight from the XML: the file, the text and the code."""
    parser = etree.XMLParser(recover=True, resolve_entities=False)
    for path in sorted(shared("corpus").rglob("*.xml")):
        root = etree.parse(path, parser).getroot()
        for element in root.iter(etree.Element) if root is not None else ():
            if element.tag.rpartition("}")[2].lower() in DATE_ELEMENTS:
                code = next(filter(None, map(element.get, ("normal", "standarddate", "standardDate"))), "")
                yield path.name, " ".join("".join(element.itertext()).split()), code


def years(normal):
    return [bound[:5].rstrip("-") for bound in bounds(normal)]


def test_dates_that_hold_a_year_are_read(dates):
    with_year = [(text, normal) for text, normal in dates if HOLDS_A_YEAR.search(text)]
    unread = Counter(text for text, normal in with_year if not normal)
    print(f"\n{unread.total()} of {len(with_year)} are not read: {dict(unread)}")
    assert len(with_year) > 20_000
    assert unread.total() / len(with_year) <= 0.01


def test_the_text_alone_agrees_with_the_code_in_its_years():
    pairs = [(name, text, normalise_code(code), read_date(text).normal) for name, text, code in coded_dates()]
    pairs = [pair for pair in pairs if all(pair)]
    differing = [(name, text, code, normal) for name, text, code, normal in pairs if years(code) != years(normal)]
    print(f"\n{len(differing)} of {len(pairs)} differ:", *differing, sep="\n")
    assert len(pairs) > 8000
    assert len(differing) / len(pairs) <= 0.01


def test_there_is_at_most_one_finding_for_a_hundred_units(tmp_path):
    report = fondsgraph.convert(descriptions(), tmp_path, jobs=2)
    units = report.summary()["units"]
    print(f"\n{len(report.findings)} findings for {units} units:", Counter(each.kind for each in report.findings))
    assert units > 25_000
    assert len(report.findings) / units <= 0.01
