"""Reads from the code and the shapes all that a finding can say, with {} for each value."""

import ast
import re
from functools import cache

import pyoxigraph as ox

from support import ROOT

PACKAGE = ROOT / "pipeline" / "fondsgraph"
# Their sentences go into descriptions, the docs, or errors that stop a run before it has findings.
_MAKE_NO_FINDINGS = (
    "cli/", "search/", "stores/", "web/", "checks/own_shapes/queries.py", "checks/own_shapes/syntax.py",
    "checks/own_shapes/spelling.py", "linking/vocabularies.py", "checks/report",
    "checks/translation/", "files/checked_toml.py", "files/http.py", "model/derivation.py",
    "rico/crosswalk/", "rules/profile/", "stages/demo.py", "stages/query.py", "targets/archivesspace/agents.py",
)  # fmt: skip
# These are only the frames of sentences, which nb/phrases.toml has whole.
_FRAMES = {"{} {} withheld.", "The {} {}.", "See {}.", "{} {}, so it was kept.", "leads back to the row itself",
           "is no row of the table"}  # fmt: skip
_OTHER_ERRORS = re.compile(r"(Usage|Profile|Query|Store|WrongChoice|WrongType|Value)Error")
_NAMING_A_KIND = {"warn", "warning", "warn_once", "confide", "Finding", "SourceError", "Fault", "Doubt"}
_SAYING = {*_NAMING_A_KIND, "omit", "leave_out", "demand", "exceeded", "damaged", "_past", "_keep_stray"}
_SAID = {"message", "remedy", "reason", "problem"}
_IN_NORWEGIAN_ALREADY = ("Kilden sier ikke", "Skjermet.", "Beskrivelsen er rettet")
_KIND = re.compile(r"(?!(error|violation|warning)$)[a-z]+(-[a-z]+)*")
_SENTENCES = re.compile(r" ?[A-Z{<'].*[a-z] .*(\.|'\?)( ?\{\})?")
_BETWEEN_SENTENCES = re.compile(r"(?<=[.?]) |(?<=[a-z}]\.)(?<!audience\.)(?=\{\}$)|^\{\} (?=[A-Z][a-z]+ )")
_SH_MESSAGE = "http://www.w3.org/ns/shacl#message"


@cache
def _modules():
    return list(_parsed())


def _parsed():
    for path in sorted(PACKAGE.rglob("*.py")):
        name = path.relative_to(PACKAGE).as_posix()
        if name == "web/workbench/checking.py" or not name.startswith(_MAKE_NO_FINDINGS):
            yield name, ast.parse(path.read_bytes())


def _called(node):
    return ast.unparse(node.func).rpartition(".")[2] if isinstance(node, ast.Call) else ""


def _wording(node):
    if isinstance(node, ast.JoinedStr):
        return "".join(part.value if isinstance(part, ast.Constant) else "{}" for part in node.values)
    return node.value.replace("{:,}", "{}") if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""


def _said_in(node, is_said=False):
    """Every whole sentence, and any words at all that are given straight to a finding."""
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    if is_docstring or _OTHER_ERRORS.fullmatch(_called(node)):
        return
    if wording := _wording(node):
        is_for_reading = _SENTENCES.fullmatch(wording) or (is_said and " " in wording)
        if is_for_reading and not wording.startswith(_IN_NORWEGIAN_ALREADY):
            yield from _BETWEEN_SENTENCES.split(re.sub(r"(\{\})+", "{}", wording.strip()))
        return
    says = _called(node) in _SAYING or (isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) in _SAID)
    for child in ast.iter_child_nodes(node):
        yield from _said_in(child, says or (is_said and isinstance(node, ast.IfExp | ast.BoolOp)))


def wordings():
    """Each with the first file that has it."""
    found = {}
    for name, module in _modules():
        for wording in _said_in(module):
            found.setdefault(wording, name)
    # The messages of fields.ttl are made by checks/generated_shapes.py.
    for path in sorted(set((ROOT / "shapes").glob("*.ttl")) - {ROOT / "shapes" / "fields.ttl"}):
        for message in (quad.object.value for quad in ox.parse(path=path) if quad.predicate.value == _SH_MESSAGE):
            for wording in _BETWEEN_SENTENCES.split(message):
                found.setdefault(wording, f"shapes/{path.name}")
    return {
        wording: name for wording, name in found.items() if re.search("[A-Za-z]{2}", wording) and wording not in _FRAMES
    }


def kinds():
    """Those that the code names. A shape's findings are headed by its message."""
    calls = [node for _, module in _modules() for node in ast.walk(module) if _called(node) in _NAMING_A_KIND]
    return {word for call in calls for word in map(_wording, call.args[:2]) if _KIND.fullmatch(word)}
