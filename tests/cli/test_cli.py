import inspect
import re
import subprocess
import sys

import pytest

import fondsgraph
from fondsgraph.cli.main import main
from support import ROOT, SAMPLES, ead, run, write

REFERENCE = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")


def test_demo_runs_through_to_an_answer(tmp_path):
    for _ in range(2):
        result = subprocess.run(
            [sys.executable, "-m", "fondsgraph", "demo"], cwd=tmp_path, capture_output=True, encoding="utf-8"
        )
        assert result.returncode == 0, result.stderr
        assert [line.split()[0] for line in result.stdout.splitlines() if "https://" in line] == [
            "archive",
            "library",
            "museum",
        ]
        finds = [line.split(maxsplit=1) for line in result.stdout.splitlines() if line.startswith(("staff", "public"))]
        assert [[who, what.strip()] for who, what in finds] == [["staff", "Krav til oppgjøret"], ["public", "nothing"]]


@pytest.mark.parametrize("name", main.commands)
def test_every_command_and_option_is_documented(name):
    assert f"Example: fondsgraph {name}" in run(name, "--help").stdout
    assert f"## {name}" in REFERENCE
    for option in main.commands[name].params:
        if option.param_type_name == "option":
            assert option.help
            assert any(f"`{flag}" in REFERENCE for flag in option.opts + option.secondary_opts), option.opts


@pytest.mark.parametrize("name", fondsgraph.__all__)
def test_every_public_name_is_documented(name):
    assert f"`{name}" in (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert name == "__version__" or inspect.getdoc(getattr(fondsgraph, name))


@pytest.mark.parametrize(
    "arguments",
    [
        "convert absent.xml -o out",
        "convert empty -o out",
        "convert in.xml",
        "convert in.xml -o in.xml",
        "convert in.xml -o out --base-iri nonsense",
        "convert in.xml -o out --profile absent.toml",
        "convert in.xml -o out --as pdf",
        "convert in.xml -o out --jobs 0",
        "validate in.xml --shapes absent.ttl",
        "rebuild -o out --to ead3",
        "rebuild empty -o out --to ead3",
        "rebuild --store empty -o out --to ead3",
        "query holdings",
    ],
)
def test_wrong_use_is_status_2(tmp_path, monkeypatch, arguments):
    monkeypatch.chdir(write(tmp_path / "in.xml", ead()).parent)
    (tmp_path / "empty").mkdir()
    result = run(*arguments.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert "Error: " in result.stderr


def test_the_summary_says_what_was_withheld(tmp_path):
    result = run("convert", SAMPLES, "-o", tmp_path)
    assert result.exit_code == 0
    assert "Converted 4 sources: 15 units, 2 agents." in result.stdout
    assert "Withheld as not public: 1 unit, 4 values." in result.stdout


def test_source_text_cannot_steer_the_terminal(tmp_path):
    result = run("validate", write(tmp_path / "in.xml", ead(did="<unitdate>x&#x9b;2J</unitdate>")))
    assert "'x 2J'" in result.stdout


def test_every_link_in_the_docs_leads_somewhere():
    def anchors(path):
        headings = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8"))
        return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}

    links = [
        (page.parent / name if name else page, anchor)
        for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md"))
        for name, anchor in re.findall(r"]\(([\w./-]*)#?([\w-]*)\)", page.read_text(encoding="utf-8"))
    ]
    assert len(links) > 50
    assert [
        (path, anchor) for path, anchor in links if not path.exists() or (anchor and anchor not in anchors(path))
    ] == []
