"""Imports run one way, and heavy ones wait until they are needed."""

import ast
import re
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter

import pytest

from support import ROOT, SAMPLES

PACKAGE = ROOT / "pipeline" / "fondsgraph"
LAYERS = [
    "_version _bundle",
    "model",
    "files rdf",
    "rico",
    "rules search",
    "sources targets stores checks linking",
    "runs",
    "stages",
    "web",
    "__init__",
    "cli",
    "__main__",
]
MOST_MODULES = 16
LAYER_OF = {name: number for number, names in enumerate(LAYERS) for name in names.split()}
MODULES = {".".join(path.relative_to(PACKAGE).with_suffix("").parts): path for path in PACKAGE.rglob("*.py")}


def imports_of(module):
    """Wherever in the file they stand."""
    for node in ast.walk(ast.parse(MODULES[module].read_bytes())):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{module} has a relative import"
            for each in node.names:
                inner = f"{node.module}.{each.name}"
                yield inner if inner.removeprefix("fondsgraph.") in MODULES else node.module


def own_imports_of(module):
    names = (name.partition(".") for name in imports_of(module))
    return {inner or "__init__" for top, _, inner in names if top == "fondsgraph"}


def test_a_package_imports_only_from_lower_layers():
    pairs = {
        (module.split(".")[0], other.split(".")[0], module) for module in MODULES for other in own_imports_of(module)
    }
    assert ("cli", "checks", "cli.terminal") in pairs
    assert [
        (module, lower) for upper, lower, module in pairs if upper != lower and LAYER_OF[lower] >= LAYER_OF[upper]
    ] == []


def packages_used_by(package):
    own = (module for module in MODULES if module.startswith(f"{package}."))
    return {other.split(".")[0] for module in own for other in own_imports_of(module)} - {package}


@pytest.mark.parametrize("package", ["sources", "targets", "stores"])
def test_readers_writers_and_stores_do_not_import_each_other(package):
    assert "model" in packages_used_by(package)
    assert packages_used_by(package).isdisjoint({"sources", "targets", "stores"})


@pytest.mark.parametrize("package", ["sources", "targets"])
def test_readers_and_writers_know_no_rdf(package):
    assert packages_used_by(package).isdisjoint({"rico", "rdf"})


def test_no_folder_has_too_many_modules_side_by_side():
    counts = Counter(path.parent for top in (PACKAGE, ROOT / "tests") for path in top.rglob("*.py"))
    assert {folder: count for folder, count in counts.items() if count > MOST_MODULES} == {}


def test_each_package_and_module_says_its_job_in_its_first_line():
    openings = {module: ast.get_docstring(ast.parse(path.read_bytes())) or "" for module, path in MODULES.items()}
    assert [module for module, text in openings.items() if not text.partition("\n")[0].endswith(".")] == ["_version"]
    assert all((path.parent / "__init__.py").exists() for path in MODULES.values())


def test_the_tests_mirror_the_packages():
    packages = {path.parent.name for path in PACKAGE.glob("*/__init__.py")}
    assert {path.parent.name for path in (ROOT / "tests").glob("*/test_*.py")} == packages | {"release"}


def test_the_modules_that_the_architecture_names_exist():
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    named = re.findall(r"`([\w/]+/\w+\.py)`", page)
    assert len(named) > 20
    assert [name for name in named if not (PACKAGE / name).exists() and not (ROOT / name).exists()] == []


def test_no_modules_import_each_other_in_a_circle():
    order = TopologicalSorter({module: own_imports_of(module) for module in MODULES}).static_order()
    assert set(order) == set(MODULES)


def test_the_model_needs_only_the_standard_library():
    used = {name.split(".")[0] for module in MODULES if module.startswith("model.") for name in imports_of(module)}
    assert used - sys.stdlib_module_names == {"fondsgraph"}


@pytest.mark.parametrize(
    ("arguments", "unneeded"),
    [(["--help"], {"lxml", "jinja2", "shacl"}), (["convert", SAMPLES, "-o", "out"], set())],
    ids=["help", "convert"],
)
def test_a_command_imports_only_what_it_needs(tmp_path, arguments, unneeded):
    command = [sys.executable, "-X", "importtime", "-m", "fondsgraph", *arguments]
    lines = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=True).stderr.splitlines()
    imported = {line.rpartition("|")[2].strip() for line in lines}
    assert "click" in imported
    assert imported.isdisjoint({"starlette", "tantivy", "httpx", "distributed", "rich", *unneeded})
    assert ("rdflib" in imported) == ("pyshacl" in imported)
