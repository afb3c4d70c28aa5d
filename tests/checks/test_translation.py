"""Every finding can be said in Norwegian."""

import json
import tomllib
from string import Formatter

import pytest

from checks.finding_wordings import PACKAGE, kinds, wordings
from fondsgraph.checks.translation.catalogue import entries, heading, headings, translate
from fondsgraph.model.findings import Finding
from support import component, convert_text, ead

FOLDER = "pipeline/fondsgraph/checks/translation/nb"


@pytest.fixture(scope="module")
def said():
    return wordings()


def test_every_wording_has_its_norwegian(said):
    known = {form for english in entries() for form in (english, english.removesuffix("."))}
    lines = [
        f'{json.dumps(words, ensure_ascii=False)} = ""  # {file}' for words, file in said.items() if words not in known
    ]
    assert not lines, (
        f"Add these lines to a file in {FOLDER}, with the Norwegian on the right. Keep each {{}}, or write {{:words}}"
        " where the value is English words that have a line of their own. If a sentence is never part of a finding,"
        " name its module in _MAKE_NO_FINDINGS in tests/checks/finding_wordings.py.\n" + "\n".join(lines)
    )


def test_every_kind_has_a_heading():
    lines = [f'{kind} = ["In English", "På norsk"]' for kind in sorted(kinds() - headings().keys())]
    assert not lines, f"Add these lines under [headings], at the end of a file in {FOLDER}:\n" + "\n".join(lines)
    assert all(len(words) == 2 and all(words) for words in headings().values())


def test_no_norwegian_is_left_of_a_wording_that_is_gone(said):
    phrases = tomllib.loads((PACKAGE / "checks/translation/nb/phrases.toml").read_text(encoding="utf-8"))
    unused = [each for each in entries().keys() - phrases.keys() if {each, each.removesuffix(".")}.isdisjoint(said)]
    assert not unused, (
        f"The code no longer says these. Reword or delete them in {FOLDER}. A phrase that stands as a value in"
        " another wording belongs in phrases.toml.\n" + "\n".join(unused)
    )


def test_each_entry_is_the_one_that_is_used_and_keeps_its_values():
    for english, norwegian in entries().items():
        values = [f"Ø{number}" for number in range(english.count("{}"))]
        parts = [(words, spec is not None) for words, _, spec, _ in Formatter().parse(norwegian)]
        assert norwegian, f"'{english}' has no Norwegian yet."
        assert sum(has_value for _, has_value in parts) == len(values), f"'{norwegian}' must have each value once."
        expected = "".join(words + "{}" * has_value for words, has_value in parts).format(*values)
        assert translate(english.format(*values), "nb") == expected


@pytest.mark.parametrize(
    ("english", "norwegian"),
    [
        (
            "The range 'ca. 1950. Keep one. - 1940' ends before it begins. Correct one of its ends.",
            "Perioden «ca. 1950. Keep one. - 1940» slutter før den begynner. Rett starten eller slutten.",
        ),
        ("The range '{0.x} {}' ends before it begins.", "Perioden «{0.x} {}» slutter før den begynner."),
        ("The nesting of rows is past the limit of 3 levels.", "Dybden av rader er over grensen på 3 nivåer."),
        ("<a> has more than one parent: <b> and <c>.", "<a> har mer enn én overordnet enhet: <b> og <c>."),
        ("We hold nothing from before 1814. Keep one.", "We hold nothing from before 1814. Behold én."),
        ("", ""),
    ],
)
def test_values_stay_as_they_are(english, norwegian):
    assert (translate(english, "nb"), translate(english, "en")) == (norwegian, english)


def test_a_finding_that_lists_many_places(tmp_path):
    dates = ["31.02.1920", "ca. 19x5.", "31.02.1920", "en gang"]
    parts = [component("Letters and notes", did=f"<unitdate>{date}</unitdate>") + "\n" for date in dates]
    [finding] = convert_text(tmp_path, ead("".join(parts)))[0].findings
    assert translate(finding.message, "nb") == (
        "4 datoer finnes ikke eller kan ikke tolkes sikkert, og er bare tatt med slik de er skrevet:"
        " '31.02.1920' på linje 5 (Letters and notes), linje 7 (Letters and notes);"
        " 'ca. 19x5.' på linje 6 (Letters and notes); 'en gang' på linje 8 (Letters and notes)."
    )
    assert heading(finding, "nb") == "En dato kan ikke tolkes sikkert"


def test_a_shape_is_headed_by_its_message():
    finding = Finding("warning", "named", "The unit has no title, reference code or date. See <a>.", "")
    assert heading(finding, "en") == "The unit has no title, reference code or date"
    assert heading(finding, "nb") == "Enheten har ingen tittel, referansekode eller dato"
