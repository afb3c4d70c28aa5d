"""Names and values that a format report seldom has."""

import json

import pytest

from inspecting import TITLES, described
from support import write

DROID = "FILE_PATH,TYPE,SIZE,PUID,FORMAT_NAME\n/d,Folder,,,\n"
HALF_A_PAIR = {"filename": "d/a\ud800", "filesize": 1, "matches": [{"id": "fmt/1", "format": "\ud800"}]}


@pytest.mark.parametrize(
    ("content", "titles"),
    [
        (f"{DROID}/d/C,Folder,,,\n/d/C#/a.cs,File,1,,\n/d/b,File,1,,\n/d/b#2,File,1,,", {"a.cs", "b", "b#2"}),
        (f"{DROID}/d/a,File,1{' 000' * 2000},,", {"a"}),
        ("filename,filesize,basis,id,filepath\nd/a,1,byte match,fmt/1,mine", {"a"}),
        (json.dumps({"siegfried": "1", "files": [HALF_A_PAIR]}), {"a%00"}),
    ],
    ids=["number sign", "endless size", "added column", "half a surrogate pair"],
)
def test_each_file_is_described(tmp_path, content, titles):
    _, ask = described(write(tmp_path / "report.txt", content), tmp_path, inspect=False)
    assert {title for (title,) in ask(TITLES)} == titles


@pytest.mark.parametrize(
    ("headings", "rest", "formats"),
    [
        (",Remark", "2,fmt/1,,One,,Keep,fmt/2,,Two,", "fmt/1 or fmt/2"),
        (",Convert to,By", "2,fmt/1,,One,,fmt/95,Ada,fmt/2,text/plain,Two", "fmt/1 or fmt/2"),
        (",Remark", "2,fmt/1,,One,,fmt/2,,Two,", "fmt/1 or fmt/2"),
        (",Convert to,By,When", "1,fmt/1,,One,,fmt/95,Ada,May", "One"),
    ],
    ids=["inserted", "with a format of its own", "typed above them", "no further format"],
)
def test_further_formats_are_told_from_a_users_columns(tmp_path, headings, rest, formats):
    content = f"FILE_PATH,FORMAT_COUNT,PUID,MIME_TYPE,FORMAT_NAME,FORMAT_VERSION{headings}\n/d/a,{rest}"
    _, ask = described(write(tmp_path / "report.csv", content), tmp_path, inspect=False)
    assert ask("SELECT ?name { [] fg:formatName ?name }") == {(formats,)}


def test_a_users_own_column_is_reported(tmp_path):
    content = "FILE_PATH,MD5_HASH,PUID,FORMAT_NAME,Remark\n/d/a,x,fmt/1,One,\n/d/b,x,fmt/1,One,Keep"
    report, _ = described(write(tmp_path / "report.csv", content), tmp_path, inspect=False)
    lines = {each.what: each.lines for each in report.sources[0].not_carried if "column" in each.what}
    assert lines == {"a value in the column Remark": [3]}
