"""Turns CQL, the query language of SRU, into a query of the search index."""

import logging
import re
import threading
import unicodedata
from typing import Any

import cql
from cql.lexer import CQLLexerError
from cql.parser import CQLParserError, CQLTriple
from tantivy import Query

from fondsgraph.search.documents import BOUNDARY, DUBLIN_CORE, all_of, any_of, but_not, years_touching
from fondsgraph.search.finding import Search

CONTEXT_SETS = {"cql": "info:srw/cql-context-set/1/cql-v1.2", "dc": "info:srw/cql-context-set/1/dc-v1.1"}
CONTEXT_SETS["ac"] = "http://biblstandard.dk/ac/namespace/"
INDEXES: dict[str, tuple[str, ...]] = {f"dc.{name}": (f"dc_{name}",) for name in DUBLIN_CORE}
INDEXES |= {"ac.source": ("dc_catalogue",), "ac.identifier": ("dc_identifier",), "cql.allRecords": ()}
_EVERY_FIELD = ("text", *dict.fromkeys(name for names in INDEXES.values() for name in names))
INDEXES |= {
    "cql.serverChoice": ("dc_title", "text", "dc_description", "dc_creator"),
    "cql.anywhere": _EVERY_FIELD,
    "cql.allIndexes": _EVERY_FIELD,
}
# A unit's IRI and its parent's are indexed whole, and not word by word.
_OF_IRIS = {"dc_identifier": "iri", "dc_relation": "parent"}
_WORD_RELATIONS = {"=", "adj", "scr", "any", "all", "==", "exact", "<>"}
_YEAR_RELATIONS = {"<", ">", "<=", ">=", "within"}
_BY_LOWER_CASE = {name.lower(): fields for name, fields in INDEXES.items()}
_WORD = re.compile(r"(?:[^\W_]|[*?])+")
_MOST_CLAUSES, _LONGEST = 50, 4000
_EARLIEST, _LATEST = -(10**6), 10**6
_parsing = threading.Lock()
logging.getLogger("cql").setLevel(logging.CRITICAL)  # it logs each error that it raises


class DiagnosticError(Exception):
    """One of SRU's numbered diagnostics."""

    def __init__(self, number: int, message: str, details: str = "") -> None:
        super().__init__(message)
        self.number, self.message, self.details = number, message, details


def to_query(text: str, search: Search) -> Query:
    if len(text) > _LONGEST:
        raise DiagnosticError(12, "Too many characters in query", str(_LONGEST))
    try:
        with _parsing:
            root = getattr(cql.parse(text), "root", None)
    except (CQLParserError, CQLLexerError) as error:
        raise DiagnosticError(10, "Query syntax error", str(error.args[0])) from None
    if root is None:
        raise DiagnosticError(10, "Query syntax error")
    if root.sortSpecs:
        raise DiagnosticError(80, "Sort not supported")
    return all_of([_Translator(search).node(root, {}), search.among(sort=("unit", "record"))])


class _Translator:
    def __init__(self, search: Search) -> None:
        self.search, self.clauses = search, 0

    def node(self, node: Any, prefixes: dict[str, str]) -> Query:
        if (clauses := self.clauses + 1) > 2 * _MOST_CLAUSES:
            raise DiagnosticError(38, "Too many boolean operators in query", str(_MOST_CLAUSES))
        self.clauses = clauses
        for each in node.prefixes or ():
            known = next((name for name, uri in CONTEXT_SETS.items() if uri.partition("-v")[0] in each.uri), None)
            if not known:
                raise DiagnosticError(15, "Unsupported context set", each.uri)
            prefixes = prefixes | {(each.prefix or "").lower(): known}
        if not isinstance(node, CQLTriple):
            return self._clause(node, prefixes)
        operator = node.operator.value.lower()
        if operator == "prox":
            raise DiagnosticError(39, "Proximity not supported")
        if node.operator.modifiers:
            raise DiagnosticError(46, "Unsupported boolean modifier", str(node.operator.modifiers[0].name))
        sides = [self.node(side, prefixes) for side in (node.left, node.right)]
        if operator == "not":
            return but_not(*sides)
        return all_of(sides) if operator == "and" else any_of(sides)

    def _clause(self, clause: Any, prefixes: dict[str, str]) -> Query:
        written = clause.index.name if clause.index else "cql.serverChoice"
        prefix, _, name = written.lower().rpartition(".")
        prefix = prefixes.get(prefix) or prefix or ("dc" if f"dc.{name}" in _BY_LOWER_CASE else "cql")
        if (fields := _BY_LOWER_CASE.get(f"{prefix}.{name}")) is None:
            is_known = prefix in CONTEXT_SETS
            raise DiagnosticError(
                *((16, "Unsupported index") if is_known else (15, "Unsupported context set")), written
            )
        relation = clause.relation.comparitor.name.lower().removeprefix("cql.") if clause.relation else "="
        for modifier in (clause.relation.modifiers or ()) if clause.relation else ():
            if modifier.name.name.lower().removeprefix("cql.") not in {"relevant", "masked", "ignorecase", "word"}:
                raise DiagnosticError(20, "Unsupported relation modifier", modifier.name.name)
        if not fields:
            return Query.all_query()
        if relation not in _WORD_RELATIONS and not (name == "date" and relation in _YEAR_RELATIONS):
            raise DiagnosticError(19, "Unsupported relation", relation)
        if name == "date" and relation in {"any", "all"} and re.fullmatch(r"\d{4}( +\d{4})*", clause.term):
            return (any_of if relation == "any" else all_of)([self._years("=", year) for year in clause.term.split()])
        if name == "date" and (relation in _YEAR_RELATIONS or re.fullmatch(r"\d{4}", clause.term)):
            return self._years(relation, clause.term)
        by_words = self._words(fields, relation, clause.term)
        iris = clause.term.split() if relation == "any" else [clause.term]
        by_iri = [self.search.among(**{_OF_IRIS[name]: iris}) for name in fields if name in _OF_IRIS]
        if not by_iri or "://" not in clause.term:
            return by_words
        return but_not(by_words, *by_iri) if relation == "<>" else any_of([by_words, *by_iri])

    def _years(self, relation: str, term: str) -> Query:
        """A record is found if any of its years is, but for `within` all must be."""
        if not re.fullmatch(r"-?\d{1,4} +-?\d{1,4}" if relation == "within" else r"-?\d{1,4}", term):
            raise DiagnosticError(36, "Term in invalid format for index or relation", term)
        first, last = int(term.split()[0]), int(term.split()[-1])
        if relation == "within":
            return all_of([self.search.between(name, first, last) for name in ("first_year", "last_year")])
        spans = {"<": (_EARLIEST, last - 1), "<=": (_EARLIEST, last), ">": (first + 1, _LATEST), ">=": (first, _LATEST)}
        query = years_touching(self.search.schema, *spans.get(relation, (first, last)))
        return but_not(self.search.between("first_year", _EARLIEST, _LATEST), query) if relation == "<>" else query

    def _words(self, fields: tuple[str, ...], relation: str, term: str) -> Query:
        plain = re.sub(r"\\.", " ", unicodedata.normalize("NFC", term).lower())
        if "^" in plain:
            raise DiagnosticError(31, "Anchoring character not supported", term)
        if not (words := _WORD.findall(plain)):
            raise DiagnosticError(27, "Empty term unsupported")
        if relation in {"any", "all"}:
            each_word = [any_of([self._phrase(name, [word]) for name in fields]) for word in words]
            return any_of(each_word) if relation == "any" else all_of(each_word)
        if relation in {"==", "exact", "<>"}:
            fields, words = tuple(name for name in fields if name != "text"), [BOUNDARY, *words, BOUNDARY]
        query = any_of([self._phrase(name, words) for name in fields])
        if relation == "<>":
            return but_not(any_of([self._phrase(name, [BOUNDARY]) for name in fields]), query)
        return query

    def _phrase(self, name: str, words: list[str]) -> Query:
        patterns, schema = [re.sub(r"\*+", ".*", word.replace("?", ".")) for word in words], self.search.schema
        if patterns == words:
            return (
                Query.phrase_query(schema, name, [*words])
                if len(words) > 1
                else Query.term_query(schema, name, words[0])
            )
        if len(words) > 1 and any(len(word.strip("*?")) < 2 for word in words if word != word.strip("*?")):
            raise DiagnosticError(29, "Masked words too short", "2")
        try:
            return (
                Query.regex_phrase_query(schema, name, [*patterns])
                if len(words) > 1
                else Query.regex_query(schema, name, patterns[0])
            )
        except ValueError:
            raise DiagnosticError(30, "Too many masking characters in term") from None
