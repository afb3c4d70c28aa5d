"""Codes, addresses and dates as a reader gets them."""

from functools import partial

import pytest

from fondsgraph.model.description import Entry
from fondsgraph.model.roles.table import CODES
from fondsgraph.web.pages import words_of
from fondsgraph.web.site.sections.fields import grouped
from fondsgraph.web.site.sections.headings import beyond_heading, heading_dates
from fondsgraph.web.wording import dates_beside, language_in_words, object_name, role_in_words, size_in_words

ENGLISH, NORWEGIAN = partial(words_of, "en"), partial(words_of, "nb")


@pytest.mark.parametrize(
    ("given", "english", "norwegian"),
    [
        ("pht", "photographer", "fotograf"),
        ("PHT.", "photographer", "fotograf"),
        ("aut, ill", "author, illustrator", "forfatter, illustratør"),
        ("aut ill", "author, illustrator", "forfatter, illustratør"),
        ("Donor (dnr)", "donor", "giver"),
        ("http://id.loc.gov/vocabulary/relators/trl.html", "translator", "oversetter"),
        ("upphovsman", "upphovsman", "upphovsman"),
        ("art director", "art director", "art director"),
        ("qqq, aut", "author", "forfatter"),
    ],
)
def test_a_role_is_said_in_words(given, english, norwegian):
    assert (role_in_words(ENGLISH, given), role_in_words(NORWEGIAN, given)) == (english, norwegian)


def test_every_role_code_that_has_a_meaning_has_words():
    assert [code for codes in CODES.values() for code in codes.split() if not role_in_words(ENGLISH, code)] == []


def test_a_language_code_is_said_in_words():
    given = ["dan", "ger", "jpn", "Dansk", "Lao", "qqq"]
    assert [language_in_words(NORWEGIAN, each) for each in given] == ["dansk", "tysk", "Japanese", *given[3:]]


@pytest.mark.parametrize(
    ("details", "name"),
    [
        ({"href": "https://x.example/1", "label": "Avskrift"}, "Avskrift"),
        ({"href": "https://x.example/a/M%C3%B8te%201.pdf?v=2"}, "Møte 1.pdf"),
        ({"href": "https://x.example/view.php?id=1", "link_title": "https://x.example/view.php?id=1"}, ""),
        ({"href": "https://x.example.org"}, ""),
        ({"href": "bilder/kai.jpg"}, "bilder/kai.jpg"),
    ],
)
def test_a_digital_object_has_a_name(details, name):
    assert object_name(Entry("digital_object", details=details)) == name


def test_a_language_is_shown_once():
    entries = [Entry("dc_language", text) for text in ("eng", "Engelsk", "rus", "Samisk")]
    entries += [Entry("language", "English"), Entry("language", "English", {"code": "eng"})]
    shown = [[entry.text for entry in field.entries] for field in grouped(entries)]
    assert shown == [["eng", "rus", "Samisk"], ["English"]]


def test_a_size_is_rounded():
    assert [size_in_words(each) for each in ("0", "999", "12345", "7000000", "big")] == [
        "0 B", "999 B", "12 kB", "7 MB", "",
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("dates", "title", "shown"),
    [
        ("1920-1930, 1920/1930", "Brev", "1920-1930"),
        ("1920, circa 1920", "Brev", "circa 1920"),
        ("May 1920, June 1920", "Brev", "May 1920, June 1920"),
        ("1918-05-01–1931", "Brev", "1918-05-01 – 1931"),
        ("1920", "Brev, 1920.", ""),
        ("1850–1904, (bulk 1876-1902)", "Papers 1850-1904 (bulk 1876-1902)", ""),
        ("1920", "Brev 1910-1920", "1920"),
    ],
)
def test_a_list_has_the_dates_once(dates, title, shown):
    assert dates_beside(dates, title) == shown


def test_a_page_has_each_date_once():
    bulk = Entry("date", "1925", {"date_type": "bulk"})
    dates = [Entry("date", text, {"normal": "1920-05-01"}) for text in ("1920-05-01", "1. mai 1920")]
    entries = [*dates, bulk, Entry("date", "1930"), Entry("title", "Brev")]
    assert (heading_dates(entries), beyond_heading(entries, "Brev", "")) == ("1. mai 1920, 1930", [bulk])
