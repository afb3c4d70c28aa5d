"""A misspelt kind or detail fails here, wherever the type check cannot see it."""

import ast

import pytest

from fondsgraph.model.dublin_core import ELEMENTS
from fondsgraph.model.kinds import DATE_KINDS, DETAILS, KINDS, KINDS_BY_SCOPE
from fondsgraph.rico.crosswalk.columns import Form
from fondsgraph.rico.crosswalk.details import DETAIL_ROWS
from fondsgraph.rico.crosswalk.rows import ROWS
from support import ROOT

SOURCES = {path: path.read_text(encoding="utf-8") for path in (ROOT / "pipeline").rglob("*.py")}
# Readers and writers of XML pass these along with the details, and take them out again.
IN_PASSING = {
    "audience", "extra_details", "supplied", "kind", "text", "part", "level", "otherlevel", "level_name",
    "identity_type", "render", "datetime", "end", "numeration", "mark", "colspan", "rowspan",
}  # fmt: skip


def test_the_crosswalk_has_a_row_for_each_kind_and_detail():
    assert sorted(row.kind for row in ROWS) == sorted(KINDS)
    assert {row.kind for row in ROWS if row.form is Form.DATE} == DATE_KINDS
    assert set(DETAIL_ROWS) == set(DETAILS)
    assert set(ELEMENTS) < set(KINDS_BY_SCOPE["record"])


def texts(node):
    """A text, or those of a tuple, list or set, or a dictionary's keys."""
    members = node.keys if isinstance(node, ast.Dict) else getattr(node, "elts", [node])
    return [each.value for each in members if isinstance(each, ast.Constant) and isinstance(each.value, str)]


def is_details(node):
    return getattr(node, "attr", getattr(node, "id", "")) == "details"


def details_in(node):
    match node:
        case ast.Subscript(value=holder, slice=key) | ast.Compare(left=key, comparators=[holder]) if is_details(holder):
            return texts(key)
        case ast.Call(func=ast.Attribute(value=holder), args=[key, *_]) if is_details(holder):
            return texts(key)
        case ast.Assign(targets=[holder], value=value) | ast.AugAssign(target=holder, value=value) if is_details(
            holder
        ):
            return [key for each in ast.walk(value) if isinstance(each, ast.Dict) for key in texts(each)]
        case ast.Call(func=ast.Name(id="Entry"), args=given, keywords=named):
            return [
                key
                for each in (*given[2:3], *(one.value for one in named if one.arg == "details"))
                for key in texts(each)
            ]
        case ast.Call(func=ast.Name(id="shared_details" | "supply" | "_default" | "attributes"), keywords=named):
            return [each.arg for each in named if each.arg]
    return []


def kinds_in(node):
    match node:
        case ast.Compare(left=ast.Attribute(attr="kind", value=ast.Name(id=owner)), comparators=[others]):
            return [] if owner in {"source", "finding", "error", "self", "party", "forms"} else texts(others)
    return []


def words(source, found_in):
    return {word for node in ast.walk(ast.parse(source)) for word in found_in(node)}


def test_every_detail_in_the_code_exists():
    used = {word: path.name for path, source in SOURCES.items() for word in words(source, details_in)}
    assert {word: used[word] for word in used.keys() - {*DETAILS, *IN_PASSING}} == {}


def test_every_kind_that_the_code_compares_with_exists():
    used = {word: path.name for path, source in SOURCES.items() for word in words(source, kinds_in)}
    assert {word: used[word] for word in used.keys() - KINDS} == {}


@pytest.mark.parametrize(
    "code",
    [
        'a.details["x"]',
        '"x" in details',
        'a.details.get("x", "")',
        'a.details |= {"x": b}',
        'Entry("title", "", {"x": b})',
    ],
)
def test_a_misspelt_detail_is_seen(code):
    assert words(code, details_in) == {"x"}


def test_a_misspelt_kind_is_seen():
    assert words('entry.kind in {"title", "x"}', kinds_in) == {"title", "x"}
