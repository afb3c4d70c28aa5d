"""Reads a remote store through its SPARQL endpoint."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.request import Request

import pyoxigraph as ox
from SPARQLWrapper import BASIC, DIGEST, JSON, POST, TURTLE, SPARQLWrapper
from SPARQLWrapper.SPARQLExceptions import SPARQLWrapperException

from fondsgraph._version import __version__
from fondsgraph.files.http import PassingError, checked_url, shown, timeout, with_retries
from fondsgraph.model.errors import QueryError, StoreError
from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rdf.sparql_text import form_of, is_update, keywords, names_dataset, with_prefixes
from fondsgraph.stores.interface import Answer, Term
from fondsgraph.stores.remote.login import Login, refusal

CATALOGUE_GRAPH = "https://w3id.org/fondsgraph/catalogue"
UNFINISHED = "-incoming"
"""Ends the name of a graph that is being written."""
# Virtuoso makes a table of a graph if it may.
_TABLE_TYPES, _GRAPH_TYPES = "application/sparql-results+json", "application/n-triples, text/turtle;q=0.9"
_ROUND = 100
_VIRTUOSO_ASK = "__ASK_RETVAL"
"""The one column of the table that Virtuoso gives for ASK."""
_VIRTUOSO_DESCRIBE = 'DEFINE sql:describe-mode "CBD" '
"""Else it describes only what some statement leads to."""
_VIRTUOSO_GRAPH = "http://www.openlinksw.com/schemas/virtrdf#"
_CLASSES = "rico:RecordSet rico:Record rico:RecordResource rico:Agent rico:Person rico:CorporateBody rico:Family"
_CLASSES += " fg:CatalogueRecord"
_WITH_RECORDS = f"SELECT DISTINCT ?graph {{ GRAPH ?graph {{ ?resource a ?class }} VALUES ?class {{ {_CLASSES} }} }}"


class _Client(SPARQLWrapper):
    def _createRequest(self) -> Request:
        """The login must not follow a redirect to another host."""
        request = super()._createRequest()
        if login := request.headers.pop("Authorization", None):
            request.add_unredirected_header("Authorization", login)
        return request


class Endpoint:
    def __init__(self, url: str) -> None:
        self.url, self.login = checked_url(url), Login()
        self._challenge = ""

    def query(self, sparql: str) -> Answer:
        """Where the store's default graph is not the union of its graphs, they are all named for the query."""
        graphs = () if names_dataset(sparql) or self._has_union else self._every_graph()
        answer = self._ask(sparql, graphs)
        count = len(answer._terms)
        if not answer.is_cut_off and count >= _ROUND:
            try:
                answer.is_cut_off = self._has_more(sparql, graphs, count)
            except (QueryError, StoreError):
                answer.is_cut_off = count % 1000 == 0
        return answer

    def _has_more(self, sparql: str, graphs: Sequence[str], count: int) -> bool:
        """Stores that stop without a word stop at a round number."""
        if form_of(sparql) == "graph":
            # Virtuoso stops one statement past its limit, and admits to the limit only in a table.
            return count % _ROUND == 1 and self._ask(f"SELECT (1 AS ?n) {{ ?s ?p ?o }} LIMIT {count}").is_cut_off
        is_unlimited = {"LIMIT", "OFFSET"}.isdisjoint(keywords(sparql.rpartition("}")[2]))
        next_row = f"{sparql}\nLIMIT 1 OFFSET {count}"
        return count % _ROUND == 0 and is_unlimited and bool(self._ask(next_row, graphs)._terms)

    @cached_property
    def _has_union(self) -> bool:
        return bool(self._ask("SELECT * { ?ours fg:formatVersion|fg:publishedAs ?value } LIMIT 1")._terms)

    @cached_property
    def _is_virtuoso(self) -> bool:
        """By its own graph, since a proxy may hide its name."""
        return bool(self._ask(f"SELECT ?s {{ GRAPH <{_VIRTUOSO_GRAPH}> {{ ?s ?p ?o }} }} LIMIT 1")._terms)

    def _every_graph(self) -> list[str]:
        """Not every store lists its graphs for an empty pattern."""
        return self._graphs("SELECT DISTINCT ?graph { GRAPH ?graph {} }") or self.graph_names()

    def graph_names(self) -> list[str]:
        return self._graphs(_WITH_RECORDS)

    def _graphs(self, select: str) -> list[str]:
        rows = self._all_rows(select, "?graph", self._count(f"{{ {select} }}"))
        names = {row[0].value for row in rows if isinstance(row[0], ox.NamedNode)}
        return sorted(name for name in names if not name.endswith(UNFINISHED))

    def size_of(self, graph_name: str) -> int:
        return self._count(f"GRAPH <{graph_name}> {{ ?s ?p ?o }}")

    def statements(self, graph_name: str) -> Iterator[ox.Quad]:
        select = f"SELECT ?s ?p ?o {{ GRAPH <{graph_name}> {{ ?s ?p ?o }} }}"
        rows = self._all_rows(select, "?s ?p ?o", self.size_of(graph_name))
        return (ox.Quad(*row, ox.NamedNode(graph_name)) for row in rows)  # type: ignore[arg-type, call-arg]

    def _count(self, pattern: str) -> int:
        return int(self._ask(f"SELECT (COUNT(*) AS ?count) {{ {pattern} }}").rows[0]["count"])

    def _all_rows(self, select: str, order: str, count: int) -> set[tuple[Term | None, ...]]:
        """Pages past a store's limit. The order is in a subquery, or Virtuoso will not sort past that limit."""
        rows = set(map(tuple, self._ask(select)._terms))
        if 0 < (page := len(rows)) < count:
            for offset in range(0, count, page):
                paged = f"SELECT {order} {{ {{ {select} ORDER BY {order} }} }} LIMIT {page} OFFSET {offset}"
                rows.update(map(tuple, self._ask(paged)._terms))
        if len(rows) != count:
            raise StoreError(
                f"{shown(self.url)} gave {len(rows):,} of {count:,} rows. If it was being written to, run again."
            )
        return rows

    def _ask(self, sparql: str, graphs: Sequence[str] = ()) -> Answer:
        words, complete = keywords(sparql), with_prefixes(sparql, PREFIXES)
        if "DESCRIBE" in words and "DEFINE" not in words and self._is_virtuoso:
            complete = _VIRTUOSO_DESCRIBE + complete
        body, headers = with_retries(self.url, lambda: self._send(complete, graphs))
        try:
            answer = _from_turtle(body) if form_of(sparql) == "graph" else _from_json(json.loads(body))
        except (ValueError, KeyError, TypeError, SyntaxError):
            raise StoreError(
                f"{shown(self.url)} did not answer as a SPARQL endpoint does. Check the address."
            ) from None
        answer.is_cut_off = "X-SPARQL-MaxRows" in headers or headers.get("X-SQL-State") == "S1TAT"
        return answer

    def _send(self, sparql: str, graphs: Sequence[str]) -> tuple[bytes, Mapping[str, str]]:
        client = self._client(for_graph=form_of(sparql) == "graph")
        client.setQuery(sparql)
        if client.isSparqlUpdateRequest() or is_update(sparql):
            raise QueryError("That is an update, and only queries are sent.")
        for graph in graphs:
            client.addParameter("named-graph-uri", graph)
            if graph != CATALOGUE_GRAPH:
                client.addParameter("default-graph-uri", graph)
        try:
            with client.query().response as response:
                self._refuse_if_moved(response.geturl())
                return response.read(), response.headers  # type: ignore[return-value]
        except (SPARQLWrapperException, HTTPError) as error:
            failed = error if isinstance(error, HTTPError) else error.__context__
            assert isinstance(failed, HTTPError)
            self._refuse_if_moved(failed.filename)
            if failed.code == 401 and self.login.user and not self._challenge:
                self._challenge = " ".join(failed.headers.get_all("WWW-Authenticate") or ["Basic"])
                return self._send(sparql, graphs)
            said = str(error).partition("Response:")[2].strip().removeprefix("b").strip("'\"").replace("\\n", " ")
            problem = refusal(self.url, failed.code, failed.headers, said, self.login)  # type: ignore[arg-type]
            raise (QueryError(str(problem)) if failed.code == 400 else problem) from None
        except (OSError, HTTPException) as error:
            raise PassingError(str(getattr(error, "reason", error))) from None

    def _refuse_if_moved(self, answered_at: str) -> None:
        """urllib follows a redirect, and leaves the query behind."""
        if shown(answered_at).partition("#")[0] != shown(self.url).partition("#")[0]:
            raise refusal(self.url, 301, {"Location": answered_at}, "", self.login) from None

    def _client(self, for_graph: bool) -> SPARQLWrapper:
        client = _Client(self.url, returnFormat=TURTLE if for_graph else JSON, agent=f"fondsgraph/{__version__}")
        client.setMethod(POST)
        client.setOnlyConneg(True)
        client.setTimeout(timeout())
        client.addCustomHttpHeader("Accept", _GRAPH_TYPES if for_graph else _TABLE_TYPES)
        if self.login.token:
            client.addCustomHttpHeader("Authorization", self.login.authorization)
        elif self._challenge:
            realm = re.search(r'realm="([^"]*)"', self._challenge)
            client.setHTTPAuth(DIGEST if "digest" in self._challenge.lower() else BASIC)
            client.setCredentials(self.login.user, self.login.password, realm[1] if realm else "")
        return client


def _from_json(content: Any) -> Answer:
    if "boolean" in content:
        return _truth(bool(content["boolean"]))
    columns = content["head"]["vars"]
    if columns == [_VIRTUOSO_ASK]:
        return _truth(any(row[_VIRTUOSO_ASK]["value"] != "0" for row in content["results"]["bindings"]))
    return Answer(
        columns,
        [[_term(row[name]) if name in row else None for name in columns] for row in content["results"]["bindings"]],
    )


def _truth(is_true: bool) -> Answer:
    return Answer(["answer"], [[ox.Literal(is_true)]], "ask")


def _term(given: dict[str, str]) -> Term:
    if given["type"] == "bnode":
        return ox.BlankNode(given["value"].encode().hex())
    if given["type"] == "uri" and ":" in given["value"]:
        return ox.NamedNode(given["value"])
    if "datatype" in given and "xml:lang" not in given:
        return ox.Literal(given["value"], datatype=ox.NamedNode(given["datatype"]))
    return ox.Literal(given["value"], language=given.get("xml:lang") or None)


def _from_turtle(body: bytes) -> Answer:
    return Answer(
        ["subject", "predicate", "object"], [[*quad.triple] for quad in ox.parse(body, ox.RdfFormat.TURTLE)], "graph"
    )
