"""A program that was written against a release finds its names, arguments and flags."""

import fondsgraph
from release import interface
from release.frozen import lost_values, releases


def test_the_first_release_is_frozen():
    assert "4acd03b" in [release.name for release in releases()]


def test_every_name_is_there(release):
    assert [name for name in release.snapshot["names"] if not hasattr(fondsgraph, name)] == []
    assert lost_values(release.snapshot["names"], list(fondsgraph.__all__)) == []


def test_functions_take_the_same_arguments(release):
    before, now = release.snapshot["functions"], interface.functions()
    assert lost_values(before, now) == []
    assert interface.newly_required(before, now) == []


def test_classes_keep_their_attributes_and_bases(release):
    assert lost_values(release.snapshot["classes"], interface.classes()) == []


def test_commands_take_the_same_flags_and_choices(release):
    before, now = release.snapshot["commands"], interface.commands()
    assert lost_values(before, now) == []
    assert interface.newly_required(before, now) == []


def test_source_formats_keep_their_names(release, copy):
    def is_known(name):
        try:
            fondsgraph.convert("sources/sakarkiv" if name in {"folder", "cases"} else table, name, source_format=name)
        except fondsgraph.UsageError:
            return False
        return True

    table = copy / "sources" / "liste.csv"
    assert [name for name in (*release.snapshot["source_formats"], "unknown") if not is_known(name)] == ["unknown"]
