"""Publishes to a remote store, by the Graph Store Protocol or by SPARQL Update.

The store holds a catalogue graph of what fondsgraph put there. A graph's digest is taken out of it before the graph
is written and put back after, so that a run which fails midway is completed by the next.
"""

import json
import ssl
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from hashlib import blake2b
from typing import Any

import httpx
import pyoxigraph as ox

from fondsgraph._version import __version__
from fondsgraph.files.http import PassingError, checked_url, shown, timeout, with_retries
from fondsgraph.model.errors import StoreError
from fondsgraph.rdf.namespaces import expand
from fondsgraph.rdf.syntaxes import to_ntriples
from fondsgraph.stores.publication import GraphRecord, Publication
from fondsgraph.stores.remote.endpoint import CATALOGUE_GRAPH, UNFINISHED, Endpoint
from fondsgraph.stores.remote.login import Login, refusal

FORMAT_VERSION = 2
_RECORD = ox.NamedNode(expand("fg:publishedAs"))
# Virtuoso cannot compile a much larger INSERT DATA.
_BATCH_STATEMENTS, _BATCH_BYTES = 1000, 500_000
# Java's servers take a body with no charset for Latin-1.
_UPDATE = "application/sparql-update; charset=utf-8"
_QUERY_BESIDE = {"/update": "/query", "/statements": "", "/sparql-graph-crud-auth": "/sparql-auth"}


def _endpoint_beside(url: str) -> str:
    """Where the usual stores take queries, or else the same address."""
    address = url.partition("?")[0]
    return next(
        (address.removesuffix(end) + other for end, other in _QUERY_BESIDE.items() if address.endswith(end)), url
    )


class RemoteStore(ABC):
    def __init__(self, url: str) -> None:
        self.url, self.login = checked_url(url), Login()
        self._auth: httpx.Auth | None = None
        self._headers = {"User-Agent": f"fondsgraph/{__version__}"}
        self._headers |= {"Authorization": self.login.authorization} if self.login.token else {}

    @abstractmethod
    def statements(self, graph_name: str) -> Iterator[ox.Quad]: ...

    @abstractmethod
    def _write(self, graph_name: str, ntriples: bytes) -> None: ...

    @abstractmethod
    def _delete(self, graph_name: str) -> None: ...

    @contextmanager
    def writing(self) -> Iterator[None]:
        """A remote store cannot be locked."""
        yield

    def records(self) -> dict[str, GraphRecord]:
        records = {}
        for quad in self.statements(CATALOGUE_GRAPH):
            if (
                quad.predicate == _RECORD
                and isinstance(quad.subject, ox.NamedNode)
                and isinstance(quad.object, ox.Literal)
            ):
                try:
                    content = json.loads(quad.object.value)
                    if content.pop("format_version") > FORMAT_VERSION:
                        raise StoreError(f"{shown(self.url)} was published to by a later release. Upgrade fondsgraph.")
                    records[quad.subject.value] = GraphRecord.from_json(content)
                except (ValueError, KeyError, TypeError, AttributeError):
                    raise StoreError(
                        f"The graph <{CATALOGUE_GRAPH}> is damaged. Delete it, and publish again."
                    ) from None
        return records

    def apply(self, publication: Publication) -> None:
        changed, removed = publication.changed(), publication.removed()
        if publication.after == publication.before:
            return
        records = publication.before | publication.after
        records |= {name: records[name]._replace(digest="") for name in (*changed, *removed)}
        self._write_records(records)
        try:
            for name, ntriples in publication.contents():
                self._write(name, ntriples)
                records[name] = publication.after[name]
            for name in removed:
                self._delete(name)
                del records[name]
        except BaseException:
            with suppress(StoreError):  # it only spares the next run some work
                self._write_records(records)
            raise
        self._write_records(records)

    def _write_records(self, records: dict[str, GraphRecord]) -> None:
        texts = {
            name: json.dumps({"format_version": FORMAT_VERSION, **record.as_json()}) for name, record in records.items()
        }
        lines = to_ntriples(ox.Quad(ox.NamedNode(name), _RECORD, ox.Literal(texts[name])) for name in sorted(texts))
        return self._write(CATALOGUE_GRAPH, lines) if lines else self._delete(CATALOGUE_GRAPH)

    def _check_count(self, graph_name: str, ntriples: bytes, count: int) -> None:
        if count != (sent := ntriples.count(b"\n")) and count != _count_by_value(ntriples):
            raise StoreError(
                f"{shown(self.url)} holds {count:,} of the {sent:,} statements of <{graph_name}>. Run again."
            )

    def _request(
        self, method: str, url: str | httpx.URL, content: bytes = b"", may_lack: bool = False, **headers: str
    ) -> httpx.Response:
        return with_retries(self.url, lambda: self._attempt(method, url, content, may_lack, **headers))

    def _attempt(
        self, method: str, url: str | httpx.URL, content: bytes, may_lack: bool, **headers: str
    ) -> httpx.Response:
        try:
            given = self._headers | {name.replace("_", "-"): value for name, value in headers.items()}
            with httpx.Client(verify=self._tls, timeout=httpx.Timeout(timeout(), connect=10)) as client:
                response = client.request(method, url, content=content, headers=given, auth=self._auth)
        except httpx.HTTPError as error:
            raise PassingError(str(error) or type(error).__name__) from None
        if response.status_code == 401 and self.login.user and not self._auth:
            is_digest = "digest" in response.headers.get("WWW-Authenticate", "").lower()
            self._auth = (httpx.DigestAuth if is_digest else httpx.BasicAuth)(self.login.user, self.login.password)
            return self._attempt(method, url, content, may_lack, **headers)
        if response.is_success or (may_lack and response.status_code == 404):
            return response
        raise refusal(self.url, response.status_code, response.headers, response.text, self.login)

    @cached_property
    def _tls(self) -> ssl.SSLContext:
        """Made once, as it is slow. It trusts what the system does, as queries do."""
        return ssl.create_default_context()


class GraphStore(RemoteStore):
    def __init__(self, url: str, endpoint: str | None) -> None:
        super().__init__(url)
        # Virtuoso cuts a graph off at its row limit even here.
        endpoint = endpoint or (_endpoint_beside(url) if _endpoint_beside(url) != url else None)
        self.endpoint = Endpoint(endpoint) if endpoint else None

    def _address(self, graph_name: str) -> httpx.URL:
        return httpx.URL(self.url).copy_add_param("graph", graph_name)

    def statements(self, graph_name: str) -> Iterator[ox.Quad]:
        if self.endpoint:
            return self.endpoint.statements(graph_name)
        response = self._request(
            "GET", self._address(graph_name), may_lack=True, Accept="application/n-triples, text/turtle;q=0.9"
        )
        try:
            return iter(list(ox.parse(response.content, ox.RdfFormat.TURTLE)) if response.is_success else ())
        except SyntaxError:
            raise StoreError(f"{shown(self.url)} did not answer as a graph store does. Check the address.") from None

    def _write(self, graph_name: str, ntriples: bytes) -> None:
        self._request("PUT", self._address(graph_name), ntriples, Content_Type="application/n-triples")
        count = self.endpoint.size_of(graph_name) if self.endpoint else sum(1 for _ in self.statements(graph_name))
        self._check_count(graph_name, ntriples, count)

    def _delete(self, graph_name: str) -> None:
        self._request("DELETE", self._address(graph_name), may_lack=True)


class UpdateStore(RemoteStore):
    """A graph is filled under another name and then moved, so that readers never see half of it."""

    def __init__(self, url: str, endpoint: str | None) -> None:
        super().__init__(url)
        self.endpoint = Endpoint(endpoint or _endpoint_beside(url))

    def statements(self, graph_name: str) -> Iterator[ox.Quad]:
        return self.endpoint.statements(graph_name)

    def _update(self, sparql: bytes) -> None:
        self._request("POST", self.url, sparql, Content_Type=_UPDATE)

    def _write(self, graph_name: str, ntriples: bytes) -> None:
        unfinished = graph_name + UNFINISHED
        self._update(f"DROP SILENT GRAPH <{unfinished}>".encode())
        for batch in _batches(_without_blank_nodes(ntriples, graph_name)):
            self._update(b"INSERT DATA { GRAPH <%b> {\n%b} }" % (unfinished.encode(), batch))
        self._check_count(graph_name, ntriples, self.endpoint.size_of(unfinished))
        with_retries(self.url, lambda: self._move(unfinished, graph_name))
        self._check_count(graph_name, ntriples, self.endpoint.size_of(graph_name))

    def _move(self, source: str, target: str) -> None:
        """A move that was done, though its answer was lost, would empty the target if it were sent again."""
        if self.endpoint.size_of(source):
            self._attempt("POST", self.url, f"MOVE <{source}> TO <{target}>".encode(), False, Content_Type=_UPDATE)

    def _delete(self, graph_name: str) -> None:
        self._update(f"DROP SILENT GRAPH <{graph_name}> ; DROP SILENT GRAPH <{graph_name}{UNFINISHED}>".encode())


def _count_by_value(ntriples: bytes) -> int:
    """Many stores keep "01" and "1" as one number."""
    dataset = ox.Store()
    dataset.load(ntriples, ox.RdfFormat.N_TRIPLES)
    return len(dataset)


def _without_blank_nodes(ntriples: bytes, graph_name: str) -> bytes:
    """A blank node would be a new one in each batch."""
    if b"_:" not in ntriples:
        return ntriples
    start = f"urn:fondsgraph:node:{blake2b(graph_name.encode(), digest_size=8).hexdigest()}:"

    def named(term: Any) -> Any:
        return ox.NamedNode(start + term.value) if isinstance(term, ox.BlankNode) else term

    quads = ox.parse(ntriples, ox.RdfFormat.N_TRIPLES)
    return to_ntriples(ox.Quad(named(quad.subject), quad.predicate, named(quad.object)) for quad in quads)


def _batches(ntriples: bytes) -> Iterator[bytes]:
    batch, size = list[bytes](), 0
    for line in ntriples.splitlines(keepends=True):
        if batch and (len(batch) == _BATCH_STATEMENTS or size + len(line) > _BATCH_BYTES):
            yield b"".join(batch)
            batch, size = [], 0
        batch.append(line)
        size += len(line)
    if batch:
        yield b"".join(batch)
