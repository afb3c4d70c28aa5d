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
from SPARQLWrapper import BASIC, DIGEST, JSON, POST, SPARQLWrapper
from SPARQLWrapper.SPARQLExceptions import SPARQLWrapperException

from fondsgraph._version import __version__
from fondsgraph.files.http import PassingError, checked_url, shown, timeout, with_retries
from fondsgraph.model.errors import QueryError, StoreError
from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rdf.sparql_text import is_update, keywords, with_prefixes
from fondsgraph.stores.interface import Answer, Term
from fondsgraph.stores.remote.login import Login, refusal

CATALOGUE_GRAPH = "https://w3id.org/fondsgraph/catalogue"
UNFINISHED = "-incoming"
"""Ends the name of a graph that is being written."""
_ACCEPT = "application/sparql-results+json, application/n-triples;q=0.9, text/turtle;q=0.8"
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
        words = keywords(sparql)
        graphs = () if "FROM" in words or self._has_union else self._every_graph()
        answer = self._ask(sparql, graphs)
        count = len(answer._terms)
        # Stores that stop without a word stop at a round number.
        if (
            answer.form == "select"
            and not answer.is_cut_off
            and count
            and count % 100 == 0
            and {"LIMIT", "OFFSET"}.isdisjoint(words)
        ):
            try:
                answer.is_cut_off = bool(self._ask(f"{sparql}\nLIMIT 1 OFFSET {count}", graphs)._terms)
            except (QueryError, StoreError):
                answer.is_cut_off = count % 1000 == 0
        return answer

    @cached_property
    def _has_union(self) -> bool:
        return bool(self._ask("SELECT * { ?document fg:formatVersion ?version } LIMIT 1")._terms)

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
        body, headers = with_retries(self.url, lambda: self._send(with_prefixes(sparql, PREFIXES), graphs))
        try:
            answer = _from_json(json.loads(body)) if "json" in headers.get("Content-Type", "") else _from_turtle(body)
        except (ValueError, KeyError, TypeError, SyntaxError):
            raise StoreError(
                f"{shown(self.url)} did not answer as a SPARQL endpoint does. Check the address."
            ) from None
        answer.is_cut_off = "X-SPARQL-MaxRows" in headers or headers.get("X-SQL-State") == "S1TAT"
        return answer

    def _send(self, sparql: str, graphs: Sequence[str]) -> tuple[bytes, Mapping[str, str]]:
        client = self._client()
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

    def _client(self) -> SPARQLWrapper:
        client = _Client(self.url, returnFormat=JSON, agent=f"fondsgraph/{__version__}")
        client.setMethod(POST)
        client.setOnlyConneg(True)
        client.setTimeout(timeout())
        client.addCustomHttpHeader("Accept", _ACCEPT)
        if self.login.token:
            client.addCustomHttpHeader("Authorization", self.login.authorization)
        elif self._challenge:
            realm = re.search(r'realm="([^"]*)"', self._challenge)
            client.setHTTPAuth(DIGEST if "digest" in self._challenge.lower() else BASIC)
            client.setCredentials(self.login.user, self.login.password, realm[1] if realm else "")
        return client


def _from_json(content: Any) -> Answer:
    if "boolean" in content:
        return Answer(["answer"], [[ox.Literal(bool(content["boolean"]))]], "ask")
    columns = content["head"]["vars"]
    return Answer(
        columns,
        [[_term(row[name]) if name in row else None for name in columns] for row in content["results"]["bindings"]],
    )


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
